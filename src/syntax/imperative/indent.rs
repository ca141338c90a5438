//! How far an item's line is indented.

use super::items::Item;

/// One way to measure. Where two rulers give different programs, the file is ambiguous.
#[derive(Clone, Copy)]
pub struct Ruler<'t> {
    /// The author's text, comments included.
    pub text: &'t str,
    pub tab_width: usize,
    /// Whether a comment at the start of a line counts as indentation.
    pub counts_comments: bool,
}

/// Bounds the search for the start of a line, which is repeated for each header on it.
const WIDEST_INDENT: usize = 4096;

impl Ruler<'_> {
    /// Labels count as indentation: numbered lines are indented after their numbers.
    pub fn indent(&self, item: &Item) -> usize {
        let (first, first_unlabelled) = (item.line_head.0 as usize, item.line_head.1 as usize);
        let margin = self.margin(first);
        let counted = if self.counts_comments { margin } else { &margin[..margin.len() - margin.trim_start().len()] };
        let advance = |column: usize, c: char| match c {
            '\t' => (column / self.tab_width + 1) * self.tab_width,
            _ => column + 1,
        };
        counted.chars().chain(self.text[first..first_unlabelled].chars().take(WIDEST_INDENT)).fold(0, advance)
    }

    /// The column at which the item itself starts.
    pub fn column(&self, item: &Item) -> usize {
        self.margin(item.span.start as usize).chars().count()
    }

    /// What stands between the start of its line and `offset`.
    pub fn margin(&self, offset: usize) -> &str {
        let before = &self.text[self.text.floor_char_boundary(offset.saturating_sub(WIDEST_INDENT))..offset];
        &before[before.rfind('\n').map_or(0, |at| at + 1)..]
    }
}
