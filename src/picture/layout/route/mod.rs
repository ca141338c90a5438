//! Routing gives each row a y, and each link its points.
//!
//! A link goes down from its port, along its lanes and into its target, and `place` has kept all of
//! those verticals clear. To get from one to the next it runs sideways, and it does that only in a gap
//! between rows, below the labels, or else straight out of or into a free side of a node. So it meets
//! no node and no label. The runs in one gap are put on tracks, one under another, so that they do not
//! hide each other. Only then is it known how tall each gap must be, which is why y comes last.

mod heights;
mod labels;
mod points;
mod runs;
mod stacking;
mod tracks;

use index_vec::IndexVec;

use super::coordinates::{Layout, Route};
use super::geometry::{Point, Rect};
use super::input::Input;
use super::placement::Placement;
use super::topology::{LinkId, NodeId};
use heights::Heights;
use runs::HorizontalRun;

pub fn route(input: Input, placement: &Placement) -> Layout {
    let mut runs = runs::find_runs(input, placement);
    let track_counts = tracks::assign_tracks(input, placement, &mut runs);
    let heights = heights::find_heights(input, placement, &runs, &track_counts);
    let nodes = position_nodes(input, placement, &heights);
    let routes = draw_links(input, placement, &runs, &heights, &nodes);
    Layout { nodes, routes }
}

/// The nodes of a row are aligned at their tops.
fn position_nodes(input: Input, placement: &Placement, heights: &Heights) -> IndexVec<NodeId, Rect> {
    let mut nodes = IndexVec::with_capacity(placement.sizes.len());
    for (node, &size) in placement.sizes.iter_enumerated() {
        let corner = Point::new(placement.x[node] - placement.half_width(node), heights.row_top(input.row(node)));
        nodes.push(Rect::new(corner, size));
    }
    nodes
}

fn draw_links(
    input: Input,
    placement: &Placement,
    runs: &IndexVec<LinkId, Vec<HorizontalRun>>,
    heights: &Heights,
    nodes: &IndexVec<NodeId, Rect>,
) -> IndexVec<LinkId, Route> {
    let mut routes = IndexVec::with_capacity(runs.len());
    for (link, course) in placement.courses.iter_enumerated() {
        routes.push(Route {
            points: points::trace_link(input, placement, link, &runs[link], heights, nodes),
            label: labels::position_label(input, link, course, nodes[input.source(link)]),
            label_ends_at_edge: labels::is_left_of_link(course),
        });
    }
    routes
}
