//! Where C's grammar would be misled, the parser is shown a copy with other bytes in the same places.
//!
//! It takes `(a) && n` for a cast of GNU's `&&n` to the type `a`. No number is a type, so the copy has `(0) && n`.

use std::borrow::Cow;

use super::implicit_int;

pub fn for_the_c_parser(text: &str) -> Cow<'_, str> {
    let mut shown = implicit_int::with_types(text);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    for (at, _) in text.match_indices("&&") {
        let Some(inside) = text[..at].trim_end().strip_suffix(')').map(str::trim_end) else { continue };
        let before_name = inside.trim_end_matches(is_in_name);
        let Some(before) = before_name.trim_end().strip_suffix('(').map(str::trim_end) else { continue };
        let is_call = before.ends_with(|c: char| is_in_name(c) || ")]".contains(c)) && !before.ends_with("return");
        if !is_call && inside[before_name.len()..].starts_with(|c: char| !c.is_ascii_digit()) {
            shown
                .to_mut()
                .replace_range(before_name.len()..inside.len(), &"0".repeat(inside.len() - before_name.len()));
        }
    }
    shown
}

/// Whether what the parser took for a number is a name.
pub fn is_disguised_name(number: &str) -> bool {
    number.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
}
