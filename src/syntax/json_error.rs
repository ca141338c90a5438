//! serde_json's errors as diagnostics with a place in the file.

use serde::Deserialize;

use super::{Diagnostic, Span, printable};

/// Deserialises `part`, which is a slice of `text`.
pub fn from_part<'t, T: Deserialize<'t>>(part: &'t str, text: &str) -> Result<T, Diagnostic> {
    serde_json::from_str(part).map_err(|error| {
        let line_start: usize = part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let in_part = (line_start + error.column().saturating_sub(1)).min(part.trim_end().len());
        let at = text.floor_char_boundary(Span::of(part, text).start as usize + in_part);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause = if error.is_eof() { "it ends too early" } else { &cause[..cause.floor_char_boundary(200)] };
        Diagnostic::error(format!("cannot read this JSON: {}", printable(cause)))
            .at(Span::new(at, text.ceil_char_boundary(at + 1)))
    })
}
