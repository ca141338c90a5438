//! The interactive report.

use crate::cfg::Malformed;
use crate::document::report::{Report, Setting};
use crate::ir::{Diagnostic, Error};
use crate::view::host::Input;
use crate::view::job::Job;

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read_to_draw(input, Malformed::Warn)?;
    let options = job.options;
    if options.picture.highlight.len() > 1 {
        job.say(Diagnostic::warning(
            "a report follows one member at a time, so `--highlight` starts it with the first",
        ));
    }
    let setting = if job.host.is_book {
        Setting::Book
    } else if options.fragment {
        Setting::Fragment
    } else {
        Setting::Page
    };
    let report = Report {
        setting,
        order: options.order,
        has_fixed_theme: options.has_fixed_theme(),
        is_exercise: options.practise,
        options: &options.picture,
    };
    job.write(report.render(&program, &job.solve_all(&program)?, job.host.templates)?)
}
