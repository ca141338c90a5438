//! Bytes to text: which encoding a file has, and whether it is text at all.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

use super::diagnostic::Diagnostic;
use crate::limits;

/// Decodes as UTF-16 if it is marked or looks so, else as UTF-8 if it is valid, else as it declares, else as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Diagnostic> {
    if bytes.len() > limits::INPUT_BYTES {
        let megabytes = limits::INPUT_BYTES >> 20;
        return Err(Diagnostic::error(format!("the input is over the limit of {megabytes} MB"))
            .help("split it into a file for each function"));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let text = match (marked.or_else(|| unmarked_utf16(bytes)), str::from_utf8(bytes)) {
        (Some(encoding), _) => encoding.decode(bytes).0,
        (None, Ok(text)) => text.into(),
        (None, Err(_)) => declared(bytes).unwrap_or(WINDOWS_1252).decode(bytes).0,
    };
    if looks_binary(&text) {
        return Err(Diagnostic::error("this is a binary file, not the text of a program")
            .help("save the program as plain text (UTF-8)"));
    }
    Ok(text)
}

/// Python and some editors name the encoding in one of the first two lines, as in `# coding: koi8-r`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut lines = bytes.split(|&byte| byte == b'\n').take(2).map(String::from_utf8_lossy);
    lines.find_map(|line| {
        let name = line.split_once("coding")?.1.strip_prefix([':', '='])?.split_whitespace().next()?;
        let encoding =
            Encoding::for_label(name.as_bytes()).or(Encoding::for_label(name.replace('_', "-").as_bytes()))?;
        // The bytes have been found to be neither UTF-8 nor UTF-16.
        if encoding.output_encoding() == encoding_rs::UTF_8 { None } else { Some(encoding) }
    })
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(limits::ENCODING_SAMPLE)];
    let zeros_from = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);
    let half_of_the_pairs = sample.len() / 4;
    if odd_zeros > half_of_the_pairs && even_zeros * 8 < odd_zeros {
        Some(UTF_16LE)
    } else if even_zeros > half_of_the_pairs && odd_zeros * 8 < even_zeros {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn looks_binary(text: &str) -> bool {
    let controls = text.chars().take(limits::BINARY_SAMPLE).filter(|c| c.is_control() && !c.is_whitespace()).count();
    text.contains('\0') || text.starts_with("%PDF-") || controls > 4 + text.len().min(limits::BINARY_SAMPLE) / 20
}
