//! The vertical runs of edges that skip rows or go back. A lane passes outside the subtree that
//! owns it, and edges with one target share it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::shape::Shape;
use super::{Hand, LABEL_GAP, Lane, Placer};

/// The edges whose lanes one node owns.
#[derive(Clone, Default)]
pub struct Owned {
    down: Vec<usize>,
    up: Vec<usize>,
}

impl Placer<'_> {
    /// Sets where each edge stops going down, and lists the lanes by their owner.
    pub(super) fn assign_lanes(&mut self) -> Vec<Owned> {
        let (row, exit) = (&self.ranking.row, self.topology.exit);
        let many_exits = self.topology.edges.iter().filter(|&&(_, to)| Some(to) == exit).count() > 3;
        let mut owned = vec![Owned::default(); self.topology.nodes + 1];
        for (edge, &(from, to)) in self.topology.edges.iter().enumerate() {
            let (mut end_row, mut owner) = (row[to] - 1, from);
            if self.ranking.is_back[edge] {
                let top = self.tree.common_ancestor(from, to);
                owned[top].up.push(edge);
                // It passes under the rest of its loop if it can get there, and so crosses nothing.
                let bottom = self.ranking.loop_bottom[to].max(row[from]);
                end_row = if top == to && from != to && bottom < self.tree.fence[from] { bottom } else { row[from] };
            } else if end_row > row[from] {
                let top = self.tree.common_ancestor(from, to);
                let joins_the_rest = many_exits && Some(to) == exit && end_row > row[from] + 2;
                owner = if joins_the_rest { top } else { self.tree.lane_owner(from, top, end_row) };
            }
            self.result.plans[edge].end_row = end_row;
            owned[owner].down.extend((end_row > row[from]).then_some(edge));
        }
        owned
    }

    /// Short lanes first, so that longer ones pass outside them.
    pub(super) fn add_lanes(&mut self, owner: usize, owned: &Owned, shape: &mut Shape) {
        let mut bundles: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for &edge in &owned.down {
            let key = (self.result.plans[edge].end_row, self.topology.edges[edge].1, self.hand_down(edge, shape));
            bundles.entry(key).or_default().push(edge);
        }
        for ((end_row, _, hand), edges) in bundles {
            self.lane_down(owner, &edges, end_row, hand, shape);
        }
        let mut bundles: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for &edge in &owned.up {
            let to = self.topology.edges[edge].1;
            bundles.entry((Reverse(self.ranking.row[to]), to)).or_default().push(edge);
        }
        for ((_, to), edges) in bundles {
            self.lane_up(owner, &edges, to, shape);
        }
    }

    fn hand_down(&self, edge: usize, shape: &Shape) -> Hand {
        let from = self.topology.edges[edge].0;
        if self.is_two_way(from) {
            return self.result.plans[edge].label_hand;
        }
        let x = self.result.x[from] + self.result.plans[edge].port;
        let (left, right) = shape.row(self.ranking.row[from]).unwrap_or((x, x));
        let is_outermost = |hand| self.is_outermost(from, hand, shape);
        match (is_outermost(Hand::Left), is_outermost(Hand::Right)) {
            (true, false) => Hand::Left,
            (false, true) => Hand::Right,
            (true, true) if self.ranking.leaving[from].len() == 1 => Hand::Right,
            _ if x - left < right - x => Hand::Left,
            _ => Hand::Right,
        }
    }

    fn lane_down(&mut self, owner: usize, edges: &[usize], end_row: usize, hand: Hand, shape: &mut Shape) {
        let source = |edge: usize| self.topology.edges[edge].0;
        let first =
            edges.iter().copied().min_by_key(|&edge| self.ranking.row[source(edge)]).expect("a bundle has an edge");
        let (from, top) = (source(first), self.ranking.row[source(first)]);
        let port = self.result.x[from] + self.result.plans[first].port;
        let beyond = |x: f32| x + hand.sign() * self.spacing.lane;
        let mut x = shape.edge(top + 1..=end_row, hand).map_or(port, |edge| hand.outer(port, beyond(edge)));
        let is_blocked = x != port && (x - port).abs() + 0.5 > self.spacing.lane;
        if is_blocked && self.is_two_way(from) && self.is_outermost(from, hand, shape) {
            x = hand.outer(x, beyond(self.end_without(from, first, hand)));
            self.leave_by_side(first, hand, x, shape);
        }
        (top + 1..=end_row).for_each(|row| shape.cover(row, x, x));
        for &edge in edges {
            self.result.plans[edge].down = Some(Lane { anchor: owner, offset: x });
            self.lanes_ending.entry(end_row).or_default().extend((!self.ranking.is_back[edge]).then_some(edge));
        }
    }

    fn lane_up(&mut self, owner: usize, edges: &[usize], to: usize, shape: &mut Shape) {
        let hand = self.hand_up(edges, to, shape);
        let bottom = edges.iter().map(|&edge| self.result.plans[edge].end_row).max().unwrap_or(0);
        let top = self.ranking.row[to];
        let enters_by = self.is_outermost(to, hand, shape).then_some(hand);
        let from = self.topology.edges[edges[0]].0;
        let side = self.end_without(from, edges[0], hand);
        let has_room_for_label = (side - self.result.x[from]).abs() < self.result.sizes[from].width / 2.0 + 0.5;
        let is_last = edges.len() == 1 && from != to && self.ranking.row[from] == bottom;
        let leaves_by_side = is_last && has_room_for_label && self.is_outermost(from, hand, shape);
        let outermost = if leaves_by_side {
            shape.edge(top..=bottom - 1, hand).map_or(side, |edge| hand.outer(edge, side))
        } else {
            shape.edge(top..=bottom, hand).unwrap_or(0.0)
        };
        let x = outermost + hand.sign() * (self.spacing.lane + 4.0);
        if leaves_by_side {
            self.leave_by_side(edges[0], hand, x, shape);
        }
        (top..=bottom).for_each(|row| shape.cover(row, x, x));
        for &edge in edges {
            let plan = &mut self.result.plans[edge];
            (plan.up, plan.enters_by) = (Some(Lane { anchor: owner, offset: x }), enters_by);
        }
    }

    /// Back edges run on the left, unless the header's left is taken or the right suits them better.
    fn hand_up(&self, edges: &[usize], to: usize, shape: &Shape) -> Hand {
        let starts_on_right = |&edge: &usize| {
            let (from, plan) = (self.topology.edges[edge].0, &self.result.plans[edge]);
            self.is_two_way(from) && plan.label_hand == Hand::Right && plan.down.is_none()
        };
        // Lanes from tests in the loop to what follows it, which a back edge on their side would cross.
        let after_loop = self.result.plans[edges[0]].end_row;
        let crossings = |hand| {
            let is_inside = |edge: usize| self.ranking.row[self.topology.edges[edge].0] >= self.ranking.row[to];
            let is_in_the_way = |&&edge: &&usize| is_inside(edge) && self.result.plans[edge].leaves_by == Some(hand);
            self.lanes_ending.get(&after_loop).map_or(0, |lanes| lanes.iter().filter(is_in_the_way).count())
        };
        let suits_right = edges.iter().all(starts_on_right) || crossings(Hand::Left) > crossings(Hand::Right);
        let is_free = |hand| self.is_outermost(to, hand, shape);
        if is_free(Hand::Right) && (!is_free(Hand::Left) || suits_right) { Hand::Right } else { Hand::Left }
    }

    fn leave_by_side(&mut self, edge: usize, hand: Hand, lane: f32, shape: &mut Shape) {
        let from = self.topology.edges[edge].0;
        self.result.plans[edge].leaves_by = Some(hand);
        let label_reach = self.result.sizes[from].width / 2.0 + LABEL_GAP + self.labels[edge].width;
        let end = hand.outer(lane, self.result.x[from] + hand.sign() * label_reach);
        shape.cover(self.ranking.row[from], end, end);
        self.taken_sides.insert((from, hand));
    }

    /// Where a node and the labels under it end, once `edge` no longer leaves by the bottom.
    fn end_without(&self, node: usize, edge: usize, hand: Hand) -> f32 {
        let others = self.ranking.leaving[node]
            .iter()
            .filter(|&&other| other != edge && self.result.plans[other].label_hand == hand);
        let ends =
            others.map(|&other| self.result.plans[other].port + hand.sign() * (LABEL_GAP + self.labels[other].width));
        self.result.x[node]
            + ends.fold(hand.sign() * self.result.sizes[node].width / 2.0, |outer, end| hand.outer(outer, end))
    }

    /// Whether nothing lies beyond the node on that side of its row, so far.
    fn is_outermost(&self, node: usize, hand: Hand, shape: &Shape) -> bool {
        let own = self.result.x[node] + hand.end_of(self.reach[node]);
        let ends_row = shape.row(self.ranking.row[node]).is_some_and(|extent| (hand.end_of(extent) - own).abs() < 0.5);
        ends_row && !self.taken_sides.contains(&(node, hand))
    }

    fn is_two_way(&self, node: usize) -> bool {
        self.ranking.leaving[node].len() == 2
    }
}
