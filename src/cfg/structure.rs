//! The shape of a graph: reachability, dominators, natural loops and notable edges.

use petgraph::Direction::Outgoing;
use petgraph::algo::dominators;
use petgraph::visit::{Dfs, Reversed, Walker};
use rustc_hash::FxHashSet;

use super::{BlockId, Cfg, EdgeId};

/// For each block and the exit, whether some path from the entry gets there.
pub fn reachable(cfg: &Cfg) -> Vec<bool> {
    marked(cfg, Dfs::new(&cfg.graph, cfg.entry).iter(&cfg.graph))
}

/// For each block, whether some path from it gets to the exit.
pub fn reaches_exit(cfg: &Cfg) -> Vec<bool> {
    let backwards = Reversed(&cfg.graph);
    marked(cfg, Dfs::new(backwards, cfg.exit()).iter(backwards))
}

fn marked(cfg: &Cfg, blocks: impl Iterator<Item = BlockId>) -> Vec<bool> {
    let mut marks = vec![false; cfg.size() + 1];
    blocks.for_each(|id| marks[id.index()] = true);
    marks
}

/// Every block, unreachable ones too, each after its successors where no cycle forbids it.
pub fn postorder(cfg: &Cfg) -> Vec<BlockId> {
    let (mut seen, mut order) = (marked(cfg, std::iter::once(cfg.exit())), Vec::with_capacity(cfg.size()));
    let mut path: Vec<(BlockId, EdgeId)> = Vec::with_capacity(cfg.size());
    let (nodes, edges) = (cfg.graph.raw_nodes(), cfg.graph.raw_edges());
    let mut enter = |id: BlockId, path: &mut Vec<_>| {
        if !std::mem::replace(&mut seen[id.index()], true) {
            path.push((id, nodes[id.index()].next_edge(Outgoing)));
        }
    };
    for root in std::iter::once(cfg.entry).chain(cfg.blocks()) {
        enter(root, &mut path);
        while let Some((id, next)) = path.last_mut() {
            if let Some(edge) = edges.get(next.index()) {
                *next = edge.next_edge(Outgoing);
                enter(edge.target(), &mut path);
            } else {
                order.push(*id);
                path.pop();
            }
        }
    }
    order
}

/// For each block and the exit, whether it is at most `radius` edges from `centre`, either way.
pub fn neighbourhood(cfg: &Cfg, centre: BlockId, radius: usize) -> Vec<bool> {
    let (mut inside, mut rim) = (marked(cfg, std::iter::once(centre)), vec![centre]);
    for _ in 0..radius.min(cfg.size()) {
        let neighbours = rim.iter().filter(|&&id| id != cfg.exit()).flat_map(|&id| cfg.graph.neighbors_undirected(id));
        rim = neighbours.filter(|id| !std::mem::replace(&mut inside[id.index()], true)).collect();
    }
    inside
}

pub struct Structure {
    /// `None` for the entry and for unreachable blocks.
    pub immediate_dominator: Vec<Option<BlockId>>,
    /// Each loop comes before those inside it.
    pub loops: Vec<Loop>,
    /// Edges that close a cycle whose target does not dominate their source.
    pub irreducible: FxHashSet<EdgeId>,
    /// Edges from a block with several successors to a block with several predecessors.
    pub critical: FxHashSet<EdgeId>,
}

pub struct Loop {
    pub header: BlockId,
    /// With the header and the blocks of inner loops.
    pub blocks: Vec<BlockId>,
    /// 1 for an outermost loop.
    pub depth: usize,
}

pub fn structure(cfg: &Cfg) -> Structure {
    let (dominators, reachable) = (dominators::simple_fast(&cfg.graph, cfg.entry), reachable(cfg));
    let order = postorder(cfg);
    let mut finished = vec![0; cfg.size() + 1];
    order.iter().enumerate().for_each(|(at, id)| finished[id.index()] = at + 1);
    let dominates = |header: BlockId, block| {
        let mut chain = dominators.dominators(block).into_iter().flatten();
        chain.find(|each| finished[each.index()] >= finished[header.index()]) == Some(header)
    };

    let (mut loops, mut irreducible, mut depth) = (Vec::new(), FxHashSet::default(), vec![0; cfg.size()]);
    for &header in order.iter().rev().filter(|id| reachable[id.index()]) {
        let retreating = cfg
            .arriving(header)
            .filter(|edge| reachable[edge.from.index()] && finished[edge.from.index()] <= finished[header.index()]);
        let (back, other): (Vec<_>, Vec<_>) = retreating.partition(|edge| dominates(header, edge.from));
        irreducible.extend(other.iter().map(|edge| edge.id));
        if !back.is_empty() {
            let blocks = loop_blocks(cfg, header, back.iter().map(|edge| edge.from).collect(), &reachable);
            blocks.iter().for_each(|id| depth[id.index()] += 1);
            loops.push(Loop { header, blocks, depth: depth[header.index()] });
        }
    }
    let forks = |id| cfg.leaving(id).nth(1).is_some();
    let joins = |id| id != cfg.exit() && cfg.arriving(id).nth(usize::from(id != cfg.entry)).is_some();
    Structure {
        immediate_dominator: cfg.blocks().map(|id| dominators.immediate_dominator(id)).collect(),
        loops,
        irreducible,
        critical: cfg.edges().filter(|edge| forks(edge.from) && joins(edge.to)).map(|edge| edge.id).collect(),
    }
}

fn loop_blocks(cfg: &Cfg, header: BlockId, mut pending: Vec<BlockId>, reachable: &[bool]) -> Vec<BlockId> {
    let mut inside = FxHashSet::from_iter([header]);
    while let Some(id) = pending.pop() {
        if reachable[id.index()] && inside.insert(id) {
            pending.extend(cfg.arriving(id).map(|edge| edge.from));
        }
    }
    let mut blocks: Vec<BlockId> = inside.into_iter().collect();
    blocks.sort();
    blocks
}
