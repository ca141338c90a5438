//! Python's `try` and `with`.

use rustc_hash::FxHashSet;
use tree_sitter::Node;

use super::expressions;
use crate::ir::structured::{Construct, Control, Handler};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen, Span};
use crate::syntax::languages::nodes::{Children, NodeVisit, field, parts, tokens_and_parts, walk, without_brackets};
use crate::syntax::languages::parsed::Parsed;
use crate::syntax::languages::reader::{ReadBlock, Reader};
use crate::syntax::languages::steps::{PURE, Step, Usage, WITH_EFFECT, tree, value};

/// Only these context managers swallow an exception.
const SWALLOWERS: &str = "suppress raises assertRaises assertRaisesRegex";

pub fn try_statement<'t>(
    reader: &mut Reader<'t>,
    node: Node<'t>,
    read_block: ReadBlock,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    let mut protected = read_block(reader, field(node, "body"))?;
    // An import or a definition makes no block, and yet may fail.
    if protected.is_empty() {
        protected.push(Construct::Leaf(reader.unwritten("try", keyword_of(reader, node))?));
    }
    let clauses = parts(node);
    let (mut handlers, mut otherwise) = (Vec::new(), Vec::new());
    for &clause in &clauses[1..] {
        match clause.kind() {
            "except_clause" => handlers.push(handler(reader, clause, read_block)?),
            "else_clause" => otherwise = read_block(reader, field(clause, "body"))?,
            "finally_clause" => {}
            _ => return Err(reader.refuse_kind(clause)),
        }
    }
    if !handlers.is_empty() {
        protected = vec![Construct::Try { body: protected, handlers, otherwise }];
    }
    match clauses.last() {
        Some(&clause) if clause.kind() == "finally_clause" => {
            let cleanup = read_block(reader, block_of(clause))?;
            out.push(reader.finally(protected, cleanup, keyword_of(reader, clause))?);
        }
        _ => out.extend(protected),
    }
    Ok(())
}

fn block_of(clause: Node<'_>) -> Node<'_> {
    parts(clause).pop().expect("a clause ends in its block")
}

fn keyword_of(reader: &Reader, node: Node) -> Span {
    reader.span(tokens_and_parts(node)[0])
}

/// `except E as e` is a test, and then a block that sets `e`.
fn handler<'t>(reader: &mut Reader<'t>, clause: Node<'t>, read_block: ReadBlock) -> Result<Handler, Diagnostic> {
    if tokens_and_parts(clause)[1].kind() == "*" {
        return Err(reader.refuse(clause, "`except*`"));
    }
    let keyword = keyword_of(reader, clause);
    let mut handler = Handler { test: None, body: Vec::new() };
    match parts(clause)[..] {
        [_] => handler.body.push(Construct::Leaf(reader.unwritten("except", keyword)?)),
        [caught, _] => {
            let (class, name) = without_alias(caught);
            let span = keyword.to(reader.span(class));
            // Like a callee, a name that nothing declares is a class here, and no variable.
            let classes = if class.kind() == "tuple" { parts(class) } else { vec![class] };
            let classes =
                tree(PURE, reader.span(class), classes.into_iter().map(|each| Step::Visit(each, Usage::Callee)));
            let steps = tree(ExprKind::Test(JumpsWhen::True), span, classes);
            handler.test = Some(reader.leaf(span, steps, Control::Next)?);
            if let Some(name) = name {
                let steps = tree(PURE, reader.span(name), expressions::stores(reader, name));
                handler.body.push(Construct::Leaf(reader.framed(("", " = caught()"), reader.span(name), steps)?));
            }
        }
        _ => return Err(reader.refuse(clause, "an `except` with a comma outside brackets")),
    }
    handler.body.extend(read_block(reader, block_of(clause))?);
    Ok(handler)
}

/// Gives the `e` and the `x` of `e as x`.
fn without_alias(node: Node<'_>) -> (Node<'_>, Option<Node<'_>>) {
    match node.child_by_field_name("alias") {
        Some(alias) => (parts(node)[0], Some(alias)),
        None => (node, None),
    }
}

/// `with a as x, b as y` is one block, and its body follows.
pub fn with_statement<'t>(
    reader: &mut Reader<'t>,
    node: Node<'t>,
    read_block: ReadBlock,
    out: &mut Vec<Construct>,
) -> Result<(), Diagnostic> {
    let clause = parts(node)[0];
    let items: Vec<Node> = parts(clause).into_iter().map(|item| without_brackets(field(item, "value"))).collect();
    let swallows = |&item: &Node| reader.outer.swallowers.contains(last_name(reader.parsed, without_alias(item).0));
    let Some(swallower) = items.iter().position(swallows) else {
        out.push(entering(reader, reader.span(node).to(reader.span(clause)), &items)?);
        out.extend(read_block(reader, field(node, "body"))?);
        return Ok(());
    };
    // The items after it are protected too, and so get a block of their own.
    let (outer, inner) = items.split_at(swallower + 1);
    out.push(entering(reader, reader.span(node).to(reader.span(items[swallower])), outer)?);
    let mut protected = Vec::new();
    if let Some(&first) = inner.first() {
        protected.push(entering(reader, reader.span(first).to(reader.span(inner[inner.len() - 1])), inner)?);
    }
    protected.extend(read_block(reader, field(node, "body"))?);
    let test = Some(reader.unwritten_test("suppressed()", ExprKind::Name, keyword_of(reader, node))?);
    let handlers = vec![Handler { test, body: Vec::new() }];
    out.push(Construct::Try { body: protected, handlers, otherwise: Vec::new() });
    Ok(())
}

fn entering<'t>(reader: &mut Reader<'t>, span: Span, items: &[Node<'t>]) -> Result<Construct, Diagnostic> {
    let mut operands = Vec::new();
    for &item in items {
        let (manager, target) = without_alias(item);
        operands.push(value(manager));
        operands.extend(target.into_iter().flat_map(|target| expressions::stores(reader, target)));
    }
    reader.unseen.reads_memory = true;
    reader.plain(span, tree(WITH_EFFECT, span, operands))
}

/// Gives the names of the context managers that swallow an exception, with those that the file has for them.
pub fn swallowers<'t>(parsed: &'t Parsed<'t>) -> FxHashSet<&'t str> {
    let mut names: FxHashSet<&str> = SWALLOWERS.split(' ').collect();
    walk(parsed.root(), |NodeVisit { node, .. }| {
        let [name, meaning] = if node.kind() == "aliased_import" { ["alias", "name"] } else { ["left", "right"] };
        if matches!(node.kind(), "aliased_import" | "assignment")
            && let (Some(name), Some(meaning)) = (node.child_by_field_name(name), node.child_by_field_name(meaning))
            && names.contains(last_name(parsed, meaning))
        {
            names.insert(last_name(parsed, name));
        }
        Children::Visit
    });
    names
}

/// Gives the `c` of `a.b.c(d)`.
fn last_name<'t>(parsed: &'t Parsed<'t>, node: Node) -> &'t str {
    let callee = node.child_by_field_name("function").unwrap_or(node);
    parsed.text_of(callee.child_by_field_name("attribute").unwrap_or(callee))
}
