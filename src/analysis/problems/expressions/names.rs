//! What an expression is called in a set.
//!
//! Equal trees have one name, however each is spaced and bracketed: `a+b` and `(a) + b` are `a + b`. The signs
//! are the author's. An instruction of Bril or LLVM is called as it is written, as in `add a b`.

use crate::ir::{BinaryOp, Expr, ExprKind, Statement};

/// Names one node of a tree, given the names of its `operands`.
pub fn name_of(statement: &Statement, expr: Expr, operands: &[&str]) -> String {
    let parts = expr.operands();
    match (expr.kind(), operands) {
        (ExprKind::Binary(operator), &[left, right]) => {
            let between = statement.text.get(parts[0].span().end()..parts[1].span().start()).unwrap_or("");
            let written = between.trim_matches([' ', '(', ')']);
            let sign = if written.is_empty() || written.contains([',', ' ']) { sign_of(operator) } else { written };
            binary(operator, sign, (parts[0].kind(), left), (parts[1].kind(), right))
        }
        (ExprKind::Unary(_), &[operand]) if expr.span().start() < parts[0].span().start() => {
            let sign = statement.text[expr.span().start()..parts[0].span().start()].trim_matches([' ', '(']);
            let gap = if sign.ends_with(char::is_alphabetic) { " " } else { "" };
            let has_sign = matches!(parts[0].kind(), ExprKind::Binary(_) | ExprKind::Unary(_));
            if has_sign { format!("{sign}({operand})") } else { format!("{sign}{gap}{operand}") }
        }
        (ExprKind::Index, [array, subscripts @ ..]) if parts[0].is_variable() => {
            format!("{array}[{}]", subscripts.join(", "))
        }
        _ => statement.text_of(expr).to_owned(),
    }
}

/// Names a binary operation. Brackets are left out only where every language agrees that they change nothing.
pub fn binary(operator: BinaryOp, sign: &str, left: (ExprKind, &str), right: (ExprKind, &str)) -> String {
    let left = in_brackets_if_needed(operator, OperandSide::Left, left);
    let right = in_brackets_if_needed(operator, OperandSide::Right, right);
    format!("{left} {sign} {right}")
}

#[derive(PartialEq, Eq)]
enum OperandSide {
    Left,
    Right,
}

fn in_brackets_if_needed(operator: BinaryOp, side: OperandSide, (kind, name): (ExprKind, &str)) -> String {
    let is_bare = match (kind, tightness(operator)) {
        (ExprKind::Binary(inner), Some(outer)) => {
            tightness(inner).is_some_and(|inner| inner > outer || (inner == outer && side == OperandSide::Left))
        }
        (ExprKind::Binary(_), None) => false,
        (ExprKind::Unary(_), None) => side == OperandSide::Right,
        _ => true,
    };
    if is_bare { name.to_owned() } else { format!("({name})") }
}

fn tightness(operator: BinaryOp) -> Option<u8> {
    match operator {
        BinaryOp::Add | BinaryOp::Subtract => Some(1),
        BinaryOp::Multiply | BinaryOp::Divide | BinaryOp::WholeDivide | BinaryOp::Remainder => Some(2),
        _ => None,
    }
}

/// The sign to show for an operator that has none of its own in the text, as in `x += 1` and `SUB a, b`.
pub fn sign_of(operator: BinaryOp) -> &'static str {
    match operator {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => "-",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::WholeDivide => "//",
        BinaryOp::Remainder => "%",
        BinaryOp::Power => "**",
        BinaryOp::ShiftLeft => "<<",
        BinaryOp::ShiftRight => ">>",
        BinaryOp::UnsignedShiftRight => ">>>",
        BinaryOp::MatrixMultiply => "@",
        BinaryOp::Equal => "==",
        BinaryOp::NotEqual => "!=",
        BinaryOp::Less => "<",
        BinaryOp::LessOrEqual => "<=",
        BinaryOp::Greater => ">",
        BinaryOp::GreaterOrEqual => ">=",
        BinaryOp::And => "&&",
        BinaryOp::Or => "||",
        BinaryOp::BitAnd => "&",
        BinaryOp::BitOr => "|",
        BinaryOp::Xor => "^",
    }
}
