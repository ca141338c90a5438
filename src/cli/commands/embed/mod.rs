//! `liveviz embed`

mod content;
mod encoding;
mod figures;
mod links;
mod made_text;
mod release_1;
mod strays;

use std::ops::Range;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::cli::markdown::{Comment, FencedBlock, MarkdownPage, ToolArgs, Tools};
use crate::cli::outcome::Outcome;
use crate::cli::output::{self, Batch};
use crate::cli::{input, messages, series};
use crate::ir::{Error, quoted};
use figures::FigureFolder;
use links::Link;

/// Keep a picture, table or report under each ```liveviz block of a Markdown file
#[derive(clap::Args)]
#[command(after_help = "\
The pictures of NAME.md go into the folder NAME-figures beside it.

Examples:
  liveviz embed README.md docs
  liveviz embed README.md --check")]
pub struct Args {
    /// Markdown files, which are edited in place, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing, and exit 1 if a picture or link is stale
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    tools: ToolArgs,
}

struct Embedder<'a> {
    args: &'a Args,
    tools: Tools,
    /// This counts the blocks of the file or folder at hand. It is `None` once a page has failed.
    block_count: Option<usize>,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let mut embedder = Embedder { args, tools: args.tools.load()?, block_count: None };
    let mut worst = Outcome::Done;
    for path in &args.paths {
        args.tools.config.warn_of_unused_file(if path.is_dir() { path } else { output::folder_of(path) });
        embedder.block_count = Some(0);
        for page in pages_at(path) {
            let outcome = Outcome::of(page.and_then(|page| embedder.embed(&page)));
            if outcome == Outcome::Failed {
                embedder.block_count = None;
            }
            worst = worst.max(outcome);
        }
        if embedder.block_count == Some(0) {
            messages::note(&format!("{} has no liveviz block", path.display()));
        }
    }
    Ok(worst)
}

/// In a folder, hidden files, other people's packages and symbolic links are passed over.
fn pages_at(path: &Path) -> Vec<Result<PathBuf, Error>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_own = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "node_modules")
    };
    let mut pages = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_own) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && strays::is_markdown(entry.path()) => {
                pages.push(Ok(entry.into_path()))
            }
            Ok(_) => {}
            Err(error) => {
                let unreadable = error.path().unwrap_or(path).to_owned();
                pages.push(Err(input::cannot_read(&unreadable, &error.into())));
            }
        }
    }
    pages
}

impl Embedder<'_> {
    fn embed(&mut self, file: &Path) -> Result<Outcome, Error> {
        if output::is_dash(file) {
            return Err(Error::with_help("`embed` edits a file in place", "name the file"));
        }
        let bytes = input::read_bytes(file)?;
        let Some((text, encoding)) = encoding::decode(&bytes) else {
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
        let comment = if strays::extension(file) == "mdx" { Comment::MDX } else { Comment::HTML };
        let blocks = page.blocks()?;
        self.block_count = self.block_count.map(|count| count + blocks.len());
        let has_unread_blocks = strays::warn_of_unread_blocks(&page, &blocks, comment);
        let mut old_links = Vec::new();
        for block in &blocks {
            old_links.push(block.range.end..links::end_of_old_link(&page, block)?);
        }
        if let Some(lost) = strays::first_lost_link(&page, &old_links) {
            messages::error(&lost);
            return Ok(if self.args.check { Outcome::Findings } else { Outcome::Failed });
        }

        let mut folder = FigureFolder::of_page(file, &text);
        let mut edited = String::new();
        let mut copied_up_to = 0;
        for (block, old_link) in blocks.iter().zip(old_links) {
            edited += &text[copied_up_to..block.range.end];
            copied_up_to = old_link.end;
            edited += &self.new_link(&page, block, old_link, comment, &mut folder)?;
        }
        edited += &text[copied_up_to..];

        if self.args.check {
            let mut stale = folder.stale_paths();
            if edited != text {
                stale.push(file);
            }
            for path in &stale {
                messages::note(&format!("{} is stale; run `liveviz embed {}`", path.display(), file.display()));
            }
            return Ok(Outcome::found(!stale.is_empty() || has_unread_blocks));
        }
        let mut batch = Batch::default();
        // The page goes first, so that no time passes between its last check and its replacement.
        if edited != text {
            batch.add_over_input(file, |out| Ok(out.write_all(&encoding::encode(&edited, encoding))?))?;
        }
        let notes = folder.write(&mut batch)?;
        // The figures belong to the page as it was read, so they too are dropped if it has been saved since.
        batch.require_unchanged(file, Some(bytes));
        batch.commit()?;
        for note in notes {
            messages::note(&note);
        }
        series::remove(&folder.leftovers(&edited))?;
        Ok(Outcome::Done)
    }

    fn new_link(
        &self,
        page: &MarkdownPage,
        block: &FencedBlock,
        old_link: Range<usize>,
        comment: Comment,
        folder: &mut FigureFolder,
    ) -> Result<String, Error> {
        let shown = page.show(block, &self.tools)?;
        let content =
            content::of(block, shown.pieces, comment, folder).map_err(|error| page.place(&error, block.line))?;
        let old = &page.text[old_link];
        let link = Link::new(shown.listing, content, comment, old);
        if let Some(alt) = &link.replaced_alt
            && !self.args.check
        {
            let (name, line) = (&page.name, block.line);
            messages::note(&format!("{name}:{line}: the link's text was {}; `alt=` on the block sets it", quoted(alt)));
        }
        Ok(link.text(page.text, block, old))
    }
}
