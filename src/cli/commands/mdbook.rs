//! `liveviz mdbook`: an mdBook preprocessor. The book is edited as plain JSON, so that fields of
//! any version of mdBook pass through.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::cli::draw_args::ToolArgs;
use crate::cli::format::Format;
use crate::cli::markdown::{FencedBlock, MarkdownPage};
use crate::cli::outcome::Outcome;
use crate::cli::{input, output};
use crate::document::report::{self, Report, Setting};
use crate::ir::Error;
use crate::picture::Templates;

/// Turn ```liveviz blocks of an mdBook into pictures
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

struct Book<'a> {
    root: PathBuf,
    /// The folder of the chapters, inside `root`.
    src: PathBuf,
    tools: &'a ToolArgs,
    templates: Templates,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    if let Some(Query::Supports { renderer }) = &args.query {
        return Ok(Outcome::found(!["html", "markdown"].contains(&renderer.as_str())));
    }
    let (context, mut contents) = read_book()?;
    let setting = |pointer: &str| context.pointer(pointer).and_then(Value::as_str);
    let book = Book {
        root: setting("/root").unwrap_or(".").into(),
        src: setting("/config/book/src").unwrap_or("src").into(),
        tools: &args.tools,
        templates: args.tools.templates.load()?,
    };
    book.edit_chapters(&mut contents)?;
    output::write_bytes(None, Format::Json, contents.to_string())?;
    Ok(Outcome::Done)
}

/// The context and the book's contents.
fn read_book() -> Result<(Value, Value), Error> {
    serde_json::from_slice(&input::read_bytes(Path::new("-"))?).map_err(|error| {
        Error::with_help(
            format!("standard input is not a book from mdBook: {error}"),
            "mdBook runs this command; see `liveviz mdbook --help`",
        )
    })
}

impl Book<'_> {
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
            // The empty line at the end closes the HTML, so that Markdown goes on after it.
            let listing: String = page.listing(&block)?.iter().map(|line| format!("{line}\n")).collect();
            let html = format!("{listing}{}\n", self.html(&page, &block)?.trim_end());
            edited += &text[copied_up_to..block.range.start];
            edited += &html.replace('\n', &format!("\n{}", block.margin));
            copied_up_to = block.range.end;
        }
        Ok(edited + &text[copied_up_to..])
    }

    fn html(&self, page: &MarkdownPage, block: &FencedBlock) -> Result<String, Error> {
        let options = block.options.draw_options();
        let has_fixed_theme = block.options.draw.has_fixed_theme();
        if !block.options.report {
            // The book's own switch decides, and not the system's.
            let mut following = block.clone();
            following.options.draw.theme = block.options.draw.theme.filter(|_| has_fixed_theme);
            return report::inline_picture(
                &page.svg(&following, self.tools, &self.templates)?,
                !has_fixed_theme,
                &self.templates,
            );
        }
        let report = Report {
            setting: Setting::Book,
            order: block.options.order,
            has_fixed_theme,
            is_exercise: block.options.practise,
            options: &options,
        };
        page.with_program(block, |program| {
            report.render(program, &block.options.read.solve_all(program)?, &self.templates)
        })
    }
}
