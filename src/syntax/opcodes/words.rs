//! An instruction, cut into its parts.

use pest::Parser;

use super::meanings::{self, OpcodeKind};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/opcodes/grammar.pest"]
struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(Default)]
pub struct Words<'t> {
    /// The names before an assignment sign.
    pub results: Vec<Pair<'t>>,
    /// The opcode, which a mere copy such as `x = @g` lacks.
    pub opcode: Option<Pair<'t>>,
    pub operands: Vec<Pair<'t>>,
    /// The operands after `=>` or `->`.
    pub after_arrow: Vec<Pair<'t>>,
    pub commas: usize,
}

impl<'t> Words<'t> {
    pub fn of(text: &'t str) -> Option<Self> {
        let mut words = Self::default();
        let mut is_after_arrow = false;
        for part in Grammar::parse(Rule::instruction, text).ok()? {
            match part.as_rule() {
                Rule::result => words.results.push(part),
                Rule::opcode | Rule::bracketed => words.opcode = Some(part),
                Rule::arrow => is_after_arrow = true,
                Rule::comma => words.commas += 1,
                Rule::type_name | Rule::blank | Rule::EOI => {}
                _ if is_after_arrow => words.after_arrow.push(part),
                _ => words.operands.push(part),
            }
        }
        Some(words)
    }

    pub fn meaning(&self) -> Option<OpcodeKind> {
        meanings::of(self.opcode.as_ref()?.as_str())
    }

    pub fn is_quadruple(&self) -> bool {
        self.opcode.as_ref().is_some_and(|opcode| opcode.as_rule() == Rule::bracketed)
    }

    /// Whether a sign says which operand is written.
    pub fn marks_result(&self) -> bool {
        !self.results.is_empty() || !self.after_arrow.is_empty()
    }
}
