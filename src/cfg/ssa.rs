//! Holds a function to the two rules of SSA form.
//!
//! A value has one definition, and every path from the entry to a use passes it: the definition *dominates*
//! the use. A `phi` uses its argument at the end of the block that it comes from. As in LLVM's verifier,
//! code that cannot be reached may use whatever is defined somewhere.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::graph::Cfg;
use super::structure::Dominators;
use crate::ir::{BlockId, FlawKind, Place, VarId, quoted};

#[derive(Clone, Copy)]
enum SsaDefinition {
    None,
    Parameter,
    At(Place),
    Several,
}

struct Checker<'c> {
    cfg: &'c Cfg,
    dominators: Dominators,
    definitions: IndexVec<VarId, SsaDefinition>,
    flaws: Vec<(Place, FlawKind, String)>,
}

pub fn mark_flaws(cfg: &mut Cfg) {
    let definitions = index_vec![SsaDefinition::None; cfg.function.variables.len()];
    let mut checker = Checker { cfg, dominators: Dominators::of(cfg), definitions, flaws: Vec::new() };
    checker.find_definitions();
    for block in cfg.blocks() {
        checker.check_uses(block);
        checker.check_order(block);
    }
    for (place, kind, message) in checker.flaws {
        cfg.block_mut(place.block).statements[place.statement].add_flaw(kind, message);
    }
}

impl Checker<'_> {
    fn find_definitions(&mut self) {
        let cfg = self.cfg;
        for &parameter in &cfg.function.parameters {
            self.definitions[parameter] = SsaDefinition::Parameter;
        }
        for (place, statement) in cfg.statements() {
            for &variable in &statement.writes {
                if matches!(self.definitions[variable], SsaDefinition::None) {
                    self.definitions[variable] = SsaDefinition::At(place);
                } else {
                    self.definitions[variable] = SsaDefinition::Several;
                    let message = format!("{} is defined a second time", quoted(cfg.variable(variable)));
                    self.flaws.push((place, FlawKind::Redefined, message));
                }
            }
        }
    }

    /// The `phi`s of a block choose as it is entered, and the entry has nothing to choose from.
    fn check_order(&mut self, block: BlockId) {
        let statements = &self.cfg.block(block).statements;
        for position in 1..statements.len() {
            if statements[position].phi_result().is_some() && statements[position - 1].phi_result().is_none() {
                let message = "a `phi` must come first in its block".to_owned();
                self.flaws.push((Place { block, statement: position }, FlawKind::PhiPredecessor, message));
            }
        }
        if !statements.is_empty() && self.cfg.leaving(block).any(|edge| edge.to == self.cfg.entry) {
            let message = "nothing may jump to the entry block".to_owned();
            self.flaws.push((Place { block, statement: statements.len() - 1 }, FlawKind::JumpEdge, message));
        }
    }

    fn check_uses(&mut self, block: BlockId) {
        let cfg = self.cfg;
        let mut phi_writing: FxHashMap<VarId, Place> = FxHashMap::default();
        for (position, statement) in cfg.block(block).statements.iter().enumerate() {
            let place = Place { block, statement: position };
            phi_writing.extend(statement.phi_result().map(|result| (result, place)));
            for &variable in &statement.reads {
                self.check(variable, place, place, "this use");
            }
        }
        for edge in cfg.arriving(block) {
            for argument in &edge.flow.phi_arguments {
                if let Some(&phi) = argument.result.and_then(|result| phi_writing.get(&result)) {
                    let what = format!("the edge from {}", quoted(cfg.label(edge.from)));
                    self.check(argument.variable, Place { block: edge.from, statement: usize::MAX }, phi, &what);
                }
            }
        }
    }

    /// Checks the use of `variable` at `used`, and marks a flaw on the statement at `user`.
    fn check(&mut self, variable: VarId, used: Place, user: Place, what: &str) {
        let name = || quoted(self.cfg.variable(variable));
        let message = match self.definitions[variable] {
            SsaDefinition::None => format!("{} is never defined", name()),
            SsaDefinition::At(defined)
                if self.dominators.is_reachable(used.block) && !self.dominates(defined, used) =>
            {
                let block = quoted(self.cfg.label(defined.block));
                format!("the definition of {} in block {block} does not dominate {what}", name())
            }
            _ => return,
        };
        self.flaws.push((user, FlawKind::Undominated, message));
    }

    fn dominates(&self, defined: Place, used: Place) -> bool {
        if defined.block == used.block {
            defined.statement < used.statement
        } else {
            self.dominators.dominates(defined.block, used.block)
        }
    }
}
