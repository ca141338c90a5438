//! A run is a horizontal piece of a link, in the gap between two rows. A link needs one wherever its
//! course changes from one vertical to the next, which makes four kinds.
//!
//! ```text
//!     a forward link               a back link
//!
//!     source                       .------.      ArriveBack
//!       '-----.   JoinLane         |      v
//!             |                    |    target
//!             |                    |
//!       .-----'   Arrive           |    source
//!       v                          '------'      TurnUp
//!     target
//! ```
//!
//! A link that leaves or enters by the side of a node needs no run for that.

use index_vec::{IndexVec, define_index_type};

use crate::picture::layout::input::Input;
use crate::picture::layout::placement::Placement;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::topology::{Link, LinkId, NodeId};

/// How far apart arrows must arrive. It is also the measure of their distance from a node's corner.
pub const ARROW_ROOM: f32 = 14.0;
/// Coordinates that are closer than this are the same to the eye.
pub const SAME_PLACE: f32 = 0.3;

define_index_type! {
    /// A height in a gap, at which runs can lie. Tracks are counted from the top.
    pub struct Track = u32;
}

#[derive(Clone, Copy)]
pub struct HorizontalRun {
    /// The run lies in the gap below this row.
    pub gap: Row,
    pub destination: RunDestination,
    pub from_x: f32,
    pub to_x: f32,
    /// A run that gets no track is left out, and its link goes straight on.
    pub track: Option<Track>,
    /// A lower track, down to which the link keeps aside from another link's vertical.
    pub sidestep_to: Option<Track>,
}

/// What a run leads to. The runs in one gap that have the same destination are drawn as one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RunDestination {
    /// The top of the target.
    Arrive { target: NodeId },
    /// The top of the target, near the corner toward the up lane that the link comes from.
    ArriveBack { target: NodeId, lane: LaneKey },
    /// A down lane.
    JoinLane { lane: LaneKey },
    /// An up lane.
    TurnUp { lane: LaneKey },
}

/// A lane's x to the nearest point, which tells it from the other lanes in a gap and, unlike a float,
/// can be the key of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LaneKey(i32);

impl LaneKey {
    fn at(x: f32) -> Self {
        Self(x.round() as i32)
    }
}

impl HorizontalRun {
    fn new(gap: Row, destination: RunDestination, from_x: f32, to_x: f32) -> Self {
        Self { gap, destination, from_x, to_x, track: None, sidestep_to: None }
    }
}

/// Finds the runs of each link, in order from its source to its target.
pub fn find_runs(input: Input, placement: &Placement) -> IndexVec<LinkId, Vec<HorizontalRun>> {
    input.topology.links.indices().map(|link| runs_of_link(input, placement, link)).collect()
}

fn runs_of_link(input: Input, placement: &Placement, link: LinkId) -> Vec<HorizontalRun> {
    let Link { from, to } = input.topology.links[link];
    let course = &placement.courses[link];
    let mut runs = Vec::new();
    let mut x = placement.x[from] + course.port;

    if let Some(down) = course.down {
        let lane_x = placement.lane_x(down);
        if course.leaves_by.is_none() {
            runs.push(HorizontalRun::new(
                input.row(from),
                RunDestination::JoinLane { lane: LaneKey::at(lane_x) },
                x,
                lane_x,
            ));
        }
        x = lane_x;
    }

    if let Some(up) = course.up {
        let lane_x = placement.lane_x(up);
        let lane = LaneKey::at(lane_x);
        if course.leaves_by.is_none() {
            runs.push(HorizontalRun::new(course.end_row, RunDestination::TurnUp { lane }, x, lane_x));
        }
        if course.enters_by.is_none() {
            let corner_x = near_corner(placement, to, lane_x);
            runs.push(HorizontalRun::new(
                input.row(to) - 1,
                RunDestination::ArriveBack { target: to, lane },
                lane_x,
                corner_x,
            ));
        }
    } else {
        runs.push(HorizontalRun::new(course.end_row, RunDestination::Arrive { target: to }, x, placement.x[to]));
    }
    runs
}

/// A back link arrives near the corner toward its lane, and leaves the middle to the forward links.
fn near_corner(placement: &Placement, node: NodeId, lane_x: f32) -> f32 {
    let direction = (lane_x - placement.x[node]).signum();
    placement.x[node] + direction * (placement.half_width(node) - ARROW_ROOM / 2.0)
}
