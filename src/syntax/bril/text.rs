//! Bril's text form.

use pest::Parser;
use pest::iterators::Pair;

use super::blocks;
use super::instruction::{Entry, Instruction, WordRole};
use crate::ir::{Diagnostic, Label, Listing, Names, Span};
use crate::syntax::context::Context;
use crate::syntax::pest_error;
use crate::syntax::pieces::append_on_one_line;
use crate::syntax::reading::{JumpTarget, Reading};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/bril/grammar.pest"]
struct Grammar;

/// Operations of the core language and its extensions.
const OPERATIONS: &str = "const id add sub mul div eq lt gt le ge not and or jmp br call ret print nop phi set get \
    undef alloc free store load ptradd fadd fsub fmul fdiv feq flt fgt fle fge ceq clt cgt cle cge char2int \
    int2char float2bits bits2float speculate commit guard";

/// Bril would take these for variables in `print a mod b`.
const WHILE_OPERATORS: [&str; 7] = ["and", "or", "xor", "not", "mod", "div", "minus"];

struct OpenFunction<'t> {
    name: &'t str,
    header: Span,
    parameters: Vec<&'t str>,
    body: Vec<Entry>,
}

pub fn parse(text: &str, context: &mut Context) -> Result<Vec<Listing>, Diagnostic> {
    let mut listings = Vec::new();
    let mut open: Option<OpenFunction> = None;
    let mut at = 0;
    loop {
        let pairs =
            Grammar::parse(Rule::item, &text[at..]).map_err(|error| pest_error::explain(&error, text, at, describe))?;
        let item = pairs.peek().expect("an item is a pair");
        // An instruction is followed by its semicolon.
        at += pairs.last().map_or(0, |last| last.as_span().end());
        let span = Span::of(item.as_str(), text);
        match (item.as_rule(), &mut open) {
            (Rule::EOI, None) => return Ok(listings),
            (Rule::import | Rule::record, None) => {}
            (Rule::function, None) => open = Some(function_header(item, span)),
            (Rule::label, Some(function)) => {
                let target = item.into_inner().next().expect("a label has a name");
                function.body.push(Entry::Label(label(&target, text)));
            }
            (Rule::instruction, Some(function)) => {
                function.body.push(Entry::Instruction(Box::new(instruction(item, text)?)));
            }
            (Rule::close, Some(function)) => {
                let listing = blocks::listing(function.name, &function.parameters, &function.body, context)?;
                listings.push(Listing { extent: function.header.to(span), ..listing });
                open = None;
            }
            (_, Some(function)) => {
                return Err(Diagnostic::error("this function is never closed: expected `}`").at(function.header));
            }
            (_, None) => return Err(pest_error::expected("a function such as `@main {`", text, span.start())),
        }
    }
}

/// What is known of the language of a graph's statements.
#[derive(Clone, Copy)]
pub enum Written {
    InBril,
    /// What is more likely While is then left alone.
    InBrilOrWhile,
}

/// Reads `code[span]` as a statement of a graph.
pub fn parse_alone(code: &str, span: Span, written: Written, names: &mut Names) -> Option<Reading> {
    let pair = Grammar::parse(Rule::alone, &code[span.range()]).ok()?.next()?;
    let mut instruction = instruction(pair, code).ok()?;
    instruction.span = span;
    let operation = instruction.operation();
    let has_bare_labels = !instruction.has(WordRole::Label) && matches!(operation, "br" | "jmp");
    let is_accepted = match written {
        Written::InBril => is_operation(operation) || has_marks_of_bril(&instruction),
        Written::InBrilOrWhile => is_operation(operation) && !looks_like_while(&instruction),
    };
    if !is_accepted || has_bare_labels {
        return None;
    }
    let to = |label: &Label, outcome| JumpTarget::new(label.clone(), outcome);
    let destinations = match (operation, &instruction.labels[..]) {
        ("jmp", [label]) => vec![to(label, None)],
        ("br", [on_true, on_false]) => vec![to(on_true, Some(true)), to(on_false, Some(false))],
        _ => Vec::new(),
    };
    Some(Reading { goes_on: destinations.is_empty(), destinations, statement: instruction.statement(names) })
}

/// Whether `text` is an instruction that no other language could have.
pub fn is_surely_bril(text: &str) -> bool {
    let Some(pair) = Grammar::parse(Rule::alone, text).ok().and_then(|mut pairs| pairs.next()) else { return false };
    instruction(pair, text).is_ok_and(|parsed| is_operation(parsed.operation()) && has_marks_of_bril(&parsed))
}

fn has_marks_of_bril(instruction: &Instruction) -> bool {
    [WordRole::Type, WordRole::Callee, WordRole::Label].into_iter().any(|role| instruction.has(role))
}

fn looks_like_while(instruction: &Instruction) -> bool {
    if has_marks_of_bril(instruction) {
        return false;
    }
    let arguments: Vec<&str> = instruction.words_of(WordRole::Argument).collect();
    let is_operator = |word: &&str| WHILE_OPERATORS.iter().any(|operator| word.eq_ignore_ascii_case(operator));
    // `x = sub` copies a variable; `call f` would have an `@`.
    let is_copy = instruction.has(WordRole::Result) && arguments.is_empty() && !instruction.has(WordRole::Literal);
    let has_operator = arguments.split_last().is_some_and(|(_, before_last)| before_last.iter().any(is_operator));
    is_copy || has_operator || instruction.operation() == "call"
}

fn is_operation(word: &str) -> bool {
    OPERATIONS.split(' ').any(|known| known == word)
}

fn function_header(header: Pair<'_, Rule>, span: Span) -> OpenFunction<'_> {
    let mut parts = header.into_inner();
    let name = &parts.next().expect("a function has a name").as_str()["@".len()..];
    let parameters = parts.filter(|part| part.as_rule() == Rule::variable).map(|part| part.as_str()).collect();
    OpenFunction { name, header: span, parameters, body: Vec::new() }
}

fn label(target: &Pair<Rule>, text: &str) -> Label {
    Label { name: target.as_str()[".".len()..].into(), span: Span::of(target.as_str(), text) }
}

fn instruction(pair: Pair<Rule>, text: &str) -> Result<Instruction, Diagnostic> {
    let mut instruction = Instruction::at(Span::of(pair.as_str(), text));
    let end = instruction.span.end();
    let mut previous_end = instruction.span.start();
    for part in pair.into_inner() {
        let (role, word) = match part.as_rule() {
            Rule::result => (WordRole::Result, part.as_str()),
            Rule::type_name => (WordRole::Type, part.as_str()),
            Rule::operation | Rule::const_word => (WordRole::Operation, part.as_str()),
            Rule::literal => (WordRole::Literal, part.as_str()),
            Rule::callee => (WordRole::Callee, &part.as_str()["@".len()..]),
            Rule::target => (WordRole::Label, &part.as_str()[".".len()..]),
            _ => (WordRole::Argument, part.as_str()),
        };
        let span = Span::of(word, text);
        // Without its `;` an instruction would swallow the next one as arguments.
        // A last word is an argument, unless it is an instruction all by itself.
        let could_be_next =
            is_operation(word) && (span.end() < end || ["ret", "nop", "speculate", "commit"].contains(&word));
        if role == WordRole::Argument && text[previous_end..span.start()].contains('\n') && could_be_next {
            return Err(pest_error::expected("`;`", text, previous_end));
        }
        if role == WordRole::Label {
            instruction.labels.push(label(&part, text));
        }
        instruction.push(role, |line| append_on_one_line(line, text, span));
        previous_end = span.end();
    }
    Ok(instruction)
}

fn describe(tried: &[Rule]) -> &'static str {
    let most_telling_first = [
        (Rule::semicolon, "`;`"),
        (Rule::function, "an instruction, a label or a function"),
        (Rule::close, "an instruction, a label or a function"),
        (Rule::literal, "a constant"),
        (Rule::type_name, "a type"),
        (Rule::close_paren, "`)`"),
        (Rule::open, "`{`"),
        (Rule::operation, "an operation such as `add`"),
    ];
    most_telling_first.into_iter().find(|(rule, _)| tried.contains(rule)).map_or("a name", |(_, words)| words)
}
