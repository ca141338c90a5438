//! The pest parser, and what its rules are called in messages.

use pest::error::Error;

use crate::syntax::{Diagnostic, closest, pest_error};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/imperative/grammar.pest"]
pub struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

const STATEMENT_WORDS: [&str; 12] =
    ["while", "if", "else", "then", "repeat", "until", "return", "print", "read", "goto", "skip", "break"];

/// Explains why no item could be parsed at `text[offset..]`.
pub fn explain(error: &Error<Rule>, text: &str, offset: usize) -> Diagnostic {
    let first = &text[pest_error::token_at(text, offset).range()];
    let diagnostic = pest_error::explain(error, text, offset, |rules| describe(rules).to_owned());
    let at = diagnostic.span.map_or(offset, |span| span.start as usize);
    if at <= offset {
        return pest_error::expected("a statement", text, offset);
    }
    match closest(first, STATEMENT_WORDS) {
        _ if first.eq_ignore_ascii_case("for") => {
            diagnostic.help("a `for` loop is written `for (i := 0; i < n; i += 1)`")
        }
        _ if text[at..].starts_with(['&', '*']) && text[at + 1..].starts_with(char::is_alphabetic) => {
            diagnostic.help("pointers are not read, since they hide which variable is meant; write memory as `mem[p]`")
        }
        Some(word) if !word.eq_ignore_ascii_case(first) => diagnostic.suggest(Some(word)),
        _ => diagnostic,
    }
}

fn describe(rules: &[Rule]) -> &'static str {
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
    let tried = |group: &[Rule]| group.iter().any(|rule| rules.contains(rule));
    MOST_TELLING_FIRST.iter().find(|(group, _)| tried(group)).map_or("an operator", |&(_, words)| words)
}
