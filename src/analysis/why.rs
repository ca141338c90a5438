//! Why a variable is live at a point, or why it is not.

use std::collections::VecDeque;

use super::Side;
use super::liveness::Liveness;
use crate::cfg::{BlockId, Edge};
use crate::syntax::VarId;

/// A statement, as its block and its position there.
pub type Place = (BlockId, usize);

#[derive(Debug)]
pub enum Reason<'c> {
    /// A shortest path from the point to a read, with no write on the way.
    Live { path: Vec<Edge<'c>>, read: Read },
    /// Every path meets one of `writes` first, or ends without a read.
    Dead { writes: Vec<Place>, reaches_exit: bool, searched: Vec<Edge<'c>> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    Statement(Place),
    /// By a `phi`, along the last edge of the path.
    Phi,
    /// The variable is live where the program ends.
    Exit,
}

pub fn why<'c>(liveness: &Liveness<'c>, variable: VarId, start: BlockId, side: Side) -> Reason<'c> {
    let cfg = liveness.cfg();
    // For each block that the search has entered, the position in `searched` of the edge it came by.
    let mut came_by: Vec<Option<usize>> = vec![None; cfg.size() + 1];
    let mut entered = vec![false; cfg.size() + 1];
    let (mut searched, mut writes): (Vec<Edge>, _) = (Vec::new(), Vec::new());
    let path_to = |last: Option<usize>, searched: &[Edge<'c>], came_by: &[Option<usize>]| {
        let earlier = |&at: &usize| came_by[searched[at].from.index()].filter(|_| searched[at].from != start);
        let mut path: Vec<Edge> = std::iter::successors(last, earlier).map(|at| searched[at]).collect();
        path.reverse();
        path
    };
    entered[start.index()] = side == Side::In;
    let mut pending = VecDeque::from([(start, side)]);
    while let Some((block, side)) = pending.pop_front() {
        if side == Side::In {
            let read = match first_use(liveness, block, variable) {
                Some((at, true)) => Some(Read::Statement((block, at))),
                Some((at, false)) => {
                    writes.push((block, at));
                    continue;
                }
                None => (block == cfg.exit() && cfg.about.live_at_exit.contains(&variable)).then_some(Read::Exit),
            };
            if let Some(read) = read {
                return Reason::Live { path: path_to(came_by[block.index()], &searched, &came_by), read };
            }
        }
        for edge in cfg.leaving(block) {
            searched.push(edge);
            if liveness.equations.carried(edge).any(|id| id == variable) {
                return Reason::Live { path: path_to(Some(searched.len() - 1), &searched, &came_by), read: Read::Phi };
            }
            if !std::mem::replace(&mut entered[edge.to.index()], true) {
                came_by[edge.to.index()] = Some(searched.len() - 1);
                pending.push_back((edge.to, Side::In));
            }
        }
    }
    writes.sort();
    Reason::Dead { writes, reaches_exit: entered[cfg.size()], searched }
}

/// The first statement of the block that reads or writes the variable, and whether it reads it.
fn first_use(liveness: &Liveness, block: BlockId, variable: VarId) -> Option<(usize, bool)> {
    let statements = &liveness.cfg().block(block).statements;
    if statements.is_empty() {
        return None;
    }
    statements.iter().zip(liveness.effects(block)).enumerate().find_map(|(at, (statement, effect))| {
        let reads = effect.counts_reads && statement.reads.contains(&variable);
        (reads || statement.writes.contains(&variable)).then_some((at, reads))
    })
}
