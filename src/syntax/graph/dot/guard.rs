//! Refuses DOT that would take the parser far more stack or memory than its length suggests.
//!
//! The parser recurses into subgraphs. It also joins the two sides of an arrow with every possible edge,
//! so `{a b c} -> {d e f}` and `a, b, c -> d, e, f` are nine edges each, and it copies shared attributes
//! into every node and edge. One pass over Graphviz's own tokens counts all three beforehand. A name that
//! stands twice in a group counts twice, which errs on the safe side.

use graphviz_pure_parser::{Lexer, Token, TokenKind};
use rustc_hash::FxHashMap;

use crate::ir::{Diagnostic, Span};
use crate::limits;

/// The counts for the inside of one pair of braces.
#[derive(Default)]
struct Scope {
    /// A subgraph that is opened again still has its earlier nodes.
    name: Option<String>,
    nodes: usize,
    /// The number of nodes before the last arrow. `heads` counts those after it so far.
    tails: usize,
    heads: usize,
    /// The number of edges that the statement has made so far.
    edges: usize,
    statement_nodes: usize,
}

#[derive(Default)]
struct Counter {
    scope: Scope,
    outer_scopes: Vec<Scope>,
    named_subgraphs: FxHashMap<String, usize>,
    /// The name after the last `subgraph`, until its brace comes.
    announced: Option<String>,
    /// The longest `node […]` and `edge […]` so far.
    node_default_bytes: usize,
    edge_default_bytes: usize,
    group_edges: usize,
    shared_bytes: usize,
}

pub fn refuse_runaway(text: &str) -> Result<(), Diagnostic> {
    let mut lexer = Lexer::new(text);
    let mut counter = Counter::default();
    let mut previous = TokenKind::Semi;
    // What is no DOT at all is left for the parser to explain.
    while let Ok(token) = lexer.next_token() {
        match &token.kind {
            TokenKind::Eof => break,
            TokenKind::LBracket => counter.attributes(&previous, attribute_bytes(&mut lexer)),
            kind => counter.token(kind, &previous),
        }
        if let Some(refusal) = counter.refusal() {
            return Err(refusal.at(place(&token, text)));
        }
        previous = token.kind;
    }
    Ok(())
}

/// Reads up to the closing bracket.
fn attribute_bytes(lexer: &mut Lexer) -> usize {
    let mut bytes = 0;
    while let Ok(token) = lexer.next_token() {
        if matches!(token.kind, TokenKind::RBracket | TokenKind::Eof) {
            break;
        }
        bytes += text_of(&token.kind).map_or(0, str::len);
    }
    bytes
}

fn text_of(token: &TokenKind) -> Option<&str> {
    match token {
        TokenKind::Ident(text) | TokenKind::Quoted(text) | TokenKind::Html(text) => Some(text),
        _ => None,
    }
}

impl Counter {
    fn token(&mut self, token: &TokenKind, previous: &TokenKind) {
        let goes_on = matches!(previous, TokenKind::Arrow | TokenKind::DashDash | TokenKind::Comma);
        match (token, text_of(token)) {
            (_, Some(name)) if *previous == TokenKind::Subgraph => self.announced = Some(name.to_owned()),
            // A port, the second half of a string, or a value.
            (_, Some(_)) if matches!(previous, TokenKind::Colon | TokenKind::Plus | TokenKind::Equals) => {}
            (_, Some(_)) => {
                if !goes_on {
                    self.start_statement();
                }
                self.shared_bytes += self.node_default_bytes;
                self.add_nodes(1);
            }
            (TokenKind::Arrow | TokenKind::DashDash, _) => self.scope.tails = std::mem::take(&mut self.scope.heads),
            (TokenKind::Subgraph, _) if !goes_on => self.start_statement(),
            (TokenKind::LBrace, _) => {
                if !goes_on && *previous != TokenKind::Subgraph && self.announced.is_none() {
                    self.start_statement();
                }
                let inner = Scope { name: self.announced.take(), ..Scope::default() };
                self.outer_scopes.push(std::mem::replace(&mut self.scope, inner));
            }
            (TokenKind::RBrace, _) => self.close_scope(),
            _ => {}
        }
    }

    fn start_statement(&mut self) {
        self.scope = Scope { name: self.scope.name.take(), nodes: self.scope.nodes, ..Scope::default() };
    }

    fn close_scope(&mut self) {
        let inner = std::mem::replace(&mut self.scope, self.outer_scopes.pop().unwrap_or_default());
        let mut nodes = inner.nodes;
        if let Some(name) = inner.name {
            let known = self.named_subgraphs.entry(name).or_default();
            *known = known.saturating_add(nodes);
            nodes = *known;
        }
        self.add_nodes(nodes);
    }

    /// Adds nodes to the side of an arrow that is being read.
    fn add_nodes(&mut self, nodes: usize) {
        let scope = &mut self.scope;
        let edges = scope.tails.saturating_mul(nodes);
        scope.nodes = scope.nodes.saturating_add(nodes);
        scope.heads = scope.heads.saturating_add(nodes);
        scope.statement_nodes = scope.statement_nodes.saturating_add(nodes);
        scope.edges = scope.edges.saturating_add(edges);
        // An arrow with one node on a side has no more edges than it has names.
        if scope.tails > 1 && scope.heads > 1 {
            self.group_edges = self.group_edges.saturating_add(edges);
        }
        self.shared_bytes = self.shared_bytes.saturating_add(edges.saturating_mul(self.edge_default_bytes));
    }

    fn attributes(&mut self, previous: &TokenKind, bytes: usize) {
        match previous {
            TokenKind::Node => self.node_default_bytes = self.node_default_bytes.max(bytes),
            TokenKind::Edge => self.edge_default_bytes = self.edge_default_bytes.max(bytes),
            TokenKind::Graph => {}
            _ => {
                let sharers = if self.scope.edges > 0 { self.scope.edges } else { self.scope.statement_nodes };
                self.shared_bytes = self.shared_bytes.saturating_add(sharers.saturating_sub(1).saturating_mul(bytes));
            }
        }
    }

    fn refusal(&self) -> Option<Diagnostic> {
        let through_one_node = "send the edges through one empty node";
        let Scope { tails, heads, .. } = self.scope;
        if self.outer_scopes.len() > limits::NESTING {
            Some(Diagnostic::too_deep(Span::default()))
        } else if tails > 1 && heads > 1 && tails.saturating_mul(heads) > limits::DOT_EDGE_PRODUCT {
            Some(Diagnostic::over_limit(limits::DOT_EDGE_PRODUCT, "edges between two groups").help(through_one_node))
        } else if self.group_edges > limits::DOT_GROUP_EDGES {
            Some(Diagnostic::over_limit(limits::DOT_GROUP_EDGES, "edges between groups in all").help(through_one_node))
        } else if self.shared_bytes > limits::DOT_SHARED_BYTES {
            let what = "MB of attributes, counted for each node or edge that shares them";
            Some(Diagnostic::over_limit(limits::DOT_SHARED_BYTES >> 20, what).help("shorten the shared attributes"))
        } else {
            None
        }
    }
}

fn place(token: &Token, text: &str) -> Span {
    let line = text.split('\n').nth(token.line.saturating_sub(1)).unwrap_or(text);
    let column = line.char_indices().nth(token.col.saturating_sub(1)).map_or(0, |(offset, _)| offset);
    let start = Span::of(line, text).start() + column;
    Span::new(start, text.ceil_char_boundary(start + 1))
}
