//! Where a node or a statement stands in the DOT file.
//!
//! The parser keeps no places. One pass over the tokens finds where each node is given its attributes, and
//! statements are looked up in the text from there. They mostly come in the order in which they are asked
//! for, so each search starts where the last one ended.

use graphviz_pure_parser::{Lexer, TokenKind};
use rustc_hash::FxHashMap;

use crate::ir::Span;
use crate::limits;

/// The place of each node that one graph declares with `[…]`.
pub type Declarations = FxHashMap<String, Span>;

pub struct GraphText {
    /// The offset of its first keyword.
    pub start: usize,
    pub declarations: Declarations,
}

/// Finds each graph in the file.
pub fn graph_texts(text: &str) -> Vec<GraphText> {
    let mut graphs: Vec<GraphText> = Vec::new();
    let mut follows_strict = false;
    let mut depth = 0_usize;
    let mut lexer = Lexer::new(text);
    let mut cursor = Cursor { text, offset: 0, line: 1, column: 1 };
    let mut is_head = false;
    let mut candidate: Option<(String, Span)> = None;
    while let Ok(token) = lexer.next_token() {
        let previous = candidate.take();
        match token.kind {
            TokenKind::Eof => break,
            TokenKind::Strict | TokenKind::Digraph | TokenKind::Graph if depth == 0 && !follows_strict => {
                graphs.push(GraphText {
                    start: cursor.move_to(token.line, token.col),
                    declarations: Declarations::default(),
                });
            }
            TokenKind::LBrace => depth += 1,
            TokenKind::RBrace => depth = depth.saturating_sub(1),
            TokenKind::Ident(ref name) | TokenKind::Quoted(ref name) if !is_head => {
                let start = cursor.move_to(token.line, token.col);
                candidate = Some((name.clone(), Span::new(start, text.ceil_char_boundary(start + name.len().max(1)))));
            }
            TokenKind::LBracket => {
                if let (Some(graph), Some((name, span))) = (graphs.last_mut(), previous) {
                    graph.declarations.entry(name).or_insert(span);
                }
            }
            _ => {}
        }
        follows_strict = token.kind == TokenKind::Strict;
        is_head = matches!(token.kind, TokenKind::Arrow | TokenKind::Colon);
    }
    graphs
}

/// Turns rising lines and columns into offsets.
struct Cursor<'t> {
    text: &'t str,
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor<'_> {
    fn move_to(&mut self, line: usize, column: usize) -> usize {
        for c in self.text[self.offset..].chars() {
            if (self.line, self.column) >= (line, column) {
                break;
            }
            self.offset += c.len_utf8();
            (self.line, self.column) = if c == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.offset
    }
}

pub struct PlaceFinder<'t> {
    text: &'t str,
    last_end: usize,
    /// The place of the node whose statements are being looked for. It stands in for those that are not found.
    node: Span,
    /// Past a bound, places are no longer looked for.
    bytes_searched: usize,
}

impl<'t> PlaceFinder<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, last_end: 0, node: Span::default(), bytes_searched: 0 }
    }

    /// Starts the search at a node. `place` is empty for a node that is not declared, and for an edge.
    pub fn start_node(&mut self, place: Span) {
        self.node = place;
        if !place.is_empty() {
            self.last_end = place.start();
        }
    }

    /// The place of a statement in the file, which is empty if nothing is known.
    pub fn find(&mut self, statement: &str) -> Span {
        let in_html = statement.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let in_record = statement.replace('<', "\\<").replace('>', "\\>").replace('|', "\\|").replace('"', "\\\"");
        let as_gcc_has_it = in_record.replace(' ', "\\ ");
        let nearby = self.last_end..self.text.floor_char_boundary(self.last_end + limits::LINE_SEARCH_BYTES);
        let everywhere = if self.node.is_empty() { 0..self.text.len() } else { 0..0 };
        for (range, is_far) in [(nearby, false), (everywhere, true)] {
            if self.bytes_searched > limits::PLACE_SEARCH_BYTES && is_far {
                break;
            }
            for spelling in [statement, &in_html, &in_record, &as_gcc_has_it] {
                let found = self.text[range.clone()].find(spelling);
                if is_far {
                    self.bytes_searched += found.unwrap_or(range.len());
                }
                if let Some(offset) = found {
                    self.last_end = range.start + offset + spelling.len();
                    return Span::new(range.start + offset, self.last_end);
                }
            }
        }
        self.node
    }
}
