//! `.cfg`: a block a line, as in `B2: i := i + 1; j := j - 1 -> B3, B4 [overflow]`.

use super::statements::StatementReader;
use crate::ir::{Diagnostic, Label, Listing, Span, Target};
use crate::syntax::context::Context;
use crate::syntax::imperative::without_comments;
use crate::syntax::pest_error;
use crate::syntax::pieces::pieces;

const ARROWS: [&str; 4] = ["-->", "->", "→", "⟶"];
const SEPARATORS: [char; 3] = [',', ' ', '\t'];

pub fn parse(text: &str, context: &mut Context) -> Result<Listing, Diagnostic> {
    let code = without_comments(text)?;
    let mut reader = StatementReader::new(&code, context);
    let mut listing = Listing { name: "main".to_owned(), ..Listing::default() };
    for line in code.lines().map(str::trim).filter(|line| !line.is_empty()) {
        reader.context.check_block_count(listing.blocks.len())?;
        let Some((name, rest)) = split_label(line) else {
            return Err(pest_error::expected("a label and `:` to start a block", &code, Span::of(line, &code).start())
                .help("each line is a block, as in `B2: i := i + 1; j := j - 1 -> B3, B4`"));
        };
        let (body, after_arrow) = split_arrow(rest);
        let successors = match after_arrow {
            Some(list) => successors(list, &code)?,
            None => Vec::new(),
        };
        let label = Label { name: name.into(), span: Span::of(name, &code) };
        reader.add_block(&mut listing, label, (&code, Span::of(body, &code)), successors)?;
    }
    reader.settle_names(&mut listing);
    Ok(listing)
}

/// Whether the line is a block with an arrow, which no other language has.
pub fn is_block_line(line: &str) -> bool {
    let after_arrow = split_label(line.trim()).and_then(|(_, rest)| split_arrow(rest).1);
    after_arrow.is_some_and(|list| successors(list, line).is_ok())
}

fn is_label(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.'$%-".contains(c))
}

/// A block with no statements may leave out the colon: `entry -> B1`.
fn split_label(line: &str) -> Option<(&str, &str)> {
    let (label, rest) = match line.split_once(':') {
        Some((label, rest)) if !rest.starts_with('=') => (label, rest),
        _ => line.split_at(line.find("->").or(line.find('→'))?),
    };
    let label = label.trim_end();
    if is_label(label) { Some((label, rest)) } else { None }
}

fn split_arrow(text: &str) -> (&str, Option<&str>) {
    for piece in pieces(text) {
        let (before, rest) = text.split_at(piece.start);
        if let Some(after) = ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow)) {
            return (before, Some(after));
        }
    }
    (text, None)
}

/// Reads `list`, a slice of `code` that names blocks, each perhaps with the label of its edge in square brackets.
fn successors<'t>(list: &'t str, code: &str) -> Result<Vec<(Target, Option<&'t str>)>, Diagnostic> {
    let expected = |what: &str, at: &str| pest_error::expected(what, code, Span::of(at, code).start());
    let mut successors = Vec::new();
    let mut rest = list.trim_end_matches([';', ' ']).trim_start_matches(SEPARATORS);
    while !rest.is_empty() || successors.is_empty() {
        let (name, after_name) = rest.split_at(rest.find([',', ' ', '\t', '[']).unwrap_or(rest.len()));
        if !is_label(name) {
            return Err(expected("the label of a block, or `exit`", rest));
        }
        rest = after_name.trim_start();
        let mut edge_label = None;
        if let Some(inside) = rest.strip_prefix('[') {
            let Some(close) = closing_bracket(inside) else {
                return Err(expected("`]` after the label of the edge", &inside[inside.len()..]));
            };
            let words = inside[..close].trim();
            if !words.is_empty() {
                edge_label = Some(words);
            }
            rest = &inside[close + 1..];
        }
        successors.push((Target::named(name, Span::of(name, code)), edge_label));
        rest = rest.trim_start_matches(SEPARATORS);
    }
    Ok(successors)
}

/// Where the `]` is that closes a `[` just before `text`.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for piece in pieces(text) {
        match piece.text {
            "[" => depth += 1,
            "]" if depth == 0 => return Some(piece.start),
            "]" => depth -= 1,
            _ => {}
        }
    }
    None
}
