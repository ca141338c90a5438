//! A statement's text as it is shown, on one line, and where its parts were written.
//!
//! Comments, line ends and runs of spaces are left out of the line, so it drifts against the source. An
//! anchor is kept wherever the drift changes; most lines need only the one at their start.
//!
//! ```text
//!   written   x :=  /* old */  a + b
//!   shown     x := a + b
//!   anchors   ^    ^
//! ```

use std::ops::Deref;

use smallvec::SmallVec;

use super::span::Span;

#[derive(Clone, Debug, Default)]
pub struct Line {
    text: String,
    /// The anchors, in the rising order of both their offsets.
    anchors: SmallVec<[Anchor; 2]>,
}

#[derive(Clone, Copy, Debug)]
struct Anchor {
    shown: u32,
    written: u32,
}

impl Line {
    /// Adds a piece that stands at the offset `written` in the source.
    pub fn push_written(&mut self, piece: &str, written: usize) {
        let shown = self.text.len();
        if self.anchors.is_empty() || self.written_offset(shown) != written {
            self.anchors.push(Anchor { shown: shown as u32, written: written as u32 });
        }
        self.text.push_str(piece);
    }

    /// Adds a piece that has no place of its own in the source.
    pub fn push(&mut self, piece: &str) {
        self.text.push_str(piece);
    }

    /// Where a part of the line was written.
    pub fn to_written(&self, shown: Span) -> Span {
        convert(shown, |offset| self.written_offset(offset))
    }

    /// Where a part of the source is shown.
    pub fn to_shown(&self, written: Span) -> Span {
        convert(written, |offset| self.shown_offset(offset))
    }

    fn written_offset(&self, shown: usize) -> usize {
        let passed = self.anchors.partition_point(|anchor| anchor.shown as usize <= shown);
        match self.anchors[..passed].last() {
            Some(anchor) => anchor.written as usize + (shown - anchor.shown as usize),
            None => shown,
        }
    }

    fn shown_offset(&self, written: usize) -> usize {
        let passed = self.anchors.partition_point(|anchor| anchor.written as usize <= written);
        match self.anchors[..passed].last() {
            Some(anchor) => anchor.shown as usize + (written - anchor.written as usize),
            None => written,
        }
    }
}

/// Converts the last byte rather than the end, which may already belong to the next anchor.
fn convert(span: Span, offset: impl Fn(usize) -> usize) -> Span {
    let start = offset(span.start());
    if span.is_empty() { Span::new(start, start) } else { Span::new(start, offset(span.end() - 1) + 1) }
}

/// A text that has no place of its own in the source.
impl From<&str> for Line {
    fn from(text: &str) -> Self {
        Self { text: text.to_owned(), anchors: SmallVec::new() }
    }
}

impl Deref for Line {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
