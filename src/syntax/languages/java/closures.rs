//! Java's lambdas and inner classes. They may use only variables that never change, and copy those when they are made.

use rustc_hash::FxHashMap;
use tree_sitter::Node;

use crate::ir::VarId;
use crate::syntax::languages::nodes::{Children, NodeVisit, fields, is_among, parts, walk};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;

/// A name that is declared in one of these ends with it.
const SCOPES: &str = "block class_body lambda_expression method_declaration constructor_declaration constructor_body \
    for_statement enhanced_for_statement catch_clause switch_block try_with_resources_statement";

pub fn note_captures(reader: &mut Reader, closure: Node) {
    let captured = captured_by(reader, closure);
    reader.unseen.reads.extend(captured);
}

/// Making an object of a class that the method declares copies what that class uses.
pub fn note_local_class(reader: &mut Reader, class: Option<Node>) {
    let name = class.and_then(|class| reader.text(class).split('<').next()).unwrap_or("");
    reader.unseen.reads.extend(reader.local_classes.get(name.trim()).into_iter().flatten());
}

pub fn captured_by(reader: &Reader, closure: Node) -> Vec<VarId> {
    let mut captured = Vec::new();
    // Each name that the closure declares itself hides the method's up to this offset.
    let mut hidden_until: FxHashMap<&str, usize> = FxHashMap::default();
    let mut scope_ends = vec![closure.end_byte()];
    walk(closure, |NodeVisit { node, parent, field }| {
        while scope_ends.len() > 1 && scope_ends.pop_if(|end| *end <= node.start_byte()).is_some() {}
        if is_among(node.kind(), SCOPES) {
            scope_ends.push(node.end_byte());
        }
        let mut declare = |name: Node| {
            let until = hidden_until.entry(reader.text(name)).or_default();
            *until = scope_ends[scope_ends.len() - 1].max(*until);
        };
        let parent = parent.map_or("", |parent| parent.kind());
        let is_member = field == Some("field") || (field == Some("name") && parent.starts_with("method_"));
        match node.kind() {
            // A field hides a variable also above its declaration.
            "class_body" => {
                let declarators = parts(node).into_iter().flat_map(|member| fields(member, "declarator"));
                declarators.flat_map(|declarator| fields(declarator, "name")).for_each(declare);
            }
            "identifier" if is_member => {}
            "identifier" if matches!(field, Some("name" | "parameters")) || parent == "inferred_parameters" => {
                declare(node)
            }
            "identifier" | "type_identifier" => {
                let name = reader.text(node);
                if hidden_until.get(name).is_none_or(|&until| until <= node.start_byte()) {
                    captured.extend(reader.scopes.find(name).and_then(Referent::variable));
                }
                captured.extend(reader.local_classes.get(name).into_iter().flatten());
            }
            _ => {}
        }
        Children::Visit
    });
    captured.sort_unstable();
    captured.dedup();
    captured
}
