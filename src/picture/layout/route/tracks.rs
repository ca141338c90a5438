//! Each gap between rows gives out its tracks by itself. Runs with the same destination are joined
//! into one shared run, those that are not needed are dropped, and the rest are stacked.
//!
//! When two links change places, neither order of their tracks will do: the upper one would come down
//! along the very line on which the lower one comes in. So the upper one steps aside. If it goes on
//! into a lane, it steps back on an extra track under all the others.
//!
//! ```text
//!     a           b
//!     '--------.  |       the upper run stops short
//!     .--------|--'
//!     |        '--.       and steps back on a track of its own
//!     b           a
//! ```

use std::collections::BTreeMap;

use index_vec::IndexVec;

use super::runs::{ARROW_ROOM, HorizontalRun, RunDestination, SAME_PLACE, Track};
use super::stacking::{self, SharedRun, SharedRunId};
use crate::picture::layout::input::Input;
use crate::picture::layout::placement::Placement;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::LinkId;

/// A link that drops straight into its target is at least this far from the target's corners.
const CORNER_MARGIN: f32 = 1.5 * ARROW_ROOM;
/// Such a link is at most this far from the target's middle.
const FURTHEST_OFF_CENTRE: f32 = 2.0 * ARROW_ROOM;

/// The runs in one gap, grouped by their destination.
type RunsInGap<'a> = BTreeMap<RunDestination, Vec<&'a mut HorizontalRun>>;

/// Returns the number of tracks in the gap below each row.
pub fn assign_tracks(
    input: Input,
    placement: &Placement,
    runs: &mut IndexVec<LinkId, Vec<HorizontalRun>>,
) -> IndexVec<Row, usize> {
    let mut gaps: IndexVec<Row, RunsInGap> = IndexVec::new();
    gaps.resize_with(input.ranking.row_count(), BTreeMap::new);
    for run in runs.iter_mut().flatten() {
        gaps[run.gap].entry(run.destination).or_default().push(run);
    }

    let mut track_counts = IndexVec::with_capacity(gaps.len());
    for mut gap in gaps {
        gap.retain(|&destination, runs| !can_go_straight(destination, runs, placement));
        track_counts.push(assign_tracks_in_gap(gap));
    }
    track_counts
}

/// Links that are all above their destination already, and apart, each get an arrow of their own.
fn can_go_straight(destination: RunDestination, runs: &[&mut HorizontalRun], placement: &Placement) -> bool {
    let mut starts: Vec<f32> = runs.iter().map(|run| run.from_x).collect();
    starts.sort_by(f32::total_cmp);
    // Links that come down in one lane are one line.
    starts.dedup_by(|next, kept| (*next - *kept).abs() < SAME_PLACE);

    let leeway = match destination {
        RunDestination::Arrive { target } => {
            (placement.half_width(target) - CORNER_MARGIN).clamp(SAME_PLACE, FURTHEST_OFF_CENTRE)
        }
        _ => SAME_PLACE,
    };
    let are_above = starts.iter().all(|start| (start - runs[0].to_x).abs() < leeway);
    let are_apart = starts.windows(2).all(|pair| pair[1] - pair[0] >= ARROW_ROOM);
    are_above && are_apart
}

/// Gives the runs of one gap their tracks, and returns how many tracks that takes.
fn assign_tracks_in_gap(gap: RunsInGap) -> usize {
    let shared: IndexVec<SharedRunId, SharedRun> =
        gap.iter().map(|(&destination, runs)| join_runs(destination, runs)).collect();
    let tracks = stacking::stack(&shared);
    let mut track_count = tracks.iter().max().map_or(0, |lowest| lowest.index() + 1);

    for (id, (destination, runs)) in shared.indices().zip(gap) {
        let mut sidestep_to = None;
        if must_step_aside(id, &shared, &tracks) {
            sidestep_to = Some(Track::new(track_count));
            // A link that arrives does not step back, since it can as well meet its target off centre.
            if !matches!(destination, RunDestination::Arrive { .. }) {
                track_count += 1;
            }
        }
        for run in runs {
            run.track = Some(tracks[id]);
            run.sidestep_to = sidestep_to;
        }
    }
    track_count
}

fn join_runs(destination: RunDestination, runs: &[&mut HorizontalRun]) -> SharedRun {
    let mut verticals: Vec<f32> = runs.iter().map(|run| run.from_x).collect();
    let end = runs[0].to_x;
    match destination {
        RunDestination::Arrive { .. } | RunDestination::JoinLane { .. } => SharedRun::new(verticals, vec![end]),
        RunDestination::TurnUp { .. } => {
            verticals.push(end);
            SharedRun::new(verticals, Vec::new())
        }
        RunDestination::ArriveBack { .. } => {
            verticals.push(end);
            SharedRun::new(Vec::new(), verticals)
        }
    }
}

fn must_step_aside(
    run: SharedRunId,
    shared: &IndexVec<SharedRunId, SharedRun>,
    tracks: &IndexVec<SharedRunId, Track>,
) -> bool {
    shared.indices().any(|lower| tracks[lower] > tracks[run] && shared[run].would_merge_with(&shared[lower]))
}
