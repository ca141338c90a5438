//! Colours the interference graph with K registers, as in chapter 11 of Appel's *Modern Compiler Implementation*.
//!
//! A node with fewer than K neighbours can always be coloured, whatever they get. So it is set aside on a
//! stack, which lowers their degrees in turn. The first of these moves that applies is made, until only
//! precoloured nodes are left:
//!
//! | move | when |
//! | --- | --- |
//! | simplify | a node has fewer than K neighbours, and no copy that could still be coalesced |
//! | coalesce | the two ends of a copy can merge without making the graph harder to colour |
//! | freeze | a node has fewer than K neighbours, and gives up its copies |
//! | potential spill | none does, so the node with the least cost for its degree goes on the stack anyway |
//!
//! Then *select* pops the stack, and gives each node a register that no neighbour has. It is optimistic: a
//! potential spill is spilled only if none is left. The code is not rewritten.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::machine::{Allocation, Home, Machine, Register};
use crate::analysis::interference::Interference;
use crate::cfg::Cfg;
use crate::cfg::structure::{Dominators, LoopForest};
use crate::ir::{BlockId, Error, VarId};
use crate::limits;

/// One move of the colouring. A node goes by one of the variables that are merged in it.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Simplify { node: VarId, degree: usize },
    Coalesce { kept: VarId, merged: VarId, is_precoloured: bool },
    Freeze { node: VarId },
    PotentialSpill { node: VarId, cost: f64, degree: usize },
    Select { node: VarId, home: Home },
}

struct Colouring<'g> {
    graph: &'g Interference,
    register_count: usize,
    homes: IndexVec<VarId, Option<Home>>,
    /// The nodes that are neither precoloured, merged nor on the stack.
    remaining: BTreeSet<VarId>,
    /// The neighbours of each node that are still in the graph, which means remaining or precoloured.
    neighbours: IndexVec<VarId, BTreeSet<VarId>>,
    /// The node that each variable is a part of.
    node_of: IndexVec<VarId, VarId>,
    /// Pairs of nodes that might yet be coalesced.
    copies: Vec<(VarId, VarId)>,
    costs: IndexVec<VarId, f64>,
    stack: Vec<VarId>,
}

pub fn allocate(cfg: &Cfg, graph: &Interference, machine: &Machine) -> Result<(Allocation, Vec<Move>), Error> {
    let advice = "leave names out with `--ignore`, or use `liveviz ranges`";
    let what = "variables to colour with `--registers`";
    Error::check_limit(graph.neighbours.len(), limits::ALLOCATED_VARIABLES, what, advice)?;
    let homes = machine.given_homes(cfg);
    let is_node = |variable: &VarId| homes[*variable] != Some(Home::Memory);
    let mut colouring = Colouring {
        graph,
        register_count: machine.names.len(),
        remaining: homes.indices().filter(|&variable| homes[variable].is_none()).collect(),
        neighbours: graph.neighbours.iter().map(|all| all.iter().filter(is_node).collect()).collect(),
        node_of: homes.indices().collect(),
        copies: graph.copies.iter().copied().collect(),
        costs: costs(cfg),
        stack: Vec::new(),
        homes,
    };
    let mut moves = Vec::new();
    while !colouring.remaining.is_empty() {
        colouring.drop_settled_copies();
        let next = colouring.simplify().or_else(|| colouring.coalesce()).or_else(|| colouring.freeze());
        moves.push(next.unwrap_or_else(|| colouring.spill()));
    }
    while let Some(node) = colouring.stack.pop() {
        moves.push(colouring.select(node, machine));
    }
    let homes = colouring.node_of.iter().map(|&node| colouring.homes[node]).collect();
    Ok((machine.allocation(homes), moves))
}

/// The cost of spilling each variable is its reads and writes, each counted ten times for each loop around it.
fn costs(cfg: &Cfg) -> IndexVec<VarId, f64> {
    let forest = LoopForest::of(cfg, &Dominators::of(cfg));
    let weight = |block: BlockId| {
        let depth = forest.innermost[block].map_or(0, |id| forest.loops[id].depth);
        10_f64.powi(depth.min(limits::SPILL_DEPTH) as i32)
    };
    let mut costs: IndexVec<VarId, f64> = index_vec![0.0; cfg.function.variables.len()];
    for (place, statement) in cfg.statements() {
        for &variable in statement.reads.iter().chain(&statement.writes) {
            costs[variable] += weight(place.block);
        }
    }
    for edge in cfg.edges() {
        for argument in &edge.flow.phi_arguments {
            costs[argument.variable] += weight(edge.from);
        }
    }
    costs
}

impl Colouring<'_> {
    fn is_precoloured(&self, node: VarId) -> bool {
        self.homes[node].is_some()
    }

    /// A precoloured node never leaves the graph, so it counts as having any number of neighbours.
    fn is_significant(&self, node: VarId) -> bool {
        self.is_precoloured(node) || self.neighbours[node].len() >= self.register_count
    }

    /// Forgets the copies whose ends have merged, or never can.
    fn drop_settled_copies(&mut self) {
        let mut copies = std::mem::take(&mut self.copies);
        for (first, second) in &mut copies {
            (*first, *second) = (self.node_of[*first], self.node_of[*second]);
        }
        copies.retain(|&(first, second)| {
            let are_both_registers = self.is_precoloured(first) && self.is_precoloured(second);
            first != second && !are_both_registers && !self.neighbours[first].contains(&second)
        });
        self.copies = copies;
    }

    fn simplify(&mut self) -> Option<Move> {
        let in_copies: BTreeSet<VarId> = self.copies.iter().flat_map(|&(first, second)| [first, second]).collect();
        let node =
            self.remaining.iter().copied().find(|&node| !self.is_significant(node) && !in_copies.contains(&node))?;
        Some(Move::Simplify { node, degree: self.push(node) })
    }

    fn coalesce(&mut self) -> Option<Move> {
        let precoloured_first = |&(first, second): &(VarId, VarId)| {
            if self.is_precoloured(second) { (second, first) } else { (first, second) }
        };
        let (kept, merged) =
            self.copies.iter().map(precoloured_first).find(|&(kept, merged)| self.is_safe(kept, merged))?;
        self.remaining.remove(&merged);
        for neighbour in std::mem::take(&mut self.neighbours[merged]) {
            self.neighbours[neighbour].remove(&merged);
            self.neighbours[neighbour].insert(kept);
            self.neighbours[kept].insert(neighbour);
        }
        for node in self.node_of.iter_mut().filter(|node| **node == merged) {
            *node = kept;
        }
        self.costs[kept] += self.costs[merged];
        Some(Move::Coalesce { kept, merged, is_precoloured: self.is_precoloured(kept) })
    }

    /// Whether two nodes may merge, by George's test if `kept` is a register and by Briggs's otherwise.
    fn is_safe(&self, kept: VarId, merged: VarId) -> bool {
        let (of_kept, of_merged) = (&self.neighbours[kept], &self.neighbours[merged]);
        if self.is_precoloured(kept) {
            return of_merged
                .iter()
                .all(|&each| !self.is_significant(each) || self.is_precoloured(each) || of_kept.contains(&each));
        }
        let mut significant_count = 0;
        for &each in of_kept.union(of_merged) {
            // A neighbour of both has one neighbour fewer once they are merged.
            let lost = usize::from(of_kept.contains(&each) && of_merged.contains(&each));
            if self.is_precoloured(each) || self.neighbours[each].len() - lost >= self.register_count {
                significant_count += 1;
            }
        }
        significant_count < self.register_count
    }

    fn freeze(&mut self) -> Option<Move> {
        let node = self.remaining.iter().copied().find(|&node| !self.is_significant(node))?;
        self.copies.retain(|&(first, second)| first != node && second != node);
        Some(Move::Freeze { node })
    }

    fn spill(&mut self) -> Move {
        let priority = |node: VarId| self.costs[node] / self.neighbours[node].len() as f64;
        let cheapest =
            self.remaining.iter().copied().min_by(|&first, &second| priority(first).total_cmp(&priority(second)));
        let node = cheapest.expect("some node remains");
        self.copies.retain(|&(first, second)| first != node && second != node);
        Move::PotentialSpill { node, cost: self.costs[node], degree: self.push(node) }
    }

    /// Takes the node out of the graph, and returns how many neighbours it had.
    fn push(&mut self, node: VarId) -> usize {
        self.remaining.remove(&node);
        self.stack.push(node);
        let neighbours = std::mem::take(&mut self.neighbours[node]);
        for &neighbour in &neighbours {
            self.neighbours[neighbour].remove(&node);
        }
        neighbours.len()
    }

    /// Gives a node its register. That of a copy's other end is tried first, since it makes the copy needless.
    fn select(&mut self, node: VarId, machine: &Machine) -> Move {
        let is_part = |variable: VarId| self.node_of[variable] == node;
        let register_of = |variable: VarId| match self.homes[self.node_of[variable]] {
            Some(Home::Register(register)) => Some(register),
            _ => None,
        };
        let parts = self.node_of.indices().filter(|&variable| is_part(variable));
        let barred: BTreeSet<Register> =
            parts.flat_map(|part| &self.graph.neighbours[part]).filter_map(register_of).collect();
        let copies = self.graph.copies.iter().filter(|&&(first, second)| is_part(first) || is_part(second));
        let of_partners = copies.flat_map(|&(first, second)| [first, second]).filter_map(register_of);
        let free = of_partners.chain(machine.registers()).find(|register| !barred.contains(register));
        let home = free.map_or(Home::Spilled, Home::Register);
        self.homes[node] = Some(home);
        Move::Select { node, home }
    }
}
