//! What the report's script works from. `templates/report/model.js` has the same types.
//!
//! Members and blocks are their positions. An edited script of an earlier release reads these fields too,
//! so none may be renamed or removed.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use serde::Serialize;

use crate::analysis::dataflow::steps::{Order, Step};
use crate::analysis::{Set, Side, Solution};
use crate::document::sets::uncertain_sides;
use crate::document::wording::Wording;
use crate::ir::BlockId;
use crate::limits;
use crate::picture::notation::{Term, right_side, stands_for, worked_equation, written};

#[derive(Serialize)]
pub struct Model<'a> {
    name: &'a str,
    analysis: Wording,
    /// Every member that any set has. For liveness, they are the function's variables.
    pub variables: Set<'a>,
    entry: usize,
    /// What is given at the exit, or for a forward analysis at the entry.
    exit: Vec<usize>,
    /// What every set is before the first step.
    start: Vec<usize>,
    /// Where sets are written as bit vectors, this has the member of each bit.
    bits: Option<Vec<usize>>,
    highlight: Option<usize>,
    order: &'static str,
    blocks: Vec<ModelBlock<'a>>,
    edges: BTreeMap<usize, ModelEdge>,
    traces: BTreeMap<&'static str, Vec<ModelStep>>,
    /// The picture as DOT, which the page offers for download.
    dot: String,
}

#[derive(Serialize)]
struct ModelBlock<'a> {
    label: &'a str,
    r#in: Vec<usize>,
    out: Vec<usize>,
    /// The block's two equations, in the order in which they are evaluated.
    equations: [String; 2],
    /// The names of the sides whose sets an unknown statement could change.
    uncertain: Vec<&'static str>,
}

// These are lists rather than objects in the JSON, since there are many of them.

/// An edge is its target, the `phi` arguments that it reads, its source, and its set if it is an exception's.
#[derive(Serialize)]
struct ModelEdge(usize, Vec<usize>, usize, Option<Vec<usize>>);

/// A step is its changes, the block that it visited, and the blocks that it queued.
#[derive(Serialize)]
struct ModelStep(Vec<ModelChange>, Option<usize>, Vec<usize>);

/// A change is a block, a side, the members added there, and those removed.
#[derive(Serialize)]
struct ModelChange(usize, &'static str, Vec<usize>, Vec<usize>);

struct NumberedMembers<'a>(IndexSet<Cow<'a, str>>);

impl<'a> Model<'a> {
    /// `highlight` and `order` are what the page starts with.
    pub fn new(solution: &'a Solution<'a>, highlight: &[String], order: Order, dot: String) -> Self {
        let cfg = solution.cfg();
        let mut traces = Vec::new();
        for order in Order::ALL {
            // A step of the worklist visits one block, and any other step all of them.
            let most_sweeps = limits::REPORT_STEP_CELLS / cfg.block_count().max(1);
            let most_steps = if order == Order::Worklist { limits::STEP_CELLS } else { most_sweeps };
            if let Ok(Some(steps)) = solution.steps(order, most_steps) {
                traces.push((order.name(), steps));
            }
        }
        let members = NumberedMembers::of(solution, traces.iter().flat_map(|(_, steps)| steps));
        let mut edges = BTreeMap::new();
        for edge in cfg.edges() {
            let carried = members.positions(&solution.carried(edge));
            let own = if edge.flow.leaves_early { Some(members.positions(&solution.sets().along(edge))) } else { None };
            edges.insert(edge.id.index(), ModelEdge(edge.to.index(), carried, edge.from.index(), own));
        }
        let mut model_traces = BTreeMap::new();
        for (name, steps) in &traces {
            model_traces.insert(*name, steps.iter().map(|step| members.step(step)).collect());
        }
        Self {
            name: cfg.name(),
            analysis: Wording::of(solution),
            entry: cfg.entry.index(),
            exit: members.positions(&solution.boundary()),
            start: members.positions(&solution.start()),
            highlight: highlight.iter().find_map(|typed| members.position_of(&solution.member_called(typed)?)),
            bits: solution.bits.as_ref().map(|bits| members.positions(&bits.iter().map(Into::into).collect())),
            order: order.name(),
            blocks: cfg.blocks().map(|block| members.block(solution, block)).collect(),
            edges,
            traces: model_traces,
            variables: members.0.into_iter().collect(),
            dot,
        }
    }
}

impl<'a> NumberedMembers<'a> {
    /// Numbers the members of the solution and of every step, in the order in which a set lists them.
    fn of<'s>(solution: &'a Solution<'a>, steps: impl Iterator<Item = &'s Step<'a>>) -> Self
    where
        'a: 's,
    {
        let cfg = solution.cfg();
        if solution.description().is_of_variables {
            return Self(cfg.variable_names().map(Cow::Borrowed).collect());
        }
        if solution.bits.is_some() || cfg.statements().any(|(place, _)| !solution.tag(place).is_empty()) {
            return Self(solution.members());
        }
        let mut found: BTreeSet<Cow<str>> = solution.boundary().into_iter().collect();
        for block in cfg.blocks() {
            found.extend(solution.at(block, Side::In));
            found.extend(solution.at(block, Side::Out));
        }
        for edge in cfg.edges() {
            found.extend(solution.sets().along(edge));
        }
        for (_, _, change) in steps.flat_map(|step| &step.changes) {
            found.extend(change.added.iter().cloned());
        }
        let mut found = Vec::from_iter(found);
        // `(x,?)` comes before `(x,9)`, and that before `(x,10)`.
        found.sort_by_cached_key(|name| {
            (name.split([',', '=']).next().map(str::to_owned), !name.contains('?'), name.len())
        });
        Self(solution.start().into_iter().chain(found).collect())
    }

    fn position_of(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|member| stands_for(name, member))
    }

    fn positions(&self, set: &Set) -> Vec<usize> {
        set.iter().map(|member| self.0.get_index_of(member).expect("every member has been listed")).collect()
    }

    fn block(&self, solution: &Solution<'a>, block: BlockId) -> ModelBlock<'a> {
        let cfg = solution.cfg();
        let input = |block: BlockId, side: Side| written(solution, &solution.at(block, side));
        let equation = |side: Side| {
            let terms = right_side(solution, block, side, solution.sets());
            worked_equation(solution, Term::Unknown(side, block), &terms, Some(&input), input(block, side))
        };
        ModelBlock {
            label: cfg.label(block),
            r#in: self.positions(&solution.at(block, Side::In)),
            out: self.positions(&solution.at(block, Side::Out)),
            equations: solution.description().direction.sides().map(equation),
            uncertain: uncertain_sides(solution, block),
        }
    }

    fn step(&self, step: &Step) -> ModelStep {
        let mut changes = Vec::new();
        for (block, side, change) in &step.changes {
            let (added, removed) = (self.positions(&change.added), self.positions(&change.removed));
            changes.push(ModelChange(block.index(), side.name(), added, removed));
        }
        ModelStep(changes, step.visited.map(BlockId::index), step.queued.iter().map(|block| block.index()).collect())
    }
}
