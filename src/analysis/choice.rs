//! Which analysis to run.

use super::custom::{Custom, Dataflow};
use super::dataflow::{Side, Solution};
use super::problems::available::AVAILABLE;
use super::problems::busy::VERY_BUSY;
use super::problems::constants::Constants;
use super::problems::expressions::ExpressionProblem;
use super::problems::live::LiveVariables;
use super::problems::reaching::ReachingDefinitions;
use super::variant::Variant;
use crate::cfg::{Cfg, Program};
use crate::ir::{Diagnostic, Error};

/// One of the built-in analyses, or your own.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Analysis {
    /// Live variables, such as `x`.
    #[default]
    Live,
    /// Reaching definitions, such as `(x,3)` and `(x,?)`.
    Reaching,
    /// Available expressions, such as `a + b`.
    Available,
    /// Very busy expressions.
    Busy,
    /// The variables that are constant, such as `x=2`.
    Constants,
    /// See [`Analysis::custom`].
    Custom(Custom),
}

/// The sets of one block.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockSets {
    /// The block's label.
    pub label: String,
    /// The members before it.
    pub before: Vec<String>,
    /// The members after it.
    pub after: Vec<String>,
}

impl Analysis {
    pub(crate) const BUILT_IN: &[Self] = &[Self::Live, Self::Reaching, Self::Available, Self::Busy, Self::Constants];

    /// An analysis of your own, which is solved and drawn as the others are.
    pub fn custom(dataflow: impl Dataflow) -> Self {
        Self::Custom(Custom::new(dataflow))
    }

    /// The sets of each block, in source order. It fails if they would outgrow the limits.
    pub fn solve(&self, cfg: &Cfg) -> Result<Vec<BlockSets>, Error> {
        let solution = self.solution(cfg, Variant::default())?;
        let mut blocks = Vec::new();
        for block in cfg.blocks() {
            let [before, after] =
                Side::BOTH.map(|side| solution.at(block, side).into_iter().map(String::from).collect());
            blocks.push(BlockSets { label: cfg.label(block).to_owned(), before, after });
        }
        Ok(blocks)
    }

    pub(crate) fn solution<'c>(&self, cfg: &'c Cfg, variant: Variant) -> Result<Solution<'c>, Error> {
        let mut solution = match self {
            Self::Live => Solution::of(cfg, LiveVariables::new(cfg, variant.strength).in_terms(variant.terms)),
            Self::Reaching => Solution::of(cfg, ReachingDefinitions::new(cfg, variant)?),
            Self::Available => Solution::of(cfg, ExpressionProblem::new(cfg, AVAILABLE)?),
            Self::Busy => Solution::of(cfg, ExpressionProblem::new(cfg, VERY_BUSY)?),
            Self::Constants => Solution::of(cfg, Constants::new(cfg)),
            Self::Custom(custom) => custom.solve(cfg),
        }?;
        if variant.has_bits {
            solution.use_bits()?;
        }
        Ok(solution)
    }

    /// Only liveness can be solved from what statements read and write.
    pub(crate) fn warn_of_stated_variables(&self, program: &Program) -> Option<Diagnostic> {
        if self.is_live() || !program.functions.iter().any(|cfg| cfg.blocks().any(|block| cfg.is_only_stated(block))) {
            return None;
        }
        let message = "this graph gives only what its statements read and write, so these sets are uncertain";
        Some(Diagnostic::warning(message).help("analyse the program that it was made from"))
    }

    /// This is how `--analysis` and JSON spell it.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Live => "live",
            Self::Reaching => "reaching",
            Self::Available => "available",
            Self::Busy => "busy",
            Self::Constants => "constants",
            Self::Custom(_) => "custom",
        }
    }

    /// Says what its sets hold, in words.
    pub(crate) fn members_are(&self) -> &'static str {
        match self {
            Self::Live => "live variables",
            Self::Reaching => "reaching definitions",
            Self::Available => "available expressions",
            Self::Busy => "very busy expressions",
            Self::Constants => "constants",
            Self::Custom(_) => "sets",
        }
    }

    pub(crate) fn called(name: &str) -> Option<Self> {
        Self::BUILT_IN.iter().find(|analysis| analysis.name() == name).cloned()
    }

    pub(crate) fn is_live(&self) -> bool {
        matches!(self, Self::Live)
    }

    pub(crate) fn has_gen_and_kill(&self) -> bool {
        !matches!(self, Self::Constants | Self::Custom(_))
    }
}
