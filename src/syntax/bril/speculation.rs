//! The edges that speculation adds.
//!
//! A failed `guard` restores the values from its `speculate`, so what its label reads must be live there,
//! whatever was written since. An edge from the `speculate` to the label says just that.
//!
//! A *walk* goes forward from a `speculate` and finds its *exits*: the points at which a `commit` or a failed
//! `guard` has ended it. Speculations nest as calls do, so this is the summary algorithm of interprocedural
//! analysis. A walk that meets an inner `speculate` does not enter it, but goes on from each exit that the inner
//! walk finds. Where a speculation runs into code that another has walked, that code gets a walk of its own,
//! whose exits they share. So neither nesting nor sharing makes each speculation walk the same code again.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::instruction::Instruction;
use crate::ir::{BlockId, Diagnostic, ListedEdge, Listing, Target};
use crate::limits;

pub fn add_rollbacks(
    instructions: &IndexVec<BlockId, &[&Instruction]>,
    listing: &mut Listing,
) -> Result<(), Diagnostic> {
    let speculations: Vec<BlockId> =
        instructions.indices().filter(|&block| ends_in(instructions[block], "speculate")).collect();
    if speculations.is_empty() {
        return Ok(());
    }
    let outlines = outlines(instructions, listing);
    let mut search = ExitSearch::default();
    for &speculation in &speculations {
        if let Some(body) = outlines[speculation].body() {
            search.start_walk(body, WalkOrigin::Speculation);
        }
    }
    search.run(&outlines)?;

    for speculation in speculations {
        let Some(body) = outlines[speculation].body() else { continue };
        let mut exits: Vec<WalkPoint> = search.walks[&body].exits.iter().copied().collect();
        exits.sort_unstable();
        for exit in exits {
            // Only a failed guard leaves to the start of a block. A `commit` leaves to the point after itself.
            if exit.commits_passed == 0 {
                listing.edges.push(ListedEdge::new(speculation, Target::Block(exit.block), None));
            }
        }
    }
    Ok(())
}

/// All that a walk needs to know of a block.
#[derive(Clone, Default)]
struct BlockOutline {
    commits: usize,
    ends_in_speculate: bool,
    /// The block that its `guard` goes to on failing.
    on_failure: Option<BlockId>,
    other_successors: Vec<BlockId>,
}

impl BlockOutline {
    /// The point after the `speculate` that ends the block, unless the function ends there.
    fn body(&self) -> Option<WalkPoint> {
        self.other_successors.first().copied().map(WalkPoint::start_of)
    }
}

fn outlines(instructions: &IndexVec<BlockId, &[&Instruction]>, listing: &Listing) -> IndexVec<BlockId, BlockOutline> {
    let mut outlines = index_vec![BlockOutline::default(); instructions.len()];
    for (outline, block) in outlines.iter_mut().zip(instructions) {
        outline.commits = block.iter().filter(|each| each.operation() == "commit").count();
        outline.ends_in_speculate = ends_in(block, "speculate");
    }
    let by_label: FxHashMap<&str, BlockId> =
        listing.blocks.iter_enumerated().map(|(id, block)| (&*block.label, id)).collect();
    for edge in &listing.edges {
        let target = match &edge.to {
            Target::Block(block) => Some(*block),
            Target::Named(label) => by_label.get(&*label.name).copied(),
            Target::Exit => None,
        };
        if ends_in(instructions[edge.from], "guard") && edge.flow.outcome == Some(false) {
            outlines[edge.from].on_failure = target;
        } else {
            outlines[edge.from].other_successors.extend(target);
        }
    }
    outlines
}

fn ends_in(block: &[&Instruction], operation: &str) -> bool {
    block.last().is_some_and(|last| last.operation() == operation)
}

/// The start of a block, or the place after one of its `commit`s. A walk is known by the point that it starts at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct WalkPoint {
    block: BlockId,
    commits_passed: usize,
}

impl WalkPoint {
    fn start_of(block: BlockId) -> Self {
        Self { block, commits_passed: 0 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum WalkOrigin {
    Speculation,
    SharedCode,
}

struct SpeculationWalk {
    origin: WalkOrigin,
    exits: IndexSet<WalkPoint, FxBuildHasher>,
    /// The walks that wait for its exits, each with what such an exit is to that walk.
    waiting: Vec<(WalkPoint, WalkStep)>,
}

/// What a walk does at a point.
#[derive(Clone, Copy)]
enum WalkStep {
    GoOn,
    Exit,
}

#[derive(Default)]
struct ExitSearch {
    walks: FxHashMap<WalkPoint, SpeculationWalk>,
    /// The steps still to be taken, each with its walk before it and its point after it.
    pending: VecDeque<(WalkPoint, WalkStep, WalkPoint)>,
    /// The pairs of a walk and a point that it has come to.
    seen: FxHashSet<(WalkPoint, WalkPoint)>,
    /// The points that the walk of some speculation has gone through.
    claimed: FxHashSet<WalkPoint>,
}

impl ExitSearch {
    /// A new walk goes last, so that those under way have marked where code is shared before it sets out.
    fn start_walk(&mut self, start: WalkPoint, origin: WalkOrigin) {
        self.walks.insert(start, SpeculationWalk { origin, exits: IndexSet::default(), waiting: Vec::new() });
        self.pending.push_back((start, WalkStep::GoOn, start));
    }

    fn run(&mut self, outlines: &IndexVec<BlockId, BlockOutline>) -> Result<(), Diagnostic> {
        // Many speculations that share many guards need an edge for each pair.
        let mut step_count = 0;
        while let Some((walk, step, point)) = self.pending.pop_front() {
            step_count += 1;
            if step_count + self.pending.len() > limits::SPECULATION_STEPS {
                return Err(Diagnostic::over_limit(
                    limits::SPECULATION_STEPS,
                    "steps from a `speculate` to its guards",
                ));
            }
            match step {
                WalkStep::GoOn => self.go_on(walk, point, &outlines[point.block]),
                WalkStep::Exit => self.exit(walk, point),
            }
        }
        Ok(())
    }

    fn go_on(&mut self, walk: WalkPoint, point: WalkPoint, outline: &BlockOutline) {
        if !self.seen.insert((walk, point)) {
            return;
        }
        let is_speculation = self.walks[&walk].origin == WalkOrigin::Speculation;
        if is_speculation && !self.walks.contains_key(&point) && !self.claimed.insert(point) {
            self.start_walk(point, WalkOrigin::SharedCode);
        }
        if point != walk && self.walks.contains_key(&point) {
            self.wait_for(point, walk, WalkStep::Exit);
        } else if point.commits_passed < outline.commits {
            self.exit(walk, WalkPoint { commits_passed: point.commits_passed + 1, ..point });
        } else if outline.ends_in_speculate {
            if let Some(inner) = outline.body() {
                self.wait_for(inner, walk, WalkStep::GoOn);
            }
        } else {
            if let Some(label) = outline.on_failure {
                self.exit(walk, WalkPoint::start_of(label));
            }
            for &successor in &outline.other_successors {
                self.pending.push_front((walk, WalkStep::GoOn, WalkPoint::start_of(successor)));
            }
        }
    }

    /// Has `walk` take `step` at each exit of `other`, whether that is known already or is found later.
    fn wait_for(&mut self, other: WalkPoint, walk: WalkPoint, step: WalkStep) {
        let other = self.walks.get_mut(&other).expect("the walk has been started");
        other.waiting.push((walk, step));
        for &exit in &other.exits {
            self.pending.push_front((walk, step, exit));
        }
    }

    fn exit(&mut self, walk: WalkPoint, exit: WalkPoint) {
        let walk = self.walks.get_mut(&walk).expect("the walk has been started");
        if walk.exits.insert(exit) {
            for &(waiting, step) in &walk.waiting {
                self.pending.push_front((waiting, step, exit));
            }
        }
    }
}
