//! Styled text in a fixed-width font: measured in columns, and wrapped.

use serde::Serialize;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::Colour;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Style {
    pub colour: Option<Colour>,
    pub bold: bool,
    pub underline: bool,
    pub strike: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Run {
    pub text: String,
    pub style: Style,
}

/// Lines, and the room kept for them, which may be more than they fill.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Text {
    pub lines: Vec<Vec<Run>>,
    pub columns: usize,
    pub rows: usize,
    /// The longest line in bytes, which is how Graphviz without Pango measures it.
    pub bytes: usize,
}

/// What a line starts with after a break at a space, and after a break inside a word.
/// `syntax::graph::dot_label` undoes a statement's when it reads our DOT back.
#[derive(Clone, Copy)]
pub struct Continuation(&'static str, &'static str);

impl Continuation {
    pub const STATEMENT: Self = Self("\u{a0}\u{a0}", "…\u{a0}");
    pub const SET: Self = Self("\u{a0}", "\u{a0}");
    pub const PROSE: Self = Self("", "");
}

impl Style {
    pub fn coloured(colour: Colour) -> Self {
        Self { colour: Some(colour), ..Self::default() }
    }

    pub fn bold(colour: Colour) -> Self {
        Self { bold: true, ..Self::coloured(colour) }
    }

    pub fn on(self, text: impl Into<String>) -> Run {
        Run { text: text.into(), style: self }
    }
}

impl Text {
    pub fn plain(text: &str) -> Self {
        Self::line(vec![Style::default().on(text)])
    }

    pub fn line(runs: Vec<Run>) -> Self {
        Self::of_lines(vec![runs])
    }

    pub fn of_lines(lines: Vec<Vec<Run>>) -> Self {
        let mut lines: Vec<Vec<Run>> = lines.into_iter().map(joined).collect();
        lines.retain(|line| !line.is_empty());
        let longest =
            |measure: fn(&str) -> usize| lines.iter().map(|line| line.iter().map(|run| measure(&run.text)).sum()).max();
        Self { columns: longest(columns).unwrap_or(0), rows: lines.len(), bytes: longest(str::len).unwrap_or(0), lines }
    }

    /// Breaks at spaces where it can, so that no line is over `width` columns.
    pub fn wrapped(runs: Vec<Run>, width: usize, continuation: Continuation) -> Self {
        let runs = joined(runs);
        if runs.iter().map(|run| columns(&run.text)).sum::<usize>() <= width {
            return Self::line(runs);
        }
        let chars: Vec<(char, Style)> = runs.iter().flat_map(|run| run.text.chars().map(|c| (c, run.style))).collect();
        let (mut lines, mut rest, mut prefix) = (Vec::new(), &chars[..], "");
        while !rest.is_empty() {
            let mut used = columns(prefix);
            let fitting = rest.iter().take_while(|(c, _)| {
                used += c.width().unwrap_or(1);
                used <= width
            });
            let fit = fitting.count().max(1);
            let is_break = |&at: &usize| rest[at].0 == ' ' && rest[at - 1].0 != ' ';
            let space = if fit < rest.len() { (1..=fit).rev().find(is_break) } else { None };
            let stretches = rest[..space.unwrap_or(fit)].chunk_by(|first, second| first.1 == second.1);
            let line = stretches.map(|chars| chars[0].1.on(chars.iter().map(|&(c, _)| c).collect::<String>()));
            lines.push(std::iter::once(Style::default().on(prefix)).chain(line).collect());
            (rest, prefix) = space.map_or((&rest[fit..], continuation.1), |at| (&rest[at + 1..], continuation.0));
        }
        Self::of_lines(lines)
    }

    /// This text in the room of `other`, or in its own where that is larger.
    pub fn in_room_of(self, other: &Self) -> Self {
        Self {
            columns: self.columns.max(other.columns),
            rows: self.rows.max(other.rows),
            bytes: self.bytes.max(other.bytes),
            lines: self.lines,
        }
    }

    /// The same room with nothing in it.
    pub fn emptied(self) -> Self {
        Self { lines: Vec::new(), ..self }
    }

    pub fn above(mut self, other: Self) -> Self {
        self.lines.extend(other.lines);
        Self {
            columns: self.columns.max(other.columns),
            rows: self.rows + other.rows,
            bytes: self.bytes.max(other.bytes),
            lines: self.lines,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }
}

pub fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// `{x, y}`, or `∅`.
pub fn set_runs(members: impl IntoIterator<Item = Run>) -> Vec<Run> {
    let mut runs = Vec::new();
    for member in members {
        runs.extend([Style::default().on(if runs.is_empty() { "{" } else { ", " }), member]);
    }
    runs.push(Style::default().on(if runs.is_empty() { "∅" } else { "}" }));
    runs
}

pub fn set_string(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(", ")) }
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn joined(runs: Vec<Run>) -> Vec<Run> {
    let mut joined: Vec<Run> = Vec::new();
    for run in runs.into_iter().filter(|run| !run.text.is_empty()) {
        match joined.last_mut() {
            Some(last) if last.style == run.style => last.text.push_str(&run.text),
            _ => joined.push(run),
        }
    }
    joined
}
