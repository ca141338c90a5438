//! `liveviz interference`

use crate::analysis::interference::interference;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs};
use crate::cli::picture::PictureArgs;
use crate::cli::{Outcome, messages, output};
use crate::limits;
use crate::view::{Failure, interference as view, overview};

const FORMATS: [Format; 5] = [Format::Dot, Format::Svg, Format::Png, Format::Pdf, Format::Json];

/// Draw the interference graph, coloured with registers
#[derive(clap::Args)]
#[command(after_help = "\
With --blank the graph is left uncoloured.

Example:
  liveviz interference loop.tac --slide -o registers.png")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: by the extension of -o, or else dot]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target, look) = (&args.files.file, args.files.output.as_deref(), &args.picture.look);
    let (format, templates) = (Format::choose(args.format, target, &FORMATS)?, args.picture.tools.templates.load()?);
    input::about(file, |name| {
        let program = args.read.load(file, Malformed::Refuse)?;
        let liveness = args.read.solve_one(&program)?;
        overview::check_highlight(std::slice::from_ref(&liveness), look)?;
        let cfg = liveness.cfg();
        if cfg.blocks().any(|id| cfg.block(id).summarised) {
            let message =
                format!("{name}: some blocks give only gen and kill, so interference inside them is not seen");
            messages::warning(&message, "give each statement a block of its own");
        }
        let too_dense =
            || Failure::past_limit(limits::INTERFERENCE_EDGES, "interfering pairs", "leave names out with `--ignore`");
        let graph = interference(&liveness, limits::INTERFERENCE_EDGES).ok_or_else(too_dense)?;
        if format == Format::Json {
            return output::write_bytes(target, format, view::json(cfg, &graph)?);
        }
        Failure::limit(
            graph.edges().count(),
            limits::INTERFERENCE_DOT_EDGES,
            "interfering pairs in DOT",
            "use `-T json`",
        )?;
        let words = view::words(cfg, &graph, look);
        if format == Format::Dot {
            return output::write_bytes(target, format, view::dot(cfg, &graph, look, Some(&words), &templates)?);
        }
        let advice = "use `-T json` or `-T dot`, or leave names out with `--ignore`";
        Failure::limit(cfg.about.variables.len(), limits::INTERFERENCE_VARIABLES, "variables in a picture", advice)?;
        let (studio, dot) = (args.picture.studio(&templates, name), view::dot(cfg, &graph, look, None, &templates)?);
        let page = messages::with_spinner("drawing", || studio.graphviz_page(&dot, &words))?;
        studio.warn_if_small(&page, "leave names out with `--ignore`");
        output::write_bytes(target, format, studio.encode(&[page], format)?)
    })
}
