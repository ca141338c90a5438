//! Blanks comments, byte for byte, so that spans still point into the author's text.

use crate::limits;
use crate::syntax::{Diagnostic, Span};

const BLOCK_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("{-", "-}")];

/// Also refuses brackets nested past the limit, before any parser recurses into them.
pub fn without_comments(text: &str) -> Result<String, Diagnostic> {
    let mut code = String::with_capacity(text.len());
    let mut percent = PercentSigns::default();
    let mut depth = 0usize;
    while code.len() < text.len() {
        let (at, rest) = (code.len(), &text[code.len()..]);
        let ordinary = rest.bytes().position(|b| b"/#(){}[]%-\"'\xe2".contains(&b)).unwrap_or(rest.len());
        if ordinary > 0 {
            code.push_str(&rest[..ordinary]);
        } else if let Some(length) = comment_length(&code, rest)? {
            if rest.starts_with('%') {
                percent.seen_as_comment = true;
            }
            code.extend(rest[..length].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }));
        } else {
            match rest.as_bytes()[0] {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                b'%' if code.ends_with([' ', '\t']) => percent.spaced_operator = percent.spaced_operator.or(Some(at)),
                _ => {}
            }
            if depth > limits::NESTING {
                return Err(Diagnostic::too_deep(Span::new(at, at + 1)));
            }
            let length = string_length(&code, rest).unwrap_or(rest.ceil_char_boundary(1));
            code.push_str(&rest[..length]);
        }
    }
    percent.check()?;
    Ok(code)
}

#[derive(Default)]
struct PercentSigns {
    seen_as_comment: bool,
    spaced_operator: Option<usize>,
}

impl PercentSigns {
    fn check(&self) -> Result<(), Diagnostic> {
        match self.spaced_operator {
            Some(at) if self.seen_as_comment => {
                Err(Diagnostic::error("this `%` could be a remainder or, as elsewhere in the file, a comment")
                    .at(Span::new(at, at + 1))
                    .help("start comments with `//`, or write the remainder as `mod`"))
            }
            _ => Ok(()),
        }
    }
}

fn comment_length(before: &str, rest: &str) -> Result<Option<usize>, Diagnostic> {
    // `%` and `--` are also operators, so they start a comment only where no operator can stand.
    let between_statements = || {
        let line = before.trim_end_matches([' ', '\t']);
        line.is_empty() || line.ends_with(['\n', ';', '{', '}']) || line.ends_with(" do") || line.ends_with(" then")
    };
    if rest.starts_with("//")
        || rest.starts_with('#')
        || ((rest.starts_with('%') || rest.starts_with("-- ")) && between_statements())
    {
        return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
    }
    let Some(&(open, close)) = BLOCK_COMMENTS.iter().find(|(open, _)| rest.starts_with(open)) else {
        return Ok(None);
    };
    let (bytes, mut depth, mut at) = (rest.as_bytes(), 1, 2);
    while depth > 0 && at < bytes.len() {
        if bytes[at..].starts_with(close.as_bytes()) {
            (depth, at) = (depth - 1, at + 2);
        } else if open != "/*" && bytes[at..].starts_with(open.as_bytes()) {
            (depth, at) = (depth + 1, at + 2);
        } else {
            at += 1;
        }
    }
    if depth > 0 {
        return Err(Diagnostic::error("this comment is never closed")
            .at(Span::new(before.len(), before.len() + 2))
            .help(format!("end it with `{close}`")));
    }
    Ok(Some(at))
}

/// The length of the string that `rest` starts with, if it is closed on its line.
pub fn string_length(before: &str, rest: &str) -> Option<usize> {
    let is_prime = || before.ends_with(|c: char| c.is_alphanumeric() || "_'".contains(c));
    let mut chars = rest.char_indices();
    let close = match chars.next()?.1 {
        '"' if !before.ends_with('\\') => '"',
        '\'' if !is_prime() && !before.ends_with('\\') => '\'',
        '“' => '”',
        _ => return None,
    };
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' if close != '”' => drop(chars.next()),
            '\n' | '“' if c == '\n' || close == '”' => return None,
            _ if c == close => return Some(at + c.len_utf8()),
            _ => {}
        }
    }
    None
}

/// The pieces of `text`, each with whether it is a string. Outside strings a piece is one character.
pub fn pieces(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (before, rest) = text.split_at(at);
        let string = string_length(before, rest);
        let piece = &rest[..string.or(rest.chars().next().map(char::len_utf8))?];
        at += piece.len();
        Some((piece, string.is_some()))
    })
}

/// `text` cut into names, strings and single other characters.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let in_name = |&(piece, is_string): &(&str, bool)| {
        !is_string && piece.chars().all(|c| c.is_alphanumeric() || "_$'′".contains(c))
    };
    let (mut pieces, mut at) = (pieces(text).peekable(), 0);
    std::iter::from_fn(move || {
        let (first, start) = (pieces.next()?, at);
        at += first.0.len();
        while let Some((more, _)) = pieces.next_if(|next| in_name(&first) && in_name(next)) {
            at += more.len();
        }
        Some(&text[start..at])
    })
}

/// `text` with each run of white space outside strings as one space.
pub fn on_one_line(text: &str) -> Box<str> {
    let text = text.trim();
    if !text.contains(['\n', '\t']) && !text.contains("  ") {
        return text.into();
    }
    let mut line = String::with_capacity(text.len());
    for (piece, _) in pieces(text) {
        match piece {
            " " | "\t" | "\n" if line.ends_with(' ') => {}
            "\t" | "\n" => line.push(' '),
            _ => line.push_str(piece),
        }
    }
    line.into()
}
