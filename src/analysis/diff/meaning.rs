//! When two statements say the same.
//!
//! They do when their trees are equal. Spacing, brackets and the spelling of signs never reach a tree, so
//! they cannot matter. Each distinct subtree gets a number, found from its node and the numbers of its
//! operands; this is hash-consing, or value numbering. Two trees are then equal when their roots' numbers
//! are, and it takes no recursion to find out.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};

use crate::cfg::Cfg;
use crate::ir::{BinaryOp, BlockId, Expr, ExprKind, JumpsWhen, Kind, Statement, UnaryOp, VarId};

index_vec::define_index_type! {
    /// A number that is equal for things that say the same, in any graph that one [`Meanings`] has seen.
    pub struct MeaningId = u32;
}

type Parts = SmallVec<[MeaningId; 3]>;

#[derive(PartialEq, Eq, Hash)]
enum MeaningForm<'c> {
    Leaf(ExprKind, Cow<'c, str>),
    Operator(ExprKind, Parts),
    /// A statement without text, which stands for a given gen and kill.
    Wordless {
        reads: Vec<&'c str>,
        writes: Vec<&'c str>,
    },
    Block(Parts),
    MissingBlock(&'c str),
    Entry,
    Exit,
}

#[derive(Default)]
pub struct Meanings<'c> {
    forms: IndexSet<MeaningForm<'c>, FxBuildHasher>,
    /// The statements seen so far, by whether each is a test and by its text. One text can be read in two ways, as
    /// when a dump has an instruction that is understood only within its program. It is still the same statement.
    by_text: FxHashMap<(bool, &'c str), MeaningId>,
}

impl<'c> Meanings<'c> {
    pub fn of_entry(&mut self) -> MeaningId {
        self.number(MeaningForm::Entry)
    }

    pub fn of_exit(&mut self) -> MeaningId {
        self.number(MeaningForm::Exit)
    }

    pub fn of_block(&mut self, cfg: &'c Cfg, block: BlockId) -> MeaningId {
        if cfg.is_missing(block) {
            return self.number(MeaningForm::MissingBlock(cfg.label(block)));
        }
        let statements =
            cfg.block(block).statements.iter().map(|statement| self.of_statement(cfg, statement)).collect();
        self.number(MeaningForm::Block(statements))
    }

    pub fn of_statement(&mut self, cfg: &'c Cfg, statement: &'c Statement) -> MeaningId {
        if statement.text.is_empty() {
            let reads = cfg.names(statement.reads.iter().copied());
            return self.number(MeaningForm::Wordless { reads, writes: cfg.names(statement.writes.iter().copied()) });
        }
        let text = (statement.kind == Kind::Test, &*statement.text);
        if let Some(&known) = self.by_text.get(&text) {
            return known;
        }
        let meaning = self.with_values(statement, &FxHashMap::default());
        self.by_text.insert(text, meaning);
        meaning
    }

    /// What a statement says if each of these variables stands for its value.
    pub fn with_values(&mut self, statement: &'c Statement, values: &FxHashMap<VarId, MeaningId>) -> MeaningId {
        // Operands come before their node, so their numbers are on top of this stack when it is their turn.
        let mut stack: Vec<MeaningId> = Vec::new();
        for expr in statement.tree.exprs() {
            let operands: Parts = stack.drain(stack.len() - expr.operands().len()..).collect();
            stack.push(match expr.kind() {
                ExprKind::Variable(variable) if values.contains_key(&variable) => values[&variable],
                _ => self.of_expr(statement, expr, operands),
            });
        }
        assert_eq!(stack.len(), 1, "a tree has one root");
        stack[0]
    }

    /// The right side, if `statement` is an assignment.
    pub fn assigned_value(&self, statement: MeaningId) -> Option<MeaningId> {
        match &self.forms[statement.index()] {
            MeaningForm::Operator(ExprKind::Assign, parts) => parts.get(1).copied(),
            _ => None,
        }
    }

    /// A test without its negations, as `a < b` is for `a >= b` and `not (a < b)`, and whether that turns its
    /// outcomes round. Any other statement stays as it is.
    pub fn in_the_positive(&mut self, statement: MeaningId) -> (MeaningId, bool) {
        let MeaningForm::Operator(ExprKind::Test(when), parts) = &self.forms[statement.index()] else {
            return (statement, false);
        };
        let &[mut condition] = &parts[..] else { return (statement, false) };
        let mut is_negative = *when == JumpsWhen::Zero;
        while let MeaningForm::Operator(kind, parts) = &self.forms[condition.index()] {
            condition = match *kind {
                ExprKind::Unary(UnaryOp::Not) => parts[0],
                ExprKind::Binary(BinaryOp::GreaterOrEqual) => {
                    self.number(MeaningForm::Operator(ExprKind::Binary(BinaryOp::Less), parts.clone()))
                }
                ExprKind::Binary(BinaryOp::LessOrEqual) => {
                    self.number(MeaningForm::Operator(ExprKind::Binary(BinaryOp::Greater), parts.clone()))
                }
                ExprKind::Binary(BinaryOp::NotEqual) => {
                    self.number(MeaningForm::Operator(ExprKind::Binary(BinaryOp::Equal), parts.clone()))
                }
                _ => break,
            };
            is_negative = !is_negative;
        }
        (self.number(MeaningForm::Operator(ExprKind::Test(JumpsWhen::True), smallvec![condition])), is_negative)
    }

    fn of_expr(&mut self, statement: &'c Statement, expr: Expr, mut operands: Parts) -> MeaningId {
        let text = statement.text_of(expr);
        let form = match expr.kind() {
            // Two graphs number their variables differently, and one may take a name for a constant.
            ExprKind::Variable(_) | ExprKind::Name => MeaningForm::Leaf(ExprKind::Name, text.into()),
            ExprKind::Number => MeaningForm::Leaf(ExprKind::Number, in_decimal(text)),
            ExprKind::Text => MeaningForm::Leaf(ExprKind::Text, with_straight_quotes(text)),
            // Builders often spell `x += e` and `x++` out.
            ExprKind::Update(operator) => self.spelled_out(ExprKind::Binary(operator), operands[0], operands[1]),
            ExprKind::Step(operator) => {
                let one = self.number(MeaningForm::Leaf(ExprKind::Number, "1".into()));
                self.spelled_out(ExprKind::Binary(operator), operands[0], one)
            }
            // The first word is an opcode, which is the same in any letter case.
            kind @ (ExprKind::Operation { .. } | ExprKind::Unknown) if starts_with_opcode(expr) => {
                let opcode = statement.text_of(expr.operands()[0]).to_lowercase();
                operands[0] = self.number(MeaningForm::Leaf(ExprKind::Name, opcode.into()));
                MeaningForm::Operator(kind, operands)
            }
            // Whether a result may be called dead is no part of what is computed.
            ExprKind::Bind if operands.len() > 1 => MeaningForm::Operator(ExprKind::Assign, operands),
            // In a dump, `int x = 1` is a declaration with one part.
            ExprKind::Sequence if operands.len() == 1 => return operands[0],
            kind => MeaningForm::Operator(kind, operands),
        };
        self.number(form)
    }

    /// Builds the tree of `place := place operator value`.
    fn spelled_out(&mut self, operator: ExprKind, place: MeaningId, value: MeaningId) -> MeaningForm<'c> {
        let result = self.number(MeaningForm::Operator(operator, smallvec![place, value]));
        MeaningForm::Operator(ExprKind::Assign, smallvec![place, result])
    }

    fn number(&mut self, form: MeaningForm<'c>) -> MeaningId {
        MeaningId::new(self.forms.insert_full(form).0)
    }
}

fn starts_with_opcode(expr: Expr) -> bool {
    expr.operands().first().is_some_and(|first| first.kind() == ExprKind::Name)
}

fn in_decimal(number: &str) -> Cow<'_, str> {
    let hex_digits = number.strip_prefix("0x").or(number.strip_prefix("0X"));
    match hex_digits.and_then(|digits| u128::from_str_radix(digits, 16).ok()) {
        Some(value) => value.to_string().into(),
        None if number.bytes().all(|byte| byte.is_ascii_digit()) => number.into(),
        None => number.to_ascii_lowercase().into(),
    }
}

fn with_straight_quotes(string: &str) -> Cow<'_, str> {
    match string.strip_prefix('“').and_then(|rest| rest.strip_suffix('”')) {
        Some(inside) => format!("\"{inside}\"").into(),
        None => string.into(),
    }
}
