//! The sets as tables and data. Each is written block by block, so a million blocks take little memory.

mod graph_json;
mod row;

pub use row::{BlockRow, uncertain_sides};

use std::io::{self, Write};

use serde::Serialize;

use super::wording::Wording;
use super::{json, table};
use crate::analysis::{Set, Side, Solution};
use crate::ir::{BlockId, Error, printable};
use crate::limits;
use crate::picture::workers::Workers;
use crate::picture::{Templates, escape};

/// The form of a table of sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// Aligned columns for a terminal.
    #[default]
    Text,
    /// The graph with its sets, which liveviz can read back.
    Json,
    /// Lines such as `LVIn1=["y"] LVOut1=["x","y"]`, as in Fernanda Andrade's article.
    Lv,
    /// A row for each block, for a spreadsheet.
    Csv,
    /// A Markdown table for each function.
    Markdown,
    /// A LaTeX `tabular` for each function, which needs no package.
    Latex,
    /// An HTML `table` for each function, to paste into a page.
    Html,
}

pub fn write(
    out: &mut dyn Write,
    functions: &[Solution],
    format: TableFormat,
    templates: &Templates,
    workers: Workers,
) -> Result<(), Error> {
    match format {
        TableFormat::Json => return graph_json::write(out, functions, workers),
        TableFormat::Csv => return Ok(write_csv(out, functions)?),
        _ => {}
    }
    for (position, solution) in functions.iter().enumerate() {
        let name = if functions.len() > 1 { Some(solution.cfg().name()) } else { None };
        if position > 0 {
            writeln!(out)?;
        }
        match format {
            TableFormat::Markdown => write_markup(out, solution, name, "sets.md.tera", templates)?,
            TableFormat::Latex => write_markup(out, solution, name, "sets.tex.tera", templates)?,
            TableFormat::Html => write_markup(out, solution, name, "sets.html.tera", templates)?,
            TableFormat::Lv => write_lv(out, solution, name)?,
            _ => write_columns(out, solution, name)?,
        }
    }
    Ok(())
}

fn write_name(out: &mut dyn Write, name: Option<&str>) -> io::Result<()> {
    match name {
        Some(name) => writeln!(out, "function {}", printable(name)),
        None => Ok(()),
    }
}

fn write_columns(out: &mut dyn Write, solution: &Solution, name: Option<&str>) -> io::Result<()> {
    let cfg = solution.cfg();
    let has_gen_and_kill = solution.has_gen_and_kill();
    let are_shown = [true, true, cfg.has_runs(), true, has_gen_and_kill, has_gen_and_kill, true, true];
    let shown = |cells: [String; 8]| -> Vec<String> {
        cells.into_iter().zip(are_shown).filter(|&(_, is_shown)| is_shown).map(|(cell, _)| cell).collect()
    };
    let [r#gen, kill] = solution.description().terms;
    let heading = ["label", "statement", "change", "next", r#gen, kill, "in", "out"].map(str::to_owned);
    write_name(out, name)?;
    table::write(out, &shown(heading), || {
        cfg.blocks().flat_map(|block| lines_of(BlockRow::of(solution, block))).map(shown)
    })?;
    table::write_key(out, solution)
}

/// There is a line for each statement. The first also has what belongs to the whole block.
fn lines_of(row: BlockRow) -> Vec<[String; 8]> {
    let mut of_block =
        [row.label.to_owned(), row.successors.join(", "), row.r#gen, row.kill, row.live_in, row.live_out];
    let mut lines = Vec::new();
    for position in 0..row.statements.len().max(1) {
        let [label, next, r#gen, kill, live_in, live_out] = std::mem::take(&mut of_block);
        let mut statement = row.statements.get(position).map_or(String::new(), ToString::to_string);
        if let (Some(alias), 0) = (row.alias, position) {
            statement = format!("{alias}: {statement}");
        }
        let change = row.changes.get(position).cloned().unwrap_or_default();
        lines.push([label, statement, change, next, r#gen, kill, live_in, live_out]);
    }
    lines
}

fn write_lv(out: &mut dyn Write, solution: &Solution, name: Option<&str>) -> io::Result<()> {
    write_name(out, name)?;
    let prefix = solution.description().initials;
    for block in solution.cfg().blocks() {
        let label = printable(solution.cfg().label(block));
        let [before, after] = Side::BOTH.map(|side| json::compact(&solution.at(block, side)));
        write!(out, "{prefix}In{label}={before} {prefix}Out{label}={after}")?;
        let uncertain = row::uncertain_sides(solution, block);
        if !uncertain.is_empty() {
            write!(out, " uncertain={}", json::compact(&uncertain))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn write_csv(out: &mut dyn Write, functions: &[Solution]) -> io::Result<()> {
    // The kind of the error has to survive, or a closed pipe would count as a failure.
    let unwrapped = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    let mut csv = csv::Writer::from_writer(out);
    let Some(description) = functions.first().map(Solution::description) else { return Ok(()) };
    let [before, after] = Side::BOTH.map(|side| description.field(side));
    let heading = ["function", "label", "statements", "successors", "gen", "kill", before, after, "uncertain"];
    // An expression has spaces of its own.
    let joined = |set: Set| set.join(if description.is_of_variables { " " } else { "; " });
    let column_count = heading.len() - usize::from(!functions.iter().any(Solution::has_uncertain_sets));
    csv.write_record(&heading[..column_count]).map_err(unwrapped)?;
    for solution in functions {
        let cfg = solution.cfg();
        for block in cfg.blocks() {
            let [r#gen, kill] = solution.gen_and_kill(block).map(joined);
            let cells = [
                cfg.name().to_owned(),
                cfg.label(block).to_owned(),
                cfg.block(block).texts().collect::<Vec<_>>().join("; "),
                cfg.leaving(block).map(|edge| cfg.label(edge.to)).collect::<Vec<_>>().join(" "),
                r#gen,
                kill,
                joined(solution.at(block, Side::In)),
                joined(solution.at(block, Side::Out)),
                row::uncertain_sides(solution, block).join(" "),
            ];
            csv.write_record(cells[..column_count].iter().map(|cell| escape::csv_cell(cell))).map_err(unwrapped)?;
        }
    }
    csv.flush()
}

#[derive(Serialize)]
struct MarkupData<'c> {
    name: Option<&'c str>,
    opens: bool,
    closes: bool,
    has_changes: bool,
    analysis: Wording,
    rows: Vec<BlockRow<'c>>,
}

fn write_markup(
    out: &mut dyn Write,
    solution: &Solution,
    name: Option<&str>,
    template: &'static str,
    templates: &Templates,
) -> Result<(), Error> {
    let count = solution.cfg().block_count();
    let has_changes = solution.cfg().has_runs();
    // A function without blocks still gets its heading.
    for start in (0..count.max(1)).step_by(limits::PIECE_ROWS) {
        let end = count.min(start + limits::PIECE_ROWS);
        let rows = (start..end).map(|position| BlockRow::of(solution, BlockId::new(position))).collect();
        let data = MarkupData {
            name,
            opens: start == 0,
            closes: end == count,
            has_changes,
            analysis: Wording::of(solution),
            rows,
        };
        out.write_all(templates.render(template, &data)?.as_bytes())?;
    }
    Ok(())
}
