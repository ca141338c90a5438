//! One Bril instruction, whichever form it came in, and its tree.

use smallvec::SmallVec;

use crate::ir::{
    BinaryOp, Command, ExprKind, Jump, JumpsWhen, Label, Line, Names, Span, Statement, TreeBuilder, UnaryOp,
};

/// These operations have no effect, but their result does not follow from their arguments.
/// The last two are LLVM's, which dumps in Bril's notation may borrow.
const IMPURE_OPERATIONS: [&str; 6] = ["load", "const", "get", "undef", "alloca", "freeze"];

/// A function's body is a list of these.
pub enum Entry {
    Label(Label),
    Instruction(Box<Instruction>),
}

/// What a word of an instruction is, in `result: type = operation literal @callee argument .label`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordRole {
    Result,
    Type,
    Operation,
    Literal,
    Callee,
    Argument,
    Label,
}

#[derive(Default)]
pub struct Instruction {
    pub span: Span,
    /// The labels that it names, with their places in the source.
    pub labels: Vec<Label>,
    text: Line,
    /// Their spans are in `text`, without `@` and `.`.
    words: SmallVec<[(WordRole, Span); 6]>,
}

impl Instruction {
    pub fn at(span: Span) -> Self {
        Self { span, ..Self::default() }
    }

    /// Adds the next word, which `write` puts on the line.
    pub fn push(&mut self, role: WordRole, write: impl FnOnce(&mut Line)) {
        self.text.push(match role {
            _ if self.words.is_empty() => "",
            WordRole::Type => ": ",
            WordRole::Operation => " = ",
            WordRole::Callee => " @",
            WordRole::Label => " .",
            _ => " ",
        });
        let start = self.text.len();
        write(&mut self.text);
        self.words.push((role, Span::new(start, self.text.len())));
    }

    pub fn operation(&self) -> &str {
        self.words_of(WordRole::Operation).next().expect("an instruction has an operation")
    }

    pub fn words_of(&self, role: WordRole) -> impl Iterator<Item = &str> {
        self.spans_of(role).map(|span| &self.text[span.range()])
    }

    pub fn has(&self, role: WordRole) -> bool {
        self.spans_of(role).next().is_some()
    }

    fn spans_of(&self, wanted: WordRole) -> impl Iterator<Item = Span> {
        self.words.iter().filter(move |(role, _)| *role == wanted).map(|&(_, span)| span)
    }

    pub fn statement(&self, names: &mut Names) -> Statement {
        let mut builder = BrilTree { instruction: self, names, tree: TreeBuilder::default() };
        builder.add_instruction();
        let mut statement = Statement::new(self.text.clone(), self.span, builder.tree.finish());
        statement.is_impure = IMPURE_OPERATIONS.contains(&self.operation());
        statement
    }
}

struct BrilTree<'a> {
    instruction: &'a Instruction,
    names: &'a mut Names,
    tree: TreeBuilder,
}

impl BrilTree<'_> {
    fn add_instruction(&mut self) {
        let instruction = self.instruction;
        let whole = Span::new(0, instruction.text.len());
        let start = self.tree.start();
        if let Some(result) = instruction.spans_of(WordRole::Result).next() {
            self.add_variable(result);
            self.add_operation();
            self.add_names(WordRole::Type);
            self.tree.close(start, ExprKind::Assign, whole);
        } else if matches!(instruction.operation(), "br" | "jmp") {
            self.add_arguments();
        } else {
            self.add_operation();
        }
        // Their labels are left out, since edges say where control goes.
        match instruction.operation() {
            "br" | "guard" => self.tree.close(start, ExprKind::Test(JumpsWhen::True), whole),
            "jmp" => self.tree.close(start, ExprKind::Jump(Jump::Goto), whole),
            _ => {}
        }
    }

    fn add_operation(&mut self) {
        let instruction = self.instruction;
        let operation = instruction.operation();
        let start = self.tree.start();
        let kind = if let Some(literal) = instruction.spans_of(WordRole::Literal).next()
            && operation == "const"
            && !instruction.has(WordRole::Argument)
        {
            return self.tree.leaf(literal_kind(&instruction.text[literal.range()]), literal);
        } else if operation == "id" && instruction.spans_of(WordRole::Argument).count() == 1 {
            return self.add_arguments();
        } else if operation == "phi" {
            self.add_phi_arguments();
            ExprKind::Phi
        } else if let Some(kind) = shared_meaning(instruction) {
            self.add_names(WordRole::Callee);
            self.add_arguments();
            kind
        } else {
            self.add_names(WordRole::Operation);
            self.add_names(WordRole::Literal);
            self.add_names(WordRole::Callee);
            self.add_arguments();
            if operation != "guard" {
                self.add_names(WordRole::Label);
            }
            ExprKind::Operation { has_effect: matches!(operation, "call" | "alloc") }
        };
        let first = instruction.spans_of(WordRole::Operation).next().unwrap_or_default();
        self.tree.close(start, kind, Span::new(first.start(), instruction.text.len()));
    }

    fn add_arguments(&mut self) {
        for (position, argument) in self.instruction.spans_of(WordRole::Argument).enumerate() {
            // That of `set` is a shadow variable, which only `get` can read.
            if position == 0 && self.instruction.operation() == "set" {
                self.tree.leaf(ExprKind::Name, argument);
            } else {
                self.add_variable(argument);
            }
        }
    }

    fn add_phi_arguments(&mut self) {
        let mut labels = self.instruction.spans_of(WordRole::Label);
        for argument in self.instruction.spans_of(WordRole::Argument) {
            if is_undefined(&self.instruction.text[argument.range()]) {
                self.tree.leaf(ExprKind::Name, argument);
            } else {
                self.add_variable(argument);
            }
            if let Some(label) = labels.next() {
                self.tree.leaf(ExprKind::Name, label);
            }
        }
    }

    fn add_variable(&mut self, span: Span) {
        let variable = self.names.intern(&self.instruction.text[span.range()]);
        self.tree.leaf(ExprKind::Variable(variable), span);
    }

    fn add_names(&mut self, role: WordRole) {
        for span in self.instruction.spans_of(role) {
            self.tree.leaf(ExprKind::Name, span);
        }
    }
}

/// How Bril's own SSA pass writes "no value" in a `phi`.
fn is_undefined(argument: &str) -> bool {
    argument == "__undefined"
}

fn literal_kind(literal: &str) -> ExprKind {
    match literal {
        "true" => ExprKind::Boolean(true),
        "false" => ExprKind::Boolean(false),
        _ if literal.starts_with(['\'', '"']) => ExprKind::Text,
        _ => ExprKind::Number,
    }
}

/// The node for an operation that other languages have too, if it is used in the usual way.
fn shared_meaning(instruction: &Instruction) -> Option<ExprKind> {
    let operation = instruction.operation();
    if instruction.has(WordRole::Label) || instruction.has(WordRole::Callee) != (operation == "call") {
        return None;
    }
    Some(match (operation, instruction.spans_of(WordRole::Argument).count()) {
        ("add", 2) => ExprKind::Binary(BinaryOp::Add),
        ("sub", 2) => ExprKind::Binary(BinaryOp::Subtract),
        ("mul", 2) => ExprKind::Binary(BinaryOp::Multiply),
        ("div", 2) => ExprKind::Binary(BinaryOp::Divide),
        ("eq", 2) => ExprKind::Binary(BinaryOp::Equal),
        ("lt", 2) => ExprKind::Binary(BinaryOp::Less),
        ("le", 2) => ExprKind::Binary(BinaryOp::LessOrEqual),
        ("gt", 2) => ExprKind::Binary(BinaryOp::Greater),
        ("ge", 2) => ExprKind::Binary(BinaryOp::GreaterOrEqual),
        ("and", 2) => ExprKind::Binary(BinaryOp::And),
        ("or", 2) => ExprKind::Binary(BinaryOp::Or),
        ("not", 1) => ExprKind::Unary(UnaryOp::Not),
        ("call", _) => ExprKind::Call,
        ("print", _) => ExprKind::Command(Command::Print),
        ("ret", _) => ExprKind::Command(Command::Return),
        ("nop", 0) => ExprKind::Command(Command::Skip),
        _ => return None,
    })
}
