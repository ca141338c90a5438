//! The steps as rows and columns. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use crate::analysis::dataflow::steps::Order;
use crate::analysis::{Side, Solution};
use crate::document::table::GAP;
use crate::ir::printable;
use crate::picture::notation::{Term, written};
use crate::picture::subjects::frames::worklist_text;
use crate::picture::text::columns;

/// No column is squeezed below this.
const NARROWEST: usize = 5;

#[derive(Serialize)]
pub struct Grid {
    pub heading: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// The width of each column in characters. It is known once the grid has been cut to a width.
    pub widths: Vec<usize>,
    /// The grid has a column for each step, and so can be cut between any two.
    #[serde(skip)]
    has_steps_across: bool,
}

#[derive(Clone, Default, Serialize)]
pub struct Cell {
    pub text: String,
    pub changed: bool,
}

impl Cell {
    fn plain(text: String) -> Self {
        Self { text, changed: false }
    }
}

impl Grid {
    pub fn of(solution: &Solution, order: Order) -> Self {
        if order == Order::Worklist { Self::of_visits(solution) } else { Self::of_sweeps(solution, order) }
    }

    /// Makes a grid with a row for each step.
    fn of_visits(solution: &Solution) -> Self {
        let (cfg, sides) = (solution.cfg(), solution.description().direction.sides());
        let mut rows = Vec::new();
        for state in solution.states(Order::Worklist) {
            let mut row = vec![Cell::default(); 5];
            row[0].text = state.number.to_string();
            if let Some(block) = state.step.visited {
                row[1].text = cfg.label(block).to_owned();
                for (cell, side) in row[2..].iter_mut().zip(sides) {
                    *cell = Cell {
                        text: written(solution, &state.sets.at(block, side)),
                        changed: state.changed().contains(&(block, side)),
                    };
                }
            }
            row[4].text = worklist_text(cfg, &state);
            rows.push(row);
        }
        let heading = ["step", "block", sides[0].name(), sides[1].name(), "worklist"].map(str::to_owned).to_vec();
        Self { heading, rows, widths: Vec::new(), has_steps_across: false }
    }

    /// Makes a grid with a row for each set, and a column for each step.
    fn of_sweeps(solution: &Solution, order: Order) -> Self {
        let cfg = solution.cfg();
        let unknowns = || cfg.blocks().flat_map(|block| Side::BOTH.map(|side| (block, side)));
        let mut heading = vec!["step".to_owned()];
        let mut rows: Vec<Vec<Cell>> =
            unknowns().map(|(block, side)| vec![Cell::plain(Term::Unknown(side, block).text(cfg))]).collect();
        for state in solution.states(order) {
            heading.push(state.number.to_string());
            let changed = state.changed();
            for (row, (block, side)) in rows.iter_mut().zip(unknowns()) {
                row.push(Cell {
                    text: written(solution, &state.sets.at(block, side)),
                    changed: changed.contains(&(block, side)),
                });
            }
        }
        Self { heading, rows, widths: Vec::new(), has_steps_across: true }
    }

    /// Cuts the grid into several that are each at most `width` across. Each repeats the first column.
    pub fn cut_to(self, width: usize) -> Vec<Self> {
        let mut widths: Vec<usize> = self.heading.iter().map(|heading| columns(heading)).collect();
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                // A cell that has changed needs one more column for its mark.
                *width = (*width).max(columns(&printable(&cell.text)) + usize::from(cell.changed));
            }
        }
        let mut groups: Vec<Vec<usize>> = vec![vec![0]];
        let mut used = widths[0];
        for (column, &own) in widths.iter().enumerate().skip(1) {
            if self.has_steps_across && column > 1 && used + GAP + own > width {
                groups.push(vec![0]);
                used = widths[0];
            }
            groups.last_mut().expect("there is a first group").push(column);
            used += GAP + own;
        }
        let part = |group: &Vec<usize>| Self {
            heading: group.iter().map(|&column| self.heading[column].clone()).collect(),
            rows: self.rows.iter().map(|row| group.iter().map(|&column| row[column].clone()).collect()).collect(),
            widths: squeezed(group.iter().map(|&column| widths[column]).collect(), width),
            has_steps_across: self.has_steps_across,
        };
        groups.iter().map(part).collect()
    }
}

/// The widest columns give way until all fit.
fn squeezed(widths: Vec<usize>, total: usize) -> Vec<usize> {
    let fits = |&most: &usize| widths.iter().map(|&own| own.min(most) + GAP).sum::<usize>() <= total + GAP;
    let most = (NARROWEST..=total).rev().find(fits).unwrap_or(NARROWEST);
    widths.iter().map(|&own| own.min(most)).collect()
}
