//! What a dump hints at but does not show. The sets would be wrong there, so it is marked or warned of.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::draft::{Drafts, Tools};
use crate::ir::{BlockId, Diagnostic, ExprKind, Kind, Statement, VarId, quoted};
use crate::limits;
use crate::syntax::graph::dot::captions::{is_word, stands_for_a_test};
use crate::syntax::graph::phrases::loop_over_items;

/// An empty fork called `for cond` tests something, and may read anything, unless the block before it has the test.
pub fn mark_hidden_tests(drafts: &mut Drafts, tools: &Tools) {
    // A graph of mere names hides all of its code, and nobody takes its empty sets for a result.
    if tools.has_code_on_edges() || drafts.all.iter().all(|draft| draft.block.statements.is_empty()) {
        return;
    }
    let mut after_a_test = FxHashSet::default();
    // Their conditions were on their edges.
    let guarded: FxHashSet<BlockId> = drafts.all.iter().filter_map(|draft| draft.origin).collect();
    for draft in drafts.all.iter().filter(|draft| draft.edges.len() == 1) {
        if draft.block.statements.last().is_some_and(|last| matches!(last.kind, Kind::Test | Kind::Unknown)) {
            after_a_test.extend(draft.edges[0].to);
        }
    }
    for (id, draft) in drafts.all.iter_mut_enumerated() {
        let is_empty_fork = draft.edges.len() > 1 && draft.block.statements.is_empty();

        let mut captions = std::iter::once(&*draft.block.label).chain(draft.block.remarks.iter().map(String::as_str));
        if is_empty_fork
            && !guarded.contains(&id)
            && !after_a_test.contains(&id)
            && let Some(caption) = captions.find(|caption| stands_for_a_test(caption))
        {
            let test = tools.unknown("", caption, draft.block.span).statement;
            draft.block.remarks.retain(|remark| *remark != *test.text);
            draft.block.statements.push(test);
        }
    }
}

/// A loop whose head is a lone name that nothing writes would never end. So the name is more likely the `x` of
/// `for x in e`, which some builders give a node of its own.
pub fn mark_lone_loop_heads(drafts: &mut Drafts, tools: &Tools) {
    let statements = drafts.all.iter().flat_map(|draft| &draft.block.statements);
    let written: FxHashSet<VarId> = statements.flat_map(|statement| &statement.writes).copied().collect();
    // The first part of such a loop is the bare `e`.
    let mut after_a_value = FxHashSet::default();
    for draft in drafts.all.iter().filter(|draft| draft.edges.len() == 1) {
        let may_be_items = |last: &Statement| last.kind == Kind::Unknown || last.root_kind() == Some(ExprKind::Call);
        if draft.block.statements.last().is_some_and(may_be_items) {
            after_a_value.extend(draft.edges[0].to);
        }
    }
    let mut arriving_count: IndexVec<BlockId, usize> = index_vec![0; drafts.all.len()];
    for to in drafts.all.iter().flat_map(|draft| &draft.edges).filter_map(|edge| edge.to) {
        arriving_count[to] += 1;
    }
    for (id, draft) in drafts.all.iter_mut_enumerated() {
        if let [only] = &mut draft.block.statements[..]
            && only.kind == Kind::Test
            && is_word(&only.text)
            && only.reads.iter().any(|variable| !written.contains(variable))
            && arriving_count[id] > 1
            && after_a_value.contains(&id)
            && draft.edges.iter().all(|edge| edge.flow.outcome.is_none())
        {
            *only = tools.unknown("", &only.text, only.span).statement;
        }
    }
}

/// The one node of `for x in e` writes x on both of its edges, though the last round writes nothing.
/// That matters only if x is read after the loop.
pub fn warn_of_loop_variables(drafts: &Drafts, tools: &mut Tools) {
    let mut effort = limits::LOOP_VARIABLE_EFFORT;
    for draft in &drafts.all {
        let Some(header) = draft.block.statements.last() else { continue };
        if loop_over_items(&header.text).is_none() {
            continue;
        }
        let way_out = draft.edges.iter().find(|edge| edge.flow.outcome == Some(false)).or(draft.edges.get(1));
        let Some(after) = way_out.and_then(|edge| edge.to) else { continue };
        if let Some(&variable) = header.writes.iter().find(|&&each| may_be_read(drafts, after, each, &mut effort)) {
            let (text, name) = (quoted(&header.text), quoted(tools.reader.context.names.name(variable)));
            let message = format!("{text} is taken to write {name} even when the loop ends, but {name} is used later");
            let help = format!("{name} is also live before this block and throughout the loop, until it is written");
            tools.reader.context.warnings.push(Diagnostic::warning(message).near(header.span).help(help));
        }
    }
}

/// Whether some path from `start` reads the variable before it writes it. Once the effort is spent, any may.
fn may_be_read(drafts: &Drafts, start: BlockId, variable: VarId, effort: &mut usize) -> bool {
    let mut seen = FxHashSet::default();
    let mut pending = vec![start];
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let draft = &drafts.all[id];
        let statements = &draft.block.statements;
        *effort = effort.saturating_sub(statements.len() + draft.edges.len());
        match statements.iter().find(|each| each.reads.contains(&variable) || each.writes.contains(&variable)) {
            _ if *effort == 0 => return true,
            Some(first) if first.reads.contains(&variable) => return true,
            Some(_) => {}
            None => pending.extend(draft.edges.iter().filter_map(|edge| edge.to)),
        }
    }
    false
}
