//! The pest parser, and what its rules are called in messages.

use pest::Parser;

use crate::ir::Diagnostic;
use crate::syntax::pest_error;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/llvm/grammar.pest"]
struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// The first pair that `rule` finds at the start of `code[offset..]`.
pub fn parse(rule: Rule, code: &str, offset: usize) -> Result<Pair<'_>, Diagnostic> {
    match Grammar::parse(rule, &code[offset..]) {
        Ok(mut pairs) => Ok(pairs.next().expect("each rule that starts a parse holds a pair")),
        Err(error) => Err(pest_error::explain(&error, code, offset, describe)),
    }
}

/// Parses a text that may well be in another language, and so needs no message.
pub fn try_parse(rule: Rule, text: &str) -> Option<Pair<'_>> {
    Grammar::parse(rule, text).ok()?.next()
}

fn describe(tried: &[Rule]) -> &'static str {
    let most_telling_first = [
        (Rule::close, "an instruction, a label or `}`"),
        (Rule::instruction, "an instruction"),
        (Rule::opcode, "an instruction"),
        (Rule::type_name, "a type such as `i32`"),
        (Rule::target, "a block such as `label %next`"),
        (Rule::block, "a block such as `%next`"),
        (Rule::constant, "a value, after its type"),
        (Rule::close_paren, "`,` or `)`"),
        (Rule::close_bracket, "`]`"),
        (Rule::global, "the function's name, such as `@main`"),
        (Rule::open, "`{`"),
        (Rule::trailer, "the end of the instruction"),
        (Rule::comma_sign, "`,`"),
        (Rule::to, "`to` and a type"),
    ];
    most_telling_first.into_iter().find(|(rule, _)| tried.contains(rule)).map_or("a type", |(_, words)| words)
}
