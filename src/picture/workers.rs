//! Large output is made in pieces, which need not be made one after another. The library knows no threads, so
//! its caller says how the work is shared out.

use std::io::Write;
use std::ops::Range;

use crate::ir::Error;

/// So many pieces are held in memory at once.
const BATCH: usize = 64;

pub type Piece = Result<Vec<u8>, Error>;
pub type MakePiece<'a> = &'a (dyn Fn(usize) -> Piece + Sync);

/// Makes the pieces with these numbers, and returns them in order.
#[derive(Clone, Copy)]
pub struct Workers(pub fn(Range<usize>, MakePiece) -> Vec<Piece>);

impl Workers {
    pub const ONE: Self = Self(|numbers, make| numbers.map(make).collect());

    pub fn write_in_order(self, out: &mut dyn Write, count: usize, make: MakePiece) -> Result<(), Error> {
        for first in (0..count).step_by(BATCH) {
            for piece in self.0(first..count.min(first + BATCH), make) {
                out.write_all(&piece?)?;
            }
        }
        Ok(())
    }
}
