//! Python's builders draw each function apart, and leave `def f(a):...` where it was defined.
//!
//! That line is unknown at first, since a later call of `f` may read the variables around it. The graph of `f`
//! tells whether it does. If not, the line is a mere declaration.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{ExprKind, Kind, Listing, Names, Span, Statement, TreeBuilder, VarId};

pub fn settle_definitions(listings: &mut [Listing], names: &mut Names) {
    let mut position_of: FxHashMap<String, Option<usize>> = FxHashMap::default();
    for (position, listing) in listings.iter().enumerate() {
        // Of two functions with one name, either could be meant.
        position_of.entry(listing.name.clone()).and_modify(|known| *known = None).or_insert(Some(position));
    }
    // An inner function comes after the one that defines it, and has to be settled first.
    for outer in (0..listings.len()).rev() {
        let written = written_by(&listings[outer]);
        let mut harmless = FxHashSet::default();
        let unknown = listings[outer].statements().filter(|statement| statement.kind == Kind::Unknown);
        for text in unknown.map(|statement| statement.text.to_string()).collect::<FxHashSet<_>>() {
            let Some((name, parameters)) = definition(&text) else { continue };
            let Some(inner) = position_of.remove(name).flatten().map(|inner| &mut listings[inner]) else { continue };
            inner.parameters.extend(parameters.into_iter().map(|parameter| names.intern(parameter)));
            if !may_read_any(inner, &written) {
                harmless.insert(text);
            }
        }
        for statement in listings[outer].statements_mut().filter(|statement| harmless.contains(&*statement.text)) {
            let mut tree = TreeBuilder::default();
            tree.leaf(ExprKind::Declare, Span::of(&statement.text, &statement.text));
            *statement = Statement::new(statement.text.clone(), statement.span, tree.finish());
        }
    }
}

/// The name and the parameters of a `def`, unless a parameter has a default, which is computed on the spot.
fn definition(text: &str) -> Option<(&str, Vec<&str>)> {
    let (name, rest) = text.strip_prefix("def ")?.strip_suffix(":...")?.split_once('(')?;
    let (list, _) = rest.rsplit_once(')')?;
    if list.contains(['=', '[']) {
        return None;
    }
    let parameters =
        list.split(',').filter_map(|each| each.split(':').next()).map(|each| each.trim_matches([' ', '*']));
    Some((name, parameters.filter(|parameter| !parameter.is_empty()).collect()))
}

fn written_by(listing: &Listing) -> FxHashSet<VarId> {
    listing.statements().flat_map(|statement| &statement.writes).copied().collect()
}

/// Whether the function may use one of `outer`, the variables of the function around it.
fn may_read_any(inner: &Listing, outer: &FxHashSet<VarId>) -> bool {
    let is_unclear = |statement: &Statement| {
        statement.kind == Kind::Unknown
            || ["def ", "global ", "nonlocal "].iter().any(|word| statement.text.starts_with(word))
    };
    let mut free = inner.read_but_never_written().into_iter().filter(|variable| !inner.parameters.contains(variable));
    inner.statements().any(is_unclear) || free.any(|variable| outer.contains(&variable))
}
