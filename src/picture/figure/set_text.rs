//! Sets as styled text.
//!
//! A picture shows the solution, a step on the way to it, or blanks. Each place for a set is given the room of
//! the largest text that any step puts there. That is why nothing moves from one frame to the next.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::grid;
use super::highlight::Highlights;
use crate::analysis::dataflow::{BOTTOM, Change, Direction, Join};
use crate::analysis::{Set, Sets, Side, Solution};
use crate::cfg::{Cfg, Edge, EdgeId};
use crate::ir::BlockId;
use crate::picture::notation::{Term, UNCERTAIN, bit_runs, right_side, set_runs};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Run, Style, Text, balanced_width, columns_of};

/// Past this width, a set is wrapped.
pub const SET_COLUMNS: usize = 30;

/// A listing has the whole width of the page for its sets.
const LISTING_COLUMNS: usize = 60;
const SHORTEST_EVEN_BLANK: usize = 12;
/// Where room is short, this word stands for a set that has every member.
pub const ALL: &str = "all";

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
    pub highlights: Highlights,
    /// No statement is understood, so there are no sets to show.
    pub is_opaque: bool,
    /// Every blank has this room, if there is one.
    even_blank: Option<Text>,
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
            let width = texts.iter().map(|runs| view.wrapped(runs.clone()).columns).max().unwrap_or(0);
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
        let highlights = Highlights::of(solution, options);
        let mut view = Self {
            solution,
            options,
            frame: None,
            rooms: Arc::default(),
            highlights,
            is_opaque: solution.cfg().is_opaque(),
            even_blank: None,
        };
        if options.blank && (options.listing || options.shaping.has_even_blanks) {
            let mut largest = Text { columns: SHORTEST_EVEN_BLANK, ..Text::default() };
            for slot in Slot::all_of(solution.cfg()) {
                largest = largest.in_room_of(&view.wrapped(view.runs(slot).0));
            }
            view.even_blank = Some(largest);
        }
        view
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
            None => self.wrapped(runs),
        };
        (if self.rooms.are_padded { text.padded() } else { self.unless_blank(text) }, has_changed)
    }

    /// A set that is the same in every frame, as gen and kill are.
    pub fn fixed_text(&self, set: &Set, certainty: Certainty) -> Text {
        self.unless_blank(self.wrapped(self.with_mark(self.written(set, |member| self.member(member)), certainty)))
    }

    fn unless_blank(&self, text: Text) -> Text {
        if self.options.blank { self.even_blank.clone().unwrap_or(text.emptied()) } else { text }
    }

    /// Writes a set, and says whether the frame's step has changed it. What has just come is underlined, and what
    /// has just left is still there, struck out.
    fn runs(&self, slot: Slot) -> (Vec<Run>, bool) {
        let shown = slot.of(self.shown());
        let certainty = if slot.is_uncertain(self.solution) { Certainty::Uncertain } else { Certainty::Certain };
        let previous = self.frame.map_or(shown.clone(), |frame| slot.of(frame.previous));
        let change = Change::between(&previous, &shown);
        let [added, removed] =
            [&change.added, &change.removed].map(|set| set.iter().map(|member| &**member).collect::<FxHashSet<_>>());
        let styled = |member: &str| {
            let mut run = self.member(member);
            if added.contains(member) {
                run.style = Style { bold: true, underline: true, ..run.style };
            } else if removed.contains(member) {
                run.style = Style { strike: true, ..Style::coloured(self.options.palette().bad) };
            }
            run
        };
        let runs = if let Some(columns) = self.grid_columns() {
            grid::row(columns, &shown, styled)
        } else if let Some(lacking) = self.lacking_at(slot, &shown) {
            // A member that has just left comes into this list, so it is not struck out here.
            let unstruck = |run: Run| Style { strike: false, bold: run.style.strike, ..run.style }.on(run.text);
            all_but(lacking.iter().map(|member| unstruck(styled(member))).collect())
        } else if self.solution.bits.is_some() || previous == shown || self.lacking_at(slot, &previous).is_some() {
            self.written(&shown, styled)
        } else {
            let listed: Vec<_> = if added.is_empty() {
                previous.iter().collect()
            } else {
                change.removed.iter().chain(&shown).collect()
            };
            set_runs(listed.into_iter().filter(|&member| member != BOTTOM).map(|member| styled(member)))
        };
        (self.with_mark(runs, certainty), previous != shown)
    }

    /// A listing shows bits as a grid, with a column for each of these.
    pub fn grid_columns(&self) -> Option<&'a IndexSet<String>> {
        match &self.solution.bits {
            Some(members) if self.options.listing && !members.is_empty() => Some(members),
            _ => None,
        }
    }

    /// A set of the solution is always spelled out, so that the last frame shows what `draw` does.
    fn lacking_at(&self, slot: Slot, set: &Set) -> Option<Set<'a>> {
        let is_on_the_way = self.frame.is_some() && slot.of(self.solution.sets()).len() < set.len();
        if is_on_the_way { lacking(self.solution, self.options, set) } else { None }
    }

    /// Whether the frame's step has changed a set that the block does not show.
    pub fn has_changed_unseen(&self, block: BlockId) -> bool {
        let Some(frame) = self.frame else { return false };
        let differs = |side: Side| frame.sets.at(block, side) != frame.previous.at(block, side);
        self.options.has_moved_sets()
            && Side::BOTH.into_iter().any(|side| differs(side) && !self.shows_on_node(block, side))
    }

    /// Where each set stands once, a block leaves out the one that is a mere copy of its neighbour's.
    pub fn shows_on_node(&self, block: BlockId, side: Side) -> bool {
        let is_copy = || {
            let is_arrival = side == self.solution.description().direction.sides()[0];
            is_arrival
                && matches!(right_side(self.solution, block, side, self.solution.sets())[..], [Term::Unknown(..)])
        };
        self.sets_on_nodes() && !(self.options.has_moved_sets() && is_copy())
    }

    /// `styled` gives the run for a member's name. A bit takes its style, but a struck-out `0` could not be read.
    pub fn written(&self, set: &Set, styled: impl Fn(&str) -> Run) -> Vec<Run> {
        let Some(members) = &self.solution.bits else { return set_runs(set.iter().map(|member| styled(member))) };
        bit_runs(members, set, |member, bit| {
            let style = styled(member).style;
            // A highlight shows where its member is, and so not on a `0`.
            let style =
                if bit == "0" && Some(style) == self.highlights.style_of(member) { Style::PLAIN } else { style };
            Style { strike: false, underline: style.underline || style.strike, ..style }.on(bit)
        })
    }

    pub fn wrapped(&self, runs: Vec<Run>) -> Text {
        if self.grid_columns().is_some() {
            return Text::line(runs);
        }
        let usual = if self.options.listing { LISTING_COLUMNS } else { SET_COLUMNS };
        let width = self.options.shaping.set_columns.unwrap_or(balanced_width(columns_of(&runs), usual));
        Text::wrapped(runs, width, Continuation::MEMBERS)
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

/// The sets of a must-analysis start full. On a slide or in a listing, there is no room to spell that out everywhere.
pub fn has_word_for_all(solution: &Solution, options: &DrawOptions) -> bool {
    let is_short_of_room = options.slide.is_some() || options.listing;
    is_short_of_room
        && solution.description().join == Join::Intersection
        && solution.bits.is_none()
        && solution.start().len() > 1
}

/// Gives what a nearly full set lacks, if that is the shorter way to write it.
pub fn lacking<'a>(solution: &'a Solution, options: &DrawOptions, set: &Set) -> Option<Set<'a>> {
    if !has_word_for_all(solution, options) {
        return None;
    }
    let present: FxHashSet<&str> = set.iter().map(|member| &**member).collect();
    let mut lacking = solution.start();
    lacking.retain(|member| !present.contains(&**member));
    if lacking.len() + 1 < set.len() { Some(lacking) } else { None }
}

/// Writes `all` or `all \ {a + b}`.
pub fn all_but(lacking: Vec<Run>) -> Vec<Run> {
    if lacking.is_empty() {
        return vec![Style::PLAIN.on(ALL)];
    }
    [vec![Style::PLAIN.on(format!("{ALL} \\ "))], set_runs(lacking)].concat()
}
