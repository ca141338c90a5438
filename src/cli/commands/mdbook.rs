//! `liveviz mdbook`: an mdBook preprocessor. The book is edited as plain JSON, so that fields of
//! any version of mdBook pass through.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::cli::markdown::{FencedBlock, MarkdownPage, Piece, ToolArgs, Tools};
use crate::cli::outcome::Outcome;
use crate::cli::{input, output};
use crate::document::report::{self, Colours};
use crate::ir::Error;
use crate::view::Format;

/// Turn ```liveviz blocks of an mdBook into pictures, tables and reports
#[derive(clap::Args)]
#[command(after_help = "\
Example, in book.toml:
  [preprocessor.liveviz]
  command = \"liveviz mdbook\"")]
pub struct Args {
    #[command(subcommand)]
    query: Option<Query>,
    #[command(flatten)]
    tools: ToolArgs,
}

#[derive(clap::Subcommand)]
enum Query {
    /// Tell mdBook whether a renderer can show the pictures
    #[command(after_help = "Example:\n  liveviz mdbook supports html")]
    Supports {
        /// The renderer's name
        renderer: String,
    },
}

struct Book {
    root: PathBuf,
    /// The folder of the chapters, inside `root`.
    src: PathBuf,
    tools: Tools,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    if let Some(Query::Supports { renderer }) = &args.query {
        return Ok(Outcome::found(!["html", "markdown"].contains(&renderer.as_str())));
    }
    let (context, mut contents) = read_book()?;
    let setting = |pointer: &str| context.pointer(pointer).and_then(Value::as_str);
    let mut book = Book {
        root: setting("/root").unwrap_or(".").into(),
        src: setting("/config/book/src").unwrap_or("src").into(),
        tools: args.tools.load()?,
    };
    book.tools.is_book = true;
    book.edit_chapters(&mut contents)?;
    output::write_bytes(None, Format::Json, contents.to_string())?;
    Ok(Outcome::Done)
}

/// Gives the context and the book's contents.
fn read_book() -> Result<(Value, Value), Error> {
    serde_json::from_slice(&input::read_bytes(Path::new("-"))?).map_err(|error| {
        Error::with_help(
            format!("standard input is not a book from mdBook: {error}"),
            "mdBook runs this command; see `liveviz mdbook --help`",
        )
    })
}

impl Book {
    /// A chapter is any object with a text and a path, at whatever depth.
    fn edit_chapters(&self, contents: &mut Value) -> Result<(), Error> {
        let mut pending = vec![contents];
        while let Some(value) = pending.pop() {
            if let Some(text) = value["content"].as_str()
                && let Some(path) = value["source_path"].as_str().or(value["path"].as_str())
            {
                value["content"] = self.chapter(text, Path::new(path))?.into();
            }
            match value {
                Value::Array(items) => pending.extend(items.iter_mut().rev()),
                Value::Object(fields) => pending.extend(fields.values_mut()),
                _ => {}
            }
        }
        Ok(())
    }

    fn chapter(&self, text: &str, path: &Path) -> Result<String, Error> {
        let file = self.src.join(path);
        let folder = self.root.join(file.parent().unwrap_or(&self.src));
        let page = MarkdownPage {
            name: file.display().to_string(),
            text,
            folder,
            root: self.root.clone(),
            has_containers: false,
        };
        let mut edited = String::new();
        let mut copied_up_to = 0;
        for block in page.blocks()? {
            edited += &text[copied_up_to..block.range.start];
            let mut shown = self.markdown(&page, &block)?;
            if let Some(code) = block.code {
                edited += &text[code];
                shown.insert_str(0, "\n\n");
            }
            edited += &shown.replace('\n', &format!("\n{}", block.margin));
            copied_up_to = block.range.end;
        }
        Ok(edited + &text[copied_up_to..])
    }

    fn markdown(&self, page: &MarkdownPage, block: &FencedBlock) -> Result<String, Error> {
        let shown = page.show(block, &self.tools)?;
        let colours = if shown.has_fixed_theme { Colours::OwnTheme } else { Colours::Book };
        let mut parts = Vec::from_iter(shown.listing.map(|listing| listing.lines(listing.language).join("\n")));
        for piece in shown.pieces {
            let part = match piece {
                Piece::Image { svg, alt } => {
                    // Otherwise the SVG's own description serves, which says more than the usual text.
                    let own_alt = block.options.alt.as_ref().map(|_| alt.as_str());
                    report::inline_picture(&svg, own_alt, colours, &self.tools.templates)?
                }
                Piece::Report { html, .. } | Piece::Markdown(html) => html,
            };
            parts.push(part.trim().to_owned());
        }
        // The empty line at the end closes the HTML, so that Markdown goes on after it.
        Ok(parts.join("\n\n") + "\n")
    }
}
