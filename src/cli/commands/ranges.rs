//! `liveviz ranges`

use crate::analysis::registers::Machine;
use crate::cfg::Malformed;
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::output;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::{ReadArgs, only_function};
use crate::document::ranges;
use crate::ir::Error;
use crate::picture::subjects::ranges::with_chart;

const FORMATS: [Format; 5] = [Format::Text, Format::Svg, Format::Png, Format::Pdf, Format::Json];

/// Chart each variable's live range beside the program
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz ranges loop.tac
  liveviz ranges loop.tac --registers 3 --slide -o scan.png")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: by the extension of -o, or else text]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Hand out these registers by linear scan: a number, or names
    #[arg(long, value_name = "N|R1,R2")]
    registers: Option<Machine>,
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
        let program = args.read.load(file, Malformed::Refuse)?;
        let writer = PictureWriter::new(&args.picture, &options, &templates, name);
        let bytes = with_chart(only_function(&program)?, args.registers.as_ref(), &options, |chart| match format {
            Format::Text => Ok(ranges::to_text(chart).into_bytes()),
            Format::Json => Ok(ranges::to_json(chart).into_bytes()),
            _ => writer.encode(&writer.chart_page(chart)?, format),
        })?;
        output::write_bytes(target, format, bytes)
    })
}
