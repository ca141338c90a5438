//! Cuts two graphs into blocks of the same size, so that they can be compared block by block.

use rustc_hash::FxHashSet;

use super::meaning::{MeaningId, Meanings};
use crate::cfg::Cfg;
use crate::ir::BlockId;

/// Gives both graphs a block for each statement. But where one has a run of statements that it gives only
/// gen and kill for, and which therefore cannot be split, the same run stays whole in the other.
pub fn comparable(old: &Cfg, new: &Cfg) -> (Cfg, Cfg) {
    if has_summarised_run(old) || has_summarised_run(new) {
        (with_runs_like(old, new), with_runs_like(new, old))
    } else {
        (old.split(), new.split())
    }
}

fn has_summarised_run(cfg: &Cfg) -> bool {
    cfg.blocks().map(|id| cfg.block(id)).any(|block| block.summarised && block.statements.len() > 1)
}

fn with_runs_like(own: &Cfg, other: &Cfg) -> Cfg {
    let has_runs = own.blocks().any(|id| own.block(id).statements.len() > 1);
    let mut cfg = if has_runs { own.clone() } else { own.merged() };

    let mut meanings = Meanings::default();
    let summarised = other.blocks().filter(|&id| other.block(id).summarised);
    let whole_in_other: FxHashSet<MeaningId> = summarised.map(|id| meanings.of_block(other, id)).collect();
    let kept_whole: Vec<BlockId> =
        cfg.blocks().filter(|&id| whole_in_other.contains(&meanings.of_block(&cfg, id))).collect();
    drop(meanings);
    for id in kept_whole {
        cfg.block_mut(id).summarised = true;
    }
    cfg.split()
}
