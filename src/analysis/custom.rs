//! An analysis that a user of the library defines.

use std::borrow::Cow;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::dataflow::{Description, Direction, Join, Problem, Set, Solution};
use super::problems::expressions::sign_of;
use super::problems::folding;
use super::problems::writes::Writes;
use crate::cfg::Cfg;
use crate::ir::{self, Error, Expr, ExprKind, Place, UnaryOp};
use crate::limits;

/// A direction, a lattice, a boundary value and a transfer function.
///
/// The lattice must be of finite height and the transfer function monotone. Otherwise the solver stops at
/// its limit, with an error.
pub trait Dataflow: Send + Sync + RefUnwindSafe + 'static {
    /// The elements of the lattice. The default is its bottom, at which every value starts.
    type Value: Clone + Default + PartialEq + Send + Sync;

    /// The name under which the analysis is shown, such as "Signs".
    const TITLE: &'static str;

    /// Which way facts flow.
    const DIRECTION: Direction;

    /// What holds at the entry of a function with these variables, or for a backward analysis at its exit.
    fn boundary(&self, variables: &[&str]) -> Self::Value;

    /// What holds where two paths meet.
    fn join(&self, first: &Self::Value, second: &Self::Value) -> Self::Value;

    /// Takes `value` across one statement or test.
    fn transfer(&self, statement: Statement<'_>, value: &mut Self::Value);

    /// How a value is shown: as the set of these members.
    fn members(&self, value: &Self::Value) -> Vec<String>;
}

/// A statement, as [`Dataflow::transfer`] sees it.
#[derive(Clone, Copy)]
pub struct Statement<'s> {
    cfg: &'s Cfg,
    writes: &'s Writes<'s>,
    place: Place,
}

/// A node of a statement's tree.
#[derive(Clone, Copy)]
pub struct Expression<'s> {
    statement: Statement<'s>,
    expr: Expr<'s>,
}

/// What an [`Expression`] is.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Form<'s> {
    /// A literal that fits in 64 bits.
    Integer(i64),
    /// A variable, by its name.
    Variable(&'s str),
    /// `-e`.
    Negation(Expression<'s>),
    /// Two operands, and between them a sign as C or Python writes it, such as `+`, `<=` or `**`.
    Binary(Expression<'s>, &'static str, Expression<'s>),
    /// Anything else, such as a call or an element of an array.
    Other,
}

impl<'s> Statement<'s> {
    /// The text of the statement, as its author wrote it.
    pub fn text(self) -> &'s str {
        &self.inner().text
    }

    /// The variables that it may read, sorted.
    pub fn reads(self) -> Vec<&'s str> {
        self.cfg.names(self.inner().reads.iter().copied())
    }

    /// The variables that it is sure to replace, sorted.
    pub fn writes(self) -> Vec<&'s str> {
        self.cfg.names(self.inner().writes.iter().copied())
    }

    /// The further variables that it may change, through a call, a pointer or a store into a part. They are sorted.
    pub fn may_write(self) -> Vec<&'s str> {
        self.cfg.names(self.writes.possible(self.inner()).all_variables(self.inner(), self.cfg))
    }

    /// The variable and the value, if the statement is `x := e` and assigns nothing else.
    pub fn assignment(self) -> Option<(&'s str, Expression<'s>)> {
        if self.cfg.is_only_stated(self.place.block) {
            return None;
        }
        let mut stores = self.inner().tree.exprs().filter(|expr| !expr.places().is_empty());
        let store = stores.next()?;
        if store.kind() != ExprKind::Assign || stores.next().is_some() {
            return None;
        }
        let variable = store.operands()[0].variable()?;
        if !self.inner().writes.contains(&variable) {
            return None;
        }
        Some((self.cfg.variable(variable), Expression { statement: self, expr: store.operands()[1] }))
    }

    fn inner(self) -> &'s ir::Statement {
        &self.cfg.block(self.place.block).statements[self.place.statement]
    }
}

impl<'s> Expression<'s> {
    /// Tells what kind of expression this is, and gives its operands.
    pub fn form(self) -> Form<'s> {
        let operand = |position: usize| Self { expr: self.expr.operands()[position], ..self };
        match self.expr.kind() {
            ExprKind::Number => {
                folding::integer(self.statement.inner().text_of(self.expr)).map_or(Form::Other, Form::Integer)
            }
            ExprKind::Variable(variable) => Form::Variable(self.statement.cfg.variable(variable)),
            ExprKind::Unary(UnaryOp::Negate) => Form::Negation(operand(0)),
            ExprKind::Binary(operator) if self.expr.operands().len() == 2 => {
                Form::Binary(operand(0), sign_of(operator), operand(1))
            }
            _ => Form::Other,
        }
    }
}

/// A [`Dataflow`] of any type. [`Analysis::custom`](crate::dataflow::Analysis::custom) makes one.
#[derive(Clone)]
pub struct Custom(Arc<dyn Solvable>);

trait Solvable: Send + Sync + RefUnwindSafe {
    fn title(&self) -> &'static str;
    fn solve(self: Arc<Self>, cfg: &Cfg) -> Result<Solution<'_>, Error>;
}

impl Custom {
    pub(crate) fn new(dataflow: impl Dataflow) -> Self {
        Self(Arc::new(dataflow))
    }

    pub(crate) fn solve<'c>(&self, cfg: &'c Cfg) -> Result<Solution<'c>, Error> {
        Arc::clone(&self.0).solve(cfg)
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0.title())
    }
}

impl<D: Dataflow> Solvable for D {
    fn title(&self) -> &'static str {
        D::TITLE
    }

    fn solve(self: Arc<Self>, cfg: &Cfg) -> Result<Solution<'_>, Error> {
        let description = Description {
            name: "custom",
            title: D::TITLE,
            initials: "",
            direction: D::DIRECTION,
            join: Join::Other,
            definition: ["", "", ""],
            key: "",
            gen_and_kill: "",
            terms: ["gen", "kill"],
            gained_and_lost: ["is added", "is removed"],
            is_of_variables: false,
            is_strong: false,
            names_blocks: false,
        };
        Solution::of(cfg, Adapter { cfg, writes: Writes::of(cfg), dataflow: self, description })
    }
}

struct Adapter<'c, D> {
    cfg: &'c Cfg,
    writes: Writes<'c>,
    dataflow: Arc<D>,
    description: Description,
}

impl<D: Dataflow> Problem for Adapter<'_, D> {
    type Value = D::Value;

    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    fn description(&self) -> &Description {
        &self.description
    }

    fn start(&self) -> D::Value {
        D::Value::default()
    }

    fn boundary(&self) -> D::Value {
        self.dataflow.boundary(&self.cfg.variable_names().collect::<Vec<_>>())
    }

    fn join(&self, value: &mut D::Value, other: &D::Value) {
        *value = self.dataflow.join(value, other);
    }

    fn transfer(&self, place: Place, _: &ir::Statement, value: &mut D::Value) {
        self.dataflow.transfer(Statement { cfg: self.cfg, writes: &self.writes, place }, value);
    }

    fn members(&self, value: &D::Value) -> Set<'_> {
        self.dataflow.members(value).into_iter().map(Cow::Owned).collect()
    }

    /// The size of the user's type is not known, so this is a guess.
    fn weight(&self, value: &D::Value) -> usize {
        limits::CUSTOM_MEMBER_WEIGHT * self.dataflow.members(value).len()
    }
}
