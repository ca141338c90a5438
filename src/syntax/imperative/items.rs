//! A program as a flat list of statements, headers, brackets and closers, before anything is nested.

use index_vec::{IndexSlice, IndexVec};

use crate::ir::structured::{LabelId, Leaf, LeafId, Leaves};
use crate::ir::{Label, Span, VarId, Vars};

index_vec::define_index_type! {
    pub struct ItemId = u32;
}

index_vec::define_index_type! {
    pub struct SignatureId = u32;
}

pub type Items = IndexSlice<ItemId, [ScannedItem]>;

#[derive(Debug, Default)]
pub struct ScannedFile {
    pub items: IndexVec<ItemId, ScannedItem>,
    pub leaves: IndexVec<LeafId, Leaf>,
    pub labels: IndexVec<LabelId, Label>,
    pub signatures: IndexVec<SignatureId, Signature>,
    /// Parameters and declared names.
    pub declared: Vec<VarId>,
    /// The declared arrays, in source order.
    pub arrays: Vec<ArrayDeclaration>,
}

#[derive(Clone, Copy, Debug)]
pub struct ScannedItem {
    pub token: Token,
    pub span: Span,
    /// Nothing but labels stands before it on its line.
    pub starts_line: bool,
    /// The span from the first item on its line to the first that is no label.
    pub line_labels: Span,
    pub before_semicolon: bool,
    /// A header that ends in `:`, as in Python, where indentation is the rule.
    pub has_colon: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A statement. A declaration has one leaf for each name that it gives a value, and so may have none.
    Statement(Leaves),
    Label(LabelId),
    If(LeafId),
    ElseIf(LeafId),
    Else,
    Then,
    While(LeafId),
    For {
        init: Leaves,
        test: LeafId,
        step: Leaves,
    },
    Do,
    Repeat,
    /// The test at the foot of `repeat` or `do`, and the outcome that goes round again.
    Foot {
        test: LeafId,
        repeats_when: bool,
    },
    Open(Bracket),
    Close(Bracket),
    Begin,
    /// A word such as `end`, `od` or `fi`.
    Closer(Closes),
    Function(SignatureId),
    Program,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closes {
    Anything,
    Loop,
    If,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: String,
    pub parameters: Vars,
    /// The header is just `name(a, b) {`, which a misspelt keyword also looks like.
    pub is_bare: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct ArrayDeclaration {
    pub variable: VarId,
    pub offset: usize,
}

impl Token {
    /// It is followed by a body, which may or may not have a closer.
    pub fn is_header(self) -> bool {
        matches!(self, Self::If(_) | Self::While(_) | Self::For { .. } | Self::Function(_))
    }

    /// It opens what only its own counterpart can close, so no closer inside reaches a header outside.
    pub fn is_wall(self) -> bool {
        matches!(self, Self::Open(_) | Self::Do | Self::Repeat)
    }

    /// No statement can start with it.
    pub fn ends_body(self) -> bool {
        matches!(self, Self::Else | Self::ElseIf(_) | Self::Close(_) | Self::Closer(_) | Self::Foot { .. })
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Label(_))
    }
}

/// Whether the item at `at` is the `if` of `else if`.
pub fn continues_chain(items: &Items, at: ItemId) -> bool {
    matches!(items[at].token, Token::If(_)) && !items[at].starts_line && follows_else(items, at)
}

pub fn follows_else(items: &Items, at: ItemId) -> bool {
    at.index() > 0 && items[at - 1].token == Token::Else
}

/// Whether the body of `header` starts with a bracket or `begin`.
pub fn has_bracketed_body(items: &Items, header: ItemId) -> bool {
    items.get(header + 1).is_some_and(|next| matches!(next.token, Token::Open(_) | Token::Begin))
}
