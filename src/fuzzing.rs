//! What the fuzz targets need beyond the public API. No promise is made about it.

use crate::analysis::diff::{Diff, comparable};
use crate::cfg::Cfg;
use crate::document::diff::differences;
use crate::ir::Error;
use crate::picture::subjects::overlay;
use crate::picture::{DrawOptions, Templates, engine};

/// What `liveviz diff` says of two graphs, and their overlay as SVG.
pub fn diff(old: &Cfg, new: &Cfg, options: &DrawOptions) -> Result<(Vec<String>, String), Error> {
    let variant = options.variant();
    let (old, new) = comparable(old, new);
    let diff = Diff::new(options.analysis.solution(&old, variant)?, options.analysis.solution(&new, variant)?);
    let messages = differences(&diff).into_iter().map(|difference| difference.message).collect();
    let diffs = [diff];
    let figure = overlay::figure(&diffs, String::new(), &[], options);
    Ok((messages, engine::page(&figure, options, &Templates::default())?.svg))
}

/// The labels of the edges that leave before their blocks' writes.
pub fn exception_labels(cfg: &Cfg) -> Vec<&str> {
    cfg.edges().filter(|edge| edge.flow.leaves_early).filter_map(|edge| edge.flow.label.as_deref()).collect()
}
