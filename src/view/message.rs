//! What a view has to say beside its result.

use std::fmt;

use crate::ir::{Colouring, Diagnostic, Error, Severity, Source};

/// Something that may not be as the user meant. It displays with the file, the line and a caret, where it has them.
#[derive(Clone, Debug)]
pub struct Message {
    pub(crate) diagnostic: Diagnostic,
    /// This is `None` for a message about the options.
    pub(crate) source: Option<Source>,
}

impl Message {
    pub(crate) fn new(diagnostic: Diagnostic, source: Option<&Source>) -> Self {
        Self { diagnostic, source: source.cloned() }
    }

    pub(crate) fn of_error(error: &Error) -> Self {
        Self::new(error.diagnostic().clone(), error.input())
    }

    /// What is the matter, in one line.
    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// What to do about it, if there is advice.
    pub fn help(&self) -> Option<&str> {
        self.diagnostic.help.as_deref()
    }

    /// The line and the column, both from 1, when the message has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        Some(self.source.as_ref()?.position(self.diagnostic.span?.start()))
    }

    /// Whether it only tells of a choice that was made, with nothing amiss.
    pub fn is_note(&self) -> bool {
        self.diagnostic.severity == Severity::Note
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.diagnostic.render(self.source.as_ref(), Colouring::Plain))
    }
}
