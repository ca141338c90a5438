//! `liveviz diff`

use std::path::{Path, PathBuf};

use crate::cfg::{Cfg, Malformed, Program};
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::outcome::Outcome;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::ReadArgs;
use crate::cli::{input, messages, output};
use crate::document::{comparison, diff};
use crate::ir::Error;

const FORMATS: [Format; 6] = [Format::Text, Format::Json, Format::Dot, Format::Svg, Format::Png, Format::Pdf];

/// Compare two control-flow graphs, whatever their languages and labels
#[derive(clap::Args)]
#[command(after_help = "\
\"Missing\" is in OLD only, and \"extra\" in NEW only. Exits 1 when they differ.

Examples:
  liveviz diff prog.while mine.dot
  liveviz diff prog.while mine.json -o overlay.svg")]
pub struct Args {
    /// The reference, usually the source program; - is standard input
    old: PathBuf,
    /// What to compare with it, usually a dump of a graph
    new: PathBuf,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// [default: by the extension of -o, or else text]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let target = args.output.as_deref();
    let format = Format::choose(args.format, target, &FORMATS)?;
    let options = args.picture.draw.options(&args.read);
    let templates = args.picture.tools.templates.load()?;
    if output::is_dash(&args.old) && output::is_dash(&args.new) {
        return Err(Error::new("only one of the two inputs can be standard input"));
    }
    if options.focus.is_some() || options.blank {
        return Err(Error::with_help(
            "an overlay shows both graphs whole, with their sets",
            "use `--focus` and `--blank` with `liveviz draw`",
        ));
    }
    let old = load(args, &args.old)?;
    let new = load(args, &args.new)?;

    comparison::compare(&old, &new, &options, |found| {
        for hint in &found.hints {
            messages::note(hint);
        }
        match format {
            Format::Text => output::write_bytes(target, format, &found.text)?,
            Format::Json => output::write_bytes(target, format, diff::to_json(&found.differences, &found.notes))?,
            _ => {
                let name = input::name_of(&args.new);
                PictureWriter::new(&args.picture, &found.options, &templates, &name).write(
                    &found.figure()?,
                    format,
                    target,
                )?;
            }
        }
        Ok(Outcome::found(!found.differences.is_empty()))
    })
}

/// A dump of one function seldom has its name, so `--function` picks only where there is a choice.
fn load(args: &Args, path: &Path) -> Result<Program, Error> {
    let mut program = ReadArgs { function: None, ..args.read.clone() }.load(path, Malformed::Warn)?;
    if let Some(wanted) = &args.read.function
        && program.functions.len() > 1
    {
        let is_wanted = |cfg: &Cfg| cfg.name() == wanted.trim_start_matches('@');
        if !program.functions.iter().any(is_wanted) {
            let names = program.functions.iter().map(Cfg::name);
            return Err(Error::no_such("function", wanted, names).about(program.source.name()));
        }
        program.functions.retain(is_wanted);
    }
    Ok(program)
}
