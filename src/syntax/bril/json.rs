//! Bril's JSON form.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::{Instruction, Line, blocks};
use crate::syntax::listing::{Label, Listing};
use crate::syntax::{Diagnostic, Session, Span, json_error};

#[derive(Deserialize)]
#[serde(expecting = "a Bril program: an object with `functions`")]
struct Program<'t> {
    #[serde(borrow)]
    functions: Vec<Function<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a function: an object with `name` and `instrs`")]
struct Function<'t> {
    name: String,
    #[serde(default)]
    args: Vec<Parameter>,
    #[serde(borrow, default)]
    instrs: Vec<&'t RawValue>,
}

#[derive(Deserialize)]
#[serde(expecting = "a parameter: an object with `name`")]
struct Parameter {
    name: String,
}

#[derive(Default, Deserialize)]
#[serde(default, expecting = "an instruction or a label")]
struct Entry<'t> {
    label: Option<String>,
    op: Option<String>,
    dest: Option<String>,
    r#type: Option<Value>,
    /// Raw, so that a number keeps its spelling.
    #[serde(borrow)]
    value: Option<&'t RawValue>,
    args: Vec<String>,
    funcs: Vec<String>,
    labels: Vec<String>,
}

pub fn parse(text: &str, session: &mut Session) -> Result<Vec<Listing>, Diagnostic> {
    let program: Program = json_error::from_part(text, text)?;
    let listing = |function: &Function| {
        let lines: Result<Vec<Line>, _> = function.instrs.iter().map(|raw| line(raw.get(), text)).collect();
        let parameters: Vec<String> = function.args.iter().map(|each| each.name.clone()).collect();
        blocks::listing(&function.name, &parameters, &lines?, session)
    };
    program.functions.iter().map(listing).collect()
}

fn line(raw: &str, text: &str) -> Result<Line, Diagnostic> {
    let (entry, span): (Entry, _) = (json_error::from_part(raw, text)?, Span::of(raw, text));
    let label = |name: &String| Label { name: name.as_str().into(), span };
    match (&entry.op, &entry.label) {
        (Some(operation), _) => Ok(Line::Instruction(Instruction {
            text: as_text(&entry, operation).into(),
            span,
            operation: operation.clone(),
            labels: entry.labels.iter().map(label).collect(),
            result: entry.dest,
            arguments: entry.args,
        })),
        (None, Some(name)) => Ok(Line::Label(label(name))),
        (None, None) => Err(Diagnostic::error("expected `op` or `label` in this object").at(span)),
    }
}

fn as_text(entry: &Entry, operation: &str) -> String {
    let mut words = Vec::new();
    if let Some(result) = &entry.dest {
        let annotation = entry.r#type.as_ref().map(|shape| format!(": {}", type_text(shape)));
        words.push(format!("{result}{} =", annotation.unwrap_or_default()));
    }
    words.push(operation.to_owned());
    words.extend(entry.value.map(|raw| match serde_json::from_str::<char>(raw.get()) {
        Ok(character) => format!("{character:?}"),
        Err(_) => raw.get().to_owned(),
    }));
    words.extend(entry.funcs.iter().map(|name| format!("@{name}")));
    words.extend(entry.args.iter().cloned());
    words.extend(entry.labels.iter().map(|name| format!(".{name}")));
    words.join(" ")
}

/// serde_json's own depth limit bounds the recursion.
fn type_text(shape: &Value) -> String {
    match shape.as_object().and_then(|object| object.iter().next()) {
        Some((outer, inner)) => format!("{outer}<{}>", type_text(inner)),
        None => shape.as_str().map_or_else(|| shape.to_string(), str::to_owned),
    }
}
