//! The link to a block's picture, which stands under the block between two markers.
//!
//! ````text
//! <!-- liveviz:begin -->
//! <!-- liveviz:program -->      these only with `show`
//! ```text
//! …
//! ```
//! ![alt](page-figures/liveviz-1.svg)
//! <!-- liveviz:end -->
//! ````
//!
//! A formatter may put blank lines between the parts, or take them out. A link that says the same is left as it is.

use crate::cli::markdown::{Comment, FencedBlock, MarkdownPage};
use crate::ir::{Error, Span};
use crate::picture::escape;

pub const BEGIN: &str = "liveviz:begin";
const PROGRAM: &str = "liveviz:program";
const END: &str = "liveviz:end";
const DEFAULT_STARTS: [&str; 2] = ["The program with its", "The control-flow graph with its"];

pub struct Link {
    /// Of one or more lines each.
    parts: Vec<Vec<String>>,
    /// The text of the old image, if it gives way to the default. The user may have written it.
    pub replaced_alt: Option<String>,
}

impl Link {
    /// `listing` is empty unless the block shows its program. Attributes after the `old` image, such as a width, stay.
    pub fn new(block: &FencedBlock, listing: Vec<String>, target: &str, comment: Comment, old: &str) -> Self {
        let default_alt = if block.options.ranges {
            format!("{} live ranges", DEFAULT_STARTS[0])
        } else {
            format!("{} {}", DEFAULT_STARTS[1], block.options.read.analysis.members_are())
        };
        let alt = block.options.alt.as_deref().or(block.options.draw.title.as_deref()).unwrap_or(&default_alt);
        let mut parts = vec![vec![comment.around(BEGIN)]];
        if !listing.is_empty() {
            parts.extend([vec![comment.around(PROGRAM)], listing]);
        }
        let (old_image, _) = split_image(after_marker(old, BEGIN).unwrap_or(""));
        let (old_alt, old_end) = old_image.trim_start_matches("![").rsplit_once("](").unwrap_or_default();
        let attributes = old_end.split_once(')').map_or("", |(_, after)| after);
        let is_replaced =
            alt == default_alt && !old_alt.is_empty() && !DEFAULT_STARTS.iter().any(|start| old_alt.starts_with(start));
        parts.push(vec![format!("![{}]({}){attributes}", escape::markdown(alt), escape::url_path(target))]);
        parts.push(vec![comment.around(END)]);
        Self { parts, replaced_alt: Some(old_alt.to_owned()).filter(|_| is_replaced) }
    }

    /// What to put after the block, in place of `old`.
    pub fn text(&self, page: &str, block: &FencedBlock, old: &str) -> String {
        // A comment on the last line has no line end of its own.
        let around = Some(&page[block.range.start..]).filter(|rest| rest.contains(['\r', '\n'])).unwrap_or(page);
        let line_end = match around.find(['\r', '\n']).map(|at| &around[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        let mut text = String::new();
        for part in &self.parts {
            // As Prettier would have it. In a list, blank lines would loosen the items.
            if block.margin.is_empty() {
                text += line_end;
            }
            for line in part {
                text.extend([line_end, format!("{}{line}", block.margin).trim_end()]);
            }
        }
        if wording(&text, &block.margin) == wording(old, &block.margin) { old.to_owned() } else { text }
    }
}

/// Without blank lines, and without the backslashes in the image's text, which formatters add and drop.
fn wording(link: &str, margin: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for line in link.split(['\r', '\n']).filter(|line| !skip_margins(line).is_empty()) {
        let line = line.strip_prefix(margin).unwrap_or(line).trim_end();
        lines.push(if line.starts_with("![") { line.replace('\\', "") } else { line.to_owned() });
    }
    lines
}

/// Where the link from an earlier run ends, or the block itself if there is none.
pub fn end_of_old_link(page: &MarkdownPage, block: &FencedBlock) -> Result<usize, Error> {
    let Some(after_begin) = after_marker(&page.text[block.range.end..], BEGIN) else { return Ok(block.range.end) };
    let (_, after_image) = split_image(after_begin);
    match after_marker(after_image, END) {
        Some(rest) => Ok(page.text.len() - rest.len()),
        None => {
            let last_line = page.text.lines().count().max(1);
            let line = page.line_of(page.text.len() - after_image.len()).min(last_line);
            let message = format!("expected the marker `{END}` after the picture's link");
            Err(page.place(&Error::with_help(message, "move other text out from between the markers"), line))
        }
    }
}

/// What the links between markers point to, as they are written.
pub fn marked_targets(page: &str) -> Vec<&str> {
    let mut targets = Vec::new();
    for after_begin in page.split(BEGIN).skip(1) {
        let (image, _) = split_image(split_line(after_begin).1);
        if let Some((_, target)) = image.trim_end().rsplit_once("](") {
            targets.push(target.split(')').next().unwrap_or(target));
        }
    }
    targets
}

/// The line with the image, which may be missing, and what follows it.
fn split_image(after_begin: &str) -> (&str, &str) {
    let text = skip_margins(after_marker(after_begin, PROGRAM).and_then(after_listing).unwrap_or(after_begin));
    if !text.starts_with("![") {
        return ("", text);
    }
    let (image, rest) = split_line(text);
    (image, skip_margins(rest))
}

fn after_marker<'t>(text: &'t str, marker: &str) -> Option<&'t str> {
    let (line, _) = split_line(skip_margins(text));
    let line = line.trim_end();
    Some(&text[Span::of(line, text).end()..]).filter(|_| Comment::inside(line) == Some(marker))
}

/// The program has no run of backticks as long as its fence.
fn after_listing(text: &str) -> Option<&str> {
    let text = skip_margins(text);
    let (fence, rest) = text.split_at(text.len() - text.trim_start_matches('`').len());
    Some(rest.split_once(fence).filter(|_| !fence.is_empty())?.1)
}

fn split_line(text: &str) -> (&str, &str) {
    text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Past line ends, indentation and the `>` of a quote.
fn skip_margins(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '>')
}
