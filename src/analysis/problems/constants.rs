//! Constant propagation. At each point, a variable is ⊥, one integer, or ⊤.
//!
//! ```text
//!          ⊤             not constant, or not known to be
//!   …  -1  0  1  …
//!          ⊥             no path gets here
//!
//! in(n)  = ⊔ out(p) over the predecessors p, and ⊤ for every variable at the entry
//! out(n) = in(n)[x ↦ the value of e in in(n)]        for x := e
//! ```
//!
//! Where no path has arrived, all variables are ⊥ at once, and stay so. Anywhere else only the constant ones
//! are kept. Tests are not evaluated, so both of their edges count as possible.

use super::expressions::sign_of;
use super::folding::{self, Known};
use super::writes::Writes;
use crate::analysis::dataflow::{
    Act, BOTTOM, Description, Direction, Formula, Join, Problem, Set, Topic, Values, walk,
};
use crate::cfg::Cfg;
use crate::ir::{BlockId, ExprKind, Place, Statement, VarId};
use crate::limits;

pub const DESCRIPTION: &Description = &Description {
    name: "constants",
    title: "Constant propagation",
    initials: "CP",
    direction: Direction::Forward,
    join: Join::Other,
    definition: [
        "A variable is ",
        "constant",
        " at a point if all edges that meet there bring the same value for it. An expression has a value only if its variables are constant where it stands.",
    ],
    key: "a variable that is not listed is ⊤",
    gen_and_kill: "",
    terms: ["gen", "kill"],
    gained_and_lost: ["becomes known", "no longer holds"],
    is_of_variables: false,
    is_strong: false,
    names_blocks: false,
};

/// What is known at one point. `None` stands for ⊥, where no path has arrived.
type State = Option<Known>;

pub struct Constants<'c> {
    cfg: &'c Cfg,
    writes: Writes<'c>,
}

impl Problem for Constants<'_> {
    type Value = State;

    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    fn description(&self) -> &Description {
        DESCRIPTION
    }

    fn start(&self) -> State {
        None
    }

    fn boundary(&self) -> State {
        Some(Known::default())
    }

    fn join(&self, state: &mut State, other: &State) {
        match (&mut *state, other) {
            (_, None) => {}
            (None, _) => *state = other.clone(),
            (Some(known), Some(other)) => known.retain(|variable, value| other.get(variable) == Some(value)),
        }
    }

    fn transfer(&self, place: Place, statement: &Statement, state: &mut State) {
        let Some(known) = state else { return };
        let possible = self.writes.possible(statement);
        let forget_unseen = |known: &mut Known| {
            if possible.has_everything {
                *known = Known::default();
            }
            let in_memory = if possible.has_memory { &self.cfg.function.semantics.in_memory[..] } else { &[] };
            for &variable in possible.variables.iter().chain(in_memory) {
                known.set(variable, None);
            }
        };
        // What the statement does unseen may come before its own assignments, or after them.
        forget_unseen(known);
        if self.cfg.is_only_stated(place.block) || statement.runs_hidden_code {
            for &variable in &statement.writes {
                known.set(variable, None);
            }
        } else {
            folding::run(statement, &self.cfg.function.semantics, known);
        }
        forget_unseen(known);
    }

    fn members(&self, state: &State) -> Set<'_> {
        match state {
            None => vec![BOTTOM.into()],
            Some(known) => known.iter().map(|(variable, value)| self.member(variable, value).into()).collect(),
        }
    }

    /// A variable with its value takes far more room than a bit.
    fn weight(&self, state: &State) -> usize {
        state.as_ref().map_or(0, |known| limits::WORD_WEIGHT * known.iter().len())
    }

    fn formula(&self, block: BlockId, _: &Values<State>) -> Formula<'_> {
        if self.cfg.is_only_stated(block) {
            return Formula::Unnamed;
        }
        let mut updates = String::new();
        for statement in &self.cfg.block(block).statements {
            let Some(update) = self.update(statement) else { return Formula::Unnamed };
            updates += &update;
        }
        Formula::Updates(updates)
    }

    /// The user types `x=2` to ask about that value, or `x` to ask about whichever value it has.
    fn topic<'p>(&'p self, typed: &str, asked: &State, values: &'p Values<State>) -> Option<Topic<'p>> {
        let (name, typed_value) = match typed.rsplit_once('=') {
            Some((name, value)) => (name.trim(), Some(value.trim().parse().ok()?)),
            None => (typed.trim(), None),
        };
        let variable = self.cfg.find_variable(name)?;
        let actual = asked.as_ref().and_then(|known| known.get(variable));
        let wanted = typed_value.or(actual);
        let holds = actual.is_some() && actual == wanted;
        Some(Topic {
            member: wanted.map_or(name.to_owned(), |value| self.member(variable, value)),
            holds,
            state: if holds {
                "holds"
            } else if actual.is_some() {
                "does not hold"
            } else if wanted.is_some() {
                "is not sure to hold"
            } else {
                "is not constant"
            },
            on_the_way: format!("with no other write of {name}"),
            at_boundary: Act { holds: false, words: format!("lets {name} have any value") },
            act: Box::new(move |place| self.act(place, variable, wanted, values)),
        })
    }
}

impl<'c> Constants<'c> {
    pub fn new(cfg: &'c Cfg) -> Self {
        Self { cfg, writes: Writes::of(cfg) }
    }

    fn member(&self, variable: VarId, value: i64) -> String {
        format!("{}={value}", self.cfg.variable(variable))
    }

    /// Writes what a statement does as `[x ↦ y + 1]`, or returns `None` if it does more than such brackets can say.
    fn update(&self, statement: &Statement) -> Option<String> {
        let possible = self.writes.possible(statement);
        if possible.has_everything {
            return None;
        }
        let to = |variable: VarId, value: &str| format!("[{} ↦ {value}]", self.cfg.variable(variable));
        let assigns = |kind: ExprKind| {
            matches!(kind, ExprKind::Assign | ExprKind::Update(_) | ExprKind::Step(_) | ExprKind::StepAfter(_))
        };
        let assignments: Vec<_> = statement.tree.exprs().filter(|expr| assigns(expr.kind())).collect();
        let mut text: String = possible.variables.iter().map(|&variable| to(variable, "⊤")).collect();
        match (&statement.writes[..], &assignments[..]) {
            (written, _) if written.is_empty() || assignments.is_empty() => {
                text.extend(written.iter().map(|&variable| to(variable, "⊤")));
            }
            (&[variable], [assignment]) => {
                let name = self.cfg.variable(variable);
                let (written, is_one_word) = match assignment.operands().get(1) {
                    Some(&value) => (statement.text_of(value), value.operands().is_empty()),
                    None => ("1", true),
                };
                let value = match assignment.kind() {
                    ExprKind::Update(operator) | ExprKind::Step(operator) | ExprKind::StepAfter(operator)
                        if is_one_word =>
                    {
                        format!("{name} {} {written}", sign_of(operator))
                    }
                    ExprKind::Update(operator) => format!("{name} {} ({written})", sign_of(operator)),
                    _ => written.to_owned(),
                };
                text += &to(variable, &value);
            }
            _ => return None,
        }
        Some(text)
    }

    fn act(&self, place: Place, variable: VarId, wanted: Option<i64>, values: &Values<State>) -> Option<Act> {
        let statement = &self.cfg.block(place.block).statements[place.statement];
        let is_sure = statement.writes.contains(&variable);
        if !is_sure && !self.writes.possible(statement).all_variables(statement, self.cfg).contains(&variable) {
            return None;
        }
        let name = self.cfg.variable(variable);
        let mut before = values.before[place.block].clone();
        let mut after = None;
        walk(self, place.block, &values.before[place.block], values, |position, state| {
            if position + 1 == place.statement {
                before.clone_from(state);
            } else if position == place.statement {
                after = state.as_ref().map(|known| known.get(variable));
            }
        });
        let is_unknown = |&&read: &&VarId| before.as_ref().is_some_and(|known| known.get(read).is_none());
        let cause = match statement.reads.iter().find(is_unknown) {
            Some(&read) => format!("from {}, which is not constant there", self.cfg.variable(read)),
            None => "to a value that cannot be known for certain".to_owned(),
        };
        Some(match after {
            None => Act { holds: true, words: "is never reached".to_owned() },
            Some(Some(value)) => {
                Act { holds: wanted.is_none_or(|wanted| wanted == value), words: format!("sets {name} to {value}") }
            }
            Some(None) if is_sure => Act { holds: false, words: format!("sets {name} {cause}") },
            Some(None) => Act { holds: false, words: format!("may change {name}") },
        })
    }
}
