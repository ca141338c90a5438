//! The answer to "why is this live here?", in words and on the graph.

use super::figure::{Figure, Look, Painter, Tone};
use super::text::{Continuation, Style, Text};
use super::{Failure, overview};
use crate::analysis::Side;
use crate::analysis::liveness::Liveness;
use crate::analysis::why::{Place, Read, Reason};
use crate::cfg::{BlockId, Cfg};
use crate::syntax::{VarId, printable, quoted};

#[derive(Clone, Copy)]
pub struct Question {
    pub variable: VarId,
    pub block: BlockId,
    pub side: Side,
}

/// One sentence.
fn verdict(cfg: &Cfg, question: Question, reason: &Reason) -> String {
    let label = |id: BlockId| printable(&cfg.block(id).label);
    let because = match reason {
        Reason::Live { read: Read::Statement((block, _)), .. }
            if *block == question.block && question.side == Side::In =>
        {
            "the block reads it".to_owned()
        }
        Reason::Live { read: Read::Statement((block, _)), .. } => {
            format!("block {} reads it, and a path leads there with no write", label(*block))
        }
        Reason::Live { read: Read::Phi, .. } => "a `phi` reads it, and a path leads there with no write".to_owned(),
        Reason::Live { read: Read::Exit, .. } => {
            "it is live at the exit, and a path leads there with no write".to_owned()
        }
        Reason::Dead { writes, .. } if writes.is_empty() => "no path from here reads it".to_owned(),
        Reason::Dead { reaches_exit: true, .. } => "every path writes it or ends before a read".to_owned(),
        Reason::Dead { .. } => "every path writes it before a read".to_owned(),
    };
    let state = if matches!(reason, Reason::Live { .. }) { "live" } else { "not live" };
    let place = if question.side == Side::In { "before" } else { "after" };
    format!("{} is {state} {place} block {}: {because}", quoted(cfg.variable(question.variable)), label(question.block))
}

pub fn text(cfg: &Cfg, question: Question, reason: &Reason) -> String {
    let name = printable(cfg.variable(question.variable));
    let whole = |id: BlockId| cfg.block(id).statements.iter().map(|each| &*each.text).collect::<Vec<_>>().join("; ");
    let one = |(id, at): Place| cfg.block(id).statements[at].text.to_string();
    let mut steps: Vec<(BlockId, String, String)> = Vec::new();
    match reason {
        Reason::Live { path, read } => {
            let outcome = |branch: Option<bool>| branch.map(|branch| format!("when {branch}")).unwrap_or_default();
            steps.extend(path.iter().map(|edge| (edge.from, whole(edge.from), outcome(edge.flow.branch))));
            let last = path.last().map_or(question.block, |edge| edge.to);
            steps.push(match *read {
                Read::Statement(place) => (last, one(place), format!("reads {name}")),
                Read::Phi => (last, whole(last), format!("a phi reads {name} on the way in")),
                Read::Exit => (last, String::new(), format!("{name} is live here")),
            });
        }
        Reason::Dead { writes, .. } => {
            steps.extend(writes.iter().map(|&place| (place.0, one(place), format!("writes {name}"))))
        }
    }
    let label = |id: BlockId| printable(&cfg.block(id).label);
    let widths = steps.iter().fold((0, 0), |(labels, texts), (id, text, _)| {
        (label(*id).chars().count().max(labels), text.chars().count().max(texts))
    });
    let (labels, texts) = (widths.0.min(24), widths.1.min(60));
    let line = |(id, text, note): &(BlockId, String, String)| {
        format!("  {:labels$}  {:texts$}  {note}", label(*id), printable(text)).trim_end().to_owned()
    };
    std::iter::once(verdict(cfg, question, reason)).chain(steps.iter().map(line)).map(|line| line + "\n").collect()
}

pub fn figure<'a>(
    liveness: &'a Liveness<'a>,
    question: Question,
    reason: &Reason,
    look: &'a Look,
) -> Result<Figure<'a>, Failure> {
    let (cfg, mut painter) = (liveness.cfg(), Painter::new(liveness, look));
    let (name, marks) = (cfg.variable(question.variable), &mut painter.marks);
    marks.block(
        question.block,
        Tone::Accent,
        if question.side == Side::In { "start: before this" } else { "start: after this" },
    );
    match reason {
        Reason::Live { path, read } => {
            for (at, edge) in path.iter().enumerate() {
                marks.edge(
                    edge.id,
                    Tone::Accent,
                    if *read == Read::Phi && at + 1 == path.len() { format!("reads {name}") } else { String::new() },
                );
                marks.block(edge.from, Tone::Accent, "");
            }
            if let Read::Statement((block, _)) = read {
                marks.block(*block, Tone::Added, format!("reads {name}"));
            }
        }
        Reason::Dead { writes, searched, .. } => {
            searched.iter().for_each(|edge| marks.edge(edge.id, Tone::Accent, ""));
            writes.iter().for_each(|&(block, _)| marks.block(block, Tone::Bad, format!("writes {name}")));
        }
    }
    let mut figure = overview::of_painters(vec![painter], look)?;
    let verdict = verdict(cfg, question, reason).replace('`', "");
    figure.words.caption = Text::wrapped(
        vec![Style::default().on(&verdict)],
        if look.slide.is_some() { 80 } else { 46 },
        Continuation::PROSE,
    );
    figure.words.name = verdict;
    Ok(figure)
}
