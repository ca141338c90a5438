//! Turns one block or edge, with its sets and marks, into a node or an arrow.

use std::sync::Arc;

use super::marks::{Marks, Tone};
use super::parts::{Arrow, Node, NodeKind, SetRow, Summary};
use super::set_text::{Certainty, Frame, Rooms, SET_COLUMNS, SetView, Slot};
use super::statement_rows::{STATEMENT_COLUMNS, statement_rows};
use crate::analysis::{Side, Solution};
use crate::cfg::{Cfg, Edge};
use crate::ir::BlockId;
use crate::picture::escape::name_list;
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Run, Style, Text, balanced_width, columns_of};
use crate::picture::theme::{BoxColours, Palette};

/// Past this width, the label of a block is wrapped.
const LABEL_COLUMNS: usize = 24;

pub struct Painter<'a> {
    /// The marks start as those that every picture has, and callers may add their own.
    pub marks: Marks,
    view: SetView<'a>,
}

impl<'a> Painter<'a> {
    pub fn new(solution: &'a Solution<'a>, options: &'a DrawOptions) -> Self {
        Self { marks: Marks::of(solution.cfg(), options), view: SetView::new(solution, options) }
    }

    pub fn with_rooms(mut self, rooms: Arc<Rooms>) -> Self {
        self.view.rooms = rooms;
        self
    }

    pub fn showing(mut self, frame: Frame<'a>) -> Self {
        self.view.frame = Some(frame);
        self
    }

    pub fn solution(&self) -> &'a Solution<'a> {
        self.view.solution
    }

    pub fn cfg(&self) -> &'a Cfg {
        self.solution().cfg()
    }

    pub(super) fn view(&self) -> &SetView<'a> {
        &self.view
    }

    pub fn options(&self) -> &'a DrawOptions {
        self.view.options
    }

    pub fn node(&self, id: BlockId) -> Node {
        let (cfg, palette) = (self.cfg(), self.options().palette());
        let block = cfg.block(id);
        let marks = self.marks.on_block(id);
        let is_greyed = marks.iter().any(|mark| mark.tone == Tone::Greyed);
        let mut tone = Tone::strongest(marks);
        if self.is_subject(id) {
            tone = tone.max(Tone::Accent);
        }
        let mut colours = if is_greyed {
            palette.greyed
        } else if block.is_test() {
            palette.test
        } else {
            palette.block
        };
        if tone.stands_out() {
            colours.border = tone.colour(palette);
        }
        let mut notes = Text::default();
        for remark in &block.remarks {
            let run = Style::coloured(palette.muted).on(remark);
            notes.append(Text::wrapped(vec![run], STATEMENT_COLUMNS, Continuation::SET));
        }
        for mark in marks {
            notes.append(Text::wrapped(vec![mark.note_run(palette)], STATEMENT_COLUMNS, Continuation::SET));
        }
        let label = label_text(&block.label);
        let alias = match &block.alias {
            Some(alias) => label_text(&format!("{alias}:")),
            None => Text::default(),
        };
        let needs_summary = block.summarised || cfg.function.needs_stated_variables;
        Node {
            has_label_row: block.statements.len() > 1 && label.columns + alias.columns > Node::SHORT_LABEL,
            kind: if block.is_test() { NodeKind::Test } else { NodeKind::Block },
            block: Some(id.index()),
            label,
            alias,
            statements: statement_rows(&self.view, id),
            sets: if cfg.is_missing(id) { Vec::new() } else { self.set_rows(id) },
            notes,
            colours,
            ink: if is_greyed { palette.muted } else { palette.ink },
            thick: tone.stands_out(),
            dashed: is_greyed || cfg.is_missing(id),
            missing: cfg.is_missing(id),
            summary: if needs_summary { Some(self.summary(id)) } else { None },
            line: block.line,
            unknown: block.unknown_statements(),
            remarks: name_list(block.remarks.iter().map(String::as_str)),
        }
    }

    /// Whether the picture is about this block: it is in focus, or the frame's step visits or changes it.
    fn is_subject(&self, id: BlockId) -> bool {
        let block = self.cfg().block(id);
        let is_named = |label: &str| *label == *block.label || Some(label) == block.alias.as_deref();
        let is_visited = self.view.frame.is_some_and(|frame| frame.visited == Some(id));
        is_visited || self.view.has_changed_unseen(id) || self.options().focus.as_deref().is_some_and(is_named)
    }

    fn summary(&self, id: BlockId) -> Summary {
        let (reads, writes) = self.cfg().block(id).reads_and_writes();
        let cfg = self.cfg();
        let mut each = None;
        if cfg.function.needs_stated_variables {
            let mut words = Vec::new();
            for statement in &cfg.block(id).statements {
                let [reads, writes] =
                    [&statement.reads, &statement.writes].map(|list| name_list(cfg.names(list.iter().copied())));
                words.push(format!("{reads} : {writes} ;"));
            }
            each = Some(words.join(" "));
        }
        Summary { reads: name_list(cfg.names(reads)), writes: name_list(cfg.names(writes)), each }
    }

    fn set_rows(&self, id: BlockId) -> Vec<SetRow> {
        let block = self.cfg().block(id);
        // Gen and kill are all that such a block has to show.
        let is_wordless = block.summarised && block.texts().all(str::is_empty);
        let mut rows = Vec::new();
        if self.view.shows_on_node(id, Side::In) {
            rows.push(self.set_row(id, Side::In));
        }
        if self.solution().has_gen_and_kill() && ((self.options().gen_kill && !self.view.is_opaque) || is_wordless) {
            let certainty = if block.has_unknown_statement() { Certainty::Uncertain } else { Certainty::Certain };
            for (key, set) in self.solution().description().terms.into_iter().zip(self.solution().gen_and_kill(id)) {
                rows.push(SetRow { key, text: self.view.fixed_text(&set, certainty), changed: false });
            }
        }
        if self.view.shows_on_node(id, Side::Out) {
            rows.push(self.set_row(id, Side::Out));
        }
        rows
    }

    fn set_row(&self, id: BlockId, side: Side) -> SetRow {
        let (text, changed) = self.view.text(Slot::At(id, side));
        SetRow { key: side.name(), text, changed }
    }

    /// Paints the arrow from the entry marker to the first block.
    pub fn entry_arrow(&self) -> Arrow {
        self.arrow_with_set(Slot::Entry)
    }

    pub fn arrow(&self, edge: Edge) -> Arrow {
        let (cfg, palette) = (self.cfg(), self.options().palette());
        let marks = self.marks.on_edge(edge.id);
        let tone = Tone::strongest(marks);
        let notes = marks.iter().filter(|mark| !mark.note.is_empty()).map(|mark| mark.note_run(palette));
        let mut phi_arguments = edge.flow.phi_arguments.clone();
        phi_arguments.sort_by_key(|argument| argument.result.is_none());
        Arrow {
            words: arrow_words(&edge.flow.words(), notes),
            colour: match tone {
                Tone::Plain => None,
                Tone::Greyed => Some(palette.greyed.border),
                _ => Some(tone.colour(palette)),
            },
            thick: tone.stands_out(),
            dotted: tone == Tone::Greyed,
            index: Some(edge.id.index()),
            outcome: edge.flow.outcome,
            label: name_list(edge.flow.label.as_deref()),
            reads: name_list(cfg.names(phi_arguments.iter().map(|argument| argument.variable))),
            results: name_list(cfg.names(phi_arguments.iter().filter_map(|argument| argument.result))),
            ..self.arrow_with_set(Slot::Along(edge))
        }
    }

    fn arrow_with_set(&self, slot: Slot) -> Arrow {
        let mut arrow = Arrow::default();
        for highlight in self.view.highlights.iter() {
            if highlight.is_shown_in(&slot.of(self.view.shown())) {
                arrow.stripes.push(highlight.stripe);
            }
        }
        if self.options().sets_on_edges() && !self.view.is_opaque {
            (arrow.set, _) = self.view.text(slot);
        }
        arrow
    }
}

/// Makes a node that is no block: the entry, the exit or a stub.
pub fn marker(kind: NodeKind, label: &str, palette: &Palette) -> Node {
    Node {
        kind,
        block: None,
        label: label_text(label),
        alias: Text::default(),
        has_label_row: false,
        statements: Vec::new(),
        sets: Vec::new(),
        notes: Text::default(),
        colours: BoxColours { fill: palette.paper, band: palette.paper, border: palette.muted },
        ink: palette.muted,
        thick: false,
        dashed: kind == NodeKind::Stub,
        missing: false,
        summary: None,
        line: None,
        unknown: Vec::new(),
        remarks: String::new(),
    }
}

/// What the edge itself says, followed by what the picture says about it.
pub fn arrow_words(own_words: &str, notes: impl IntoIterator<Item = Run>) -> Text {
    let mut runs = vec![Style::PLAIN.on(own_words)];
    for note in notes {
        if columns_of(&runs) > 0 {
            runs.push(Style::PLAIN.on(" "));
        }
        runs.push(note);
    }
    let width = balanced_width(columns_of(&runs), SET_COLUMNS);
    Text::wrapped(runs, width, Continuation::PROSE)
}

fn label_text(label: &str) -> Text {
    // Even an empty label takes a row.
    let label = if label.is_empty() { "\u{a0}" } else { label };
    Text::wrapped(vec![Style::PLAIN.on(label)], LABEL_COLUMNS, Continuation::STATEMENT)
}
