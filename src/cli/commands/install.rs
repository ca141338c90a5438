//! `liveviz completions` and `liveviz man`, both made from the clap definition.

use std::path::PathBuf;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::outcome::Outcome;
use crate::cli::output::{self, Batch};
use crate::ir::Error;
use crate::view::Format;

/// Print completions for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  liveviz completions bash > ~/.local/share/bash-completion/completions/liveviz")]
pub struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz man | man -l -
  liveviz man --out-dir ~/.local/share/man/man1")]
pub struct ManArgs {
    /// Write it into this folder, with a page for each command
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
}

pub fn completions(args: &CompletionsArgs, mut command: Command) -> Result<Outcome, Error> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "liveviz", &mut script);
    output::write_bytes(None, Format::Text, script)?;
    Ok(Outcome::Done)
}

pub fn man(args: &ManArgs, command: Command) -> Result<Outcome, Error> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let Some(folder) = &args.out_dir else {
        output::write(None, Format::Text, |out| Ok(Man::new(command).render(out)?))?;
        return Ok(Outcome::Done);
    };
    output::create_folder(folder)?;
    let mut batch = Batch::default();
    for page in command.get_subcommands().chain([&command]).cloned().map(Man::new) {
        batch.add(&folder.join(page.get_filename()), |out| Ok(page.render(out)?))?;
    }
    batch.commit()?;
    Ok(Outcome::Done)
}
