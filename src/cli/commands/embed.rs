//! `liveviz embed`

use std::fs;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::cli::markdown::{Block, Document};
use crate::cli::output::{self, Batch};
use crate::cli::picture::ToolArgs;
use crate::cli::{Outcome, input, messages};
use crate::view::{Failure, Templates, escape};

const BEGIN: &str = "<!-- liveviz:begin -->";
const END: &str = "<!-- liveviz:end -->";
const PREFIX: &str = "liveviz-";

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

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let templates = args.tools.templates.load()?;
    Ok(args.files.iter().map(|file| Outcome::of(embed(args, file, &templates))).fold(Outcome::Done, Outcome::max))
}

fn embed(args: &Args, file: &Path, templates: &Templates) -> Result<Outcome, Failure> {
    if file == Path::new("-") {
        return Err(Failure::with_help("`embed` edits a file in place", "name the file"));
    }
    let (text, encoding) = decode(&input::read_bytes(file)?)
        .ok_or_else(|| Failure::new(format!("{} is a binary file, not Markdown", file.display())))?;
    let document = Document {
        name: input::name_of(file),
        text: &text,
        folder: file.parent().unwrap_or(Path::new("")).to_owned(),
        root: PathBuf::from("."),
    };
    let folder_name = figures_folder(file);
    let (mut edited, mut pictures, mut at) = (String::new(), Vec::new(), 0);
    for (block, number) in document.blocks()?.iter().zip(1..) {
        let link = format!("{folder_name}/{PREFIX}{number}.svg");
        pictures.push((document.folder.join(&link), document.svg(block, &args.tools, templates)?));
        edited.extend([&text[at..block.range.end], &marked_link(&text, block, &link)]);
        at = end_of_old_link(&document, block)?;
    }
    edited += &text[at..];

    let folder = document.folder.join(folder_name);
    let leftovers =
        output::leftovers(&folder, PREFIX, "svg", &pictures.iter().map(|(path, _)| path.clone()).collect::<Vec<_>>());
    // Git may have given a picture other line ends.
    pictures.retain(|(path, svg)| !fs::read_to_string(path).is_ok_and(|old| old.replace("\r\n", "\n") == *svg));
    if args.check {
        let stale: Vec<&Path> =
            pictures.iter().map(|(path, _)| path.as_path()).chain((edited != text).then_some(file)).collect();
        stale.iter().for_each(|path| {
            messages::note(&format!("{} is stale; run `liveviz embed {}`", path.display(), file.display()))
        });
        return Ok(Outcome::found(!stale.is_empty()));
    }
    let mut batch = Batch::default();
    for (path, svg) in &pictures {
        output::create_folder(&folder)?;
        batch.add_bytes(path, svg)?;
    }
    if edited != text {
        batch.add_over_input(file, |out| Ok(out.write_all(&encode(&edited, encoding))?))?;
    }
    batch.commit()?;
    let is_linked = |path: &PathBuf| edited.contains(&*path.file_name().unwrap_or_default().to_string_lossy());
    output::remove(&leftovers.into_iter().filter(|path| !is_linked(path)).collect::<Vec<_>>()).map(|()| Outcome::Done)
}

/// `NAME-figures` for `NAME.md`; another extension stays in the name, so that no two files share a folder.
fn figures_folder(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    format!("{}-figures", name.strip_suffix(".md").unwrap_or(&name))
}

/// The three lines to put after the closing fence, each after the line end that the block uses.
fn marked_link(text: &str, block: &Block, link: &str) -> String {
    let own = &text[block.range.clone()];
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|&end| own.contains(end)).unwrap_or("\n");
    let alt = block
        .options
        .alt
        .as_deref()
        .or(block.options.look.title.as_deref())
        .unwrap_or("The control-flow graph with its live variables");
    let image = format!("![{}]({})", escape::markdown(alt), escape::url_path(link));
    [BEGIN, &image, END].map(|line| format!("{line_end}{}{line}", block.margin)).concat()
}

/// Where the link from an earlier run ends, or the block itself if there is none.
fn end_of_old_link(document: &Document, block: &Block) -> Result<usize, Failure> {
    fn skip(text: &str) -> &str {
        text.trim_start_matches(|c: char| c.is_whitespace() || c == '>')
    }
    let Some(inside) = skip(&document.text[block.range.end..]).strip_prefix(BEGIN).map(skip) else {
        return Ok(block.range.end);
    };
    let after_image =
        if inside.starts_with("![") { skip(inside.trim_start_matches(|c| c != '\n' && c != '\r')) } else { inside };
    let rest = after_image.strip_prefix(END).ok_or_else(|| {
        let line = document.line_of(document.text.len() - after_image.len()).min(document.text.lines().count().max(1));
        document.failure_at(
            line,
            &format!("expected `{END}` after the picture's link"),
            Some("move other text out from between the markers".to_owned()),
        )
    })?;
    Ok(document.text.len() - rest.len())
}

/// Decodes so that `encode` gives back every byte, the byte-order mark included.
fn decode(bytes: &[u8]) -> Option<(String, &'static Encoding)> {
    let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let encoding = Encoding::for_bom(bytes).map_or(unmarked, |(encoding, _)| encoding);
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    (!text.contains('\0') && bytes.len() <= crate::limits::INPUT_BYTES).then(|| (text.into_owned(), encoding))
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(text).0.into_owned(),
    }
}
