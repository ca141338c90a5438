//! `liveviz check`

use std::path::{Path, PathBuf};

use crate::analysis::findings::Lint;
use crate::cfg::Malformed;
use crate::cli::format::Format;
use crate::cli::outcome::Outcome;
use crate::cli::read_args::ReadArgs;
use crate::cli::{input, output};
use crate::document::check::{self, ReportedFinding};
use crate::ir::{Error, Source, plural};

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

/// The findings in one input.
struct Checked {
    source: Source,
    findings: Vec<ReportedFinding>,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    args.read.analysis.refuse_unless_live("check")?;
    let target = args.output.as_deref();
    let format = Format::choose(args.format, target, &FORMATS)?;
    let mut inputs = Vec::new();
    let mut worst = Outcome::Done;
    for file in &args.files {
        let outcome = input::job_on(file, |_| {
            inputs.push(check_file(args, file)?);
            Ok(())
        });
        worst = worst.max(Outcome::of(outcome));
    }
    if inputs.is_empty() {
        return Ok(Outcome::Failed);
    }

    let count = inputs.iter().map(|input| input.findings.len()).sum();
    let report = if format == Format::Json {
        check::to_json(&inputs.into_iter().flat_map(|input| input.findings).collect::<Vec<_>>())
    } else {
        let is_coloured = anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never;
        text(&inputs, count, is_coloured && target.is_none())
    };
    output::write_bytes(target, format, report)?;
    Ok(worst.max(Outcome::found(count > 0)))
}

fn check_file(args: &Args, file: &Path) -> Result<Checked, Error> {
    let program = args.read.load(file, Malformed::Accept)?;
    let mut findings = Vec::new();
    for cfg in &program.functions {
        findings.extend(check::report(&program.source, &args.read.liveness(cfg)?, &args.allow));
    }
    Ok(Checked { source: program.source, findings })
}

fn text(inputs: &[Checked], count: usize, is_coloured: bool) -> String {
    if count == 0 {
        return "no findings\n".to_owned();
    }
    let mut text = String::new();
    for input in inputs {
        for finding in &input.findings {
            text += &finding.diagnostic.render(Some(&input.source), is_coloured);
            text += "\n\n";
        }
    }
    text + &plural(count, "finding") + "\n"
}
