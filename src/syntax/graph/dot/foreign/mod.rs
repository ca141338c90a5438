//! A function as someone else's builder prints it.
//!
//! | pass | what it does |
//! | --- | --- |
//! | `blocks` | a draft of each block, with its statements and with the words on its edges |
//! | `labels` | finds the conditions and the statements among those words |
//! | `jumps` | holds the jumps in the text against the edges |
//! | `exits` | adds the edges to the exit that the dump leaves out |
//! | `doubts` | marks what the dump hints at but does not show |
//! | `draft` | puts the drafts in order, as a listing |

mod blocks;
mod conditions;
mod doubts;
mod draft;
mod exits;
mod jumps;
mod labels;

pub use labels::{holds_code, is_mere_text};

use super::functions::DotFunction;
use super::nodes::DotNodes;
use super::places::PlaceFinder;
use crate::ir::{Diagnostic, Dialect, Listing};
use crate::syntax::graph::statements::StatementReader;
use crate::syntax::graph::{memory, names};
use draft::Tools;

pub fn listing(
    function: &DotFunction,
    nodes: &DotNodes,
    dialect: Dialect,
    reader: &mut StatementReader,
    places: &mut PlaceFinder,
) -> Result<Listing, Diagnostic> {
    let mut tools = Tools { dialect, reader, places };
    let mut drafts = blocks::drafts(function, nodes, &mut tools);
    labels::read_edge_labels(&mut drafts, &mut tools);
    jumps::match_with_edges(&mut drafts, &mut tools);
    exits::add_implied_exits(&mut drafts, function, dialect);

    doubts::mark_hidden_tests(&mut drafts, &tools);
    doubts::mark_lone_loop_heads(&mut drafts, &tools);
    doubts::warn_of_loop_variables(&drafts, &mut tools);

    let names = &mut reader.context.names;
    let mut listing = drafts.into_listing(dialect);
    listing.name = function.name.clone();
    listing.stated_analysis = Some("live".to_owned());
    listing.hides_exits = !function.has_exit_marker;
    listing.parameters = names.intern_all(nodes[function.start].title.iter().flat_map(|title| &title.parameters));
    names::settle(&mut listing, names);
    match dialect {
        Dialect::Llvm => {
            listing.parameters.extend(listing.read_but_never_written());
            listing.must_be_ssa = !listing.blocks.iter().any(|block| block.has_unknown_statement());
        }
        Dialect::Gimple | Dialect::C => memory::add_unseen_reads(&mut listing, names)?,
        _ => {}
    }
    if !matches!(dialect, Dialect::Llvm | Dialect::Bril) {
        listing.ignored.extend(names::constants_of_a_dump(&listing, &reader.survey, names));
    }
    // Such statements can be read only with the rest of their file at hand.
    listing.needs_stated_variables |= dialect == Dialect::Opcodes || reader.survey.has_subscripted_names();
    Ok(listing)
}
