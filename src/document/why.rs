//! The answer to "why is this in the set, or not?", in words.

use crate::analysis::why::{Answer, Explanation, Origin, Site};
use crate::cfg::{Cfg, Edge};
use crate::ir::{BlockId, printable};
use crate::picture::subjects::why::verdict;

/// Longer labels and statements are not lined up with.
const LABEL_COLUMNS: usize = 24;
const STATEMENT_COLUMNS: usize = 60;

/// One line under the verdict.
struct Stop {
    label: String,
    statements: String,
    note: String,
}

impl Stop {
    fn at_block(cfg: &Cfg, block: BlockId, note: String) -> Self {
        Self {
            label: cfg.label(block).to_owned(),
            statements: cfg.block(block).texts().collect::<Vec<_>>().join("; "),
            note,
        }
    }

    fn at_origin(answer: &Answer, Origin { site, act }: &Origin) -> Self {
        let (cfg, note) = (answer.solution.cfg(), act.words.clone());
        match *site {
            Site::Statement(place) => {
                let statements = cfg.block(place.block).statements[place.statement].text.to_string();
                Self { label: cfg.label(place.block).to_owned(), statements, note }
            }
            Site::Phi(block) => Self::at_block(cfg, block, format!("a phi {note} on the way in")),
            Site::Boundary => {
                let label = if answer.is_forward() { "entry" } else { "exit" };
                Self { label: label.to_owned(), statements: String::new(), note }
            }
        }
    }

    /// The stop is at the block that `edge` leaves.
    fn on_path(cfg: &Cfg, edge: Edge) -> Self {
        let words = edge.flow.words();
        Self::at_block(cfg, edge.from, if words.is_empty() { words } else { format!("when {words}") })
    }
}

/// Gives the verdict, and under it the path as the program runs, or else all the origins.
pub fn to_text(answer: &Answer) -> String {
    let cfg = answer.solution.cfg();
    let mut stops = Vec::new();
    match &answer.explanation {
        Explanation::OnePath { origin, path } if answer.is_forward() => {
            stops.push(Stop::at_origin(answer, origin));
            let is_at_entry = origin.site == Site::Boundary;
            // The first edge leaves the origin's block, which has its line already.
            stops.extend(path.iter().skip(usize::from(!is_at_entry)).map(|&edge| Stop::on_path(cfg, edge)));
            if !path.is_empty() || is_at_entry {
                stops.push(Stop::at_block(cfg, answer.block, String::new()));
            }
        }
        Explanation::OnePath { origin, path } => {
            stops.extend(path.iter().map(|&edge| Stop::on_path(cfg, edge)));
            stops.push(Stop::at_origin(answer, origin));
        }
        Explanation::AllPaths { origins, .. } => {
            let worth_telling = origins.iter().filter(|origin| !origin.act.words.is_empty());
            stops.extend(worth_telling.map(|origin| Stop::at_origin(answer, origin)));
        }
    }
    lined_up(verdict(answer), &stops)
}

fn lined_up(verdict: String, stops: &[Stop]) -> String {
    let widest = |cell: fn(&Stop) -> &str| stops.iter().map(|stop| cell(stop).chars().count()).max().unwrap_or(0);
    let label_width = widest(|stop| &stop.label).min(LABEL_COLUMNS);
    let statement_width = widest(|stop| &stop.statements).min(STATEMENT_COLUMNS);
    let mut text = verdict + "\n";
    for Stop { label, statements, note } in stops {
        text += printable(&format!("  {label:label_width$}  {statements:statement_width$}  {note}")).trim_end();
        text += "\n";
    }
    text
}
