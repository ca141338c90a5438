//! Two graphs in one picture: the old one, with what the new one lacks and adds marked on it.
//! Where only their shapes were compared, they stand side by side instead.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::Side;
use crate::analysis::diff::{Diff, OutlineEdge, SetChange, ShapeDifference};
use crate::ir::BlockId;
use crate::limits;
use crate::picture::figure::{
    self, Arrow, Figure, FunctionAttributes, Graph, Node, NodeKind, PageText, Painter, Parts, Regions, SetRow, SetView,
    Tone,
};
use crate::picture::layout::{Link, LinkId, NodeId, Topology};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Style, Text};
use crate::picture::theme::Palette;

const CAPTION_COLUMNS: usize = 60;

/// `summary` is the differences in words, and `remarks` those that the graphs cannot show.
pub fn figure<'a>(diffs: &'a [Diff<'a>], summary: String, remarks: &[String], options: &'a DrawOptions) -> Figure<'a> {
    let mut caption = Text::default();
    for remark in remarks.iter().take(limits::OVERLAY_REMARKS) {
        caption.append(Text::wrapped(
            vec![Style::PLAIN.on(remark)],
            options.banner_columns(CAPTION_COLUMNS),
            Continuation::STATEMENT,
        ));
    }
    if remarks.is_empty() && diffs.iter().all(Diff::is_empty) {
        caption = Text::plain("no differences");
    }
    let shows_changed_sets =
        (options.sets_on_nodes() || options.has_moved_sets()) && diffs.iter().any(|diff| !diff.changed_sets.is_empty());
    let legend = if shows_changed_sets { legend(options.palette()) } else { Text::default() };
    let page_text = PageText {
        name: "Differences between two control-flow graphs".to_owned(),
        description: summary,
        caption,
        legend: legend.above(figure::keys_to_bits(&Vec::from_iter(diffs.iter().map(|diff| &diff.old)), options)),
        ..PageText::default()
    };
    let mut graphs = Vec::new();
    for diff in diffs {
        match &diff.shapes {
            Some(shapes) => graphs.extend(side_by_side(diff, &shapes.differences, options)),
            None => graphs.push(graph(diff, options)),
        }
    }
    Figure { graphs, listings: Vec::new(), page_text, is_still: false }
}

fn side_by_side<'a>(diff: &'a Diff<'a>, differences: &[ShapeDifference], options: &'a DrawOptions) -> Vec<Graph<'a>> {
    let mut graphs = Vec::new();
    for (solution, side) in [(&diff.old, "old"), (&diff.new, "new")] {
        let mut painter = Painter::new(solution, options);
        for difference in differences {
            let fork = if side == "old" { difference.old } else { difference.new };
            // The entry marker takes no mark, so the first block does.
            let block = if fork > solution.cfg().exit() { solution.cfg().entry } else { fork };
            painter.marks.mark_block(block, Tone::Bad, "the shapes differ from here");
        }
        graphs.extend(figure::graph_of(painter));
        if let Some(graph) = graphs.last_mut() {
            graph.function.name += &format!(" ({side})");
        }
    }
    graphs
}

fn legend(palette: &Palette) -> Text {
    let muted = Style::coloured(palette.muted);
    Text::line(vec![
        muted.on("in a set: "),
        lost_style(palette).on("lost"),
        muted.on(", "),
        gained_style(palette).on("gained"),
    ])
}

fn lost_style(palette: &Palette) -> Style {
    Style { strike: true, ..Style::bold(palette.bad) }
}

fn gained_style(palette: &Palette) -> Style {
    Style { underline: true, ..Style::bold(palette.added) }
}

#[derive(Default)]
struct Overlay {
    nodes: IndexVec<NodeId, Node>,
    arrows: IndexVec<LinkId, Arrow>,
    links: IndexVec<LinkId, Link>,
    /// A block that both graphs have is one node, which both maps lead to.
    node_of_old: FxHashMap<BlockId, NodeId>,
    node_of_new: FxHashMap<BlockId, NodeId>,
}

impl Parts for Overlay {
    fn node(&self, node: NodeId) -> Node {
        self.nodes[node].clone()
    }

    fn arrow(&self, link: LinkId) -> Arrow {
        self.arrows[link].clone()
    }
}

fn graph(diff: &Diff, options: &DrawOptions) -> Graph<'static> {
    let mut overlay = Overlay::default();
    overlay.add_nodes(diff, options);
    for change in &diff.changed_sets {
        let node = &mut overlay.nodes[overlay.node_of_old[&change.block]];
        if options.has_moved_sets() {
            let position = if change.side == Side::In { 0 } else { node.sets.len() };
            node.sets.insert(position, SetRow { key: change.side.name(), text: Text::default(), changed: false });
        }
        show_change(node, change, &SetView::new(&diff.old, options));
    }
    overlay.add_arrows(diff, options.palette());
    let links = std::mem::take(&mut overlay.links);
    Graph {
        function: FunctionAttributes::of(diff.old.cfg()),
        topology: Topology { node_count: overlay.nodes.len(), links, exit: Some(overlay.nodes.last_idx()) },
        parts: Box::new(overlay),
        loops: Regions::default(),
    }
}

impl Overlay {
    /// Adds the entry, the old graph's blocks, the extra ones, and the exit, in that order.
    fn add_nodes(&mut self, diff: &Diff, options: &DrawOptions) {
        let mut old = Painter::new(&diff.old, options);
        for &block in &diff.missing_blocks {
            old.marks.mark_block(block, Tone::Bad, "missing");
        }
        for edit in &diff.edits {
            let texts: Vec<&str> = diff.new.cfg().block(edit.new).texts().collect();
            old.marks.mark_block(edit.old, Tone::Bad, format!("changed to {}", texts.join("; ")));
        }
        for swap in &diff.swaps {
            old.marks.mark_block(swap.block, Tone::Bad, "branches swapped");
        }
        let mut new = Painter::new(&diff.new, options);

        let entry = self.nodes.push(figure::marker(NodeKind::Entry, "entry", options.palette()));
        self.node_of_old.insert(diff.old_outline.entry(), entry);
        for block in diff.old_outline.blocks() {
            let node = Node { dashed: diff.counterpart(block).is_none(), ..old.node(block) };
            self.node_of_old.insert(block, self.nodes.push(node));
        }
        for &block in &diff.extra_blocks {
            new.marks.mark_block(block, Tone::Added, "extra");
            self.node_of_new.insert(block, self.nodes.push(new.node(block)));
        }
        let exit = self.nodes.push(figure::marker(NodeKind::Exit, "exit", options.palette()));
        self.node_of_old.insert(diff.old_outline.exit(), exit);

        for (&block, &node) in &self.node_of_old {
            if let Some(counterpart) = diff.counterpart(block) {
                self.node_of_new.insert(counterpart, node);
            }
        }
    }

    fn add_arrows(&mut self, diff: &Diff, palette: &Palette) {
        let missing: FxHashSet<&OutlineEdge> = diff.missing_edges.iter().collect();
        let swapped: FxHashSet<&OutlineEdge> = diff.swaps.iter().flat_map(|swap| &swap.edges).collect();
        for edge in diff.old_outline.sources().flat_map(|block| diff.old_outline.leaving(block)) {
            self.links.push(Link { from: self.node_of_old[&edge.from], to: self.node_of_old[&edge.to] });
            self.arrows.push(if missing.contains(edge) {
                Arrow { dotted: true, ..marked_arrow(edge, "missing", Tone::Bad, palette) }
            } else if swapped.contains(edge) {
                marked_arrow(edge, "swapped", Tone::Bad, palette)
            } else {
                Arrow { words: figure::arrow_words(&edge.words(), []), outcome: edge.outcome, ..Arrow::default() }
            });
        }
        for edge in &diff.extra_edges {
            self.links.push(Link { from: self.node_of_new[&edge.from], to: self.node_of_new[&edge.to] });
            self.arrows.push(marked_arrow(edge, "extra", Tone::Added, palette));
        }
    }
}

fn marked_arrow(edge: &OutlineEdge, note: &str, tone: Tone, palette: &Palette) -> Arrow {
    let colour = tone.colour(palette);
    let words = figure::arrow_words(&edge.words(), [Style::bold(colour).on(note)]);
    Arrow { words, colour: Some(colour), thick: true, outcome: edge.outcome, ..Arrow::default() }
}

/// Shows the members of both versions of a set, with those that only one has picked out.
fn show_change(node: &mut Node, change: &SetChange, view: &SetView) {
    let palette = view.options.palette();
    let Some(row) = node.sets.iter_mut().find(|row| row.key == change.side.name()) else { return };
    let members: BTreeSet<&str> = change.old.iter().chain(&change.new).map(String::as_str).collect();
    let [old, new] = [&change.old, &change.new].map(|set| set.iter().map(String::as_str).collect::<FxHashSet<_>>());
    let styled = |name: &str| match (old.contains(name), new.contains(name)) {
        (true, false) => lost_style(palette).on(name),
        (false, true) => gained_style(palette).on(name),
        _ => Style::PLAIN.on(name),
    };
    // A bit is that of the new set, where braces have room for what was lost as well.
    let is_shown = |name: &&str| view.solution.bits.is_none() || new.contains(name);
    row.text = view.wrapped(view.written(&members.into_iter().filter(is_shown).map(Into::into).collect(), styled));
}
