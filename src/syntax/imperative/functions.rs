//! The functions of a file, each with what is set before it starts.

use super::items::ScannedFile;
use super::nest::Nesting;
use crate::ir::structured::Function;
use crate::ir::{Conventions, Diagnostic, Semantics, Span, Vars};

/// Statements outside any function make one more, which comes last.
/// An array counts as a parameter: a store never sets all of it, so it would always seem unset.
pub fn functions(nesting: Nesting, file: &ScannedFile) -> Result<Vec<Function>, Diagnostic> {
    let first_bare = nesting.functions.iter().find(|function| file.signatures[function.signature].is_bare);
    if let Some(bare) = first_bare
        && !nesting.outside.is_empty()
    {
        return Err(Diagnostic::error("this looks like a function, but there are statements outside it")
            .at(bare.header)
            .help("check the spelling if it is a `while` or an `if`; otherwise write `function` before it"));
    }

    let semantics = Semantics { conventions: Conventions::WHILE, ..Semantics::default() };
    let mut functions = Vec::new();
    let mut arrays = file.arrays.iter().peekable();
    let mut global_arrays = Vars::new();
    for function in nesting.functions {
        let signature = &file.signatures[function.signature];
        let mut parameters = signature.parameters.clone();
        while let Some(array) = arrays.next_if(|array| array.offset < function.extent.end()) {
            if array.offset < function.extent.start() {
                global_arrays.push(array.variable);
            } else {
                parameters.push(array.variable);
            }
        }
        parameters.extend_from_slice(&global_arrays);
        functions.push(Function {
            name: signature.name.clone(),
            extent: function.extent,
            parameters,
            semantics: semantics.clone(),
            body: function.body,
            ..Function::default()
        });
    }
    if !nesting.outside.is_empty() {
        let name = if functions.iter().any(|function| function.name == "main") { "top level" } else { "main" };
        global_arrays.extend(arrays.map(|array| array.variable));
        functions.push(Function {
            name: name.to_owned(),
            extent: Span::default(),
            parameters: global_arrays,
            semantics,
            body: nesting.outside,
            ..Function::default()
        });
    }
    Ok(functions)
}
