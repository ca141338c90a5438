//! The subcommands of the views. They read the files, run the view, and write what it makes.

mod call;
mod usage;
mod worksheet_files;

pub use usage::command;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::cli::frame_files::FrameNames;
use crate::cli::outcome::Outcome;
use crate::cli::{input, messages, output, output_names, parallel, watch};
use crate::ir::{Error, printable};
use crate::picture::Templates;
use crate::view::{self, Choice, Defaults, Format, Host, Input, Made, Request, View};
use call::Call;
use worksheet_files::WorksheetFiles;

/// A call with the files that shape it, which `--watch` loads anew for each run.
struct Loaded<'a> {
    call: &'a Call,
    templates: Templates,
    defaults: Defaults,
}

pub fn run(view: View, matches: &ArgMatches) -> Result<Outcome, Error> {
    let call = &Call::of(view, matches)?;
    // This comes before any is read, since the picture of one input could have the name of another.
    for file in &call.files {
        output::protect(file);
    }
    let job = || {
        let loaded = Loaded { call, defaults: call.config.load()?, templates: call.templates.load()? };
        match &call.out_dir {
            Some(folder) if view == View::Draw => loaded.draw_each(folder),
            _ => loaded.show(&call.files, call.output.as_deref()),
        }
    };
    if call.is_watching {
        let config = Vec::from_iter(call.config.path());
        return watch::watch(&[call.files.clone(), call.templates.paths(), config].concat(), job);
    }
    let outcome = job()?;
    match view {
        _ if call.output.is_some() || call.out_dir.is_some() => {}
        View::Draw => messages::note_on_terminal("for a picture, add `-o picture.svg` (or .png, or .pdf)"),
        View::Report => {
            messages::note_on_terminal("to see this report, add `-o report.html` and open that file in a browser")
        }
        _ => {}
    }
    Ok(outcome)
}

impl Loaded<'_> {
    fn show(&self, files: &[PathBuf], target: Option<&Path>) -> Result<Outcome, Error> {
        let mut worst = Outcome::Done;
        let mut inputs = Vec::new();
        for file in files {
            match input::read_source(file) {
                Ok(source) => inputs.push(Input::of(source)),
                // `check` carries on past a file that cannot be read.
                Err(error) if self.call.request.view == View::Check => worst = Outcome::of(Err(error)),
                Err(error) => return Err(error),
            }
        }
        if inputs.is_empty() {
            return Ok(worst);
        }
        let made = self.write(&files[0], &inputs, target)?;
        Ok(if made.has_failures { Outcome::Failed } else { worst.max(Outcome::found(made.has_findings)) })
    }

    fn write(&self, file: &Path, inputs: &[Input], target: Option<&Path>) -> Result<Made, Error> {
        let request = &self.call.request;
        let mut host = Host::new(&self.templates, &self.defaults);
        host.workers = parallel::ALL_CORES;
        host.is_about_to_exit = !self.call.is_watching;
        if target.is_none_or(output::is_dash) {
            (host.columns, host.colouring) = (output::terminal_width(), output::colouring());
        }

        if request.has_frames() {
            let names = FrameNames::new(self.call.out_dir.as_deref(), target, request.format);
            let names = names.map_err(|error| error.about(&input::name_of(file)))?;
            let made = run_and_tell(request, inputs, host, &mut io::sink())?;
            names.write(&made)?;
            return Ok(made);
        }
        if request.view == View::Worksheet && request.format != Format::Pdf {
            let files = WorksheetFiles::new(request, file, target);
            let mut text = Vec::new();
            let name_picture = |picture: &[u8]| files.name_picture(picture);
            let made = run_and_tell(request, inputs, Host { name_picture: Some(&name_picture), ..host }, &mut text)?;
            files.write(&text, &made)?;
            return Ok(made);
        }
        let mut made = Made::default();
        output::write(target, request.format, |out| {
            made = run_and_tell(request, inputs, host, out)?;
            Ok(())
        })?;
        Ok(made)
    }

    /// Carries on past an input that cannot be drawn.
    fn draw_each(&self, folder: &Path) -> Result<Outcome, Error> {
        let inputs = output_names::distinct(&self.call.files)?;
        output::create_folder(folder)?;
        let bar = messages::progress_bar(inputs.len());
        let outcomes = parallel::ALL_CORES.map(&inputs, |(file, stem)| {
            bar.set_message(printable(&input::name_of(file)));
            let target = folder.join(format!("{stem}.{}", self.call.request.format.name()));
            let outcome = Outcome::of(self.show(&[file.to_path_buf()], Some(&target)));
            bar.inc(1);
            Ok(outcome)
        })?;
        bar.finish_and_clear();
        match outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count() {
            0 => Ok(Outcome::Done),
            failed => Err(Error::new(format!("{failed} of {} inputs could not be drawn", inputs.len()))),
        }
    }
}

/// Runs the view, and shows its messages.
fn run_and_tell(request: &Request, inputs: &[Input], host: Host, out: &mut dyn Write) -> Result<Made, Error> {
    let mut said = Vec::new();
    let mut work = || view::run(request, inputs, host, out, &mut said);
    // Text may be on its way to the terminal, where a spinner would disturb it.
    let is_slow = request.view.has_laid_out_picture(request.format);
    let result = if is_slow { messages::with_spinner("drawing", work) } else { work() };
    messages::show(&said);
    result
}
