//! `show` lists the program above its picture.

use crate::cfg::Program;
use crate::ir::{Error, Span};
use crate::picture::escape;
use crate::view::{Choice, Input, Request};

pub struct Listing {
    pub language: &'static str,
    pub code: String,
}

impl Listing {
    /// Where the request picks a function, the listing has only that.
    pub fn of(request: &Request, input: &Input) -> Result<Self, Error> {
        let whole = input.all_functions(request)?;
        let code = match &request.options.read.function {
            Some(name) if whole.functions.len() > 1 => code_of(name, &whole),
            _ => whole.source.text().to_owned(),
        };
        Ok(Self { language: whole.language.word().name, code })
    }

    /// Gives the lines of a fenced block.
    pub fn lines(&self, fence_words: &str) -> Vec<String> {
        let fence = escape::fence(&self.code, 3);
        let mut lines = vec![format!("{fence}{fence_words}")];
        lines.extend(self.code.trim_end().lines().map(|line| line.trim_end().to_owned()));
        lines.push(fence);
        lines
    }
}

fn code_of(name: &str, program: &Program) -> String {
    let text = program.source.text();
    let extents: Vec<Span> = program.functions_called(name).map(|cfg| cfg.function.extent).collect();
    if extents.iter().all(|extent| !extent.is_empty()) {
        let parts: Vec<String> = extents.iter().map(|&extent| without_indentation(text, extent)).collect();
        return parts.join("\n\n");
    }
    // The main program of While is all that lies outside its procedures.
    let mut outside = String::new();
    let mut copied_up_to = 0;
    for extent in program.functions.iter().map(|cfg| cfg.function.extent).filter(|extent| !extent.is_empty()) {
        outside += text.get(copied_up_to..extent.start()).unwrap_or_default();
        copied_up_to = text.len() - text[extent.end()..].trim_start_matches(';').trim_start().len();
    }
    outside + &text[copied_up_to..]
}

/// A method is indented in its class. Its first line starts after that indentation, and the others lose it.
fn without_indentation(text: &str, extent: Span) -> String {
    let before = text[..extent.start()].rsplit('\n').next().unwrap_or_default();
    let indentation = &before[..before.len() - before.trim_start().len()];
    text[extent.range()].replace(&format!("\n{indentation}"), "\n")
}
