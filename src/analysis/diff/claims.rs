//! The sets that a dump states, held against its own graph.

use std::collections::BTreeSet;

use crate::analysis::dataflow::{BOTTOM, Side, Solution};
use crate::cfg::Cfg;
use crate::ir::BlockId;

#[derive(Debug)]
pub struct WrongClaim {
    pub block: BlockId,
    pub side: Side,
    pub stated: Vec<String>,
    pub computed: Vec<String>,
}

/// Finds the sets that `cfg` states wrongly. `solution` is that of `cfg`, or of a graph that [`is_copy`] of it.
pub fn wrong_claims(cfg: &Cfg, solution: &Solution) -> Vec<WrongClaim> {
    let mut wrong = Vec::new();
    for block in cfg.blocks() {
        let Some(claims) = &cfg.block(block).claims else { continue };
        for (side, claim) in [(Side::In, &claims.before), (Side::Out, &claims.after)] {
            let Some(claim) = claim else { continue };
            if solution.is_uncertain(block, side) {
                continue;
            }
            let stated: BTreeSet<&String> = claim.iter().filter(|name| !cfg.function.ignored.contains(name)).collect();
            let stated: Vec<String> = stated.into_iter().cloned().collect();
            let computed = solution.at(block, side);
            if !have_same_members(&stated, &computed) {
                let computed = computed.into_iter().map(String::from).collect();
                wrong.push(WrongClaim { block, side, stated, computed });
            }
        }
    }
    wrong
}

/// Whether the two have the same blocks and edges, in the same order.
pub fn is_copy(first: &Cfg, second: &Cfg) -> bool {
    let successors = |cfg: &Cfg, block: BlockId| cfg.leaving(block).map(|edge| edge.to).collect::<BTreeSet<_>>();
    let is_same = |block: BlockId| {
        first.label(block) == second.label(block)
            && first.block(block).texts().eq(second.block(block).texts())
            && successors(first, block) == successors(second, block)
    };
    first.block_count() == second.block_count() && first.entry == second.entry && first.blocks().all(is_same)
}

/// Compares two sets, whatever their order and spacing. ⊥ counts as empty, since JSON writes it as an empty list.
pub fn have_same_members(first: &[impl AsRef<str>], second: &[impl AsRef<str>]) -> bool {
    let are_identical = first.iter().map(AsRef::as_ref).eq(second.iter().map(AsRef::as_ref));
    are_identical || bare_members(first) == bare_members(second)
}

fn bare_members(set: &[impl AsRef<str>]) -> BTreeSet<String> {
    set.iter().map(|member| member.as_ref().replace(' ', "")).filter(|member| member != BOTTOM).collect()
}
