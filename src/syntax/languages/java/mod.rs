//! Java: the classes of a file, their fields and their methods.

mod closures;
mod exceptions;
mod expressions;
mod statements;

use tree_sitter::Node;

use super::curly;
use super::names::FunctionName;
use super::nodes::{Children, field, fields, parts, walk};
use super::parsed::Parsed;
use super::reader::{Outer, Reader};
use crate::ir::structured::Construct;
use crate::ir::{Diagnostic, Span, VarId};
use crate::syntax::context::Context;
use statements::{Java, is_type_declaration};

pub fn read<'t>(parsed: &'t Parsed<'t>, context: &'t mut Context) -> Reader<'t> {
    let (methods, mut outer) = survey(parsed);
    let mut loose = parts(parsed.root());
    loose.retain(|&node| !is_type_declaration(node) && !is_heading(node));
    // Beside methods, a declaration makes a field. Without any, it is a statement like the rest.
    if !methods.is_empty() {
        for declaration in loose.extract_if(.., |node| node.kind() == "local_variable_declaration") {
            declare_fields(parsed, declaration, &mut outer);
        }
    }
    let mut reader = Reader::new(parsed, outer, expressions::expand, context);
    for (name, method) in methods {
        reader.add_function(name, method, |reader| function(reader, method));
    }
    reader.add_loose_statements(|reader| curly::sequence(reader, &Java, &loose));
    reader
}

fn is_heading(node: Node) -> bool {
    matches!(node.kind(), "package_declaration" | "import_declaration" | "module_declaration" | "method_declaration")
}

/// Finds all that has a body to run, and the fields and types of all classes together.
fn survey<'t>(parsed: &'t Parsed<'t>) -> (Vec<(FunctionName, Node<'t>)>, Outer<'t>) {
    let mut methods = Vec::new();
    let mut outer = Outer::default();
    // The classes around the node being visited, each with its end.
    let mut classes: Vec<(&str, usize)> = Vec::new();
    walk(parsed.root(), |visit| {
        let node = visit.node;
        while classes.pop_if(|(_, end)| *end <= node.start_byte()).is_some() {}
        let name = || node.child_by_field_name("name").map_or("initializer", |name| parsed.text_of(name));
        let is_initializer = node.kind() == "block"
            && visit.parent.is_some_and(|parent| matches!(parent.kind(), "class_body" | "static_initializer"));
        match node.kind() {
            "field_declaration" | "constant_declaration" => declare_fields(parsed, node, &mut outer),
            "enum_constant" => outer.others.extend([name()]),
            _ if is_type_declaration(node) => {
                outer.is_complete = true;
                outer.others.insert(name());
                classes.push((name(), node.end_byte()));
            }
            kind if is_initializer
                || (kind.ends_with("_declaration")
                    && node.child_by_field_name("body").is_some()
                    && kind != "module_declaration") =>
            {
                let owner = classes.last().map(|&(class, _)| class.to_owned());
                methods.push((FunctionName { name: name().to_owned(), owner }, node));
            }
            _ => {}
        }
        Children::Visit
    });
    (methods, outer)
}

fn declare_fields<'t>(parsed: &'t Parsed<'t>, declaration: Node<'t>, outer: &mut Outer<'t>) {
    let modifiers = match declaration.named_child(0) {
        Some(first) if first.kind() == "modifiers" => parsed.text_of(first),
        _ => "",
    };
    let has = |modifier: &str| modifiers.split_whitespace().any(|word| word == modifier);
    let is_constant = declaration.kind() == "constant_declaration" || (has("static") && has("final"));
    for name in fields(declaration, "declarator").into_iter().filter_map(|each| each.child_by_field_name("name")) {
        let names = if is_constant { &mut outer.others } else { &mut outer.variables };
        names.insert(parsed.text_of(name));
    }
}

fn function<'t>(reader: &mut Reader<'t>, method: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    // A compact constructor has the parameters of its record, and stores them when it ends.
    let is_compact = method.kind() == "compact_constructor_declaration";
    let header = if is_compact { method.parent().and_then(|body| body.parent()).unwrap_or(method) } else { method };
    for parameter in header.child_by_field_name("parameters").map(parts).unwrap_or_default() {
        // The name of `int... rest` is in a declarator of its own.
        let declarator = if parameter.kind() == "spread_parameter" { parts(parameter).pop() } else { Some(parameter) };
        if let Some(name) = declarator.and_then(|declarator| declarator.child_by_field_name("name")) {
            reader.scopes.declare_parameter(reader.text(name));
        }
    }
    let body = if method.kind() == "block" { method } else { field(method, "body") };
    let parameters: Vec<VarId> = (0..reader.scopes.variables.len()).map(VarId::new).collect();
    let mut constructs = curly::sequence(reader, &Java, &parts(body))?;
    if is_compact {
        reader.unseen.reads = parameters;
        let closer = Span::new(body.end_byte() - 1, body.end_byte());
        constructs.push(Construct::Leaf(reader.unwritten("store the fields", closer)?));
    }
    Ok(constructs)
}
