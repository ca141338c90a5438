//! Bril, Cornell's teaching IR: instructions from text or JSON, formed into basic blocks.

mod blocks;
pub mod json;
pub mod text;

use super::listing::Label;
use super::{Kind, Names, Span, Statement};

pub enum Line {
    Label(Label),
    Instruction(Instruction),
}

#[derive(Default)]
pub struct Instruction {
    pub text: Box<str>,
    pub span: Span,
    pub result: Option<String>,
    pub operation: String,
    pub arguments: Vec<String>,
    pub labels: Vec<Label>,
}

impl Instruction {
    pub fn statement(&self, names: &mut Names) -> Statement {
        let reads = match self.operation.as_str() {
            // Its arguments are read along edges.
            "phi" => &[][..],
            // The first argument is a shadow variable, which only `get` can read.
            "set" => self.arguments.get(1..).unwrap_or(&[]),
            _ => &self.arguments[..],
        };
        let kind = match (self.operation.as_str(), &self.result) {
            ("br" | "guard", _) => Kind::Test,
            ("jmp", _) => Kind::Jump,
            (_, None) => Kind::Effect,
            ("id", _) => Kind::Copy,
            ("call" | "alloc", _) => Kind::AssignEffect,
            _ => Kind::Assign,
        };
        Statement {
            text: self.text.clone(),
            span: self.span,
            kind,
            reads: names.intern_all(reads),
            writes: names.intern_all(&self.result),
        }
    }
}
