//! The sizes of text and of the room around it, in points.

use serde::Serialize;

use crate::picture::layout::{Size, Spacing};
use crate::picture::text::Text;

/// The width of a character as a share of the font size. It is DejaVu Sans Mono's, and no common monospace
/// font is wider.
pub const CHAR_WIDTH: f32 = 0.6025;
pub const LINE_HEIGHT: f32 = 1.22;
/// The distance from the top of a line to its baseline, as a share of the font size.
pub const ASCENT: f32 = 0.94;
/// The distance from one stripe of an arrow to the next.
pub const STRIPE_STRIDE: f32 = 3.5;

/// Where a node's sets go.
///
/// ```text
///   Stacked              Beside                              Aside
///   │ in  {x}      │     │ in {x} │ 3 y := x │ out {y} │     │ 3 y := x │ in  {x} │
///   │ 3   y := x   │                                         │          │ out {y} │
///   │ out {y}      │
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Arrangement {
    Stacked,
    Aside,
    Beside,
}

#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    pub arrangement: Arrangement,
    /// The font size of statements.
    pub font: f32,
    /// The font size of sets and labels.
    pub small_font: f32,
    /// The font size of the names of functions.
    pub title_font: f32,
    /// The room between a node's border and its text.
    pub padding: Size,
    pub spacing: Spacing,
    /// The entry and the exit are dots, not words.
    pub has_dot_markers: bool,
    /// Past this width an arrow's set goes under its words.
    pub arrow_columns: usize,
    /// How many variables are highlighted.
    pub stripes: usize,
    /// Every set gets a shape behind it, for a script to light up.
    pub is_interactive: bool,
}

impl Metrics {
    pub const ROOMY: Self = Self {
        arrangement: Arrangement::Stacked,
        font: 14.0,
        small_font: 12.0,
        title_font: 16.0,
        padding: Size::new(9.0, 4.5),
        spacing: Spacing::ROOMY,
        has_dot_markers: false,
        arrow_columns: 24,
        stripes: 0,
        is_interactive: false,
    };

    pub fn tightened(self) -> Self {
        Self { padding: Size::new(6.0, 1.8), spacing: Spacing::TIGHT, has_dot_markers: true, ..self }
    }

    /// The width of a space in small text.
    pub fn space(&self) -> f32 {
        CHAR_WIDTH * self.small_font
    }

    /// The room that stripes take beside a line. It is kept on every arrow, as they come and go between frames.
    pub fn stripe_clearance(&self) -> f32 {
        self.stripes.saturating_sub(1) as f32 * STRIPE_STRIDE / 2.0
    }
}

pub fn width(text: &Text, font: f32) -> f32 {
    text.columns as f32 * CHAR_WIDTH * font
}

pub fn height(text: &Text, font: f32) -> f32 {
    text.rows as f32 * LINE_HEIGHT * font
}
