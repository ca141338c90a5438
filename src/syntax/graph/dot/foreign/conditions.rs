//! Whether two conditions are the same, or each other's negation.
//!
//! Each is brought to a form without a `not` at its root and with only `==`, `<` and `>` there: `x >= 0` is
//! "not `x < 0`". Two conditions agree if those forms are the same tree.

use super::draft::Tools;
use crate::ir::{BinaryOp, ExprKind, Kind, Statement, UnaryOp};
use crate::syntax::graph::edge_words::IsTest;

pub struct Condition {
    /// A label such as `! x < 0` can be taken in two ways.
    forms: Vec<NormalForm>,
    pub test: Statement,
}

struct NormalForm {
    /// The nodes of the tree from the root down, each leaf with its text.
    nodes: Vec<(ExprKind, String)>,
    is_negated: bool,
}

impl Condition {
    pub fn of_test(test: &Statement) -> Option<Self> {
        Some(Self { forms: vec![form(test)?], test: test.clone() })
    }

    /// Reads a label such as `x > 0`, `[x > 0]` or `x > 0 ?`.
    pub fn of_label(label: &str, tools: &mut Tools) -> Option<Self> {
        let bracketed = label.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let text = bracketed.unwrap_or(label).trim_end_matches(['?', ' ']);
        let mut read = |text: &str| {
            let statement = tools.try_read(text, IsTest::Yes)?.statement;
            if statement.kind == Kind::Test { Some(statement) } else { None }
        };
        let mut condition = Self::of_test(&read(text)?)?;
        if let Some(denied) = text.strip_prefix('!').and_then(read).as_ref().and_then(form) {
            condition.forms.push(NormalForm { is_negated: !denied.is_negated, ..denied });
        }
        Some(condition)
    }

    /// Gives `true` if `other` is this condition, `false` if it is the negation, and nothing if it is neither.
    pub fn agreement(&self, other: &Self) -> Option<bool> {
        for own in &self.forms {
            if let Some(same) = other.forms.iter().find(|form| form.nodes == own.nodes) {
                return Some(own.is_negated == same.is_negated);
            }
        }
        None
    }

    pub fn starts_with_not(&self) -> bool {
        self.forms.len() > 1
            || self.test.tree.root().is_some_and(|root| root.operands()[0].kind() == ExprKind::Unary(UnaryOp::Not))
    }
}

fn form(test: &Statement) -> Option<NormalForm> {
    let mut condition = test.condition()?;
    let mut is_negated = false;
    while condition.kind() == ExprKind::Unary(UnaryOp::Not) {
        (condition, is_negated) = (condition.operands()[0], !is_negated);
    }
    let mut nodes = Vec::new();
    let mut pending = vec![condition];
    while let Some(expr) = pending.pop() {
        let operands = expr.operands();
        nodes.push(if operands.is_empty() {
            (ExprKind::Name, test.text_of(expr).to_owned())
        } else {
            (expr.kind(), operands.len().to_string())
        });
        pending.extend(operands);
    }
    let opposite = match nodes[0].0 {
        ExprKind::Binary(BinaryOp::NotEqual) => BinaryOp::Equal,
        ExprKind::Binary(BinaryOp::GreaterOrEqual) => BinaryOp::Less,
        ExprKind::Binary(BinaryOp::LessOrEqual) => BinaryOp::Greater,
        _ => return Some(NormalForm { nodes, is_negated }),
    };
    nodes[0].0 = ExprKind::Binary(opposite);
    Some(NormalForm { nodes, is_negated: !is_negated })
}
