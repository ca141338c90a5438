//! Aligned columns for a terminal.

use std::io::{self, Write};

use super::text::columns;
use crate::syntax::printable;

/// A cell wider than this is not lined up with, so that one long statement does not stretch every row.
const WIDEST: usize = 72;

/// `rows` is called twice, to measure and to write, so that they are never all in memory.
pub fn write<R: Iterator<Item = Vec<String>>>(
    out: &mut dyn Write,
    heading: &[String],
    rows: impl Fn() -> R,
) -> io::Result<()> {
    let mut widths: Vec<usize> = heading.iter().map(|cell| columns(cell)).collect();
    for row in rows() {
        for (width, own) in widths.iter_mut().zip(row.iter().map(|cell| columns(&printable(cell)))) {
            *width = if own <= WIDEST { own.max(*width) } else { *width };
        }
    }
    let rule = widths.iter().map(|&width| "─".repeat(width)).collect();
    for row in [heading.to_vec(), rule].into_iter().chain(rows()) {
        let padded =
            |(cell, width): (String, &usize)| format!("{cell}{}", " ".repeat(width.saturating_sub(columns(&cell)) + 2));
        let line: String = row.iter().map(|cell| printable(cell)).zip(&widths).map(padded).collect();
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
