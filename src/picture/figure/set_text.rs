//! Sets as styled text.
//!
//! A picture shows the solution, a step on the way to it, or blanks. Each place for a set is given the room of
//! the largest text that any step puts there. That is why nothing moves from one frame to the next.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::highlight::Highlights;
use crate::analysis::dataflow::{BOTTOM, Change, Direction};
use crate::analysis::{Set, Sets, Side, Solution};
use crate::cfg::{Cfg, Edge, EdgeId};
use crate::ir::BlockId;
use crate::picture::notation::{UNCERTAIN, set_runs};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Run, Style, Text, balanced_width, columns_of};

/// Past this width, a set is wrapped.
pub const SET_COLUMNS: usize = 30;

/// A step of the fixpoint, to be shown in place of the solution.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub sets: &'a dyn Sets,
    /// The sets of the step before. What has changed since then is marked.
    pub previous: &'a dyn Sets,
    pub visited: Option<BlockId>,
}

/// A set is uncertain if a statement that was not understood could change it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    Certain,
    Uncertain,
}

/// A place for a set.
#[derive(Clone, Copy)]
pub enum Slot<'c> {
    At(BlockId, Side),
    Along(Edge<'c>),
    Entry,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SlotKey {
    At(BlockId, Side),
    Along(EdgeId),
    Entry,
}

/// The room of each slot, where that is more than its solution takes.
#[derive(Default)]
pub struct Rooms {
    by_slot: FxHashMap<SlotKey, Text>,
    /// A script rewrites the sets, so each row of a room needs a line.
    are_padded: bool,
}

/// The sets of one function, as one picture shows them.
pub struct SetView<'a> {
    pub solution: &'a Solution<'a>,
    pub options: &'a DrawOptions,
    pub frame: Option<Frame<'a>>,
    pub rooms: Arc<Rooms>,
    pub highlights: Highlights<'a>,
    /// No statement is understood, so there are no sets to show.
    pub is_opaque: bool,
}

impl<'c> Slot<'c> {
    fn all_of(cfg: &'c Cfg) -> impl Iterator<Item = Self> {
        let on_blocks = cfg.blocks().flat_map(|block| Side::BOTH.map(|side| Self::At(block, side)));
        on_blocks.chain(cfg.edges().map(Self::Along)).chain([Self::Entry])
    }

    pub fn of(self, sets: &dyn Sets) -> Set<'_> {
        match self {
            Self::At(block, side) => sets.at(block, side),
            Self::Along(edge) => sets.along(edge),
            Self::Entry => sets.at_entry(),
        }
    }

    fn key(self) -> SlotKey {
        match self {
            Self::At(block, side) => SlotKey::At(block, side),
            Self::Along(edge) => SlotKey::Along(edge.id),
            Self::Entry => SlotKey::Entry,
        }
    }

    fn is_uncertain(self, solution: &Solution) -> bool {
        match (self, solution.description().direction) {
            (Self::At(block, side), _) => solution.is_uncertain(block, side),
            (Self::Along(edge), Direction::Forward) => solution.is_uncertain(edge.from, Side::Out),
            (Self::Along(edge), Direction::Backward) => solution.is_uncertain(edge.to, Side::In),
            (Self::Entry, Direction::Forward) => false,
            (Self::Entry, Direction::Backward) => solution.is_uncertain(solution.cfg().entry, Side::In),
        }
    }
}

impl Rooms {
    pub fn for_frames(solution: &Solution, frames: &[Frame], options: &DrawOptions) -> Self {
        Self::fitting(solution, frames, options, usize::MAX)
    }

    /// A report is mostly read as it opens, so a set on the way gets little more room than the solution has.
    pub fn for_script(solution: &Solution, steps: &[&dyn Sets], options: &DrawOptions) -> Self {
        let frames: Vec<Frame> = steps.iter().map(|&sets| Frame { sets, previous: sets, visited: None }).collect();
        Self { are_padded: true, ..Self::fitting(solution, &frames, options, 2 * SET_COLUMNS) }
    }

    /// Makes room for the solution, and for each text of a frame that is at most `longest` columns long.
    fn fitting(solution: &Solution, frames: &[Frame], options: &DrawOptions, longest: usize) -> Self {
        let mut view = SetView::new(solution, options);
        let mut rooms = Self::default();
        for slot in Slot::all_of(solution.cfg()) {
            view.frame = None;
            let mut texts = vec![view.runs(slot).0];
            for &frame in frames {
                view.frame = Some(frame);
                let (runs, has_changed) = view.runs(slot);
                if (has_changed || texts.len() == 1 || longest < usize::MAX) && columns_of(&runs) <= longest {
                    texts.push(runs);
                }
            }
            let width = texts.iter().map(|runs| wrapped(runs.clone()).columns).max().unwrap_or(0);
            let mut room = Text { columns: width, ..Text::default() };
            for runs in texts {
                room = room.in_room_of(&Text::wrapped(runs, width, Continuation::MEMBERS));
            }
            rooms.by_slot.insert(slot.key(), room);
        }
        rooms
    }
}

impl<'a> SetView<'a> {
    pub fn new(solution: &'a Solution<'a>, options: &'a DrawOptions) -> Self {
        let highlights = Highlights::of(solution.cfg(), options);
        Self {
            solution,
            options,
            frame: None,
            rooms: Arc::default(),
            highlights,
            is_opaque: solution.cfg().is_opaque(),
        }
    }

    pub fn sets_on_nodes(&self) -> bool {
        self.options.sets_on_nodes() && !self.is_opaque
    }

    pub fn shown(&self) -> &dyn Sets {
        self.frame.map_or(self.solution.sets(), |frame| frame.sets)
    }

    /// The set in its room, and whether the frame's step has changed it.
    pub fn text(&self, slot: Slot) -> (Text, bool) {
        let (runs, has_changed) = self.runs(slot);
        let text = match self.rooms.by_slot.get(&slot.key()) {
            Some(room) => Text::wrapped(runs, room.columns, Continuation::MEMBERS).in_room_of(room),
            None => wrapped(runs),
        };
        (if self.rooms.are_padded { text.padded() } else { self.unless_blank(text) }, has_changed)
    }

    /// A set that is the same in every frame, as gen and kill are.
    pub fn fixed_text(&self, set: &Set, certainty: Certainty) -> Text {
        self.unless_blank(wrapped(self.with_mark(self.plain_runs(set), certainty)))
    }

    fn unless_blank(&self, text: Text) -> Text {
        if self.options.blank { text.emptied() } else { text }
    }

    /// Writes a set, and says whether the frame's step has changed it. What has just come is underlined, and what
    /// has just left is still there, struck out.
    fn runs(&self, slot: Slot) -> (Vec<Run>, bool) {
        let shown = slot.of(self.shown());
        let certainty = if slot.is_uncertain(self.solution) { Certainty::Uncertain } else { Certainty::Certain };
        let previous = match self.frame.map(|frame| slot.of(frame.previous)) {
            Some(previous) if previous != shown => previous,
            _ => return (self.with_mark(self.plain_runs(&shown), certainty), false),
        };
        let Change { added, removed } = Change::between(&previous, &shown);
        let listed: Vec<_> =
            if added.is_empty() { previous.iter().collect() } else { removed.iter().chain(&shown).collect() };
        let [added, removed] = [&added, &removed].map(|set| set.iter().collect::<FxHashSet<_>>());
        let mut members = Vec::new();
        for member in listed.into_iter().filter(|&member| member != BOTTOM) {
            let mut run = self.member(member);
            if added.contains(member) {
                run.style = Style { bold: true, underline: true, ..run.style };
            } else if removed.contains(member) {
                run.style = Style { strike: true, ..Style::coloured(self.options.palette().bad) };
            }
            members.push(run);
        }
        (self.with_mark(set_runs(members), certainty), true)
    }

    fn plain_runs(&self, set: &Set) -> Vec<Run> {
        set_runs(set.iter().map(|member| self.member(member)))
    }

    fn member(&self, member: &str) -> Run {
        self.highlights.style_of(member).unwrap_or_default().on(member)
    }

    fn with_mark(&self, mut runs: Vec<Run>, certainty: Certainty) -> Vec<Run> {
        if certainty == Certainty::Uncertain {
            runs.push(Style::bold(self.options.palette().bad).on(UNCERTAIN));
        }
        runs
    }
}

pub fn wrapped_set(members: impl IntoIterator<Item = Run>) -> Text {
    wrapped(set_runs(members))
}

fn wrapped(runs: Vec<Run>) -> Text {
    let width = balanced_width(columns_of(&runs), SET_COLUMNS);
    Text::wrapped(runs, width, Continuation::MEMBERS)
}
