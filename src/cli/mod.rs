//! Arguments, files, threads, the terminal and exit codes. Only this folder knows clap.

mod commands;
mod draw_args;
mod format;
mod frame_files;
mod guesses;
mod help;
mod input;
mod mark;
mod markdown;
mod messages;
mod outcome;
mod output;
mod output_names;
mod parallel;
mod picture_writer;

mod read_args;
mod series;
mod template_args;
mod values;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::ir::{Error, quoted};
use commands::{
    check, diff, draw, embed, install, interference, mdbook, ranges, report, sets, steps, templates, why, worksheet,
};
use outcome::Outcome;

/// Turns a small program into a picture of its live variables.
#[derive(Parser)]
#[command(
    name = "liveviz",
    version,
    max_term_width = 110,
    after_help = "\
Examples:
  liveviz factorial.while                          print its sets
  liveviz draw factorial.while -o factorial.svg    draw it

Exit status: 0 done, 1 findings (check, diff, embed --check), 2 an error in the input or the call."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Draw(draw::Args),
    Sets(sets::Args),
    Steps(steps::Args),
    Worksheet(worksheet::Args),
    Ranges(ranges::Args),
    Interference(interference::Args),
    Report(report::Args),
    Embed(embed::Args),
    Mdbook(mdbook::Args),
    Check(check::Args),
    Why(why::Args),
    Diff(diff::Args),
    Templates(templates::Args),
    Completions(install::CompletionsArgs),
    Man(install::ManArgs),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let definition = definition();
    guesses::join_slide_shape(&mut arguments);
    let hint = guesses::supply_command(&mut arguments, &definition);
    let cli = match definition.try_get_matches_from(&arguments).and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => cli,
        Err(error) => return refuse(&error, &arguments),
    };
    let outcome = parallel::with_large_stack(|| Outcome::of(run(&cli.command)));
    if let Some(hint) = hint {
        messages::note(&hint);
    }
    ExitCode::from(outcome as u8)
}

fn definition() -> clap::Command {
    help::hide_options_without_effect(Cli::command())
}

/// clap also ends in this way when it has been asked for help.
fn refuse(error: &clap::Error, arguments: &[OsString]) -> ExitCode {
    let extra = error.get(ContextKind::InvalidArg).map(ToString::to_string);
    let extra = extra.filter(|word| error.kind() == ErrorKind::UnknownArgument && !word.starts_with('-'));
    let Some((word, hint)) = extra.zip(guesses::hint_for_extra_word(arguments)) else { error.exit() };
    messages::error(&Error::with_help(format!("unexpected argument {}", quoted(&word)), hint));
    ExitCode::from(Outcome::Failed as u8)
}

fn run(command: &Command) -> Result<Outcome, Error> {
    match command {
        Command::Draw(args) => draw::run(args),
        Command::Sets(args) => sets::run(args),
        Command::Steps(args) => steps::run(args),
        Command::Worksheet(args) => worksheet::run(args),
        Command::Ranges(args) => ranges::run(args),
        Command::Interference(args) => interference::run(args),
        Command::Report(args) => report::run(args),
        Command::Embed(args) => embed::run(args),
        Command::Mdbook(args) => mdbook::run(args),
        Command::Check(args) => check::run(args),
        Command::Why(args) => why::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Templates(args) => templates::run(args),
        Command::Completions(args) => install::completions(args, definition()),
        Command::Man(args) => install::man(args, definition()),
    }
}
