//! The node at which a function starts.
//!
//! It is the entry marker, or else a block that is called the entry. Without either it is the first block,
//! unless a *root*, which nothing leads to, leads to that one. Builders number their blocks from the entry or
//! toward it, though. So a root whose number lies between others is unreachable code, and no entry.

use rustc_hash::FxHashSet;

use super::captions::End;
use super::markers::{is_called, starts_function};
use super::nodes::{DotNode, DotNodeId, DotNodes, NodeRole};
use crate::syntax::graph::survey::is_among;

pub fn start_of(members: &[DotNodeId], nodes: &DotNodes) -> DotNodeId {
    let find = |test: &dyn Fn(&DotNode) -> bool| members.iter().copied().find(|&node| test(&nodes[node]));
    let is_plainly_entry = |node: &DotNode| {
        !node.is_own && node.content.captions().any(|caption| is_among(caption.trim_matches(['(', ')']), "entry"))
    };
    find(&|node| node.role == NodeRole::Entry && is_called(node, End::Entry))
        .or_else(|| find(&|node| node.role == NodeRole::Entry))
        .or_else(|| find(&starts_function))
        .or_else(|| find(&is_plainly_entry))
        .or_else(|| find(&|node| node.is_callee))
        .or_else(|| root_before_first(members, nodes))
        .or_else(|| find(&|node| End::Entry.is_word(node.name)))
        .unwrap_or(members[0])
}

fn root_before_first(members: &[DotNodeId], nodes: &DotNodes) -> Option<DotNodeId> {
    let numbers: Option<Vec<u64>> = members.iter().map(|&node| number_of(&nodes[node])).collect();
    let numbers = numbers.unwrap_or_default();
    let (lowest, highest) = (numbers.iter().min(), numbers.iter().max());
    // What one root has reached need not be searched again from the next.
    let mut seen = FxHashSet::default();
    for (position, &root) in members.iter().enumerate() {
        let is_in_the_middle = numbers.first() == lowest && ![lowest, highest].contains(&numbers.get(position));
        if nodes[root].arriving_count > 0 || is_in_the_middle {
            continue;
        }
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                pending.extend(nodes[node].leaving.iter().map(|edge| edge.to));
            }
        }
        if seen.contains(&members[0]) {
            return Some(root);
        }
    }
    None
}

/// The 3 of a node `B3`.
fn number_of(node: &DotNode) -> Option<u64> {
    node.name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok()
}
