//! How two graphs of one function differ, whatever their labels and the size of their blocks.

mod matching;
mod outline;
mod spelling;

pub use outline::{Link, Outline, comparable};

use super::Side;
use super::liveness::Liveness;
use crate::cfg::BlockId;
use matching::Matching;

/// "Missing" is in the old graph only, and "extra" in the new one only.
#[derive(Debug)]
pub struct Diff {
    pub old: Outline,
    pub new: Outline,
    /// For each block of the old graph, its counterpart.
    pub partner: Vec<Option<BlockId>>,
    pub missing_blocks: Vec<BlockId>,
    pub extra_blocks: Vec<BlockId>,
    pub missing_edges: Vec<Link>,
    pub extra_edges: Vec<Link>,
    /// Tests of the old graph whose true and false edges have changed places.
    pub swapped: Vec<BlockId>,
    pub changed_sets: Vec<SetChange>,
}

#[derive(Debug)]
pub struct SetChange {
    /// In the old graph.
    pub block: BlockId,
    pub side: Side,
    pub old: Vec<String>,
    pub new: Vec<String>,
}

/// A set that a dump states, and that its own graph does not give.
#[derive(Debug)]
pub struct WrongClaim {
    pub block: BlockId,
    pub side: Side,
    pub stated: Vec<String>,
    pub computed: Vec<String>,
}

/// Both graphs must have been made [`comparable`] before they were solved.
pub fn diff(old: &Liveness, new: &Liveness) -> Diff {
    let (old_outline, new_outline) = Outline::pair(old.cfg(), new.cfg());
    let Matching { forward: partner, backward } = matching::best(&old_outline, &new_outline);
    let mut diff = Diff {
        missing_blocks: old_outline.blocks().filter(|id| partner[id.index()].is_none()).collect(),
        extra_blocks: new_outline.blocks().filter(|id| backward[id.index()].is_none()).collect(),
        old: old_outline,
        new: new_outline,
        partner,
        missing_edges: Vec::new(),
        extra_edges: Vec::new(),
        swapped: Vec::new(),
        changed_sets: Vec::new(),
    };
    diff.compare_edges();
    for block in diff.old.blocks() {
        let Some(counterpart) = diff.partner[block.index()] else { continue };
        for side in [Side::In, Side::Out] {
            let (old, new) = (owned_names(old, block, side), owned_names(new, counterpart, side));
            diff.changed_sets.extend((old != new).then_some(SetChange { block, side, old, new }));
        }
    }
    diff
}

pub fn wrong_claims(liveness: &Liveness) -> Vec<WrongClaim> {
    let (cfg, mut wrong) = (liveness.cfg(), Vec::new());
    for block in cfg.blocks() {
        let Some(claims) = &cfg.block(block).claims else { continue };
        for (side, stated) in [(Side::In, &claims.live_in), (Side::Out, &claims.live_out)] {
            let Some(mut stated) = stated.clone() else { continue };
            stated.retain(|name| !cfg.about.ignored.contains(name));
            stated.sort();
            stated.dedup();
            let computed = owned_names(liveness, block, side);
            wrong.extend((stated != computed).then_some(WrongClaim { block, side, stated, computed }));
        }
    }
    wrong
}

fn owned_names(liveness: &Liveness, block: BlockId, side: Side) -> Vec<String> {
    liveness.names(liveness.sets.get(block, side)).into_iter().map(str::to_owned).collect()
}

impl Diff {
    fn compare_edges(&mut self) {
        for from in self.old.sources() {
            let Some(counterpart) = self.partner[from.index()] else {
                self.missing_edges
                    .extend(self.old.leaving(from).iter().filter(|link| !self.new.hides(link, &self.old)));
                continue;
            };
            let (mut missing, mut extra) =
                matching::unpaired(self.old.leaving(from), self.new.leaving(counterpart), &self.partner);
            if is_swap(&missing, &extra, &self.partner) || self.is_half_swap(&missing, &extra) {
                self.swapped.push(from);
                continue;
            }
            // A block that has lost its only edge leaves the program by default, which is no second fault.
            let (has_missing, has_extra) = (!missing.is_empty(), !extra.is_empty());
            missing.retain(|link| !(self.new.hides(link, &self.old) || link.implied && has_extra));
            extra.retain(|link| !(self.old.hides(link, &self.new) || link.implied && has_missing));
            self.missing_edges.extend(missing);
            self.extra_edges.extend(extra);
        }
        let from_extra = self.extra_blocks.iter().flat_map(|&from| self.new.leaving(from));
        self.extra_edges.extend(from_extra.filter(|link| !self.old.hides(link, &self.new)));
    }

    /// A swap in a dump that cannot show the edge to the exit.
    fn is_half_swap(&self, missing: &[Link], extra: &[Link]) -> bool {
        let missing: Vec<Link> = missing.iter().copied().filter(|link| !self.new.hides(link, &self.old)).collect();
        let extra: Vec<Link> = extra.iter().copied().filter(|link| !self.old.hides(link, &self.new)).collect();
        matches!((&missing[..], &extra[..]), ([old], [new]) if self.partner[old.to.index()] == Some(new.to))
    }

    pub fn is_empty(&self) -> bool {
        self.missing_blocks.is_empty()
            && self.extra_blocks.is_empty()
            && self.missing_edges.is_empty()
            && self.extra_edges.is_empty()
            && self.swapped.is_empty()
            && self.changed_sets.is_empty()
    }
}

fn is_swap(missing: &[Link], extra: &[Link], partner: &[Option<BlockId>]) -> bool {
    let ([first, second], [third, fourth]) = (missing, extra) else { return false };
    let targets = [partner[first.to.index()], partner[second.to.index()]];
    targets == [Some(third.to), Some(fourth.to)] || targets == [Some(fourth.to), Some(third.to)]
}
