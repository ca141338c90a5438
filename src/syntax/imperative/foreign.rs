//! Names the construct or the language on a line that the grammar could not read.
//!
//! The grammar can only say what it expected, and at the start of a statement that is nearly always `:=`.
//! That helps with a slip, but not with a line of assembly.

use super::grammar::STATEMENT_WORDS;
use crate::ir::{Diagnostic, Span, closest, quoted};
use crate::limits;

const USE_A_PARSER: &str = "read the file with `--lang c`, `--lang java` or `--lang python`";
pub const WRITE_A_HANDLER: &str = "write the handler as a block of a `.cfg` graph, with an edge to it";
pub const LABELLED_PHI: (&str, &str) =
    ("a `phi` with labels is read only in Bril, LLVM IR and dumps", "leave the labels out, as in `phi(a, b)`");
const MNEMONICS: &str = "mov movq movl add addq addl addi addiu addu sub subq subl subi mul imul imulq cmp cmpq cmpl \
    push pushq pop popq lea leaq li la lw sw ld st sd ldr str mv move beq bne blt bge jal je jne jl jg xor xorl retq";

/// Replaces `error` with a better one if the statement that starts at `at` is recognised.
pub fn explain(error: Diagnostic, code: &str, at: usize) -> Diagnostic {
    let sample = &code[at..code.floor_char_boundary(at + limits::LINE_SEARCH_BYTES)];
    let line = sample.lines().next().unwrap_or("").trim_end();
    match recognise(line) {
        Some((message, help)) if !error.is_about_a_limit() => {
            Diagnostic::error(message).at(Span::of(line, code)).help(help)
        }
        _ => error,
    }
}

/// What the line is, and what to do about it.
fn recognise(line: &str) -> Option<(String, &'static str)> {
    let words: Vec<&str> =
        line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    let first = match words.first() {
        Some(word) if line.starts_with(word) => word.to_lowercase(),
        _ => String::new(),
    };
    let after_first = line[line.ceil_char_boundary(first.len())..].trim_start();
    let is_assigned = after_first.starts_with(['=', '←']) || after_first.starts_with(":=");
    let starts = |known: &str| !is_assigned && known.split(' ').any(|word| word == first);
    let not_while = |what: &str| format!("{what} is not a part of While or three-address code");
    let keyword = || not_while(&quoted(&first));

    Some(if line.starts_with(['"', '\'', '“']) {
        ("a string alone is no statement".to_owned(), "make it a comment, or print it")
    } else if line.starts_with('[')
        && words.len() > 1
        && !line.contains(['=', '<', '>', '←', '('])
        && !line.starts_with("[read")
    {
        (
            "this looks like a remark, and not a statement".to_owned(),
            "start it with `//`; to make variables live at the end, use `--live-out`",
        )
    } else if starts(MNEMONICS)
        || [".text", ".globl", ".data", ".section", ".file"].iter().any(|it| line.starts_with(it))
    {
        (
            "this looks like assembly, which liveviz does not read".to_owned(),
            "write `r1 := r2 + r3`, or give each block's `gen` and `kill` in JSON",
        )
    } else if starts("define declare target source_filename") && line.contains(['@', '"']) {
        (not_while("LLVM IR"), "read the file with `--lang llvm`")
    } else if starts("class struct interface enum typedef public private protected static import from package using") {
        (not_while(&if first == "class" { "a class".to_owned() } else { quoted(&first) }), USE_A_PARSER)
    } else if starts("try except catch finally") {
        (format!("liveviz does not model {}", quoted(&first)), WRITE_A_HANDLER)
    } else if starts("switch case match default") {
        (keyword(), "write it with `if` and `else if`, or read the file with `--lang c` or `--lang java`")
    } else if starts("throw raise yield with lambda del global") {
        (keyword(), USE_A_PARSER)
    } else if starts("foreach") || (starts("for") && words.iter().any(|word| word.eq_ignore_ascii_case("in"))) {
        (not_while("a loop over a collection"), "write `for i := 1 to n do`, or read the file with `--lang python`")
    } else if (line.contains("phi(") || line.contains("φ(")) && line.replace(":=", "").contains(':') {
        (LABELLED_PHI.0.to_owned(), LABELLED_PHI.1)
    } else if line.contains("(f\"") || line.contains("(f'") || line.contains("= {") || has_slice(line) {
        (not_while("a slice, an f-string or a value in braces"), USE_A_PARSER)
    } else if starts("loop next") {
        (keyword(), "write the loop with `while` or `for`, and close it with `end`")
    } else if words.len() == 1
        && line.trim_end_matches([' ', ';', '}']) == words[0]
        && closest(words[0], STATEMENT_WORDS).is_none()
    {
        (
            format!("{} alone is no statement", quoted(words[0])),
            "assign to it with `:=`, call it with `()`, or start a comment with `//`",
        )
    } else if has_pointer(line) {
        (not_while("a pointer"), "write memory as `mem[p]`, or read the file with `--lang c`")
    } else if starts("function func fun fn def procedure proc")
        || (words.len() > 1 && line.contains('(') && line.ends_with(['=', '{']) && !starts("if while for else"))
    {
        (
            "this looks like the header of a function, in a form that is not understood".to_owned(),
            "write it as `function f(a, b)`",
        )
    } else if words.len() > 3
        && !starts("if while for until")
        && line.chars().all(|c| c.is_alphanumeric() || " ,.'".contains(c))
    {
        ("this looks like a sentence, and not a statement".to_owned(), "start it with `//` if it is a comment")
    } else {
        return None;
    })
}

fn has_slice(line: &str) -> bool {
    line.split('[')
        .skip(1)
        .any(|rest| rest.split_once(']').is_some_and(|(inside, _)| inside.contains(':') && !inside.contains('=')))
}

/// Whether the line has `*p` or `&x` where an operand starts, `p->next`, or `int *p`.
fn has_pointer(line: &str) -> bool {
    for (at, sign) in line.match_indices(['*', '&']) {
        let (before, after) = (line[..at].trim_end(), &line[at + sign.len()..]);
        let starts_operand = before.is_empty()
            || before.ends_with(['=', '(', ',', '+'])
            || ["int", "char", "return"].iter().any(|word| before.ends_with(word));
        if starts_operand && after.trim_start_matches('*').starts_with(|c: char| c.is_alphabetic() || c == '(') {
            return true;
        }
    }
    line.split_once("->").is_some_and(|(before, after)| {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphabetic)
    })
}
