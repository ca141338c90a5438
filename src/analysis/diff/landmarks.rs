//! Holds the edges of a program against those of its translation, by the statements that both have.
//!
//! Three-address code says `t = i * 2; s = s + t` for `s = s + i * 2`. With each temporary put back in its
//! place, many statements are the same again. One that each graph then has exactly once is a *landmark*.
//! Whatever lies between landmarks is passed through, and each must lead on to the same ones in both graphs.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meaning::{MeaningId, Meanings};
use super::shape::ShapeDifference;
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{BlockId, Kind};
use crate::limits;

/// What a block says, and for a test whether it says so in the negative.
type Saying = (MeaningId, bool);

struct LandmarkGraph<'c> {
    cfg: &'c Cfg,
    sayings: PerBlock<Option<Saying>>,
    landmarks: FxHashMap<MeaningId, BlockId>,
    effort_left: usize,
}

pub fn differences(old: &Cfg, new: &Cfg) -> Vec<ShapeDifference> {
    let mut meanings = Meanings::default();
    let (mut old, mut new) = (LandmarkGraph::of(old, new, &mut meanings), LandmarkGraph::of(new, old, &mut meanings));
    old.landmarks.retain(|meaning, _| new.landmarks.contains_key(meaning));
    new.landmarks.retain(|meaning, _| old.landmarks.contains_key(meaning));
    let mut pairs: Vec<(BlockId, BlockId)> =
        old.landmarks.iter().map(|(meaning, &block)| (block, new.landmarks[meaning])).collect();
    pairs.sort_unstable();

    let mut differences = Vec::new();
    for (from_old, from_new) in pairs {
        let is_negated = old.is_negative(from_old) != new.is_negative(from_new);
        for outcome in [None, Some(true), Some(false)] {
            let after_old = old.next_landmarks(from_old, outcome);
            let after_new = new.next_landmarks(from_new, outcome.map(|outcome| outcome != is_negated));
            let (Some(after_old), Some(after_new)) = (after_old, after_new) else { break };
            // Code that turns a comparison into a value joins both outcomes, and forks again later.
            let agree = match outcome {
                None => after_old == after_new,
                Some(_) => after_old.is_subset(&after_new) || after_new.is_subset(&after_old),
            };
            if !agree {
                let (after_old, after_new) = (old.blocks_of(&after_old), new.blocks_of(&after_new));
                differences.push(ShapeDifference { old: from_old, new: from_new, outcome, after_old, after_new });
                break;
            }
        }
    }
    differences
}

impl<'c> LandmarkGraph<'c> {
    /// Finds the candidates for landmarks in `cfg`. Its temporaries are the variables that `other` lacks.
    fn of(cfg: &'c Cfg, other: &Cfg, meanings: &mut Meanings<'c>) -> Self {
        let mut sayings = cfg.per_block(None);
        let mut places: FxHashMap<MeaningId, Vec<BlockId>> = FxHashMap::default();
        let mut temporaries = FxHashMap::default();
        for block in cfg.blocks() {
            // After a join, a temporary may have any of several values.
            if cfg.arriving(block).only().is_none_or(|edge| edge.from + 1 != block) {
                temporaries = FxHashMap::default();
            }
            let [statement] = &cfg.block(block).statements[..] else { continue };
            if matches!(statement.kind, Kind::Jump | Kind::Unknown) || statement.text.is_empty() {
                continue;
            }
            let meaning = meanings.with_values(statement, &temporaries);
            match (&statement.writes[..], meanings.assigned_value(meaning)) {
                (&[result], Some(value)) if other.find_variable(cfg.variable(result)).is_none() => {
                    temporaries.insert(result, value);
                }
                // Builders differ in where they put what uses no variable, such as a bare `return`.
                ([], _) if statement.reads.is_empty() => {}
                _ => {
                    let saying = meanings.in_the_positive(meaning);
                    sayings[block] = Some(saying);
                    places.entry(saying.0).or_default().push(block);
                }
            }
        }
        places.retain(|_, blocks| blocks.len() == 1);
        let landmarks = places.into_iter().map(|(meaning, blocks)| (meaning, blocks[0])).collect();
        Self { cfg, sayings, landmarks, effort_left: limits::MATCHING_EFFORT }
    }

    fn is_negative(&self, block: BlockId) -> bool {
        self.sayings[block].is_some_and(|(_, is_negative)| is_negative)
    }

    /// Finds the landmarks that come next along the edge with this outcome, or along all edges if none is given.
    /// It returns `None` once the effort is spent.
    fn next_landmarks(&mut self, from: BlockId, outcome: Option<bool>) -> Option<BTreeSet<MeaningId>> {
        let first_edges = self.cfg.leaving(from).filter(|edge| outcome.is_none() || edge.flow.outcome == outcome);
        let mut pending: Vec<BlockId> = first_edges.map(|edge| edge.to).collect();
        let mut seen = FxHashSet::default();
        let mut found = BTreeSet::new();
        while let Some(block) = pending.pop() {
            self.effort_left = self.effort_left.checked_sub(1)?;
            if let Some((meaning, _)) = self.sayings[block]
                && self.landmarks.contains_key(&meaning)
            {
                found.insert(meaning);
            } else if seen.insert(block) {
                pending.extend(self.cfg.leaving(block).map(|edge| edge.to));
            }
        }
        Some(found)
    }

    fn blocks_of<List: FromIterator<BlockId>>(&self, landmarks: &BTreeSet<MeaningId>) -> List {
        landmarks.iter().map(|meaning| self.landmarks[meaning]).collect()
    }
}
