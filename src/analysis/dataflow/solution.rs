//! A solved problem, with its type hidden. Pictures and documents ask it for named sets and for words.

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::description::{Description, Direction, Side};
use super::doubt::Doubt;
use super::problem::{BOTTOM, Death, Formula, Problem, Set, Topic, Values};
use super::sets::{Sets, Valued};
use super::solver;
use super::steps::{self, Iteration, Order, State, Step, Stepper};
use crate::cfg::{Cfg, Edge};
use crate::ir::{BlockId, Error, Place, VarId};
use crate::limits;

pub struct Solution<'c> {
    cfg: &'c Cfg,
    solved: Box<dyn Solved + 'c>,
    doubt: OnceLock<Doubt>,
    /// Where sets are written as bit vectors, this has the member of each bit, from the left.
    pub bits: Option<IndexSet<String>>,
}

/// What [`Problem`] offers, without its type of value.
trait Solved: Sets {
    fn description(&self) -> &Description;
    fn start(&self) -> Set<'_>;
    fn boundary(&self) -> Set<'_>;
    fn carried(&self, edge: Edge) -> Set<'_>;
    fn all_members(&self) -> Option<Set<'_>>;
    fn tag(&self, place: Place) -> String;
    fn names_of_writes(&mut self) -> Vec<(BlockId, VarId, &mut Box<str>)>;
    fn deaths(&self, block: BlockId) -> Vec<Option<Death>>;
    fn topic(&self, typed: &str, block: BlockId, side: Side) -> Option<Topic<'_>>;
    fn stepper(&self, order: Order) -> Box<dyn Stepper<'_> + '_>;
}

impl<P: Problem> Solved for Valued<Box<P>, P::Value> {
    fn description(&self) -> &Description {
        self.problem.description()
    }

    fn start(&self) -> Set<'_> {
        self.problem.members(&self.problem.start())
    }

    fn boundary(&self) -> Set<'_> {
        self.problem.members(&self.problem.boundary())
    }

    fn carried(&self, edge: Edge) -> Set<'_> {
        self.problem.carried(edge).map_or(Set::new(), |value| self.problem.members(&value))
    }

    fn all_members(&self) -> Option<Set<'_>> {
        self.problem.all_members()
    }

    fn tag(&self, place: Place) -> String {
        self.problem.tag(place)
    }

    fn names_of_writes(&mut self) -> Vec<(BlockId, VarId, &mut Box<str>)> {
        self.problem.names_of_writes()
    }

    fn deaths(&self, block: BlockId) -> Vec<Option<Death>> {
        self.problem.deaths(block, &self.values)
    }

    fn topic(&self, typed: &str, block: BlockId, side: Side) -> Option<Topic<'_>> {
        self.problem.topic(typed, self.values.get(block, side), &self.values)
    }

    fn stepper(&self, order: Order) -> Box<dyn Stepper<'_> + '_> {
        Box::new(Iteration::new(&*self.problem, order))
    }
}

impl<'c> Solution<'c> {
    /// `problem` is about `cfg`.
    pub fn of<P: Problem + 'c>(cfg: &'c Cfg, mut problem: P) -> Result<Self, Error> {
        let values: Values<P::Value> = solver::solve(&mut problem, limits::SET_WEIGHT)?;
        let solved = Box::new(Valued { problem: Box::new(problem), values, on_edges: Default::default() });
        Ok(Self { cfg, solved, doubt: OnceLock::new(), bits: None })
    }

    pub fn use_bits(&mut self) -> Result<(), Error> {
        let Some(members) = self.solved.all_members() else { return Ok(()) };
        Error::check_limit(members.len(), limits::BITS, "bits in a vector", "leave out `--bits`")?;
        self.bits = Some(members.into_iter().map(String::from).collect());
        Ok(())
    }

    /// Renames the members so that each means what it does in `other`, and gives both the same bits. A write with no
    /// counterpart there keeps its name, with a prime if that is taken.
    pub fn share_members(&mut self, other: &mut Self, counterpart: impl Fn(BlockId) -> Option<BlockId>) {
        let (own_cfg, other_cfg) = (self.cfg, other.cfg);
        let (mut names, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for (block, variable, name) in other.solved.names_of_writes() {
            names.insert((block, other_cfg.variable(variable)), name.clone());
            taken.insert(name.clone());
        }
        // Of several writes in a block, the last is the one that leaves it.
        for (block, variable, name) in self.solved.names_of_writes().into_iter().rev() {
            match counterpart(block).and_then(|block| names.remove(&(block, own_cfg.variable(variable)))) {
                Some(same) => *name = same,
                None if taken.contains(name) => *name = format!("{name}′").into(),
                None => {}
            }
        }
        if let Some(bits) = &mut other.bits {
            bits.extend(self.members().into_iter().map(String::from));
            self.bits = Some(bits.clone());
        }
    }

    pub fn tag(&self, place: Place) -> String {
        self.solved.tag(place)
    }

    /// Gives the name that sets have for a member which the user has typed, perhaps with other spaces.
    pub fn member_called(&self, typed: &str) -> Option<String> {
        if self.description().is_of_variables {
            return self.cfg.find_variable(typed).map(|_| typed.to_owned());
        }
        if let Some(topic) = self.topic(typed, self.cfg.entry, Side::In) {
            return Some(topic.member);
        }
        if self.members().contains(typed) { Some(typed.to_owned()) } else { None }
    }

    /// Gives all members that there could be, or where that is not known, those of the solution.
    pub fn members(&self) -> IndexSet<Cow<'_, str>> {
        if let Some(all) = self.solved.all_members() {
            return all.into_iter().collect();
        }
        let sets = self.cfg.blocks().flat_map(|block| Side::BOTH.map(|side| self.at(block, side)));
        sets.flatten().filter(|member| member != BOTTOM).collect()
    }

    pub fn cfg(&self) -> &'c Cfg {
        self.cfg
    }

    pub fn description(&self) -> &Description {
        self.solved.description()
    }

    pub fn sets(&self) -> &dyn Sets {
        &*self.solved
    }

    pub fn at(&self, block: BlockId, side: Side) -> Set<'_> {
        self.solved.at(block, side)
    }

    /// What every set is before the first step.
    pub fn start(&self) -> Set<'_> {
        self.solved.start()
    }

    /// What is given at the entry, or for a backward analysis at the exit.
    pub fn boundary(&self) -> Set<'_> {
        self.solved.boundary()
    }

    /// What the edge itself adds, as it does for the arguments of a `phi`.
    pub fn carried(&self, edge: Edge) -> Set<'_> {
        self.solved.carried(edge)
    }

    pub fn has_gen_and_kill(&self) -> bool {
        !self.description().gen_and_kill.is_empty()
    }

    /// Both are empty for an analysis without them.
    pub fn gen_and_kill(&self, block: BlockId) -> [Set<'_>; 2] {
        match self.solved.formula(block) {
            Formula::GenKill { r#gen, kill } => [r#gen, kill],
            _ => Default::default(),
        }
    }

    pub fn deaths(&self, block: BlockId) -> Vec<Option<Death>> {
        self.solved.deaths(block)
    }

    pub fn topic(&self, typed: &str, block: BlockId, side: Side) -> Option<Topic<'_>> {
        self.solved.topic(typed, block, side)
    }

    /// Whether a statement that was not understood could change this set.
    pub fn is_uncertain(&self, block: BlockId, side: Side) -> bool {
        self.doubt().is_at(block, side)
    }

    pub fn has_uncertain_sets(&self) -> bool {
        self.doubt().is_anywhere()
    }

    fn doubt(&self) -> &Doubt {
        self.doubt.get_or_init(|| Doubt::of(self.cfg, self.description()))
    }

    /// The sweep that goes with the flow.
    pub fn quickest_order(&self) -> Order {
        if self.description().direction == Direction::Forward { Order::Forward } else { Order::Backward }
    }

    /// All steps to the solution, or `None` if there are more than `most_steps`.
    pub fn steps(&self, order: Order, most_steps: usize) -> Result<Option<Vec<Step<'_>>>, Error> {
        let mut member_count = 2 * self.start().len() * self.cfg.block_count();
        let mut stepper = self.solved.stepper(order);
        let mut steps = Vec::new();
        loop {
            Error::check_limit(
                member_count,
                limits::STEP_MEMBERS,
                "members in the sets of all steps",
                "use `--blocks basic`",
            )?;
            let Some(step) = stepper.next_step() else { return Ok(Some(steps)) };
            if steps.len() == most_steps {
                return Ok(None);
            }
            member_count += step.changes.iter().map(|(_, _, change)| change.added.len()).sum::<usize>();
            steps.push(step);
        }
    }

    /// The sets after each step. Ask [`Self::steps`] first whether there are too many.
    pub fn states(&self, order: Order) -> impl Iterator<Item = State<'_>> {
        steps::states(self.solved.stepper(order))
    }
}

impl fmt::Debug for Solution<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {}", self.description().title, self.cfg.name())
    }
}
