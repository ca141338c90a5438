//! Folding cuts a tall layout into columns and sets them side by side, to fill a wide page.
//!
//! A cut is made only above a node to which all the links that cross the cut lead. Those links can
//! then share one way to the next column, up the gutter and over the top, and still be told from all
//! others. Of the possible cuts, those are taken that make the columns most nearly equal. Within a
//! column everything moves together, and so stays as it was laid out.
//!
//! ```text
//!       a                     .---.
//!       |                 a   |   v
//!       b                 |   |   c
//!     - | - cut    =>     b   |   |
//!       c                 '---'   d
//!       |
//!       d
//! ```

use index_vec::{IndexVec, define_index_type, index_vec};

use super::coordinates::Layout;
use super::geometry::{Point, Rect, Vector, around};
use super::spacing::{LABEL_CLEARANCE, Spacing};
use super::topology::{ENTRY, NodeId, Topology};

/// The y at which links pass over the columns.
const OVERPASS_Y: f32 = 0.0;
/// The gap between those links and the highest thing in the column that they lead to.
const BELOW_OVERPASS: f32 = 4.0;
/// How many points it takes to draw the end of a link, without and with a last horizontal run.
const POINTS_OF_DROP: usize = 2;
const POINTS_OF_RUN_AND_DROP: usize = 3;

define_index_type! {
    /// Columns are counted from the left.
    struct ColumnId = u32;
}

/// Where a column goes in the folded layout.
struct ColumnPosition {
    shift: Vector,
    /// The x of the middle of the gutter on its left.
    gutter_x: f32,
}

/// Folds a layout into so many columns, or returns `None` if there are too few places to cut.
pub fn fold(layout: &Layout, topology: &Topology, columns: usize, spacing: Spacing) -> Option<Layout> {
    assert!(columns > 0, "a layout has a column");
    let bounds = layout.bounds();
    let cuts = choose_cuts(&possible_cuts(layout, topology), bounds, columns)?;
    let column_of = assign_columns(layout, &cuts);
    let contents = measure_columns(layout, topology, &column_of, columns);
    let positions = position_columns(&contents, &cuts, bounds, spacing);
    let mut folded = move_columns(layout, topology, &column_of, &positions);
    reroute_cut_links(&mut folded, topology, &column_of, &cuts, &positions);
    Some(folded)
}

/// The y of each possible cut, from the top. The entry and the exit never get a column to themselves.
fn possible_cuts(layout: &Layout, topology: &Topology) -> Vec<f32> {
    let mut cuts = Vec::new();
    for node in topology.nodes() {
        if node != ENTRY && Some(node) != topology.exit && can_cut_above(node, layout, topology) {
            cuts.push(layout.nodes[node].min_y());
        }
    }
    cuts.sort_by(f32::total_cmp);
    cuts
}

fn can_cut_above(node: NodeId, layout: &Layout, topology: &Topology) -> bool {
    let cut = layout.nodes[node].min_y();
    for link in &topology.links {
        let starts_above = layout.nodes[link.from].min_y() < cut;
        let ends_above = layout.nodes[link.to].min_y() < cut;
        if starts_above != ends_above && (link.to != node || link.from == ENTRY) {
            return false;
        }
    }
    true
}

/// The y of the cut below each column but the last.
fn choose_cuts(possible: &[f32], bounds: Rect, columns: usize) -> Option<IndexVec<ColumnId, f32>> {
    let mut cuts = IndexVec::new();
    let mut remaining = possible;
    for filled in 1..columns {
        let ideal = bounds.min_y() + bounds.height() * filled as f32 / columns as f32;
        let nearest = *remaining.iter().min_by(|a, b| (*a - ideal).abs().total_cmp(&(*b - ideal).abs()))?;
        cuts.push(nearest);
        remaining = &remaining[remaining.partition_point(|&y| y <= nearest)..];
    }
    Some(cuts)
}

fn assign_columns(layout: &Layout, cuts: &IndexVec<ColumnId, f32>) -> IndexVec<NodeId, ColumnId> {
    let mut column_of = IndexVec::with_capacity(layout.nodes.len());
    for node in &layout.nodes {
        let cuts_above = cuts.raw.partition_point(|&cut| cut <= node.min_y());
        column_of.push(ColumnId::new(cuts_above));
    }
    column_of
}

/// The bounds of what is in each column. A link belongs to the column of its source.
fn measure_columns(
    layout: &Layout,
    topology: &Topology,
    column_of: &IndexVec<NodeId, ColumnId>,
    columns: usize,
) -> IndexVec<ColumnId, Rect> {
    let mut parts: IndexVec<ColumnId, Vec<Rect>> = index_vec![Vec::new(); columns];
    for (node, &rect) in layout.nodes.iter_enumerated() {
        parts[column_of[node]].push(rect);
    }
    for (link, route) in topology.links.iter().zip(&layout.routes) {
        parts[column_of[link.from]].push(route.bounds());
    }
    parts.into_iter().map(around).collect()
}

fn position_columns(
    contents: &IndexVec<ColumnId, Rect>,
    cuts: &IndexVec<ColumnId, f32>,
    bounds: Rect,
    spacing: Spacing,
) -> IndexVec<ColumnId, ColumnPosition> {
    let mut positions = IndexVec::with_capacity(contents.len());
    let mut gutter_x = 0.0;
    for (column, content) in contents.iter_enumerated() {
        // This y is moved to 0. Above a later column there must be room for the arrow into it.
        let top = if column == 0 {
            bounds.min_y()
        } else {
            (cuts[column - 1] - spacing.arrow).min(content.min_y()) - BELOW_OVERPASS
        };
        let shift = Vector::new(gutter_x + spacing.across - content.min_x(), -top);
        positions.push(ColumnPosition { shift, gutter_x });
        gutter_x = gutter_x + content.width() + 2.0 * spacing.across;
    }
    positions
}

fn move_columns(
    layout: &Layout,
    topology: &Topology,
    column_of: &IndexVec<NodeId, ColumnId>,
    positions: &IndexVec<ColumnId, ColumnPosition>,
) -> Layout {
    let mut folded = layout.clone();
    for (node, rect) in folded.nodes.iter_mut_enumerated() {
        rect.origin += positions[column_of[node]].shift;
    }
    for (link, route) in topology.links.iter().zip(&mut folded.routes) {
        route.translate(positions[column_of[link.from]].shift);
    }
    folded
}

fn reroute_cut_links(
    folded: &mut Layout,
    topology: &Topology,
    column_of: &IndexVec<NodeId, ColumnId>,
    cuts: &IndexVec<ColumnId, f32>,
    positions: &IndexVec<ColumnId, ColumnPosition>,
) {
    let mut lowest_top: IndexVec<ColumnId, f32> = index_vec![f32::MIN; positions.len()];
    for (node, rect) in folded.nodes.iter_enumerated() {
        lowest_top[column_of[node]] = lowest_top[column_of[node]].max(rect.min_y());
    }
    for (link, route) in topology.links.iter().zip(&mut folded.routes) {
        let column = column_of[link.from];
        if column_of[link.to] == column {
            continue;
        }
        debug_assert_eq!(column_of[link.to], column + 1, "a link that is cut leads to the top of the next column");
        // A little lower than the cut, to keep clear of the labels above it.
        let cut_y = cuts[column] + LABEL_CLEARANCE + positions[column].shift.y;
        let gutter_x = positions[column + 1].gutter_x;
        let target = folded.nodes[link.to];

        let x = remove_arrival(&mut route.points, lowest_top[column]);
        route.points.extend([
            Point::new(x, cut_y),
            Point::new(gutter_x, cut_y),
            Point::new(gutter_x, OVERPASS_Y),
            Point::new(target.center().x, OVERPASS_Y),
            Point::new(target.center().x, target.min_y()),
        ]);
    }
}

/// Takes away the end of a link, which leads to where its target was before the fold. Returns the x at
/// which the link was coming down. `lowest_top` is the y of the last row in its column.
fn remove_arrival(points: &mut Vec<Point>, lowest_top: f32) -> f32 {
    // A link ends in a drop to its target. A run before that drop stays if it led into a lane further up.
    let has_run = points.len() > POINTS_OF_RUN_AND_DROP && points[points.len() - POINTS_OF_DROP].y > lowest_top;
    let last_turn = points.len() - if has_run { POINTS_OF_RUN_AND_DROP } else { POINTS_OF_DROP };
    let x = points[last_turn].x;
    // The start stays in any case.
    points.truncate(last_turn.max(1));
    x
}
