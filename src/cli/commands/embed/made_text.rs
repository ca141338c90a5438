//! Text that `embed` has made, such as a table, stands in the user's page. So it carries a mark, as a figure does.
//!
//! ```text
//! <!-- liveviz:made 1a2b3c4d5e6f7a8b -->
//! | label | statement | …
//! ```
//!
//! The first half of the number is a checksum of the text as it was made, and tells whether it is still fresh. The
//! second leaves out what a formatter may change, and tells whether somebody has edited it. Edited text is never
//! replaced.

use crc32fast::Hasher;

use crate::cli::markdown::Comment;

pub const MADE: &str = "liveviz:made ";

pub fn marker(text: &str) -> String {
    format!("{MADE}{:08x}{}", crc32fast::hash(text.as_bytes()), loose_checksum(text))
}

pub fn loose_checksum(text: &str) -> String {
    let mut loose = Hasher::new();
    add_loosely(&mut loose, text);
    format!("{:08x}", loose.finalize())
}

/// Gives what follows the text of this marker, from the line with the marker `end`. It is `None` if the text has
/// been edited. The text may hold a line like that itself, so each such line is tried.
pub fn skip<'t>(marker: &str, after_marker: &'t str, end: &str) -> Option<&'t str> {
    let mut loose = Hasher::new();
    let mut rest = after_marker;
    for line in after_marker.split_inclusive(['\n', '\r']) {
        let is_end = Comment::inside(line.trim_start_matches([' ', '\t', '>'])) == Some(end);
        if is_end && marker.ends_with(&format!("{:08x}", loose.clone().finalize())) {
            return Some(rest);
        }
        add_loosely(&mut loose, line);
        rest = &rest[line.len()..];
    }
    None
}

/// Formatters pad tables, and change escapes, bullets and emphasis. A quote has a `>` before each line.
fn add_loosely(checksum: &mut Hasher, text: &str) {
    let kept: String = text.chars().filter(|&c| !c.is_whitespace() && !r"\-:*_>`~".contains(c)).collect();
    checksum.update(kept.as_bytes());
}
