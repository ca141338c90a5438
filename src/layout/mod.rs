//! Boxes and arrows to coordinates, in the manner of a textbook's flow graph. Knows nothing of programs.
//!
//! `rank` gives each node a row, `place` a column and each long edge a lane, and `route` turns
//! both into points. Structured programs come out without crossings, in near-linear time.

mod fold;
mod geometry;
mod place;
mod rank;
mod route;
#[cfg(test)]
mod tests;
mod tracks;

pub use fold::fold;
pub use geometry::{Point, Rect, Size};
pub use rank::{LoopExit, Ranking, rank};

/// Nodes are numbered in source order. A node's first edge is drawn left of its second.
#[derive(Clone, Debug, Default)]
pub struct Topology {
    pub nodes: usize,
    pub edges: Vec<(usize, usize)>,
    pub exit: Option<usize>,
}

/// Distances, in points.
#[derive(Clone, Copy, Debug)]
pub struct Spacing {
    /// Between boxes side by side.
    pub across: f32,
    /// Between a lane and what it passes.
    pub lane: f32,
    /// The shortest edge.
    pub down: f32,
    /// Above and below the label of an edge.
    pub around_label: f32,
    /// Between horizontal runs of edges.
    pub track: f32,
    /// The last, straight part of an edge.
    pub arrow: f32,
}

impl Spacing {
    pub const ROOMY: Self = Self { across: 28.0, lane: 20.0, down: 28.0, around_label: 7.0, track: 10.0, arrow: 18.0 };
    pub const TIGHT: Self = Self { across: 16.0, lane: 16.0, down: 17.0, around_label: 1.5, track: 7.0, arrow: 13.0 };

    /// For lines that are `extra` wider than usual.
    pub fn widened(self, extra: f32) -> Self {
        Self {
            lane: self.lane + extra,
            around_label: self.around_label + extra / 3.0,
            track: self.track + extra,
            arrow: self.arrow + extra / 2.0,
            ..self
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub nodes: Vec<Rect>,
    pub routes: Vec<Route>,
}

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// From the border of the source to the border of the target, in horizontal and vertical runs.
    pub points: Vec<Point>,
    pub label: Rect,
    /// The label lies to the left of its edge, so its text should end at its right side.
    pub label_ends_at_edge: bool,
}

/// `nodes` and `labels` are the sizes of the nodes and of the edges' labels. A node with more than
/// two edges may come back wider than it was given.
pub fn lay_out(topology: &Topology, ranking: &Ranking, nodes: &[Size], labels: &[Size], spacing: Spacing) -> Layout {
    let placement = place::place(topology, ranking, nodes, labels, spacing);
    route::route(topology, ranking, &placement, labels, spacing)
}

impl Layout {
    pub fn bounds(&self) -> Rect {
        Rect::around(self.nodes.iter().copied().chain(self.routes.iter().map(Route::bounds)))
    }
}

impl Route {
    pub fn bounds(&self) -> Rect {
        let label = (self.label.width > 0.0).then_some(self.label);
        Rect::around(self.points.iter().map(|&point| Rect::at(point, Size::default())).chain(label))
    }
}
