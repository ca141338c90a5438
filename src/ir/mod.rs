//! The words that all other folders share.
//!
//! A [`Source`] is clean text, and a [`Span`] a place in it. A reader turns each piece of code into a
//! [`Statement`], whose [`Tree`] says what it means in a vocabulary that no language owns. Statements are
//! put together either as a [`structured`] program or as a [`Listing`] of blocks and edges. Whatever goes
//! wrong on the way is a [`Diagnostic`].

mod conventions;
mod diagnostic;
mod dialect;
mod encoding;
mod error;
mod flaw;
mod language;
mod line;
mod listing;
mod names;
mod semantics;
mod skippable;
mod source;
mod span;
mod statement;
pub mod structured;
mod tree;
mod vocabulary;
mod wording;

pub use conventions::{Arrays, Conventions, Rounding};
pub use diagnostic::{Colouring, Diagnostic, Severity};
pub use dialect::Dialect;
pub use error::Error;
pub use flaw::FlawKind;
pub use language::Language;
pub use line::Line;
pub use listing::{Block, BlockId, Claims, Fault, Flow, Label, ListedEdge, Listing, PhiArgument, Place, Target};
pub use names::{Names, VarId, Vars};
pub use semantics::{NumberType, Semantics};
pub use source::Source;
pub use span::Span;
pub use statement::{Kind, Statement};
pub use tree::{Access, Expr, ExprStart, Mention, TreeBuilder};
pub use vocabulary::{BinaryOp, Command, ExprKind, Jump, JumpsWhen, UnaryOp};
pub use wording::{closest, plural, printable, quoted, quoted_list, visible};
