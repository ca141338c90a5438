//! The text of one input, and the lines and columns of places in it.

use std::sync::{Arc, OnceLock};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::span::Span;

/// Characters are counted ahead in pieces of this many bytes, so that a column on a very long line is quick to find.
const STRIDE: usize = 1024;

/// Cloning is cheap: every error and warning keeps the source that it is about.
#[derive(Clone, Debug)]
pub struct Source(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    name: String,
    text: String,
    first_line: usize,
    // Both are made on first use, since most runs show no message.
    line_starts: OnceLock<Vec<u32>>,
    chars_before_stride: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Self::excerpt(name, text, 1)
    }

    /// A part of a larger file, such as a block of Markdown, that starts on `first_line` there.
    pub fn excerpt(name: &str, text: &str, first_line: usize) -> Self {
        Self(Arc::new(Shared {
            name: name.to_owned(),
            text: clean(text),
            first_line,
            line_starts: OnceLock::new(),
            chars_before_stride: OnceLock::new(),
        }))
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Whether both are the very same input, and do not just share a name.
    #[cfg(feature = "playground")]
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The text has `\n` line ends, plain spaces and composed accents.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The line and the column of a byte offset, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let (index, line) = self.line_at(offset);
        (index + self.0.first_line, self.chars_before(offset) - self.chars_before(line.start()) + 1)
    }

    pub fn line_number(&self, offset: usize) -> usize {
        self.line_at(offset).0 + self.0.first_line
    }

    /// The line that holds `offset`: how many lines of the text come before it, and its extent.
    pub fn line_at(&self, offset: usize) -> (usize, Span) {
        let starts = self.0.line_starts.get_or_init(|| line_starts(self.text()));
        let index = starts.partition_point(|&start| start as usize <= offset) - 1;
        let end = starts.get(index + 1).map_or(self.text().len(), |&next| next as usize - 1);
        (index, Span::new(starts[index] as usize, end))
    }

    fn chars_before(&self, offset: usize) -> usize {
        let bytes = self.text().as_bytes();
        let totals = self.0.chars_before_stride.get_or_init(|| chars_before_each_stride(bytes));
        let stride = offset / STRIDE;
        totals[stride] + count_chars(&bytes[stride * STRIDE..offset])
    }
}

/// Gives the text `\n` line ends, plain spaces, no invisible characters, and composed accents.
fn clean(text: &str) -> String {
    // DOS ends a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.bytes().all(|byte| byte.is_ascii() && !matches!(byte, b'\r' | 0x0b | 0x0c)) {
        return text.to_owned();
    }
    let mut cleaned = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\n' | '\r' | '\u{0b}' | '\u{85}' | '\u{2028}' | '\u{2029}' => cleaned.push('\n'),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{0c}' => {}
            _ if c.is_whitespace() && c != '\t' => cleaned.push(' '),
            _ => cleaned.push(c),
        }
    }
    if is_nfc(&cleaned) { cleaned } else { cleaned.nfc().collect() }
}

fn line_starts(text: &str) -> Vec<u32> {
    let mut starts = vec![0];
    for (at, _) in text.match_indices('\n') {
        starts.push(at as u32 + 1);
    }
    starts
}

fn chars_before_each_stride(bytes: &[u8]) -> Vec<usize> {
    let mut totals = vec![0];
    let mut total = 0;
    for stride in bytes.chunks(STRIDE) {
        total += count_chars(stride);
        totals.push(total);
    }
    totals
}

/// In UTF-8, every byte starts a character but those of the form `10xxxxxx`.
fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0b1100_0000 != 0b1000_0000).count()
}
