//! Python's statements.

use tree_sitter::Node;

use super::{bindings, expressions};
use crate::ir::structured::{Arm, Construct, Control, Leaves};
use crate::ir::{BinaryOp, Command, Diagnostic, ExprKind, Jump, Span};
use crate::syntax::languages::nodes::{Children, field, fields, is_among, parts, walk, without_brackets};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::steps::{PURE, Step, Steps, Usage, WITH_EFFECT, tree, value};
use crate::syntax::languages::{conditions, shapes};

pub fn sequence<'t>(reader: &mut Reader<'t>, block: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    let mut constructs = Vec::new();
    for node in parts(block) {
        statement(reader, node, &mut constructs)?;
    }
    Ok(constructs)
}

/// The block in the field `name` of `node`.
fn body<'t>(reader: &mut Reader<'t>, node: Node<'t>, name: &str) -> Result<Vec<Construct>, Diagnostic> {
    reader.nested(node, |reader| sequence(reader, field(node, name)))
}

fn statement<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let span = reader.span(node);
    let command = |reader: &Reader, command: Command| shapes::of_parts(reader, ExprKind::Command(command), node);
    let (steps, control) = match node.kind() {
        "expression_statement" => match expression_statement(reader, node) {
            Some(simple) => simple,
            None => return Ok(()),
        },
        "return_statement" => (command(reader, Command::Return), Control::Leave),
        "raise_statement" => (command(reader, Command::Throw), Control::Leave),
        "pass_statement" => (command(reader, Command::Skip), Control::Next),
        "print_statement" => (command(reader, Command::Print), Control::Next),
        "assert_statement" => {
            let always_fails = is_among(reader.text(parts(node)[0]), "False 0");
            // The message is worked out only if the test fails.
            let checked = if parts(node).len() == 2 {
                shapes::of_parts(reader, ExprKind::Binary(BinaryOp::Or), node)
            } else {
                parts(node).into_iter().map(value).collect()
            };
            (
                tree(ExprKind::Command(Command::Assert), span, checked),
                if always_fails { Control::Leave } else { Control::Next },
            )
        }
        // Deleting a name that is not set is an error, so it counts as a read.
        "delete_statement" => (shapes::operation(reader, WITH_EFFECT, node), Control::Next),
        "break_statement" => (vec![Step::Leaf(ExprKind::Jump(Jump::Break), span)], Control::Break),
        "continue_statement" => (vec![Step::Leaf(ExprKind::Jump(Jump::Continue), span)], Control::Continue),
        // Inside a function, an import sets local variables.
        "import_statement" | "import_from_statement" if !reader.is_loose => {
            let names = bindings::imported_names(node).into_iter();
            (tree(WITH_EFFECT, span, names.flat_map(|name| expressions::stores(reader, name))), Control::Next)
        }
        _ => return compound_statement(reader, node, out),
    };
    out.push(Construct::Leaf(reader.leaf(span, steps, control)?));
    Ok(())
}

/// The recipe for an expression that is a statement. A docstring has none, nor has an annotation without a value.
fn expression_statement<'t>(reader: &Reader, node: Node<'t>) -> Option<(Steps<'t>, Control)> {
    let [only] = parts(node)[..] else { return Some((shapes::of_parts(reader, ExprKind::Tuple, node), Control::Next)) };
    let is_docstring = only.kind() == "string" && parts(only).iter().all(|part| part.kind() != "interpolation");
    if is_docstring || (only.kind() == "assignment" && only.child_by_field_name("right").is_none()) {
        return None;
    }
    let callee = only.child_by_field_name("function").map_or("", |callee| reader.text(callee));
    let is_builtin = reader.scopes.find(callee).is_none() && !reader.outer.others.contains(callee);
    let control = if is_builtin && is_among(callee, "exit quit") { Control::Leave } else { Control::Next };
    Some((vec![Step::Visit(only, Usage::Discarded)], control))
}

fn compound_statement<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let construct = match node.kind() {
        "if_statement" => conditional(reader, node),
        "while_statement" => while_loop(reader, node),
        "for_statement" => for_loop(reader, node, out),
        "with_statement" => {
            out.push(with_header(reader, node)?);
            return body(reader, node, "body").map(|body| out.extend(body));
        }
        "function_definition" | "class_definition" | "decorated_definition" => {
            return definition(reader, node).map(|block| out.extend(block));
        }
        "import_statement"
        | "import_from_statement"
        | "future_import_statement"
        | "global_statement"
        | "nonlocal_statement" => return Ok(()),
        "try_statement" => Err(reader.refuse(node, "`try`")),
        "match_statement" => Err(reader.refuse(node, "`match`")),
        _ => Err(reader.refuse_kind(node)),
    };
    out.push(construct?);
    Ok(())
}

fn while_loop<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let test = conditions::test(reader, field(node, "condition"))?;
    let body = body(reader, node, "body")?;
    Ok(Construct::Loop { test, body, step: Leaves::NONE, otherwise: loop_else(reader, node)? })
}

/// Returns the loop, and adds to `out` the block that comes before it.
fn for_loop<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<Construct, Diagnostic> {
    let test = reader.start_iterating(node, field(node, "right"), out)?;
    let target = field(node, "left");
    let mut whole_body = vec![reader.next_item(reader.span(target), expressions::stores(reader, target))?];
    whole_body.extend(body(reader, node, "body")?);
    Ok(Construct::Loop { test, body: whole_body, step: Leaves::NONE, otherwise: loop_else(reader, node)? })
}

fn conditional<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let mut arms = Vec::new();
    let mut otherwise = Vec::new();
    for clause in [vec![node], fields(node, "alternative")].concat() {
        match clause.child_by_field_name("condition") {
            Some(condition) => arms
                .push(Arm { test: conditions::test(reader, condition)?, body: body(reader, clause, "consequence")? }),
            None => otherwise = body(reader, clause, "body")?,
        }
    }
    Ok(Construct::If { arms, otherwise })
}

fn loop_else<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    node.child_by_field_name("alternative").map_or(Ok(Vec::new()), |clause| body(reader, clause, "body"))
}

/// `with a as x, b as y` is one block. Its body follows as plain statements.
fn with_header<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Construct, Diagnostic> {
    let clause = parts(node)[0];
    let mut operands = Vec::new();
    for item in parts(clause) {
        let item = without_brackets(field(item, "value"));
        match item.child_by_field_name("alias") {
            Some(target) => {
                operands.push(value(parts(item)[0]));
                operands.extend(expressions::stores(reader, target));
            }
            None => operands.push(value(item)),
        }
    }
    reader.unseen.reads_memory = true;
    let span = reader.span(node).to(reader.span(clause));
    reader.plain(span, tree(WITH_EFFECT, span, operands))
}

/// A `def` or a `class` makes no block, unless what runs at once reads a variable: a decorator, a default
/// value, or the body of the class. It also makes one if its name is a variable that is assigned elsewhere.
fn definition<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Option<Construct>, Diagnostic> {
    let mut functions = Vec::new();
    walk(node, |visit| {
        if visit.node.kind() != "function_definition" {
            return Children::Visit;
        }
        functions.push(visit.node);
        Children::Skip
    });
    // At the top level, all that a function uses has been marked as shared.
    for function in functions {
        if !reader.is_loose {
            expressions::refuse_captures(reader, function)?;
        }
    }

    let is_function = |node: Node| node.kind() == "function_definition";
    for name in bindings::used_names(node, |visit| visit.field == Some("body") && visit.parent.is_some_and(is_function))
    {
        reader.unseen.reads.extend(reader.scopes.find(reader.text(name)).and_then(Referent::variable));
    }
    let definition = node.child_by_field_name("definition").unwrap_or(node);
    let name = field(definition, "name");
    let sets_a_variable = reader.scopes.find(reader.text(name)).and_then(Referent::variable).is_some();
    if reader.unseen.reads.is_empty() && !sets_a_variable {
        return Ok(None);
    }
    let header = Span::new(definition.start_byte(), name.end_byte());
    Ok(Some(reader.plain(header, tree(PURE, header, expressions::stores(reader, name)))?))
}
