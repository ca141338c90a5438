//! Bril's text form.

use pest::Parser;
use pest::iterators::Pair;

use super::{Instruction, Line, blocks};
use crate::syntax::listing::{Label, Listing};
use crate::syntax::{Diagnostic, Names, Session, Span, Statement, pest_error};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/bril/grammar.pest"]
struct Grammar;

/// Operations of the core language and its extensions.
const OPERATIONS: &str = "const id add sub mul div eq lt gt le ge not and or jmp br call ret print nop phi set get \
    undef alloc free store load ptradd fadd fsub fmul fdiv feq flt fgt fle fge ceq clt cgt cle cge char2int \
    int2char float2bits bits2float speculate commit guard";

struct OpenFunction {
    name: String,
    span: Span,
    parameters: Vec<String>,
    lines: Vec<Line>,
}

pub fn parse(text: &str, session: &mut Session) -> Result<Vec<Listing>, Diagnostic> {
    let (mut listings, mut open, mut at) = (Vec::new(), None::<OpenFunction>, 0);
    loop {
        let pairs =
            Grammar::parse(Rule::item, &text[at..]).map_err(|error| pest_error::explain(&error, text, at, describe))?;
        let (item, last) = (pairs.peek().expect("an item is a pair"), pairs.last().expect("an item is a pair"));
        let span = Span::of(item.as_str(), text);
        match (item.as_rule(), &mut open) {
            (Rule::EOI, None) => return Ok(listings),
            (Rule::import | Rule::record, None) => {}
            (Rule::function, None) => {
                let mut parts = item.into_inner();
                let name = parts.next().expect("a function has a name").as_str()[1..].to_owned();
                let parameters =
                    parts.filter(|part| part.as_rule() == Rule::variable).map(|part| part.as_str().to_owned());
                open = Some(OpenFunction { name, span, parameters: parameters.collect(), lines: Vec::new() });
            }
            (Rule::label, Some(function)) => {
                function.lines.push(Line::Label(label(&item.into_inner().next().expect("a label has a name"), text)));
            }
            (Rule::instruction, Some(function)) => function.lines.push(Line::Instruction(instruction(item, text)?)),
            (Rule::close, Some(function)) => {
                let listing = blocks::listing(&function.name, &function.parameters, &function.lines, session)?;
                listings.push(Listing { extent: Span { start: function.span.start, end: span.end }, ..listing });
                open = None;
            }
            (_, Some(function)) => {
                return Err(Diagnostic::error("this function is never closed: expected `}`").at(function.span));
            }
            (_, None) => return Err(pest_error::expected("a function such as `@main {`", text, span.start as usize)),
        }
        at += last.as_span().end();
    }
}

/// `text` as a statement of a graph, if it can only be Bril.
pub fn parse_alone(text: &str, names: &mut Names) -> Option<Statement> {
    let pair = Grammar::parse(Rule::alone, text).ok()?.next()?;
    let is_typed = pair.clone().into_inner().any(|part| part.as_rule() == Rule::type_name);
    let instruction = instruction(pair, text).ok()?;
    let is_known = OPERATIONS.split(' ').any(|known| known == instruction.operation);
    let copies_a_variable = !is_typed && instruction.result.is_some() && text.split_whitespace().count() <= 3;
    (is_known && !copies_a_variable).then(|| instruction.statement(names))
}

fn label(target: &Pair<Rule>, text: &str) -> Label {
    Label { name: target.as_str()[1..].into(), span: Span::of(target.as_str(), text) }
}

fn instruction(pair: Pair<Rule>, text: &str) -> Result<Instruction, Diagnostic> {
    let mut instruction = Instruction { span: Span::of(pair.as_str(), text), ..Instruction::default() };
    let (mut shown, mut end) = (String::new(), instruction.span.start as usize);
    for part in pair.into_inner() {
        let (word, span) = (part.as_str(), Span::of(part.as_str(), text));
        let starts_line = text[end..span.start as usize].contains('\n');
        match part.as_rule() {
            Rule::result => instruction.result = Some(word.to_owned()),
            Rule::operation => word.clone_into(&mut instruction.operation),
            Rule::constant => "const".clone_into(&mut instruction.operation),
            // Without its `;` an instruction would swallow the next one as arguments.
            Rule::variable if starts_line && OPERATIONS.split(' ').any(|known| known == word) => {
                return Err(pest_error::expected("`;`", text, end));
            }
            Rule::variable => instruction.arguments.push(word.to_owned()),
            Rule::target => instruction.labels.push(label(&part, text)),
            _ => {}
        }
        shown += match part.as_rule() {
            _ if shown.is_empty() => "",
            Rule::type_name => ": ",
            Rule::operation | Rule::constant => " = ",
            _ => " ",
        };
        shown += &crate::syntax::imperative::on_one_line(word);
        end = span.end as usize;
    }
    Ok(Instruction { text: shown.into(), ..instruction })
}

fn describe(rules: &[Rule]) -> String {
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
    most_telling_first.iter().find(|(rule, _)| rules.contains(rule)).map_or("a name", |&(_, words)| words).to_owned()
}
