//! Which names a body binds, and which it takes from outside.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use tree_sitter::Node;

use crate::syntax::languages::nodes::{Children, NodeVisit, fields, is_among, parts, walk};
use crate::syntax::languages::parsed::Parsed;

type NameSet<'t> = IndexSet<&'t str, FxBuildHasher>;

#[derive(Default)]
pub struct Bindings<'t> {
    pub assigned: NameSet<'t>,
    /// These are given something other than a literal or the result of an operator, which would be new.
    pub aliased: NameSet<'t>,
    pub imported: NameSet<'t>,
    /// The names that a `def` or a `class` binds.
    pub defined: NameSet<'t>,
    /// The names that a `global` or a `nonlocal` lists.
    pub outer: NameSet<'t>,
}

impl<'t> Bindings<'t> {
    /// Finds what `body` binds, without looking into the functions and classes inside it.
    pub fn of(parsed: &'t Parsed<'t>, body: Node<'t>) -> Self {
        let mut bindings = Self::default();
        let texts = |nodes: Vec<Node<'t>>| {
            nodes.into_iter().filter(|node| node.kind() == "identifier").map(|node| parsed.text_of(node))
        };
        walk(body, |NodeVisit { node, parent, .. }| {
            match node.kind() {
                "assignment" | "augmented_assignment" | "for_statement" => {
                    let names: Vec<&str> = texts(fields(node, "left").into_iter().flat_map(places).collect()).collect();
                    let right = node.child_by_field_name("right").map_or("", |right| right.kind());
                    let is_new = node.kind() == "assignment"
                        && is_among(right, "integer float string binary_operator unary_operator");
                    if !is_new && node.kind() != "augmented_assignment" {
                        bindings.aliased.extend(&names);
                    }
                    bindings.assigned.extend(names);
                }
                "as_pattern_target" | "delete_statement" => {
                    bindings.assigned.extend(texts(parts(node).into_iter().flat_map(places).collect()));
                }
                "case_clause" => bindings.assigned.extend(texts(PatternNames::of(node).captured)),
                "named_expression" if parent.is_none_or(|parent| parent.kind() != "interpolation") => {
                    bindings.assigned.extend(texts(fields(node, "name")))
                }
                "import_statement" | "import_from_statement" => bindings.imported.extend(texts(imported_names(node))),
                "global_statement" | "nonlocal_statement" => bindings.outer.extend(texts(parts(node))),
                "function_definition" | "class_definition" => {
                    bindings.defined.extend(texts(fields(node, "name")));
                    return Children::Skip;
                }
                "lambda" => return Children::Skip,
                _ => {}
            }
            Children::Visit
        });
        bindings
    }
}

/// The names in the patterns of a `case`.
#[derive(Default)]
pub struct PatternNames<'t> {
    pub captured: Vec<Node<'t>>,
    /// The `Point` of `Point(x)`, and the `colours` of `colours.RED`.
    pub compared: Vec<Node<'t>>,
}

impl<'t> PatternNames<'t> {
    pub fn of(case: Node<'t>) -> Self {
        let mut names = Self::default();
        for pattern in parts(case).into_iter().filter(|part| part.kind() == "case_pattern") {
            walk(pattern, |NodeVisit { node, parent, .. }| {
                let parent = parent.map_or("", |parent| parent.kind());
                match (node.kind(), &parts(node)[..]) {
                    ("dotted_name", &[only]) if parent != "class_pattern" => names.captured.push(only),
                    ("dotted_name", &[first, ..]) => names.compared.push(first),
                    ("identifier", _) if matches!(parent, "as_pattern" | "splat_pattern") => names.captured.push(node),
                    _ => {}
                }
                Children::Visit
            });
        }
        names
    }
}

/// The names, elements and attributes that a target such as `a, (b[i], *c)` stores to, from left to right.
pub fn places(target: Node<'_>) -> Vec<Node<'_>> {
    let mut places = Vec::new();
    let mut pending = vec![target];
    while let Some(node) = pending.pop() {
        match node.kind() {
            "pattern_list"
            | "tuple_pattern"
            | "list_pattern"
            | "list_splat_pattern"
            | "dictionary_splat_pattern"
            | "expression_list"
            | "tuple"
            | "list"
            | "list_splat"
            | "parenthesized_expression"
            | "as_pattern_target" => {
                pending.extend(parts(node).into_iter().rev());
            }
            _ => places.push(node),
        }
    }
    places
}

/// The names that an import binds: the `a` of `import a.b`, and the `c` of `from a import b as c`.
pub fn imported_names(import: Node<'_>) -> Vec<Node<'_>> {
    let bound = |name| Node::child_by_field_name(&name, "alias").or(name.named_child(0));
    fields(import, "name").into_iter().filter_map(bound).collect()
}

/// The names of the parameters of a `def` or a `lambda`.
pub fn parameters(function: Node<'_>) -> Vec<Node<'_>> {
    let mut names = Vec::new();
    for parameter in function.child_by_field_name("parameters").map(parts).unwrap_or_default() {
        let has_more = matches!(parameter.kind(), "default_parameter" | "typed_parameter" | "typed_default_parameter");
        names.extend(if has_more { parameter.named_child(0) } else { Some(parameter) }.into_iter().flat_map(places));
    }
    names.retain(|name| name.kind() == "identifier");
    names
}

/// The uses of names in a function, a lambda or a generator that it does not bind itself. A name that only
/// a function further in binds is among them, which errs on the safe side.
pub fn free_names<'t>(parsed: &'t Parsed<'t>, closure: Node<'t>) -> Vec<Node<'t>> {
    let mut own: FxHashSet<&str> = parameters(closure).into_iter().map(|name| parsed.text_of(name)).collect();
    let mut scope = closure;
    if closure.kind() == "generator_expression" {
        own.extend(loop_variables(closure).into_iter().map(|name| parsed.text_of(name)));
    } else if let Some(body) = closure.child_by_field_name("body") {
        let bindings = Bindings::of(parsed, body);
        let bound = bindings.assigned.iter().chain(&bindings.imported).chain(&bindings.defined);
        own.extend(bound.filter(|&name| !bindings.outer.contains(name)));
        scope = body;
    }
    // A generator works out its first iterable at once.
    let first_clause = parts(closure).into_iter().find(|part| part.kind() == "for_in_clause");
    let mut names = used_names(scope, |visit| visit.parent.is_some() && visit.parent == first_clause);
    names.retain(|&name| !own.contains(parsed.text_of(name)));
    names
}

/// The names that the `for`s of a comprehension bind.
pub fn loop_variables(comprehension: Node<'_>) -> Vec<Node<'_>> {
    let targets = parts(comprehension)
        .into_iter()
        .filter(|part| part.kind() == "for_in_clause")
        .flat_map(|clause| fields(clause, "left"));
    targets.flat_map(places).filter(|place| place.kind() == "identifier").collect()
}

/// The identifiers under `root` that are no attributes, keywords or names being defined, outside what `skips`.
pub fn used_names<'t>(root: Node<'t>, skips: impl Fn(NodeVisit) -> bool) -> Vec<Node<'t>> {
    let mut names = Vec::new();
    walk(root, |visit| {
        if skips(visit) {
            return Children::Skip;
        }
        let parent = visit.parent.map_or("", |parent| parent.kind());
        // The `x` of `f"{x:=5}"` only looks like a name being defined.
        let is_defined = matches!(visit.field, Some("attribute" | "name")) && parent != "named_expression";
        let is_no_use = is_defined || matches!(parent, "parameters" | "typed_parameter");
        if visit.node.kind() == "identifier" && !is_no_use {
            names.push(visit.node);
        }
        Children::Visit
    });
    names
}
