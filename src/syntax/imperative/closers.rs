//! Which header each `end`, `od` or `fi` closes.
//!
//! A file may close all of its headers, some, or none, so an `end` does not simply belong to the nearest:
//!
//! ```text
//!   while a do               while a do
//!     if b then                if b then x := 1
//!       x := 1                 y := 2
//!     end                    end
//!   end
//! ```
//!
//! There are two ways to pair them. If the author closes every header, as on the left, closers match like
//! brackets and the layout does not matter: that is [`by_style`], which succeeds only if nothing is left
//! over. Otherwise [`by_layout`] keeps a stack of the headers that could still be closed. A closer prefers
//! a header that it is aligned with, and then one whose body has not visibly ended. The headers above the
//! chosen one leave the stack, and go without a closer. Where several are equally good, the caller tries
//! both extremes, and refuses the file if they give different programs.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::indent::Ruler;
use super::items::{
    Bracket, Closes, ItemId, Items, ScannedItem, Token, continues_chain, follows_else, has_bracketed_body,
};
use crate::ir::{Diagnostic, quoted};
use crate::limits;

/// A map from each header or `begin` to its closer.
pub type Closers = FxHashMap<ItemId, ItemId>;

/// A way of closing every header, but for two kinds on which dialects differ.
#[derive(Clone, Copy)]
pub struct ClosingStyle {
    /// A body in brackets has a closer too, as in `while c do ( … ) end`.
    closes_bracketed: bool,
    /// The `if` after an `else` has a closer of its own, as in `if … else if … end end`.
    closes_else_if: bool,
}

pub const CLOSING_STYLES: [ClosingStyle; 4] = [
    ClosingStyle { closes_bracketed: true, closes_else_if: true },
    ClosingStyle { closes_bracketed: true, closes_else_if: false },
    ClosingStyle { closes_bracketed: false, closes_else_if: true },
    ClosingStyle { closes_bracketed: false, closes_else_if: false },
];

impl ClosingStyle {
    fn closes(self, items: &Items, header: ItemId) -> bool {
        let is_function = matches!(items[header].token, Token::Function(_));
        if has_bracketed_body(items, header) && (is_function || !self.closes_bracketed) {
            return false;
        }
        self.closes_else_if || !continues_chain(items, header)
    }
}

/// Pairs closers like brackets, if that accounts for all of them.
pub fn by_style(items: &Items, style: ClosingStyle) -> Option<Closers> {
    let mut closers = Closers::default();
    let mut open: Vec<ItemId> = Vec::new();
    for (at, item) in items.iter_enumerated() {
        match item.token {
            Token::Closer(closes) => {
                let header = open.pop()?;
                if !fits(closes, items[header].token) {
                    return None;
                }
                closers.insert(header, at);
            }
            Token::Close(_) | Token::Foot { .. } => {
                let opener = open.pop()?;
                if !items[opener].token.is_wall() {
                    return None;
                }
            }
            token if token.is_wall() || token == Token::Begin => open.push(at),
            token if token.is_header() && style.closes(items, at) => open.push(at),
            _ => {}
        }
    }
    if open.is_empty() { Some(closers) } else { None }
}

/// Which of several headers takes a closer when the layout does not say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    Innermost,
    Outermost,
}

pub struct Alignment {
    pub closers: Closers,
    /// The first closer for which the layout left a choice.
    pub first_tie: Option<ItemId>,
}

/// Pairs closers by alignment.
pub fn by_layout(items: &Items, ruler: &Ruler, tie: Tie) -> Result<Alignment, Diagnostic> {
    let mut alignment = Alignment { closers: Closers::default(), first_tie: None };
    let mut open = OpenItems { items, ruler, stack: Vec::new(), begins: 0, spare_ends: spare_ends(items) };
    for (at, item) in items.iter_enumerated() {
        match item.token {
            Token::Closer(closes) => {
                let choices = open.choices(at, closes);
                let chosen = if tie == Tie::Innermost { choices.first() } else { choices.last() };
                let Some(&chosen) = chosen else { return Err(closes_nothing(item, ruler.text)) };
                if choices.len() > 1 {
                    alignment.first_tie.get_or_insert(at);
                }
                alignment.closers.insert(open.close(chosen), at);
            }
            Token::Close(_) | Token::Foot { .. } => open.close_wall(),
            Token::Statement(_) => open.end_bodies_before(at),
            token if token.is_header() => {
                open.end_bodies_before(at);
                open.push(at);
            }
            token if token.is_wall() || token == Token::Begin => open.push(at),
            _ => {}
        }
    }
    Ok(alignment)
}

/// The headers, brackets and `begin`s that are open at a point of the file.
struct OpenItems<'a> {
    items: &'a Items,
    ruler: &'a Ruler<'a>,
    /// The open items, with the innermost last.
    stack: Vec<OpenItem>,
    /// How many `begin`s still need their `end`.
    begins: usize,
    spare_ends: IndexVec<ItemId, usize>,
}

struct OpenItem {
    at: ItemId,
    indent: usize,
    /// Its body seems to have ended without a closer.
    has_ended: bool,
}

impl OpenItems<'_> {
    fn push(&mut self, at: ItemId) {
        if self.items[at].token == Token::Begin {
            self.begins += 1;
        }
        self.stack.push(OpenItem { at, indent: self.ruler.indent(&self.items[at]), has_ended: false });
    }

    /// Closes the opener at `depth` of the stack, which leaves those inside it without a closer.
    fn close(&mut self, depth: usize) -> ItemId {
        let at = self.stack[depth].at;
        if self.items[at].token == Token::Begin {
            self.begins -= 1;
        }
        self.stack.truncate(depth);
        at
    }

    fn close_wall(&mut self) {
        while let Some(opener) = self.stack.pop() {
            if self.items[opener.at].token.is_wall() {
                break;
            }
        }
    }

    /// The depths in the stack that the closer at `at` could belong to, innermost first.
    fn choices(&self, at: ItemId, closes: Closes) -> Vec<usize> {
        // A `begin` must have its `end`, and takes this one if too few come later.
        let begin_needs_it = closes == Closes::Anything && self.spare_ends[at + 1] < self.begins;
        let mut choices = Vec::new();
        for (depth, opener) in self.stack.iter().enumerate().rev() {
            let token = self.items[opener.at].token;
            if token == Token::Begin && begin_needs_it {
                return vec![depth];
            }
            if fits(closes, token) {
                choices.push(depth);
            }
            // Nesting past the limit is refused later, so the search need go no further.
            let has_enough = choices.len() > limits::NESTING && !begin_needs_it;
            if token.is_wall() || token == Token::Begin || has_enough {
                break;
            }
        }
        let closer = &self.items[at];
        if closer.starts_line {
            let indent = self.ruler.indent(closer);
            self.prefer(&mut choices, |opener| opener.indent == indent);
        } else {
            self.prefer(&mut choices, |opener| self.items[opener.at].line_labels == closer.line_labels);
        }
        self.prefer(&mut choices, |opener| !opener.has_ended);
        choices
    }

    /// Keeps only the choices that are wanted, unless none is.
    fn prefer(&self, choices: &mut Vec<usize>, is_wanted: impl Fn(&OpenItem) -> bool) {
        if choices.iter().any(|&depth| is_wanted(&self.stack[depth])) {
            choices.retain(|&depth| is_wanted(&self.stack[depth]));
        }
    }

    /// The statement at `at` ends the bodies of the open headers that it is not indented under.
    fn end_bodies_before(&mut self, at: ItemId) {
        let (items, ruler) = (self.items, self.ruler);
        if follows_else(items, at) {
            return;
        }
        let indent = if items[at].starts_line { Some(ruler.indent(&items[at])) } else { None };
        for header in self.stack.iter_mut().rev().take(limits::NESTING) {
            if !items[header.at].token.is_header() {
                break;
            }
            if header.has_ended {
                continue;
            }
            let first = &items[header.at + 1];
            let is_bracketed = has_bracketed_body(items, header.at);
            header.has_ended = match indent {
                Some(indent) => {
                    // Where not even the first line of the body is indented, indentation says nothing.
                    let is_flush = first.starts_line && ruler.indent(first) <= header.indent;
                    indent <= header.indent && (!is_flush || is_bracketed)
                }
                None => is_bracketed && !first.starts_line,
            };
        }
    }
}

/// Counts for each item, and for the end of the file, the `end`s from there on that no later `begin` needs.
fn spare_ends(items: &Items) -> IndexVec<ItemId, usize> {
    let mut spare = index_vec![0usize; items.len() + 1];
    for (at, item) in items.iter_enumerated().rev() {
        spare[at] = match item.token {
            Token::Closer(Closes::Anything) => spare[at + 1] + 1,
            Token::Begin => spare[at + 1].saturating_sub(1),
            _ => spare[at + 1],
        };
    }
    spare
}

fn fits(closes: Closes, opener: Token) -> bool {
    match closes {
        Closes::Anything => opener.is_header() || opener == Token::Begin,
        Closes::Loop => matches!(opener, Token::While(_) | Token::For { .. }),
        Closes::If => matches!(opener, Token::If(_)),
    }
}

pub fn closes_nothing(closer: &ScannedItem, text: &str) -> Diagnostic {
    let opener = match closer.token {
        Token::Closer(Closes::Loop) => "loop",
        Token::Closer(Closes::If) => "`if`",
        Token::Close(Bracket::Round) => "`(`",
        Token::Close(Bracket::Curly) => "`{`",
        _ => "`while`, `if` or `begin`",
    };
    let error = Diagnostic::error(format!("this {} has no {opener} to close", quoted(&text[closer.span.range()])))
        .at(closer.span);
    let is_on_numbered_line = !closer.line_labels.is_empty() && closer.token == Token::Closer(Closes::Anything);
    if is_on_numbered_line { error.help("to mark where the program stops, write `halt`") } else { error }
}
