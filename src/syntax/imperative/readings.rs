//! Reads a file in each way that its layout allows, and refuses it unless they agree.
//!
//! Three things can be in doubt: how wide a tab is, whether a comment counts as indentation, and which of
//! several headers an `end` closes. Nesting takes linear time, so rather than guess, each doubt is settled
//! both ways. A way that gives no program at all is taken to be not what the author meant.

use super::closers::{self, CLOSING_STYLES, Tie};
use super::indent::Ruler;
use super::items::{Items, Token};
use super::nest::{FileReading, nest};
use crate::ir::{Diagnostic, quoted};

pub fn only_reading(items: &Items, ruler: Ruler) -> Result<FileReading, Diagnostic> {
    let first_line_whose_margin =
        |test: fn(&str) -> bool| items.iter().find(|item| item.starts_line && test(ruler.margin(item)));
    let depends_on = |doubt: &str| {
        Diagnostic::error(format!("where a body ends depends on {doubt}"))
            .help("indent with spaces only, or put the body in `( )` or `{ }`")
    };

    let mut reading = read(items, &ruler);
    if let Some(tabbed) = first_line_whose_margin(|margin| margin.contains('\t'))
        && first_line_whose_margin(|margin| margin.contains(' ')).is_some()
    {
        let other = read(items, &Ruler { tab_width: 4, ..ruler });
        reading = agreed(reading, other, depends_on("how wide a tab is").at(tabbed.span));
    }
    if let Some(commented) = first_line_whose_margin(|margin| !margin.trim().is_empty()) {
        let other = read(items, &Ruler { counts_comments: true, ..ruler });
        reading = agreed(reading, other, depends_on("whether a comment counts as indentation").at(commented.span));
    }
    reading
}

fn read(items: &Items, ruler: &Ruler) -> Result<FileReading, Diagnostic> {
    if items.iter().any(|item| matches!(item.token, Token::Closer(_))) {
        for style in CLOSING_STYLES {
            if let Some(closers) = closers::by_style(items, style)
                && let Ok(reading) = nest(items, &closers, ruler)
            {
                return Ok(reading);
            }
        }
    }
    let innermost = closers::by_layout(items, ruler, Tie::Innermost)?;
    let reading = nest(items, &innermost.closers, ruler);
    let Some(tie) = innermost.first_tie else { return reading };

    let outermost = closers::by_layout(items, ruler, Tie::Outermost);
    let other = outermost.and_then(|outermost| nest(items, &outermost.closers, ruler));
    let closer = items[tie].span;
    let message = format!("this {} could close more than one statement", quoted(&ruler.text[closer.range()]));
    let help = "give each `while` and `if` its own closer, or align this one under its header";
    agreed(reading, other, Diagnostic::error(message).at(closer).help(help))
}

/// The one program that two readings leave, if there is only one.
fn agreed(
    first: Result<FileReading, Diagnostic>,
    second: Result<FileReading, Diagnostic>,
    ambiguity: Diagnostic,
) -> Result<FileReading, Diagnostic> {
    match (first, second) {
        (Ok(first), Ok(second)) if first.nesting != second.nesting => Err(ambiguity),
        (Ok(first), Ok(second)) => Ok(if first.warning.is_none() { first } else { second }),
        (Err(_), Ok(only)) | (Ok(only), Err(_)) => Ok(only),
        (Err(error), Err(_)) => Err(error),
    }
}
