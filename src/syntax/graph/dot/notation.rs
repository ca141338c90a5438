//! The one dialect of a file, chosen from all of its labels.
//!
//! A compiler's own dump gives itself away, and its lines are cut up by its own rules. For any other file,
//! each dialect is tried on the statements, and the one that understands most of them wins. Where several
//! do equally well, one whose telltale words appear goes before While, and While before the rest.

use crate::ir::{Dialect, Span};
use crate::limits;
use crate::syntax::graph::edge_words::IsTest;
use crate::syntax::graph::statements::StatementReader;
use crate::syntax::{bril, gimple, llvm};

/// These give away rustc's MIR and GCC's RTL. Many of their lines would pass for another dialect, with a wrong meaning.
const SIGNS_OF_UNKNOWN: [&str; 7] =
    ["StorageLive(", "switchInt(", "(move _", "= move _", "= copy _", "NOTE_INSN_BASIC_BLOCK", "(ImplicitCastExpr"];

const TELLTALES: [(Dialect, &[&str]); 3] = [
    (Dialect::Java, &["System.", "new ", "this.", "String ", "boolean ", "Math."]),
    (Dialect::C, &["printf", "scanf", "->", "NULL", "sizeof", "&"]),
    (Dialect::Python, &["None", "range(", "self.", "math.", " // ", "elif ", "):...", "__name__", "yield "]),
];

/// The dialect of a compiler that gives itself away. `blocks` has the lines of each node.
pub fn of_compiler(graph_name: &str, blocks: &[Vec<String>]) -> Option<Dialect> {
    let lines = || blocks.iter().flatten();
    if graph_name.starts_with("Mir_") || lines().any(|line| SIGNS_OF_UNKNOWN.iter().any(|sign| line.contains(sign))) {
        return Some(Dialect::Unknown);
    }
    if lines().any(|line| gimple::is_gimple(line.trim())) {
        return Some(Dialect::Gimple);
    }
    let mut instructions = Vec::new();
    for block in spread(blocks) {
        instructions.extend(llvm::LlvmBlock::of(block).lines.into_iter().filter(|line| line.contains(' ')));
    }
    let sample: Vec<&String> = spread(&instructions).collect();
    let after_number =
        |line: &'_ str| line.trim_start_matches(|c: char| c.is_ascii_digit() || ":. ".contains(c)).to_owned();
    let llvm_count = sample.iter().filter(|line| llvm::is_instruction(&after_number(line))).count();
    if graph_name.starts_with("CFG for '") && llvm_count > 0 || 2 * llvm_count >= sample.len().max(1) {
        Some(Dialect::Llvm)
    } else {
        None
    }
}

pub fn choose(statements: &[(&str, IsTest)], reader: &mut StatementReader) -> Dialect {
    // The trials must leave no names and no warnings behind.
    let kept = std::mem::take(reader.context);
    let sample: Vec<(&str, IsTest)> = spread(statements).copied().collect();
    let mut is_read = |dialect: Dialect| -> Vec<bool> {
        sample
            .iter()
            .map(|&(text, is_test)| reader.unescaped(dialect, text, Span::default(), is_test).is_ok())
            .collect()
    };
    let count = |flags: &[bool]| flags.iter().filter(|&&is_read| is_read).count();
    let as_while = is_read(Dialect::While);
    let is_all_while = count(&as_while) == sample.len();

    let mut scores = vec![(Dialect::While, (count(&as_while), false))];
    if statements.iter().any(|(text, _)| bril::text::is_surely_bril(text)) {
        scores.push((Dialect::Bril, (count(&is_read(Dialect::Bril)), true)));
    }
    if !is_all_while {
        scores.push((Dialect::Opcodes, (count(&is_read(Dialect::Opcodes)), false)));
    }
    let has_own_sign = statements.iter().any(|(text, _)| text.contains(":=") || text.contains(" <- "));
    let has_jumps = statements.iter().any(|(text, _)| text.contains("goto "));
    for (dialect, signs) in TELLTALES {
        let has_telltale =
            statements.iter().any(|(text, _)| signs.iter().any(|sign| text.replace("&&", "").contains(sign)));
        let is_possible = !has_own_sign && (dialect == Dialect::C || !has_jumps);
        if cfg!(feature = "languages") && is_possible && (has_telltale || !is_all_while) {
            scores.push((dialect, (count(&is_read(dialect)), has_telltale)));
        }
    }
    // An unknown opcode may be anything, so only known ones speak for that dialect.
    let mut unread = sample.iter().zip(&as_while).filter(|(_, is_read)| !**is_read);
    if !unread.any(|((text, _), _)| reader.has_known_opcode(text) || is_typed_copy(text)) {
        scores.retain(|&(dialect, _)| dialect != Dialect::Opcodes);
    }
    *reader.context = kept;
    // Of equal scores, `max_by_key` takes the last.
    scores.into_iter().rev().max_by_key(|&(_, score)| score).map_or(Dialect::While, |(dialect, _)| dialect)
}

/// Whether the text gives its result a type, as `%1: i32 = y` does.
fn is_typed_copy(text: &str) -> bool {
    text.starts_with('%') && text.split_once('=').is_some_and(|(result, _)| result.contains(": "))
}

/// Takes all of a short list, and of a long one as many as are worth trying.
fn spread<T>(all: &[T]) -> impl Iterator<Item = &T> {
    all.iter().step_by(all.len().div_ceil(limits::DIALECT_SAMPLE).max(1))
}

/// Whether the dump is in the SSA form of some courses, where `add (12) (2)` reads the results of instructions 12 and
/// 2.
pub fn names_values_by_number(statements: &[(&str, IsTest)]) -> bool {
    let is_reference = |word: &str| {
        word.strip_prefix('(')
            .and_then(|rest| rest.trim_end_matches(',').strip_suffix(')'))
            .is_some_and(|number| number.parse::<i32>().is_ok())
    };
    let refers = |text: &str| {
        text.split(' ').count() > 2 && text.split(' ').skip(1).any(is_reference) && !text.contains(['=', '<', '>'])
    };
    statements.iter().filter(|(text, _)| refers(text)).count() > 1
}
