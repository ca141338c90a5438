//! What a declarator such as `*p[3] = {0}` declares.

use tree_sitter::Node;

use crate::syntax::languages::nodes::parts;
use crate::syntax::languages::parsed::Parsed;

pub struct Declarator<'t> {
    pub name: Option<Node<'t>>,
    pub shape: Shape,
    pub value: Option<Node<'t>>,
    /// The sizes of the arrays in it.
    pub sizes: Vec<Node<'t>>,
    pub dimensions: usize,
    /// The list of its parameters, if it declares a function.
    pub parameters: Option<Node<'t>>,
}

/// What stands nearest to the name decides: `*p[3]` is an array, and `(*p)[3]` a pointer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Plain,
    Pointer,
    Array,
    Function,
}

impl<'t> Declarator<'t> {
    pub fn of(outermost: Node<'t>) -> Self {
        let mut declarator =
            Self { name: None, shape: Shape::Plain, value: None, sizes: Vec::new(), dimensions: 0, parameters: None };
        let mut next = Some(outermost);
        while let Some(node) = next {
            next = node.child_by_field_name("declarator");
            match node.kind() {
                "identifier" | "field_identifier" | "type_identifier" | "primitive_type" => {
                    declarator.name = Some(node)
                }
                "init_declarator" => declarator.value = node.child_by_field_name("value"),
                "pointer_declarator" => declarator.shape = Shape::Pointer,
                "array_declarator" => {
                    declarator.shape = Shape::Array;
                    declarator.dimensions += 1;
                    if let Some(size) = node.child_by_field_name("size")
                        && size.is_named()
                    {
                        declarator.sizes.push(size);
                    }
                }
                "function_declarator" => {
                    declarator.shape = Shape::Function;
                    declarator.parameters = node.child_by_field_name("parameters");
                }
                "parenthesized_declarator" => next = parts(node).pop(),
                "attributed_declarator" => next = parts(node).first().copied(),
                _ => {}
            }
        }
        declarator
    }
}

/// Whether a declaration has a word such as `static` or `const`.
pub fn has_word(parsed: &Parsed, declaration: Node, word: &str) -> bool {
    let mut cursor = declaration.walk();
    let mut specifiers = declaration
        .named_children(&mut cursor)
        .take_while(|part| !part.kind().ends_with("declarator") && part.kind() != "identifier");
    specifiers.any(|part| parsed.text_of(part) == word)
}
