//! The plain data of an SVG. Templates see these fields, so none may be renamed or removed.

use serde::Serialize;

use super::metrics::{ASCENT, LINE_HEIGHT};
use super::paths::{self, Number};
use crate::picture::layout::Point;
use crate::picture::text::{Run, Text};
use crate::picture::theme::Colour;

/// A node, an arrow, or what lies behind a function.
#[derive(Debug, Default, Serialize)]
pub struct Group {
    pub class: &'static str,
    pub index: Option<usize>,
    pub shapes: Vec<Shape>,
    pub labels: Vec<TextLine>,
}

#[derive(Debug, Default, Serialize)]
pub struct Shape {
    pub path: String,
    pub fill: Option<Colour>,
    pub stroke: Option<Colour>,
    pub width: Number,
    pub dash: &'static str,
    /// The stroke lets what is behind it show through.
    pub pale: bool,
    pub class: &'static str,
}

#[derive(Debug, Serialize)]
pub struct TextLine {
    pub x: Number,
    /// The y of the baseline.
    pub y: Number,
    pub size: Number,
    pub colour: Colour,
    pub anchor: &'static str,
    pub runs: Vec<Run>,
    /// These two tell the report's script which set the line belongs to, and how many columns it may fill.
    pub slot: &'static str,
    pub columns: usize,
}

impl Group {
    pub fn new(class: &'static str) -> Self {
        Self { class, ..Self::default() }
    }

    /// Adds a text from its top left corner, and returns the new lines for the caller to adjust.
    pub fn add_text(&mut self, text: &Text, corner: Point, font: f32, colour: Colour) -> &mut [TextLine] {
        let first = self.labels.len();
        self.labels.extend(text_lines(text, corner, font, colour));
        &mut self.labels[first..]
    }
}

impl Shape {
    pub fn filled(path: String, fill: Colour) -> Self {
        Self { path, fill: Some(fill), ..Self::default() }
    }

    /// Draws the dotted line on which a set is to be written.
    pub fn blank(start: Point, length: f32, colour: Colour) -> Self {
        let path = paths::polyline(&[start, Point::new(start.x + length, start.y)], 0.0);
        Self { dash: "1.5 2", ..Self::stroked(path, colour, 0.8) }
    }

    pub fn stroked(path: String, stroke: Colour, width: f32) -> Self {
        Self { path, stroke: Some(stroke), width: Number(width), ..Self::default() }
    }
}

/// The lines of `text`, from a top left corner.
pub fn text_lines(text: &Text, corner: Point, font: f32, colour: Colour) -> Vec<TextLine> {
    let mut lines = Vec::new();
    for (row, runs) in text.lines.iter().enumerate() {
        lines.push(TextLine {
            x: Number(corner.x),
            y: Number(corner.y + (row as f32 * LINE_HEIGHT + ASCENT) * font),
            size: Number(font),
            colour,
            anchor: "",
            runs: runs.clone(),
            slot: "",
            columns: text.columns,
        });
    }
    lines
}
