//! Forms basic blocks and names them as Bril's own tools do: by their label, else `b1`, `b2`, ….
//!
//! A block starts at each label and after each instruction that can send control elsewhere.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::instruction::{Entry, Instruction, WordRole};
use super::speculation;
use crate::ir::{Block, BlockId, Diagnostic, Dialect, Label, ListedEdge, Listing, Target};
use crate::syntax::context::Context;
use crate::syntax::phis;

/// The instructions of one block.
#[derive(Default)]
struct InstructionRun<'a> {
    label: Option<&'a Label>,
    /// The label most recently passed, which is what a `phi` goes by.
    under_label: Option<&'a str>,
    instructions: Vec<&'a Instruction>,
}

pub fn listing(name: &str, parameters: &[&str], body: &[Entry], context: &mut Context) -> Result<Listing, Diagnostic> {
    let runs = cut_into_runs(body);
    let mut listing = Listing {
        name: name.to_owned(),
        parameters: context.names.intern_all(parameters),
        is_basic: true,
        ..Listing::in_dialect(Dialect::Bril)
    };
    let labels = labels(&runs);
    for (run, label) in runs.iter().zip(&labels) {
        let statements = run.instructions.iter().map(|each| each.statement(&mut context.names)).collect();
        let block =
            listing.blocks.push(Block { label: label.name.clone(), span: label.span, statements, ..Block::default() });
        listing.edges.extend(edges(block, &runs)?);
    }
    let instructions: IndexVec<BlockId, &[&Instruction]> = runs.iter().map(|run| &run.instructions[..]).collect();
    speculation::add_rollbacks(&instructions, &mut listing)?;
    for phi in runs.iter().flat_map(|run| &run.instructions).filter(|each| each.operation() == "phi") {
        if phi.words_of(WordRole::Argument).count() != phi.labels.len() {
            let message = "this `phi` needs one label for each argument; the rest are left out";
            context.warnings.push(Diagnostic::warning(message).near(phi.span));
        }
    }
    // Of two blocks with one label, the first gets the edges.
    let by_label: FxHashMap<&str, BlockId> =
        labels.iter_enumerated().rev().map(|(id, label)| (&*label.name, id)).collect();
    let goes_by = |block: BlockId| runs[block].under_label.map_or(block, |label| by_label[label]);
    phis::put_arguments_on_edges(&mut listing, |label| by_label.get(label).copied(), goes_by);
    Ok(listing)
}

fn cut_into_runs(body: &[Entry]) -> IndexVec<BlockId, InstructionRun<'_>> {
    let mut runs: IndexVec<BlockId, InstructionRun> = IndexVec::new();
    let mut is_open = false;
    let mut under_label = None;
    for entry in body {
        match entry {
            Entry::Label(label) => {
                under_label = Some(&*label.name);
                runs.push(InstructionRun { label: Some(label), under_label, instructions: Vec::new() });
                is_open = true;
            }
            Entry::Instruction(instruction) => {
                if !is_open {
                    runs.push(InstructionRun { under_label, ..InstructionRun::default() });
                }
                runs.last_mut().expect("a run is open").instructions.push(instruction);
                is_open = !matches!(instruction.operation(), "jmp" | "br" | "ret" | "guard" | "speculate");
            }
        }
    }
    runs
}

/// The label of each run: its own, or a fresh name at its first instruction.
fn labels(runs: &IndexVec<BlockId, InstructionRun>) -> IndexVec<BlockId, Label> {
    let taken: FxHashSet<&str> = runs.iter().filter_map(|run| Some(&*run.label?.name)).collect();
    let mut fresh_names = (1..).map(|number| format!("b{number}")).filter(|name| !taken.contains(name.as_str()));
    let mut labels = IndexVec::new();
    for run in runs {
        labels.push(match run.label {
            Some(label) => label.clone(),
            None => Label { name: fresh_names.next().unwrap_or_default().into(), span: run.instructions[0].span },
        });
    }
    labels
}

fn edges(from: BlockId, runs: &IndexVec<BlockId, InstructionRun>) -> Result<Vec<ListedEdge>, Diagnostic> {
    let next = if from < runs.last_idx() { Target::Block(from + 1) } else { Target::Exit };
    let Some(last) = runs[from].instructions.last() else { return Ok(vec![ListedEdge::new(from, next, None)]) };
    let to = |label: &Label, outcome| ListedEdge::new(from, Target::named(&label.name, label.span), outcome);
    Ok(match (last.operation(), &last.labels[..]) {
        ("jmp", [label]) => vec![to(label, None)],
        ("br", [on_true, on_false]) => vec![to(on_true, Some(true)), to(on_false, Some(false))],
        ("guard", [abort]) => vec![ListedEdge::new(from, next, Some(true)), to(abort, Some(false))],
        (operation @ ("jmp" | "br" | "guard"), labels) => {
            let wanted = if operation == "br" { "two labels" } else { "one label" };
            let message = format!("`{operation}` takes {wanted}, and this one has {}", labels.len());
            return Err(Diagnostic::error(message).near(last.span));
        }
        ("ret", _) => vec![ListedEdge::new(from, Target::Exit, None)],
        _ => vec![ListedEdge::new(from, next, None)],
    })
}
