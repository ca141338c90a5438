//! Where the result stands, when no sign says.
//!
//! `add a, b, c` writes `a` in some compilers and `c` in others. A constant cannot be written, so one
//! `add a, a, 1` or `add 1, a, a` settles it for the file. Failing that, the better reading is the one
//! under which fewer names are read without ever being written. If nothing tells, nothing is guessed.
//!
//! Machine code is not read at all, since its instructions use registers that they do not name.

use rustc_hash::FxHashSet;

use super::meanings::OpcodeKind;
use super::words::{Pair, Rule, Words};
use crate::ir::Command;

const MACHINE_REGISTERS: &str = "eax ebx ecx edx esi edi esp ebp rax rbx rcx rdx rsi rdi rsp rbp \
    $sp $fp $ra $zero $v0 $a0 sp lr xzr wzr";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultPlace {
    First,
    Last,
}

#[derive(Clone, Copy, Default)]
pub struct Customs {
    pub(super) result_place: Option<ResultPlace>,
    pub(super) is_machine_code: bool,
}

impl Customs {
    pub fn of(texts: &[&str]) -> Self {
        let all: Vec<Words> = texts.iter().filter_map(|text| Words::of(text)).collect();
        let unmarked = || all.iter().filter(|words| !words.marks_result());
        let is_register = |operand: Pair| {
            MACHINE_REGISTERS.split(' ').any(|name| name.eq_ignore_ascii_case(operand.as_str().trim_start_matches('%')))
        };
        let mut operands = unmarked().flat_map(|words| &words.operands);
        let is_machine_code =
            operands.any(|operand| operand.clone().into_inner().chain([operand.clone()]).any(is_register));
        let computing: Vec<&Words> = unmarked().filter(|words| has_result_among_operands(words)).collect();
        let result_place =
            by_constants(&computing).or_else(|| by_form(&computing)).or_else(|| by_unwritten_names(&all));
        Self { result_place, is_machine_code }
    }
}

fn has_result_among_operands(words: &Words) -> bool {
    let computes = matches!(
        words.meaning(),
        Some(OpcodeKind::Binary(_) | OpcodeKind::Unary(_) | OpcodeKind::Copy | OpcodeKind::Load)
    );
    computes && !words.marks_result() && words.operands.len() > 1
}

fn by_constants(computing: &[&Words]) -> Option<ResultPlace> {
    let is_constant =
        |operand: Option<&Pair>| operand.is_some_and(|it| matches!(it.as_rule(), Rule::number | Rule::string));
    let starts_with_one = computing.iter().any(|words| is_constant(words.operands.first()));
    let ends_with_one = computing.iter().any(|words| is_constant(words.operands.last()));
    match (starts_with_one, ends_with_one) {
        (false, true) => Some(ResultPlace::First),
        (true, false) => Some(ResultPlace::Last),
        _ => None,
    }
}

fn by_unwritten_names(all: &[Words]) -> Option<ResultPlace> {
    let [if_first, if_last] = [ResultPlace::First, ResultPlace::Last].map(|place| {
        let mut read = FxHashSet::default();
        let mut written = FxHashSet::default();
        for words in all {
            written.extend(words.results.iter().map(Pair::as_str));
            let result = if place == ResultPlace::First { 0 } else { words.operands.len().saturating_sub(1) };
            let writes_all = words.meaning() == Some(OpcodeKind::Command(Command::Read));
            for (position, operand) in words.operands.iter().enumerate() {
                let is_written = writes_all || (position == result && has_result_among_operands(words));
                if is_written { &mut written } else { &mut read }.insert(operand.as_str());
            }
        }
        // What is written and never read counts against a reading too.
        read.symmetric_difference(&written).count()
    });
    match if_first.cmp(&if_last) {
        std::cmp::Ordering::Less => Some(ResultPlace::First),
        std::cmp::Ordering::Greater => Some(ResultPlace::Last),
        std::cmp::Ordering::Equal => None,
    }
}

/// The textbooks' quadruples, `(+, a, b, t)`, always end in their result.
fn by_form(computing: &[&Words]) -> Option<ResultPlace> {
    if computing.iter().any(|words| words.is_quadruple()) { Some(ResultPlace::Last) } else { None }
}
