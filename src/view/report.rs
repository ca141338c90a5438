//! The interactive report: its data, and the page or fragment around it.

use std::collections::BTreeMap;

use clap::ValueEnum;
use serde::Serialize;

use super::dot::{self, DotStyle};
use super::figure::{Look, Painter, Tone};
use super::scene::{self, Plan, Room};
use super::sets::{self, Row};
use super::theme::{self, Recolouring, Theme};
use super::{Failure, Templates, equations, escape, listing, overview, page};
use crate::Program;
use crate::analysis::findings::{self, Finding};
use crate::analysis::liveness::Liveness;
use crate::analysis::steps::{self, Order, Step};
use crate::analysis::{Side, VarSet};
use crate::cfg::BlockId;
use crate::syntax::imperative::words;

/// Steps × blocks that one order may take before the report goes without it.
const STEP_EFFORT: usize = 20_000_000;
const SCRIPTS: [&str; 5] =
    ["report/model.js", "report/graph.js", "report/panel.js", "report/stepper.js", "report/main.js"];

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Setting {
    Page,
    /// Part of another page; light or dark as the system is.
    Fragment,
    /// A fragment that takes its colour scheme from the book around it.
    Book,
}

#[derive(Serialize)]
struct Data<'a> {
    setting: Setting,
    title: &'a str,
    /// `light` or `dark` when a theme was asked for.
    scheme: Option<&'static str>,
    style: &'a str,
    script: String,
    recolourings: Vec<Recolouring>,
    functions: Vec<Function<'a>>,
}

#[derive(Serialize)]
struct Function<'a> {
    name: &'a str,
    variables: Vec<&'a str>,
    lines: Vec<SourceLine>,
    rows: Vec<Row<'a>>,
    /// For each block, what is wrong with it, in words.
    warnings: Vec<Vec<String>>,
    svg: String,
    /// A [`Model`] as JSON that is safe inside `<script>`.
    model: String,
}

#[derive(Serialize)]
struct SourceLine {
    number: usize,
    parts: Vec<SourcePart>,
}

#[derive(Serialize)]
struct SourcePart {
    block: Option<usize>,
    dead: bool,
    /// Text, each piece with the variable that it names, if any.
    words: Vec<Word>,
}

#[derive(Serialize)]
struct Word {
    text: String,
    variable: Option<u32>,
    unset: bool,
}

/// What the script works from; `templates/report/model.js` has its types. Variables are numbers.
#[derive(Serialize)]
struct Model<'a> {
    name: &'a str,
    variables: Vec<&'a str>,
    entry: usize,
    exit: Vec<u32>,
    highlight: Option<u32>,
    order: String,
    blocks: Vec<ModelBlock<'a>>,
    /// By an edge's index: its target, and the `phi` arguments that it carries.
    edges: BTreeMap<usize, (usize, Vec<u32>)>,
    traces: BTreeMap<String, Vec<ModelStep>>,
    dot: String,
}

#[derive(Serialize)]
struct ModelBlock<'a> {
    label: &'a str,
    r#in: Vec<u32>,
    out: Vec<u32>,
    equations: [String; 2],
}

/// The changes (block, side, added variables), the block visited, and the blocks queued.
type ModelStep = (Vec<(usize, &'static str, Vec<u32>)>, Option<usize>, Vec<usize>);

pub fn render(
    program: &Program,
    functions: &[Liveness],
    look: &Look,
    (setting, order): (Setting, Order),
    templates: &Templates,
) -> Result<String, Failure> {
    let file_name = std::path::Path::new(&program.source.name).file_name().and_then(|name| name.to_str());
    let is_shown = |liveness: &&Liveness| look.focus.as_ref().is_none_or(|label| liveness.cfg().find(label).is_some());
    overview::figure(functions, look)?;
    let functions = functions
        .iter()
        .filter(is_shown)
        .map(|liveness| function(program, liveness, look, order, templates))
        .collect::<Result<Vec<_>, _>>()?;
    let data = Data {
        setting,
        title: look.title.as_deref().or(file_name).unwrap_or(&program.source.name),
        scheme: [(Theme::Dark, "dark"), (Theme::Print, "light")]
            .into_iter()
            .find(|&(theme, _)| theme == look.theme)
            .map(|(_, scheme)| scheme),
        style: templates.text("report.css"),
        script: SCRIPTS.map(|name| templates.text(name)).concat(),
        recolourings: theme::recolourings(&functions.iter().map(|function| function.svg.as_str()).collect::<String>()),
        functions,
    };
    // A blank line would end the HTML of a Markdown page.
    let markup = templates.render("fragment.html.tera", &data)?;
    let markup: String =
        markup.lines().map(str::trim).filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect();
    if setting == Setting::Page {
        templates.render(
            "report.html.tera",
            &serde_json::json!({ "title": data.title, "scheme": data.scheme, "body": markup }),
        )
    } else {
        Ok(markup)
    }
}

/// A picture for a page of a book, whose colours follow the book's theme.
pub fn inline(svg: &str, look: &Look, templates: &Templates) -> Result<String, Failure> {
    let recolourings = if look.theme == Theme::Light { theme::recolourings(svg) } else { Vec::new() };
    templates.render("inline.html.tera", &serde_json::json!({ "svg": svg.trim_end(), "recolourings": recolourings, "follows": look.theme == Theme::Light }))
}

fn function<'a>(
    program: &Program,
    liveness: &'a Liveness<'a>,
    asked: &Look,
    order: Order,
    templates: &Templates,
) -> Result<Function<'a>, Failure> {
    let cfg = liveness.cfg();
    let theme = if asked.theme == Theme::Dark { Theme::Light } else { asked.theme };
    let look = Look {
        dead: true,
        highlight: Vec::new(),
        blank: false,
        slide: None,
        title: None,
        transparent: false,
        theme,
        ..asked.clone()
    };
    let (unset, mut warnings) = (findings::unset_reads(liveness), vec![Vec::new(); cfg.size()]);
    let mut painter = Painter::new(liveness, &look);
    for Finding { block, variables, .. } in &unset {
        let note = format!("{} may be unset", cfg.variable(variables[0]));
        if !warnings[block.index()].contains(&note) {
            painter.marks.block(*block, Tone::Caution, note.clone());
            warnings[block.index()].push(note);
        }
    }
    let dead: Vec<Vec<bool>> =
        cfg.blocks().map(|id| liveness.effects(id).iter().map(|effect| effect.is_dead).collect()).collect();
    warnings
        .iter_mut()
        .zip(&dead)
        .filter(|(_, dead)| dead.contains(&true))
        .for_each(|(notes, _)| notes.push("dead assignment".to_owned()));

    let figure = overview::of_painters(vec![painter], &look)?;
    let contents = scene::contents(&figure)?;
    let drawing = scene::draw(&contents, &Plan::new(&contents, &look, Room::Interactive), look.palette(), templates)?;
    let mut dot_text = Vec::new();
    dot::write(&mut dot_text, &figure, &look, DotStyle::default(), templates)?;
    let highlight = asked.highlight.iter().find_map(|name| cfg.find_variable(name)).map(|id| id.0);
    let model = Model { highlight, ..model(liveness, order, String::from_utf8_lossy(&dot_text).into_owned()) };
    Ok(Function {
        name: cfg.name(),
        variables: model.variables.clone(),
        lines: source_lines(program, liveness, &unset, &dead),
        rows: cfg.blocks().map(|id| sets::row(liveness, id)).collect(),
        warnings,
        svg: page::page(&drawing, &figure.words, &look, templates)?.svg,
        model: escape::json_in_script(&serde_json::to_string(&model)?),
    })
}

fn source_lines(program: &Program, liveness: &Liveness, unset: &[Finding], dead: &[Vec<bool>]) -> Vec<SourceLine> {
    let cfg = liveness.cfg();
    let unset: rustc_hash::FxHashSet<_> =
        unset.iter().map(|each| (each.block.index(), each.statement, each.variables[0])).collect();
    let part = |listing::Part { text, place }| {
        let Some((block, at)) = place else {
            return SourcePart { block: None, dead: false, words: vec![Word { text, variable: None, unset: false }] };
        };
        let statement = &cfg.block(BlockId::new(block)).statements[at];
        let word = |text: &str| {
            let variable =
                cfg.find_variable(text).filter(|id| statement.reads.contains(id) || statement.writes.contains(id));
            Word {
                text: text.to_owned(),
                variable: variable.map(|id| id.0),
                unset: variable.is_some_and(|id| unset.contains(&(block, Some(at), id))),
            }
        };
        let mut words: Vec<Word> = words(&text).map(word).collect();
        // In `y := y + x` it is the second `y` that is read.
        let written = words
            .iter()
            .position(|word| word.variable.is_some_and(|id| statement.writes.iter().any(|each| each.0 == id)));
        if let Some(first) =
            written.filter(|&first| words[first + 1..].iter().any(|word| word.variable == words[first].variable))
        {
            words[first].unset = false;
        }
        // Joined again, so that escaping sees neighbouring characters together.
        words.dedup_by(|next, previous| {
            let are_plain = next.variable.is_none() && previous.variable.is_none();
            previous.text += if are_plain { &next.text } else { "" };
            are_plain
        });
        SourcePart { block: Some(block), dead: dead[block][at], words }
    };
    let line =
        |line: listing::Line| SourceLine { number: line.number, parts: line.parts.into_iter().map(part).collect() };
    listing::lines(program, cfg).into_iter().map(line).collect()
}

fn model<'a>(liveness: &Liveness<'a>, order: Order, dot: String) -> Model<'a> {
    let (cfg, sets, equations) = (liveness.cfg(), &liveness.sets, &liveness.equations);
    let numbers = |set: &VarSet| set.iter().map(|id| id.0).collect::<Vec<u32>>();
    let name = |order: Order| order.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
    let block = |id| ModelBlock {
        label: &cfg.block(id).label,
        r#in: numbers(sets.get(id, Side::In)),
        out: numbers(sets.get(id, Side::Out)),
        equations: [Side::Out, Side::In].map(|side| equations::worked(equations, id, side, sets, sets)),
    };
    let step = |step: &Step| {
        let changes = step.changes.iter().map(|change| {
            (change.block.index(), if change.side == Side::In { "in" } else { "out" }, numbers(&change.added))
        });
        (changes.collect(), step.visited.map(BlockId::index), step.queued.iter().map(|id| id.index()).collect())
    };
    let trace = |&order: &Order| {
        let most = if order == Order::Worklist { crate::limits::STEP_CELLS } else { STEP_EFFORT / cfg.size().max(1) };
        Some((name(order), steps::trace(equations, order, most)?.steps.iter().map(step).collect()))
    };
    Model {
        name: cfg.name(),
        variables: cfg.about.variables.iter().map(|name| &**name).collect(),
        entry: cfg.entry.index(),
        exit: numbers(sets.get(cfg.exit(), Side::In)),
        highlight: None,
        order: name(order),
        blocks: cfg.blocks().map(block).collect(),
        edges: cfg
            .edges()
            .map(|edge| (edge.id.index(), (edge.to.index(), numbers(&equations.carried(edge).collect()))))
            .collect(),
        traces: Order::value_variants().iter().filter_map(trace).collect(),
        dot,
    }
}
