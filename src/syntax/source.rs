//! Bytes to clean text: the one place that knows about encodings and line ends.

use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Diagnostic;
use crate::limits;

const STRIDE: usize = 1024;

/// The text of one input, with `\n` line ends, plain spaces and composed accents.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Above 1 when the text is an excerpt, such as a block of a Markdown file.
    pub first_line: usize,
    line_starts: OnceLock<Vec<u32>>,
    /// How many characters lie before each `STRIDE` bytes, so that a column on a very long line is quick to find.
    char_counts: OnceLock<Vec<usize>>,
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: clean(text),
            first_line: 1,
            line_starts: OnceLock::new(),
            char_counts: OnceLock::new(),
        }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        if bytes.len() > limits::INPUT_BYTES {
            let megabytes = limits::INPUT_BYTES >> 20;
            return Err(Diagnostic::error(format!("the input is over the limit of {megabytes} MB"))
                .help("split it into a file for each function"));
        }
        let encoding = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
        let text = match (encoding.or_else(|| unmarked_utf16(bytes)), str::from_utf8(bytes)) {
            (Some(encoding), _) => encoding.decode(bytes).0,
            (None, Ok(text)) => text.into(),
            (None, Err(_)) => WINDOWS_1252.decode(bytes).0,
        };
        if looks_binary(&text) {
            return Err(Diagnostic::error("this is a binary file, not the text of a program")
                .help("save the program as plain text (UTF-8)"));
        }
        Ok(Self::new(name, &text))
    }

    /// The line and the column of a byte offset, both from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let (index, line) = self.line_at(offset);
        (index + self.first_line, self.chars_before(offset as usize) - self.chars_before(line.start as usize) + 1)
    }

    fn chars_before(&self, offset: usize) -> usize {
        let (bytes, count) =
            (self.text.as_bytes(), |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count());
        let counts = self.char_counts.get_or_init(|| {
            let totals = bytes.chunks(STRIDE).scan(0, |total, chunk| {
                *total += count(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        counts[offset / STRIDE] + count(&bytes[offset / STRIDE * STRIDE..offset])
    }

    /// The 0-based index and the extent of the line that holds `offset`.
    pub fn line_at(&self, offset: u32) -> (usize, Span) {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let index = starts.partition_point(|&start| start <= offset) - 1;
        let end = starts.get(index + 1).map_or(self.text.len() as u32, |next| next - 1);
        (index, Span { start: starts[index], end })
    }
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Where `part`, which must be a slice of `whole`, lies in it.
    pub fn of(part: &str, whole: &str) -> Self {
        let start = part.as_ptr().addr() - whole.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd, half) = (zeros(0), zeros(1), sample.len() / 4);
    if odd > half && even * 8 < odd {
        Some(UTF_16LE)
    } else if even > half && odd * 8 < even {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn looks_binary(text: &str) -> bool {
    let is_control = |c: &char| c.is_control() && !c.is_whitespace();
    let controls = text.chars().take(4096).filter(is_control).count();
    text.contains('\0') || text.starts_with("%PDF-") || controls > 4 + text.len().min(4096) / 20
}

fn clean(text: &str) -> String {
    let text = text.trim_end_matches('\u{1a}');
    let is_plain = |byte: u8| byte.is_ascii() && !matches!(byte, b'\r' | 0x0b | 0x0c);
    if text.bytes().all(is_plain) {
        return text.to_owned();
    }
    let cleaned: String = text
        .replace("\r\n", "\n")
        .chars()
        .filter_map(|c| match c {
            '\r' | '\u{0b}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{0c}' => None,
            '\n' | '\t' => Some(c),
            _ if c.is_whitespace() => Some(' '),
            _ => Some(c),
        })
        .collect();
    if is_nfc(&cleaned) { cleaned } else { cleaned.nfc().collect() }
}
