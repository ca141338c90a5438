//! Finds the expressions of a function, and what each statement does to them.
//!
//! An expression is arithmetic over variables, constants, elements and fields: no comparison, and nothing with a
//! call or an assignment in it. In Bril and LLVM it is a pure operation with its arguments.
//!
//! Two are the same when their trees are. Each distinct subtree, or *term*, gets a number, found from its node
//! and the numbers of its operands; this is value numbering. A tree lies in the order of evaluation, so one loop
//! over it meets each operand before its operator, and each event when it happens.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::names;
use crate::analysis::problems::writes::{Writes, is_call, is_load};
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{Error, Expr, ExprKind, Statement, UnaryOp, VarId, Vars};
use crate::limits;

index_vec::define_index_type! {
    /// An expression's number, in the order of first appearance.
    pub struct ExpressionId = u32;
}

index_vec::define_index_type! {
    struct TermId = u32;
}

#[derive(Clone, Copy)]
pub enum Event {
    Computes(ExpressionId),
    Writes(VarId),
    WritesMemory,
    WritesEverything,
}

pub type Events = SmallVec<[Event; 2]>;

#[derive(Default)]
pub struct Expression {
    pub name: String,
    pub variables: Vars,
    pub reads_memory: bool,
}

pub struct Survey {
    pub expressions: IndexVec<ExpressionId, Expression>,
    /// What each statement of each block does to the expressions.
    pub events: PerBlock<Vec<Events>>,
}

type Operands = SmallVec<[TermId; 3]>;

struct Term {
    kind: ExprKind,
    facts: Expression,
    /// Its number as an expression, once it has been computed as one.
    id: Option<ExpressionId>,
}

struct Surveyor<'c> {
    cfg: &'c Cfg,
    terms: IndexVec<TermId, Term>,
    /// The number of each term, by its node, any text that the node does not imply, and its operands.
    numbers: FxHashMap<(ExprKind, &'c str, Operands), TermId>,
    computed: IndexVec<ExpressionId, TermId>,
    bytes: usize,
}

impl Survey {
    pub fn of(cfg: &Cfg) -> Result<Self, Error> {
        let writes = Writes::of(cfg);
        let mut surveyor = Surveyor {
            cfg,
            terms: IndexVec::new(),
            numbers: FxHashMap::default(),
            computed: IndexVec::new(),
            bytes: 0,
        };
        let mut events: PerBlock<Vec<Events>> = cfg.per_block(Vec::new());
        for (place, statement) in cfg.statements() {
            let possible = writes.possible(statement);
            let mut unseen: Events = possible.variables.iter().map(|&variable| Event::Writes(variable)).collect();
            if possible.has_memory {
                unseen.push(Event::WritesMemory);
            }
            if possible.has_everything {
                unseen.push(Event::WritesEverything);
            }

            let mut own =
                if cfg.is_only_stated(place.block) { Events::new() } else { surveyor.events(statement, &unseen)? };
            // A language may leave the order within a statement open, so all its writes also come last.
            own.extend(statement.writes.iter().map(|&variable| Event::Writes(variable)));
            own.extend(unseen);
            surveyor.spend(own.len())?;
            events[place.block].push(own);
        }
        let Surveyor { mut terms, computed, .. } = surveyor;
        let take = |term: TermId| std::mem::take(&mut terms[term].facts);
        Ok(Self { expressions: computed.into_iter().map(take).collect(), events })
    }
}

impl<'c> Surveyor<'c> {
    /// `unseen` is what a call or a store in the statement may do.
    fn events(&mut self, statement: &'c Statement, unseen: &[Event]) -> Result<Events, Error> {
        if let Some((operation, _)) = statement.instruction() {
            return Ok(self.instruction(statement, operation)?.into_iter().collect());
        }
        let may_be_skipped = self.may_be_skipped(statement);
        let mut events = Events::new();
        let mut terms: Vec<Option<TermId>> = Vec::new();
        // Only a new `Computes` gives the unseen writes anything further to spoil.
        let mut is_spoilt = false;
        for expr in statement.tree.exprs() {
            let operands: Option<Operands> = expr.operands().iter().map(|operand| terms[operand.position()]).collect();
            let term = match operands {
                Some(operands) => self.term(statement, expr, operands)?,
                None => None,
            };
            let updates = matches!(expr.kind(), ExprKind::Update(_) | ExprKind::Step(_) | ExprKind::StepAfter(_));
            if let Some(term) = term
                && !may_be_skipped[expr.position()]
                && (updates || is_arithmetic(expr))
            {
                events.push(Event::Computes(self.expression(term)));
                is_spoilt = false;
            }
            // After a call or a store, a later part of the statement may work on other values than there were before it.
            let is_unseen =
                statement.runs_hidden_code || is_call(expr) || expr.places().iter().any(|place| !place.is_variable());
            if is_unseen && !is_spoilt {
                self.spend(unseen.len())?;
                events.extend_from_slice(unseen);
                is_spoilt = true;
            }
            if expr.position() < statement.tree.root().map_or(0, Expr::position) {
                events.extend(expr.places().into_iter().filter_map(Expr::variable).map(Event::Writes));
            }
            terms.push(if updates { None } else { term });
        }
        Ok(events)
    }

    /// Whether the statement may run without each node, which it may for every part of a comprehension.
    fn may_be_skipped(&self, statement: &Statement) -> Vec<bool> {
        let mut may_be_skipped = statement.tree.may_be_skipped();
        if !self.cfg.function.semantics.conventions.has_comprehensions {
            return may_be_skipped;
        }
        for expr in statement.tree.exprs().rev() {
            let is_inner_operation =
                matches!(expr.kind(), ExprKind::Operation { .. }) && expr.position() + 1 < may_be_skipped.len();
            for operand in expr.operands() {
                may_be_skipped[operand.position()] |= is_inner_operation || may_be_skipped[expr.position()];
            }
        }
        may_be_skipped
    }

    /// The term of a node, unless that can be no part of an expression. The term of `x += e` is `x + e`.
    fn term(&mut self, statement: &'c Statement, expr: Expr, mut operands: Operands) -> Result<Option<TermId>, Error> {
        let (cfg, kind, text) = (self.cfg, expr.kind(), statement.text_of(expr));
        let term = match kind {
            ExprKind::Variable(variable) => self.intern(kind, "", operands, |_| cfg.variable(variable).to_owned())?,
            ExprKind::Name | ExprKind::Number | ExprKind::Text => {
                self.intern(kind, text, operands, |_| text.to_owned())?
            }
            ExprKind::Update(operator) | ExprKind::Step(operator) | ExprKind::StepAfter(operator) => {
                if operands.len() == 1 {
                    operands.push(self.intern(ExprKind::Number, "1", smallvec![], |_| "1".to_owned())?);
                }
                let [left, right] = [0, 1].map(|at| self.terms[operands[at]].kind);
                let name =
                    |of: &[&str]| names::binary(operator, names::sign_of(operator), (left, of[0]), (right, of[1]));
                self.intern(ExprKind::Binary(operator), "", operands, name)?
            }
            // A cast is such an operation.
            ExprKind::Operation { has_effect: false } if !cfg.function.semantics.conventions.has_comprehensions => {
                self.intern(kind, text, operands, |_| text.to_owned())?
            }
            _ if is_load(expr)
                || (matches!(kind, ExprKind::Binary(_) | ExprKind::Unary(_)) && !kind.is_condition()) =>
            {
                self.intern(kind, "", operands, |of| names::name_of(statement, expr, of))?
            }
            _ => return Ok(None),
        };
        self.terms[term].facts.reads_memory |= is_load(expr);
        Ok(Some(term))
    }

    fn instruction(&mut self, statement: &'c Statement, operation: Expr) -> Result<Option<Event>, Error> {
        let text = statement.text_of(operation);
        let is_pure = matches!(
            operation.kind(),
            ExprKind::Binary(_) | ExprKind::Unary(_) | ExprKind::Operation { has_effect: false }
        );
        if !is_pure || statement.is_impure {
            return Ok(None);
        }
        let mut operands = Operands::new();
        for operand in operation.operands() {
            operands.extend(self.term(statement, operand, Operands::new())?);
        }

        let term = self.intern(operation.kind(), text, operands, |_| text.to_owned())?;
        Ok(Some(Event::Computes(self.expression(term))))
    }

    fn intern(
        &mut self,
        kind: ExprKind,
        text: &'c str,
        operands: Operands,
        name: impl FnOnce(&[&str]) -> String,
    ) -> Result<TermId, Error> {
        let key = (kind, text, operands);
        if let Some(&known) = self.numbers.get(&key) {
            return Ok(known);
        }
        let parts: Vec<&Expression> = key.2.iter().map(|&operand| &self.terms[operand].facts).collect();
        let mut variables: Vars = parts.iter().flat_map(|part| part.variables.iter().copied()).collect();
        if let ExprKind::Variable(variable) = kind {
            variables.push(variable);
        }
        variables.sort_unstable();
        variables.dedup();
        let name = name(&parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>());
        let facts = Expression { name, variables, reads_memory: parts.iter().any(|part| part.reads_memory) };
        self.spend(facts.name.len())?;
        let term = self.terms.push(Term { kind, facts, id: None });
        self.numbers.insert(key, term);
        Ok(term)
    }

    fn expression(&mut self, term: TermId) -> ExpressionId {
        *self.terms[term].id.get_or_insert_with(|| self.computed.push(term))
    }

    /// Each part of `a + b + c + …` is an expression, so their names take quadratic room.
    fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes;
        Error::check_limit(self.bytes, limits::MEMBER_BYTES, "bytes of expressions", "use shorter statements")
    }
}

/// `-1` is a constant, and no expression.
fn is_arithmetic(expr: Expr) -> bool {
    match expr.kind() {
        ExprKind::Binary(_) => true,
        ExprKind::Unary(UnaryOp::Negate | UnaryOp::Complement) => expr.operands()[0].kind() != ExprKind::Number,
        _ => false,
    }
}
