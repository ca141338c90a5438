//! A file as tree-sitter sees it.
//!
//! tree-sitter never refuses: it marks what it did not understand and goes on. On some inputs that takes
//! quadratic time, so its work is counted, in steps and in pieces of text fetched, and cut off.

use std::cell::Cell;
use std::ops::ControlFlow;

use tree_sitter::{Node, ParseOptions, ParseState, Parser, Tree};

use super::language::RealLanguage;
use super::misleading;
use super::nodes::{Children, NodeVisit, parts, walk};
use crate::ir::{Diagnostic, Span, quoted};
use crate::limits;
use crate::syntax::pest_error::token_at;

pub struct Parsed<'t> {
    pub language: RealLanguage,
    /// The text with its comments blanked, byte for byte.
    pub code: String,
    pub text: &'t str,
    tree: Tree,
    /// The syntax errors, in source order.
    errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnError {
    GoOn,
    /// The caller only wants to know whether the text is in this language.
    GiveUp,
}

impl<'t> Parsed<'t> {
    pub fn new(text: &'t str, language: RealLanguage, on_error: OnError) -> Result<Self, Diagnostic> {
        if text.len() > limits::LANGUAGE_BYTES {
            let what = format!("MB of {}", language.name());
            return Err(Diagnostic::over_limit(limits::LANGUAGE_BYTES >> 20, &what).help("split it up"));
        }
        let shown = if language == RealLanguage::C { misleading::for_the_c_parser(text) } else { text.into() };
        let Some(tree) = parse_within_limits(&shown, language, on_error) else {
            let message = format!("the input is over the limit of what can be parsed as {}", language.name());
            return Err(Diagnostic::error(message).help("if it is in another language, choose that with `--lang`"));
        };
        let mut check =
            TreeCheck { text, language, code: text.into(), open_brackets: 0, errors: Vec::new(), too_deep: None };
        walk(tree.root_node(), |visit| check.visit(visit));
        if let Some(span) = check.too_deep {
            return Err(Diagnostic::too_deep(span));
        }
        check.errors.sort_by_key(start_of);
        let code = String::from_utf8(check.code).expect("only whole characters are blanked");
        Ok(Self { language, code, text, errors: check.errors, tree })
    }

    pub fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The first syntax error in `node`.
    pub fn error_in(&self, node: Node) -> Option<Diagnostic> {
        let first = self.errors.partition_point(|error| start_of(error) < node.start_byte());
        // What is missing at the end of a node has its place just after it.
        let end = node.end_byte() + usize::from(node.has_error());
        match self.errors.get(first) {
            Some(error) if start_of(error) < end => Some(error.clone()),
            _ if node.has_error() => Some(not_understood(self.language, self.text, node.start_byte())),
            _ => None,
        }
    }

    /// The place of a node, without white space at its ends.
    pub fn span(&self, node: Node) -> Span {
        Span::of(self.text_of(node), &self.code)
    }

    pub fn text_of(&self, node: Node) -> &str {
        self.code[node.byte_range()].trim()
    }
}

fn parse_within_limits(text: &str, language: RealLanguage, on_error: OnError) -> Option<Tree> {
    let grammar = match language {
        RealLanguage::C => tree_sitter_c::LANGUAGE,
        RealLanguage::Java => tree_sitter_java::LANGUAGE,
        RealLanguage::Python => tree_sitter_python::LANGUAGE,
    };
    let mut parser = Parser::new();
    parser.set_language(&grammar.into()).expect("the grammars fit this tree-sitter");
    let effort_left = Cell::new(limits::PARSER_EFFORT + text.len() / limits::PARSER_BYTES_PER_EFFORT);
    let spend = |effort: usize| effort_left.set(effort_left.get().saturating_sub(effort));

    let mut fetch = |offset: usize, _| -> &[u8] {
        spend(1);
        if effort_left.get() == 0 || offset >= text.len() {
            return &[];
        }
        &text.as_bytes()[offset..text.ceil_char_boundary(offset + limits::PARSER_PIECE_BYTES)]
    };
    // It is called every hundred steps. Those that look for a way past an error are far slower than the rest.
    let mut progress = |state: &ParseState| {
        spend(if state.has_error() { limits::RECOVERY_EFFORT } else { 1 });
        let gives_up = state.has_error() && on_error == OnError::GiveUp;
        if gives_up || effort_left.get() == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let tree = parser.parse_with_options(&mut fetch, None, Some(ParseOptions::new().progress_callback(&mut progress)));
    if effort_left.get() > 0 { tree } else { None }
}

/// One pass over the tree, for comments, errors and depth.
struct TreeCheck<'t> {
    text: &'t str,
    language: RealLanguage,
    code: Vec<u8>,
    open_brackets: usize,
    errors: Vec<Diagnostic>,
    too_deep: Option<Span>,
}

impl TreeCheck<'_> {
    fn visit(&mut self, NodeVisit { node, .. }: NodeVisit) -> Children {
        let at = node.start_byte();
        if node.is_missing() {
            let what = if node.is_named() { "an operand or a name".to_owned() } else { quoted(node.kind()) };
            let message = format!("this is not understood as {}: {what} is missing", self.language.name());
            self.errors.push(Diagnostic::error(message).at(Span::new(at, at)));
        } else if node.is_error() {
            self.errors.push(not_understood(self.language, self.text, at));
        }
        match node.kind() {
            "comment" | "line_comment" | "block_comment" | "line_continuation" => {
                self.code[node.byte_range()].fill(b' ');
            }
            "(" | "[" | "{" => self.open_brackets += 1,
            ")" | "]" | "}" => self.open_brackets = self.open_brackets.saturating_sub(1),
            "module" | "block" if self.language == RealLanguage::Python => self.check_indentation(node),
            _ => {}
        }
        // A backslash joins two lines, even inside a string.
        if node.child_count() == 0 && self.text[node.byte_range()].contains("\\\n") {
            for (offset, _) in self.text[node.byte_range()].match_indices("\\\n") {
                self.code[at + offset..][..2].fill(b' ');
            }
        }
        if self.open_brackets > limits::NESTING {
            self.too_deep.get_or_insert(Span::new(at, node.end_byte()));
        }
        if self.too_deep.is_some() { Children::Skip } else { Children::Visit }
    }

    /// tree-sitter lets a line be indented at will, and would take it for a part of the wrong body.
    fn check_indentation(&mut self, block: Node) {
        let statements = parts(block);
        if statements.is_empty() && block.kind() == "block" {
            let before = self.text[..block.start_byte()].trim_end();
            let at = before.floor_char_boundary(before.len().saturating_sub(1));
            self.errors.push(Diagnostic::error("expected an indented body after this").at(Span::new(at, before.len())));
        }
        let mut first_margin = None;
        for (position, statement) in statements.iter().enumerate() {
            let start = statement.start_byte();
            let before = self.text[..start].trim_end_matches([' ', '\t']);
            let starts_line = before.is_empty() || before.ends_with('\n');
            if before.ends_with("\\\n") || (!starts_line && position > 0) {
                continue;
            }
            // A body that starts on its header's line has no margin, and so no further line.
            let margin = if starts_line { Some(&self.text[before.len()..start]) } else { None };
            if *first_margin.get_or_insert(margin) != margin {
                let error = Diagnostic::error("this line is not indented like the one that starts its block");
                self.errors.push(error.at(token_at(self.text, start)).help("indent with spaces only"));
                return;
            }
        }
    }
}

fn not_understood(language: RealLanguage, text: &str, at: usize) -> Diagnostic {
    let line = text[at..].lines().next().unwrap_or("").trim_end();
    Diagnostic::error(format!("{} is not understood as {}", quoted(line), language.name())).at(token_at(text, at))
}

pub fn start_of(error: &Diagnostic) -> usize {
    error.span.map_or(0, Span::start)
}
