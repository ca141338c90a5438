//! Sets and equations as courses write them: `{x, y}`, `in₁ = out₁ ∖ {x}` and `out₂ = in₃ ∪ in₅`.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::text::{Run, Style};
use crate::analysis::dataflow::{BOTTOM, Change, Direction, Formula, Join};
use crate::analysis::{Set, Sets, Side, Solution};
use crate::cfg::{Cfg, Edge};
use crate::ir::{BlockId, Expr, Kind, Place, Statement};

/// This mark follows a set that a statement which was not understood could change.
pub const UNCERTAIN: &str = "?";

/// Writes a set as `{x, y}`, `∅` or `⊥`.
pub fn set_string(members: &[impl AsRef<str>]) -> String {
    match members {
        [] => "∅".to_owned(),
        [only] if only.as_ref() == BOTTOM => BOTTOM.to_owned(),
        _ => format!("{{{}}}", members.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ")),
    }
}

/// Writes a set as the user has asked: with braces, or as a bit vector.
pub fn written(solution: &Solution, set: &Set) -> String {
    match &solution.bits {
        Some(members) => {
            bit_runs(members, set, |_, bit| Style::PLAIN.on(bit)).into_iter().map(|run| run.text).collect()
        }
        None => set_string(set),
    }
}

/// Writes one set of a solution, with its mark if it is uncertain.
pub fn solved_set_string(solution: &Solution, block: BlockId, side: Side) -> String {
    let mark = if solution.is_uncertain(block, side) { UNCERTAIN } else { "" };
    written(solution, &solution.at(block, side)) + mark
}

/// Writes a set as a bit vector. `style` is given each member with its `0` or `1`.
pub fn bit_runs(members: &IndexSet<String>, set: &Set, style: impl Fn(&str, &str) -> Run) -> Vec<Run> {
    let present: FxHashSet<&str> = set.iter().map(|member| &**member).collect();
    let mut runs = Vec::new();
    for (position, member) in members.iter().enumerate() {
        if starts_group(position, members.len()) {
            runs.push(Style::PLAIN.on(" "));
        }
        runs.push(style(member, if present.contains(member.as_str()) { "1" } else { "0" }));
    }
    if members.is_empty() { set_runs([]) } else { runs }
}

/// A long bit vector is written in groups of four, so that a reader can find a bit in it.
fn starts_group(position: usize, length: usize) -> bool {
    length > 8 && position > 0 && position.is_multiple_of(4)
}

/// Says which member each bit stands for. It is empty where sets are not written as bits.
pub fn key_to_bits(solution: &Solution) -> String {
    let mut key = String::new();
    let Some(members) = &solution.bits else { return key };
    for (position, member) in members.iter().enumerate() {
        key += match position {
            0 => "bits from the left: ",
            _ if starts_group(position, members.len()) => "; ",
            _ => ", ",
        };
        key += member;
    }
    key
}

/// Gives the name of a statement's definitions, unless its block is labelled just so.
pub fn tag(solution: &Solution, place: Place) -> String {
    let (tag, block) = (solution.tag(place), solution.cfg().block(place.block));
    let is_label = place.statement == 0
        && [Some(&*block.label), block.alias.as_deref()].contains(&Some(tag.trim_end_matches(':')));
    if is_label { String::new() } else { tag }
}

/// Writes a set whose members each have their own style.
pub fn set_runs(members: impl IntoIterator<Item = Run>) -> Vec<Run> {
    let mut runs = Vec::new();
    for member in members {
        if member.text == BOTTOM {
            return vec![member];
        }
        runs.push(Style::PLAIN.on(if runs.is_empty() { "{" } else { ", " }));
        runs.push(member);
    }
    runs.push(Style::PLAIN.on(if runs.is_empty() { "∅" } else { "}" }));
    runs
}

/// Yields whether each member is added, its name, and its text, such as `+x` or `−y`. Braces keep the sign apart
/// from a member such as `a + b`.
pub fn signed_members<'c>(change: &'c Change) -> impl Iterator<Item = (bool, &'c str, String)> {
    let members = change.added.iter().map(|each| (true, each)).chain(change.removed.iter().map(|each| (false, each)));
    members.map(|(is_added, member)| {
        let sign = if is_added { "+" } else { "−" };
        let needs_braces = member.contains(' ') || member.starts_with(['-', '~']);
        (is_added, &**member, if needs_braces { format!("{sign}{{{member}}}") } else { format!("{sign}{member}") })
    })
}

/// A part of an equation.
pub enum Term {
    Unknown(Side, BlockId),
    Text(String),
}

impl Term {
    fn sign(sign: &str) -> Self {
        Self::Text(sign.to_owned())
    }

    fn set(solution: &Solution, members: &Set) -> Self {
        Self::Text(written(solution, members))
    }

    pub fn text(&self, cfg: &Cfg) -> String {
        match self {
            &Self::Unknown(side, block) => subscripted(side.name(), cfg.label(block)),
            Self::Text(text) => text.clone(),
        }
    }
}

/// Writes `in₃`, or `in[B3]` for a label that is no number.
fn subscripted(name: &str, label: &str) -> String {
    let subscript_digit = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
    let subscript: Option<String> = label.chars().map(subscript_digit).collect();
    format!("{name}{}", subscript.unwrap_or_else(|| format!("[{label}]")))
}

/// The right-hand side of an equation, without what is empty. `sets` matters only under strong liveness.
pub fn right_side(solution: &Solution, block: BlockId, side: Side, sets: &dyn Sets) -> Vec<Term> {
    let (cfg, description) = (solution.cfg(), solution.description());
    let [arrival, _] = description.direction.sides();
    let is_forward = description.direction == Direction::Forward;
    if side == arrival {
        let edges = if is_forward { cfg.arriving(block) } else { cfg.leaving(block) };
        let meeting = if is_forward && block == cfg.entry { Meeting::AtEntry } else { Meeting::Elsewhere };
        return join(solution, edges, meeting);
    }
    let mut terms = transfer(solution, Term::Unknown(arrival, block), block, sets.formula(block));
    let mut to_handlers = cfg.leaving(block).filter(|edge| edge.flow.leaves_early && !is_forward).peekable();
    if to_handlers.peek().is_some() && terms.len() > 1 {
        terms.insert(0, Term::sign("("));
        terms.extend([Term::sign(")"), Term::sign(description.join.sign())]);
        terms.extend(join(solution, to_handlers, Meeting::Elsewhere));
    }
    terms
}

fn transfer(solution: &Solution, arrived: Term, block: BlockId, formula: Formula) -> Vec<Term> {
    let (minus, union) = (Term::sign(" ∖ "), Term::sign(Join::Union.sign()));
    match formula {
        Formula::GenKill { r#gen, kill } => match (kill.is_empty(), r#gen.is_empty()) {
            (true, true) => vec![arrived],
            (true, false) => vec![arrived, union, Term::set(solution, &r#gen)],
            (false, true) => vec![arrived, minus, Term::set(solution, &kill)],
            (false, false) => {
                vec![
                    Term::sign("("),
                    arrived,
                    minus,
                    Term::set(solution, &kill),
                    Term::sign(")"),
                    union,
                    Term::set(solution, &r#gen),
                ]
            }
        },
        Formula::Updates(updates) if updates.is_empty() => vec![arrived],
        Formula::Updates(updates) => vec![arrived, Term::Text(updates)],
        Formula::Unnamed => {
            vec![Term::Text(subscripted("f", solution.cfg().label(block)) + "("), arrived, Term::sign(")")]
        }
    }
}

/// Where edges meet. At the entry of a forward analysis, the boundary value arrives too, though along no edge.
#[derive(PartialEq, Eq)]
enum Meeting {
    AtEntry,
    Elsewhere,
}

fn join<'c>(solution: &Solution, edges: impl Iterator<Item = Edge<'c>>, meeting: Meeting) -> Vec<Term> {
    let mut has_boundary = meeting == Meeting::AtEntry;
    let (cfg, description) = (solution.cfg(), solution.description());
    let [_, departure] = description.direction.sides();
    let mut operands = Vec::new();
    // The boundary value and what `phi`s read are no unknowns.
    let mut given = Set::new();
    let mut previous = None;
    for edge in edges {
        given.extend(solution.carried(edge));
        let neighbour = if departure == Side::Out { edge.from } else { edge.to };
        if neighbour == cfg.exit() {
            has_boundary = true;
        } else if departure == Side::Out && edge.flow.leaves_early {
            // It stands for all points of the block.
            operands.push(Term::Text(subscripted("any", cfg.label(neighbour))));
        } else if previous.replace(neighbour) != Some(neighbour) {
            operands.push(Term::Unknown(departure, neighbour));
        }
    }
    let has_carried = !given.is_empty();
    if has_boundary {
        given.extend(solution.boundary());
    }
    if has_carried {
        given.sort_unstable();
        given.dedup();
    }
    if !given.is_empty() || (has_boundary && description.join != Join::Union) {
        operands.push(Term::set(solution, &given));
    } else if operands.is_empty() {
        operands.push(Term::set(solution, &solution.start()));
    }
    let mut terms = Vec::new();
    for operand in operands {
        if !terms.is_empty() {
            terms.push(Term::sign(description.join.sign()));
        }
        terms.push(operand);
    }
    terms
}

/// Works an equation out, as in `out₂ = in₃ ∪ in₅ = {x} ∪ {y} = {x, y}`. `input` gives the values of the
/// unknowns, and without it the stage that shows them is left out.
pub fn worked_equation(
    solution: &Solution,
    unknown: Term,
    right_side: &[Term],
    input: Option<&dyn Fn(BlockId, Side) -> String>,
    result: String,
) -> String {
    let cfg = solution.cfg();
    let mut stages: Vec<String> = vec![unknown.text(cfg), right_side.iter().map(|term| term.text(cfg)).collect()];
    if let Some(input) = input {
        let filled =
            |term: &Term| if let &Term::Unknown(side, block) = term { input(block, side) } else { term.text(cfg) };
        stages.push(right_side.iter().map(filled).collect());
    }
    stages.push(result);
    stages.dedup();
    stages.join(" = ")
}

/// The word that makes a bare `c` or `f(x)` read as a test. It is empty for any other statement, such as `x > 0`
/// or `br c`.
pub fn test_keyword(cfg: &Cfg, block: BlockId, statement: &Statement) -> &'static str {
    let Some(value) = bare_condition(statement) else { return "" };
    if cfg.leaving(block).count() > 1
        && cfg.leaving(block).all(|edge| edge.flow.outcome.is_none() && edge.flow.label.is_some())
    {
        "switch"
    } else if value.kind().is_condition() {
        ""
    } else {
        "if"
    }
}

/// Gives the condition of a test that has no words around it, and so does not say where it leads.
pub fn bare_condition(statement: &Statement) -> Option<Expr<'_>> {
    if statement.kind != Kind::Test {
        return None;
    }
    let value = *statement.tree.root()?.operands().first()?;
    let brackets = ['(', ')', ' '];
    if statement.text_of(value).trim_matches(brackets) == statement.text.trim_matches(brackets) {
        Some(value)
    } else {
        None
    }
}

pub fn with_test_keyword(cfg: &Cfg, block: BlockId, statement: &Statement) -> String {
    match test_keyword(cfg, block, statement) {
        "" => statement.text.to_string(),
        keyword => format!("{keyword} {}", &*statement.text),
    }
}

/// Whether a name that the user follows is this member. For constants, `x` stands for `x=2` and any other value.
pub fn stands_for(name: &str, member: &str) -> bool {
    member.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('='))
}
