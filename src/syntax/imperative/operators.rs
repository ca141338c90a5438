//! What each spelling of an operator or command means, and how tightly it binds.

use crate::ir::{BinaryOp, Command, UnaryOp};

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Conditional,
    Or,
    Xor,
    And,
    /// `not a < b` and `¬a < b` deny the comparison, as in logic and in Python.
    LogicalNot,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
    /// `-a` binds this tightly, and so does `!a`, which takes only `a` as in C.
    Sign,
    Power,
}

impl Precedence {
    /// `a - b - c` is `(a - b) - c`, but `a ^ b ^ c` is `a ^ (b ^ c)`.
    pub fn groups_to_the_left(self) -> bool {
        !matches!(self, Self::Conditional | Self::Power)
    }
}

/// `spelling` is one that the grammar's `infix` accepts.
pub fn infix(spelling: &str) -> (BinaryOp, Precedence) {
    match spelling {
        "+" => (BinaryOp::Add, Precedence::Sum),
        "-" | "−" | "–" => (BinaryOp::Subtract, Precedence::Sum),
        "*" | "∗" | "×" | "·" | "⋅" => (BinaryOp::Multiply, Precedence::Product),
        "/" | "÷" => (BinaryOp::Divide, Precedence::Product),
        "div" => (BinaryOp::WholeDivide, Precedence::Product),
        "%" | "mod" => (BinaryOp::Remainder, Precedence::Product),
        "**" | "^" => (BinaryOp::Power, Precedence::Power),
        "<<" => (BinaryOp::ShiftLeft, Precedence::Shift),
        ">>" => (BinaryOp::ShiftRight, Precedence::Shift),
        "<" => (BinaryOp::Less, Precedence::Order),
        "<=" | "≤" | "⩽" => (BinaryOp::LessOrEqual, Precedence::Order),
        ">" => (BinaryOp::Greater, Precedence::Order),
        ">=" | "≥" | "⩾" => (BinaryOp::GreaterOrEqual, Precedence::Order),
        "=" | "==" => (BinaryOp::Equal, Precedence::Equality),
        "!=" | "<>" | "~=" | "≠" => (BinaryOp::NotEqual, Precedence::Equality),
        "and" | "&&" | "&" | "∧" => (BinaryOp::And, Precedence::And),
        "xor" => (BinaryOp::Xor, Precedence::Xor),
        "or" | "||" | "|" | "∨" => (BinaryOp::Or, Precedence::Or),
        _ if spelling.bytes().any(|byte| byte.is_ascii_uppercase()) => infix(&spelling.to_ascii_lowercase()),
        _ => unreachable!("the grammar has no operator `{spelling}`"),
    }
}

/// `spelling` is one that the grammar's `prefix` accepts.
pub fn prefix(spelling: &str) -> (UnaryOp, Precedence) {
    match spelling {
        "-" | "−" | "–" | "minus" => (UnaryOp::Negate, Precedence::Sign),
        "+" => (UnaryOp::Plus, Precedence::Sign),
        "!" | "~" => (UnaryOp::Not, Precedence::Sign),
        _ if spelling == "¬" || spelling.eq_ignore_ascii_case("not") => (UnaryOp::Not, Precedence::LogicalNot),
        _ => unreachable!("the grammar has no prefix `{spelling}`"),
    }
}

/// The operation of `+=` and its kin; `None` for a plain assignment sign.
pub fn update(assign_sign: &str) -> Option<BinaryOp> {
    match assign_sign.strip_suffix('=')? {
        "" | ":" => None,
        operator => Some(infix(operator).0),
    }
}

/// The operation of `++` or `--`.
pub fn step(sign: &str) -> BinaryOp {
    if sign == "++" { BinaryOp::Add } else { BinaryOp::Subtract }
}

/// `word` starts one of the grammar's rules `skip`, `read`, `emit` and `leave`.
pub fn command(word: &str) -> Command {
    match word.to_ascii_lowercase().as_str() {
        "skip" | "nop" | "noop" | "pass" => Command::Skip,
        "read" | "input" => Command::Read,
        "readln" => Command::ReadLine,
        "havoc" => Command::Havoc,
        "print" | "write" | "output" => Command::Print,
        "println" | "writeln" => Command::PrintLine,
        "assert" => Command::Assert,
        "assume" => Command::Assume,
        "param" => Command::Parameter,
        "return" | "ret" => Command::Return,
        "halt" | "exit" => Command::Halt,
        _ => unreachable!("the grammar has no command `{word}`"),
    }
}
