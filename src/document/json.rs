//! What all our JSON has in common.

use serde::Serialize;

use crate::picture::escape;

/// Fields may be added within a version, but none may change or go.
pub const VERSION: u32 = 1;

pub fn compact(data: &impl Serialize) -> String {
    escape::json(serde_json::to_string(data).expect("our data has only strings and numbers as keys"))
}

/// The text ends with a line end.
pub fn indented(data: &impl Serialize) -> String {
    escape::json(serde_json::to_string_pretty(data).expect("our data has only strings and numbers as keys")) + "\n"
}

/// This serves as a `skip_serializing_if`.
pub fn is_false(flag: &bool) -> bool {
    !flag
}
