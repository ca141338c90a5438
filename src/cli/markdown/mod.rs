//! `liveviz` blocks in Markdown, for `embed` and `mdbook`.
//!
//! | file | its job |
//! | --- | --- |
//! | `page` | finds the blocks of a page |
//! | `dialects` | knows how each dialect of Markdown spells them |
//! | `block_options` | turns a block's words into a request |
//! | `pieces` | runs that, and cuts the result into images, pages and Markdown |
//! | `listing` | lists the program for `show` |

mod block_options;
mod dialects;
mod listing;
mod page;
mod pieces;

pub use dialects::{Comment, for_any_host};
pub use listing::Listing;
pub use page::{FencedBlock, MarkdownPage};
pub use pieces::{Piece, ToolArgs, Tools};
