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
use rustc_hash::FxHashSet;

use super::choices::Choices;
use super::coordinates::Layout;
use super::doors::Doors;
use super::geometry::{Rect, Size};
use super::input::Input;
use super::left_right::LeftRight;
use super::placement::Placement;
use super::ranking::Ranking;
use super::spacing::Spacing;
use super::topology::{LinkId, NodeId, Topology};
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
    /// So many more links may be laid out.
    effort: usize,
    /// This is what its attempts have cost, in the units of `limits::SLIDE_EFFORT`.
    cost: usize,
}

/// Lays out one graph with one ranking, as often as it is asked to and with whatever sizes.
pub struct Untangler<'a> {
    topology: &'a Topology,
    ranking: &'a Ranking,
    /// The searches may cost so much more. Once it is spent, the choices of the last search are used as they are.
    budget: usize,
    last_choices: Option<Choices>,
}

impl<'a> Untangler<'a> {
    /// The first layout gets its search whatever the `budget`, which is in the units of `limits::SLIDE_EFFORT`.
    pub fn new(topology: &'a Topology, ranking: &'a Ranking, budget: usize) -> Self {
        assert_eq!(ranking.row.len(), topology.node_count, "the ranking is of this graph");
        Self { topology, ranking, budget, last_choices: None }
    }

    /// `nodes` and `labels` are the sizes of the nodes and of the links' labels. A node with more than
    /// two links may come back wider than it was given.
    pub fn lay_out(
        &mut self,
        nodes: &IndexVec<NodeId, Size>,
        labels: &IndexVec<LinkId, Size>,
        spacing: Spacing,
        doors: Doors,
    ) -> Layout {
        let Self { topology, ranking, .. } = *self;
        assert_eq!(nodes.len(), topology.node_count, "every node has a size");
        assert_eq!(labels.len(), topology.links.len(), "every link has a label, if only an empty one");
        let usual = Choices::usual(topology, ranking);
        let mut input = Input { topology, ranking, choices: &usual, labels, spacing, doors };
        match &self.last_choices {
            Some(last) if self.budget == 0 => input.choices = last,
            _ if topology.links.len() > limits::UNTANGLED_LINKS => {}
            _ => {
                let mut search = Search { input, sizes: nodes, effort: limits::UNTANGLING_EFFORT, cost: 0 };
                let mut best = search.attempt(usual.clone());
                while let Some(better) = search.improve(&best) {
                    best = better;
                }
                self.budget = self.budget.saturating_sub(search.cost);
                self.last_choices = Some(best.choices);
                return best.layout;
            }
        }
        route::route(input, &place::place(input, nodes))
    }
}

impl Search<'_> {
    fn attempt(&mut self, choices: Choices) -> Attempt {
        let input = Input { choices: &choices, ..self.input };
        self.effort = self.effort.saturating_sub(input.topology.links.len());
        let placement = place::place(input, self.sizes);
        let layout = route::route(input, &placement);
        let crossings = find_crossings(input, &layout);
        let links = input.topology.links.len();
        self.cost += links * (limits::LINK_COST + links);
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

    /// This is `None` once the effort is spent.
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

/// A test is its own nearest test. Any other node has a test that it is in an arm of, if there is one.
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
    let (mut places, mut crossings) = (FxHashSet::default(), Vec::new());
    for &(first, across) in &level {
        for &(second, down) in &upright {
            let place = (down.min_x(), across.min_y());
            let is_inside = across.min_x() < place.0
                && place.0 < across.max_x()
                && down.min_y() < place.1
                && place.1 < down.max_y();
            let end_of = |link: LinkId| (input.target(link), layout.routes[link].points.last());
            if is_inside && end_of(first) != end_of(second) && places.insert([place.0, place.1].map(f32::to_bits)) {
                crossings.push([first, second]);
            }
        }
    }
    crossings
}
