//! A lane is the vertical line in which a link passes rows, going down or, for a back link, up. It is
//! laid outside the outline of its owner's subtree in all the rows that it passes, and then becomes
//! part of that outline. So it runs through nothing that is there, and nothing is put on it later.
//!
//! Links with one target form a bundle and share a lane, which misleads nobody, as they all end at
//! the same node. The lanes of one owner are laid from the inside out, so that they nest: first the
//! down lanes that end soonest, and last the up lanes that climb highest.
//!
//! ```text
//!     .-------> a ------.
//!     |         |       |
//!     |   .---> b --.   |
//!     |   |     |   |   |
//!     |   '---- c   |   |
//!     |             |   |
//!     '-------- d <-'   |
//!                       |
//!               e <-----'
//! ```

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::outline::Outline;
use super::placer::{Placer, TOLERANCE};
use crate::picture::layout::left_right::{Extent, LeftRight};
use crate::picture::layout::placement::Lane;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::{LinkId, NodeId};

/// An up lane keeps this much further from what it passes than a down lane does.
const UP_LANE_EXTRA: f32 = 4.0;

/// What links have in common if they share a down lane. The lanes are laid in this type's order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct DownBundle {
    end_row: Row,
    target: NodeId,
    side: LeftRight,
}

/// What links have in common if they share an up lane. The lanes are laid in this type's order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct UpBundle {
    header_row: Reverse<Row>,
    header: NodeId,
    /// The side of the lane, if `Choices` has fixed it.
    side: Option<LeftRight>,
}

impl Placer<'_> {
    pub fn add_down_lanes(&mut self, owner: NodeId, links: &[LinkId], outline: &mut Outline) {
        let mut bundles: BTreeMap<DownBundle, Vec<LinkId>> = BTreeMap::new();
        for &link in links {
            let bundle = DownBundle {
                end_row: self.placement.courses[link].end_row,
                target: self.input.target(link),
                side: self.side_going_down(link, outline),
            };
            bundles.entry(bundle).or_default().push(link);
        }
        for (bundle, links) in bundles {
            let offset = self.lay_down_lane(bundle, &links, outline);
            for link in links {
                self.placement.courses[link].down = Some(Lane { owner, offset });
                self.lanes_ending[bundle.end_row].push((link, bundle.side));
            }
        }
    }

    /// A link of a test keeps to its own side. Any other takes the side that it can reach without
    /// crossing its row, or else the nearer one.
    fn side_going_down(&self, link: LinkId, outline: &Outline) -> LeftRight {
        let source = self.input.source(link);
        if self.input.is_two_way(source) {
            return self.placement.courses[link].label_side;
        }
        if let Some(side) = self.input.choices.lane_side[link] {
            return side;
        }
        let is_left_free = self.is_outermost(source, LeftRight::Left, outline);
        let is_right_free = self.is_outermost(source, LeftRight::Right, outline);
        match (is_left_free, is_right_free) {
            (true, false) => LeftRight::Left,
            (false, true) => LeftRight::Right,
            // Back links prefer the left.
            (true, true) if self.input.leaving(source).len() == 1 => LeftRight::Right,
            _ => self.nearer_side(link, outline),
        }
    }

    fn nearer_side(&self, link: LinkId, outline: &Outline) -> LeftRight {
        let x = self.port_x(link);
        let row = outline.extent(self.source_row(link)).expect("a link's source is in the subtree of its lane's owner");
        if x - row.left < row.right - x { LeftRight::Left } else { LeftRight::Right }
    }

    /// Returns the lane's x. The highest link starts the lane, and the others join it on the way.
    fn lay_down_lane(&mut self, bundle: DownBundle, links: &[LinkId], outline: &mut Outline) -> f32 {
        let DownBundle { end_row, side, .. } = bundle;
        let highest = links.iter().copied().min_by_key(|&link| self.source_row(link)).expect("a bundle has a link");
        let source = self.input.source(highest);
        let first_row = self.input.row(source) + 1;
        let margin = self.input.spacing.lane;

        // The lane drops straight from the port, unless something is in the way.
        let port_x = self.port_x(highest);
        let mut x = port_x;
        if let Some(obstacle) = outline.outermost(first_row.down_to(end_row), side) {
            x = side.outer(port_x, obstacle + side.outward(margin));
        }

        // If the link has to go well out of its way, leaving by the side saves it a bend.
        let is_detour = x != port_x && (x - port_x).abs() + TOLERANCE > margin;
        if is_detour
            && self.input.is_two_way(source)
            && self.input.doors.lets_forward_link_out(side)
            && self.is_outermost(source, side, outline)
        {
            x = side.outer(x, self.source_end_without(highest, side) + side.outward(margin));
            self.leave_by_side(highest, side, x, outline);
        }

        for row in first_row.down_to(end_row) {
            outline.cover(row, Extent::at(x));
        }
        x
    }

    pub fn add_up_lanes(&mut self, owner: NodeId, links: &[LinkId], outline: &mut Outline) {
        let mut bundles: BTreeMap<UpBundle, Vec<LinkId>> = BTreeMap::new();
        for &link in links {
            let header = self.input.target(link);
            let bundle = UpBundle {
                header_row: Reverse(self.input.row(header)),
                header,
                side: self.input.choices.lane_side[link],
            };
            bundles.entry(bundle).or_default().push(link);
        }
        for (UpBundle { header, side, .. }, links) in bundles {
            let side = side.unwrap_or_else(|| self.side_going_up(header, &links, outline));
            // This is asked first, since the lane itself will lie beyond the header.
            let can_enter_by_side = self.input.doors.lets_in(side) && self.is_outermost(header, side, outline);
            let enters_by = if can_enter_by_side { Some(side) } else { None };
            let offset = self.lay_up_lane(header, &links, side, outline);
            for link in links {
                let course = &mut self.placement.courses[link];
                course.up = Some(Lane { owner, offset });
                course.enters_by = enters_by;
            }
        }
    }

    /// Back links run on the left, unless the header's left is taken or the right suits them better.
    fn side_going_up(&self, header: NodeId, links: &[LinkId], outline: &Outline) -> LeftRight {
        if !self.is_outermost(header, LeftRight::Right, outline) {
            return LeftRight::Left;
        }
        if !self.is_outermost(header, LeftRight::Left, outline) {
            return LeftRight::Right;
        }
        let all_start_on_right = links.iter().all(|&link| self.turns_up_from_right(link));
        let left_crossings = self.loop_exits_crossed(header, LeftRight::Left);
        let right_crossings = self.loop_exits_crossed(header, LeftRight::Right);
        if all_start_on_right || (links.len() == 1 && left_crossings > right_crossings) {
            LeftRight::Right
        } else {
            LeftRight::Left
        }
    }

    /// Whether a back link is the right link of a test.
    fn turns_up_from_right(&self, link: LinkId) -> bool {
        let course = &self.placement.courses[link];
        self.input.is_two_way(self.input.source(link)) && course.label_side == LeftRight::Right
    }

    /// Counts the lanes on one side that lead from tests in a loop to what follows it. The loop's back
    /// link would cross them if it went up on that side.
    fn loop_exits_crossed(&self, header: NodeId, side: LeftRight) -> usize {
        let bottom = self.input.ranking.loop_bottom[header].expect("the target of a back link is a header");
        let mut crossed = 0;
        for &(link, lane_side) in &self.lanes_ending[bottom] {
            let is_from_test = self.input.is_two_way(self.input.source(link));
            if is_from_test && self.source_row(link) >= self.input.row(header) && lane_side == side {
                crossed += 1;
            }
        }
        crossed
    }

    /// Returns the lane's x. The lowest link starts the lane, and the others join it on the way.
    fn lay_up_lane(&mut self, header: NodeId, links: &[LinkId], side: LeftRight, outline: &mut Outline) -> f32 {
        let top = self.input.row(header);
        let bottom = links.iter().map(|&link| self.source_row(link)).max().expect("a bundle has a link");
        let margin = side.outward(self.input.spacing.lane + UP_LANE_EXTRA);
        let (lowest, higher): (Vec<LinkId>, Vec<LinkId>) =
            links.iter().partition(|&&link| self.source_row(link) == bottom);
        for link in higher {
            if self.can_turn_up_from_side(link, side, outline) {
                // The lane is yet to be laid, and will pass outside this link's label.
                self.leave_by_side(link, side, self.source_end_without(link, side), outline);
            }
        }

        let x;
        if let [link] = lowest[..]
            && self.can_turn_up_from_side(link, side, outline)
        {
            // In the source's own row the lane need not clear the link's label, which moves too.
            let mut obstacle = self.source_end_without(link, side);
            if let Some(above) = outline.outermost(top.down_to(bottom - 1), side) {
                obstacle = side.outer(above, obstacle);
            }
            x = obstacle + margin;
            self.leave_by_side(link, side, x, outline);
        } else {
            x = outline.outermost(top.down_to(bottom), side).expect("the header is in the outline") + margin;
        }

        for row in top.down_to(bottom) {
            outline.cover(row, Extent::at(x));
        }
        x
    }

    /// Whether a back link can go straight out of its source's side, and not round its bottom corner.
    fn can_turn_up_from_side(&self, link: LinkId, side: LeftRight, outline: &Outline) -> bool {
        let source = self.input.source(link);
        let is_self_loop = source == self.input.target(link);
        let has_door = self.input.doors.lets_back_link_out(side);
        // Its label needs the place where another link's label would stick out from under the node.
        let reach = (self.source_end_without(link, side) - self.placement.x[source]).abs();
        let has_room_for_label = reach < self.placement.half_width(source) + TOLERANCE;
        !is_self_loop && has_door && has_room_for_label && self.is_outermost(source, side, outline)
    }

    fn port_x(&self, link: LinkId) -> f32 {
        self.placement.x[self.input.source(link)] + self.placement.courses[link].port
    }

    fn source_row(&self, link: LinkId) -> Row {
        self.input.row(self.input.source(link))
    }
}
