//! The two equations of a block, which the solver and every order of steps evaluate. Going forward:
//!
//! ```text
//! in(n)  = ⊔ out(p) over the predecessors p, and the boundary value if n is the entry
//! out(n) = transfer(n, in(n))
//! ```
//!
//! Going backward, `in` and `out` change places, successors stand for predecessors, and the exit has the
//! boundary value. The transfer is applied one statement at a time, which gives the points inside a block too.
//!
//! An exception may leave a block at any of those points. Going forward, its edge therefore carries the join of
//! them all. Going backward, each of them is joined with the value of the handler.

use super::description::Direction;
use super::problem::{Problem, Values};
use crate::cfg::Edge;
use crate::ir::{BlockId, Place};

/// Evaluates the first equation, which gives the value at the side of `block` where facts arrive.
#[inline]
pub fn joined<P: Problem>(problem: &P, block: BlockId, values: &Values<P::Value>) -> P::Value {
    let cfg = problem.cfg();
    let is_forward = problem.direction() == Direction::Forward;
    let mut value = if is_forward && block == cfg.entry { problem.boundary() } else { problem.start() };
    for edge in if is_forward { cfg.arriving(block) } else { cfg.leaving(block) } {
        join_along(problem, edge, values, &mut value);
    }
    value
}

/// Evaluates the second equation, which says what becomes of the value that has arrived.
#[inline]
pub fn transferred<P: Problem>(problem: &P, block: BlockId, arrived: &P::Value, values: &Values<P::Value>) -> P::Value {
    walk(problem, block, arrived, values, |_, _| {})
}

/// Takes `arrived` through the block, and shows `visit` each statement's position and the value past it.
#[inline]
pub fn walk<P: Problem>(
    problem: &P,
    block: BlockId,
    arrived: &P::Value,
    values: &Values<P::Value>,
    mut visit: impl FnMut(usize, &P::Value),
) -> P::Value {
    let statements = &problem.cfg().block(block).statements[..];
    let direction = problem.direction();
    let may_be_handled = direction == Direction::Backward && problem.cfg().has_handlers();
    let of_handlers = if may_be_handled { of_handlers(problem, block, values) } else { None };
    let mut value = arrived.clone();
    for statement in direction.through(statements.len()) {
        problem.transfer(Place { block, statement }, &statements[statement], &mut value);
        if let Some(of_handlers) = &of_handlers {
            problem.join(&mut value, of_handlers);
        }
        visit(statement, &value);
    }
    value
}

pub fn along<P: Problem>(problem: &P, edge: Edge, values: &Values<P::Value>) -> P::Value {
    let mut value = problem.start();
    join_along(problem, edge, values, &mut value);
    value
}

#[inline(always)]
fn join_along<P: Problem>(problem: &P, edge: Edge, values: &Values<P::Value>, value: &mut P::Value) {
    match problem.direction() {
        Direction::Backward => problem.join(value, &values.before[edge.to]),
        Direction::Forward if edge.flow.leaves_early => join_every_point(problem, edge.from, values, value),
        Direction::Forward => problem.join(value, &values.after[edge.from]),
    }
    if let Some(carried) = problem.carried(edge) {
        problem.join(value, &carried);
    }
}

fn join_every_point<P: Problem>(problem: &P, block: BlockId, values: &Values<P::Value>, value: &mut P::Value) {
    problem.join(value, &values.before[block]);
    walk(problem, block, &values.before[block], values, |_, inside| problem.join(value, inside));
}

/// Joins the values of the handlers to which an exception may lead from `block`, if there are any.
fn of_handlers<P: Problem>(problem: &P, block: BlockId, values: &Values<P::Value>) -> Option<P::Value> {
    let mut joined = None;
    for edge in problem.cfg().leaving(block).filter(|edge| edge.flow.leaves_early) {
        join_along(problem, edge, values, joined.get_or_insert_with(|| problem.start()));
    }
    joined
}

/// Which of a block's two values were changed by evaluating its equations.
#[derive(Clone, Copy)]
pub struct ChangedValues {
    pub at_arrival: bool,
    pub at_departure: bool,
}

/// Gives `add` the blocks whose first equation has to be evaluated again, now that `block` has changed.
#[inline]
pub fn dependents<P: Problem>(problem: &P, block: BlockId, changed: ChangedValues, mut add: impl FnMut(BlockId)) {
    let cfg = problem.cfg();
    if problem.direction() == Direction::Forward {
        for edge in cfg.leaving(block) {
            if edge.to != cfg.exit() && (changed.at_departure || (changed.at_arrival && edge.flow.leaves_early)) {
                add(edge.to);
            }
        }
    } else if changed.at_departure {
        for edge in cfg.arriving(block) {
            add(edge.from);
        }
    }
}
