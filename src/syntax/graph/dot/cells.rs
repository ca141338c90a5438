//! A table may give each part of a statement a cell of its own, as in `mov | a, b` and `x | := | 1`.
//! In any other row, each cell holds something else.

use super::captions::is_caption;
use super::label::{Field, text_of};
use crate::syntax::opcodes;

/// Moves the text of such a statement into its first cell.
pub fn join_statements(fields: &mut [Field]) {
    for row in fields.chunk_by_mut(|left, right| left.row.is_some() && left.row == right.row) {
        let has_ports = row[1..].iter().any(|cell| cell.port.is_some());
        if has_ports || row.iter().any(|cell| cell.lines.len() > 1) {
            continue;
        }
        let mut texts: Vec<String> = row.iter().map(|cell| text_of(std::slice::from_ref(cell))).collect();
        texts.retain(|text| !text.is_empty());
        let Some(start) = texts.windows(2).position(|pair| starts_statement(&pair[0], &pair[1])) else { continue };
        // `in | {x, y}` is a stated set.
        let gap = if texts[start + 1].starts_with(['{', '∅']) { ": " } else { " " };
        let statement = format!("{}{gap}{}", texts[start], texts[start + 1..].join(" "));
        texts.truncate(start);
        texts.push(statement);
        for cell in row.iter_mut() {
            cell.lines.clear();
        }
        row[0].lines = texts;
    }
}

fn starts_statement(text: &str, next: &str) -> bool {
    let is_plain_word = text.bytes().all(|byte| byte.is_ascii_lowercase()) && !is_caption(text);
    let is_sign = ["=", ":=", "<-", "←"].contains(&next);
    // A label may stand before a whole statement.
    is_sign || (!next.contains('=') && (is_plain_word || opcodes::is_reserved(text)))
}
