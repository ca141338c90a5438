//! To the layout, a loop is a range of the topological order. It starts at a header, which is the
//! target of a back link, and goes on to the last node that jumps back to that header. This is the
//! loop as a reader sees it on the page: a `return` in the middle of the body is part of it, although
//! the natural loop leaves it out.
//!
//! A loop is then stretched over every loop that starts inside it, so that any two are nested or
//! apart. Headers are taken from the last to the first, and so each inner loop has its full length
//! by the time an outer one looks at it.
//!
//! ```text
//!     position     0  1  2  3  4  5
//!     back links   ^--------'
//!                        ^--------'
//!     loops        [==============]
//!                        [========]
//! ```

use std::cmp::Reverse;

use index_vec::{IndexVec, index_vec};

use super::order::{Position, TopologicalOrder};
use crate::limits::LAYOUT_EFFORT;
use crate::picture::layout::topology::{LinkId, Topology};

/// Both ends are included.
#[derive(Clone, Copy)]
pub struct LoopRange {
    pub header: Position,
    pub last: Position,
}

/// How many more nodes may be visited in the bodies of loops. Looking through each body takes
/// quadratic time when loops are deeply nested. Once the effort is spent, forward links still point
/// down, but what follows a loop may end up beside it.
pub struct Effort(usize);

impl Effort {
    pub fn full() -> Self {
        Self(LAYOUT_EFFORT)
    }

    /// Charges for one look through a loop, and says whether there was enough left for it.
    pub fn spend_on(&mut self, range: LoopRange) -> bool {
        self.0 = self.0.saturating_sub(range.last.index() - range.header.index());
        self.0 > 0
    }
}

/// The loops are in the order in which they end. Of those that end together, the inner one is first.
pub fn find_loops(
    topology: &Topology,
    is_back: &IndexVec<LinkId, bool>,
    order: &TopologicalOrder,
    effort: &mut Effort,
) -> Vec<LoopRange> {
    let mut loop_end = last_jumps_back(topology, is_back, order);
    let mut loops = Vec::new();
    for header in loop_end.indices().rev() {
        let Some(mut last) = loop_end[header] else { continue };
        if effort.spend_on(LoopRange { header, last }) {
            for &inner_end in loop_end[header..=last].iter().flatten() {
                last = last.max(inner_end);
            }
            loop_end[header] = Some(last);
        }
        loops.push(LoopRange { header, last });
    }
    loops.sort_by_key(|range| (range.last, Reverse(range.header)));
    loops
}

/// Finds the last node that has a back link to each header.
fn last_jumps_back(
    topology: &Topology,
    is_back: &IndexVec<LinkId, bool>,
    order: &TopologicalOrder,
) -> IndexVec<Position, Option<Position>> {
    let mut last_jump = index_vec![None; topology.node_count];
    for (id, link) in topology.links.iter_enumerated() {
        if is_back[id] {
            let header = order.position_of[link.to];
            let source = order.position_of[link.from];
            debug_assert!(header <= source, "forward links lead from a header to each node that jumps back to it");
            last_jump[header] = last_jump[header].max(Some(source));
        }
    }
    last_jump
}
