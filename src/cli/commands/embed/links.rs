//! What stands under a block, between two markers. Most often it is the link to one picture.
//!
//! ````text
//! <!-- liveviz:begin -->
//! <!-- liveviz:program 1a2b3c4d -->      these only with `show`; the number tells whether the listing was edited
//! ```c
//! …
//! ```
//! ![alt](page-figures/liveviz-1.svg)      or text with a mark of its own, as `made_text` says
//! <!-- liveviz:end -->
//! ````
//!
//! A formatter may put blank lines between the parts, or take them out. A link that says the same is left as it is.

use super::made_text::{self, MADE};
use crate::cli::markdown::{Comment, FencedBlock, Listing, MarkdownPage};
use crate::ir::{Error, Span};

pub const BEGIN: &str = "liveviz:begin";
const PROGRAM: &str = "liveviz:program";
const END: &str = "liveviz:end";
/// The text of an image starts in one of these ways, unless the user has chosen it.
const USUAL_ALTS: [&str; 3] = ["The program with its", "The control-flow graph with its", "The interference graph of"];

pub enum Content {
    /// The line of one image.
    Image(String),
    Text(String),
}

pub struct Link {
    /// Each has one line or more.
    parts: Vec<Vec<String>>,
    has_text: bool,
    /// The text of the old image, if it gives way to the default. The user may have written it.
    pub replaced_alt: Option<String>,
}

/// The listing from an earlier run.
struct OldListing<'t> {
    /// Release 2 wrote none.
    checksum: &'t str,
    fence_words: &'t str,
    code: &'t str,
    rest: &'t str,
}

impl<'t> OldListing<'t> {
    /// The program has no run of backticks as long as its fence.
    fn at(after_begin: &'t str) -> Option<Self> {
        let (marker, after_marker) = split_line(skip_margins(after_begin));
        let checksum = Comment::inside(marker)?.strip_prefix(PROGRAM)?.trim();
        let (opening, inside) = split_line(skip_margins(after_marker));
        let fence_words = opening.trim_start_matches('`');
        let fence = &opening[..opening.len() - fence_words.len()];
        let (code, rest) = inside.split_once(fence)?;
        if fence.is_empty() { None } else { Some(Self { checksum, fence_words: fence_words.trim(), code, rest }) }
    }

    fn is_edited(&self) -> bool {
        !self.checksum.is_empty() && self.checksum != made_text::loose_checksum(self.code)
    }
}

impl Link {
    /// Two things that the user may change in the `old` link stay: attributes after the image, such as a width, and
    /// the words on a listing's fence, such as a title or the language `text`.
    pub fn new(listing: Option<Listing>, content: Content, comment: Comment, old: &str) -> Self {
        let after_begin = after_marker(old, BEGIN).unwrap_or("");
        let mut parts = vec![vec![comment.around(BEGIN)]];
        if let Some(listing) = listing {
            let old_words = OldListing::at(after_begin).map_or("", |old| old.fence_words);
            let is_kept = old_words.split(' ').next().is_some_and(|first| ["text", listing.language].contains(&first));
            let marker = format!("{PROGRAM} {}", made_text::loose_checksum(&listing.code));
            parts.push(vec![comment.around(&marker)]);
            parts.push(listing.lines(if is_kept { old_words } else { listing.language }));
        }
        let (old_image, _) = split_image(after_begin);
        let (old_alt, old_end) = old_image.trim_start_matches("![").rsplit_once("](").unwrap_or_default();
        let is_usual = |alt: &str| USUAL_ALTS.iter().any(|start| alt.starts_with(start));
        let mut link = Self { parts, has_text: matches!(content, Content::Text(_)), replaced_alt: None };
        match content {
            Content::Image(image) => {
                if is_usual(image.trim_start_matches("![")) && !old_alt.is_empty() && !is_usual(old_alt) {
                    link.replaced_alt = Some(old_alt.to_owned());
                }
                let attributes = old_end.split_once(')').map_or("", |(_, after)| after);
                link.parts.push(vec![image + attributes]);
            }
            Content::Text(text) => {
                link.parts.push(vec![comment.around(&made_text::marker(&text))]);
                link.parts.push(text.lines().map(str::to_owned).collect());
            }
        }
        link.parts.push(vec![comment.around(END)]);
        link
    }

    /// Gives what to put after the block, in place of `old`.
    pub fn text(&self, page: &str, block: &FencedBlock, old: &str) -> String {
        // A comment on the last line has no line end of its own.
        let rest = &page[block.range.start..];
        let line_end = first_line_end(rest).or(first_line_end(page)).unwrap_or("\n");
        let mut text = String::new();
        for part in &self.parts {
            // Prettier wants blank lines, and a table needs them. But in a list they would loosen the items.
            if block.margin.is_empty() || self.has_text {
                text.extend([line_end, block.margin.trim_end()]);
            }
            for line in part {
                text.extend([line_end, format!("{}{line}", block.margin).trim_end()]);
            }
        }
        if wording(&text, &block.margin) == wording(old, &block.margin) { old.to_owned() } else { text }
    }
}

fn first_line_end(text: &str) -> Option<&'static str> {
    let from_end = &text[text.find(['\r', '\n'])?..];
    ["\r\n", "\r", "\n"].into_iter().find(|end| from_end.starts_with(end))
}

/// Leaves out what formatters change: blank lines, the backslashes in an image's text, and made text, for which its
/// marker speaks. It also leaves out the listing's marker, which may be of release 2.
fn wording(link: &str, margin: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for line in link.split(['\r', '\n']).filter(|line| !skip_margins(line).is_empty()) {
        let line = line.strip_prefix(margin).unwrap_or(line).trim_end();
        if Comment::inside(line).is_some_and(|marker| marker.starts_with(PROGRAM)) {
            continue;
        }
        lines.push(if line.starts_with("![") { line.replace('\\', "") } else { line.to_owned() });
        if made_marker(line).is_some() {
            break;
        }
    }
    lines
}

fn made_marker(line: &str) -> Option<&str> {
    Comment::inside(line).filter(|marker| marker.starts_with(MADE))
}

/// Gives the end of the link from an earlier run, or that of the block itself if there is none.
pub fn end_of_old_link(page: &MarkdownPage, block: &FencedBlock) -> Result<usize, Error> {
    let Some(after_begin) = after_marker(&page.text[block.range.end..], BEGIN) else { return Ok(block.range.end) };
    let complain = |before: &str, message: String, help: &str| {
        let line = page.line_of(page.text.len() - before.len()).min(page.text.lines().count().max(1));
        page.place(&Error::with_help(message, help), line)
    };
    let is_edited = |from: &str| {
        let message = "the text under this marker has been edited, so `embed` does not replace it".to_owned();
        let help = format!("keep what you need elsewhere, and delete the lines from `{BEGIN}` to `{END}`");
        complain(from, message, &help)
    };
    if OldListing::at(after_begin).is_some_and(|listing| listing.is_edited()) {
        return Err(is_edited(skip_margins(after_begin)));
    }
    let (_, mut rest) = split_image(after_begin);
    let (line, after_line) = split_line(rest);
    if let Some(marker) = made_marker(line) {
        rest = made_text::skip(marker, after_line, END).ok_or_else(|| is_edited(rest))?;
    }
    match after_marker(rest, END) {
        Some(after_end) => Ok(page.text.len() - after_end.len()),
        None => {
            let message = format!("expected the marker `{END}` after the picture's link");
            Err(complain(rest, message, "move other text out from between the markers"))
        }
    }
}

/// Gives what the links between markers point to, as they are written.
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

/// Gives the line with the image, which may be missing, and what follows it.
fn split_image(after_begin: &str) -> (&str, &str) {
    let text = skip_margins(OldListing::at(after_begin).map_or(after_begin, |listing| listing.rest));
    if !text.starts_with("![") {
        return ("", text);
    }
    let (image, rest) = split_line(text);
    (image, skip_margins(rest))
}

fn after_marker<'t>(text: &'t str, marker: &str) -> Option<&'t str> {
    let line = split_line(skip_margins(text)).0.trim_end();
    if Comment::inside(line) == Some(marker) { Some(&text[Span::of(line, text).end()..]) } else { None }
}

fn split_line(text: &str) -> (&str, &str) {
    text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Skips line ends, indentation and the `>` of a quote.
fn skip_margins(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '>')
}
