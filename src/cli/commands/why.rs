//! `liveviz why`

use unicode_normalization::UnicodeNormalization;

use crate::analysis::Side;
use crate::analysis::why::why;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs};
use crate::cli::picture::PictureArgs;
use crate::cli::{Outcome, output};
use crate::view::why::{self, Question};
use crate::view::{Failure, overview};
use crate::{Cfg, Program};

const FORMATS: [Format; 5] = [Format::Text, Format::Dot, Format::Svg, Format::Png, Format::Pdf];

/// Show the path that keeps a variable live, or the writes that cut it off
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz why loop.while y 1
  liveviz why loop.while x 4 --out -o why.svg")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// The variable
    #[arg(value_name = "VAR")]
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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let (format, templates) = (Format::choose(args.format, target, &FORMATS)?, args.picture.tools.templates.load()?);
    input::about(file, |name| {
        let program = args.read.for_output(format, &args.picture.look).load(file, Malformed::Warn)?;
        let (cfg, question) = locate(&program, args)?;
        let liveness = args.read.solve(cfg)?;
        let reason = why(&liveness, question.variable, question.block, question.side);
        if format == Format::Text {
            return output::write_bytes(target, format, why::text(cfg, question, &reason));
        }
        overview::check_highlight(std::slice::from_ref(&liveness), &args.picture.look)?;
        args.picture.studio(&templates, name).write(
            why::figure(&liveness, question, &reason, &args.picture.look)?,
            format,
            target,
        )
    })
}

/// The one function that has both the variable and the label.
fn locate<'p>(program: &'p Program, args: &Args) -> Result<(&'p Cfg, Question), Failure> {
    let (name, side): (String, _) = (args.variable.nfc().collect(), if args.out { Side::Out } else { Side::In });
    let with_variable = program.functions.iter().filter_map(|cfg| Some((cfg, cfg.find_variable(&name)?)));
    // Bril writes a label with a dot, which is no part of its name.
    let find_block = |cfg: &Cfg| cfg.find(&args.label).or_else(|| cfg.find(args.label.strip_prefix('.')?));
    let found: Vec<_> = with_variable
        .clone()
        .filter_map(|(cfg, variable)| Some((cfg, Question { variable, block: find_block(cfg)?, side })))
        .collect();
    match found[..] {
        [only] => Ok(only),
        [] if with_variable.clone().next().is_none() => Err(overview::unknown(
            "variable",
            &name,
            program.functions.iter().flat_map(|cfg| &cfg.about.variables).map(|name| &**name),
        )),
        [] => Err(overview::unknown(
            "block",
            &args.label,
            with_variable.flat_map(|(cfg, _)| cfg.labels()).collect::<Vec<_>>().into_iter(),
        )),
        _ => Err(input::choose_function(found.iter().map(|&(cfg, _)| cfg))),
    }
}
