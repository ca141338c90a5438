//! The steps of the fixpoint as tables and as JSON.

mod grid;

pub use grid::{Cell, Grid};

use std::io::{self, Write};

use serde::Serialize;

use super::json_sets::{SetFields, analysis_field};
use super::wording::Wording;
use super::{json, table};
use crate::analysis::Solution;
use crate::analysis::dataflow::steps::{Order, State};
use crate::ir::Error;
use crate::limits;
use crate::picture::Templates;

/// So many characters fit across a table at a small type size on A4.
pub const PAGE_COLUMNS: usize = 96;
/// So many fit between the wide margins of LaTeX's `article`.
const ARTICLE_COLUMNS: usize = 64;

#[derive(Serialize)]
struct StepJson<'s> {
    blocks: Vec<BlockJson<'s>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    visited: Option<&'s str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    worklist: Option<Vec<&'s str>>,
}

#[derive(Serialize)]
struct BlockJson<'s> {
    label: &'s str,
    #[serde(flatten)]
    sets: SetFields<'s>,
}

#[derive(Serialize)]
struct MarkupData {
    analysis: Wording,
    tables: Vec<Grid>,
}

/// Fails if a table of the steps would be over the limit.
pub fn check_size(solution: &Solution, order: Order) -> Result<(), Error> {
    let most_steps = limits::STEP_CELLS / solution.cfg().block_count().max(1);
    solution.steps(order, most_steps)?.map(drop).ok_or_else(|| {
        let advice =
            format!("use `--order {}`, which takes few steps, or `--blocks basic`", solution.quickest_order().name());
        Error::over_limit(limits::STEP_CELLS, "steps × blocks", &advice)
    })
}

/// A step a line.
pub fn write_json(out: &mut dyn Write, solution: &Solution, order: Order) -> io::Result<()> {
    let (cfg, description) = (solution.cfg(), solution.description());
    write!(out, "{{\"version\":{},{}\"steps\":[", json::VERSION, analysis_field(description))?;
    for State { number, step, sets, worklist } in solution.states(order) {
        let block = |block| BlockJson { label: cfg.label(block), sets: SetFields::of(description, &*sets, block) };
        let waiting = worklist.into_iter().map(|block| cfg.label(block)).collect();
        let step = StepJson {
            blocks: cfg.blocks().map(block).collect(),
            visited: step.visited.map(|block| cfg.label(block)),
            worklist: if order == Order::Worklist { Some(waiting) } else { None },
        };
        write!(out, "{}\n {}", if number > 0 { "," } else { "" }, json::compact(&step))?;
    }
    writeln!(out, "\n]}}")
}

/// With a `width`, no line is longer: the steps are shared among several tables, and long sets are wrapped.
pub fn write_table(out: &mut dyn Write, solution: &Solution, order: Order, width: Option<usize>) -> io::Result<()> {
    let whole = Grid::of(solution, order);
    for grid in if let Some(width) = width { whole.cut_to(width) } else { vec![whole] } {
        let starred = |cell: &Cell| format!("{}{}", cell.text, if cell.changed { "*" } else { "" });
        let rows = || grid.rows.iter().map(|row| row.iter().map(starred).collect());
        if width.is_some() {
            table::write_wrapped(out, &grid.heading, &grid.widths, rows())?;
        } else {
            table::write(out, &grid.heading, rows)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "* changed in this step")?;
    table::write_key(out, solution)
}

/// `template` is `steps.md.tera` or `steps.tex.tera`.
pub fn markup(
    solution: &Solution,
    order: Order,
    template: &'static str,
    templates: &Templates,
) -> Result<String, Error> {
    let tables =
        Grid::of(solution, order).cut_to(if template.ends_with(".tex.tera") { ARTICLE_COLUMNS } else { PAGE_COLUMNS });
    templates.render(template, &MarkupData { analysis: Wording::of(solution), tables })
}
