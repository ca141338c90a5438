//! `liveviz mdbook`: an mdBook preprocessor. The book is edited as plain JSON, so that fields of
//! any version of mdBook pass through.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::cli::format::Format;
use crate::cli::markdown::{Block, Document};
use crate::cli::picture::ToolArgs;
use crate::cli::{Outcome, input, output};
use crate::view::report::{self, Setting};
use crate::view::{Failure, Templates, overview};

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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    if let Some(Query::Supports { renderer }) = &args.query {
        return Ok(Outcome::found(!["html", "markdown"].contains(&renderer.as_str())));
    }
    let (context, mut contents): (Value, Value) =
        serde_json::from_slice(&input::read_bytes(Path::new("-"))?).map_err(|error| {
            Failure::with_help(
                format!("standard input is not a book from mdBook: {error}"),
                "mdBook runs this command; see `liveviz mdbook --help`",
            )
        })?;
    let path = |pointer: &str, default: &str| {
        PathBuf::from(context.pointer(pointer).and_then(Value::as_str).unwrap_or(default))
    };
    let book = Book {
        root: path("/root", "."),
        src: path("/config/book/src", "src"),
        tools: &args.tools,
        templates: args.tools.templates.load()?,
    };
    let mut pending = vec![&mut contents];
    while let Some(value) = pending.pop() {
        if let (Some(text), Some(path)) =
            (value["content"].as_str(), value["source_path"].as_str().or(value["path"].as_str()))
        {
            value["content"] = book.chapter(text, Path::new(path))?.into();
        }
        match value {
            Value::Array(items) => pending.extend(items.iter_mut().rev()),
            Value::Object(fields) => pending.extend(fields.values_mut()),
            _ => {}
        }
    }
    output::write_bytes(None, Format::Json, serde_json::to_vec(&contents)?).map(|()| Outcome::Done)
}

impl Book<'_> {
    fn chapter(&self, text: &str, path: &Path) -> Result<String, Failure> {
        let file = self.src.join(path);
        let folder = self.root.join(file.parent().unwrap_or(&self.src));
        let document = Document { name: file.display().to_string(), text, folder, root: self.root.clone() };
        let (mut edited, mut at) = (String::new(), 0);
        for block in document.blocks()? {
            // The empty line at the end closes the HTML, so that Markdown goes on after it.
            let html = format!("{}\n", self.html(&document, &block)?.trim_end());
            edited.extend([&text[at..block.range.start], &html.replace('\n', &format!("\n{}", block.margin))]);
            at = block.range.end;
        }
        Ok(edited + &text[at..])
    }

    fn html(&self, document: &Document, block: &Block) -> Result<String, Failure> {
        let options = &block.options;
        if !options.report {
            return report::inline(&document.svg(block, self.tools, &self.templates)?, &options.look, &self.templates);
        }
        document.with_program(block, |program, _| {
            let functions = options.read.solve_all(program)?;
            overview::check_highlight(&functions, &options.look)?;
            report::render(program, &functions, &options.look, (Setting::Book, options.order), &self.templates)
        })
    }
}
