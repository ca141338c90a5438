//! Errors and warnings, and their rendering in the style of rustc.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::source::Source;
use super::span::Span;
use super::wording::{printable, quoted, visible};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Nothing is amiss, but the user should know of a choice that was made.
    Note,
}

/// Whether text gets a terminal's colours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colouring {
    Plain,
    Styled,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The name by which a finding can be allowed.
    pub code: Option<&'static str>,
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

    pub fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    /// Tells of a limit that was met before the counting was done.
    pub fn over_limit(limit: usize, what: &str) -> Self {
        Self::error(format!("this is over the limit of {limit} {what}"))
    }

    pub fn is_about_a_limit(&self) -> bool {
        self.message.contains("limit of")
    }

    pub fn too_deep(span: Span) -> Self {
        Self::error(format!("the nesting here is over the limit of {} levels", limits::NESTING))
            .at(span)
            .help("use temporaries for inner expressions, or labels and `goto` for inner statements")
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// This is [`Self::at`] for a span that is empty when the place is not known.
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

    /// Gives the message, and with a `source` its file, its line and a caret.
    pub fn render(&self, source: Option<&Source>, colouring: Colouring) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let message = match (source, self.span) {
            (Some(source), None) => format!("{}: {}", source.name(), self.message),
            _ => self.message.clone(),
        };
        let mut title = level.primary_title(message);
        if let Some(code) = self.code {
            title = title.id(code);
        }
        let mut group = Group::with_title(title);
        if let (Some(source), Some(span)) = (source, self.span) {
            group = with_excerpt(group, source, span);
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(printable(help)));
        }
        let renderer = if colouring == Colouring::Styled { Renderer::styled() } else { Renderer::plain() };
        // The renderer replaces only the control characters of ASCII. Those that are left are its own.
        renderer.render(&[group]).chars().map(|c| if c.is_ascii() { c } else { visible(c) }).collect()
    }
}

fn with_excerpt<'a>(group: Group<'a>, source: &'a Source, span: Span) -> Group<'a> {
    let (_, line) = source.line_at(span.start());
    let (number, column) = source.position(span.start());
    let text = &source.text()[line.range()];
    let start = span.start() - line.start();
    let end = span.end().min(line.end()) - line.start();
    let excerpt = |from: usize, to: usize| {
        let caret = AnnotationKind::Primary.span(start - from..end.min(to) - from);
        Snippet::source(&text[from..to]).line_start(number).annotation(caret)
    };
    let name = printable(source.name());
    if text.len() <= limits::EXCERPT_BYTES {
        return group.element(excerpt(0, text.len()).path(name));
    }
    // The place is given apart, since the column would be counted from the cut.
    let from = text.floor_char_boundary(start.saturating_sub(limits::EXCERPT_CONTEXT_BYTES));
    let to = text.floor_char_boundary(start + limits::EXCERPT_CONTEXT_BYTES);
    group.element(Origin::path(name).line(number).char_column(column)).element(excerpt(from, to))
}
