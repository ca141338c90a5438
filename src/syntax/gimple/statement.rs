//! One statement as a tree, and the blocks that it jumps to.

use pest::Parser;

use crate::ir::{
    BinaryOp, Command, ExprKind, Jump, JumpsWhen, Label, Line, Names, Span, Statement, TreeBuilder, UnaryOp,
};
use crate::limits;
use crate::syntax::reading::{JumpTarget, Reading, join_cases};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/gimple/grammar.pest"]
struct Grammar;

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

const PURE: ExprKind = ExprKind::Operation { has_effect: false };

/// The statement's own text leaves out the `;`, GCC's notes in brackets, and the jumps that its edges show.
pub fn parse_alone(text: &str, names: &mut Names) -> Option<Reading> {
    if deepest_nesting(text) > limits::NESTING {
        return None;
    }
    let mut pairs = Grammar::parse(Rule::statement, text).ok()?;
    let whole = pairs.next()?;
    // A nested function is handed its parent's frame in a note.
    if pairs.next()?.as_str().contains("static-chain") {
        return None;
    }
    let destinations = destinations(&whole, text);
    let is_fork = matches!(whole.as_rule(), Rule::condition | Rule::switch);
    let shown = if is_fork { parts(&whole).next()? } else { whole };
    let mut builder = StatementTree { text, names, tree: TreeBuilder::default() };
    builder.add(&shown);
    let statement = Statement::new(Line::from(shown.as_str()), Span::default(), builder.tree.finish());
    Some(Reading { statement, goes_on: destinations.is_empty(), destinations })
}

/// The grammar recurses at brackets. Those that are also operators are counted apart, so that they close no other.
fn deepest_nesting(text: &str) -> usize {
    let (mut brackets, mut angles, mut deepest) = (0_usize, 0_usize, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => brackets += 1,
            b')' | b']' | b'}' => brackets = brackets.saturating_sub(1),
            b'<' => angles += 1,
            b'>' if !text[..at].ends_with('-') => angles = angles.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(brackets + angles);
    }
    deepest
}

fn parts<'t>(pair: &Pair<'t>) -> pest::iterators::Pairs<'t, Rule> {
    pair.clone().into_inner()
}

fn destinations(statement: &Pair, text: &str) -> Vec<JumpTarget> {
    let mut destinations = Vec::new();
    let mut words = None;
    for part in parts(statement).flatten() {
        if part.as_rule() == Rule::case_words {
            words = Some(part.as_str().to_owned());
        } else if part.as_rule() == Rule::target {
            let block =
                Label { name: part.as_str().trim_matches(['<', '>']).into(), span: Span::of(part.as_str(), text) };
            destinations.push(JumpTarget { block, outcome: None, words: words.take() });
        }
    }
    match (statement.as_rule(), &mut destinations[..]) {
        (Rule::condition, [on_true, on_false]) => (on_true.outcome, on_false.outcome) = (Some(true), Some(false)),
        (Rule::switch, _) => return join_cases(destinations),
        _ => {}
    }
    destinations
}

struct StatementTree<'a> {
    text: &'a str,
    names: &'a mut Names,
    tree: TreeBuilder,
}

impl StatementTree<'_> {
    fn add(&mut self, pair: &Pair) {
        let span = self.span(pair);
        let kind = match pair.as_rule() {
            Rule::operand => return self.add_operand(pair),
            Rule::expr => return self.add_expression(pair),
            Rule::phi => return self.add_phi(pair),
            Rule::call => return self.add_call(pair),
            Rule::variable => {
                let name = parts(pair).next().expect("a variable has a name");
                return self.tree.leaf(ExprKind::Variable(self.names.intern(name.as_str())), self.span(&name));
            }
            Rule::jump => return self.tree.leaf(ExprKind::Jump(Jump::Goto), span),
            Rule::number => ExprKind::Number,
            Rule::string => ExprKind::Text,
            Rule::test | Rule::selector => ExprKind::Test(JumpsWhen::True),
            Rule::leave => ExprKind::Command(Command::Return),
            Rule::handling if pair.as_str().starts_with("resx") => ExprKind::Command(Command::Throw),
            Rule::handling => ExprKind::Operation { has_effect: true },
            Rule::nothing => ExprKind::Command(Command::Skip),
            // The end of a variable's life is no store that could be left out.
            Rule::assignment if parts(pair).any(|part| part.as_rule() == Rule::clobber) => ExprKind::Bind,
            Rule::assignment => ExprKind::Assign,
            Rule::memory => ExprKind::Unary(UnaryOp::Dereference),
            Rule::braces => ExprKind::List,
            Rule::conversion | Rule::tagged | Rule::virtual_method => PURE,
            _ => ExprKind::Name,
        };
        let start = self.tree.start();
        self.add_parts(pair);
        if pair.as_rule() == Rule::memory && parts(pair).count() > 1 {
            self.tree.close(start, PURE, span);
        }
        self.tree.close(start, kind, span);
    }

    fn add_parts(&mut self, pair: &Pair) {
        for part in parts(pair) {
            self.add(&part);
        }
    }

    fn add_phi(&mut self, phi: &Pair) {
        let start = self.tree.start();
        let mut parts = parts(phi);
        self.add(&parts.next().expect("a phi has a result"));
        let arguments = self.tree.start();
        for part in parts {
            self.add(&part);
        }
        self.tree.close(arguments, ExprKind::Phi, self.span(phi));
        self.tree.close(start, ExprKind::Assign, self.span(phi));
    }

    /// As in C, `scanf ("%d", &n)` writes `n`.
    fn add_call(&mut self, call: &Pair) {
        let start = self.tree.start();
        let scans = parts(call).next().is_some_and(|callee| callee.as_str().ends_with("scanf"));
        for part in parts(call) {
            let inside: Vec<Pair> = if scans { parts(&part).flatten().collect() } else { Vec::new() };
            match &inside[..] {
                [_operand, prefix, variable, _name]
                    if prefix.as_str() == "&" && variable.as_rule() == Rule::variable =>
                {
                    let place = self.tree.start();
                    self.add(variable);
                    self.tree.close(place, ExprKind::Bind, self.span(&part));
                }
                _ => self.add(&part),
            }
        }
        self.tree.close(start, ExprKind::Call, self.span(call));
    }

    /// GIMPLE has one operator to a statement, so there is no precedence to mind.
    fn add_expression(&mut self, expr: &Pair) {
        let start = self.tree.start();
        let parts: Vec<Pair> = parts(expr).collect();
        if let [left, sign, right] = &parts[..]
            && let Some(operator) = binary_operator(sign.as_str())
        {
            self.add(left);
            self.add(right);
            self.tree.close(start, ExprKind::Binary(operator), self.span(expr));
            return;
        }
        self.add_parts(expr);
        if parts.len() > 1 {
            self.tree.close(start, PURE, self.span(expr));
        }
    }

    fn add_operand(&mut self, operand: &Pair) {
        let (start, whole) = (self.tree.start(), self.span(operand));
        let mut prefixes = Vec::new();
        for part in parts(operand) {
            let so_far = Span::new(whole.start(), self.span(&part).end());
            match part.as_rule() {
                Rule::prefix => prefixes.push(part),
                Rule::arrow | Rule::field | Rule::index => {
                    if part.as_rule() == Rule::arrow {
                        self.tree.close(start, ExprKind::Unary(UnaryOp::Dereference), so_far);
                    }
                    self.add_parts(&part);
                    let kind = if part.as_rule() == Rule::index { ExprKind::Index } else { ExprKind::Field };
                    self.tree.close(start, kind, so_far);
                }
                _ => self.add(&part),
            }
        }
        for prefix in prefixes.iter().rev() {
            let kind = match prefix.as_str() {
                "-" => ExprKind::Unary(UnaryOp::Negate),
                "~" => ExprKind::Unary(UnaryOp::Complement),
                "!" => ExprKind::Unary(UnaryOp::Not),
                "*" => ExprKind::Unary(UnaryOp::Dereference),
                "&" => ExprKind::Unary(UnaryOp::Address),
                _ => {
                    self.tree.leaf(ExprKind::Name, self.span(prefix));
                    PURE
                }
            };
            self.tree.close(start, kind, Span::new(self.span(prefix).start(), whole.end()));
        }
    }

    fn span(&self, pair: &Pair) -> Span {
        Span::of(pair.as_str(), self.text)
    }
}

fn binary_operator(sign: &str) -> Option<BinaryOp> {
    Some(match sign {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "%" => BinaryOp::Remainder,
        "<<" => BinaryOp::ShiftLeft,
        ">>" => BinaryOp::ShiftRight,
        "&" => BinaryOp::BitAnd,
        "|" => BinaryOp::BitOr,
        "^" => BinaryOp::Xor,
        "==" => BinaryOp::Equal,
        "!=" => BinaryOp::NotEqual,
        "<" => BinaryOp::Less,
        "<=" => BinaryOp::LessOrEqual,
        ">" => BinaryOp::Greater,
        ">=" => BinaryOp::GreaterOrEqual,
        _ => return None,
    })
}
