//! These are the distances that a layout keeps between its parts. All are in points.

/// The gap between a link and its label.
pub const LABEL_GAP: f32 = 5.0;

/// The gap between a label and any other link, which has to be plainly wider than that to its own.
pub const LABEL_CLEARANCE: f32 = 7.0;

#[derive(Clone, Copy, Debug)]
pub struct Spacing {
    /// The gap between nodes that stand side by side.
    pub across: f32,
    /// The gap between a lane and what it passes.
    pub lane: f32,
    /// The length of the shortest link.
    pub down: f32,
    /// The room above and below the label of a link.
    pub around_label: f32,
    /// The gap between a label and the horizontal line that it is above or below.
    pub over_line: f32,
    /// The gap between horizontal runs of links.
    pub track: f32,
    /// The length of the last, straight part of a link.
    pub arrow: f32,
}

impl Spacing {
    pub const ROOMY: Self =
        Self { across: 28.0, lane: 20.0, down: 28.0, around_label: 7.0, over_line: 3.0, track: 10.0, arrow: 18.0 };
    pub const TIGHT: Self =
        Self { across: 16.0, lane: 16.0, down: 17.0, around_label: 1.5, over_line: 3.0, track: 7.0, arrow: 13.0 };

    /// Makes room for lines that are `extra` wider than usual.
    pub fn widened(self, extra: f32) -> Self {
        Self {
            lane: self.lane + extra,
            around_label: self.around_label + extra / 3.0,
            over_line: self.over_line + extra / 2.0,
            track: self.track + extra,
            arrow: self.arrow + extra / 2.0,
            ..self
        }
    }
}
