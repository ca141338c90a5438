//! `liveviz interference`

use std::path::PathBuf;

use crate::analysis::interference::Interference;
use crate::analysis::registers::{self, Machine};
use crate::cfg::{Cfg, Malformed};
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::frame_files::Destination;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::{ReadArgs, only_function};
use crate::cli::{messages, output, parallel};
use crate::ir::Error;
use crate::picture::DrawOptions;
use crate::picture::figure::PageText;
use crate::picture::page::Page;
use crate::picture::subjects::{interference, overview};
use crate::{document, limits};

const FORMATS: [Format; 5] = [Format::Dot, Format::Svg, Format::Png, Format::Pdf, Format::Json];

/// Draw the interference graph, coloured with registers
#[derive(clap::Args)]
#[command(after_help = "\
With --blank the graph is left uncoloured.

Examples:
  liveviz interference loop.tac --slide -o registers.png
  liveviz interference loop.tac --registers 3 --steps --slide -o colouring.pdf")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: by the extension of -o, or else dot]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Colour with just these registers, and spill what does not fit: a number, or names
    #[arg(long, value_name = "N|R1,R2")]
    registers: Option<Machine>,
    /// Draw a frame for each move of that colouring
    #[arg(long, requires = "registers", conflicts_with = "blank")]
    steps: bool,
    /// The folder for numbered frames
    #[arg(long, value_name = "DIR", conflicts_with = "output", requires = "steps")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    args.read.analysis.refuse_unless_live("interference")?;
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let destination = Destination { out_dir: args.out_dir.as_deref(), output: target };
    let format = destination.format(args.format, &FORMATS)?;
    if args.steps && format == Format::Json {
        return Err(Error::with_help("`--steps` draws pictures", "use `-o FILE.pdf` or `--out-dir DIR`"));
    }
    // This graph has no blocks to focus on.
    let options = DrawOptions { focus: None, ..args.picture.draw.options(&args.read) };
    let templates = args.picture.tools.templates.load()?;
    input::job_on(file, |name| {
        let program = args.read.load(file, Malformed::Refuse)?;
        let liveness = args.read.liveness(only_function(&program)?)?;
        overview::check_names(&[liveness.cfg()], &options)?;
        let cfg = liveness.cfg();
        let graph = Interference::of(&liveness)?;
        let writer = PictureWriter::new(&args.picture, &options, &templates, name);
        writer.warn(Interference::warn_of_summaries(cfg));
        let allocation = match &args.registers {
            Some(machine) if args.steps => return write_frames(cfg, &graph, machine, (destination, format), &writer),
            Some(machine) => registers::allocate(cfg, &graph, machine)?.0,
            None => registers::unlimited(cfg, &graph),
        };
        let (looks, text) =
            (interference::looks(&allocation, &options), interference::page_text(cfg, &graph, &allocation, &options));
        let bytes = match format {
            Format::Json => document::interference::to_json(cfg, &graph, &allocation).into_bytes(),
            Format::Dot => {
                interference::dot(cfg, &graph, &looks, &options, Some(&text), &templates, None)?.into_bytes()
            }
            _ => {
                check_size(cfg)?;
                let dot = interference::dot(cfg, &graph, &looks, &options, None, &templates, None)?;
                let page = messages::with_spinner("drawing", || writer.page_of_dot(&dot, &text))?;
                warn_of_small_text(&page, &writer);
                writer.encode(&page, format)?
            }
        };
        output::write_bytes(target, format, bytes)
    })
}

fn check_size(cfg: &Cfg) -> Result<(), Error> {
    let advice = "use `-T json` or `-T dot`, or leave names out with `--ignore`";
    Error::check_limit(cfg.function.variables.len(), limits::INTERFERENCE_VARIABLES, "variables in a picture", advice)
}

fn warn_of_small_text(page: &Page, writer: &PictureWriter) {
    writer.warn(page.small_text_warning(writer.options, || "leave names out with `--ignore`".to_owned()));
}

fn write_frames(
    cfg: &Cfg,
    graph: &Interference,
    machine: &Machine,
    (destination, format): (Destination, Format),
    writer: &PictureWriter,
) -> Result<(), Error> {
    let advice = "leave out `--steps`, or leave names out with `--ignore`";
    Error::check_limit(cfg.function.variables.len(), limits::STEPPED_VARIABLES, "variables for `--steps`", advice)?;
    let (allocation, moves) = registers::allocate(cfg, graph, machine)?;
    // The legend of a blank graph gives no result away.
    let blank = DrawOptions { blank: true, ..writer.options.clone() };
    let common = interference::page_text(cfg, graph, &allocation, &blank);
    let mut frames = Vec::new();
    let captioned = interference::frames(cfg, graph, machine, &allocation, &moves);
    let wiring = interference::all_wiring(graph, &captioned);
    for (looks, caption) in captioned {
        let text = PageText { caption, ..common.clone() };
        let own_text = Some(&text).filter(|_| format == Format::Dot);
        frames.push((
            interference::dot(cfg, graph, &looks, writer.options, own_text, writer.templates, Some(&wiring))?,
            text,
        ));
    }
    let pages = || -> Result<Vec<Page>, Error> {
        let pages: Vec<Page> =
            frames.iter().map(|(dot, text)| writer.page_of_dot(dot, text)).collect::<Result<_, _>>()?;
        warn_of_small_text(&pages[0], writer);
        Ok(pages)
    };
    match format {
        Format::Pdf => output::write(destination.output, format, |out| Ok(out.write_all(&writer.pdf(&pages()?)?)?)),
        Format::Dot => {
            destination.write(format, || Ok(frames.iter().map(|(dot, _)| dot.clone().into_bytes()).collect()))
        }
        _ => destination
            .write(format, || parallel::map(&pages()?, |page| writer.encode(page, format)).into_iter().collect()),
    }
}
