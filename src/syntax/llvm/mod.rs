//! LLVM IR as text. The variables are its local values, such as `%x` and `%7`.
//!
//! | file | its job |
//! | --- | --- |
//! | `text` | blanks the comments, and refuses what nests too deeply |
//! | `module` | finds the functions among the globals, types and metadata |
//! | `function` | forms blocks, and numbers what has no name |
//! | `dumped` | the lines of one block, as `opt -passes=dot-cfg` writes them |
//! | `instruction` | one instruction as a statement, without its alignment, attributes and metadata |

mod dumped;
mod function;
mod grammar;
mod instruction;
mod module;
mod text;

pub use dumped::LlvmBlock;
pub use instruction::{is_instruction, parse_alone};
pub use module::{is_llvm, parse};
