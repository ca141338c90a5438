//! An exercise or its solution, with a picture that stands beside it.

use crate::cfg::Malformed;
use crate::document::worksheet::Worksheet;
use crate::ir::{Diagnostic, Error};
use crate::picture::subjects::overview;
use crate::picture::{DrawOptions, ShownSets};
use crate::view::catalogue::Format;
use crate::view::choices::Choice;
use crate::view::host::Input;
use crate::view::job::{Job, only_function};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read_to_draw(input, Malformed::Refuse)?;
    let solution = job.solve(only_function(&program)?)?;
    let mut options = DrawOptions { title: None, ..job.options.picture.clone() };
    if !job.options.solution {
        hide_answers(job, &mut options);
    }
    let page = job.page(&overview::figure(std::slice::from_ref(&solution), &options)?, &options)?;
    let picture = job.encode(&[page], job.format.of_its_picture())?.remove(0);
    let name = match job.host.name_picture {
        Some(name_picture) => name_picture(&picture),
        None => format!("worksheet-cfg.{}", job.format.of_its_picture().name()),
    };
    let worksheet = Worksheet {
        template: if job.format == Format::Latex { "worksheet.tex.tera" } else { "worksheet.md.tera" },
        title: job.options.picture.title.as_deref(),
        is_solution: job.options.solution,
        picture: &name,
    };
    job.write(worksheet.render(&program, &solution, job.host.templates)?)?;
    job.made.picture = Some((name, picture));
    Ok(())
}

fn hide_answers(job: &mut Job, options: &mut DrawOptions) {
    let shows_sets = !options.blank && std::mem::replace(&mut options.sets, ShownSets::None) != ShownSets::None;
    for (name, was_on) in [
        ("sets", shows_sets),
        ("gen-kill", std::mem::take(&mut options.gen_kill)),
        ("highlight", !std::mem::take(&mut options.highlight).is_empty()),
        ("dead", std::mem::take(&mut options.dead)),
    ] {
        if was_on && job.request.is_given(name) {
            job.say(Diagnostic::note(format!(
                "`--{name}` would give answers away, so it shows only with `--solution`"
            )));
        }
    }
}
