//! A figure as DOT.
//!
//! `cfg.dot.tera` prints it. tera's copy of its data is many times the size of ours, so a large graph goes
//! through the template in chunks, and `opens` and `closes` tell each run where it stands.

mod clusters;
mod hints;
mod listing;

use std::io::Write;

use serde::Serialize;

use super::figure::{Arrow, Figure, FunctionAttributes, Graph, Node, PageText};
use super::layout::{self, Link, LinkId, LoopExit, NodeId};
use super::options::{Aspect, DrawOptions};
use super::page;
use super::scene::{self, Arrangement, Composition};
use super::templates::Templates;
use super::text::{Style, Text};
use super::theme::{Colour, Palette};
use super::workers::Workers;
use crate::ir::Error;
use crate::limits;
use hints::Hints;

pub const TEMPLATE: &str = "cfg.dot.tera";

#[derive(Clone, Copy)]
pub struct DotStyle {
    arrangement: Arrangement,
    loop_exit: LoopExit,
    /// The DOT has its title, caption and legend in it.
    is_complete: bool,
}

impl DotStyle {
    /// A slide gets the arrangement that the built-in engine would choose.
    pub fn of(figure: &Figure, options: &DrawOptions) -> Result<Self, Error> {
        if options.slide.is_none() || options.listing || figure.node_count() > limits::GRAPHVIZ_BLOCKS {
            return Ok(Self { arrangement: Arrangement::Stacked, loop_exit: LoopExit::Below, is_complete: true });
        }
        let best = Composition::new(&scene::contents(figure)?, options, page::room(&figure.page_text, options));
        Ok(Self { arrangement: best.metrics.arrangement, loop_exit: best.loop_exit, is_complete: true })
    }

    /// This style is for a page that adds the title, the caption and the legend itself.
    pub fn graph_only(self) -> Self {
        Self { is_complete: false, ..self }
    }
}

#[derive(Serialize)]
struct FileData<'a> {
    opens: bool,
    closes: bool,
    palette: &'a Palette,
    transparent: bool,
    heading: &'a Text,
    /// This is its size in inches.
    slide: Option<String>,
    arrangement: Arrangement,
    /// Every cell has a fixed size.
    still: bool,
    clustered: bool,
    graph: &'a ChunkData<'a>,
}

#[derive(Serialize)]
struct ChunkData<'a> {
    opens: bool,
    closes: bool,
    id: usize,
    facts: &'a FunctionAttributes,
    nodes: Vec<NodeData>,
    edges: Vec<EdgeData>,
    kept_below: Vec<EndsData>,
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
    ends: EndsData,
    back: bool,
    weight: usize,
    edge: Arrow,
}

#[derive(Serialize)]
struct EndsData {
    from: String,
    to: String,
}

#[derive(Serialize)]
struct LoopData {
    id: String,
    shade: Colour,
    nodes: Vec<String>,
    closes: usize,
}

/// One statement of the DOT.
#[derive(Clone, Copy)]
enum Element {
    Node(NodeId),
    Edge(LinkId),
    Invisible(Link),
}

pub fn string(figure: &Figure, options: &DrawOptions, style: DotStyle, templates: &Templates) -> Result<String, Error> {
    let mut bytes = Vec::new();
    write(&mut bytes, figure, options, style, templates, Workers::ONE)?;
    Ok(String::from_utf8(bytes).expect("templates render to text"))
}

pub fn write(
    out: &mut dyn Write,
    figure: &Figure,
    options: &DrawOptions,
    style: DotStyle,
    templates: &Templates,
    workers: Workers,
) -> Result<(), Error> {
    let heading = if style.is_complete { heading(figure, options) } else { Text::default() };
    let slide = if style.is_complete { options.slide.map(Aspect::inches) } else { None };
    if options.listing {
        return Ok(out.write_all(listing::dot(&figure.listings, &heading, slide, options, templates)?.as_bytes())?);
    }
    let is_clustered = figure.graphs.len() > 1;
    for (graph, number) in figure.graphs.iter().zip(1..) {
        let ranking = layout::rank(&graph.topology, style.loop_exit);
        let prefix = if is_clustered { format!("f{number}_") } else { String::new() };
        let function = FunctionWriter { graph, hints: Hints::new(graph, &ranking), number, prefix };
        let elements = function.elements();
        let chunks: Vec<&[Element]> = elements.chunks(limits::PIECE_ELEMENTS).collect();
        workers.write_in_order(out, chunks.len(), &|position| {
            let chunk = function.chunk(&chunks, position, options.palette());
            let data = FileData {
                opens: chunk.opens && number == 1,
                closes: chunk.closes && number == figure.graphs.len(),
                palette: options.palette(),
                transparent: options.transparent,
                heading: &heading,
                slide: slide.clone(),
                arrangement: style.arrangement,
                still: figure.is_still,
                clustered: is_clustered,
                graph: &chunk,
            };
            Ok(templates.render(TEMPLATE, &data)?.into_bytes())
        })?;
    }
    Ok(())
}

fn heading(figure: &Figure, options: &DrawOptions) -> Text {
    let title = Text::line(vec![Style::BOLD.on(options.title.as_deref().unwrap_or(""))]);
    let PageText { caption, workings, legend, .. } = figure.page_text.clone();
    title.above(caption).above(workings).above(legend)
}

struct FunctionWriter<'a> {
    graph: &'a Graph<'a>,
    hints: Hints<'a>,
    number: usize,
    /// Keeps the ids of several functions apart.
    prefix: String,
}

impl FunctionWriter<'_> {
    /// All nodes come before all edges, as the order in which nodes first appear is the order of the blocks.
    fn elements(&self) -> Vec<Element> {
        let mut elements: Vec<Element> = self.graph.topology.nodes().map(Element::Node).collect();
        elements.extend(self.hints.edge_order().into_iter().map(Element::Edge));
        elements.extend(self.hints.invisible_edges().iter().copied().map(Element::Invisible));
        elements
    }

    fn chunk(&self, chunks: &[&[Element]], position: usize, palette: &Palette) -> ChunkData<'_> {
        let (opens, closes) = (position == 0, position + 1 == chunks.len());
        let mut chunk = ChunkData {
            opens,
            closes,
            id: self.number,
            facts: &self.graph.function,
            nodes: Vec::new(),
            edges: Vec::new(),
            kept_below: Vec::new(),
            loops: if closes { self.loops(palette) } else { Vec::new() },
        };
        for &element in chunks[position] {
            match element {
                Element::Node(node) => chunk.nodes.push(NodeData {
                    id: self.id(node),
                    ordered: self.hints.keeps_edge_order(node),
                    node: self.graph.parts.node(node),
                }),
                Element::Edge(link) => chunk.edges.push(EdgeData {
                    ends: self.ends(self.graph.topology.links[link]),
                    back: self.hints.is_back(link),
                    weight: self.hints.weight(link),
                    edge: self.graph.parts.arrow(link),
                }),
                Element::Invisible(link) => chunk.kept_below.push(self.ends(link)),
            }
        }
        chunk
    }

    fn loops(&self, palette: &Palette) -> Vec<LoopData> {
        let mut loops = Vec::new();
        for cluster in clusters::in_writing_order(&self.graph.loops) {
            let region = &self.graph.loops.all[cluster.region];
            loops.push(LoopData {
                id: self.id(region.header),
                shade: palette.shade(region.depth),
                nodes: region.own_nodes.iter().map(|&node| self.id(node)).collect(),
                closes: cluster.closing_braces,
            });
        }
        loops
    }

    fn id(&self, node: NodeId) -> String {
        format!("{}n{}", self.prefix, node.index())
    }

    fn ends(&self, link: Link) -> EndsData {
        EndsData { from: self.id(link.from), to: self.id(link.to) }
    }
}
