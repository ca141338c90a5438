//! Which nodes and edges a function's picture has: markers, blocks and, under `--focus`, stubs.

use rustc_hash::FxHashMap;

use super::{Facts, Graph, NodeKind, Painter, Region};
use crate::cfg::{BlockId, Cfg, Edge, EdgeId, structure};
use crate::layout::Topology;
use crate::view::escape::name_list;

const DEFAULT_RADIUS: usize = 2;
/// When more blocks out of focus lead to one block, a single stub counts them.
const MOST_STUBS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Entry,
    Exit,
    Block(BlockId),
    Stub(BlockId),
    /// So many blocks that lead to this one.
    Crowd(BlockId, usize),
}

impl<'a> Painter<'a> {
    /// `None` when `--focus` names a block of another function.
    pub fn into_graph(self) -> Option<Graph<'a>> {
        let cfg = self.cfg();
        let shown = match &self.look.focus {
            Some(label) => structure::neighbourhood(cfg, cfg.find(label)?, self.look.radius.unwrap_or(DEFAULT_RADIUS)),
            None => vec![true; cfg.size() + 1],
        };
        let is_shown = |id: BlockId| id != cfg.exit() && shown[id.index()];
        let from_outside = |id: BlockId| cfg.arriving(id).filter(move |edge| !is_shown(edge.from));
        let crowd = |id| {
            Some((id, (from_outside(id).next()?.id, from_outside(id).count())))
                .filter(|(_, (_, size))| *size > MOST_STUBS)
        };
        let crowds: FxHashMap<BlockId, (EdgeId, usize)> =
            cfg.blocks().filter(|&id| is_shown(id)).filter_map(crowd).collect();
        let enters = |edge: &Edge| is_shown(edge.to) && crowds.get(&edge.to).is_none_or(|&(first, _)| first == edge.id);
        let edges: Vec<Edge> = cfg.edges().filter(|edge| is_shown(edge.from) || enters(edge)).collect();
        let has_entry = shown[cfg.entry.index()];

        // A block out of focus has a stub before the first block that it leads to, and another
        // after the last block that leads to it.
        let (mut slots, mut node_of) = (Vec::from_iter(has_entry.then_some(Slot::Entry)), vec![0; cfg.size() + 1]);
        let outward = edges.iter().filter(|edge| !is_shown(edge.to) && edge.to != cfg.exit());
        let last_source: FxHashMap<BlockId, BlockId> = outward.map(|edge| (edge.to, edge.from)).collect();
        let (mut source_stubs, mut stub_before, mut target_stubs) =
            (FxHashMap::default(), FxHashMap::default(), FxHashMap::default());
        let add = |slots: &mut Vec<Slot>, slot| {
            slots.push(slot);
            slots.len() - 1
        };
        for id in cfg.blocks().filter(|&id| is_shown(id)) {
            for edge in from_outside(id).filter(enters) {
                let slot = crowds.get(&id).map_or(Slot::Stub(edge.from), |&(_, size)| Slot::Crowd(id, size));
                let node = *source_stubs.entry(slot).or_insert_with(|| add(&mut slots, slot));
                stub_before.insert(edge.id, node);
            }
            node_of[id.index()] = add(&mut slots, Slot::Block(id));
            for edge in cfg.leaving(id).filter(|edge| last_source.get(&edge.to) == Some(&id)) {
                target_stubs.entry(edge.to).or_insert_with(|| add(&mut slots, Slot::Stub(edge.to)));
            }
        }
        let exit = (cfg.entry == cfg.exit() || edges.iter().any(|edge| edge.to == cfg.exit())).then_some(slots.len());
        node_of[cfg.size()] = slots.len();
        slots.extend(exit.map(|_| Slot::Exit));

        let end = |stub: Option<&usize>, id: BlockId| stub.copied().unwrap_or(node_of[id.index()]);
        let first = has_entry.then_some((0, node_of[cfg.entry.index()]));
        let links = first
            .into_iter()
            .chain(
                edges
                    .iter()
                    .map(|edge| (end(stub_before.get(&edge.id), edge.from), end(target_stubs.get(&edge.to), edge.to))),
            )
            .collect();
        let region = |each: &Region| {
            let nodes = each.nodes.iter().filter(|&&block| shown[block]).map(|&block| node_of[block]).collect();
            shown[each.header].then_some(Region { nodes, header: node_of[each.header], depth: each.depth })
        };
        let loops = self.marks.loops.iter().filter_map(region).collect();
        let topology = Topology { nodes: slots.len(), edges: links, exit };

        let painter = std::sync::Arc::new(self);
        let for_edges = painter.clone();
        let node = move |at: usize| match slots[at] {
            Slot::Entry => painter.marker(NodeKind::Entry, "entry"),
            Slot::Exit => painter.marker(NodeKind::Exit, "exit"),
            Slot::Stub(id) => painter.marker(NodeKind::Stub, &cfg.block(id).label),
            Slot::Crowd(_, size) => painter.marker(NodeKind::Stub, &format!("{size} edges")),
            Slot::Block(id) => painter.block(id),
        };
        let edge = move |at: usize| for_edges.edge(at.checked_sub(usize::from(has_entry)).map(|at| edges[at]));
        Some(Graph { facts: Facts::of(cfg), topology, node: Box::new(node), edge: Box::new(edge), loops })
    }
}

impl Facts {
    pub fn of(cfg: &Cfg) -> Self {
        let about = &cfg.about;
        Self {
            name: about.name.clone(),
            function: name_list([about.name.as_str()]),
            parameters: name_list(about.parameters.iter().map(|&id| cfg.variable(id))),
            live_at_exit: name_list(about.live_at_exit.iter().map(|&id| cfg.variable(id))),
            ignored: name_list(about.ignored.iter().map(String::as_str)),
        }
    }
}
