//! With every x and y known, a link is traced from its source, through the corners of its runs, to its
//! target. The verticals need no points of their own: each run starts at the x where the one before it
//! ended, so the line between the two is the lane.

use index_vec::IndexVec;

use super::heights::Heights;
use super::runs::{HorizontalRun, RunDestination, SAME_PLACE};
use super::stacking::CLEARANCE;
use crate::picture::layout::geometry::{Point, Rect};
use crate::picture::layout::input::Input;
use crate::picture::layout::left_right::LeftRight;
use crate::picture::layout::placement::Placement;
use crate::picture::layout::topology::{Link, LinkId, NodeId};

/// How far a link steps aside from another link's vertical.
const SIDESTEP: f32 = 2.0 * CLEARANCE;

pub fn trace_link(
    input: Input,
    placement: &Placement,
    link: LinkId,
    runs: &[HorizontalRun],
    heights: &Heights,
    nodes: &IndexVec<NodeId, Rect>,
) -> Vec<Point> {
    let Link { from, to } = input.topology.links[link];
    let course = &placement.courses[link];
    let mut points = Vec::new();

    if let Some(side) = course.leaves_by {
        let lane = course.down.or(course.up).expect("a link leaves by a side only to reach a lane");
        let start = middle_of_side(nodes[from], side);
        points.push(start);
        points.push(Point::new(placement.lane_x(lane), start.y));
    } else {
        points.push(Point::new(placement.x[from] + course.port, nodes[from].max_y()));
    }

    for run in runs {
        add_corners(run, heights, &mut points);
    }

    let x = points[points.len() - 1].x;
    if let Some(side) = course.enters_by {
        let end = middle_of_side(nodes[to], side);
        points.push(Point::new(x, end.y));
        points.push(end);
    } else {
        points.push(Point::new(x, nodes[to].min_y()));
    }

    // A link that shares a run may have no distance to go along it.
    points.dedup_by(|next, kept| (next.x - kept.x).abs() + (next.y - kept.y).abs() < SAME_PLACE);
    points
}

fn add_corners(run: &HorizontalRun, heights: &Heights, points: &mut Vec<Point>) {
    let Some(track) = run.track else { return };
    let y = heights.track_y(run.gap, track);
    let Some(lower_track) = run.sidestep_to else {
        points.push(Point::new(run.from_x, y));
        points.push(Point::new(run.to_x, y));
        return;
    };

    debug_assert!(lower_track > track, "a sidestep ends below the run that makes it");
    let lower_y = heights.track_y(run.gap, lower_track);
    let step = SIDESTEP * (run.to_x - run.from_x).signum();
    match run.destination {
        // It stops short, and meets its target off centre.
        RunDestination::Arrive { .. } => {
            points.push(Point::new(run.from_x, y));
            points.push(Point::new(run.to_x - step, y));
        }
        // Both of its verticals are below it, so both move.
        RunDestination::ArriveBack { .. } => {
            points.push(Point::new(run.from_x, lower_y));
            points.push(Point::new(run.from_x + step, lower_y));
            points.push(Point::new(run.from_x + step, y));
            points.push(Point::new(run.to_x + step, y));
        }
        // It stops short, and goes the rest of the way once it is under the other runs.
        RunDestination::JoinLane { .. } | RunDestination::TurnUp { .. } => {
            points.push(Point::new(run.from_x, y));
            points.push(Point::new(run.to_x - step, y));
            points.push(Point::new(run.to_x - step, lower_y));
            points.push(Point::new(run.to_x, lower_y));
        }
    }
}

fn middle_of_side(node: Rect, side: LeftRight) -> Point {
    let centre = node.center();
    Point::new(centre.x + side.outward(node.width() / 2.0), centre.y)
}
