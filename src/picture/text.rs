//! Styled text in a fixed-width font: measured in columns, and wrapped.

use serde::Serialize;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::Colour;

/// Past this width a name that stands alone is wrapped, into parts of at least this many bytes.
const NAME_COLUMNS: usize = 12;
const SHORTEST_PART: usize = 3;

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

/// What a line starts with after a break. The reader of our DOT undoes a statement's.
#[derive(Clone, Copy)]
pub struct Continuation {
    after_space: &'static str,
    inside_word: &'static str,
    /// A member such as `a + b` is cut only if it has to be.
    prefers_commas: bool,
}

impl Continuation {
    pub const STATEMENT: Self = Self { after_space: "\u{a0}\u{a0}", inside_word: "…\u{a0}", prefers_commas: false };
    pub const SET: Self = Self { after_space: "\u{a0}", inside_word: "\u{a0}", prefers_commas: false };
    pub const MEMBERS: Self = Self { prefers_commas: true, ..Self::SET };
    pub const EQUATION: Self = Self { after_space: "\u{a0}\u{a0}\u{a0}", ..Self::MEMBERS };
    pub const PROSE: Self = Self { after_space: "", inside_word: "", prefers_commas: false };
}

impl Style {
    pub const PLAIN: Self = Self { colour: None, bold: false, underline: false, strike: false };
    pub const BOLD: Self = Self { bold: true, ..Self::PLAIN };

    pub fn coloured(colour: Colour) -> Self {
        Self { colour: Some(colour), ..Self::PLAIN }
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
        Self::line(vec![Style::PLAIN.on(text)])
    }

    pub fn line(runs: Vec<Run>) -> Self {
        let mut text = Self::default();
        text.push_line(runs);
        text
    }

    /// Breaks at spaces where it can, so that no line is over `width` columns.
    pub fn wrapped(runs: Vec<Run>, width: usize, continuation: Continuation) -> Self {
        let runs = joined(runs);
        if columns_of(&runs) <= width {
            return Self::line(runs);
        }
        let chars: Vec<(char, Style)> = runs.iter().flat_map(|run| run.text.chars().map(|c| (c, run.style))).collect();
        let mut text = Self::default();
        let mut rest = &chars[..];
        let mut prefix = "";
        while !rest.is_empty() {
            let fitting = fitting_chars(rest, width.saturating_sub(columns(prefix)));
            let after_comma =
                if continuation.prefers_commas { last_break(rest, fitting, |before| before == ',') } else { None };
            let space = after_comma.or_else(|| last_break(rest, fitting, |before| before != ' '));
            let mut line = vec![Style::PLAIN.on(prefix)];
            for stretch in rest[..space.unwrap_or(fitting)].chunk_by(|(_, first), (_, second)| first == second) {
                let (_, style) = stretch[0];
                line.push(style.on(stretch.iter().map(|&(c, _)| c).collect::<String>()));
            }
            text.push_line(line);
            (rest, prefix) = match space {
                Some(space) => (&rest[space + 1..], continuation.after_space),
                None => (&rest[fitting..], continuation.inside_word),
            };
        }
        text
    }

    /// Adds a line, unless it is empty.
    fn push_line(&mut self, runs: Vec<Run>) {
        let runs = joined(runs);
        if runs.is_empty() {
            return;
        }
        self.columns = self.columns.max(columns_of(&runs));
        self.bytes = self.bytes.max(runs.iter().map(|run| run.text.len()).sum());
        self.rows += 1;
        self.lines.push(runs);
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

    /// Puts a blank line in each row that has none, for a script to write in.
    pub fn padded(mut self) -> Self {
        self.lines.resize(self.rows, vec![Style::PLAIN.on("\u{a0}")]);
        self
    }

    /// The same room with nothing in it.
    pub fn emptied(self) -> Self {
        Self { lines: Vec::new(), ..self }
    }

    /// Puts `other` under this text.
    pub fn append(&mut self, other: Self) {
        self.lines.extend(other.lines);
        self.columns = self.columns.max(other.columns);
        self.rows += other.rows;
        self.bytes = self.bytes.max(other.bytes);
    }

    /// Puts `run` at the end of the last line if that stays within `width`, and else under it.
    pub fn append_beside(&mut self, run: Run, width: usize) {
        let mut runs = vec![run];
        if let Some(last) = self.lines.pop_if(|last| columns_of(last) + 3 + columns_of(&runs) <= width) {
            runs = [last, vec![Style::PLAIN.on("\u{a0} \u{a0}")], runs].concat();
            self.rows -= 1;
        }
        self.append(Self::wrapped(runs, width, Continuation::MEMBERS));
    }

    pub fn above(mut self, other: Self) -> Self {
        self.append(other);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }
}

pub fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

pub fn columns_of(runs: &[Run]) -> usize {
    runs.iter().map(|run| columns(&run.text)).sum()
}

/// A width at which a text of so many columns stays in shape: at least `least`, and past that the text
/// gets wider as well as taller.
pub fn balanced_width(length: usize, least: usize) -> usize {
    const COLUMNS_PER_ROW: usize = 8;
    least.max((COLUMNS_PER_ROW * length).isqrt())
}

/// Wraps a long name after a `_` or a `.`, or before a capital. One without those is cut only if it is very long.
pub fn name_lines(name: &str) -> Vec<&str> {
    let width = balanced_width(columns(name) / 2, NAME_COLUMNS);
    let mut lines = Vec::new();
    let mut rest = name;
    while columns(rest) > width {
        let starts: Vec<usize> = rest.char_indices().map(|(at, _)| at).take(2 * width + 1).collect();
        let is_joint = |&at: &usize| {
            let (before, after) = rest.split_at(at);
            let is_new_word = before.ends_with(char::is_lowercase) && after.starts_with(char::is_uppercase);
            at >= SHORTEST_PART
                && after.len() >= SHORTEST_PART
                && (is_new_word || (before.ends_with(['_', '.']) && after.starts_with(char::is_alphanumeric)))
        };
        let (near, far) = starts.split_at(starts.len().min(width + 1));
        let mut cut = near.iter().copied().rfind(is_joint);
        if cut.is_none() {
            cut = far.iter().copied().find(is_joint);
        }
        if cut.is_none() && starts.len() > 2 * width {
            cut = Some(starts[width]);
        }
        let Some(cut) = cut else { break };
        lines.push(&rest[..cut]);
        rest = &rest[cut..];
    }
    lines.push(rest);
    lines
}

/// How many of `chars` fit into `width` columns. The answer is at least one, or wrapping would never end.
fn fitting_chars(chars: &[(char, Style)], width: usize) -> usize {
    let mut used = 0;
    for (position, (c, _)) in chars.iter().enumerate() {
        used += c.width().unwrap_or(1);
        if used > width {
            return position.max(1);
        }
    }
    chars.len()
}

/// The last space at which a line of `fitting` characters can end, if it has to.
fn last_break(chars: &[(char, Style)], fitting: usize, may_follow: fn(char) -> bool) -> Option<usize> {
    if fitting == chars.len() {
        return None;
    }
    (1..=fitting).rev().find(|&at| chars[at].0 == ' ' && may_follow(chars[at - 1].0))
}

/// Drops empty runs, and joins neighbours that have one style.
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
