//! `liveviz draw`

use std::path::{Path, PathBuf};

use crate::analysis::Solution;
use crate::cfg::Malformed;
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::outcome::Outcome;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::ReadArgs;
use crate::cli::{guesses, input, messages, output, output_names, parallel, watch};
use crate::ir::{Error, printable, quoted};
use crate::limits;
use crate::picture::Templates;
use crate::picture::page::Page;
use crate::picture::subjects::overview;

const FORMATS: [Format; 4] = [Format::Dot, Format::Svg, Format::Png, Format::Pdf];

/// Draw the control-flow graph, with its sets on nodes and edges
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz draw factorial.while -o factorial.svg
  liveviz draw loop.while --slide --highlight x -o slide.png
  liveviz draw examples/*.while -T svg --out-dir output")]
pub struct Args {
    /// Programs or graphs; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE", group = "destination")]
    output: Option<PathBuf>,
    /// Write a picture of each input into this folder
    #[arg(long, value_name = "DIR", group = "destination")]
    out_dir: Option<PathBuf>,
    /// [default: by the extension of -o, or else dot]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Draw again whenever an input is saved
    #[arg(long, requires = "destination")]
    watch: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let format = Format::choose(args.format, args.output.as_deref(), &FORMATS)?;
    if args.files.len() > 1 && args.out_dir.is_none() {
        return Err(match guesses::hint_for_extra_word(&std::env::args_os().collect::<Vec<_>>()) {
            Some(hint) => Error::with_help("`draw` takes every plain word for an input", hint),
            None => Error::with_help("several inputs need a folder for their pictures", "add `--out-dir DIR`"),
        });
    }
    // Before any is read, since the picture of one input could have the name of another.
    for file in &args.files {
        output::protect(file);
    }
    let job = || {
        let templates = args.picture.tools.templates.load()?;
        match &args.out_dir {
            Some(folder) => draw_all(args, folder, format, &templates),
            None => draw(args, &args.files[0], args.output.as_deref(), format, &templates),
        }
    };
    if args.watch {
        return watch::watch(&[args.files.clone(), args.picture.tools.templates.paths()].concat(), job);
    }
    let outcome = job()?;
    if args.output.is_none() && args.out_dir.is_none() {
        messages::note_on_terminal("for a picture, add `-o picture.svg` (or .png, or .pdf)");
    }
    Ok(outcome)
}

fn draw(
    args: &Args,
    file: &Path,
    target: Option<&Path>,
    format: Format,
    templates: &Templates,
) -> Result<Outcome, Error> {
    let options = args.picture.draw.options(&args.read);
    input::job_on(file, |name| {
        let program = args.read.for_output(format, &options).load(file, Malformed::Warn)?;
        let solutions = args.read.solve_all(&program)?;
        let writer = PictureWriter::new(&args.picture, &options, templates, name);
        if format == Format::Pdf && solutions.len() > 1 {
            return output::write_bytes(target, format, writer.pdf(&page_for_each(&solutions, writer, name)?)?);
        }
        writer.with_fitted(
            &solutions,
            |all, options| overview::figure(all, options),
            |writer, figure| writer.write(figure, format, target),
        )
    })
}

/// With `--focus`, only for the functions that have that block.
fn page_for_each(functions: &[Solution], writer: PictureWriter, input_name: &str) -> Result<Vec<Page>, Error> {
    overview::check_options(functions, writer.options)?;
    let focus = writer.options.focus.as_deref();
    let shown: Vec<&Solution> =
        functions.iter().filter(|each| focus.is_none_or(|label| each.cfg().find(label).is_some())).collect();
    let block_count = shown.iter().map(|each| each.cfg().block_count()).sum();
    Error::check_limit(block_count, limits::PICTURE_BLOCKS, "blocks in a picture", limits::DRAW_LESS)?;
    let mut pages = Vec::new();
    for function in shown {
        let name = format!("{input_name}, function {}", quoted(function.cfg().name()));
        pages.push(writer.renamed(&name).with_fitted(
            function,
            |one, options| Ok(overview::figure_of_one(one, options)),
            |writer, figure| writer.page(figure),
        )?);
    }
    Ok(pages)
}

/// Carries on past an input that cannot be drawn.
fn draw_all(args: &Args, folder: &Path, format: Format, templates: &Templates) -> Result<Outcome, Error> {
    let inputs = output_names::distinct(&args.files)?;
    output::create_folder(folder)?;
    let bar = messages::progress_bar(inputs.len());
    let outcomes = parallel::map(&inputs, |(file, stem)| {
        bar.set_message(printable(&input::name_of(file)));
        let target = folder.join(format!("{stem}.{}", format.name()));
        let outcome = Outcome::of(draw(args, file, Some(&target), format, templates));
        bar.inc(1);
        outcome
    });
    bar.finish_and_clear();
    match outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count() {
        0 => Ok(Outcome::Done),
        failed => Err(Error::new(format!("{failed} of {} inputs could not be drawn", inputs.len()))),
    }
}
