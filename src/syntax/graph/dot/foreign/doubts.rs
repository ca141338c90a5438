//! What a dump hints at but does not show. The sets would be wrong there, so it is marked or warned of.

use rustc_hash::FxHashSet;

use super::draft::{Drafts, Tools};
use crate::ir::{BlockId, Diagnostic, Kind, VarId, quoted};
use crate::limits;
use crate::syntax::graph::dot::captions::stands_for_a_test;
use crate::syntax::graph::phrases::loop_over_items;

/// An empty fork called `for cond` tests something, and may read anything, unless the block before it has the test.
pub fn mark_hidden_tests(drafts: &mut Drafts, tools: &Tools) {
    // A graph of mere names hides all of its code, and nobody takes its empty sets for a result.
    if tools.has_code_on_edges || drafts.all.iter().all(|draft| draft.block.statements.is_empty()) {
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

        let caption = [&*draft.block.label]
            .into_iter()
            .chain(draft.block.remarks.iter().map(String::as_str))
            .find(|caption| stands_for_a_test(caption));
        if is_empty_fork
            && !guarded.contains(&id)
            && !after_a_test.contains(&id)
            && let Some(caption) = caption
        {
            let test = tools.unknown("", caption, draft.block.span).statement;
            draft.block.remarks.retain(|remark| *remark != *test.text);
            draft.block.statements.push(test);
        }
    }
}

/// The one node of `for x in e` writes x on both of its edges, though the last round writes nothing.
/// That matters only if x is read after the loop.
pub fn warn_of_loop_variables(drafts: &Drafts, tools: &mut Tools) {
    let mut effort = limits::LOOP_VARIABLE_EFFORT;
    for draft in &drafts.all {
        let Some(header) = draft.block.statements.last().filter(|last| loop_over_items(&last.text).is_some()) else {
            continue;
        };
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
