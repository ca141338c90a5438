//! Finds the `liveviz` blocks of a Markdown page.

use std::ops::Range;
use std::path::PathBuf;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::block_options::BlockOptions;
use super::dialects;
use crate::ir::{Diagnostic, Error, Source, Span};

const MYST_ADMONITIONS: [&str; 6] = ["{note}", "{tip}", "{warning}", "{admonition}", "{dropdown}", "{tab-"];

pub struct MarkdownPage<'a> {
    /// For messages.
    pub name: String,
    pub text: &'a str,
    /// What `file=` is relative to, and the folder that it may not leave.
    pub folder: PathBuf,
    pub root: PathBuf,
    /// Its host may be MkDocs, with admonitions and tabs.
    pub has_containers: bool,
}

#[derive(Clone)]
pub struct FencedBlock {
    /// From the opening fence to the end of the closing one; or a comment that stands for a block.
    pub range: Range<usize>,
    /// What continues the block's list item or quote on a further line.
    pub margin: String,
    pub options: BlockOptions,
    /// Of the opening fence.
    pub line: usize,
    pub body: String,
}

/// A line that is not in a fenced block or in inline code.
pub struct ProseLine<'a> {
    pub start: usize,
    /// Without its margin and its end.
    pub text: &'a str,
    /// To CommonMark.
    pub is_indented_code: bool,
}

impl MarkdownPage<'_> {
    /// In the order of the page.
    pub fn blocks(&self) -> Result<Vec<FencedBlock>, Error> {
        let plain = self.for_parser();
        let mut blocks = Vec::new();
        let mut events = Parser::new_ext(&plain, Options::ENABLE_FOOTNOTES).into_offset_iter();
        while let Some((event, range)) = events.next() {
            let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
            let Some(words) = dialects::words_on_fence(&info) else { continue };
            let mut body = String::new();
            for (event, _) in events.by_ref() {
                match event {
                    Event::Text(text) => body.push_str(&text),
                    Event::End(TagEnd::CodeBlock) => break,
                    _ => {}
                }
            }
            let written = plain[range.clone()].trim_end();
            let fence = &written[..written.len() - written.trim_start_matches(['`', '~']).len()];
            if !written.ends_with(fence) || written.lines().count() != body.lines().count() + 2 {
                return Err(self.place(&Error::new("this block is never closed"), self.line_of(range.start)));
            }
            blocks.push(self.block(&plain, range.start..range.start + written.len(), &words, &body)?);
        }
        for line in self.prose_lines().into_iter().filter(|line| !line.is_indented_code) {
            if let Some(words) = dialects::words_in_comment(line.text) {
                blocks.push(self.block(&plain, line.start..line.start + line.text.len(), words, "")?);
            }
        }
        blocks.sort_by_key(|block| block.range.start);
        Ok(blocks)
    }

    fn block(&self, plain: &str, range: Range<usize>, words: &str, body: &str) -> Result<FencedBlock, Error> {
        let line = self.line_of(range.start);
        let (further_words, body) = dialects::split_option_lines(body);
        let options =
            BlockOptions::from_words(&format!("{words} {further_words}")).map_err(|error| self.place(&error, line))?;
        let line_start = plain[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let margin =
            plain[line_start..range.start].chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        Ok(FencedBlock { range, margin, options, line, body })
    }

    /// Only those that mention liveviz.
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
            let around = code.get(code.partition_point(|(range, _)| range.end <= span.start()));
            let is_indented_code =
                around.filter(|(range, _)| range.contains(&span.start())).map(|&(_, is_indented)| is_indented);
            if is_indented_code != Some(false) {
                lines.push(ProseLine {
                    start: span.start(),
                    text: &self.text[span.range()],
                    is_indented_code: is_indented_code.is_some(),
                });
            }
        }
        lines
    }

    /// Without what the parser stumbles over: a lone CR as a line end, a byte-order mark, and admonitions. It has the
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

    /// The same complaint, pointing at a line of this page.
    pub fn place(&self, error: &Error, line: usize) -> Error {
        let source = Source::new(&self.name, self.text);
        let span = source.text().split('\n').nth(line - 1).map(|text| Span::of(text.trim(), source.text()));
        let help = error.help().map(str::to_owned);
        Error::in_source(Diagnostic { span, help, ..Diagnostic::error(error.message()) }, &source)
    }
}

impl ProseLine<'_> {
    /// Whether it was meant to open a block, and does not.
    pub fn is_unread_block(&self) -> bool {
        dialects::is_meant_as_block(self.text)
    }
}
