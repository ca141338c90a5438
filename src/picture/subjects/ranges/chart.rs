//! What goes where in a chart of live ranges, measured in lines and in columns of a monospace font.
//!
//! ```text
//!                        a  b  n  t   live
//!     1   a := 0         ●     │       2
//!  ┌▸ L1  t := a + b     ○  ○  │  ●    3
//!  └─ 7   if n > 0       │  │  ○       3
//! ```
//!
//! Temporaries share columns. Their bars are packed first fit, as the arrows in the margin are.

use std::ops::RangeInclusive;

use crate::analysis::ranges::{Line, Ranges};
use crate::analysis::registers::Allocation;
use crate::cfg::Cfg;
use crate::ir::{VarId, printable};
use crate::picture::notation::with_test_keyword;
use crate::picture::options::DrawOptions;
use crate::picture::scene::margin::{Margin, first_fit};
use crate::picture::text::{columns, name_lines};

/// Up to this many variables, each has a column of its own.
const FEW_VARIABLES: usize = 8;
/// A longer statement is cut short.
const STATEMENT_COLUMNS: usize = 48;

pub struct Chart<'a> {
    pub cfg: &'a Cfg,
    pub ranges: &'a Ranges<'a>,
    pub allocation: Option<&'a Allocation>,
    pub options: &'a DrawOptions,
    pub columns: Vec<Column>,
    pub margin: Margin,
    /// The tallest name above a column takes so many rows.
    pub name_rows: usize,
}

pub struct Column {
    /// Each variable comes with the lines of its bar.
    pub variables: Vec<(VarId, RangeInclusive<usize>)>,
    /// Its variables are named at their bars, and not above it.
    pub is_shared: bool,
    /// This is the width of its longest name.
    pub name_width: usize,
}

/// What one variable is at one line.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub live_in: bool,
    pub live_out: bool,
    pub read: bool,
    pub written: bool,
}

impl<'a> Chart<'a> {
    pub fn new(
        cfg: &'a Cfg,
        ranges: &'a Ranges<'a>,
        allocation: Option<&'a Allocation>,
        options: &'a DrawOptions,
    ) -> Self {
        let margin = Margin::of(&ranges.jumps);
        let mut chart = Self { cfg, ranges, allocation, options, columns: Vec::new(), margin, name_rows: 1 };
        chart.add_columns();
        chart
    }

    fn add_columns(&mut self) {
        let mut bars: Vec<(VarId, RangeInclusive<usize>)> = Vec::new();
        for (variable, interval) in self.ranges.intervals.iter_enumerated() {
            bars.extend(interval.as_ref().map(|points| (variable, points.start() / 2..=points.end() / 2)));
        }
        bars.sort_by_key(|(variable, _)| self.ranges.intervals[*variable].as_ref().map(|points| *points.start()));
        let is_crowded = bars.len() > FEW_VARIABLES && !self.options.blank;
        let is_short = |(_, lines): &(VarId, RangeInclusive<usize>)| {
            is_crowded && 3 * (lines.end() - lines.start()) < self.ranges.lines.len()
        };
        let (short, long): (Vec<_>, Vec<_>) = bars.into_iter().partition(is_short);

        self.name_rows =
            long.iter().map(|&(variable, _)| name_lines(self.cfg.variable(variable)).len()).max().unwrap_or(1);
        self.columns =
            long.into_iter().map(|bar| Column { variables: vec![bar], is_shared: false, name_width: 0 }).collect();
        let own_count = self.columns.len();
        for (bar, lane) in short.iter().zip(first_fit(short.iter().map(|(_, lines)| lines.clone()))) {
            if own_count + lane == self.columns.len() {
                self.columns.push(Column { variables: Vec::new(), is_shared: true, name_width: 0 });
            }
            self.columns[own_count + lane].variables.push(bar.clone());
        }
        for position in 0..self.columns.len() {
            let column = &self.columns[position];
            let width = |&(variable, _): &(VarId, _)| match column.is_shared {
                true => columns(&self.name_at_bar(variable)),
                false => self.heading(variable).iter().map(|line| columns(line)).max().unwrap_or(0),
            };
            self.columns[position].name_width = column.variables.iter().map(width).max().unwrap_or(0);
        }
    }

    /// A line for each row above the columns: its name, and under `--registers` its register.
    pub fn heading(&self, variable: VarId) -> Vec<String> {
        let name = name_lines(self.cfg.variable(variable));
        let blanks = std::iter::repeat_n("", self.name_rows.saturating_sub(name.len()));
        blanks.chain(name).chain(self.home(variable)).map(printable).collect()
    }

    pub fn name_at_bar(&self, variable: VarId) -> String {
        let parts: Vec<&str> = [self.cfg.variable(variable)].into_iter().chain(self.home(variable)).collect();
        printable(&parts.join(":"))
    }

    fn home(&self, variable: VarId) -> Option<&str> {
        self.shown_allocation().map(|each| each.name_of(each.homes[variable]))
    }

    pub fn shown_allocation(&self) -> Option<&'a Allocation> {
        if self.options.blank { None } else { self.allocation }
    }

    pub fn heading_rows(&self) -> usize {
        self.name_rows + usize::from(self.shown_allocation().is_some())
    }

    /// The exit has a row too, if an arrow leads there.
    pub fn row_count(&self) -> usize {
        let count = self.ranges.lines.len();
        count + usize::from(self.margin.arrows.iter().any(|&(_, to, _)| to == count))
    }

    pub fn label(&self, row: usize) -> String {
        printable(self.ranges.lines.get(row).map_or("exit", |line| line.label))
    }

    pub fn statement(&self, row: usize) -> String {
        let Some(&Line { block, statement: Some(statement), .. }) = self.ranges.lines.get(row) else {
            return String::new();
        };
        let text = printable(&with_test_keyword(self.cfg, block, statement));
        let is_wrapped = self.options.shaping.set_columns.is_some();
        let longest = if is_wrapped { STATEMENT_COLUMNS * 3 / 2 } else { STATEMENT_COLUMNS };
        if text.chars().count() <= longest { text } else { text.chars().take(longest - 1).chain(['…']).collect() }
    }

    /// Gives the width of the labels, and that of the statements.
    pub fn listing_widths(&self) -> [usize; 2] {
        [Self::label, Self::statement]
            .map(|text| (0..self.row_count()).map(|row| columns(&text(self, row))).max().unwrap_or(0))
    }

    pub fn is_struck(&self, row: usize) -> bool {
        self.options.dead && !self.options.blank && self.ranges.lines.get(row).is_some_and(|line| line.is_dead)
    }

    /// How many variables are live after the line.
    pub fn count(&self, row: usize) -> String {
        match self.ranges.lines.get(row) {
            Some(line) if !self.options.blank => line.live_out.len().to_string(),
            _ => String::new(),
        }
    }

    pub fn cell(&self, variable: VarId, row: usize) -> Cell {
        let line = &self.ranges.lines[row];
        if self.options.blank {
            return Cell::default();
        }
        Cell {
            live_in: line.live_in.contains(variable),
            live_out: line.live_out.contains(variable),
            read: line.reads().binary_search(&variable).is_ok(),
            written: line.writes().binary_search(&variable).is_ok(),
        }
    }
}
