//! Large output is made in pieces, which need not be made one after another. The library knows no threads, so
//! its caller says how the work is shared out.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use crate::ir::Error;
use crate::limits;

/// Calls a function once with each number below a count, in any order and on any thread.
#[derive(Clone, Copy)]
pub struct Workers(pub fn(usize, &(dyn Fn(usize) + Sync)));

impl Workers {
    pub const ONE: Self = Self(|count, work| (0..count).for_each(work));

    /// The results are in the order of `items`, and so an error is that of the first item which fails.
    pub fn map<Item: Sync, T: Send>(
        self,
        items: &[Item],
        work: impl Fn(&Item) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>, Error> {
        let results = Mutex::new(Vec::new());
        self.0(items.len(), &|position| {
            let result = work(&items[position]);
            results.lock().unwrap_or_else(PoisonError::into_inner).push((position, result));
        });
        let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.sort_by_key(|&(position, _)| position);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// Writes the pieces with the numbers below `count`.
    pub fn write_in_order(
        self,
        out: &mut dyn Write,
        count: usize,
        make: &(dyn Fn(usize) -> Result<Vec<u8>, Error> + Sync),
    ) -> Result<(), Error> {
        for numbers in Vec::from_iter(0..count).chunks(limits::HELD_PIECES) {
            for piece in self.map(numbers, |&number| make(number))? {
                out.write_all(&piece)?;
            }
        }
        Ok(())
    }
}
