//! What the readers of one file share.

use crate::ir::{Diagnostic, Names};
use crate::limits;

#[derive(Debug, Default)]
pub struct Context {
    pub names: Names,
    pub warnings: Vec<Diagnostic>,
    /// The limit is given when all of the input will be drawn, so that one with too much need not be read to its end.
    pub block_limit: Option<BlockLimit>,
}

#[derive(Clone, Copy, Debug)]
pub struct BlockLimit {
    pub most: usize,
    /// What is counted, for the message.
    pub what: &'static str,
}

impl Context {
    /// Refuses an input with more blocks than can be drawn. Readers call this as they go.
    pub(super) fn check_block_count(&self, blocks: usize) -> Result<(), Diagnostic> {
        match self.block_limit {
            Some(BlockLimit { most, what }) if blocks > most => {
                Err(Diagnostic::over_limit(most, what).help(limits::DRAW_LESS))
            }
            _ => Ok(()),
        }
    }
}
