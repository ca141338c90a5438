//! A file for each view, with one function that takes it from its inputs to its result.

mod check;
mod diff;
mod draw;
mod interference;
mod ranges;
mod report;
mod sets;
mod steps;
mod why;
mod worksheet;

use std::io::Write;

use crate::ir::{Diagnostic, Error, quoted_list};
use crate::view::catalogue::View;
use crate::view::choices::Choice;
use crate::view::host::{Host, Input, Made};
use crate::view::job::Job;
use crate::view::message::Message;
use crate::view::request::Request;

/// Runs a view. A large result goes to `out` piece by piece, so that it need not fit in memory. The `messages` are
/// added to even if the view fails, since a warning may explain the error.
pub fn run(
    request: &Request,
    inputs: &[Input],
    host: Host,
    out: &mut dyn Write,
    messages: &mut Vec<Message>,
) -> Result<Made, Error> {
    let mut request = request.clone();
    let defaults = request.add_defaults(host.defaults);
    let result = request.settle(messages).and_then(|()| {
        let subject = inputs.last().map_or("", |input| input.source.name()).to_owned();
        let (format, options) = (request.format, &request.options);
        let mut job = Job { request: &request, format, options, host, out, messages, made: Made::default(), subject };
        dispatch(&mut job, inputs)?;
        Ok(job.made)
    });
    // The user may not know that there are defaults, and one of them may be the cause.
    if let (Err(error), Some(origin)) = (&result, &host.defaults.origin)
        && error.failed_write().is_none()
        && !defaults.is_empty()
    {
        let note = Diagnostic::note(format!("{origin} sets {}", quoted_list(defaults)));
        messages.push(Message::new(note, None));
    }
    result
}

fn dispatch(job: &mut Job, inputs: &[Input]) -> Result<(), Error> {
    let view = job.request.view;
    let wrong_count = |wanted: &str| Error::new(format!("`{}` takes {wanted}, not {}", view.name(), inputs.len()));
    let run_on_one = match (view, inputs) {
        (View::Check, [_, ..]) => return check::run(job, inputs),
        (View::Check, _) => return Err(wrong_count("one input or more")),
        (View::Diff, [old, new]) => return diff::run(job, old, new),
        (View::Diff, _) => return Err(wrong_count("two inputs")),
        (View::Draw, _) => draw::run,
        (View::Sets, _) => sets::run,
        (View::Steps, _) => steps::run,
        (View::Worksheet, _) => worksheet::run,
        (View::Ranges, _) => ranges::run,
        (View::Interference, _) => interference::run,
        (View::Report, _) => report::run,
        (View::Why, _) => why::run,
    };
    let [input] = inputs else { return Err(wrong_count("one input")) };
    run_on_one(job, input).map_err(|error| error.about(input.source.name()))
}
