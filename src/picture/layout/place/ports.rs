//! A port is the place at which a link leaves the bottom of its source. A node's ports are in the
//! order of its links, and each label is put where no other port is, so no link runs through a label.
//!
//! ```text
//!     +-----+        +---------+        +-----------------+
//!     | one |        |   two   |        |      many       |
//!     +-----+        +---------+        +-----------------+
//!        | a          a |   | b           | a    | b    | c
//! ```

use super::placer::Placer;
use crate::picture::layout::left_right::LeftRight;
use crate::picture::layout::topology::{LinkId, NodeId};

/// The distance between two ports, and from the outer one to the corner of the node.
const PORT_GAP: f32 = 16.0;

impl Placer<'_> {
    pub fn choose_ports(&mut self, node: NodeId) {
        match *self.input.leaving(node) {
            // A course starts out with its port in the middle.
            [] | [_] => {}
            [left, right] => self.choose_two_ports(node, left, right),
            _ => self.choose_many_ports(node),
        }
    }

    /// Each link gets the port that it would like, if the two are then in order and far enough apart.
    fn choose_two_ports(&mut self, node: NodeId, left_link: LinkId, right_link: LinkId) {
        let furthest = (self.placement.half_width(node) - PORT_GAP).max(PORT_GAP / 2.0);
        let left_wish = self.preferred_port(left_link, right_link, furthest);
        let right_wish = self.preferred_port(right_link, left_link, furthest);
        let [left_port, right_port] = match (left_wish, right_wish) {
            (Some(left), Some(right)) if right - left >= PORT_GAP => [left, right],
            (Some(left), None) if left + PORT_GAP <= furthest => [left, left + PORT_GAP],
            (None, Some(right)) if right - PORT_GAP >= -furthest => [right - PORT_GAP, right],
            _ => [-PORT_GAP / 2.0, PORT_GAP / 2.0],
        };
        self.set_port(left_link, left_port, LeftRight::Left);
        self.set_port(right_link, right_port, LeftRight::Right);
    }

    /// The port from which a link would need no bend, if that is known. It is within `furthest` of
    /// the centre.
    fn preferred_port(&self, link: LinkId, other_link: LinkId, furthest: f32) -> Option<f32> {
        let ends = self.input.topology.links[link];
        let leads_to_child = self.tree.parent[ends.to] == Some(ends.from);
        if leads_to_child && self.input.ranking.reaches_next_row(ends) {
            let child_x = self.placement.x[ends.to];
            if child_x.abs() <= furthest {
                return Some(child_x);
            }
            // It bends anyway, so it stays near the middle, which keeps its label under the node.
            return Some(child_x.signum() * furthest.min(PORT_GAP));
        }
        let is_only_way_on = !self.input.is_back(link) && self.input.is_back(other_link);
        if is_only_way_on { Some(0.0) } else { None }
    }

    /// Each label lies between its port and the next. The node grows until it is above all the ports.
    fn choose_many_ports(&mut self, node: NodeId) {
        let links = self.input.leaving(node);
        let all_but_last = &links[..links.len() - 1];
        let span: f32 = all_but_last.iter().map(|&link| self.room_after_port(link)).sum();
        let size = &mut self.placement.sizes[node];
        size.width = size.width.max(span + 2.0 * PORT_GAP);

        let mut port = -span / 2.0;
        for &link in links {
            self.set_port(link, port, LeftRight::Right);
            port += self.room_after_port(link);
        }
    }

    fn room_after_port(&self, link: LinkId) -> f32 {
        self.input.labels[link].width + PORT_GAP
    }

    fn set_port(&mut self, link: LinkId, port: f32, label_side: LeftRight) {
        let course = &mut self.placement.courses[link];
        course.port = port;
        course.label_side = label_side;
    }
}
