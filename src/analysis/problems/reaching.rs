//! Reaching definitions. `(x,3)` reaches a point if some path leads there from statement 3, which writes x,
//! without writing x again. `(x,?)` stands for the value that x has at the entry.
//!
//! ```text
//! in(n)  = ∪ out(p) over the predecessors p, and every (x,?) at the entry
//! out(n) = (in(n) ∖ kill(n)) ∪ gen(n)        for x := e, gen is (x,n), and kill is every definition of x
//! ```
//!
//! A write that may not happen, or that changes only a part of x, defines x and kills nothing. Courses that call
//! the definitions `d1`, `d2` and so on have none at the entry, and let a definition kill only the others.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::definitions::{DefinitionId, DefinitionSet, Definitions};
use crate::analysis::dataflow::{
    Act, Change, Description, Direction, Formula, Join, Problem, Set, Topic, Values, walk,
};
use crate::analysis::variant::{Naming, Variant};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, Place, Statement, VarId};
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
    terms: ["gen", "kill"],
    gained_and_lost: ["starts to reach", "stops"],
    is_of_variables: false,
    is_strong: false,
    names_blocks: true,
};

const NAMED: &Description = &Description {
    key: "a definition has its name before its statement",
    gen_and_kill: "the definitions that leave it (gen) and all other definitions of the variables that it writes (kill)",
    ..*DESCRIPTION
};

pub struct ReachingDefinitions<'c> {
    cfg: &'c Cfg,
    definitions: Definitions,
    variant: Variant,
}

impl<'c> ReachingDefinitions<'c> {
    pub fn new(cfg: &'c Cfg, variant: Variant) -> Result<Self, Error> {
        Ok(Self { cfg, definitions: Definitions::of(cfg, variant.naming)?, variant })
    }

    fn kill(&self, block: BlockId) -> Set<'_> {
        let mut killers: BTreeMap<VarId, Vec<DefinitionId>> = BTreeMap::new();
        for statement in 0..self.cfg.block(block).statements.len() {
            for &id in self.definitions.made_at(Place { block, statement }) {
                if self.definitions.all[id].kills {
                    killers.entry(self.definitions.all[id].variable).or_default().push(id);
                }
            }
        }
        let mut killed = DefinitionSet::default();
        let mut wholly_killed = Vec::new();
        for (variable, killers) in killers {
            let all = &self.definitions.of_variable[variable];
            if !self.variant.has_bits && all.iter().nth(limits::LISTED_KILLS).is_some() {
                wholly_killed.extend(
                    all.iter().next().map(|first| (first, format!("({},*)", self.cfg.variable(variable)).into())),
                );
                continue;
            }
            killed.add_all(all);
            if let (Naming::Named, &[only]) = (self.variant.naming, &killers[..]) {
                killed.remove(only);
            }
        }
        let mut listed: Vec<(DefinitionId, Cow<str>)> =
            killed.iter().zip(self.members(&killed)).chain(wholly_killed).collect();
        listed.sort_by_key(|&(id, _)| id);
        listed.into_iter().map(|(_, name)| name).collect()
    }
}

impl Problem for ReachingDefinitions<'_> {
    type Value = DefinitionSet;

    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    fn description(&self) -> &Description {
        if self.variant.naming == Naming::Named { NAMED } else { DESCRIPTION }
    }

    fn start(&self) -> DefinitionSet {
        DefinitionSet::default()
    }

    fn boundary(&self) -> DefinitionSet {
        DefinitionSet::from_ascending(
            self.definitions.all.indices().filter(|&id| self.definitions.all[id].place.is_none()),
        )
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

    fn all_members(&self) -> Option<Set<'_>> {
        let mut all: Vec<_> = self.definitions.all.iter().collect();
        all.sort_by_key(|definition| definition.place);
        Some(all.into_iter().map(|definition| Cow::Borrowed(&*definition.name)).collect())
    }

    /// Where a statement makes several, each says which variable it is of.
    fn names_of_writes(&mut self) -> Vec<(BlockId, VarId, &mut Box<str>)> {
        let definitions = self.definitions.all.iter_mut();
        definitions.filter_map(|each| Some((each.place?.block, each.variable, &mut each.name))).collect()
    }

    fn tag(&self, place: Place) -> String {
        let made: Vec<_> = self.definitions.made_at(place).iter().map(|&id| &self.definitions.all[id]).collect();
        match made[..] {
            _ if self.variant.naming == Naming::Pairs => String::new(),
            [] => String::new(),
            [only] if only.kills => format!("{}:", only.name),
            _ => {
                let names: Vec<String> =
                    made.iter().map(|each| format!("{}({})", each.name, self.cfg.variable(each.variable))).collect();
                names.join(" ") + ":"
            }
        }
    }

    fn difference(&self, earlier: &DefinitionSet, later: &DefinitionSet) -> Change<'_> {
        Change { added: self.members(&later.minus(earlier)), removed: self.members(&earlier.minus(later)) }
    }

    fn weight(&self, reaching: &DefinitionSet) -> usize {
        reaching.weight()
    }

    fn formula(&self, block: BlockId, values: &Values<DefinitionSet>) -> Formula<'_> {
        let r#gen = self.members(&walk(self, block, &self.start(), values, |_, _| {}));
        Formula::GenKill { r#gen, kill: self.kill(block) }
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
                words: match (definition.place, self.variant.naming) {
                    (None, _) => format!("gives {name} its first value"),
                    (_, Naming::Pairs) => format!("gives {name} its only value"),
                    (_, Naming::Named) => "is reached without it".to_owned(),
                },
            },
            act: Box::new(act),
        })
    }
}
