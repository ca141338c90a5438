//! A colouring as frames: one for each move, with the stack and the reason above the graph.

use index_vec::IndexVec;

use super::graph::Look;
use super::wiring::Wiring;
use crate::analysis::interference::Interference;
use crate::analysis::registers::{Allocation, Home, Machine, Move};
use crate::cfg::Cfg;
use crate::ir::{VarId, plural};
use crate::picture::text::{Continuation, Style, Text};

const CAPTION_COLUMNS: usize = 80;

struct Replay<'a> {
    cfg: &'a Cfg,
    graph: &'a Interference,
    allocation: &'a Allocation,
    /// The node that each variable is a part of.
    node_of: IndexVec<VarId, VarId>,
    homes: IndexVec<VarId, Option<Home>>,
    stack: Vec<VarId>,
    /// From the first select on, merged variables stand apart again once they have their register.
    is_selecting: bool,
}

/// Makes a frame for the graph before any move, and one for each move. All captions take the same room.
pub fn frames(
    cfg: &Cfg,
    graph: &Interference,
    machine: &Machine,
    allocation: &Allocation,
    moves: &[Move],
) -> Vec<(IndexVec<VarId, Look>, Text)> {
    let homes = machine.given_homes(cfg);
    let mut replay = Replay {
        cfg,
        graph,
        is_selecting: false,
        allocation,
        node_of: homes.indices().collect(),
        homes,
        stack: Vec::new(),
    };
    let start = format!("colour the graph with {}", plural(allocation.names.len(), "register"));
    let mut frames = vec![(replay.looks(None), replay.caption(0, moves.len(), &start))];
    for (number, &next) in (1..).zip(moves) {
        let mut reason = replay.reason(next);
        let subject = replay.make(next);
        if matches!(next, Move::Coalesce { .. }) {
            reason += &replay.remark_on_constrained_copies(subject);
        }
        frames.push((replay.looks(Some(subject)), replay.caption(number, moves.len(), &reason)));
    }
    let room = frames.iter().fold(Text::default(), |room, (_, caption)| room.in_room_of(caption));
    frames.into_iter().map(|(looks, caption)| (looks, caption.in_room_of(&room))).collect()
}

/// Every edge that any of the frames has.
pub fn all_wiring(graph: &Interference, frames: &[(IndexVec<VarId, Look>, Text)]) -> Wiring {
    let mut all = Wiring::default();
    for (looks, _) in frames {
        all.add(Wiring::of(graph, |variable| looks[variable].merged_into.unwrap_or(variable)));
    }
    all
}

impl Replay<'_> {
    /// Names the copies of `node` whose ends interfere, and which therefore can never be coalesced.
    fn remark_on_constrained_copies(&self, node: VarId) -> String {
        let wiring = Wiring::of(self.graph, |variable| self.node_of[variable]);
        let mut others = Vec::new();
        for &(first, second) in wiring.copies.intersection(&wiring.edges) {
            if first == node {
                others.push(self.name(second));
            } else if second == node {
                others.push(self.name(first));
            }
        }
        if others.is_empty() {
            String::new()
        } else {
            format!("; the copy with {} is constrained, as its ends interfere", others.join(" and "))
        }
    }

    /// Makes a move, and returns the node that it is about.
    fn make(&mut self, next: Move) -> VarId {
        match next {
            Move::Simplify { node, .. } | Move::PotentialSpill { node, .. } => {
                self.stack.push(node);
                node
            }
            Move::Coalesce { kept, merged, .. } => {
                for node in self.node_of.iter_mut().filter(|node| **node == merged) {
                    *node = kept;
                }
                kept
            }
            Move::Freeze { node } => node,
            Move::Select { node, home } => {
                self.stack.pop();
                self.is_selecting = true;
                self.homes[node] = Some(home);
                node
            }
        }
    }

    fn reason(&self, next: Move) -> String {
        let count = self.allocation.names.len();
        match next {
            Move::Simplify { node, degree } => {
                format!("simplify {}: it has {}, fewer than {count}", self.name(node), plural(degree, "neighbour"))
            }
            Move::Coalesce { kept, merged, is_precoloured } => {
                let (kept, merged) = (self.name(kept), self.name(merged));
                if is_precoloured {
                    format!(
                        "coalesce {merged} with {kept}: each neighbour of {merged} is a register, has fewer than {count} neighbours, or interferes with {kept} already"
                    )
                } else {
                    format!(
                        "coalesce {merged} with {kept}: together they have fewer than {count} neighbours of degree {count} or more"
                    )
                }
            }
            Move::Freeze { node } => {
                format!("freeze {}: no copy is safe to coalesce, so it gives up its own", self.name(node))
            }
            Move::PotentialSpill { node, cost, degree } => {
                let priority = cost / degree as f64;
                format!(
                    "potential spill of {}: no other move applies, and its cost over its degree is the least, {cost} / {degree} = {priority:.2}",
                    self.name(node)
                )
            }
            Move::Select { node, home: Home::Spilled } => {
                format!("spill {}: its neighbours have every register", self.name(node))
            }
            Move::Select { node, home } => {
                format!("select {} for {}: no neighbour has it", self.allocation.name_of(home), self.name(node))
            }
        }
    }

    /// The name of a node, which is `a&e` for two variables that have been coalesced.
    fn name(&self, node: VarId) -> String {
        let others = self.node_of.indices().filter(|&variable| self.node_of[variable] == node && variable != node);
        self.cfg.names([node].into_iter().chain(others)).join("&")
    }

    fn looks(&self, subject: Option<VarId>) -> IndexVec<VarId, Look> {
        let look = |(variable, &node): (VarId, &VarId)| {
            let (home, is_stacked) = (self.homes[node], self.stack.contains(&node));
            if variable != node && (!self.is_selecting || is_stacked) {
                // A long name would not fit.
                let name = self.cfg.variable(node);
                let note = if name.len() <= "stack".len() { format!("in {name}") } else { "merged".to_owned() };
                return Look { note, is_faded: true, merged_into: Some(node), ..Look::default() };
            }
            let note = match home {
                Some(home) => self.allocation.name_of(home),
                None if is_stacked => "stack",
                None => "",
            };
            Look {
                home,
                note: note.to_owned(),
                is_faded: is_stacked || home == Some(Home::Memory),
                is_subject: subject == Some(node),
                merged_into: None,
            }
        };
        self.node_of.iter_enumerated().map(look).collect()
    }

    fn caption(&self, number: usize, last: usize, reason: &str) -> Text {
        let stack: Vec<String> = self.stack.iter().map(|&node| self.name(node)).collect();
        let stack =
            if stack.is_empty() { "stack: empty".to_owned() } else { format!("stack, top last: {}", stack.join(", ")) };
        let headline = vec![Style::BOLD.on(format!("Step {number} of {last}")), Style::PLAIN.on(format!(": {reason}"))];
        let wrapped = |runs| Text::wrapped(runs, CAPTION_COLUMNS, Continuation::STATEMENT);
        wrapped(headline).above(wrapped(vec![Style::PLAIN.on(stack)]))
    }
}
