//! The pest parser, and what its rules are called in messages.

use pest::Parser;
use pest::error::Error;

use crate::ir::{Diagnostic, closest};
use crate::syntax::pest_error;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/imperative/grammar.pest"]
struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

pub const STATEMENT_WORDS: [&str; 12] =
    ["while", "if", "else", "then", "repeat", "until", "return", "print", "read", "goto", "skip", "break"];

/// The first pair that `rule` finds at the start of `code[offset..]`.
pub fn parse(rule: Rule, code: &str, offset: usize) -> Result<Pair<'_>, Diagnostic> {
    match Grammar::parse(rule, &code[offset..]) {
        Ok(mut pairs) => Ok(pairs.next().expect("each rule that starts a parse holds a pair")),
        Err(error) => Err(explain(&error, code, offset)),
    }
}

pub fn parts<'t>(pair: &Pair<'t>) -> pest::iterators::Pairs<'t, Rule> {
    pair.clone().into_inner()
}

/// The first part of a pair, whose rule must be one that cannot match without a part.
pub fn first_part<'t>(pair: &Pair<'t>) -> Pair<'t> {
    parts(pair).next().expect("the grammar gives this rule a part")
}

pub fn has_part(pair: &Pair, rule: Rule) -> bool {
    parts(pair).any(|part| part.as_rule() == rule)
}

fn explain(error: &Error<Rule>, code: &str, offset: usize) -> Diagnostic {
    let diagnostic = pest_error::explain(error, code, offset, describe);
    let at = diagnostic.span.map_or(offset, |span| span.start());
    if at <= offset {
        return pest_error::expected("a statement", code, offset);
    }
    let first_word = &code[pest_error::token_at(code, offset).range()];
    if first_word.eq_ignore_ascii_case("for") {
        return diagnostic.help("a `for` loop is written `for i := 1 to n do` or `for (i := 0; i < n; i += 1)`");
    }
    match closest(first_word, STATEMENT_WORDS) {
        Some(meant) if !meant.eq_ignore_ascii_case(first_word) => diagnostic.suggest(Some(meant)),
        _ => diagnostic,
    }
}

fn describe(tried: &[Rule]) -> &'static str {
    const MOST_TELLING_FIRST: [(&[Rule], &str); 10] = [
        (&[Rule::close_quote], "a closing `\"`"),
        (&[Rule::for_open], "`(`"),
        (&[Rule::expr, Rule::operand], "an expression"),
        (&[Rule::close_paren], "`)` or an operator"),
        (&[Rule::close_bracket], "`]` or an operator"),
        (&[Rule::semicolon], "`;`"),
        (&[Rule::target], "a label"),
        (&[Rule::name, Rule::place, Rule::declarator], "a variable"),
        (&[Rule::assign_sign], "`:=` to make an assignment"),
        (&[Rule::EOI], "the end of the statement"),
    ];
    for (rules, words) in MOST_TELLING_FIRST {
        if rules.iter().any(|rule| tried.contains(rule)) {
            return words;
        }
    }
    "an operator"
}
