//! Which edge each argument of `x := phi(a, b)` comes along, when the text does not say.
//!
//! By custom the arguments follow the order of the predecessors. Authors do not all keep to it, so it is
//! checked: in SSA form a variable has one definition, and that must dominate the edge that the variable
//! comes along. If the custom fails the check, each edge takes the argument that was defined last on the
//! way to it. If that leaves an argument out, nothing is guessed, and every edge reads every argument.

use rustc_hash::FxHashMap;

use super::graph::{Cfg, EdgeId};
use super::structure::Dominators;
use crate::ir::{BlockId, Diagnostic, Expr, ExprKind, PhiArgument, Place, Statement, VarId};
use crate::limits;

/// The place at which each variable is first written.
type FirstWrites = FxHashMap<VarId, Place>;

pub fn put_arguments_on_edges(cfg: &mut Cfg, warnings: &mut Vec<Diagnostic>) {
    let phis = unplaced_phis(cfg);
    if phis.is_empty() {
        return;
    }
    let dominators = Dominators::of(cfg);
    let definitions = definitions(cfg);
    let mut effort = 0;
    for (join, block, position) in phis {
        let phi = &cfg.block(block).statements[position];
        let (arguments, result) = (arguments_of(phi), phi.phi_result());
        let mut edges: Vec<(BlockId, EdgeId)> = cfg.arriving(join).map(|edge| (edge.from, edge.id)).collect();
        edges.sort_by_key(|&(from, _)| from);
        let mut sources: Vec<Option<BlockId>> = edges.iter().map(|&(from, _)| Some(from)).collect();
        // Control also comes from before the function, along no edge.
        if join == cfg.entry {
            sources.insert(0, None);
        }
        let matcher = Matcher { dominators: &dominators, definitions: &definitions };
        effort += sources.len() * arguments.len();
        let chosen = match matcher.by_order(&sources, &arguments) {
            None if effort <= limits::PHI_EFFORT => matcher.by_definition(&sources, &arguments),
            found => found,
        };
        if chosen.is_none() {
            let message =
                "it is not clear which edge each argument of this `phi` comes along, so all count as read here";
            warnings.push(
                Diagnostic::warning(message).near(phi.span).help("give one for each predecessor, in their order"),
            );
        }
        let mut read_here = if chosen.is_none() { arguments } else { Vec::new() };
        let mut chosen = chosen.unwrap_or_default();
        if join == cfg.entry && !chosen.is_empty() {
            read_here.push(chosen.remove(0));
        }
        for (&(_, edge), variable) in edges.iter().zip(chosen) {
            cfg.flow_mut(edge).phi_arguments.extend(variable.map(|variable| PhiArgument { variable, result }));
        }
        let reads = &mut cfg.block_mut(block).statements[position].reads;
        reads.extend(read_here.into_iter().flatten());
        reads.sort_unstable();
        reads.dedup();
    }
}

/// The join, the block and the position of each `phi` whose arguments are on no edge yet. With a block for each
/// statement, the join may be further up than the block.
fn unplaced_phis(cfg: &Cfg) -> Vec<(BlockId, BlockId, usize)> {
    let mut phis = Vec::new();
    let mut join_of: FxHashMap<BlockId, (BlockId, bool)> = FxHashMap::default();
    for block in cfg.blocks() {
        for (position, statement) in cfg.block(block).statements.iter().enumerate() {
            if !statement.has(ExprKind::OrderedPhi) || cfg.block(block).summarised {
                continue;
            }
            let before = match cfg.arriving(block).only() {
                Some(edge) if block != cfg.entry => join_of.get(&edge.from).copied(),
                _ => None,
            };
            let own = || (block, cfg.arriving(block).any(|edge| !edge.flow.phi_arguments.is_empty()));
            // Our own JSON and DOT have the arguments on the edges already.
            let (join, is_placed) = *join_of.entry(block).or_insert_with(|| before.unwrap_or_else(own));
            if !is_placed || join == cfg.entry {
                phis.push((join, block, position));
            }
        }
    }
    phis
}

/// The variable of each argument, or `None` where the argument is a constant.
fn arguments_of(phi: &Statement) -> Vec<Option<VarId>> {
    let node = phi.tree.exprs().find(|expr| expr.kind() == ExprKind::OrderedPhi).expect("the statement is a phi");
    node.operands().into_iter().map(Expr::variable).collect()
}

fn definitions(cfg: &Cfg) -> FirstWrites {
    let mut definitions = FirstWrites::default();
    for (place, statement) in cfg.statements() {
        for &variable in &statement.writes {
            definitions.entry(variable).or_insert(place);
        }
    }
    definitions
}

struct Matcher<'a> {
    dominators: &'a Dominators,
    definitions: &'a FirstWrites,
}

impl Matcher<'_> {
    fn by_order(&self, sources: &[Option<BlockId>], arguments: &[Option<VarId>]) -> Option<Vec<Option<VarId>>> {
        let fits = |(&source, &argument): (&Option<BlockId>, &Option<VarId>)| self.reaches(argument, source);
        if sources.len() == arguments.len() && sources.iter().zip(arguments).all(fits) {
            Some(arguments.to_vec())
        } else {
            None
        }
    }

    fn by_definition(&self, sources: &[Option<BlockId>], arguments: &[Option<VarId>]) -> Option<Vec<Option<VarId>>> {
        let mut chosen = Vec::new();
        for &source in sources {
            let reaching = arguments.iter().copied().filter(|&argument| self.reaches(argument, source));
            chosen.push(reaching.reduce(|last, next| if self.is_defined_after(next, last) { next } else { last })?);
        }
        if arguments.iter().all(|argument| chosen.contains(argument)) { Some(chosen) } else { None }
    }

    /// A constant or a parameter is there from the start.
    fn reaches(&self, argument: Option<VarId>, source: Option<BlockId>) -> bool {
        match (self.definition(argument), source) {
            (Some(Place { block, .. }), Some(source)) => {
                !self.dominators.is_reachable(source) || self.dominators.dominates(block, source)
            }
            (Some(_), None) => false,
            (None, _) => true,
        }
    }

    fn is_defined_after(&self, later: Option<VarId>, earlier: Option<VarId>) -> bool {
        match (self.definition(later), self.definition(earlier)) {
            (Some(later), Some(earlier)) if later.block == earlier.block => later.statement > earlier.statement,
            (Some(later), Some(earlier)) => self.dominators.dominates(earlier.block, later.block),
            (later, _) => later.is_some(),
        }
    }

    fn definition(&self, argument: Option<VarId>) -> Option<Place> {
        self.definitions.get(&argument?).copied()
    }
}
