//! The fields that the worksheets of releases 1 and 2 were made from. A user's edited template may still print them,
//! so none may be renamed or removed.

use serde::Serialize;

use crate::analysis::dataflow::steps::Order;
use crate::analysis::{Side, Solution};
use crate::cfg::Cfg;
use crate::document::sets::BlockRow;
use crate::document::steps::{Cell, Grid, PAGE_COLUMNS, check_size};
use crate::ir::{BlockId, Error};
use crate::picture::notation::{self, Term, written};
use crate::picture::text::columns;

/// A cell of the Kleene table has room to write in, a width past which a set is wrapped, and padding.
const NARROWEST_CELL: usize = 7;
const WIDEST_CELL: usize = 40;
const CELL_PADDING: usize = 3;

#[derive(Serialize)]
pub struct FormerFields<'a> {
    /// Both are what is given at the entry, or for a backward analysis at the exit.
    boundary: String,
    live_at_exit: String,
    blocks: Vec<BlockRow<'a>>,
    equations: Vec<EquationData<'a>>,
    /// The Kleene table comes in as many parts as the page's width needs.
    tables: Vec<TableData>,
}

impl<'a> FormerFields<'a> {
    pub fn of(solution: &Solution<'a>) -> Result<Self, Error> {
        let (cfg, boundary) = (solution.cfg(), written(solution, &solution.boundary()));
        Ok(Self {
            live_at_exit: boundary.clone(),
            boundary,
            blocks: cfg.blocks().map(|block| BlockRow::of(solution, block)).collect(),
            equations: unknowns(cfg).map(|(block, side)| equation(solution, block, side)).collect(),
            tables: kleene_tables(solution)?,
        })
    }
}

#[derive(Serialize)]
struct EquationData<'a> {
    left: TermData<'a>,
    right: Vec<TermData<'a>>,
}

/// An unknown has `side` and `label` too, for a template that sets subscripts itself.
#[derive(Serialize)]
struct TermData<'c> {
    text: String,
    side: Option<&'static str>,
    label: Option<&'c str>,
}

#[derive(Serialize)]
struct TableData {
    steps: Vec<usize>,
    /// Each step's column is so many characters wide.
    width: usize,
    /// There is one for each equation, in their order.
    rows: Vec<Vec<CellData>>,
}

#[derive(Serialize)]
struct CellData {
    text: String,
    changed: bool,
    /// Step 0 is filled in on the exercise too.
    given: bool,
}

fn unknowns(cfg: &Cfg) -> impl Iterator<Item = (BlockId, Side)> {
    cfg.blocks().flat_map(|block| Side::BOTH.map(|side| (block, side)))
}

fn equation<'c>(solution: &Solution<'c>, block: BlockId, side: Side) -> EquationData<'c> {
    let cfg = solution.cfg();
    let data = |term: &Term| match *term {
        Term::Unknown(side, block) => {
            TermData { text: term.text(cfg), side: Some(side.name()), label: Some(cfg.label(block)) }
        }
        _ => TermData { text: term.text(cfg), side: None, label: None },
    };
    let right = notation::right_side(solution, block, side, solution.sets());
    EquationData { left: data(&Term::Unknown(side, block)), right: right.iter().map(data).collect() }
}

/// There are as few as fit the page, with the steps shared evenly among them.
fn kleene_tables(solution: &Solution) -> Result<Vec<TableData>, Error> {
    check_size(solution, Order::Kleene)?;
    let grid = Grid::of(solution, Order::Kleene);
    let numbers: Vec<usize> = (0..grid.heading.len() - 1).collect();
    let set_widths = grid.rows.iter().flat_map(|row| &row[1..]).map(|cell| columns(&cell.text));
    let width = set_widths.max().unwrap_or(0).clamp(NARROWEST_CELL, WIDEST_CELL);
    let table_count = numbers.len().div_ceil(PAGE_COLUMNS / (width + CELL_PADDING));

    let mut tables = Vec::new();
    for steps in numbers.chunks(numbers.len().div_ceil(table_count)) {
        let mut rows = Vec::new();
        for row in &grid.rows {
            let cell = |&step: &usize| {
                let Cell { text, changed } = row[step + 1].clone();
                CellData { text, changed, given: step == 0 }
            };
            rows.push(steps.iter().map(cell).collect());
        }
        tables.push(TableData { steps: steps.to_vec(), width, rows });
    }
    Ok(tables)
}
