//! Works out what a statement assigns, from the constants that are known before it.
//!
//! A value is given only where the program's own language would give it for certain. The function's
//! [`Conventions`] say in which range and with which rounding that is, but a typed instruction of Bril or LLVM
//! has the range of its type and rounds towards zero. Where the rounding is not known, `/` gives a value only if
//! it leaves no remainder, and `%` and `div` only if every rounding agrees.
//!
//! Anything else is ⊤: a result out of range, a division by zero, a float, a call, a value from memory.

use std::ops::RangeInclusive;

use crate::ir::{BinaryOp, Conventions, Expr, ExprKind, NumberType, Rounding, Semantics, Statement, UnaryOp, VarId};

/// The variables that are constant, sorted, with their values.
#[derive(Clone, Default, PartialEq)]
pub struct Known(Vec<(VarId, i64)>);

impl Known {
    pub fn get(&self, variable: VarId) -> Option<i64> {
        self.position(variable).ok().map(|at| self.0[at].1)
    }

    pub fn set(&mut self, variable: VarId, value: Option<i64>) {
        match (self.position(variable), value) {
            (Ok(at), Some(value)) => self.0[at].1 = value,
            (Ok(at), None) => drop(self.0.remove(at)),
            (Err(at), Some(value)) => self.0.insert(at, (variable, value)),
            (Err(_), None) => {}
        }
    }

    pub fn retain(&mut self, keeps: impl Fn(VarId, i64) -> bool) {
        self.0.retain(|&(variable, value)| keeps(variable, value));
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (VarId, i64)> {
        self.0.iter().copied()
    }

    fn position(&self, variable: VarId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&variable, |&(each, _)| each)
    }
}

/// How one statement computes.
struct Arithmetic<'s> {
    conventions: &'s Conventions,
    /// Every value on the way has to lie in it.
    range: RangeInclusive<i64>,
    rounding: Rounding,
}

/// Carries out the statement's assignments on `known`. A tree lies in the order of evaluation, so one loop does.
pub fn run(statement: &Statement, semantics: &Semantics, known: &mut Known) {
    if statement.writes.is_empty() {
        return;
    }
    let arithmetic = Arithmetic::of(statement, semantics);
    let may_be_skipped = statement.tree.may_be_skipped();
    let mut values: Vec<Option<i64>> = Vec::new();
    for expr in statement.tree.exprs() {
        let mut value = arithmetic.value(statement, expr, &values, known);
        let places = expr.places();
        // In `x, y := y, x`, both values have been found before either is stored.
        let stored = match expr.operands().get(1) {
            Some(tuple) if expr.kind() == ExprKind::Assign && tuple.kind() == ExprKind::Tuple && places.len() > 1 => {
                tuple.operands().iter().map(|part| values[part.position()]).collect()
            }
            _ if places.len() == 1 && expr.operands()[0].kind() != ExprKind::Tuple => vec![value],
            _ => Vec::new(),
        };
        for (position, place) in places.iter().enumerate() {
            let is_sure = stored.len() == places.len() && !may_be_skipped[expr.position()];
            // The value of an assignment is what its place then holds.
            value = None;
            let Some(variable) = place.variable() else { continue };
            if is_sure
                && let Some(number) = stored[position]
                && semantics.can_hold(variable, number)
            {
                value = Some(number);
            }
            known.set(variable, value);
        }
        if let ExprKind::StepAfter(_) = expr.kind() {
            value = values[expr.operands()[0].position()];
        }
        values.push(if places.len() < 2 { value } else { None });
    }
}

impl<'s> Arithmetic<'s> {
    fn of(statement: &Statement, semantics: &'s Semantics) -> Self {
        let conventions = &semantics.conventions;
        if let Some((_, result_type)) = statement.instruction() {
            return Self { conventions, range: range_of_type(result_type), rounding: Rounding::TowardsZero };
        }
        let mut range = conventions.integers.clone();
        // Beside an unsigned operand, a negative one would wrap round.
        let is_unsigned = |&variable: &VarId| matches!(semantics.type_of(variable), Some(NumberType::Unsigned { .. }));
        if statement.reads.iter().any(is_unsigned) {
            range = 0..=*range.end();
        }
        Self { conventions, range, rounding: conventions.rounding }
    }

    /// The value of `expr`, given the `values` of the nodes before it. That of an assignment is what it would store.
    fn value(&self, statement: &Statement, expr: Expr, values: &[Option<i64>], known: &Known) -> Option<i64> {
        let operands = expr.operands();
        let operand = |position: usize| values[operands.get(position)?.position()];
        let value = match expr.kind() {
            ExprKind::Variable(variable) => known.get(variable)?,
            ExprKind::Number => integer(statement.text_of(expr))?,
            ExprKind::Unary(UnaryOp::Plus) => operand(0)?,
            ExprKind::Unary(UnaryOp::Negate) => operand(0)?.checked_neg()?,
            ExprKind::Unary(UnaryOp::Complement) if self.rounding != Rounding::Unknown => !operand(0)?,
            ExprKind::Unary(UnaryOp::Not) if self.conventions.conditions_are_integers => i64::from(operand(0)? == 0),
            ExprKind::Binary(operator) | ExprKind::Update(operator) => {
                self.binary(operator, operand(0)?, operand(1)?)?
            }
            ExprKind::Step(operator) | ExprKind::StepAfter(operator) => self.binary(operator, operand(0)?, 1)?,
            ExprKind::Assign => operand(1)?,
            // Its variables have the values of other points, so only literals can be trusted here.
            ExprKind::Phi => {
                let is_same_literal =
                    |argument: &Expr| argument.kind() == ExprKind::Number && values[argument.position()] == operand(0);
                if !operands.iter().step_by(2).all(is_same_literal) {
                    return None;
                }
                operand(0)?
            }
            _ => return None,
        };
        self.in_range(value)
    }

    fn in_range(&self, value: i64) -> Option<i64> {
        if self.range.contains(&value) { Some(value) } else { None }
    }

    fn binary(&self, operator: BinaryOp, left: i64, right: i64) -> Option<i64> {
        // Where even the rounding is not known, `xor` may be about truth values.
        let has_bits = self.rounding != Rounding::Unknown;
        let has_power = self.conventions.has_power;
        let width = i64::BITS - self.range.end().leading_zeros();
        let shift = if left >= 0 && (0..width.into()).contains(&right) { Some(right) } else { None };
        match operator {
            BinaryOp::Add => left.checked_add(right),
            BinaryOp::Subtract => left.checked_sub(right),
            BinaryOp::Multiply => left.checked_mul(right),
            BinaryOp::Divide if self.rounding == Rounding::Down => None,
            BinaryOp::Divide if self.rounding == Rounding::Unknown && left.checked_rem(right)? != 0 => None,
            BinaryOp::Divide | BinaryOp::WholeDivide => self.quotient(left, right),
            BinaryOp::Remainder => left.checked_sub(self.quotient(left, right)?.checked_mul(right)?),
            BinaryOp::Power if has_power && (left, right) != (0, 0) => left.checked_pow(right.try_into().ok()?),
            BinaryOp::ShiftLeft => left.checked_mul(1 << shift?),
            BinaryOp::ShiftRight | BinaryOp::UnsignedShiftRight => Some(left >> shift?),
            BinaryOp::BitAnd if has_bits => Some(left & right),
            BinaryOp::BitOr if has_bits => Some(left | right),
            BinaryOp::Xor if has_bits => Some(left ^ right),
            _ if self.conventions.conditions_are_integers => comparison(operator, left, right).map(i64::from),
            _ => None,
        }
    }

    fn quotient(&self, left: i64, right: i64) -> Option<i64> {
        let towards_zero = self.in_range(left.checked_div(right)?)?;
        let do_roundings_agree = left % right == 0 || (left > 0 && right > 0);
        match self.rounding {
            Rounding::Unknown if !do_roundings_agree => None,
            Rounding::Down if !do_roundings_agree && (left < 0) != (right < 0) => Some(towards_zero - 1),
            _ => Some(towards_zero),
        }
    }
}

fn comparison(operator: BinaryOp, left: i64, right: i64) -> Option<bool> {
    match operator {
        BinaryOp::Equal => Some(left == right),
        BinaryOp::NotEqual => Some(left != right),
        BinaryOp::Less => Some(left < right),
        BinaryOp::LessOrEqual => Some(left <= right),
        BinaryOp::Greater => Some(left > right),
        BinaryOp::GreaterOrEqual => Some(left >= right),
        _ => None,
    }
}

/// The range of Bril's `int`, or of LLVM's `i32` after its opcode. Any other type has no integers.
fn range_of_type(result_type: &str) -> RangeInclusive<i64> {
    let bits = match result_type.rsplit(' ').next() {
        Some("int") => Some(64),
        Some(word) => word.strip_prefix('i').and_then(|bits| bits.parse::<u32>().ok()),
        None => None,
    };
    match bits {
        Some(bits) if bits > 1 => {
            let unused = i64::BITS.saturating_sub(bits);
            i64::MIN >> unused..=i64::MAX >> unused
        }
        _ => RangeInclusive::new(1, 0),
    }
}

/// The value of a literal. A float has none, nor has `010`, which is eight in some languages and ten in others.
pub fn integer(literal: &str) -> Option<i64> {
    let literal = literal.trim_end_matches(['l', 'L']);
    match literal.strip_prefix("0x").or(literal.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None if literal.len() > 1 && literal.trim_start_matches('-').starts_with('0') => None,
        None => literal.parse().ok(),
    }
}
