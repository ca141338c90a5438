//! C's expressions.

use tree_sitter::Node;

use super::macros;
use crate::ir::{BinaryOp, Command, Diagnostic, ExprKind, UnaryOp, VarId};
use crate::syntax::languages::misleading::is_disguised_name;
use crate::syntax::languages::nodes::{Children, field, is_among, parts, walk, without_brackets};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::shapes;
use crate::syntax::languages::steps::{PURE, Step, Steps, Usage, tree, value};

const LIBRARY_CONSTANTS: &str = "NULL EOF stdin stdout stderr INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN DBL_MAX \
    FLT_MAX RAND_MAX EXIT_SUCCESS EXIT_FAILURE M_PI BUFSIZ __func__ __LINE__ __FILE__";
const SCANNERS: &str = "scanf fscanf sscanf scanf_s";

pub fn expand<'t>(reader: &mut Reader<'t>, node: Node<'t>, usage: Usage) -> Result<Steps<'t>, Diagnostic> {
    if matches!(usage, Usage::Value | Usage::Argument) {
        note_inner_array(reader, node);
    }
    Ok(match node.kind() {
        "sizeof_expression" => {
            note_sizes(reader, node);
            shapes::leaf(reader, ExprKind::Name, node)
        }
        "binary_expression" if is_cast_to_unknown_type(reader, node) => unknown_cast(reader, node),
        "identifier" => identifier(reader, node, usage)?,
        "number_literal" if is_disguised_name(reader.text(node)) => identifier(reader, node, usage)?,
        "number_literal" => shapes::leaf(reader, ExprKind::Number, node),
        "string_literal" | "char_literal" | "concatenated_string" => shapes::leaf(reader, ExprKind::Text, node),
        "true" | "false" => shapes::leaf(reader, ExprKind::Boolean(node.kind() == "true"), node),
        // None of these runs what it holds.
        "null"
        | "alignof_expression"
        | "offsetof_expression"
        | "type_descriptor"
        | "field_designator"
        | "field_identifier"
        | "subscript_designator"
        | "subscript_range_designator" => shapes::leaf(reader, ExprKind::Name, node),
        "parenthesized_expression" => shapes::bracketed(reader, node, usage),
        "binary_expression" => shapes::binary(reader, node),
        "unary_expression" => shapes::unary(reader, node),
        "conditional_expression" => shapes::conditional(reader, node),
        "assignment_expression" => {
            note_store(reader, field(node, "left"));
            shapes::assignment(reader, node)
        }
        "update_expression" => {
            note_store(reader, field(node, "argument"));
            shapes::step(reader, node, usage)
        }
        "call_expression" => call(reader, node)?,
        "pointer_expression" if field(node, "operator").kind() == "&" => address(reader, node),
        "pointer_expression" => {
            reader.unseen.reads_memory |= usage != Usage::Place;
            shapes::of_parts(reader, ExprKind::Unary(UnaryOp::Dereference), node)
        }
        "subscript_expression" => {
            let base = field(node, "argument");
            let is_array =
                base.kind() == "identifier" && matches!(referent(reader, base, Usage::Base), Referent::Array(_));
            reader.unseen.reads_memory |= usage != Usage::Place && !is_array;
            tree(ExprKind::Index, reader.span(node), [Step::Visit(base, Usage::Base), value(field(node, "index"))])
        }
        "field_expression" if field(node, "operator").kind() == "." => {
            shapes::member(reader, node, field(node, "argument"), field(node, "field"))
        }
        "field_expression" => {
            reader.unseen.reads_memory |= usage != Usage::Place;
            let base = field(node, "argument");
            let mut operands = tree(ExprKind::Unary(UnaryOp::Dereference), reader.span(base), [value(base)]);
            operands.push(shapes::name(reader, field(node, "field")));
            tree(ExprKind::Field, reader.span(node), operands)
        }
        "cast_expression" => cast(reader, node),
        "initializer_list" => shapes::of_parts(reader, ExprKind::List, node),
        "comma_expression"
        | "initializer_pair"
        | "compound_literal_expression"
        | "extension_expression"
        | "generic_expression" => shapes::of_parts(reader, PURE, node),
        "compound_statement" => return Err(reader.refuse(node, "statements inside an expression")),
        "gnu_asm_expression" => return Err(reader.refuse(node, "inline assembly")),
        _ => return Err(reader.refuse_kind(node)),
    })
}

fn identifier<'t>(reader: &mut Reader<'t>, node: Node<'t>, usage: Usage) -> Result<Steps<'t>, Diagnostic> {
    let referent = referent(reader, node, usage);
    match referent {
        // Anywhere but before `[`, an array's name is its address.
        Referent::Array(array) if usage != Usage::Base => reader.scopes.get_mut(array).escapes = true,
        Referent::NoVariable if reader.outer.macros.contains_key(reader.text(node)) => macros::note_use(reader, node)?,
        _ => {}
    }
    Ok(reader.name_leaf(node, referent))
}

pub fn referent(reader: &mut Reader, node: Node, usage: Usage) -> Referent {
    let name = reader.text(node);
    if let Some(local) = reader.scopes.find(name) {
        return local;
    }
    let outer = &reader.outer;
    if outer.variables.contains(name) {
        let global = reader.scopes.global(name);
        reader.scopes.get_mut(global).keeps_stores |= outer.volatiles.contains(name);
        let Some(&dimensions) = outer.arrays.get(name) else { return Referent::Variable(global) };
        reader.scopes.get_mut(global).dimensions = dimensions;
        return Referent::Array(global);
    }
    // Headers are not read. By custom their constants are in capitals, and their types end in `_t`.
    let is_in_capitals = name.len() > 1 && !name.contains(char::is_lowercase);
    let is_from_header =
        is_among(name, LIBRARY_CONSTANTS) || (outer.is_complete && (is_in_capitals || name.ends_with("_t")));
    if outer.others.contains(name)
        || outer.macros.contains_key(name)
        || usage == Usage::Callee
        || (is_from_header && !usage.stores())
    {
        return Referent::NoVariable;
    }
    reader.undeclared(name)
}

/// The variable that `place` is a part of, as `s` is of `s.a[1]`. With `p[1]` or `p->a` there is none.
fn whole_of(reader: &mut Reader, mut place: Node) -> Option<VarId> {
    let mut is_subscripted = false;
    loop {
        place = without_brackets(place);
        match place.kind() {
            "field_expression" if field(place, "operator").kind() == "." => is_subscripted = false,
            "subscript_expression" => is_subscripted = true,
            "identifier" => {
                return match referent(reader, place, Usage::Place) {
                    Referent::Variable(_) if is_subscripted => None,
                    other => other.variable(),
                };
            }
            _ => return None,
        }
        place = field(place, "argument");
    }
}

/// `s.array` and the row `m[0]` stand for their addresses, as a whole array does.
fn note_inner_array(reader: &mut Reader, node: Node) {
    if !matches!(node.kind(), "field_expression" | "subscript_expression") {
        return;
    }
    let Some(whole) = whole_of(reader, node) else { return };
    let mut base = node;
    let mut subscripts = 0;
    while base.kind() == "subscript_expression" {
        base = field(base, "argument");
        subscripts += 1;
    }
    let is_array = match base.child_by_field_name("field") {
        Some(member) => subscripts == 0 && reader.outer.array_members.contains(reader.text(member)),
        None => subscripts < reader.scopes.get_mut(whole).dimensions,
    };
    reader.scopes.get_mut(whole).escapes |= is_array;
}

/// `sizeof(int[n])` does read `n`.
fn note_sizes(reader: &mut Reader, sizeof: Node) {
    let Some(declarator) = sizeof.child_by_field_name("type").and_then(|it| it.child_by_field_name("declarator"))
    else {
        return;
    };
    walk(declarator, |visit| {
        if visit.node.kind() == "identifier" {
            reader.unseen.reads.extend(reader.scopes.find(reader.text(visit.node)).and_then(Referent::variable));
        }
        Children::Visit
    });
}

/// `(T)&x` and `(T)*p` look like binary operations if `T` comes from a header.
fn is_cast_to_unknown_type(reader: &Reader, node: Node) -> bool {
    let left = field(node, "left");
    if !matches!(field(node, "operator").kind(), "&" | "*")
        || left.kind() != "parenthesized_expression"
        || reader.is_loose
    {
        return false;
    }
    let inner = without_brackets(left);
    let name = reader.text(inner);
    inner.kind() == "identifier"
        && reader.scopes.find(name).and_then(Referent::variable).is_none()
        && !reader.outer.variables.contains(name)
        && !reader.outer.macros.contains_key(name)
}

/// It may still be an operation on a constant, so its operand counts as read too.
fn unknown_cast<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let operand = field(node, "right");
    if field(node, "operator").kind() == "*" {
        reader.unseen.reads_memory = true;
    } else if let Some(whole) = whole_of(reader, operand) {
        reader.scopes.get_mut(whole).escapes = true;
    }
    let operands =
        [shapes::name(reader, field(node, "left")), shapes::name(reader, field(node, "operator")), value(operand)];
    tree(PURE, reader.span(node), operands)
}

/// A macro may skip its arguments, or take their addresses.
fn macro_call<'t>(reader: &mut Reader<'t>, node: Node<'t>, callee: Node<'t>, arguments: Vec<Node<'t>>) -> Steps<'t> {
    reader.unseen.reads_memory = true;
    let takes_addresses = reader.outer.macros[reader.text(callee)].contains(&"&");
    let mut operands = vec![Step::Visit(callee, Usage::Callee)];
    for argument in arguments {
        if takes_addresses && let Some(whole) = whole_of(reader, argument) {
            reader.scopes.get_mut(whole).escapes = true;
        }
        let span = reader.span(argument);
        operands.extend(tree(
            ExprKind::Binary(BinaryOp::And),
            span,
            [Step::Leaf(ExprKind::Boolean(true), span), value(argument)],
        ));
    }
    tree(ExprKind::Call, reader.span(node), operands)
}

fn note_store(reader: &mut Reader, place: Node) {
    if without_brackets(place).kind() != "identifier"
        && let Some(whole) = whole_of(reader, place)
    {
        reader.scopes.get_mut(whole).is_written_in_part = true;
    }
}

fn address<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let place = field(node, "argument");
    if let Some(whole) = whole_of(reader, place) {
        reader.scopes.get_mut(whole).escapes = true;
    }
    tree(ExprKind::Unary(UnaryOp::Address), reader.span(node), [Step::Visit(place, Usage::Place)])
}

fn call<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Result<Steps<'t>, Diagnostic> {
    let callee = field(node, "function");
    let name = reader.text(callee);
    let arguments = parts(field(node, "arguments"));
    if is_among(name, "setjmp _setjmp sigsetjmp") {
        return Err(reader.refuse(node, "`setjmp`, which returns twice"));
    }
    if reader.outer.macros.contains_key(name) {
        return Ok(macro_call(reader, node, callee, arguments));
    }
    // By custom, a name in capitals is a macro from a header, which may assign to its arguments.
    reader.unseen.runs_hidden_code |=
        name.len() > 1 && !name.contains(char::is_lowercase) && !reader.outer.others.contains(name);
    if !is_among(name, SCANNERS) || reader.scopes.find(name).is_some() {
        return Ok(shapes::call(reader, node, callee, arguments));
    }
    // `scanf` writes through its pointers and keeps none of them. It does so after it has read its other arguments.
    reader.unseen.reads_memory = true;
    let mut operands = vec![shapes::name(reader, callee)];
    let mut places = Vec::new();
    for argument in arguments {
        if argument.kind() == "pointer_expression" && field(argument, "operator").kind() == "&" {
            note_store(reader, field(argument, "argument"));
            // A scan that fails leaves the old value.
            if let Some(whole) = whole_of(reader, field(argument, "argument")) {
                reader.scopes.get_mut(whole).keeps_stores = true;
            }
            places.push(Step::Visit(field(argument, "argument"), Usage::Place));
        } else {
            operands.push(Step::Visit(argument, Usage::Base));
        }
    }
    operands.extend(tree(ExprKind::Command(Command::Read), reader.span(node), places));
    Ok(tree(ExprKind::Call, reader.span(node), operands))
}

/// Without the declarations, `(a) - b` and `(a) & b` look like casts to the type `a`.
fn cast<'t>(reader: &mut Reader<'t>, node: Node<'t>) -> Steps<'t> {
    let (type_name, operand) = (field(node, "type"), field(node, "value"));
    let name = reader.text(type_name);
    let is_variable = match reader.scopes.find(name) {
        Some(referent) => referent.variable().is_some(),
        None => reader.outer.variables.contains(name),
    };
    if !is_variable {
        return shapes::of_parts(reader, PURE, node);
    }
    reader.unseen.reads_memory |= operand.kind() == "parenthesized_expression";
    let referent = referent(reader, type_name, Usage::Value);
    let mut operands = reader.name_leaf(type_name, referent);
    operands.extend(if operand.kind() == "pointer_expression" {
        shapes::operation(reader, PURE, operand)
    } else {
        vec![value(operand)]
    });
    tree(PURE, reader.span(node), operands)
}
