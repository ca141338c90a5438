//! `liveviz embed`

mod encoding;
mod figures;
mod links;
mod release_1;
mod strays;

use std::path::{Path, PathBuf};

use crate::cli::draw_args::ToolArgs;
use crate::cli::markdown::{Comment, MarkdownPage};
use crate::cli::outcome::Outcome;
use crate::cli::output::{self, Batch};
use crate::cli::{input, messages, series};
use crate::ir::{Error, quoted};
use crate::picture::Templates;
use figures::{FigureFile, FigureFolder, OnDisk};
use links::Link;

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
    strays::refuse_other_formats(file, &text)?;
    let page = MarkdownPage {
        name: input::name_of(file),
        text: &text,
        folder: file.parent().unwrap_or(Path::new("")).to_owned(),
        root: PathBuf::from("."),
        has_containers: true,
    };
    let folder = FigureFolder::of_page(file, &text);

    let is_mdx = strays::extension(file) == "mdx";
    let blocks = page.blocks()?;
    let has_unread_blocks = strays::warn_of_unread_blocks(&page, is_mdx);
    if blocks.is_empty() {
        messages::note(&format!("{} has no liveviz block", file.display()));
    }
    let mut old_links = Vec::new();
    for block in &blocks {
        old_links.push(block.range.end..links::end_of_old_link(&page, block)?);
    }
    if let Some(lost) = strays::first_lost_link(&page, &old_links) {
        messages::error(&lost);
        return Ok(if args.check { Outcome::Findings } else { Outcome::Failed });
    }

    let mut figures = Vec::new();
    let mut edited = String::new();
    let mut copied_up_to = 0;
    for ((block, old_link), number) in blocks.iter().zip(old_links).zip(1..) {
        figures.push(folder.figure(number, page.svg(block, &args.tools, templates)?));
        let comment = if is_mdx { Comment::MDX } else { Comment::HTML };
        let old = &text[old_link.clone()];
        let link = Link::new(block, page.listing(block)?, &folder.link(number), comment, old);
        if let Some(alt) = link.replaced_alt.as_ref().filter(|_| !args.check) {
            messages::note(&format!(
                "{}:{}: the link's text was {}; `alt=` on the block sets it",
                page.name,
                block.line,
                quoted(alt)
            ));
        }
        edited += &text[copied_up_to..block.range.end];
        edited += &link.text(&text, block, old);
        copied_up_to = old_link.end;
    }
    edited += &text[copied_up_to..];

    if args.check {
        return Ok(report_stale(file, &figures, edited != text).max(Outcome::found(has_unread_blocks)));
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
