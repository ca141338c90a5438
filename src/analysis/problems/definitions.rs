//! The definitions of a function, numbered and named.
//!
//! A set lists its members by their numbers. As pairs, those of one variable have consecutive numbers, with `(x,?)`
//! first and then in source order. Named definitions are simply in source order.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::writes::Writes;
use crate::analysis::bitset::BitSet;
use crate::analysis::variant::Naming;
use crate::cfg::{Cfg, PerBlock};
use crate::ir::{Block, Error, Place, VarId};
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
    pub fn of(cfg: &Cfg, naming: Naming) -> Result<Self, Error> {
        let mut all = in_source_order(cfg, naming)?;
        let mut bytes = 0;
        if naming == Naming::Named {
            give_names(&mut all, cfg);
        } else {
            all.sort_by_key(|definition| definition.variable);
            for definition in &mut all {
                let label = definition.place.map_or("?".into(), |place| cfg.statement_label(place));
                definition.name = format!("({},{label})", cfg.variable(definition.variable)).into();
                bytes += definition.name.len();
                Error::check_limit(
                    bytes,
                    limits::MEMBER_BYTES,
                    "bytes in the names of definitions",
                    "split the function",
                )?;
            }
        }

        let mut of_variable = index_vec![DefinitionSet::default(); cfg.function.variables.len()];
        let mut by_statement: PerBlock<Vec<SmallVec<_>>> =
            cfg.blocks().map(|block| vec![SmallVec::new(); cfg.block(block).statements.len()]).collect();
        for (id, definition) in all.iter_enumerated() {
            of_variable[definition.variable].insert(id);
            if let Some(place) = definition.place {
                by_statement[place.block][place.statement].push(id);
            }
        }
        Ok(Self { all, of_variable, by_statement })
    }

    pub fn made_at(&self, place: Place) -> &[DefinitionId] {
        &self.by_statement[place.block][place.statement]
    }

    /// Finds the definition that the user has typed as `(x,3)`, `x,3` or `d3`.
    pub fn find(&self, typed: &str) -> Option<DefinitionId> {
        let bare = |name: &str| name.trim_matches(['(', ')', ' ']).replace(' ', "");
        let wanted = bare(typed);
        self.all.position(|definition| bare(&definition.name) == wanted)
    }
}

/// They have no names yet.
fn in_source_order(cfg: &Cfg, naming: Naming) -> Result<IndexVec<DefinitionId, Definition>, Error> {
    let unnamed = |variable: VarId, place: Option<Place>| Definition { variable, place, kills: false, name: "".into() };
    let mut all = IndexVec::new();
    if naming == Naming::Pairs {
        all.extend(cfg.function.variables.indices().map(|variable| unnamed(variable, None)));
    }
    let (writes, count_at_entry) = (Writes::of(cfg), all.len());
    for (place, statement) in cfg.statements() {
        for &variable in &statement.writes {
            all.push(Definition { kills: true, ..unnamed(variable, Some(place)) });
        }
        for variable in writes.possible(statement).all_variables(statement, cfg) {
            all.push(unnamed(variable, Some(place)));
        }
        Error::check_limit(all.len() - count_at_entry, limits::DEFINITIONS, "definitions", "split the function")?;
    }
    Ok(all)
}

/// A statement's first definition takes the statement's label, if that is like `d7`. The others take the numbers
/// that no such label has.
fn give_names(all: &mut IndexVec<DefinitionId, Definition>, cfg: &Cfg) {
    let own_name = |place: Place| cfg.written_labels(place).find(|label| Block::is_definition_label(label));
    let labels: FxHashSet<&str> = cfg.statements().filter_map(|(place, _)| own_name(place)).collect();
    let mut free_names = (1..).map(|number| format!("d{number}")).filter(|name| !labels.contains(name.as_str()));
    let mut taken = FxHashSet::default();
    for definition in all {
        definition.name = match definition.place.and_then(own_name) {
            Some(label) if taken.insert(label) => label.into(),
            _ => free_names.next().expect("the numbers never end").into(),
        };
    }
}
