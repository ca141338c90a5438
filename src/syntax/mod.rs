//! Text to the words of [`ir`](crate::ir), a folder for each family of languages.
//!
//! Only `cfg` calls this folder. What leaves it is trees, so nothing later has to read text again.

mod bril;
mod context;
mod detect;
mod gimple;
mod graph;
mod imperative;
mod json_error;
#[cfg(feature = "languages")]
mod languages;
mod llvm;
mod opcodes;
mod pest_error;
mod phis;
mod pieces;
#[cfg(feature = "languages")]
mod programs;
mod reading;

pub use context::{BlockLimit, Context};
pub use detect::choose_language;
pub use graph::{StatementReader, names_an_exception};
#[cfg(feature = "languages")]
pub use programs::as_meant;

use crate::ir::structured::StructuredFile;
use crate::ir::{Diagnostic, Language, Listing, Names, Span};
use crate::limits;

#[derive(Debug)]
pub enum Functions {
    Structured(StructuredFile),
    Listed(Vec<Listing>),
}

/// Names and warnings are left in `context`.
pub fn parse(text: &str, choice: detect::Choice, context: &mut Context) -> Result<Functions, Diagnostic> {
    if text.trim().is_empty() {
        return Err(Diagnostic::error("the input is empty"));
    }
    let language = choice.language;
    let is_generated = language.is_generated(text);
    if !is_generated {
        refuse_long_input(text)?;
    }
    let functions = match language {
        #[cfg(feature = "languages")]
        Language::While | Language::C | Language::Java | Language::Python => {
            Functions::Structured(programs::parse(text, choice, context)?)
        }
        #[cfg(not(feature = "languages"))]
        Language::While => Functions::Structured(imperative::parse(text, context)?),
        #[cfg(not(feature = "languages"))]
        Language::C | Language::Java | Language::Python => {
            return Err(Diagnostic::error(format!("reading {} needs the feature `languages`", language.name())));
        }
        Language::Cfg => Functions::Listed(vec![graph::text::parse(text, context)?]),
        Language::Dot => Functions::Listed(graph::dot::parse(text, context)?),
        Language::Json => Functions::Listed(graph::json::parse(text, context)?),
        Language::Llvm => Functions::Listed(llvm::parse(text, context)?),
        Language::Bril if is_generated => Functions::Listed(bril::json::parse(text, context)?),
        Language::Bril => Functions::Listed(bril::text::parse(text, context)?),
    };
    refuse_long_names(text, &context.names)?;
    Ok(functions)
}

/// A quick count before parsing, which takes memory in proportion.
fn refuse_long_input(text: &str) -> Result<(), Diagnostic> {
    let refusal =
        |limit: String| Diagnostic::error(format!("the input is over the limit of {limit}")).help("split it up");
    let pieces = text.split([';', '\n']).filter(|piece| !piece.trim_ascii().is_empty());
    for (count, piece) in pieces.enumerate() {
        if count >= limits::STATEMENTS {
            return Err(refusal(format!("{} statements", limits::STATEMENTS)));
        }
        if piece.len() > limits::STATEMENT_BYTES {
            return Err(refusal(format!("{} MB in one statement", limits::STATEMENT_BYTES >> 20)));
        }
    }
    Ok(())
}

fn refuse_long_names(text: &str, names: &Names) -> Result<(), Diagnostic> {
    let Some(name) = names.iter().find(|name| name.len() > limits::NAME_BYTES) else { return Ok(()) };
    let start = text.find(name).unwrap_or(0);
    Err(Diagnostic::error(format!("a name is over the limit of {} bytes", limits::NAME_BYTES))
        .at(Span::new(start, text.ceil_char_boundary(start + 1)))
        .help("give the variable a shorter name"))
}
