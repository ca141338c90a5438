//! What the page gets back.

use serde::Serialize;

use crate::cfg::Program;
use crate::ir::Error;
use crate::limits;
use crate::picture::theme::Recolouring;

#[derive(Default, Serialize)]
pub struct Answer {
    /// SVG, DOT or HTML; or for the table, its rows as JSON.
    pub text: String,
    /// The differences in words.
    pub words: String,
    /// The names of all functions, and the one that is shown alone, if any.
    pub functions: Vec<String>,
    pub function: Option<String>,
    pub frame_count: usize,
    /// How to show a light SVG on a dark page.
    pub recolourings: Vec<Recolouring>,
    pub warnings: Vec<Message>,
    pub error: Option<Message>,
    /// An error would be about the dump, and not the program.
    #[serde(skip)]
    pub is_reading_dump: bool,
}

#[derive(Default, Serialize)]
pub struct Message {
    pub message: String,
    pub help: Option<String>,
    /// The line and the column, both from 1.
    pub position: Option<(usize, usize)>,
    pub is_about_dump: bool,
}

impl Answer {
    pub fn add_warnings_of(&mut self, program: &Program) {
        for warning in program.warnings.iter().take(limits::SHOWN_WARNINGS) {
            self.warnings.push(Message {
                message: warning.message.clone(),
                help: warning.help.clone(),
                position: warning.span.map(|span| program.source.position(span.start())),
                is_about_dump: self.is_reading_dump,
            });
        }
    }

    pub fn warn(&mut self, message: &str, help: Option<String>) {
        self.warnings.push(Message { message: message.to_owned(), help, ..Message::default() });
    }
}

impl Message {
    pub fn of_error(error: &Error, is_about_dump: bool) -> Self {
        let (message, help) = (error.message().to_owned(), error.help().map(str::to_owned));
        Self { message, help, position: error.position(), is_about_dump }
    }
}
