//! Arguments, files, threads, the terminal and exit codes. Only this folder knows clap.

mod commands;
mod config;
mod flags;
mod format;
mod frame_files;
mod guesses;
mod input;
mod mark;
mod markdown;
mod messages;
mod outcome;
mod output;
mod output_names;
mod parallel;
mod series;
mod template_folder;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, Command, FromArgMatches, Subcommand};

use crate::ir::{Error, quoted};
use crate::view::{Choice, View};
use commands::{embed, install, mdbook, templates, view};
use outcome::Outcome;

const AFTER_HELP: &str = "\
Examples:
  liveviz factorial.while                          print its sets
  liveviz draw factorial.while -o factorial.svg    draw it

Exit status: 0 done, 1 findings (check, diff, embed --check), 2 an error in the input or the call.";

// These are the commands besides the views. clap would take a doc comment here for the program's description.
#[derive(Subcommand)]
enum Tool {
    Embed(embed::Args),
    Mdbook(mdbook::Args),
    Templates(templates::Args),
    Completions(install::CompletionsArgs),
    Man(install::ManArgs),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    guesses::join_slide_shape(&mut arguments);
    let hint = guesses::supply_command(&mut arguments, |name| View::named(name).is_ok() || Tool::has_subcommand(name));
    let called = arguments.get(1).and_then(|name| View::named(name.to_str()?).ok());
    let definition = match called {
        Some(view) => program().subcommand(flags::with_hidden_flags(view::command(view), view)),
        None => definition(),
    };
    let matches = match definition.try_get_matches_from(&arguments) {
        Ok(matches) => matches,
        Err(error) => return refuse(&error, &arguments),
    };
    let outcome = parallel::with_large_stack(|| Outcome::of(run(called, &matches)));
    if let Some(hint) = hint {
        messages::note(&hint);
    }
    ExitCode::from(outcome as u8)
}

fn program() -> Command {
    Command::new("liveviz")
        .about("Turns a small program into a picture of its live variables")
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(110)
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// Every command, as the help, the completions and the manual pages show it.
fn definition() -> Command {
    Tool::augment_subcommands(program().subcommands(View::ALL.iter().copied().map(view::command)))
}

/// clap also ends in this way when it has been asked for help.
fn refuse(error: &clap::Error, arguments: &[OsString]) -> ExitCode {
    let word = error.get(ContextKind::InvalidArg).map_or(String::new(), ToString::to_string);
    let is_extra_word = error.kind() == ErrorKind::UnknownArgument && !word.starts_with('-');
    if is_extra_word && let Some(hint) = guesses::hint_for_extra_word(arguments) {
        messages::error(&Error::with_help(format!("unexpected argument {}", quoted(&word)), hint));
        return ExitCode::from(Outcome::Failed as u8);
    }
    error.exit()
}

fn run(called: Option<View>, matches: &ArgMatches) -> Result<Outcome, Error> {
    if let (Some(view), Some((_, matches))) = (called, matches.subcommand()) {
        return view::run(view, matches);
    }
    match Tool::from_arg_matches(matches).unwrap_or_else(|error| error.exit()) {
        Tool::Embed(args) => embed::run(&args),
        Tool::Mdbook(args) => mdbook::run(&args),
        Tool::Templates(args) => templates::run(&args),
        Tool::Completions(args) => install::completions(&args, definition()),
        Tool::Man(args) => install::man(&args, definition()),
    }
}
