//! The statements of a block that comes without a program around it.
//!
//! No `if` marks a test there, and `x = 0` may be an assignment or a comparison. So the last statement of
//! a block is read both ways, and what the graph says about the block decides.

use super::edge_words::{
    IsTest, are_cases, are_words_of_a_switch, complete_outcomes, give_outcomes_by_order, outcome_word,
};
use super::names;
use super::survey::DumpSurvey;
use crate::ir::{Block, Diagnostic, ExprKind, Kind, Label, ListedEdge, Listing, Span, Statement, Target, quoted};
use crate::limits;
use crate::syntax::bril;
use crate::syntax::bril::text::Written;
use crate::syntax::context::Context;
use crate::syntax::imperative::{self, Alone};
use crate::syntax::pieces::pieces;
use crate::syntax::reading::Reading;

pub struct StatementReader<'c> {
    pub context: &'c mut Context,
    pub(super) survey: DumpSurvey,
}

impl<'c> StatementReader<'c> {
    pub fn new(input: &str, context: &'c mut Context) -> Self {
        Self { context, survey: DumpSurvey::of_signs(input) }
    }

    /// Adds a block whose statements, with `;` between them, are `code[body]`.
    /// Each successor comes with the label of its edge, if any.
    pub fn add_block(
        &mut self,
        listing: &mut Listing,
        label: Label,
        (code, body): (&str, Span),
        successors: Vec<(Target, Option<&str>)>,
    ) -> Result<(), Diagnostic> {
        let mut edges = Vec::new();
        let is_switch = are_words_of_a_switch(successors.iter().map(|&(_, words)| words));
        for (target, words) in successors {
            let outcome = if is_switch { None } else { words.and_then(outcome_word) };
            let mut edge = ListedEdge::new(listing.blocks.next_idx(), target, outcome);
            if outcome.is_none() {
                edge.flow.label = words.map(Box::from);
            }
            edges.push(edge);
        }
        let states_outcomes = edges.iter().any(|edge| edge.flow.outcome.is_some());
        let ends_in_test = if states_outcomes { IsTest::Yes } else { IsTest::by_edges(&edges) };

        let mut block = Block { label: label.name, span: label.span, ..Block::default() };
        let parts = split_statements(&code[body.range()]);
        for (position, part) in parts.iter().enumerate() {
            let is_test = if position + 1 == parts.len() { ends_in_test } else { IsTest::No };
            block.statements.push(self.statement(code, Span::of(part, code), is_test)?.statement);
        }

        if edges.is_empty() {
            edges.push(ListedEdge::implied_exit(listing.blocks.next_idx()));
        } else if states_outcomes {
            complete_outcomes(&mut edges);
        } else if block.is_test() && !are_cases(&edges) {
            give_outcomes_by_order(&mut edges);
        }
        listing.blocks.push(block);
        listing.edges.extend(edges);
        Ok(())
    }

    /// | `code[span]` parses as | it is |
    /// | --- | --- |
    /// | a Bril instruction | that |
    /// | a statement only | that |
    /// | a test only | that, unless it is a lone word in a block that does not branch |
    /// | both, as `x = 0` does | a statement in a block that does not branch; else [`Self::choose`] decides |
    pub(super) fn statement(&mut self, code: &str, span: Span, is_test: IsTest) -> Result<Reading, Diagnostic> {
        let text = &code[span.range()];
        if text.len() > limits::NESTING {
            imperative::refuse_deep_nesting(text).map_err(|error| error.at(span))?;
        }
        let names = &mut self.context.names;
        // Someone else's dump is in Bril as a whole, or not at all.
        if !self.survey.is_foreign
            && let Some(instruction) = bril::text::parse_alone(code, span, Written::InBrilOrWhile, names)
        {
            return Ok(instruction);
        }
        match imperative::read_alone(Alone::Statement, code, span, names) {
            Ok(reading) if is_test == IsTest::No || reading.statement.kind == Kind::Test => Ok(reading),
            Ok(reading) => match imperative::parse_alone(Alone::Test, code, span, names) {
                Ok(test) if reading.destinations.is_empty() => Ok(self.choose(reading.statement, test, is_test).into()),
                _ => Ok(reading),
            },
            // A lone word such as `join` is more likely a caption than a test of a variable.
            Err(error) if is_test == IsTest::No && is_lone_word(text) => Err(error),
            Err(error) => {
                imperative::read_alone(Alone::Test, code, span, names).map_err(|other| furthest(error, other))
            }
        }
    }

    /// Chooses between two readings of a text that ends a block with several ways out.
    fn choose(&mut self, statement: Statement, test: Statement, is_test: IsTest) -> Statement {
        let survey = &self.survey;
        let (name, value) = match statement.text.split_once('=') {
            Some(sides) if statement.root_kind() != Some(ExprKind::Call) => sides,
            _ if matches!(is_test, IsTest::Yes | IsTest::Likely) => return test,
            _ => return statement,
        };
        let equals_compares = survey.has_own_assignment_sign && !survey.assigns_with_equals;
        let (compares, is_sure) = match is_test {
            IsTest::Yes => (true, true),
            IsTest::Likely if equals_compares => (true, true),
            IsTest::Likely => {
                let compares =
                    !survey.has_double_equals && !statement.tree.exprs().any(|expr| expr.kind().is_condition());
                (compares, !compares || !survey.assigns_with_equals)
            }
            // Unless something sets `v`, `v = false` may be what does.
            IsTest::Perhaps if equals_compares => (true, !survey.is_foreign || survey.is_assigned(name.trim())),
            // `x = 0` or `x = y` could as well be a comparison; `i = i + 1` hardly.
            _ => (false, !statement.kind.is_assignment() || !value.trim().chars().all(char::is_alphanumeric)),
        };
        if !is_sure {
            let (text, remedy) = (quoted(&statement.text), "write `==` or `if` for a test");
            let reading = if compares { "a comparison, since" } else { "an assignment, though" };
            self.context
                .warnings
                .push(Diagnostic::warning(format!("{text} is read as {reading} its block branches")).help(remedy));
        }
        if compares { test } else { statement }
    }

    /// Settles what only a whole function can tell of its names, once all of its statements are read.
    pub fn settle_names(&mut self, listing: &mut Listing) {
        names::settle(listing, &mut self.context.names);
    }
}

fn is_lone_word(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || c == '_') && !["true", "false"].contains(&text)
}

/// Chooses between two complaints about one text. That of the reading which got further wins.
fn furthest(first: Diagnostic, second: Diagnostic) -> Diagnostic {
    if second.span.map(Span::start) > first.span.map(Span::start) { second } else { first }
}

/// The parts of `text` between semicolons outside strings and brackets, trimmed, without empty ones.
pub fn split_statements(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);
    for piece in pieces(text) {
        match piece.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            ";" if depth == 0 => {
                parts.push(text[start..piece.start].trim());
                start = piece.start + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}
