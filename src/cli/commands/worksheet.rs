//! `liveviz worksheet`

use std::path::{Path, PathBuf};

use crate::cfg::Malformed;
use crate::cli::draw_args::PictureArgs;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs};
use crate::cli::mark::{Mark, Series};
use crate::cli::messages;
use crate::cli::outcome::Outcome;
use crate::cli::output::{self, Batch};
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::ReadArgs;
use crate::document::worksheet::{self, Worksheet};
use crate::ir::Error;
use crate::picture::subjects::overview;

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

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format, target, &FORMATS)?;
    let templates = args.picture.tools.templates.load()?;
    if args.read.strong {
        args.read.analysis.refuse_unless_live("--strong")?;
        return Err(Error::with_help(
            "strong liveness has no fixed gen and kill to ask for",
            "use `liveviz steps --strong`",
        ));
    }
    let (template, picture_format) = match format {
        Format::Latex => ("worksheet.tex.tera", Format::Pdf),
        _ => ("worksheet.md.tera", Format::Svg),
    };
    let asked = args.picture.draw.options(&args.read);
    let options = worksheet::picture_options(&asked, args.solution);
    let worksheet_path = target.filter(|path| !output::is_dash(path) && !output::is_stream(path));

    input::job_on(file, |name| {
        let program = args.read.for_output(picture_format, &options).load(file, Malformed::Refuse)?;
        let solution = args.read.solve_one(&program)?;
        overview::refuse_misfits(std::slice::from_ref(&solution), &asked)?;
        let figure = overview::figure(std::slice::from_ref(&solution), &options)?;
        let mut picture = Vec::new();
        PictureWriter::new(&args.picture, &options, &templates, name).write_to(
            &mut picture,
            &figure,
            picture_format,
        )?;

        // Two inputs of one name, or two on standard input, must not replace each other's picture.
        let origin = match worksheet_path {
            Some(_) => 0,
            None if output::is_dash(file) => crc32fast::hash(&picture),
            None => crc32fast::hash(file.as_os_str().as_encoded_bytes()),
        };
        let mark = Mark { series: Series::Worksheet { origin }, format: picture_format };
        let picture_path = match worksheet_path {
            Some(path) => picture_path(path, "", picture_format),
            None => free_picture_path(&unwritten_name(file, args.solution), mark),
        };
        let worksheet = Worksheet {
            template,
            title: args.picture.draw.title.as_deref(),
            is_solution: args.solution,
            picture: &picture_path.file_name().unwrap_or_default().to_string_lossy(),
        };
        let text = worksheet.render(&program, &solution, &templates)?;

        let mut batch = Batch::default();
        batch.add_bytes(&picture_path, mark.add(&picture, &picture_path))?;
        if let Some(path) = worksheet_path {
            batch.add_bytes(path, text)?;
        } else {
            output::write_bytes(target, format, text)?;
            messages::note(&format!("the worksheet's picture is {}", picture_path.display()));
        }
        batch.commit()
    })
}

/// What the worksheet would be called in the working folder, when it goes to standard output.
fn unwritten_name(input: &Path, solution: bool) -> PathBuf {
    let stem = input.file_stem().filter(|stem| *stem != "-").map_or("worksheet".into(), |stem| stem.to_string_lossy());
    PathBuf::from(format!("{stem}{}.md", if solution { "-solution" } else { "" }))
}

/// The user chose no name, so the picture takes the first one that is free or has its own mark.
fn free_picture_path(worksheet: &Path, mark: Mark) -> PathBuf {
    let mut path = picture_path(worksheet, "", mark.format);
    let mut number = 1;
    while path.symlink_metadata().is_ok() && !mark.is_on(&path) {
        number += 1;
        path = picture_path(worksheet, &format!("-{number}"), mark.format);
    }
    path
}

/// In characters that `\includegraphics` and a link take as they are. Others are spelled in
/// hexadecimal, so that worksheets whose names differ only in those do not share a picture.
fn picture_path(worksheet: &Path, suffix: &str, format: Format) -> PathBuf {
    let mut stem = String::new();
    for c in worksheet.file_stem().unwrap_or_default().to_string_lossy().chars() {
        if c.is_ascii_alphanumeric() || "-_".contains(c) {
            stem.push(c);
        } else {
            stem += &format!("-{:x}", u32::from(c));
        }
    }
    worksheet.with_file_name(format!("{stem}-cfg{suffix}.{}", format.name()))
}
