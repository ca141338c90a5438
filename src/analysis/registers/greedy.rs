//! A greedy colouring of the interference graph, by Brélaz's DSATUR.
//!
//! The next variable to get a register is always the one whose neighbours have barred the most, since it is
//! the likeliest to run out of choices. It takes the register of a variable that it is copied from or to if
//! it can, which makes that copy needless, and otherwise the lowest free one. That need not give the fewest.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::machine::{Allocation, Home, Register};
use crate::analysis::bitset::VarSet;
use crate::analysis::interference::Interference;
use crate::cfg::Cfg;
use crate::ir::VarId;

/// The variable with the greatest urgency is coloured first. The fields are compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Urgency {
    barred: usize,
    degree: usize,
    variable: Reverse<VarId>,
}

fn colour(neighbours: &IndexVec<VarId, VarSet>, copies: &BTreeSet<(VarId, VarId)>) -> IndexVec<VarId, Register> {
    let count = neighbours.len();
    let mut copy_partners: IndexVec<VarId, Vec<VarId>> = index_vec![Vec::new(); count];
    for &(first, second) in copies {
        copy_partners[first].push(second);
        copy_partners[second].push(first);
    }
    let degrees: IndexVec<VarId, usize> = neighbours.iter().map(VarSet::len).collect();
    let urgency =
        |variable: VarId, barred: usize| Urgency { barred, degree: degrees[variable], variable: Reverse(variable) };

    let mut registers: IndexVec<VarId, Option<Register>> = index_vec![None; count];
    let mut barred: IndexVec<VarId, BTreeSet<Register>> = index_vec![BTreeSet::new(); count];
    let mut waiting: BTreeSet<Urgency> = neighbours.indices().map(|variable| urgency(variable, 0)).collect();
    while let Some(Urgency { variable: Reverse(variable), .. }) = waiting.pop_last() {
        let of_partners = copy_partners[variable].iter().filter_map(|&partner| registers[partner]);
        let mut candidates = of_partners.chain((0..).map(Register::new));
        let register = candidates.find(|each| !barred[variable].contains(each)).expect("registers never run out");
        registers[variable] = Some(register);
        for neighbour in &neighbours[variable] {
            debug_assert_ne!(registers[neighbour], Some(register), "neighbours never share a register");
            if waiting.remove(&urgency(neighbour, barred[neighbour].len())) {
                barred[neighbour].insert(register);
                waiting.insert(urgency(neighbour, barred[neighbour].len()));
            }
        }
    }
    registers.into_iter().map(|register| register.expect("every variable was waiting")).collect()
}

/// Colours the graph with as many registers as it takes. They are called `r1` and so on, or `R1` or `reg1` if
/// variables have such names.
pub fn unlimited(cfg: &Cfg, graph: &Interference) -> Allocation {
    let registers = colour(&graph.neighbours, &graph.copies);
    let count = registers.iter().max().map_or(0, |last| last.index() + 1);
    let mut prefixes = ["r", "R", "reg"].map(str::to_owned).into_iter().chain((1..).map(|length| "#".repeat(length)));
    let names = loop {
        let prefix = prefixes.next().expect("the prefixes never run out");
        let names: Vec<String> = (1..=count).map(|number| format!("{prefix}{number}")).collect();
        if names.iter().all(|name| cfg.find_variable(name).is_none()) {
            break names;
        }
    };
    Allocation { names, homes: registers.into_iter().map(Home::Register).collect(), is_limited: false }
}
