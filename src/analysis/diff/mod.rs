//! How two graphs of one function differ, whatever their labels and the size of their blocks.
//!
//! `comparable` cuts both into blocks of one size, `meaning` tells which blocks say the same, `outline`
//! leaves out those that say nothing, and `matching` pairs the rest. What stays unpaired is the difference;
//! `edits` tells which of that is one statement, changed. Where hardly anything pairs, `shape` compares the
//! `skeleton`s instead, and `landmarks` the ways between the statements that still pair.

mod claims;
mod comparable;
mod edits;
mod landmarks;
mod matching;
mod meaning;
mod outline;
mod shape;
mod skeleton;

pub use claims::{WrongClaim, is_copy, wrong_claims};
pub use comparable::comparable;
pub use edits::Edit;
pub use outline::{Outline, OutlineEdge};
pub use shape::{ShapeComparison, ShapeDifference};

use rustc_hash::FxHashSet;

use super::dataflow::{Side, Solution};
use crate::cfg::Cfg;
use crate::ir::BlockId;
use claims::have_same_members;
use edits::OutlinedGraph;
use matching::{Matching, Unpaired, contradict};
use meaning::Meanings;
use outline::Jumps;

/// The differences between two graphs. What is "missing" is in the old one only, and what is "extra" in the new.
#[derive(Debug)]
pub struct Diff<'c> {
    pub old: Solution<'c>,
    pub new: Solution<'c>,
    pub old_outline: Outline<'c>,
    pub new_outline: Outline<'c>,
    matching: Matching,
    /// If this is there, statements were not compared, and all the lists below are empty.
    pub shapes: Option<ShapeComparison>,
    pub edits: Vec<Edit>,
    pub missing_blocks: Vec<BlockId>,
    pub extra_blocks: Vec<BlockId>,
    pub missing_edges: Vec<OutlineEdge<'c>>,
    pub extra_edges: Vec<OutlineEdge<'c>>,
    /// The swaps are sorted by their block.
    pub swaps: Vec<Swap<'c>>,
    pub changed_sets: Vec<SetChange>,
}

/// Two edges of a block of the old graph lead to the same places in the new one, but the other way round.
#[derive(Debug)]
pub struct Swap<'c> {
    pub block: BlockId,
    /// The edges that have changed places. The block may have others too.
    pub edges: Vec<OutlineEdge<'c>>,
    /// It is their outcomes that have changed places, and not their labels.
    pub of_outcomes: bool,
}

#[derive(Debug)]
pub struct SetChange {
    /// The block of the old graph whose set has changed.
    pub block: BlockId,
    pub side: Side,
    pub old: Vec<String>,
    pub new: Vec<String>,
}

impl<'c> Diff<'c> {
    /// Both graphs must have been made [`comparable`] before they were solved.
    pub fn new(mut old: Solution<'c>, mut new: Solution<'c>) -> Self {
        let (old_outline, new_outline, mut matching) = best_matching(old.cfg(), new.cfg());
        let shared = old_outline.blocks().filter(|&block| matching.new_of[block].is_some()).count();
        let counts = (old_outline.blocks().count(), new_outline.blocks().count());
        let mut shapes = None;
        let mut edits = Vec::new();
        if is_translation(old.cfg(), new.cfg(), shared, counts) {
            let mut comparison = ShapeComparison::of(old.cfg(), new.cfg(), (shared, counts.0));
            // A statement tells the place of a wrong edge better than the fork before it does.
            let at_landmarks = landmarks::differences(old.cfg(), new.cfg());
            if !at_landmarks.is_empty() {
                comparison.differences = at_landmarks;
            }
            shapes = Some(comparison);
        } else {
            let old = OutlinedGraph { cfg: old.cfg(), outline: &old_outline };
            let new = OutlinedGraph { cfg: new.cfg(), outline: &new_outline };
            edits = edits::pair_edits(old, new, &mut matching);
        }
        new.share_members(&mut old, |block| matching.old_of[block]);
        let mut diff = Self {
            missing_blocks: Vec::new(),
            extra_blocks: Vec::new(),
            missing_edges: Vec::new(),
            extra_edges: Vec::new(),
            swaps: Vec::new(),
            changed_sets: Vec::new(),
            old,
            new,
            old_outline,
            new_outline,
            matching,
            shapes,
            edits,
        };
        if diff.shapes.is_none() {
            diff.compare_blocks();
            diff.compare_edges();
            diff.excuse_negated_tests();
            diff.compare_sets();
        }
        diff
    }

    /// The block of the new graph that goes with one of the old.
    pub fn counterpart(&self, old_block: BlockId) -> Option<BlockId> {
        self.matching.new_of[old_block]
    }

    pub fn is_empty(&self) -> bool {
        self.shapes.as_ref().is_none_or(|shapes| shapes.differences.is_empty())
            && self.edits.is_empty()
            && self.missing_blocks.is_empty()
            && self.extra_blocks.is_empty()
            && self.missing_edges.is_empty()
            && self.extra_edges.is_empty()
            && self.swaps.is_empty()
            && self.changed_sets.is_empty()
    }

    fn compare_blocks(&mut self) {
        self.missing_blocks =
            self.old_outline.blocks().filter(|&block| self.matching.new_of[block].is_none()).collect();
        self.extra_blocks = self.new_outline.blocks().filter(|&block| self.matching.old_of[block].is_none()).collect();
    }

    fn compare_edges(&mut self) {
        let (old, new) = (&self.old_outline, &self.new_outline);
        for block in old.sources() {
            let new_edges = self.counterpart(block).map_or(&[][..], |counterpart| new.leaving(counterpart));
            let unpaired = self.matching.unpaired(old.leaving(block), new_edges);
            if let Some(swap) = self.swap(block, &unpaired) {
                self.swaps.push(swap);
                continue;
            }
            // A block that has lost its only edge leaves the program by default, which is no second fault.
            for edge in &unpaired.missing {
                if old.could_show_in(new, edge) && (!edge.implied || unpaired.extra.is_empty()) {
                    self.missing_edges.push(*edge);
                }
            }
            for edge in &unpaired.extra {
                if new.could_show_in(old, edge) && (!edge.implied || unpaired.missing.is_empty()) {
                    self.extra_edges.push(*edge);
                }
            }
        }
        for &block in &self.extra_blocks {
            self.extra_edges.extend(new.leaving(block).iter().filter(|edge| new.could_show_in(old, edge)));
        }
    }

    /// `if i >= n` says what `if i < n` does, if its edges are the other way round too.
    fn excuse_negated_tests(&mut self) {
        let (old, new) = (self.old.cfg(), self.new.cfg());
        let mut meanings = Meanings::default();
        let mut swapped: FxHashSet<BlockId> =
            self.swaps.iter().filter(|swap| swap.of_outcomes).map(|swap| swap.block).collect();
        let mut in_the_positive = |cfg: &'c Cfg, block: BlockId| {
            let meaning = meanings.of_statement(cfg, &cfg.block(block).statements[0]);
            meanings.in_the_positive(meaning)
        };
        for edit in std::mem::take(&mut self.edits) {
            let (before, was_negative) = in_the_positive(old, edit.old);
            let (after, is_negative) = in_the_positive(new, edit.new);
            let is_same_test = before == after && old.block(edit.old).statements.len() == 1;
            // A negation is excused by a swap, which it then excuses in turn.
            let is_excused = is_same_test && (was_negative == is_negative || swapped.remove(&edit.old));
            if !is_excused {
                self.edits.push(edit);
            }
        }
        self.swaps.retain(|swap| !swap.of_outcomes || swapped.contains(&swap.block));
    }

    fn swap(&self, block: BlockId, Unpaired { missing, extra }: &Unpaired<'c>) -> Option<Swap<'c>> {
        let is_same_target = |old: &OutlineEdge, new: &OutlineEdge| self.matching.have_same_target(old, new);
        if let ([first, second], [one, other]) = (&missing[..], &extra[..]) {
            let (to_first, to_second) = if is_same_target(first, one) { (one, other) } else { (other, one) };
            if is_same_target(first, to_first) && is_same_target(second, to_second) {
                let of_outcomes = contradict(first.outcome, to_first.outcome);
                if of_outcomes
                    || (first.label_key() == to_second.label_key() && second.label_key() == to_first.label_key())
                {
                    return Some(Swap { block, edges: missing.clone(), of_outcomes });
                }
            }
        }
        // Where a dump cannot show the edge to the exit, only half of a swap is there to see.
        let (old, new) = (&self.old_outline, &self.new_outline);
        let lost: Vec<&OutlineEdge> = missing.iter().filter(|edge| old.could_show_in(new, edge)).collect();
        let gained: Vec<&OutlineEdge> = extra.iter().filter(|edge| new.could_show_in(old, edge)).collect();
        match (&lost[..], &gained[..]) {
            ([old], [new]) if is_same_target(old, new) && contradict(old.outcome, new.outcome) => {
                Some(Swap { block, edges: missing.clone(), of_outcomes: true })
            }
            _ => None,
        }
    }

    fn compare_sets(&mut self) {
        // A dump may leave out a statement that does nothing but write, which is no difference in itself.
        if self.old.description().names_blocks && self.is_empty() {
            return;
        }
        for block in self.old_outline.blocks() {
            let Some(counterpart) = self.counterpart(block) else { continue };
            for side in Side::BOTH {
                let (old, new) = (self.old.at(block, side), self.new.at(counterpart, side));
                if !have_same_members(&old, &new)
                    && !self.old.is_uncertain(block, side)
                    && !self.new.is_uncertain(counterpart, side)
                {
                    let [old, new] = [old, new].map(|set| set.into_iter().map(String::from).collect());
                    self.changed_sets.push(SetChange { block, side, old, new });
                }
            }
        }
    }
}

/// Matches the graphs with their jumps, unless leaving those out gives fewer differences. It does when one side
/// adds a jump, or words one as a `return`.
fn best_matching<'c>(old: &'c Cfg, new: &'c Cfg) -> (Outline<'c>, Outline<'c>, Matching) {
    let attempt = |jumps: Jumps| {
        let (old, new) = Outline::of_both(old, new, jumps);
        let matching = Matching::best(&old, &new);
        (matching.count_differences(&old, &new), (old, new, matching))
    };
    let (count, with_jumps) = attempt(Jumps::KeepIfEquallyMany);
    if count <= 2 {
        return with_jumps;
    }
    let (count_without, without_jumps) = attempt(Jumps::PassThrough);
    if count_without < count { without_jumps } else { with_jumps }
}

/// Whether the two are the same program at different levels, as source and three-address code are.
/// `counts` are their numbers of statements, and `shared` is how many of those are the same.
fn is_translation(old: &Cfg, new: &Cfg, shared: usize, counts: (usize, usize)) -> bool {
    let (fewer, more) = (counts.0.min(counts.1), counts.0.max(counts.1));
    let only_in =
        |one: &Cfg, other: &Cfg| one.variable_names().filter(|name| other.find_variable(name).is_none()).count();
    let (lost, gained) = (only_in(old, new), only_in(new, old));
    let has_temporaries = lost.min(gained) == 0 && lost.max(gained) > 1 && more >= fewer + 2;
    let (old_dialect, new_dialect) = (old.function.dialect, new.function.dialect);
    let differ_in_level =
        old_dialect != new_dialect && (old_dialect.is_intermediate() || new_dialect.is_intermediate());
    let has_fork = |cfg: &Cfg| cfg.blocks().any(|block| cfg.leaving(block).count() > 1);

    let shares_almost_none =
        4 * shared <= fewer && (differ_in_level || (fewer >= 4 && (has_fork(old) || has_fork(new))));
    let shares_few = 3 * shared <= 2 * fewer && (has_temporaries || differ_in_level);
    let is_lowered = differ_in_level && lost.max(gained) > 0;
    // A dump may show no more than the names of its blocks.
    let has_no_text =
        |cfg: &Cfg| cfg.block_count() > 1 && cfg.blocks().all(|block| cfg.block(block).statements.is_empty());
    ((shares_almost_none || shares_few || is_lowered) && shared < fewer) || has_no_text(old) != has_no_text(new)
}
