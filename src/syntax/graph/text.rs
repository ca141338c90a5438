//! `.cfg`: a block a line, as in `B2: i := i + 1; j := j - 1 -> B3, B4`.

use super::statements::{Ending, Reader, name_branches, split_statements};
use crate::syntax::imperative::{pieces, without_comments};
use crate::syntax::listing::{Block, Edge, Listing, Target};
use crate::syntax::{Diagnostic, Session, Span, pest_error};

pub fn parse(text: &str, session: &mut Session) -> Result<Listing, Diagnostic> {
    let code = without_comments(text)?;
    let mut reader = Reader::new(&code, session);
    let mut listing = Listing { name: "main".to_owned(), ..Listing::default() };
    for line in code.lines().map(str::trim).filter(|line| !line.is_empty()) {
        reader.session.count_blocks(listing.blocks.len())?;
        let start = Span::of(line, &code).start as usize;
        let Some((label, rest)) = split_label(line) else {
            return Err(pest_error::expected("a label and `:` to start a block", &code, start)
                .help("each line is a block, as in `B2: i := i + 1; j := j - 1 -> B3, B4`"));
        };
        let (body, targets) = split_arrow(rest);
        let targets = targets.map_or(Ok(Vec::new()), |targets| read_targets(targets, &code))?;
        reader.add_block(&mut listing, (label, Span::of(label, &code)), (&code, body), targets)?;
    }
    reader.drop_constants(&mut listing);
    Ok(listing)
}

impl Reader<'_> {
    /// Adds the block whose statements are `body`, a slice of `code`.
    pub fn add_block(
        &mut self,
        listing: &mut Listing,
        (label, span): (&str, Span),
        (code, body): (&str, &str),
        targets: Vec<Target>,
    ) -> Result<(), Diagnostic> {
        let mut block = Block { label: label.into(), span, ..Block::default() };
        let parts = split_statements(body);
        for (position, part) in parts.iter().enumerate() {
            let ending = (position + 1 == parts.len()).then_some(Ending { is_test: None, ways_out: targets.len() });
            block.statements.push(self.statement(code, Span::of(part, code), ending)?);
        }
        let from = listing.blocks.len();
        let mut edges: Vec<Edge> = targets.into_iter().map(|to| Edge::new(from, to, None)).collect();
        if edges.is_empty() {
            edges.push(Edge::implied_exit(from));
        }
        name_branches(block.is_test(), &mut edges);
        listing.blocks.push(block);
        listing.edges.extend(edges);
        Ok(())
    }
}

/// Whether the line is a block with an arrow, which no other language has.
pub fn is_block_line(line: &str) -> bool {
    let targets = split_label(line.trim()).and_then(|(_, rest)| split_arrow(rest).1);
    targets.is_some_and(|targets| read_targets(targets, line).is_ok())
}

fn is_label(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.'$%-".contains(c))
}

/// A block with no statements may leave out the colon: `entry -> B1`.
fn split_label(line: &str) -> Option<(&str, &str)> {
    let with_colon = line.split_once(':').filter(|(_, rest)| !rest.starts_with('='));
    let bare = || Some(line.split_at(line.find("->").or(line.find('→'))?));
    let (label, rest) = with_colon.or_else(bare)?;
    is_label(label.trim_end()).then_some((label.trim_end(), rest))
}

fn split_arrow(text: &str) -> (&str, Option<&str>) {
    let mut at = 0;
    for (piece, _) in pieces(text) {
        if let Some(arrow) = ["-->", "->", "→", "⟶"].iter().find(|&arrow| text[at..].starts_with(arrow)) {
            return (&text[..at], Some(&text[at + arrow.len()..]));
        }
        at += piece.len();
    }
    (text, None)
}

fn read_targets(list: &str, code: &str) -> Result<Vec<Target>, Diagnostic> {
    let words: Vec<&str> =
        list.trim_end_matches([';', ' ']).split([',', ' ', '\t']).filter(|word| !word.is_empty()).collect();
    match words.iter().copied().find(|word| !is_label(word)).or(words.is_empty().then_some(list)) {
        Some(word) => {
            Err(pest_error::expected("the label of a block, or `exit`", code, Span::of(word, code).start as usize))
        }
        None => Ok(words.iter().map(|word| Target::named(word, Span::of(word, code))).collect()),
    }
}
