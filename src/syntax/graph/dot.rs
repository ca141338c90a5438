//! DOT, as `draw` writes it and as CFG builders usually print it.

use graphviz_pure_core::{AttrMap, EdgeData, Graph, GraphKind, NodeData};
use graphviz_pure_parser::GlobalAttrs;
use rustc_hash::FxHashMap;

use super::dot_label::{self, Content};
use super::statements::{Ending, Reader};
use crate::limits;
use crate::syntax::listing::{Block, Carried, Edge, Listing, Target};
use crate::syntax::{Diagnostic, Kind, Session, Span, Statement, imperative, printable, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Entry,
    Exit,
    Block,
}

struct Node<'g> {
    data: &'g NodeData,
    content: Content,
    role: Role,
    /// Each edge with the index of the node that it leads to.
    leaving: Vec<(&'g EdgeData, usize)>,
    arriving: usize,
}

pub fn parse(text: &str, session: &mut Session) -> Result<Vec<Listing>, Diagnostic> {
    refuse_runaway_braces(text)?;
    let (graphs, _) =
        graphviz_pure_core::diag::capture(|| graphviz_pure_parser::parse_dot_all(text, &GlobalAttrs::default()));
    let graphs = graphs.map_err(|error| {
        let line = text.lines().nth(error.line().unwrap_or(1).saturating_sub(1) as usize);
        let line = line.or(text.lines().last()).unwrap_or(text).trim();
        Diagnostic::error(format!("cannot read this DOT: {}", printable(error.message().trim())))
            .at(Span::of(line, text))
    })?;
    let mut reader = Reader::new(text, session);
    let mut listings = Vec::new();
    for graph in &graphs {
        if graph.kind != GraphKind::Directed {
            return Err(Diagnostic::error("this graph has no directions").help("write `digraph` and `->`"));
        }
        let nodes = nodes(graph);
        let mut finder = Finder { text, at: 0, misses: 0 };
        for (name, attributes, members) in functions(graph, &nodes) {
            let mut listing = listing(&nodes, &members, &mut reader, &mut finder);
            let names = &mut reader.session.names;
            listing.name = name;
            listing.parameters = names.intern_all(name_list(attributes, "parameters"));
            listing.live_at_exit = names.intern_all(name_list(attributes, "live_at_exit"));
            listing.ignored = names.intern_all(name_list(attributes, "ignored"));
            reader.drop_constants(&mut listing);
            listings.push(listing);
        }
    }
    Ok(listings)
}

/// The DOT parser recurses into subgraphs, and joins two of them with every possible edge.
/// Braces in labels count too, which does no harm as they are balanced.
fn refuse_runaway_braces(text: &str) -> Result<(), Diagnostic> {
    let words = |group: &str| group.split([' ', '\n', '\t', ';', ',']).filter(|word| !word.is_empty()).count();
    // For each open brace, where it is and the size of the group that leads to it.
    let (mut open, mut leading): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
    for (at, brace) in text.match_indices(['{', '}']) {
        if brace == "{" {
            open.push((at, std::mem::take(&mut leading)));
        } else if let Some((start, sources)) = open.pop() {
            let leads_on =
                text[at + 1..].trim_start().strip_prefix("->").is_some_and(|rest| rest.trim_start().starts_with('{'));
            let size = if leads_on || sources > 0 { words(&text[start..at]) } else { 0 };
            if sources.saturating_mul(size) > limits::DOT_EDGE_PRODUCT {
                let message =
                    format!("this is over the limit of {} edges between two groups", limits::DOT_EDGE_PRODUCT);
                return Err(Diagnostic::error(message)
                    .at(Span::new(start, start + 1))
                    .help("send the edges through one empty node"));
            }
            leading = if leads_on { size } else { 0 };
        }
        if open.len() > limits::NESTING {
            return Err(Diagnostic::too_deep(Span::new(at, at + 1)));
        }
    }
    Ok(())
}

fn has_class(attributes: &AttrMap, class: &str) -> bool {
    attributes.get("class").is_some_and(|classes| classes.split(' ').any(|each| each == class))
}

fn is_invisible(attributes: &AttrMap) -> bool {
    attributes.get("style").is_some_and(|style| style.contains("invis"))
}

/// `draw` writes names with `%20` and the like for what would split or end the list.
fn name_list(attributes: &AttrMap, key: &str) -> Vec<String> {
    let names = attributes.get(key).into_iter().flat_map(|list| list.split_whitespace());
    names.map(|name| percent_encoding::percent_decode_str(name).decode_utf8_lossy().into_owned()).collect()
}

fn nodes(graph: &Graph) -> Vec<Node<'_>> {
    let node = |data| Node { data, content: Content::default(), role: Role::Block, leaving: Vec::new(), arriving: 0 };
    let mut nodes: Vec<Node> = graph.nodes.iter().map(node).collect();
    for edge in graph.edges.iter().filter(|edge| !is_invisible(&edge.attrs)) {
        let (tail, head) = (edge.tail.0 as usize, edge.head.0 as usize);
        let (from, to) =
            if edge.attrs.get("dir").is_some_and(|dir| dir == "back") { (head, tail) } else { (tail, head) };
        nodes[from].leaving.push((edge, to));
        nodes[to].arriving += 1;
    }
    for node in &mut nodes {
        let (attributes, name) = (&node.data.attrs, node.data.name.as_str());
        let fields = dot_label::fields(attributes, "label", name);
        let is_own =
            fields.iter().any(|field| field.port.as_deref() == Some("label")) && has_class(attributes, "block");
        node.content = if is_own {
            dot_label::own_content(&fields)
        } else {
            dot_label::content(&fields, name, node.leaving.len())
        };
        let is_dot =
            attributes.get("shape").is_some_and(|shape| shape == "point") || dot_label::text_of(&fields).is_empty();
        let is_marker = !is_own && node.content.statements.is_empty();
        if is_marker && node.arriving == 0 && node.leaving.len() == 1 && (is_dot || node.is_called(Role::Entry)) {
            node.role = Role::Entry;
        } else if is_marker && node.leaving.is_empty() && (is_dot || node.is_called(Role::Exit)) {
            node.role = Role::Exit;
        }
    }
    nodes
}

impl Node<'_> {
    fn is_called(&self, role: Role) -> bool {
        let words: &[&str] = if role == Role::Entry { &["entry", "start"] } else { &["exit", "end", "stop"] };
        let is_marker_name = |name: &String| {
            let lowercase = name.to_lowercase();
            let mut parts = lowercase.split(|c: char| !c.is_alphabetic()).filter(|part| !part.is_empty());
            // `main_entry` is a marker, but Bril's `loop.end` is a block.
            if name.contains('.') { false } else { parts.any(|part| words.contains(&part)) }
        };
        is_marker_name(&self.data.name) || self.content.name.as_ref().is_some_and(is_marker_name)
    }

    fn branch(&self, edge: &EdgeData) -> Option<bool> {
        let from_label = |key: &&str| {
            let text = dot_label::text_of(&dot_label::fields(&edge.attrs, key, ""));
            dot_label::outcome(text.split_whitespace().next().filter(|word| !word.starts_with('{'))?)
        };
        let port = edge.attrs.get("tailport").and_then(|port| port.split(':').next());
        let from_port = self.content.branches.iter().find(|(name, _)| Some(name.as_str()) == port);
        ["label", "xlabel", "taillabel"].iter().find_map(from_label).or(from_port.map(|&(_, branch)| branch))
    }
}

/// Clusters are functions, unless edges run between them.
fn functions<'g>(graph: &'g Graph, nodes: &[Node]) -> Vec<(String, &'g AttrMap, Vec<usize>)> {
    let mut owner = vec![0; nodes.len()];
    let own_name = name_list(&graph.graph_attrs, "function").pop();
    let name = own_name.unwrap_or_else(|| if graph.is_anonymous() { "main".to_owned() } else { graph.name.clone() });
    let mut functions = vec![(name, &graph.graph_attrs, Vec::new())];
    let clusters =
        graph.subgraphs.iter().filter(|each| each.name.starts_with("cluster") && !has_class(&each.graph_attrs, "loop"));
    for cluster in clusters.filter(|cluster| !cluster.nodes.is_empty()) {
        if cluster.nodes.iter().all(|node| owner[node.0 as usize] == 0) {
            cluster.nodes.iter().for_each(|node| owner[node.0 as usize] = functions.len());
            let label = dot_label::text_of(&dot_label::fields(&cluster.graph_attrs, "label", ""));
            let label = if label.is_empty() {
                cluster.name["cluster".len()..].trim_start_matches('_').to_owned()
            } else {
                label
            };
            let name = name_list(&cluster.graph_attrs, "function").pop().unwrap_or(label);
            functions.push((name, &cluster.graph_attrs, Vec::new()));
        }
    }
    let crosses = |(from, node): (usize, &Node)| node.leaving.iter().any(|&(_, to)| owner[to] != owner[from]);
    let is_one = nodes.iter().enumerate().any(crosses);
    let is_decoration = |node: &Node| is_invisible(&node.data.attrs) && node.leaving.is_empty() && node.arriving == 0;
    for index in (0..nodes.len()).filter(|&index| !is_decoration(&nodes[index])) {
        functions[if is_one { 0 } else { owner[index] }].2.push(index);
    }
    functions.retain(|(_, _, members)| !members.is_empty());
    functions
}

fn listing(nodes: &[Node], members: &[usize], reader: &mut Reader, finder: &mut Finder) -> Listing {
    let with_role = |role: Role| members.iter().copied().filter(move |&index| nodes[index].role == role);
    let is_missing = |index: usize| has_class(&nodes[index].data.attrs, "missing-block");
    let blocks: Vec<usize> = with_role(Role::Block).filter(|&index| !is_missing(index)).collect();
    let position: FxHashMap<usize, usize> = blocks.iter().enumerate().map(|(at, &index)| (index, at)).collect();
    let target = |index: usize| match (position.get(&index), &nodes[index].content.name) {
        (Some(&at), _) => Target::Block(at),
        (None, Some(name)) if is_missing(index) => Target::named(name, Span::default()),
        _ => Target::Exit,
    };
    let mut listing = Listing { hides_exits: with_role(Role::Exit).next().is_none(), ..Listing::default() };
    for (from, &index) in blocks.iter().enumerate() {
        let node = &nodes[index];
        let edge = |&(data, to): &(&EdgeData, usize)| {
            let mut edge = Edge::new(from, target(to), node.branch(data));
            let arguments = reader.session.names.intern_all(name_list(&data.attrs, "reads"));
            edge.flow.carried = arguments.into_iter().map(|argument| Carried { argument, result: None }).collect();
            edge
        };
        let mut edges: Vec<Edge> = node.leaving.iter().map(edge).collect();
        // Builders often label only one of the two edges of a test.
        if let [first, second] = &mut edges[..] {
            first.flow.branch = first.flow.branch.or(second.flow.branch.map(|other| !other));
            second.flow.branch = second.flow.branch.or(first.flow.branch.map(|other| !other));
        }
        edges.sort_by_key(|edge| edge.flow.branch != Some(true));
        let block = block(node, from, &edges, reader, finder);
        let last_word = block.statements.last().and_then(|last| last.text.split([' ', '(']).next());
        let returns = last_word.is_some_and(|word| ["return", "ret", "halt"].contains(&word));
        if edges.is_empty() && (listing.hides_exits || returns || node.is_called(Role::Exit)) {
            edges.push(Edge::implied_exit(from));
        }
        listing.blocks.push(block);
        listing.edges.extend(edges);
    }
    let marked = with_role(Role::Entry).next().map(|marker| nodes[marker].leaving[0].1);
    let called = || blocks.iter().copied().find(|&index| nodes[index].is_called(Role::Entry));
    listing.entry = marked.or_else(called).or_else(|| likely_entry(nodes, &blocks)).map(target);
    listing
}

/// The first node, unless one that nothing leads to leads to it.
fn likely_entry(nodes: &[Node], blocks: &[usize]) -> Option<usize> {
    let first = *blocks.first()?;
    let mut seen = rustc_hash::FxHashSet::default();
    let mut leads_to_first = |root: usize| {
        let mut pending = vec![root];
        while let Some(index) = pending.pop() {
            if seen.insert(index) {
                pending.extend(nodes[index].leaving.iter().map(|&(_, to)| to));
            }
        }
        seen.contains(&first)
    };
    blocks.iter().copied().find(|&index| nodes[index].arriving == 0 && leads_to_first(index)).or(Some(first))
}

fn block(node: &Node, position: usize, edges: &[Edge], reader: &mut Reader, finder: &mut Finder) -> Block {
    let (content, attributes) = (&node.content, &node.data.attrs);
    let is_plain_name = node.data.name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let fallback = if is_plain_name { node.data.name.clone() } else { (position + 1).to_string() };
    let mut block = Block {
        label: content.name.clone().unwrap_or(fallback).into(),
        alias: content.alias.as_deref().map(Box::from),
        ..Block::default()
    };
    let is_test = edges.iter().any(|edge| edge.flow.branch.is_some())
        || has_class(attributes, "test")
        || attributes.get("shape").is_some_and(|shape| shape == "diamond");
    let is_summarised = has_class(attributes, "summarised");
    for (index, text) in content.statements.iter().enumerate() {
        let place = finder.find(text);
        let ending =
            Ending { is_test: (is_test || has_class(attributes, "block")).then_some(is_test), ways_out: edges.len() };
        let ending = (index + 1 == content.statements.len()).then_some(ending);
        block.statements.push(reader.detached(text, place, ending).unwrap_or_else(|_| {
            if !is_summarised {
                let message = format!(
                    "cannot parse {} in block {}, so its variables are unknown",
                    quoted(text),
                    quoted(&block.label)
                );
                reader
                    .session
                    .warnings
                    .push(Diagnostic::warning(message).near(place).help("live sets may be wrong before this block"));
            }
            Statement { text: imperative::on_one_line(text), span: place, kind: Kind::Unknown, ..Statement::default() }
        }));
    }
    if is_summarised {
        let names = &mut reader.session.names;
        block.summarise(
            names.intern_all(name_list(attributes, "reads")),
            names.intern_all(name_list(attributes, "writes")),
        );
        block.statements.last_mut().into_iter().filter(|_| is_test).for_each(|last| last.kind = Kind::Test);
    }
    block.span = block.statements.first().map_or_else(|| finder.find(&node.data.name), |first| first.span);
    if content.claims.live_in.is_some() || content.claims.live_out.is_some() {
        block.claims = Some(Box::new(content.claims.clone()));
    }
    block
}

/// The DOT parser keeps no places, so statements are looked up in the text, in order.
struct Finder<'t> {
    text: &'t str,
    at: usize,
    /// Bytes searched in vain. Past a bound, places are no longer looked for.
    misses: usize,
}

impl Finder<'_> {
    fn find(&mut self, statement: &str) -> Span {
        let html = statement.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let record = statement.replace('<', "\\<").replace('>', "\\>");
        let near = self.text.floor_char_boundary(self.at + 4096);
        for (from, to) in [(self.at, near), (0, self.text.len())] {
            for spelling in [statement, &html, &record] {
                if self.misses > 1 << 28 {
                    break;
                }
                if let Some(found) = self.text[from..to].find(spelling) {
                    self.at = from + found + spelling.len();
                    self.misses += found;
                    return Span::new(from + found, self.at);
                }
                self.misses += if from == 0 { to } else { 0 };
            }
        }
        Span::default()
    }
}
