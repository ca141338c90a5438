//! The answer to "why is this in the set, or not?", in one sentence and on the graph.

use super::overview;
use crate::analysis::Side;
use crate::analysis::why::{Answer, Explanation, Origin, Site};
use crate::ir::{Error, printable, quoted};
use crate::limits;
use crate::picture::figure::{Figure, Painter, Tone};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Style, Text};

const CAPTION_COLUMNS: usize = 46;

pub fn verdict(answer: &Answer) -> String {
    let Answer { solution, topic, block, side, .. } = answer;
    let is_of_variables = solution.description().is_of_variables;
    let mut because = match &answer.explanation {
        Explanation::OnePath { path, .. } if path.is_empty() && is_of_variables => "the block reads it".to_owned(),
        Explanation::OnePath { origin, path } if path.is_empty() => cause(answer, origin),
        Explanation::OnePath { origin, .. } => {
            let way = if answer.is_forward() { "from there to here" } else { "there" };
            format!("{}, and a path leads {way} {}", cause(answer, origin), topic.on_the_way)
        }
        Explanation::AllPaths { origins, .. } if is_of_variables => why_dead(origins).to_owned(),
        Explanation::AllPaths { origins, .. } => on_every_path(answer, origins),
    };
    if solution.is_uncertain(*block, *side) {
        let source = if is_of_variables { "since an unknown statement follows" } else { "due to an unknown statement" };
        because += &format!("; but this is uncertain, {source}");
    }
    let (member, label) = (quoted(&topic.member), solution.cfg().label(*block));
    printable(&format!("{member} {} {} block {label}: {because}", topic.state, preposition(*side)))
}

fn cause(answer: &Answer, Origin { site, act }: &Origin) -> String {
    let cfg = answer.solution.cfg();
    let is_of_variables = answer.solution.description().is_of_variables;
    let subject = match *site {
        Site::Phi(_) => return "a `phi` reads it".to_owned(),
        Site::Boundary if is_of_variables => return "it is live at the exit".to_owned(),
        Site::Statement(place) if is_of_variables => return format!("block {} reads it", cfg.label(place.block)),
        Site::Statement(place) if cfg.block(place.block).is_run() => {
            format!("statement {}", cfg.statement_label(place))
        }
        Site::Statement(place) => format!("block {}", cfg.label(place.block)),
        Site::Boundary if answer.is_forward() => "the entry".to_owned(),
        Site::Boundary => "the exit".to_owned(),
    };
    format!("{subject} {}", act.words)
}

/// Every origin of a dead variable does the same to it, so they need not be named.
fn why_dead(origins: &[Origin]) -> &'static str {
    let is_written = origins.iter().any(|origin| origin.site != Site::Boundary);
    let reaches_exit = origins.iter().any(|origin| origin.site == Site::Boundary);
    match (is_written, reaches_exit) {
        (false, _) => "no path from here reads it",
        (true, true) => "every path writes it or ends before a read",
        (true, false) => "every path writes it before a read",
    }
}

fn on_every_path(answer: &Answer, origins: &[Origin]) -> String {
    if origins.is_empty() {
        return if answer.is_forward() { "no path leads here" } else { "no path from here ends" }.to_owned();
    }
    let mut causes: Vec<String> = origins.iter().take(limits::LISTED_ORIGINS).map(|each| cause(answer, each)).collect();
    if origins.len() > causes.len() {
        causes.push(format!("one of {} more does the like", origins.len() - causes.len()));
    }
    format!("on every path {}, {}", if answer.is_forward() { "to here" } else { "from here" }, causes.join(", or "))
}

fn preposition(side: Side) -> &'static str {
    match side {
        Side::In => "before",
        Side::Out => "after",
    }
}

pub fn figure<'a>(answer: &Answer<'a>, options: &'a DrawOptions) -> Result<Figure<'a>, Error> {
    overview::check_options(std::slice::from_ref(answer.solution), options)?;
    let mut painter = Painter::new(answer.solution, options);
    mark(&mut painter, answer);
    let mut figure = overview::of_painters(vec![painter], options);
    let verdict = verdict(answer).replace('`', "");
    let columns = options.banner_columns(CAPTION_COLUMNS);
    figure.page_text.caption = Text::wrapped(vec![Style::PLAIN.on(&verdict)], columns, Continuation::PROSE);
    figure.page_text.name = verdict;
    Ok(figure)
}

fn mark(painter: &mut Painter, answer: &Answer) {
    let marks = &mut painter.marks;
    // A live variable is followed as the program runs, so its path starts at the point and leads through blocks.
    let is_followed = answer.solution.description().is_of_variables;
    let role = if is_followed { "start" } else { "asked" };
    marks.mark_block(answer.block, Tone::Accent, format!("{role}: {} this", preposition(answer.side)));
    let (origins, edges) = match &answer.explanation {
        Explanation::OnePath { origin, path } => (std::slice::from_ref(origin), path),
        Explanation::AllPaths { origins, searched } => (&origins[..], searched),
    };
    for edge in edges {
        marks.mark_edge(edge.id, Tone::Accent, "");
        if is_followed && answer.topic.holds {
            marks.mark_block(edge.from, Tone::Accent, "");
        }
    }
    for Origin { site, act } in origins {
        match (*site, edges.last()) {
            (Site::Statement(place), _) => {
                marks.mark_block(place.block, if act.holds { Tone::Added } else { Tone::Bad }, &act.words)
            }
            (Site::Phi(_), Some(edge)) => marks.mark_edge(edge.id, Tone::Accent, &act.words),
            _ => {}
        }
    }
}
