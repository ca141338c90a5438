//! One function's part of the report. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use super::model::Model;
use super::remarks::Remarks;
use super::request::Report;
use crate::analysis::dataflow::Join;
use crate::analysis::ranges::Ranges;
use crate::analysis::{Set, Sets, Solution, liveness};
use crate::cfg::Program;
use crate::document::json;
use crate::document::sets::BlockRow;
use crate::document::source_lines::{self, LinePart, SourceLine};
use crate::ir::Error;
use crate::limits;
use crate::picture::dot::{self, DotStyle};
use crate::picture::figure::{Painter, Rooms, Tone};
use crate::picture::notation::key_to_bits;
use crate::picture::scene::Room;
use crate::picture::subjects::overview;
use crate::picture::subjects::ranges::{self, Chart};
use crate::picture::text::columns;
use crate::picture::{DrawOptions, Templates, Theme, engine, escape};

/// A longer label is cut short beside the source.
const GUTTER_COLUMNS: usize = 9;

#[derive(Serialize)]
pub struct FunctionData<'a> {
    name: &'a str,
    /// All members of its sets.
    variables: Set<'a>,
    /// This is the key to its bit vectors, if it has any.
    bits: String,
    lines: Vec<LineData>,
    /// The characters that the lines need for their labels.
    gutter: usize,
    rows: Vec<BlockRow<'a>>,
    /// For each block, what is wrong with it, in words.
    warnings: Vec<Vec<String>>,
    pub svg: String,
    /// The live ranges as SVG. It is empty where they are not known, or would be too large.
    pub chart: String,
    /// A [`Model`] as JSON that is safe inside `<script>`.
    model: String,
}

#[derive(Serialize)]
struct LineData {
    number: usize,
    /// Those of the blocks that start on it.
    labels: Vec<String>,
    /// The same in few characters.
    gutter: String,
    parts: Vec<PartData>,
}

#[derive(Serialize)]
struct PartData {
    block: Option<usize>,
    dead: bool,
    words: Vec<WordData>,
}

#[derive(Serialize)]
struct WordData {
    text: String,
    variable: Option<usize>,
    unset: bool,
}

impl<'a> FunctionData<'a> {
    pub fn new(
        program: &Program,
        solution: &'a Solution<'a>,
        report: &Report,
        templates: &Templates,
    ) -> Result<Self, Error> {
        let cfg = solution.cfg();
        let remarks = Remarks::of(solution, report.is_exercise);
        let options = picture_options(report);
        let mut painter = Painter::new(solution, &options).with_rooms(rooms(solution, &options).into());
        for block in cfg.blocks() {
            for note in remarks.unset_notes(cfg, block) {
                painter.marks.mark_block(block, Tone::Caution, note);
            }
        }
        let mut figure = overview::of_painters(vec![painter], &options);
        if report.is_exercise {
            figure.page_text.description = "A control-flow graph. The table lists its blocks.".to_owned();
        }
        let page = engine::page_in(Room::Interactive, &figure, &options, templates)?;
        let dot = if report.is_exercise {
            String::new()
        } else {
            dot::string(&figure, &options, DotStyle::of(&figure, &options)?, templates)?
        };
        let model = Model::new(solution, &report.options.highlight, report.order, dot);

        let lines = lines_data(program, solution, &remarks);
        Ok(Self {
            name: cfg.name(),
            bits: key_to_bits(solution),
            gutter: lines.iter().map(|line| columns(&line.gutter)).max().unwrap_or(0).min(GUTTER_COLUMNS),
            lines,
            chart: if report.is_exercise { String::new() } else { chart(solution, &options, templates)? },
            rows: cfg.blocks().map(|block| BlockRow::of(solution, block)).collect(),
            warnings: cfg.blocks().map(|block| remarks.all_notes(cfg, block)).collect(),
            svg: page.svg,
            model: escape::json_in_script(&json::compact(&model)),
            variables: model.variables,
        })
    }
}

/// A set that only grows needs no more room than its solution.
fn rooms(solution: &Solution, options: &DrawOptions) -> Rooms {
    let order = solution.quickest_order();
    let is_small =
        || matches!(solution.steps(order, limits::FRAME_BLOCKS / solution.cfg().block_count().max(1)), Ok(Some(_)));
    if solution.description().join == Join::Union || !is_small() {
        return Rooms::default();
    }
    let states: Vec<_> = solution.states(order).collect();
    Rooms::for_script(solution, &states.iter().map(|state| &*state.sets).collect::<Vec<&dyn Sets>>(), options)
}

/// The script does the highlighting and hides the sets, and the style sheet turns a light picture dark.
fn picture_options(report: &Report) -> DrawOptions {
    let asked = report.options;
    DrawOptions {
        dead: asked.analysis.is_live() && !report.is_exercise,
        highlight: Vec::new(),
        blank: false,
        slide: None,
        title: None,
        transparent: false,
        theme: if asked.theme == Theme::Print { Theme::Print } else { Theme::Light },
        ..asked.clone()
    }
}

fn chart(solution: &Solution, options: &DrawOptions, templates: &Templates) -> Result<String, Error> {
    let cfg = solution.cfg();
    let cells = cfg.blocks().map(|block| cfg.block(block).statements.len().max(1)).sum::<usize>()
        * cfg.function.variables.len();
    let is_known = solution.description().is_of_variables && !solution.has_uncertain_sets() && !cfg.is_opaque();
    if !is_known || cells == 0 || cells > limits::REPORT_CHART_CELLS {
        return Ok(String::new());
    }
    let ranges = Ranges::of(&liveness::solve_as(solution))?;
    let chart = Chart::new(cfg, &ranges, None, options);
    Ok(if ranges::fits_a_picture(&chart) { ranges::page_for_script(&chart, templates)?.svg } else { String::new() })
}

fn lines_data(program: &Program, solution: &Solution, remarks: &Remarks) -> Vec<LineData> {
    let cfg = solution.cfg();
    let mut is_labelled = cfg.per_block(false);
    let mut lines = Vec::new();
    for line in source_lines::lines(program, cfg) {
        let mut labels = Vec::new();
        for place in line.parts.iter().filter_map(|part| part.place) {
            if !std::mem::replace(&mut is_labelled[place.block], true) {
                labels.push(cfg.label(place.block).to_owned());
            }
        }
        let gutter = match &labels[..] {
            [first, _, .., last] => format!("{first}–{last}"),
            _ => labels.join(","),
        };
        lines.push(LineData { labels, gutter, ..line_data(line, remarks, solution.description().is_of_variables) });
    }
    lines
}

fn line_data(line: SourceLine, remarks: &Remarks, traces_variables: bool) -> LineData {
    let mut parts = Vec::new();
    for LinePart { place, words } in line.parts {
        let mut part = PartData {
            block: place.map(|place| place.block.index()),
            dead: place.is_some_and(|place| remarks.is_dead(place)),
            words: Vec::new(),
        };
        for word in words {
            part.words.push(WordData {
                text: word.text,
                variable: word.mention.filter(|_| traces_variables).map(|mention| mention.variable.index()),
                unset: place.zip(word.mention).is_some_and(|(place, mention)| remarks.is_unset(place, mention)),
            });
        }
        parts.push(part);
    }
    LineData { number: line.number, labels: Vec::new(), gutter: String::new(), parts }
}
