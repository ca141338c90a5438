//! What a statement may write besides what it is sure to.
//!
//! Liveness is safe if it misses a write, but the other analyses are not. liveviz follows neither pointers nor
//! calls, so it assumes the most:
//!
//! | the statement has | it may write |
//! | --- | --- |
//! | a write that `&&`, `\|\|` or `?:` may skip | that variable |
//! | a store into an element or a field | the variable that this is a part of |
//! | a call, or a store that may go through a pointer | every variable in memory: globals, and those whose address is taken |
//! | a call | the arrays and objects that it is given |
//! | a macro that assigns, or a `:=` in a comprehension | all that it reads |
//! | text that was not understood | everything |

use crate::analysis::bitset::VarSet;
use crate::cfg::Cfg;
use crate::ir::{Access, Arrays, Expr, ExprKind, Kind, Statement, UnaryOp, VarId, Vars};

const DEREFERENCE: ExprKind = ExprKind::Unary(UnaryOp::Dereference);

pub struct Writes<'c> {
    cfg: &'c Cfg,
    /// The variables that have elements or fields.
    aggregates: VarSet,
}

#[derive(Default)]
pub struct Possible {
    /// The variables that it may write, sorted, and without those that it is sure to write.
    pub variables: Vars,
    /// It may change the elements and fields of any variable, and what any pointer points to.
    pub has_memory: bool,
    pub has_everything: bool,
}

impl<'c> Writes<'c> {
    pub fn of(cfg: &'c Cfg) -> Self {
        let mut aggregates = VarSet::default();
        for expr in cfg.statements().flat_map(|(_, statement)| statement.tree.exprs()) {
            if matches!(expr.kind(), ExprKind::Index | ExprKind::Field) {
                aggregates.extend(expr.operands()[0].variable());
            }
        }
        Self { cfg, aggregates }
    }

    pub fn possible(&self, statement: &Statement) -> Possible {
        if statement.kind == Kind::Unknown {
            return Possible { has_memory: true, has_everything: true, ..Possible::default() };
        }
        let conventions = &self.cfg.function.semantics.conventions;
        let mut possible = Possible { has_memory: statement.runs_hidden_code, ..Possible::default() };
        for mention in statement.tree.mentions() {
            if matches!(mention.access, Access::Write | Access::Update) {
                possible.variables.push(mention.variable);
            }
        }
        for expr in statement.tree.exprs() {
            for place in expr.places().into_iter().filter(|place| !place.is_variable()) {
                possible.variables.extend(place.whole_variable());
                // A macro may stand for a variable.
                if place.kind() == ExprKind::Name {
                    possible.variables.extend_from_slice(&statement.reads);
                }
                let is_own_element = place.kind() == ExprKind::Index && place.operands()[0].is_variable();
                possible.has_memory |= !is_own_element || conventions.arrays != Arrays::Separate;
            }
            // An update by a number is taken for arithmetic, which changes no object.
            if matches!(expr.kind(), ExprKind::Update(_)) && conventions.updates_in_place {
                possible.has_memory |= expr.operands()[1].kind() != ExprKind::Number;
            }
            if is_call(expr) {
                possible.has_memory = true;
                possible.variables.extend(self.given_to(expr));
            }
        }
        if statement.runs_hidden_code {
            possible.variables.extend_from_slice(&statement.reads);
        }
        if possible.has_memory {
            possible.variables.extend_from_slice(&self.cfg.function.semantics.in_memory);
        }
        possible.variables.sort_unstable();
        possible.variables.dedup();
        possible.variables.retain(|variable| statement.writes.binary_search(variable).is_err());
        possible
    }

    /// The `a` of `sort(a)` and of `a.push(1)`.
    fn given_to(&self, call: Expr) -> impl Iterator<Item = VarId> {
        let mut operands = call.operands().into_iter();
        let receiver = match operands.next() {
            Some(callee) if callee.kind() == ExprKind::Field => callee.whole_variable(),
            _ => None,
        };
        operands.filter_map(Expr::variable).filter(|&variable| self.aggregates.contains(variable)).chain(receiver)
    }
}

impl Possible {
    /// The variables that `statement` may write, with every variable of `cfg` spelled out where that is the answer.
    pub fn all_variables(self, statement: &Statement, cfg: &Cfg) -> Vars {
        if !self.has_everything {
            return self.variables;
        }
        cfg.function.variables.indices().filter(|variable| !statement.writes.contains(variable)).collect()
    }
}

pub fn is_call(expr: Expr) -> bool {
    matches!(expr.kind(), ExprKind::Call | ExprKind::Operation { has_effect: true })
}

/// Whether the value of this node is fetched from memory.
pub fn is_load(expr: Expr) -> bool {
    matches!(expr.kind(), ExprKind::Index | ExprKind::Field | DEREFERENCE)
}
