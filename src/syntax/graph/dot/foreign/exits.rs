//! The edges to the exit that a dump leaves out.
//!
//! Without an exit marker, every block without successors leaves the function. With one, such a block does
//! only if it says so, or if nobody can tell; any other has lost its edge.

use index_vec::{IndexVec, index_vec};

use super::draft::{Draft, DraftEdge, Drafts};
use crate::ir::{BlockId, Dialect, ExprKind, Kind};
use crate::syntax::graph::dot::functions::DotFunction;
use crate::syntax::graph::survey::is_among;

pub fn add_implied_exits(drafts: &mut Drafts, function: &DotFunction, dialect: Dialect) {
    for draft in &mut drafts.all {
        // GCC's own edges are right, and it draws none after a call that never returns.
        if draft.edges.is_empty() && (!function.has_exit_marker || dialect == Dialect::Gimple || may_leave(draft)) {
            draft.edges.push(implied_exit());
        }
    }
    if !function.has_exit_marker {
        open_the_final_loop(drafts);
    }
}

fn implied_exit() -> DraftEdge {
    let mut edge = DraftEdge::plain(None, None);
    edge.flow.implied = true;
    edge
}

fn may_leave(draft: &Draft) -> bool {
    let Some(last) = draft.block.statements.last() else { return draft.is_called_exit };

    let never_returns = last.callees().any(|callee| is_among(last.text_of(callee), "exit abort panic"));
    draft.is_called_exit || last.leaves_function() || never_returns || last.kind == Kind::Unknown
}

/// A function that ends in a loop has no node for the loop's test to lead to. So if just one test has a single
/// edge and no way to the exit, its other outcome is that way.
fn open_the_final_loop(drafts: &mut Drafts) {
    let mut predecessors: IndexVec<BlockId, Vec<BlockId>> = index_vec![Vec::new(); drafts.all.len()];
    let mut pending = Vec::new();
    for (id, draft) in drafts.all.iter_enumerated() {
        for edge in &draft.edges {
            match edge.to {
                Some(to) => predecessors[to].push(id),
                None => pending.push(id),
            }
        }
    }
    let mut reaches_exit: IndexVec<BlockId, bool> = index_vec![false; drafts.all.len()];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reaches_exit[id], true) {
            pending.extend(&predecessors[id]);
        }
    }
    let is_candidate = |&id: &BlockId| {
        let draft = &drafts.all[id];
        let may_be_test = draft.block.statements.last().is_some_and(|last| {
            (last.kind == Kind::Test && last.constant_outcome().is_none()) || last.root_kind() == Some(ExprKind::Bind)
        });
        may_be_test && draft.edges.len() == 1 && !reaches_exit[id]
    };
    if let [only] = drafts.all.indices().filter(is_candidate).collect::<Vec<_>>()[..] {
        drafts.all[only].edges.push(implied_exit());
    }
}
