//! Blanks comments, byte for byte, so that spans still point into the author's text.

use crate::ir::{Diagnostic, Span};
use crate::limits;
use crate::syntax::pieces::string_length;

/// The bytes that can start a comment or a string. The last starts `“`.
const SPECIAL_BYTES: &[u8] = b"/#({%-;\"'\xe2";

struct BlockComment {
    open: &'static str,
    close: &'static str,
    nests: bool,
}

const BLOCK_COMMENTS: [BlockComment; 3] = [
    BlockComment { open: "/*", close: "*/", nests: false },
    BlockComment { open: "(*", close: "*)", nests: true },
    BlockComment { open: "{-", close: "-}", nests: true },
];

const PASCAL_COMMENT: BlockComment = BlockComment { open: "{", close: "}", nests: false };

/// The signs whose meaning depends on what kind of file they are in.
struct CommentCustoms {
    /// `{ … }` is a comment.
    is_pascal: bool,
    /// `%1` is a name, and `;` starts a comment.
    has_percent_names: bool,
    /// A line that starts with `;` is a comment.
    has_jumps: bool,
}

impl CommentCustoms {
    fn of(text: &str) -> Self {
        let sample = text[..text.floor_char_boundary(limits::DETECTION_BYTES)].to_ascii_lowercase();
        let has_word = |words: &[&str]| sample.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word));
        let is_operand = |(at, _): (usize, &str)| {
            let line = sample[..at].trim_end_matches([' ', '\t']);
            let after_sign = ["=", "<-", "←", ",", "print", "ret", "return"].iter().any(|sign| line.ends_with(sign));
            after_sign
                && sample[at + 1..].starts_with(|c: char| c.is_ascii_alphanumeric())
                && !is_in_string(&sample, at)
        };
        Self {
            is_pascal: sample.lines().any(|line| line.trim_end().ends_with("end.")) && has_word(&["begin"]),
            has_percent_names: sample.match_indices('%').take(limits::PERCENT_SAMPLE).any(is_operand),
            has_jumps: (sample.starts_with(';') || sample.contains("\n;"))
                && has_word(&["goto", "jump", "jmp", "br", "fjump", "tjump"]),
        }
    }
}

fn is_in_string(text: &str, at: usize) -> bool {
    let before = &text[text.floor_char_boundary(at.saturating_sub(limits::LINE_SEARCH_BYTES))..at];
    before.rsplit('\n').next().unwrap_or("").contains(['"', '#', '/'])
}

pub fn without_comments(text: &str) -> Result<String, Diagnostic> {
    let customs = CommentCustoms::of(text);
    let mut code = String::with_capacity(text.len());
    let mut has_percent_comment = false;
    let mut first_spaced_percent = None;
    while code.len() < text.len() {
        let rest = &text[code.len()..];
        let ordinary = rest.bytes().position(|byte| SPECIAL_BYTES.contains(&byte)).unwrap_or(rest.len());
        if ordinary > 0 {
            code.push_str(&rest[..ordinary]);
        } else if let Some(length) = comment_length(&code, rest, &customs)? {
            has_percent_comment |= rest.starts_with('%');
            code.extend(rest[..length].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        } else {
            if rest.starts_with('%') && !customs.has_percent_names && code.ends_with([' ', '\t']) {
                first_spaced_percent.get_or_insert(code.len());
            }
            let length = string_length(&code, rest).unwrap_or(rest.ceil_char_boundary(1));
            code.push_str(&rest[..length]);
        }
    }
    if has_percent_comment && let Some(at) = first_spaced_percent {
        return Err(Diagnostic::error("this `%` could be a remainder or, as elsewhere in the file, a comment")
            .at(Span::new(at, at + 1))
            .help("start comments with `//`, or write the remainder as `mod`"));
    }
    Ok(code)
}

/// The length of the comment that `rest` starts with, if it does.
fn comment_length(before: &str, rest: &str, customs: &CommentCustoms) -> Result<Option<usize>, Diagnostic> {
    // `%` and `--` are also operators, so they start a comment only where no operator can stand.
    let is_name =
        customs.has_percent_names && rest.strip_prefix('%').is_some_and(|name| name.starts_with(char::is_alphanumeric));
    let may_be_operator = (rest.starts_with('%') && !is_name) || rest.starts_with("-- ");
    let starts_line = || before.trim_end_matches([' ', '\t']).bytes().next_back().is_none_or(|last| last == b'\n');
    if let Some(after) = rest.strip_prefix(';') {
        let is_remark = customs.has_percent_names
            && before.ends_with([' ', '\t'])
            && !after.trim_start_matches(' ').starts_with('%');
        let is_comment = is_remark || ((customs.has_percent_names || customs.has_jumps) && starts_line());
        return Ok(if is_comment { Some(rest.find('\n').unwrap_or(rest.len())) } else { None });
    }
    // `{--i; j--}` is a body.
    if rest.strip_prefix("{--").is_some_and(|name| name.starts_with(char::is_alphabetic)) && !customs.is_pascal {
        return Ok(None);
    }
    if rest.starts_with("//") || rest.starts_with('#') || (may_be_operator && is_between_statements(before)) {
        return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
    }
    let in_braces = if customs.is_pascal { Some(&PASCAL_COMMENT) } else { None };
    let Some(comment) = in_braces.into_iter().chain(&BLOCK_COMMENTS).find(|comment| rest.starts_with(comment.open))
    else {
        return Ok(None);
    };
    match comment.length(rest.as_bytes()) {
        Some(length) => Ok(Some(length)),
        None => Err(Diagnostic::error("this comment is never closed")
            .at(Span::new(before.len(), before.len() + comment.open.len()))
            .help(format!("end it with `{}`", comment.close))),
    }
}

fn is_between_statements(before: &str) -> bool {
    let line = before.trim_end_matches([' ', '\t']);
    line.is_empty() || line.ends_with(['\n', ';', '{', '}']) || line.ends_with(" do") || line.ends_with(" then")
}

impl BlockComment {
    /// The length of the comment that `text` starts with, unless that is never closed.
    fn length(&self, text: &[u8]) -> Option<usize> {
        let mut depth = 1;
        let mut at = self.open.len();
        while depth > 0 {
            if at >= text.len() {
                return None;
            }
            if text[at..].starts_with(self.close.as_bytes()) {
                depth -= 1;
                at += self.close.len();
            } else if self.nests && text[at..].starts_with(self.open.as_bytes()) {
                depth += 1;
                at += self.open.len();
            } else {
                at += 1;
            }
        }
        Some(at)
    }
}
