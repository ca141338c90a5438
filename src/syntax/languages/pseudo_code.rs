//! Pseudo-code that happens to parse as a real language, with another meaning.
//!
//! To C, `print x;` declares an `x` of the type `print`, and `x <- y;` asks whether `x` is less than `-y`.
//! Nobody means that. A file with such a statement is tried as While first.

use rustc_hash::FxHashSet;
use tree_sitter::Node;

use super::language::RealLanguage;
use super::nodes::{Children, NodeVisit, find, is_among, parts, walk};
use super::parsed::Parsed;

const WHILE_WORDS: &str = "print println write writeln output read readln input havoc assert assume param call \
    var let declare local return ret halt exit jump jmp label goto skip begin end then do not integer real nat";

pub fn may_be_pseudo_code(parsed: &Parsed) -> bool {
    let is_whole_c_file = parsed.language == RealLanguage::C && parsed.text.contains("#include");
    if is_whole_c_file {
        return false;
    }
    let mut defined = FxHashSet::default();
    walk(parsed.root(), |NodeVisit { node, .. }| {
        if matches!(node.kind(), "function_definition" | "function_declarator" | "method_declaration") {
            let name = node.child_by_field_name("name").or(node.child_by_field_name("declarator"));
            defined.extend(name.map(|name| parsed.text_of(name)));
        }
        Children::Visit
    });
    find(parsed.root(), |visit| is_pseudo_code(parsed, &defined, visit.node)).is_some()
}

fn is_pseudo_code(parsed: &Parsed, defined: &FxHashSet<&str>, node: Node) -> bool {
    let text_of = |name: &str| node.child_by_field_name(name).map_or("", |part| parsed.text_of(part));
    let is_python = parsed.language == RealLanguage::Python;
    match node.kind() {
        "declaration" | "local_variable_declaration" => {
            let is_java_var =
                parsed.language == RealLanguage::Java && text_of("type") == "var" && parsed.text_of(node).contains('=');
            is_among(&text_of("type").to_lowercase(), WHILE_WORDS) && !is_java_var
        }
        // To Python, `L1: y = x` sets an `L1` of the type `y`.
        "assignment" if !text_of("type").is_empty() => {
            let is_a_type = is_among(text_of("type"), "int float str bool list dict set tuple bytes object")
                || text_of("type").contains(['[', '.', '|']);
            text_of("left").starts_with(char::is_uppercase) && !is_a_type
        }
        "assignment_expression" | "assignment" => {
            (!is_python && is_among(text_of("right"), "input read"))
                || (is_python && is_among(text_of("right"), "true false"))
        }
        "expression_statement" => parts(node).first().is_some_and(|&value| match value.kind() {
            "identifier" | "binary_expression" | "binary_operator" | "comparison_operator" | "named_expression" => true,
            "integer" | "unary_operator" => true,
            // `read(x)` sets `x`.
            "call_expression" | "method_invocation" | "call" => {
                let text = parsed.text_of(value);
                let callee = text.split('(').next().unwrap_or("").trim_end();
                let is_while_word = is_among(callee, "read readln havoc") || (callee == "input" && !is_python);
                // POSIX has a `read` of three arguments.
                is_while_word && !defined.contains(callee) && text.matches(',').count() != 2
            }
            _ => false,
        }),
        _ => false,
    }
}
