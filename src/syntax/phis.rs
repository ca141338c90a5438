//! Puts each argument of a `phi` on the edges that come from its label, which is where it is read.
//!
//! A `phi` must have an argument for each predecessor of its block, and for no other. One that does not is
//! marked, and the arguments that do fit are placed all the same.

use index_vec::{IndexVec, index_vec};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::ir::{BlockId, ExprKind, FlawKind, Listing, PhiArgument, Statement, Target, VarId, quoted};

/// The positions of the edges that arrive at one block, by the block whose label a `phi` uses for them.
type Arriving = IndexMap<BlockId, Vec<usize>>;

/// `find` gives the block that a label names. `goes_by` gives, for a block, the one whose label it is under.
pub fn put_arguments_on_edges(
    listing: &mut Listing,
    find: impl Fn(&str) -> Option<BlockId>,
    goes_by: impl Fn(BlockId) -> BlockId,
) {
    if !listing.statements().any(|statement| statement.has(ExprKind::Phi)) {
        return;
    }
    let mut arriving: IndexVec<BlockId, Arriving> = index_vec![Arriving::new(); listing.blocks.len()];
    for (position, edge) in listing.edges.iter().enumerate() {
        let to = match &edge.to {
            Target::Block(block) => Some(*block),
            Target::Named(label) => find(&label.name),
            Target::Exit => None,
        };
        if let Some(to) = to {
            arriving[to].entry(goes_by(edge.from)).or_default().push(position);
        }
    }
    for (block, arriving) in arriving.iter_enumerated() {
        for position in 0..listing.blocks[block].statements.len() {
            if listing.blocks[block].statements[position].has(ExprKind::Phi) {
                place(listing, (block, position), arriving, &find);
            }
        }
    }
}

fn place(listing: &mut Listing, at: (BlockId, usize), arriving: &Arriving, find: impl Fn(&str) -> Option<BlockId>) {
    let phi = &listing.blocks[at.0].statements[at.1];
    let result = phi.writes.first().copied();
    let mut covered = FxHashSet::default();
    let mut placed = FxHashSet::default();
    let mut complaints = Vec::new();
    for (variable, label) in arguments(phi) {
        let source = match find(label) {
            Some(source) if arriving.contains_key(&source) => source,
            _ => {
                complaints.push(format!("this `phi` names {}, but no edge comes from there", quoted(label)));
                continue;
            }
        };
        covered.insert(source);
        if let Some(variable) = variable
            && placed.insert((source, variable))
        {
            for &edge in &arriving[&source] {
                listing.edges[edge].flow.phi_arguments.push(PhiArgument { variable, result });
            }
        }
    }
    if let Some(&source) = arriving.keys().find(|source| !covered.contains(source)) {
        let label = quoted(&listing.blocks[source].label);
        complaints.push(format!("this `phi` has no argument for the edge from {label}"));
    }
    for message in complaints {
        listing.blocks[at.0].statements[at.1].add_flaw(FlawKind::PhiPredecessor, message);
    }
}

/// The variable and the label of each argument. A constant has no variable.
fn arguments(phi: &Statement) -> Vec<(Option<VarId>, &str)> {
    let node = phi.tree.exprs().find(|expr| expr.kind() == ExprKind::Phi).expect("the statement is a phi");
    let mut arguments = Vec::new();
    for pair in node.operands().chunks_exact(2).take_while(|pair| pair[1].kind() == ExprKind::Name) {
        arguments.push((pair[0].variable(), phi.text_of(pair[1])));
    }
    arguments
}
