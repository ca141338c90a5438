//! The reads that the text of a dump in C or GIMPLE does not show.
//!
//! The rules are those for a program in C: every call and every access through a pointer reads each variable
//! that other code can reach, and a global that the function writes is live at its exit. A dump declares
//! nothing, though. So a variable counts as reachable if its address is taken, and as a global if GCC keeps
//! it in memory and never ends its life with a `CLOBBER`.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::ir::{Access, Diagnostic, Dialect, Expr, ExprKind, Listing, Names, Statement, UnaryOp, VarId};
use crate::limits;
use crate::syntax::gimple::is_ssa_name;

const DEREFERENCE: ExprKind = ExprKind::Unary(UnaryOp::Dereference);

pub fn add_unseen_reads(listing: &mut Listing, names: &Names) -> Result<(), Diagnostic> {
    let mut in_memory = escaping(listing);
    listing.parameters.extend(in_memory.iter().copied());
    if listing.dialect == Dialect::Gimple {
        let globals = written_globals(listing, names);
        listing.live_at_exit.extend(globals.iter().copied());
        in_memory.extend(globals);
        presume_parameters(listing, names);
    }
    listing.semantics.in_memory.extend(in_memory.iter().copied());
    if in_memory.is_empty() {
        return Ok(());
    }
    let is_c = listing.dialect == Dialect::C;
    let reads_memory =
        |each: &Statement| each.has(ExprKind::Call) || each.has(DEREFERENCE) || (is_c && each.has(ExprKind::Index));
    if in_memory.len() * listing.statements().filter(|each| reads_memory(each)).count() > limits::UNSEEN_READS {
        return Err(
            Diagnostic::over_limit(limits::UNSEEN_READS, "reads through calls and pointers").help("split it up")
        );
    }
    for statement in listing.statements_mut().filter(|each| reads_memory(each)) {
        statement.reads.extend(in_memory.iter().copied());
    }
    listing.needs_stated_variables = true;
    Ok(())
}

/// A name that only ever stands after `&` may well be a function's, and no set could depend on it.
fn escaping(listing: &Listing) -> BTreeSet<VarId> {
    let mut addressed = BTreeSet::new();
    let mut used = FxHashSet::default();
    for statement in listing.statements() {
        for address in statement.tree.exprs().filter(|expr| expr.kind() == ExprKind::Unary(UnaryOp::Address)) {
            addressed.extend(address.operands()[0].whole_variable());
        }
        let dereferences = statement.has(DEREFERENCE);
        let mentions = statement.tree.mentions().into_iter();
        used.extend(mentions.filter(|each| each.access != Access::Address || dereferences).map(|each| each.variable));
    }
    addressed.retain(|variable| used.contains(variable));
    addressed
}

/// The globals that the function writes. In SSA form, whatever has no version is in memory. Before that, GCC shows that
/// `g` is in memory by loading it into `g.1_2`.
fn written_globals(listing: &Listing, names: &Names) -> BTreeSet<VarId> {
    let is_ssa = listing.statements().any(|each| each.has(ExprKind::Phi) || each.text.contains("(D)"));
    let mut written = BTreeSet::new();
    let mut loaded = FxHashSet::default();
    let mut local = FxHashSet::default();
    for statement in listing.statements() {
        let Some(place) = statement.tree.root().and_then(|root| root.places().first().copied()) else { continue };
        written.extend(place.whole_variable());
        if statement.root_kind() == Some(ExprKind::Bind) {
            local.extend(place.whole_variable());
        } else if let ([copy], [source]) = (&statement.writes[..], &statement.reads[..])
            && names.name(*copy).strip_prefix(names.name(*source)).is_some_and(|rest| rest.starts_with('.'))
        {
            loaded.insert(*source);
        }
    }
    written.retain(|variable| {
        let name = names.name(*variable);
        let is_in_memory = loaded.contains(variable) || (is_ssa && !is_ssa_name(name) && !name.starts_with("D."));
        is_in_memory && !local.contains(variable)
    });
    written
}

/// The dump does not list parameters or globals, so any name of the programmer's may be one. It then has a
/// value from the start; and if the function never reads it, a store to it may be for others to read.
fn presume_parameters(listing: &mut Listing, names: &Names) {
    let is_temporary = |variable: VarId| is_ssa_name(names.name(variable)) || names.name(variable).contains('.');
    let read: BTreeSet<VarId> = listing.statements().flat_map(|statement| &statement.reads).copied().collect();
    listing.parameters.extend(listing.read_but_never_written());
    listing.parameters.extend(read.iter().copied().filter(|&variable| !is_temporary(variable)));
    // A store into a part reads the whole, which would make it seem unset.
    let places = listing.statements().filter_map(|statement| statement.tree.root()?.places().first().copied());
    let written_in_part: Vec<VarId> =
        places.filter(|place| !place.is_variable()).filter_map(Expr::whole_variable).collect();
    listing.parameters.extend(written_in_part);
    for statement in listing.statements_mut() {
        if statement.writes.iter().any(|&variable| !read.contains(&variable) && !is_temporary(variable)) {
            statement.keep();
        }
    }
}
