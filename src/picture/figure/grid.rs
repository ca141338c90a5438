//! The bits of a listing as a grid, with a column for each member.
//!
//! ```text
//!   x  x  y            a  b
//!   ?  3  4    or      +  *
//!                      b  c
//!   ✓  ·  ✓            ·  ✓
//! ```

use indexmap::IndexSet;

use crate::analysis::Set;
use crate::picture::text::{Run, Style, Text, columns, name_lines};

/// A name is stacked, so that its column is narrow.
fn heading_lines(member: &str) -> Vec<&str> {
    let pair = member.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')?.split_once(','));
    let words: Vec<&str> = member.split(' ').collect();
    match pair {
        Some((variable, label)) => vec![variable, label],
        None if words.len() == 1 => name_lines(member),
        None if words.len() <= 5 => words,
        None => vec![member],
    }
}

/// Centres a text in the column of a member, with no-break spaces so that DOT keeps them too.
fn cell(member: &str, run: Run) -> [Run; 3] {
    let width = heading_lines(member).into_iter().map(columns).max().unwrap_or(0).max(1);
    let spare = width - columns(&run.text);
    let spaces = |count: usize| Style::PLAIN.on("\u{a0}".repeat(count));
    [spaces(spare / 2), run, spaces(spare - spare / 2 + 1)]
}

pub fn heading(members: &IndexSet<String>, style_of: impl Fn(&str) -> Style) -> Text {
    let rows = members.iter().map(|member| heading_lines(member).len()).max().unwrap_or(0);
    let mut heading = Text::default();
    for row in 0..rows {
        let mut runs = Vec::new();
        for member in members {
            let lines = heading_lines(member);
            let text = (row + lines.len()).checked_sub(rows).map_or("", |line| lines[line]);
            runs.extend(cell(member, style_of(member).on(text)));
        }
        heading.append(Text::line(runs));
    }
    heading
}

/// `styled` gives the run for a member's name, and its tick takes that style. One that has just left gets a cross.
pub fn row(members: &IndexSet<String>, set: &Set, styled: impl Fn(&str) -> Run) -> Vec<Run> {
    let mut runs = Vec::new();
    for member in members {
        let style = styled(member).style;
        let sign = match set.iter().any(|each| each == member) {
            true => style.on("✓"),
            false if style.strike => Style { strike: false, ..style }.on("✗"),
            false => Style::PLAIN.on("·"),
        };
        runs.extend(cell(member, sign));
    }
    runs
}
