//! A listing to a graph: labels become blocks, and the file's names become the function's variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{About, Block, Cfg, Fault, Flow, ReadOptions};
use crate::syntax::listing::{Label, Listing, Target};
use crate::syntax::{Names, VarId, Vars};

/// A label that no block has gets an empty block marked as missing, so that the graph can be drawn.
pub fn link(mut listing: Listing, names: &mut Names, options: &ReadOptions) -> Cfg {
    listing.live_at_exit.extend(names.intern_all(&options.live_out));
    listing.ignored.extend(names.intern_all(&options.ignore));
    let about = number_variables(&mut listing, names);
    let Listing { mut blocks, edges, aliases, entry, .. } = listing;

    let mut linker = Linker { by_name: FxHashMap::default(), missing: Vec::new(), blocks: blocks.len() };
    let mut duplicates = Vec::new();
    let own = blocks.iter().enumerate().map(|(at, block)| (&*block.label, block.span, Some(at)));
    let further = aliases
        .iter()
        .map(|(label, to)| (&*label.name, label.span, if let Target::Block(at) = to { Some(*at) } else { None }));
    linker.by_name.reserve(blocks.len());
    for (name, span, block) in own.chain(further) {
        let first = *linker.by_name.entry(name).or_insert(block);
        if first != block {
            duplicates.extend(block.or(first).map(|at| (at, Label { name: name.into(), span })));
        }
    }
    let entry = entry.as_ref().map_or((!blocks.is_empty()).then_some(0), |target| linker.resolve(target));
    let targets: Vec<Option<usize>> = edges.iter().map(|edge| linker.resolve(&edge.to)).collect();
    let missing = linker.missing;

    for (at, label) in duplicates {
        blocks[at].fault = Some(Box::new(Fault::Duplicate(label)));
    }
    let stand_in = |label: Label| Block {
        label: label.name,
        span: label.span,
        fault: Some(Box::new(Fault::Missing)),
        ..Block::default()
    };
    blocks.extend(missing.into_iter().map(stand_in));
    let exit = blocks.len();
    let edges: Vec<(usize, usize, Flow)> =
        edges.into_iter().zip(targets).map(|(edge, to)| (edge.from, to.unwrap_or(exit), edge.flow)).collect();
    Cfg::assemble(about, blocks, edges, entry.unwrap_or(exit))
}

/// `None` stands for the exit.
struct Linker<'a> {
    by_name: FxHashMap<&'a str, Option<usize>>,
    missing: Vec<Label>,
    blocks: usize,
}

impl<'a> Linker<'a> {
    fn resolve(&mut self, target: &'a Target) -> Option<usize> {
        match target {
            Target::Block(at) => Some(*at),
            Target::Exit => None,
            Target::Named(label) => *self.by_name.entry(&label.name).or_insert_with(|| {
                (!label.name.eq_ignore_ascii_case("exit")).then(|| {
                    self.missing.push((**label).clone());
                    self.blocks + self.missing.len() - 1
                })
            }),
        }
    }
}

/// Renumbers the names that the function uses in sorted order, and drops the ignored ones.
fn number_variables(listing: &mut Listing, names: &Names) -> About {
    let ignored: FxHashSet<VarId> = listing.ignored.iter().copied().collect();
    let mut new_ids: FxHashMap<VarId, VarId> = FxHashMap::default();
    let statements = listing.blocks.iter_mut().flat_map(|block| &mut block.statements);
    let mut lists: Vec<&mut Vars> =
        statements.flat_map(|statement| [&mut statement.reads, &mut statement.writes]).collect();
    lists.extend([&mut listing.parameters, &mut listing.live_at_exit]);
    for edge in &mut listing.edges {
        edge.flow.carried.retain(|carried| !ignored.contains(&carried.argument));
        new_ids.extend(edge.flow.carried.iter().map(|carried| (carried.argument, carried.argument)));
    }
    for list in &mut lists {
        list.retain(|id| !ignored.contains(id));
        new_ids.extend(list.iter().map(|&id| (id, id)));
    }
    let mut used: Vec<(&str, VarId)> = new_ids.keys().map(|&id| (names.name(id), id)).collect();
    used.sort_unstable();
    new_ids.extend(used.iter().zip(0..).map(|(&(_, old), new)| (old, VarId(new))));
    for list in lists {
        list.iter_mut().for_each(|id| *id = new_ids[id]);
        list.sort_unstable();
        list.dedup();
    }
    for carried in listing.edges.iter_mut().flat_map(|edge| &mut edge.flow.carried) {
        carried.argument = new_ids[&carried.argument];
        carried.result = carried.result.and_then(|result| new_ids.get(&result).copied());
    }
    let mut ignored: Vec<String> = ignored.iter().map(|&id| names.name(id).to_owned()).collect();
    ignored.sort();
    About {
        name: std::mem::take(&mut listing.name),
        variables: used.into_iter().map(|(name, _)| name.into()).collect(),
        parameters: std::mem::take(&mut listing.parameters),
        live_at_exit: std::mem::take(&mut listing.live_at_exit),
        ignored,
        hides_exits: listing.hides_exits,
        extent: listing.extent,
    }
}
