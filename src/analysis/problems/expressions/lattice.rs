//! Sets of expressions, which start full and shrink.

use std::borrow::Cow;

use index_vec::{IndexVec, index_vec};

use super::survey::{Event, ExpressionId, Survey};
use crate::analysis::bitset::{BitSet, VarSet};
use crate::analysis::dataflow::{Act, Change, Set};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, Place, VarId};
use crate::limits;

type ExpressionBits = BitSet<ExpressionId>;

/// Every block starts with the full set, so that one takes no room.
#[derive(Clone, PartialEq)]
pub enum ExpressionSet {
    Full,
    /// This never holds every expression, so that equal sets are equal as data.
    Only(ExpressionBits),
}

pub struct Expressions<'c> {
    pub cfg: &'c Cfg,
    survey: Survey,
    all: ExpressionBits,
    with_variable: IndexVec<VarId, ExpressionBits>,
    from_memory: ExpressionBits,
}

impl<'c> Expressions<'c> {
    pub fn of(cfg: &'c Cfg) -> Result<Self, Error> {
        let survey = Survey::of(cfg)?;
        let mut with_variable: IndexVec<VarId, Vec<ExpressionId>> =
            index_vec![Vec::new(); cfg.function.variables.len()];
        for (id, expression) in survey.expressions.iter_enumerated() {
            for &variable in &expression.variables {
                with_variable[variable].push(id);
            }
        }
        let ids = || survey.expressions.indices();
        let from_memory = ExpressionBits::from_ascending(ids().filter(|&id| survey.expressions[id].reads_memory));
        let mut with_variable: IndexVec<VarId, ExpressionBits> =
            with_variable.into_iter().map(ExpressionBits::from_ascending).collect();
        // `*p` may be any variable that is in memory.
        for &variable in &cfg.function.semantics.in_memory {
            with_variable[variable].add_all(&from_memory);
        }
        Ok(Self { cfg, all: ExpressionBits::from_ascending(ids()), with_variable, from_memory, survey })
    }

    pub fn empty(&self) -> ExpressionSet {
        self.set_of(ExpressionBits::default())
    }

    pub fn intersect(&self, set: &mut ExpressionSet, other: &ExpressionSet) {
        match (&mut *set, other) {
            (_, ExpressionSet::Full) => {}
            (ExpressionSet::Full, _) => *set = other.clone(),
            (ExpressionSet::Only(own), ExpressionSet::Only(other)) => *own = own.intersection(other),
        }
    }

    /// What a statement does, in the order in which it does so.
    pub fn events(&self, place: Place) -> impl DoubleEndedIterator<Item = Event> {
        self.survey.events[place.block][place.statement].iter().copied()
    }

    pub fn apply(&self, event: Event, set: &mut ExpressionSet) {
        match (event, &mut *set) {
            (Event::Computes(_), ExpressionSet::Full) => {}
            (Event::Computes(id), ExpressionSet::Only(members)) => {
                members.insert(id);
                *set = self.set_of(std::mem::take(members));
            }
            _ => *set = self.set_of(self.spelled_out(set).minus(self.spoilt_by(event))),
        }
    }

    fn spoilt_by(&self, write: Event) -> &ExpressionBits {
        match write {
            Event::Writes(variable) => &self.with_variable[variable],
            Event::WritesMemory => &self.from_memory,
            _ => &self.all,
        }
    }

    fn set_of(&self, members: ExpressionBits) -> ExpressionSet {
        if members.len() == self.survey.expressions.len() { ExpressionSet::Full } else { ExpressionSet::Only(members) }
    }

    fn spelled_out<'s>(&'s self, set: &'s ExpressionSet) -> &'s ExpressionBits {
        match set {
            ExpressionSet::Full => &self.all,
            ExpressionSet::Only(members) => members,
        }
    }

    pub fn members(&self, set: &ExpressionSet) -> Set<'_> {
        self.names(self.spelled_out(set))
    }

    fn names(&self, members: &ExpressionBits) -> Set<'_> {
        members.iter().map(|id| Cow::Borrowed(self.survey.expressions[id].name.as_str())).collect()
    }

    pub fn difference(&self, earlier: &ExpressionSet, later: &ExpressionSet) -> Change<'_> {
        let (earlier, later) = (self.spelled_out(earlier), self.spelled_out(later));
        Change { added: self.names(&later.minus(earlier)), removed: self.names(&earlier.minus(later)) }
    }

    /// A full set takes no memory, but it does have to be written out.
    pub fn weight(&self, set: &ExpressionSet) -> usize {
        match set {
            ExpressionSet::Full => self.survey.expressions.len(),
            ExpressionSet::Only(members) => members.weight(),
        }
    }

    /// Lists all that the block spoils. A long list is cut short, as in `any with x`.
    pub fn kill(&self, block: BlockId) -> Set<'_> {
        let mut listed = ExpressionBits::default();
        let (mut variables, mut others) = (VarSet::default(), Set::new());
        for &event in self.survey.events[block].iter().flatten().filter(|event| !matches!(event, Event::Computes(_))) {
            let spoilt = self.spoilt_by(event);
            match event {
                _ if spoilt.iter().nth(limits::LISTED_KILLS).is_none() => listed.extend(spoilt),
                Event::Writes(variable) => variables.insert(variable),
                Event::WritesMemory => others = vec!["any from memory".into()],
                _ => return vec!["any".into()],
            }
        }
        let by_variable = variables.iter().map(|variable| format!("any with {}", self.cfg.variable(variable)).into());
        self.names(&listed).into_iter().chain(by_variable).chain(others).collect()
    }

    /// Finds an expression by its name, however the user has spaced it.
    pub fn find(&self, typed: &str) -> Option<(ExpressionId, String)> {
        let wanted = typed.replace(' ', "");
        let id = self.survey.expressions.position(|expression| expression.name.replace(' ', "") == wanted)?;
        Some((id, self.survey.expressions[id].name.clone()))
    }

    pub fn contains(&self, set: &ExpressionSet, id: ExpressionId) -> bool {
        self.spelled_out(set).contains(id)
    }

    /// What the first of `events` that concerns the expression does to it.
    pub fn first_act(&self, id: ExpressionId, events: impl Iterator<Item = Event>) -> Option<Act> {
        for event in events {
            let (holds, words) = match event {
                Event::Computes(computed) if computed == id => (true, "computes it".to_owned()),
                Event::Computes(_) => continue,
                _ if !self.spoilt_by(event).contains(id) => continue,
                Event::Writes(variable) => (false, format!("changes {}", self.cfg.variable(variable))),
                Event::WritesMemory => (false, "may change memory".to_owned()),
                Event::WritesEverything => (false, "may change anything".to_owned()),
            };
            return Some(Act { holds, words });
        }
        None
    }
}
