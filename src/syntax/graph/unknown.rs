//! A statement that was not understood, as a flat tree of its words.
//!
//! The words let `diff` compare two such statements without minding their spacing. Where the input gives
//! the block's gen and kill, they also let a picture highlight those variables.

use crate::ir::{
    Diagnostic, Dialect, ExprKind, Kind, Line, Listing, Names, Span, Statement, TreeBuilder, VarId, quoted,
};
use crate::syntax::pieces::pieces;

/// It reads and writes nothing, as far as anyone knows. `variables`, sorted, are those that its block is said to use.
pub fn statement(text: Line, place: Span, variables: &[VarId], names: &Names) -> Statement {
    let variable_at = |span: Span| match names.find(&text[span.range()]) {
        Some(found) if variables.binary_search(&found).is_ok() => Some(found),
        _ => None,
    };
    let mut tree = TreeBuilder::default();
    let start = tree.start();
    // `%rax` and `a.1` may each be one variable, or hold one.
    for long_word in words(&text, Span::of(text.trim_end_matches([';', ' ']), &text), "_$'′%.") {
        let spans = if variable_at(long_word).is_some() { vec![long_word] } else { words(&text, long_word, "_$'′") };
        for span in spans {
            tree.leaf(variable_at(span).map_or(ExprKind::Name, ExprKind::Variable), span);
        }
    }
    tree.close(start, ExprKind::Unknown, Span::new(0, text.len()));
    let mut statement = Statement::new(text, place, tree.finish());
    statement.reads.clear();
    statement
}

/// Warns of each statement that was not understood, but only once for a file in which none is.
pub fn warnings(listings: &[Listing]) -> Vec<Diagnostic> {
    if !listings.is_empty() && listings.iter().all(|listing| listing.dialect == Dialect::Unknown) {
        let warning = Diagnostic::warning("most statements are in an unknown notation, so the graph has no live sets");
        return vec![
            warning.help("its structure, `check` and `diff` still hold; JSON can give each block's `gen` and `kill`"),
        ];
    }
    let mut warnings = Vec::new();
    for block in listings.iter().flat_map(|listing| &listing.blocks) {
        for statement in block.statements.iter().filter(|statement| statement.kind == Kind::Unknown) {
            let (text, label) = (quoted(&statement.text), quoted(&block.label));
            let message = format!("cannot parse {text} in block {label}, so its variables are unknown");
            let help = "the sets that it could change are marked as uncertain";
            warnings.push(Diagnostic::warning(message).near(statement.span).help(help));
        }
    }
    warnings
}

/// Cuts `text[part]` into names, strings and single signs. A name is made of letters, digits and `name_signs`.
fn words(text: &str, part: Span, name_signs: &str) -> Vec<Span> {
    let mut words: Vec<Span> = Vec::new();
    let mut is_in_name = false;
    for piece in pieces(&text[part.range()]) {
        let span = Span::of(piece.text, text);
        let belongs_in_name =
            !piece.is_string && piece.text.chars().all(|c| c.is_alphanumeric() || name_signs.contains(c));
        match words.last_mut() {
            Some(name) if is_in_name && belongs_in_name => *name = name.to(span),
            _ if piece.text.trim().is_empty() => {}
            // `:=` says the same as `=`.
            _ if text[span.start()..].starts_with(":=") => {}
            _ => words.push(span),
        }
        is_in_name = belongs_in_name;
    }
    words
}
