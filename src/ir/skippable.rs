//! The parts of a statement that may not run.
//!
//! In `a && (y = 2)`, the right side runs only if `a` holds. So the statement does not surely write `y`, and
//! must not kill it. But whatever runs *after* that write, on the same condition, does see the new value:
//!
//! ```text
//!   a && (y = f()) && y > 0  ||  y < 0
//!        └───── y is set ─┘      └ y may be the old one
//! ```
//!
//! A tree lies in the order of evaluation, so such a stretch is a range of positions. One pass from the
//! root down gives each node the position at which its stretch ends.

use super::tree::{Expr, Tree};
use super::vocabulary::{BinaryOp, ExprKind};

/// Gives for each node the last node that runs only if it has run, or `None` if it runs whenever the statement does.
pub fn sure_until(tree: &Tree) -> Vec<Option<usize>> {
    let mut until = vec![None; tree.exprs().count()];
    // For the left operand of `a && b && c`, the top of that chain.
    let mut chain_top: Vec<usize> = (0..until.len()).collect();
    for expr in tree.exprs().rev() {
        let operands = expr.operands();
        for operand in &operands {
            until[operand.position()] = until[expr.position()];
        }
        if is_short_circuit(expr) {
            let top = chain_top[expr.position()];
            until[operands[1].position()] = Some(top);
            if operands[0].kind() == expr.kind() {
                chain_top[operands[0].position()] = top;
            }
        } else if expr.kind() == ExprKind::Conditional {
            for branch in &operands[1..] {
                until[branch.position()] = Some(branch.position());
            }
        }
    }
    until
}

/// `c ? (x = 1) : (x = 2)` is sure to write `x`. Gives the positions of such second assignments.
pub fn second_of_both_arms(tree: &Tree, until: &[Option<usize>]) -> Vec<usize> {
    let written = |arm: Expr| if arm.kind() == ExprKind::Assign { arm.operands()[0].variable() } else { None };
    let mut positions = Vec::new();
    for expr in tree.exprs().filter(|expr| expr.kind() == ExprKind::Conditional && until[expr.position()].is_none()) {
        if let [_, first, second] = expr.operands()[..]
            && written(first).is_some()
            && written(first) == written(second)
        {
            positions.push(second.position());
        }
    }
    positions
}

pub fn can_skip(expr: Expr) -> bool {
    is_short_circuit(expr) || expr.kind() == ExprKind::Conditional
}

fn is_short_circuit(expr: Expr) -> bool {
    matches!(expr.kind(), ExprKind::Binary(BinaryOp::And | BinaryOp::Or))
}

impl Tree {
    /// Tells for each node whether the statement may run without it.
    pub fn may_be_skipped(&self) -> Vec<bool> {
        sure_until(self).iter().map(Option::is_some).collect()
    }
}
