//! Forms basic blocks and names them as Bril's own tools do: by their label, else `b1`, `b2`, ….

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Instruction, Line};
use crate::syntax::listing::{Block, Carried, Edge, Label, Listing, Target};
use crate::syntax::{Diagnostic, Session, quoted};

#[derive(Default)]
struct Run<'a> {
    label: Option<&'a Label>,
    /// The label most recently passed, which is what a `phi` goes by.
    under: Option<&'a str>,
    instructions: Vec<&'a Instruction>,
}

pub fn listing(
    name: &str,
    parameters: &[String],
    lines: &[Line],
    session: &mut Session,
) -> Result<Listing, Diagnostic> {
    let runs = runs(lines);
    let taken: FxHashSet<&str> = runs.iter().filter_map(|run| Some(&*run.label?.name)).collect();
    let mut fresh = (1..).map(|number| format!("b{number}")).filter(|name| !taken.contains(name.as_str()));
    let mut listing = Listing {
        name: name.to_owned(),
        parameters: session.names.intern_all(parameters),
        is_basic: true,
        ..Listing::default()
    };
    for (index, run) in runs.iter().enumerate() {
        let first_span = run.instructions.first().map(|first| first.span).unwrap_or_default();
        listing.blocks.push(Block {
            label: run.label.map_or_else(|| fresh.next().unwrap_or_default().into(), |label| label.name.clone()),
            span: run.label.map_or(first_span, |label| label.span),
            statements: run.instructions.iter().map(|each| each.statement(&mut session.names)).collect(),
            ..Block::default()
        });
        listing.edges.extend(edges(index, &runs)?);
    }
    add_rollbacks(&runs, &mut listing);
    carry_phi_arguments(&runs, &mut listing, session);
    Ok(listing)
}

fn runs(lines: &[Line]) -> Vec<Run<'_>> {
    let (mut runs, mut is_open, mut under) = (Vec::<Run>::new(), false, None);
    for line in lines {
        match line {
            Line::Label(label) => {
                under = Some(&*label.name);
                runs.push(Run { label: Some(label), under, instructions: Vec::new() });
                is_open = true;
            }
            Line::Instruction(instruction) => {
                if !is_open {
                    runs.push(Run { under, ..Run::default() });
                }
                runs.last_mut().expect("a run is open").instructions.push(instruction);
                is_open = !["jmp", "br", "ret", "guard", "speculate"].contains(&instruction.operation.as_str());
            }
        }
    }
    runs
}

fn edges(from: usize, runs: &[Run]) -> Result<Vec<Edge>, Diagnostic> {
    let next = if from + 1 < runs.len() { Target::Block(from + 1) } else { Target::Exit };
    let Some(last) = runs[from].instructions.last() else { return Ok(vec![Edge::new(from, next, None)]) };
    let to = |label: &Label, branch| Edge::new(from, Target::named(&label.name, label.span), branch);
    Ok(match (last.operation.as_str(), &last.labels[..]) {
        ("jmp", [label]) => vec![to(label, None)],
        ("br", [yes, no]) => vec![to(yes, Some(true)), to(no, Some(false))],
        ("guard", [abort]) => vec![Edge::new(from, next, Some(true)), to(abort, Some(false))],
        (operation @ ("jmp" | "br" | "guard"), labels) => {
            let wanted = if operation == "br" { "two labels" } else { "one label" };
            let message = format!("`{operation}` takes {wanted}, and this one has {}", labels.len());
            return Err(Diagnostic::error(message).near(last.span));
        }
        ("ret", _) => vec![Edge::new(from, Target::Exit, None)],
        _ => vec![Edge::new(from, next, None)],
    })
}

/// A failed `guard` restores the values from its `speculate`, so what its label reads must be live
/// there, whatever was written since. An edge from the one to the other says just that.
fn add_rollbacks(runs: &[Run], listing: &mut Listing) {
    let ends_in = |run: &Run, operation: &str| run.instructions.last().is_some_and(|last| last.operation == operation);
    if !runs.iter().any(|run| ends_in(run, "speculate")) {
        return;
    }
    let by_label: FxHashMap<&str, usize> =
        runs.iter().enumerate().filter_map(|(at, run)| Some((&*run.label?.name, at))).collect();
    let mut successors = vec![Vec::new(); runs.len()];
    for edge in &listing.edges {
        match &edge.to {
            Target::Block(to) => successors[edge.from].push((*to, edge.flow.branch)),
            Target::Named(label) => {
                successors[edge.from].extend(by_label.get(&*label.name).map(|&to| (to, edge.flow.branch)))
            }
            Target::Exit => {}
        }
    }
    for start in (0..runs.len()).filter(|&at| ends_in(&runs[at], "speculate")) {
        // Each entry is a run and how many speculations are open on entering it.
        let mut pending: Vec<(usize, usize)> = successors[start].iter().map(|&(to, _)| (to, 1)).collect();
        let (mut seen, mut aborts) = (FxHashSet::default(), std::collections::BTreeSet::new());
        while let Some((at, depth)) = pending.pop() {
            let commits = runs[at].instructions.iter().filter(|each| each.operation == "commit").count();
            if !seen.insert(at) || commits >= depth {
                continue;
            }
            let depth = depth - commits + usize::from(ends_in(&runs[at], "speculate"));
            for &(to, branch) in &successors[at] {
                match (ends_in(&runs[at], "guard") && branch == Some(false), depth) {
                    (true, 1) => drop(aborts.insert(to)),
                    (is_abort, _) => pending.push((to, depth - usize::from(is_abort))),
                }
            }
        }
        listing.edges.extend(aborts.into_iter().map(|to| Edge::new(start, Target::Block(to), None)));
    }
}

fn carry_phi_arguments(runs: &[Run], listing: &mut Listing, session: &mut Session) {
    let mut edges_between: FxHashMap<(&str, &str), Vec<usize>> = FxHashMap::default();
    for (index, edge) in listing.edges.iter().enumerate() {
        let from = runs[edge.from].under.unwrap_or(&listing.blocks[edge.from].label);
        let to = match &edge.to {
            Target::Block(to) => &listing.blocks[*to].label,
            Target::Named(label) => &label.name,
            Target::Exit => continue,
        };
        edges_between.entry((from, to)).or_default().push(index);
    }
    let mut carried = Vec::new();
    for (run, block) in runs.iter().zip(&listing.blocks) {
        for phi in run.instructions.iter().filter(|each| each.operation == "phi") {
            let result = phi.result.as_ref().map(|name| session.names.intern(name));
            if phi.arguments.len() != phi.labels.len() {
                session.warnings.push(
                    Diagnostic::warning("this `phi` needs one label for each argument; the rest are left out")
                        .near(phi.span),
                );
            }
            // `__undefined` is how Bril's own SSA pass writes "no value".
            for (argument, label) in phi.arguments.iter().zip(&phi.labels).filter(|(name, _)| *name != "__undefined") {
                let value = Carried { argument: session.names.intern(argument), result };
                match edges_between.get(&(&*label.name, &*block.label)) {
                    Some(edges) => carried.extend(edges.iter().map(|&edge| (edge, value))),
                    None => {
                        let message = format!(
                            "no edge comes here from {}, so {} is never read",
                            quoted(&label.name),
                            quoted(argument)
                        );
                        session.warnings.push(Diagnostic::warning(message).near(label.span));
                    }
                }
            }
        }
    }
    for (edge, value) in carried {
        listing.edges[edge].flow.carried.push(value);
    }
}
