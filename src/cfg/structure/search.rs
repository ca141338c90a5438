//! Walks over a graph. Each keeps its own stack, since a path may be a million blocks long.

use smallvec::SmallVec;

use crate::cfg::graph::{Cfg, PerBlock};
use crate::ir::BlockId;

/// Whether some path from the entry gets there.
pub fn reachable(cfg: &Cfg) -> PerBlock<bool> {
    flood(cfg, cfg.entry, |block| cfg.leaving(block).map(|edge| edge.to))
}

/// Whether some path from there gets to the exit.
pub fn reaches_exit(cfg: &Cfg) -> PerBlock<bool> {
    flood(cfg, cfg.exit(), |block| cfg.arriving(block).map(|edge| edge.from))
}

fn flood<I: Iterator<Item = BlockId>>(cfg: &Cfg, start: BlockId, neighbours: impl Fn(BlockId) -> I) -> PerBlock<bool> {
    let mut is_reached = cfg.per_block(false);
    let mut pending = vec![start];
    while let Some(block) = pending.pop() {
        if !is_reached[block] {
            is_reached[block] = true;
            pending.extend(neighbours(block));
        }
    }
    is_reached
}

/// Every block, unreachable ones too, each after its successors where no cycle forbids it.
pub fn postorder(cfg: &Cfg) -> Vec<BlockId> {
    postorder_along(cfg, |block| cfg.leaving(block).map(|edge| edge.to))
}

/// A postorder by a search that takes the earliest successor first. In a loop with several entries, the edge that
/// closes it is then the one that goes up the page, which is also the one that a picture draws as the back edge.
pub fn postorder_as_written(cfg: &Cfg) -> Vec<BlockId> {
    postorder_along(cfg, |block| {
        let mut successors: SmallVec<[BlockId; 2]> = cfg.leaving(block).map(|edge| edge.to).collect();
        successors.sort_unstable();
        successors.into_iter()
    })
}

fn postorder_along<I: Iterator<Item = BlockId>>(cfg: &Cfg, successors: impl Fn(BlockId) -> I) -> Vec<BlockId> {
    let mut order = Vec::with_capacity(cfg.block_count());
    let mut is_seen = cfg.per_block(false);
    is_seen[cfg.exit()] = true;
    // Each block on the current path, with the successors that it has left to follow.
    let mut path = Vec::with_capacity(cfg.block_count());
    for root in std::iter::once(cfg.entry).chain(cfg.blocks()) {
        if !is_seen[root] {
            is_seen[root] = true;
            path.push((root, successors(root)));
        }
        while let Some((block, untried)) = path.last_mut() {
            match untried.find(|&next| !is_seen[next]) {
                Some(next) => {
                    is_seen[next] = true;
                    path.push((next, successors(next)));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
    }
    debug_assert_eq!(order.len(), cfg.block_count());
    order
}

/// Every block, each after one of its successors if it has a way to the exit.
pub fn order_from_exit(cfg: &Cfg) -> Vec<BlockId> {
    let mut order = Vec::with_capacity(cfg.block_count() + 1);
    let mut is_seen = cfg.per_block(false);
    let mut path = Vec::new();
    for root in std::iter::once(cfg.exit()).chain(cfg.blocks().rev()) {
        let first_of_root = order.len();
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, cfg.arriving(root)));
        }
        while let Some((block, edges)) = path.last_mut() {
            match edges.find(|edge| !is_seen[edge.from]) {
                Some(edge) => {
                    is_seen[edge.from] = true;
                    path.push((edge.from, cfg.arriving(edge.from)));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order[first_of_root..].reverse();
    }
    order.remove(0);
    order
}

/// Whether it is at most `radius` edges from `centre`, either way. No path leads on through the exit.
pub fn neighbourhood(cfg: &Cfg, centre: BlockId, radius: usize) -> PerBlock<bool> {
    let mut is_inside = cfg.per_block(false);
    is_inside[centre] = true;
    let mut rim = vec![centre];
    for _ in 0..radius.min(cfg.block_count()) {
        let mut next_rim = Vec::new();
        for block in rim.into_iter().filter(|&block| block != cfg.exit()) {
            let successors = cfg.leaving(block).map(|edge| edge.to);
            for neighbour in successors.chain(cfg.arriving(block).map(|edge| edge.from)) {
                if !is_inside[neighbour] {
                    is_inside[neighbour] = true;
                    next_rim.push(neighbour);
                }
            }
        }
        rim = next_rim;
    }
    is_inside
}
