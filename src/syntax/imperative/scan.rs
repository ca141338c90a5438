//! Cuts a program into items.
//!
//! pest is called once for each item. So memory stays flat, and nothing backtracks over a body.

use rustc_hash::FxHashSet;

use super::grammar::{self, Pair, Rule, first_part, has_part, parts};
use super::items::{ArrayDeclaration, Bracket, Closes, ScannedFile, ScannedItem, Signature, Token};
use super::leaf::LeafReader;
use super::{counting, foreign};
use crate::ir::structured::{Leaf, LeafId, Leaves};
use crate::ir::{Diagnostic, ExprKind, JumpsWhen, Line, Names, Span, Statement, TreeBuilder, VarId, quoted};
use crate::limits;
use crate::syntax::context::Context;
use crate::syntax::pest_error;

/// `code` is the program with its comments blanked.
pub fn scan(code: &str, context: &mut Context) -> Result<ScannedFile, Diagnostic> {
    let mut scanner = Scanner { code, file: ScannedFile::default(), scopes: vec![FxHashSet::default()] };
    let mut at = 0;
    loop {
        let rest = code[at..].trim_start_matches([' ', '\t', '\n', ';']);
        let gap = &code[at..code.len() - rest.len()];
        if let Some(previous) = scanner.file.items.last_mut() {
            previous.before_semicolon = gap.contains(';');
        }
        context.check_block_count(scanner.file.leaves.len())?;
        if rest.is_empty() {
            return Ok(scanner.file);
        }
        let item = scanner.item(at + gap.len(), gap, &mut context.names)?;
        scanner.file.items.push(item);
        at = item.span.end();
    }
}

struct Scanner<'t> {
    code: &'t str,
    file: ScannedFile,
    /// The names declared in each bracket that is open.
    scopes: Vec<FxHashSet<VarId>>,
}

impl Scanner<'_> {
    /// The item that starts at `at`, after the white space and semicolons in `gap`.
    fn item(&mut self, at: usize, gap: &str, names: &mut Names) -> Result<ScannedItem, Diagnostic> {
        let code = self.code;
        let on_same_line = if gap.contains('\n') { None } else { self.file.items.last().copied() };
        let (starts_line, line_labels) = match on_same_line {
            None => (true, Span::new(at, at)),
            Some(label) if label.starts_line && label.token.is_label() => {
                (true, Span::new(label.line_labels.start(), at))
            }
            Some(previous) => (false, previous.line_labels),
        };

        let (lacks_separator, statement_start) = match on_same_line {
            Some(previous) if awaits_separator(&previous, code) => (true, previous.span.start()),
            _ => (false, at),
        };
        let explained = |error: Diagnostic| foreign::explain(error, code, statement_start);
        let missing_separator = || explained(pest_error::expected("an operator, `;` or a new line", code, at));
        let pair = match parse_item(code, at, names) {
            Err(_) if lacks_separator => return Err(missing_separator()),
            parsed => parsed.map_err(explained)?,
        };
        let mut reader = LeafReader::new(code, names);
        let span = reader.span(&pair);
        let has_colon = pair.as_str().ends_with(':');
        let token = self.token(pair, &mut reader)?;
        // The `while` may be the foot of a `do`.
        if lacks_separator && !token.ends_body() && !matches!(token, Token::While(_)) {
            return Err(missing_separator());
        }
        self.follow_scopes(token);
        Ok(ScannedItem { token, span, starts_line, line_labels, before_semicolon: false, has_colon })
    }

    fn token(&mut self, pair: Pair, reader: &mut LeafReader) -> Result<Token, Diagnostic> {
        Ok(match pair.as_rule() {
            Rule::if_header => Token::If(self.add_leaf(first_part(&pair), reader)?),
            Rule::elif_header => Token::ElseIf(self.add_leaf(first_part(&pair), reader)?),
            Rule::while_header => Token::While(self.add_leaf(first_part(&pair), reader)?),
            Rule::until => Token::Foot { test: self.add_leaf(first_part(&pair), reader)?, repeats_when: false },
            Rule::for_header => self.for_header(&pair, reader)?,
            Rule::counting_header => self.counting_header(&pair, reader)?,
            Rule::function => self.function(&pair, reader),
            Rule::label => Token::Label(self.file.labels.push(reader.label(&first_part(&pair)))),
            Rule::program => Token::Program,
            Rule::then => Token::Then,
            Rule::else_word => Token::Else,
            Rule::do_word => Token::Do,
            Rule::repeat => Token::Repeat,
            Rule::begin => Token::Begin,
            Rule::end => Token::Closer(Closes::Anything),
            Rule::loop_closer => Token::Closer(Closes::Loop),
            Rule::if_closer => Token::Closer(Closes::If),
            Rule::open_paren => Token::Open(Bracket::Round),
            Rule::open_brace => Token::Open(Bracket::Curly),
            Rule::close_paren => Token::Close(Bracket::Round),
            Rule::close_brace => Token::Close(Bracket::Curly),
            _ => Token::Statement(self.add_statements([pair], reader)?),
        })
    }

    fn follow_scopes(&mut self, token: Token) {
        match token {
            Token::Function(_) => self.scopes = vec![FxHashSet::default()],
            Token::Open(Bracket::Curly) | Token::Begin => self.scopes.push(FxHashSet::default()),
            Token::Close(Bracket::Curly) | Token::Closer(Closes::Anything) if self.scopes.len() > 1 => {
                self.scopes.pop();
            }
            _ => {}
        }
    }

    fn add_leaf(&mut self, pair: Pair, reader: &mut LeafReader) -> Result<LeafId, Diagnostic> {
        Ok(self.file.leaves.push(reader.leaf(pair)?))
    }

    fn add_statements<'t>(
        &mut self,
        statements: impl IntoIterator<Item = Pair<'t>>,
        reader: &mut LeafReader,
    ) -> Result<Leaves, Diagnostic> {
        let start = self.file.leaves.next_idx();
        for statement in statements {
            if statement.as_rule() == Rule::declaration {
                for declarator in parts(&statement) {
                    self.declare(&declarator, reader)?;
                }
                self.file.leaves.extend(reader.initialisers(&statement)?);
            } else {
                self.add_leaf(statement, reader)?;
            }
        }
        Ok(Leaves { start, end: self.file.leaves.next_idx() })
    }

    fn declare(&mut self, declarator: &Pair, reader: &mut LeafReader) -> Result<(), Diagnostic> {
        let name = first_part(declarator);
        let variable = reader.names().intern(name.as_str());
        let (innermost, outer) = self.scopes.split_last_mut().expect("the file is a scope");
        // Deeper nesting is refused later.
        if outer.iter().rev().take(limits::NESTING).any(|scope| scope.contains(&variable)) {
            let message = format!("this {} hides another variable of the same name", quoted(name.as_str()));
            return Err(Diagnostic::error(message)
                .at(reader.span(&name))
                .help("rename one of them, so that the live sets can tell them apart"));
        }
        innermost.insert(variable);
        self.file.declared.push(variable);
        if has_part(declarator, Rule::array_size) {
            self.file.arrays.push(ArrayDeclaration { variable, offset: reader.span(&name).start() });
        }
        Ok(())
    }

    fn for_header(&mut self, header: &Pair, reader: &mut LeafReader) -> Result<Token, Diagnostic> {
        let mut lists = parts(header).filter(|part| part.as_rule() == Rule::for_part).map(Pair::into_inner);
        let condition = parts(header).find(|part| matches!(part.as_rule(), Rule::expr | Rule::labelled_test));
        self.scopes.push(FxHashSet::default());
        let init = self.add_statements(lists.next().into_iter().flatten(), reader)?;
        let test = match condition {
            Some(condition) => self.add_leaf(condition, reader)?,
            None => self.file.leaves.push(always_true(reader.span(header))),
        };
        let step = self.add_statements(lists.flatten(), reader)?;
        self.scopes.pop();
        Ok(Token::For { init, test, step })
    }

    fn counting_header(&mut self, header: &Pair, reader: &mut LeafReader) -> Result<Token, Diagnostic> {
        let init = self.add_statements([first_part(header)], reader)?;
        let [test, step] = counting::test_and_step(header, self.code, reader)?.map(|leaf| self.file.leaves.push(leaf));
        Ok(Token::For { init, test, step: Leaves { start: step, end: step + 1 } })
    }

    fn function(&mut self, header: &Pair, reader: &mut LeafReader) -> Token {
        let of_rule = |rule: Rule| parts(header).filter(move |part| part.as_rule() == rule);
        let name = of_rule(Rule::name).next().expect("a function has a name");
        let parameters = reader.names().intern_all(of_rule(Rule::parameter).map(|part| part.as_str()));
        self.file.declared.extend_from_slice(&parameters);
        let is_bare = name.as_span().start() == header.as_span().start();
        Token::Function(self.file.signatures.push(Signature { name: name.as_str().to_owned(), parameters, is_bare }))
    }
}

/// Whether the item is a statement that no `;` has ended. In `[x := 1;]1` the separator is inside the brackets.
fn awaits_separator(item: &ScannedItem, code: &str) -> bool {
    let ends_inside = |(inside, _): (&str, &str)| inside.trim_end().ends_with(';');
    matches!(item.token, Token::Statement(_))
        && !item.before_semicolon
        && !code[item.span.range()].rsplit_once(']').is_some_and(ends_inside)
}

/// The test that `for (;;)` leaves out.
fn always_true(header: Span) -> Leaf {
    let text = Line::from("true");
    let mut tree = TreeBuilder::default();
    let start = tree.start();
    tree.leaf(ExprKind::Boolean(true), Span::of(&text, &text));
    tree.close(start, ExprKind::Test(JumpsWhen::True), Span::of(&text, &text));
    Leaf { statement: Statement::new(text, header, tree.finish()), ..Leaf::default() }
}

/// A keyword is a variable wherever an operand must stand. In two places that would swallow a keyword which
/// is meant as one, so there it counts as a variable only if the program has already used it so.
fn parse_item<'t>(code: &'t str, at: usize, names: &Names) -> Result<Pair<'t>, Diagnostic> {
    let is_keyword = |word: &str, keywords: &[&str]| {
        keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword)) && names.find(word).is_none()
    };
    let word_at = |offset: usize| &code[pest_error::token_at(code, offset).range()];
    let pair = grammar::parse(Rule::item, code, at)?;
    match pair.as_rule() {
        // `return end` returns nothing.
        Rule::leave => {
            let closers = ["else", "elif", "end", "fi", "od", "done", "endif", "endwhile", "until"];
            if let Some(value) = parts(&pair).next() {
                let value_start = at + value.as_span().start();
                if is_keyword(word_at(value_start), &closers) {
                    return grammar::parse(Rule::item, &code[..value_start], at);
                }
            }
        }
        // `while x > do` has lost an operand, while `while x > do do` has a variable called `do`.
        Rule::if_header | Rule::elif_header | Rule::while_header => {
            let end = pair.as_span().end();
            let is_last_name = |part: &Pair| part.as_rule() == Rule::name && part.as_span().end() == end;
            if let Some(last) = parts(&pair).flatten().find(is_last_name)
                && is_keyword(last.as_str(), &["do", "then"])
            {
                let next_word = word_at(code.len() - code[at + end..].trim_start().len()).to_lowercase();
                if !["do", "then", "{"].contains(&next_word.as_str()) {
                    return Err(pest_error::expected("an expression", code, at + last.as_span().start()));
                }
            }
        }
        _ => {}
    }
    Ok(pair)
}
