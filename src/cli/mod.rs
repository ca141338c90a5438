//! Arguments, files, the terminal and exit codes. No other folder touches any of them.

mod commands;
mod format;
mod input;
mod markdown;
mod messages;
mod output;
mod parallel;
mod picture;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::view::Failure;
use commands::{
    check, diff, draw, embed, install, interference, mdbook, report, sets, steps, templates, why, worksheet,
};

/// Turns a small program into a picture of its live variables.
#[derive(Parser)]
#[command(
    name = "liveviz",
    version,
    max_term_width = 110,
    after_help = "\
Example:
  liveviz draw factorial.while -o factorial.svg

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

/// How a command ended, as its exit status. The worst of several is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Done = 0,
    Findings = 1,
    /// The error has been shown.
    Failed = 2,
}

impl Outcome {
    fn found(has_findings: bool) -> Self {
        if has_findings { Self::Findings } else { Self::Done }
    }

    /// Shows a failure, so that the caller can go on.
    fn of(result: Result<Self, Failure>) -> Self {
        result.unwrap_or_else(|failure| {
            messages::failure(&failure);
            Self::Failed
        })
    }
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    ExitCode::from(parallel::with_large_stack(|| Outcome::of(run(&command))) as u8)
}

fn run(command: &Command) -> Result<Outcome, Failure> {
    match command {
        Command::Draw(args) => draw::run(args),
        Command::Sets(args) => sets::run(args),
        Command::Steps(args) => steps::run(args),
        Command::Worksheet(args) => worksheet::run(args),
        Command::Interference(args) => interference::run(args),
        Command::Report(args) => report::run(args),
        Command::Embed(args) => embed::run(args),
        Command::Mdbook(args) => mdbook::run(args),
        Command::Check(args) => check::run(args),
        Command::Why(args) => why::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Templates(args) => templates::run(args),
        Command::Completions(args) => install::completions(args),
        Command::Man(args) => install::man(args),
    }
}
