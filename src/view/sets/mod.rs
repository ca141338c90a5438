//! The sets as tables and data.

mod json;

pub use json::write_json;

use std::io::Write;

use serde::Serialize;

use super::text::set_string;
use super::{Failure, Templates, escape, table};
use crate::analysis::liveness::Liveness;
use crate::analysis::{Effect, Side};
use crate::cfg::BlockId;
use crate::syntax::printable;

/// One block, for a table. Sets are written out, as in `{x, y}`.
#[derive(Serialize)]
pub struct Row<'c> {
    pub label: &'c str,
    pub statements: Vec<&'c str>,
    /// For each statement of a block that has several, what becomes live (`+x`) or dead (`−x`).
    pub changes: Vec<String>,
    pub successors: Vec<&'c str>,
    pub r#gen: String,
    pub kill: String,
    pub live_in: String,
    pub live_out: String,
}

pub fn row<'c>(liveness: &Liveness<'c>, id: BlockId) -> Row<'c> {
    let (cfg, block) = (liveness.cfg(), liveness.cfg().block(id));
    let written = |set: &_| set_string(&liveness.names(set));
    let change = |effect: &Effect| {
        let signed = |sign: &'static str, set| liveness.names(set).into_iter().map(move |name| format!("{sign}{name}"));
        signed("+", &effect.becomes_live).chain(signed("−", &effect.becomes_dead)).collect::<Vec<_>>().join(" ")
    };
    Row {
        label: &block.label,
        statements: block.statements.iter().map(|statement| &*statement.text).collect(),
        changes: effects_of_run(liveness, id).iter().map(change).collect(),
        successors: cfg.leaving(id).map(|edge| &*cfg.block(edge.to).label).collect(),
        r#gen: written(&liveness.gen_set(id)),
        kill: written(&liveness.kill_set(id)),
        live_in: written(liveness.sets.get(id, Side::In)),
        live_out: written(liveness.sets.get(id, Side::Out)),
    }
}

/// Empty unless the block has several statements whose variables are known.
fn effects_of_run(liveness: &Liveness, id: BlockId) -> Vec<Effect> {
    if is_run(liveness, id) { liveness.effects(id) } else { Vec::new() }
}

fn is_run(liveness: &Liveness, id: BlockId) -> bool {
    let block = liveness.cfg().block(id);
    block.statements.len() > 1 && !block.summarised
}

fn has_runs(liveness: &Liveness) -> bool {
    liveness.cfg().blocks().any(|id| is_run(liveness, id))
}

pub fn write_table(out: &mut dyn Write, functions: &[Liveness]) -> Result<(), Failure> {
    for (number, liveness) in functions.iter().enumerate() {
        write_name(out, functions, number)?;
        let has_runs = has_runs(liveness);
        let kept = |cells: [String; 8]| {
            cells
                .into_iter()
                .enumerate()
                .filter(|&(at, _)| at != 2 || has_runs)
                .map(|(_, cell)| cell)
                .collect::<Vec<_>>()
        };
        let lines = |id| {
            let Row { label, statements, changes, successors, r#gen, kill, live_in, live_out } = row(liveness, id);
            let mut first = Some([label.to_owned(), successors.join(", "), r#gen, kill, live_in, live_out]);
            (0..statements.len().max(1)).map(move |at| {
                let [label, next, r#gen, kill, live_in, live_out] = first.take().unwrap_or_default();
                let (statement, change) = (
                    statements.get(at).copied().unwrap_or("").to_owned(),
                    changes.get(at).cloned().unwrap_or_default(),
                );
                kept([label, statement, change, next, r#gen, kill, live_in, live_out])
            })
        };
        let heading =
            kept(["label", "statement", "change", "next", "gen", "kill", "live in", "live out"].map(str::to_owned));
        table::write(out, &heading, || liveness.cfg().blocks().flat_map(lines))?;
    }
    Ok(())
}

/// The form of Fernanda Andrade's article: `LVIn1=["y"] LVOut1=["x","y"]`.
pub fn write_lv(out: &mut dyn Write, functions: &[Liveness]) -> Result<(), Failure> {
    for (number, liveness) in functions.iter().enumerate() {
        write_name(out, functions, number)?;
        for (label, live_in, live_out) in liveness.blocks() {
            let (label, live_in, live_out) =
                (printable(label), serde_json::to_string(&live_in)?, serde_json::to_string(&live_out)?);
            writeln!(out, "LVIn{label}={live_in} LVOut{label}={live_out}")?;
        }
    }
    Ok(())
}

fn write_name(out: &mut dyn Write, functions: &[Liveness], number: usize) -> std::io::Result<()> {
    if functions.len() > 1 {
        writeln!(out, "{}function {}", if number > 0 { "\n" } else { "" }, printable(functions[number].cfg().name()))?;
    }
    Ok(())
}

pub fn write_csv(out: &mut dyn Write, functions: &[Liveness]) -> Result<(), Failure> {
    let mut csv = csv::Writer::from_writer(out);
    let unwrapped = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => Failure::Write(error),
        other => Failure::new(format!("cannot write CSV: {other:?}")),
    };
    csv.write_record(["function", "label", "statements", "successors", "gen", "kill", "live_in", "live_out"])
        .map_err(unwrapped)?;
    for (liveness, id) in functions.iter().flat_map(|each| each.cfg().blocks().map(move |id| (each, id))) {
        let Row { label, statements, successors, .. } = row(liveness, id);
        let (r#gen, kill) = (liveness.gen_set(id), liveness.kill_set(id));
        let sets = [&r#gen, &kill, liveness.sets.get(id, Side::In), liveness.sets.get(id, Side::Out)];
        let cells = [liveness.cfg().name().to_owned(), label.to_owned(), statements.join("; "), successors.join(" ")];
        let cells = cells.into_iter().chain(sets.map(|set| liveness.names(set).join(" ")));
        csv.write_record(cells.map(|cell| escape::csv_cell(&cell))).map_err(unwrapped)?;
    }
    Ok(csv.flush()?)
}

/// `template` is `sets.md.tera` or `sets.tex.tera`.
pub fn write_markup(
    out: &mut dyn Write,
    functions: &[Liveness],
    template: &'static str,
    templates: &Templates,
) -> Result<(), Failure> {
    #[derive(Serialize)]
    struct Data<'c> {
        name: Option<&'c str>,
        opens: bool,
        closes: bool,
        has_changes: bool,
        rows: Vec<Row<'c>>,
    }
    const CHUNK: usize = 1000;
    for (number, liveness) in functions.iter().enumerate() {
        let (cfg, has_changes) = (liveness.cfg(), has_runs(liveness));
        out.write_all(if number > 0 { b"\n" } else { b"" })?;
        for start in (0..cfg.size().max(1)).step_by(CHUNK) {
            let rows = (start..cfg.size().min(start + CHUNK)).map(|at| row(liveness, BlockId::new(at))).collect();
            let name = (functions.len() > 1).then(|| cfg.name());
            let data = Data { name, opens: start == 0, closes: start + CHUNK >= cfg.size(), has_changes, rows };
            out.write_all(templates.render(template, &data)?.as_bytes())?;
        }
    }
    Ok(())
}
