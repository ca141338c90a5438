//! `liveviz sets`

use crate::cfg::Malformed;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::read_args::ReadArgs;
use crate::cli::template_args::TemplateArgs;
use crate::cli::{output, parallel};
use crate::document::sets::{self, TableFormat};
use crate::ir::Error;

const FORMATS: [Format; 6] = [Format::Table, Format::Json, Format::Lv, Format::Csv, Format::Markdown, Format::Latex];

/// Print the sets of each block
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz sets factorial.while
  liveviz sets gcd.bril -T json --live-out result
  liveviz sets factorial.while --analysis reaching")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: by the extension of -o, or else table]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    templates: TemplateArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format, target, &FORMATS)?;
    let table_format = match format {
        Format::Json => TableFormat::Json,
        Format::Lv => TableFormat::Lv,
        Format::Csv => TableFormat::Csv,
        Format::Markdown => TableFormat::Markdown,
        Format::Latex => TableFormat::Latex,
        _ => TableFormat::Text,
    };
    let templates = args.templates.load()?;
    input::job_on(file, |_| {
        let program = args.read.load(file, Malformed::Refuse)?;
        let solutions = args.read.solve_all(&program)?;
        output::write(target, format, |out| {
            sets::write(out, &solutions, table_format, &templates, parallel::ALL_CORES)
        })?;
        // The process is about to end, and freeing a large program bit by bit takes a tenth of its time.
        std::mem::forget(solutions);
        std::mem::forget(program);
        Ok(())
    })
}
