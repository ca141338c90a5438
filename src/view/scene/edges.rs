//! An edge's line, arrowhead and label.

use super::arrange::Metrics;
use super::shapes::{self, CHAR_WIDTH, Group, Label, Number, Shape, height, labels, toward, width};
use crate::layout::{Point, Route, Size};
use crate::view::figure::Edge;
use crate::view::theme::Palette;

const ARROW_LENGTH: f32 = 8.0;
const CORNER_RADIUS: f32 = 7.0;
const STRIPE_WIDTH: f32 = 2.6;
const STRIPE_STRIDE: f32 = 3.4;

/// The words, then the set; on two lines if the set is long.
pub fn label_size(edge: &Edge, metrics: &Metrics) -> Size {
    let (offset, small) = (set_offset(edge, metrics), metrics.small);
    let width = width(&edge.words, small).max(offset.x + width(&edge.set, small));
    Size::new(
        if width > 0.0 { width + clearance(metrics) } else { 0.0 },
        height(&edge.words, small).max(offset.y + height(&edge.set, small)),
    )
}

fn set_offset(edge: &Edge, metrics: &Metrics) -> Point {
    if edge.words.is_empty() || edge.set.is_empty() {
        Point::default()
    } else if edge.words.columns + edge.set.columns > metrics.edge_columns {
        Point::new(0.0, height(&edge.words, metrics.small))
    } else {
        Point::new(width(&edge.words, metrics.small) + CHAR_WIDTH * metrics.small, 0.0)
    }
}

/// The room that stripes take beside the line. It is kept on every edge, as they come and go between frames.
pub fn clearance(metrics: &Metrics) -> f32 {
    metrics.stripes.saturating_sub(1) as f32 * STRIPE_STRIDE / 2.0
}

pub fn group(edge: &Edge, route: &Route, is_back: bool, metrics: &Metrics, palette: &Palette) -> Group {
    let mut group = Group { index: edge.index, ..Group::new(if is_back { "edge back" } else { "edge" }) };
    let own = if is_back { palette.back_edge } else { palette.edge };
    let colour =
        edge.colour.or(edge.stripes.first().filter(|_| edge.stripes.len() == 1).map(|only| only.colour)).unwrap_or(own);
    let line_width = if edge.thick {
        2.6
    } else if is_back {
        1.5
    } else {
        1.2
    };

    // Drawn from the head, so that the dashes of edges that share their last lane coincide.
    let mut points: Vec<Point> = route.points.iter().rev().copied().collect();
    let tip = points[0];
    points[0] = toward(tip, points[1], ARROW_LENGTH - 1.0);
    let dash = if edge.dotted {
        "2 3"
    } else if is_back {
        "6 3.5"
    } else {
        ""
    };
    if edge.stripes.is_empty() || edge.thick {
        group.shapes.push(Shape {
            class: "line",
            ..Shape::stroked(shapes::polyline(&points, CORNER_RADIUS), colour, line_width, dash)
        });
    }
    for (at, stripe) in edge.stripes.iter().enumerate().filter(|_| !edge.thick) {
        let beside = offset(&points, (at as f32 - (edge.stripes.len() - 1) as f32 / 2.0) * STRIPE_STRIDE);
        group.shapes.push(Shape::stroked(
            shapes::polyline(&beside, CORNER_RADIUS),
            stripe.colour,
            STRIPE_WIDTH,
            stripe.dash,
        ));
    }
    let half = 3.0 + line_width.max(edge.stripes.len() as f32 * STRIPE_STRIDE) / 2.0;
    let axis = [toward(tip, points[0], ARROW_LENGTH), tip];
    let head = shapes::polygon(&[offset(&axis, half)[0], tip, offset(&axis, -half)[0]]);
    // A back edge's head is hollow, which still tells it apart when stripes hide its dashes.
    let hollow = Shape { fill: Some(palette.paper), ..Shape::stroked(head.clone(), colour, 1.4, "") };
    group.shapes.push(Shape {
        class: "head",
        ..if is_back && !edge.stripes.is_empty() { hollow } else { Shape::filled(head, colour) }
    });

    let (small, room) = (metrics.small, route.label);
    let left = if route.label_ends_at_edge { room.x } else { room.x + clearance(metrics) };
    let (corner, offset) = (Point::new(left, room.y), set_offset(edge, metrics));
    let right = left + room.width - clearance(metrics);
    let words = labels(&edge.words, corner, small, if edge.dotted { palette.muted } else { palette.ink });
    let to_edge = |label: Label| Label { x: Number(right), anchor: "end", ..label };
    let words_end_at_edge = route.label_ends_at_edge && offset.x == 0.0;
    group.labels.extend(words.into_iter().map(|label| if words_end_at_edge { to_edge(label) } else { label }));
    let set = labels(&edge.set, corner.moved(offset), small, if edge.dotted { palette.muted } else { palette.sets });
    let set_ends_at_edge = words_end_at_edge && edge.set.rows == 1;
    group.labels.extend(
        set.into_iter().map(|label| Label { slot: "along", ..if set_ends_at_edge { to_edge(label) } else { label } }),
    );
    if edge.set.lines.is_empty() && !edge.set.is_empty() {
        let y = corner.y + offset.y + height(&edge.set, small);
        let ends = [Point::new(left + offset.x, y), Point::new(right.max(left + offset.x + 14.0), y)];
        group.shapes.push(Shape::stroked(shapes::polyline(&ends, 0.0), palette.muted, 0.8, "1.5 2"));
    }
    group
}

/// The same horizontal and vertical runs, `by` to one side.
fn offset(points: &[Point], by: f32) -> Vec<Point> {
    let normal = |ends: &[Point]| {
        let ahead = toward(ends[0], ends[1], by);
        Point::new(ends[0].y - ahead.y, ahead.x - ends[0].x)
    };
    let normals: Vec<Point> = points.windows(2).map(normal).collect();
    let shifted = |(at, point): (usize, &Point)| {
        let (before, after) = (normals[at.saturating_sub(1)], normals[at.min(normals.len() - 1)]);
        if shapes::distance(before, after) < 0.1 { point.moved(before) } else { point.moved(before).moved(after) }
    };
    points.iter().enumerate().map(shifted).collect()
}
