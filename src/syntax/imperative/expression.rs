//! A row of operands and operators to a tree, by Dijkstra's shunting yard.
//!
//! Operands go straight into the tree. An operator waits on a stack until one comes that binds less
//! tightly, which shows that its right operand is complete:
//!
//! ```text
//!   read       a   +   b   *     c       -         d
//!   waiting        +   +   + *   + *     -         -
//!   tree       a   a   ab  ab    abc     abc*+     abc*+d     and at the end  abc*+d-
//! ```
//!
//! A Pratt parser gives the same trees, but calls itself for each operator of `- - - x` or `a ^ b ^ c`.
//! Here only brackets recurse, and their depth is limited.

use smallvec::SmallVec;

use super::grammar::{Pair, Rule, first_part, parts};
use super::operators::{self, Precedence};
use crate::ir::{ExprKind, ExprStart, Names, Span, TreeBuilder, UnaryOp};

/// Adds parsed pairs to a tree. The spans that it gives them are in `code`.
pub struct ExpressionReader<'a> {
    /// What the pairs were parsed from a part of.
    pub code: &'a str,
    pub names: &'a mut Names,
    pub tree: TreeBuilder,
    /// The statement being read assigns with `:=` or `←`.
    pub has_no_steps: bool,
}

/// An operator whose right operand is not complete yet.
struct Waiting {
    kind: ExprKind,
    precedence: Precedence,
    /// The beginning of its first operand, or of the operator itself if it is a prefix.
    beginning: Beginning,
}

/// Where an expression begins, in the tree and in the code.
#[derive(Clone, Copy)]
struct Beginning {
    node: ExprStart,
    offset: usize,
}

impl ExpressionReader<'_> {
    pub fn span(&self, pair: &Pair) -> Span {
        Span::of(pair.as_str().trim(), self.code)
    }

    pub fn expression(&mut self, expr: &Pair) {
        debug_assert_eq!(expr.as_rule(), Rule::expr);
        let mut waiting: SmallVec<[Waiting; 4]> = SmallVec::new();
        // These are the two ends of the last complete operand.
        let mut beginning = self.beginning_at(expr);
        let mut end = beginning.offset;
        for part in parts(expr) {
            if part.as_rule() == Rule::operand {
                beginning = self.operand(&part, &mut waiting);
                end = self.span(&part).end();
                continue;
            }
            // An `expr` among the operators is the middle of `c ? a : b`, which acts as one long infix.
            let is_conditional = part.as_rule() == Rule::expr;
            let (kind, precedence) = if is_conditional {
                (ExprKind::Conditional, Precedence::Conditional)
            } else {
                let (operator, precedence) = operators::infix(part.as_str());
                (ExprKind::Binary(operator), precedence)
            };
            while waiting.last().is_some_and(|earlier| earlier.goes_before(precedence)) {
                beginning = self.complete(&mut waiting, end);
            }
            waiting.push(Waiting { kind, precedence, beginning });
            if is_conditional {
                self.expression(&part);
            }
        }
        while !waiting.is_empty() {
            self.complete(&mut waiting, end);
        }
    }

    /// Adds the operator on top of the stack, whose right operand ends at `end`.
    fn complete(&mut self, waiting: &mut SmallVec<[Waiting; 4]>, end: usize) -> Beginning {
        let Waiting { kind, beginning, .. } = waiting.pop().expect("an operator is waiting");
        self.tree.close(beginning.node, kind, Span::new(beginning.offset, end));
        beginning
    }

    /// Leaves the prefixes waiting, since in `-a ^ 2` and `not a < b` they take more than this operand.
    fn operand(&mut self, operand: &Pair, waiting: &mut SmallVec<[Waiting; 4]>) -> Beginning {
        let mut rest = parts(operand).peekable();
        while let Some(prefix) = rest.next_if(|part| part.as_rule() == Rule::prefix) {
            let (operator, precedence) = operators::prefix(prefix.as_str());
            waiting.push(Waiting {
                kind: ExprKind::Unary(operator),
                precedence,
                beginning: self.beginning_at(&prefix),
            });
        }
        let step = rest.next_if(|part| part.as_rule() == Rule::pre_step);
        let primary = rest.next().expect("an operand is more than its prefixes");
        let Some(step) = step else { return self.with_suffixes(&primary, rest) };

        let beginning = self.beginning_at(&step);
        // Languages that assign with `:=` have no `--`, so there it negates twice, as it does before a call.
        let is_negation = step.as_str() == "--" && (self.has_no_steps || primary.as_rule() != Rule::name);
        if is_negation {
            for _ in 0..2 {
                waiting.push(Waiting {
                    kind: ExprKind::Unary(UnaryOp::Negate),
                    precedence: Precedence::Sign,
                    beginning,
                });
            }
            return self.with_suffixes(&primary, rest);
        }
        self.with_suffixes(&primary, rest);
        let span = Span::new(beginning.offset, self.span(operand).end());
        self.tree.close(beginning.node, ExprKind::Step(operators::step(step.as_str())), span);
        beginning
    }

    /// A place or a call: a name, followed by subscripts, fields and arguments.
    pub fn path(&mut self, pair: &Pair) {
        self.with_suffixes(&first_part(pair), parts(pair).skip(1));
    }

    fn with_suffixes<'t>(&mut self, primary: &Pair, suffixes: impl Iterator<Item = Pair<'t>>) -> Beginning {
        let beginning = self.beginning_at(primary);
        self.primary(primary);
        for suffix in suffixes {
            let span = self.span(&suffix);
            let kind = match suffix.as_rule() {
                Rule::index => ExprKind::Index,
                Rule::arguments => ExprKind::Call,
                Rule::post_step => ExprKind::StepAfter(operators::step(suffix.as_str())),
                _ => ExprKind::Field,
            };
            if kind == ExprKind::Field {
                self.tree.leaf(ExprKind::Name, Span::new(span.start() + ".".len(), span.end()));
            } else {
                self.expressions_in(&suffix);
            }
            self.tree.close(beginning.node, kind, Span::new(beginning.offset, span.end()));
        }
        beginning
    }

    pub fn primary(&mut self, pair: &Pair) {
        let span = self.span(pair);
        match pair.as_rule() {
            Rule::name => self.tree.leaf(ExprKind::Variable(self.names.intern(pair.as_str())), span),
            Rule::callee => self.tree.leaf(ExprKind::Name, span),
            Rule::number => self.tree.leaf(ExprKind::Number, span),
            Rule::string => self.tree.leaf(ExprKind::Text, span),
            Rule::group => self.expressions_in(pair),
            Rule::list => {
                let start = self.tree.start();
                self.expressions_in(pair);
                self.tree.close(start, ExprKind::List, span);
            }
            other => unreachable!("no operand starts with {other:?}"),
        }
    }

    /// Adds each expression that is directly inside `pair`.
    pub fn expressions_in(&mut self, pair: &Pair) {
        for part in parts(pair) {
            if part.as_rule() == Rule::expr {
                self.expression(&part);
            }
        }
    }

    fn beginning_at(&self, pair: &Pair) -> Beginning {
        Beginning { node: self.tree.start(), offset: self.span(pair).start() }
    }
}

impl Waiting {
    /// Whether this operator, and not the next one, takes the operand that stands between them.
    fn goes_before(&self, next: Precedence) -> bool {
        self.precedence > next || (self.precedence == next && next.groups_to_the_left())
    }
}
