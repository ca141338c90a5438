//! `liveviz worksheet`

use std::path::{Path, PathBuf};

use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs};
use crate::cli::output::{self, Batch};
use crate::cli::picture::PictureArgs;
use crate::cli::{Outcome, messages};
use crate::view::figure::{Look, ShownSets};
use crate::view::worksheet::{self, Sheet};
use crate::view::{Failure, overview};

const FORMATS: [Format; 2] = [Format::Markdown, Format::Latex];

/// Write an exercise on gen and kill, the equations and their iteration
#[derive(clap::Args)]
#[command(after_help = "\
The picture is written beside the worksheet, as NAME-cfg.svg for Markdown and NAME-cfg.pdf for LaTeX.

Examples:
  liveviz worksheet loop.while -o exercise.tex
  liveviz worksheet loop.while --solution -o answers.md")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: by the extension of -o, or else markdown]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Fill in the answers
    #[arg(long)]
    solution: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let (format, templates) = (Format::choose(args.format, target, &FORMATS)?, args.picture.tools.templates.load()?);
    if args.read.strong {
        return Err(Failure::with_help(
            "strong liveness has no fixed gen and kill to ask for",
            "use `liveviz steps --strong`",
        ));
    }
    let (template, picture_format) =
        if format == Format::Latex { ("worksheet.tex.tera", Format::Pdf) } else { ("worksheet.md.tera", Format::Svg) };
    let asked = &args.picture.look;
    let mut look = Look { title: None, ..asked.clone() };
    if !args.solution {
        look = Look {
            sets: if look.blank { look.sets } else { ShownSets::None },
            gen_kill: false,
            dead: false,
            highlight: Vec::new(),
            ..look
        };
    }
    let beside = target.filter(|path| *path != Path::new("-") && !output::is_stream(path));
    let picture =
        picture_path(beside.map_or_else(|| unwritten_name(file, args.solution), Path::to_owned), picture_format);
    input::about(file, |name| {
        let program = args.read.for_output(picture_format, &look).load(file, Malformed::Refuse)?;
        let functions = [args.read.solve_one(&program)?];
        let sheet = Sheet {
            title: asked.title.as_deref(),
            solution: args.solution,
            picture: &picture.file_name().unwrap_or_default().to_string_lossy(),
        };
        let text = worksheet::render(&program, &functions[0], &sheet, template, &templates)?;
        let (mut batch, studio) = (Batch::default(), args.picture.tools.studio(&look, &templates, name));
        batch.add(&picture, |out| studio.produce(out, overview::figure(&functions, &look)?, picture_format))?;
        if let Some(path) = beside {
            batch.add_bytes(path, text)?;
        } else {
            output::write_bytes(target, format, text)?;
            messages::note(&format!("the worksheet's picture is {}", picture.display()));
        }
        batch.commit()
    })
}

/// What the worksheet would be called in the working folder, when it goes to standard output.
fn unwritten_name(input: &Path, solution: bool) -> PathBuf {
    let stem = input.file_stem().filter(|stem| *stem != "-").map_or("worksheet".into(), |stem| stem.to_string_lossy());
    PathBuf::from(format!("{stem}{}.md", if solution { "-solution" } else { "" }))
}

/// In characters that `\includegraphics` and a link take as they are. Others are spelled in
/// hexadecimal, so that two worksheets never share a picture.
fn picture_path(worksheet: PathBuf, format: Format) -> PathBuf {
    let plain = |c: char| {
        if c.is_ascii_alphanumeric() || "-_".contains(c) { c.to_string() } else { format!("-{:x}", c as u32) }
    };
    let stem: String = worksheet.file_stem().unwrap_or_default().to_string_lossy().chars().map(plain).collect();
    worksheet.with_file_name(format!("{stem}-cfg.{}", format.name()))
}
