//! Heights for the rows, and points for the edges. Edges run sideways only in the gaps between
//! rows, below the labels, or straight out of the side of a node.

use std::collections::BTreeMap;

use super::place::{Hand, LABEL_GAP, Lane, Placement};
use super::tracks::{self, CLEARANCE, Net};
use super::{Layout, Point, Ranking, Rect, Route, Size, Spacing, Topology};

/// How far from a corner, and from each other, arrows may arrive.
const ARROW_ROOM: f32 = 14.0;
const SIDESTEP: f32 = 2.0 * CLEARANCE;

/// Why an edge runs sideways in a gap. Edges with the same purpose share the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    Arrive { to: usize },
    ArriveBack { to: usize, lane: i32 },
    JoinLane { lane: i32 },
    TurnUp { lane: i32 },
}

#[derive(Clone, Copy)]
struct Hop {
    gap: usize,
    purpose: Purpose,
    from: f32,
    to: f32,
    track: Option<usize>,
    /// A lower track, down to which it keeps aside from another edge's vertical.
    sidestep_to: Option<usize>,
}

pub fn route(
    topology: &Topology,
    ranking: &Ranking,
    placement: &Placement,
    labels: &[Size],
    spacing: Spacing,
) -> Layout {
    let rows = ranking.row.iter().max().map_or(1, |last| last + 1);
    let mut hops: Vec<Vec<Hop>> = (0..labels.len()).map(|edge| hops(edge, topology, ranking, placement)).collect();
    let tracks = assign_tracks(&mut hops, rows, placement);

    // How far each row's nodes and labels reach below its top, and its side labels above it.
    let (mut depth, mut least, mut rise) = (vec![0.0f32; rows], vec![0.0f32; rows], vec![0.0f32; rows + 1]);
    for (size, &row) in placement.sizes.iter().zip(&ranking.row) {
        depth[row] = depth[row].max(size.height + spacing.track);
        least[row] = least[row].max(size.height + spacing.down);
    }
    for (edge, &(from, _)) in topology.edges.iter().enumerate() {
        let row = ranking.row[from];
        let label = label_at(edge, Rect::at(Point::default(), placement.sizes[from]), placement, labels, spacing).0;
        depth[row] = depth[row].max(label.bottom() + spacing.around_label);
        rise[row] = rise[row].max(-label.y - if tracks[row - 1] > 0 { spacing.arrow - 4.0 } else { 0.0 });
    }
    let (mut top, mut first_track) = (vec![0.0; rows + 1], vec![0.0; rows]);
    for row in 0..rows {
        first_track[row] = top[row] + depth[row];
        let runs = if tracks[row] > 0 { (tracks[row] - 1) as f32 * spacing.track + spacing.arrow } else { 0.0 };
        top[row + 1] = top[row] + least[row].max(depth[row] + runs + rise[row + 1]);
    }

    let rect = |(node, size): (usize, &Size)| {
        Rect::at(Point::new(placement.x[node] - size.width / 2.0, top[ranking.row[node]]), *size)
    };
    let nodes: Vec<Rect> = placement.sizes.iter().enumerate().map(rect).collect();
    let route = |(edge, &(from, to)): (usize, &(usize, usize))| {
        let (plan, source, target) = (&placement.plans[edge], nodes[from], nodes[to]);
        let side =
            |node: Rect, hand: Hand| Point::new(node.centre().x + hand.sign() * node.width / 2.0, node.centre().y);
        let mut points = match (plan.leaves_by, plan.down.or(plan.up)) {
            (Some(hand), Some(lane)) => vec![side(source, hand), Point::new(placement.lane_x(lane), source.centre().y)],
            _ => vec![Point::new(placement.x[from] + plan.port, source.bottom())],
        };
        for hop in &hops[edge] {
            let at = |(x, track): (f32, usize)| Point::new(x, first_track[hop.gap] + track as f32 * spacing.track);
            points.extend(hop.corners().into_iter().map(at));
        }
        let x = points[points.len() - 1].x;
        match plan.enters_by {
            Some(hand) => points.extend([Point::new(x, target.centre().y), side(target, hand)]),
            None => points.push(Point::new(x, target.y)),
        }
        points.dedup_by(|a, b| (a.x - b.x).abs() + (a.y - b.y).abs() < 0.3);
        let (label, label_ends_at_edge) = label_at(edge, source, placement, labels, spacing);
        Route { points, label, label_ends_at_edge }
    };
    let routes = topology.edges.iter().enumerate().map(route).collect();
    Layout { nodes, routes }
}

impl Hop {
    /// Each with its track.
    fn corners(&self) -> Vec<(f32, usize)> {
        let (Some(track), Self { from, to, .. }) = (self.track, *self) else { return Vec::new() };
        let aside = SIDESTEP * (to - from).signum();
        match (self.sidestep_to, self.purpose) {
            (None, _) => vec![(from, track), (to, track)],
            (Some(_), Purpose::Arrive { .. }) => vec![(from, track), (to - aside, track)],
            (Some(low), Purpose::ArriveBack { .. }) => {
                vec![(from, low), (from + aside, low), (from + aside, track), (to + aside, track)]
            }
            (Some(low), _) => vec![(from, track), (to - aside, track), (to - aside, low), (to, low)],
        }
    }
}

impl Placement {
    fn lane_x(&self, lane: Lane) -> f32 {
        self.x[lane.anchor] + lane.offset
    }
}

/// Beside the edge where it leaves its source; by a side, away from where the edge turns.
fn label_at(edge: usize, source: Rect, placement: &Placement, labels: &[Size], spacing: Spacing) -> (Rect, bool) {
    let (plan, size, centre) = (&placement.plans[edge], labels[edge], source.centre());
    let (x, y) = match plan.leaves_by {
        Some(hand) if plan.down.is_some() => {
            (centre.x + hand.sign() * source.width / 2.0, centre.y - 3.0 - size.height)
        }
        Some(hand) => (centre.x + hand.sign() * source.width / 2.0, centre.y + 3.0),
        None => (centre.x + plan.port, source.bottom() + spacing.around_label * 0.7),
    };
    let is_left = plan.leaves_by.unwrap_or(plan.label_hand) == Hand::Left;
    (Rect::at(Point::new(if is_left { x - LABEL_GAP - size.width } else { x + LABEL_GAP }, y), size), is_left)
}

fn hops(edge: usize, topology: &Topology, ranking: &Ranking, placement: &Placement) -> Vec<Hop> {
    let ((from, to), plan) = (topology.edges[edge], &placement.plans[edge]);
    let (mut hops, mut x) = (Vec::new(), placement.x[from] + plan.port);
    let mut hop = |gap, purpose, to: f32, is_drawn: bool| {
        hops.extend(is_drawn.then_some(Hop { gap, purpose, from: x, to, track: None, sidestep_to: None }));
        x = to;
    };
    if let Some(lane) = plan.down.map(|lane| placement.lane_x(lane)) {
        hop(ranking.row[from], Purpose::JoinLane { lane: lane.round() as i32 }, lane, plan.leaves_by.is_none());
    }
    match plan.up.map(|lane| placement.lane_x(lane)) {
        None => hop(plan.end_row, Purpose::Arrive { to }, placement.x[to], true),
        Some(x) => {
            let lane = x.round() as i32;
            hop(plan.end_row, Purpose::TurnUp { lane }, x, plan.leaves_by.is_none() || plan.down.is_some());
            let corner =
                placement.x[to] + (x - placement.x[to]).signum() * (placement.sizes[to].width / 2.0 - ARROW_ROOM / 2.0);
            hop(ranking.row[to] - 1, Purpose::ArriveBack { to, lane }, corner, plan.enters_by.is_none());
        }
    }
    hops
}

/// Returns the number of tracks in the gap below each row.
fn assign_tracks(hops: &mut [Vec<Hop>], rows: usize, placement: &Placement) -> Vec<usize> {
    let mut gaps: Vec<BTreeMap<Purpose, Vec<&mut Hop>>> = std::iter::repeat_with(BTreeMap::new).take(rows).collect();
    for hop in hops.iter_mut().flatten() {
        gaps[hop.gap].entry(hop.purpose).or_default().push(hop);
    }
    let in_gap = |mut gap: BTreeMap<Purpose, Vec<&mut Hop>>| {
        gap.retain(|&purpose, hops| !goes_straight(purpose, hops, placement));
        let mut nets: Vec<Net> = gap.iter().map(|(&purpose, hops)| net(purpose, hops)).collect();
        let mut count = tracks::stack(&mut nets);
        for ((purpose, hops), net) in gap.into_iter().zip(&nets) {
            // Two edges that change places would share a vertical, so the upper one steps aside.
            let merges = nets.iter().any(|lower| lower.track > net.track && net.would_merge_with(lower));
            for hop in hops {
                (hop.track, hop.sidestep_to) = (Some(net.track), merges.then_some(count));
            }
            count += usize::from(merges && !matches!(purpose, Purpose::Arrive { .. }));
        }
        count
    };
    gaps.into_iter().map(in_gap).collect()
}

/// Edges that are all above their target, and apart, each get an arrow of their own.
fn goes_straight(purpose: Purpose, hops: &[&mut Hop], placement: &Placement) -> bool {
    let mut starts: Vec<f32> = hops.iter().map(|hop| hop.from).collect();
    starts.sort_by(f32::total_cmp);
    starts.dedup_by(|a, b| (*a - *b).abs() < 0.3);
    let leeway = match purpose {
        Purpose::Arrive { to } => (placement.sizes[to].width / 2.0 - 1.5 * ARROW_ROOM).clamp(0.3, 2.0 * ARROW_ROOM),
        _ => 0.3,
    };
    starts.iter().all(|x| (x - hops[0].to).abs() < leeway)
        && starts.windows(2).all(|pair| pair[1] - pair[0] >= ARROW_ROOM)
}

fn net(purpose: Purpose, hops: &[&mut Hop]) -> Net {
    let (starts, end) = (hops.iter().map(|hop| hop.from), std::iter::once(hops[0].to));
    match purpose {
        Purpose::TurnUp { .. } => Net { above: starts.chain(end).collect(), ..Net::default() },
        Purpose::ArriveBack { .. } => Net { below: starts.chain(end).collect(), ..Net::default() },
        _ => Net { above: starts.collect(), below: end.collect(), track: 0 },
    }
}
