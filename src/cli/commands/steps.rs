//! `liveviz steps`

use std::io::IsTerminal;
use std::path::PathBuf;

use crate::analysis::Solution;
use crate::analysis::dataflow::steps::Order;
use crate::cfg::Malformed;
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::frame_files::Destination;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::output;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::ReadArgs;
use crate::cli::{messages, parallel};
use crate::document::steps;
use crate::ir::Error;
use crate::picture::Templates;
use crate::picture::dot::{self, DotStyle};
use crate::picture::figure::Figure;
use crate::picture::subjects::{frames, overview};

/// For a terminal that does not tell its width.
const USUAL_COLUMNS: usize = 80;

const FORMATS: [Format; 8] =
    [Format::Table, Format::Json, Format::Markdown, Format::Latex, Format::Pdf, Format::Svg, Format::Png, Format::Dot];

/// Show the fixpoint one step at a time
#[derive(clap::Args)]
#[command(after_help = "\
A PDF has a page for each step. SVG, PNG and DOT are a file for each step: step-00.svg and so on in
the folder that --out-dir or -o names, or with -o NAME.svg, NAME-00.svg and so on.

Examples:
  liveviz steps loop.while
  liveviz steps loop.while --order worklist --slide -o steps.pdf
  liveviz steps loop.while -T png --out-dir frames")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// The folder for numbered frames
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// [default: by the extension of -o; svg with --out-dir; or else table]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// The order in which the sets are computed
    #[arg(long, value_enum, default_value_t)]
    order: Order,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Args {
    fn destination(&self) -> Destination<'_> {
        Destination { out_dir: self.out_dir.as_deref(), output: self.files.output.as_deref() }
    }
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let file = &args.files.file;
    let format = args.destination().format(args.format, &FORMATS)?;
    let options = args.picture.draw.options(&args.read);
    let templates = args.picture.tools.templates.load()?;
    input::job_on(file, |name| {
        let program = args.read.for_output(format, &options).load(file, Malformed::Refuse)?;
        let solution = args.read.solve_one(&program)?;
        if matches!(format, Format::Table | Format::Json | Format::Markdown | Format::Latex) {
            overview::refuse_misfits(std::slice::from_ref(&solution), &options)?;
            return write_table(args, &solution, format, &templates);
        }
        let writer = PictureWriter::new(&args.picture, &options, &templates, name);
        messages::with_spinner("drawing", || write_frames(args, &solution, format, &writer))
    })
}

fn write_table(args: &Args, solution: &Solution, format: Format, templates: &Templates) -> Result<(), Error> {
    let (target, order) = (args.files.output.as_deref(), args.order);
    steps::check_size(solution, order)?;
    match format {
        Format::Json => output::write(target, format, |out| Ok(steps::write_json(out, solution, order)?)),
        Format::Markdown => {
            output::write_bytes(target, format, steps::markup(solution, order, "steps.md.tera", templates)?)
        }
        Format::Latex => {
            output::write_bytes(target, format, steps::markup(solution, order, "steps.tex.tera", templates)?)
        }
        _ => {
            let width = if target.is_none_or(output::is_dash) { terminal_width() } else { None };
            output::write(target, format, |out| Ok(steps::write_table(out, solution, order, width)?))
        }
    }
}

/// `None` unless standard output is a terminal.
fn terminal_width() -> Option<usize> {
    let stdout = std::io::stdout();
    let measured = terminal_size::terminal_size_of(&stdout).map(|(width, _)| usize::from(width.0));
    let stated = || std::env::var("COLUMNS").ok()?.parse().ok();
    stdout.is_terminal().then(|| measured.or_else(stated).unwrap_or(USUAL_COLUMNS))
}

fn write_frames(args: &Args, solution: &Solution, format: Format, writer: &PictureWriter) -> Result<(), Error> {
    let states = frames::states(solution, args.order)?;
    let frames = frames::figures(solution, args.order, &states, writer.options)?;
    if format == Format::Pdf {
        let target = args.files.output.as_deref();
        return output::write(target, format, |out| Ok(out.write_all(&writer.pdf(&writer.frame_pages(&frames)?)?)?));
    }

    args.destination().write(format, || frame_files(&frames, format, writer))
}

fn frame_files(frames: &[Figure], format: Format, writer: &PictureWriter) -> Result<Vec<Vec<u8>>, Error> {
    let files = if format == Format::Dot {
        let style = DotStyle::of(&frames[0], writer.options)?;
        parallel::map(frames, |frame| {
            dot::string(frame, writer.options, style, writer.templates).map(String::into_bytes)
        })
    } else {
        parallel::map(&writer.frame_pages(frames)?, |page| writer.encode(page, format))
    };
    files.into_iter().collect()
}
