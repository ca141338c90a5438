//! An exercise on one function, or its solution.

use serde::Serialize;

use super::sets::BlockRow;
use super::source_lines;
use super::steps::{self, Cell, Grid, PAGE_COLUMNS};
use super::wording::Wording;
use crate::analysis::dataflow::steps::Order;
use crate::analysis::{Side, Solution};
use crate::cfg::{Cfg, Program};
use crate::ir::{BlockId, Error, printable};
use crate::limits;
use crate::picture::notation::{self, Term, set_string};
use crate::picture::text::columns;
use crate::picture::{Templates, escape};

/// Of a cell of the Kleene table: room to write in, the most before a set is wrapped, and its padding.
const NARROWEST_CELL: usize = 7;
const WIDEST_CELL: usize = 40;
const CELL_PADDING: usize = 3;
/// How many characters of the program fit on a line.
const LINE_COLUMNS: usize = 80;

pub struct Worksheet<'a> {
    /// `worksheet.md.tera` or `worksheet.tex.tera`.
    pub template: &'static str,
    pub title: Option<&'a str>,
    pub is_solution: bool,
    /// The picture's file name, beside the worksheet.
    pub picture: &'a str,
}

#[derive(Serialize)]
struct WorksheetData<'a> {
    title: &'a str,
    solution: bool,
    /// Already escaped for a link.
    picture: String,
    fence: String,
    /// With no-break spaces, and cut to the page's width.
    lines: Vec<String>,
    /// Fit for a fenced block as it is.
    program: String,
    analysis: Wording,
    /// What is given at the entry, or for a backward analysis at the exit.
    boundary: String,
    /// The same.
    live_at_exit: String,
    blocks: Vec<BlockRow<'a>>,
    equations: Vec<EquationData<'a>>,
    /// The Kleene table, in as many parts as the page's width needs.
    tables: Vec<TableData>,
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
    /// Of each step's column, in characters.
    width: usize,
    /// One for each equation, in their order.
    rows: Vec<Vec<CellData>>,
}

#[derive(Serialize)]
struct CellData {
    text: String,
    changed: bool,
    /// Step 0 is filled in on the exercise too.
    given: bool,
}

impl Worksheet<'_> {
    pub fn render(&self, program: &Program, solution: &Solution, templates: &Templates) -> Result<String, Error> {
        let cfg = solution.cfg();
        let advice = "use `--blocks basic`, or a shorter program";
        Error::check_limit(cfg.block_count(), limits::WORKSHEET_BLOCKS, "blocks in a worksheet", advice)?;
        let lines: Vec<String> = source_lines::lines(program, cfg).iter().map(|line| printable(&line.text())).collect();
        let listing = lines.join("\n");
        let data = WorksheetData {
            title: self.title.unwrap_or(solution.description().title),
            solution: self.is_solution,
            picture: escape::url_path(self.picture),
            fence: escape::fence(&listing, 3),
            program: listing,
            lines: lines.iter().flat_map(|line| unbreakable(line)).collect(),
            analysis: Wording::of(solution),
            boundary: set_string(&solution.boundary()),
            live_at_exit: set_string(&solution.boundary()),
            blocks: cfg.blocks().map(|block| BlockRow::of(solution, block)).collect(),
            equations: unknowns(cfg).map(|(block, side)| equation(solution, block, side)).collect(),
            tables: kleene_tables(solution)?,
        };
        templates.render(self.template, &data)
    }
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

/// As few as fit the page, with the steps shared evenly among them.
fn kleene_tables(solution: &Solution) -> Result<Vec<TableData>, Error> {
    steps::check_size(solution, Order::Kleene)?;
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

/// LaTeX would drop the indentation, and break lines where it likes.
fn unbreakable(line: &str) -> Vec<String> {
    let chars: Vec<char> = line.replace(' ', "\u{a0}").chars().collect();
    if chars.is_empty() { vec![String::new()] } else { chars.chunks(LINE_COLUMNS).map(String::from_iter).collect() }
}
