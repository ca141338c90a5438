//! Why a command stops.

use std::io;

use crate::syntax::{Diagnostic, Source};

#[derive(Debug)]
pub enum Failure {
    /// About the call, a limit or the machine.
    Plain { message: String, help: Option<String> },
    /// About a place in an input.
    Input(crate::Error),
    /// The output could not be written.
    Write(io::Error),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Plain { message: message.into(), help: None }
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Plain { message: message.into(), help: Some(help.into()) }
    }

    pub fn at(diagnostic: Diagnostic, source: Source) -> Self {
        Self::Input(crate::Error::new(diagnostic, source))
    }

    /// Refuses a `count` of `what` that is over `limit`.
    pub fn limit(count: usize, limit: usize, what: &str, advice: &str) -> Result<(), Self> {
        if count > limit {
            Err(Self::with_help(format!("{count} is over the limit of {limit} {what}"), advice))
        } else {
            Ok(())
        }
    }

    /// For a limit that was met before the counting was done.
    pub fn past_limit(limit: usize, what: &str, advice: &str) -> Self {
        Self::with_help(format!("this is over the limit of {limit} {what}"), advice)
    }

    /// Says which input a plain failure is about. "Cannot read" and its kin name a file already.
    pub fn about(self, name: &str) -> Self {
        match self {
            Self::Plain { message, help } if !message.starts_with(name) && !message.starts_with("cannot ") => {
                Self::Plain { message: format!("{name}: {message}"), help }
            }
            other => other,
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Write(error.into())
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::Input(error)
    }
}
