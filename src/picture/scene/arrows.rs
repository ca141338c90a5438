//! An arrow's line, head and label.

use super::metrics::{ASCENT, CHAR_WIDTH, Metrics, STRIPE_STRIDE, height, width};
use super::paths::{self, Number, toward};
use super::shapes::{Group, Shape, TextLine};
use crate::picture::figure::Arrow;
use crate::picture::layout::{Point, Route, Size, Vector};
use crate::picture::text::columns_of;
use crate::picture::theme::{Colour, Palette};

const HEAD_LENGTH: f32 = 8.0;
/// How far the head stands out on each side of the line.
const HEAD_OVERHANG: f32 = 3.0;
const CORNER_RADIUS: f32 = 7.0;
const THICK_LINE: f32 = 2.6;
const BACK_LINE: f32 = 1.5;
const PLAIN_LINE: f32 = 1.2;
/// How far a halo stands out on each side of a line.
const HALO: f32 = 3.0;
/// The length of the dotted line that stands for a blank set. It fits where the answer is `∅`.
const BLANK: f32 = 16.0;

/// A back edge closes a loop, and is drawn dashed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EdgeKind {
    Forward,
    Back,
}

pub fn label_size(arrow: &Arrow, metrics: &Metrics) -> Size {
    let font = metrics.small_font;
    let set_offset = set_offset(arrow, metrics);
    let text_width = width(&arrow.words, font).max(set_offset.x + width(&arrow.set, font));
    Size::new(
        if text_width > 0.0 { text_width + metrics.stripe_clearance() } else { 0.0 },
        height(&arrow.words, font).max(set_offset.y + height(&arrow.set, font)),
    )
}

/// The offset from an arrow's words to its set, which follows them, or goes under them if the two are long.
fn set_offset(arrow: &Arrow, metrics: &Metrics) -> Vector {
    if arrow.words.is_empty() || arrow.set.is_empty() {
        Vector::zero()
    } else if arrow.words.rows > 1 || arrow.words.columns + arrow.set.columns > metrics.arrow_columns {
        Vector::new(0.0, height(&arrow.words, metrics.small_font))
    } else {
        Vector::new(width(&arrow.words, metrics.small_font) + metrics.space(), 0.0)
    }
}

pub fn group(arrow: &Arrow, route: &Route, kind: EdgeKind, metrics: &Metrics, palette: &Palette) -> Group {
    let mut group =
        Group { index: arrow.index, ..Group::new(if kind == EdgeKind::Back { "edge back" } else { "edge" }) };
    let pen = Pen::of(arrow, kind, metrics, palette);
    // The line is drawn from the head, so that the dashes of arrows that share their last lane coincide.
    let mut points: Vec<Point> = route.points.iter().rev().copied().collect();
    let tip = points[0];
    points[0] = toward(tip, points[1], HEAD_LENGTH - 1.0);
    if has_halo(arrow, metrics)
        && let Some(colour) = arrow.colour
    {
        let width = arrow.stripes.len().max(1) as f32 * STRIPE_STRIDE + 2.0 * HALO;
        let halo = Shape::stroked(paths::polyline(&points, CORNER_RADIUS), colour, width);
        group.shapes.push(Shape { class: "halo", pale: true, ..halo });
    }
    add_line(&mut group, arrow, &points, &pen);

    let half_width = HEAD_OVERHANG + pen.width.max(arrow.stripes.len() as f32 * STRIPE_STRIDE) / 2.0;
    let axis = [toward(tip, points[0], HEAD_LENGTH), tip];
    let outline = paths::polygon(&[parallel(&axis, half_width)[0], tip, parallel(&axis, -half_width)[0]]);
    group.shapes.push(Shape { class: "head", ..Shape::filled(outline, pen.colour) });

    add_label(&mut group, arrow, route, metrics, palette);
    group
}

/// Beside live ranges, a thick coloured line would pass for one more. So there a marked edge gets a halo instead.
fn has_halo(arrow: &Arrow, metrics: &Metrics) -> bool {
    arrow.thick && metrics.stripes > 0
}

struct Pen {
    colour: Colour,
    width: f32,
    dash: &'static str,
}

impl Pen {
    fn of(arrow: &Arrow, kind: EdgeKind, metrics: &Metrics, palette: &Palette) -> Self {
        let has_halo = has_halo(arrow, metrics);
        let mut pen = match kind {
            EdgeKind::Forward => Self { colour: palette.edge, width: PLAIN_LINE, dash: "" },
            EdgeKind::Back => Self { colour: palette.back_edge, width: BACK_LINE, dash: "6 3.5" },
        };
        if !has_halo && let Some(colour) = arrow.colour {
            pen.colour = colour;
        } else if let [only] = arrow.stripes[..] {
            pen.colour = only.colour;
        }
        if arrow.thick && !has_halo {
            pen.width = THICK_LINE;
        }
        if arrow.dotted {
            pen.dash = "2 3";
        }
        pen
    }
}

/// Draws one line, or side by side a stripe for each highlighted variable that is live along the edge.
/// The dashes are those of the edge in either case.
fn add_line(group: &mut Group, arrow: &Arrow, points: &[Point], pen: &Pen) {
    if arrow.stripes.is_empty() {
        let line = Shape::stroked(paths::polyline(points, CORNER_RADIUS), pen.colour, pen.width);
        group.shapes.push(Shape { class: "line", dash: pen.dash, ..line });
        return;
    }
    let middle = (arrow.stripes.len() - 1) as f32 / 2.0;
    for (position, stripe) in arrow.stripes.iter().enumerate() {
        let beside = parallel(points, (position as f32 - middle) * STRIPE_STRIDE);
        let line = Shape::stroked(paths::polyline(&beside, CORNER_RADIUS), stripe.colour, stripe.width);
        group.shapes.push(Shape { class: "line", dash: pen.dash, ..line });
    }
}

fn add_label(group: &mut Group, arrow: &Arrow, route: &Route, metrics: &Metrics, palette: &Palette) {
    let font = metrics.small_font;
    let room = route.label;
    let left = if route.label_ends_at_edge { room.min_x() } else { room.min_x() + metrics.stripe_clearance() };
    let right = left + room.width() - metrics.stripe_clearance();
    let corner = Point::new(left, room.min_y());
    let set_offset = set_offset(arrow, metrics);
    let set_corner = corner + set_offset;

    // To the left of its line, a text that has a row to itself ends at the line.
    let aligns_right = route.label_ends_at_edge && set_offset.x == 0.0;
    let align_right = |line: &mut TextLine| {
        // LibreOffice overprints the parts of a text that is anchored at its end. Only a script needs the anchor.
        if metrics.is_interactive {
            line.x = Number(right);
            line.anchor = "end";
        } else {
            line.x = Number(right - columns_of(&line.runs) as f32 * CHAR_WIDTH * font);
        }
    };
    for line in group.add_text(&arrow.words, corner, font, if arrow.dotted { palette.muted } else { palette.ink }) {
        if aligns_right {
            align_right(line);
        }
    }
    for line in group.add_text(&arrow.set, set_corner, font, if arrow.dotted { palette.muted } else { palette.sets }) {
        line.slot = "along";
        if aligns_right && arrow.set.rows == 1 {
            align_right(line);
        }
    }
    let is_blank = arrow.set.lines.is_empty() && !arrow.set.is_empty();
    if is_blank {
        // It is as long for every set, and on the baseline, well clear of the box below.
        let start = if aligns_right { right - BLANK } else { set_corner.x };
        group.shapes.push(Shape::blank(Point::new(start, set_corner.y + ASCENT * font), BLANK, palette.muted));
    }
}

/// Moves a line of horizontal and vertical runs by `distance` to one side.
fn parallel(points: &[Point], distance: f32) -> Vec<Point> {
    let mut sideways: Vec<Vector> = Vec::new();
    for run in points.windows(2) {
        let ahead = toward(run[0], run[1], distance) - run[0];
        sideways.push(Vector::new(-ahead.y, ahead.x));
    }
    let mut shifted = Vec::new();
    for (position, &point) in points.iter().enumerate() {
        // A corner moves with both of its runs.
        let before = sideways[position.saturating_sub(1)];
        let after = sideways[position.min(sideways.len() - 1)];
        let is_corner = (before - after).length() >= 0.1;
        shifted.push(if is_corner { point + before + after } else { point + before });
    }
    shifted
}
