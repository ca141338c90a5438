//! A statement as a tree, stored flat.
//!
//! The nodes lie in one array, each after its operands, and each knows the size of its subtree:
//!
//! ```text
//!   x := a + b * c        node   x  a  b  c  *  +  :=
//!                         size   1  1  1  1  3  5  7
//! ```
//!
//! That is the order in which they are evaluated, so a plain loop visits operands before their operator.
//! Nothing recurses, which matters because `a + a + … + a` is as deep as it is long.

use smallvec::{SmallVec, smallvec};

use super::names::VarId;
use super::span::Span;
use super::vocabulary::{ExprKind, UnaryOp};

/// The tree of one statement. It is empty only for the stand-in statement of a block that has no text.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Box<[StoredExpr]>,
}

#[derive(Clone, Copy, Debug)]
struct StoredExpr {
    kind: ExprKind,
    span: Span,
    size: u32,
}

/// One node of a tree, with all that is under it.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'t> {
    /// The tree's nodes up to this one, which is the last.
    nodes: &'t [StoredExpr],
}

/// One occurrence of a variable.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub variable: VarId,
    pub span: Span,
    pub access: Access,
    /// The position in the tree of the node at which it takes effect.
    pub node: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    /// The variable is read and then written, as the `x` of `x += 1` is.
    Update,
    /// An argument of a `phi`, which is read along an edge and not by the statement.
    AlongEdge,
    /// The `x` of `&x`, whose value is neither read nor written.
    Address,
}

impl Tree {
    pub fn root(&self) -> Option<Expr<'_>> {
        self.exprs().next_back()
    }

    /// Every node, each after its operands.
    pub fn exprs(&self) -> impl DoubleEndedIterator<Item = Expr<'_>> {
        (1..=self.nodes.len()).map(|end| Expr { nodes: &self.nodes[..end] })
    }

    /// Every occurrence of a variable, in the order in which they take effect.
    pub fn mentions(&self) -> SmallVec<[Mention; 8]> {
        // A variable is read where it stands, unless a node above it has another use for it.
        let mut is_claimed: SmallVec<[bool; 32]> = smallvec![false; self.nodes.len()];
        for expr in self.exprs() {
            if let Some((_, operands)) = expr.claimed_operands() {
                for operand in operands {
                    is_claimed[operand.position()] = true;
                }
            }
        }
        let mut mentions = SmallVec::new();
        for expr in self.exprs() {
            if !is_claimed[expr.position()] {
                mentions.extend(expr.as_mention(Access::Read, expr));
            }
            if let Some((access, operands)) = expr.claimed_operands() {
                mentions.extend(operands.iter().filter_map(|operand| operand.as_mention(access, expr)));
            }
        }
        mentions
    }

    /// Turns each variable into the leaf that `replacement` gives for it.
    pub fn replace_variables(&mut self, mut replacement: impl FnMut(VarId) -> ExprKind) {
        for node in &mut self.nodes {
            if let ExprKind::Variable(variable) = node.kind {
                node.kind = replacement(variable);
            }
        }
    }

    pub(super) fn kind_at(&self, position: usize) -> ExprKind {
        self.nodes[position].kind
    }

    pub(super) fn set_kind(&mut self, position: usize, kind: ExprKind) {
        self.nodes[position].kind = kind;
    }

    pub fn move_spans(&mut self, moved: impl Fn(Span) -> Span) {
        for node in &mut self.nodes {
            node.span = moved(node.span);
        }
    }
}

impl<'t> Expr<'t> {
    pub fn kind(self) -> ExprKind {
        self.stored().kind
    }

    /// Its place in the text of its statement.
    pub fn span(self) -> Span {
        self.stored().span
    }

    /// Its operands, from the first to the last.
    pub fn operands(self) -> SmallVec<[Self; 3]> {
        let first_node = self.nodes.len() - self.stored().size as usize;
        let mut operands = SmallVec::new();
        // The last operand ends just before this node, and each other one just before the next begins.
        let mut end = self.position();
        while end > first_node {
            let operand = Self { nodes: &self.nodes[..end] };
            end -= operand.stored().size as usize;
            operands.push(operand);
        }
        operands.reverse();
        operands
    }

    /// The places that this node itself stores into: variables, elements or fields.
    pub fn places(self) -> SmallVec<[Self; 3]> {
        match self.kind() {
            ExprKind::Assign | ExprKind::Update(_) | ExprKind::Step(_) | ExprKind::StepAfter(_) | ExprKind::Bind => {
                let place = self.operands()[0];
                if place.kind() == ExprKind::Tuple { place.operands() } else { smallvec![place] }
            }
            ExprKind::Command(command) if command.writes_operands() => self.operands(),
            _ => SmallVec::new(),
        }
    }

    pub fn is_variable(self) -> bool {
        matches!(self.kind(), ExprKind::Variable(_))
    }

    pub fn variable(self) -> Option<VarId> {
        if let ExprKind::Variable(variable) = self.kind() { Some(variable) } else { None }
    }

    /// The variable that this place is a part of, as `s` is of `s.a[1]`. With `p->a` there is none.
    pub fn whole_variable(self) -> Option<VarId> {
        let mut place = self;
        while matches!(place.kind(), ExprKind::Field | ExprKind::Index) {
            place = place.operands()[0];
        }
        place.variable()
    }

    /// The operands that this node does not simply read, and what it does with those that are variables.
    /// A store into `a[i]` is not among them: it leaves the rest of `a` as it was, and so reads `a`.
    fn claimed_operands(self) -> Option<(Access, SmallVec<[Self; 3]>)> {
        match self.kind() {
            ExprKind::Assign | ExprKind::Bind | ExprKind::Command(_) => Some((Access::Write, self.places())),
            ExprKind::Update(_) | ExprKind::Step(_) | ExprKind::StepAfter(_) => Some((Access::Update, self.places())),
            ExprKind::Phi | ExprKind::OrderedPhi => Some((Access::AlongEdge, self.operands())),
            ExprKind::Unary(UnaryOp::Address) => Some((Access::Address, self.operands())),
            _ => None,
        }
    }

    fn as_mention(self, access: Access, user: Self) -> Option<Mention> {
        Some(Mention { variable: self.variable()?, span: self.span(), access, node: user.position() })
    }

    /// Its index among the nodes of the tree, which lie in the order of evaluation.
    pub fn position(self) -> usize {
        self.nodes.len() - 1
    }

    fn stored(self) -> StoredExpr {
        self.nodes[self.position()]
    }
}

/// Builds a tree from its leaves up: note where a node starts, add its operands, and close it.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    nodes: SmallVec<[StoredExpr; 16]>,
}

/// Where the first operand of an unfinished node begins.
#[derive(Clone, Copy, Debug)]
pub struct ExprStart(usize);

impl TreeBuilder {
    pub fn start(&self) -> ExprStart {
        ExprStart(self.nodes.len())
    }

    pub fn leaf(&mut self, kind: ExprKind, span: Span) {
        self.close(self.start(), kind, span);
    }

    /// Adds a whole tree as the next operand.
    pub fn append(&mut self, tree: &Tree) {
        self.nodes.extend_from_slice(&tree.nodes);
    }

    /// Adds the node whose operands are all that was added since `start`.
    pub fn close(&mut self, start: ExprStart, kind: ExprKind, span: Span) {
        let size = self.nodes.len() - start.0 + 1;
        self.nodes.push(StoredExpr { kind, span, size: size as u32 });
    }

    pub fn finish(self) -> Tree {
        let size_of_last = self.nodes.last().map_or(0, |last| last.size as usize);
        assert_eq!(size_of_last, self.nodes.len(), "a tree has one root");
        Tree { nodes: self.nodes.into_boxed_slice() }
    }
}
