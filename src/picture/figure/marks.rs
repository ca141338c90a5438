//! Remarks on single blocks and edges: faults, structure, or the answer to a question.

use rustc_hash::FxHashMap;

use crate::analysis::findings::{self, Lint};
use crate::cfg::structure::{self, Dominators, LoopForest};
use crate::cfg::{Cfg, EdgeId};
use crate::ir::BlockId;
use crate::picture::options::DrawOptions;
use crate::picture::text::{Run, Style};
use crate::picture::theme::{Colour, Palette};

/// How a mark is coloured. Where a block has several marks, the tone that is listed later wins.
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

impl Tone {
    pub fn strongest(marks: &[Mark]) -> Self {
        marks.iter().map(|mark| mark.tone).max().unwrap_or_default()
    }

    /// Whether what has this tone is drawn with a thick line in the tone's colour.
    pub fn stands_out(self) -> bool {
        self > Self::Greyed
    }

    pub fn colour(self, palette: &Palette) -> Colour {
        match self {
            Self::Plain | Self::Greyed => palette.muted,
            Self::Accent => palette.accent,
            Self::Added => palette.added,
            Self::Bad | Self::Caution => palette.bad,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub tone: Tone,
    /// The words beside the block or edge. They are empty for a mark that only colours it.
    pub note: String,
}

impl Mark {
    pub fn note_run(&self, palette: &Palette) -> Run {
        Style { bold: self.tone.stands_out(), ..Style::coloured(self.tone.colour(palette)) }.on(&self.note)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Marks {
    on_blocks: FxHashMap<BlockId, Vec<Mark>>,
    on_edges: FxHashMap<EdgeId, Vec<Mark>>,
    /// The loops to shade.
    pub loops: LoopForest,
}

impl Marks {
    /// Marks the faults of `cfg`, which every picture points out, and its structure if that is asked for.
    pub fn of(cfg: &Cfg, options: &DrawOptions) -> Self {
        let mut marks = Self::default();
        marks.add_faults(cfg);
        if options.structure {
            marks.add_structure(cfg);
        }
        marks
    }

    pub fn mark_block(&mut self, block: BlockId, tone: Tone, note: impl Into<String>) {
        self.on_blocks.entry(block).or_default().push(Mark { tone, note: note.into() });
    }

    pub fn mark_edge(&mut self, edge: EdgeId, tone: Tone, note: impl Into<String>) {
        self.on_edges.entry(edge).or_default().push(Mark { tone, note: note.into() });
    }

    pub fn on_block(&self, block: BlockId) -> &[Mark] {
        self.on_blocks.get(&block).map_or(&[], Vec::as_slice)
    }

    pub fn on_edge(&self, edge: EdgeId) -> &[Mark] {
        self.on_edges.get(&edge).map_or(&[], Vec::as_slice)
    }

    fn add_faults(&mut self, cfg: &Cfg) {
        let reachable = structure::reachable(cfg);
        for block in cfg.blocks() {
            if !reachable[block] {
                self.mark_block(block, Tone::Greyed, "unreachable");
                for edge in cfg.leaving(block) {
                    self.mark_edge(edge.id, Tone::Greyed, "");
                }
            }
            match findings::malformed(cfg, block) {
                Some(Lint::MissingBlock) => {
                    self.mark_block(block, Tone::Bad, "no such block");
                    for edge in cfg.arriving(block) {
                        self.mark_edge(edge.id, Tone::Bad, "");
                    }
                }
                Some(Lint::DuplicateLabel) => self.mark_block(block, Tone::Bad, "duplicate label"),
                Some(Lint::NoTerminator) => self.mark_block(block, Tone::Bad, "no terminator"),
                Some(_) => self.mark_block(block, Tone::Bad, "needs a true and a false edge"),
                None if cfg.leaving(block).next().is_none() => self.mark_block(block, Tone::Bad, "no way out"),
                None => {}
            }
            for flaw in cfg.block(block).statements.iter().flat_map(|statement| &statement.flaws) {
                self.mark_block(block, Tone::Bad, flaw.message.replace('`', "'"));
            }
        }
    }

    fn add_structure(&mut self, cfg: &Cfg) {
        let dominators = Dominators::of(cfg);
        for block in cfg.blocks() {
            if let Some(dominator) = dominators.immediate(block) {
                self.mark_block(block, Tone::Plain, format!("idom {}", cfg.label(dominator)));
            } else if block == cfg.entry {
                self.mark_block(block, Tone::Plain, "idom entry");
            }
        }
        let forest = LoopForest::of(cfg, &dominators);
        for each in &forest.loops {
            self.mark_block(each.header, Tone::Plain, format!("loop header, depth {}", each.depth));
        }
        for &edge in &forest.irreducible {
            self.mark_edge(edge, Tone::Bad, "irreducible");
        }
        for edge in cfg.edges().filter(|&edge| structure::is_critical(cfg, edge)) {
            self.mark_edge(edge.id, Tone::Accent, "critical");
        }
        self.loops = forest;
    }
}
