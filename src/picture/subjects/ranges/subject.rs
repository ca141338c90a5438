//! From a function to its chart.

use super::chart::Chart;
use crate::analysis::ranges::Ranges;
use crate::analysis::registers::{self, Machine};
use crate::analysis::{Strength, liveness};
use crate::cfg::Cfg;
use crate::ir::Error;
use crate::picture::options::DrawOptions;
use crate::picture::subjects::overview;

/// The chart borrows from what is computed here, and so is only lent to `job`.
pub fn with_chart<T>(
    cfg: &Cfg,
    machine: Option<&Machine>,
    options: &DrawOptions,
    job: impl FnOnce(&Chart) -> Result<T, Error>,
) -> Result<T, Error> {
    options.analysis.refuse_unless_live("ranges")?;
    if options.focus.is_some() || options.structure || options.gen_kill {
        return Err(Error::with_help(
            "a chart of live ranges shows no blocks",
            "use `--focus`, `--structure` and `--gen-kill` with `liveviz draw`",
        ));
    }
    if cfg.blocks().any(|block| cfg.block(block).has_unknown_statement()) {
        return Err(Error::with_help(
            "a statement was not understood, so the ranges are not known",
            "`liveviz draw` shows which sets are certain",
        ));
    }
    overview::check_names(&[cfg], options)?;
    let ranges = Ranges::of(&liveness::solve_within_limits(cfg, Strength::strong_if(options.strong))?)?;
    let allocation = machine.map(|machine| registers::scan(cfg, &ranges, machine));
    job(&Chart::new(cfg, &ranges, allocation.as_ref(), options))
}
