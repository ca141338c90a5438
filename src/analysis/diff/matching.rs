//! Pairs the blocks of two graphs that have the same statement and the same place.
//!
//! Some pairs are certain: the two entries, the two exits, and statements that occur once on each side. From
//! those, pairs spread along edges: if a paired block has just one successor with a given statement on each
//! side, those two are a pair as well. A block that is left over is tried against its possible counterparts,
//! and gets the one from which the graphs agree furthest.
//!
//! One wrong edge can lead the spreading astray. So the search is repeated with each edge of the new graph
//! distrusted in turn, as far as the effort allows, and the matching with the fewest differences is kept.

use std::collections::{BTreeMap, VecDeque};

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::meaning::MeaningId;
use super::outline::{Outline, OutlineEdge};
use crate::ir::BlockId;
use crate::limits;

/// How many agreeing edges it takes to make up for one that does not agree.
const DISAGREEMENT_WEIGHT: isize = 4;

#[derive(Debug)]
pub struct Matching {
    /// The counterpart in the new graph of each block of the old one.
    pub new_of: IndexVec<BlockId, Option<BlockId>>,
    pub old_of: IndexVec<BlockId, Option<BlockId>>,
}

/// The edges of two paired blocks that have no counterpart.
pub struct Unpaired<'c> {
    pub missing: Vec<OutlineEdge<'c>>,
    pub extra: Vec<OutlineEdge<'c>>,
}

impl Matching {
    pub fn best(old: &Outline, new: &Outline) -> Self {
        let mut effort = limits::MATCHING_EFFORT;
        let mut best = PairSearch::run(old, new, None, &mut effort);
        let mut fewest = best.count_differences(old, new);
        for &edge in new.sources().flat_map(|from| new.leaving(from)) {
            // A single difference is explained as well as it can be.
            if fewest <= 1 || effort == 0 {
                break;
            }
            let matching = PairSearch::run(old, new, Some(edge), &mut effort);
            let differences = matching.count_differences(old, new);
            if differences < fewest {
                fewest = differences;
                best = matching;
            }
        }
        best
    }

    pub fn pair(&mut self, old: BlockId, new: BlockId) {
        self.new_of[old] = Some(new);
        self.old_of[new] = Some(old);
    }

    pub fn have_same_target(&self, old: &OutlineEdge, new: &OutlineEdge) -> bool {
        self.new_of[old.to] == Some(new.to)
    }

    /// Edges with the same words pair first. Then an edge that leaves its outcome or label unsaid fits any.
    pub fn unpaired<'c>(&self, old: &[OutlineEdge<'c>], new: &[OutlineEdge<'c>]) -> Unpaired<'c> {
        let mut unpaired = Unpaired { missing: old.to_vec(), extra: new.to_vec() };
        unpaired.remove_pairs(|old, new| {
            self.have_same_target(old, new) && old.outcome == new.outcome && old.label == new.label
        });
        unpaired.remove_pairs(|old, new| {
            self.have_same_target(old, new)
                && !contradict(old.outcome, new.outcome)
                && !contradict(old.label_key(), new.label_key())
        });
        unpaired
    }

    pub fn count_differences(&self, old: &Outline, new: &Outline) -> usize {
        let mut count = 0;
        for from in old.sources() {
            let Some(counterpart) = self.new_of[from] else {
                count += old.leaving(from).len();
                continue;
            };
            let Unpaired { missing, extra } = self.unpaired(old.leaving(from), new.leaving(counterpart));
            count += missing.iter().filter(|edge| !edge.implied && old.could_show_in(new, edge)).count();
            count += extra.iter().filter(|edge| !edge.implied && new.could_show_in(old, edge)).count();
        }
        for from in new.blocks().filter(|&block| self.old_of[block].is_none()) {
            count += new.leaving(from).len();
        }
        count
    }
}

/// Whether two edges both have an outcome, or both a label, and these differ.
pub fn contradict<T: PartialEq>(first: Option<T>, second: Option<T>) -> bool {
    first.is_some() && second.is_some() && first != second
}

impl Unpaired<'_> {
    fn remove_pairs(&mut self, fit: impl Fn(&OutlineEdge, &OutlineEdge) -> bool) {
        for old in std::mem::take(&mut self.missing) {
            match self.extra.iter().position(|new| fit(&old, new)) {
                Some(position) => {
                    self.extra.remove(position);
                }
                None => self.missing.push(old),
            }
        }
    }
}

struct PairSearch<'a> {
    old: &'a Outline<'a>,
    new: &'a Outline<'a>,
    /// An edge of the new graph along which no pair spreads.
    distrusted: Option<OutlineEdge<'a>>,
    matching: Matching,
    /// The pairs in the order in which they were made, so that the last ones can be undone.
    pairs: Vec<BlockPair>,
}

#[derive(Clone, Copy)]
struct BlockPair {
    old: BlockId,
    new: BlockId,
}

/// Blocks of the two graphs that look the same.
#[derive(Default)]
struct Lookalikes {
    old: VecDeque<BlockId>,
    new: Vec<BlockId>,
}

impl Lookalikes {
    fn only_pair(&self) -> Option<BlockPair> {
        if self.old.len() == 1 && self.new.len() == 1 {
            Some(BlockPair { old: self.old[0], new: self.new[0] })
        } else {
            None
        }
    }
}

impl<'a> PairSearch<'a> {
    fn run(old: &'a Outline, new: &'a Outline, distrusted: Option<OutlineEdge<'a>>, effort: &mut usize) -> Matching {
        *effort = effort.saturating_sub(old.meanings.len() + new.meanings.len());
        let mut by_meaning: FxHashMap<Option<MeaningId>, Lookalikes> = FxHashMap::default();
        for block in old.blocks() {
            by_meaning.entry(old.meanings[block]).or_default().old.push_back(block);
        }
        for block in new.blocks() {
            by_meaning.entry(new.meanings[block]).or_default().new.push(block);
        }
        let matching =
            Matching { new_of: index_vec![None; old.meanings.len()], old_of: index_vec![None; new.meanings.len()] };
        let mut search = Self { old, new, distrusted, matching, pairs: Vec::new() };
        search.pair_certain(&by_meaning);
        search.spread(0);
        search.place_leftovers(&mut by_meaning, effort);
        search.matching
    }

    fn pair_certain(&mut self, by_meaning: &FxHashMap<Option<MeaningId>, Lookalikes>) {
        self.pair(BlockPair { old: self.old.entry(), new: self.new.entry() });
        self.pair(BlockPair { old: self.old.exit(), new: self.new.exit() });
        for block in self.old.blocks() {
            if let Some(pair) = by_meaning[&self.old.meanings[block]].only_pair() {
                self.pair(pair);
            }
        }
    }

    fn place_leftovers(&mut self, by_meaning: &mut FxHashMap<Option<MeaningId>, Lookalikes>, effort: &mut usize) {
        let (new, distrusted) = (self.new, self.distrusted);
        // Blocks that nothing leads to come first, since the rest follows from them.
        let roots = new.blocks().filter(|&block| new.arriving(block).iter().all(|&edge| Some(edge) == distrusted));
        for block in roots.chain(new.blocks()) {
            let lookalikes = &mut by_meaning.entry(new.meanings[block]).or_default().old;
            while lookalikes.front().is_some_and(|&first| self.matching.new_of[first].is_some()) {
                lookalikes.pop_front();
            }
            if self.matching.old_of[block].is_none() {
                self.place(block, lookalikes, effort);
            }
        }
    }

    /// Pairs `block` with the lookalike from which the graphs agree furthest.
    fn place(&mut self, block: BlockId, lookalikes: &VecDeque<BlockId>, effort: &mut usize) {
        let free = lookalikes.iter().copied().filter(|&old| self.matching.new_of[old].is_none());
        let candidates: Vec<BlockId> = free.take(if *effort > 0 { limits::MATCHING_CANDIDATES } else { 1 }).collect();
        let settled = self.pairs.len();
        let mut best: Option<(isize, BlockPair)> = None;
        for candidate in candidates {
            let trial = BlockPair { old: candidate, new: block };
            self.pair(trial);
            self.spread(settled);
            let agreement = self.pairs[settled..].iter().map(|&pair| self.agreement(pair)).sum();
            if best.is_none_or(|(most, _)| agreement > most) {
                best = Some((agreement, trial));
            }
            *effort = effort.saturating_sub(self.pairs.len() - settled);
            self.undo_pairs_from(settled);
        }
        if let Some((_, pair)) = best {
            self.pair(pair);
            self.spread(settled);
        }
    }

    /// Scores a pair. It and each edge that agrees count for it, and each edge that does not counts against it.
    fn agreement(&self, BlockPair { old, new }: BlockPair) -> isize {
        let Unpaired { missing, extra } = self.matching.unpaired(self.old.leaving(old), self.new.leaving(new));
        let agreeing = 1 + self.old.leaving(old).len() - missing.len();
        let disagreeing =
            missing.len() + extra.len() + self.old.arriving(old).len().abs_diff(self.new.arriving(new).len());
        agreeing as isize - DISAGREEMENT_WEIGHT * disagreeing as isize
    }

    fn pair(&mut self, pair: BlockPair) {
        debug_assert!(self.is_free(pair) && self.old.meanings[pair.old] == self.new.meanings[pair.new]);
        self.matching.pair(pair.old, pair.new);
        self.pairs.push(pair);
    }

    fn is_free(&self, pair: BlockPair) -> bool {
        self.matching.new_of[pair.old].is_none() && self.matching.old_of[pair.new].is_none()
    }

    fn undo_pairs_from(&mut self, first: usize) {
        for pair in self.pairs.drain(first..) {
            self.matching.new_of[pair.old] = None;
            self.matching.old_of[pair.new] = None;
        }
    }

    /// Spreads the pairs from `first` on. Forwards is the surer way, so it goes as far as it can before
    /// each step backwards.
    fn spread(&mut self, first: usize) {
        let mut next_forwards = first;
        let mut next_backwards = first;
        while next_backwards < self.pairs.len() {
            if let Some(&BlockPair { old, new }) = self.pairs.get(next_forwards) {
                self.pair_far_ends(self.old.leaving(old), self.new.leaving(new), |edge| edge.to);
                next_forwards += 1;
            } else {
                let BlockPair { old, new } = self.pairs[next_backwards];
                self.pair_far_ends(self.old.arriving(old), self.new.arriving(new), |edge| edge.from);
                next_backwards += 1;
            }
        }
    }

    /// Pairs the far ends that are alone in having their statement and their edge's words, and then those
    /// that are alone in having their statement.
    fn pair_far_ends(
        &mut self,
        old: &[OutlineEdge<'a>],
        new: &[OutlineEdge<'a>],
        far_end: fn(&OutlineEdge) -> BlockId,
    ) {
        let both_have_labels = self.old.has_edge_labels && self.new.has_edge_labels;
        for minds_words in [true, false] {
            let look_of = |outline: &Outline, edge: &OutlineEdge<'a>| {
                let outcome = if minds_words { edge.outcome } else { None };
                let label = if minds_words && both_have_labels { edge.label } else { None };
                (outline.meanings[far_end(edge)], outcome, label)
            };
            let mut ends: BTreeMap<_, Lookalikes> = BTreeMap::new();
            for edge in old.iter().filter(|edge| self.matching.new_of[far_end(edge)].is_none()) {
                ends.entry(look_of(self.old, edge)).or_default().old.push_back(far_end(edge));
            }
            for edge in new.iter().filter(|edge| self.matching.old_of[far_end(edge)].is_none()) {
                let lookalikes = &mut ends.entry(look_of(self.new, edge)).or_default().new;
                lookalikes.push(far_end(edge));
                // The distrusted edge might be the true counterpart, so it spoils its whole group.
                if Some(*edge) == self.distrusted {
                    lookalikes.push(far_end(edge));
                }
            }
            for pair in ends.values().filter_map(Lookalikes::only_pair) {
                if self.is_free(pair) {
                    self.pair(pair);
                }
            }
        }
    }
}
