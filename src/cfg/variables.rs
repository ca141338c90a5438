//! From the names of a file to the variables of one function.
//!
//! The readers number names as they meet them, across all functions. Here the names that this function uses
//! are numbered afresh, in sorted order. So its sets are small bit sets, and list their members sorted.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::FunctionInfo;
use crate::ir::{Expr, ExprKind, Listing, Names, Semantics, VarId, Vars};

/// A map from the names of the file to the variables of the function. An ignored name has no entry.
type Renumbering = FxHashMap<VarId, VarId>;

pub fn renumber(listing: &mut Listing, names: &Names) -> FunctionInfo {
    let mut used: Vec<VarId> = used_names(listing).into_iter().collect();
    used.sort_unstable_by_key(|&name| names.name(name));
    let mut variables: IndexVec<VarId, Box<str>> = IndexVec::with_capacity(used.len());
    let mut renumbering = Renumbering::default();
    for name in used {
        renumbering.insert(name, variables.push(names.name(name).into()));
    }
    apply(&renumbering, listing);

    let mut ignored: Vec<String> = listing.ignored.iter().map(|&name| names.name(name).to_owned()).collect();
    ignored.sort();
    ignored.dedup();
    FunctionInfo {
        builder_warnings: Vec::new(),
        name: std::mem::take(&mut listing.name),
        variables,
        parameters: renumbered(&listing.parameters, &renumbering),
        live_at_exit: renumbered(&listing.live_at_exit, &renumbering),
        ignored,
        needs_stated_variables: listing.needs_stated_variables,
        dialect: listing.dialect,
        semantics: semantics(listing, &renumbering),
        is_second_hand: listing.is_stored && listing.needs_stated_variables,
        stated_analysis: listing.stated_analysis.take(),
        hides_exits: listing.hides_exits,
        extent: listing.extent,
    }
}

fn semantics(listing: &Listing, renumbering: &Renumbering) -> Semantics {
    let given = &listing.semantics;
    let mut types: Vec<_> =
        given.types.iter().filter_map(|&(name, declared)| Some((*renumbering.get(&name)?, declared))).collect();
    types.sort_unstable_by_key(|&(variable, _)| variable);
    Semantics { conventions: given.conventions.clone(), in_memory: renumbered(&given.in_memory, renumbering), types }
}

fn used_names(listing: &Listing) -> FxHashSet<VarId> {
    let mut used: FxHashSet<VarId> = listing.parameters.iter().chain(&listing.live_at_exit).copied().collect();
    for statement in listing.statements() {
        used.extend(statement.reads.iter().chain(&statement.writes));
        for phi in statement.tree.exprs().filter(|expr| expr.kind() == ExprKind::OrderedPhi) {
            used.extend(phi.operands().into_iter().filter_map(Expr::variable));
        }
    }
    for edge in &listing.edges {
        used.extend(edge.flow.phi_arguments.iter().map(|argument| argument.variable));
    }
    for name in &listing.ignored {
        used.remove(name);
    }
    used
}

fn apply(renumbering: &Renumbering, listing: &mut Listing) {
    let variable_for = |name: VarId| renumbering.get(&name).copied();
    for statement in listing.statements_mut() {
        statement.tree.replace_variables(|name| variable_for(name).map_or(ExprKind::Name, ExprKind::Variable));
        statement.reads = renumbered(&statement.reads, renumbering);
        statement.writes = renumbered(&statement.writes, renumbering);
    }
    for edge in &mut listing.edges {
        edge.flow.phi_arguments.retain(|argument| renumbering.contains_key(&argument.variable));
        for argument in &mut edge.flow.phi_arguments {
            argument.variable = renumbering[&argument.variable];
            argument.result = argument.result.and_then(variable_for);
        }
    }
}

/// The variables for `names`, sorted and without repeats.
fn renumbered(names: &[VarId], renumbering: &Renumbering) -> Vars {
    let mut variables: Vars = names.iter().filter_map(|name| renumbering.get(name).copied()).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}
