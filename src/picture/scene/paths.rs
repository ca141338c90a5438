//! Outlines and lines as the `d` of an SVG path.

use std::fmt::{self, Write};

use serde::{Serialize, Serializer};

use crate::picture::layout::{Point, Rect};

/// Points closer than this are the same.
const TOLERANCE: f32 = 0.5;

/// A number that prints with at most one decimal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Number(pub f32);

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        let whole = tenths.abs() / 10;
        match tenths.abs() % 10 {
            0 => write!(formatter, "{sign}{whole}"),
            decimal => write!(formatter, "{sign}{whole}.{decimal}"),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// How the corners of a rectangle are taken off.
#[derive(Clone, Copy)]
pub struct Corners {
    /// How much is cut from each corner, clockwise from the top left.
    cuts: [f32; 4],
    style: CornerStyle,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CornerStyle {
    Round,
    Bevelled,
}

impl Corners {
    pub fn round(radius: f32) -> Self {
        Self { cuts: [radius; 4], style: CornerStyle::Round }
    }

    pub fn bevelled(cut: f32) -> Self {
        Self { cuts: [cut; 4], style: CornerStyle::Bevelled }
    }

    /// Only the corners of `part` that are also corners of `whole` keep their cut.
    pub fn within(mut self, part: Rect, whole: Rect) -> Self {
        for ((cut, own), outer) in self.cuts.iter_mut().zip(corners_of(part)).zip(corners_of(whole)) {
            if (own.x - outer.x).abs() + (own.y - outer.y).abs() >= TOLERANCE {
                *cut = 0.0;
            }
        }
        self
    }
}

fn corners_of(rect: Rect) -> [Point; 4] {
    [rect.min(), Point::new(rect.max_x(), rect.min_y()), rect.max(), Point::new(rect.min_x(), rect.max_y())]
}

pub fn outline(rect: Rect, corners: Corners) -> String {
    let points = corners_of(rect);
    let mut path = String::new();
    for (at, &cut) in corners.cuts.iter().enumerate() {
        turn(&mut path, [points[(at + 3) % 4], points[at], points[(at + 1) % 4]], cut, corners.style);
    }
    path + "Z"
}

/// Draws a line through `points`, with its corners rounded.
pub fn polyline(points: &[Point], radius: f32) -> String {
    let mut path = String::new();
    go(&mut path, points[0]);
    for three in points.windows(3) {
        turn(&mut path, [three[0], three[1], three[2]], radius, CornerStyle::Round);
    }
    go(&mut path, points[points.len() - 1]);
    path
}

pub fn polygon(points: &[Point]) -> String {
    polyline(points, 0.0) + "Z"
}

/// Draws a circle as two halves, since one arc cannot end where it starts.
pub fn circle(centre: Point, radius: f32) -> String {
    let (r, d) = (Number(radius), Number(2.0 * radius));
    format!("M{} {}a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0Z", Number(centre.x - radius), Number(centre.y))
}

/// The point `length` along the way from `from` to `to`.
pub fn toward(from: Point, to: Point, length: f32) -> Point {
    // The two may coincide.
    let distance = from.distance_to(to).max(0.01);
    from + (to - from) * (length / distance)
}

/// Takes `cut` off the corner, but never more than half of a side, whose other end may be cut too.
fn turn(path: &mut String, [before, corner, after]: [Point; 3], cut: f32, style: CornerStyle) {
    let cut = cut.min(corner.distance_to(before) / 2.0).min(corner.distance_to(after) / 2.0);
    go(path, toward(corner, before, cut));
    let end = toward(corner, after, cut);
    if cut > 0.0 && style == CornerStyle::Round {
        let _ = write!(path, "Q{} {} {} {}", Number(corner.x), Number(corner.y), Number(end.x), Number(end.y));
    } else if cut > 0.0 {
        go(path, end);
    }
}

fn go(path: &mut String, to: Point) {
    let command = if path.is_empty() { 'M' } else { 'L' };
    // Writing to a string cannot fail.
    let _ = write!(path, "{command}{} {}", Number(to.x), Number(to.y));
}
