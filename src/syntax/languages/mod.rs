//! C, Java and Python, parsed by tree-sitter and lowered to the same trees and constructs as While.
//!
//! | file | its job |
//! | --- | --- |
//! | `language` | the three languages as a type of their own |
//! | `parsed` | runs tree-sitter within the limits, and finds what it did not understand; `misleading` and `implicit_int` help it with C |
//! | `pasted` | takes away what came along when code was copied |
//! | `scopes` | which variable a name means |
//! | `steps`, `shapes` | an expression as a flat recipe for its tree |
//! | `reader` | turns recipes into statements |
//! | `functions` | sorts them into functions, and keeps a refusal to its own |
//! | `memory` | adds the reads that a statement's text does not show |
//! | `types` | which variables are integers, and how wide |
//! | `conditions` | the blocks of a test |
//! | `names` | tells namesakes apart |
//! | `pseudo_code` | spots what only happens to parse |
//! | `curly` | the control flow that C and Java share |
//! | `c`, `java`, `python` | what each kind of node means |
//!
//! Every kind of node is either understood or refused by name, and a refusal costs only its own function.

mod c;
mod conditions;
mod curly;
mod functions;
mod implicit_int;
mod java;
mod language;
mod memory;
mod misleading;
mod names;
mod nodes;
mod parsed;
mod pasted;
mod pseudo_code;
mod python;
mod reader;
mod scopes;
mod shapes;
mod steps;
mod types;

pub use c::has_globals;
pub use language::RealLanguage;
pub use parsed::{OnError, Parsed};
pub use pasted::tidied;
pub use pseudo_code::may_be_pseudo_code;

use super::context::Context;
use crate::ir::Diagnostic;
use crate::ir::structured::StructuredFile;

/// The functions that hold no syntax error are read, even if others do.
pub fn read(parsed: &Parsed, context: &mut Context) -> Result<StructuredFile, Diagnostic> {
    let reader = match parsed.language {
        RealLanguage::C => c::read(parsed, context),
        RealLanguage::Java => java::read(parsed, context),
        RealLanguage::Python => python::read(parsed, context),
    };
    reader.finish_file()
}
