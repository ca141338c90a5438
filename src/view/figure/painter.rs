//! One block or edge, with its sets, to the styled text of a node or label.

use super::{Edge, Look, Mark, Marks, Node, NodeKind, Range, SetRow, StatementRow, Stripe, Summary, Tone};
use crate::analysis::liveness::Liveness;
use crate::analysis::steps::Step;
use crate::analysis::{Effect, Sets, Side, Strength, VarSet};
use crate::cfg::{self, BlockId, Cfg};
use crate::syntax::imperative::words;
use crate::syntax::{Statement, VarId};
use crate::view::escape::name_list;
use crate::view::text::{Continuation, Run, Style, Text, columns, set_runs};
use crate::view::theme::{BoxColours, DASHES, Palette};

/// In columns.
const STATEMENT_WIDTH: usize = 40;
const SET_WIDTH: usize = 30;
const LABEL_WIDTH: usize = 24;

pub struct Painter<'a> {
    liveness: &'a Liveness<'a>,
    pub(super) look: &'a Look,
    pub marks: Marks,
    /// A step of the fixpoint, to show in the room of the answer.
    pub moment: Option<Moment<'a>>,
    /// By their position in `--highlight`; `None` for a variable of another function.
    highlighted: Vec<Option<VarId>>,
}

#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub sets: &'a Sets,
    pub step: &'a Step,
}

impl<'a> Painter<'a> {
    pub fn new(liveness: &'a Liveness<'a>, look: &'a Look) -> Self {
        let highlighted = look.highlight.iter().map(|name| liveness.cfg().find_variable(name)).collect();
        Self { liveness, look, marks: Marks::of(liveness.cfg(), look), moment: None, highlighted }
    }

    /// The key to the marks that `look` can put on a picture.
    pub fn legend(look: &Look, has_runs: bool) -> Text {
        let palette = look.palette();
        let muted = Style::coloured(palette.muted);
        let mut ranges: Vec<Run> = Vec::new();
        for (at, name) in look.highlight.iter().enumerate() {
            let line = if DASHES[at % DASHES.len()].is_empty() { "━━" } else { ["╍╍", "┉┉"][(at + 1) % 2] };
            ranges.extend([
                Style::bold(stripe(palette, at).colour).on(format!("{line}\u{a0}{name}")),
                muted.on("\u{a0}live\u{a0} "),
            ]);
        }
        ranges.extend((!ranges.is_empty()).then(|| muted.on("●\u{a0}written\u{a0} ○\u{a0}read")));
        let changes =
            Vec::from_iter((has_runs && look.sets_on_nodes()).then(|| muted.on("+ becomes live\u{a0} − becomes dead")));
        Text::wrapped(ranges, 64, Continuation::PROSE).above(Text::line(changes))
    }

    pub fn liveness(&self) -> &'a Liveness<'a> {
        self.liveness
    }

    pub fn cfg(&self) -> &'a Cfg {
        self.liveness.cfg()
    }

    pub fn marker(&self, kind: NodeKind, label: &str) -> Node {
        let palette = self.look.palette();
        Node {
            kind,
            block: None,
            label: label_text(label),
            alias: Text::default(),
            statements: Vec::new(),
            sets: Vec::new(),
            notes: Text::default(),
            colours: BoxColours { fill: palette.paper, band: palette.paper, border: palette.muted },
            ink: palette.muted,
            thick: false,
            dashed: kind == NodeKind::Stub,
            missing: false,
            summary: None,
        }
    }

    pub fn block(&self, id: BlockId) -> Node {
        let (cfg, palette, block) = (self.cfg(), self.look.palette(), self.cfg().block(id));
        let marks = self.marks.blocks.get(&id).map_or(&[][..], Vec::as_slice);
        let is_greyed = marks.iter().any(|mark| mark.tone == Tone::Greyed);
        let is_visited = self.moment.is_some_and(|moment| moment.step.visited == Some(id));
        let is_focus = self
            .look
            .focus
            .as_deref()
            .is_some_and(|label| *label == *block.label || Some(label) == block.alias.as_deref());
        let tone = strongest(marks).max(if is_visited || is_focus { Tone::Accent } else { Tone::Plain });
        let colours = if is_greyed {
            palette.greyed
        } else if block.is_test() {
            palette.test
        } else {
            palette.block
        };
        let note = |mark: &Mark| Text::wrapped(vec![note_run(mark, palette)], STATEMENT_WIDTH, Continuation::SET);
        let names = |set: VarSet| name_list(self.liveness.names(&set));
        Node {
            kind: if block.is_test() { NodeKind::Test } else { NodeKind::Block },
            block: Some(id.index()),
            label: label_text(&block.label),
            alias: block.alias.as_ref().map(|alias| label_text(&format!("{alias}:"))).unwrap_or_default(),
            statements: self.statement_rows(id),
            sets: if cfg.is_missing(id) { Vec::new() } else { self.set_rows(id) },
            notes: marks.iter().map(note).fold(Text::default(), Text::above),
            colours: if tone > Tone::Greyed { BoxColours { border: tone.colour(palette), ..colours } } else { colours },
            ink: if is_greyed { palette.muted } else { palette.ink },
            thick: tone > Tone::Greyed,
            dashed: is_greyed || cfg.is_missing(id),
            missing: cfg.is_missing(id),
            summary: block.summarised.then(|| Summary {
                reads: names(self.liveness.gen_set(id)),
                writes: names(self.liveness.kill_set(id)),
            }),
        }
    }

    /// `None` is the edge from the entry marker.
    pub fn edge(&self, edge: Option<cfg::Edge>) -> Edge {
        let palette = self.look.palette();
        let along = |sets: &Sets| match edge {
            Some(edge) => self.liveness.equations.along(edge, sets),
            None => sets.get(self.cfg().entry, Side::In).clone(),
        };
        let marks = edge.and_then(|edge| self.marks.edges.get(&edge.id)).map_or(&[][..], Vec::as_slice);
        let (tone, live) = (strongest(marks), along(self.sets()));
        let mut words = Vec::from_iter(
            edge.and_then(|edge| edge.flow.branch).map(|branch| Style::default().on(branch.to_string())),
        );
        for mark in marks.iter().filter(|mark| !mark.note.is_empty()) {
            words.extend([Style::default().on(if words.is_empty() { "" } else { " " }), note_run(mark, palette)]);
        }
        let added =
            self.moment.and_then(|moment| moment.step.added(edge.map_or(self.cfg().entry, |edge| edge.to), Side::In));
        let highlighted_live = self.highlighted_among(&live);
        Edge {
            words: Text::line(words),
            set: if self.look.sets_on_edges() {
                self.set_text(&along(&self.liveness.sets), &live, added)
            } else {
                Text::default()
            },
            colour: (tone > Tone::Plain)
                .then(|| if tone == Tone::Greyed { palette.greyed.border } else { tone.colour(palette) }),
            thick: tone > Tone::Greyed,
            dotted: tone == Tone::Greyed,
            stripes: (0..self.highlighted.len())
                .filter(|&at| highlighted_live[at])
                .map(|at| stripe(palette, at))
                .collect(),
            reads: name_list(
                edge.iter().flat_map(|edge| &edge.flow.carried).map(|each| self.cfg().variable(each.argument)),
            ),
            index: edge.map(|edge| edge.id.index()),
        }
    }

    fn sets(&self) -> &Sets {
        self.moment.map_or(&self.liveness.sets, |moment| moment.sets)
    }

    fn set_rows(&self, id: BlockId) -> Vec<SetRow> {
        let live = |key, side| {
            let added = self.moment.and_then(|moment| moment.step.added(id, side));
            SetRow {
                key,
                text: self.set_text(self.liveness.sets.get(id, side), self.sets().get(id, side), added),
                changed: added.is_some(),
            }
        };
        let fixed = |key, set: VarSet| SetRow { key, text: self.set_text(&set, &set, None), changed: false };
        let is_wordless =
            self.cfg().block(id).summarised && self.cfg().block(id).statements.iter().all(|each| each.text.is_empty());
        let mut rows = Vec::from_iter(self.look.sets_on_nodes().then(|| live("in", Side::In)));
        if self.look.gen_kill || is_wordless {
            rows.extend([fixed("gen", self.liveness.gen_set(id)), fixed("kill", self.liveness.kill_set(id))]);
        }
        rows.extend(self.look.sets_on_nodes().then(|| live("out", Side::Out)));
        rows
    }

    /// `shown` in the room that `answer` takes, with the `added` members picked out.
    fn set_text(&self, answer: &VarSet, shown: &VarSet, added: Option<&VarSet>) -> Text {
        let member = |id: VarId| {
            let is_new = added.is_some_and(|added| added.contains(id));
            let style = self.variable_style(id).unwrap_or_default();
            Style { bold: style.bold || is_new, underline: is_new, ..style }.on(self.cfg().variable(id))
        };
        let runs = set_runs(answer.iter().map(member));
        let width = set_width(&runs);
        let room = Text::wrapped(runs, width, Continuation::SET);
        match self.moment {
            _ if self.look.blank => room.emptied(),
            Some(_) => {
                Text::wrapped(set_runs(shown.iter().map(member)), room.columns, Continuation::SET).in_room_of(&room)
            }
            None => room,
        }
    }

    /// For each highlighted variable, whether to show it as live. A blank gives nothing away.
    fn highlighted_among(&self, live: &VarSet) -> Vec<bool> {
        self.highlighted.iter().map(|id| !self.look.blank && id.is_some_and(|id| live.contains(id))).collect()
    }

    fn variable_style(&self, id: VarId) -> Option<Style> {
        let at = self.highlighted.iter().position(|&each| each == Some(id))?;
        Some(Style::bold(stripe(self.look.palette(), at).colour))
    }

    fn statement_rows(&self, id: BlockId) -> Vec<StatementRow> {
        let (block, equations) = (self.cfg().block(id), &self.liveness.equations);
        let shows_changes = block.statements.len() > 1 && !block.summarised && self.look.sets_on_nodes();
        let mut live = self.sets().get(id, Side::Out).clone();
        let (answer, shown) = (self.liveness.effects(id), equations.effects(id, &live));
        let row = |(at, statement): (usize, &Statement)| {
            let after = self.highlighted_among(&live);
            equations.step_back(statement, &mut live);
            let range = |(at, (live_before, live_after)): (usize, (bool, bool))| {
                let among = |ids: &[VarId]| self.highlighted[at].is_some_and(|id| ids.contains(&id));
                Range {
                    line: stripe(self.look.palette(), at),
                    live_before,
                    live_after,
                    read: among(&statement.reads),
                    written: among(&statement.writes),
                }
            };
            let is_dead = self.look.dead && answer[at].is_dead;
            let room = self.remark(&answer[at], shows_changes, is_dead.then(|| self.kind_of_death(id, at)));
            StatementRow {
                text: self.statement_text(statement, is_dead && !self.look.blank),
                // Halfway through a fixpoint, what becomes live or dead at a statement is not yet true.
                remark: if self.look.blank || self.moment.is_some() && !same_change(&answer[at], &shown[at]) {
                    room.emptied()
                } else {
                    room
                },
                ranges: self.highlighted_among(&live).into_iter().zip(after).enumerate().map(range).collect(),
            }
        };
        let mut rows: Vec<StatementRow> = block.statements.iter().enumerate().rev().map(row).collect();
        rows.reverse();
        if rows.is_empty() {
            let passing = |(at, is_live): (usize, bool)| Range {
                line: stripe(self.look.palette(), at),
                live_before: is_live,
                live_after: is_live,
                read: false,
                written: false,
            };
            let ranges = self.highlighted_among(&live).into_iter().enumerate().map(passing).collect();
            rows.push(StatementRow { ranges, ..StatementRow::default() });
        }
        rows
    }

    /// Under strong liveness a dead assignment is called faint if something does read its value.
    fn kind_of_death(&self, id: BlockId, at: usize) -> &'static str {
        let is_only_faint =
            self.liveness.equations.strength == Strength::Strong && !self.liveness.plain_effects(id)[at].is_dead;
        if is_only_faint { "faint" } else { "dead" }
    }

    fn remark(&self, effect: &Effect, shows_changes: bool, death: Option<&str>) -> Text {
        let palette = self.look.palette();
        let mut runs = Vec::from_iter(death.map(|word| Style::bold(palette.bad).on(word)));
        for (sign, set, colour) in
            [("+", &effect.becomes_live, palette.sets), ("−", &effect.becomes_dead, palette.muted)]
        {
            for id in set.iter().filter(|_| shows_changes) {
                let style = self.variable_style(id).unwrap_or(Style::coloured(colour));
                runs.push(style.on(format!(
                    "{}{sign}{}",
                    if runs.is_empty() { "" } else { " " },
                    self.cfg().variable(id)
                )));
            }
        }
        Text::wrapped(runs, SET_WIDTH, Continuation::SET)
    }

    fn statement_text(&self, statement: &Statement, is_dead: bool) -> Text {
        let plain = if is_dead {
            Style { strike: true, ..Style::coloured(self.look.palette().muted) }
        } else {
            Style::default()
        };
        let run = |word: &str| {
            let id = self
                .cfg()
                .find_variable(word)
                .filter(|id| statement.reads.contains(id) || statement.writes.contains(id));
            id.and_then(|id| self.variable_style(id)).map_or(plain, |style| Style { strike: is_dead, ..style }).on(word)
        };
        let runs = if self.highlighted.is_empty() {
            vec![plain.on(&*statement.text)]
        } else {
            words(&statement.text).map(run).collect()
        };
        Text::wrapped(runs, STATEMENT_WIDTH.max((8 * statement.text.len()).isqrt()), Continuation::STATEMENT)
    }
}

/// Large sets get wider as well as taller.
pub fn set_width(runs: &[Run]) -> usize {
    SET_WIDTH.max((8 * runs.iter().map(|run| columns(&run.text)).sum::<usize>()).isqrt())
}

fn label_text(label: &str) -> Text {
    Text::wrapped(
        vec![Style::default().on(if label.is_empty() { "\u{a0}" } else { label })],
        LABEL_WIDTH,
        Continuation::STATEMENT,
    )
}

fn same_change(first: &Effect, second: &Effect) -> bool {
    first.becomes_live == second.becomes_live && first.becomes_dead == second.becomes_dead
}

fn stripe(palette: &Palette, position: usize) -> Stripe {
    Stripe { colour: palette.variables[position % palette.variables.len()], dash: DASHES[position % DASHES.len()] }
}

fn strongest(marks: &[Mark]) -> Tone {
    marks.iter().map(|mark| mark.tone).max().unwrap_or_default()
}

fn note_run(mark: &Mark, palette: &Palette) -> Run {
    Style { bold: mark.tone > Tone::Greyed, ..Style::coloured(mark.tone.colour(palette)) }.on(&mark.note)
}
