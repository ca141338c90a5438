//! `liveviz check`

use std::path::{Path, PathBuf};

use crate::analysis::findings::Lint;
use crate::cli::format::Format;
use crate::cli::input::{self, Malformed, ReadArgs};
use crate::cli::{Outcome, output};
use crate::view::Failure;
use crate::view::check::{self, Entry};
use crate::view::text::plural;

const FORMATS: [Format; 2] = [Format::Text, Format::Json];

/// Find dead code, unset variables and malformed graphs
#[derive(clap::Args)]
#[command(after_help = "\
Exits 1 when there are findings.

Examples:
  liveviz check mine.dot
  liveviz check src/*.while --allow unset-variable -T json")]
pub struct Args {
    /// Programs or graphs; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// [default: by the extension of -o, or else text]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Do not report these kinds
    #[arg(short = 'A', long, value_enum, value_delimiter = ',', value_name = "KIND")]
    allow: Vec<Lint>,
    #[command(flatten)]
    read: ReadArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let format = Format::choose(args.format, args.output.as_deref(), &FORMATS)?;
    let coloured =
        args.output.is_none() && anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never;
    let (mut entries, mut text) = (Vec::<Entry>::new(), String::new());
    let mut check_one = |file: &Path| {
        let program = args.read.load(file, Malformed::Accept)?;
        for liveness in args.read.solve_all(&program)? {
            let found = check::entries(&program.source, &liveness, &args.allow);
            text.extend(
                found
                    .iter()
                    .filter(|_| format == Format::Text)
                    .map(|entry| entry.diagnostic.render(&program.source, coloured) + "\n\n"),
            );
            entries.extend(found);
        }
        Ok(())
    };
    let outcomes: Vec<Outcome> =
        args.files.iter().map(|file| Outcome::of(input::about(file, |_| check_one(file)))).collect();
    if outcomes.iter().all(|&outcome| outcome == Outcome::Failed) {
        return Ok(Outcome::Failed);
    }
    let report = match format {
        Format::Json => check::json(&entries)?,
        _ if entries.is_empty() => "no findings\n".to_owned(),
        _ => format!("{text}{}\n", plural(entries.len(), "finding")),
    };
    output::write_bytes(args.output.as_deref(), format, report)?;
    Ok(outcomes.into_iter().fold(Outcome::found(!entries.is_empty()), Outcome::max))
}
