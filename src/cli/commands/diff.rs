//! `liveviz diff`

use std::path::{Path, PathBuf};

use crate::analysis::diff::{comparable, diff, wrong_claims};
use crate::cli::format::Format;
use crate::cli::input::{self, Malformed, ReadArgs};
use crate::cli::picture::PictureArgs;
use crate::cli::{Outcome, output};
use crate::view::Failure;
use crate::view::diff::{self as view, Difference, Pair};
use crate::{Cfg, Program};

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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (target, look) = (args.output.as_deref(), &args.picture.look);
    let (format, templates) = (Format::choose(args.format, target, &FORMATS)?, args.picture.tools.templates.load()?);
    if args.old == Path::new("-") && args.new == Path::new("-") {
        return Err(Failure::new("only one of the two inputs can be standard input"));
    }
    if look.focus.is_some() || look.blank {
        return Err(Failure::with_help(
            "an overlay shows both graphs whole, with their sets",
            "use `--focus` and `--blank` with `liveviz draw`",
        ));
    }
    let (old, new) = (load(args, &args.old)?, load(args, &args.new)?);
    let (matched, mut remarks) = match_functions(&old, &new);
    for program in [&old, &new] {
        for liveness in args.read.solve_all(program)? {
            remarks.extend(
                wrong_claims(&liveness)
                    .into_iter()
                    .map(|claim| Difference::of_claim(liveness.cfg(), &program.source.name, claim)),
            );
        }
    }
    let graphs: Vec<(Cfg, Cfg)> = matched.into_iter().map(|(old, new)| comparable(old, new)).collect();
    let mut pairs = Vec::new();
    for (old, new) in &graphs {
        let (old, new) = (args.read.solve(old)?, args.read.solve(new)?);
        pairs.push(Pair { diff: diff(&old, &new), old, new });
    }
    let undrawn: Vec<String> = remarks.iter().map(|remark| remark.message.replace('`', "")).collect();
    let differences: Vec<Difference> = pairs.iter().flat_map(view::differences).chain(remarks).collect();
    let text = view::text(&differences, old.functions.len().max(new.functions.len()) > 1);
    match format {
        Format::Text => output::write_bytes(target, format, text)?,
        Format::Json => output::write_bytes(target, format, view::json(&differences)?)?,
        _ if pairs.is_empty() => {
            return Err(Failure::with_help(
                "the inputs have no function in common to draw",
                "pick one with `--function`",
            ));
        }
        _ => args.picture.studio(&templates, &input::name_of(&args.new)).write(
            view::figure(&pairs, text, &undrawn, look),
            format,
            target,
        )?,
    }
    Ok(Outcome::found(!differences.is_empty()))
}

/// A dump of one function seldom has its name, so `--function` picks only where there is a choice.
fn load(args: &Args, path: &Path) -> Result<Program, Failure> {
    let mut program = ReadArgs { function: None, ..args.read.clone() }.load(path, Malformed::Warn)?;
    if let Some(wanted) = args.read.function.as_deref().filter(|_| program.functions.len() > 1) {
        let unknown = crate::view::overview::unknown("function", wanted, program.functions.iter().map(Cfg::name));
        program.functions.retain(|cfg| cfg.name() == wanted.trim_start_matches('@'));
        if program.functions.is_empty() {
            return Err(unknown.about(&program.source.name));
        }
    }
    Ok(program)
}

/// By name, unless each input has just one. Also returns those without a counterpart.
fn match_functions<'p>(old: &'p Program, new: &'p Program) -> (Vec<(&'p Cfg, &'p Cfg)>, Vec<Difference>) {
    if let ([old], [new]) = (&old.functions[..], &new.functions[..]) {
        return (vec![(old, new)], Vec::new());
    }
    let (mut matched, mut unmatched, mut rest) = (Vec::new(), Vec::new(), Vec::from_iter(&new.functions));
    let bare = |cfg: &'p Cfg| cfg.name().trim_start_matches('@').split('(').next();
    for function in &old.functions {
        match rest.iter().position(|&other| bare(other) == bare(function)) {
            Some(at) => matched.push((function, rest.remove(at))),
            None => unmatched.push(Difference::of_function(function, true)),
        }
    }
    unmatched.extend(rest.into_iter().map(|function| Difference::of_function(function, false)));
    (matched, unmatched)
}
