//! `liveviz` blocks in Markdown, for `embed` and `mdbook`.

mod block_options;
mod dialects;
mod drawing;
mod page;

pub use dialects::Comment;
pub use page::{FencedBlock, MarkdownPage};
