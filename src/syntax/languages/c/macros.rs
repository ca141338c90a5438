//! Macros are not expanded. A use of one counts as a call that reads every variable in its body.

use rustc_hash::FxHashSet;
use tree_sitter::Node;

use crate::ir::{Diagnostic, Span, quoted};
use crate::syntax::languages::nodes::parts;
use crate::syntax::languages::parsed::Parsed;
use crate::syntax::languages::reader::{Outer, Reader};
use crate::syntax::pieces::pieces;

pub fn define<'t>(parsed: &'t Parsed<'t>, definition: Node<'t>, outer: &mut Outer<'t>) {
    let Some(name) = definition.child_by_field_name("name") else { return };
    let parameters = definition.child_by_field_name("parameters").map(parts).unwrap_or_default();
    let parameters: FxHashSet<&str> = parameters.into_iter().map(|name| parsed.text_of(name)).collect();
    // A comment cuts the value short in tree-sitter's tree, so the text is taken up to the end.
    let body = &parsed.code[name.end_byte()..definition.end_byte()];
    let mut words = words(body);
    words.retain(|word| !parameters.contains(word));
    // A use of this macro does not look like a call, so it has to count as code that may assign.
    let is_called = |word: &&str| body[Span::of(word, body).end()..].starts_with('(') && *word != "sizeof";
    if definition.kind() == "preproc_def" && words.iter().filter(|word| !["&", "="].contains(word)).any(is_called) {
        words.push("=");
    }
    outer.macros.entry(parsed.text_of(name)).or_default().extend(words);
}

/// The words of a macro's body outside strings and before any `//`, without the members after `.` and `->`. A `&` that
/// takes an address counts as a word, and so does `=` for any sign that assigns.
fn words(body: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut done = 0;
    for piece in pieces(body) {
        let (before, rest) = body.split_at(piece.start);
        if rest.starts_with("//") {
            break;
        }
        if piece.start < done || piece.is_string {
            continue;
        }
        if piece.text == "&" && before.trim_end().ends_with(['(', ',', '=']) {
            words.push("&");
        }
        let is_equals = rest.starts_with('=') && !rest.starts_with("==") && !before.ends_with(['=', '!']);
        let compares = ["<", ">"].iter().any(|sign| before.ends_with(sign) && !before.ends_with(&sign.repeat(2)));
        if (is_equals && !compares) || rest.starts_with("++") || rest.starts_with("--") {
            words.push("=");
        }
        let word = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
        done = piece.start + word.len();
        let is_member = before.ends_with('.') || before.ends_with("->");
        if word.starts_with(|c: char| !c.is_ascii_digit()) && !is_member {
            words.push(word);
        }
    }
    words
}

/// Notes what the macro that `node` names may read, with the macros that it uses in turn.
pub fn note_use<'t>(reader: &mut Reader<'t>, node: Node) -> Result<(), Diagnostic> {
    let name = reader.text(node);
    let mut seen = FxHashSet::from_iter([name]);
    let mut pending = vec![name];
    while let Some(word) = pending.pop() {
        if let Some(body) = reader.outer.macros.get(word) {
            let length = body.len();
            reader.unseen.reads_memory |= length > 0;
            pending.extend(body.iter().filter(|&&word| seen.insert(word)));
            reader.spend(length)?;
        } else if let Some(referent) = reader.scopes.find(word) {
            reader.unseen.reads.extend(referent.variable());
        } else if reader.outer.variables.contains(word) {
            let global = reader.scopes.global(word);
            reader.unseen.reads.push(global);
        }
    }
    let has_any = |words: &[&str]| words.iter().any(|word| seen.contains(word));
    reader.unseen.runs_hidden_code |= has_any(&["=", "&"]);
    if has_any(&["return", "goto"]) || (has_any(&["break", "continue"]) && !has_any(&["for", "while", "switch"])) {
        return Err(reader.refuse(node, &format!("the jump inside the macro {}", quoted(name))));
    }
    Ok(())
}
