//! An exercise on one function, or its solution.

use serde::Serialize;

use super::equations::{self, Piece, Term};
use super::sets::{self, Row};
use super::text::{columns, set_string};
use super::{Failure, Templates, escape, listing, steps};
use crate::Program;
use crate::analysis::Side;
use crate::analysis::liveness::Liveness;
use crate::analysis::steps::{Order, State};
use crate::limits;

/// How many characters fit across the Kleene table, at its type size on A4.
const PAGE_COLUMNS: usize = 96;
const WIDEST_CELL: usize = 40;
const LINE_COLUMNS: usize = 80;

pub struct Sheet<'a> {
    pub title: Option<&'a str>,
    pub solution: bool,
    /// The picture's file name, beside the worksheet.
    pub picture: &'a str,
}

#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    solution: bool,
    /// Already escaped for a link.
    picture: String,
    fence: String,
    /// With no-break spaces, and cut to the page's width.
    lines: Vec<String>,
    /// Fit for a fenced block as it is.
    program: String,
    live_at_exit: String,
    blocks: Vec<Row<'a>>,
    equations: Vec<Equation<'a>>,
    /// The Kleene table, in as many parts as the page's width needs.
    tables: Vec<Table>,
}

#[derive(Serialize)]
struct Equation<'a> {
    left: Piece<'a>,
    right: Vec<Piece<'a>>,
}

#[derive(Serialize)]
struct Table {
    steps: Vec<usize>,
    /// Of each step's column, in characters.
    width: usize,
    /// One for each equation, in their order.
    rows: Vec<Vec<Cell>>,
}

#[derive(Serialize)]
struct Cell {
    text: String,
    changed: bool,
    /// Step 0 is filled in on the exercise too.
    given: bool,
}

/// `template` is `worksheet.md.tera` or `worksheet.tex.tera`.
pub fn render(
    program: &Program,
    liveness: &Liveness,
    sheet: &Sheet,
    template: &'static str,
    templates: &Templates,
) -> Result<String, Failure> {
    let cfg = liveness.cfg();
    Failure::limit(
        cfg.size(),
        limits::WORKSHEET_BLOCKS,
        "blocks in a worksheet",
        "use `--blocks basic`, or a shorter program",
    )?;
    let trace = steps::trace(liveness, Order::Kleene)?;
    let states: Vec<State> = trace.replay(&liveness.equations).collect();
    let unknowns: Vec<_> = cfg.blocks().flat_map(|block| [(block, Side::In), (block, Side::Out)]).collect();

    let written = |set| set_string(&liveness.names(set));
    let width = unknowns
        .iter()
        .map(|&(block, side)| columns(&written(liveness.sets.get(block, side))))
        .max()
        .unwrap_or(0)
        .clamp(7, WIDEST_CELL);
    let parts = states.len().div_ceil(PAGE_COLUMNS / (width + 3));
    let table = |states: &[State]| {
        let cell = |state: &State, (block, side)| Cell {
            text: set_string(&liveness.names(state.sets.get(block, side))),
            changed: state.step.added(block, side).is_some(),
            given: state.number == 0,
        };
        let rows = unknowns.iter().map(|&unknown| states.iter().map(|state| cell(state, unknown)).collect()).collect();
        Table { steps: states.iter().map(|state| state.number).collect(), width, rows }
    };
    let equation = |&(block, side): &_| Equation {
        left: Term::Unknown(side, block).piece(cfg),
        right: equations::right_side(&liveness.equations, block, side, &liveness.sets)
            .iter()
            .map(|term| term.piece(cfg))
            .collect(),
    };
    let lines: Vec<String> =
        listing::lines(program, cfg).iter().map(|line| crate::syntax::printable(&line.text())).collect();
    let data = Data {
        title: sheet.title.unwrap_or("Live variables"),
        solution: sheet.solution,
        picture: escape::url_path(sheet.picture),
        fence: escape::fence(&lines.join("\n"), 3),
        program: lines.join("\n"),
        lines: lines.iter().flat_map(|line| unbreakable(line)).collect(),
        live_at_exit: written(liveness.sets.get(cfg.exit(), Side::In)),
        blocks: cfg.blocks().map(|id| sets::row(liveness, id)).collect(),
        equations: unknowns.iter().map(equation).collect(),
        tables: states.chunks(states.len().div_ceil(parts)).map(table).collect(),
    };
    templates.render(template, &data)
}

fn unbreakable(line: &str) -> Vec<String> {
    let chars: Vec<char> = line.chars().map(|c| if c == ' ' { '\u{a0}' } else { c }).collect();
    if chars.is_empty() { vec![String::new()] } else { chars.chunks(LINE_COLUMNS).map(String::from_iter).collect() }
}
