//! The values of a problem as sets of names, whatever its lattice.

use std::ops::Deref;

use index_vec::IndexVec;

use super::description::{Direction, Side};
use super::equations::{along, walk};
use super::problem::{Change, Formula, Problem, Set, Values};
use crate::cfg::{Edge, EdgeId};
use crate::ir::BlockId;

/// The sets of a solution, or of one step on the way to it.
pub trait Sets: Sync {
    fn at(&self, block: BlockId, side: Side) -> Set<'_>;

    fn along(&self, edge: Edge) -> Set<'_>;

    /// The set on the arrow from the entry marker.
    fn at_entry(&self) -> Set<'_>;

    /// What each statement of a block changes, as the program runs.
    fn changes(&self, block: BlockId) -> Vec<Change<'_>>;

    /// The transfer function of a block, as a course writes it. It depends on the sets only under strong liveness.
    fn formula(&self, block: BlockId) -> Formula<'_>;
}

/// A problem, owned or borrowed, with values for it.
pub struct Valued<Holder, Value> {
    pub problem: Holder,
    pub values: Values<Value>,
    /// What each edge carried when its block was last visited. Only the steps of a backward problem fill this in.
    pub on_edges: IndexVec<EdgeId, Value>,
}

impl<Holder: Deref<Target: Problem<Value = Value>> + Sync, Value: Clone + PartialEq + Sync> Sets
    for Valued<Holder, Value>
{
    fn at(&self, block: BlockId, side: Side) -> Set<'_> {
        self.problem.members(self.values.get(block, side))
    }

    fn along(&self, edge: Edge) -> Set<'_> {
        match self.on_edges.get(edge.id) {
            Some(value) => self.problem.members(value),
            None => self.problem.members(&along(&*self.problem, edge, &self.values)),
        }
    }

    fn at_entry(&self) -> Set<'_> {
        match self.problem.direction() {
            Direction::Forward => self.problem.members(&self.problem.boundary()),
            Direction::Backward => self.at(self.problem.cfg().entry, Side::In),
        }
    }

    fn formula(&self, block: BlockId) -> Formula<'_> {
        self.problem.formula(block, &self.values)
    }

    fn changes(&self, block: BlockId) -> Vec<Change<'_>> {
        let problem = &*self.problem;
        if let Some(changes) = problem.changes(block, &self.values) {
            return changes;
        }
        let direction = problem.direction();
        let arrived = self.values.get(block, direction.sides()[0]);
        let mut changes = vec![Change::default(); problem.cfg().block(block).statements.len()];
        let mut previous = arrived.clone();
        walk(problem, block, arrived, &self.values, |position, value| {
            if *value != previous {
                let (earlier, later) =
                    if direction == Direction::Forward { (&previous, value) } else { (value, &previous) };
                changes[position] = problem.difference(earlier, later);
                previous = value.clone();
            }
        });
        changes
    }
}
