//! What the nodes of a [`Tree`](super::Tree) can be. Every language is read into these words, so `x ← a × b`
//! in While and `x = mul a b` in Bril are the same tree. Brackets leave no node: they only shape the tree.

use super::names::VarId;

/// The comment on a kind of node lists its operands in order. What a leaf says is its part of the statement's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ExprKind {
    Variable(VarId),
    /// A word that is no variable: a function, a field, a type, a label, an opcode or an ignored constant.
    Name,
    Number,
    /// A string or a character, with its quotes.
    Text,
    Boolean(bool),
    /// The `input` of `x := input`.
    Input,

    /// An operator with one operand.
    Unary(UnaryOp),
    /// An operator with a left and a right operand.
    Binary(BinaryOp),
    /// A choice `c ? a : b` has the condition and the two values.
    Conditional,
    /// A call has what is called, and then the arguments.
    Call,
    /// An element `a[i]` has the array, and then the subscripts.
    Index,
    /// A field `r.f` has the record, and the name of the field.
    Field,
    /// A list `[a, b]` has its elements.
    List,
    /// One side of `x, y := a, b` has its parts.
    Tuple,
    /// A `phi` has each argument, followed by the label of the block that it comes from.
    Phi,
    /// A `phi(a, b)` has its arguments, without labels.
    OrderedPhi,
    /// An instruction that has no word of its own here: its opcode, then its operands.
    Operation {
        has_effect: bool,
    },

    /// An assignment has the place, the value, and in Bril and LLVM IR the type of the result.
    Assign,
    /// An update `x += e` has the place and the value.
    Update(BinaryOp),
    /// A step `x++` or `x--` has the place.
    Step(BinaryOp),
    /// An `x++` inside an expression, whose value is the old `x`, has the place.
    StepAfter(BinaryOp),
    /// The place that a `for`, a `with` or a pattern sets, or a place and a value as in [`Self::Assign`].
    /// It is never dead, since it cannot be left out.
    Bind,
    /// A name that is declared without a value.
    Declare,
    /// Parts that run in order, as in `int x = 1, y = x`.
    Sequence,
    /// A command has its arguments, which are places if it [writes](Command::writes_operands) them.
    Command(Command),
    /// A test has the condition. Where control goes from here is said by edges.
    Test(JumpsWhen),
    Jump(Jump),
    /// A statement that was not understood: its words and signs.
    Unknown,
}

impl ExprKind {
    /// Whether it compares, or joins truth values.
    pub fn is_condition(self) -> bool {
        use BinaryOp::{And, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual, Or};
        matches!(
            self,
            Self::Binary(Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | And | Or)
                | Self::Unary(UnaryOp::Not)
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Negate,
    Plus,
    Not,
    Complement,
    Dereference,
    Address,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// Pascal's `div`, where `/` would give a fraction.
    WholeDivide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    MatrixMultiply,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// It skips its right operand if the left decides, and so does `Or`.
    And,
    Or,
    BitAnd,
    BitOr,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Command {
    Skip,
    Read,
    ReadLine,
    Havoc,
    Print,
    PrintLine,
    Assert,
    Assume,
    /// Three-address code's `param`.
    Parameter,
    Return,
    Throw,
    Halt,
}

impl Command {
    pub fn writes_operands(self) -> bool {
        matches!(self, Self::Read | Self::ReadLine | Self::Havoc)
    }
}

/// `if c`, `ifFalse c` and `ifz c` are three different tests of `c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum JumpsWhen {
    True,
    False,
    Zero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Jump {
    Goto,
    Break,
    Continue,
}
