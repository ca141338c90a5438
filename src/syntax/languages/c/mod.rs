//! C: what a file declares, and its functions.

mod declarators;
mod expressions;
mod macros;
mod statements;

use tree_sitter::Node;

use super::curly;
use super::implicit_int::whole_name;
use super::names::FunctionName;
use super::nodes::{Children, field, fields, parts, walk};
use super::parsed::Parsed;
use super::reader::{Outer, Reader};
use crate::ir::Diagnostic;
use crate::ir::structured::Construct;
use crate::syntax::context::Context;
use declarators::{Declarator, Shape, has_word};
use statements::C;

pub fn read<'t>(parsed: &'t Parsed<'t>, context: &'t mut Context) -> Reader<'t> {
    let (definitions, outer) = survey(parsed);
    let mut reader = Reader::new(parsed, outer, expressions::expand, context);
    for &definition in &definitions {
        let declarator = definition.child_by_field_name("declarator").map(Declarator::of);
        let name = declarator
            .and_then(|declarator| declarator.name)
            .map_or("?", |name| whole_name(&parsed.code, definition, name));
        reader.add_function(FunctionName { name: name.to_owned(), owner: None }, definition, |reader| {
            function(reader, definition)
        });
    }

    // Beside functions, a declaration makes a global. Without any, it is a statement like the rest.
    let mut loose = parts(parsed.root());
    if !definitions.is_empty() || !loose.iter().any(|&node| is_statement(node) || node.kind() == "declaration") {
        loose.retain(|&node| is_statement(node));
    } else {
        reader.outer.variables.clear();
    }
    reader.add_loose_statements(|reader| curly::sequence(reader, &C, &loose));
    reader
}

pub fn has_globals(parsed: &Parsed) -> bool {
    let (definitions, outer) = survey(parsed);
    !definitions.is_empty() && !outer.variables.is_empty()
}

fn is_statement(node: Node) -> bool {
    node.kind().ends_with("_statement") && node.named_child_count() > 0
}

/// The definitions of functions, and all that is declared outside them. Both sides of an `#if` count.
fn survey<'t>(parsed: &'t Parsed<'t>) -> (Vec<Node<'t>>, Outer<'t>) {
    let mut definitions = Vec::new();
    let mut outer = Outer::default();
    walk(parsed.root(), |visit| {
        let node = visit.node;
        match node.kind() {
            "function_definition" => definitions.push(node),
            "preproc_include" => outer.is_complete = true,
            "preproc_def" | "preproc_function_def" => macros::define(parsed, node, &mut outer),
            "field_declaration" => {
                let arrays =
                    fields(node, "declarator").into_iter().map(Declarator::of).filter(|it| it.shape == Shape::Array);
                outer.array_members.extend(arrays.filter_map(|array| array.name).map(|name| parsed.text_of(name)));
            }
            "enumerator" => outer.others.extend(node.child_by_field_name("name").map(|name| parsed.text_of(name))),
            _ => {}
        }
        if matches!(node.kind(), "function_definition" | "declaration" | "type_definition") {
            declare_outside(parsed, node, &mut outer);
        }
        if node.kind() == "function_definition" || is_statement(node) { Children::Skip } else { Children::Visit }
    });
    (definitions, outer)
}

fn declare_outside<'t>(parsed: &'t Parsed<'t>, declaration: Node<'t>, outer: &mut Outer<'t>) {
    for declarator in fields(declaration, "declarator").into_iter().map(Declarator::of) {
        let Some(name) = declarator.name.map(|name| whole_name(&parsed.code, declaration, name)) else { continue };
        let is_constant = declarator.shape == Shape::Plain && has_word(parsed, declaration, "const");
        if declaration.kind() == "type_definition" || declarator.shape == Shape::Function || is_constant {
            outer.others.insert(name);
        } else {
            outer.variables.insert(name);
        }
        if declarator.shape == Shape::Array {
            outer.arrays.insert(name, declarator.dimensions);
        }
        if has_word(parsed, declaration, "volatile") {
            outer.volatiles.insert(name);
        }
        let header_end =
            declaration.child_by_field_name("body").map_or(declaration.end_byte(), |body| body.start_byte());
        let mut words = parsed.code[declaration.start_byte()..header_end].split(|c: char| !c.is_alphanumeric());
        if declarator.shape == Shape::Function && words.any(|word| word.eq_ignore_ascii_case("noreturn")) {
            outer.never_returning.insert(name);
        }
    }
}

fn function<'t>(reader: &mut Reader<'t>, definition: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    let Some(parameters) = Declarator::of(field(definition, "declarator")).parameters else {
        return Err(reader.refuse(definition, "this header, which is not that of a C function"));
    };
    for parameter in parts(parameters) {
        // In the old style, the list has only the names.
        let declarator = if parameter.kind() == "identifier" {
            Some(parameter)
        } else {
            parameter.child_by_field_name("declarator")
        };
        let name = match (declarator, parameter.child_by_field_name("type")) {
            (Some(declarator), _) => Declarator::of(declarator).name,
            // The grammar takes a name without a type for a type.
            (None, Some(name)) if name.kind() == "type_identifier" => Some(name),
            (None, _) => None,
        };
        if let Some(name) = name {
            reader.scopes.declare_parameter(reader.text(name));
        }
    }
    curly::sequence(reader, &C, &parts(field(definition, "body")))
}
