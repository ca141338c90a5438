//! `liveviz embed`

mod encoding;
mod figures;
mod links;
mod release_1;

use std::path::{Path, PathBuf};

use crate::cli::draw_args::ToolArgs;
use crate::cli::markdown::MarkdownPage;
use crate::cli::outcome::Outcome;
use crate::cli::output::{self, Batch};
use crate::cli::{input, messages, series};
use crate::ir::Error;
use crate::picture::Templates;
use figures::{FigureFile, FigureFolder, OnDisk};

/// Keep a picture under each ```liveviz block of a Markdown file
#[derive(clap::Args)]
#[command(after_help = "\
The pictures of NAME.md go into the folder NAME-figures beside it.

Examples:
  liveviz embed README.md docs/*.md
  liveviz embed README.md --check")]
pub struct Args {
    /// Markdown files, which are edited in place
    #[arg(required = true, value_name = "FILE.md")]
    files: Vec<PathBuf>,
    /// Change nothing, and exit 1 if a picture or link is stale
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    tools: ToolArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let templates = args.tools.templates.load()?;
    let mut worst = Outcome::Done;
    for file in &args.files {
        worst = worst.max(Outcome::of(embed(args, file, &templates)));
    }
    Ok(worst)
}

fn embed(args: &Args, file: &Path, templates: &Templates) -> Result<Outcome, Error> {
    if output::is_dash(file) {
        return Err(Error::with_help("`embed` edits a file in place", "name the file"));
    }
    let Some((text, encoding)) = encoding::decode(&input::read_bytes(file)?) else {
        return Err(Error::new(format!("{} is a binary file, not Markdown", file.display())));
    };
    let page = MarkdownPage {
        name: input::name_of(file),
        text: &text,
        folder: file.parent().unwrap_or(Path::new("")).to_owned(),
        root: PathBuf::from("."),
    };
    let folder = FigureFolder::of_page(file, &text);

    let mut figures = Vec::new();
    let mut edited = String::new();
    let mut copied_up_to = 0;
    for (block, number) in page.blocks()?.iter().zip(1..) {
        figures.push(folder.figure(number, page.svg(block, &args.tools, templates)?));
        edited += &text[copied_up_to..block.range.end];
        edited += &links::marked_link(&text, block, &folder.link(number));
        copied_up_to = links::end_of_old_link(&page, block)?;
    }
    edited += &text[copied_up_to..];

    if args.check {
        return Ok(report_stale(file, &figures, edited != text));
    }
    let leftovers = folder.leftovers(&figures, &edited);
    let mut batch = Batch::default();
    for figure in &figures {
        figure.refuse_foreign()?;
    }
    let mut kept = Vec::new();
    for figure in figures.iter().filter(|figure| figure.on_disk != OnDisk::Fresh) {
        if matches!(figure.on_disk, OnDisk::Outmoded | OnDisk::Doubtful) {
            let copy = figure.path_of_copy();
            batch.add_bytes(&copy, std::fs::read(&figure.path)?)?;
            kept.push((&figure.path, copy));
        }
        output::create_folder(&folder.path)?;
        batch.add_bytes(&figure.path, figure.marked_bytes())?;
    }
    if edited != text {
        batch.add_over_input(file, |out| Ok(out.write_all(&encoding::encode(&edited, encoding))?))?;
    }
    batch.commit()?;
    for (figure, copy) in kept {
        let (figure, copy) = (figure.display(), copy.display());
        messages::note(&format!("{figure} had no mark of liveviz, so what it held is kept as {copy}"));
    }
    series::remove(&leftovers)?;
    Ok(Outcome::Done)
}

fn report_stale(page: &Path, figures: &[FigureFile], has_stale_links: bool) -> Outcome {
    let mut stale: Vec<&Path> = Vec::new();
    for figure in figures {
        if matches!(figure.on_disk, OnDisk::Stale | OnDisk::Doubtful | OnDisk::Foreign) {
            stale.push(&figure.path);
        }
    }
    if has_stale_links {
        stale.push(page);
    }
    for path in &stale {
        messages::note(&format!("{} is stale; run `liveviz embed {}`", path.display(), page.display()));
    }
    Outcome::found(!stale.is_empty())
}
