//! `liveviz completions` and `liveviz man`, both made from the clap definition.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::format::Format;
use crate::cli::output::{self, Batch};
use crate::cli::{Cli, Outcome};
use crate::view::Failure;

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

pub fn completions(args: &CompletionsArgs) -> Result<Outcome, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "liveviz", &mut script);
    output::write_bytes(None, Format::Text, script).map(|()| Outcome::Done)
}

pub fn man(args: &ManArgs) -> Result<Outcome, Failure> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let Some(folder) = &args.out_dir else {
        return output::write(None, Format::Text, |out| Ok(Man::new(command).render(out)?)).map(|()| Outcome::Done);
    };
    output::create_folder(folder)?;
    let mut batch = Batch::default();
    for page in command.get_subcommands().chain([&command]).cloned().map(Man::new) {
        batch.add(&folder.join(page.get_filename()), |out| Ok(page.render(out)?))?;
    }
    batch.commit().map(|()| Outcome::Done)
}
