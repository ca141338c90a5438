//! The fixpoint as a sequence of steps, in the orders that courses teach.
//!
//! All orders evaluate the solver's equations from the same start, and so reach its solution; they differ in
//! how many steps that takes.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::description::{Direction, Side};
use super::equations::{ChangedValues, along, dependents, joined, transferred};
use super::problem::{Change, Problem, Values};
use super::sets::{Sets, Valued};
use crate::analysis::worklist::Worklist;
use crate::cfg::EdgeId;
use crate::ir::BlockId;

/// An order in which to compute the sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Each step computes every set from those of the previous step alone.
    #[default]
    Kleene,
    /// Each step sweeps from the last block to the first, and uses new sets at once.
    Backward,
    /// Each step sweeps from the first block to the last, and uses new sets at once.
    Forward,
    /// Each step visits one block, which it takes from a queue.
    Worklist,
}

impl Order {
    pub(crate) const ALL: [Self; 4] = [Self::Kleene, Self::Backward, Self::Forward, Self::Worklist];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Kleene => "kleene",
            Self::Backward => "backward",
            Self::Forward => "forward",
            Self::Worklist => "worklist",
        }
    }
}

/// What one step did to the sets and to the worklist. Step 0 changes no set.
#[derive(Debug, Default)]
pub struct Step<'p> {
    /// The sets that changed, in the order in which they were evaluated.
    pub changes: Vec<(BlockId, Side, Change<'p>)>,
    /// The block taken from the front of the worklist.
    pub visited: Option<BlockId>,
    /// The blocks put at the back of the worklist.
    pub queued: Vec<BlockId>,
}

/// The sets after one step.
pub struct State<'p> {
    pub number: usize,
    pub step: Step<'p>,
    pub sets: Box<dyn Sets + 'p>,
    pub worklist: VecDeque<BlockId>,
}

impl State<'_> {
    /// The sets that were changed by the step that led here.
    pub fn changed(&self) -> FxHashSet<(BlockId, Side)> {
        self.step.changes.iter().map(|&(block, side, _)| (block, side)).collect()
    }
}

/// Takes one step after another, from step 0.
pub trait Stepper<'p> {
    /// Takes the next step, or returns `None` if the last has been taken.
    fn next_step(&mut self) -> Option<Step<'p>>;

    /// A copy of the sets as they are now.
    fn sets(&self) -> Box<dyn Sets + 'p>;
}

pub struct Iteration<'p, P: Problem> {
    now: Valued<&'p P, P::Value>,
    order: Order,
    /// Step 0 makes the worklist, so there is none until then.
    worklist: Option<Worklist>,
    is_at_fixpoint: bool,
}

impl<'p, P: Problem> Stepper<'p> for Iteration<'p, P> {
    fn next_step(&mut self) -> Option<Step<'p>> {
        let cfg = self.now.problem.cfg();
        let mut step = Step::default();
        match (&mut self.worklist, self.order) {
            (None, _) => step.queued = self.fill_worklist(),
            (Some(worklist), Order::Worklist) => {
                let block = worklist.pop()?;
                self.take_from_worklist(block, &mut step);
            }
            _ if self.is_at_fixpoint => return None,
            (_, order) => {
                match order {
                    Order::Kleene => self.evaluate_all_at_once(&mut step),
                    Order::Forward => self.sweep(cfg.blocks(), &mut step),
                    _ => self.sweep(cfg.blocks().rev(), &mut step),
                }
                self.is_at_fixpoint = step.changes.is_empty();
            }
        }
        Some(step)
    }

    fn sets(&self) -> Box<dyn Sets + 'p> {
        Box::new(Valued {
            problem: self.now.problem,
            values: self.now.values.clone(),
            on_edges: self.now.on_edges.clone(),
        })
    }
}

impl<'p, P: Problem> Iteration<'p, P> {
    pub fn new(problem: &'p P, order: Order) -> Self {
        let mut on_edges = IndexVec::new();
        if problem.direction() == Direction::Backward {
            on_edges = index_vec![problem.start(); problem.cfg().edges().count()];
        }
        Self {
            now: Valued { problem, values: Values::at_start(problem), on_edges },
            order,
            worklist: None,
            is_at_fixpoint: false,
        }
    }

    /// Queues all blocks, from the one at which facts set out, and returns them. The other orders queue nothing.
    fn fill_worklist(&mut self) -> Vec<BlockId> {
        let problem = self.now.problem;
        let mut blocks = if self.order == Order::Worklist { problem.cfg().blocks().collect() } else { Vec::new() };
        if problem.direction() == Direction::Backward {
            blocks.reverse();
        }
        self.worklist = Some(Worklist::new(problem.cfg(), blocks.clone()));
        blocks
    }

    fn take_from_worklist(&mut self, block: BlockId, step: &mut Step<'p>) {
        step.visited = Some(block);
        let changed = self.visit(block, step);
        let worklist = self.worklist.as_mut().expect("step 0 has made it");
        dependents(self.now.problem, block, changed, |dependent| {
            if worklist.push(dependent) {
                step.queued.push(dependent);
            }
        });
    }

    fn sweep(&mut self, blocks: impl Iterator<Item = BlockId>, step: &mut Step<'p>) {
        for block in blocks {
            self.visit(block, step);
        }
    }

    fn evaluate_all_at_once(&mut self, step: &mut Step<'p>) {
        let problem = self.now.problem;
        let [arrival, departure] = problem.direction().sides();
        let previous = self.now.values.clone();
        for block in problem.cfg().blocks() {
            note_edges(problem, block, &previous, &mut self.now.on_edges);
            self.record(block, arrival, joined(problem, block, &previous), step);
            self.record(block, departure, transferred(problem, block, previous.get(block, arrival), &previous), step);
        }
    }

    /// Evaluates both equations of a block, the second with the result of the first, and says which values changed.
    fn visit(&mut self, block: BlockId, step: &mut Step<'p>) -> ChangedValues {
        let problem = self.now.problem;
        let [arrival, departure] = problem.direction().sides();
        note_edges(problem, block, &self.now.values, &mut self.now.on_edges);
        let arrived = joined(problem, block, &self.now.values);
        let departing = transferred(problem, block, &arrived, &self.now.values);
        ChangedValues {
            at_arrival: self.record(block, arrival, arrived, step),
            at_departure: self.record(block, departure, departing, step),
        }
    }

    fn record(&mut self, block: BlockId, side: Side, value: P::Value, step: &mut Step<'p>) -> bool {
        let old = self.now.values.get_mut(block, side);
        if *old == value {
            return false;
        }
        step.changes.push((block, side, self.now.problem.difference(old, &value)));
        *old = value;
        true
    }
}

/// Brings the edges that leave `block` up to date. An edge that ran ahead of the `out` above it would look like a
/// mistake, so the two change in the same step.
fn note_edges<P: Problem>(
    problem: &P,
    block: BlockId,
    values: &Values<P::Value>,
    on_edges: &mut IndexVec<EdgeId, P::Value>,
) {
    for edge in problem.cfg().leaving(block) {
        if let Some(value) = on_edges.get_mut(edge.id) {
            *value = along(problem, edge, values);
        }
    }
}

/// The state after each step of `stepper`.
pub fn states<'p>(mut stepper: Box<dyn Stepper<'p> + 'p>) -> impl Iterator<Item = State<'p>> {
    let mut worklist = VecDeque::new();
    (0..).map_while(move |number| {
        let step = stepper.next_step()?;
        let front = worklist.pop_front();
        assert_eq!(front, step.visited, "a step visits the front of the worklist");
        worklist.extend(&step.queued);
        Some(State { number, step, sets: stepper.sets(), worklist: worklist.clone() })
    })
}
