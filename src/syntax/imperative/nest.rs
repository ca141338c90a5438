//! One pass from the flat items to a tree, given which headers have closers.

use std::ops::Range;

use super::closers::{Closers, closes_nothing, continues_chain};
use super::indent::Ruler;
use super::items::{Item, Token};
use crate::limits;
use crate::syntax::{Diagnostic, pest_error, quoted};

/// Numbers are indices of leaves, labels and signatures, as in [`Token`].
#[derive(Debug, PartialEq, Eq)]
pub enum Node {
    Leaf(usize),
    Label(usize),
    If {
        arms: Vec<(usize, Vec<Node>)>,
        otherwise: Vec<Node>,
    },
    /// `while`, and with a step `for`.
    Loop {
        test: usize,
        body: Vec<Node>,
        step: Range<usize>,
    },
    FootLoop {
        body: Vec<Node>,
        test: usize,
        repeats_when: bool,
    },
    Function {
        signature: usize,
        items: Range<usize>,
        body: Vec<Node>,
    },
}

pub struct Nested {
    pub nodes: Vec<Node>,
    /// Where indentation decided against the textbook grammar.
    pub warning: Option<Diagnostic>,
}

pub fn nest(items: &[Item], closers: &Closers, ruler: &Ruler) -> Result<Nested, Diagnostic> {
    let mut nester = Nester { items, closers, ruler, at: 0, depth: 0, awaits_else: None, warning: None };
    let nodes = nester.sequence()?;
    match nester.peek() {
        Some(item) => Err(nester.misplaced(item)),
        None => Ok(Nested { nodes, warning: nester.warning }),
    }
}

struct Nester<'a> {
    items: &'a [Item],
    closers: &'a Closers,
    ruler: &'a Ruler<'a>,
    at: usize,
    depth: usize,
    /// The indentation of the nearest enclosing `if` that could still take an `else`, and whether
    /// that `if` has a closer.
    awaits_else: Option<(usize, bool)>,
    warning: Option<Diagnostic>,
}

impl<'a> Nester<'a> {
    fn peek(&self) -> Option<&'a Item> {
        self.items.get(self.at)
    }

    /// The next item, if a statement can start with it.
    fn peek_statement(&self) -> Option<&'a Item> {
        self.peek().filter(|item| {
            !matches!(
                item.token,
                Token::Else | Token::ElseIf(_) | Token::Close(_) | Token::Closer(_) | Token::Foot { .. }
            )
        })
    }

    fn sequence(&mut self) -> Result<Vec<Node>, Diagnostic> {
        let (mut nodes, outer) = (Vec::new(), self.awaits_else);
        while self.peek_statement().is_some() {
            self.statement(&mut nodes)?;
        }
        self.awaits_else = outer;
        Ok(nodes)
    }

    /// One statement, with the labels before it.
    fn statement(&mut self, nodes: &mut Vec<Node>) -> Result<(), Diagnostic> {
        while let Some(&Token::Label(label)) = self.peek().map(|item| &item.token) {
            nodes.push(Node::Label(label));
            self.at += 1;
        }
        let Some(item) = self.peek_statement() else { return Ok(()) };
        let header = self.at;
        if self.depth > limits::NESTING {
            return Err(Diagnostic::too_deep(item.span));
        }
        self.depth += 1;
        self.at += 1;
        match item.token.clone() {
            Token::Statement(leaves) => nodes.extend(leaves.map(Node::Leaf)),
            Token::If(test) => nodes.push(self.conditional(header, test)?),
            Token::While(test) => nodes.push(Node::Loop { test, body: self.whole_body(header)?, step: 0..0 }),
            Token::For { leaves, test } => {
                nodes.extend((leaves.start..test).map(Node::Leaf));
                nodes.push(Node::Loop { test, body: self.whole_body(header)?, step: test + 1..leaves.end });
            }
            Token::Function(signature) if self.depth == 1 => {
                let body = self.whole_body(header)?;
                nodes.push(Node::Function { signature, items: header..self.at, body });
            }
            Token::Open(_) | Token::Begin | Token::Do | Token::Repeat => self.enclosed(header, nodes)?,
            _ => {
                let message =
                    format!("{} cannot start a function or program inside another statement", self.words(item));
                return Err(Diagnostic::error(message).at(item.span));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// What lies between a bracket, `begin`, `do` or `repeat` and its counterpart.
    fn enclosed(&mut self, start: usize, nodes: &mut Vec<Node>) -> Result<(), Diagnostic> {
        let outer = self.awaits_else.take();
        let body = self.sequence()?;
        self.awaits_else = outer;
        let opener = &self.items[start];
        match (&opener.token, self.peek().map(|item| &item.token)) {
            (Token::Open(open), Some(Token::Close(close))) if open == close => nodes.extend(body),
            (Token::Begin, _) if self.closers.get(&start) == Some(&self.at) => nodes.extend(body),
            (Token::Do | Token::Repeat, Some(&Token::Foot { test, repeats_when })) => {
                nodes.push(Node::FootLoop { body, test, repeats_when });
            }
            (_, Some(Token::Else | Token::ElseIf(_))) => return Err(self.misplaced(&self.items[self.at])),
            (token, _) => {
                let counterpart = match token {
                    Token::Open('(') => "`)`",
                    Token::Open(_) => "`}`",
                    Token::Begin => "`end`",
                    Token::Do => "`while` and a test",
                    _ => "`until` and a test",
                };
                let message = format!("this {} is never closed: expected {counterpart}", self.words(opener));
                return Err(Diagnostic::error(message).at(opener.span));
            }
        }
        self.at += 1;
        Ok(())
    }

    fn conditional(&mut self, start: usize, test: usize) -> Result<Node, Diagnostic> {
        let is_closed = self.closers.contains_key(&start);
        let (mut arms, mut otherwise) = (Vec::new(), Vec::new());
        let (mut header, mut test) = (start, test);
        loop {
            let indent = self.ruler.indent(&self.items[header]);
            let outer = self.awaits_else.replace((indent, is_closed));
            arms.push((test, self.body(header, is_closed)?));
            self.awaits_else = outer;
            // A numbered line may hold the `else`.
            let labels =
                self.items[self.at..].iter().take(1).filter(|item| matches!(item.token, Token::Label(_))).count();
            let next =
                self.items.get(self.at + labels).filter(|item| matches!(item.token, Token::Else | Token::ElseIf(_)));
            let Some(word) = next.filter(|word| is_closed || !self.belongs_further_out(word, indent)) else { break };
            header = self.at + labels;
            self.at = header + 1;
            match (&word.token, self.peek().map(|item| &item.token)) {
                (&Token::ElseIf(next), _) => test = next,
                (_, Some(&Token::If(next)))
                    if continues_chain(self.items, self.at) && !self.closers.contains_key(&self.at) =>
                {
                    (header, test) = (self.at, next);
                    self.at += 1;
                }
                _ => {
                    otherwise = self.body(header, is_closed)?;
                    break;
                }
            }
        }
        self.close(start)?;
        // `else { if … }` and `else if …` must compare equal.
        if let [Node::If { arms: more, otherwise: last }] = &mut otherwise[..] {
            arms.append(more);
            otherwise = std::mem::take(last);
        }
        Ok(Node::If { arms, otherwise })
    }

    fn belongs_further_out(&mut self, word: &Item, own_indent: usize) -> bool {
        let Some((outer_indent, outer_is_closed)) = self.awaits_else else { return false };
        let indent = self.ruler.indent(word);
        let is_outer = word.starts_line && indent < own_indent && indent <= outer_indent;
        if is_outer && !outer_is_closed && !word.has_colon {
            self.warn(
                word,
                "this `else` goes with the `if` that it is aligned with; the textbook grammar would take the nearest",
            );
        }
        is_outer
    }

    fn whole_body(&mut self, header: usize) -> Result<Vec<Node>, Diagnostic> {
        let body = self.body(header, self.closers.contains_key(&header))?;
        self.close(header)?;
        Ok(body)
    }

    fn close(&mut self, header: usize) -> Result<(), Diagnostic> {
        match self.closers.get(&header) {
            Some(&closer) if closer == self.at => self.at += 1,
            Some(&closer) => return Err(self.misplaced(&self.items[self.at.min(closer)])),
            None => {}
        }
        Ok(())
    }

    fn body(&mut self, header: usize, is_closed: bool) -> Result<Vec<Node>, Diagnostic> {
        if is_closed {
            return self.sequence();
        }
        let (header, mut nodes) = (&self.items[header], Vec::new());
        let Some(first) = self.peek_statement() else {
            let before_else = self.peek().is_some_and(|item| item.token == Token::Else && header.token != Token::Else);
            let at = self.peek().map_or(self.ruler.text.trim_end().len(), |item| item.span.start as usize);
            let missing = || pest_error::expected(&format!("the body of {}", self.words(header)), self.ruler.text, at);
            return if header.before_semicolon || before_else { Ok(nodes) } else { Err(missing()) };
        };
        if header.before_semicolon {
            return Err(Diagnostic::error(format!(
                "the `;` after {} could be an empty body or a slip",
                self.words(header)
            ))
            .at(header.span)
            .help("remove it, or write `skip` for an empty body"));
        }
        let indent = self.ruler.indent(header);
        let is_bracketed = matches!(first.token, Token::Open('{') | Token::Begin);
        let is_indented = !is_bracketed && self.starts_indented(indent);
        self.statement(&mut nodes)?;
        if !is_indented {
            self.warn_of_false_alignment(first);
            return Ok(nodes);
        }
        while self.peek_statement().is_some_and(|item| !item.starts_line || self.starts_indented(indent)) {
            if !header.has_colon {
                self.warn(header, "the indented lines are read as this body; the textbook grammar would take only the first statement");
            }
            self.statement(&mut nodes)?;
        }
        Ok(nodes)
    }

    /// Whether the next statement starts a line, further in than `indent`.
    fn starts_indented(&self, indent: usize) -> bool {
        let statement = self.items[self.at..].iter().find(|item| !matches!(item.token, Token::Label(_)));
        statement.is_some_and(|item| item.starts_line && self.ruler.indent(item) > indent)
    }

    fn warn_of_false_alignment(&mut self, first: &Item) {
        if let Some(next) = self.peek_statement()
            && next.starts_line
            && !first.starts_line
            && matches!(first.token, Token::Statement(_))
            && self.ruler.column(next) == self.ruler.column(first)
        {
            self.warn(
                next,
                "this is not part of the body above: a body that starts on its header's line is one statement",
            );
        }
    }

    fn warn(&mut self, item: &Item, message: &str) {
        let help = "to say where a body ends, put it in `( )` or `{ }`, or close it with `end`";
        self.warning.get_or_insert_with(|| Diagnostic::warning(message).at(item.span).help(help));
    }

    fn misplaced(&self, item: &Item) -> Diagnostic {
        match item.token {
            Token::Else | Token::ElseIf(_) => Diagnostic::error("this `else` follows no `if`")
                .at(item.span)
                .help("if the `then` part has several statements, put them in `( )` or close the `if` with `end`"),
            Token::Foot { .. } => Diagnostic::error("this test follows no `repeat` or `do`").at(item.span),
            _ => closes_nothing(item, self.ruler.text),
        }
    }

    fn words(&self, item: &Item) -> String {
        quoted(&self.ruler.text[item.span.range()])
    }
}
