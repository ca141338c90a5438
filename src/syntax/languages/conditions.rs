//! The test of an `if` or a loop.
//!
//! A test is one block, however many `&&`s it has. But in `if (p && (c = *p)) use(c)` the write may be skipped,
//! so one block could not kill `c`, and `c` would seem live before the `if`. Such a test becomes *jumping
//! code*, as in a compiler: a block for each operand, whose edges skip what need not run.
//!
//! ```text
//!   p ──true──> c = *p ──true──> the body
//!   └──false──────┴──false─────> what follows
//! ```

use tree_sitter::Node;

use super::language::RealLanguage;
use super::nodes::{field, without_brackets};
use super::reader::Reader;
use crate::ir::structured::{Control, LeafId, Onward};
use crate::ir::{Access, Diagnostic, Statement};

/// Adds the blocks of a test, and returns the leaf of the first.
pub fn test<'t>(reader: &mut Reader<'t>, condition: Node<'t>) -> Result<LeafId, Diagnostic> {
    let whole = in_one_block(reader, condition)?;
    if may_skip_a_write(&reader.file.leaves[whole].statement) {
        reader.drop_last_leaf();
        add_jumping_code(reader, condition)?;
    }
    Ok(whole)
}

/// clang works out the test of a loop as one value, and the sets of a C program should agree with its IR.
pub fn loop_test<'t>(reader: &mut Reader<'t>, condition: Node<'t>) -> Result<LeafId, Diagnostic> {
    if reader.parsed.language == RealLanguage::C { in_one_block(reader, condition) } else { test(reader, condition) }
}

/// Adds a test as one block, which has only one edge if the test is a constant.
fn in_one_block<'t>(reader: &mut Reader<'t>, condition: Node<'t>) -> Result<LeafId, Diagnostic> {
    let whole = reader.selector(condition)?;
    let leaf = &mut reader.file.leaves[whole];
    if let Some(outcome) = leaf.statement.constant_outcome() {
        leaf.control = Control::Always(outcome);
    }
    Ok(whole)
}

fn may_skip_a_write(test: &Statement) -> bool {
    let writes = test.tree.mentions().into_iter().filter(|mention| mention.access == Access::Write);
    writes.count() > test.writes.len()
}

/// Where an outcome leads, while the operands still have no leaves.
#[derive(Clone, Copy)]
enum OperandTarget {
    Outcome(bool),
    /// The operand that starts at this offset of the source.
    Operand(usize),
}

fn add_jumping_code<'t>(reader: &mut Reader<'t>, condition: Node<'t>) -> Result<(), Diagnostic> {
    let mut operands = Vec::new();
    let mut pending = vec![(condition, OperandTarget::Outcome(true), OperandTarget::Outcome(false))];
    while let Some((node, on_true, on_false)) = pending.pop() {
        let node = without_brackets(node);
        if let Some(inner) = negated(node)
            && short_circuits_on(inner).is_some()
        {
            pending.push((inner, on_false, on_true));
        } else if let Some(deciding) = short_circuits_on(node) {
            let (left, right) = (field(node, "left"), field(node, "right"));
            let go_on = OperandTarget::Operand(right.start_byte());
            pending.push((right, on_true, on_false));
            pending.push(if deciding { (left, on_true, go_on) } else { (left, go_on, on_false) });
        } else {
            operands.push((node, on_true, on_false));
        }
    }

    let first = reader.file.leaves.next_idx();
    let onward = |destination: OperandTarget| match destination {
        OperandTarget::Outcome(outcome) => Onward::Outcome(outcome),
        OperandTarget::Operand(start) => {
            Onward::Leaf(first + operands.partition_point(|(node, ..)| node.start_byte() < start))
        }
    };
    for &(node, on_true, on_false) in &operands {
        let leaf = reader.selector(node)?;
        reader.file.leaves[leaf].control = Control::Operand { on_true: onward(on_true), on_false: onward(on_false) };
    }
    Ok(())
}

/// The outcome of the left operand that decides `node`, if it is an `&&` or an `||`.
fn short_circuits_on(node: Node) -> Option<bool> {
    match node.child_by_field_name("operator")?.kind() {
        "&&" | "and" => Some(false),
        "||" | "or" => Some(true),
        _ => None,
    }
}

fn negated(node: Node<'_>) -> Option<Node<'_>> {
    let is_not =
        node.kind() == "not_operator" || node.child_by_field_name("operator").is_some_and(|sign| sign.kind() == "!");
    let operand = node.child_by_field_name("argument").or(node.child_by_field_name("operand"));
    if is_not { operand.map(without_brackets) } else { None }
}
