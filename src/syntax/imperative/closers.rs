//! Which header each `end`, `od` or `fi` closes. A file may close all, some or none of them.

use rustc_hash::FxHashMap;

use super::indent::Ruler;
use super::items::{Closes, Item, Token};
use crate::limits;
use crate::syntax::{Diagnostic, quoted};

/// From the index of a header or `begin` to the index of its closer.
pub type Closers = FxHashMap<usize, usize>;

/// A habit of closing every header, but for two kinds on which dialects differ.
#[derive(Clone, Copy)]
pub struct Habit {
    closes_bracketed: bool,
    closes_else_if: bool,
}

pub const HABITS: [Habit; 4] = [
    Habit { closes_bracketed: true, closes_else_if: true },
    Habit { closes_bracketed: true, closes_else_if: false },
    Habit { closes_bracketed: false, closes_else_if: true },
    Habit { closes_bracketed: false, closes_else_if: false },
];

/// Pairs closers like brackets, if that accounts for all of them. Indentation plays no part.
pub fn by_habit(items: &[Item], habit: Habit) -> Option<Closers> {
    let (mut closers, mut open) = (Closers::default(), Vec::new());
    for (at, item) in items.iter().enumerate() {
        match item.token {
            Token::Closer(closes) => {
                let header = open.pop().filter(|&header: &usize| fits(closes, &items[header].token))?;
                closers.insert(header, at);
            }
            Token::Close(_) | Token::Foot { .. } => drop(open.pop().filter(|&start| is_wall(&items[start].token))?),
            _ if is_wall(&item.token) || item.token == Token::Begin => open.push(at),
            _ if is_header(&item.token) => {
                let is_exempt = (!habit.closes_bracketed && has_bracket(items, at))
                    || (!habit.closes_else_if && continues_chain(items, at))
                    || (matches!(item.token, Token::Function(_)) && has_bracket(items, at));
                if !is_exempt {
                    open.push(at);
                }
            }
            _ => {}
        }
    }
    open.is_empty().then_some(closers)
}

/// Which of several headers takes a closer when the layout does not say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    Innermost,
    Outermost,
}

struct Candidate {
    at: usize,
    indent: usize,
    /// Its body seems to have ended without a closer.
    lapsed: bool,
}

/// Pairs closers by alignment. Also returns the first closer that needed `tie`.
pub fn by_layout(items: &[Item], ruler: &Ruler, tie: Tie) -> Result<(Closers, Option<usize>), Diagnostic> {
    let (mut closers, mut first_tie) = (Closers::default(), None);
    let spare = spare_ends(items);
    let mut open: Vec<Candidate> = Vec::new();
    let mut open_begins = 0;
    for (at, item) in items.iter().enumerate() {
        let token = &item.token;
        if is_header(token) || matches!(token, Token::Statement(_)) {
            mark_lapsed(&mut open, items, at, ruler);
        }
        match *token {
            Token::Closer(closes) => {
                let begin_needs_it = closes == Closes::Anything && spare[at + 1] < open_begins;
                let choices = choices(&open, items, at, closes, begin_needs_it, ruler);
                let chosen = if tie == Tie::Innermost { choices.first() } else { choices.last() };
                let &chosen = chosen.ok_or_else(|| closes_nothing(item, ruler.text))?;
                if choices.len() > 1 {
                    first_tie = first_tie.or(Some(at));
                }
                closers.insert(open[chosen].at, at);
                open_begins -= usize::from(items[open[chosen].at].token == Token::Begin);
                open.truncate(chosen);
            }
            Token::Close(_) | Token::Foot { .. } => {
                while open.pop().is_some_and(|last| !is_wall(&items[last.at].token)) {}
            }
            _ if is_header(token) || is_wall(token) || *token == Token::Begin => {
                open_begins += usize::from(*token == Token::Begin);
                open.push(Candidate { at, indent: ruler.indent(item), lapsed: false });
            }
            _ => {}
        }
    }
    Ok((closers, first_tie))
}

/// Positions in `open` that the closer at `at` could belong to, innermost first.
fn choices(
    open: &[Candidate],
    items: &[Item],
    at: usize,
    closes: Closes,
    begin_needs_it: bool,
    ruler: &Ruler,
) -> Vec<usize> {
    let mut choices = Vec::new();
    for (position, candidate) in open.iter().enumerate().rev() {
        let token = &items[candidate.at].token;
        if *token == Token::Begin && begin_needs_it {
            return vec![position];
        }
        if fits(closes, token) {
            choices.push(position);
        }
        if is_wall(token) || *token == Token::Begin || (choices.len() > limits::NESTING && !begin_needs_it) {
            break;
        }
    }
    let mut prefer = |wanted: &dyn Fn(&Candidate) -> bool| {
        if choices.iter().any(|&position| wanted(&open[position])) {
            choices.retain(|&position| wanted(&open[position]));
        }
    };
    let closer = &items[at];
    if closer.starts_line {
        let indent = ruler.indent(closer);
        prefer(&|candidate| candidate.indent == indent);
    } else {
        prefer(&|candidate| items[candidate.at].line_head == closer.line_head);
    }
    prefer(&|candidate| !candidate.lapsed);
    choices
}

/// The statement at `at` ends the bodies of the open headers that it is not indented under.
fn mark_lapsed(open: &mut [Candidate], items: &[Item], at: usize, ruler: &Ruler) {
    let item = &items[at];
    if at > 0 && items[at - 1].token == Token::Else {
        return;
    }
    let indent = item.starts_line.then(|| ruler.indent(item));
    let headers = open.iter_mut().rev().take(limits::NESTING).take_while(|open| is_header(&items[open.at].token));
    for header in headers.filter(|header| !header.lapsed) {
        let first = &items[header.at + 1];
        let is_flush = first.starts_line && ruler.indent(first) <= header.indent;
        header.lapsed = match indent {
            Some(indent) => indent <= header.indent && (!is_flush || has_bracket(items, header.at)),
            None => has_bracket(items, header.at) && !first.starts_line,
        };
    }
}

/// For each position, how many `end`s from there on no later `begin` needs.
fn spare_ends(items: &[Item]) -> Vec<usize> {
    let mut spare = vec![0usize; items.len() + 1];
    for (at, item) in items.iter().enumerate().rev() {
        spare[at] = match item.token {
            Token::Closer(Closes::Anything) => spare[at + 1] + 1,
            Token::Begin => spare[at + 1].saturating_sub(1),
            _ => spare[at + 1],
        };
    }
    spare
}

pub fn closes_nothing(closer: &Item, text: &str) -> Diagnostic {
    let opener = match closer.token {
        Token::Closer(Closes::Loop) => "loop",
        Token::Closer(Closes::If) => "`if`",
        Token::Close('(') => "`(`",
        Token::Close(_) => "`{`",
        _ => "`while`, `if` or `begin`",
    };
    Diagnostic::error(format!("this {} has no {opener} to close", quoted(&text[closer.span.range()]))).at(closer.span)
}

/// Whether the `if` at `at` is the second word of `else if`.
pub fn continues_chain(items: &[Item], at: usize) -> bool {
    matches!(items[at].token, Token::If(_)) && !items[at].starts_line && at > 0 && items[at - 1].token == Token::Else
}

fn fits(closes: Closes, opener: &Token) -> bool {
    match closes {
        Closes::Anything => is_header(opener) || *opener == Token::Begin,
        Closes::Loop => matches!(opener, Token::While(_) | Token::For { .. }),
        Closes::If => matches!(opener, Token::If(_)),
    }
}

fn is_header(token: &Token) -> bool {
    matches!(token, Token::If(_) | Token::While(_) | Token::For { .. } | Token::Function(_))
}

/// No closer inside it can close a header outside it.
fn is_wall(token: &Token) -> bool {
    matches!(token, Token::Open(_) | Token::Do | Token::Repeat)
}

fn has_bracket(items: &[Item], header: usize) -> bool {
    items.get(header + 1).is_some_and(|next| matches!(next.token, Token::Open(_) | Token::Begin))
}
