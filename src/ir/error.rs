//! The one error type, of the library and of the command line.

use std::{fmt, io};

use super::diagnostic::{Colouring, Diagnostic};
use super::encoding;
use super::source::Source;
use super::wording::{closest, quoted, quoted_list};

/// Why an input could not be read or drawn. It displays with the file, the line and a caret, where it has them.
pub struct Error(Box<Details>);

struct Details {
    diagnostic: Diagnostic,
    /// This is `None` for an error about the call, a limit or the machine.
    source: Option<Source>,
    /// If the output could not be written, this has the kind of failure, and the system's words for it.
    failed_write: Option<(io::ErrorKind, String)>,
}

impl Error {
    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// What to do about it, if there is advice.
    pub fn help(&self) -> Option<&str> {
        self.0.diagnostic.help.as_deref()
    }

    /// The line and the column, both from 1, when the error has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        Some(self.0.source.as_ref()?.position(self.0.diagnostic.span?.start()))
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::without_source(Diagnostic::error(message))
    }

    pub(crate) fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::without_source(Diagnostic::error(message).help(help))
    }

    fn without_source(diagnostic: Diagnostic) -> Self {
        Self(Box::new(Details { diagnostic, source: None, failed_write: None }))
    }

    pub(crate) fn in_source(diagnostic: Diagnostic, source: &Source) -> Self {
        Self(Box::new(Details { diagnostic, source: Some(source.clone()), failed_write: None }))
    }

    /// Refuses a `count` of `what` that is over `limit`.
    pub(crate) fn check_limit(count: usize, limit: usize, what: &str, advice: &str) -> Result<(), Self> {
        if count > limit {
            return Err(Self::with_help(format!("{count} is over the limit of {limit} {what}"), advice));
        }
        Ok(())
    }

    /// Tells of a limit that was met before the counting was done.
    pub(crate) fn over_limit(limit: usize, what: &str, advice: &str) -> Self {
        Self::without_source(Diagnostic::over_limit(limit, what).help(advice))
    }

    /// Says that there is no such `kind`, and what there is.
    pub(crate) fn no_such<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let help = match closest(name, known.iter().copied()) {
            Some(meant) => format!("did you mean {}?", quoted(meant)),
            None if known.is_empty() => format!("there is no {kind} at all"),
            None => format!("the {kind}s are {}", quoted_list(known)),
        };
        Self::with_help(format!("there is no {kind} {}", quoted(name)), help)
    }

    /// Says which input the error is about, unless it does already. "Cannot read" and its kin name a file.
    pub(crate) fn about(mut self, name: &str) -> Self {
        let message = self.message();
        if self.0.source.is_none() && !message.starts_with(name) && !message.starts_with("cannot ") {
            self.0.source = Some(Source::new(name, ""));
        }
        self
    }

    /// Puts a subject, such as an option, before the message.
    pub(crate) fn after(mut self, subject: &str) -> Self {
        self.0.diagnostic.message = format!("{subject}: {}", self.message());
        self
    }

    pub(crate) fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    pub(crate) fn input(&self) -> Option<&Source> {
        self.0.source.as_ref()
    }

    pub(crate) fn with_remark(mut self, remark: &str) -> Self {
        self.0.diagnostic.message += &format!(" ({remark})");
        self
    }

    pub(crate) fn failed_write(&self) -> Option<(io::ErrorKind, &str)> {
        self.0.failed_write.as_ref().map(|(kind, cause)| (*kind, cause.as_str()))
    }

    pub(crate) fn render(&self, colouring: Colouring) -> String {
        self.0.diagnostic.render(self.0.source.as_ref(), colouring)
    }

    /// The system's words, without the error's number.
    pub(crate) fn cause_of(error: &io::Error) -> String {
        error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
    }
}

impl Source {
    /// The text in `bytes`, whatever its encoding.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        match encoding::decode(bytes) {
            Ok(text) => Ok(Self::new(name, &text)),
            Err(problem) => Err(Error::in_source(problem, &Self::new(name, ""))),
        }
    }
}

/// An output could not be written.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let cause = Self::cause_of(&error);
        let mut failure = Self::new(format!("cannot write the output: {cause}"));
        failure.0.failed_write = Some((error.kind(), cause));
        failure
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(Colouring::Plain))
    }
}

/// A `main` that returns an error prints this form, so it is as readable as the other.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
