//! Python's statements.

use tree_sitter::Node;

use super::{bindings, exceptions, expressions, patterns};
use crate::ir::structured::{Arm, Construct, Control, Leaves};
use crate::ir::{BinaryOp, Command, Diagnostic, ExprKind, Jump, Span};
use crate::syntax::languages::nodes::{Children, NodeVisit, field, fields, is_among, parts, walk};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::steps::{PURE, Step, Steps, Usage, WITH_EFFECT, tree, value};
use crate::syntax::languages::{conditions, shapes};

const ENDINGS: &str = "sys.exit os._exit os.abort parser.error parser.exit self.fail";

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

fn inner_block<'t>(reader: &mut Reader<'t>, block: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    reader.nested(block, |reader| sequence(reader, block))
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
        // The grammar takes the store `type(x).a = b` for an alias.
        "type_alias_statement" if reader.text(node)["type".len()..].trim_start().starts_with('(') => {
            reader.unseen.reads_memory = true;
            let names = bindings::used_names(node, |_| false).into_iter();
            (tree(WITH_EFFECT, span, names.map(|name| Step::Visit(name, Usage::Base))), Control::Next)
        }
        "import_statement" | "import_from_statement" if !reader.is_loose || imports_a_variable(reader, node) => {
            let names = bindings::imported_names(node).into_iter();
            (tree(WITH_EFFECT, span, names.flat_map(|name| expressions::stores(reader, name))), Control::Next)
        }
        _ => return compound_statement(reader, node, out),
    };
    let leaf = reader.leaf(span, steps, control)?;
    // The bytecode goes on after these, and so does the graph.
    let callee = reader.text(node).split('(').next().unwrap_or("");
    reader.file.leaves[leaf].statement.hides_paths = is_among(callee, ENDINGS);
    out.push(Construct::Leaf(leaf));
    Ok(())
}

/// In a function every import sets variables, and in a module only one whose name is assigned too.
fn imports_a_variable(reader: &Reader, import: Node) -> bool {
    bindings::imported_names(import).into_iter().any(|name| reader.scopes.find(reader.text(name)).is_some())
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
        "with_statement" => return exceptions::with_statement(reader, node, inner_block, out),
        "function_definition" | "class_definition" | "decorated_definition" => {
            return definition(reader, node).map(|block| out.extend(block));
        }
        "import_statement"
        | "import_from_statement"
        | "future_import_statement"
        | "global_statement"
        | "nonlocal_statement" => return Ok(()),
        "try_statement" => return exceptions::try_statement(reader, node, inner_block, out),
        "match_statement" => patterns::match_statement(reader, node, inner_block, out),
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

/// A `def` or a `class` makes no block, unless what runs at once may read a variable: a decorator, a default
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
            expressions::note_captures(reader, function);
        }
    }

    let runs_later = |visit: NodeVisit| {
        visit.field == Some("body") && visit.parent.is_some_and(|parent| parent.kind() == "function_definition")
    };
    for name in bindings::used_names(node, runs_later) {
        reader.unseen.reads.extend(reader.scopes.find(reader.text(name)).and_then(Referent::variable));
    }
    let definition = node.child_by_field_name("definition").unwrap_or(node);
    // A class may mean its own attribute by such a name, so none of them is called unset.
    for &variable in reader.unseen.reads.iter().filter(|_| definition.kind() == "class_definition") {
        reader.scopes.get_mut(variable).is_preset = true;
    }
    let name = field(definition, "name");
    let sets_a_variable = reader.scopes.find(reader.text(name)).and_then(Referent::variable).is_some();
    let mut calls = false;
    walk(node, |visit| {
        calls |= matches!(visit.node.kind(), "call" | "decorator");
        if runs_later(visit) { Children::Skip } else { Children::Visit }
    });
    let may_run_a_closure = calls && reader.scopes.variables.values().any(|variable| variable.escapes);
    if reader.unseen.reads.is_empty() && !sets_a_variable && !may_run_a_closure {
        return Ok(None);
    }
    reader.unseen.reads_memory = calls;
    let header = Span::new(definition.start_byte(), name.end_byte());
    let kind = if calls { WITH_EFFECT } else { PURE };
    Ok(Some(reader.plain(header, tree(kind, header, expressions::stores(reader, name)))?))
}
