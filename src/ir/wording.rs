//! The user's names and texts, made fit for a message.

use crate::limits;

/// Puts `text` in backticks, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    let cut = text.floor_char_boundary(limits::QUOTED_BYTES);
    let more = if cut < text.len() { "…" } else { "" };
    format!("`{}{more}`", printable(&text[..cut]))
}

/// The first few names, quoted, with commas between.
pub fn quoted_list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut listed = Vec::new();
    for name in names {
        if listed.len() == limits::LISTED_NAMES {
            listed.push("…".to_owned());
            break;
        }
        listed.push(quoted(name));
    }
    listed.join(", ")
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// Replaces what would steer a terminal, break XML or reorder a line.
pub fn visible(c: char) -> char {
    match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' => char::REPLACEMENT_CHARACTER,
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The candidate that `word` is most likely a misspelling of: at most two slips away, and one for three letters.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() >= limits::MISSPELT_BYTES {
        return None;
    }
    let allowed_slips = (word.len() / 3).min(2);
    let word = word.to_lowercase();
    let mut best: Option<(usize, &str)> = None;
    for candidate in candidates {
        if candidate.len().abs_diff(word.len()) > 2 {
            continue;
        }
        let slips = strsim::osa_distance(&word, &candidate.to_lowercase());
        if slips <= allowed_slips && best.is_none_or(|best| (slips, candidate) < best) {
            best = Some((slips, candidate));
        }
    }
    best.map(|(_, candidate)| candidate)
}
