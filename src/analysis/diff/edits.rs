//! Statements that were edited: they differ, but stand in the same place.
//!
//! Once equal statements are paired, an edit is left over on both sides, next to the same pair. The two are
//! paired as well if they also lead to the same blocks, or if they are alike: both tests, or both writing the
//! same variables. Their edges then agree, and are not reported.

use super::matching::{Matching, contradict};
use super::outline::{Outline, OutlineEdge};
use crate::cfg::Cfg;
use crate::ir::BlockId;
use crate::limits;

#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub old: BlockId,
    pub new: BlockId,
}

/// One of the two graphs that are compared.
#[derive(Clone, Copy)]
pub struct OutlinedGraph<'a> {
    pub cfg: &'a Cfg,
    pub outline: &'a Outline<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    SameSuccessors,
    Alike,
}

/// Finds the edits, adds them to `matching`, and returns them in the order of the old graph.
pub fn pair_edits(old: OutlinedGraph, new: OutlinedGraph, matching: &mut Matching) -> Vec<Edit> {
    let mut edits = Vec::new();
    for evidence in [Evidence::SameSuccessors, Evidence::Alike, Evidence::SameSuccessors] {
        let mut pending: Vec<BlockId> =
            matching.new_of.indices().filter(|&block| matching.new_of[block].is_some()).collect();
        while let Some(block) = pending.pop() {
            let counterpart = matching.new_of[block].expect("only paired blocks are pending");
            let forwards =
                neighbours(old.outline.leaving(block), new.outline.leaving(counterpart), matching, |edge| edge.to);
            let backwards =
                neighbours(old.outline.arriving(block), new.outline.arriving(counterpart), matching, |edge| edge.from);
            for edit in forwards.into_iter().chain(backwards) {
                let is_free = matching.new_of[edit.old].is_none() && matching.old_of[edit.new].is_none();
                if is_free && fits(edit, evidence, old, new, matching) {
                    matching.pair(edit.old, edit.new);
                    pending.push(edit.old);
                    edits.push(edit);
                }
            }
        }
    }
    edits.sort_by_key(|edit| edit.old);
    edits
}

/// Lists the pairs of unpaired blocks that lie at the far ends of edges which say the same.
fn neighbours(
    old: &[OutlineEdge],
    new: &[OutlineEdge],
    matching: &Matching,
    far_end: fn(&OutlineEdge) -> BlockId,
) -> Vec<Edit> {
    let old = old.iter().filter(|edge| matching.new_of[far_end(edge)].is_none()).take(limits::MATCHING_CANDIDATES);
    let new: Vec<&OutlineEdge> =
        new.iter().filter(|edge| matching.old_of[far_end(edge)].is_none()).take(limits::MATCHING_CANDIDATES).collect();
    let mut candidates = Vec::new();
    for old in old {
        for new in &new {
            if !contradict(old.outcome, new.outcome) && !contradict(old.label_key(), new.label_key()) {
                candidates.push(Edit { old: far_end(old), new: far_end(new) });
            }
        }
    }
    candidates
}

fn fits(edit: Edit, evidence: Evidence, old: OutlinedGraph, new: OutlinedGraph, matching: &Matching) -> bool {
    let (before, after) = (old.cfg.block(edit.old), new.cfg.block(edit.new));
    if before.statements.is_empty() || after.statements.is_empty() {
        return false;
    }
    if evidence == Evidence::SameSuccessors {
        let unpaired = matching.unpaired(old.outline.leaving(edit.old), new.outline.leaving(edit.new));
        return unpaired.missing.is_empty() && unpaired.extra.is_empty();
    }
    let written_before = old.cfg.names(before.reads_and_writes().1);
    let written_after = new.cfg.names(after.reads_and_writes().1);
    let is_same_kind = before.statements[0].root_kind() == after.statements[0].root_kind();
    (before.is_test() && after.is_test())
        || (written_before == written_after && (is_same_kind || !written_before.is_empty()))
}
