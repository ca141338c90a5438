//! What the page asks for. Views, formats and options are spelled as on the command line.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::ir::{Error, Source};
use crate::view::table::{self, Door};
use crate::view::{Choice, Format, Input, Request, View};

#[derive(Deserialize)]
pub struct Question {
    /// This is the name of the program's file. Its extension may tell the language.
    name: String,
    program: String,
    dump: String,
    view: String,
    format: String,
    /// Of a view with frames, only this one is drawn.
    pub frame: usize,
    /// Each value is a text, or `true` for a tick.
    options: BTreeMap<String, Value>,
}

impl Question {
    pub fn request(&self) -> Result<Request, Error> {
        let mut request = Request::new(View::named(&self.view)?, Format::named(&self.format)?);
        for (name, value) in &self.options {
            request.give(table::find_at(Door::Playground, name, &[])?, value.as_str())?;
        }
        Ok(request)
    }

    pub fn inputs(&self) -> Vec<Input<'static>> {
        let mut inputs = vec![Input::of(Source::new(&self.name, &self.program))];
        if self.view == View::Diff.name() {
            inputs.push(Input::of(Source::new("dump", &self.dump)));
        }
        inputs
    }
}
