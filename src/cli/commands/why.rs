//! `liveviz why`

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::analysis::dataflow::BOTTOM;
use crate::analysis::why::{Question, explain, why};
use crate::analysis::{Side, Solution, liveness};
use crate::cfg::{Cfg, Malformed, Program};
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::output;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::{ReadArgs, too_many_functions};
use crate::ir::{BlockId, Error};
use crate::{document, picture};

const FORMATS: [Format; 5] = [Format::Text, Format::Dot, Format::Svg, Format::Png, Format::Pdf];

/// Show the path that puts a member in a set, or what keeps it out
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz why loop.while y 1
  liveviz why loop.while x 4 --out -o why.svg
  liveviz why loop.while '(x,1)' 4 --analysis reaching
  liveviz why loop.while 'a + b' 3 --analysis available")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// The variable, or with --analysis the definition or expression
    #[arg(value_name = "MEMBER")]
    variable: String,
    /// The block before which to ask
    label: String,
    /// Ask after the block instead
    #[arg(long)]
    out: bool,
    /// [default: by the extension of -o, or else text]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format, target, &FORMATS)?;
    let options = args.picture.draw.options(&args.read);
    let templates = args.picture.tools.templates.load()?;
    input::job_on(file, |name| {
        let program = args.read.for_output(format, &options).load(file, Malformed::Warn)?;
        let writer = PictureWriter::new(&args.picture, &options, &templates, name);
        if !args.read.analysis.is_live() {
            return explain_member(args, &program, format, &writer);
        }
        let (cfg, question) = locate(&program, args)?;
        let solution = args.read.solve(cfg)?;
        let reason = why(&liveness::solve_as(&solution), question);
        if format == Format::Text {
            return output::write_bytes(target, format, document::why::to_text(&solution, question, &reason));
        }
        writer.write(&picture::subjects::why::figure(&solution, question, &reason, &options)?, format, target)
    })
}

/// For any other analysis than liveness.
fn explain_member(args: &Args, program: &Program, format: Format, writer: &PictureWriter) -> Result<(), Error> {
    let typed: String = args.variable.nfc().collect();
    let solutions = args.read.solve_all(program)?;
    picture::subjects::overview::refuse_misfits(&solutions, writer.options)?;
    let with_block: Vec<(&Solution, BlockId)> =
        solutions.iter().filter_map(|each| Some((each, find_block(each.cfg(), args)?))).collect();
    if with_block.is_empty() {
        return Err(Error::no_such("block", &args.label, program.functions.iter().flat_map(Cfg::labels)));
    }
    let side = args.side();
    let found: Vec<_> =
        with_block.iter().filter_map(|&(each, block)| Some((each, block, each.topic(&typed, block, side)?))).collect();
    let (solution, block, topic) = match &found[..] {
        [only] => only,
        [] => {
            let members = with_block
                .iter()
                .flat_map(|&(each, block)| each.boundary().into_iter().chain(each.start()).chain(each.at(block, side)));
            let members: BTreeSet<_> = members.filter(|member| member != BOTTOM).collect();
            return Err(Error::no_such("member", &typed, members.iter().map(|member| &**member)));
        }
        several => return Err(too_many_functions(several.iter().map(|(each, ..)| each.cfg()))),
    };
    let explanation = explain(solution, topic, *block, side);
    let (target, point) = (args.files.output.as_deref(), (*block, side));
    if format == Format::Text {
        return output::write_bytes(target, format, document::why::to_text_on(solution, topic, point, &explanation));
    }
    writer.write(
        &picture::subjects::why::figure_on(solution, topic, point, &explanation, writer.options)?,
        format,
        target,
    )
}

impl Args {
    fn side(&self) -> Side {
        if self.out { Side::Out } else { Side::In }
    }
}

/// Bril writes a label with a dot and LLVM with `%`, which is no part of its name.
fn find_block(cfg: &Cfg, args: &Args) -> Option<BlockId> {
    cfg.find(&args.label).or_else(|| cfg.find(args.label.strip_prefix(['.', '%'])?))
}

/// The one function that has both the variable and the label.
fn locate<'p>(program: &'p Program, args: &Args) -> Result<(&'p Cfg, Question), Error> {
    let name: String = args.variable.nfc().collect();
    let side = args.side();
    let mut with_variable = Vec::new();
    let mut with_both = Vec::new();
    for cfg in &program.functions {
        let Some(variable) = cfg.find_variable(&name) else { continue };
        with_variable.push(cfg);
        if let Some(block) = find_block(cfg, args) {
            with_both.push((cfg, Question { variable, block, side }));
        }
    }
    if with_variable.is_empty() {
        return Err(Error::no_such("variable", &name, program.functions.iter().flat_map(Cfg::variable_names)));
    }
    match with_both[..] {
        [only] => Ok(only),
        [] => Err(Error::no_such("block", &args.label, with_variable.into_iter().flat_map(Cfg::labels))),
        _ => Err(too_many_functions(with_both.iter().map(|&(cfg, _)| cfg))),
    }
}
