//! Which nodes and edges a function's picture has: markers, blocks and, under `--focus`, stubs.

use super::{Facts, Graph, NodeKind, Painter, Region};
use crate::cfg::{BlockId, Cfg, Edge, structure};
use crate::layout::Topology;
use crate::view::escape::name_list;

const DEFAULT_RADIUS: usize = 2;

#[derive(Clone, Copy)]
enum Slot {
    Entry,
    Exit,
    Block(BlockId),
    Stub(BlockId),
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
        let edges: Vec<Edge> = cfg.edges().filter(|edge| is_shown(edge.from) || is_shown(edge.to)).collect();
        let has_entry = shown[cfg.entry.index()];

        // A stub stands just before the block that it leads to, or just after the one it comes from.
        let (mut slots, mut node_of) = (Vec::from_iter(has_entry.then_some(Slot::Entry)), vec![0; cfg.size() + 1]);
        let mut stub_of = rustc_hash::FxHashMap::default();
        for id in cfg.blocks().filter(|&id| is_shown(id)) {
            let before =
                cfg.arriving(id).filter(|edge| !is_shown(edge.from)).map(|edge| (Some(edge.id), Slot::Stub(edge.from)));
            let after = cfg.leaving(id).filter(|edge| !is_shown(edge.to) && edge.to != cfg.exit());
            for (edge, slot) in
                before.chain([(None, Slot::Block(id))]).chain(after.map(|edge| (Some(edge.id), Slot::Stub(edge.to))))
            {
                match edge {
                    Some(edge) => drop(stub_of.insert(edge, slots.len())),
                    None => node_of[id.index()] = slots.len(),
                }
                slots.push(slot);
            }
        }
        let exit = (cfg.entry == cfg.exit() || edges.iter().any(|edge| edge.to == cfg.exit())).then_some(slots.len());
        node_of[cfg.size()] = slots.len();
        slots.extend(exit.map(|_| Slot::Exit));

        let end = |edge: &Edge, id: BlockId| {
            if is_shown(id) || id == cfg.exit() { node_of[id.index()] } else { stub_of[&edge.id] }
        };
        let first = has_entry.then_some((0, node_of[cfg.entry.index()]));
        let links =
            first.into_iter().chain(edges.iter().map(|edge| (end(edge, edge.from), end(edge, edge.to)))).collect();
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
