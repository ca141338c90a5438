//! One statement of C, Java or Python, read by that language's own parser as a program of one line.

use super::phrases::Rewording;
use crate::ir::{ExprKind, Kind, Line, Names, Span, Statement, TreeBuilder};
use crate::syntax::context::Context;
use crate::syntax::languages::{self, OnError, Parsed, RealLanguage};

const DECLARATION_WORDS: &str = "int char short long float double void unsigned signed bool boolean byte const static \
    struct enum extern size_t final import from global";

pub fn statement(language: RealLanguage, text: &str, names: &mut Names) -> Option<Statement> {
    let rewording = Rewording::around("", text, if language == RealLanguage::Python { "\n" } else { ";" }, text);
    let mut parts = leaves(language, &rewording, names)?;
    // A value alone is more likely a test, or a piece of some other notation.
    let does_something = |part: &Statement| {
        let is_value = matches!(part.root_kind(), Some(ExprKind::Tuple | ExprKind::List | ExprKind::Operation { .. }));
        part.kind != Kind::Test
            && !is_value
            && (!part.tree.root().is_some_and(|root| root.places().is_empty()) || is_command(part))
    };
    if !parts.iter().all(does_something) {
        return None;
    }
    if parts.len() == 1 {
        return parts.pop();
    }
    let (mut tree, whole) = (TreeBuilder::default(), Span::of(text, text));
    let start = tree.start();
    if parts.is_empty() {
        // To C, any two words declare something.
        let first = text.split([' ', '*', '[', '<']).next()?;
        let is_class = first.starts_with(char::is_uppercase)
            && first.contains(char::is_lowercase)
            && language == RealLanguage::Java;
        if !is_class && !DECLARATION_WORDS.split(' ').any(|word| word == first) {
            return None;
        }
        tree.leaf(ExprKind::Declare, whole);
    }
    for part in &parts {
        tree.append(&part.tree);
    }
    tree.close(start, ExprKind::Sequence, whole);
    Some(Statement::new(Line::from(text), Span::default(), tree.finish()))
}

fn is_command(statement: &Statement) -> bool {
    matches!(
        statement.root_kind(),
        Some(ExprKind::Call | ExprKind::Command(_) | ExprKind::Jump(_) | ExprKind::Sequence)
    )
}

pub fn test(language: RealLanguage, condition: &str, names: &mut Names) -> Option<Statement> {
    let (before, after, leaf_count) =
        if language == RealLanguage::Python { ("while ", ": pass\n", 2) } else { ("while (", ") {}", 1) };
    let parts = leaves(language, &Rewording::around(before, condition, after, condition), names)?;
    // A test with a write that may be skipped comes back as several blocks.
    if parts.len() == leaf_count { parts.into_iter().next() } else { None }
}

fn leaves(language: RealLanguage, rewording: &Rewording, names: &mut Names) -> Option<Vec<Statement>> {
    let parsed = Parsed::new(&rewording.text, language, OnError::GiveUp).ok()?;
    if !parsed.errors().is_empty() || parsed.root().has_error() || languages::may_be_pseudo_code(&parsed) {
        return None;
    }
    let mut own = Context::default();
    let file = languages::read(&parsed, &mut own).ok()?;
    if !file.refused.is_empty()
        || !file.labels.is_empty()
        || file.functions.iter().any(|function| !function.extent.is_empty())
    {
        return None;
    }
    let mut statements = Vec::new();
    for leaf in file.leaves {
        let mut statement = rewording.restore(leaf.statement);
        statement.replace_variables(|variable| ExprKind::Variable(names.intern(own.names.name(variable))));
        statements.push(statement);
    }
    Some(statements)
}
