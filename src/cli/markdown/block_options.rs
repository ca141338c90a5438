//! The words after `liveviz` on a fence.

use std::path::PathBuf;

use clap::Parser;
use clap::error::ErrorKind;

use crate::analysis::dataflow::steps::Order;
use crate::analysis::registers::Machine;
use crate::cli::draw_args::DrawArgs;
use crate::cli::read_args::ReadArgs;
use crate::ir::Error;
use crate::picture::DrawOptions;

/// Each word is read as if it had `--` before it.
#[derive(Clone, Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
pub struct BlockOptions {
    #[arg(long)]
    pub file: Option<PathBuf>,
    #[arg(long, requires = "file", conflicts_with = "report")]
    pub show: bool,
    #[arg(long)]
    pub report: bool,
    #[arg(long, alias = "practice", requires = "report")]
    pub practise: bool,
    #[arg(long, conflicts_with = "report")]
    pub ranges: bool,
    #[arg(long, requires = "ranges")]
    pub registers: Option<Machine>,
    #[arg(long, value_enum, default_value_t)]
    pub order: Order,
    #[arg(long)]
    pub alt: Option<String>,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub draw: DrawArgs,
}

impl BlockOptions {
    pub fn from_words(words: &str) -> Result<Self, Error> {
        let words = shlex::split(words).ok_or_else(|| Error::new("a quote in this block's options is never closed"))?;
        let arguments = words.iter().map(|word| format!("--{}", word.trim_start_matches("--")));
        Self::try_parse_from(arguments).map_err(|error| reworded(&error))
    }

    pub fn draw_options(&self) -> DrawOptions {
        self.draw.options(&self.read)
    }
}

/// clap's complaint and its tip, without the dashes and the usage that a block does not have.
fn reworded(error: &clap::Error) -> Error {
    let explanation = error.to_string().replace("--", "");
    let lines = explanation.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut lines = lines.take_while(|line| !line.starts_with("Usage"));
    let message = lines.next().unwrap_or_default().trim_start_matches("error: ");
    match lines.next() {
        Some(needed) if error.kind() == ErrorKind::MissingRequiredArgument => {
            Error::new(format!("these options need `{}` too", needed.split(' ').next().unwrap_or(needed)))
        }
        Some(tip) => Error::with_help(message, tip.trim_start_matches("tip: ")),
        None => Error::new(message),
    }
}
