//! The interference graph as DOT.
//!
//! The variables are pinned on a ring, where no edge can hide behind a node in the middle. Graphviz only
//! draws the edges.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::f32::consts::{SQRT_2, TAU};

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use super::wiring::{Pair, Wiring};
use crate::analysis::interference::Interference;
use crate::analysis::registers::{Allocation, Home};
use crate::cfg::Cfg;
use crate::ir::{Error, VarId, plural};
use crate::limits;
use crate::picture::figure::PageText;
use crate::picture::fit::TextSize;
use crate::picture::layout::{Point, Rect, Size};
use crate::picture::options::{Aspect, DrawOptions};
use crate::picture::scene::Number;
use crate::picture::templates::Templates;
use crate::picture::text::{Style, Text, columns, name_lines};
use crate::picture::theme::Palette;

/// The stride from one variable on the ring to the next is in points. It has a part for each character of the longest name, a
/// part for the outline and the gap, and the least in all.
const STRIDE_PER_CHARACTER: f32 = 12.0;
const STRIDE_MARGIN: f32 = 50.0;
const LEAST_STRIDE: f32 = 84.0;

/// The points that the template gives a character and a line of a name, and an inch.
const NAME_CHARACTER: f32 = 9.7;
const NAME_LINE: f32 = 18.0;
const NOTE_FONT: f32 = 12.0;
const INCH: f32 = 72.0;

#[derive(Serialize)]
struct GraphData<'a> {
    palette: &'a Palette,
    transparent: bool,
    slide: Option<String>,
    routed: bool,
    heading: Vec<String>,
    nodes: Vec<VariableData<'a>>,
    /// Two ids, whether the edge is faded, and whether it belongs only to other frames.
    edges: Vec<(usize, usize, bool, bool)>,
    copies: Vec<(usize, usize, bool, bool)>,
}

#[derive(Serialize)]
struct VariableData<'a> {
    id: usize,
    name: &'a str,
    /// The name, wrapped.
    lines: Vec<&'a str>,
    /// It counts from 1, and is absent with `--blank`.
    register: Option<usize>,
    /// The register's name, or what else has become of the variable.
    note: &'a str,
    spilled: bool,
    faded: bool,
    /// This is given, in inches, if it must not change from frame to frame.
    size: Option<[String; 2]>,
    fill: String,
    highlighted: bool,
    x: Number,
    y: Number,
}

/// How one variable is drawn.
#[derive(Clone, Default)]
pub struct Look {
    pub home: Option<Home>,
    pub note: String,
    /// It has left the graph for now.
    pub is_faded: bool,
    /// The frame is about it.
    pub is_subject: bool,
    /// The variable that has taken over its edges.
    pub merged_into: Option<VarId>,
}

/// Gives the looks of the finished colouring.
pub fn looks(allocation: &Allocation, options: &DrawOptions) -> IndexVec<VarId, Look> {
    let look = |&home: &Home| match home {
        _ if options.blank => Look::default(),
        _ => Look {
            home: Some(home),
            note: allocation.name_of(home).to_owned(),
            is_faded: home == Home::Memory,
            ..Look::default()
        },
    };
    allocation.homes.iter().map(look).collect()
}

pub fn page_text(cfg: &Cfg, graph: &Interference, allocation: &Allocation, options: &DrawOptions) -> PageText {
    let mut summary = format!("at most {} live at once", plural(graph.most_live, "variable"));
    if allocation.with_home(Home::Memory).next().is_some() {
        summary += ", memory included";
    }
    if !options.blank || allocation.is_limited {
        summary = format!("{}; {summary}", plural(allocation.names.len(), "register"));
    }
    if !options.blank && allocation.is_limited {
        summary += &format!("; {} spilled", allocation.with_home(Home::Spilled).count());
    }
    let mut legend = Text::plain(&summary);
    if !graph.copies.is_empty() {
        legend.append(Text::line(vec![Style::coloured(options.palette().muted).on("── interferes\u{a0} ╌╌ copy")]));
    }
    let mut pairs = Vec::new();
    for (first, second) in graph.edges().take(limits::DESCRIBED_PAIRS) {
        pairs.push(format!("{} and {}", cfg.variable(first), cfg.variable(second)));
    }
    let pairs = if pairs.is_empty() { "none".to_owned() } else { pairs.join("; ") };
    let description = format!("{summary}. These interfere: {pairs}.");
    PageText { name: "Interference graph".to_owned(), description, legend, ..PageText::default() }
}

/// One state of the graph, ready to be drawn.
pub struct Sketch<'a> {
    pub cfg: &'a Cfg,
    pub graph: &'a Interference,
    pub looks: &'a IndexVec<VarId, Look>,
    pub options: &'a DrawOptions,
    /// A frame has the edges of all frames, if only invisibly, so that none moves when another comes or goes.
    pub of_all_frames: Option<&'a Wiring>,
}

impl Sketch<'_> {
    /// This is an estimate, since Graphviz has the last word on the size.
    pub fn text_size(&self, text: &PageText) -> Option<TextSize> {
        let size = Rect::from_points(ring_positions(self)).size + largest_node(self.cfg) + Size::splat(0.3 * INCH);
        TextSize::of_drawing(size, NOTE_FONT, text, self.options)
    }

    /// With `text`, the DOT carries the title and the legend itself. Without, it is meant for a page that adds them.
    pub fn dot(&self, text: Option<&PageText>, templates: &Templates) -> Result<String, Error> {
        let Self { cfg, graph, looks, options, of_all_frames } = *self;
        Error::check_limit(
            graph.edge_count,
            limits::INTERFERENCE_DOT_EDGES,
            "interfering pairs in DOT",
            "use `-T json`",
        )?;
        let palette = options.palette();
        let mut nodes = Vec::new();
        for (variable, position) in ring_order(graph).into_iter().zip(ring_positions(self)) {
            let name = cfg.variable(variable);
            let look = &looks[variable];
            let register = if let Some(Home::Register(register)) = look.home { Some(register.index()) } else { None };
            nodes.push(VariableData {
                id: variable.index(),
                name,
                lines: name_lines(name),
                register: register.map(|register| register + 1),
                note: &look.note,
                spilled: look.home == Some(Home::Spilled),
                faded: look.is_faded,
                size: of_all_frames.map(|_| node_size(name).to_array().map(|points| format!("{:.2}", points / INCH))),
                fill: register.map_or(palette.block.fill.to_owned(), |register| palette.register(register)),
                highlighted: look.is_subject || options.highlight.iter().any(|wanted| wanted == name),
                x: Number(position.x),
                y: Number(position.y),
            });
        }
        let own = Wiring::of(graph, |variable| looks[variable].merged_into.unwrap_or(variable));
        let all = of_all_frames.unwrap_or(&own);
        let ids = |&(first, second): &Pair, shown: &BTreeSet<Pair>| {
            let is_faded = looks[first].is_faded || looks[second].is_faded;
            (first.index(), second.index(), is_faded, !shown.contains(&(first, second)))
        };
        let data = GraphData {
            palette,
            transparent: options.transparent,
            slide: text.and(options.slide).map(Aspect::inches),
            routed: nodes.len() <= limits::ROUTED_VARIABLES,
            heading: text.map(|text| heading(text, options)).unwrap_or_default(),
            nodes,
            edges: all.edges.iter().map(|pair| ids(pair, &own.edges)).collect(),
            copies: all.copies.iter().map(|pair| ids(pair, &own.copies)).collect(),
        };
        templates.render("interference.dot.tera", &data)
    }
}

/// An ellipse round the name, and a note as long as `spilled`.
fn node_size(name: &str) -> Size {
    let lines = name_lines(name);
    let longest = lines.iter().map(|line| columns(line)).max().unwrap_or(0);
    let (width, height) = (longest.max(5) as f32 * NAME_CHARACTER, (lines.len() + 1) as f32 * NAME_LINE);
    Size::new(width, height) * SQRT_2
}

fn largest_node(cfg: &Cfg) -> Size {
    cfg.variable_names().map(node_size).fold(Size::zero(), Size::max)
}

fn heading(text: &PageText, options: &DrawOptions) -> Vec<String> {
    let mut lines: Vec<String> = options.title.iter().filter(|title| !title.is_empty()).cloned().collect();
    for runs in text.caption.lines.iter().chain(&text.legend.lines) {
        lines.push(runs.iter().map(|run| run.text.as_str()).collect());
    }
    lines
}

/// The positions run clockwise from the top, on an ellipse that has the shape of the page.
fn ring_positions(sketch: &Sketch) -> Vec<Point> {
    let (cfg, options, is_frame) = (sketch.cfg, sketch.options, sketch.of_all_frames.is_some());
    let count = cfg.function.variables.len();
    let longest_line = cfg.variable_names().flat_map(name_lines).map(columns).max().unwrap_or(0) as f32;
    let most_lines = cfg.variable_names().map(|name| name_lines(name).len()).max().unwrap_or(1) as f32;
    let radius_for = |size: f32| {
        let stride = (size + STRIDE_MARGIN).max(LEAST_STRIDE) * if is_frame { 1.15 } else { 1.0 };
        stride / (2.0 * (TAU / 2.0 / count.max(2) as f32).sin())
    };
    let stretch = options.slide.map_or(1.15, |aspect| aspect.page().width / aspect.page().height * 1.1);
    if options.shaping.is_crowded && count <= limits::INTERFERENCE_VARIABLES {
        return packed_ring(count, largest_node(cfg), stretch * 1.1);
    }
    // Long names need room to their sides, and not above and below.
    let least_across = radius_for(longest_line * STRIDE_PER_CHARACTER);
    let down = radius_for(most_lines * NAME_LINE * SQRT_2).max(least_across / stretch);
    let across = down * stretch;
    // Half a step back, so that two variables lie side by side and four make a square.
    let first_step = if count.is_multiple_of(2) { -0.5 } else { 0.0 };
    let mut positions = Vec::new();
    for step in 0..count {
        let angle = TAU * (step as f32 + first_step) / count as f32;
        positions.push(Point::new(across * angle.sin(), down * angle.cos()));
    }
    positions
}

/// On a crowded slide the nodes stand evenly along the ring, and not at even angles, which waste its long sides.
///
/// Lengths are measured in nodes, across and down, so that each node is a circle of width 1. The walk round the
/// ring drops a node at even parts of its length, and the ring is then sized so that neighbours just clear each other.
fn packed_ring(count: usize, node: Size, stretch: f32) -> Vec<Point> {
    const STEPS: usize = 720;
    const STRIDE: f32 = 1.22;
    let across = stretch * node.height / node.width;
    let at = |step: usize| {
        let angle = TAU * step as f32 / STEPS as f32;
        Point::new(across * angle.sin(), angle.cos())
    };
    let length: f32 = (0..STEPS).map(|step| at(step).distance_to(at(step + 1))).sum();
    let (mut positions, mut walked) = (Vec::new(), 0.0);
    for step in 0..STEPS {
        while positions.len() < count && walked >= length * positions.len() as f32 / count as f32 {
            positions.push(at(step));
        }
        walked += at(step).distance_to(at(step + 1));
    }
    let gaps = positions.iter().zip(positions.iter().cycle().skip(1)).map(|(one, next)| one.distance_to(*next));
    let scale = STRIDE / gaps.filter(|&gap| gap > 0.0).fold(2.0, f32::min);
    positions.iter().map(|at| Point::new(at.x * node.width, at.y * node.height) * scale).collect()
}

/// The order is depth first, so that neighbours tend to be near each other on the ring. The neighbour with the fewest
/// others goes first, since it has the fewest other chances to lie beside one.
fn ring_order(graph: &Interference) -> Vec<VarId> {
    let neighbours = &graph.neighbours;
    let mut order = Vec::new();
    let mut is_placed: IndexVec<VarId, bool> = index_vec![false; neighbours.len()];
    let mut pending: Vec<VarId> = neighbours.indices().rev().collect();
    while let Some(variable) = pending.pop() {
        if is_placed[variable] {
            continue;
        }
        is_placed[variable] = true;
        order.push(variable);
        let mut next: Vec<VarId> = neighbours[variable].iter().filter(|&other| !is_placed[other]).collect();
        next.sort_by_cached_key(|&other| Reverse((neighbours[other].len(), other)));
        pending.extend(next);
    }
    order
}
