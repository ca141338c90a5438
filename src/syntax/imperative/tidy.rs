//! Settles the words with two jobs, so that later passes see one token for each meaning.

use super::indent::Ruler;
use super::items::{Closes, Item, Token};
use crate::syntax::{Diagnostic, Span};

/// Folds `then` and a loop's `do` into their headers, turns the `while` of `do … while` into a
/// foot, and drops the wrapper `program … end`.
pub fn tidy(items: Vec<Item>, ruler: &Ruler) -> Result<Vec<Item>, Diagnostic> {
    let mut tidied: Vec<Item> = Vec::with_capacity(items.len());
    // For each `do` that waits for its `while`: its index, and how many brackets are open around it.
    let mut waiting: Vec<(usize, isize)> = Vec::new();
    let mut depth = 0;
    let mut items = items.into_iter().peekable();
    while let Some(mut item) = items.next() {
        let next = items.peek();
        let is_foot_of = |&(start, around): &(usize, isize)| {
            let goes_on = |next: &Item| !next.starts_line && matches!(next.token, Token::Do | Token::Open(_));
            let is_indented = item.starts_line && ruler.indent(&item) > ruler.indent(&tidied[start]);
            let heads_a_loop = !item.before_semicolon && (next.is_some_and(goes_on) || is_indented);
            let after_body = tidied.get(start + 1).is_some_and(|first| matches!(first.token, Token::Open(_)))
                && tidied.last().is_some_and(|last| matches!(last.token, Token::Close(_)));
            around == depth && (after_body || !heads_a_loop)
        };
        match item.token {
            Token::While(test) if waiting.last().is_some_and(is_foot_of) => {
                waiting.pop();
                item.token = Token::Foot { test, repeats_when: true };
            }
            Token::If(_) | Token::ElseIf(_) | Token::While(_) | Token::For { .. } => {
                let word = if matches!(item.token, Token::If(_) | Token::ElseIf(_)) { Token::Then } else { Token::Do };
                let starts_own_loop = item.before_semicolon || item.has_colon;
                match items.next_if(|next| next.token == word && !starts_own_loop) {
                    Some(word) => item.before_semicolon = word.before_semicolon,
                    None => refuse_hash_operator(&item, ruler.text)?,
                }
            }
            Token::Then => return Err(Diagnostic::error("this `then` follows no `if`").at(item.span)),
            Token::Do => waiting.push((tidied.len(), depth)),
            Token::Open(_) => depth += 1,
            Token::Close(_) => depth -= 1,
            _ => {}
        }
        tidied.push(item);
    }
    drop_program(&mut tidied);
    Ok(tidied)
}

/// Some courses write `x # 0` for "not equal", which would silently lose half of the test.
fn refuse_hash_operator(header: &Item, text: &str) -> Result<(), Diagnostic> {
    let rest = text[header.span.end as usize..].trim_start_matches([' ', '\t']);
    let Some(comment) = rest.strip_prefix('#') else { return Ok(()) };
    let words: Vec<&str> = comment.lines().next().unwrap_or("").split_whitespace().collect();
    let ends_header = |word: &&str| ["do", "then", "{"].contains(word);
    if words.iter().skip(1).take(3).any(ends_header) && !header.has_colon {
        return Err(Diagnostic::error("this `#` could start a comment or mean \"not equal\"")
            .at(Span::of(&rest[..1], text))
            .help("write `!=` to compare, or start the comment with `//`"));
    }
    Ok(())
}

fn drop_program(items: &mut Vec<Item>) {
    let count = |token: Token| items.iter().filter(|item| item.token == token).count();
    let Some(start) = items.iter().position(|item| item.token == Token::Program) else { return };
    let end = Token::Closer(Closes::Anything);
    // As in Pascal, a program that goes on with `begin` shares that `begin`'s `end`.
    let is_declaration = |item: &&Item| matches!(&item.token, Token::Statement(leaves) if leaves.is_empty());
    let has_begin =
        items[start + 1..].iter().find(|item| !is_declaration(item)).is_some_and(|first| first.token == Token::Begin);
    if !has_begin && items.last().is_some_and(|last| last.token == end) && count(end) > count(Token::Begin) {
        items.pop();
    }
    items.remove(start);
}
