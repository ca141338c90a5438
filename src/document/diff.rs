//! Differences between two graphs, in words and as JSON.

use serde::Serialize;

use super::json;
use crate::analysis::diff::{Diff, Edit, OutlineEdge, SetChange, ShapeDifference, WrongClaim};
use crate::analysis::{Side, Solution};
use crate::cfg::Cfg;
use crate::ir::{BlockId, plural, printable, quoted};
use crate::limits;
use crate::picture::notation::set_string;

const CHANGED_SET: &str = "changed-set";

/// One difference. Labels are those of the graph that has the thing, and of the old one where both do.
#[derive(Default, Serialize)]
pub struct Difference {
    kind: &'static str,
    function: String,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    block: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    branch: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    found: Option<Vec<String>>,
    /// The label of the block in the same place in the other graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    counterpart: Option<String>,
    /// The line that the text form prints, where that is not `message`. The two halves of an edit share one.
    #[serde(skip)]
    line: Option<String>,
}

/// A note says how a function was compared, if that was not by its statements.
#[derive(Serialize)]
pub struct Note {
    function: String,
    pub message: String,
}

#[derive(Serialize)]
struct DiffJson<'a> {
    version: u32,
    equal: bool,
    differences: &'a [Difference],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [Note],
}

impl Difference {
    fn new(kind: &'static str, cfg: &Cfg, message: String) -> Self {
        Self { kind, function: cfg.name().to_owned(), message, ..Self::default() }
    }

    pub fn missing_function(cfg: &Cfg) -> Self {
        Self::new("missing-function", cfg, format!("missing function {}", quoted(cfg.name())))
    }

    pub fn extra_function(cfg: &Cfg) -> Self {
        Self::new("extra-function", cfg, format!("extra function {}", quoted(cfg.name())))
    }

    pub fn wrong_claim(solution: &Solution, file: &str, claim: &WrongClaim) -> Self {
        let (cfg, set) = (solution.cfg(), name_set(solution, claim.block, claim.side));
        let (stated, computed) = (set_string(&claim.stated), set_string(&claim.computed));
        let message = format!("{} says that {set} is {stated}, but its own graph gives {computed}", printable(file));
        Self::new("wrong-set", cfg, message)
            .at_set(solution, claim.block, claim.side)
            .with_values(&claim.computed, &claim.stated)
    }

    fn changed_set(solution: &Solution, change: &SetChange) -> Self {
        let (cfg, set) = (solution.cfg(), name_set(solution, change.block, change.side));
        let message = format!("{set} is {}, not {}", set_string(&change.new), set_string(&change.old));
        Self::new(CHANGED_SET, cfg, message)
            .at_set(solution, change.block, change.side)
            .with_values(&change.old, &change.new)
    }

    fn at_set(self, solution: &Solution, block: BlockId, side: Side) -> Self {
        Self {
            block: Some(label(solution.cfg(), block).to_owned()),
            set: Some(solution.description().field(side)),
            ..self
        }
    }

    fn with_values(self, expected: &[String], found: &[String]) -> Self {
        Self { expected: Some(expected.to_vec()), found: Some(found.to_vec()), ..self }
    }

    fn of_block(kind: &'static str, words: &str, cfg: &Cfg, block: BlockId) -> Self {
        let message = format!("{words} {} (block {})", name_block(cfg, block), printable(label(cfg, block)));
        Self { block: Some(label(cfg, block).to_owned()), ..Self::new(kind, cfg, message) }
    }

    /// An edit is reported as a missing and an extra block, which share one line of text.
    fn of_edit(old: &Cfg, new: &Cfg, edit: Edit) -> [Self; 2] {
        let (before, after) = (name_block(old, edit.old), name_block(new, edit.new));
        let (old_label, new_label) = (label(old, edit.old), label(new, edit.new));
        let line = format!("changed {before} (block {old_label}) to {after} (block {new_label})");
        let missing = Self::of_block("missing-block", "missing", old, edit.old);
        let extra = Self::of_block("extra-block", "extra", new, edit.new);
        [
            Self { counterpart: Some(new_label.to_owned()), line: Some(line), ..missing },
            Self { counterpart: Some(old_label.to_owned()), line: Some(String::new()), ..extra },
        ]
    }

    fn of_shape(old: &Cfg, new: &Cfg, difference: &ShapeDifference) -> Self {
        let place = |cfg: &Cfg, block: BlockId| match name_block(cfg, block) {
            name if block >= cfg.exit() => name,
            name => format!("{name} (block {})", printable(label(cfg, block))),
        };
        let way = |cfg: &Cfg, from: BlockId, next: &[BlockId]| {
            let is_one_way = next.len() > 1 && next.iter().all(|&to| to == next[0]);
            let mut names = Vec::new();
            for &to in next.iter().take(limits::LISTED_NAMES) {
                names.push(if to == from { "itself".to_owned() } else { place(cfg, to) });
            }
            names.dedup();
            let either_way = if is_one_way { "either way " } else { "" };
            let targets = if names.is_empty() { "nothing".to_owned() } else { names.join(" or ") };
            format!("{} leads {either_way}on to {targets}", place(cfg, from))
        };
        let condition = difference.outcome.map_or(String::new(), |outcome| format!("when it is {outcome}, "));
        let (before, after) =
            (way(old, difference.old, &difference.after_old), way(new, difference.new, &difference.after_new));
        Self {
            block: Some(label(old, difference.old).to_owned()),
            counterpart: Some(label(new, difference.new).to_owned()),
            ..Self::new("different-shape", old, format!("{condition}{before}, but {after}"))
        }
    }

    fn of_edge(kind: &'static str, word: &str, cfg: &Cfg, edge: &OutlineEdge) -> Self {
        let mut message = word.to_owned();
        if let Some(outcome) = edge.outcome {
            message += &format!(" {outcome}");
        }
        if let Some(label) = edge.label {
            message += &format!(" {}", quoted(label));
        }
        let back = if closes_loop(cfg, edge) { "back " } else { "" };
        message += &format!(" edge from {} {back}to {}", name_block(cfg, edge.from), name_block(cfg, edge.to));
        let (from, to) = (label(cfg, edge.from), label(cfg, edge.to));
        message += &printable(&format!(" ({from} → {to})"));
        Self {
            from: Some(from.to_owned()),
            to: Some(to.to_owned()),
            branch: edge.outcome,
            label: edge.label.map(str::to_owned),
            ..Self::new(kind, cfg, message)
        }
    }
}

/// Lists the differences in the graph first, and then the sets that differ as a result.
pub fn differences(diff: &Diff) -> Vec<Difference> {
    let (old, new) = (diff.old.cfg(), diff.new.cfg());
    let mut all = Vec::new();
    if let Some(shapes) = &diff.shapes {
        all.extend(shapes.differences.iter().map(|each| Difference::of_shape(old, new, each)));
    }
    all.extend(diff.edits.iter().flat_map(|&edit| Difference::of_edit(old, new, edit)));
    all.extend(diff.missing_blocks.iter().map(|&block| Difference::of_block("missing-block", "missing", old, block)));
    all.extend(diff.extra_blocks.iter().map(|&block| Difference::of_block("extra-block", "extra", new, block)));
    all.extend(diff.missing_edges.iter().map(|edge| Difference::of_edge("missing-edge", "missing", old, edge)));
    all.extend(diff.extra_edges.iter().map(|edge| Difference::of_edge("extra-edge", "extra", new, edge)));
    for swap in &diff.swaps {
        let labels: Vec<String> = swap.edges.iter().filter_map(|edge| edge.label).map(quoted).collect();
        let what =
            if swap.of_outcomes { "true and false branches".to_owned() } else { labels.join(" and ") + " edges" };
        all.push(Difference::of_block("swapped-branches", &format!("swapped {what} of"), old, swap.block));
    }
    all.extend(diff.changed_sets.iter().map(|change| Difference::changed_set(&diff.old, change)));
    // The two graphs may call the function differently.
    for difference in &mut all {
        old.name().clone_into(&mut difference.function);
    }
    all
}

pub fn note(diff: &Diff) -> Option<Note> {
    let shapes = diff.shapes.as_ref()?;
    let ((shared, total), (old_forks, new_forks)) = (shapes.shared_statements, shapes.fork_counts);
    let amount = if 4 * shared <= total {
        "almost no"
    } else if 3 * shared <= 2 * total {
        "few"
    } else {
        "only some"
    };
    let verdict = if !shapes.differences.is_empty() && old_forks == new_forks {
        "it differs".to_owned()
    } else if !shapes.differences.is_empty() {
        format!("it differs, with {} against {new_forks}", plural(old_forks, "fork"))
    } else if shapes.needs_short_circuits {
        "it is the same, if some forks in a row stand for one `&&` or `||`".to_owned()
    } else {
        format!("it is the same, with {}", plural(old_forks, "fork"))
    };
    let message = format!(
        "the two share {amount} statements ({shared} of {total}), so only the shape of their control flow is compared: {verdict}"
    );
    Some(Note { function: diff.old.cfg().name().to_owned(), message })
}

pub fn to_text(differences: &[Difference], notes: &[Note], function_count: usize) -> String {
    let names_functions = function_count > 1;
    let mut text = String::new();
    for Note { function, message } in notes {
        if names_functions {
            text += &format!("{}: ", printable(function));
        }
        text += &format!("{message}\n");
    }
    if differences.is_empty() && notes.is_empty() {
        text += "no differences\n";
    } else if differences.is_empty() {
        text += "no differences in shape; what the statements compute was not compared\n";
    }
    for of_function in differences.chunk_by(|first, second| first.function == second.function) {
        if names_functions {
            text += &format!("function {}\n", printable(&of_function[0].function));
        }
        let mut previous_kind = None;
        for difference in of_function {
            if difference.kind == CHANGED_SET {
                text += match previous_kind {
                    None => "the sets differ:\n  ",
                    Some(CHANGED_SET) => "  ",
                    Some(_) => "as a result:\n  ",
                };
            }
            let line = difference.line.as_ref().unwrap_or(&difference.message);
            if !line.is_empty() {
                text += &printable(line);
                text += "\n";
            }
            previous_kind = Some(difference.kind);
        }
    }
    text
}

pub fn to_json(differences: &[Difference], notes: &[Note]) -> String {
    json::indented(&DiffJson { version: json::VERSION, equal: differences.is_empty(), differences, notes })
}

/// Whether an edge closes a loop. A large graph is not searched, and there any edge up the page counts.
fn closes_loop(cfg: &Cfg, edge: &OutlineEdge) -> bool {
    let goes_up = edge.to <= edge.from && edge.from < cfg.exit();
    goes_up && (cfg.block_count() > limits::CYCLE_SEARCH_BLOCKS || cfg.has_path(edge.to, edge.from))
}

/// The label of a node of an outline, whose entry marker comes after the exit.
fn label(cfg: &Cfg, block: BlockId) -> &str {
    if block > cfg.exit() { "entry" } else { cfg.label(block) }
}

/// Names a block by its statements, which mean more to the reader than a label that the other graph lacks.
fn name_block(cfg: &Cfg, block: BlockId) -> String {
    if block >= cfg.exit() {
        return format!("the {}", label(cfg, block));
    }
    let texts: Vec<&str> = cfg.block(block).texts().filter(|text| !text.is_empty()).collect();
    if !texts.is_empty() {
        quoted(&texts.join("; "))
    } else if cfg.is_missing(block) {
        format!("the undefined {}", quoted(cfg.label(block)))
    } else {
        quoted(cfg.label(block))
    }
}

fn name_set(solution: &Solution, block: BlockId, side: Side) -> String {
    let (cfg, name) = (solution.cfg(), solution.description().field(side).replace('_', "-"));
    let name = if name.contains('-') { name } else { format!("the {name} set") };
    format!("{name} of {} (block {})", name_block(cfg, block), label(cfg, block))
}
