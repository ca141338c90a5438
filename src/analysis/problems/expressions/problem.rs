//! The problem that available and very busy expressions both are, in one direction or the other.

use super::lattice::{ExpressionSet, Expressions};
use super::survey::Events;
use crate::analysis::dataflow::{Act, Change, Description, Direction, Formula, Problem, Set, Topic, Values};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, Place, Statement};

pub struct ExpressionAnalysis {
    pub description: &'static Description,
    /// What `why` says of an expression that is in a set, and of one that is not.
    pub states: [&'static str; 2],
    /// What `why` says of the entry or the exit.
    pub at_boundary: &'static str,
}

pub struct ExpressionProblem<'c> {
    analysis: ExpressionAnalysis,
    expressions: Expressions<'c>,
}

impl<'c> ExpressionProblem<'c> {
    pub fn new(cfg: &'c Cfg, analysis: ExpressionAnalysis) -> Result<Self, Error> {
        Ok(Self { analysis, expressions: Expressions::of(cfg)? })
    }

    /// What a statement computes and writes, in the direction of the analysis.
    fn events(&self, place: Place) -> Events {
        let events = self.expressions.events(place);
        if self.direction() == Direction::Forward { events.collect() } else { events.rev().collect() }
    }
}

impl Problem for ExpressionProblem<'_> {
    type Value = ExpressionSet;

    fn cfg(&self) -> &Cfg {
        self.expressions.cfg
    }

    fn description(&self) -> &Description {
        self.analysis.description
    }

    fn start(&self) -> ExpressionSet {
        ExpressionSet::Full
    }

    fn boundary(&self) -> ExpressionSet {
        self.expressions.empty()
    }

    fn join(&self, set: &mut ExpressionSet, other: &ExpressionSet) {
        self.expressions.intersect(set, other);
    }

    /// Computing an expression adds it, and a write removes all that it spoils.
    fn transfer(&self, place: Place, _: &Statement, set: &mut ExpressionSet) {
        for event in self.events(place) {
            self.expressions.apply(event, set);
        }
    }

    fn members(&self, set: &ExpressionSet) -> Set<'_> {
        self.expressions.members(set)
    }

    fn all_members(&self) -> Option<Set<'_>> {
        Some(self.members(&self.start()))
    }

    fn difference(&self, earlier: &ExpressionSet, later: &ExpressionSet) -> Change<'_> {
        self.expressions.difference(earlier, later)
    }

    fn weight(&self, set: &ExpressionSet) -> usize {
        self.expressions.weight(set)
    }

    fn formula(&self, block: BlockId, _: &Values<ExpressionSet>) -> Formula<'_> {
        let mut r#gen = self.expressions.empty();
        let statements = &self.cfg().block(block).statements;
        for statement in self.direction().through(statements.len()) {
            self.transfer(Place { block, statement }, &statements[statement], &mut r#gen);
        }
        Formula::GenKill { r#gen: self.members(&r#gen), kill: self.expressions.kill(block) }
    }

    fn topic<'p>(&'p self, typed: &str, asked: &ExpressionSet, _: &'p Values<ExpressionSet>) -> Option<Topic<'p>> {
        let (id, member) = self.expressions.find(typed)?;
        let holds = self.expressions.contains(asked, id);
        Some(Topic {
            member,
            holds,
            state: if holds { self.analysis.states[0] } else { self.analysis.states[1] },
            on_the_way: "without computing it".to_owned(),
            at_boundary: Act { holds: false, words: self.analysis.at_boundary.to_owned() },
            act: Box::new(move |place| self.expressions.first_act(id, self.events(place).into_iter().rev())),
        })
    }
}
