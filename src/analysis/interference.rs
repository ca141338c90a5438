//! The interference graph, and a greedy colouring of it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::liveness::Liveness;
use super::{Side, VarSet};
use crate::syntax::{Kind, VarId};

#[derive(Debug)]
pub struct Interference {
    /// For each variable, those that cannot share its register.
    pub neighbours: Vec<VarSet>,
    /// Pairs joined by a copy, the smaller first.
    pub copies: BTreeSet<(VarId, VarId)>,
    /// For each variable, its register, from 0.
    pub colours: Vec<usize>,
    /// The largest number of variables that are live at one point.
    pub most_live: usize,
}

impl Interference {
    pub fn registers(&self) -> usize {
        self.colours.iter().max().map_or(0, |last| last + 1)
    }

    /// Each pair once, the smaller first.
    pub fn edges(&self) -> impl Iterator<Item = (VarId, VarId)> {
        let from = self.neighbours.iter().zip((0..).map(VarId));
        from.flat_map(|(others, own)| others.iter().filter(move |&other| own < other).map(move |other| (own, other)))
    }
}

/// A write interferes with what is live after it, except the source of a copy, and the variables
/// live at the entry interfere with each other. `None` when there are more than `most_edges`.
pub fn interference(liveness: &Liveness, most_edges: usize) -> Option<Interference> {
    let cfg = liveness.cfg();
    let mut neighbours = vec![VarSet::default(); cfg.about.variables.len()];
    let (mut copies, mut most_live, mut edges) = (BTreeSet::new(), liveness.at_entry().len(), 0);
    let mut join = |written: VarId, live: &VarSet, source: Option<VarId>| {
        for other in
            live.minus(&neighbours[written.index()]).iter().filter(|&other| other != written && Some(other) != source)
        {
            neighbours[written.index()].insert(other);
            neighbours[other.index()].insert(written);
            edges += 1;
        }
        (edges <= most_edges).then_some(())
    };
    liveness.at_entry().iter().try_for_each(|id| join(id, liveness.at_entry(), None))?;
    for block in cfg.blocks() {
        let mut live = liveness.sets.get(block, Side::Out).clone();
        most_live = most_live.max(live.len());
        for statement in cfg.block(block).statements.iter().rev() {
            let source = statement.reads.first().copied().filter(|_| statement.kind == Kind::Copy);
            for &written in &statement.writes {
                join(written, &live, source)?;
                copies.extend(
                    source.filter(|&source| source != written).map(|source| (source.min(written), source.max(written))),
                );
            }
            liveness.equations.step_back(statement, &mut live);
            most_live = most_live.max(live.len());
        }
    }
    Some(Interference { colours: colour(&neighbours, &copies), neighbours, copies, most_live })
}

/// Greedy, the most constrained variable first (DSATUR). The two sides of a copy share a colour if they can.
fn colour(neighbours: &[VarSet], copies: &BTreeSet<(VarId, VarId)>) -> Vec<usize> {
    let mut partners = vec![Vec::new(); neighbours.len()];
    for &(first, second) in copies {
        partners[first.index()].push(second.index());
        partners[second.index()].push(first.index());
    }
    let degrees: Vec<usize> = neighbours.iter().map(VarSet::len).collect();
    let mut colours: Vec<Option<usize>> = vec![None; neighbours.len()];
    let mut barred = vec![BTreeSet::new(); neighbours.len()];
    let mut waiting: BTreeSet<_> = (0..neighbours.len()).map(|at| (0, degrees[at], Reverse(at))).collect();
    while let Some((_, _, Reverse(at))) = waiting.pop_last() {
        let shared = partners[at].iter().filter_map(|&partner| colours[partner]);
        colours[at] = shared.chain(0..).find(|colour| !barred[at].contains(colour));
        for other in neighbours[at].iter().map(VarId::index) {
            if waiting.remove(&(barred[other].len(), degrees[other], Reverse(other))) {
                barred[other].extend(colours[at]);
                waiting.insert((barred[other].len(), degrees[other], Reverse(other)));
            }
        }
    }
    colours.into_iter().flatten().collect()
}
