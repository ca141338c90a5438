//! Why a member is in a set, or why it is not.
//!
//! A breadth-first search runs from the point against the flow. A path ends at the first statement that settles
//! the matter, by making the member hold or by spoiling it, or else at the boundary; call that an *origin*.
//! In a may-analysis one origin that holds puts the member in the set, and in a must-analysis one that does
//! not keeps it out. The nearest such origin is the answer, with its path. If there is none, all origins are.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::dataflow::{Act, Direction, Join, Side, Solution, Topic};
use crate::cfg::Edge;
use crate::ir::{BlockId, Place};

pub struct Answer<'a> {
    pub solution: &'a Solution<'a>,
    pub topic: Topic<'a>,
    pub block: BlockId,
    pub side: Side,
    pub explanation: Explanation<'a>,
}

pub struct Origin {
    pub site: Site,
    pub act: Act,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
    /// This is the entry, or for a backward analysis the exit.
    Boundary,
    Statement(Place),
    /// The last edge of the path hands the member to a `phi` of this block.
    Phi(BlockId),
}

pub enum Explanation<'c> {
    /// The path is in the order in which the program runs.
    OnePath {
        origin: Origin,
        path: Vec<Edge<'c>>,
    },
    AllPaths {
        origins: Vec<Origin>,
        searched: Vec<Edge<'c>>,
    },
}

/// One block on a path of the search.
struct Waypoint<'c> {
    block: BlockId,
    /// The search came by this edge, from the waypoint with this number.
    from: Option<(Edge<'c>, usize)>,
}

impl<'a> Answer<'a> {
    /// This is `None` if the function has no such member.
    pub fn about(member: &str, solution: &'a Solution<'a>, block: BlockId, side: Side) -> Option<Self> {
        let topic = solution.topic(member, block, side)?;
        let explanation = explain(solution, &topic, block, side);
        Some(Self { solution, topic, block, side, explanation })
    }

    pub fn is_forward(&self) -> bool {
        self.solution.description().direction == Direction::Forward
    }
}

fn explain<'c>(solution: &Solution<'c>, topic: &Topic, start: BlockId, side: Side) -> Explanation<'c> {
    let (cfg, description) = (solution.cfg(), solution.description());
    let direction = description.direction;
    let is_forward = direction == Direction::Forward;
    let decides = |act: &Act| act.holds == topic.holds && act.holds == (description.join == Join::Union);
    let mut waypoints = vec![Waypoint { block: start, from: None }];
    let mut pending = VecDeque::from([0]);
    let mut entered = FxHashSet::default();
    let (mut origins, mut searched) = (Vec::new(), Vec::new());
    while let Some(number) = pending.pop_front() {
        let Waypoint { block, from } = waypoints[number];
        // An exception may have left the block at any of its statements, or before all of them.
        let is_cut_short = is_forward && from.is_some_and(|(edge, _)| edge.flow.leaves_early);
        let mut found = Vec::new();
        if from.is_some() || side == direction.sides()[1] {
            for statement in direction.through(cfg.block(block).statements.len()).rev() {
                let place = Place { block, statement };
                found.extend((topic.act)(place).map(|act| Origin { site: Site::Statement(place), act }));
                if !found.is_empty() && !is_cut_short {
                    break;
                }
            }
        }
        let goes_on = found.is_empty() || is_cut_short;
        if goes_on && block == if is_forward { cfg.entry } else { cfg.exit() } {
            found.push(Origin { site: Site::Boundary, act: topic.at_boundary.clone() });
        }
        for origin in found {
            if decides(&origin.act) {
                return Explanation::OnePath { origin, path: path_from(from, &waypoints, direction) };
            }
            origins.push(origin);
        }
        for edge in if is_forward { cfg.arriving(block) } else { cfg.leaving(block) } {
            // Going backward, an exception may leave before the block's statements have had their say.
            if !goes_on && (is_forward || !edge.flow.leaves_early) {
                continue;
            }
            if description.is_of_variables && solution.carried(edge).iter().any(|read| *read == topic.member) {
                let act = Act { holds: true, words: format!("reads {}", topic.member) };
                let path = path_from(Some((edge, number)), &waypoints, direction);
                return Explanation::OnePath { origin: Origin { site: Site::Phi(edge.to), act }, path };
            }
            searched.push(edge);
            let next = if is_forward { edge.from } else { edge.to };
            if entered.insert((next, is_forward && edge.flow.leaves_early)) {
                pending.push_back(waypoints.len());
                waypoints.push(Waypoint { block: next, from: Some((edge, number)) });
            }
        }
    }
    origins.sort_by_key(|origin| origin.site);
    origins.dedup_by_key(|origin| origin.site);
    Explanation::AllPaths { origins, searched }
}

/// Follows the search back from its last step to its start.
fn path_from<'c>(
    mut step: Option<(Edge<'c>, usize)>,
    waypoints: &[Waypoint<'c>],
    direction: Direction,
) -> Vec<Edge<'c>> {
    let mut path = Vec::new();
    while let Some((edge, previous)) = step {
        path.push(edge);
        step = waypoints[previous].from;
    }
    if direction == Direction::Backward {
        path.reverse();
    }
    path
}
