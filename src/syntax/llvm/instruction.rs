//! One instruction as a statement, and the blocks that it jumps to.

use std::borrow::Cow;

use super::grammar::{self, Pair, Rule};
use super::text::refuse_deep_nesting;
use crate::ir::{
    BinaryOp, Command, Diagnostic, ExprKind, Jump, JumpsWhen, Label, Line, Names, Span, Statement, TreeBuilder,
    closest, quoted,
};
use crate::syntax::pieces::append_on_one_line;
use crate::syntax::reading::{JumpTarget, Reading, join_cases};

/// The instructions that are most often typed, and so mistyped.
const COMMON_OPCODES: &str = "alloca load store getelementptr call icmp fcmp add sub mul sdiv ret phi switch";

pub struct LlvmInstruction<'t> {
    pub reading: Reading,
    pub result: Option<&'t str>,
    /// It has a result, named or not.
    pub has_value: bool,
    pub is_known: bool,
    /// It may leave the function.
    pub leaves: bool,
    opcode: &'t str,
}

/// Reads one line of a dump.
pub fn parse_alone(text: &str, names: &mut Names) -> Option<Reading> {
    let pair = alone(text)?;
    if pair.as_rule() != Rule::instruction {
        return None;
    }
    let instruction = read(pair, text, names);
    // Without a result or a value, an unknown instruction cannot be told from a caption.
    if instruction.is_known || text.contains('%') { Some(instruction.reading) } else { None }
}

/// Whether `text` is an instruction that LLVM has, with the types that no other language would put in it.
pub fn is_instruction(text: &str) -> bool {
    let has_signs = text.contains(['%', '@']) || text.starts_with("ret ");
    has_signs && alone(text).is_some_and(|pair| pair.as_rule() == Rule::debug_record || is_known(&opcode_of(&pair)))
}

pub fn is_debug_call(instruction: &Pair) -> bool {
    let callee = || instruction.clone().into_inner().find(|part| part.as_rule() == Rule::global);
    opcode_of(instruction).as_str() == "call"
        && callee().is_some_and(|callee| callee.as_str().starts_with("@llvm.dbg."))
}

fn alone(text: &str) -> Option<Pair<'_>> {
    refuse_deep_nesting(text).ok()?;
    grammar::try_parse(Rule::alone, text)
}

fn opcode_of<'t>(instruction: &Pair<'t>) -> Pair<'t> {
    instruction.clone().into_inner().find(|part| part.as_rule() == Rule::opcode).expect("an instruction has an opcode")
}

fn is_known(opcode: &Pair) -> bool {
    grammar::try_parse(Rule::known_opcode, opcode.as_str()).is_some()
}

/// The name of a value without needless quotes, since `%"x"` is `%x`.
pub fn value_name(written: &str) -> Cow<'_, str> {
    let inside = block_name(written);
    let needs_quotes = inside.starts_with(|c: char| c.is_ascii_digit())
        || !inside.chars().all(|c| c.is_ascii_alphanumeric() || "_.$-".contains(c));
    if written.starts_with("%\"") && !needs_quotes { format!("%{inside}").into() } else { written.into() }
}

/// The name of a block, without `%` and quotes.
pub fn block_name(written: &str) -> &str {
    written.strip_prefix('%').unwrap_or(written).trim_matches('"')
}

/// `pair` was parsed from a part of `code`.
pub fn read<'t>(pair: Pair<'t>, code: &'t str, names: &mut Names) -> LlvmInstruction<'t> {
    let (span, opcode) = (Span::of(pair.as_str().trim_end(), code), opcode_of(&pair));
    let is_known = is_known(&opcode);
    let parts: Vec<Pair> = pair.into_inner().collect();
    let first_of = |rule: Rule| parts.iter().find(|part| part.as_rule() == rule).map(Pair::as_str);
    let (opcode, result) = (opcode.as_str(), first_of(Rule::result));

    let text = shown_text(span, &parts, code);
    let tree = LlvmTree { code, text: &text, is_known, names, tree: TreeBuilder::default() }.build(opcode, &parts);
    let destinations = destinations(opcode, &parts, code);
    let leaves = matches!(opcode, "ret" | "unreachable" | "resume") || first_of(Rule::to_caller).is_some();
    let ends_block = leaves || !destinations.is_empty() || matches!(opcode, "indirectbr" | "switch");
    let has_value = match opcode {
        "call" | "invoke" | "callbr" => first_of(Rule::type_name).is_some_and(|result| !is_void(result)),
        _ => is_known && !ends_block && !matches!(opcode, "store" | "fence"),
    };
    let mut statement = Statement::new(text, span, tree.finish());
    statement.is_impure = matches!(opcode, "load" | "alloca" | "freeze");
    let reading = Reading { statement, destinations, goes_on: !ends_block };
    LlvmInstruction { reading, result, has_value, is_known, leaves, opcode }
}

/// Whether a call of this type has no result. The type may be that of a whole function, as `void (ptr, ...)` is.
fn is_void(type_name: &str) -> bool {
    type_name.starts_with("void") && !type_name.ends_with('*')
}

impl LlvmInstruction<'_> {
    /// What the grammar lets pass, since a dump or a later LLVM may have it.
    pub fn check(&self) -> Result<Option<Diagnostic>, Diagnostic> {
        let span = self.reading.statement.span;
        if self.opcode == "define" {
            return Err(Diagnostic::error("expected `}` before the next `define`").at(span));
        }
        if self.opcode == "switch" && self.reading.destinations.is_empty() {
            return Err(Diagnostic::error("this `switch` has no default").at(span).help("add `, label %next []`"));
        }
        let meant = if self.is_known { None } else { closest(self.opcode, COMMON_OPCODES.split(' ')) };
        let is_mere_words = !self.is_known && !self.reading.statement.text.contains(['%', '@']);
        if meant.is_none() && !is_mere_words {
            return Ok(None);
        }
        let message = format!(
            "{} is no instruction that liveviz knows, so it is taken to read its operands",
            quoted(self.opcode)
        );
        Ok(Some(Diagnostic::warning(message).at(span).suggest(meant)))
    }
}

/// The instruction without its alignment, attributes and metadata. The cases of a `switch` are shown on its edges.
fn shown_text(whole: Span, parts: &[Pair], code: &str) -> Line {
    let left_out = parts.iter().filter(|part| matches!(part.as_rule(), Rule::noise | Rule::trailer | Rule::cases));
    let gaps = left_out.map(|part| Span::of(part.as_str(), code)).chain([Span::new(whole.end(), whole.end())]);
    let mut line = Line::default();
    let mut start = whole.start();
    for gap in gaps {
        let kept = Span::new(start, gap.start().max(start));
        if !code[kept.range()].trim().is_empty() {
            if !line.is_empty() {
                line.push(" ");
            }
            append_on_one_line(&mut line, code, kept);
        }
        start = gap.end();
    }
    line
}

fn destinations(opcode: &str, parts: &[Pair], code: &str) -> Vec<JumpTarget> {
    let to = |target: &Pair, words: Option<String>| {
        let name = target.as_str()["label".len()..].trim_start();
        JumpTarget { block: Label { name: block_name(name).into(), span: Span::of(name, code) }, outcome: None, words }
    };
    let mut destinations = Vec::new();
    if let Some(cases) = parts.iter().find(|part| part.as_rule() == Rule::cases) {
        let mut words = "default".to_owned();
        for part in cases.clone().into_inner() {
            match part.as_rule() {
                Rule::target => destinations.push(to(&part, Some(std::mem::take(&mut words)))),
                Rule::number | Rule::constant | Rule::local | Rule::global => words = format!("case {}", part.as_str()),
                _ => {}
            }
        }
        return join_cases(destinations);
    }
    let mut words = None;
    for part in parts {
        match part.as_rule() {
            Rule::unwind => words = Some("unwind".to_owned()),
            Rule::target => destinations.push(to(part, words.take())),
            _ => {}
        }
    }
    if let ("br", [on_true, on_false]) = (opcode, &mut destinations[..]) {
        (on_true.outcome, on_false.outcome) = (Some(true), Some(false));
    }
    destinations
}

struct LlvmTree<'a> {
    code: &'a str,
    text: &'a Line,
    is_known: bool,
    names: &'a mut Names,
    tree: TreeBuilder,
}

impl LlvmTree<'_> {
    fn build(mut self, opcode: &str, parts: &[Pair]) -> TreeBuilder {
        let whole = Span::new(0, self.text.len());
        let start = self.tree.start();
        let has_result = parts[0].as_rule() == Rule::result;
        if has_result {
            self.add_leaf(&parts[0]);
        }
        let flags: Vec<&str> = parts.iter().filter(|part| part.as_rule() == Rule::flag).map(Pair::as_str).collect();
        let has_effect = !self.is_known || has_effect(opcode, &flags);
        let kind = shared_meaning(opcode, &flags, parts).unwrap_or(ExprKind::Operation { has_effect });

        let operation = self.tree.start();
        for part in parts {
            let is_operand = match part.as_rule() {
                Rule::local | Rule::number | Rule::global | Rule::constant | Rule::metadata_argument | Rule::block => {
                    true
                }
                Rule::opcode | Rule::flag | Rule::type_name => matches!(kind, ExprKind::Operation { .. }),
                _ => false,
            };
            if is_operand {
                self.add_leaf(part);
            }
        }
        let opcode_start = self.text.to_shown(Span::of(opcode, self.code)).start();
        self.tree.close(operation, kind, Span::new(opcode_start, whole.end()));
        if !has_result {
            return self.tree;
        }
        // `add nsw i32` and `add i64` are both sums, but `diff` should tell them apart.
        if let Some(type_name) = parts.iter().find(|part| part.as_rule() == Rule::type_name) {
            self.tree.leaf(ExprKind::Name, Span::new(opcode_start, self.shown(type_name).end()));
        }
        // A call must name its result whether or not that is needed, so it is never a dead assignment.
        self.tree.close(start, if has_effect { ExprKind::Bind } else { ExprKind::Assign }, whole);
        self.tree
    }

    fn add_leaf(&mut self, part: &Pair) {
        let kind = match (part.as_rule(), part.as_str()) {
            (Rule::local | Rule::result, name) => ExprKind::Variable(self.names.intern(&value_name(name))),
            (Rule::number, _) => ExprKind::Number,
            (Rule::constant, word @ ("true" | "false")) => ExprKind::Boolean(word == "true"),
            _ => ExprKind::Name,
        };
        let mut span = self.shown(part);
        // `opt` numbers metadata afresh, which is no difference.
        if part.as_rule() == Rule::metadata_argument {
            span = Span::new(span.start(), span.start() + "metadata".len());
        }
        self.tree.leaf(kind, span);
    }

    fn shown(&self, part: &Pair) -> Span {
        self.text.to_shown(Span::of(part.as_str(), self.code))
    }
}

fn has_effect(opcode: &str, flags: &[&str]) -> bool {
    let always = "call invoke callbr store fence cmpxchg atomicrmw va_arg landingpad catchswitch catchpad cleanuppad";
    always.split(' ').any(|each| each == opcode) || flags.contains(&"volatile") || flags.contains(&"atomic")
}

/// The node for an instruction that other languages have too.
fn shared_meaning(opcode: &str, flags: &[&str], parts: &[Pair]) -> Option<ExprKind> {
    let operator = match (opcode, flags.last().copied()) {
        ("call" | "invoke" | "callbr", _) => return Some(ExprKind::Call),
        ("phi", _) => return Some(ExprKind::Phi),
        ("ret", _) => return Some(ExprKind::Command(Command::Return)),
        ("resume", _) => return Some(ExprKind::Command(Command::Throw)),
        ("unreachable", _) => return Some(ExprKind::Command(Command::Halt)),
        ("br", _) if parts.iter().all(|part| part.as_rule() != Rule::type_name) => {
            return Some(ExprKind::Jump(Jump::Goto));
        }
        ("br" | "switch", _) => return Some(ExprKind::Test(JumpsWhen::True)),
        ("add", _) => BinaryOp::Add,
        ("sub", _) => BinaryOp::Subtract,
        ("mul", _) => BinaryOp::Multiply,
        ("sdiv", _) => BinaryOp::Divide,
        ("srem", _) => BinaryOp::Remainder,
        ("shl", _) => BinaryOp::ShiftLeft,
        ("ashr", _) => BinaryOp::ShiftRight,
        ("lshr", _) => BinaryOp::UnsignedShiftRight,
        ("and", _) => BinaryOp::BitAnd,
        ("or", _) => BinaryOp::BitOr,
        ("xor", _) => BinaryOp::Xor,
        ("icmp", Some("eq")) => BinaryOp::Equal,
        ("icmp", Some("ne")) => BinaryOp::NotEqual,
        ("icmp", Some("slt")) => BinaryOp::Less,
        ("icmp", Some("sle")) => BinaryOp::LessOrEqual,
        ("icmp", Some("sgt")) => BinaryOp::Greater,
        ("icmp", Some("sge")) => BinaryOp::GreaterOrEqual,
        _ => return None,
    };
    Some(ExprKind::Binary(operator))
}
