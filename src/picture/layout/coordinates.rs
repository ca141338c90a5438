//! A finished layout is a rectangle for each node, and a line and a label for each link. Its origin
//! is arbitrary, so a caller measures it with `bounds` and moves it to where it should be.

use index_vec::IndexVec;

use super::geometry::{Point, Rect, Size, Vector, around};
use super::topology::{LinkId, NodeId};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub nodes: IndexVec<NodeId, Rect>,
    pub routes: IndexVec<LinkId, Route>,
}

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// The line goes from the border of the source to that of the target, in horizontal and vertical runs.
    pub points: Vec<Point>,
    pub label: Rect,
    /// The label lies to the left of its link, so its text should end at its right side.
    pub label_ends_at_edge: bool,
}

impl Layout {
    pub fn bounds(&self) -> Rect {
        let routes = self.routes.iter().map(Route::bounds);
        around(self.nodes.iter().copied().chain(routes))
    }

    pub fn translate(&mut self, by: Vector) {
        for node in &mut self.nodes {
            node.origin += by;
        }
        for route in &mut self.routes {
            route.translate(by);
        }
    }
}

impl Route {
    /// An empty label takes no room.
    pub fn bounds(&self) -> Rect {
        let line = self.points.iter().map(|&point| Rect::new(point, Size::zero()));
        if self.label.width() > 0.0 { around(line.chain([self.label])) } else { around(line) }
    }

    pub(super) fn translate(&mut self, by: Vector) {
        self.label.origin += by;
        for point in &mut self.points {
            *point += by;
        }
    }
}
