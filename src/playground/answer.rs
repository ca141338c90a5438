//! What the page gets back.

use serde::Serialize;

use crate::ir::Error;
use crate::picture::theme::Recolouring;
use crate::view::{Input, Message};

#[derive(Default, Serialize)]
pub struct Answer {
    /// The result, in the format that was asked for.
    pub text: String,
    /// The differences in words.
    pub words: String,
    /// The names of all functions, and the one that is shown alone, if any.
    pub functions: Vec<String>,
    pub function: Option<String>,
    pub frame_count: usize,
    /// These turn a light SVG dark, for a dark page.
    pub recolourings: Vec<Recolouring>,
    warnings: Vec<MessageData>,
    error: Option<MessageData>,
}

#[derive(Serialize)]
struct MessageData {
    message: String,
    help: Option<String>,
    /// The line and the column both count from 1.
    position: Option<(usize, usize)>,
    is_about_dump: bool,
}

impl Answer {
    pub fn tell(&mut self, messages: &[Message], inputs: &[Input]) {
        self.warnings.extend(messages.iter().map(|message| MessageData::of(message, inputs)));
    }

    pub fn fail(&mut self, error: &Error, inputs: &[Input]) {
        self.error = Some(MessageData::of(&Message::of_error(error), inputs));
    }
}

impl MessageData {
    fn of(said: &Message, inputs: &[Input]) -> Self {
        let is_about_dump =
            inputs.get(1).zip(said.source.as_ref()).is_some_and(|(dump, source)| dump.source.is(source));
        let help = said.help().map(str::to_owned);
        Self { message: said.message().to_owned(), help, position: said.position(), is_about_dump }
    }
}
