//! Bril's JSON form. Each instruction gets the text that the text form would have.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::blocks;
use super::instruction::{Entry, Instruction, WordRole};
use crate::ir::{Diagnostic, Label, Listing, Span};
use crate::syntax::context::Context;
use crate::syntax::json_error;

#[derive(Deserialize)]
#[serde(expecting = "a Bril program: an object with `functions`")]
struct ProgramJson<'t> {
    #[serde(borrow)]
    functions: Vec<BrilFunctionJson<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a function: an object with `name` and `instrs`")]
struct BrilFunctionJson<'t> {
    name: String,
    #[serde(default)]
    args: Vec<ParameterJson>,
    /// The instructions and labels stay raw, so that each keeps its place in the file.
    #[serde(borrow, default)]
    instrs: Vec<&'t RawValue>,
    /// Only our own JSON has `blocks`, so a function with them is no Bril.
    #[serde(borrow)]
    blocks: Option<&'t RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a parameter: an object with `name`")]
struct ParameterJson {
    name: String,
}

#[derive(Default, Deserialize)]
#[serde(default, expecting = "an instruction or a label")]
struct EntryJson<'t> {
    label: Option<String>,
    op: Option<String>,
    dest: Option<String>,
    r#type: Option<Value>,
    /// The value stays raw, so that a number keeps its spelling.
    #[serde(borrow)]
    value: Option<&'t RawValue>,
    args: Vec<String>,
    funcs: Vec<String>,
    labels: Vec<String>,
}

pub fn parse(text: &str, context: &mut Context) -> Result<Vec<Listing>, Diagnostic> {
    let program: ProgramJson = json_error::from_part(text, text)?;
    let mut listings = Vec::new();
    for function in &program.functions {
        if let Some(blocks) = function.blocks
            && function.instrs.is_empty()
        {
            return Err(Diagnostic::error("this function has `blocks`, where Bril has `instrs`")
                .at(Span::of(&blocks.get()[..1], text))
                .help("read it with `--lang json`"));
        }
        let mut body = Vec::new();
        for raw in &function.instrs {
            body.push(entry(raw.get(), text)?);
        }
        let parameters: Vec<&str> = function.args.iter().map(|parameter| parameter.name.as_str()).collect();
        listings.push(blocks::listing(&function.name, &parameters, &body, context)?);
    }
    Ok(listings)
}

fn entry(raw: &str, text: &str) -> Result<Entry, Diagnostic> {
    let json: EntryJson = json_error::from_part(raw, text)?;
    let span = Span::of(raw, text);
    match (&json.op, &json.label) {
        (Some(operation), _) => Ok(Entry::Instruction(Box::new(instruction(&json, operation, span)))),
        (None, Some(name)) => Ok(Entry::Label(Label { name: name.as_str().into(), span })),
        (None, None) => Err(Diagnostic::error("expected `op` or `label` in this object").at(span)),
    }
}

fn instruction(json: &EntryJson, operation: &str, span: Span) -> Instruction {
    let mut instruction = Instruction::at(span);
    instruction.labels = json.labels.iter().map(|name| Label { name: name.as_str().into(), span }).collect();
    let mut push = |role: WordRole, word: &str| instruction.push(role, |line| line.push(word));
    if let Some(result) = &json.dest {
        push(WordRole::Result, result);
        if let Some(result_type) = &json.r#type {
            push(WordRole::Type, &type_text(result_type));
        }
    }
    push(WordRole::Operation, operation);
    if let Some(value) = json.value {
        match serde_json::from_str::<char>(value.get()) {
            Ok(character) => push(WordRole::Literal, &format!("{character:?}")),
            Err(_) => push(WordRole::Literal, value.get()),
        }
    }
    for (role, words) in
        [(WordRole::Callee, &json.funcs), (WordRole::Argument, &json.args), (WordRole::Label, &json.labels)]
    {
        for word in words {
            push(role, word);
        }
    }
    instruction
}

/// Writes `{"ptr": "int"}` as `ptr<int>`. serde_json's own depth limit bounds the recursion.
fn type_text(json: &Value) -> String {
    match json.as_object().and_then(|object| object.iter().next()) {
        Some((outer, inner)) => format!("{outer}<{}>", type_text(inner)),
        None => json.as_str().map_or_else(|| json.to_string(), str::to_owned),
    }
}
