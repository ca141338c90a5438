//! Liveness along the listing: a line for each statement, in source order.
//!
//! Line n has two points, 2n before its statement and 2n + 1 after it.

use std::ops::RangeInclusive;

use index_vec::{IndexVec, index_vec};

use super::bitset::VarSet;
use super::dataflow::walk;
use super::liveness::Liveness;
use crate::cfg::{Cfg, Edge, PerBlock};
use crate::ir::{BlockId, Error, Statement, VarId};
use crate::limits;

pub struct Ranges<'c> {
    pub lines: Vec<Line<'c>>,
    /// From the first point at which a variable is live or has just been written, to the last.
    pub intervals: IndexVec<VarId, Option<RangeInclusive<usize>>>,
    /// From line to line, where that is not the next. The exit counts as the line after the last.
    pub jumps: Vec<(usize, usize)>,
}

pub struct Line<'c> {
    /// A block's label stands at its first line.
    pub label: &'c str,
    pub block: BlockId,
    /// `None` for a block without any.
    pub statement: Option<&'c Statement>,
    pub live_in: VarSet,
    pub live_out: VarSet,
    pub is_dead: bool,
}

impl<'c> Ranges<'c> {
    pub fn of(liveness: &Liveness<'c>) -> Result<Self, Error> {
        let cfg = liveness.cfg();
        let line_count: usize = cfg.blocks().map(|block| cfg.block(block).statements.len().max(1)).sum();
        let cells = line_count * cfg.function.variables.len();
        Error::check_limit(
            cells,
            limits::RANGE_CELLS,
            "statements × variables",
            "pick a smaller function with `--function`",
        )?;

        let mut lines = Vec::new();
        let mut first_line = PerBlock::new();
        for block in cfg.blocks() {
            first_line.push(lines.len());
            lines.extend(lines_of(liveness, block));
        }
        first_line.push(lines.len());
        let mut intervals: IndexVec<VarId, Option<RangeInclusive<usize>>> =
            index_vec![None; cfg.function.variables.len()];
        for (number, line) in lines.iter().enumerate() {
            for (variable, point) in line.occupied_points(number) {
                let start = intervals[variable].as_ref().map_or(point, |interval| *interval.start());
                intervals[variable] = Some(start..=point);
            }
        }
        Ok(Self { lines, intervals, jumps: jumps(cfg, &first_line) })
    }

    /// The largest number of variables that are live at one point.
    pub fn most_live(&self) -> usize {
        self.lines.iter().map(|line| line.live_in.len().max(line.live_out.len())).max().unwrap_or(0)
    }
}

impl<'c> Line<'c> {
    pub fn text(&self) -> &'c str {
        self.statement.map_or("", |statement| &statement.text)
    }

    pub fn reads(&self) -> &[VarId] {
        self.statement.map_or(&[], |statement| &statement.reads)
    }

    pub fn writes(&self) -> &[VarId] {
        self.statement.map_or(&[], |statement| &statement.writes)
    }

    /// Where each variable needs a register in this line, in order. A dead write needs one too.
    pub fn occupied_points(&self, number: usize) -> impl Iterator<Item = (VarId, usize)> {
        let before = self.live_in.iter().map(move |variable| (variable, 2 * number));
        let after = self.live_out.iter().chain(self.writes().iter().copied());
        before.chain(after.map(move |variable| (variable, 2 * number + 1)))
    }
}

fn lines_of<'c>(liveness: &Liveness<'c>, id: BlockId) -> Vec<Line<'c>> {
    let block = liveness.cfg().block(id);
    let mut after = liveness.sets.after[id].clone();
    let are_dead = liveness.are_dead(id);
    let mut lines = Vec::new();
    walk(&liveness.problem, id, &liveness.sets.after[id], &liveness.sets, |position, before| {
        let label = if position == 0 { block.alias.as_deref().unwrap_or(&block.label) } else { "" };
        let live_out = std::mem::replace(&mut after, before.clone());
        lines.push(Line {
            label,
            block: id,
            statement: Some(&block.statements[position]),
            live_in: before.clone(),
            live_out,
            is_dead: are_dead[position],
        });
    });
    if lines.is_empty() {
        lines.push(Line {
            label: &block.label,
            block: id,
            statement: None,
            live_in: after.clone(),
            live_out: after,
            is_dead: false,
        });
    }
    lines.reverse();
    lines
}

fn jumps(cfg: &Cfg, first_line: &PerBlock<usize>) -> Vec<(usize, usize)> {
    let mut jumps: Vec<_> =
        jumping_edges(cfg).map(|edge| (first_line[edge.from + 1] - 1, first_line[edge.to])).collect();
    jumps.sort_unstable();
    jumps.dedup();
    jumps
}

/// Gives the edges that need an arrow beside a listing. A `return` says for itself where it goes.
pub fn jumping_edges(cfg: &Cfg) -> impl Iterator<Item = Edge<'_>> {
    cfg.edges().filter(|edge| {
        let last = cfg.block(edge.from).statements.last();
        let says_so = edge.to == cfg.exit() && last.is_some_and(Statement::leaves_function);
        edge.to != edge.from + 1 && !says_so
    })
}
