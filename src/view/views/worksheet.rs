//! An exercise or its solution. A PDF holds its picture, and the other formats have that beside them.

use crate::analysis::dataflow::steps::Order;
use crate::cfg::Malformed;
use crate::document::worksheet::{PICTURE_SPACE, Task, Worksheet};
use crate::ir::{Diagnostic, Error};
use crate::picture::subjects::overview;
use crate::picture::text::Text;
use crate::picture::{DrawOptions, Shaping, ShownSets};
use crate::view::catalogue::Format;
use crate::view::choices::Choice;
use crate::view::host::Input;
use crate::view::job::{Job, only_function};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read_to_draw(input, Malformed::Refuse)?;
    let solution = job.solve(only_function(&program)?)?;
    let (asked, templates) = (job.options, job.host.templates);
    let tasks = Task::in_turn(&asked.tasks, &solution);
    check_tasks(job, &tasks)?;
    let options = picture_options(job);
    let mut figure = overview::figure(std::slice::from_ref(&solution), &options)?;
    if options.sets == ShownSets::None && options.highlight.is_empty() && !options.structure {
        // What is left of the legend is in the worksheet's first paragraph.
        figure.page_text.legend = Text::default();
    }
    let picture = job.page(&figure, &options)?;
    let worksheet = Worksheet {
        program: &program,
        solution: &solution,
        title: asked.picture.title.as_deref(),
        tasks: &tasks,
        order: asked.order,
        is_solution: asked.solution,
        is_fragment: asked.fragment,
    };
    if job.format == Format::Pdf {
        return job.write_pages(&worksheet.pages(&picture, options.palette(), templates)?);
    }

    let template = if job.format == Format::Latex { "worksheet.tex.tera" } else { "worksheet.md.tera" };
    let is_as_of_old =
        asked.tasks.is_empty() && asked.order == Order::Kleene && !asked.fragment && solution.bits.is_none();
    if !is_as_of_old && !templates.text(template).contains("in tasks") {
        let message = format!(
            "your {template} does not print `tasks`, so it may not follow `--tasks`, `--order`, `--fragment` or `--bits`"
        );
        job.say(Diagnostic::warning(message).help("start again from the one that `liveviz templates` writes"));
    }
    let bytes = job.encode(std::slice::from_ref(&picture), job.format.of_its_picture())?.remove(0);
    let name = match job.host.name_picture {
        Some(name_picture) => name_picture(&bytes),
        None => format!("worksheet-cfg.{}", job.format.of_its_picture().name()),
    };
    job.write(worksheet.render(template, &picture, &name, templates)?)?;
    job.made.picture = Some((name, bytes));
    Ok(())
}

/// `tasks` are those that will be set.
fn check_tasks(job: &mut Job, tasks: &[Task]) -> Result<(), Error> {
    if job.options.tasks.contains(&Task::GenKill) && !tasks.contains(&Task::GenKill) {
        let message = format!(
            "`--tasks` asks for gen and kill, which {} do not have",
            job.options.picture.analysis.members_are()
        );
        if tasks.is_empty() {
            return Err(Error::with_help(message, "ask for `equations`, `steps` or `sets`"));
        }
        job.say(Diagnostic::warning(message));
    }
    if job.request.is_given("order") && !tasks.contains(&Task::Steps) {
        job.say(Diagnostic::warning("`--order` has no effect without the task `steps`"));
    }
    Ok(())
}

/// The picture of an exercise gives no answer away. On paper that of a solution has no sets either, unless they are
/// asked for, since they would make its text too small and the tables have them.
fn picture_options(job: &mut Job) -> DrawOptions {
    let is_for_paper = job.format != Format::Markdown;
    let space = if is_for_paper { Some(PICTURE_SPACE) } else { None };
    let shaping = Shaping { space, has_even_blanks: true, ..Shaping::default() };
    let mut options = DrawOptions { title: None, shaping, ..job.options.picture.clone() };
    if job.options.solution {
        if is_for_paper && options.fit_sets && !options.blank {
            options.sets = ShownSets::None;
        }
        return options;
    }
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
    options
}
