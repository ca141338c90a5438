//! Java's `try`, with its resources.

use tree_sitter::Node;

use crate::ir::structured::{Construct, Control, Handler};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen};
use crate::syntax::languages::nodes::{field, parts, tokens_and_parts};
use crate::syntax::languages::reader::{ReadBlock, Reader};
use crate::syntax::languages::shapes;
use crate::syntax::languages::steps::{WITH_EFFECT, tree, value};

pub fn try_statement<'t>(
    reader: &mut Reader<'t>,
    node: Node<'t>,
    read_block: ReadBlock,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    let resources = node.child_by_field_name("resources").map(parts).unwrap_or_default();
    reader.scopes.enter();
    let mut protected = with_resources(reader, &resources, field(node, "body"), read_block)?;
    reader.scopes.leave();
    let clauses = parts(node);
    let mut handlers = Vec::new();
    for &clause in clauses.iter().filter(|clause| clause.kind() == "catch_clause") {
        handlers.push(handler(reader, clause, read_block)?);
    }
    if !handlers.is_empty() {
        protected = vec![Construct::Try { body: protected, handlers, otherwise: Vec::new() }];
    }
    match clauses.last() {
        Some(&clause) if clause.kind() == "finally_clause" => {
            let cleanup = read_block(reader, parts(clause)[0])?;
            out.push(reader.finally(protected, cleanup, reader.span(tokens_and_parts(clause)[0]))?);
        }
        _ => out.extend(protected),
    }
    Ok(())
}

/// Each resource is closed by a `finally` around all that follows it.
fn with_resources<'t>(
    reader: &mut Reader<'t>,
    resources: &[Node<'t>],
    body: Node<'t>,
    read_block: ReadBlock,
) -> Result<Vec<Construct>, Diagnostic> {
    let Some((&resource, others)) = resources.split_first() else { return read_block(reader, body) };
    let mut constructs = Vec::new();
    let name = resource.child_by_field_name("name").unwrap_or(parts(resource)[0]);
    if let Some(initial) = resource.child_by_field_name("value") {
        let variable = reader.scopes.declare_local(reader.text(name));
        let mut sides = shapes::leaf(reader, ExprKind::Variable(variable), name);
        sides.push(value(initial));
        constructs.push(reader.plain(reader.span(resource), tree(ExprKind::Assign, reader.span(resource), sides))?);
    }
    let inside = reader.nested(resource, |reader| with_resources(reader, others, body, read_block))?;
    let span = reader.span(name);
    reader.unseen.reads_memory = true;
    let close = reader.framed(("", ".close()"), span, tree(WITH_EFFECT, span, [value(name)]))?;
    constructs.push(reader.finally(inside, vec![Construct::Leaf(close)], span)?);
    Ok(constructs)
}

/// `catch (E e)` is one test. It can set `e` on both outcomes, since no other code sees that.
fn handler<'t>(reader: &mut Reader<'t>, clause: Node<'t>, read_block: ReadBlock) -> Result<Handler, Diagnostic> {
    let tokens = tokens_and_parts(clause);
    let span = reader.span(clause).to(reader.span(tokens[tokens.len() - 2]));
    let name = field(parts(clause)[0], "name");
    reader.scopes.enter();
    let variable = reader.scopes.declare_local(reader.text(name));
    let store = tree(ExprKind::Bind, reader.span(name), shapes::leaf(reader, ExprKind::Variable(variable), name));
    let test = reader.leaf(span, tree(ExprKind::Test(JumpsWhen::True), span, store), Control::Next)?;
    let body = read_block(reader, field(clause, "body"))?;
    reader.scopes.leave();
    Ok(Handler { test: Some(test), body })
}
