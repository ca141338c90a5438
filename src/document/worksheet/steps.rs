//! The task of finding the fixpoint step by step.
//!
//! An exercise must not tell when the fixpoint comes. So its tables are always whole, whichever of their columns or
//! rows is the last that is needed.

use super::tables::{CELL_PADDING, Cell, TABLE_COLUMNS, Table};
use crate::analysis::Solution;
use crate::analysis::dataflow::Join;
use crate::analysis::dataflow::steps::Order;
use crate::document::steps::{self, Grid, check_size};
use crate::ir::Error;
use crate::picture::notation::written;
use crate::picture::text::columns;

/// A set has at least the first of these widths to be written in, and is wrapped past the second.
const NARROWEST_CELL: usize = 11;
const WIDEST_CELL: usize = 26;
/// With more parts than this, a table is mostly sets that stay as they were.
const MOST_PARTS: usize = 3;
/// A list of changes has a multiple of so many rows.
const CHANGE_ROWS: usize = 20;

/// Gives the instruction and the tables.
pub fn task(solution: &Solution, order: Order) -> Result<(String, Vec<Table>), Error> {
    check_size(solution, order)?;
    let grid = Grid::of(solution, order);
    let description = solution.description();
    let [first, second] = description.direction.sides().map(|side| side.name());
    let from = |order: Order| {
        if order == Order::Forward { "the first block to the last" } else { "the last block to the first" }
    };
    let rule = match order {
        Order::Kleene => "In each step, compute every set from those of the step before alone".to_owned(),
        Order::Forward | Order::Backward => {
            format!(
                "In each step, go from {}, compute {first} and then {second}, and use new sets at once",
                from(order)
            )
        }
        Order::Worklist => format!(
            "The worklist starts with every block, from {}. In each step, take its first block and compute {first} and \
             then {second}; if {second} changes, append the blocks that depend on it and are not on the list",
            from(solution.quickest_order())
        ),
    };
    let (end, tables) = if order == Order::Worklist {
        ("Stop when the list is empty.", vec![of_visits(&grid, solution.cfg().block_count())])
    } else {
        match in_parts(&grid) {
            parts if parts.len() <= MOST_PARTS => ("Stop after a step that changes nothing.", parts),
            _ => ("List each set that changes, and stop after a step that changes nothing.", vec![of_changes(&grid)]),
        }
    };
    let mut start = description.join.start().to_owned();
    if description.join == Join::Intersection {
        start += &format!(", as {}", written(solution, &solution.start()));
    }
    Ok((format!("Every set starts {start}. {rule}. {end}"), tables))
}

fn asked(cell: &steps::Cell) -> Cell {
    Cell { changed: cell.changed, ..Cell::asked(&cell.text) }
}

/// The tables have a row for each set, and a column for each step from 1 on.
fn in_parts(grid: &Grid) -> Vec<Table> {
    let widest = |first: usize, count: usize| {
        let cells = grid.rows.iter().flat_map(|row| row.iter().skip(first).take(count));
        cells.map(|cell| columns(&cell.text)).max().unwrap_or(0)
    };
    let width = widest(2, usize::MAX).clamp(NARROWEST_CELL, WIDEST_CELL);
    let room = TABLE_COLUMNS - widest(0, 1).clamp("step".len(), TABLE_COLUMNS / 3) - CELL_PADDING;
    let across = room / (width + CELL_PADDING);
    let last_step = grid.heading.len() - 2;

    let mut tables = Vec::new();
    for part in 0..last_step.div_ceil(across) {
        let steps = part * across + 1..=(part + 1) * across;
        let mut rows = Vec::new();
        for row in &grid.rows {
            let mut cells = vec![Cell::given(&row[0].text)];
            cells.extend(steps.clone().map(|step| row.get(step + 1).map_or(Cell::spare(), asked)));
            rows.push(cells);
        }
        let heading = ["step".to_owned()].into_iter().chain(steps.map(|step| step.to_string())).collect();
        tables.push(Table::new(heading, rows, 1));
    }
    let blank_lines = tables.iter().map(|table| table.blank_lines).max().unwrap_or(1);
    tables.into_iter().map(|table| Table { blank_lines, ..table }).collect()
}

fn of_changes(grid: &Grid) -> Table {
    let mut rows = Vec::new();
    for (column, step) in grid.heading.iter().enumerate().skip(2) {
        for row in grid.rows.iter().filter(|row| row[column].changed) {
            rows.push(vec![Cell::asked(step), Cell::asked(&row[0].text), Cell::asked(&row[column].text)]);
        }
    }
    rows.push([&grid.heading[grid.heading.len() - 1], "none", ""].map(Cell::asked).to_vec());
    rows.resize(rows.len().next_multiple_of(CHANGE_ROWS), vec![Cell::spare(); 3]);
    Table::new(["step", "set", "becomes"].map(str::to_owned).to_vec(), rows, 2)
}

/// The table has a row for each step from 1 on, and as many as some whole number of passes over the blocks.
fn of_visits(grid: &Grid, block_count: usize) -> Table {
    let mut rows = Vec::new();
    for step in 1..=(grid.rows.len() - 1).next_multiple_of(block_count.max(1)).max(2 * block_count) {
        let mut cells = vec![Cell::given(step.to_string())];
        match grid.rows.get(step) {
            Some(row) => cells.extend(row[1..].iter().map(asked)),
            None => cells.resize(grid.heading.len(), Cell::spare()),
        }
        rows.push(cells);
    }
    Table::new(grid.heading.clone(), rows, 2)
}
