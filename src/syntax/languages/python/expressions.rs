//! Python's expressions, and its assignments.

use tree_sitter::Node;

use super::{bindings, builtins};
use crate::ir::{BinaryOp, Diagnostic, ExprKind, Span, UnaryOp, quoted};
use crate::syntax::languages::nodes::{field, fields, find, is_among, parts, tokens_and_parts};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::shapes;
use crate::syntax::languages::steps::{PURE, Step, Steps, Usage, WITH_EFFECT, tree, value};

pub fn expand<'t>(reader: &mut Reader<'t>, node: Node<'t>, usage: Usage) -> Result<Steps<'t>, Diagnostic> {
    let span = reader.span(node);
    reader.unseen.reads_memory |= may_run_a_generator(node);
    Ok(match node.kind() {
        "identifier" => {
            let referent = referent(reader, node, usage);
            reader.name_leaf(node, referent)
        }
        "integer" | "float" => shapes::leaf(reader, ExprKind::Number, node),
        "true" | "false" => shapes::leaf(reader, ExprKind::Boolean(node.kind() == "true"), node),
        "none" | "ellipsis" => shapes::leaf(reader, ExprKind::Name, node),
        "string" => string(reader, node),
        "parenthesized_expression" => shapes::bracketed(reader, node, usage),
        "binary_operator" if is_xor_or_and(node) => xor_of_ands(reader, node),
        "binary_operator" | "boolean_operator" => shapes::binary(reader, node),
        "unary_operator" => shapes::unary(reader, node),
        "not_operator" => shapes::of_parts(reader, ExprKind::Unary(UnaryOp::Not), node),
        "comparison_operator" => comparison(reader, node),
        "conditional_expression" => conditional(reader, node),
        "tuple" | "expression_list" | "pattern_list" => shapes::of_parts(reader, ExprKind::Tuple, node),
        "list" => shapes::of_parts(reader, ExprKind::List, node),
        "subscript" => shapes::of_parts(reader, ExprKind::Index, node),
        "attribute" => {
            // It may be a property, which is a call.
            reader.unseen.reads_memory = true;
            shapes::member(reader, node, field(node, "object"), field(node, "attribute"))
        }
        "set"
        | "dictionary"
        | "pair"
        | "slice"
        | "list_splat"
        | "dictionary_splat"
        | "parenthesized_list_splat"
        | "list_splat_pattern"
        | "concatenated_string"
        | "if_clause"
        | "chevron" => shapes::operation(reader, PURE, node),
        "keyword_argument" => tree(
            PURE,
            span,
            [shapes::name(reader, field(node, "name")), Step::Visit(field(node, "value"), Usage::Argument)],
        ),
        // Any other code may run before they return.
        "await" | "yield" => {
            reader.unseen.reads_memory = true;
            shapes::operation(reader, WITH_EFFECT, node)
        }
        "call" => call(reader, node)?,
        "assignment" => assignment(reader, node)?,
        "augmented_assignment" => augmented_assignment(reader, node),
        "named_expression" => named(reader, node, span, vec![value(field(node, "value"))]),
        "list_comprehension" | "set_comprehension" | "dictionary_comprehension" => comprehension(reader, node),
        "generator_expression" => {
            note_captures(reader, node);
            comprehension(reader, node)
        }
        "lambda" => lambda(reader, node),
        _ => return Err(reader.refuse_kind(node)),
    })
}

/// Taking something apart, or looking through it, runs whatever generator it is.
fn may_run_a_generator(node: Node) -> bool {
    match node.kind() {
        "list_splat" | "parenthesized_list_splat" | "augmented_assignment" => true,
        "comparison_operator" => tokens_and_parts(node).iter().any(|token| matches!(token.kind(), "in" | "not in")),
        "assignment" => {
            let target = field(node, "left");
            matches!(target.kind(), "pattern_list" | "tuple_pattern" | "list_pattern")
                || fields(target, "subscript").iter().any(|index| index.kind() == "slice")
        }
        kind => kind.ends_with("_comprehension"),
    }
}

fn referent(reader: &mut Reader, node: Node, usage: Usage) -> Referent {
    let name = reader.text(node);
    if let Some(local) = reader.scopes.find(name) {
        local
    } else if reader.outer.variables.contains(name) {
        Referent::Variable(reader.scopes.global(name))
    } else if reader.outer.others.contains(name)
        || builtins::is_no_variable(name, usage)
        || (!reader.is_loose && builtins::is_function(name))
    {
        Referent::NoVariable
    } else if reader.outer.is_complete {
        // It may come from an `import *`.
        Referent::Variable(reader.scopes.global(name))
    } else {
        reader.undeclared(name)
    }
}

fn is_xor_or_and(node: Node) -> bool {
    node.kind() == "binary_operator" && matches!(field(node, "operator").kind(), "^" | "&")
}

/// The grammar binds `^` tighter than `&`, and Python does the opposite. So a run of the two is grouped anew.
fn xor_of_ands<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    let mut groups: Vec<Vec<Node>> = vec![Vec::new()];
    let mut pending = vec![node];
    while let Some(next) = pending.pop() {
        match next.kind() {
            _ if is_xor_or_and(next) => pending.extend(["right", "operator", "left"].map(|name| field(next, name))),
            "^" => groups.push(Vec::new()),
            "&" => {}
            _ => groups.last_mut().expect("there is a first").push(next),
        }
    }
    let up_to = |first: Node, last: Node| reader.span(first).to(reader.span(last));
    let mut steps = vec![Step::Open; groups.len() - 1];
    for (position, group) in groups.iter().enumerate() {
        steps.extend(vec![Step::Open; group.len() - 1]);
        steps.push(value(group[0]));
        for &operand in &group[1..] {
            steps.extend([value(operand), Step::Close(ExprKind::Binary(BinaryOp::BitAnd), up_to(group[0], operand))]);
        }
        if position > 0 {
            steps.push(Step::Close(ExprKind::Binary(BinaryOp::Xor), up_to(groups[0][0], group[group.len() - 1])));
        }
    }
    steps
}

/// In `n := a if c else b`, the grammar ends the assignment at `a`, though it takes the whole.
fn conditional<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let (span, parts) = (reader.span(node), parts(node));
    if parts[0].kind() != "named_expression" {
        return tree(ExprKind::Conditional, span, [parts[1], parts[0], parts[2]].map(value));
    }
    let first = field(parts[0], "value");
    let whole = tree(ExprKind::Conditional, reader.span(first).to(span), [parts[1], first, parts[2]].map(value));
    named(reader, parts[0], span, whole)
}

fn named<'t>(reader: &mut Reader<'t>, node: Node<'t>, span: Span, result: Steps<'t>) -> Steps<'t> {
    // In a comprehension, it may run any number of times.
    reader.unseen.runs_hidden_code |= reader.scopes.open_count() > 1;
    tree(ExprKind::Assign, span, [vec![Step::Visit(field(node, "name"), Usage::Place)], result].concat())
}

/// An f-string reads what stands in its braces, and in the braces of their formats.
fn string<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    let mut operands = shapes::leaf(reader, ExprKind::Text, node);
    let mut pending: Vec<Node> = parts(node).into_iter().rev().collect();
    while let Some(part) = pending.pop() {
        if matches!(part.kind(), "interpolation" | "format_expression") {
            // In `{x:=5}`, the colon starts a format.
            let expression = field(part, "expression");
            let is_format = expression.kind() == "named_expression";
            operands.push(value(if is_format { field(expression, "name") } else { expression }));
            pending.extend(fields(part, "format_specifier").into_iter().flat_map(parts).rev());
        }
    }
    if operands.len() == 1 { operands } else { tree(PURE, reader.span(node), operands) }
}

/// `a < b < c` stops at the first comparison that fails, as `and` does.
fn comparison<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    let span = reader.span(node);
    let tokens = tokens_and_parts(node);
    let step = |&token: &Node<'t>| if token.is_named() { value(token) } else { shapes::name(reader, token) };
    let (first, further) = tokens.split_at(3.min(tokens.len()));
    let mut steps = match shapes::binary_operator(first[1].kind()) {
        Some(operator) => tree(ExprKind::Binary(operator), span, [value(first[0]), value(first[2])]),
        None => tree(PURE, span, first.iter().map(step)),
    };
    if !further.is_empty() {
        steps.extend(tree(PURE, span, further.iter().map(step)));
        steps = tree(ExprKind::Binary(BinaryOp::And), span, steps);
    }
    steps
}

fn call<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Steps<'t>, Diagnostic> {
    let callee = field(node, "function");
    let list = field(node, "arguments");
    let arguments = if list.kind() == "argument_list" { parts(list) } else { vec![list] };
    let name = reader.text(callee);
    let sees_locals = (is_among(name, "locals vars") && arguments.is_empty())
        || (is_among(name, "eval exec") && arguments.len() == 1);
    let is_typed_in =
        name == "eval" && arguments.first().is_some_and(|&first| reader.text(first).starts_with("input("));
    if sees_locals && !is_typed_in && reader.scopes.find(name).is_none() {
        return Err(reader.refuse(node, &format!("{}, which can read any variable", quoted(name))));
    }
    let uses_up_generators = builtins::is_consumer(reader.parsed, callee);
    let mut steps = Vec::new();
    for step in shapes::call(reader, node, callee, arguments) {
        match step {
            Step::Visit(argument, _) if uses_up_generators && argument.kind() == "generator_expression" => {
                steps.extend(comprehension(reader, argument));
            }
            _ => steps.push(step),
        }
    }
    Ok(steps)
}

/// The first iterable is worked out before the comprehension's own scope is entered. All else may be skipped, and runs
/// only after what stands before it, as in a chain of `and`s.
fn comprehension<'t>(reader: &Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let (span, parts) = (reader.span(node), parts(node));
    let mut operands = vec![shapes::name(reader, tokens_and_parts(node)[0])];
    let mut links: Vec<Steps> = Vec::new();
    for &clause in &parts[1..] {
        let mut link = vec![value(clause)];
        if clause.kind() == "for_in_clause" {
            link = fields(clause, "right").into_iter().map(value).collect();
            if links.is_empty() {
                operands.append(&mut link);
                operands.push(Step::EnterScope);
                operands.extend(bindings::loop_variables(node).into_iter().map(|name| Step::Hide(reader.text(name))));
            }
            link.extend(bindings::places(field(clause, "left")).into_iter().map(value));
        }
        links.push(tree(PURE, reader.span(clause), link));
    }
    links.push(vec![value(parts[0])]);
    operands.extend(vec![Step::Open; links.len()]);
    operands.push(Step::Leaf(ExprKind::Boolean(true), span));
    for link in links {
        operands.extend(link);
        operands.push(Step::Close(ExprKind::Binary(BinaryOp::And), span));
    }
    operands.push(Step::LeaveScope);
    tree(PURE, span, operands)
}

/// Only the default values of its parameters are worked out now.
fn lambda<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    note_captures(reader, node);
    let mut operands = shapes::leaf(reader, ExprKind::Name, node);
    for parameter in fields(node, "parameters").into_iter().flat_map(parts) {
        operands.extend(parameter.child_by_field_name("value").map(value));
    }
    tree(PURE, reader.span(node), operands)
}

/// A closure reads its variables when it runs, and that may be at any later time. So they are read where it is
/// made, and become like globals: every call reads them, and they outlive the function.
pub fn note_captures<'t>(reader: &mut Reader<'t>, closure: Node<'t>) {
    for name in bindings::free_names(reader.parsed, closure) {
        if let Some(Referent::Variable(id)) = reader.scopes.find(reader.text(name)) {
            let variable = reader.scopes.get_mut(id);
            // One that is shared and has not escaped is a true global.
            if variable.escapes || !variable.is_shared {
                (variable.escapes, variable.is_shared) = (true, true);
                reader.unseen.reads.push(id);
            }
        }
    }
}

/// Stores to each place of `target` in turn, so that in `i, a[i] = …` the subscript is the new `i`.
pub fn stores<'t>(reader: &Reader, target: Node<'t>) -> Steps<'t> {
    let store = |place: Node<'t>| tree(ExprKind::Bind, reader.span(place), [Step::Visit(place, Usage::Place)]);
    bindings::places(target).into_iter().flat_map(store).collect()
}

/// `a = b = e` has several targets.
fn assignment<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Steps<'t>, Diagnostic> {
    let span = reader.span(node);
    let mut targets = Vec::new();
    let mut right = node;
    while right.kind() == "assignment" {
        targets.push(field(right, "left"));
        right = right.child_by_field_name("right").ok_or_else(|| reader.refuse(right, "an annotation here"))?;
    }
    let is_name = |node: &Node| node.kind() == "identifier";
    let is_list = |target: Node| matches!(target.kind(), "pattern_list" | "tuple_pattern" | "list_pattern");
    let is_simple = |&target: &Node| is_name(&target) || (is_list(target) && parts(target).iter().all(is_name));
    // The value is worked out before the target, which matters if it sets a variable.
    let is_one_place = targets.len() == 1
        && matches!(targets[0].kind(), "attribute" | "subscript")
        && find(right, |visit| visit.node.kind() == "named_expression").is_none();
    if !is_one_place && !targets.iter().all(is_simple) {
        let mut operands = vec![value(right)];
        operands.extend(targets.into_iter().flat_map(|target| stores(reader, target)));
        return Ok(tree(WITH_EFFECT, span, operands));
    }

    let mut steps = Vec::new();
    for &target in &targets {
        steps.push(Step::Open);
        if is_list(target) {
            let names = parts(target).into_iter().map(|name| Step::Visit(name, Usage::Place));
            steps.extend(tree(ExprKind::Tuple, reader.span(target), names));
        } else {
            steps.push(Step::Visit(target, Usage::Place));
        }
    }
    steps.push(value(right));
    steps.extend(targets.iter().map(|_| Step::Close(ExprKind::Assign, span)));
    Ok(steps)
}

/// `xs += ys` changes a list in place, which others may see even if `xs` is never read again.
fn augmented_assignment<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let right = field(node, "right").kind();
    let variable = reader.scopes.find(reader.text(field(node, "left"))).and_then(Referent::variable);
    let may_be_shared = variable.is_some_and(|variable| {
        let variable = reader.scopes.get_mut(variable);
        variable.is_preset || variable.may_be_aliased
    });
    let is_collection = ["list", "set", "dictionary", "tuple"].iter().any(|kind| right.starts_with(kind));
    reader.unseen.has_effect |= is_collection || (may_be_shared && !matches!(right, "integer" | "float"));
    shapes::assignment(reader, node)
}
