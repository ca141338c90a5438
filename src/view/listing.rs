//! The text of one function, in lines whose parts know their block.

use serde::Serialize;

use crate::Program;
use crate::cfg::{BlockId, Cfg};
use crate::syntax::Span;

#[derive(Serialize)]
pub struct Line {
    pub number: usize,
    pub parts: Vec<Part>,
}

#[derive(Serialize)]
pub struct Part {
    pub text: String,
    /// The position of the block, and of the statement in it.
    pub place: Option<(usize, usize)>,
}

impl Line {
    pub fn text(&self) -> String {
        self.parts.iter().map(|part| part.text.as_str()).collect()
    }
}

/// The author's text where people wrote it; for JSON and DOT, the blocks written out.
pub fn lines(program: &Program, cfg: &Cfg) -> Vec<Line> {
    if program.is_generated { written_out(cfg) } else { from_source(program, cfg) }
}

fn from_source(program: &Program, cfg: &Cfg) -> Vec<Line> {
    let (source, mut statements) = (&program.source, Vec::new());
    for id in cfg.blocks() {
        statements.extend(cfg.block(id).statements.iter().enumerate().map(|(at, each)| (each.span, (id.index(), at))));
    }
    statements.sort_by_key(|(span, _)| span.start);
    let extent = if cfg.about.extent.is_empty() { Span::new(0, source.text.len()) } else { cfg.about.extent };
    let (first, start) = source.line_at(extent.start);
    let text = source.text[start.start as usize..source.line_at(extent.end).1.end as usize].trim_end();
    let mut statements = &statements[..];
    let line = |(number, text): (usize, &str)| {
        let (whole, mut parts) = (Span::of(text, &source.text), Vec::new());
        let mut at = whole.start;
        let mut cut = |to: u32, place| {
            let piece = &source.text[at as usize..to.clamp(at, whole.end) as usize];
            parts.extend((!piece.is_empty()).then(|| Part { text: piece.replace('\t', "    "), place }));
            at += piece.len() as u32;
        };
        while let Some(&(span, place)) = statements.first().filter(|(span, _)| span.start < whole.end) {
            cut(span.start, None);
            cut(span.end, Some(place));
            if span.end > whole.end {
                break;
            }
            statements = &statements[1..];
        }
        cut(whole.end, None);
        Line { number, parts }
    };
    (first + 1..).zip(text.split('\n')).map(line).collect()
}

fn written_out(cfg: &Cfg) -> Vec<Line> {
    let plain = |text: String| Part { text, place: None };
    let of_block = |id: BlockId| {
        let targets: Vec<&str> = cfg.leaving(id).map(|edge| &*cfg.block(edge.to).label).collect();
        let statement = move |(at, each): (usize, &crate::syntax::Statement)| {
            vec![plain("  ".to_owned()), Part { text: each.text.to_string(), place: Some((id.index(), at)) }]
        };
        let heading = vec![plain(format!("{}: → {}", cfg.block(id).label, targets.join(", ")))];
        std::iter::once(heading).chain(cfg.block(id).statements.iter().enumerate().map(statement))
    };
    cfg.blocks().flat_map(of_block).zip(1..).map(|(parts, number)| Line { number, parts }).collect()
}
