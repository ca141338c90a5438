//! Aligned columns for a terminal.

use std::io::{self, Write};

use crate::analysis::Solution;
use crate::ir::printable;
use crate::picture::notation::key_to_bits;
use crate::picture::text::{Continuation, Style, Text, columns};

/// A cell wider than this does not widen its column, so that one long statement does not stretch every row.
const WIDEST_ALIGNED: usize = 72;
pub const GAP: usize = 2;

/// `rows` is called twice, to measure and to write, so that they are never all in memory.
pub fn write<Rows: Iterator<Item = Vec<String>>>(
    out: &mut dyn Write,
    heading: &[String],
    rows: impl Fn() -> Rows,
) -> io::Result<()> {
    let mut widths: Vec<usize> = heading.iter().map(|cell| columns(cell)).collect();
    for row in rows() {
        debug_assert_eq!(row.len(), heading.len());
        for (width, cell) in widths.iter_mut().zip(&row) {
            let own = columns(&printable(cell));
            if own <= WIDEST_ALIGNED {
                *width = own.max(*width);
            }
        }
    }
    write_heading(out, heading, &widths)?;
    for row in rows() {
        write_row(out, &row, &widths)?;
    }
    Ok(())
}

/// A cell that is wider than its column goes on in further lines.
pub fn write_wrapped(
    out: &mut dyn Write,
    heading: &[String],
    widths: &[usize],
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    write_heading(out, heading, widths)?;
    for row in rows {
        let wrapped = |(cell, &width): (&String, &usize)| {
            Text::wrapped(vec![Style::PLAIN.on(printable(cell))], width, Continuation::MEMBERS)
        };
        let cells: Vec<Text> = row.iter().zip(widths).map(wrapped).collect();
        for line in 0..cells.iter().map(|cell| cell.rows).max().unwrap_or(0) {
            let part =
                |cell: &Text| cell.lines.get(line).map_or(String::new(), |runs| runs[0].text.replace('\u{a0}', " "));
            write_row(out, &cells.iter().map(part).collect::<Vec<_>>(), widths)?;
        }
    }
    Ok(())
}

fn write_heading(out: &mut dyn Write, heading: &[String], widths: &[usize]) -> io::Result<()> {
    write_row(out, heading, widths)?;
    write_row(out, &widths.iter().map(|&width| "─".repeat(width)).collect::<Vec<_>>(), widths)
}

fn write_row(out: &mut dyn Write, cells: &[String], widths: &[usize]) -> io::Result<()> {
    let mut line = String::new();
    for (cell, width) in cells.iter().zip(widths) {
        let cell = printable(cell);
        line += &cell;
        line += &" ".repeat(width.saturating_sub(columns(&cell)) + GAP);
    }
    writeln!(out, "{}", line.trim_end())
}

/// Writes the key to the bits under a table, if it has any.
pub fn write_key(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    let key = key_to_bits(solution);
    if key.is_empty() { Ok(()) } else { writeln!(out, "\n{}", printable(&key)) }
}
