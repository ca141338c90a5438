//! Standard error: errors, warnings and progress. Colour follows the terminal and NO_COLOR.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use annotate_snippets::{Group, Level, Renderer};
use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use crate::syntax::{Diagnostic, Source, printable};
use crate::view::Failure;

/// For one input.
const MOST_WARNINGS: usize = 20;

/// Draws nothing unless standard error is a terminal.
static PROGRESS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub fn failure(failure: &Failure) {
    match failure {
        Failure::Plain { message, help } => plain(Level::ERROR, message, help.as_deref()),
        Failure::Input(error) => say(&error.0.0.render(&error.0.1, true)),
        Failure::Write(error) => plain(Level::ERROR, &format!("cannot write the output: {}", cause(error)), None),
    }
}

pub fn warning(message: &str, help: &str) {
    plain(Level::WARNING, message, Some(help).filter(|help| !help.is_empty()));
}

pub fn warnings(warnings: &[Diagnostic], source: &Source) {
    warnings.iter().take(MOST_WARNINGS).for_each(|warning| say(&warning.render(source, true)));
    if warnings.len() > MOST_WARNINGS {
        warning(&format!("{}: {} more warnings are not shown", source.name, warnings.len() - MOST_WARNINGS), "");
    }
}

pub fn note(message: &str) {
    say(&printable(message));
}

/// The system's words, without the error's number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}

fn plain(level: Level, message: &str, help: Option<&str>) {
    let group =
        Group::with_title(level.primary_title(message)).elements(help.map(|help| Level::HELP.message(printable(help))));
    say(&Renderer::styled().render(&[group]));
}

fn say(text: &str) {
    // If standard error is closed, there is nobody left to tell.
    let _ = PROGRESS.suspend(|| writeln!(anstream::stderr().lock(), "{text}"));
}

pub fn progress_bar(total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}").expect("the template is valid");
    PROGRESS.add(ProgressBar::new(total as u64).with_style(style))
}

/// Shows a spinner on a terminal once `work` has taken a second.
pub fn with_spinner<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (done, wait) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if wait.recv_timeout(Duration::from_secs(1)) == Err(mpsc::RecvTimeoutError::Timeout) {
                let spinner = PROGRESS.add(ProgressBar::new_spinner().with_message(doing));
                spinner.enable_steady_tick(Duration::from_millis(100));
                let _ = wait.recv();
                spinner.finish_and_clear();
            }
        });
        let _done = done;
        work()
    })
}
