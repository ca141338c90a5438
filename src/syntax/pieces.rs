//! Walking over code without looking inside its strings.

use crate::ir::{Line, Span};

/// A whole string with its quotes, or one character outside strings.
#[derive(Clone, Copy)]
pub struct Piece<'t> {
    pub text: &'t str,
    pub start: usize,
    pub is_string: bool,
}

pub fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (before, rest) = text.split_at(start);
        let first = rest.chars().next()?;
        let string = string_length(before, rest);
        let piece = Piece { text: &rest[..string.unwrap_or(first.len_utf8())], start, is_string: string.is_some() };
        start += piece.text.len();
        Some(piece)
    })
}

/// The length of the string that `rest` starts with, if it is closed on its line.
pub fn string_length(before: &str, rest: &str) -> Option<usize> {
    // The `'` of `x'` is part of a name.
    let is_prime = || before.ends_with(|c: char| c.is_alphanumeric() || "_'".contains(c));
    let mut chars = rest.char_indices();
    let closing_quote = match chars.next()?.1 {
        '"' if !before.ends_with('\\') => '"',
        '\'' if !is_prime() && !before.ends_with('\\') => '\'',
        '“' => '”',
        _ => return None,
    };
    // Curly quotes come from a word processor, which knows no escapes.
    let is_curly = closing_quote == '”';
    while let Some((at, c)) = chars.next() {
        if c == closing_quote {
            return Some(at + c.len_utf8());
        }
        if c == '\n' || (is_curly && c == '“') {
            return None;
        }
        if c == '\\' && !is_curly {
            chars.next();
        }
    }
    None
}

/// The text `code[written]`, trimmed, with each run of white space outside strings as one space.
pub fn on_one_line(code: &str, written: Span) -> Line {
    let mut line = Line::default();
    append_on_one_line(&mut line, code, written);
    line
}

pub fn append_on_one_line(line: &mut Line, code: &str, written: Span) {
    let text = code[written.range()].trim();
    let start = Span::of(text, code).start();
    if !text.contains(['\n', '\t']) && !text.contains("  ") {
        line.push_written(text, start);
        return;
    }
    for piece in pieces(text) {
        if !matches!(piece.text, " " | "\t" | "\n") {
            line.push_written(piece.text, start + piece.start);
        } else if !line.ends_with(' ') {
            line.push(" ");
        }
    }
}
