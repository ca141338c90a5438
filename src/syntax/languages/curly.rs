//! The statements that C and Java share. Their grammars give nearly all of them the same names.

use tree_sitter::Node;

use super::conditions;
use super::nodes::{field, fields, find, parts, without_brackets};
use super::reader::Reader;
use super::steps::{Step, Usage, tree, value};
use crate::ir::structured::{Arm, Case, Construct, Control, Leaves};
use crate::ir::{Command, Diagnostic, ExprKind, Jump, JumpsWhen, Label, Span};
use crate::syntax::pieces::on_one_line;

/// What C and Java each do in their own way.
pub trait CurlyLanguage {
    /// Reads or refuses a statement that is none of those in this file.
    fn own_statement<'t>(
        &self,
        reader: &mut Reader<'t>,
        node: Node<'t>,
        out: &mut Vec<Construct>,
    ) -> Result<(), Diagnostic>;

    /// Whether `expression` is a call that ends the program.
    fn never_returns(&self, reader: &Reader, expression: Node) -> bool;
}

/// A run of statements in a `switch`, with the labels before it.
pub struct CaseNodes<'t> {
    pub labels: Vec<Span>,
    pub statements: Vec<Node<'t>>,
    pub falls_through: bool,
}

pub fn sequence<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    statements: &[Node<'t>],
) -> Result<Vec<Construct>, Diagnostic> {
    let mut constructs = Vec::new();
    for &node in statements {
        statement(reader, language, node, &mut constructs)?;
    }
    Ok(constructs)
}

/// The body of a control statement, which is a scope with or without braces.
pub fn body<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    node: Node<'t>,
) -> Result<Vec<Construct>, Diagnostic> {
    let is_block = matches!(node.kind(), "compound_statement" | "block");
    reader.scopes.enter();
    let statements = if is_block { parts(node) } else { vec![node] };
    let constructs = reader.nested(node, |reader| sequence(reader, language, &statements))?;
    reader.scopes.leave();
    Ok(constructs)
}

/// Each arm is one call without a `?`, which keeps the frame of this recursive function small in a debug build.
pub fn statement<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    node: Node<'t>,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    let construct = match node.kind() {
        ";" => return Ok(()),
        "compound_statement" | "block" => return body(reader, language, node).map(|body| out.extend(body)),
        "expression_statement" => {
            return parts(node).into_iter().try_for_each(|part| expression_statement(reader, language, part, out));
        }
        "if_statement" if is_conditional_jump(reader, node) => conditional_jump(reader, node),
        "if_statement" => conditional(reader, language, node),
        "while_statement" => while_loop(reader, language, node),
        "do_statement" => do_loop(reader, language, node),
        "for_statement" => return for_loop(reader, language, node, out),
        "return_statement" => leave(reader, node, Command::Return),
        "break_statement" => jump(reader, node, Jump::Break),
        "continue_statement" => jump(reader, node, Jump::Continue),
        _ => return language.own_statement(reader, node, out),
    };
    out.push(construct?);
    Ok(())
}

pub fn without_semicolon(reader: &Reader, node: Node) -> Span {
    Span::of(reader.text(node).trim_end_matches(';').trim_end(), &reader.parsed.code)
}

/// `a, b` in C is two statements.
fn expression_statement<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    expression: Node<'t>,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    // Java's grammar may take a `switch` that is a statement for an expression.
    if expression.kind() == "switch_expression" {
        return language.own_statement(reader, expression, out);
    }
    let mut pending = vec![expression];
    while let Some(node) = pending.pop() {
        if node.kind() == "comma_expression" {
            pending.extend([field(node, "right"), field(node, "left")]);
            continue;
        }
        let control = if language.never_returns(reader, node) { Control::Leave } else { Control::Next };
        out.push(Construct::Leaf(reader.leaf(
            reader.span(node),
            vec![Step::Visit(node, Usage::Discarded)],
            control,
        )?));
    }
    Ok(())
}

/// `if (c) goto L;` on one line is one block, as in three-address code. So it is with `else goto M;` after it.
fn is_conditional_jump(reader: &Reader, node: Node) -> bool {
    let (condition, jump) = (field(node, "condition"), field(node, "consequence"));
    let is_goto = |clause: Node| parts(clause).first().is_some_and(|inner| inner.kind() == "goto_statement");
    jump.kind() == "goto_statement"
        && node.child_by_field_name("alternative").is_none_or(is_goto)
        && !reader.parsed.code[condition.end_byte()..jump.start_byte()].contains('\n')
        && !matches!(without_brackets(condition).kind(), "number_literal" | "true" | "false")
        && find(condition, |visit| visit.node.kind() == "assignment_expression").is_none()
}

fn conditional_jump<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let target = |jump: Node| Box::new(label(reader, field(jump, "label")));
    let on_false = node.child_by_field_name("alternative").map(|clause| target(parts(clause)[0]));
    let control = Control::Branch { on_true: Some(target(field(node, "consequence"))), on_false };
    let span = without_semicolon(reader, node);
    let steps = tree(ExprKind::Test(JumpsWhen::True), span, [value(field(node, "condition"))]);
    Ok(Construct::Leaf(reader.leaf(span, steps, control)?))
}

/// A chain of `else if`s is read in a loop, so that it may be longer than the limit on nesting.
fn conditional<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    mut node: Node<'t>,
) -> Result<Construct, Diagnostic> {
    let mut arms = Vec::new();
    loop {
        let test = conditions::test(reader, field(node, "condition"))?;
        arms.push(Arm { test, body: body(reader, language, field(node, "consequence"))? });
        let Some(alternative) = node.child_by_field_name("alternative") else {
            return Ok(Construct::If { arms, otherwise: Vec::new() });
        };
        node = if alternative.kind() == "else_clause" { parts(alternative)[0] } else { alternative };
        if node.kind() != "if_statement" || is_conditional_jump(reader, node) {
            return Ok(Construct::If { arms, otherwise: body(reader, language, node)? });
        }
    }
}

fn while_loop<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    node: Node<'t>,
) -> Result<Construct, Diagnostic> {
    let test = conditions::loop_test(reader, field(node, "condition"))?;
    Ok(Construct::plain_loop(test, body(reader, language, field(node, "body"))?, Leaves::NONE))
}

fn do_loop<'t>(reader: &mut Reader<'t>, language: &dyn CurlyLanguage, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let body = body(reader, language, field(node, "body"))?;
    let test = conditions::loop_test(reader, field(node, "condition"))?;
    Ok(Construct::FootLoop { body, test, repeats_when: true })
}

fn for_loop<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    node: Node<'t>,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    reader.scopes.enter();
    for init in [fields(node, "initializer"), fields(node, "init")].concat() {
        if init.kind().ends_with("declaration") {
            language.own_statement(reader, init, out)?;
        } else {
            expression_statement(reader, language, init, out)?;
        }
    }
    let test = match node.child_by_field_name("condition") {
        Some(condition) => conditions::loop_test(reader, condition)?,
        None => {
            let keyword = Span::new(node.start_byte(), node.start_byte() + "for".len());
            reader.unwritten_test("true", ExprKind::Boolean(true), keyword)?
        }
    };
    let step = reader.leaves_of(|reader| {
        for update in fields(node, "update") {
            if update.kind() == "switch_expression" {
                return Err(reader.refuse_kind(update));
            }
            expression_statement(reader, language, update, &mut Vec::new())?;
        }
        Ok(())
    })?;
    out.push(Construct::plain_loop(test, body(reader, language, field(node, "body"))?, step));
    reader.scopes.leave();
    Ok(())
}

/// Reads a `return` or a `throw`.
pub fn leave<'t>(reader: &mut Reader<'t>, node: Node<'t>, command: Command) -> Result<Construct, Diagnostic> {
    let span = without_semicolon(reader, node);
    let steps = tree(ExprKind::Command(command), span, parts(node).into_iter().map(value));
    Ok(Construct::Leaf(reader.leaf(span, steps, Control::Leave)?))
}

/// Reads a `goto`, `break` or `continue`, with its label if it has one.
pub fn jump(reader: &mut Reader, node: Node, jump: Jump) -> Result<Construct, Diagnostic> {
    let label = parts(node).first().map(|&name| Box::new(label(reader, name)));
    let control = match (jump, label) {
        (Jump::Break, None) => Control::Break,
        (Jump::Break, Some(label)) => Control::BreakOutOf(label),
        (Jump::Continue, Some(label)) => Control::ContinueWith(label),
        (Jump::Goto, Some(label)) => Control::Goto(label),
        (_, None) => Control::Continue,
    };
    let span = without_semicolon(reader, node);
    Ok(Construct::Leaf(reader.leaf(span, vec![Step::Leaf(ExprKind::Jump(jump), span)], control)?))
}

pub fn label(reader: &Reader, name: Node) -> Label {
    Label { name: reader.text(name).into(), span: reader.span(name) }
}

pub fn switch<'t>(
    reader: &mut Reader<'t>,
    language: &dyn CurlyLanguage,
    node: Node<'t>,
    nodes: Vec<CaseNodes<'t>>,
) -> Result<Construct, Diagnostic> {
    let test = reader.selector(field(node, "condition"))?;
    let mut cases = Vec::new();
    reader.scopes.enter();
    for CaseNodes { labels, statements, falls_through } in nodes {
        let labels = labels.into_iter().map(|label| Box::from(&*on_one_line(&reader.parsed.code, label))).collect();
        let body = reader.nested(node, |reader| sequence(reader, language, &statements))?;
        cases.push(Case { labels, body, falls_through });
    }
    reader.scopes.leave();
    Ok(Construct::Switch { test, cases })
}

/// The text of each declarator's block. The first keeps the type before it, as in `int x = 1` and `y = 2`.
pub fn declarator_span(reader: &Reader, declaration: Node, declarator: Node, position: usize) -> Span {
    let first = if position == 0 { declaration } else { declarator };
    reader.span(first).to(reader.span(declarator))
}
