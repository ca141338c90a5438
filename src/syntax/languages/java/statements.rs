//! The statements that Java does not share with C.

use tree_sitter::Node;

use super::closures::captured_by;
use super::exceptions;
use super::expressions::refuse_patterns;
use crate::ir::structured::{Construct, Leaves};
use crate::ir::{BinaryOp, Command, Diagnostic, ExprKind};
use crate::syntax::languages::curly::{self, CaseNodes, CurlyLanguage};
use crate::syntax::languages::nodes::{field, fields, parts};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::shapes;
use crate::syntax::languages::steps::{PURE, Step, tree, value};

pub struct Java;

impl CurlyLanguage for Java {
    fn own_statement<'t>(
        &self,
        reader: &mut Reader<'t>,
        node: Node<'t>,
        out: &mut Vec<Construct>,
    ) -> Result<(), Diagnostic> {
        let construct = match node.kind() {
            "local_variable_declaration" => return declaration(reader, node, out),
            "enhanced_for_statement" => return for_each(reader, node, out),
            "synchronized_statement" => return synchronized(reader, node, out),
            "switch_expression" => switch(reader, node),
            "throw_statement" => curly::leave(reader, node, Command::Throw),
            "labeled_statement" => labelled(reader, node),
            "assert_statement" => assertion(reader, node),
            "explicit_constructor_invocation" => constructor_call(reader, node),
            "try_statement" | "try_with_resources_statement" => {
                return exceptions::try_statement(reader, node, block, out);
            }
            _ if is_type_declaration(node) => {
                let (name, captured) = (reader.text(field(node, "name")), captured_by(reader, node));
                reader.local_classes.insert(name, captured);
                return Ok(());
            }
            _ => Err(reader.refuse_kind(node)),
        };
        out.push(construct?);
        Ok(())
    }

    fn never_returns(&self, reader: &Reader, expression: Node) -> bool {
        let text_of = |name: &str| expression.child_by_field_name(name).map(|part| reader.text(part));
        expression.kind() == "method_invocation"
            && text_of("object") == Some("System")
            && text_of("name") == Some("exit")
    }
}

fn block<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    curly::body(reader, &Java, node)
}

pub fn is_type_declaration(node: Node) -> bool {
    let kind = node.kind().strip_suffix("_declaration");
    matches!(kind, Some("class" | "interface" | "enum" | "record" | "annotation_type"))
}

fn declaration<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    for (position, declarator) in fields(node, "declarator").into_iter().enumerate() {
        let name = field(declarator, "name");
        let variable = reader.scopes.declare_local(reader.text(name));
        if let Some(initial) = declarator.child_by_field_name("value") {
            let span = curly::declarator_span(reader, node, declarator, position);
            let mut sides = shapes::leaf(reader, ExprKind::Variable(variable), name);
            sides.push(value(initial));
            out.push(reader.plain(span, tree(ExprKind::Assign, span, sides))?);
        }
    }
    Ok(())
}

fn for_each<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let test = reader.start_iterating(node, field(node, "value"), out)?;
    let name = field(node, "name");
    reader.scopes.enter();
    let variable = reader.scopes.declare_local(reader.text(name));
    let store = tree(ExprKind::Bind, reader.span(name), shapes::leaf(reader, ExprKind::Variable(variable), name));
    let mut body = vec![reader.next_item(reader.span(name), store)?];
    body.extend(curly::body(reader, &Java, field(node, "body"))?);
    reader.scopes.leave();
    out.push(Construct::plain_loop(test, body, Leaves::NONE));
    Ok(())
}

fn synchronized<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let lock = parts(node)[0];
    let header = reader.span(node).to(reader.span(lock));
    out.push(reader.plain(header, tree(PURE, header, [value(lock)]))?);
    out.extend(curly::body(reader, &Java, field(node, "body"))?);
    Ok(())
}

fn labelled<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let name = reader.text(parts(node)[0]).into();
    let statements = parts(node).split_off(1);
    let body = reader.nested(node, |reader| curly::sequence(reader, &Java, &statements))?;
    Ok(Construct::Named { name, body })
}

/// Assertions may be switched off, so a write in one may be skipped.
fn assertion<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let span = curly::without_semicolon(reader, node);
    let mut sides = vec![Step::Leaf(ExprKind::Boolean(true), span)];
    sides.extend(tree(ExprKind::Command(Command::Assert), span, parts(node).into_iter().map(value)));
    reader.plain(span, tree(ExprKind::Binary(BinaryOp::And), span, sides))
}

fn constructor_call<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let span = curly::without_semicolon(reader, node);
    reader.unseen.reads_memory = true;
    reader.plain(span, tree(PURE, span, parts(node).into_iter().map(value)))
}

fn switch<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let mut cases = Vec::new();
    for group in parts(field(node, "body")) {
        // `case 1 -> …` does not fall through.
        let mut case =
            CaseNodes { labels: Vec::new(), statements: Vec::new(), falls_through: group.kind() != "switch_rule" };
        for part in parts(group) {
            if part.kind() == "switch_label" {
                refuse_patterns(reader, part)?;
                case.labels.push(reader.span(part));
            } else {
                case.statements.push(part);
            }
        }
        cases.push(case);
    }
    curly::switch(reader, &Java, node, cases)
}
