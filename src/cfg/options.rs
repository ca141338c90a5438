//! How to read a program.

use crate::ir::Language;

/// How to read a program. The fields are those of the command line's options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// By default, the file's extension or else its content decides.
    pub language: Option<Language>,
    /// Keep only the function of this name.
    pub function: Option<String>,
    /// By default, a statement a block for programs, and the given blocks for graphs and Bril.
    pub blocks: Option<Granularity>,
    /// The variables that are live where the program ends.
    pub live_out: Vec<String>,
    /// Names that are constants, and so in no set.
    pub ignore: Vec<String>,
    /// No part will be left out of a picture, so its limit can be applied early.
    pub(crate) is_for_picture: bool,
    /// The names in `ignore` are those of a whole course, so this program need not use them all.
    pub(crate) may_ignore_unused_names: bool,
}

impl ReadOptions {
    pub(crate) fn is_any_set(&self) -> bool {
        let has_names = !self.live_out.is_empty() || !self.ignore.is_empty();
        has_names || self.language.is_some() || self.function.is_some() || self.blocks.is_some()
    }
}

/// How much a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Granularity {
    /// One statement or test.
    Statement,
    /// A straight-line run of statements.
    Basic,
}
