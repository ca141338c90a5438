//! The runs in one gap are stacked so that few links cross. Whether two runs cross depends only on
//! which of them is the upper one: the verticals that go down from the upper run may cut the lower
//! one, and those that come down to the lower run may cut the upper one.
//!
//! ```text
//!     a above b: two crossings        b above a: none
//!
//!     a     b                         a     b
//!     '-----|-----.                   |     '-----------.
//!           '-----|-----.             '-----------.     |
//!                 a     b                         a     b
//! ```
//!
//! So the runs are put in order one at a time, each where it costs least among those before it. That
//! is greedy, and need not find the best order. Then each run takes the highest track that is below
//! all the earlier runs that it overlaps. Runs that overlap thus never share a track.

use index_vec::{IndexVec, define_index_type, index_vec};

use super::runs::Track;
use crate::picture::layout::left_right::Extent;

/// Lines closer than this read as one.
pub const CLEARANCE: f32 = 5.0;
/// The least distance between two runs on one track.
const GAP_ON_TRACK: f32 = 2.0 * CLEARANCE;
/// Two links that merge cannot be told apart, so that counts as this many crossings.
const COST_OF_MERGING: isize = 1000;

define_index_type! {
    /// One of the shared runs in a gap.
    pub struct SharedRunId = u32;
}

/// One horizontal line, shared by the links that go the same way from it.
pub struct SharedRun {
    /// The x of each vertical that meets it from above.
    above: Vec<f32>,
    /// The x of each vertical that meets it from below.
    below: Vec<f32>,
    extent: Extent,
}

impl SharedRun {
    pub fn new(above: Vec<f32>, below: Vec<f32>) -> Self {
        let verticals = above.iter().chain(&below);
        let extent = verticals.copied().map(Extent::at).reduce(Extent::union).expect("a run has ends");
        Self { above, below, extent }
    }

    /// Whether, with this run above `lower`, a vertical of each would run along the other's.
    pub fn would_merge_with(&self, lower: &Self) -> bool {
        for going_down in &self.below {
            for coming_in in &lower.above {
                if (going_down - coming_in).abs() < CLEARANCE {
                    return true;
                }
            }
        }
        false
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.extent.left < other.extent.right + GAP_ON_TRACK && other.extent.left < self.extent.right + GAP_ON_TRACK
    }

    fn cost_of_being_above(&self, lower: &Self) -> isize {
        let crossings = lower.count_crossings(&self.below) + self.count_crossings(&lower.above);
        if self.would_merge_with(lower) { crossings + COST_OF_MERGING } else { crossings }
    }

    fn count_crossings(&self, verticals: &[f32]) -> isize {
        verticals.iter().filter(|&&x| self.extent.surrounds(x)).count() as isize
    }
}

/// Gives each run a track.
pub fn stack(runs: &IndexVec<SharedRunId, SharedRun>) -> IndexVec<SharedRunId, Track> {
    let mut from_top = Vec::with_capacity(runs.len());
    for (id, run) in runs.iter_enumerated() {
        from_top.insert(cheapest_place(run, &from_top, runs), id);
    }
    pack_into_tracks(&from_top, runs)
}

/// Moves `run` down past the others one by one, and returns how many it had passed when its cost was
/// least. Each step changes only the cost between it and the run that it passes.
fn cheapest_place(run: &SharedRun, from_top: &[SharedRunId], runs: &IndexVec<SharedRunId, SharedRun>) -> usize {
    // Costs are relative to that of the top place.
    let mut cost = 0;
    let mut least_cost = 0;
    let mut cheapest = 0;
    for (place, &passed) in from_top.iter().enumerate() {
        let passed = &runs[passed];
        if run.overlaps(passed) {
            cost += passed.cost_of_being_above(run) - run.cost_of_being_above(passed);
        }
        if cost < least_cost {
            least_cost = cost;
            cheapest = place + 1;
        }
    }
    cheapest
}

fn pack_into_tracks(from_top: &[SharedRunId], runs: &IndexVec<SharedRunId, SharedRun>) -> IndexVec<SharedRunId, Track> {
    let mut tracks = index_vec![Track::new(0); runs.len()];
    for (place, &run) in from_top.iter().enumerate() {
        for &higher in &from_top[..place] {
            if runs[run].overlaps(&runs[higher]) {
                tracks[run] = tracks[run].max(tracks[higher] + 1);
            }
        }
    }
    tracks
}
