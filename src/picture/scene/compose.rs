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
use crate::picture::layout::{self, Doors, Layout, LinkId, LoopExit, Point, Size, Vector, around};
use crate::picture::options::DrawOptions;

/// Between functions.
const GUTTER: f32 = 36.0;
/// Of a page of several functions: its width over its height.
const PAGE_SHAPE: f32 = 2.5;
/// On a slide, in points. Beyond it a picture looks no better.
const LARGEST_TEXT: f32 = 32.0;
/// A plainer way is given up only for text this much larger.
const WORTHWHILE: f32 = 1.04;
/// An arrow from one column to the next is harder to follow, so columns must gain this much more.
const COLUMN_HANDICAP: f32 = 1.1;
const MOST_COLUMNS: usize = 6;
const MOST_ROWS: usize = 4;
/// Functions differ in width, so a row of them gets this much more than its even share.
const ROW_SLACK: f32 = 1.15;

/// What the picture has to fit.
#[derive(Clone, Copy, Debug)]
pub enum Room {
    Free,
    /// As large as it likes too, but made for the report's script.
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

/// One way to lay out a function.
#[derive(Clone, Copy)]
struct Way {
    metrics: Metrics,
    loop_exit: LoopExit,
    columns: usize,
}

impl Composition {
    pub fn new(contents: &[Content], options: &DrawOptions, room: Room) -> Self {
        let metrics = Metrics {
            stripes: options.highlight.len(),
            is_interactive: matches!(room, Room::Interactive),
            ..Metrics::ROOMY
        };
        if let Room::Slide(room) = room {
            // It is the smallest text that has to be read from the back row, so all has one size.
            return best_for_slide(contents, Metrics { small_font: metrics.font, ..metrics }, room);
        }
        let way = Way { metrics, loop_exit: LoopExit::Below, columns: 1 };
        let graphs: Vec<PlacedGraph> = contents.iter().map(|content| place(content, way)).collect();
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

/// By how much a drawing is enlarged to fill `room`.
pub fn enlargement(size: Size, smallest_text: f32, room: Size) -> f32 {
    (room.width / size.width).min(room.height / size.height).min(LARGEST_TEXT / smallest_text)
}

fn best_for_slide(contents: &[Content], roomy: Metrics, room: Size) -> Composition {
    let mut ways = ways_from_plainest(roomy);
    if contents.iter().map(|content| content.nodes.len()).sum::<usize>() > limits::SLIDE_SEARCH_NODES {
        ways.truncate(1);
    }
    let mut best = None;
    let mut score_to_beat = f32::MIN;
    for way in ways {
        let graphs: Vec<PlacedGraph> = contents.iter().map(|content| place(content, way)).collect();
        let total_width: f32 = graphs.iter().map(|graph| graph.size.width + GUTTER).sum();
        for rows in 1..=graphs.len().min(MOST_ROWS) {
            let composition = Composition::in_rows(graphs.clone(), way, ROW_SLACK * total_width / rows as f32);
            let mut score = enlargement(composition.size, way.metrics.small_font, room);
            if way.columns > 1 {
                score /= COLUMN_HANDICAP;
            }
            if score > score_to_beat {
                score_to_beat = score * WORTHWHILE;
                best = Some(composition);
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
    for columns in 1..=MOST_COLUMNS {
        for spacing in [roomy, tight, sets_under_words, sets_after_words] {
            for loop_exit in [LoopExit::Below, LoopExit::Beside] {
                for arrangement in [Arrangement::Stacked, Arrangement::Aside, Arrangement::Beside] {
                    ways.push(Way { metrics: Metrics { arrangement, ..spacing }, loop_exit, columns });
                }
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

/// One function with its title, and its top left corner at the origin.
fn place(content: &Content, Way { metrics, loop_exit, columns }: Way) -> PlacedGraph {
    let widths = Widths::shared(&content.nodes.raw, &metrics);
    let node_sizes = content.nodes.iter().map(|node| measure::node_size(node, &widths, &metrics)).collect();
    let label_sizes = content.arrows.iter().map(|arrow| arrows::label_size(arrow, &metrics)).collect();
    let ranking = layout::rank(&content.topology, loop_exit);
    let spacing = metrics.spacing.widened(2.0 * metrics.stripe_clearance());
    let mut layout = layout::lay_out(
        &content.topology,
        &ranking,
        &node_sizes,
        &label_sizes,
        spacing,
        doors(content, metrics.arrangement),
    );
    // A function that cannot be cut so often stays whole.
    if columns > 1
        && let Some(folded) = layout::fold(&layout, &content.topology, columns, spacing)
    {
        layout = folded;
    }

    let bounds = around(shading::outermost(content, &layout).into_iter().chain([layout.bounds()]));
    let title_width = metrics::width(&content.title, metrics.title_font);
    let title_height = metrics::height(&content.title, metrics.title_font) * 1.5;
    let size = Size::new(bounds.width().max(title_width), bounds.height() + title_height);
    layout.translate(Vector::new((size.width - bounds.width()) / 2.0 - bounds.min_x(), title_height - bounds.min_y()));
    // Centred above the entry, as far as it stays inside.
    let title_x = (layout.nodes[0].center().x - title_width / 2.0).min(size.width - title_width).max(0.0);
    PlacedGraph { layout, is_back: ranking.is_back, widths, title_corner: Point::new(title_x, 0.0), size }
}
