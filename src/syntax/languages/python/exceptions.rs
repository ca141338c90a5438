//! Python's `try` and `with`.

use tree_sitter::Node;

use super::expressions;
use super::statements::{body, sequence};
use crate::ir::structured::{Construct, Control, Handler};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen, Span};
use crate::syntax::languages::nodes::{field, is_among, parts, tokens_and_parts, without_brackets};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::steps::{PURE, Step, Usage, WITH_EFFECT, tree, value};

/// Only these context managers swallow an exception.
const SWALLOWERS: &str = "suppress raises assertRaises assertRaisesRegex";

pub fn try_statement<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let mut protected = body(reader, node, "body")?;
    // An import or a definition makes no block, and yet may fail.
    if protected.is_empty() {
        protected.push(Construct::Leaf(reader.unwritten("try", keyword_of(reader, node))?));
    }
    let clauses = parts(node);
    let (mut handlers, mut otherwise) = (Vec::new(), Vec::new());
    for &clause in &clauses[1..] {
        match clause.kind() {
            "except_clause" => handlers.push(handler(reader, clause)?),
            "else_clause" => otherwise = body(reader, clause, "body")?,
            "finally_clause" => {}
            _ => return Err(reader.refuse_kind(clause)),
        }
    }
    if !handlers.is_empty() {
        protected = vec![Construct::Try { body: protected, handlers, otherwise }];
    }
    match clauses.last() {
        Some(&clause) if clause.kind() == "finally_clause" => {
            let cleanup = last_block(reader, clause)?;
            out.push(reader.finally(protected, cleanup, keyword_of(reader, clause))?);
        }
        _ => out.extend(protected),
    }
    Ok(())
}

fn last_block<'t>(reader: &mut Reader<'t>, clause: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    reader.nested(clause, |reader| sequence(reader, parts(clause).pop().expect("a clause ends in its block")))
}

fn keyword_of(reader: &Reader, node: Node) -> Span {
    reader.span(tokens_and_parts(node)[0])
}

/// `except E as e` is a test, and then a block that sets `e`.
fn handler<'t>(reader: &mut Reader<'t>, clause: Node<'t>) -> Result<Handler, Diagnostic> {
    if tokens_and_parts(clause)[1].kind() == "*" {
        return Err(reader.refuse(clause, "`except*`"));
    }
    let keyword = keyword_of(reader, clause);
    let mut handler = Handler { test: None, body: Vec::new() };
    match parts(clause)[..] {
        [_] => handler.body.push(Construct::Leaf(reader.unwritten("except", keyword)?)),
        [caught, _] => {
            let (class, name) = without_alias(caught);
            let span = keyword.to(reader.span(class));
            // Like a callee, a name that nothing declares is a class here, and no variable.
            let classes = if class.kind() == "tuple" { parts(class) } else { vec![class] };
            let classes =
                tree(PURE, reader.span(class), classes.into_iter().map(|each| Step::Visit(each, Usage::Callee)));
            let steps = tree(ExprKind::Test(JumpsWhen::True), span, classes);
            handler.test = Some(reader.leaf(span, steps, Control::Next)?);
            if let Some(name) = name {
                let steps = tree(PURE, reader.span(name), expressions::stores(reader, name));
                handler.body.push(Construct::Leaf(reader.framed(("", " = caught()"), reader.span(name), steps)?));
            }
        }
        _ => return Err(reader.refuse(clause, "an `except` with a comma outside brackets")),
    }
    handler.body.extend(last_block(reader, clause)?);
    Ok(handler)
}

/// Gives the `e` and the `x` of `e as x`.
fn without_alias(node: Node<'_>) -> (Node<'_>, Option<Node<'_>>) {
    match node.child_by_field_name("alias") {
        Some(alias) => (parts(node)[0], Some(alias)),
        None => (node, None),
    }
}

/// `with a as x, b as y` is one block, and its body follows.
pub fn with_statement<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let clause = parts(node)[0];
    let (mut operands, mut swallows) = (Vec::new(), false);
    for item in parts(clause) {
        let (manager, target) = without_alias(without_brackets(field(item, "value")));
        operands.push(value(manager));
        operands.extend(target.into_iter().flat_map(|target| expressions::stores(reader, target)));
        if let Some(callee) = manager.child_by_field_name("function") {
            swallows |= is_among(reader.text(callee.child_by_field_name("attribute").unwrap_or(callee)), SWALLOWERS);
        }
    }
    reader.unseen.reads_memory = true;
    let span = reader.span(node).to(reader.span(clause));
    out.push(reader.plain(span, tree(WITH_EFFECT, span, operands))?);
    let body = body(reader, node, "body")?;
    if swallows {
        let test = Some(reader.unwritten_test("suppressed()", ExprKind::Name, keyword_of(reader, node))?);
        out.push(Construct::Try { body, handlers: vec![Handler { test, body: Vec::new() }], otherwise: Vec::new() });
    } else {
        out.extend(body);
    }
    Ok(())
}
