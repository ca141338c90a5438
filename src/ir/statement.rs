//! One statement: its text, its tree, and what follows from the tree for the analyses.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::flaw::{Flaw, FlawKind};
use super::line::Line;
use super::names::{VarId, Vars};
use super::skippable;
use super::span::Span;
use super::tree::{Access, Expr, Mention, Tree};
use super::vocabulary::{Command, ExprKind};

#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// The statement in the author's spelling. It is for showing: nothing after `cfg` takes it apart.
    pub text: Line,
    /// Its place in the source, which is empty when that is not known.
    pub span: Span,
    /// What the statement means. The spans of the tree are in `text`.
    pub tree: Tree,
    // The rest is worked out from the tree once, since the solver asks for it again and again.
    pub kind: Kind,
    /// The variables that it reads before it writes them.
    pub reads: Vars,
    /// The variables that it is sure to write.
    pub writes: Vars,
    /// It runs a macro, an iterator or a comprehension that may assign, and so may write whatever it reads.
    pub runs_hidden_code: bool,
    /// It is an instruction, such as `load`, that has no effect and yet does not compute its result from its operands.
    pub is_impure: bool,
    /// Some paths through it cannot be taken, so no finding may rest on one. It may end the program, or a `finally`.
    pub hides_paths: bool,
    pub flaws: Vec<Flaw>,
}

/// What a statement is good for, which decides whether it can be dead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// An assignment that does nothing else.
    Assign,
    /// An assignment of one variable to another, as in `x := y`.
    Copy,
    /// An assignment whose right side has an effect of its own: a call, or input.
    AssignEffect,
    /// A statement that must stay, such as output, a store, a call, `skip` or `return`.
    #[default]
    Effect,
    Test,
    /// A `goto`, `break` or `continue`, which is nothing but an edge.
    Jump,
    /// Text that could not be parsed, so its variables are not known.
    Unknown,
}

impl Kind {
    pub fn is_assignment(self) -> bool {
        self.is_pure_assignment() || self == Self::AssignEffect
    }

    pub fn is_pure_assignment(self) -> bool {
        matches!(self, Self::Assign | Self::Copy)
    }
}

impl Statement {
    pub fn new(text: Line, span: Span, tree: Tree) -> Self {
        debug_assert!(tree.exprs().all(|expr| text.get(expr.span().range()).is_some()), "a node is not in {text:?}");
        let mut statement = Self { text, span, tree, ..Self::default() };
        statement.follow_tree();
        statement
    }

    pub fn add_flaw(&mut self, kind: FlawKind, message: String) {
        self.flaws.push(Flaw { kind, message });
    }

    /// Marks an assignment as one that cannot be left out, so that it is never called dead.
    pub fn keep(&mut self) {
        if let Some(root) = self.tree.root()
            && root.kind() == ExprKind::Assign
        {
            self.tree.set_kind(root.position(), ExprKind::Bind);
            self.kind = Kind::Effect;
        }
    }

    pub fn root_kind(&self) -> Option<ExprKind> {
        self.tree.root().map(Expr::kind)
    }

    pub fn has(&self, kind: ExprKind) -> bool {
        self.tree.exprs().any(|expr| expr.kind() == kind)
    }

    /// The operation and the type of its result, if this is an instruction of Bril or LLVM that has both.
    pub fn instruction(&self) -> Option<(Expr<'_>, &str)> {
        let root = self.tree.root()?;
        if root.kind() != ExprKind::Assign {
            return None;
        }
        match root.operands()[..] {
            [_, operation, result_type] => Some((operation, self.text_of(result_type))),
            _ => None,
        }
    }

    pub fn leaves_function(&self) -> bool {
        matches!(self.root_kind(), Some(ExprKind::Command(Command::Return | Command::Halt | Command::Throw)))
    }

    /// Whether it only declares names, as `int x, y` does.
    pub fn is_declaration(&self) -> bool {
        let declares = |expr: Expr| matches!(expr.kind(), ExprKind::Sequence | ExprKind::Declare | ExprKind::Name);
        self.has(ExprKind::Declare) && self.tree.exprs().all(declares)
    }

    /// Turns each variable into the leaf that `replacement` gives for it.
    pub fn replace_variables(&mut self, replacement: impl FnMut(VarId) -> ExprKind) {
        self.tree.replace_variables(replacement);
        self.follow_tree();
    }

    /// The names that it calls, unless they are variables.
    pub fn callees(&self) -> impl Iterator<Item = Expr<'_>> {
        let calls = self.tree.exprs().filter(|expr| expr.kind() == ExprKind::Call);
        calls.map(|call| call.operands()[0]).filter(|callee| callee.kind() == ExprKind::Name)
    }

    /// Turns each called name for which `variable_for` has one into a variable.
    pub fn read_callees(&mut self, variable_for: impl Fn(&str) -> Option<VarId>) {
        let mut changes = Vec::new();
        for callee in self.callees() {
            if let Some(variable) = variable_for(self.text_of(callee)) {
                changes.push((callee.position(), variable));
            }
        }
        for &(position, variable) in &changes {
            self.tree.set_kind(position, ExprKind::Variable(variable));
        }
        if !changes.is_empty() {
            self.follow_tree();
        }
    }

    /// The condition, if this is a test.
    pub fn condition(&self) -> Option<Expr<'_>> {
        let root = self.tree.root()?;
        if matches!(root.kind(), ExprKind::Test(_)) { root.operands().first().copied() } else { None }
    }

    /// The outcome that a test such as `true` or `0` always has.
    pub fn constant_outcome(&self) -> Option<bool> {
        let condition = self.condition()?;
        match condition.kind() {
            ExprKind::Boolean(outcome) => Some(outcome),
            ExprKind::Number => {
                let number = self.text_of(condition).trim_end_matches(['u', 'U', 'l', 'L']);
                let hex = number.strip_prefix("0x").and_then(|digits| u64::from_str_radix(digits, 16).ok());
                hex.map(|hex| hex != 0).or(number.parse::<f64>().ok().map(|number| number != 0.0))
            }
            _ => None,
        }
    }

    /// Takes a stored graph's word for what the statement reads and writes. If its text says otherwise, it
    /// is in another language, and nothing more is known of what it does.
    pub fn state_variables(&mut self, reads: Vars, writes: Vars) {
        let as_set = |variables: &Vars| variables.iter().copied().collect::<BTreeSet<VarId>>();
        let agrees = as_set(&self.reads) == as_set(&reads) && as_set(&self.writes) == as_set(&writes);
        if self.kind == Kind::Unknown || (!agrees && self.kind != Kind::Test) {
            self.kind = Kind::Effect;
        }
        (self.reads, self.writes) = (reads, writes);
    }

    /// Shows the same source as another line.
    pub fn respell(&mut self, text: Line) {
        self.tree.move_spans(|span| text.to_shown(self.text.to_written(span)));
        self.text = text;
    }

    pub fn text_of(&self, expr: Expr) -> &str {
        &self.text[expr.span().range()]
    }

    /// The occurrences of variables, from left to right.
    pub fn mentions_in_text(&self) -> Vec<Mention> {
        let mut mentions = self.tree.mentions().into_vec();
        mentions.sort_by_key(|mention| mention.span.start());
        // The `a` of `add a, b` stands for both an operand and the result.
        mentions.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
        mentions
    }

    /// The variable that a `phi` writes, if this is one.
    pub fn phi_result(&self) -> Option<VarId> {
        let is_phi = self.tree.exprs().any(|expr| matches!(expr.kind(), ExprKind::Phi | ExprKind::OrderedPhi));
        if is_phi && self.kind.is_pure_assignment() { self.writes.first().copied() } else { None }
    }

    fn follow_tree(&mut self) {
        self.kind = self.tree.root().map_or(Kind::Effect, |root| kind_of(root, &self.tree));
        self.reads.clear();
        self.writes.clear();
        let mentions = self.tree.mentions();
        let can_skip = self.tree.exprs().any(skippable::can_skip);
        let sure_until = if can_skip { skippable::sure_until(&self.tree) } else { Vec::new() };
        let in_both_arms = if can_skip { skippable::second_of_both_arms(&self.tree, &sure_until) } else { Vec::new() };
        // In `int x = 1, y = x` the second part reads the new x, not the one from before the statement.
        // For each variable written so far, this has the last node that is sure to see the new value.
        let mut new_until: FxHashMap<VarId, usize> = FxHashMap::default();
        for (position, &Mention { variable, access, node, .. }) in mentions.iter().enumerate() {
            let is_new = new_until.get(&variable).is_some_and(|&until| node <= until);
            if matches!(access, Access::Read | Access::Update) && !is_new {
                self.reads.push(variable);
            }
            if !matches!(access, Access::Write | Access::Update) {
                continue;
            }
            // What a pattern binds can be read only where it is set.
            let is_bound = self.tree.kind_at(node) == ExprKind::Bind;
            let until = if can_skip && !is_bound && !in_both_arms.contains(&node) { sure_until[node] } else { None };
            if until.is_none() {
                self.writes.push(variable);
            } else if self.kind.is_assignment() {
                // The write that may be skipped may also be needed, so the statement is never dead.
                self.kind = Kind::Effect;
            }
            // Nothing reads after the last write, which spares nearly all statements the map.
            if position + 1 < mentions.len() {
                let known = new_until.entry(variable).or_default();
                *known = until.unwrap_or(usize::MAX).max(*known);
            }
        }
    }
}

fn kind_of(root: Expr, tree: &Tree) -> Kind {
    match root.kind() {
        ExprKind::Test(_) => Kind::Test,
        ExprKind::Jump(_) => Kind::Jump,
        ExprKind::Unknown => Kind::Unknown,
        ExprKind::Assign | ExprKind::Update(_) | ExprKind::Step(_) => kind_of_assignment(root, tree),
        ExprKind::Sequence => {
            let assignments: Vec<Expr> = root.operands().into_iter().filter(|part| !part.places().is_empty()).collect();
            match assignments[..] {
                [] => Kind::Effect,
                [only] => kind_of_assignment(only, tree),
                // A later part may read an earlier one, so none can be left out alone.
                _ => Kind::AssignEffect,
            }
        }
        _ => Kind::Effect,
    }
}

fn kind_of_assignment(assignment: Expr, tree: &Tree) -> Kind {
    if !tree.exprs().flat_map(Expr::places).all(Expr::is_variable) {
        return Kind::Effect;
    }
    let has_effect =
        |expr: Expr| matches!(expr.kind(), ExprKind::Call | ExprKind::Input | ExprKind::Operation { has_effect: true });
    if tree.exprs().any(has_effect) {
        return Kind::AssignEffect;
    }
    match assignment.operands()[..] {
        [place, value, ..] if assignment.kind() == ExprKind::Assign && place.is_variable() && value.is_variable() => {
            Kind::Copy
        }
        _ => Kind::Assign,
    }
}
