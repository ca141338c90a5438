//! What is done to the text before the grammar sees it.

use crate::ir::{Diagnostic, Span};
use crate::limits;

/// Blanks the comments byte for byte, so that spans still point into the author's text. A string has no escape for its
/// quote.
pub fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let comment = outside_strings(line).find(|&(_, byte)| byte == b';').map_or(line.len(), |(at, _)| at);
        code.push_str(&line[..comment]);
        code.extend(line[comment..].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    code
}

/// The grammar recurses between brackets of all four kinds.
pub fn refuse_deep_nesting(code: &str) -> Result<(), Diagnostic> {
    let mut depth = 0;
    for line in code.lines() {
        for (at, byte) in outside_strings(line) {
            depth = deepened(depth, byte);
            if depth > limits::NESTING {
                return Err(Diagnostic::too_deep(Span::of(&line[at..=at], code)));
            }
        }
    }
    Ok(())
}

/// How many brackets are open after `line`.
pub fn depth_after(line: &str, depth: usize) -> usize {
    outside_strings(line).fold(depth, |depth, (_, byte)| deepened(depth, byte))
}

fn deepened(depth: usize, byte: u8) -> usize {
    match byte {
        b'(' | b'[' | b'{' | b'<' => depth + 1,
        b')' | b']' | b'}' | b'>' => depth.saturating_sub(1),
        _ => depth,
    }
}

fn outside_strings(line: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_in_string = false;
    line.bytes().enumerate().filter(move |&(_, byte)| {
        is_in_string ^= byte == b'"';
        !is_in_string
    })
}
