//! One statement of a graph, in the dialect of its file.

use super::edge_words::IsTest;
use super::phrases::{self, Rewording};
#[cfg(feature = "languages")]
use super::real;
use super::statements::StatementReader;
use super::survey::is_among;
use crate::ir::{Diagnostic, Dialect, Expr, ExprKind, Kind, Line, Span, Statement, quoted};
use crate::syntax::bril::text::Written;
#[cfg(feature = "languages")]
use crate::syntax::languages::RealLanguage;
use crate::syntax::opcodes::{self, Surroundings};
use crate::syntax::pieces::on_one_line;
use crate::syntax::reading::Reading;
use crate::syntax::{bril, gimple, llvm};

/// A dump of syntax trees writes `Assign(x, 1)`, which is no call that reads `x`.
const CONSTRUCTORS: &str = "assign assignment asgn move mov let def decl declare vardecl var set store scan binop";

const KEYWORDS: &str = "if then else while goto return";
const SURELY_TYPES: &str =
    "int integer float double bool boolean i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 inbounds nsw nuw";

impl StatementReader<'_> {
    /// Reads a statement that had to be unescaped, and so lies only roughly at `place`.
    pub(super) fn unescaped(
        &mut self,
        dialect: Dialect,
        text: &str,
        place: Span,
        is_test: IsTest,
    ) -> Result<Reading, Diagnostic> {
        let line = on_one_line(text, Span::of(text, text));
        let warning_count = self.context.warnings.len();
        let mut reading = self.in_dialect(dialect, line.trim_end_matches([';', ' ']), is_test);
        let is_tolerant = self.survey.is_foreign && !matches!(dialect, Dialect::Llvm | Dialect::Gimple | Dialect::Bril);
        if is_tolerant && reading.as_ref().is_ok_and(|reading| self.has_unlikely_variable(&reading.statement)) {
            reading = Err(Diagnostic::error("this may mean something else"));
        }
        for warning in &mut self.context.warnings[warning_count..] {
            warning.span = if place.is_empty() { None } else { Some(place) };
        }
        match reading {
            Ok(mut reading) => {
                if matches!(dialect, Dialect::While | Dialect::Bril) {
                    let mut as_written = Line::default();
                    as_written.push_written(&line, 0);
                    reading.statement.respell(as_written);
                }
                reading.statement.span = place;
                Ok(reading)
            }
            Err(error) => {
                self.context.warnings.truncate(warning_count);
                Err(Diagnostic::error(format!("in {}: {}", quoted(text), error.message)).near(place))
            }
        }
    }

    fn in_dialect(&mut self, dialect: Dialect, text: &str, is_test: IsTest) -> Result<Reading, Diagnostic> {
        let names = &mut self.context.names;
        let reading = match dialect {
            Dialect::Llvm => llvm::parse_alone(text, names),
            Dialect::Gimple => gimple::parse_alone(text, names),
            Dialect::Unknown => None,
            Dialect::Bril => match bril::text::parse_alone(text, Span::of(text, text), Written::InBril, names) {
                Some(instruction) => Some(instruction),
                None => return self.in_source_language(dialect, text, is_test),
            },
            Dialect::Opcodes if self.has_known_opcode(text) => match self.instruction(text) {
                Some(instruction) => Some(instruction),
                None => return self.in_source_language(dialect, text, is_test),
            },
            Dialect::Opcodes => {
                return self
                    .in_source_language(dialect, text, is_test)
                    .or_else(|error| self.instruction(text).ok_or(error));
            }
            _ => return self.in_source_language(dialect, text, is_test),
        };
        reading.ok_or_else(|| Diagnostic::error(format!("this is no statement of the dialect `{}`", dialect.name())))
    }

    pub(super) fn has_known_opcode(&self, text: &str) -> bool {
        let survey = &self.survey;
        let (is_label, is_assigned) = (|word: &str| survey.is_label(word), |word: &str| survey.is_assigned(word));
        opcodes::has_known_opcode(
            text,
            &Surroundings { customs: survey.customs, is_label: &is_label, is_assigned: &is_assigned },
        )
    }

    fn instruction(&mut self, text: &str) -> Option<Reading> {
        let survey = &self.survey;
        let (is_label, is_assigned) = (|word: &str| survey.is_label(word), |word: &str| survey.is_assigned(word));
        let surroundings = Surroundings { customs: survey.customs, is_label: &is_label, is_assigned: &is_assigned };
        opcodes::parse_alone(text, &surroundings, &mut self.context.names)
    }

    fn in_source_language(&mut self, dialect: Dialect, text: &str, is_test: IsTest) -> Result<Reading, Diagnostic> {
        let reading = match phrases::in_common_words(text, &self.survey) {
            Some(rewording) => {
                let mut reading = self.as_phrase_or_as_it_stands(dialect, &rewording.text, is_test)?;
                reading.statement = rewording.restore(reading.statement);
                let names = &mut self.context.names;
                reading.statement.replace_variables(|variable| match names.name(variable) {
                    name if !text.contains(name) => ExprKind::Variable(names.intern(&phrases::with_brackets(name))),
                    _ => ExprKind::Variable(variable),
                });
                reading
            }
            None => self.as_phrase_or_as_it_stands(dialect, text, is_test)?,
        };
        if self.survey.is_foreign && self.only_happens_to_parse(&reading, is_test) {
            return Err(Diagnostic::error("this may mean something else"));
        }
        Ok(reading)
    }

    fn as_phrase_or_as_it_stands(
        &mut self,
        dialect: Dialect,
        text: &str,
        is_test: IsTest,
    ) -> Result<Reading, Diagnostic> {
        match self.phrase(dialect, text, is_test) {
            Some(statement) => Ok(statement.into()),
            None => self.as_it_stands(dialect, text, is_test),
        }
    }

    fn phrase(&mut self, dialect: Dialect, text: &str, is_test: IsTest) -> Option<Statement> {
        let whole_phrases = [
            phrases::loop_over_items,
            phrases::stream,
            phrases::format_without_quotes,
            phrases::command_as_assignment,
            phrases::type_after_name,
            phrases::yielding,
        ];
        if let Some(rewording) = whole_phrases.iter().find_map(|reword| reword(text)) {
            let mut statement =
                rewording.restore(self.as_it_stands(dialect, &rewording.text, IsTest::No).ok()?.statement);
            statement.keep();
            return Some(statement);
        }
        let rewording = Rewording::around("", phrases::condition_in(text, is_test)?, "", text);
        let test = self.as_it_stands(dialect, &rewording.text, IsTest::Yes).ok()?.statement;
        // The header of a counting loop, `for i = 1`, is no test.
        let is_counting =
            phrases::after_word(text, "for").is_some() && !test.tree.exprs().any(|expr| expr.kind().is_condition());
        if test.kind == Kind::Test && !is_counting { Some(rewording.restore(test)) } else { None }
    }

    /// Reads `text` as C, Java or Python if that is the dialect, and else as While, which has the commands and jumps
    /// that those lack.
    fn as_it_stands(&mut self, dialect: Dialect, text: &str, is_test: IsTest) -> Result<Reading, Diagnostic> {
        #[cfg(feature = "languages")]
        if let Some(language) = RealLanguage::of_dialect(dialect)
            && !text.contains("goto ")
        {
            let names = &mut self.context.names;
            let statement = real::statement(language, text, names);
            let is_call = statement.as_ref().is_some_and(|statement| statement.root_kind() == Some(ExprKind::Call));
            let wants_test = statement.is_none() || is_test == IsTest::Yes || (is_call && is_test == IsTest::Likely);
            let may_be_test = is_test != IsTest::No || text.contains(['<', '>', '=']);
            let test = if wants_test && may_be_test { real::test(language, text, names) } else { None };
            if let Some(found) = test.or(statement) {
                return Ok(found.into());
            }
        }
        #[cfg(not(feature = "languages"))]
        let _ = dialect;
        self.statement(text, Span::of(text, text), is_test)
    }

    /// While's grammar is tolerant, and in someone else's dump it accepts much that was never meant as While.
    fn only_happens_to_parse(&self, Reading { statement, destinations, .. }: &Reading, is_test: IsTest) -> bool {
        let Some(root) = statement.tree.root() else { return false };
        let callee_is = |words: &str| statement.callees().any(|callee| is_among(statement.text_of(callee), words));
        // Without a keyword or a fork, only a comparison is surely a test.
        let value = if destinations.is_empty() { statement.condition() } else { None };
        let is_mere_value = value.is_some_and(|value| match is_test {
            _ if phrases::condition_in(&statement.text, IsTest::Perhaps).is_some() || statement.text.ends_with('?') => {
                false
            }
            IsTest::No => !value.kind().is_condition(),
            _ => value.is_variable() && !self.survey.may_be_tested(statement.text_of(value)) && is_test != IsTest::Yes,
        });
        let may_be_numbered_name = |call: Expr| {
            call.kind() == ExprKind::Call && matches!(call.operands()[..], [_, only] if only.kind() == ExprKind::Number)
        };
        // An opcode or a type looks like a variable in `MOVE [n]` and `i32 %x`.
        let is_opcode = |expr: Expr| {
            let (word, rest) = (statement.text_of(expr), &statement.text[expr.span().end()..]);
            let has_operand =
                rest.starts_with(" [") || rest.strip_prefix(" %").is_some_and(|name| !name.starts_with(' '));
            expr.is_variable() && has_operand && opcodes::is_reserved(word) && !self.survey.is_assigned(word)
        };
        is_mere_value
            || (root.kind() == ExprKind::Call && callee_is(CONSTRUCTORS) && !statement.reads.is_empty())
            || (callee_is("phi φ ϕ Φ") && matches!(root.kind(), ExprKind::Assign))
            || statement.callees().any(|callee| self.survey.is_subscripted(statement.text_of(callee)))
            || statement.tree.exprs().any(is_opcode)
            || (self.survey.has_subscripted_names() && statement.tree.exprs().any(may_be_numbered_name))
            || self.has_label_among_phi_arguments(statement)
    }

    /// The last guard against a statement that parses by chance: a keyword or a type has become a variable.
    fn has_unlikely_variable(&self, statement: &Statement) -> bool {
        statement.reads.iter().chain(&statement.writes).any(|&variable| {
            let name = self.context.names.name(variable);
            is_among(name, KEYWORDS)
                || (name == "_" && statement.reads.contains(&variable))
                || (is_among(name, SURELY_TYPES) && !self.survey.is_assigned(name))
        })
    }

    fn has_label_among_phi_arguments(&self, statement: &Statement) -> bool {
        statement.has(ExprKind::OrderedPhi)
            && statement.tree.exprs().any(|expr| expr.is_variable() && self.survey.is_label(statement.text_of(expr)))
    }
}
