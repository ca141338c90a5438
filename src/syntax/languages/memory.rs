//! The reads that a statement's text does not show.
//!
//! Other code can reach two kinds of variable: one whose address is taken, and a global, static or field.
//! liveviz does not follow pointers or calls, so it assumes the most: every call and every read through a
//! pointer reads all such variables. Nothing of the kind ever counts as a write. A set may thus be larger
//! than the truth but never smaller, and no store is called dead that something might see.
//!
//! A global that the function never writes is left out, since it could only clutter every set.

use index_vec::{IndexSlice, IndexVec};

use super::scopes::Variable;
use crate::ir::structured::Leaf;
use crate::ir::{Access, Diagnostic, ExprKind, Kind, VarId, Vars};
use crate::limits;

/// What one statement does besides what its tree says.
#[derive(Default)]
pub struct Unseen {
    /// It calls, or reads through a pointer.
    pub reads_memory: bool,
    /// The variables that it reads without naming them, such as those in the body of a macro.
    pub reads: Vec<VarId>,
    /// It looks like a plain assignment, but may change an object that others can see.
    pub has_effect: bool,
    pub runs_hidden_code: bool,
}

/// The variables that are set before a function starts, and those that are live when it ends.
pub struct Boundary {
    pub preset: Vars,
    pub live_at_exit: Vars,
}

/// Adds the unseen reads to `leaves`, and renumbers their variables from the function's own to those `in_file`.
pub fn apply_rules(
    leaves: &mut [Leaf],
    unseen: &[Unseen],
    variables: &IndexSlice<VarId, [Variable]>,
    in_file: &IndexSlice<VarId, [VarId]>,
) -> Result<Boundary, Diagnostic> {
    let is_written = written(leaves, variables);
    let mut boundary = Boundary { preset: Vars::new(), live_at_exit: Vars::new() };
    let mut in_memory = Vec::new();
    for (id, variable) in variables.iter_enumerated() {
        let outlives_call = variable.is_shared && is_written[id];
        if outlives_call {
            boundary.live_at_exit.push(in_file[id]);
        }
        if outlives_call || variable.escapes {
            in_memory.push(in_file[id]);
        }
        // Writes through pointers and to parts are not seen, so these would always seem unset.
        if variable.is_preset || variable.is_shared || variable.escapes || variable.is_written_in_part {
            boundary.preset.push(in_file[id]);
        }
    }
    if in_memory.len() * unseen.iter().filter(|unseen| unseen.reads_memory).count() > limits::UNSEEN_READS {
        return Err(too_many_reads());
    }

    for (Leaf { statement, .. }, unseen) in leaves.iter_mut().zip(unseen) {
        let is_kept = statement.writes.iter().any(|&variable| variables[variable].keeps_stores);
        statement.replace_variables(|variable| ExprKind::Variable(in_file[variable]));
        statement.reads.extend(unseen.reads.iter().map(|&variable| in_file[variable]));
        statement.runs_hidden_code = unseen.runs_hidden_code;
        if unseen.reads_memory {
            statement.reads.extend_from_slice(&in_memory);
        }
        if statement.kind.is_assignment() && (is_kept || unseen.has_effect || !unseen.reads.is_empty()) {
            statement.kind = Kind::Effect;
        }
    }
    Ok(boundary)
}

pub fn too_many_reads() -> Diagnostic {
    Diagnostic::over_limit(limits::UNSEEN_READS, "reads through calls, pointers and macros").help("split it up")
}

fn written(leaves: &[Leaf], variables: &IndexSlice<VarId, [Variable]>) -> IndexVec<VarId, bool> {
    let mut is_written: IndexVec<VarId, bool> = variables.iter().map(|variable| variable.is_written_in_part).collect();
    for mention in leaves.iter().flat_map(|leaf| leaf.statement.tree.mentions()) {
        is_written[mention.variable] |= matches!(mention.access, Access::Write | Access::Update);
    }
    is_written
}
