//! Java's expressions.

use tree_sitter::Node;

use super::closures;
use crate::ir::{BinaryOp, Diagnostic, ExprKind};
use crate::syntax::languages::nodes::{field, is_among, parts};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::shapes;
use crate::syntax::languages::steps::{PURE, Step, Steps, Usage, WITH_EFFECT, tree, value};

pub fn expand<'t>(reader: &mut Reader<'t>, node: Node<'t>, usage: Usage) -> Result<Steps<'t>, Diagnostic> {
    Ok(match node.kind() {
        "identifier" => {
            let referent = referent(reader, node, usage);
            reader.name_leaf(node, referent)
        }
        "string_literal" | "character_literal" => shapes::leaf(reader, ExprKind::Text, node),
        "true" | "false" => shapes::leaf(reader, ExprKind::Boolean(node.kind() == "true"), node),
        "this" => {
            // Joining it to a string calls its `toString`.
            reader.unseen.reads_memory = true;
            shapes::leaf(reader, ExprKind::Name, node)
        }
        "null_literal" | "class_literal" | "super" => shapes::leaf(reader, ExprKind::Name, node),
        kind if kind.ends_with("_literal") => shapes::leaf(reader, ExprKind::Number, node),
        kind if kind.ends_with("_type") || kind.ends_with("type_identifier") || kind.ends_with("annotation") => {
            shapes::leaf(reader, ExprKind::Name, node)
        }
        "dimensions" | "type_arguments" => shapes::leaf(reader, ExprKind::Name, node),
        "parenthesized_expression" => shapes::bracketed(reader, node, usage),
        "binary_expression" => shapes::binary(reader, node),
        "unary_expression" => shapes::unary(reader, node),
        "ternary_expression" => shapes::conditional(reader, node),
        "assignment_expression" => shapes::assignment(reader, node),
        "update_expression" => shapes::step(reader, node, usage),
        "array_access" => shapes::of_parts(reader, ExprKind::Index, node),
        "array_initializer" | "argument_list" => shapes::of_parts(reader, ExprKind::List, node),
        "cast_expression" => cast(reader, node),
        "array_creation_expression" | "dimensions_expr" => shapes::of_parts(reader, PURE, node),
        "field_access" => field_access(reader, node, usage),
        "method_invocation" => method_call(reader, node),
        "object_creation_expression" | "explicit_constructor_invocation" => {
            reader.unseen.reads_memory = true;
            closures::note_local_class(reader, node.child_by_field_name("type"));
            shapes::of_parts(reader, WITH_EFFECT, node)
        }
        "method_reference" => {
            closures::note_local_class(reader, Some(parts(node)[0]));
            let receiver = Step::Visit(parts(node)[0], Usage::Base);
            tree(PURE, reader.span(node), [receiver, shapes::name(reader, node)])
        }
        "instanceof_expression" => instance_test(reader, node)?,
        "switch_expression" => switch_value(reader, node)?,
        "lambda_expression" | "class_body" => {
            closures::note_captures(reader, node);
            shapes::leaf(reader, ExprKind::Name, node)
        }
        _ => return Err(reader.refuse_kind(node)),
    })
}

fn referent(reader: &mut Reader, node: Node, usage: Usage) -> Referent {
    let name = reader.text(node);
    if let Some(local) = reader.scopes.find(name) {
        return local;
    }
    if reader.outer.variables.contains(name) {
        return Referent::Variable(reader.scopes.global(name));
    }
    // Other files are not read. By custom, the names of their classes and constants start with a capital.
    let is_capitalised = name.starts_with(char::is_uppercase) && name.chars().count() > 1;
    let is_from_library = (is_capitalised && (usage == Usage::Base || reader.outer.is_complete))
        || (usage == Usage::Base && is_among(name, "java javax"));
    if reader.outer.others.contains(name) || usage == Usage::Callee || (is_from_library && !usage.stores()) {
        return Referent::NoVariable;
    }
    reader.undeclared(name)
}

/// `this.x` is the variable `x` of the object. Any other object may be this one, too.
fn field_access<'t>(reader: &mut Reader<'t>, node: Node<'t>, usage: Usage) -> Steps<'t> {
    let (object, member) = (field(node, "object"), field(node, "field"));
    if object.kind() == "this" && member.kind() == "identifier" {
        let variable = reader.scopes.global(reader.text(member));
        return reader.name_leaf(node, Referent::Variable(variable));
    }
    reader.unseen.reads_memory |= usage != Usage::Place;
    shapes::member(reader, node, object, member)
}

fn method_call<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    reader.unseen.reads_memory = true;
    // A method and a variable may have one name.
    let method = field(node, "name");
    let mut operands = vec![shapes::name(reader, method)];
    if let Some(object) = node.child_by_field_name("object") {
        let callee = reader.span(object).to(reader.span(method));
        operands = tree(ExprKind::Field, callee, [Step::Visit(object, Usage::Base), operands[0]]);
    }
    operands.extend(parts(field(node, "arguments")).into_iter().map(value));
    tree(ExprKind::Call, reader.span(node), operands)
}

/// `(a) - b` may be parsed as a cast to the type `a`.
fn cast<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let (type_name, operand) = (field(node, "type"), field(node, "value"));
    if type_name.kind() != "type_identifier" || !reader.text(operand).starts_with(['-', '+']) {
        return shapes::of_parts(reader, PURE, node);
    }
    let referent = referent(reader, type_name, Usage::Value);
    let mut operands = reader.name_leaf(type_name, referent);
    operands.push(value(operand));
    tree(PURE, reader.span(node), operands)
}

/// `o instanceof String s` declares `s`, which Java lets be read only where it is set.
fn instance_test<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Steps<'t>, Diagnostic> {
    if let Some(pattern) = node.child_by_field_name("pattern") {
        return Err(reader.refuse_kind(pattern));
    }
    let mut operands = vec![value(field(node, "left")), shapes::name(reader, field(node, "right"))];
    if let Some(name) = node.child_by_field_name("name") {
        let text = reader.text(name);
        // Where such a variable is in scope depends on the flow, which matters only if it hides a field.
        if reader.outer.variables.contains(text) {
            return Err(reader.refuse(name, "a pattern variable that hides a field"));
        }
        if reader.scopes.find(text).is_none() {
            reader.scopes.declare_local(text);
        }
        operands.extend(tree(ExprKind::Bind, reader.span(name), [Step::Visit(name, Usage::Place)]));
    }
    Ok(tree(PURE, reader.span(node), operands))
}

/// A `switch` that gives a value is one expression, in which each arm may be skipped.
fn switch_value<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Steps<'t>, Diagnostic> {
    let mut operands = vec![value(field(node, "condition"))];
    for rule in parts(field(node, "body")) {
        match parts(rule)[..] {
            [label, arm] if rule.kind() == "switch_rule" && arm.kind() != "block" => {
                refuse_patterns(reader, label)?;
                let sides = [shapes::name(reader, label), value(parts(arm)[0])];
                operands.extend(tree(ExprKind::Binary(BinaryOp::And), reader.span(rule), sides));
            }
            _ => return Err(reader.refuse(node, "statements inside a `switch` that gives a value")),
        }
    }
    Ok(tree(WITH_EFFECT, reader.span(node), operands))
}

pub fn refuse_patterns(reader: &Reader, label: Node) -> Result<(), Diagnostic> {
    match parts(label).into_iter().find(|part| matches!(part.kind(), "pattern" | "guard")) {
        Some(pattern) => Err(reader.refuse(pattern, "a pattern in a `switch`")),
        None => Ok(()),
    }
}
