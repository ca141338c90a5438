//! Bytes to trees with spans, a folder for each family of languages.

mod bril;
mod diagnostic;
pub mod graph;
pub mod imperative;
mod json_error;
mod language;
pub mod listing;
mod pest_error;
mod source;
mod statement;

pub use diagnostic::{Diagnostic, Severity, closest, printable, quoted, visible};
pub use language::Language;
pub use source::{Source, Span};
pub use statement::{Kind, Names, Statement, VarId, Vars};

use crate::limits;
use listing::Listing;

/// One parsed file.
#[derive(Debug)]
pub struct Parsed {
    pub functions: Functions,
    pub names: Names,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub enum Functions {
    Structured(imperative::Tree),
    Listed(Vec<Listing>),
}

/// What the parsers of one file share.
#[derive(Debug, Default)]
pub struct Session {
    pub names: Names,
    pub warnings: Vec<Diagnostic>,
    /// Given when all of the input will be drawn, so that one with too much need not be read to its end.
    budget: Option<Budget>,
}

/// A limit on blocks as they are parsed, and what it counts.
#[derive(Clone, Copy, Debug)]
pub struct Budget(pub usize, pub &'static str);

impl Session {
    /// Parsers call this as they go.
    fn count_blocks(&self, blocks: usize) -> Result<(), Diagnostic> {
        if let Some(Budget(limit, what)) = self.budget.filter(|budget| blocks > budget.0) {
            return Err(Diagnostic::error(format!("this is over the limit of {limit} {what}")).help(limits::DRAW_LESS));
        }
        Ok(())
    }
}

pub fn parse(source: &Source, language: Language, budget: Option<Budget>) -> Result<Parsed, Diagnostic> {
    let text = source.text.as_str();
    if text.trim().is_empty() {
        return Err(Diagnostic::error("the input is empty"));
    }
    if !language.is_generated(text) {
        refuse_too_long(text)?;
    }
    let mut session = Session { budget, ..Session::default() };
    let functions = match language {
        Language::While => Functions::Structured(imperative::parse(text, &mut session)?),
        Language::Cfg => Functions::Listed(vec![graph::text::parse(text, &mut session)?]),
        Language::Dot => Functions::Listed(graph::dot::parse(text, &mut session)?),
        Language::Json => Functions::Listed(graph::json::parse(text, &mut session)?),
        Language::Bril if language.is_generated(text) => Functions::Listed(bril::json::parse(text, &mut session)?),
        Language::Bril => Functions::Listed(bril::text::parse(text, &mut session)?),
    };
    if let Some(name) = session.names.iter().find(|name| name.len() > limits::NAME_BYTES) {
        let start = text.find(name).unwrap_or(0);
        let message = format!("a name is over the limit of {} bytes", limits::NAME_BYTES);
        let span = Span::new(start, text.ceil_char_boundary(start + 1));
        return Err(Diagnostic::error(message).at(span).help("give the variable a shorter name"));
    }
    Ok(Parsed { functions, names: session.names, warnings: session.warnings })
}

/// A quick count before parsing, which takes memory in proportion.
fn refuse_too_long(text: &str) -> Result<(), Diagnostic> {
    for (count, piece) in text.split([';', '\n']).filter(|piece| !piece.trim_ascii().is_empty()).enumerate() {
        let limit = match () {
            () if count >= limits::STATEMENTS => format!("{} statements", limits::STATEMENTS),
            () if piece.len() > limits::STATEMENT_BYTES => {
                format!("{} MB in one statement", limits::STATEMENT_BYTES >> 20)
            }
            () => continue,
        };
        return Err(Diagnostic::error(format!("the input is over the limit of {limit}")).help("split it up"));
    }
    Ok(())
}
