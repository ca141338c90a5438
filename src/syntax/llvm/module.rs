//! The top level of a file. Only `define` makes a function; the rest is recognised and passed over.

use super::function::{FunctionReader, TypeNames};
use super::text::{depth_after, refuse_deep_nesting, without_comments};
use crate::ir::{Diagnostic, Listing};
use crate::syntax::context::Context;
use crate::syntax::pest_error;

const TOP_LEVEL_WORDS: [&str; 8] =
    ["declare", "attributes", "target", "source_filename", "module", "deplibs", "uselistorder", "uselistorder_bb"];

pub fn parse(text: &str, context: &mut Context) -> Result<Vec<Listing>, Diagnostic> {
    let code = without_comments(text);
    refuse_deep_nesting(&code)?;
    let types: TypeNames = code.lines().filter_map(defined_type).collect();
    let has_functions = code.lines().any(|line| first_word(line.trim_start()) == "define");
    let mut listings = Vec::new();
    let mut block_count = 0;
    let mut at = 0;
    loop {
        let rest = code[at..].trim_start();
        at = code.len() - rest.len();
        let reader = || FunctionReader::new(&code, &types);
        if rest.is_empty() {
            break;
        } else if first_word(rest) == "define" {
            let listing = reader().function(at, context)?;
            at = listing.extent.end();
            block_count += listing.blocks.len();
            context.check_block_count(block_count)?;
            listings.push(listing);
        } else if is_top_level(rest) {
            at = end_of_entity(&code, at)?;
        } else if has_functions {
            return Err(pest_error::expected("`define`, `declare`, a global, a type or metadata", &code, at)
                .help("an instruction must be inside a function; is there a `}` too many?"));
        } else {
            return Ok(vec![reader().loose_instructions(at, context)?]);
        }
    }
    if listings.is_empty() {
        return Err(Diagnostic::error("this module defines no function")
            .help("a compiler leaves out a function that is private and unused, or that it has inlined"));
    }
    Ok(listings)
}

/// Whether the line could be in no other language.
pub fn is_llvm(line: &str) -> bool {
    let is_function = matches!(first_word(line), "define" | "declare") && line.contains(" @") && line.contains('(');
    is_function
        || ["; ModuleID = ", "target triple = ", "source_filename = "].iter().any(|start| line.starts_with(start))
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or("")
}

fn is_top_level(rest: &str) -> bool {
    rest.starts_with(['@', '!', '$', '^'])
        || TOP_LEVEL_WORDS.contains(&first_word(rest))
        || rest.lines().next().and_then(defined_type).is_some()
}

/// The `%T` of `%T = type { … }`.
fn defined_type(line: &str) -> Option<&str> {
    let line = line.trim_start();
    if !line.starts_with('%') {
        return None;
    }
    let name_length = match line.strip_prefix("%\"") {
        Some(quoted) => quoted.find('"')? + "%\"\"".len(),
        None => line.find([' ', '\t', '='])?,
    };
    let definition = line[name_length..].trim_start().strip_prefix('=')?.trim_start();
    if first_word(definition) == "type" { Some(&line[..name_length]) } else { None }
}

/// It goes on while a bracket is open, or its line ends in a sign that asks for more.
fn end_of_entity(code: &str, start: usize) -> Result<usize, Diagnostic> {
    let mut depth = 0;
    let mut end = start;
    for line in code[start..].split_inclusive('\n') {
        if end > start && first_word(line.trim_start()) == "define" {
            break;
        }
        depth = depth_after(line, depth);
        end += line.len();
        if depth == 0 && !line.trim_end().ends_with([',', '=']) {
            return Ok(end);
        }
    }
    Err(Diagnostic::error("this definition never ends: a bracket is still open").at(pest_error::token_at(code, start)))
}
