//! Recipes for the expressions that look alike in all three languages.

use tree_sitter::Node;

use super::nodes::{NodeVisit, field, find, is_among, parts, tokens_and_parts, without_brackets};
use super::reader::Reader;
use super::steps::{PURE, Step, Steps, Usage, tree, value};
use crate::ir::{BinaryOp, Command, ExprKind, UnaryOp};

const ASSIGNMENTS: &str = "assignment_expression update_expression named_expression";

pub fn leaf<'t>(reader: &Reader, kind: ExprKind, node: Node) -> Steps<'t> {
    vec![Step::Leaf(kind, reader.span(node))]
}

pub fn name<'t>(reader: &Reader, node: Node) -> Step<'t> {
    Step::Leaf(ExprKind::Name, reader.span(node))
}

/// A node that reads all its parts. Its signs and keywords are kept as names, so that `diff` sees them.
pub fn operation<'t>(reader: &Reader, kind: ExprKind, node: Node<'t>) -> Steps<'t> {
    let mut operands = Vec::new();
    for part in tokens_and_parts(node) {
        if part.is_named() {
            operands.push(value(part));
        } else if !matches!(part.kind(), "(" | ")" | ",") {
            operands.push(name(reader, part));
        }
    }
    tree(kind, reader.span(node), operands)
}

/// A node whose parts are its operands, and whose signs say nothing more.
pub fn of_parts<'t>(reader: &Reader, kind: ExprKind, node: Node<'t>) -> Steps<'t> {
    tree(kind, reader.span(node), parts(node).into_iter().map(value))
}

pub fn binary<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    match binary_operator(field(node, "operator").kind()) {
        Some(operator) => of_parts(reader, ExprKind::Binary(operator), node),
        None => operation(reader, PURE, node),
    }
}

pub fn binary_operator(sign: &str) -> Option<BinaryOp> {
    Some(match sign {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "//" => BinaryOp::WholeDivide,
        "%" => BinaryOp::Remainder,
        "**" => BinaryOp::Power,
        "@" => BinaryOp::MatrixMultiply,
        "<<" => BinaryOp::ShiftLeft,
        ">>" => BinaryOp::ShiftRight,
        ">>>" => BinaryOp::UnsignedShiftRight,
        "==" => BinaryOp::Equal,
        "!=" => BinaryOp::NotEqual,
        "<" => BinaryOp::Less,
        "<=" => BinaryOp::LessOrEqual,
        ">" => BinaryOp::Greater,
        ">=" => BinaryOp::GreaterOrEqual,
        "&&" | "and" => BinaryOp::And,
        "||" | "or" => BinaryOp::Or,
        "&" => BinaryOp::BitAnd,
        "|" => BinaryOp::BitOr,
        "^" => BinaryOp::Xor,
        _ => return None,
    })
}

pub fn unary<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    let operator = match field(node, "operator").kind() {
        "-" => UnaryOp::Negate,
        "+" => UnaryOp::Plus,
        "~" => UnaryOp::Complement,
        _ => UnaryOp::Not,
    };
    of_parts(reader, ExprKind::Unary(operator), node)
}

/// The recipe for `=`, or for `+=` and its kin.
pub fn assignment<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    let sign = field(node, "operator").kind();
    let (span, left, right) = (reader.span(node), field(node, "left"), field(node, "right"));
    let assigns = |visit: NodeVisit| is_among(visit.node.kind(), ASSIGNMENTS);
    match binary_operator(&sign[..sign.len() - 1]) {
        // In `i += (i = 5)`, the old `i` is read before the right side runs.
        Some(operator) if left.kind() == "identifier" && find(right, assigns).is_some() => {
            let result = tree(ExprKind::Binary(operator), span, [value(left), value(right)]);
            tree(ExprKind::Assign, span, [Step::Visit(left, Usage::Place)].into_iter().chain(result))
        }
        Some(operator) => tree(ExprKind::Update(operator), span, [Step::Visit(left, Usage::Updated), value(right)]),
        None => tree(ExprKind::Assign, span, [Step::Visit(left, Usage::Place), value(right)]),
    }
}

/// The recipe for `++` or `--`, before its place or after it.
pub fn step<'t>(reader: &Reader, node: Node<'t>, usage: Usage) -> Steps<'t> {
    let tokens = tokens_and_parts(node);
    let is_postfix = tokens[0].is_named();
    let (sign, place) = if is_postfix { (tokens[1], tokens[0]) } else { (tokens[0], tokens[1]) };
    let operator = if sign.kind() == "++" { BinaryOp::Add } else { BinaryOp::Subtract };
    let kind =
        if is_postfix && usage != Usage::Discarded { ExprKind::StepAfter(operator) } else { ExprKind::Step(operator) };
    tree(kind, reader.span(node), [Step::Visit(place, Usage::Updated)])
}

pub fn conditional<'t>(reader: &Reader, node: Node<'t>) -> Steps<'t> {
    match parts(node).len() {
        3 => of_parts(reader, ExprKind::Conditional, node),
        // This is GNU's `a ?: b`.
        _ => of_parts(reader, ExprKind::Binary(BinaryOp::Or), node),
    }
}

/// `print(a)` is While's `print a`.
pub fn call<'t>(reader: &mut Reader<'t>, node: Node, callee: Node<'t>, arguments: Vec<Node<'t>>) -> Steps<'t> {
    reader.unseen.reads_memory = true;
    if reader.text(callee) == "print" && reader.scopes.find("print").is_none() {
        return tree(ExprKind::Command(Command::Print), reader.span(node), arguments.into_iter().map(value));
    }
    let mut operands = vec![Step::Visit(callee, Usage::Callee)];
    operands.extend(arguments.into_iter().map(|argument| Step::Visit(argument, Usage::Argument)));
    tree(ExprKind::Call, reader.span(node), operands)
}

pub fn member<'t>(reader: &Reader, node: Node, base: Node<'t>, member: Node) -> Steps<'t> {
    tree(ExprKind::Field, reader.span(node), [Step::Visit(base, Usage::Base), name(reader, member)])
}

/// Brackets leave no node. What they hold has their usage.
pub fn bracketed<'t>(reader: &Reader, node: Node<'t>, usage: Usage) -> Steps<'t> {
    let inner = without_brackets(node);
    if inner == node { of_parts(reader, ExprKind::Tuple, node) } else { vec![Step::Visit(inner, usage)] }
}
