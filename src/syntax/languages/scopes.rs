//! Which variable a name means, inside one function.
//!
//! A variable is a name together with its depth: how many declarations of that name are open where it is
//! declared. So an inner `x` differs from the `x` that it hides, while the `i`s of two loops in a row are
//! one variable, as a reader would have it. What is declared outside the function has depth 0.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ir::VarId;

/// Its `VarId`s number the variables of this function. `names` gives them their places in the file.
#[derive(Default)]
pub struct Scopes<'t> {
    pub variables: IndexMap<(&'t str, usize), Variable, FxBuildHasher>,
    /// The open declarations of each name, with the innermost last.
    declarations: FxHashMap<&'t str, Vec<Referent>>,
    /// The names that each open scope declares.
    open: Vec<Vec<&'t str>>,
}

/// What a name refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Referent {
    Variable(VarId),
    /// In C, an array's name stands for its address.
    Array(VarId),
    /// A type, a constant, a function, or a name that lives only inside one expression.
    NoVariable,
}

impl Referent {
    pub fn variable(self) -> Option<VarId> {
        match self {
            Self::Variable(variable) | Self::Array(variable) => Some(variable),
            Self::NoVariable => None,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Variable {
    /// It counts as set before the function starts.
    pub is_preset: bool,
    /// A global, a static or a field, which outlives the call.
    pub is_shared: bool,
    /// Its address is taken.
    pub escapes: bool,
    /// The number of its dimensions, if it is an array.
    pub dimensions: usize,
    /// A store to it may matter though no statement reads it, so none is called dead.
    pub keeps_stores: bool,
    /// In Python, it may hold an object that other code has too.
    pub may_be_aliased: bool,
    /// An element or a member of it is stored to.
    pub is_written_in_part: bool,
}

impl<'t> Scopes<'t> {
    pub fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub fn leave(&mut self) {
        for name in self.open.pop().expect("a scope is open") {
            self.declarations.entry(name).or_default().pop();
        }
    }

    pub fn open_count(&self) -> usize {
        self.open.len()
    }

    pub fn find(&self, name: &str) -> Option<Referent> {
        self.declarations.get(name)?.last().copied()
    }

    pub fn declare(&mut self, name: &'t str, referent: Referent) {
        self.declarations.entry(name).or_default().push(referent);
        self.open.last_mut().expect("a scope is open").push(name);
    }

    /// The variable that a declaration of `name` makes here. The caller still has to [`Self::declare`] it.
    pub fn local(&mut self, name: &'t str) -> VarId {
        let depth = self.declarations.get(name).map_or(0, Vec::len) + 1;
        self.variable(name, depth)
    }

    pub fn declare_local(&mut self, name: &'t str) -> VarId {
        let variable = self.local(name);
        self.declare(name, Referent::Variable(variable));
        variable
    }

    pub fn declare_parameter(&mut self, name: &'t str) {
        let variable = self.declare_local(name);
        self.get_mut(variable).is_preset = true;
    }

    /// A static keeps its value when its scope ends, so it shares its variable with no other declaration.
    pub fn static_local(&mut self, name: &'t str) -> VarId {
        let variable = self.variable(name, usize::MAX / 2 + self.variables.len());
        self.get_mut(variable).is_shared = true;
        variable
    }

    pub fn global(&mut self, name: &'t str) -> VarId {
        let variable = self.undeclared(name);
        self.get_mut(variable).is_shared = true;
        variable
    }

    /// A name that loose statements use without declaring it.
    pub fn undeclared(&mut self, name: &'t str) -> VarId {
        self.variable(name, 0)
    }

    pub fn get_mut(&mut self, variable: VarId) -> &mut Variable {
        &mut self.variables[variable.index()]
    }

    fn variable(&mut self, name: &'t str, depth: usize) -> VarId {
        let entry = self.variables.entry((name, depth));
        let variable = VarId::new(entry.index());
        entry.or_default();
        variable
    }
}
