//! The interference graph as DOT and as JSON.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use serde::Serialize;

use super::figure::{Aspect, Look, Words};
use super::scene::Number;
use super::text::{Style, Text, columns, plural};
use super::theme::Palette;
use super::{Failure, Templates};
use crate::analysis::interference::Interference;
use crate::cfg::Cfg;
use crate::syntax::VarId;

/// Up to this many variables, edges bend round the nodes in their way, which is slow.
const ROUTED: usize = 40;

pub fn json(cfg: &Cfg, graph: &Interference) -> Result<String, Failure> {
    #[derive(Serialize)]
    struct Data<'c> {
        version: u32,
        name: &'c str,
        variables: Vec<&'c str>,
        edges: Vec<[&'c str; 2]>,
        copies: Vec<[&'c str; 2]>,
        colours: BTreeMap<&'c str, usize>,
        registers: usize,
        max_live: usize,
    }
    let pair = |(first, second)| [cfg.variable(first), cfg.variable(second)];
    let variables: Vec<&str> = cfg.about.variables.iter().map(|name| &**name).collect();
    let data = Data {
        version: 1,
        name: cfg.name(),
        edges: graph.edges().map(pair).collect(),
        copies: graph.copies.iter().copied().map(pair).collect(),
        colours: variables.iter().copied().zip(graph.colours.iter().map(|colour| colour + 1)).collect(),
        variables,
        registers: graph.registers(),
        max_live: graph.most_live,
    };
    Ok(serde_json::to_string(&data)? + "\n")
}

pub fn words(cfg: &Cfg, graph: &Interference, look: &Look) -> Words {
    let mut summary = format!("at most {} live at once", plural(graph.most_live, "variable"));
    if !look.blank {
        summary = format!("{}; {summary}", plural(graph.registers(), "register"));
    }
    let pairs: Vec<String> =
        graph.edges().take(100).map(|(a, b)| format!("{} and {}", cfg.variable(a), cfg.variable(b))).collect();
    let key =
        (!graph.copies.is_empty()).then(|| Style::coloured(look.palette().muted).on("── interferes\u{a0} ╌╌ copy"));
    Words {
        name: "Interference graph".to_owned(),
        description: format!(
            "{summary}. These interfere: {}.",
            if pairs.is_empty() { "none".to_owned() } else { pairs.join("; ") }
        ),
        caption: Text::default(),
        legend: Text::plain(&summary).above(Text::line(Vec::from_iter(key))),
    }
}

/// With `words`, the DOT carries the title and the summary itself.
pub fn dot(
    cfg: &Cfg,
    graph: &Interference,
    look: &Look,
    words: Option<&Words>,
    templates: &Templates,
) -> Result<String, Failure> {
    #[derive(Serialize)]
    struct Data<'a> {
        palette: &'a Palette,
        transparent: bool,
        slide: Option<String>,
        routed: bool,
        heading: Vec<String>,
        nodes: Vec<Node<'a>>,
        edges: Vec<[u32; 2]>,
        copies: Vec<[u32; 2]>,
    }
    #[derive(Serialize)]
    struct Node<'a> {
        id: u32,
        name: &'a str,
        /// From 1; absent with `--blank`.
        register: Option<usize>,
        fill: String,
        highlighted: bool,
        x: Number,
        y: Number,
    }
    let (palette, order) = (look.palette(), ring_order(graph));
    let widest = cfg.about.variables.iter().map(|name| columns(name)).max().unwrap_or(0) as f32;
    let stride = (widest * 12.0 + 50.0).max(84.0);
    let radius = stride / (2.0 * (TAU / 2.0 / order.len().max(2) as f32).sin());
    let stretch = look.slide.map_or(1.15, |aspect| aspect.page().width / aspect.page().height * 1.1);
    let node = |(at, &id): (usize, &VarId)| {
        // Half a step on, so that two variables lie side by side and four make a square.
        let angle = TAU * (at as f32 + if order.len().is_multiple_of(2) { -0.5 } else { 0.0 }) / order.len() as f32;
        let (name, colour) = (cfg.variable(id), graph.colours[id.index()]);
        Node {
            id: id.0,
            name,
            register: (!look.blank).then_some(colour + 1),
            fill: if look.blank { palette.block.fill.to_owned() } else { palette.register(colour) },
            highlighted: look.highlight.iter().any(|wanted| wanted == name),
            x: Number(radius * stretch * angle.sin()),
            y: Number(radius * angle.cos()),
        }
    };
    let lines = words
        .iter()
        .flat_map(|words| &words.legend.lines)
        .map(|line| line.iter().map(|run| run.text.as_str()).collect());
    let data = Data {
        palette,
        transparent: look.transparent,
        slide: look.slide.filter(|_| words.is_some()).map(Aspect::inches),
        routed: order.len() <= ROUTED,
        heading: look.title.iter().filter(|title| words.is_some() && !title.is_empty()).cloned().chain(lines).collect(),
        nodes: order.iter().enumerate().map(node).collect(),
        edges: graph.edges().map(|(first, second)| [first.0, second.0]).collect(),
        copies: graph.copies.iter().map(|(first, second)| [first.0, second.0]).collect(),
    };
    templates.render("interference.dot.tera", &data)
}

/// Depth first, so that neighbours tend to be near each other on the ring.
fn ring_order(graph: &Interference) -> Vec<VarId> {
    let (mut order, mut seen) = (Vec::new(), vec![false; graph.neighbours.len()]);
    let mut pending: Vec<VarId> = (0..graph.neighbours.len() as u32).rev().map(VarId).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut seen[id.index()], true) {
            order.push(id);
            let mut next: Vec<VarId> =
                graph.neighbours[id.index()].iter().filter(|other| !seen[other.index()]).collect();
            next.sort_by_cached_key(|other| std::cmp::Reverse((graph.neighbours[other.index()].len(), *other)));
            pending.extend(next);
        }
    }
    order
}
