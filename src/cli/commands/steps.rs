//! `liveviz steps`

use std::path::{Path, PathBuf};

use crate::analysis::liveness::Liveness;
use crate::analysis::steps::{self, Order, State};
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs};
use crate::cli::output::{self, Batch};
use crate::cli::picture::{PictureArgs, Studio};
use crate::cli::{Outcome, messages, parallel};
use crate::limits;
use crate::view::figure::Figure;
use crate::view::{self, Failure, overview};

const FORMATS: [Format; 6] = [Format::Table, Format::Json, Format::Pdf, Format::Svg, Format::Png, Format::Dot];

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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format.or(args.out_dir.as_ref().map(|_| Format::Svg)), target, &FORMATS)?;
    if args.out_dir.is_some() && !matches!(format, Format::Svg | Format::Png | Format::Dot) {
        return Err(Failure::with_help(
            format!("-T {} is one file, not a folder of them", format.name()),
            "use `-o FILE`",
        ));
    }
    let templates = args.picture.tools.templates.load()?;
    input::about(file, |name| {
        let program = args.read.for_output(format, &args.picture.look).load(file, Malformed::Refuse)?;
        let liveness = args.read.solve_one(&program)?;
        if !matches!(format, Format::Table | Format::Json) {
            return messages::with_spinner("drawing", || {
                write_frames(args, &liveness, format, &args.picture.studio(&templates, name))
            });
        }
        let trace = view::steps::trace(&liveness, args.order)?;
        let write = if format == Format::Json { view::steps::write_json } else { view::steps::write_table };
        output::write(target, format, |out| write(out, &liveness, &trace))
    })
}

fn write_frames(args: &Args, liveness: &Liveness, format: Format, studio: &Studio) -> Result<(), Failure> {
    let (advice, blocks) = ("use `--order backward`, `--blocks basic` or `-T table`", liveness.cfg().size().max(1));
    let too_long = || match limits::FRAME_BLOCKS / blocks {
        ..limits::FRAMES => Failure::past_limit(limits::FRAME_BLOCKS, "frames × blocks", advice),
        _ => Failure::past_limit(limits::FRAMES, "frames", advice),
    };
    let trace = steps::trace(&liveness.equations, args.order, limits::FRAMES.min(limits::FRAME_BLOCKS / blocks))
        .ok_or_else(too_long)?;
    let states: Vec<State> = trace.replay(&liveness.equations).collect();
    overview::check_highlight(std::slice::from_ref(liveness), studio.look)?;
    let frames = view::steps::frames(liveness, &trace, &states, studio.look)?;
    if format == Format::Pdf {
        return output::write(args.files.output.as_deref(), format, |out| {
            Ok(out.write_all(&studio.encode(&studio.pages(&frames)?, format)?)?)
        });
    }
    let (folder, prefix) = frame_names(args, format)?;
    let digits = (frames.len() - 1).to_string().len().max(2);
    let paths: Vec<PathBuf> =
        (0..frames.len()).map(|number| folder.join(format!("{prefix}{number:0digits$}.{}", format.name()))).collect();
    let files = frame_files(&frames, format, studio)?;
    output::create_folder(folder)?;
    let mut batch = Batch::default();
    paths.iter().zip(files).try_for_each(|(path, bytes)| batch.add_bytes(path, bytes))?;
    batch.commit()?;
    // They would play as further steps.
    output::remove(&output::leftovers(folder, &prefix, &format.name(), &paths))
}

fn frame_files(frames: &[Figure], format: Format, studio: &Studio) -> Result<Vec<Vec<u8>>, Failure> {
    if format != Format::Dot {
        return parallel::map(&studio.pages(frames)?, |page| studio.encode(std::slice::from_ref(page), format))
            .into_iter()
            .collect();
    }
    let style = studio.dot_style(&frames[0])?;
    let text = |frame| {
        let mut text = Vec::new();
        view::dot::write(&mut text, frame, studio.look, style, studio.templates).map(|()| text)
    };
    frames.iter().map(text).collect()
}

/// The folder, and what comes before each frame's number.
fn frame_names(args: &Args, format: Format) -> Result<(&Path, String), Failure> {
    let needs_folder =
        || Failure::with_help(format!("-T {} writes a file for each step", format.name()), "add `--out-dir DIR`");
    let path = args
        .out_dir
        .as_ref()
        .or(args.files.output.as_ref())
        .filter(|path| *path != Path::new("-"))
        .ok_or_else(needs_folder)?;
    let is_pattern = args.out_dir.is_none()
        && !path.is_dir()
        && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.name()));
    Ok(match (path.parent(), path.file_stem()) {
        (Some(folder), Some(stem)) if is_pattern => {
            (if folder == Path::new("") { Path::new(".") } else { folder }, format!("{}-", stem.to_string_lossy()))
        }
        _ => (path, "step-".to_owned()),
    })
}
