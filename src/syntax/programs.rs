//! Which parser reads a program.
//!
//! A name or a first look at the text only suggests a language. Lecture pseudo-code is often saved as `.c`,
//! and a snippet of C may have nothing in it that While lacks. So the parsers take turns:
//!
//! 1. The suggested language, if its parser accepts the whole text and nothing in it looks like pseudo-code.
//! 2. While.
//! 3. If only the text suggested the language: each other one whose parser accepts the whole text.
//! 4. The suggested language, for those functions that have no error. Its message is the one shown.

use super::context::Context;
use super::detect::Choice;
use super::imperative;
use super::languages::{self, OnError, Parsed, RealLanguage};
use crate::ir::structured::StructuredFile;
use crate::ir::{Diagnostic, Language};
use crate::limits;

pub fn parse(text: &str, choice: Choice, context: &mut Context) -> Result<StructuredFile, Diagnostic> {
    let suggested_language = RealLanguage::of_input(choice.language);
    let suggested = match suggested_language {
        None => None,
        // Real code that is merely too long must not be misread as While.
        Some(language) if text.len() > limits::LANGUAGE_BYTES && !choice.is_by_content => {
            Some(Ok(Parsed::new(text, language, OnError::GoOn)?))
        }
        Some(language) => Some(Parsed::new(text, language, OnError::GoOn)),
    };
    if let Some(Ok(parsed)) = &suggested
        && is_accepted(parsed)
    {
        return languages::read(parsed, context);
    }

    let mut as_while = None;
    if !would_lose_something_as_while(text, choice.language) {
        match imperative::parse(text, context) {
            Ok(file) => {
                if let Some(Ok(parsed)) = &suggested {
                    context.warnings.extend(warn_of_lost_definitions(parsed));
                }
                return Ok(file);
            }
            Err(error) => as_while = Some(error),
        }
        *context = Context { block_limit: context.block_limit, ..Context::default() };
    }

    if choice.is_by_content && !as_while.as_ref().is_some_and(Diagnostic::is_about_a_limit) {
        for language in RealLanguage::ALL {
            if Some(language) != suggested_language
                && let Ok(parsed) = Parsed::new(text, language, OnError::GiveUp)
                && is_accepted(&parsed)
            {
                return languages::read(&parsed, context);
            }
        }
    }
    match (suggested, as_while) {
        // A header that ends in a colon is a weak sign of Python.
        (Some(_), Some(error)) if choice.is_by_content && text.contains(":=") => Err(error),
        (Some(parsed), _) => languages::read(&parsed?, context),
        (None, error) => Err(error.expect("While has been tried")),
    }
}

/// Gives pasted code as its author meant it, if it then is clearly in its language. To While, line numbers are labels.
pub fn as_meant(text: &str, language: Language) -> Option<String> {
    let language = RealLanguage::of_input(language)?;
    let tidy = languages::tidied(text, language)?;
    // At Python's prompt, a bare `x` is no sign of pseudo-code.
    let has_prompt = text.trim_start().starts_with(">>> ");
    let is_clear = Parsed::new(&tidy, language, OnError::GiveUp)
        .is_ok_and(|parsed| is_accepted(&parsed) || (has_prompt && parsed.errors().is_empty()));
    let jumps_to_a_number = tidy.split("goto ").skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    if is_clear && !jumps_to_a_number { Some(tidy) } else { None }
}

fn is_accepted(parsed: &Parsed) -> bool {
    parsed.errors().is_empty() && !parsed.root().has_error() && !languages::may_be_pseudo_code(parsed)
}

/// To While, `#define` and `#include` are comments, and each function's variables are its own.
fn warn_of_lost_definitions(parsed: &Parsed) -> Option<Diagnostic> {
    let has_directive = parsed.text.lines().any(|line| line.starts_with("#define") || line.starts_with("#include"));
    if parsed.language != RealLanguage::C || !(has_directive || languages::has_globals(parsed)) {
        return None;
    }
    let error = parsed.errors().first();
    let cause = error.map_or("this looks like pseudo-code", |error| &error.message);
    let warning = Diagnostic::warning(format!("{cause}, so the file is read as While"));
    Some(
        Diagnostic { span: error.and_then(|error| error.span), ..warning }
            .help("constants and globals count as local variables there; see `--ignore` and `--live-out`"),
    )
}

/// To While, `#if` is a comment.
fn would_lose_something_as_while(text: &str, language: Language) -> bool {
    language == Language::C && text.lines().any(|line| line.trim_start().starts_with("#if"))
}
