//! The statements of a block that comes without a program around it.

use crate::syntax::imperative::{self, Rule, pieces};
use crate::syntax::listing::{Edge, Listing};
use crate::syntax::{Diagnostic, Kind, Session, Span, Statement, bril, quoted};

pub struct Reader<'s> {
    pub session: &'s mut Session,
    /// The input assigns with `:=` or `←`, so its `x = 0` is likely a comparison.
    has_own_assignment_sign: bool,
}

/// What the rest of the input says about how a block ends.
#[derive(Clone, Copy, Default)]
pub struct Ending {
    pub is_test: Option<bool>,
    pub ways_out: usize,
}

impl<'s> Reader<'s> {
    pub fn new(input: &str, session: &'s mut Session) -> Self {
        Self { session, has_own_assignment_sign: [":=", "←", " <- "].iter().any(|sign| input.contains(sign)) }
    }

    /// Reads `text[span]`. `ending` is given for the last statement of a block.
    pub fn statement(&mut self, text: &str, span: Span, ending: Option<Ending>) -> Result<Statement, Diagnostic> {
        let (own, names) = (&text[span.range()], &mut self.session.names);
        if own.len() > crate::limits::NESTING {
            imperative::without_comments(own).map_err(|error| error.at(span))?;
        }
        if let Some(statement) = bril::text::parse_alone(own, names) {
            return Ok(Statement { span, ..statement });
        }
        let Ending { is_test, ways_out } = ending.unwrap_or(Ending { is_test: Some(false), ways_out: 0 });
        let may_be_test = ending.is_some() && is_test != Some(false) && (is_test == Some(true) || ways_out > 1);
        let mut parse = |rule| imperative::parse_alone(rule, text, span, names);
        let as_statement = parse(Rule::graph_statement);
        // A lone word such as `join` is more likely a caption than a test of a variable.
        let is_word = own.chars().all(|c| c.is_alphanumeric() || c == '_') && !["true", "false"].contains(&own);
        match as_statement {
            Ok(statement) if !may_be_test || statement.kind == Kind::Test => Ok(statement),
            Ok(statement) => match parse(Rule::graph_test) {
                Ok(test) if is_test == Some(true) => Ok(test),
                Ok(test) if own.contains('=') && self.has_own_assignment_sign => Ok(test),
                Ok(_) if statement.kind.is_assignment() && is_plain_equation(own) => {
                    let message = format!("{} is read as an assignment, though its block branches", quoted(own));
                    self.session.warnings.push(Diagnostic::warning(message).help("write `==` or `if` for a test"));
                    Ok(statement)
                }
                _ => Ok(statement),
            },
            Err(error) if is_word && !may_be_test => Err(error),
            Err(error) => parse(Rule::graph_test).map_err(|other| {
                let reach = |diagnostic: &Diagnostic| diagnostic.span.map(|span| span.start);
                if reach(&other) > reach(&error) { other } else { error }
            }),
        }
    }

    /// Reads a statement that had to be unescaped, and so lies only roughly at `place`.
    pub fn detached(&mut self, text: &str, place: Span, ending: Option<Ending>) -> Result<Statement, Diagnostic> {
        let bare = text.trim().trim_end_matches(';').trim_end();
        match self.statement(bare, Span::of(bare, bare), ending) {
            Ok(statement) => Ok(Statement { text: imperative::on_one_line(text), span: place, ..statement }),
            Err(error) => Err(Diagnostic::error(format!("in {}: {}", quoted(text), error.message)).near(place)),
        }
    }

    pub fn drop_constants(&self, listing: &mut Listing) {
        let statements =
            listing.blocks.iter_mut().filter(|block| !block.summarised).flat_map(|block| &mut block.statements);
        imperative::drop_constants(statements, &listing.parameters, &self.session.names);
    }
}

/// `x = 0` or `x = y`, which could as well be a comparison; `i = i + 1` hardly.
fn is_plain_equation(text: &str) -> bool {
    text.split_once('=').is_some_and(|(_, value)| value.trim().chars().all(char::is_alphanumeric))
}

/// The parts of `text` between semicolons outside strings, trimmed, without empty ones.
pub fn split_statements(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    for (piece, _) in pieces(text).chain([(";", false)]) {
        if piece == ";" {
            parts.push(text[start..at].trim());
            start = at + 1;
        }
        at += piece.len();
    }
    parts.retain(|part| !part.is_empty());
    parts
}

/// Where edges carry no words, the first edge of a test is its true one.
pub fn name_branches(is_test: bool, edges: &mut [Edge]) {
    if let (true, [yes, no]) = (is_test, edges) {
        (yes.flow.branch, no.flow.branch) = (Some(true), Some(false));
    }
}
