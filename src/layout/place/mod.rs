//! A column for each node, and a way round the nodes for each edge.
//!
//! From the leaves of the dominator tree up, a node is put above its subtrees: branches side by
//! side, and what follows them back on the node's own axis.

mod lanes;
mod shape;
mod tree;

use std::collections::{BTreeMap, BTreeSet};

use super::{Ranking, Size, Spacing, Topology};
use shape::Shape;
use tree::Tree;

/// Between an edge and its label.
pub const LABEL_GAP: f32 = 6.0;
/// Between two edges that leave one node, and from the outer one to the corner.
const PORT_GAP: f32 = 16.0;

pub struct Placement {
    /// The centre of each node.
    pub x: Vec<f32>,
    pub sizes: Vec<Size>,
    pub plans: Vec<Plan>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hand {
    Left,
    #[default]
    Right,
}

/// The way of one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan {
    /// Where it leaves the bottom of its source, from the centre.
    pub port: f32,
    pub label_hand: Hand,
    /// It leaves by this side instead.
    pub leaves_by: Option<Hand>,
    /// It stops going down in the gap below this row.
    pub end_row: usize,
    pub down: Option<Lane>,
    pub up: Option<Lane>,
    /// A back edge enters by this side, or else from the top.
    pub enters_by: Option<Hand>,
}

/// A vertical run, held relative to a node so that it moves with it.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub anchor: usize,
    pub offset: f32,
}

struct Placer<'a> {
    topology: &'a Topology,
    ranking: &'a Ranking,
    labels: &'a [Size],
    spacing: Spacing,
    tree: Tree,
    /// How far each node and the labels under it reach from its centre.
    reach: Vec<(f32, f32)>,
    /// Sides of nodes by which an edge leaves.
    taken_sides: BTreeSet<(usize, Hand)>,
    /// Forward edges with a lane so far, by the row below which it ends.
    lanes_ending: BTreeMap<usize, Vec<usize>>,
    result: Placement,
}

pub fn place(topology: &Topology, ranking: &Ranking, sizes: &[Size], labels: &[Size], spacing: Spacing) -> Placement {
    let root = topology.nodes;
    let result =
        Placement { x: vec![0.0; root + 1], sizes: sizes.to_vec(), plans: vec![Plan::default(); labels.len()] };
    let mut placer = Placer {
        topology,
        ranking,
        labels,
        spacing,
        tree: Tree::new(topology, ranking),
        reach: vec![(0.0, 0.0); root],
        taken_sides: BTreeSet::new(),
        lanes_ending: BTreeMap::new(),
        result,
    };
    let lanes = placer.assign_lanes();
    let mut shapes: Vec<Shape> = std::iter::repeat_with(Shape::default).take(root + 1).collect();
    for node in ranking.order.iter().copied().rev().chain([root]) {
        let mut shape = Shape::default();
        for band in std::mem::take(&mut placer.tree.bands[node]) {
            let band = placer.side_by_side(band.iter().map(|&child| std::mem::take(&mut shapes[child])).collect());
            placer.add_below(&mut shape, band);
        }
        shape.nodes.push(node);
        if node != root {
            placer.add_node(node, &mut shape);
        }
        placer.add_lanes(node, &lanes[node], &mut shape);
        shapes[node] = shape;
    }
    placer.result
}

impl Placer<'_> {
    /// Centred as a group; but a branch much longer than the rest is the main line, and stays on the axis.
    fn side_by_side(&mut self, branches: Vec<Shape>) -> Shape {
        let total: usize = branches.iter().map(|branch| branch.nodes.len()).sum();
        let main = branches.iter().position(|branch| branch.nodes.len() >= 4 * (total - branch.nodes.len()).max(1));
        let (mut all, mut shifts) = (Shape::default(), Vec::new());
        for (at, mut branch) in branches.into_iter().enumerate() {
            let clear = all.contact(&branch).map_or(0.0, |(_, right)| right + self.spacing.across);
            if main == Some(at) {
                all.shift(-clear, &mut self.result.x);
            } else {
                branch.shift(clear, &mut self.result.x);
            }
            shifts.push(clear);
            all.absorb(branch);
        }
        if main.is_none() {
            all.shift(-shifts[shifts.len() - 1] / 2.0, &mut self.result.x);
        }
        all
    }

    /// On the axis if there is room, and otherwise as near to it as can be.
    fn add_below(&mut self, shape: &mut Shape, mut band: Shape) {
        if let Some((left, right)) = shape.contact(&band) {
            let (left, right) = (left - self.spacing.lane, right + self.spacing.lane);
            if left < 0.0 && right > 0.0 {
                band.shift(if -left < right { left } else { right }, &mut self.result.x);
            }
        }
        shape.absorb(band);
    }

    fn add_node(&mut self, node: usize, shape: &mut Shape) {
        let edges = &self.ranking.leaving[node];
        match edges[..] {
            [first, second] => self.two_ports(node, [first, second]),
            [_, _, ..] => self.many_ports(node),
            _ => {}
        }
        let half = self.result.sizes[node].width / 2.0;
        let ends = edges.iter().map(|&edge| {
            let Plan { port, label_hand, .. } = self.result.plans[edge];
            port + label_hand.sign() * (LABEL_GAP + self.labels[edge].width)
        });
        self.reach[node] = ends.fold((-half, half), |(left, right), end| (left.min(end), right.max(end)));
        shape.cover(self.ranking.row[node], self.reach[node].0, self.reach[node].1);
    }

    /// Each port is as near above its child as the node's width allows, with the labels outside.
    fn two_ports(&mut self, node: usize, edges: [usize; 2]) {
        let furthest = (self.result.sizes[node].width / 2.0 - PORT_GAP).max(PORT_GAP / 2.0);
        let above_child = edges.map(|edge| {
            let to = self.topology.edges[edge].1;
            let is_child = self.tree.parent[to] == node && self.ranking.row[to] == self.ranking.row[node] + 1;
            let goes_on_alone = !self.ranking.is_back[edge] && edges.iter().any(|&other| self.ranking.is_back[other]);
            is_child.then(|| self.result.x[to]).or(goes_on_alone.then_some(0.0))
        });
        // A port that cannot be above its child stays near the middle, and keeps the labels under the node.
        let port = |x: f32| if x.abs() <= furthest { x } else { x.signum() * furthest.min(PORT_GAP) };
        let ports = match above_child.map(|x| x.map(port)) {
            [Some(left), Some(right)] if right - left >= PORT_GAP => [left, right],
            [Some(left), None] if left + PORT_GAP <= furthest => [left, left + PORT_GAP],
            [None, Some(right)] if right - PORT_GAP >= -furthest => [right - PORT_GAP, right],
            _ => [-PORT_GAP / 2.0, PORT_GAP / 2.0],
        };
        for ((edge, port), hand) in edges.into_iter().zip(ports).zip([Hand::Left, Hand::Right]) {
            (self.result.plans[edge].port, self.result.plans[edge].label_hand) = (port, hand);
        }
    }

    fn many_ports(&mut self, node: usize) {
        let edges = &self.ranking.leaving[node];
        let stride = |edge: usize| self.labels[edge].width + PORT_GAP;
        let span: f32 = edges[..edges.len() - 1].iter().map(|&edge| stride(edge)).sum();
        let size = &mut self.result.sizes[node];
        size.width = size.width.max(span + 2.0 * PORT_GAP);
        let mut port = -span / 2.0;
        for &edge in edges {
            self.result.plans[edge].port = port;
            port += stride(edge);
        }
    }
}

impl Hand {
    pub fn sign(self) -> f32 {
        self.end_of((-1.0, 1.0))
    }

    fn end_of(self, (left, right): (f32, f32)) -> f32 {
        if self == Self::Left { left } else { right }
    }

    fn outer(self, first: f32, second: f32) -> f32 {
        self.end_of((first.min(second), first.max(second)))
    }
}
