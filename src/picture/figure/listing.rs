//! A function as lines of text, with a set at each point between them.
//!
//! ```text
//!                          ── in  {n}
//!      1  s := 0           ── in  {n, s}
//!   ┌▸ 2  n > 0  false→4   ── out {n, s}      2 has another successor, so here are two sets
//!   │                      ── in  {n, s}
//!   └─ 3  s := s + n       ── out {n, s}
//! ```
//!
//! Between two lines lie the `out` of the upper and the `in` of the lower. Where the equation of one merely copies
//! the other, that one is left out.

use super::grid;
use super::painter::Painter;
use super::parts::Node;
use crate::analysis::Solution;
use crate::analysis::dataflow::Direction;
use crate::analysis::ranges::jumping_edges;
use crate::cfg::Cfg;
use crate::ir::{BlockId, Kind};
use crate::picture::notation::{Term, bare_condition, right_side};
use crate::picture::text::{Style, Text};

pub struct Listing {
    pub name: String,
    /// With bits, this names the columns of the grid.
    pub heading: Text,
    /// There is a node for each block, in source order.
    pub blocks: Vec<Node>,
    /// These lead from block to block, where that is not the next. The exit counts as the block after the last.
    pub jumps: Vec<(usize, usize)>,
}

impl Listing {
    /// The exit has a line only if a jump leads there.
    pub fn has_exit(&self) -> bool {
        self.jumps.iter().any(|&(_, to)| to == self.blocks.len())
    }
}

pub fn listing_of(painter: Painter) -> Listing {
    let (solution, cfg, view) = (painter.solution(), painter.cfg(), painter.view());
    let muted = Style::coloured(painter.options().palette().muted);
    let arrival = solution.description().direction.sides()[0].name();
    let mut blocks = Vec::new();
    for block in cfg.blocks() {
        let mut node = painter.node(block);
        if copies_its_neighbour(solution, block) {
            node.sets.retain(|row| row.key != arrival);
        }
        let remark = &mut node.statements.last_mut().expect("a block has a row").remark;
        let mut runs = remark.lines.concat();
        runs.push(muted.on(ways_out(cfg, block)));
        *remark = Text::line(runs).in_room_of(&Text { rows: 0, ..remark.clone() });
        blocks.push(node);
    }
    let style_of = |member: &str| view.highlights.style_of(member).unwrap_or(Style::BOLD);
    let mut jumps: Vec<(usize, usize)> = jumping_edges(cfg).map(|edge| (edge.from.index(), edge.to.index())).collect();
    jumps.sort_unstable();
    jumps.dedup();
    Listing {
        name: cfg.name().to_owned(),
        heading: view.grid_columns().map_or(Text::default(), |members| grid::heading(members, style_of)),
        blocks,
        jumps,
    }
}

/// Whether the set that arrives at a block is just the one that leaves the line beside it.
fn copies_its_neighbour(solution: &Solution, block: BlockId) -> bool {
    let direction = solution.description().direction;
    let [Term::Unknown(_, source)] = right_side(solution, block, direction.sides()[0], solution.sets())[..] else {
        return false;
    };
    if direction == Direction::Forward { source + 1 == block } else { block + 1 == source }
}

/// An arrow in the margin does not tell when it is taken, so a bare test says that. The entry is named if it is not
/// the first line.
fn ways_out(cfg: &Cfg, block: BlockId) -> String {
    let says_where = cfg
        .block(block)
        .statements
        .last()
        .is_some_and(|last| last.kind == Kind::Test && bare_condition(last).is_none());
    let mut ways = Vec::new();
    if block == cfg.entry && block.index() > 0 {
        ways.push("entry".to_owned());
    }
    for edge in cfg.leaving(block).filter(|edge| edge.to != block + 1 && !says_where) {
        let target = if edge.to == cfg.exit() { None } else { cfg.block(edge.to).alias.as_deref() };
        let words = edge.flow.words();
        if !words.is_empty() {
            ways.push(format!("{words}→{}", target.unwrap_or(cfg.label(edge.to))));
        }
    }
    ways.iter().map(|way| format!("\u{a0}{way}")).collect()
}
