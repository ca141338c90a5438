//! Settles the words with two jobs, so that later passes see one token for each meaning.
//!
//! `do` ends the header of a `while`, or starts a `do … while`; that `while` in turn starts a loop, or ends
//! one. And the last `end` may belong to a `program` rather than to a statement.

use index_vec::IndexVec;

use super::indent::Ruler;
use super::items::{Closes, ItemId, Items, ScannedItem, Token, has_bracketed_body};
use crate::ir::{Diagnostic, Span};

/// A `do` that waits for its `while`.
#[derive(Clone, Copy)]
struct OpenDo {
    at: ItemId,
    brackets_around: isize,
}

/// Folds `then` and a loop's `do` into their headers, turns the `while` of `do … while` into a
/// foot, and drops the wrapper `program … end`.
pub fn tidy(items: IndexVec<ItemId, ScannedItem>, ruler: &Ruler) -> Result<IndexVec<ItemId, ScannedItem>, Diagnostic> {
    let mut tidied = IndexVec::with_capacity(items.len());
    let mut open_dos: Vec<OpenDo> = Vec::new();
    let mut brackets = 0;
    let mut items = items.into_iter().peekable();
    while let Some(mut item) = items.next() {
        if let Token::While(test) = item.token
            && let Some(open) = open_dos.last()
            && open.brackets_around == brackets
            && is_foot(&item, items.peek(), open.at, &tidied, ruler)
        {
            open_dos.pop();
            item.token = Token::Foot { test, repeats_when: true };
        }
        match item.token {
            Token::If(_) | Token::ElseIf(_) | Token::While(_) | Token::For { .. } => {
                let is_loop = matches!(item.token, Token::While(_) | Token::For { .. });
                let last_word = if is_loop { Token::Do } else { Token::Then };
                let has_ended = item.before_semicolon || item.has_colon;
                match items.next_if(|next| next.token == last_word && !has_ended) {
                    Some(word) => item.before_semicolon = word.before_semicolon,
                    None => refuse_hash_operator(&item, ruler.text)?,
                }
            }
            Token::Then => return Err(Diagnostic::error("this `then` follows no `if`").at(item.span)),
            Token::Do => open_dos.push(OpenDo { at: tidied.next_idx(), brackets_around: brackets }),
            Token::Open(_) => brackets += 1,
            Token::Close(_) => brackets -= 1,
            _ => {}
        }
        tidied.push(item);
    }
    drop_program(&mut tidied);
    Ok(tidied)
}

/// Whether `word`, a `while` that comes after all of `earlier`, ends the `do` at `start`.
fn is_foot(word: &ScannedItem, next: Option<&ScannedItem>, start: ItemId, earlier: &Items, ruler: &Ruler) -> bool {
    let opens_bracket = has_bracketed_body(earlier, start) && earlier[start + 1].token != Token::Begin;
    if opens_bracket && earlier.last().is_some_and(|last| matches!(last.token, Token::Close(_))) {
        return true;
    }
    let body_follows = next.is_some_and(|next| !next.starts_line && matches!(next.token, Token::Do | Token::Open(_)));
    let is_inside_body = word.starts_line && ruler.indent(word) > ruler.indent(&earlier[start]);
    word.before_semicolon || !(body_follows || is_inside_body)
}

/// Some courses write `x # 0` for "not equal", which would silently lose half of the test.
fn refuse_hash_operator(header: &ScannedItem, text: &str) -> Result<(), Diagnostic> {
    let rest = text[header.span.end()..].trim_start_matches([' ', '\t']);
    let Some(comment) = rest.strip_prefix('#') else { return Ok(()) };
    // A short operand, and then the word that ends a header.
    let mut after_operand = comment.lines().next().unwrap_or("").split_whitespace().skip(1).take(3);
    if after_operand.any(|word| ["do", "then", "{"].contains(&word)) && !header.has_colon {
        return Err(Diagnostic::error("this `#` could start a comment or mean \"not equal\"")
            .at(Span::of(&rest[..1], text))
            .help("write `!=` to compare, or start the comment with `//`"));
    }
    Ok(())
}

fn drop_program(items: &mut IndexVec<ItemId, ScannedItem>) {
    let Some(program) = items.position(|item| item.token == Token::Program) else { return };
    let count = |token: Token| items.iter().filter(|item| item.token == token).count();
    let end = Token::Closer(Closes::Anything);
    let has_spare_end = items.last().is_some_and(|last| last.token == end) && count(end) > count(Token::Begin);
    // As in Pascal, a program that goes on with `begin` shares that `begin`'s `end`.
    let is_declaration = |item: &ScannedItem| matches!(item.token, Token::Statement(leaves) if leaves.is_empty());
    let first_of_body = items[program + 1..].iter().find(|item| !is_declaration(item));
    if has_spare_end && first_of_body.is_none_or(|first| first.token != Token::Begin) {
        items.pop();
    }
    items.remove(program);
}
