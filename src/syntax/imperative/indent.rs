//! How far an item's line is indented.

use super::items::ScannedItem;
use crate::limits;

/// One way to measure. Where two rulers give different programs, the file is ambiguous.
#[derive(Clone, Copy)]
pub struct Ruler<'t> {
    /// The author's text, comments included.
    pub text: &'t str,
    pub tab_width: usize,
    /// Whether a comment at the start of a line counts as indentation.
    pub counts_comments: bool,
}

impl<'t> Ruler<'t> {
    pub fn usual(text: &'t str) -> Self {
        Self { text, tab_width: 8, counts_comments: false }
    }

    /// Labels count as indentation: numbered lines are indented after their numbers.
    pub fn indent(&self, item: &ScannedItem) -> usize {
        let mut margin = self.margin(item);
        if !self.counts_comments {
            margin = &margin[..margin.len() - margin.trim_start().len()];
        }
        let labels = self.text[item.line_labels.range()].chars().take(limits::LINE_SEARCH_BYTES);
        let mut column = 0;
        for c in margin.chars().chain(labels) {
            column = if c == '\t' { (column / self.tab_width + 1) * self.tab_width } else { column + 1 };
        }
        column
    }

    /// The column at which the item itself starts.
    pub fn column(&self, item: &ScannedItem) -> usize {
        self.line_before(item.span.start()).chars().count()
    }

    /// The white space and comments that the item's line starts with.
    pub fn margin(&self, item: &ScannedItem) -> &'t str {
        self.line_before(item.line_labels.start())
    }

    /// The search is bounded, since it is repeated for each header on a line.
    fn line_before(&self, offset: usize) -> &'t str {
        let before =
            &self.text[self.text.floor_char_boundary(offset.saturating_sub(limits::LINE_SEARCH_BYTES))..offset];
        &before[before.rfind('\n').map_or(0, |at| at + 1)..]
    }
}
