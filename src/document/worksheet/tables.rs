//! The table of a task. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use crate::ir::printable;
use crate::picture::text::{Continuation, Style, Text, columns};

/// A table is so many characters wide, with one on each side of a cell.
pub const TABLE_COLUMNS: usize = 92;
pub const CELL_PADDING: usize = 2;
/// A blank in a narrow column is so much wider than its answer in print.
const HANDWRITING: usize = 6;

#[derive(Clone, Serialize)]
pub struct Table {
    pub heading: Vec<String>,
    /// Each column has so many characters, without its padding.
    pub widths: Vec<usize>,
    /// So many columns at the left need their widths. The others only share what is left.
    pub narrow: usize,
    pub rows: Vec<Vec<Cell>>,
    /// Every blank has room for so many lines.
    pub blank_lines: usize,
}

#[derive(Clone, Default, Serialize)]
pub struct Cell {
    /// This much is given in the exercise too. Only code has more than one line.
    pub given: Vec<String>,
    pub answer: String,
    pub code: bool,
    pub changed: bool,
    /// The student is to write here.
    pub blank: bool,
    /// It lies past the fixpoint, and is there only so that an exercise does not tell when that comes.
    #[serde(skip)]
    pub is_spare: bool,
}

impl Cell {
    pub fn given(text: impl Into<String>) -> Self {
        Self { given: vec![text.into()], ..Self::default() }
    }

    pub fn asked(answer: impl Into<String>) -> Self {
        Self { answer: answer.into(), blank: true, ..Self::default() }
    }

    pub fn spare() -> Self {
        Self { is_spare: true, ..Self::asked("") }
    }

    pub fn text(&self, width: usize) -> Text {
        let style = if self.changed { Style::BOLD } else { Style::PLAIN };
        let lines = if self.code { self.given.clone() } else { vec![self.given.concat() + &self.answer] };
        let mut text = Text::default();
        for line in lines {
            // The built-in font has no ∖, and its backslash looks the same.
            text.append(Text::wrapped(
                vec![style.on(printable(&line).replace('∖', "\\"))],
                width,
                Continuation::MEMBERS,
            ));
        }
        text
    }
}

impl Table {
    /// The first `narrow` columns get the width that their text needs, and the others share the rest evenly.
    pub fn new(heading: Vec<String>, rows: Vec<Vec<Cell>>, narrow: usize) -> Self {
        let mut widths = Vec::new();
        for (column, title) in heading.iter().enumerate().take(narrow) {
            let needs = |cell: &Cell| cell.text(usize::MAX).columns + if cell.blank { HANDWRITING } else { 0 };
            widths.push(
                rows.iter().map(|row| needs(&row[column])).fold(columns(title), usize::max).min(TABLE_COLUMNS / 3),
            );
        }
        let rest = TABLE_COLUMNS - widths.iter().sum::<usize>() - heading.len() * CELL_PADDING;
        widths.resize(heading.len(), rest / (heading.len() - narrow));
        let blanks = rows.iter().flat_map(|row| row.iter().zip(&widths)).filter(|(cell, _)| cell.blank);
        let blank_lines = blanks.map(|(cell, &width)| cell.text(width).rows).fold(1, usize::max);
        Self { heading, widths, narrow, rows, blank_lines }
    }

    pub fn hide_answers(&mut self) {
        for cell in self.rows.iter_mut().flatten() {
            cell.answer.clear();
            cell.changed = false;
        }
    }

    /// A solution has no blanks, and no row or column past the fixpoint.
    pub fn drop_spare_room(&mut self) {
        self.rows.retain(|row| !row.iter().filter(|cell| cell.blank).all(|cell| cell.is_spare));
        let count = self.rows.first().map_or(0, |row| row.iter().take_while(|cell| !cell.is_spare).count());
        self.heading.truncate(count);
        self.widths.truncate(count);
        for row in &mut self.rows {
            row.truncate(count);
            for cell in row {
                cell.blank = false;
            }
        }
    }
}
