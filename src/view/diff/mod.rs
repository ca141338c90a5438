//! Differences between two graphs, in words and as JSON.

mod overlay;

pub use overlay::figure;

use serde::Serialize;

use super::text::set_string;
use crate::analysis::Side;
use crate::analysis::diff::{Diff, Link, WrongClaim};
use crate::analysis::liveness::Liveness;
use crate::cfg::{BlockId, Cfg};
use crate::syntax::{printable, quoted};

/// Two versions of one function.
pub struct Pair<'a> {
    pub old: Liveness<'a>,
    pub new: Liveness<'a>,
    pub diff: Diff,
}

/// One difference. Labels are those of the graph that has the thing, and of the old one where both do.
#[derive(Default, Serialize)]
pub struct Difference {
    pub kind: &'static str,
    pub function: String,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub found: Option<Vec<String>>,
}

impl Difference {
    fn new(kind: &'static str, cfg: &Cfg, message: String) -> Self {
        Self { kind, function: cfg.name().to_owned(), message, ..Self::default() }
    }

    pub fn of_function(cfg: &Cfg, is_missing: bool) -> Self {
        let (kind, word) = if is_missing { ("missing-function", "missing") } else { ("extra-function", "extra") };
        Self::new(kind, cfg, format!("{word} function {}", quoted(cfg.name())))
    }

    pub fn of_claim(cfg: &Cfg, file: &str, claim: WrongClaim) -> Self {
        let (stated, computed, file) = (set_string(&claim.stated), set_string(&claim.computed), printable(file));
        let message = format!(
            "{file} says that {} is {stated}, but its own graph gives {computed}",
            set_of(cfg, claim.block, claim.side)
        );
        Self::new("wrong-set", cfg, message).with_sets(cfg, claim.block, claim.side, [claim.computed, claim.stated])
    }

    fn with_sets(self, cfg: &Cfg, block: BlockId, side: Side, [expected, found]: [Vec<String>; 2]) -> Self {
        let set = Some(if side == Side::In { "live_in" } else { "live_out" });
        Self { block: Some(label(cfg, block)), set, expected: Some(expected), found: Some(found), ..self }
    }

    fn of_block(kind: &'static str, cfg: &Cfg, id: BlockId, words: &str) -> Self {
        let message = format!("{words} {} (block {})", statement(cfg, id), printable(&label(cfg, id)));
        Self { block: Some(label(cfg, id)), ..Self::new(kind, cfg, message) }
    }

    fn of_edge(kind: &'static str, cfg: &Cfg, link: &Link, word: &str) -> Self {
        let branch = link.branch.map(|branch| format!("{branch} ")).unwrap_or_default();
        let back = if link.to <= link.from && link.from < cfg.exit() && reaches(cfg, link.to, link.from) {
            "back "
        } else {
            ""
        };
        let (from, to) = (label(cfg, link.from), label(cfg, link.to));
        let ends = printable(&format!("{from} → {to}"));
        let message = format!(
            "{word} {branch}edge from {} {back}to {} ({ends})",
            statement(cfg, link.from),
            statement(cfg, link.to)
        );
        Self { from: Some(from), to: Some(to), branch: link.branch, ..Self::new(kind, cfg, message) }
    }
}

pub fn differences(Pair { old, new, diff }: &Pair) -> Vec<Difference> {
    let (old, new, mut all) = (old.cfg(), new.cfg(), Vec::new());
    all.extend(diff.missing_blocks.iter().map(|&id| Difference::of_block("missing-block", old, id, "missing")));
    all.extend(diff.extra_blocks.iter().map(|&id| Difference::of_block("extra-block", new, id, "extra")));
    all.extend(diff.missing_edges.iter().map(|link| Difference::of_edge("missing-edge", old, link, "missing")));
    all.extend(diff.extra_edges.iter().map(|link| Difference::of_edge("extra-edge", new, link, "extra")));
    all.extend(
        diff.swapped
            .iter()
            .map(|&id| Difference::of_block("swapped-branches", old, id, "swapped true and false branches of")),
    );
    for change in &diff.changed_sets {
        let message = format!(
            "{} is {}, not {}",
            set_of(old, change.block, change.side),
            set_string(&change.new),
            set_string(&change.old)
        );
        all.push(Difference::new("changed-set", old, message).with_sets(
            old,
            change.block,
            change.side,
            [change.old.clone(), change.new.clone()],
        ));
    }
    // The two graphs may call the function differently.
    all.iter_mut().for_each(|difference| old.name().clone_into(&mut difference.function));
    all
}

pub fn text(differences: &[Difference], names_functions: bool) -> String {
    let (mut text, mut previous) = (String::new(), None::<&Difference>);
    for difference in differences {
        let is_consequence = difference.kind == "changed-set";
        let is_same_function = previous.is_some_and(|previous| previous.function == difference.function);
        if names_functions && !is_same_function {
            text += &format!("function {}\n", printable(&difference.function));
        }
        if is_consequence && !(is_same_function && previous.is_some_and(|previous| previous.kind == difference.kind)) {
            text += if is_same_function { "as a result:\n" } else { "the live sets differ:\n" };
        }
        text += &format!("{}{}\n", if is_consequence { "  " } else { "" }, printable(&difference.message));
        previous = Some(difference);
    }
    if text.is_empty() { "no differences\n".to_owned() } else { text }
}

pub fn json(differences: &[Difference]) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Data<'a> {
        version: u32,
        equal: bool,
        differences: &'a [Difference],
    }
    Ok(serde_json::to_string_pretty(&Data { version: 1, equal: differences.is_empty(), differences })? + "\n")
}

/// Searches only so far; beyond that, an edge up the page is taken to close a loop.
fn reaches(cfg: &Cfg, from: BlockId, to: BlockId) -> bool {
    cfg.size() > 2000 || petgraph::algo::has_path_connecting(&cfg.graph, from, to, None)
}

fn label(cfg: &Cfg, id: BlockId) -> String {
    if id > cfg.exit() { "entry".to_owned() } else { cfg.block(id).label.to_string() }
}

fn statement(cfg: &Cfg, id: BlockId) -> String {
    if id >= cfg.exit() {
        return format!("the {}", label(cfg, id));
    }
    let texts: Vec<&str> =
        cfg.block(id).statements.iter().map(|each| &*each.text).filter(|text| !text.is_empty()).collect();
    match texts[..] {
        [] if cfg.is_missing(id) => format!("the undefined {}", quoted(&label(cfg, id))),
        [] => quoted(&label(cfg, id)),
        _ => quoted(&texts.join("; ")),
    }
}

fn set_of(cfg: &Cfg, id: BlockId, side: Side) -> String {
    format!("live-{} of {} (block {})", if side == Side::In { "in" } else { "out" }, statement(cfg, id), label(cfg, id))
}
