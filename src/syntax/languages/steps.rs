//! An expression as a recipe for its tree.
//!
//! A language explains one node at a time, and leaves its children for later:
//!
//! ```text
//!   a + f(b)     Open   Visit(a)   Visit(f(b))   Close(+)
//! ```
//!
//! The reader keeps the steps on a stack and replaces each `Visit` with that node's own recipe. So the
//! languages read like a recursive walk, and yet no depth of expression can exhaust the machine's stack.

use tree_sitter::Node;

use crate::ir::{ExprKind, Span};

#[derive(Clone, Copy)]
pub enum Step<'t> {
    Visit(Node<'t>, Usage),
    Leaf(ExprKind, Span),
    /// What follows, up to its `Close`, are the operands of one node.
    Open,
    Close(ExprKind, Span),
    EnterScope,
    /// Until the scope is left, this name is no variable of the function.
    Hide(&'t str),
    LeaveScope,
}

pub type Steps<'t> = Vec<Step<'t>>;

/// What an expression is used for. For a name that the file does not declare, that is all there is to go by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Value,
    /// It is a whole statement.
    Discarded,
    /// It is stored to, and not read.
    Place,
    /// It is read and then stored to.
    Updated,
    Callee,
    Argument,
    /// A member or an element of it is taken.
    Base,
}

impl Usage {
    pub fn stores(self) -> bool {
        matches!(self, Self::Place | Self::Updated)
    }
}

pub fn value(node: Node<'_>) -> Step<'_> {
    Step::Visit(node, Usage::Value)
}

pub fn tree<'t>(kind: ExprKind, span: Span, operands: impl IntoIterator<Item = Step<'t>>) -> Steps<'t> {
    let mut steps = vec![Step::Open];
    steps.extend(operands);
    steps.push(Step::Close(kind, span));
    steps
}

pub const PURE: ExprKind = ExprKind::Operation { has_effect: false };
pub const WITH_EFFECT: ExprKind = ExprKind::Operation { has_effect: true };
