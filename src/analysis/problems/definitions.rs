//! The definitions of a function, numbered and named.
//!
//! Those of one variable have consecutive numbers, with `(x,?)` first and then in source order. So a set lists
//! them in that order.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::writes::Writes;
use crate::analysis::bitset::BitSet;
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{Error, Place, VarId};
use crate::limits;

index_vec::define_index_type! {
    pub struct DefinitionId = u32;
}

pub type DefinitionSet = BitSet<DefinitionId>;

pub struct Definition {
    pub variable: VarId,
    /// The statement that makes the definition. The value that the variable has at the entry has none.
    pub place: Option<Place>,
    /// The statement is sure to replace the whole variable.
    pub kills: bool,
    pub name: Box<str>,
}

pub struct Definitions {
    pub all: IndexVec<DefinitionId, Definition>,
    pub of_variable: IndexVec<VarId, DefinitionSet>,
    by_statement: PerBlock<Vec<SmallVec<[DefinitionId; 2]>>>,
}

impl Definitions {
    pub fn of(cfg: &Cfg) -> Result<Self, Error> {
        let writes = Writes::of(cfg);
        let mut places: IndexVec<VarId, Vec<(Option<Place>, bool)>> =
            index_vec![vec![(None, false)]; cfg.function.variables.len()];
        let mut count = 0;
        for (place, statement) in cfg.statements() {
            let possible = writes.possible(statement).all_variables(statement, cfg);
            count += statement.writes.len() + possible.len();
            Error::check_limit(count, limits::DEFINITIONS, "definitions", "split the function")?;
            for (variables, kills) in [(&statement.writes, true), (&possible, false)] {
                for &variable in variables {
                    places[variable].push((Some(place), kills));
                }
            }
        }

        let by_statement = cfg.blocks().map(|block| vec![SmallVec::new(); cfg.block(block).statements.len()]).collect();
        let mut definitions = Self { all: IndexVec::new(), of_variable: IndexVec::new(), by_statement };
        let mut bytes = 0;
        for (variable, places) in places.into_iter_enumerated() {
            let numbers: Range<usize> = definitions.all.len()..definitions.all.len() + places.len();
            definitions.of_variable.push(DefinitionSet::from_ascending(numbers.map(DefinitionId::new)));
            for (place, kills) in places {
                let label = place.map_or("?".into(), |place| cfg.statement_label(place));
                let name: Box<str> = format!("({},{label})", cfg.variable(variable)).into();
                bytes += name.len();
                let what = "bytes in the names of definitions";
                Error::check_limit(bytes, limits::MEMBER_BYTES, what, "split the function")?;
                let id = definitions.all.push(Definition { variable, place, kills, name });
                if let Some(place) = place {
                    definitions.by_statement[place.block][place.statement].push(id);
                }
            }
        }
        Ok(definitions)
    }

    pub fn made_at(&self, place: Place) -> &[DefinitionId] {
        &self.by_statement[place.block][place.statement]
    }

    /// Finds the definition that the user has typed as `(x,3)` or as `x,3`.
    pub fn find(&self, typed: &str) -> Option<DefinitionId> {
        let bare = |name: &str| name.trim_matches(['(', ')', ' ']).replace(' ', "");
        let wanted = bare(typed);
        self.all.position(|definition| bare(&definition.name) == wanted)
    }
}
