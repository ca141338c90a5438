//! Two graphs in one picture: the old one, with what the new one lacks and adds marked on it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Pair;
use crate::analysis::Side;
use crate::analysis::diff::{Link, SetChange};
use crate::cfg::BlockId;
use crate::layout::Topology;
use crate::view::figure::{Edge, Facts, Figure, Graph, Look, Node, NodeKind, Painter, Tone, Words, set_width};
use crate::view::text::{Continuation, Style, Text, set_runs};
use crate::view::theme::Palette;

/// `summary` is the differences in words, and `remarks` those that the graphs cannot show.
pub fn figure(pairs: &[Pair], summary: String, remarks: &[String], look: &Look) -> Figure<'static> {
    let (palette, muted) = (look.palette(), Style::coloured(look.palette().muted));
    let has_changed_sets = look.sets_on_nodes() && pairs.iter().any(|pair| !pair.diff.changed_sets.is_empty());
    let key = vec![
        muted.on("in a set: "),
        lost(palette).on("no longer live"),
        muted.on(", "),
        gained(palette).on("newly live"),
    ];
    let is_equal = pairs.iter().all(|pair| pair.diff.is_empty()) && remarks.is_empty();
    let remark = |words: &str| Text::wrapped(vec![Style::default().on(words)], 60, Continuation::STATEMENT);
    let words = Words {
        name: "Differences between two control-flow graphs".to_owned(),
        description: summary,
        caption: remarks
            .iter()
            .take(5)
            .map(String::as_str)
            .chain(is_equal.then_some("no differences"))
            .map(remark)
            .fold(Text::default(), Text::above),
        legend: if has_changed_sets { Text::line(key) } else { Text::default() },
    };
    Figure { graphs: pairs.iter().map(|pair| graph(pair, look)).collect(), words, is_still: false }
}

fn lost(palette: &Palette) -> Style {
    Style { strike: true, ..Style::bold(palette.bad) }
}

fn gained(palette: &Palette) -> Style {
    Style { underline: true, ..Style::bold(palette.added) }
}

fn graph(pair @ Pair { old, new, diff }: &Pair, look: &Look) -> Graph<'static> {
    let (mut before, mut after) = (Painter::new(old, look), Painter::new(new, look));
    diff.missing_blocks.iter().for_each(|&id| before.marks.block(id, Tone::Bad, "missing"));
    diff.swapped.iter().for_each(|&id| before.marks.block(id, Tone::Bad, "branches swapped"));
    diff.extra_blocks.iter().for_each(|&id| after.marks.block(id, Tone::Added, "extra"));

    let (mut nodes, mut old_node, mut new_node) =
        (vec![before.marker(NodeKind::Entry, "entry")], FxHashMap::default(), FxHashMap::default());
    for id in diff.old.blocks() {
        old_node.insert(id, nodes.len());
        nodes.push(Node { dashed: diff.partner[id.index()].is_none(), ..before.block(id) });
    }
    for &id in &diff.extra_blocks {
        new_node.insert(id, nodes.len());
        nodes.push(after.block(id));
    }
    old_node.extend([(diff.old.entry(), 0), (diff.old.exit(), nodes.len())]);
    nodes.push(before.marker(NodeKind::Exit, "exit"));
    new_node.extend(old_node.iter().filter_map(|(id, &node)| Some((diff.partner[id.index()]?, node))));
    diff.changed_sets
        .iter()
        .for_each(|change| show_change(&mut nodes[old_node[&change.block]], change, look.palette()));

    let (ends, edges): (Vec<(usize, usize)>, Vec<Edge>) =
        edges(pair, look.palette(), &old_node, &new_node).into_iter().unzip();
    Graph {
        facts: Facts::of(old.cfg()),
        topology: Topology { nodes: nodes.len(), edges: ends, exit: Some(nodes.len() - 1) },
        node: Box::new(move |at| nodes[at].clone()),
        edge: Box::new(move |at| edges[at].clone()),
        loops: Vec::new(),
    }
}

fn edges(
    pair: &Pair,
    palette: &Palette,
    old_node: &FxHashMap<BlockId, usize>,
    new_node: &FxHashMap<BlockId, usize>,
) -> Vec<((usize, usize), Edge)> {
    let edge = |link: &Link, nodes: &FxHashMap<BlockId, usize>, mark: Option<(&str, Tone)>| {
        let branch =
            link.branch.map(|branch| Style::default().on(format!("{branch}{}", if mark.is_some() { " " } else { "" })));
        let note = mark.map(|(word, tone)| Style::bold(tone.colour(palette)).on(word));
        let edge = Edge {
            words: Text::line(branch.into_iter().chain(note).collect()),
            colour: mark.map(|(_, tone)| tone.colour(palette)),
            thick: mark.is_some(),
            dotted: mark.is_some_and(|(word, _)| word == "missing"),
            ..Edge::default()
        };
        ((nodes[&link.from], nodes[&link.to]), edge)
    };
    let diff = &pair.diff;
    let missing: rustc_hash::FxHashSet<&Link> = diff.missing_edges.iter().collect();
    let mark = |link: &Link| {
        let swapped = diff.swapped.binary_search(&link.from).is_ok().then_some(("swapped", Tone::Bad));
        missing.contains(link).then_some(("missing", Tone::Bad)).or(swapped)
    };
    let kept = diff
        .old
        .sources()
        .into_iter()
        .flat_map(|from| diff.old.leaving(from))
        .map(|link| edge(link, old_node, mark(link)));
    kept.chain(diff.extra_edges.iter().map(|link| edge(link, new_node, Some(("extra", Tone::Added))))).collect()
}

fn show_change(node: &mut Node, change: &SetChange, palette: &Palette) {
    let key = if change.side == Side::In { "in" } else { "out" };
    let style = |name: &String| match (change.old.binary_search(name), change.new.binary_search(name)) {
        (Ok(_), Err(_)) => lost(palette).on(name),
        (Err(_), Ok(_)) => gained(palette).on(name),
        _ => Style::default().on(name),
    };
    for row in node.sets.iter_mut().filter(|row| row.key == key) {
        let runs = set_runs(change.old.iter().chain(&change.new).collect::<BTreeSet<_>>().into_iter().map(style));
        row.text = Text::wrapped(runs.clone(), set_width(&runs), Continuation::SET);
    }
}
