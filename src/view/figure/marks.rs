//! Remarks on single blocks and edges: faults, structure, or the answer to a question.

use rustc_hash::FxHashMap;

use super::{Look, Region};
use crate::analysis::findings::{self, Lint};
use crate::cfg::{BlockId, Cfg, EdgeId, structure};
use crate::syntax::Kind;
use crate::view::theme::{Colour, Palette};

/// Later ones win where a block has several marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    #[default]
    Plain,
    /// A note in the colour of a fault, on a block that is otherwise left alone.
    Caution,
    Greyed,
    Accent,
    Added,
    Bad,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub tone: Tone,
    /// May be empty.
    pub note: String,
}

#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub blocks: FxHashMap<BlockId, Vec<Mark>>,
    pub edges: FxHashMap<EdgeId, Vec<Mark>>,
    /// Their numbers are blocks, not nodes.
    pub loops: Vec<Region>,
}

impl Tone {
    pub fn colour(self, palette: &Palette) -> Colour {
        match self {
            Self::Plain | Self::Greyed => palette.muted,
            Self::Accent => palette.accent,
            Self::Added => palette.added,
            Self::Bad | Self::Caution => palette.bad,
        }
    }
}

impl Marks {
    /// What every picture of `cfg` points out, and its structure if `look` asks for it.
    pub fn of(cfg: &Cfg, look: &Look) -> Self {
        let mut marks = Self::default();
        marks.add_faults(cfg);
        if look.structure {
            marks.add_structure(cfg);
        }
        marks
    }

    pub fn block(&mut self, id: BlockId, tone: Tone, note: impl Into<String>) {
        self.blocks.entry(id).or_default().push(Mark { tone, note: note.into() });
    }

    pub fn edge(&mut self, id: EdgeId, tone: Tone, note: impl Into<String>) {
        self.edges.entry(id).or_default().push(Mark { tone, note: note.into() });
    }

    fn add_faults(&mut self, cfg: &Cfg) {
        let reachable = structure::reachable(cfg);
        for id in cfg.blocks() {
            if !reachable[id.index()] {
                self.block(id, Tone::Greyed, "unreachable");
                cfg.leaving(id).for_each(|edge| self.edge(edge.id, Tone::Greyed, ""));
            }
            match findings::malformed(cfg, id) {
                Some(Lint::MissingBlock) => {
                    self.block(id, Tone::Bad, "no such block");
                    cfg.arriving(id).for_each(|edge| self.edge(edge.id, Tone::Bad, ""));
                }
                Some(Lint::DuplicateLabel) => self.block(id, Tone::Bad, "duplicate label"),
                Some(_) => self.block(id, Tone::Bad, "needs a true and a false edge"),
                None if cfg.leaving(id).next().is_none() => self.block(id, Tone::Bad, "no way out"),
                None => {}
            }
            if cfg.block(id).statements.iter().any(|statement| statement.kind == Kind::Unknown) {
                self.block(id, Tone::Bad, "variables unknown");
            }
        }
    }

    fn add_structure(&mut self, cfg: &Cfg) {
        let structure = structure::structure(cfg);
        for (id, dominator) in cfg.blocks().zip(&structure.immediate_dominator) {
            let name = dominator.map(|dominator| &*cfg.block(dominator).label).or((id == cfg.entry).then_some("entry"));
            name.into_iter().for_each(|name| self.block(id, Tone::Plain, format!("idom {name}")));
        }
        for each in &structure.loops {
            self.block(each.header, Tone::Plain, format!("loop header, depth {}", each.depth));
            let nodes = each.blocks.iter().map(|id| id.index()).collect();
            self.loops.push(Region { nodes, header: each.header.index(), depth: each.depth });
        }
        structure.irreducible.iter().for_each(|&edge| self.edge(edge, Tone::Bad, "irreducible"));
        structure.critical.iter().for_each(|&edge| self.edge(edge, Tone::Accent, "critical"));
    }
}
