//! One block as a row of a table. Templates see these fields, so none may be renamed or removed.

use std::borrow::Cow;

use serde::Serialize;

use crate::analysis::dataflow::Change;
use crate::analysis::{Side, Solution};
use crate::ir::{BlockId, Place};
use crate::picture::notation::{UNCERTAIN, signed_members, solved_set_string, tag, written};

/// Sets are written out, as in `{x, y}`.
#[derive(Serialize)]
pub struct BlockRow<'c> {
    pub label: &'c str,
    /// The label that the program gives it, such as `L1`, if that is another.
    pub alias: Option<&'c str>,
    pub statements: Vec<Cow<'c, str>>,
    /// What each statement adds (`+x`) and removes (`−x`), if the block has several.
    pub changes: Vec<String>,
    pub successors: Vec<&'c str>,
    pub r#gen: String,
    pub kill: String,
    /// These two have the sets of whichever analysis was run.
    pub live_in: String,
    pub live_out: String,
}

impl<'c> BlockRow<'c> {
    pub fn of(solution: &Solution<'c>, block: BlockId) -> Self {
        let cfg = solution.cfg();
        let mark = if cfg.block(block).has_unknown_statement() { UNCERTAIN } else { "" };
        let [r#gen, kill] = solution.gen_and_kill(block).map(|set| written(solution, &set) + mark);
        let mut statements = Vec::new();
        for (statement, text) in cfg.block(block).texts().enumerate() {
            let tag = tag(solution, Place { block, statement });
            statements.push(if tag.is_empty() { text.into() } else { format!("{tag} {text}").into() });
        }
        Self {
            label: cfg.label(block),
            alias: cfg.block(block).alias.as_deref(),
            statements,
            changes: changes_in_run(solution, block).iter().map(change_text).collect(),
            successors: cfg.leaving(block).map(|edge| cfg.label(edge.to)).collect(),
            r#gen,
            kill,
            live_in: solved_set_string(solution, block, Side::In),
            live_out: solved_set_string(solution, block, Side::Out),
        }
    }
}

/// The names of the sides whose sets a statement that was not understood could change.
pub fn uncertain_sides(solution: &Solution, block: BlockId) -> Vec<&'static str> {
    Side::BOTH.into_iter().filter(|&side| solution.is_uncertain(block, side)).map(Side::name).collect()
}

/// What each statement of a block changes. The list is empty unless the block is a run of statements.
pub fn changes_in_run<'s>(solution: &'s Solution, block: BlockId) -> Vec<Change<'s>> {
    if solution.cfg().block(block).is_run() { solution.sets().changes(block) } else { Vec::new() }
}

fn change_text(change: &Change) -> String {
    signed_members(change).map(|(_, _, text)| text).collect::<Vec<_>>().join(" ")
}
