//! The playground's door: one request in JSON, and one answer.
//!
//! `playground/page/types.js` has the same types.

mod answer;
mod form;
mod question;

use crate::ir::Error;
use crate::limits;
use crate::picture::{Templates, theme};
use crate::view::{self, Defaults, Format, Host, Input, View};
use answer::Answer;
use question::Question;

thread_local! {
    /// They are parsed on first use, which would otherwise be at every key.
    static TEMPLATES: Templates = Templates::default();
}

/// Gives the views and options as JSON, for the page's form.
pub fn form() -> String {
    serde_json::to_string(&form::form()).expect("the table is plain data")
}

/// Gives the answer as JSON. If the request fails, the answer says why.
pub fn answer(question: &[u8]) -> String {
    let mut answer = Answer::default();
    match serde_json::from_slice::<Question>(question) {
        Ok(question) => {
            let inputs = question.inputs();
            if let Err(error) = TEMPLATES.with(|templates| fill(&mut answer, &question, &inputs, templates)) {
                answer.fail(&error, &inputs);
            }
        }
        Err(error) => answer.fail(&Error::new(error.to_string()), &[]),
    }
    serde_json::to_string(&answer).expect("an answer is plain data")
}

fn fill(answer: &mut Answer, question: &Question, inputs: &[Input], templates: &Templates) -> Result<(), Error> {
    let mut request = question.request()?;
    // The language is chosen above the program's editor, and says nothing of the dump.
    let mut inputs = inputs.to_vec();
    inputs[0].language = request.options.read.language.take();

    // The page offers the functions in a menu. What was chosen there may since have been renamed.
    if let Ok(program) = inputs[0].all_functions(&request) {
        answer.functions = program.functions.iter().map(|cfg| cfg.name().to_owned()).collect();
        let mut chosen = request.options.read.function.take().filter(|name| answer.functions.contains(name));
        if chosen.is_none() && request.view.takes_one_function() {
            chosen = answer.functions.first().cloned();
        }
        if answer.functions.len() > 1 {
            answer.function = chosen;
        }
        request.options.read.function = answer.function.clone();
    }

    let defaults = Defaults::default();
    let host = Host { only_frame: Some(question.frame), ..Host::new(templates, &defaults) };
    let (mut out, mut said) = (Vec::new(), Vec::new());
    let made = view::run(&request, &inputs, host, &mut out, &mut said);
    answer.tell(&said, &inputs);
    let mut made = made?;
    if (request.view, request.format) == (View::Sets, Format::Html) {
        Error::check_limit(
            out.len(),
            limits::PLAYGROUND_TABLE_BYTES,
            "bytes of a table on this page",
            "use the command line",
        )?;
    }
    answer.text = String::from_utf8_lossy(&made.frames.pop().unwrap_or(out)).into_owned();
    (answer.words, answer.frame_count) = (made.words, made.frame_count);
    if request.format == Format::Svg && !request.options.has_fixed_theme() {
        answer.recolourings = theme::recolourings(&answer.text);
    }
    Ok(())
}
