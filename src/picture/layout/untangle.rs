//! The usual choices draw most programs without a crossing. Where links do cross, a local search tries the
//! other choices that bear on those links: first one at a time, then in pairs. It keeps a change only if
//! fewer links cross, and starts again from there, until none cross or its effort is spent.
//!
//! ```text
//!     .--> head --.                .--> head --.
//!     |     |     |                |     |     |
//!     | .- test   |                |    test --+
//!     | |   |     |       =>       |     |     |      the test's links are swapped
//!     '-|- body   |                '--- body   |
//!       |         |                            |
//!       '-> exit <'                     exit <-'
//! ```

use index_vec::{IndexVec, index_vec};

use super::choices::Choices;
use super::coordinates::Layout;
use super::geometry::{Rect, Size};
use super::input::Input;
use super::left_right::LeftRight;
use super::placement::Placement;
use super::topology::{LinkId, NodeId};
use super::{place, route};
use crate::limits;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    /// All back links to a header take their lane on this side.
    MoveLoop(NodeId, LeftRight),
    MoveLane(LinkId, LeftRight),
    /// A link of a switch becomes the outermost on this side, and so does its lane.
    MovePort(LinkId, LeftRight),
    SwapLinks(NodeId),
}

struct Attempt {
    choices: Choices,
    placement: Placement,
    layout: Layout,
    crossings: Vec<[LinkId; 2]>,
}

struct Search<'a> {
    input: Input<'a>,
    sizes: &'a IndexVec<NodeId, Size>,
    /// How many more links may be laid out.
    effort: usize,
}

pub fn lay_out_with_few_crossings(input: Input, sizes: &IndexVec<NodeId, Size>) -> Layout {
    if input.topology.links.len() > limits::UNTANGLED_LINKS {
        return route::route(input, &place::place(input, sizes));
    }
    let mut search = Search { input, sizes, effort: limits::UNTANGLING_EFFORT };
    let mut best = search.attempt(input.choices.clone());
    while let Some(better) = search.improve(&best) {
        best = better;
    }
    best.layout
}

impl Search<'_> {
    fn attempt(&mut self, choices: Choices) -> Attempt {
        let input = Input { choices: &choices, ..self.input };
        self.effort = self.effort.saturating_sub(input.topology.links.len());
        let placement = place::place(input, self.sizes);
        let layout = route::route(input, &placement);
        let crossings = find_crossings(input, &layout);
        Attempt { choices, placement, layout, crossings }
    }

    fn improve(&mut self, best: &Attempt) -> Option<Attempt> {
        let mut no_worse = Vec::new();
        for change in self.changes_for(best) {
            let attempt = self.try_change(best, change)?;
            if attempt.crossings.len() < best.crossings.len() {
                return Some(attempt);
            }
            if attempt.crossings.len() <= best.crossings.len() + 1 {
                no_worse.push(attempt);
            }
        }
        for first in &no_worse {
            for change in self.changes_for(first) {
                let attempt = self.try_change(first, change)?;
                if attempt.crossings.len() < best.crossings.len() {
                    return Some(attempt);
                }
            }
        }
        None
    }

    /// `None` once the effort is spent.
    fn try_change(&mut self, from: &Attempt, change: Change) -> Option<Attempt> {
        if self.effort == 0 {
            return None;
        }
        let mut choices = from.choices.clone();
        match change {
            Change::SwapLinks(node) => choices.leaving[node].reverse(),
            Change::MoveLane(link, side) => choices.lane_side[link] = Some(side),
            Change::MovePort(link, side) => {
                let links = &mut choices.leaving[self.input.source(link)];
                links.retain(|each| *each != link);
                links.insert(if side == LeftRight::Left { 0 } else { links.len() }, link);
                choices.lane_side[link] = Some(side);
            }
            Change::MoveLoop(header, side) => {
                for link in self.input.topology.links.indices() {
                    if self.input.is_back(link) && self.input.target(link) == header {
                        choices.lane_side[link] = Some(side);
                    }
                }
            }
        }
        Some(self.attempt(choices))
    }

    /// Those that keep the order of the links come first.
    fn changes_for(&self, attempt: &Attempt) -> Vec<Change> {
        let input = self.input;
        let mut changes = Vec::new();
        if attempt.crossings.is_empty() {
            return changes;
        }
        let nearest_test = nearest_tests(input);
        for &link in attempt.crossings.iter().flatten() {
            let source = input.source(link);
            changes.extend(
                nearest_test[source].filter(|&test| !has_arms_side_by_side(input, test)).map(Change::SwapLinks),
            );
            let course = &attempt.placement.courses[link];
            let Some(lane) = course.up.or(course.down) else { continue };
            let is_on_left = attempt.placement.lane_x(lane) < attempt.placement.x[source] + course.port;
            let other_side = if is_on_left { LeftRight::Right } else { LeftRight::Left };
            if input.leaving(source).len() > 2 {
                changes.extend([LeftRight::Left, LeftRight::Right].map(|side| Change::MovePort(link, side)));
            }
            if input.is_back(link) {
                changes.push(Change::MoveLoop(input.target(link), other_side));
            }
            if input.is_back(link) || !input.is_two_way(source) {
                changes.push(Change::MoveLane(link, other_side));
            }
        }
        changes.sort();
        changes.dedup();
        changes
    }
}

/// Of two such arms, the true one stays on the left.
fn has_arms_side_by_side(input: Input, test: NodeId) -> bool {
    let [left, right] = input.leaving(test)[..] else { return false };
    !input.is_back(left) && input.row(input.target(left)) == input.row(input.target(right))
}

/// For a test, itself. For any other node, a test that it is in an arm of, if there is one.
fn nearest_tests(input: Input) -> IndexVec<NodeId, Option<NodeId>> {
    let mut nearest = index_vec![None; input.topology.node_count];
    for &node in &input.ranking.order {
        if input.is_two_way(node) {
            nearest[node] = Some(node);
        }
        for &link in input.leaving(node).iter().filter(|&&link| !input.is_back(link)) {
            nearest[input.target(link)] = nearest[node];
        }
    }
    nearest
}

/// Links to one target may meet, since they join. Links that share a lane cross another only once.
fn find_crossings(input: Input, layout: &Layout) -> Vec<[LinkId; 2]> {
    let (mut level, mut upright) = (Vec::new(), Vec::new());
    for (link, route) in layout.routes.iter_enumerated() {
        for ends in route.points.windows(2) {
            let piece = Rect::from_points(ends);
            if piece.width() > piece.height() { &mut level } else { &mut upright }.push((link, piece));
        }
    }
    let (mut places, mut crossings) = (Vec::new(), Vec::new());
    for &(first, across) in &level {
        for &(second, down) in &upright {
            let place = (down.min_x(), across.min_y());
            let is_inside = across.min_x() < place.0
                && place.0 < across.max_x()
                && down.min_y() < place.1
                && place.1 < down.max_y();
            let ends = [first, second].map(|link| layout.routes[link].points.last());
            let is_joining = input.target(first) == input.target(second) && ends[0] == ends[1];
            if is_inside && !is_joining && !places.contains(&place) {
                places.push(place);
                crossings.push([first, second]);
            }
        }
    }
    crossings
}
