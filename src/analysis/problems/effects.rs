//! What each statement of a block does to the live set.
//!
//! Only the variables of the statement itself can change at it, and the live set may be far larger. So those
//! alone are looked at, before the walk takes its step and after.

use crate::analysis::bitset::VarSet;
use crate::analysis::dataflow::{Problem, Values, walk};
use crate::ir::{BlockId, Statement};

/// What one statement does to the live set. It is told as the program runs, though the walk goes backwards.
#[derive(Debug)]
pub struct Effect {
    pub becomes_live: VarSet,
    pub becomes_dead: VarSet,
    /// The statement assigns to nothing that is live after it.
    pub is_dead: bool,
}

pub fn of(liveness: &impl Problem<Value = VarSet>, block: BlockId, sets: &Values<VarSet>) -> Vec<Effect> {
    let statements = &liveness.cfg().block(block).statements;
    let Some(last) = statements.last() else { return Vec::new() };
    let mut effects = Vec::new();
    let mut after = touched_and_live(last, &sets.after[block]);
    walk(liveness, block, &sets.after[block], sets, |position, live| {
        let before = touched_and_live(&statements[position], live);
        let is_dead = is_dead(&statements[position], &after);
        effects.push(Effect { becomes_live: after.minus(&before), becomes_dead: before.minus(&after), is_dead });
        if position > 0 {
            after = touched_and_live(&statements[position - 1], live);
        }
    });
    effects.reverse();
    effects
}

fn touched_and_live(statement: &Statement, live: &VarSet) -> VarSet {
    statement.reads.iter().chain(&statement.writes).copied().filter(|&variable| live.contains(variable)).collect()
}

#[inline]
pub fn is_dead(statement: &Statement, live_after: &VarSet) -> bool {
    let writes = &statement.writes;
    statement.kind.is_assignment() && !writes.is_empty() && !writes.iter().any(|&each| live_after.contains(each))
}
