//! The figure of `draw`: every function with its sets.

use super::Failure;
use super::figure::{Figure, Look, Painter, Words};
use super::text::{plural, set_string};
use crate::analysis::Side;
use crate::analysis::liveness::Liveness;
use crate::syntax::{closest, quoted};

/// How many blocks a description spells out.
const DESCRIBED: usize = 40;

pub fn figure<'a>(functions: &'a [Liveness<'a>], look: &'a Look) -> Result<Figure<'a>, Failure> {
    of_painters(functions.iter().map(|liveness| Painter::new(liveness, look)).collect(), look)
}

/// For callers that add marks of their own.
pub fn of_painters<'a>(painters: Vec<Painter<'a>>, look: &Look) -> Result<Figure<'a>, Failure> {
    let functions: Vec<&Liveness> = painters.iter().map(Painter::liveness).collect();
    let blocks = || functions.iter().flat_map(|each| each.cfg().blocks().map(|id| each.cfg().block(id)));
    let has_runs = blocks().any(|block| block.statements.len() > 1 && !block.summarised);
    let words = Words {
        name: "Live variables".to_owned(),
        description: description(&functions, look),
        legend: Painter::legend(look, has_runs),
        ..Words::default()
    };
    let graphs: Vec<_> = painters.into_iter().filter_map(Painter::into_graph).collect();
    match &look.focus {
        Some(label) if graphs.is_empty() => Err(unknown("block", label, blocks().map(|block| &*block.label))),
        _ => Ok(Figure { graphs, words, is_still: look.blank }),
    }
}

pub fn check_highlight(functions: &[Liveness], look: &Look) -> Result<(), Failure> {
    let is_unknown = |name: &&String| functions.iter().all(|each| each.cfg().find_variable(name).is_none());
    let variables = functions.iter().flat_map(|each| &each.cfg().about.variables).map(|name| &**name);
    look.highlight.iter().find(is_unknown).map_or(Ok(()), |name| Err(unknown("variable", name, variables)))
}

/// "There is no such `kind`", with what there is.
pub fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str> + Clone) -> Failure {
    let listed: Vec<String> = known.clone().take(20).map(quoted).collect();
    let help = match closest(name, known.clone()) {
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None if listed.is_empty() => format!("there is no {kind} at all"),
        None => {
            format!("the {kind}s are {}{}", listed.join(", "), if known.count() > listed.len() { ", …" } else { "" })
        }
    };
    Failure::with_help(format!("there is no {kind} {}", quoted(name)), help)
}

/// What a screen reader says in place of the picture. It gives away no set that the picture hides.
fn description(functions: &[&Liveness], look: &Look) -> String {
    let total = functions.iter().map(|each| each.cfg().size()).sum();
    let mut text = format!("A control-flow graph of {}.", plural(total, "block"));
    for (liveness, id) in
        functions.iter().flat_map(|each| each.cfg().blocks().map(move |id| (each, id))).take(DESCRIBED)
    {
        let cfg = liveness.cfg();
        let statements: Vec<&str> = cfg.block(id).statements.iter().take(DESCRIBED).map(|each| &*each.text).collect();
        let targets: Vec<&str> = cfg.leaving(id).map(|edge| &*cfg.block(edge.to).label).collect();
        text += &format!(" Block {}: {}", cfg.block(id).label, statements.join("; "));
        if !look.blank && (look.sets_on_nodes() || look.sets_on_edges()) {
            let set = |side| set_string(&liveness.names(liveness.sets.get(id, side)));
            text += &format!("; live in {}, live out {}", set(Side::In), set(Side::Out));
        }
        text += &if targets.is_empty() { ".".to_owned() } else { format!("; goes to {}.", targets.join(" or ")) };
    }
    text
}
