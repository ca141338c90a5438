//! Refuses code that nests too deeply, before a parser recurses into it.
//!
//! The grammar recurses in two places: between brackets, and between the `?` and the `:` of a conditional.
//! So the two pairs are counted alike. A chain such as `a ? b : c ? d : e` closes each `?` before the
//! next, and may be of any length.

use crate::ir::{Diagnostic, Span};
use crate::limits;
use crate::syntax::pieces::string_length;

#[derive(PartialEq, Eq)]
enum Opener {
    Bracket,
    QuestionMark,
}

/// Refuses `code`, whose comments must have been blanked, if it nests too deeply.
pub fn refuse_deep_nesting(code: &str) -> Result<(), Diagnostic> {
    let mut open = Vec::new();
    let mut at = 0;
    while let Some(&byte) = code.as_bytes().get(at) {
        let mut length = 1;
        match byte {
            b'(' | b'[' | b'{' => open.push(Opener::Bracket),
            b'?' => open.push(Opener::QuestionMark),
            b')' | b']' | b'}' => while open.pop() == Some(Opener::QuestionMark) {},
            b':' => {
                open.pop_if(|last| *last == Opener::QuestionMark);
            }
            // The last byte starts `“`.
            b'"' | b'\'' | 0xe2 => length = string_length(&code[..at], &code[at..]).unwrap_or(1),
            _ => {}
        }
        if open.len() > limits::NESTING {
            return Err(Diagnostic::too_deep(Span::new(at, at + 1)));
        }
        at += length;
    }
    Ok(())
}
