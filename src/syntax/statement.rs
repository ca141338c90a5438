//! What every language boils a statement down to: its text, and the names it reads and writes.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Span;

#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// In the author's spelling, on one line.
    pub text: Box<str>,
    /// Empty when the place is not known.
    pub span: Span,
    pub kind: Kind,
    pub reads: Vars,
    /// Written after every read.
    pub writes: Vars,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// An assignment that does nothing else.
    Assign,
    /// `x := y`.
    Copy,
    /// An assignment whose right side has an effect of its own: a call, or input.
    AssignEffect,
    /// Output, a store, a call, `skip`, `return`: whatever must stay.
    #[default]
    Effect,
    Test,
    /// `goto`, `break`, `continue`: nothing but an edge.
    Jump,
    /// Text that could not be parsed, so its variables are not known.
    Unknown,
}

impl Kind {
    pub fn is_assignment(self) -> bool {
        self.is_pure_assignment() || self == Self::AssignEffect
    }

    pub fn is_pure_assignment(self) -> bool {
        matches!(self, Self::Assign | Self::Copy)
    }
}

/// An interned name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub u32);

pub type Vars = SmallVec<[VarId; 4]>;

impl VarId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names of one file.
#[derive(Clone, Debug, Default)]
pub struct Names {
    ids: FxHashMap<Box<str>, VarId>,
    names: Vec<Box<str>>,
}

impl Names {
    pub fn intern(&mut self, name: &str) -> VarId {
        self.find(name).unwrap_or_else(|| {
            let id = VarId(self.names.len() as u32);
            self.ids.insert(name.into(), id);
            self.names.push(name.into());
            id
        })
    }

    pub fn intern_all(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Vars {
        names.into_iter().map(|name| self.intern(name.as_ref())).collect()
    }

    pub fn find(&self, name: &str) -> Option<VarId> {
        self.ids.get(name).copied()
    }

    pub fn name(&self, id: VarId) -> &str {
        &self.names[id.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }
}
