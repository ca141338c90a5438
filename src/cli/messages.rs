//! Standard error: errors, warnings and progress. Colour follows the terminal and NO_COLOR.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use crate::ir::{Colouring, Diagnostic, Error, printable};
use crate::view::Message;

const SPINNER_DELAY: Duration = Duration::from_secs(1);
const SPINNER_TICK: Duration = Duration::from_millis(100);

/// It draws nothing unless standard error is a terminal.
static PROGRESS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub fn error(error: &Error) {
    say(&error.render(Colouring::Styled));
}

pub fn warning(message: &str, help: Option<&str>) {
    let warning = Diagnostic { help: help.map(str::to_owned), ..Diagnostic::warning(message) };
    say(&warning.render(None, Colouring::Styled));
}

pub fn show(messages: &[Message]) {
    for message in messages {
        say(&message.diagnostic.render(message.source.as_ref(), Colouring::Styled));
    }
}

pub fn note(message: &str) {
    say(&printable(message));
}

/// Says this only if the result has gone to a terminal, where it is of little use.
pub fn note_on_terminal(message: &str) {
    if io::stdout().is_terminal() {
        note(message);
    }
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
            if wait.recv_timeout(SPINNER_DELAY) == Err(mpsc::RecvTimeoutError::Timeout) {
                let spinner = PROGRESS.add(ProgressBar::new_spinner().with_message(doing));
                spinner.enable_steady_tick(SPINNER_TICK);
                let _ = wait.recv();
                spinner.finish_and_clear();
            }
        });
        // Dropping it wakes the spinner, even if `work` panics.
        let _done = done;
        work()
    })
}
