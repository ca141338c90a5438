//! The declared types of variables in C and Java, as far as they are integers.
//!
//! They go by name. A name that is declared with two different types counts as having neither.

use rustc_hash::FxHashMap;
use tree_sitter::Node;

use super::language::RealLanguage;
use super::nodes::{Children, fields, is_among, walk};
use super::parsed::Parsed;
use crate::ir::NumberType;

pub type Types<'t> = FxHashMap<&'t str, NumberType>;

/// A wider type counts as this, since arithmetic is followed only within 32 bits.
pub const INT: NumberType = NumberType::Signed { bits: 32 };

const DECLARATIONS: &str = "declaration parameter_declaration local_variable_declaration formal_parameter";
const FUNCTIONS: &str = "function_definition method_declaration constructor_declaration";

/// The types that are declared in `root`, but not in any function below it.
pub fn declared<'t>(parsed: &'t Parsed<'t>, root: Node<'t>) -> Types<'t> {
    let mut types = Types::default();
    walk(root, |visit| {
        let kind = visit.node.kind();
        if is_among(kind, DECLARATIONS) || (kind == "field_declaration" && parsed.language == RealLanguage::Java) {
            add_declaration(parsed, visit.node, &mut types);
        }
        let holds_none = kind.ends_with("expression") || kind == "expression_statement";
        if holds_none || (visit.node != root && is_among(kind, FUNCTIONS)) { Children::Skip } else { Children::Visit }
    });
    types
}

fn add_declaration<'t>(parsed: &'t Parsed<'t>, declaration: Node<'t>, types: &mut Types<'t>) {
    let Some(written) = declaration.child_by_field_name("type") else { return };
    let declarators = [fields(declaration, "declarator"), fields(declaration, "name")].concat();
    let specifiers_end = declarators.first().map_or(written.end_byte(), Node::start_byte);
    let is_volatile = parsed.code[declaration.start_byte()..specifiers_end].contains("volatile");
    for mut declarator in declarators {
        let mut declared =
            if is_volatile { NumberType::Other } else { number_type(parsed.text_of(written), parsed.language) };
        while let Some(inner) = declarator.child_by_field_name("declarator").or(declarator.child_by_field_name("name"))
        {
            if !is_among(declarator.kind(), "init_declarator variable_declarator") {
                declared = NumberType::Other;
            }
            declarator = inner;
        }
        let known = types.entry(parsed.text_of(declarator)).or_insert(declared);
        if *known != declared {
            *known = NumberType::Other;
        }
    }
}

fn number_type(written: &str, language: RealLanguage) -> NumberType {
    let has = |words: &str| written.split_whitespace().any(|word| is_among(word, words));
    let is_unsigned = has("unsigned size_t uint8_t uint16_t uint32_t uint64_t");
    let bits = if has("char") && language == RealLanguage::Java {
        return NumberType::Unsigned { bits: 16 };
    } else if has("char") && !has("signed unsigned") {
        // Whether a plain `char` has a sign depends on the machine.
        return NumberType::Unsigned { bits: 7 };
    } else if has("char int8_t uint8_t") || (has("byte") && language == RealLanguage::Java) {
        8
    } else if has("short int16_t uint16_t") {
        16
    } else if (is_unsigned || has("int long signed int32_t int64_t")) && !has("double") {
        32
    } else {
        return NumberType::Other;
    };
    if is_unsigned { NumberType::Unsigned { bits } } else { NumberType::Signed { bits } }
}
