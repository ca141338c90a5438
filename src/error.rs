//! The library's error type.

use std::fmt;

use crate::syntax::{Diagnostic, Source};

/// Why an input could not be read. It displays with the file, the line and a caret.
#[derive(Debug)]
pub struct Error(pub(crate) Box<(Diagnostic, Source)>);

impl Error {
    pub(crate) fn new(diagnostic: Diagnostic, source: Source) -> Self {
        Self(Box::new((diagnostic, source)))
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.0.message
    }

    /// The line and the column, both from 1, when the error has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        let (diagnostic, source) = &*self.0;
        diagnostic.span.map(|span| source.position(span.start))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (diagnostic, source) = &*self.0;
        formatter.write_str(&diagnostic.render(source, false))
    }
}

impl std::error::Error for Error {}
