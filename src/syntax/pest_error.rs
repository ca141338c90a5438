//! pest's errors in the user's words.

use pest::RuleType;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::{Diagnostic, Span, quoted};

/// `error` came from parsing `text[offset..]`. `describe` names what the rules tried there stand for.
pub fn explain<R: RuleType>(
    error: &Error<R>,
    text: &str,
    offset: usize,
    describe: impl Fn(&[R]) -> String,
) -> Diagnostic {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => expected(&describe(positives), text, offset + at),
        ErrorVariant::CustomError { .. } => Diagnostic::too_deep(token_at(text, offset + at)),
    }
}

/// "expected `what`, found …", pointing at `text[at..]`.
pub fn expected(what: &str, text: &str, at: usize) -> Diagnostic {
    let rest = text[at..].trim_start_matches([' ', '\t']);
    let (found, span) = if rest.trim_start().is_empty() || rest.starts_with('\n') {
        let end = text[..at].trim_end().len();
        let place = if rest.trim_start().is_empty() { "input" } else { "line" };
        (format!("the end of the {place}"), Span::new(end, end))
    } else {
        let span = token_at(text, text.len() - rest.len());
        (quoted(&text[span.range()]), span)
    };
    Diagnostic::error(format!("expected {what}, found {found}")).at(span)
}

/// The word, or else the sign, that starts at `at`.
pub fn token_at(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    let sign = if rest.starts_with(":=") { 2 } else { rest.ceil_char_boundary(1) };
    Span::new(at, at + word.max(sign))
}
