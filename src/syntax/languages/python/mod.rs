//! Python: the functions and methods of a module, and its own statements.

mod bindings;
mod builtins;
mod exceptions;
mod expressions;
mod patterns;
mod statements;

use rustc_hash::FxHashSet;
use tree_sitter::Node;

use super::names::FunctionName;
use super::nodes::{Children, field, find, walk};
use super::parsed::Parsed;
use super::reader::{Outer, Reader};
use super::scopes::Referent;
use crate::ir::Diagnostic;
use crate::ir::structured::Construct;
use crate::syntax::context::Context;
use bindings::Bindings;

pub fn read<'t>(parsed: &'t Parsed<'t>, context: &'t mut Context) -> Reader<'t> {
    let module = Bindings::of(parsed, parsed.root());
    let mut outer = Outer { variables: module.assigned.iter().copied().collect(), ..Outer::default() };
    outer.others.extend(module.imported.iter().chain(&module.defined));
    outer.is_complete = find(parsed.root(), |visit| visit.node.kind() == "wildcard_import").is_some();
    outer.swallowers = exceptions::swallowers(parsed);
    let mut reader = Reader::new(parsed, outer, expressions::expand, context);
    for (name, definition) in definitions(parsed) {
        reader.add_function(name, definition, |reader| function(reader, definition));
    }
    reader.add_loose_statements(|reader| {
        let shared = used_by_functions(reader.parsed);
        for &name in &module.assigned {
            let variable = reader.scopes.declare_local(name);
            let variable = reader.scopes.get_mut(variable);
            variable.is_shared = shared.contains(name);
            variable.is_preset = reader.outer.is_complete || name.starts_with("__");
            variable.may_be_aliased = module.aliased.contains(name);
            // Other files may import the names of one that defines something.
            variable.keeps_stores = !module.defined.is_empty() || module.assigned.contains("__all__");
        }
        statements::sequence(reader, parsed.root())
    });
    reader
}

/// The functions of the module, at any depth.
fn definitions<'t>(parsed: &'t Parsed<'t>) -> Vec<(FunctionName, Node<'t>)> {
    let mut definitions = Vec::new();
    // The classes and functions around the node being visited, each with its end.
    let mut owners: Vec<(&str, usize)> = Vec::new();
    walk(parsed.root(), |visit| {
        let node = visit.node;
        if matches!(node.kind(), "function_definition" | "class_definition") {
            while owners.pop_if(|(_, end)| *end <= node.start_byte()).is_some() {}
            let name = node.child_by_field_name("name").map_or("?", |name| parsed.text_of(name));
            if node.kind() == "function_definition" {
                let owner = owners.last().map(|&(owner, _)| owner.to_owned());
                definitions.push((FunctionName { name: name.to_owned(), owner }, node));
            }
            owners.push((name, node.end_byte()));
        }
        Children::Visit
    });
    definitions
}

/// The names that code which runs later may take from the module.
fn used_by_functions<'t>(parsed: &'t Parsed<'t>) -> FxHashSet<&'t str> {
    let mut used = FxHashSet::default();
    walk(parsed.root(), |visit| {
        let node = visit.node;
        let runs_later = match node.kind() {
            "function_definition" | "lambda" => true,
            "generator_expression" => !builtins::is_used_at_once(parsed, visit),
            _ => false,
        };
        // The keyword `lambda` is a node of that kind too.
        if !runs_later || !node.is_named() {
            return Children::Visit;
        }
        used.extend(bindings::free_names(parsed, node).into_iter().map(|name| parsed.text_of(name)));
        Children::Skip
    });
    used
}

/// A name that a function binds anywhere is local in all of it.
fn function<'t>(reader: &mut Reader<'t>, definition: Node<'t>) -> Result<Vec<Construct>, Diagnostic> {
    let body = field(definition, "body");
    let bindings = Bindings::of(reader.parsed, body);
    for name in bindings::parameters(definition) {
        reader.scopes.declare_parameter(reader.text(name));
    }
    for &name in &bindings.outer {
        let variable = reader.scopes.global(name);
        reader.scopes.declare(name, Referent::Variable(variable));
    }
    for &name in bindings.assigned.iter().chain(&bindings.imported) {
        if reader.scopes.find(name).is_none() {
            let variable = reader.scopes.declare_local(name);
            reader.scopes.get_mut(variable).may_be_aliased = bindings.aliased.contains(name);
        }
    }
    for &name in &bindings.defined {
        if reader.scopes.find(name).is_none() {
            reader.scopes.declare(name, Referent::NoVariable);
        }
    }
    statements::sequence(reader, body)
}
