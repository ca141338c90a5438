//! Chooses how a figure is arranged, and lays it out. For a slide, tries many ways and keeps the
//! one whose text comes out largest.

use serde::Serialize;

use super::boxes::{self, Columns};
use super::shapes::{self, CHAR_WIDTH};
use super::{Content, edges, loop_bounds};
use crate::layout::{self, Layout, LoopExit, Point, Rect, Size, Spacing};
use crate::view::figure::Look;

/// Between functions.
const GUTTER: f32 = 36.0;
/// On a slide, in points. Beyond it a picture looks no better.
const LARGEST_TEXT: f32 = 32.0;
/// A plainer arrangement is given up only for text this much larger.
const WORTHWHILE: f32 = 1.04;
/// Above this many nodes no slide is readable, so little is tried.
const SEARCHED_NODES: usize = 250;

/// Where a node's sets go; `boxes.rs` has a sketch of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Arrangement {
    Stacked,
    Aside,
    Beside,
}

/// Sizes in points.
#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    pub arrangement: Arrangement,
    pub font: f32,
    /// Of sets and labels.
    pub small: f32,
    pub title: f32,
    pub padding: Size,
    pub spacing: Spacing,
    pub has_dot_markers: bool,
    /// Past this width an edge's set goes under its words.
    pub edge_columns: usize,
    pub stripes: usize,
    /// Every set gets a shape behind it, for a script to light up.
    pub is_interactive: bool,
}

/// What the picture has to fit.
#[derive(Clone, Copy, Debug)]
pub enum Room {
    Free,
    Interactive,
    Slide(Size),
}

pub struct Plan {
    pub metrics: Metrics,
    pub loop_exit: LoopExit,
    pub graphs: Vec<Placed>,
    pub size: Size,
}

#[derive(Clone)]
pub struct Placed {
    pub layout: Layout,
    pub is_back: Vec<bool>,
    pub columns: Columns,
    pub title: Point,
    size: Size,
}

impl Metrics {
    pub fn space(&self) -> f32 {
        CHAR_WIDTH * self.small
    }
}

impl Plan {
    pub fn new(contents: &[Content], look: &Look, room: Room) -> Self {
        let plain = Metrics {
            arrangement: Arrangement::Stacked,
            font: 14.0,
            small: 12.0,
            title: 16.0,
            padding: Size::new(9.0, 4.5),
            spacing: Spacing::ROOMY,
            has_dot_markers: false,
            edge_columns: 24,
            stripes: look.highlight.len(),
            is_interactive: matches!(room, Room::Interactive),
        };
        match room {
            Room::Slide(room) => best_for_slide(contents, Metrics { small: 14.0, ..plain }, room),
            _ => {
                let graphs: Vec<Placed> =
                    contents.iter().filter_map(|content| place(content, &plain, LoopExit::Below, 1)).collect();
                let area: f32 =
                    graphs.iter().map(|graph| (graph.size.width + GUTTER) * (graph.size.height + GUTTER)).sum();
                shelve(graphs, plain, LoopExit::Below, (2.5 * area).sqrt())
            }
        }
    }

    /// By how much it is enlarged to fill `room`.
    pub fn scale(size: Size, smallest_text: f32, room: Size) -> f32 {
        (room.width / size.width).min(room.height / size.height).min(LARGEST_TEXT / smallest_text)
    }
}

fn best_for_slide(contents: &[Content], roomy: Metrics, room: Size) -> Plan {
    let tight = Metrics { padding: Size::new(6.0, 1.8), spacing: Spacing::TIGHT, has_dot_markers: true, ..roomy };
    let is_small = contents.iter().map(|content| content.nodes.len()).sum::<usize>() <= SEARCHED_NODES;
    let mut best: Option<(f32, Plan)> = None;
    for columns in 1..=if is_small { 6 } else { 1 } {
        for base in [roomy, tight, Metrics { edge_columns: 0, ..tight }, Metrics { edge_columns: 60, ..tight }] {
            for loop_exit in [LoopExit::Below, LoopExit::Beside] {
                for arrangement in [Arrangement::Stacked, Arrangement::Aside, Arrangement::Beside] {
                    let metrics = Metrics { arrangement, ..base };
                    let placed = |content| {
                        place(content, &metrics, loop_exit, columns).or_else(|| place(content, &metrics, loop_exit, 1))
                    };
                    let graphs: Vec<Placed> = contents.iter().filter_map(placed).collect();
                    let total: f32 = graphs.iter().map(|graph| graph.size.width + GUTTER).sum();
                    for shelves in 1..=graphs.len().min(4) {
                        let plan = shelve(graphs.clone(), metrics, loop_exit, 1.15 * total / shelves as f32);
                        // An edge from one column to the next is harder to follow, so it must gain more.
                        let score = Plan::scale(plan.size, metrics.small, room) / if columns > 1 { 1.1 } else { 1.0 };
                        if best.as_ref().is_none_or(|(most, _)| score > most * WORTHWHILE) {
                            best = Some((score, plan));
                        }
                    }
                    if let Some((_, plan)) = best.take_if(|_| !is_small) {
                        return plan;
                    }
                }
            }
        }
    }
    best.expect("a figure has a graph").1
}

/// One function, with its top left corner at the origin. `None` if it cannot be cut into `columns`.
fn place(content: &Content, metrics: &Metrics, loop_exit: LoopExit, columns: usize) -> Option<Placed> {
    let shared = Columns::shared(&content.nodes, metrics);
    let sizes: Vec<Size> = content.nodes.iter().map(|node| boxes::size(node, &shared, metrics)).collect();
    let labels: Vec<Size> = content.edges.iter().map(|edge| edges::label_size(edge, metrics)).collect();
    let ranking = layout::rank(&content.topology, loop_exit);
    let spacing = metrics.spacing.widened(2.0 * edges::clearance(metrics));
    let mut layout = layout::lay_out(&content.topology, &ranking, &sizes, &labels, spacing);
    if columns > 1 {
        layout = layout::fold(&layout, &content.topology, columns, spacing)?;
    }
    let shaded =
        content.loops.iter().filter(|region| region.depth == 1).map(|region| loop_bounds(region, content, &layout).0);
    let bounds = Rect::around(shaded.chain([layout.bounds()]));
    let title =
        Size::new(shapes::width(&content.title, metrics.title), shapes::height(&content.title, metrics.title) * 1.5);
    let size = Size::new(bounds.width.max(title.width), bounds.height + title.height);
    layout.shift(Point::new((size.width - bounds.width) / 2.0 - bounds.x, title.height - bounds.y));
    let title =
        Point::new((layout.nodes[0].centre().x - title.width / 2.0).min(size.width - title.width).max(0.0), 0.0);
    Some(Placed { layout, is_back: ranking.is_back, columns: shared, title, size })
}

/// Puts the functions side by side, in as many rows as `width` requires.
fn shelve(mut graphs: Vec<Placed>, metrics: Metrics, loop_exit: LoopExit, width: f32) -> Plan {
    let (mut corner, mut size) = (Point::default(), Size::default());
    for graph in &mut graphs {
        if corner.x > 0.0 && corner.x + graph.size.width > width {
            corner = Point::new(0.0, size.height + GUTTER);
        }
        graph.layout.shift(corner);
        graph.title = graph.title.moved(corner);
        size = Size::new(size.width.max(corner.x + graph.size.width), size.height.max(corner.y + graph.size.height));
        corner.x += graph.size.width + GUTTER;
    }
    Plan { metrics, loop_exit, graphs, size }
}
