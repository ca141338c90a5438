//! Live variables. A variable is live where some path ahead reads it before writing it.
//!
//! ```text
//! in(n)  = (out(n) ∖ kill(n)) ∪ gen(n)        gen: what n reads before it writes it; kill: what it writes
//! out(n) = ∪ in(s) over the successors s
//! ```
//!
//! Under strong liveness, each statement decides from what is live after it whether its reads count. A `phi`
//! reads each argument on the edge that it comes along.

use std::sync::OnceLock;

use super::effects::{self, Effect, is_dead};
use super::phis::FaintPhis;
use crate::analysis::bitset::VarSet;
use crate::analysis::dataflow::{
    self, Act, Change, Death, Description, Direction, Doubt, Formula, Join, Problem, Set, Side, Topic, Values,
};
use crate::analysis::variant::{Strength, Terms};
use crate::cfg::{Cfg, Edge, PerBlock};
use crate::ir::{BlockId, Kind, Place, Statement, VarId};

const PLAIN: Description = Description {
    name: "live",
    title: "Live variables",
    initials: "LV",
    direction: Direction::Backward,
    join: Join::Union,
    definition: ["A variable is ", "live", " at a point if some path from there reads it before writing it."],
    key: "",
    gen_and_kill: "the variables that it reads before writing them (gen) and those that it writes (kill)",
    terms: ["gen", "kill"],
    gained_and_lost: ["becomes live", "becomes dead"],
    is_of_variables: true,
    is_strong: false,
    names_blocks: false,
};

#[derive(Debug)]
pub struct LiveVariables<'c> {
    pub cfg: &'c Cfg,
    strength: Strength,
    description: Description,
    faint_phis: FaintPhis,
    /// Under strong liveness this holds the plain solution, once that is asked for.
    plain: OnceLock<Values<VarSet>>,
    doubt: OnceLock<Doubt>,
}

impl Problem for LiveVariables<'_> {
    type Value = VarSet;

    #[inline]
    fn cfg(&self) -> &Cfg {
        self.cfg
    }

    #[inline]
    fn description(&self) -> &Description {
        &self.description
    }

    #[inline]
    fn direction(&self) -> Direction {
        PLAIN.direction
    }

    #[inline]
    fn start(&self) -> VarSet {
        VarSet::default()
    }

    fn boundary(&self) -> VarSet {
        self.cfg.function.live_at_exit.iter().copied().collect()
    }

    #[inline]
    fn join(&self, live: &mut VarSet, other: &VarSet) {
        live.add_all(other);
    }

    #[inline]
    fn transfer(&self, _: Place, statement: &Statement, live: &mut VarSet) {
        let counts_reads = self.counts_reads(statement, live);
        for &variable in &statement.writes {
            live.remove(variable);
        }
        if counts_reads {
            for &variable in &statement.reads {
                live.insert(variable);
            }
        }
    }

    #[inline]
    fn carried(&self, edge: Edge) -> Option<VarSet> {
        if edge.flow.phi_arguments.is_empty() { None } else { Some(self.read_along(edge).collect()) }
    }

    /// Under strong liveness every `phi` starts out faint. This revives those whose results have become live.
    #[inline]
    fn revise(&mut self, block: BlockId, sets: &Values<VarSet>) -> Option<BlockId> {
        let join = self.faint_phis.join_of(block)?;
        let mut has_revived = false;
        for (statement, effect) in self.cfg.block(block).statements.iter().zip(effects::of(self, block, sets)) {
            if let Some(result) = statement.phi_result()
                && !effect.is_dead
            {
                has_revived |= self.faint_phis.revive(join, result);
            }
        }
        if has_revived { Some(join) } else { None }
    }

    fn members(&self, live: &VarSet) -> Set<'_> {
        live.iter().map(|variable| self.cfg.variable(variable).into()).collect()
    }

    fn all_members(&self) -> Option<Set<'_>> {
        Some(self.cfg.variable_names().map(Into::into).collect())
    }

    fn difference(&self, earlier: &VarSet, later: &VarSet) -> Change<'_> {
        Change { added: self.members(&later.minus(earlier)), removed: self.members(&earlier.minus(later)) }
    }

    fn weight(&self, live: &VarSet) -> usize {
        live.weight()
    }

    fn most_weight(&self) -> usize {
        2 * self.cfg.function.variables.len()
    }

    fn is_cheap(&self) -> bool {
        self.strength == Strength::Plain
    }

    fn formula(&self, block: BlockId, sets: &Values<VarSet>) -> Formula<'_> {
        Formula::GenKill { r#gen: self.members(&self.gen_set(block, sets)), kill: self.members(&self.kill_set(block)) }
    }

    fn changes(&self, block: BlockId, sets: &Values<VarSet>) -> Option<Vec<Change<'_>>> {
        let change = |effect: &Effect| Change {
            added: self.members(&effect.becomes_live),
            removed: self.members(&effect.becomes_dead),
        };
        Some(effects::of(self, block, sets).iter().map(change).collect())
    }

    fn deaths(&self, block: BlockId, sets: &Values<VarSet>) -> Vec<Option<Death>> {
        let mut deaths: Vec<Option<Death>> = self
            .are_dead(block, sets)
            .into_iter()
            .map(|is_dead| if is_dead { Some(Death::Dead) } else { None })
            .collect();
        if self.strength == Strength::Strong {
            let mut plain = Self::new(self.cfg, Strength::Plain);
            let plain_sets =
                self.plain.get_or_init(|| dataflow::solve(&mut plain, usize::MAX).expect("no limit applies"));
            for (death, effect) in deaths.iter_mut().zip(effects::of(&plain, block, plain_sets)) {
                if death.is_some() && !effect.is_dead {
                    *death = Some(Death::Faint);
                }
            }
        }
        deaths
    }

    fn topic<'p>(&'p self, typed: &str, asked: &VarSet, sets: &'p Values<VarSet>) -> Option<Topic<'p>> {
        let variable = self.cfg.find_variable(typed)?;
        let name = self.cfg.variable(variable);
        let which_read: PerBlock<Vec<bool>> = self.cfg.blocks().map(|block| self.which_read(block, sets)).collect();
        let act = move |place: Place| {
            let statement = &self.cfg.block(place.block).statements[place.statement];
            if which_read[place.block][place.statement] && statement.reads.contains(&variable) {
                Some(Act { holds: true, words: format!("reads {name}") })
            } else if statement.writes.contains(&variable) {
                Some(Act { holds: false, words: format!("writes {name}") })
            } else {
                None
            }
        };
        let is_live_at_exit = self.cfg.function.live_at_exit.contains(&variable);
        let words = if is_live_at_exit { format!("{name} is live here") } else { String::new() };
        Some(Topic {
            member: name.to_owned(),
            holds: asked.contains(variable),
            state: if asked.contains(variable) { "is live" } else { "is not live" },
            on_the_way: "with no write".to_owned(),
            at_boundary: Act { holds: is_live_at_exit, words },
            act: Box::new(act),
        })
    }
}

impl<'c> LiveVariables<'c> {
    pub fn new(cfg: &'c Cfg, strength: Strength) -> Self {
        let faint_phis = if strength == Strength::Strong { FaintPhis::all_of(cfg) } else { FaintPhis::default() };
        let description = Description { is_strong: strength == Strength::Strong, ..PLAIN };
        Self { cfg, strength, description, faint_phis, plain: OnceLock::new(), doubt: OnceLock::new() }
    }

    pub fn in_terms(mut self, terms: Terms) -> Self {
        if terms == Terms::UseDef {
            self.description.terms = ["use", "def"];
            self.description.gen_and_kill =
                "the variables that it reads before writing them (use) and those that it writes (def)";
        }
        self
    }

    #[inline]
    fn counts_reads(&self, statement: &Statement, live_after: &VarSet) -> bool {
        self.reads_though_dead(statement) || !is_dead(statement, live_after)
    }

    /// A call must stay even if its result is dead, and so must its arguments.
    #[inline]
    fn reads_though_dead(&self, statement: &Statement) -> bool {
        self.strength == Strength::Plain || !statement.kind.is_pure_assignment()
    }

    /// The `phi` arguments that an edge reads.
    pub fn read_along(&self, edge: Edge) -> impl Iterator<Item = VarId> {
        let read = edge.flow.phi_arguments.iter().filter(move |argument| self.faint_phis.is_read(edge, argument));
        read.map(|argument| argument.variable)
    }

    /// Says of each statement whether its reads count.
    pub fn which_read(&self, block: BlockId, sets: &Values<VarSet>) -> Vec<bool> {
        let statements = self.cfg.block(block).statements.iter().zip(effects::of(self, block, sets));
        statements.map(|(statement, effect)| self.reads_though_dead(statement) || !effect.is_dead).collect()
    }

    /// Only under strong liveness do the `sets` matter.
    fn gen_set(&self, block: BlockId, sets: &Values<VarSet>) -> VarSet {
        let which_read = if self.strength == Strength::Strong { self.which_read(block, sets) } else { Vec::new() };
        let mut exposed = VarSet::default();
        for (position, statement) in self.cfg.block(block).statements.iter().enumerate().rev() {
            for &variable in &statement.writes {
                exposed.remove(variable);
            }
            if which_read.get(position) != Some(&false) {
                exposed.extend(statement.reads.iter().copied());
            }
        }
        exposed
    }

    pub fn kill_set(&self, block: BlockId) -> VarSet {
        self.cfg.block(block).statements.iter().flat_map(|statement| statement.writes.iter().copied()).collect()
    }

    /// Says of each statement whether it is a dead assignment. No assignment is called dead that a statement which was not understood may read.
    pub fn are_dead(&self, block: BlockId, sets: &Values<VarSet>) -> Vec<bool> {
        let mut is_in_doubt =
            self.doubt.get_or_init(|| Doubt::of(self.cfg, self.description())).is_at(block, Side::Out);
        let mut are_dead: Vec<bool> = effects::of(self, block, sets).iter().map(|effect| effect.is_dead).collect();
        for (is_dead, statement) in are_dead.iter_mut().zip(&self.cfg.block(block).statements).rev() {
            *is_dead &= !is_in_doubt;
            is_in_doubt |= statement.kind == Kind::Unknown;
        }
        are_dead
    }
}
