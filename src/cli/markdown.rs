//! `liveviz` blocks in Markdown, for `embed` and `mdbook`.

use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::Parser;
use pulldown_cmark::{CodeBlockKind, Event, Options, Tag, TagEnd};

use super::input::{self, Malformed, ReadArgs};
use super::picture::ToolArgs;
use crate::Program;
use crate::analysis::steps::Order;
use crate::syntax::{Diagnostic, Source, Span};
use crate::view::figure::Look;
use crate::view::{Failure, Templates, overview};

pub struct Document<'a> {
    /// For messages.
    pub name: String,
    pub text: &'a str,
    /// What `file=` is relative to, and the folder that it may not leave.
    pub folder: PathBuf,
    pub root: PathBuf,
}

pub struct Block {
    /// From the opening fence to the end of the closing one.
    pub range: Range<usize>,
    /// What continues the block's list item or quote on a further line.
    pub margin: String,
    pub options: BlockOptions,
    line: usize,
    body: String,
}

/// The words after `liveviz` on the fence, each as if it had `--` before it.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
pub struct BlockOptions {
    #[arg(long)]
    file: Option<PathBuf>,
    #[arg(long)]
    pub report: bool,
    #[arg(long, value_enum, default_value_t)]
    pub order: Order,
    #[arg(long)]
    pub alt: Option<String>,
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub look: Look,
}

impl Document<'_> {
    pub fn blocks(&self) -> Result<Vec<Block>, Failure> {
        // Of the same length as the text, so that offsets hold for both.
        let mut plain = self.text.replace("\r\n", "\0\0").replace('\r', "\n").replace("\0\0", "\r\n");
        if plain.starts_with('\u{feff}') {
            plain.replace_range(..3, "\n\n\n");
        }
        let (mut blocks, mut open) = (Vec::new(), None);
        for (event, range) in pulldown_cmark::Parser::new_ext(&plain, Options::ENABLE_FOOTNOTES).into_offset_iter() {
            match (event, &mut open) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                    let words = info
                        .strip_prefix("liveviz")
                        .filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t', ',']));
                    open = words.map(|words| (words.trim_start_matches(',').to_owned(), String::new()));
                }
                (Event::Text(text), Some((_, body))) => body.push_str(&text),
                (Event::End(TagEnd::CodeBlock), Some((words, body))) => {
                    blocks.push(self.block(&plain, range, words, std::mem::take(body))?);
                    open = None;
                }
                _ => {}
            }
        }
        Ok(blocks)
    }

    fn block(&self, plain: &str, range: Range<usize>, words: &str, body: String) -> Result<Block, Failure> {
        let own = plain[range.clone()].trim_end();
        let fence = &own[..own.len() - own.trim_start_matches(['`', '~']).len()];
        let line = self.line_of(range.start);
        if !own.ends_with(fence) || own.lines().count() != body.lines().count() + 2 {
            return Err(self.failure_at(line, "this block is never closed", None));
        }
        // Options may also stand on a first line `# liveviz: …`, for Markdown dialects that allow none on a fence.
        let further = body.lines().next().and_then(|first| first.trim().strip_prefix("# liveviz:")).unwrap_or("");
        let words = shlex::split(&format!("{words} {further}"))
            .ok_or_else(|| self.failure_at(line, "a quote in this block's options is never closed", None))?;
        let arguments = words.iter().map(|word| format!("--{}", word.trim_start_matches("--")));
        let options = BlockOptions::try_parse_from(arguments).map_err(|error| {
            let explanation = error.to_string().replace("--", "");
            let mut lines = explanation
                .lines()
                .map(str::trim)
                .filter(|line| !line.is_empty())
                .take_while(|line| !line.starts_with("Usage"));
            let first = lines.next().unwrap_or_default().trim_start_matches("error: ").to_owned();
            self.failure_at(line, &first, lines.next().map(|more| more.trim_start_matches("tip: ").to_owned()))
        })?;
        let before = &plain[plain[..range.start].rfind('\n').map_or(0, |at| at + 1)..range.start];
        let margin = before.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        let body = if further.is_empty() { body } else { body[body.find('\n').unwrap_or(body.len())..].to_owned() };
        Ok(Block { range: range.start..range.start + own.len(), margin, options, line, body })
    }

    /// Does `job` with the block's program. Any failure names this document and the block's line.
    pub fn with_program<T>(
        &self,
        block: &Block,
        job: impl FnOnce(&Program, &str) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let place = format!("{}:{}", self.name, block.line);
        let result =
            self.source(block).and_then(|source| job(&block.options.read.parse(source, Malformed::Warn)?, &place));
        result.map_err(|failure| match failure {
            Failure::Plain { message, help } => self.failure_at(block.line, &message, help),
            Failure::Input(error) if error.position().is_none() => {
                self.failure_at(block.line, error.message(), error.0.0.help.clone())
            }
            Failure::Input(mut error) if block.options.file.is_some() => {
                error.0.0.message += &format!(" (in the file that {place} names)");
                Failure::Input(error)
            }
            other => other,
        })
    }

    pub fn svg(&self, block: &Block, tools: &ToolArgs, templates: &Templates) -> Result<String, Failure> {
        let BlockOptions { read, look, .. } = &block.options;
        self.with_program(block, |program, place| {
            let functions = read.solve_all(program)?;
            overview::check_highlight(&functions, look)?;
            Ok(tools.studio(look, templates, place).pages(&[overview::figure(&functions, look)?])?.remove(0).svg)
        })
    }

    fn source(&self, block: &Block) -> Result<Source, Failure> {
        let Some(file) = &block.options.file else {
            let mut source = Source::new(&self.name, &block.body);
            source.first_line = block.line + 1;
            return Ok(source);
        };
        if !block.body.trim().is_empty() {
            return Err(Failure::with_help("this block has both `file=` and a program", "leave out one of them"));
        }
        let path = self.folder.join(file);
        let real =
            |path: &Path| Path::new(".").join(path).canonicalize().map_err(|error| input::cannot_read(path, &error));
        let (inside, root) = (real(&path)?, real(&self.root)?);
        if !inside.starts_with(&root) || !inside.is_file() {
            return Err(Failure::with_help(
                format!("{} is not a file inside {}", file.display(), root.display()),
                "`file=` cannot reach outside that folder",
            ));
        }
        input::read_source(&Path::new(if path == Path::new("-") { "." } else { "" }).join(path))
    }

    pub fn line_of(&self, offset: usize) -> usize {
        let before = &self.text[..offset];
        1 + before.matches('\n').count() + before.matches('\r').count() - before.matches("\r\n").count()
    }

    pub fn failure_at(&self, line: usize, message: &str, help: Option<String>) -> Failure {
        let source = Source::new(&self.name, self.text);
        let span = source.text.split('\n').nth(line - 1).map(|text| Span::of(text.trim(), &source.text));
        Failure::at(Diagnostic { span, help, ..Diagnostic::error(message) }, source)
    }
}
