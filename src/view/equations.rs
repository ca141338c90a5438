//! A block's two equations as courses write them: `In₁ = Out₁ ∖ {x}` and `Out₂ = In₃ ∪ In₅`.

use serde::Serialize;

use super::text::set_string;
use crate::analysis::{Equations, Sets, Side, VarSet};
use crate::cfg::{BlockId, Cfg};

pub enum Term {
    Unknown(Side, BlockId),
    Set(VarSet),
    Sign(&'static str),
}

/// A term for a template, which has either `side` and `label`, or only `text`.
#[derive(Serialize)]
pub struct Piece<'c> {
    pub text: String,
    pub side: Option<&'static str>,
    pub label: Option<&'c str>,
}

/// The right-hand side, without what is empty. `sets` matters only under strong liveness.
pub fn right_side(equations: &Equations, block: BlockId, side: Side, sets: &Sets) -> Vec<Term> {
    let cfg = equations.cfg;
    if side == Side::In {
        let (r#gen, kill) = (equations.gen_set(block, sets.get(block, Side::Out)), equations.kill_set(block));
        let mut terms = vec![Term::Unknown(Side::Out, block)];
        let needs_brackets = !kill.is_empty() && !r#gen.is_empty();
        if !kill.is_empty() {
            terms.extend([Term::Sign(" ∖ "), Term::Set(kill)]);
        }
        if needs_brackets {
            terms.insert(0, Term::Sign("("));
            terms.push(Term::Sign(")"));
        }
        if !r#gen.is_empty() {
            terms.extend([Term::Sign(" ∪ "), Term::Set(r#gen)]);
        }
        return terms;
    }
    let mut successors: Vec<BlockId> = cfg.leaving(block).map(|edge| edge.to).collect();
    successors.dedup();
    let mut constant: VarSet = cfg.leaving(block).flat_map(|edge| equations.carried(edge)).collect();
    constant.extend(cfg.about.live_at_exit.iter().copied().filter(|_| successors.contains(&cfg.exit())));
    let mut operands: Vec<Term> =
        successors.into_iter().filter(|&to| to != cfg.exit()).map(|to| Term::Unknown(Side::In, to)).collect();
    if !constant.is_empty() || operands.is_empty() {
        operands.push(Term::Set(constant));
    }
    operands.into_iter().flat_map(|operand| [Term::Sign(" ∪ "), operand]).skip(1).collect()
}

/// `In₃`, or `In[B3]` for a label that is no number.
pub fn unknown(cfg: &Cfg, side: Side, block: BlockId) -> String {
    let label = &cfg.block(block).label;
    let subscript: Option<String> = label.chars().map(|c| char::from_u32('₀' as u32 + c.to_digit(10)?)).collect();
    format!("{}{}", side_name(side), subscript.unwrap_or_else(|| format!("[{label}]")))
}

pub fn side_name(side: Side) -> &'static str {
    if side == Side::In { "In" } else { "Out" }
}

impl Term {
    /// With `values`, an unknown is replaced by its value.
    pub fn text(&self, cfg: &Cfg, values: Option<&Sets>) -> String {
        let written = |set: &VarSet| set_string(&set.iter().map(|id| cfg.variable(id)).collect::<Vec<_>>());
        match (self, values) {
            (&Self::Unknown(side, block), Some(sets)) => written(sets.get(block, side)),
            (&Self::Unknown(side, block), None) => unknown(cfg, side, block),
            (Self::Set(set), _) => written(set),
            (Self::Sign(sign), _) => (*sign).to_owned(),
        }
    }

    pub fn piece<'c>(&self, cfg: &'c Cfg) -> Piece<'c> {
        let unknown = if let &Self::Unknown(side, block) = self {
            Some((side_name(side), &*cfg.block(block).label))
        } else {
            None
        };
        Piece {
            text: self.text(cfg, None),
            side: unknown.map(|(side, _)| side),
            label: unknown.map(|(_, label)| label),
        }
    }
}

/// `Out₂ = In₃ ∪ In₅ = {x} ∪ {y} = {x, y}`, with `inputs` filled in and the result from `results`.
pub fn worked(equations: &Equations, block: BlockId, side: Side, inputs: &Sets, results: &Sets) -> String {
    let (cfg, own, terms) = (equations.cfg, Term::Unknown(side, block), right_side(equations, block, side, results));
    let joined = |values| terms.iter().map(|term| term.text(cfg, values)).collect::<String>();
    let mut stages = vec![own.text(cfg, None), joined(None), joined(Some(inputs)), own.text(cfg, Some(results))];
    stages.dedup();
    stages.join(" = ")
}
