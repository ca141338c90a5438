//! Holds the jumps in a block's text against its edges.
//!
//! Where they agree, the text tells the edges their outcomes and cases. Where they do not, the builder has
//! a bug, and that is marked; the edges stay as they are drawn. A conditional jump in the middle of a block
//! leaves before the writes that follow it, so the block is cut there.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, DraftEdge, Drafts, EdgeEnd, JumpAt, Tools};
use crate::ir::{Block, BlockId, Diagnostic, Dialect, ExprKind, FlawKind, JumpsWhen, Kind, quoted};
use crate::syntax::graph::edge_words::names_an_exception;
use crate::syntax::reading::JumpTarget;

pub fn match_with_edges(drafts: &mut Drafts, tools: &mut Tools) {
    for draft in &mut drafts.all {
        fold_final_goto(draft);
        read_numbers_as_positions(draft);
    }
    learn_names(drafts);
    let trusts_numbers = do_numbers_name_blocks(drafts);
    for id in drafts.all.indices() {
        let find =
            |each: &JumpTarget| if trusts_numbers || !is_number(each) { drafts.find(&each.block.name) } else { None };
        let all = drafts.all[id].jumps.iter().flat_map(|jump| &jump.destinations);
        match all.map(find).collect::<Option<Vec<EdgeEnd>>>() {
            Some(ends) if !ends.is_empty() => match_block(drafts, id, ends, tools.dialect),
            Some(_) => {}
            None => tools.reader.context.warnings.extend(warn_of_inner_jump(&drafts.all[id])),
        }
        let draft = &mut drafts.all[id];
        let has_outcomes = draft.edges.len() > 1 && draft.edges.iter().any(|edge| edge.flow.outcome.is_some());
        // The branch that the dump leaves unsaid may well read this result.
        if has_outcomes && let Some(last) = draft.block.statements.last_mut() {
            last.keep();
        }
    }
}

/// A dump may leave out the labels of its blocks. A jump then names the block that its own edge leads to.
fn learn_names(drafts: &mut Drafts) {
    let mut learnt = Vec::new();
    for draft in &drafts.all {
        let [jump] = &draft.jumps[..] else { continue };
        if jump.goes_on || jump.destinations.len() != draft.edges.len() {
            continue;
        }
        for destination in jump.destinations.iter().filter(|each| drafts.find(&each.block.name).is_none()) {
            let is_own = |edge: &&DraftEdge| {
                draft.edges.len() == 1 || (edge.flow.outcome.is_some() && edge.flow.outcome == destination.outcome)
            };
            learnt.extend(draft.edges.iter().find(is_own).map(|edge| (destination.block.name.to_string(), edge.to)));
        }
    }
    for (name, end) in learnt.into_iter().filter(|(name, _)| name.parse::<u32>().is_err()) {
        drafts.by_name.entry(name).or_insert(end);
    }
}

/// Some builders number the edges of a branch in the order of its targets, from 0.
fn read_numbers_as_positions(draft: &mut Draft) {
    let [jump] = &draft.jumps[..] else { return };
    let labels: Vec<_> = draft.edges.iter().map(|edge| edge.flow.label.as_deref()).collect();
    let is_numbered = match &jump.destinations[..] {
        [_] => labels == [Some("0")] && !jump.goes_on,
        [first, second] => labels == [Some("0"), Some("1")] && first.words.is_none() && second.words.is_none(),
        _ => false,
    };
    // Beside a bare variable, 0 could as well be its value.
    let is_llvm = draft.block.statements[jump.position].text.contains("label %");
    if is_numbered && is_llvm {
        for (edge, destination) in draft.edges.iter_mut().zip(&jump.destinations) {
            *edge = DraftEdge::plain(edge.to, destination.outcome);
        }
    }
}

/// `if c goto A` and then `goto B` are one test with two outcomes.
fn fold_final_goto(draft: &mut Draft) {
    let [.., test, goto] = &mut draft.jumps[..] else { return };
    let ([taken], [otherwise]) = (&test.destinations[..], &goto.destinations[..]) else { return };
    let is_pair = test.position + 2 == draft.block.statements.len() && test.goes_on && !goto.goes_on;
    if is_pair && let Some(outcome) = taken.outcome {
        test.destinations.push(JumpTarget { outcome: Some(!outcome), ..otherwise.clone() });
        test.goes_on = false;
        draft.jumps.pop();
        let goto = draft.block.statements.pop().expect("the jump is a statement");
        draft.block.remarks.insert(0, format!("else {}", &*goto.text));
    }
}

fn is_number(destination: &JumpTarget) -> bool {
    destination.block.name.bytes().all(|byte| byte.is_ascii_digit())
}

/// The 5 of `goto 5` may count instructions that the dump does not number. Then it seldom fits an edge.
fn do_numbers_name_blocks(drafts: &Drafts) -> bool {
    let (mut fitting, mut others) = (0, 0);
    for draft in &drafts.all {
        let ends: FxHashSet<EdgeEnd> = draft.edges.iter().map(|edge| edge.to).collect();
        for destination in draft.jumps.iter().flat_map(|jump| &jump.destinations).filter(|each| is_number(each)) {
            if drafts.find(&destination.block.name).is_some_and(|end| ends.contains(&end)) {
                fitting += 1;
            } else {
                others += 1;
            }
        }
    }
    fitting > others
}

fn warn_of_inner_jump(draft: &Draft) -> Option<Diagnostic> {
    let statements = &draft.block.statements;
    let jump = draft.jumps.first()?;
    if statements[jump.position..].iter().all(|later| later.writes.is_empty()) {
        return None;
    }
    let message = format!(
        "{} is in the middle of block {}, and it is not clear which edge is its own",
        quoted(&statements[jump.position].text),
        quoted(&draft.block.label)
    );
    let help = "the sets are those of a block that runs to its end";
    Some(Diagnostic::warning(message).near(statements[jump.position].span).help(help))
}

/// Holds the jumps of one block against its edges. `ends` has the block that each destination names.
fn match_block(drafts: &mut Drafts, id: BlockId, ends: Vec<EdgeEnd>, dialect: Dialect) {
    let mut draft = std::mem::take(&mut drafts.all[id]);
    let own_label = draft.block.label.clone();
    let label_of =
        |end: EdgeEnd| quoted(end.map_or("exit", |to| if to == id { &own_label } else { &drafts.all[to].block.label }));
    let states_outcomes = draft.edges.len() > 1 && draft.edges.iter().any(|edge| edge.flow.outcome.is_some());
    let mut free_edges: FxHashMap<EdgeEnd, VecDeque<usize>> = FxHashMap::default();
    for (position, edge) in draft.edges.iter().enumerate() {
        free_edges.entry(edge.to).or_default().push_back(position);
    }
    // For each edge, the position of the statement whose jump it is.
    let mut owners: Vec<Option<usize>> = vec![None; draft.edges.len()];
    let mut is_spare = vec![false; draft.edges.len()];
    let named: FxHashSet<EdgeEnd> = ends.iter().copied().collect();
    let mut ends = ends.into_iter();
    for jump in &draft.jumps {
        let statement = &mut draft.block.statements[jump.position];
        for (destination, end) in jump.destinations.iter().zip(ends.by_ref()) {
            let Some(free) = free_edges.get_mut(&end) else {
                statement
                    .add_flaw(FlawKind::JumpEdge, format!("this jumps to {}, but no edge leads there", label_of(end)));
                continue;
            };
            let Some(position) = free.pop_front() else { continue };
            owners[position] = Some(jump.position);
            let flow = &mut draft.edges[position].flow;
            if !states_outcomes {
                flow.outcome = destination.outcome;
            } else if jump.destinations.len() == 2
                && destination.outcome == Some(true)
                && flow.outcome == Some(false)
                && free.is_empty()
                && statement.root_kind() == Some(ExprKind::Test(JumpsWhen::True))
            {
                let message = format!("this jumps to {} when true, but that edge says false", label_of(end));
                statement.add_flaw(FlawKind::JumpEdge, message);
            }
            if let Some(words) = &destination.words {
                flow.label = Some(words.as_str().into());
                // One edge stands for all the cases that lead to a block.
                for spare in free.drain(..) {
                    is_spare[spare] = statement.kind == Kind::Test;
                }
            }
        }
    }

    let last = draft.jumps.last().expect("the block has a jump");
    let (position, is_final) = (last.position, last.position + 1 == draft.block.statements.len());
    if !last.goes_on && !is_final {
        draft.block.statements[position]
            .add_flaw(FlawKind::JumpEdge, "statements follow this jump in its block".to_owned());
    } else if !last.goes_on && dialect != Dialect::Gimple {
        // GCC does not mark the edges of exceptions, so there any further edge may be one.
        let is_exception = |edge: &DraftEdge| {
            edge.flow.label.as_deref().is_some_and(|label| label == "unwind" || names_an_exception(label))
        };
        let unnamed = (0..owners.len()).find(|&at| {
            owners[at].is_none()
                && !is_spare[at]
                && !is_exception(&draft.edges[at])
                && !named.contains(&draft.edges[at].to)
        });
        if let Some(at) = unnamed {
            let message = format!("an edge leads to {}, but this never jumps there", label_of(draft.edges[at].to));
            draft.block.statements[position].add_flaw(FlawKind::JumpEdge, message);
        }
    }
    let mut edges = Vec::new();
    for (position, edge) in std::mem::take(&mut draft.edges).into_iter().enumerate() {
        if !is_spare[position] {
            edges.push((edge, owners[position]));
        }
    }
    cut_at_inner_jumps(drafts, id, draft, edges);
}

/// Each edge comes with the position of the statement that it leaves from, if that is known.
fn cut_at_inner_jumps(drafts: &mut Drafts, id: BlockId, mut draft: Draft, edges: Vec<(DraftEdge, Option<usize>)>) {
    let is_inner = |jump: &&JumpAt| jump.goes_on && jump.position + 1 < draft.block.statements.len();
    let cuts: Vec<(usize, Option<bool>)> =
        draft.jumps.iter().filter(is_inner).map(|jump| (jump.position, jump.destinations[0].outcome)).collect();
    let first_added = drafts.all.next_idx();
    let part_at = |number: usize| if number == 0 { id } else { first_added + (number - 1) };
    let statements = std::mem::take(&mut draft.block.statements);
    for _ in &cuts {
        let block = Block { label: draft.block.label.clone(), ..Block::default() };
        drafts.all.push(Draft { block, origin: Some(id), ..Draft::default() });
    }
    if !cuts.is_empty() {
        // A stated live-out is that of the whole node.
        draft.block.claims = None;
    }
    drafts.all[id] = draft;
    let part_of = |position: usize| part_at(cuts.partition_point(|&(cut, _)| cut < position));
    for (position, statement) in statements.into_iter().enumerate() {
        let block = &mut drafts.all[part_of(position)].block;
        if block.span.is_empty() {
            block.span = statement.span;
        }
        block.statements.push(statement);
    }
    for (edge, owner) in edges {
        drafts.all[part_of(owner.unwrap_or(usize::MAX))].edges.push(edge);
    }
    for (number, &(_, outcome)) in cuts.iter().enumerate() {
        let onward = DraftEdge::plain(Some(part_at(number + 1)), outcome.map(|taken| !taken));
        drafts.all[part_at(number)].edges.push(onward);
    }
}
