//! From the flat items to a tree, given which headers have closers.
//!
//! This is recursive descent, with one question that a grammar cannot answer: where a body ends. A body
//! with a closer runs up to it, and a bracketed one is a single statement. Of the rest, one that starts on
//! a new, indented line takes all the indented lines, and any other takes one statement. Where that
//! departs from the textbook grammar, the reading comes with a warning.

use super::closers::{Closers, closes_nothing};
use super::indent::Ruler;
use super::items::{Bracket, ItemId, Items, ScannedItem, SignatureId, Token, continues_chain, has_bracketed_body};
use crate::ir::structured::{Arm, Construct, LeafId, Leaves};
use crate::ir::{Diagnostic, Span, quoted};
use crate::limits;
use crate::syntax::pest_error;

pub struct FileReading {
    pub nesting: Nesting,
    /// Where indentation decided against the textbook grammar.
    pub warning: Option<Diagnostic>,
}

#[derive(PartialEq, Eq)]
pub struct Nesting {
    pub functions: Vec<NestedFunction>,
    /// The statements outside any function.
    pub outside: Vec<Construct>,
}

#[derive(PartialEq, Eq)]
pub struct NestedFunction {
    pub signature: SignatureId,
    pub header: Span,
    pub extent: Span,
    pub body: Vec<Construct>,
}

pub fn nest(items: &Items, closers: &Closers, ruler: &Ruler) -> Result<FileReading, Diagnostic> {
    let mut nester = Nester {
        items,
        closers,
        ruler,
        next: ItemId::new(0),
        depth: 0,
        outer_if: None,
        functions: Vec::new(),
        warning: None,
    };
    let outside = nester.sequence()?;
    if let Some(item) = nester.peek() {
        return Err(nester.misplaced(item));
    }
    Ok(FileReading { nesting: Nesting { functions: nester.functions, outside }, warning: nester.warning })
}

struct Nester<'a> {
    items: &'a Items,
    closers: &'a Closers,
    ruler: &'a Ruler<'a>,
    next: ItemId,
    depth: usize,
    /// The nearest enclosing `if` that could still take an `else`.
    outer_if: Option<OpenIf>,
    functions: Vec<NestedFunction>,
    warning: Option<Diagnostic>,
}

#[derive(Clone, Copy)]
struct OpenIf {
    indent: usize,
    has_closer: bool,
}

impl<'a> Nester<'a> {
    fn peek(&self) -> Option<&'a ScannedItem> {
        self.items.get(self.next)
    }

    fn peek_token(&self) -> Option<Token> {
        self.peek().map(|item| item.token)
    }

    /// The next item, if a statement can start with it.
    fn peek_statement(&self) -> Option<&'a ScannedItem> {
        if self.peek_token()?.ends_body() { None } else { self.peek() }
    }

    fn sequence(&mut self) -> Result<Vec<Construct>, Diagnostic> {
        let mut constructs = Vec::new();
        while self.peek_statement().is_some() {
            self.statement(&mut constructs)?;
        }
        Ok(constructs)
    }

    /// Reads one statement, with the labels before it.
    ///
    /// Each arm is one call without a `?`, which keeps the frame of this recursive function small in a debug build.
    fn statement(&mut self, constructs: &mut Vec<Construct>) -> Result<(), Diagnostic> {
        while let Some(Token::Label(label)) = self.peek_token() {
            constructs.push(Construct::Label(label));
            self.next += 1;
        }
        let Some(item) = self.peek_statement() else { return Ok(()) };
        if self.depth > limits::NESTING {
            return Err(Diagnostic::too_deep(item.span));
        }
        let header = self.next;
        let levels = if self.brackets_a_body(header) { 0 } else { 1 };
        self.depth += levels;
        self.next += 1;
        let result = match item.token {
            Token::Statement(leaves) => {
                constructs.extend(leaves.iter().map(Construct::Leaf));
                Ok(())
            }
            Token::If(test) => self.conditional(header, test).map(|conditional| constructs.push(conditional)),
            Token::While(test) => self.head_loop(header, test, Leaves::NONE, constructs),
            Token::For { init, test, step } => {
                constructs.extend(init.iter().map(Construct::Leaf));
                self.head_loop(header, test, step, constructs)
            }
            Token::Function(signature) if self.depth == 1 => self.function(header, signature),
            Token::Open(_) | Token::Begin | Token::Do | Token::Repeat => self.enclosed(header, constructs),
            _ => Err(self.nested_function(item)),
        };
        self.depth -= levels;
        result
    }

    fn head_loop(
        &mut self,
        header: ItemId,
        test: LeafId,
        step: Leaves,
        constructs: &mut Vec<Construct>,
    ) -> Result<(), Diagnostic> {
        constructs.push(Construct::plain_loop(test, self.whole_body(header)?, step));
        Ok(())
    }

    fn function(&mut self, at: ItemId, signature: SignatureId) -> Result<(), Diagnostic> {
        let body = self.whole_body(at)?;
        let header = self.items[at].span;
        let extent = header.to(self.items[self.next - 1].span);
        self.functions.push(NestedFunction { signature, header, extent, body });
        Ok(())
    }

    /// Whether the item opens the brackets round a body, which are on one level with the statement that has it.
    fn brackets_a_body(&self, at: ItemId) -> bool {
        if at == 0 || !has_bracketed_body(self.items, at - 1) {
            return false;
        }
        let before = self.items[at - 1].token;
        before.is_header() || matches!(before, Token::Else | Token::ElseIf(_) | Token::Do | Token::Repeat)
    }

    /// What lies between a bracket, `begin`, `do` or `repeat` and its counterpart.
    fn enclosed(&mut self, start: ItemId, constructs: &mut Vec<Construct>) -> Result<(), Diagnostic> {
        // No `else` inside can belong to an `if` outside.
        let outer_if = self.outer_if.take();
        let body = self.sequence()?;
        self.outer_if = outer_if;
        let opener = &self.items[start];
        match (opener.token, self.peek_token()) {
            (Token::Open(open), Some(Token::Close(close))) if open == close => constructs.extend(body),
            (Token::Begin, _) if self.closers.get(&start) == Some(&self.next) => constructs.extend(body),
            (Token::Do | Token::Repeat, Some(Token::Foot { test, repeats_when })) => {
                constructs.push(Construct::FootLoop { body, test, repeats_when });
            }
            (_, Some(Token::Else | Token::ElseIf(_))) => return Err(self.misplaced(&self.items[self.next])),
            _ => return Err(self.never_closed(opener)),
        }
        self.next += 1;
        Ok(())
    }

    /// A chain of `else if`s is read in a loop, so that it may be longer than the limit on nesting.
    fn conditional(&mut self, start: ItemId, first_test: LeafId) -> Result<Construct, Diagnostic> {
        let has_closer = self.closers.contains_key(&start);
        let mut arms = Vec::new();
        let mut otherwise = Vec::new();
        let mut header = start;
        let mut test = first_test;
        loop {
            let own = OpenIf { indent: self.ruler.indent(&self.items[header]), has_closer };
            let outer_if = self.outer_if.replace(own);
            arms.push(Arm { test, body: self.body(header, start)? });
            self.outer_if = outer_if;

            let Some(else_word) = self.take_else(own) else { break };
            self.refuse_loop_else(&self.items[else_word], own)?;
            if let Token::ElseIf(next_test) = self.items[else_word].token {
                header = else_word;
                test = next_test;
            } else if let Some(Token::If(next_test)) = self.peek_token()
                && continues_chain(self.items, self.next)
                && !self.closers.contains_key(&self.next)
            {
                header = self.next;
                test = next_test;
                self.next += 1;
            } else {
                otherwise = self.body(else_word, start)?;
                break;
            }
        }
        self.take_closer(start)?;
        // `else { if … }` and `else if …` must compare equal.
        if let [Construct::If { arms: further_arms, otherwise: last }] = &mut otherwise[..] {
            arms.append(further_arms);
            otherwise = std::mem::take(last);
        }
        Ok(Construct::If { arms, otherwise })
    }

    /// Steps over the `else` or `elif` that comes next, if it belongs to `own`.
    fn take_else(&mut self, own: OpenIf) -> Option<ItemId> {
        // A numbered line may hold the `else`.
        let at = if self.peek_token()?.is_label() { self.next + 1 } else { self.next };
        let word = self.items.get(at)?;
        let is_else = matches!(word.token, Token::Else | Token::ElseIf(_));
        if !is_else || (!own.has_closer && self.belongs_further_out(word, own)) {
            return None;
        }
        self.next = at + 1;
        Some(at)
    }

    /// In Python, an `else:` further in than its `if` belongs to a loop.
    fn refuse_loop_else(&self, word: &ScannedItem, own: OpenIf) -> Result<(), Diagnostic> {
        if word.has_colon && word.starts_line && self.ruler.indent(word) > own.indent {
            return Err(Diagnostic::error("this `else` is not aligned with its `if`, and may belong to a loop")
                .at(word.span)
                .help("align it, or read the file with `--lang python`"));
        }
        Ok(())
    }

    fn belongs_further_out(&mut self, else_word: &ScannedItem, own: OpenIf) -> bool {
        let Some(outer) = self.outer_if else { return false };
        let indent = self.ruler.indent(else_word);
        let is_aligned_with_outer = else_word.starts_line && indent < own.indent && indent <= outer.indent;
        if is_aligned_with_outer && !outer.has_closer && !else_word.has_colon {
            self.warn(
                else_word,
                "this `else` goes with the `if` that it is aligned with; the textbook grammar would take the nearest",
            );
        }
        is_aligned_with_outer
    }

    fn whole_body(&mut self, header: ItemId) -> Result<Vec<Construct>, Diagnostic> {
        let body = self.body(header, header)?;
        self.take_closer(header)?;
        Ok(body)
    }

    fn take_closer(&mut self, header: ItemId) -> Result<(), Diagnostic> {
        match self.closers.get(&header) {
            Some(&closer) if closer == self.next => self.next += 1,
            Some(&closer) => return Err(self.misplaced(&self.items[self.next.min(closer)])),
            None => {}
        }
        Ok(())
    }

    /// Reads the body after `header`. The statement begins at `start`, which for an `else` is its first `if`.
    fn body(&mut self, header: ItemId, start: ItemId) -> Result<Vec<Construct>, Diagnostic> {
        if self.closers.contains_key(&start) {
            return self.sequence();
        }
        let header = &self.items[header];
        let mut body = Vec::new();
        let Some(first) = self.peek_statement() else {
            self.refuse_missing_body(header)?;
            return Ok(body);
        };
        if header.before_semicolon {
            return Err(self.semicolon_before_body(header));
        }
        let indent = self.ruler.indent(header);
        let is_bracketed = matches!(first.token, Token::Open(Bracket::Curly) | Token::Begin);
        let is_indented = !is_bracketed && self.next_is_indented(indent);
        self.statement(&mut body)?;
        // As in Python, a body that starts after a colon takes the rest of its line.
        while header.has_colon
            && !first.starts_line
            && !is_bracketed
            && self.peek_statement().is_some_and(|item| !item.starts_line)
        {
            self.statement(&mut body)?;
        }
        if !is_indented {
            self.warn_of_false_alignment(first);
            return Ok(body);
        }
        while self.peek_statement().is_some_and(|item| !item.starts_line || self.next_is_indented(indent))
            && !self.next_is_aligned_label(indent)
        {
            if !header.has_colon {
                self.warn(
                    header,
                    "the indented lines are read as this body; the textbook grammar would take only the first statement",
                );
            }
            self.statement(&mut body)?;
        }
        Ok(body)
    }

    /// A body may be empty where the author says so: `while c;` at the end of a block, or `if c then else …`.
    fn refuse_missing_body(&self, header: &ScannedItem) -> Result<(), Diagnostic> {
        let is_before_else = self.peek_token() == Some(Token::Else) && header.token != Token::Else;
        if header.before_semicolon || is_before_else {
            return Ok(());
        }
        let at = self.peek().map_or(self.ruler.text.trim_end().len(), |item| item.span.start());
        Err(pest_error::expected(&format!("the body of {}", self.quote(header)), self.ruler.text, at))
    }

    /// Whether the next statement starts a line, further in than `indent`.
    fn next_is_indented(&self, indent: usize) -> bool {
        let statement = self.items[self.next..].iter().find(|item| !item.token.is_label());
        statement.is_some_and(|item| item.starts_line && self.ruler.indent(item) > indent)
    }

    /// A name on a line of its own, just under a header, ends that header's body. One that is further out
    /// is only set off, as is the custom in C.
    fn next_is_aligned_label(&self, indent: usize) -> bool {
        let (Some(label), Some(next)) = (self.peek(), self.items.get(self.next + 1)) else { return false };
        let is_name = label.token.is_label() && self.ruler.text[label.span.range()].contains(char::is_alphabetic);
        is_name
            && self.ruler.text[label.span.end()..next.span.start()].contains('\n')
            && self.ruler.indent(label) == indent
    }

    fn warn_of_false_alignment(&mut self, first: &ScannedItem) {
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

    fn warn(&mut self, item: &ScannedItem, message: &str) {
        let help = "to say where a body ends, put it in `( )` or `{ }`, or close it with `end`";
        self.warning.get_or_insert_with(|| Diagnostic::warning(message).at(item.span).help(help));
    }

    fn nested_function(&self, header: &ScannedItem) -> Diagnostic {
        let message = format!("{} cannot start a function or program inside another statement", self.quote(header));
        Diagnostic::error(message).at(header.span)
    }

    fn semicolon_before_body(&self, header: &ScannedItem) -> Diagnostic {
        if matches!(header.token, Token::Function(_)) {
            return Diagnostic::error("liveviz does not read Pascal's procedures and functions, or prototypes")
                .at(header.span)
                .help("give it the `begin … end` of one routine alone, with `--live-out` for the results");
        }
        let message = format!("the `;` after {} could be an empty body or a slip", self.quote(header));
        Diagnostic::error(message).at(header.span).help("remove it, or write `skip` for an empty body")
    }

    fn never_closed(&self, opener: &ScannedItem) -> Diagnostic {
        let counterpart = match opener.token {
            Token::Open(Bracket::Round) => "`)`",
            Token::Open(Bracket::Curly) => "`}`",
            Token::Begin => "`end`",
            Token::Do => "`while` and a test",
            _ => "`until` and a test",
        };
        Diagnostic::error(format!("this {} is never closed: expected {counterpart}", self.quote(opener)))
            .at(opener.span)
    }

    fn misplaced(&self, item: &ScannedItem) -> Diagnostic {
        match item.token {
            Token::Else | Token::ElseIf(_) => Diagnostic::error("this `else` follows no `if`")
                .at(item.span)
                .help("if the `then` part has several statements, put them in `( )` or close the `if` with `end`"),
            Token::Foot { .. } => Diagnostic::error("this test follows no `repeat` or `do`").at(item.span),
            _ => closes_nothing(item, self.ruler.text),
        }
    }

    fn quote(&self, item: &ScannedItem) -> String {
        quoted(&self.ruler.text[item.span.range()])
    }
}
