//! What would go wrong without a word: a file that is no Markdown, a block that is not read, and a link that has
//! lost its block.

use std::ops::Range;
use std::path::Path;

use super::links;
use crate::cli::markdown::{Comment, FencedBlock, MarkdownPage};
use crate::cli::messages;
use crate::ir::Error;

const EXTENSIONS: [&str; 10] = ["md", "markdown", "mdx", "qmd", "rmd", "myst", "mdown", "mkd", "mkdn", "mdwn"];

pub fn is_markdown(file: &Path) -> bool {
    EXTENSIONS.contains(&extension(file).as_str())
}

pub fn extension(file: &Path) -> String {
    file.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Plain text is taken for Markdown, and so is a file that has our markers already, whatever it is called.
pub fn refuse_other_formats(file: &Path, text: &str) -> Result<(), Error> {
    if is_markdown(file) || ["txt", ""].contains(&extension(file).as_str()) || text.contains(links::BEGIN) {
        return Ok(());
    }
    Err(Error::with_help(
        format!("{} is not Markdown, so `embed` leaves it alone", file.display()),
        "write the picture with `liveviz draw FILE -o picture.svg`, and link to that",
    ))
}

/// Returns whether there are any. In plain Markdown an indented fence is meant as an example, but MDX has no
/// indented code.
pub fn warn_of_unread_blocks(page: &MarkdownPage, blocks: &[FencedBlock], comment: Comment) -> bool {
    let mut unread = page.prose_lines();
    unread.retain(|line| line.is_meant_as_block() && (comment == Comment::MDX || !line.is_indented_code));
    unread.retain(|line| blocks.binary_search_by_key(&line.start, |block| block.range.start).is_err());
    for line in &unread {
        let message = format!("{}:{}: this block is not read", page.name, page.line_of(line.start));
        let advice = if Comment::inside(line.text).is_some() && !line.text.contains("file=") {
            "a comment needs `file=`, or a fenced block right under it"
        } else {
            "a fence of backticks, or a comment on one line, has to follow a blank line, outside other fences, with less than four spaces before it"
        };
        messages::warning(&message, Some(advice));
    }
    !unread.is_empty()
}

/// Pictures are numbered by position, so such a link would come to show that of another block.
/// `owned` has the place of each link that follows a block, in order.
pub fn first_lost_link(page: &MarkdownPage, owned: &[Range<usize>]) -> Option<Error> {
    let is_owned =
        |at: usize| owned.get(owned.partition_point(|link| link.end <= at)).is_some_and(|link| link.contains(&at));
    let lines = page.prose_lines();
    let mut markers =
        lines.iter().filter(|line| !line.is_indented_code && Comment::inside(line.text) == Some(links::BEGIN));
    let lost = markers.find(|line| !is_owned(line.start))?;
    let advice = "remove it with its markers, or put it right under its block. To keep the picture alone, rename its file and remove the markers";
    Some(page.place(&Error::with_help("this link has lost its block", advice), page.line_of(lost.start)))
}
