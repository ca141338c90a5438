//! A figure as DOT. A large graph goes through the template in chunks, so memory stays flat.

use std::io::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::figure::{Aspect, Edge, Facts, Figure, Graph, Look, Node, Region};
use super::scene::Arrangement;
use super::text::{Style, Text};
use super::theme::{Colour, Palette};
use super::{Failure, Templates};
use crate::layout::{self, LoopExit, Ranking};

const CHUNK: usize = 500;

#[derive(Clone, Copy)]
pub struct DotStyle {
    pub arrangement: Arrangement,
    pub loop_exit: LoopExit,
    /// With its title, caption and legend. Without them it is meant for a page that adds them.
    pub is_complete: bool,
}

impl Default for DotStyle {
    fn default() -> Self {
        Self { arrangement: Arrangement::Stacked, loop_exit: LoopExit::Below, is_complete: true }
    }
}

#[derive(Serialize)]
struct Data<'a> {
    opens: bool,
    closes: bool,
    palette: &'a Palette,
    transparent: bool,
    heading: &'a Text,
    /// In inches.
    slide: Option<String>,
    arrangement: Arrangement,
    /// Every cell has a fixed size.
    still: bool,
    clustered: bool,
    graph: Part<'a>,
}

#[derive(Serialize)]
struct Part<'a> {
    opens: bool,
    closes: bool,
    id: usize,
    facts: &'a Facts,
    nodes: Vec<NodeData>,
    edges: Vec<EdgeData>,
    kept_below: Vec<Ends>,
    loops: Vec<LoopData>,
}

#[derive(Serialize)]
struct NodeData {
    id: String,
    /// Its first edge is to be drawn left of its second.
    ordered: bool,
    node: Node,
}

#[derive(Serialize)]
struct EdgeData {
    ends: Ends,
    back: bool,
    weight: usize,
    edge: Edge,
}

#[derive(Serialize)]
struct Ends {
    from: String,
    to: String,
}

#[derive(Serialize)]
struct LoopData {
    id: String,
    shade: Colour,
    nodes: Vec<String>,
    /// How many clusters end after this one's nodes: its own, unless the next lies inside it, and outer ones.
    closes: usize,
}

pub fn write(
    out: &mut dyn Write,
    figure: &Figure,
    look: &Look,
    style: DotStyle,
    templates: &Templates,
) -> Result<(), Failure> {
    let title = Text::line(look.title.iter().map(|title| Style { bold: true, ..Style::default() }.on(title)).collect());
    let words = title.above(figure.words.caption.clone()).above(figure.words.legend.clone());
    let heading = if style.is_complete { words } else { Text::default() };
    for (number, graph) in figure.graphs.iter().enumerate() {
        let ranking = layout::rank(&graph.topology, style.loop_exit);
        let (edge_order, loop_exits) = (edge_order(graph, &ranking), loop_exits(graph, &ranking));
        let prefix = if figure.graphs.len() > 1 { format!("f{}_", number + 1) } else { String::new() };
        let id = |node: usize| format!("{prefix}n{node}");
        let ends = |&(from, to): &(usize, usize)| Ends { from: id(from), to: id(to) };
        let (nodes, edges) = (graph.topology.nodes, graph.topology.edges.len());
        // All nodes come before all edges, as the order in which nodes first appear is the order of the blocks.
        let total = nodes + edges + ranking.kept_below.len();
        for start in (0..total).step_by(CHUNK) {
            let among = |first: usize, count: usize| {
                start.saturating_sub(first).min(count)..(start + CHUNK).saturating_sub(first).min(count)
            };
            let closes = start + CHUNK >= total;
            let edge = |at: usize| EdgeData {
                ends: ends(&graph.topology.edges[at]),
                back: ranking.is_back[at],
                weight: weight(at, graph, &ranking),
                edge: (graph.edge)(at),
            };
            let part = Part {
                opens: start == 0,
                closes,
                id: number + 1,
                facts: &graph.facts,
                nodes: among(0, nodes)
                    .map(|at| NodeData {
                        id: id(at),
                        ordered: is_ordered(at, graph, &ranking, &loop_exits),
                        node: (graph.node)(at),
                    })
                    .collect(),
                edges: edge_order[among(nodes, edges)].iter().copied().map(edge).collect(),
                kept_below: ranking.kept_below[among(nodes + edges, ranking.kept_below.len())]
                    .iter()
                    .map(ends)
                    .collect(),
                loops: if closes { loops(&graph.loops, look.palette(), &id) } else { Vec::new() },
            };
            let data = Data {
                opens: part.opens && number == 0,
                closes: closes && number + 1 == figure.graphs.len(),
                palette: look.palette(),
                transparent: look.transparent,
                heading: &heading,
                slide: look.slide.filter(|_| style.is_complete).map(Aspect::inches),
                arrangement: style.arrangement,
                still: figure.is_still,
                clustered: figure.graphs.len() > 1,
                graph: part,
            };
            out.write_all(templates.render("cfg.dot.tera", &data)?.as_bytes())?;
        }
    }
    Ok(())
}

/// Back edges come first, outermost first, which makes `dot` draw them on the left, clear of the
/// loop's exit. One stays in place where only its position tells it from its source's other edges.
fn edge_order(graph: &Graph, ranking: &Ranking) -> Vec<usize> {
    let edges = &graph.topology.edges;
    let may_move = |at: usize| ranking.leaving[edges[at].0].len() == 1 || !(graph.edge)(at).words.is_empty();
    let (back, rest): (Vec<usize>, Vec<usize>) = (0..edges.len()).partition(|&at| ranking.is_back[at] && may_move(at));
    back.into_iter().rev().chain(rest).collect()
}

/// The nodes that follow a loop.
fn loop_exits(graph: &Graph, ranking: &Ranking) -> FxHashSet<usize> {
    let leaves =
        |&&(from, to): &&(usize, usize)| ranking.loop_bottom[from] > 0 && ranking.row[to] > ranking.loop_bottom[from];
    graph.topology.edges.iter().filter(leaves).chain(&ranking.kept_below).map(|&(_, to)| to).collect()
}

/// True on the left, unless the true branch breaks out of a loop: `dot` would tangle that with the back edge.
fn is_ordered(node: usize, graph: &Graph, ranking: &Ranking, loop_exits: &FxHashSet<usize>) -> bool {
    let target = |edge: usize| graph.topology.edges[edge].1;
    let breaks_out = |branch: usize| matches!(ranking.leaving[branch][..], [only] if !ranking.is_back[only] && loop_exits.contains(&target(only)));
    matches!(ranking.leaving[node][..], [first, _] if !breaks_out(target(first)))
}

/// Edges to the next row are kept straight; those that skip rows or go back give way.
fn weight(edge: usize, graph: &Graph, ranking: &Ranking) -> usize {
    let (from, to) = graph.topology.edges[edge];
    if ranking.row[to] == ranking.row[from] + 1 { 20 } else { 1 }
}

/// In the order in which nested clusters are written.
fn loops(regions: &[Region], palette: &Palette, id: &dyn Fn(usize) -> String) -> Vec<LoopData> {
    let mut headers_around: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for region in regions {
        region.nodes.iter().for_each(|&node| headers_around.entry(node).or_default().push(region.header));
    }
    let mut regions: Vec<&Region> = regions.iter().collect();
    regions.sort_by_key(|region| &headers_around[&region.header]);
    let depth = |at: usize| regions.get(at).map_or(1, |region| headers_around[&region.header].len());
    let data = |(at, region): (usize, &&Region)| LoopData {
        id: id(region.header),
        shade: palette.shades[(region.depth - 1) % 2],
        nodes: region
            .nodes
            .iter()
            .filter(|node| headers_around[node].last() == Some(&region.header))
            .map(|&node| id(node))
            .collect(),
        closes: (depth(at) + 1).saturating_sub(depth(at + 1)),
    };
    regions.iter().enumerate().map(data).collect()
}
