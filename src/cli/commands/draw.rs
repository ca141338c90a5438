//! `liveviz draw`

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::cli::format::Format;
use crate::cli::input::{self, Malformed, ReadArgs};
use crate::cli::picture::PictureArgs;
use crate::cli::{Outcome, messages, output, parallel, watch};
use crate::view::{Failure, Templates, overview};

const FORMATS: [Format; 4] = [Format::Dot, Format::Svg, Format::Png, Format::Pdf];

/// Draw the control-flow graph, with its live sets on nodes and edges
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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let format = Format::choose(args.format, args.output.as_deref(), &FORMATS)?;
    if args.files.len() > 1 && args.out_dir.is_none() {
        return Err(Failure::with_help("several inputs need a folder for their pictures", "add `--out-dir DIR`"));
    }
    args.files.iter().for_each(|file| output::protect(file));
    let job = || {
        let templates = args.picture.tools.templates.load()?;
        match &args.out_dir {
            Some(folder) => draw_all(args, folder, format, &templates),
            None => draw(args, &args.files[0], args.output.as_deref(), format, &templates),
        }
    };
    if args.watch {
        watch::watch(&[args.files.clone(), args.picture.tools.templates.paths()].concat(), job)
    } else {
        job()
    }
}

fn draw(
    args: &Args,
    file: &Path,
    target: Option<&Path>,
    format: Format,
    templates: &Templates,
) -> Result<Outcome, Failure> {
    input::about(file, |name| {
        let program = args.read.for_output(format, &args.picture.look).load(file, Malformed::Warn)?;
        let functions = args.read.solve_all(&program)?;
        overview::check_highlight(&functions, &args.picture.look)?;
        args.picture.studio(templates, name).write(overview::figure(&functions, &args.picture.look)?, format, target)
    })
}

fn draw_all(args: &Args, folder: &Path, format: Format, templates: &Templates) -> Result<Outcome, Failure> {
    let jobs: Vec<(&Path, PathBuf)> = output_names(&args.files)?
        .into_iter()
        .map(|(file, name)| (file, folder.join(format!("{name}.{}", format.name()))))
        .collect();
    output::create_folder(folder)?;
    let bar = messages::progress_bar(jobs.len());
    let outcomes = parallel::map(&jobs, |(file, target)| {
        bar.set_message(crate::syntax::printable(&input::name_of(file)));
        let outcome = Outcome::of(draw(args, file, Some(target), format, templates));
        bar.inc(1);
        outcome
    });
    bar.finish_and_clear();
    match outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count() {
        0 => Ok(Outcome::Done),
        failed => Err(Failure::new(format!("{failed} of {} inputs could not be drawn", jobs.len()))),
    }
}

/// Each input's stem; where those clash its whole file name; and where those do too, its path.
/// Letter case is ignored, as some file systems do.
fn output_names(files: &[PathBuf]) -> Result<Vec<(&Path, String)>, Failure> {
    let spellings = |file: &Path| {
        let text = |part: Option<&std::ffi::OsStr>| {
            part.filter(|part| *part != "-").map_or("stdin".into(), |part| part.to_string_lossy().into_owned())
        };
        let parts = file.components().filter(|part| matches!(part, std::path::Component::Normal(_)));
        [
            text(file.file_stem()),
            text(file.file_name()),
            parts.map(|part| text(Some(part.as_os_str()))).collect::<Vec<_>>().join("-"),
        ]
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let distinct = files.iter().filter(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.to_path_buf())));
    let mut named: Vec<(&Path, [String; 3], usize)> =
        distinct.map(|file| (file.as_path(), spellings(file), 0)).collect();
    loop {
        let mut users: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        named
            .iter()
            .enumerate()
            .for_each(|(at, (_, names, level))| users.entry(names[*level].to_lowercase()).or_default().push(at));
        let mut clashes: Vec<Vec<usize>> = users.into_values().filter(|users| users.len() > 1).collect();
        clashes.sort();
        if clashes.is_empty() {
            return Ok(named.into_iter().map(|(file, names, level)| (file, names[level].clone())).collect());
        }
        for users in clashes {
            if users.iter().all(|&at| named[at].2 == 2) {
                let message = format!(
                    "{} and {} would write the same output",
                    named[users[0]].0.display(),
                    named[users[1]].0.display()
                );
                return Err(Failure::with_help(message, "rename one, or draw them into different folders"));
            }
            users.into_iter().for_each(|at| named[at].2 = (named[at].2 + 1).min(2));
        }
    }
}
