//! `liveviz templates`

use std::fs;
use std::path::PathBuf;

use crate::cli::Outcome;
use crate::cli::output::{self, Batch};
use crate::view::{BUILT_IN, Failure};

/// Write the built-in templates out, to edit and use with --templates
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  liveviz templates mine && liveviz draw loop.while --templates mine")]
pub struct Args {
    /// The folder to write to
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Replace templates that have been edited
    #[arg(long)]
    force: bool,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let mut batch = Batch::default();
    for (name, text) in BUILT_IN {
        let path = args.folder.join(name);
        if !args.force && fs::read(&path).is_ok_and(|own| own != text.as_bytes()) {
            return Err(Failure::with_help(
                format!("{} differs from the built-in template, and is kept", path.display()),
                "choose another folder, or add `--force`",
            ));
        }
        output::create_folder(path.parent().unwrap_or(&args.folder))?;
        batch.add_bytes(&path, text)?;
    }
    batch.commit().map(|()| Outcome::Done)
}
