//! Pairs the blocks of two graphs that have the same statement and the same place.
//!
//! A pair spreads along edges, from the entry, the exit and statements that occur once. Where one
//! wrong edge leads it astray, the search is repeated without that edge and the best result kept.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Link, Outline};
use crate::cfg::BlockId;

/// Bounds the retries, in blocks visited, so that large graphs get a quick answer.
const EFFORT: usize = 4_000_000;
/// How many candidates are tried for a block that nothing has placed.
const CANDIDATES: usize = 48;

#[derive(Clone)]
pub struct Matching {
    pub forward: Vec<Option<BlockId>>,
    pub backward: Vec<Option<BlockId>>,
}

pub fn best(old: &Outline, new: &Outline) -> Matching {
    let mut effort = EFFORT;
    let mut attempt = |distrusted: Option<Link>| {
        effort = effort.saturating_sub(old.keys.len() + new.keys.len());
        let matching = Search::run(old, new, distrusted, &mut effort);
        (cost(old, new, &matching), matching, effort > 0)
    };
    let (mut least, mut best, mut may_go_on) = attempt(None);
    let sources = new.sources();
    for &link in sources.iter().flat_map(|&from| new.leaving(from)) {
        if least <= 1 || !may_go_on {
            break;
        }
        let (cost, matching, has_effort) = attempt(Some(link));
        may_go_on = has_effort;
        if cost < least {
            (least, best) = (cost, matching);
        }
    }
    best
}

/// The edges of two matched blocks that have no counterpart: the old ones, and the new ones.
pub fn unpaired(old: &[Link], new: &[Link], partner: &[Option<BlockId>]) -> (Vec<Link>, Vec<Link>) {
    let (mut missing, mut extra) = (old.to_vec(), new.to_vec());
    let exactly = |old: &Link, new: &Link| old.branch == new.branch;
    let loosely = |old: &Link, new: &Link| old.branch.is_none() || new.branch.is_none();
    for agrees in [&exactly as &dyn Fn(&Link, &Link) -> bool, &loosely] {
        missing.retain(|old| {
            let found = extra.iter().position(|new| partner[old.to.index()] == Some(new.to) && agrees(old, new));
            found.map(|at| extra.remove(at)).is_none()
        });
    }
    (missing, extra)
}

fn cost(old: &Outline, new: &Outline, matching: &Matching) -> usize {
    let of_source = |from: &BlockId| match matching.forward[from.index()] {
        Some(partner) => {
            let (missing, extra) = unpaired(old.leaving(*from), new.leaving(partner), &matching.forward);
            let counts = |link: &&Link, other: &Outline, own| !link.implied && !other.hides(link, own);
            missing.iter().filter(|link| counts(link, new, old)).count()
                + extra.iter().filter(|link| counts(link, old, new)).count()
        }
        None => old.leaving(*from).len(),
    };
    let of_extra = new.blocks().filter(|id| matching.backward[id.index()].is_none()).map(|id| new.leaving(id).len());
    old.sources().iter().map(of_source).chain(of_extra).sum()
}

struct Search<'a> {
    old: &'a Outline,
    new: &'a Outline,
    /// An edge of the new graph along which no pair spreads.
    distrusted: Option<Link>,
    matching: Matching,
    /// The pairs in the order they were made.
    pairs: Vec<(BlockId, BlockId)>,
}

impl<'a> Search<'a> {
    fn run(old: &'a Outline, new: &'a Outline, distrusted: Option<Link>, effort: &mut usize) -> Matching {
        let matching = Matching { forward: vec![None; old.keys.len()], backward: vec![None; new.keys.len()] };
        let mut search = Self { old, new, distrusted, matching, pairs: Vec::new() };
        let mut classes: FxHashMap<Option<usize>, (VecDeque<BlockId>, Vec<BlockId>)> = FxHashMap::default();
        old.blocks().for_each(|id| classes.entry(old.keys[id.index()]).or_default().0.push_back(id));
        new.blocks().for_each(|id| classes.entry(new.keys[id.index()]).or_default().1.push(id));

        search.pair(old.entry(), new.entry());
        search.pair(old.exit(), new.exit());
        for id in old.blocks() {
            if let (olds, [only]) = (&classes[&old.keys[id.index()]].0, &classes[&old.keys[id.index()]].1[..])
                && olds.len() == 1
            {
                search.pair(id, *only);
            }
        }
        search.spread(0);

        // Blocks that nothing leads to come first, since the rest follows from them.
        let is_root = |id: &BlockId| new.arriving(*id).iter().all(|link| Some(*link) == distrusted);
        for id in new.blocks().filter(is_root).chain(new.blocks()) {
            let olds = &mut classes.get_mut(&new.keys[id.index()]).expect("every key has a class").0;
            while olds.front().is_some_and(|first| search.matching.forward[first.index()].is_some()) {
                olds.pop_front();
            }
            if search.matching.backward[id.index()].is_none() {
                search.place(id, olds, effort);
            }
        }
        search.matching
    }

    /// Pairs `id` with the candidate from which the graphs agree furthest.
    fn place(&mut self, id: BlockId, olds: &VecDeque<BlockId>, effort: &mut usize) {
        let free = olds.iter().copied().filter(|old| self.matching.forward[old.index()].is_none());
        let candidates: Vec<BlockId> = free.take(if *effort > 0 { CANDIDATES } else { 1 }).collect();
        let start = self.pairs.len();
        let score = |&candidate: &BlockId| {
            self.pair(candidate, id);
            self.spread(start);
            let agreement: isize = self.pairs[start..].iter().map(|&pair| self.agreement(pair)).sum();
            *effort = effort.saturating_sub(self.pairs.len() - start);
            for (old, new) in self.pairs.split_off(start) {
                (self.matching.forward[old.index()], self.matching.backward[new.index()]) = (None, None);
            }
            -agreement
        };
        if let Some(best) = candidates.into_iter().min_by_key(score) {
            self.pair(best, id);
            self.spread(start);
        }
    }

    /// Edges that agree around a pair, less several times those that do not.
    fn agreement(&self, (old, new): (BlockId, BlockId)) -> isize {
        let (missing, extra) = unpaired(self.old.leaving(old), self.new.leaving(new), &self.matching.forward);
        let arrivals = self.old.arriving(old).len().abs_diff(self.new.arriving(new).len());
        1 + (self.old.leaving(old).len() - missing.len()) as isize
            - 4 * (missing.len() + extra.len() + arrivals) as isize
    }

    fn pair(&mut self, old: BlockId, new: BlockId) {
        (self.matching.forward[old.index()], self.matching.backward[new.index()]) = (Some(new), Some(old));
        self.pairs.push((old, new));
    }

    /// Spreads the pairs from `start` on: forwards as far as it goes, and backwards where there is no choice.
    fn spread(&mut self, start: usize) {
        let (mut ahead, mut behind) = (start, start);
        while behind < self.pairs.len() {
            if let Some(&(old, new)) = self.pairs.get(ahead) {
                self.pair_ends(self.old.leaving(old), self.new.leaving(new), |link| link.to);
                ahead += 1;
            } else {
                let (old, new) = self.pairs[behind];
                self.pair_ends(self.old.arriving(old), self.new.arriving(new), |link| link.from);
                behind += 1;
            }
        }
    }

    /// Pairs the far ends that are alone in having their statement and branch, or else their statement.
    fn pair_ends(&mut self, olds: &[Link], news: &[Link], end: fn(&Link) -> BlockId) {
        for by_branch in [true, false] {
            let key =
                |outline: &Outline, link: &Link| (outline.keys[end(link).index()], link.branch.filter(|_| by_branch));
            let mut ends: std::collections::BTreeMap<_, (Vec<BlockId>, Vec<BlockId>)> =
                std::collections::BTreeMap::new();
            for link in olds.iter().filter(|link| self.matching.forward[end(link).index()].is_none()) {
                ends.entry(key(self.old, link)).or_default().0.push(end(link));
            }
            for link in news.iter().filter(|link| self.matching.backward[end(link).index()].is_none()) {
                let group = &mut ends.entry(key(self.new, link)).or_default().1;
                // The distrusted edge might be the true counterpart, so it still counts as a rival.
                group.extend(std::iter::repeat_n(end(link), if Some(*link) == self.distrusted { 2 } else { 1 }));
            }
            for (olds, news) in ends.into_values() {
                if let (&[old], &[new]) = (&olds[..], &news[..])
                    && self.matching.forward[old.index()].is_none()
                    && self.matching.backward[new.index()].is_none()
                {
                    self.pair(old, new);
                }
            }
        }
    }
}
