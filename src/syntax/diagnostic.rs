//! Errors and warnings about an input, and their rendering in the style of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Source, Span};

/// Past this length a line is cut to the part around the caret.
const LONGEST_LINE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The name by which a finding can be allowed.
    pub code: Option<String>,
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, code: None, message: message.into(), span: None, help: None }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// Like [`Self::at`], for spans that are empty when the place is not known.
    pub fn near(self, span: Span) -> Self {
        if span.is_empty() { self } else { self.at(span) }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn suggest(self, meant: Option<&str>) -> Self {
        match meant {
            Some(meant) => self.help(format!("did you mean {}?", quoted(meant))),
            None => self,
        }
    }

    pub fn too_deep(span: Span) -> Self {
        let limit = crate::limits::NESTING;
        Self::error(format!("the nesting here is over the limit of {limit} levels"))
            .at(span)
            .help("use temporaries for inner expressions, or labels and `goto` for inner statements")
    }

    /// The message with its place, its line and a caret; `coloured` adds terminal styles.
    pub fn render(&self, source: &Source, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let message = match self.span {
            Some(_) => self.message.clone(),
            None => format!("{}: {}", source.name, self.message),
        };
        let mut title = level.primary_title(message);
        if let Some(code) = &self.code {
            title = title.id(code);
        }
        let mut group = Group::with_title(title);
        if let Some(span) = self.span {
            group = with_excerpt(group, source, span);
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(printable(help)));
        }
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

fn with_excerpt<'a>(group: Group<'a>, source: &'a Source, span: Span) -> Group<'a> {
    let (index, line) = source.line_at(span.start);
    let text = &source.text[line.range()];
    let start = (span.start - line.start) as usize;
    let end = (span.end.min(line.end) - line.start) as usize;
    let (name, number) = (printable(&source.name), index + source.first_line);
    let excerpt = |from: usize, to: usize| {
        Snippet::source(&text[from..to])
            .line_start(number)
            .annotation(AnnotationKind::Primary.span(start - from..end.min(to) - from))
    };
    if text.len() <= LONGEST_LINE {
        return group.element(excerpt(0, text.len()).path(name));
    }
    let (from, to) = (text.floor_char_boundary(start.saturating_sub(40)), text.floor_char_boundary(start + 40));
    let origin = Origin::path(name).line(number).char_column(source.position(span.start).1);
    group.element(origin).element(excerpt(from, to))
}

/// A user's text in backticks, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    let cut = text.floor_char_boundary(60);
    let more = if cut < text.len() { "…" } else { "" };
    format!("`{}{more}`", printable(&text[..cut]))
}

pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// Replaces what would steer a terminal, break XML or reorder a line.
pub fn visible(c: char) -> char {
    match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}' => '\u{fffd}',
        '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (word, allowed) = (word.to_lowercase(), (word.len() / 3).min(2));
    let similar_length = |candidate: &&str| word.len() < 64 && candidate.len().abs_diff(word.len()) <= 2;
    candidates
        .into_iter()
        .filter(similar_length)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
