//! Reaching definitions. `(x,3)` reaches a point if some path leads there from statement 3, which writes x,
//! without writing x again. `(x,?)` stands for the value that x has at the entry.
//!
//! ```text
//! in(n)  = ∪ out(p) over the predecessors p, and every (x,?) at the entry
//! out(n) = (in(n) ∖ kill(n)) ∪ gen(n)        for x := e, gen is (x,n), and kill is every definition of x
//! ```
//!
//! A write that may not happen, or that changes only a part of x, defines x and kills nothing.

use std::borrow::Cow;

use super::definitions::{DefinitionSet, Definitions};
use crate::analysis::bitset::VarSet;
use crate::analysis::dataflow::{
    Act, Change, Description, Direction, Formula, Join, Problem, Set, Topic, Values, walk,
};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, Place, Statement};
use crate::limits;

pub const DESCRIPTION: &Description = &Description {
    name: "reaching",
    title: "Reaching definitions",
    initials: "RD",
    direction: Direction::Forward,
    join: Join::Union,
    definition: [
        "A definition ",
        "reaches",
        " a point if some path leads from it to there without writing its variable again.",
    ],
    key: "(x,n) is written at n, and (x,?) before the entry",
    gen_and_kill: "the definitions that leave it (gen) and all definitions of the variables that it writes (kill)",
    gained_and_lost: ["generated", "killed"],
    is_of_variables: false,
    is_strong: false,
    names_blocks: true,
};

pub struct ReachingDefinitions<'c> {
    cfg: &'c Cfg,
    definitions: Definitions,
}

impl<'c> ReachingDefinitions<'c> {
    pub fn new(cfg: &'c Cfg) -> Result<Self, Error> {
        Ok(Self { cfg, definitions: Definitions::of(cfg)? })
    }
}

impl Problem for ReachingDefinitions<'_> {
    type Value = DefinitionSet;

    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    fn description(&self) -> &Description {
        DESCRIPTION
    }

    fn start(&self) -> DefinitionSet {
        DefinitionSet::default()
    }

    fn boundary(&self) -> DefinitionSet {
        DefinitionSet::from_ascending(self.definitions.of_variable.iter().filter_map(|all| all.iter().next()))
    }

    fn join(&self, reaching: &mut DefinitionSet, other: &DefinitionSet) {
        reaching.add_all(other);
    }

    fn transfer(&self, place: Place, _: &Statement, reaching: &mut DefinitionSet) {
        for &id in self.definitions.made_at(place) {
            let definition = &self.definitions.all[id];
            if definition.kills {
                *reaching = reaching.minus(&self.definitions.of_variable[definition.variable]);
            }
            reaching.insert(id);
        }
    }

    fn members(&self, reaching: &DefinitionSet) -> Set<'_> {
        reaching.iter().map(|id| Cow::Borrowed(&*self.definitions.all[id].name)).collect()
    }

    fn difference(&self, earlier: &DefinitionSet, later: &DefinitionSet) -> Change<'_> {
        Change { added: self.members(&later.minus(earlier)), removed: self.members(&earlier.minus(later)) }
    }

    fn weight(&self, reaching: &DefinitionSet) -> usize {
        reaching.weight()
    }

    fn formula(&self, block: BlockId, values: &Values<DefinitionSet>) -> Formula<'_> {
        let written: VarSet =
            self.cfg.block(block).statements.iter().flat_map(|each| each.writes.iter().copied()).collect();
        let mut kill = Set::new();
        for variable in &written {
            let all = &self.definitions.of_variable[variable];
            if all.iter().nth(limits::LISTED_KILLS).is_some() {
                kill.push(format!("({},*)", self.cfg.variable(variable)).into());
            } else {
                kill.extend(self.members(all));
            }
        }
        Formula::GenKill { r#gen: self.members(&walk(self, block, &self.start(), values, |_, _| {})), kill }
    }

    fn topic<'p>(&'p self, typed: &str, asked: &DefinitionSet, _: &'p Values<DefinitionSet>) -> Option<Topic<'p>> {
        let id = self.definitions.find(typed)?;
        let definition = &self.definitions.all[id];
        let (variable, name) = (definition.variable, self.cfg.variable(definition.variable));
        let act = move |place: Place| {
            if definition.place == Some(place) {
                let verb = if definition.kills { "writes" } else { "may write" };
                Some(Act { holds: true, words: format!("{verb} {name}") })
            } else if self.cfg.block(place.block).statements[place.statement].writes.contains(&variable) {
                Some(Act { holds: false, words: format!("overwrites {name}") })
            } else {
                None
            }
        };
        Some(Topic {
            member: definition.name.to_string(),
            holds: asked.contains(id),
            state: if asked.contains(id) { "reaches the point" } else { "does not reach the point" },
            on_the_way: format!("with no other write of {name}"),
            at_boundary: Act {
                holds: definition.place.is_none(),
                words: format!("gives {name} its {} value", if definition.place.is_none() { "first" } else { "only" }),
            },
            act: Box::new(act),
        })
    }
}
