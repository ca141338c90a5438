//! Rows are laid one under another, each as high as the things between it and the row above allow.
//! Those things have separate strips of the page, so a run can meet neither a node nor a label.
//!
//! ```text
//!     +------+               --  the top of a row
//!     | node |                   its depth: nodes, and the labels under them
//!     +------+
//!        | label
//!        '------.            --  the first track
//!     .---------|---             further tracks, and room for an arrowhead
//!     |         |   label    --  the next row's rise: labels that stand above its top
//!     v      +------+        --  the top of the next row
//! ```

use index_vec::{IndexVec, index_vec};

use super::labels::position_label;
use super::runs::{HorizontalRun, Track};
use crate::picture::layout::geometry::{Rect, Vector};
use crate::picture::layout::input::Input;
use crate::picture::layout::placement::Placement;
use crate::picture::layout::ranking::Row;
use crate::picture::layout::spacing::{LABEL_CLEARANCE, Spacing};
use crate::picture::layout::topology::LinkId;

pub struct Heights {
    row_top: IndexVec<Row, f32>,
    /// The y of the first track in the gap below each row.
    first_track: IndexVec<Row, f32>,
    between_tracks: f32,
}

impl Heights {
    pub fn row_top(&self, row: Row) -> f32 {
        self.row_top[row]
    }

    pub fn track_y(&self, gap: Row, track: Track) -> f32 {
        self.first_track[gap] + track.index() as f32 * self.between_tracks
    }
}

/// The room that a row needs, measured from its top.
#[derive(Clone, Copy, Default)]
struct RowRoom {
    /// The distance down to the first track.
    depth: f32,
    /// The least distance down to the next row, so that even a straight link is long enough to be seen.
    least_height: f32,
    /// How far labels beside the row's nodes reach upward, beyond what the gap above has to spare.
    rise: f32,
}

pub fn find_heights(
    input: Input,
    placement: &Placement,
    runs: &IndexVec<LinkId, Vec<HorizontalRun>>,
    track_counts: &IndexVec<Row, usize>,
) -> Heights {
    let mut rooms = index_vec![RowRoom::default(); track_counts.len()];
    make_room_for_nodes(input, placement, &mut rooms);
    make_room_for_labels(input, placement, track_counts, runs, &mut rooms);
    stack_rows(&rooms, track_counts, input.spacing)
}

fn make_room_for_nodes(input: Input, placement: &Placement, rooms: &mut IndexVec<Row, RowRoom>) {
    for (node, size) in placement.sizes.iter_enumerated() {
        let room = &mut rooms[input.row(node)];
        room.depth = room.depth.max(size.height + input.spacing.track);
        room.least_height = room.least_height.max(size.height + input.spacing.down);
    }
}

fn make_room_for_labels(
    input: Input,
    placement: &Placement,
    track_counts: &IndexVec<Row, usize>,
    runs: &IndexVec<LinkId, Vec<HorizontalRun>>,
    rooms: &mut IndexVec<Row, RowRoom>,
) {
    let mut runs_by_gap: IndexVec<Row, Vec<(LinkId, HorizontalRun)>> = index_vec![Vec::new(); rooms.len()];
    for (link, runs) in runs.iter_enumerated() {
        for &run in runs.iter().filter(|run| run.track.is_some()) {
            runs_by_gap[run.gap].push((link, run));
        }
    }
    for (link, course) in placement.courses.iter_enumerated() {
        let source = input.source(link);
        let row = input.row(source);
        // With its source at the origin, the label's y is measured from the top of the row.
        let label = position_label(input, link, course, Rect::from_size(placement.sizes[source]));
        let to_page = Vector::new(placement.x[source] - placement.half_width(source), 0.0);
        // A gap with tracks ends in a strip for arrowheads, which a label may share.
        let spare_above = if track_counts[row - 1] > 0 { input.spacing.arrow - LABEL_CLEARANCE } else { 0.0 };

        let mut below = input.spacing.around_label;
        if label.width() > 0.0 && passes_under(link, label.translate(to_page), &runs_by_gap[row]) {
            below = below.max(LABEL_CLEARANCE);
        }
        let room = &mut rooms[row];
        room.depth = room.depth.max(label.max_y() + below);
        room.rise = room.rise.max(-label.min_y() - spare_above);
    }
}

/// Whether another link runs under the label, and so might be taken for the label's own.
fn passes_under(link: LinkId, label: Rect, runs: &[(LinkId, HorizontalRun)]) -> bool {
    let is_near = |run: &HorizontalRun| {
        run.from_x.min(run.to_x) < label.max_x() + LABEL_CLEARANCE
            && run.from_x.max(run.to_x) > label.min_x() - LABEL_CLEARANCE
    };
    runs.iter().any(|(other, run)| *other != link && is_near(run))
}

fn stack_rows(rooms: &IndexVec<Row, RowRoom>, track_counts: &IndexVec<Row, usize>, spacing: Spacing) -> Heights {
    let mut row_top = IndexVec::with_capacity(rooms.len());
    let mut first_track = IndexVec::with_capacity(rooms.len());
    let mut top = 0.0;
    for (row, room) in rooms.iter_enumerated() {
        row_top.push(top);
        first_track.push(top + room.depth);
        let room_for_tracks = match track_counts[row] {
            0 => 0.0,
            count => (count - 1) as f32 * spacing.track + spacing.arrow,
        };
        let next_rise = rooms.get(row + 1).map_or(0.0, |next| next.rise);
        top += room.least_height.max(room.depth + room_for_tracks + next_rise);
    }
    Heights { row_top, first_track, between_tracks: spacing.track }
}
