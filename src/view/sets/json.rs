//! `sets -T json`, a block a line. docs/cfg.schema.json describes it, and `syntax::graph::json` reads it.

use std::collections::BTreeMap;
use std::io::Write;

use serde::Serialize;

use super::effects_of_run;
use crate::analysis::liveness::Liveness;
use crate::analysis::{Side, Strength};
use crate::cfg::BlockId;
use crate::syntax::{Kind, VarId};
use crate::view::Failure;

#[derive(Serialize)]
struct Head<'c> {
    name: &'c str,
    entry: &'c str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<&'c str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    live_at_exit: Vec<&'c str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    ignored: &'c [String],
    #[serde(skip_serializing_if = "is_false")]
    strong: bool,
}

#[derive(Serialize)]
struct Block<'c> {
    label: &'c str,
    #[serde(skip_serializing_if = "Option::is_none")]
    alias: Option<&'c str>,
    statements: Vec<&'c str>,
    successors: Vec<&'c str>,
    exits: bool,
    r#gen: Vec<&'c str>,
    kill: Vec<&'c str>,
    live_in: Vec<&'c str>,
    live_out: Vec<&'c str>,
    #[serde(skip_serializing_if = "is_false")]
    test: bool,
    #[serde(skip_serializing_if = "is_false")]
    exits_when: bool,
    #[serde(skip_serializing_if = "is_false")]
    unknown: bool,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    edge_reads: BTreeMap<&'c str, Vec<&'c str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    changes: Vec<Change<'c>>,
}

#[derive(Serialize)]
struct Change<'c> {
    becomes_live: Vec<&'c str>,
    becomes_dead: Vec<&'c str>,
}

fn is_false(flag: &bool) -> bool {
    !flag
}

pub fn write_json(out: &mut dyn Write, functions: &[Liveness]) -> Result<(), Failure> {
    write!(out, "{{\"version\":1,\"functions\":[")?;
    let mut line = Vec::new();
    for (number, liveness) in functions.iter().enumerate() {
        let cfg = liveness.cfg();
        let names = |ids: &[VarId]| ids.iter().map(|&id| cfg.variable(id)).collect();
        let head = serde_json::to_string(&Head {
            name: cfg.name(),
            entry: &cfg.block(cfg.entry).label,
            parameters: names(&cfg.about.parameters),
            live_at_exit: names(&cfg.about.live_at_exit),
            ignored: &cfg.about.ignored,
            strong: liveness.equations.strength == Strength::Strong,
        })?;
        write!(out, "{}\n {},\"blocks\":[", if number > 0 { "," } else { "" }, &head[..head.len() - 1])?;
        for id in cfg.blocks() {
            line.clear();
            line.extend_from_slice(if id.index() > 0 { b",\n  " } else { b"\n  " });
            serde_json::to_writer(&mut line, &block(liveness, id))?;
            out.write_all(&line)?;
        }
        write!(out, "\n ]}}")?;
    }
    Ok(writeln!(out, "\n]}}")?)
}

fn block<'c>(liveness: &Liveness<'c>, id: BlockId) -> Block<'c> {
    let (cfg, block) = (liveness.cfg(), liveness.cfg().block(id));
    let inside = cfg.leaving(id).filter(|edge| edge.to != cfg.exit());
    let carried = |edge: crate::cfg::Edge| {
        (&*cfg.block(edge.to).label, liveness.names(&liveness.equations.carried(edge).collect()))
    };
    let change = |effect: &crate::analysis::Effect| Change {
        becomes_live: liveness.names(&effect.becomes_live),
        becomes_dead: liveness.names(&effect.becomes_dead),
    };
    Block {
        label: &block.label,
        alias: block.alias.as_deref(),
        statements: block.statements.iter().map(|statement| &*statement.text).filter(|text| !text.is_empty()).collect(),
        successors: inside.clone().map(|edge| &*cfg.block(edge.to).label).collect(),
        exits: cfg.leaving(id).any(|edge| edge.to == cfg.exit()),
        r#gen: liveness.names(&liveness.gen_set(id)),
        kill: liveness.names(&liveness.kill_set(id)),
        live_in: liveness.names(liveness.sets.get(id, Side::In)),
        live_out: liveness.names(liveness.sets.get(id, Side::Out)),
        test: block.is_test(),
        exits_when: inside.clone().next().is_some()
            && cfg.leaving(id).any(|edge| edge.to == cfg.exit() && edge.flow.branch == Some(true)),
        unknown: block.statements.iter().any(|statement| statement.kind == Kind::Unknown),
        edge_reads: inside.filter(|edge| !edge.flow.carried.is_empty()).map(carried).collect(),
        changes: effects_of_run(liveness, id).iter().map(change).collect(),
    }
}
