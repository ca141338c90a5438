//! The chart of live ranges for a terminal, and as JSON.

use serde::Serialize;

use super::allocation::AllocationJson;
use super::json;
use crate::picture::subjects::ranges::{Cell, Chart};
use crate::picture::text::columns;

#[derive(Serialize)]
struct RangesJson<'a> {
    version: u32,
    name: &'a str,
    variables: Vec<&'a str>,
    lines: Vec<LineJson<'a>>,
    /// From line to line, both from 0.
    jumps: &'a [(usize, usize)],
    max_live: usize,
    #[serde(flatten)]
    allocation: Option<AllocationJson<'a>>,
}

#[derive(Serialize)]
struct LineJson<'a> {
    label: &'a str,
    statement: &'a str,
    reads: Vec<&'a str>,
    writes: Vec<&'a str>,
    live_in: Vec<&'a str>,
    live_out: Vec<&'a str>,
}

pub fn to_json(chart: &Chart) -> String {
    let cfg = chart.cfg;
    let mut lines = Vec::new();
    for line in &chart.ranges.lines {
        let [reads, writes] = [line.reads(), line.writes()].map(|variables| cfg.names(variables.iter().copied()));
        let (live_in, live_out) = (cfg.names(&line.live_in), cfg.names(&line.live_out));
        lines.push(LineJson { label: line.label, statement: line.text(), reads, writes, live_in, live_out });
    }
    let data = RangesJson {
        version: json::VERSION,
        name: cfg.name(),
        variables: cfg.variable_names().collect(),
        lines,
        jumps: &chart.ranges.jumps,
        max_live: chart.ranges.most_live(),
        allocation: chart.allocation.map(|allocation| AllocationJson::of(cfg, allocation)),
    };
    json::compact(&data) + "\n"
}

pub fn to_text(chart: &Chart) -> String {
    let [label_width, statement_width] = chart.listing_widths();
    let margins = chart.margin.signs(chart.row_count());
    let listing_width = margins.first().map_or(0, |margin| margin.len()) + label_width + 2 + statement_width + 2;
    let mut headings = vec![" ".repeat(listing_width); chart.heading_rows()];
    let mut rows: Vec<String> = Vec::new();
    for (row, margin) in margins.iter().enumerate() {
        let (label, statement) =
            (padded(&chart.label(row), label_width), padded(&chart.statement(row), statement_width));
        rows.push(format!("{}{label}  {statement}  ", String::from_iter(margin)));
    }
    for column in &chart.columns {
        let width = column.name_width + if column.is_shared { 3 } else { 1 };
        let heading = if column.is_shared { Vec::new() } else { chart.heading(column.variables[0].0) };
        for (row, line) in headings.iter_mut().enumerate() {
            *line += &padded(heading.get(row).map_or("", String::as_str), width);
        }
        let mut cells = vec![String::new(); rows.len()];
        for (variable, lines) in &column.variables {
            for row in lines.clone() {
                cells[row].push(sign(chart.cell(*variable, row)));
            }
            if column.is_shared {
                cells[*lines.start()] += &format!(" {}", chart.name_at_bar(*variable));
            }
        }
        for (line, cell) in rows.iter_mut().zip(cells) {
            *line += &padded(&cell, width);
        }
    }
    headings[0] += " live";
    for (row, line) in rows.iter_mut().enumerate() {
        *line += &format!("{:>5}{}", chart.count(row), if chart.is_struck(row) { "  dead" } else { "" });
    }
    let lines: String = headings.iter().chain(&rows).map(|line| line.trim_end().to_owned() + "\n").collect();
    lines + "\n● written  ○ read  ◉ both  │ live; the number is of those live after the line\n"
}

fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(columns(text)))
}

fn sign(cell: Cell) -> char {
    match cell {
        Cell { read: true, written: true, .. } => '◉',
        Cell { written: true, .. } => '●',
        Cell { read: true, .. } => '○',
        Cell { live_in: true, .. } | Cell { live_out: true, .. } => '│',
        _ => ' ',
    }
}
