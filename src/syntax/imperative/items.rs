//! The text as a flat list of statements, headers, brackets and closers.

use std::ops::Range;

use pest::Parser;
use rustc_hash::FxHashSet;

use super::grammar::{self, Grammar, Pair, Rule};
use super::leaf::{Leaf, Reader};
use crate::syntax::listing::Label;
use crate::syntax::{Diagnostic, Kind, Names, Session, Span, Statement, VarId, Vars, pest_error, quoted};

#[derive(Clone, Debug)]
pub struct Item {
    pub token: Token,
    pub span: Span,
    /// Nothing but labels stands before it on its line.
    pub starts_line: bool,
    /// The start of the first item on its line, and of the first that is no label.
    pub line_head: (u32, u32),
    pub before_semicolon: bool,
    /// A header that ends in `:`, as in Python, where indentation is the rule.
    pub has_colon: bool,
}

/// A `usize` is an index into [`Items::leaves`] unless said otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Empty for a declaration.
    Statement(Range<usize>),
    /// Index into [`Items::labels`].
    Label(usize),
    If(usize),
    ElseIf(usize),
    Else,
    Then,
    While(usize),
    /// The leaves before `test` are the initialisation, those after it the step.
    For {
        leaves: Range<usize>,
        test: usize,
    },
    Do,
    Repeat,
    /// The test at the foot of `repeat` or `do`, and the outcome that goes round again.
    Foot {
        test: usize,
        repeats_when: bool,
    },
    Open(char),
    Close(char),
    Begin,
    Closer(Closes),
    /// Index into [`Items::signatures`].
    Function(usize),
    Program,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closes {
    Anything,
    Loop,
    If,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: String,
    pub parameters: Vars,
    /// Just `name(a, b) {`, which a misspelt keyword also looks like.
    pub is_bare: bool,
}

#[derive(Debug, Default)]
pub struct Items {
    pub list: Vec<Item>,
    pub leaves: Vec<Leaf>,
    pub labels: Vec<Label>,
    pub signatures: Vec<Signature>,
    /// Parameters and declared names.
    pub declared: Vec<VarId>,
    /// Each with where it is declared, in source order.
    pub arrays: Vec<(u32, VarId)>,
    /// The names declared in each bracket that is open.
    scopes: Vec<FxHashSet<VarId>>,
}

/// `code` is the program with its comments blanked.
pub fn scan(code: &str, session: &mut Session) -> Result<Items, Diagnostic> {
    let mut items = Items { scopes: vec![FxHashSet::default()], ..Items::default() };
    let (mut at, mut line_head, mut starts_line) = (0, (0, 0), true);
    loop {
        let gap = &code[at..code.len() - code[at..].trim_start_matches([' ', '\t', '\n', ';']).len()];
        at += gap.len();
        let (new_line, semicolon) = (gap.contains('\n') || items.list.is_empty(), gap.contains(';'));
        if let Some(last) = items.list.last_mut() {
            last.before_semicolon = semicolon;
        }
        session.count_blocks(items.leaves.len())?;
        if at == code.len() {
            return Ok(items);
        }
        let names = &mut session.names;
        let last = items.list.last().map(|item| item.token.clone());
        starts_line = new_line || (starts_line && matches!(last, Some(Token::Label(_))));
        if starts_line {
            line_head = (if new_line { at as u32 } else { line_head.0 }, at as u32);
        }
        let unseparated = matches!(last, Some(Token::Statement(_))) && !new_line && !semicolon;
        let missing_separator = || pest_error::expected("an operator, `;` or a new line", code, at);
        let pair = match parse_item(code, at, names) {
            Err(_) if unseparated => return Err(missing_separator()),
            result => result?,
        };
        let mut reader = Reader { names, offset: at };
        let (span, has_colon) = (reader.span(&pair), pair.as_str().ends_with(':'));
        let token = items.token(pair, &mut reader)?;
        let may_follow = matches!(
            token,
            Token::Else | Token::ElseIf(_) | Token::Close(_) | Token::Closer(_) | Token::Foot { .. } | Token::While(_)
        );
        if unseparated && !may_follow {
            return Err(missing_separator());
        }
        items.list.push(Item { token, span, starts_line, line_head, before_semicolon: false, has_colon });
        at = span.end as usize;
    }
}

fn parse_item<'t>(code: &'t str, at: usize, names: &Names) -> Result<Pair<'t>, Diagnostic> {
    let parse = |end: usize| match Grammar::parse(Rule::item, &code[at..end]) {
        Ok(mut pairs) => Ok(pairs.next().expect("an item is one pair")),
        Err(error) => Err(grammar::explain(&error, code, at)),
    };
    let pair = parse(code.len())?;
    let is_unknown = |word: &str, among: &[&str]| {
        among.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)) && names.find(word).is_none()
    };
    let names_in = || pair.clone().into_inner().flatten().filter(|part| part.as_rule() == Rule::name);
    match pair.as_rule() {
        // In `return end`, the word is a variable only if the program has used it as one.
        Rule::leave => {
            let closers = ["else", "elif", "end", "fi", "od", "done", "endif", "endwhile", "until"];
            let value = pair.clone().into_inner().next().map(|value| at + value.as_span().start());
            match value.filter(|&start| is_unknown(&code[pest_error::token_at(code, start).range()], &closers)) {
                Some(start) => parse(start),
                None => Ok(pair),
            }
        }
        // `while x > do` has lost an operand, while `while x > do do` has a variable called `do`.
        Rule::if_header | Rule::elif_header | Rule::while_header => {
            let end = pair.as_span().end();
            let next = code.len() - code[at + end..].trim_start().len();
            let goes_on =
                ["do", "then", "{"].contains(&&*code[pest_error::token_at(code, next).range()].to_lowercase());
            match names_in().find(|name| name.as_span().end() == end && is_unknown(name.as_str(), &["do", "then"])) {
                Some(word) if !goes_on => Err(pest_error::expected("an expression", code, at + word.as_span().start())),
                _ => Ok(pair),
            }
        }
        _ => Ok(pair),
    }
}

impl Items {
    fn token(&mut self, pair: Pair, reader: &mut Reader) -> Result<Token, Diagnostic> {
        let first_part = pair.clone().into_inner().next();
        let mut test = || self.add_leaf(first_part.clone().expect("a header has a test"), reader);
        let token = match pair.as_rule() {
            Rule::if_header => Token::If(test()?),
            Rule::elif_header => Token::ElseIf(test()?),
            Rule::while_header => Token::While(test()?),
            Rule::until => Token::Foot { test: test()?, repeats_when: false },
            Rule::for_header => self.for_header(pair, reader)?,
            Rule::function => self.function(pair, reader),
            Rule::label => {
                self.labels.push(*reader.label(&first_part.expect("a label has a name")));
                Token::Label(self.labels.len() - 1)
            }
            Rule::program => Token::Program,
            Rule::then => Token::Then,
            Rule::else_word => Token::Else,
            Rule::do_word => Token::Do,
            Rule::repeat => Token::Repeat,
            Rule::begin => Token::Begin,
            Rule::end => Token::Closer(Closes::Anything),
            Rule::loop_closer => Token::Closer(Closes::Loop),
            Rule::if_closer => Token::Closer(Closes::If),
            Rule::open_paren => Token::Open('('),
            Rule::open_brace => Token::Open('{'),
            Rule::close_paren => Token::Close('('),
            Rule::close_brace => Token::Close('{'),
            _ => {
                let first = self.leaves.len();
                self.add_statement(pair, reader)?;
                Token::Statement(first..self.leaves.len())
            }
        };
        match token {
            Token::Function(_) => self.scopes = vec![FxHashSet::default()],
            Token::Open('{') | Token::Begin => self.scopes.push(FxHashSet::default()),
            Token::Close('{') | Token::Closer(Closes::Anything) if self.scopes.len() > 1 => drop(self.scopes.pop()),
            _ => {}
        }
        Ok(token)
    }

    fn add_leaf(&mut self, pair: Pair, reader: &mut Reader) -> Result<usize, Diagnostic> {
        self.leaves.push(reader.leaf(pair)?);
        Ok(self.leaves.len() - 1)
    }

    fn add_statement(&mut self, pair: Pair, reader: &mut Reader) -> Result<(), Diagnostic> {
        if pair.as_rule() != Rule::declaration {
            return self.add_leaf(pair, reader).map(drop);
        }
        for declarator in pair.clone().into_inner() {
            self.declare(declarator, reader)?;
        }
        self.leaves.extend(reader.initialisers(pair)?);
        Ok(())
    }

    fn declare(&mut self, declarator: Pair, reader: &mut Reader) -> Result<(), Diagnostic> {
        let mut parts = declarator.into_inner();
        let name = parts.next().expect("a declarator starts with its name");
        let id = reader.names.intern(name.as_str());
        let (innermost, outer) = self.scopes.split_last_mut().expect("the file is a scope");
        if outer.iter().rev().take(crate::limits::NESTING).any(|scope| scope.contains(&id)) {
            return Err(Diagnostic::error(format!(
                "this {} hides another variable of the same name",
                quoted(name.as_str())
            ))
            .at(reader.span(&name))
            .help("rename one of them, so that the live sets can tell them apart"));
        }
        innermost.insert(id);
        self.declared.push(id);
        if parts.any(|part| part.as_rule() == Rule::array_size) {
            self.arrays.push((reader.span(&name).start, id));
        }
        Ok(())
    }

    fn for_header(&mut self, header: Pair, reader: &mut Reader) -> Result<Token, Diagnostic> {
        let (first, span) = (self.leaves.len(), reader.span(&header));
        let (mut test, mut semicolons) = (None, 0);
        self.scopes.push(FxHashSet::default());
        for part in header.into_inner() {
            match part.as_rule() {
                Rule::for_part => part.into_inner().try_for_each(|step| self.add_statement(step, reader))?,
                Rule::expr | Rule::labelled_test => test = Some(self.add_leaf(part, reader)?),
                Rule::semicolon => semicolons += 1,
                _ => {}
            }
            if semicolons == 2 && test.is_none() {
                test = Some(self.leaves.len());
                let statement = Statement { text: "true".into(), span, kind: Kind::Test, ..Statement::default() };
                self.leaves.push(Leaf { statement, ..Leaf::default() });
            }
        }
        self.scopes.pop();
        Ok(Token::For { leaves: first..self.leaves.len(), test: test.expect("the header has two semicolons") })
    }

    fn function(&mut self, header: Pair, reader: &mut Reader) -> Token {
        let of_rule = |rule: Rule| header.clone().into_inner().filter(move |part| part.as_rule() == rule);
        let name = of_rule(Rule::name).next().expect("a function has a name");
        let parameters = reader.names.intern_all(of_rule(Rule::parameter).map(|part| part.as_str()));
        self.declared.extend_from_slice(&parameters);
        self.signatures.push(Signature {
            name: name.as_str().to_owned(),
            parameters,
            is_bare: name.as_span().start() == 0,
        });
        Token::Function(self.signatures.len() - 1)
    }
}
