//! Holds a function to the two rules of SSA form.
//!
//! A value has one definition, and every path from the entry to a use passes it: the definition *dominates*
//! the use. A `phi` uses its argument at the end of the block that it comes from. As in LLVM's verifier,
//! code that cannot be reached may use whatever is defined somewhere.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::graph::Cfg;
use super::structure::Dominators;
use crate::ir::{BlockId, FlawKind, VarId, quoted};

/// A statement's block and its position there.
type Place = (BlockId, usize);

#[derive(Clone, Copy)]
enum Definition {
    None,
    Parameter,
    At(Place),
    Several,
}

struct Checker<'c> {
    cfg: &'c Cfg,
    dominators: Dominators,
    definitions: IndexVec<VarId, Definition>,
    flaws: Vec<(Place, FlawKind, String)>,
}

pub fn mark_flaws(cfg: &mut Cfg) {
    let definitions = index_vec![Definition::None; cfg.function.variables.len()];
    let mut checker = Checker { cfg, dominators: Dominators::of(cfg), definitions, flaws: Vec::new() };
    checker.find_definitions();
    for block in cfg.blocks() {
        checker.check_uses(block);
        checker.check_order(block);
    }
    for ((block, position), kind, message) in checker.flaws {
        cfg.block_mut(block).statements[position].add_flaw(kind, message);
    }
}

impl Checker<'_> {
    fn find_definitions(&mut self) {
        let cfg = self.cfg;
        for &parameter in &cfg.function.parameters {
            self.definitions[parameter] = Definition::Parameter;
        }
        for block in cfg.blocks() {
            for (position, statement) in cfg.block(block).statements.iter().enumerate() {
                for &variable in &statement.writes {
                    if matches!(self.definitions[variable], Definition::None) {
                        self.definitions[variable] = Definition::At((block, position));
                    } else {
                        self.definitions[variable] = Definition::Several;
                        let message = format!("{} is defined a second time", quoted(cfg.variable(variable)));
                        self.flaws.push(((block, position), FlawKind::Redefined, message));
                    }
                }
            }
        }
    }

    /// The `phi`s of a block choose as it is entered, and the entry has nothing to choose from.
    fn check_order(&mut self, block: BlockId) {
        let statements = &self.cfg.block(block).statements;
        for position in 1..statements.len() {
            if statements[position].phi_result().is_some() && statements[position - 1].phi_result().is_none() {
                self.flaws.push((
                    (block, position),
                    FlawKind::PhiPredecessor,
                    "a `phi` must come first in its block".to_owned(),
                ));
            }
        }
        if !statements.is_empty() && self.cfg.leaving(block).any(|edge| edge.to == self.cfg.entry) {
            let message = "nothing may jump to the entry block".to_owned();
            self.flaws.push(((block, statements.len() - 1), FlawKind::JumpEdge, message));
        }
    }

    fn check_uses(&mut self, block: BlockId) {
        let cfg = self.cfg;
        let mut phi_writing: FxHashMap<VarId, usize> = FxHashMap::default();
        for (position, statement) in cfg.block(block).statements.iter().enumerate() {
            phi_writing.extend(statement.phi_result().map(|result| (result, position)));
            for &variable in &statement.reads {
                self.check(variable, (block, position), (block, position), "this use");
            }
        }
        for edge in cfg.arriving(block) {
            for argument in &edge.flow.phi_arguments {
                if let Some(&position) = argument.result.and_then(|result| phi_writing.get(&result)) {
                    let what = format!("the edge from {}", quoted(cfg.label(edge.from)));
                    self.check(argument.variable, (edge.from, usize::MAX), (block, position), &what);
                }
            }
        }
    }

    /// Checks the use of `variable` at `used`, and marks a flaw on the statement at `user`.
    fn check(&mut self, variable: VarId, used: Place, user: Place, what: &str) {
        let name = || quoted(self.cfg.variable(variable));
        let message = match self.definitions[variable] {
            Definition::None => format!("{} is never defined", name()),
            Definition::At(defined) if self.dominators.is_reachable(used.0) && !self.dominates(defined, used) => {
                let block = quoted(self.cfg.label(defined.0));
                format!("the definition of {} in block {block} does not dominate {what}", name())
            }
            _ => return,
        };
        self.flaws.push((user, FlawKind::Undominated, message));
    }

    fn dominates(&self, defined: Place, used: Place) -> bool {
        if defined.0 == used.0 { defined.1 < used.1 } else { self.dominators.dominates(defined.0, used.0) }
    }
}
