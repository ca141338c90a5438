//! Compares the shape of two graphs whose statements cannot be compared.
//!
//! Both are reduced to their forks, and walked side by side from their entries. A compiler may turn a test
//! round, so the order of a fork's edges says little. Instead each fork gets a colour for what lies one step
//! ahead of it, then two steps, and so on; this is colour refinement. An edge is paired with the one whose
//! colours agree for longest. A difference is a pair of forks whose edges cannot be paired.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::skeleton::{Skeleton, Successors};
use crate::cfg::Cfg;
use crate::ir::BlockId;
use crate::limits;

#[derive(Debug)]
pub struct ShapeComparison {
    /// How many of the old graph's statements the new one has too, and how many the old one has in all.
    pub shared_statements: (usize, usize),
    /// The number of forks in the old graph and in the new one.
    pub fork_counts: (usize, usize),
    /// The shapes are the same only if a pair of forks may stand for an `&&` or an `||`.
    pub needs_short_circuits: bool,
    pub differences: Vec<ShapeDifference>,
}

/// Two forks or statements in the same place, or the two entry markers, and where each leads.
#[derive(Debug)]
pub struct ShapeDifference {
    pub old: BlockId,
    pub new: BlockId,
    /// If this is set, the difference is about this outcome of the old test alone.
    pub outcome: Option<bool>,
    pub after_old: Successors,
    pub after_new: Successors,
}

/// The colour of each node after each round.
type Colours = IndexVec<BlockId, Vec<usize>>;

impl ShapeComparison {
    pub fn of(old: &Cfg, new: &Cfg, shared_statements: (usize, usize)) -> Self {
        let (mut old, mut new) = (Skeleton::of(old), Skeleton::of(new));
        let fork_counts = (old.fork_count(), new.fork_count());
        let mut differences = walk(&old, &new);
        let mut needs_short_circuits = false;
        if !differences.is_empty() && fork_counts.0 != fork_counts.1 {
            old.join_short_circuits();
            new.join_short_circuits();
            let remaining = walk(&old, &new);
            needs_short_circuits = remaining.is_empty();
            differences = remaining;
        }
        Self { shared_statements, fork_counts, needs_short_circuits, differences }
    }
}

fn walk(old: &Skeleton, new: &Skeleton) -> Vec<ShapeDifference> {
    let (old_colours, new_colours) = colours(old, new);
    let mut walk = Walk {
        old_colours,
        new_colours,
        new_of: index_vec![None; old.successors.len()],
        is_taken: index_vec![false; new.successors.len()],
    };
    walk.pair(old.exit(), new.exit());
    let mut differences = Vec::new();
    let mut pending = VecDeque::from([(old.entry(), new.entry())]);
    while let Some((from_old, from_new)) = pending.pop_front() {
        let (after_old, after_new) = (&old.successors[from_old], &new.successors[from_new]);
        match walk.pair_successors(after_old, after_new) {
            Some(pairs) => pending.extend(pairs),
            None => differences.push(ShapeDifference {
                old: from_old,
                outcome: None,
                new: from_new,
                after_old: after_old.clone(),
                after_new: after_new.clone(),
            }),
        }
    }
    differences
}

struct Walk {
    old_colours: Colours,
    new_colours: Colours,
    new_of: IndexVec<BlockId, Option<BlockId>>,
    is_taken: IndexVec<BlockId, bool>,
}

impl Walk {
    fn pair(&mut self, old: BlockId, new: BlockId) {
        self.new_of[old] = Some(new);
        self.is_taken[new] = true;
    }

    /// Returns the pairs that it has added, or `None` if the two lists cannot be the same.
    fn pair_successors(&mut self, old: &Successors, new: &Successors) -> Option<Vec<(BlockId, BlockId)>> {
        let mut free: VecDeque<BlockId> = new.iter().copied().filter(|&block| !self.is_taken[block]).collect();
        let mut added = Vec::new();
        for &block in old {
            while free.front().is_some_and(|&first| self.is_taken[first]) {
                free.pop_front();
            }
            let agreement = |&other: &BlockId| {
                self.old_colours[block].iter().zip(&self.new_colours[other]).take_while(|(a, b)| a == b).count()
            };
            let candidates =
                free.iter().copied().filter(|&other| !self.is_taken[other]).take(limits::MATCHING_CANDIDATES);
            // The first of several equally good candidates wins.
            let best = candidates.min_by_key(|other| std::cmp::Reverse(agreement(other)));
            if let Some(best) = best
                && self.new_of[block].is_none()
            {
                self.pair(block, best);
                added.push((block, best));
            }
        }
        let mut expected: Vec<Option<BlockId>> = old.iter().map(|&block| self.new_of[block]).collect();
        let mut found: Vec<Option<BlockId>> = new.iter().copied().map(Some).collect();
        expected.sort_unstable();
        found.sort_unstable();
        if expected == found {
            return Some(added);
        }
        for (block, other) in added {
            (self.new_of[block], self.is_taken[other]) = (None, false);
        }
        None
    }
}

/// Colours the nodes of both graphs from one stock of numbers, so that equal colours mean the same.
fn colours(old: &Skeleton, new: &Skeleton) -> (Colours, Colours) {
    let mut known: IndexSet<Vec<usize>, FxBuildHasher> = IndexSet::default();
    let [old, new] = [old, new].map(|skeleton| {
        let arriving = skeleton.arriving_counts();
        let mut colours: Colours = index_vec![Vec::new(); skeleton.successors.len()];
        let nodes: Vec<BlockId> = skeleton.successors.indices().filter(|&node| arriving[node] > 0).collect();
        for round in 0..limits::SHAPE_ROUNDS {
            for &node in &nodes {
                let targets = &skeleton.successors[node];
                let mut look = Vec::new();
                for &to in targets {
                    look.push(if round == 0 { usize::from(to == node) } else { colours[to][round - 1] });
                }
                look.sort_unstable();
                look.extend([round, usize::from(node == skeleton.exit()), if round == 0 { 0 } else { arriving[node] }]);
                colours[node].push(known.insert_full(look).0);
            }
        }
        colours
    });
    (old, new)
}
