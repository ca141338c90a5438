//! Lays out each function of a figure, and puts the functions side by side.
//!
//! A slide has a fixed size, so the picture is scaled to fit, and a more compact picture has larger text.
//! Which is the most compact depends on the program. So a few hundred ways are tried, from the plainest on:
//! where the sets go, where a loop's exit goes, how tight the spacing is, and into how many columns and rows
//! the whole is cut. A later way wins only if its text is clearly larger.

use index_vec::IndexVec;

use super::content::Content;
use super::measure::{self, Widths};
use super::metrics::{self, Arrangement, Metrics};
use super::{arrows, shading};
use crate::limits;
use crate::picture::layout::{self, Doors, Layout, LinkId, LoopExit, Point, Size, Spacing, Untangler, Vector, around};
use crate::picture::options::DrawOptions;

/// This much room lies between functions.
const GUTTER: f32 = 36.0;
/// A page of several functions is this many times as wide as it is high.
const PAGE_SHAPE: f32 = 2.5;
/// Text on a slide grows to this many points. Beyond that a picture looks no better.
const LARGEST_TEXT: f32 = 32.0;
/// Any way that reaches this many points is better than one that does not.
pub const LEAST_TEXT: f32 = 12.0;
/// Apart from that, a plainer way is given up only for text this much larger.
const WORTHWHILE: f32 = 1.04;
/// An arrow from one column to the next is harder to follow, so columns must gain this much more.
const COLUMN_HANDICAP: f32 = 1.1;
/// Functions differ in width, so a row of them gets this much more than its even share.
const ROW_SLACK: f32 = 1.15;

/// What the picture has to fit.
#[derive(Clone, Copy, Debug)]
pub enum Room {
    Free,
    /// The picture is as large as it likes too, but is made for the report's script.
    Interactive,
    Slide(Size),
}

/// Where everything in a figure goes.
pub struct Composition {
    pub metrics: Metrics,
    pub loop_exit: LoopExit,
    pub graphs: Vec<PlacedGraph>,
    pub size: Size,
}

#[derive(Clone)]
pub struct PlacedGraph {
    pub layout: Layout,
    pub is_back: IndexVec<LinkId, bool>,
    pub widths: Widths,
    pub title_corner: Point,
    size: Size,
}

/// One way to lay out a function, before it is cut into columns.
#[derive(Clone, Copy)]
struct Way {
    metrics: Metrics,
    loop_exit: LoopExit,
}

/// A function that is laid out in one way.
struct Uncut {
    layout: Layout,
    is_back: IndexVec<LinkId, bool>,
    widths: Widths,
}

impl Composition {
    pub fn new(contents: &[Content], options: &DrawOptions, room: Room) -> Self {
        Self::within(limits::SLIDE_EFFORT, contents, options, room)
    }

    /// It hardly searches for fewer crossings, which seldom change the size by much.
    pub fn estimate(contents: &[Content], options: &DrawOptions, room: Room) -> Self {
        Self::within(0, contents, options, room)
    }

    fn within(budget: usize, contents: &[Content], options: &DrawOptions, room: Room) -> Self {
        let metrics = Metrics {
            stripes: options.highlight.len(),
            is_interactive: matches!(room, Room::Interactive),
            ..Metrics::ROOMY
        };
        if let Room::Slide(room) = room {
            // It is the smallest text that has to be read from the back row, so all has one size.
            return best_for_slide(contents, Metrics { small_font: metrics.font, ..metrics }, room, budget);
        }
        let way = Way { metrics, loop_exit: LoopExit::Below };
        let mut graphs = Vec::new();
        for content in contents {
            graphs.extend(lay_out(content, &[way], 0).iter().map(|uncut| place(content, uncut, way, 1)));
        }
        let area: f32 = graphs.iter().map(|graph| (graph.size.width + GUTTER) * (graph.size.height + GUTTER)).sum();
        Self::in_rows(graphs, way, (PAGE_SHAPE * area).sqrt())
    }

    /// Puts the functions side by side, in as many rows as `width` requires.
    fn in_rows(mut graphs: Vec<PlacedGraph>, way: Way, width: f32) -> Self {
        let mut corner = Vector::zero();
        let mut size = Size::zero();
        for graph in &mut graphs {
            if corner.x > 0.0 && corner.x + graph.size.width > width {
                corner = Vector::new(0.0, size.height + GUTTER);
            }
            graph.layout.translate(corner);
            graph.title_corner += corner;
            size = size.max(corner.to_size() + graph.size);
            corner.x += graph.size.width + GUTTER;
        }
        Self { metrics: way.metrics, loop_exit: way.loop_exit, graphs, size }
    }
}

/// Says by how much a drawing is enlarged to fill `room`.
pub fn enlargement(size: Size, smallest_text: f32, room: Size) -> f32 {
    (room.width / size.width).min(room.height / size.height).min(LARGEST_TEXT / smallest_text)
}

fn best_for_slide(contents: &[Content], roomy: Metrics, room: Size, budget: usize) -> Composition {
    let mut ways = ways_from_plainest(roomy);
    let mut most_columns = limits::SLIDE_COLUMNS;
    let link_count: usize = contents.iter().map(|content| content.arrows.len()).sum();
    if contents.iter().map(|content| content.nodes.len()).sum::<usize>() > limits::SLIDE_SEARCH_NODES {
        ways.truncate(1);
        most_columns = 1;
    }
    let share = |content: &Content| budget / link_count.max(1) * content.arrows.len();
    let layouts: Vec<Vec<Uncut>> = contents.iter().map(|content| lay_out(content, &ways, share(content))).collect();

    let mut best = None;
    let mut to_beat = (false, f32::MIN);
    for columns in 1..=most_columns {
        for (number, &way) in ways.iter().enumerate() {
            let placed = |(content, uncut): (&Content, &Vec<Uncut>)| place(content, &uncut[number], way, columns);
            let graphs: Vec<PlacedGraph> = contents.iter().zip(&layouts).map(placed).collect();
            let total_width: f32 = graphs.iter().map(|graph| graph.size.width + GUTTER).sum();
            for rows in 1..=graphs.len().min(limits::SLIDE_ROWS) {
                let composition = Composition::in_rows(graphs.clone(), way, ROW_SLACK * total_width / rows as f32);
                let mut score = enlargement(composition.size, way.metrics.small_font, room);
                let is_large_enough = score * way.metrics.small_font >= LEAST_TEXT;
                if columns > 1 {
                    score /= COLUMN_HANDICAP;
                }
                if (is_large_enough, score) > to_beat {
                    to_beat = (is_large_enough, score * WORTHWHILE);
                    best = Some(composition);
                }
            }
        }
    }
    best.expect("a figure has a graph")
}

fn ways_from_plainest(roomy: Metrics) -> Vec<Way> {
    let tight = roomy.tightened();
    let sets_under_words = Metrics { arrow_columns: 0, ..tight };
    let sets_after_words = Metrics { arrow_columns: 60, ..tight };
    let mut ways = Vec::new();
    for spacing in [roomy, tight, sets_under_words, sets_after_words] {
        for loop_exit in [LoopExit::Below, LoopExit::Beside] {
            for arrangement in [Arrangement::Stacked, Arrangement::Aside, Arrangement::Beside] {
                ways.push(Way { metrics: Metrics { arrangement, ..spacing }, loop_exit });
            }
        }
    }
    ways
}

/// An edge leaves a block where its `out` is shown, and does not enter it there.
fn doors(content: &Content, arrangement: Arrangement) -> Doors {
    if !content.nodes.iter().flat_map(|node| &node.sets).any(|row| row.key == "out") {
        return Doors::Everywhere;
    }
    match arrangement {
        Arrangement::Stacked => Doors::OutAtBottom,
        Arrangement::Aside => Doors::OutOnRight,
        Arrangement::Beside => Doors::LeftToRight,
    }
}

/// Lays a function out in each of the ways. Its searches for fewer crossings share the `budget`.
fn lay_out(content: &Content, ways: &[Way], budget: usize) -> Vec<Uncut> {
    let mut layouts = Vec::new();
    for loop_exit in [LoopExit::Below, LoopExit::Beside] {
        if ways.iter().all(|way| way.loop_exit != loop_exit) {
            continue;
        }
        let ranking = layout::rank(&content.topology, loop_exit);
        let mut untangler = Untangler::new(&content.topology, &ranking, budget / 2);
        for (number, Way { metrics, .. }) in ways.iter().enumerate().filter(|(_, way)| way.loop_exit == loop_exit) {
            let widths = Widths::shared(&content.nodes.raw, metrics);
            let nodes = content.nodes.iter().map(|node| measure::node_size(node, &widths, metrics)).collect();
            let labels = content.arrows.iter().map(|arrow| arrows::label_size(arrow, metrics)).collect();
            let layout = untangler.lay_out(&nodes, &labels, spacing(metrics), doors(content, metrics.arrangement));
            layouts.push((number, Uncut { layout, is_back: ranking.is_back.clone(), widths }));
        }
    }
    layouts.sort_by_key(|&(number, _)| number);
    layouts.into_iter().map(|(_, uncut)| uncut).collect()
}

fn spacing(metrics: &Metrics) -> Spacing {
    metrics.spacing.widened(2.0 * metrics.stripe_clearance())
}

/// Cuts a function into columns, and gives it its title. Its top left corner is at the origin.
fn place(content: &Content, uncut: &Uncut, Way { metrics, .. }: Way, columns: usize) -> PlacedGraph {
    let folded =
        if columns > 1 { layout::fold(&uncut.layout, &content.topology, columns, spacing(&metrics)) } else { None };
    // A function that cannot be cut so often stays whole.
    let mut layout = folded.unwrap_or_else(|| uncut.layout.clone());

    let bounds = around(shading::outermost(content, &layout).into_iter().chain([layout.bounds()]));
    let title_width = metrics::width(&content.title, metrics.title_font);
    let title_height = metrics::height(&content.title, metrics.title_font) * 1.5;
    let size = Size::new(bounds.width().max(title_width), bounds.height() + title_height);
    layout.translate(Vector::new((size.width - bounds.width()) / 2.0 - bounds.min_x(), title_height - bounds.min_y()));
    // The title is centred above the entry, as far as it stays inside.
    let title_x = (layout.nodes[0].center().x - title_width / 2.0).min(size.width - title_width).max(0.0);
    PlacedGraph {
        layout,
        is_back: uncut.is_back.clone(),
        widths: uncut.widths,
        title_corner: Point::new(title_x, 0.0),
        size,
    }
}
