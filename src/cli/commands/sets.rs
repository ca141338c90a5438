//! `liveviz sets`

use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs, TemplateArgs};
use crate::cli::{Outcome, output};
use crate::view::{Failure, sets};

const FORMATS: [Format; 6] = [Format::Table, Format::Json, Format::Lv, Format::Csv, Format::Markdown, Format::Latex];

/// Print the live sets of each block
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz sets factorial.while
  liveviz sets gcd.bril -T json --live-out result")]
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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let (format, templates) = (Format::choose(args.format, target, &FORMATS)?, args.templates.load()?);
    input::about(file, |_| {
        let program = args.read.load(file, Malformed::Refuse)?;
        let functions = args.read.solve_all(&program)?;
        output::write(target, format, |out| match format {
            Format::Json => sets::write_json(out, &functions),
            Format::Lv => sets::write_lv(out, &functions),
            Format::Csv => sets::write_csv(out, &functions),
            Format::Markdown => sets::write_markup(out, &functions, "sets.md.tera", &templates),
            Format::Latex => sets::write_markup(out, &functions, "sets.tex.tera", &templates),
            _ => sets::write_table(out, &functions),
        })
    })
}
