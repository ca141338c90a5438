//! `for i := a to b` as the three statements that it stands for: `i := a`, `i <= b` and `i := i + 1`.
//!
//! The bound is read on every round. Pascal reads it once, but much pseudo-code does not say, and this way
//! no set is too small.

use super::grammar::{Pair, Rule, first_part, has_part, parts};
use super::leaf::{Alone, LeafReader, parse_alone};
use crate::ir::structured::Leaf;
use crate::ir::{Diagnostic, Line, Span, Statement};
use crate::syntax::pieces::{append_on_one_line, on_one_line};

/// The test and the step of the loop that `header` starts.
pub fn test_and_step(header: &Pair, code: &str, reader: &mut LeafReader) -> Result<[Leaf; 2], Diagnostic> {
    let counter = reader.span(&first_part(&first_part(header)));
    let mut values = parts(header).filter(|part| part.as_rule() == Rule::expr).map(|part| reader.span(&part));
    let (bound, stride) = (values.next().expect("a counting loop has a bound"), values.next());
    let direction = parts(header).find(|part| matches!(part.as_rule(), Rule::up_to | Rule::down_to));
    let direction = reader.span(&direction.expect("a counting loop has a direction"));
    let counts_down = has_part(header, Rule::down_to);
    let has_negative_stride = stride.is_some_and(|stride| code[stride.range()].starts_with(['-', '−']));

    let mut test = on_one_line(code, counter);
    test.push(if counts_down || has_negative_stride { " >= " } else { " <= " });
    append_on_one_line(&mut test, code, bound);

    let mut step = on_one_line(code, counter);
    step.push(if first_part(header).as_str().contains(":=") { " := " } else { " = " });
    append_on_one_line(&mut step, code, counter);
    step.push(if counts_down && !has_negative_stride { " - " } else { " + " });
    match stride {
        Some(stride) => append_on_one_line(&mut step, code, stride),
        None => step.push("1"),
    }

    let mut leaf =
        |what: Alone, text: Line, span: Span| match parse_alone(what, &text, Span::of(&text, &text), reader.names()) {
            Ok(parsed) => Ok(Leaf { statement: Statement { text, span, ..parsed }, ..Leaf::default() }),
            Err(error) => Err(error.at(span)),
        };
    Ok([leaf(Alone::Test, test, bound)?, leaf(Alone::Statement, step, stride.unwrap_or(direction))?])
}
