//! The plain data of an SVG: paths and lines of text.

use std::fmt::{self, Write};

use serde::{Serialize, Serializer};

use crate::layout::{Point, Rect};
use crate::view::text::{Run, Text};
use crate::view::theme::Colour;

/// Of the font size. DejaVu Sans Mono's, and no common monospace font is wider.
pub const CHAR_WIDTH: f32 = 0.6025;
pub const LINE_HEIGHT: f32 = 1.22;

/// A node, an edge, or what lies behind a function.
#[derive(Debug, Default, Serialize)]
pub struct Group {
    pub class: &'static str,
    pub index: Option<usize>,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

#[derive(Debug, Default, Serialize)]
pub struct Shape {
    pub path: String,
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    pub width: Number,
    pub dash: &'static str,
    pub class: &'static str,
}

/// One line of text.
#[derive(Debug, Serialize)]
pub struct Label {
    pub x: Number,
    pub y: Number,
    pub size: Number,
    pub colour: Colour,
    pub anchor: &'static str,
    pub runs: Vec<Run>,
    /// For a line of a set: `in`, `out` or `along`, and how many columns it has.
    pub slot: &'static str,
    pub columns: usize,
}

/// Prints with at most one decimal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Number(pub f32);

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let (sign, whole, rest) = (if tenths < 0 { "-" } else { "" }, tenths.abs() / 10, tenths.abs() % 10);
        if rest == 0 { write!(formatter, "{sign}{whole}") } else { write!(formatter, "{sign}{whole}.{rest}") }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Group {
    pub fn new(class: &'static str) -> Self {
        Self { class, ..Self::default() }
    }
}

impl Shape {
    pub fn filled(path: String, fill: Colour) -> Self {
        Self { path, fill: Some(fill), ..Self::default() }
    }

    pub fn stroked(path: String, stroke: Colour, width: f32, dash: &'static str) -> Self {
        Self { path, stroke: Some(stroke), width: Number(width), dash, ..Self::default() }
    }
}

pub fn width(text: &Text, size: f32) -> f32 {
    text.columns as f32 * CHAR_WIDTH * size
}

pub fn height(text: &Text, size: f32) -> f32 {
    text.rows as f32 * LINE_HEIGHT * size
}

/// The lines of `text`, from a top left corner.
pub fn labels(text: &Text, corner: Point, size: f32, colour: Colour) -> Vec<Label> {
    let label = |(row, runs): (usize, &Vec<Run>)| Label {
        x: Number(corner.x),
        y: Number(corner.y + (row as f32 * LINE_HEIGHT + 0.94) * size),
        size: Number(size),
        colour,
        anchor: "",
        runs: runs.clone(),
        slot: "",
        columns: text.columns,
    };
    text.lines.iter().enumerate().map(label).collect()
}

#[derive(Clone, Copy)]
pub struct Corners {
    /// Clockwise from the top left.
    pub cuts: [f32; 4],
    pub is_round: bool,
}

impl Corners {
    pub fn round(radius: f32) -> Self {
        Self { cuts: [radius; 4], is_round: true }
    }

    /// The corners of `part` that are also corners of `whole` keep their cut.
    pub fn within(mut self, part: Rect, whole: Rect) -> Self {
        for ((cut, own), outer) in self.cuts.iter_mut().zip(corners_of(part)).zip(corners_of(whole)) {
            *cut = if (own.x - outer.x).abs() + (own.y - outer.y).abs() < 0.5 { *cut } else { 0.0 };
        }
        self
    }
}

fn corners_of(rect: Rect) -> [Point; 4] {
    [(rect.x, rect.y), (rect.right(), rect.y), (rect.right(), rect.bottom()), (rect.x, rect.bottom())]
        .map(|(x, y)| Point::new(x, y))
}

pub fn outline(rect: Rect, corners: Corners) -> String {
    let (points, mut path) = (corners_of(rect), String::new());
    for (at, &cut) in corners.cuts.iter().enumerate() {
        turn(&mut path, [points[(at + 3) % 4], points[at], points[(at + 1) % 4]], cut, corners.is_round);
    }
    path + "Z"
}

/// Through `points`, with the corners rounded.
pub fn polyline(points: &[Point], radius: f32) -> String {
    let mut path = String::new();
    go(&mut path, points[0]);
    points.windows(3).for_each(|three| turn(&mut path, [three[0], three[1], three[2]], radius, true));
    go(&mut path, points[points.len() - 1]);
    path
}

pub fn polygon(points: &[Point]) -> String {
    polyline(points, 0.0) + "Z"
}

pub fn circle(centre: Point, radius: f32) -> String {
    let (r, d) = (Number(radius), Number(2.0 * radius));
    format!("M{} {}a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0Z", Number(centre.x - radius), Number(centre.y))
}

pub fn distance(from: Point, to: Point) -> f32 {
    (to.x - from.x).hypot(to.y - from.y)
}

/// The point `length` along the way from `from` to `to`.
pub fn toward(from: Point, to: Point, length: f32) -> Point {
    let part = length / distance(from, to).max(0.01);
    Point::new(from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part)
}

fn turn(path: &mut String, [before, corner, after]: [Point; 3], cut: f32, is_round: bool) {
    let cut = cut.min(distance(corner, before) / 2.0).min(distance(corner, after) / 2.0);
    go(path, toward(corner, before, cut));
    let end = toward(corner, after, cut);
    if cut > 0.0 && is_round {
        let _ = write!(path, "Q{} {} {} {}", Number(corner.x), Number(corner.y), Number(end.x), Number(end.y));
    } else if cut > 0.0 {
        go(path, end);
    }
}

fn go(path: &mut String, to: Point) {
    let _ = write!(path, "{}{} {}", if path.is_empty() { 'M' } else { 'L' }, Number(to.x), Number(to.y));
}
