//! The text of one function, in lines whose parts know their statement and whose words know their variable.

use crate::cfg::{Cfg, Program};
use crate::ir::{Mention, Place, Source, Span};

const TAB: &str = "    ";

pub struct SourceLine {
    pub number: usize,
    pub parts: Vec<LinePart>,
}

/// A statement, as far as it is on this line, or what lies between statements.
pub struct LinePart {
    pub place: Option<Place>,
    pub words: Vec<LineWord>,
}

/// A variable, or all the text between two.
pub struct LineWord {
    pub text: String,
    pub mention: Option<Mention>,
}

impl SourceLine {
    pub fn text(&self) -> String {
        self.parts.iter().flat_map(|part| &part.words).map(|word| word.text.as_str()).collect()
    }
}

/// Gives the author's text where people wrote it, and writes the blocks out for JSON and DOT.
pub fn lines(program: &Program, cfg: &Cfg) -> Vec<SourceLine> {
    if program.is_generated() { written_out(cfg) } else { from_source(&program.source, cfg) }
}

/// A statement whose spans are all measured in the source, and not in its own text.
struct WrittenStatement {
    place: Place,
    span: Span,
    mentions: Vec<Mention>,
}

fn from_source(source: &Source, cfg: &Cfg) -> Vec<SourceLine> {
    let text = source.text();
    let extent = if cfg.function.extent.is_empty() { Span::new(0, text.len()) } else { cfg.function.extent };
    let (lines_before, first_line) = source.line_at(extent.start());
    let (_, last_line) = source.line_at(extent.end());

    let statements = written_statements(cfg);
    let mut remaining = &statements[..];
    let mut lines = Vec::new();
    for line in text[first_line.to(last_line).range()].trim_end().split('\n') {
        let line = Span::of(line, text);
        let mut cutter = LineCutter { text, done: line.start(), end: line.end(), parts: Vec::new() };
        while let Some(statement) = remaining.first()
            && statement.span.start() < line.end()
        {
            cutter.cut_at(statement.span.start(), None, &[]);
            cutter.cut_at(statement.span.end(), Some(statement.place), &statement.mentions);
            if statement.span.end() > line.end() {
                // It goes on in the next line.
                break;
            }
            remaining = &remaining[1..];
        }
        cutter.cut_at(line.end(), None, &[]);
        lines.push(SourceLine { number: lines_before + lines.len() + 1, parts: cutter.parts });
    }
    lines
}

/// Lists the statements in the order of the source, which for the step of a `for` is not that of the blocks.
fn written_statements(cfg: &Cfg) -> Vec<WrittenStatement> {
    let mut statements = Vec::new();
    for (place, statement) in cfg.statements() {
        let mut mentions = statement.mentions_in_text();
        for mention in &mut mentions {
            mention.span = statement.text.to_written(mention.span);
        }
        statements.push(WrittenStatement { place, span: statement.span, mentions });
    }
    statements.sort_by_key(|statement| statement.span.start());
    statements
}

/// Cuts one line into parts, from left to right.
struct LineCutter<'t> {
    text: &'t str,
    done: usize,
    end: usize,
    parts: Vec<LinePart>,
}

impl LineCutter<'_> {
    fn cut_at(&mut self, offset: usize, place: Option<Place>, mentions: &[Mention]) {
        let part = Span::new(self.done, offset.clamp(self.done, self.end));
        if part.is_empty() {
            return;
        }
        let mut words = words(self.text, part, mentions);
        for word in &mut words {
            word.text = word.text.replace('\t', TAB);
        }
        self.parts.push(LinePart { place, words });
        self.done = part.end();
    }
}

/// Cuts `text[part]` at those of the sorted `mentions` that lie in it.
fn words(text: &str, part: Span, mentions: &[Mention]) -> Vec<LineWord> {
    let first = mentions.partition_point(|mention| mention.span.start() < part.start());
    let mut words = Vec::new();
    let mut done = part.start();
    for &mention in mentions[first..].iter().take_while(|mention| mention.span.end() <= part.end()) {
        words.push(LineWord { text: text[done..mention.span.start()].to_owned(), mention: None });
        words.push(LineWord { text: text[mention.span.range()].to_owned(), mention: Some(mention) });
        done = mention.span.end();
    }
    words.push(LineWord { text: text[done..part.end()].to_owned(), mention: None });
    words.retain(|word| !word.text.is_empty());
    words
}

fn written_out(cfg: &Cfg) -> Vec<SourceLine> {
    let plain = |text: String| LinePart { place: None, words: vec![LineWord { text, mention: None }] };
    let mut lines = Vec::new();
    for block in cfg.blocks() {
        let mut targets = Vec::new();
        for edge in cfg.leaving(block) {
            targets.push(match &edge.flow.label {
                Some(label) => format!("{} [{label}]", cfg.label(edge.to)),
                None => cfg.label(edge.to).to_owned(),
            });
        }
        lines.push(vec![plain(format!("{}: → {}", cfg.label(block), targets.join(", ")))]);
        for (position, statement) in cfg.block(block).statements.iter().enumerate() {
            let words = words(&statement.text, Span::new(0, statement.text.len()), &statement.mentions_in_text());
            lines.push(vec![
                plain("  ".to_owned()),
                LinePart { place: Some(Place { block, statement: position }), words },
            ]);
        }
    }
    lines.into_iter().zip(1..).map(|(parts, number)| SourceLine { number, parts }).collect()
}
