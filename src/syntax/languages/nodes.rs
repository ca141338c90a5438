//! Ways to look at tree-sitter's nodes. None of them recurses, since `a + a + … + a` is as deep as it is long.

use tree_sitter::Node;

/// The named children, without comments.
pub fn parts(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

/// The children with the signs and keywords among them, without comments.
pub fn tokens_and_parts(node: Node<'_>) -> Vec<Node<'_>> {
    node.children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

/// The child in the field `name`. The grammar must require that field, and the node must have no error.
pub fn field<'t>(node: Node<'t>, name: &str) -> Node<'t> {
    node.child_by_field_name(name).unwrap_or_else(|| panic!("a `{}` has a `{name}`", node.kind()))
}

pub fn fields<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    node.children_by_field_name(name, &mut node.walk()).filter(|child| child.is_named() && !child.is_extra()).collect()
}

pub fn without_brackets(mut node: Node<'_>) -> Node<'_> {
    while node.kind() == "parenthesized_expression"
        && let [inner] = parts(node)[..]
    {
        node = inner;
    }
    node
}

/// A node, with what it is to its parent.
#[derive(Clone, Copy)]
pub struct NodeVisit<'t> {
    pub node: Node<'t>,
    pub parent: Option<Node<'t>>,
    pub field: Option<&'t str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Children {
    Visit,
    Skip,
}

/// Visits `root` and all below it, in the order of the source.
pub fn walk<'t>(root: Node<'t>, mut visit: impl FnMut(NodeVisit<'t>) -> Children) {
    let mut cursor = root.walk();
    let mut ancestors = Vec::new();
    loop {
        let node = cursor.node();
        let children = visit(NodeVisit { node, parent: ancestors.last().copied(), field: cursor.field_name() });
        if children == Children::Visit && cursor.goto_first_child() {
            ancestors.push(node);
            continue;
        }
        loop {
            if ancestors.is_empty() {
                return;
            }
            if cursor.goto_next_sibling() {
                break;
            }
            cursor.goto_parent();
            ancestors.pop();
        }
    }
}

/// The first node at or below `root` that passes `test`.
pub fn find<'t>(root: Node<'t>, mut test: impl FnMut(NodeVisit<'t>) -> bool) -> Option<Node<'t>> {
    let mut found = None;
    walk(root, |visit| {
        if found.is_none() && test(visit) {
            found = Some(visit.node);
        }
        if found.is_some() { Children::Skip } else { Children::Visit }
    });
    found
}

/// Whether `word` is one of `words`, which have spaces between them.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
