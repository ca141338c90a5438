//! What the usual opcodes do with their operands.

use crate::ir::{BinaryOp, Command, UnaryOp};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OpcodeKind {
    /// It computes a result from two operands. With only two in all, the first is the result too, as in `add a, b`.
    Binary(Option<BinaryOp>),
    /// It computes a result from one operand.
    Unary(Option<UnaryOp>),
    Copy,
    /// It gets a result from memory, or from the caller.
    Load,
    /// Its first operand is a type.
    New,
    /// Without a result, it makes the variable that it names.
    Allocate,
    Call,
    /// Tiger's `callr`, whose first operand is its result.
    CallWithResult,
    Phi,
    /// It gives a value if it has a result, and otherwise only reads.
    Compare,
    Store,
    Command(Command),
    Jump,
    /// Its operands are values and labels. It jumps to the first label on this outcome.
    Branch(bool),
}

const BINARY: [(&str, BinaryOp); 16] = [
    ("add plus +", BinaryOp::Add),
    ("sub minus subtract -", BinaryOp::Subtract),
    ("mul mult times multiply *", BinaryOp::Multiply),
    ("div divide sdiv /", BinaryOp::Divide),
    ("mod rem srem %", BinaryOp::Remainder),
    ("and && &", BinaryOp::And),
    ("or || |", BinaryOp::Or),
    ("xor ^", BinaryOp::Xor),
    ("shl lshift sll <<", BinaryOp::ShiftLeft),
    ("shr rshift sar sra >>", BinaryOp::ShiftRight),
    ("eq equ equal equals seq ==", BinaryOp::Equal),
    ("ne neq notequal sne != <>", BinaryOp::NotEqual),
    ("lt les less slt lessthan <", BinaryOp::Less),
    ("le leq lte sle lessequal <=", BinaryOp::LessOrEqual),
    ("gt gtr greater sgt greaterthan >", BinaryOp::Greater),
    ("ge geq gte sge greaterequal >=", BinaryOp::GreaterOrEqual),
];

const OTHERS: [(&str, OpcodeKind); 22] = [
    ("udiv urem pow min max concat srl", OpcodeKind::Binary(None)),
    ("neg negate uminus", OpcodeKind::Unary(Some(UnaryOp::Negate))),
    ("not lnot !", OpcodeKind::Unary(Some(UnaryOp::Not))),
    ("abs sqrt cast conv convert len length zext sext trunc itof ftoi", OpcodeKind::Unary(None)),
    ("mov move mv copy assign id const literal li ldc loadimm i2i = :=", OpcodeKind::Copy),
    ("load ld lw loadai loadao array_load aload elem getparam getarg =[]", OpcodeKind::Load),
    ("new newarray", OpcodeKind::New),
    ("alloc alloca", OpcodeKind::Allocate),
    ("call invoke lcall", OpcodeKind::Call),
    ("callr", OpcodeKind::CallWithResult),
    ("phi φ ϕ ɸ", OpcodeKind::Phi),
    ("cmp comp compare test", OpcodeKind::Compare),
    ("store st sw storeai storeao array_store astore free []=", OpcodeKind::Store),
    ("print write out output println writeln", OpcodeKind::Command(Command::Print)),
    ("read input scan pop", OpcodeKind::Command(Command::Read)),
    ("param arg push pushparam putparam", OpcodeKind::Command(Command::Parameter)),
    ("ret return", OpcodeKind::Command(Command::Return)),
    ("halt stop hlt exit", OpcodeKind::Command(Command::Halt)),
    ("nop noop skip", OpcodeKind::Command(Command::Skip)),
    ("jmp jump goto ujmp bra j b", OpcodeKind::Jump),
    ("br cbr branch cbranch cjmp cjump condbr brif if tjump", OpcodeKind::Branch(true)),
    ("fjump unless", OpcodeKind::Branch(false)),
];

const TYPES: &str = "int integer float double bool boolean char long short byte void string str ptr word";

/// Looks up an opcode in any letter case, and with any affix that gives a type, as in `add_int`, `add.i32`, `fadd` and
/// `addi`.
pub fn of(opcode: &str) -> Option<OpcodeKind> {
    let lower = opcode.to_lowercase();
    let untyped = match lower.rsplit_once(['_', '.']) {
        Some((first, last)) if is_type(last) => first,
        _ => &lower,
    };
    let comparison = untyped.strip_prefix("cmp").map(|rest| rest.trim_start_matches(['_', '.']));
    let affixed = [untyped.strip_prefix(['i', 'f']), untyped.strip_suffix(['i', 'f', 'u'])].into_iter().flatten();
    let mut stems = [untyped].into_iter().chain(comparison).chain(affixed.filter(|stem| stem.len() > 2));
    stems.find_map(listed).or_else(|| branch(untyped))
}

fn listed(stem: &str) -> Option<OpcodeKind> {
    let has_stem = |words: &str| words.split(' ').any(|word| word == stem);
    let binary =
        BINARY.iter().find(|(words, _)| has_stem(words)).map(|&(_, operator)| OpcodeKind::Binary(Some(operator)));
    binary.or_else(|| OTHERS.iter().find(|(words, _)| has_stem(words)).map(|&(_, meaning)| meaning))
}

/// A word for jumping, and then a condition: `beq`, `jlt`, `j<`, `brneq`, `jump_if_not` or `if_false`.
fn branch(opcode: &str) -> Option<OpcodeKind> {
    for verb in ["branch", "jump", "goto", "jmp", "br", "if", "b", "j"] {
        let Some(rest) = opcode.strip_prefix(verb) else { continue };
        let condition = rest.replace(['_', '.'], "");
        match condition.strip_prefix("if").unwrap_or(&condition) {
            "not" | "false" | "f" | "z" | "zero" => return Some(OpcodeKind::Branch(false)),
            "" | "true" | "t" | "nz" | "e" | "l" | "g" | "=" => return Some(OpcodeKind::Branch(true)),
            other if is_comparison(other.trim_end_matches(['z', 'u'])) => return Some(OpcodeKind::Branch(true)),
            _ => {}
        }
    }
    None
}

/// Whether the word names a comparison, as the `lt` of `cmp lt a, b` does.
pub fn is_comparison(word: &str) -> bool {
    use BinaryOp::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    let meaning = listed(&word.to_lowercase());
    matches!(meaning, Some(OpcodeKind::Binary(Some(Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual))))
}

/// `i1` is left out, since it is as often a variable.
pub fn is_type(word: &str) -> bool {
    let is_sized =
        word.strip_prefix(['i', 'u', 'f']).is_some_and(|bits| ["8", "16", "32", "64", "128"].contains(&bits));
    is_sized || TYPES.split(' ').any(|name| name.eq_ignore_ascii_case(word))
}
