//! The key to the signs in a picture. It lists a sign only if the picture has it.

use super::graph::Graph;
use super::highlight::Highlights;
use crate::analysis::Solution;
use crate::analysis::dataflow::Direction;
use crate::picture::layout::{self, LoopExit};
use crate::picture::notation::{UNCERTAIN, key_to_bits};
use crate::picture::options::{DrawOptions, ShownSets};
use crate::picture::text::{Continuation, Run, Style, Text};
use crate::picture::theme::STRIPE_WIDTHS;

const LINES_COLUMNS: usize = 64;
const KEY_COLUMNS: usize = 48;

pub fn legend(options: &DrawOptions, functions: &[&Solution], graphs: &[Graph]) -> Text {
    let muted = Style::coloured(options.palette().muted);
    let lines = key_to_lines(options, functions, graphs);
    let mut legend = Text::wrapped(lines, options.banner_columns(LINES_COLUMNS), Continuation::PROSE);
    let with_sets = || functions.iter().filter(|each| !each.cfg().is_opaque());
    let Some(description) = with_sets().next().map(|first| first.description()) else { return legend };
    // Other sets than those of liveness are not what a reader would take for granted.
    if !description.is_of_variables {
        let (title, key) = (description.title.to_lowercase(), description.key);
        let words = if key.is_empty() { title } else { format!("{title}; {key}") };
        legend.append(Text::wrapped(vec![muted.on(words)], options.banner_columns(KEY_COLUMNS), Continuation::PROSE));
    }
    // A listing names its bits at the head of their columns.
    if !options.listing || options.gen_kill {
        legend.append(keys_to_bits(functions, options));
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

pub fn keys_to_bits(functions: &[&Solution], options: &DrawOptions) -> Text {
    let mut keys = Text::default();
    for function in functions {
        let mut key = key_to_bits(function);
        if functions.len() > 1 && !key.is_empty() {
            key = format!("in {}, {key}", function.cfg().name());
        }
        let run = Style::coloured(options.palette().muted).on(key);
        keys.append(Text::wrapped(vec![run], options.banner_columns(KEY_COLUMNS), Continuation::MEMBERS));
    }
    keys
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
    let Some(description) = functions.first().map(|first| first.description()) else { return Vec::new() };
    let [holds, starts, ends] = match description.direction {
        _ if description.is_of_variables => ["live", "written", "read"],
        Direction::Forward => ["holds", "generated", "killed"],
        Direction::Backward => ["holds", "killed", "generated"],
    };
    let highlights: Vec<Highlights> = functions.iter().map(|function| Highlights::of(function, options)).collect();
    for highlight in highlights[0].iter() {
        let sample = if highlight.stripe.width == STRIPE_WIDTHS[0] { "━━" } else { "──" };
        add(
            Style::bold(highlight.stripe.colour).on(format!("{sample} {}", highlight.name).replace(' ', "\u{a0}")),
            holds,
        );
    }
    if highlights.iter().flat_map(Highlights::iter).any(|each| !each.starts.is_empty()) {
        add(muted.on("●"), starts);
    }
    if highlights.iter().flat_map(Highlights::iter).any(|each| !each.ends.is_empty()) {
        add(muted.on("○"), ends);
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

fn has_back_edge(graph: &Graph) -> bool {
    layout::rank(&graph.topology, LoopExit::Beside).is_back.contains(&true)
}
