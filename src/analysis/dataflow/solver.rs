//! The one solver.
//!
//! Every unknown starts at the bottom of the lattice, and every block waits. The solver takes a waiting block
//! and evaluates its two equations. If the result has changed, the blocks that depend on it wait again. Values
//! only move up the lattice, whose height is finite, so it ends; and they move only as far as an equation
//! demands, so the result is the least solution. For a lattice whose bottom is the full set, that is the
//! largest set.
//!
//! Blocks are taken in sweeps, each in the order in which facts flow. A graph without loops then takes one
//! visit for each block, and any other about as many sweeps as its loops are deep.

use super::description::{Direction, Join};
use super::equations::{ChangedValues, dependents, joined, transferred};
use super::problem::{Problem, Values};
use crate::analysis::worklist::Sweeps;
use crate::cfg::{PerBlock, structure};
use crate::ir::{BlockId, Error};
use crate::limits;

/// `most_weight` is the limit on the members of all values together.
pub fn solve<P: Problem>(problem: &mut P, most_weight: usize) -> Result<Values<P::Value>, Error> {
    let [arrival, departure] = problem.direction().sides();
    let mut values = Values::at_start(problem);
    let mut waiting = Sweeps::new(problem.cfg(), order_of_flow(problem));
    let mut cost = Cost::new(problem, most_weight);
    while let Some(block) = waiting.pop() {
        let arrived = joined(problem, block, &values);
        cost.add_steps(problem, block, &arrived)?;
        let departing = transferred(problem, block, &arrived, &values);
        let old = [values.get(block, arrival), values.get(block, departure)];
        cost.add_weight(problem, block, old, [&arrived, &departing])?;

        let may_leave_early = problem.cfg().has_handlers();
        let changed =
            ChangedValues { at_arrival: may_leave_early && arrived != *old[0], at_departure: departing != *old[1] };
        dependents(problem, block, changed, |dependent| waiting.push(dependent));
        *values.get_mut(block, arrival) = arrived;
        *values.get_mut(block, departure) = departing;
        if let Some(join) = problem.revise(block, &values) {
            for edge in problem.cfg().arriving(join) {
                waiting.push(edge.from);
            }
        }
    }
    Ok(values)
}

fn order_of_flow(problem: &impl Problem) -> Vec<BlockId> {
    let (cfg, description) = (problem.cfg(), problem.description());
    match description.direction {
        Direction::Forward => structure::postorder(cfg).into_iter().rev().collect(),
        // This order spares each block a first visit with a full set, which may be huge.
        Direction::Backward if description.join == Join::Intersection => structure::order_from_exit(cfg),
        Direction::Backward => structure::postorder(cfg),
    }
}

/// What is left of the solver's two limits. A limit that cannot be reached is `None`, and is not counted.
struct Cost {
    weight_left: Option<usize>,
    steps_left: Option<usize>,
    /// Whether a block's values have been charged for. Those that it starts with are free, and earn no refund.
    is_counted: PerBlock<bool>,
}

impl Cost {
    fn new(problem: &impl Problem, most_weight: usize) -> Self {
        let weight_of_full_sets = problem.most_weight().saturating_mul(2 * problem.cfg().block_count());
        let weight_left = if weight_of_full_sets > most_weight { Some(most_weight) } else { None };
        Self {
            weight_left,
            is_counted: if weight_left.is_some() { problem.cfg().per_block(false) } else { PerBlock::new() },
            steps_left: if problem.is_cheap() { None } else { Some(limits::SOLVER_STEPS) },
        }
    }

    /// A step over a statement may copy the whole value, to which each statement before it may have added.
    #[inline]
    fn add_steps<P: Problem>(&mut self, problem: &P, block: BlockId, arrived: &P::Value) -> Result<(), Error> {
        let Some(left) = &mut self.steps_left else { return Ok(()) };
        let cfg = problem.cfg();
        let statements = cfg.block(block).statements.len().max(1);
        let mut steps = statements;
        if !problem.description().is_of_variables {
            let weight = problem.weight(arrived) + statements.min(cfg.function.variables.len());
            steps *= 1 + weight / limits::MEMBERS_PER_STEP;
        }
        *left = left.checked_sub(steps).ok_or_else(|| {
            let advice =
                if problem.description().is_of_variables { "leave out `--strong`" } else { "split the function" };
            Error::over_limit(limits::SOLVER_STEPS, "steps of the solver", advice)
        })?;
        Ok(())
    }

    #[inline]
    fn add_weight<P: Problem>(
        &mut self,
        problem: &P,
        block: BlockId,
        old: [&P::Value; 2],
        new: [&P::Value; 2],
    ) -> Result<(), Error> {
        let Some(left) = &mut self.weight_left else { return Ok(()) };
        let [freed, taken] = [old, new].map(|[first, second]| problem.weight(first) + problem.weight(second));
        if std::mem::replace(&mut self.is_counted[block], true) {
            *left += freed;
        }
        *left = left.checked_sub(taken).ok_or_else(|| {
            let live = if problem.description().is_of_variables { "live " } else { "" };
            Error::over_limit(
                limits::SET_WEIGHT,
                &format!("members in all {live}sets together"),
                "use `--blocks basic`",
            )
        })?;
        Ok(())
    }
}
