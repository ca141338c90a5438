//! Finds the `liveviz` blocks of a Markdown page.

use std::ops::Range;
use std::path::PathBuf;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::block_options::BlockOptions;
use super::dialects;
use crate::ir::{Diagnostic, Error, Language, Source, Span};

const MYST_ADMONITIONS: [&str; 6] = ["{note}", "{tip}", "{warning}", "{admonition}", "{dropdown}", "{tab-"];

pub struct MarkdownPage<'a> {
    /// Messages call the page this.
    pub name: String,
    pub text: &'a str,
    /// A block's `file=` is relative to `folder`, and may not leave `root`.
    pub folder: PathBuf,
    pub root: PathBuf,
    /// Its host may be MkDocs, with admonitions and tabs.
    pub has_containers: bool,
}

/// A fenced block of ours, a comment that names a file, or a comment with an ordinary fenced block under it.
pub struct FencedBlock {
    pub range: Range<usize>,
    /// This continues the block's list item or quote on a further line.
    pub margin: String,
    pub options: BlockOptions,
    /// The options stand on this line.
    pub line: usize,
    pub body: String,
    pub first_line_of_body: usize,
    /// Readers are to see this part of the range, which is an ordinary fenced block.
    pub code: Option<Range<usize>>,
    /// That block's fence names this language.
    pub language: Option<Language>,
}

struct Fence {
    range: Range<usize>,
    info: String,
    body: String,
    is_closed: bool,
}

/// A line that is not in a fenced block or in inline code.
pub struct ProseLine<'a> {
    pub start: usize,
    /// This is the line without its margin and its end.
    pub text: &'a str,
    /// CommonMark takes it for code.
    pub is_indented_code: bool,
}

impl MarkdownPage<'_> {
    /// Gives them in the order of the page.
    pub fn blocks(&self) -> Result<Vec<FencedBlock>, Error> {
        let plain = self.for_parser();
        let fences = fences(&plain);
        let mut blocks = Vec::new();
        for fence in &fences {
            if let Some(words) = dialects::words_on_fence(&fence.info) {
                self.refuse_unclosed(fence)?;
                let (further_words, body) = dialects::split_option_lines(&fence.body);
                let block = self.block(&plain, fence.range.clone(), &format!("{words} {further_words}"))?;
                blocks.push(FencedBlock { body, ..block });
            }
        }
        for line in self.prose_lines().into_iter().filter(|line| !line.is_indented_code) {
            let Some(words) = dialects::words_in_comment(line.text) else { continue };
            let end = line.start + line.text.len();
            let is_right_under =
                |fence: &Fence| plain[end..fence.range.start].chars().all(|c| c.is_whitespace() || c == '>');
            if words.contains("file=") {
                blocks.push(self.block(&plain, line.start..end, words)?);
            } else if let Some(fence) = fences.get(fences.partition_point(|fence| fence.range.start < end))
                && is_right_under(fence)
                && dialects::words_on_fence(&fence.info).is_none()
            {
                self.refuse_unclosed(fence)?;
                let block = self.block(&plain, line.start..fence.range.end, words)?;
                let mut language = None;
                if !block.options.request.is_given("lang") {
                    language =
                        dialects::language_on_fence(&fence.info).map_err(|error| self.place(&error, block.line))?;
                }
                blocks.push(FencedBlock {
                    body: fence.body.clone(),
                    first_line_of_body: self.line_of(fence.range.start) + 1,
                    code: Some(fence.range.clone()),
                    language,
                    ..block
                });
            }
        }
        blocks.sort_by_key(|block| block.range.start);
        Ok(blocks)
    }

    fn refuse_unclosed(&self, fence: &Fence) -> Result<(), Error> {
        if fence.is_closed {
            return Ok(());
        }
        Err(self.place(&Error::new("this block is never closed"), self.line_of(fence.range.start)))
    }

    /// Gives a block with no program in it.
    fn block(&self, plain: &str, range: Range<usize>, words: &str) -> Result<FencedBlock, Error> {
        let line = self.line_of(range.start);
        let options = BlockOptions::from_words(words).map_err(|error| self.place(&error, line))?;
        let line_start = plain[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let margin =
            plain[line_start..range.start].chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        let (body, first_line_of_body) = (String::new(), line + 1);
        Ok(FencedBlock { range, margin, options, line, body, first_line_of_body, code: None, language: None })
    }

    /// Gives only those that mention liveviz.
    pub fn prose_lines(&self) -> Vec<ProseLine<'_>> {
        let plain = self.for_parser();
        let mut code = Vec::new();
        for (event, range) in Parser::new_ext(&plain, Options::ENABLE_FOOTNOTES).into_offset_iter() {
            match event {
                // A directive of MyST holds Markdown, and no code.
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                    if MYST_ADMONITIONS.iter().any(|name| info.starts_with(name)) => {}
                Event::Start(Tag::CodeBlock(kind)) => code.push((range, kind.is_indented())),
                Event::Code(_) => code.push((range, false)),
                _ => {}
            }
        }
        let mut lines = Vec::new();
        for line in plain.lines().filter(|line| line.contains("liveviz")) {
            let span = Span::of(line.trim_start_matches([' ', '\t', '>']).trim_end(), &plain);
            let is_indented_code = match code.get(code.partition_point(|(range, _)| range.end <= span.start())) {
                Some((range, false)) if range.contains(&span.start()) => continue,
                Some((range, true)) => range.contains(&span.start()),
                _ => false,
            };
            lines.push(ProseLine { start: span.start(), text: &self.text[span.range()], is_indented_code });
        }
        lines
    }

    /// Gives the text without what the parser stumbles over: a lone CR as a line end, a byte-order mark, and admonitions. It has the
    /// same length as the page, so that offsets hold for both.
    fn for_parser(&self) -> String {
        let lines: Vec<String> = self.text.split("\r\n").map(|part| part.replace('\r', "\n")).collect();
        let mut plain = lines.join("\r\n");
        if plain.starts_with('\u{feff}') {
            plain.replace_range(..'\u{feff}'.len_utf8(), "\n\n\n");
        }
        if self.has_containers {
            plain = dialects::with_containers_as_list_items(&plain);
        }
        debug_assert_eq!(plain.len(), self.text.len());
        plain
    }

    pub fn line_of(&self, offset: usize) -> usize {
        let before = &self.text[..offset];
        1 + before.matches('\n').count() + before.matches('\r').count() - before.matches("\r\n").count()
    }

    /// Gives the same complaint, pointing at a line of this page.
    pub fn place(&self, error: &Error, line: usize) -> Error {
        let source = Source::new(&self.name, self.text);
        let span = source.text().split('\n').nth(line - 1).map(|text| Span::of(text.trim(), source.text()));
        let help = error.help().map(str::to_owned);
        Error::in_source(Diagnostic { span, help, ..Diagnostic::error(error.message()) }, &source)
    }
}

impl ProseLine<'_> {
    pub fn is_meant_as_block(&self) -> bool {
        dialects::is_meant_as_block(self.text)
    }
}

fn fences(plain: &str) -> Vec<Fence> {
    let mut fences = Vec::new();
    let mut events = Parser::new_ext(plain, Options::ENABLE_FOOTNOTES).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let mut body = String::new();
        for (event, _) in events.by_ref() {
            match event {
                Event::Text(text) => body.push_str(&text),
                Event::End(TagEnd::CodeBlock) => break,
                _ => {}
            }
        }
        let written = plain[range.clone()].trim_end();
        let opening = &written[..written.len() - written.trim_start_matches(['`', '~']).len()];
        let is_closed = written.ends_with(opening) && written.lines().count() == body.lines().count() + 2;
        fences.push(Fence {
            range: range.start..range.start + written.len(),
            info: info.into_string(),
            body,
            is_closed,
        });
    }
    fences
}
