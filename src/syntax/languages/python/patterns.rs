//! Python's `match`, as a chain of tests. A pattern sets its names only once all of it has matched, and before its guard.

use tree_sitter::Node;

use super::statements::body;
use super::{bindings, expressions};
use crate::ir::structured::{Arm, Construct, Control, LeafId, Onward};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen};
use crate::syntax::languages::nodes::{field, fields, parts};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::steps::{PURE, Step, Usage, WITH_EFFECT, tree, value};

const TEST: ExprKind = ExprKind::Test(JumpsWhen::True);

/// Returns the cases, and adds to `out` the block that works out the subject.
pub fn match_statement<'t>(
    reader: &mut Reader<'t>,
    node: Node<'t>,
    out: &mut Vec<Construct>,
) -> Result<Construct, Diagnostic> {
    let subjects = fields(node, "subject");
    let header = reader.span(node).to(reader.span(subjects[subjects.len() - 1]));
    reader.unseen.reads_memory = true;
    out.push(reader.plain(header, tree(WITH_EFFECT, header, subjects.into_iter().map(value)))?);
    let mut arms = Vec::new();
    for case in parts(field(node, "body")) {
        let (test, mut constructs) = case_header(reader, case)?;
        constructs.extend(body(reader, case, "consequence")?);
        arms.push(Arm { test, body: constructs });
    }
    Ok(Construct::If { arms, otherwise: Vec::new() })
}

/// Gives the first leaf of the test, and what starts the body.
fn case_header<'t>(reader: &mut Reader<'t>, case: Node<'t>) -> Result<(LeafId, Vec<Construct>), Diagnostic> {
    let patterns: Vec<Node> = parts(case).into_iter().filter(|part| part.kind() == "case_pattern").collect();
    let span = reader.span(patterns[0]).to(reader.span(patterns[patterns.len() - 1]));
    let names = bindings::PatternNames::of(case);
    let stores: Vec<Step> = names.captured.iter().flat_map(|&name| expressions::stores(reader, name)).collect();

    let header = reader.span(case).to(span);
    let compared = names.compared.iter().map(|&name| Step::Visit(name, Usage::Base));
    let cannot_fail =
        matches!(patterns[..], [only] if is_irrefutable(reader, only)) && !is_followed_by_comma(patterns[0]);
    let guard = case.child_by_field_name("guard");
    let control = if cannot_fail { Control::Always(true) } else { Control::Next };
    let condition = if cannot_fail { ExprKind::Boolean(true) } else { PURE };
    let mut test = None;
    if guard.is_none() || !cannot_fail {
        reader.unseen.reads_memory = true;
        test = Some(reader.leaf(header, tree(TEST, header, tree(condition, span, compared)), control)?);
    }
    let Some(guard) = guard else {
        let mut start = Vec::new();
        if !stores.is_empty() {
            start.push(Construct::Leaf(reader.framed(("", " = matched()"), span, tree(PURE, span, stores))?));
        }
        return Ok((test.expect("it has no guard"), start));
    };
    let span = span.to(reader.span(guard));
    let guarded = tree(PURE, reader.span(guard), stores.into_iter().chain(parts(guard).into_iter().map(value)));
    let guarded = reader.leaf(span, tree(TEST, span, guarded), Control::Next)?;
    if let Some(test) = test {
        reader.file.leaves[test].control =
            Control::Operand { on_true: Onward::Leaf(guarded), on_false: Onward::Outcome(false) };
    }
    Ok((test.unwrap_or(guarded), Vec::new()))
}

/// `_` and a bare name match anything.
fn is_irrefutable(reader: &Reader, pattern: Node) -> bool {
    reader.text(pattern) == "_"
        || matches!(parts(pattern)[..], [name] if name.kind() == "dotted_name" && parts(name).len() == 1)
}

fn is_followed_by_comma(pattern: Node) -> bool {
    pattern.next_sibling().is_some_and(|next| next.kind() == ",")
}
