//! Each node goes in the highest row that six rules allow. The first is enough to make the forward
//! links point down, and the others make the picture read like the source.
//!
//! 1. A node is below its predecessors.
//! 2. Code that nothing leads to is below the node that comes before it.
//! 3. The exit is below every node that comes before it.
//! 4. Whatever a loop leads to is below the whole loop.
//! 5. The code after a loop is below the loop's side exits, such as a `return` that ends its body.
//! 6. The code after a test is below a lone early exit, which would otherwise need a column of its own.
//!
//! Rules 3 to 5 hold only with `LoopExit::Below`.
//!
//! ```text
//!     rule 1 alone        with rule 4
//!
//!       while               while ---.
//!       /   \                 |      |
//!     body  after           body     |
//!                                    |
//!                           after <--'
//! ```
//!
//! The rules cannot be separate passes, because they feed one another: a node that one rule pushes
//! down takes its successors with it, which deepens the loop around them, which pushes down what
//! follows that loop. But each rule only ever keeps a node below one that is earlier in the
//! topological order. So a single sweep in that order, with all the rules at each step, reads only
//! rows that are final.

use index_vec::{IndexVec, index_vec};

use super::loops::{Effort, LoopRange};
use super::order::{ForwardGraph, Position, TopologicalOrder};
use crate::picture::layout::ranking::{LoopExit, Row};
use crate::picture::layout::topology::{Link, NodeId};

/// `Ranking` describes these fields.
pub struct AssignedRows {
    pub row: IndexVec<NodeId, Row>,
    pub loop_bottom: IndexVec<NodeId, Option<Row>>,
    pub kept_below: Vec<Link>,
}

pub fn assign_rows(
    forward: &ForwardGraph,
    order: &TopologicalOrder,
    loops: &[LoopRange],
    exit: Option<NodeId>,
    loop_exit: LoopExit,
    effort: Effort,
) -> AssignedRows {
    let mut sweep = RowSweep::new(forward, order, loop_exit, effort);
    let mut loops = loops.iter().peekable();
    for (position, &node) in order.node_at.iter_enumerated() {
        sweep.keep_unreachable_below_previous(position);
        if Some(node) == exit {
            sweep.keep_exit_below_all(node);
        }
        // The node's own row is now final. What remains is its effect on later nodes.
        sweep.note_if_lowest(node);
        sweep.keep_successors_below(node);
        sweep.keep_rest_below_early_exit(node, exit);
        sweep.keep_after_loop_below_side_exit(node);
        while let Some(&range) = loops.next_if(|range| range.last == position) {
            sweep.close_loop(range);
        }
    }
    debug_assert!(loops.next().is_none(), "loops are sorted by where they end");
    AssignedRows { row: sweep.row, loop_bottom: sweep.loop_bottom, kept_below: sweep.kept_below }
}

struct RowSweep<'a> {
    forward: &'a ForwardGraph,
    order: &'a TopologicalOrder,
    loop_exit: LoopExit,
    effort: Effort,
    /// The row of each node. Until the sweep reaches a node, this is the highest row that is still open to it.
    row: IndexVec<NodeId, Row>,
    loop_bottom: IndexVec<NodeId, Option<Row>>,
    kept_below: Vec<Link>,
    /// The lowest of the nodes that the sweep has passed.
    lowest: Option<NodeId>,
    /// A node on a way out of a loop has here the node to which the loop's own header exits.
    after_loop: IndexVec<NodeId, Option<NodeId>>,
    /// An early exit has here the other successor of its test.
    after_exit: IndexVec<NodeId, Option<NodeId>>,
}

impl<'a> RowSweep<'a> {
    fn new(forward: &'a ForwardGraph, order: &'a TopologicalOrder, loop_exit: LoopExit, effort: Effort) -> Self {
        let node_count = order.node_at.len();
        Self {
            forward,
            order,
            loop_exit,
            effort,
            row: index_vec![Row::FIRST; node_count],
            loop_bottom: index_vec![None; node_count],
            kept_below: Vec::new(),
            lowest: None,
            after_loop: index_vec![None; node_count],
            after_exit: index_vec![None; node_count],
        }
    }

    /// Applies rule 1.
    fn keep_successors_below(&mut self, node: NodeId) {
        for &successor in &self.forward.successors[node] {
            self.row[successor] = self.row[successor].max(self.row[node] + 1);
        }
    }

    /// Applies rule 2. Without it, dead code would float up beside the entry.
    fn keep_unreachable_below_previous(&mut self, position: Position) {
        let node = self.order.node_at[position];
        if position > 0 && self.forward.predecessor_count[node] == 0 {
            self.keep_below(self.order.node_at[position - 1], node);
        }
    }

    /// Applies rule 3.
    fn keep_exit_below_all(&mut self, exit: NodeId) {
        if self.loop_exit == LoopExit::Below
            && let Some(lowest) = self.lowest
        {
            self.keep_below(lowest, exit);
        }
    }

    fn note_if_lowest(&mut self, node: NodeId) {
        if self.lowest.is_none_or(|lowest| self.row[node] >= self.row[lowest]) {
            self.lowest = Some(node);
        }
    }

    /// The sweep has reached the end of a loop, so the loop's depth is known.
    fn close_loop(&mut self, range: LoopRange) {
        // With no effort left, the last node stands for the whole body.
        let first = if self.effort.spend_on(range) { range.header } else { range.last };
        let body = &self.order.node_at[first..=range.last].raw;
        let deepest = body.iter().copied().max_by_key(|&node| self.row[node]).expect("a loop has a node");
        self.loop_bottom[self.order.node_at[range.header]] = Some(self.row[deepest]);
        if self.loop_exit == LoopExit::Below {
            self.keep_ways_out_below_loop(range, body, deepest);
        }
    }

    /// Applies rule 4, and marks the start of each way out for rule 5.
    fn keep_ways_out_below_loop(&mut self, range: LoopRange, body: &[NodeId], deepest: NodeId) {
        let header = self.order.node_at[range.header];
        let after_loop = self.forward.successors[header].iter().copied().find(|&to| self.is_later(to, range.last));
        for &node in body {
            for &successor in &self.forward.successors[node] {
                if self.is_later(successor, range.last) {
                    self.after_loop[successor] = self.after_loop[successor].or(after_loop);
                    self.keep_below(deepest, successor);
                }
            }
        }
    }

    /// Applies rule 5. Without it a side exit would share a row with the code after the loop and push
    /// it off the axis, and a program of many such loops would drift sideways.
    fn keep_after_loop_below_side_exit(&mut self, node: NodeId) {
        let Some(after_loop) = self.after_loop[node] else { return };
        if !self.is_later(after_loop, self.order.position_of[node]) {
            return;
        }
        for &successor in &self.forward.successors[node] {
            self.after_loop[successor] = self.after_loop[successor].or(Some(after_loop));
        }
        self.keep_below(node, after_loop);
    }

    /// Applies rule 6. At a test it notes the early exit, and at that exit, whose row is then final, it pushes.
    fn keep_rest_below_early_exit(&mut self, node: NodeId, exit: Option<NodeId>) {
        if let Some(rest) = self.after_exit[node] {
            self.keep_below(node, rest);
        }
        let [first, second] = self.forward.successors[node][..] else { return };
        let (early, rest) =
            if self.is_later(second, self.order.position_of[first]) { (first, second) } else { (second, first) };
        let only_exits = |node: NodeId| matches!(self.forward.successors[node][..], [only] if Some(only) == exit);
        let is_lone = self.forward.predecessor_count[early] == 1 && only_exits(early) && !self.forward.goes_back[early];
        if is_lone && !only_exits(rest) && Some(rest) != exit {
            self.after_exit[early] = Some(rest);
        }
    }

    /// Pushes `lower` down if it is not yet below `upper`, and then records the pair.
    fn keep_below(&mut self, upper: NodeId, lower: NodeId) {
        debug_assert!(self.is_later(lower, self.order.position_of[upper]), "a rule pushes only later nodes");
        if self.row[lower] <= self.row[upper] {
            self.row[lower] = self.row[upper] + 1;
            self.kept_below.push(Link { from: upper, to: lower });
        }
    }

    fn is_later(&self, node: NodeId, than: Position) -> bool {
        self.order.position_of[node] > than
    }
}
