//! pest's errors in the user's words.

use pest::RuleType;
use pest::error::{Error, ErrorVariant, InputLocation};

use crate::ir::{Diagnostic, Span, quoted};

/// `error` came from parsing `text[offset..]`. `describe` names what the rules tried there stand for.
pub fn explain<R: RuleType>(
    error: &Error<R>,
    text: &str,
    offset: usize,
    describe: fn(&[R]) -> &'static str,
) -> Diagnostic {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => expected(describe(positives), text, offset + at),
        // pest has stopped short of the end of the stack.
        ErrorVariant::CustomError { .. } => Diagnostic::too_deep(token_at(text, offset + at)),
    }
}

/// The error "expected `what`, found …", which points at `text[at..]`.
pub fn expected(what: &str, text: &str, at: usize) -> Diagnostic {
    let rest = text[at..].trim_start_matches([' ', '\t']);
    let is_at_end = rest.trim_start().is_empty();
    if is_at_end || rest.starts_with('\n') {
        let end = text[..at].trim_end().len();
        let place = if is_at_end { "input" } else { "line" };
        return Diagnostic::error(format!("expected {what}, found the end of the {place}")).at(Span::new(end, end));
    }
    let found = token_at(text, text.len() - rest.len());
    Diagnostic::error(format!("expected {what}, found {}", quoted(&text[found.range()]))).at(found)
}

/// The word, or else the sign, that starts at `at`.
pub fn token_at(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let word_length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    let sign_length = if rest.starts_with(":=") { 2 } else { rest.ceil_char_boundary(1) };
    Span::new(at, at + word_length.max(sign_length))
}
