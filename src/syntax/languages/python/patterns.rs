//! Python's `match`, as a chain of tests. A pattern sets its names only once all of it has matched, and before its guard.

use std::iter;

use tree_sitter::Node;

use super::{bindings, expressions};
use crate::ir::structured::{Arm, Construct, Control, LeafId, Onward};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen};
use crate::syntax::languages::nodes::{field, fields, parts};
use crate::syntax::languages::reader::{ReadBlock, Reader};
use crate::syntax::languages::steps::{PURE, Step, Usage, WITH_EFFECT, tree, value};

const TEST: ExprKind = ExprKind::Test(JumpsWhen::True);

/// Returns the cases, and adds to `out` the block that works out the subject.
pub fn match_statement<'t>(
    reader: &mut Reader<'t>,
    node: Node<'t>,
    read_block: ReadBlock,
    out: &mut Vec<Construct>,
) -> Result<Construct, Diagnostic> {
    let subjects = fields(node, "subject");
    let header = reader.span(node).to(reader.span(subjects[subjects.len() - 1]));
    reader.unseen.reads_memory = true;
    out.push(reader.plain(header, tree(WITH_EFFECT, header, subjects.into_iter().map(value)))?);
    let (mut arms, mut otherwise) = (Vec::new(), Vec::new());
    let cases = parts(field(node, "body"));
    for &case in &cases {
        let (first, mut constructs) = case_header(reader, case)?;
        constructs.extend(read_block(reader, field(case, "consequence"))?);
        match first {
            Some(test) => arms.push(Arm { test, body: constructs }),
            None => otherwise = constructs,
        }
    }
    Ok(Construct::If { arms, otherwise })
}

/// Gives the first leaf of the test, unless the case takes all that is left, and what starts its body.
fn case_header<'t>(reader: &mut Reader<'t>, case: Node<'t>) -> Result<(Option<LeafId>, Vec<Construct>), Diagnostic> {
    let patterns: Vec<Node> = parts(case).into_iter().filter(|part| part.kind() == "case_pattern").collect();
    let span = reader.span(patterns[0]).to(reader.span(patterns[patterns.len() - 1]));
    let names = bindings::PatternNames::of(case);
    let stores: Vec<Step> = names.captured.iter().flat_map(|&name| expressions::stores(reader, name)).collect();
    let guard = case.child_by_field_name("guard");

    let mut test = None;
    let is_last = iter::successors(case.next_named_sibling(), Node::next_named_sibling).all(|next| next.is_extra());
    if !is_irrefutable(reader, &patterns) || (guard.is_none() && !is_last) {
        let header = reader.span(case).to(span);
        let compared = tree(PURE, span, names.compared.iter().map(|&name| Step::Visit(name, Usage::Base)));
        reader.unseen.reads_memory = true;
        test = Some(reader.leaf(header, tree(TEST, header, compared), Control::Next)?);
    }
    let Some(guard) = guard else {
        let mut start = Vec::new();
        if !stores.is_empty() {
            start.push(Construct::Leaf(reader.framed(("", " = matched()"), span, tree(PURE, span, stores))?));
        }
        return Ok((test, start));
    };
    let span = span.to(reader.span(guard));
    let guarded = tree(PURE, reader.span(guard), stores.into_iter().chain(parts(guard).into_iter().map(value)));
    let guarded = reader.leaf(span, tree(TEST, span, guarded), Control::Next)?;
    if let Some(test) = test {
        reader.file.leaves[test].control =
            Control::Operand { on_true: Onward::Leaf(guarded), on_false: Onward::Outcome(false) };
    }
    Ok((test.or(Some(guarded)), Vec::new()))
}

/// `_` and a bare name match anything, unless a comma makes a sequence of them.
fn is_irrefutable(reader: &Reader, patterns: &[Node]) -> bool {
    let [only] = *patterns else { return false };
    let is_name = matches!(parts(only)[..], [name] if name.kind() == "dotted_name" && parts(name).len() == 1);
    (is_name || reader.text(only) == "_") && only.next_sibling().is_none_or(|next| next.kind() != ",")
}
