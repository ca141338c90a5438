//! A label stands beside its link just where that leaves its source, before it can have joined any
//! other, so it is always clear which link is meant. If the link leaves by a side, the label goes
//! above or below it, whichever is away from where the link turns.
//!
//! ```text
//!       |   +--------+ label
//!       '---|  node  |-------.
//!     label +--------+       |
//!                | label     |
//! ```

use crate::picture::layout::geometry::{Point, Rect};
use crate::picture::layout::input::Input;
use crate::picture::layout::left_right::LeftRight;
use crate::picture::layout::placement::Course;
use crate::picture::layout::spacing::LABEL_GAP;
use crate::picture::layout::topology::LinkId;

/// The part of `Spacing::around_label` that is left between a node and a label under it.
const SHARE_ABOVE_LABEL: f32 = 0.7;

/// Places the label of a link, given the rectangle of its `source`.
pub fn position_label(input: Input, link: LinkId, course: &Course, source: Rect) -> Rect {
    let size = input.labels[link];
    let centre = source.center();
    let link_x = match course.leaves_by {
        Some(side) => centre.x + side.outward(source.width() / 2.0),
        None => centre.x + course.port,
    };
    let left = if is_left_of_link(course) { link_x - LABEL_GAP - size.width } else { link_x + LABEL_GAP };
    let top = match course.leaves_by {
        Some(_) if course.down.is_some() => centre.y - input.spacing.over_line - size.height,
        Some(_) => centre.y + input.spacing.over_line,
        None => source.max_y() + input.spacing.around_label * SHARE_ABOVE_LABEL,
    };
    Rect::new(Point::new(left, top), size)
}

pub fn is_left_of_link(course: &Course) -> bool {
    course.leaves_by.unwrap_or(course.label_side) == LeftRight::Left
}
