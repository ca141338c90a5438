//! The key to the signs in a picture. It lists a sign only if the picture has it.

use super::graph::Graph;
use super::highlight::stripe;
use crate::analysis::Solution;
use crate::cfg::Cfg;
use crate::ir::{Statement, VarId};
use crate::picture::layout::{self, LoopExit};
use crate::picture::notation::UNCERTAIN;
use crate::picture::options::{DrawOptions, ShownSets};
use crate::picture::text::{Continuation, Run, Style, Text};
use crate::picture::theme::STRIPE_WIDTHS;

const LINES_COLUMNS: usize = 64;
const KEY_COLUMNS: usize = 48;
const SLIDE_COLUMNS: usize = 80;

pub fn legend(options: &DrawOptions, functions: &[&Solution], graphs: &[Graph]) -> Text {
    let muted = Style::coloured(options.palette().muted);
    let columns_or = |columns: usize| if options.slide.is_some() { SLIDE_COLUMNS } else { columns };
    let lines = key_to_lines(options, functions, graphs);
    let mut legend = Text::wrapped(lines, columns_or(LINES_COLUMNS), Continuation::PROSE);
    let with_sets = || functions.iter().filter(|each| !each.cfg().is_opaque());
    let Some(description) = with_sets().next().map(|first| first.description()) else { return legend };
    // Other sets than those of liveness are not what a reader would take for granted.
    if !description.is_of_variables {
        let (title, key) = (description.title.to_lowercase(), description.key);
        let words = if key.is_empty() { title } else { format!("{title}; {key}") };
        legend.append(Text::wrapped(vec![muted.on(words)], columns_or(KEY_COLUMNS), Continuation::PROSE));
    }
    if with_sets().any(|each| each.cfg().has_runs()) && options.sets_on_nodes() {
        let [gained, lost] = description.gained_and_lost;
        legend.append(Text::line(vec![muted.on(format!("+ {gained}\u{a0} − {lost}"))]));
    }
    if with_sets().any(|each| each.has_uncertain_sets()) && options.sets != ShownSets::None {
        let mark = Style::bold(options.palette().bad).on(UNCERTAIN);
        legend.append(Text::line(vec![mark, muted.on(" uncertain, due to an unknown statement")]));
    }
    legend
}

/// Explains the lines and dots of a picture. A plain one has only edges and back edges, which need no key.
fn key_to_lines(options: &DrawOptions, functions: &[&Solution], graphs: &[Graph]) -> Vec<Run> {
    let palette = options.palette();
    let muted = Style::coloured(palette.muted);
    let mut runs: Vec<Run> = Vec::new();
    // A line breaks only between two entries.
    let mut add = |sample: Run, meaning: &str| {
        let gap = if runs.is_empty() { "" } else { "\u{a0} " };
        runs.extend([muted.on(gap), sample, muted.on(format!(" {meaning}").replace(' ', "\u{a0}"))]);
    };
    for (position, name) in options.highlight.iter().enumerate() {
        let stripe = stripe(palette, position);
        let sample = if stripe.width == STRIPE_WIDTHS[0] { "━━" } else { "──" };
        add(Style::bold(stripe.colour).on(format!("{sample}\u{a0}{name}")), "live");
    }
    let has_highlighted = |variables_of: fn(&Statement) -> &[VarId]| {
        functions.iter().any(|function| mentions_any(function.cfg(), &options.highlight, variables_of))
    };
    if has_highlighted(|statement| &statement.writes) {
        add(muted.on("●"), "written");
    }
    if has_highlighted(|statement| &statement.reads) {
        add(muted.on("○"), "read");
    }
    if (options.structure || !options.highlight.is_empty()) && graphs.iter().any(has_back_edge) {
        // A highlighted back edge has its variable's colour, so then only the dashes tell it.
        let style = if options.highlight.is_empty() { Style::coloured(palette.back_edge) } else { muted };
        add(style.on("╌╌"), "back edge");
    }
    if graphs.iter().any(|graph| !graph.loops.all.is_empty()) {
        add(Style::coloured(palette.back_edge).on("░░"), "loop");
    }
    runs
}

fn mentions_any(cfg: &Cfg, names: &[String], variables_of: fn(&Statement) -> &[VarId]) -> bool {
    let statements = || cfg.blocks().flat_map(|block| &cfg.block(block).statements);
    let mut variables = names.iter().filter_map(|name| cfg.find_variable(name));
    variables.any(|variable| statements().any(|statement| variables_of(statement).contains(&variable)))
}

fn has_back_edge(graph: &Graph) -> bool {
    layout::rank(&graph.topology, LoopExit::Beside).is_back.contains(&true)
}
