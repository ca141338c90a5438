//! The equations of a frame get the room that its graph leaves on the slide, above it or beside it.
//!
//! The graph comes first. It gives way only while its text stays large, and after that only for the room of one
//! equation. All frames have one drawing size and one room for their workings, so all get the same panel.

use super::figure::Equation;
use super::layout::{Point, Size};
use super::scene::{CHAR_WIDTH, Drawing, LINE_HEIGHT};
use super::text::{Continuation, Style, Text};
use crate::limits;

/// The graph's text shrinks to the first of these sizes for all equations, and to the second for one.
const LARGE_TEXT: f32 = 16.0;
const LEAST_TEXT: f32 = 12.3;
const LARGEST_EQUATIONS: f32 = 18.0;
const GAP: f32 = 10.0;
/// A panel beside the graph is of use from the first of these widths, and is ample at the second.
const NARROWEST_COLUMNS: usize = 26;
const AMPLE_COLUMNS: usize = 44;

/// How a slide's room is shared.
#[derive(Clone, Copy)]
pub struct Panel {
    /// The drawing is enlarged by this much, and centred in the room without what the panel `takes`.
    pub scale: f32,
    pub takes: Size,
    /// This is measured from the corner of the room.
    pub corner: Point,
    pub font: f32,
    columns: usize,
    rows: usize,
}

impl Panel {
    /// `scale` is that at which the drawing fills the room alone, and `wanted` the room of the longest workings.
    pub fn share(room: Size, drawing: &Drawing, mut scale: f32, wanted: &Text) -> Option<Self> {
        let is_ample = |panel: &Self| panel.rows >= wanted.rows && panel.columns >= AMPLE_COLUMNS;
        let mut best = None;
        while !wanted.is_empty() {
            let points = drawing.smallest_text * scale;
            let options = [Self::above(room, drawing, scale, wanted), Self::beside(room, drawing, scale)];
            let largest =
                options.into_iter().flatten().max_by_key(|panel| (is_ample(panel), panel.rows * panel.columns));
            best = largest.or(best);
            scale *= 0.98;
            let least = if best.is_some() { LARGE_TEXT } else { LEAST_TEXT };
            if best.as_ref().is_some_and(is_ample) || points * 0.98 < least {
                break;
            }
        }
        best
    }

    fn above(room: Size, drawing: &Drawing, scale: f32, wanted: &Text) -> Option<Self> {
        let font = (drawing.smallest_text * scale).min(LARGEST_EQUATIONS);
        let rows =
            (((room.height - drawing.size.height * scale - GAP) / (LINE_HEIGHT * font)) as usize).min(wanted.rows);
        let columns = ((room.width / (CHAR_WIDTH * font)) as usize).min(wanted.columns.max(AMPLE_COLUMNS));
        let corner = Point::new((room.width - wanted.columns.min(columns) as f32 * CHAR_WIDTH * font) / 2.0, 0.0);
        let takes = Size::new(0.0, rows as f32 * LINE_HEIGHT * font + GAP);
        if rows < wanted.rows.min(2) { None } else { Some(Self { scale, takes, corner, font, columns, rows }) }
    }

    fn beside(room: Size, drawing: &Drawing, scale: f32) -> Option<Self> {
        let font = (drawing.smallest_text * scale).min(LARGEST_EQUATIONS);
        let columns = ((room.width - drawing.size.width * scale - 2.0 * GAP) / (CHAR_WIDTH * font)) as usize;
        let columns = columns.min(AMPLE_COLUMNS * 5 / 4);
        let takes = Size::new(columns as f32 * CHAR_WIDTH * font + 2.0 * GAP, 0.0);
        let corner = Point::new(room.width - takes.width + 2.0 * GAP, GAP);
        let rows = ((room.height - GAP) / (LINE_HEIGHT * font)) as usize;
        if columns < NARROWEST_COLUMNS { None } else { Some(Self { scale, takes, corner, font, columns, rows }) }
    }

    /// Gives as many of the equations as fit, in their full form if they all do.
    pub fn text(&self, equations: &[Equation]) -> Text {
        for count in (1..=equations.len().min(limits::FRAME_EQUATIONS)).rev() {
            let chosen = most_telling(equations, count);
            for form in [|each: &Equation| each.full.clone(), |each: &Equation| each.short.clone()] {
                let mut text = Text::default();
                for equation in &chosen {
                    text.append(lines_of(form(equation), self.columns));
                }
                let has_others = count < equations.len();
                // The one equation that matters most is worth more than a word about the others.
                if has_others && (count > 1 || text.rows < self.rows) {
                    text.append(Text::plain(&format!("and {} more", equations.len() - count)));
                }
                if text.rows <= self.rows {
                    return text;
                }
            }
        }
        Text::default()
    }
}

/// They stay in their order.
fn most_telling(equations: &[Equation], count: usize) -> Vec<&Equation> {
    let mut positions: Vec<usize> = (0..equations.len()).collect();
    positions.sort_by_key(|&position| equations[position].is_copy);
    positions.truncate(count);
    positions.sort_unstable();
    positions.into_iter().map(|position| &equations[position]).collect()
}

/// An equation that is too long breaks before each `=` after its first, and only then inside a stage.
fn lines_of(equation: String, columns: usize) -> Text {
    let whole = Text::plain(&equation);
    if whole.columns <= columns {
        return whole;
    }
    let mut lines: Vec<String> = Vec::new();
    for (position, stage) in equation.split(" = ").enumerate() {
        match lines.last_mut() {
            Some(last) if position == 1 || last.chars().count() + stage.chars().count() + 3 <= columns => {
                *last += &format!(" = {stage}")
            }
            Some(_) => lines.push(format!("\u{a0}= {stage}")),
            None => lines.push(stage.to_owned()),
        }
    }
    let mut text = Text::default();
    for line in lines {
        text.append(Text::wrapped(vec![Style::PLAIN.on(line)], columns, Continuation::EQUATION));
    }
    text
}
