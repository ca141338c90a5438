//! A graph reduced to what a comparison looks at: what each statement says, and where it leads.

use rustc_hash::FxHashMap;

use super::spelling::normalised;
use crate::cfg::{BlockId, Cfg};
use crate::syntax::{Kind, Statement};

/// Nodes are the graph's blocks, then its exit, then one for its entry marker.
#[derive(Debug)]
pub struct Outline {
    /// Equal for equal statements. `None` for a block that control merely passes through.
    pub keys: Vec<Option<usize>>,
    leaving: Vec<Vec<Link>>,
    arriving: Vec<Vec<Link>>,
    hides_exits: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    pub from: BlockId,
    pub to: BlockId,
    pub branch: Option<bool>,
    pub implied: bool,
}

/// Both graphs with a block for each statement; or with basic blocks, if one has runs of
/// statements that it gives only gen and kill for, and which therefore cannot be split.
pub fn comparable(old: &Cfg, new: &Cfg) -> (Cfg, Cfg) {
    let has_opaque_run =
        |cfg: &Cfg| cfg.blocks().map(|id| cfg.block(id)).any(|block| block.summarised && block.statements.len() > 1);
    if has_opaque_run(old) || has_opaque_run(new) {
        (old.with_runs_like(new), new.with_runs_like(old))
    } else {
        (old.split(), new.split())
    }
}

impl Cfg {
    /// Split into statements, but for the blocks that `other` has whole and cannot split.
    fn with_runs_like(&self, other: &Self) -> Self {
        let is_dump = self.blocks().any(|id| self.block(id).statements.len() > 1);
        let mut cfg = if is_dump { self.clone() } else { self.merged() };
        let opaque = other.blocks().filter(|&id| other.block(id).summarised);
        let opaque: rustc_hash::FxHashSet<String> = opaque.map(|id| key(other, id)).collect();
        for id in cfg.blocks() {
            cfg.graph[id].summarised |= opaque.contains(&key(&cfg, id));
        }
        cfg.split()
    }
}

impl Outline {
    pub fn pair(old: &Cfg, new: &Cfg) -> (Self, Self) {
        let has_jumps = |cfg: &Cfg| cfg.blocks().any(|id| is_jump(cfg, id));
        // Many builders turn `goto` and `break` into edges alone.
        let keeps_jumps = has_jumps(old) && has_jumps(new);
        let mut keys = FxHashMap::default();
        (Self::new(old, keeps_jumps, &mut keys), Self::new(new, keeps_jumps, &mut keys))
    }

    fn new(cfg: &Cfg, keeps_jumps: bool, known: &mut FxHashMap<String, usize>) -> Self {
        let says_nothing = |id| {
            let is_empty = cfg.block(id).statements.is_empty() && !cfg.is_missing(id);
            (is_empty || !keeps_jumps && is_jump(cfg, id)) && cfg.leaving(id).count() == 1
        };
        // Where each block that says nothing ends up. One block of a cycle of them stays.
        let mut onward: Vec<Option<BlockId>> = vec![None; cfg.size() + 1];
        for start in cfg.blocks().chain([cfg.exit()]) {
            let (mut run, mut at) = (Vec::new(), start);
            while onward[at.index()].is_none() {
                onward[at.index()] = Some(at);
                run.push(at);
                at = cfg.leaving(at).next().filter(|_| says_nothing(at)).map_or(at, |edge| edge.to);
            }
            let end = onward[at.index()];
            run.iter().for_each(|id| onward[id.index()] = end);
        }
        let resolve = |id: BlockId| onward[id.index()].unwrap_or(id);
        let mut intern = |text: String| {
            let next = known.len();
            Some(*known.entry(text).or_insert(next))
        };
        let mut keys: Vec<_> =
            cfg.blocks().map(|id| if resolve(id) == id { intern(key(cfg, id)) } else { None }).collect();
        keys.extend([intern("\nexit".to_owned()), intern("\nentry".to_owned())]);

        let start = Link { from: BlockId::new(cfg.size() + 1), to: resolve(cfg.entry), branch: None, implied: false };
        let edges = cfg.edges().filter(|edge| keys[edge.from.index()].is_some());
        let links = edges.map(|edge| Link {
            from: edge.from,
            to: resolve(edge.to),
            branch: edge.flow.branch,
            implied: edge.flow.implied,
        });
        let (mut leaving, mut arriving) = (vec![Vec::new(); keys.len()], vec![Vec::new(); keys.len()]);
        for link in links.chain([start]) {
            leaving[link.from.index()].push(link);
            arriving[link.to.index()].push(link);
        }
        Self { keys, leaving, arriving, hides_exits: cfg.about.hides_exits }
    }

    pub fn entry(&self) -> BlockId {
        BlockId::new(self.keys.len() - 1)
    }

    pub fn exit(&self) -> BlockId {
        BlockId::new(self.keys.len() - 2)
    }

    pub fn blocks(&self) -> impl Iterator<Item = BlockId> + Clone {
        (0..self.exit().index()).filter(|&at| self.keys[at].is_some()).map(BlockId::new)
    }

    /// The entry marker and the blocks.
    pub fn sources(&self) -> Vec<BlockId> {
        std::iter::once(self.entry()).chain(self.blocks()).collect()
    }

    pub fn leaving(&self, id: BlockId) -> &[Link] {
        &self.leaving[id.index()]
    }

    pub fn arriving(&self, id: BlockId) -> &[Link] {
        &self.arriving[id.index()]
    }

    /// Whether this graph could not show `link`, which belongs to `owner`.
    pub fn hides(&self, link: &Link, owner: &Self) -> bool {
        self.hides_exits && link.to == owner.exit()
    }
}

fn is_jump(cfg: &Cfg, id: BlockId) -> bool {
    matches!(&cfg.block(id).statements[..], [only] if only.kind == Kind::Jump)
}

fn key(cfg: &Cfg, id: BlockId) -> String {
    let block = cfg.block(id);
    if cfg.is_missing(id) {
        return format!("\nmissing {}", block.label);
    }
    let names = |ids: &[crate::syntax::VarId]| ids.iter().map(|&id| cfg.variable(id)).collect::<Vec<_>>().join(" ");
    let part = |statement: &Statement| match &*statement.text {
        "" => format!("\n{}\n{}", names(&statement.reads), names(&statement.writes)),
        _ => normalised(statement),
    };
    block.statements.iter().map(part).collect::<Vec<_>>().join(";")
}
