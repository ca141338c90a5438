//! Threads, each with a stack that holds the deepest recursion that the limits allow.

use std::sync::OnceLock;
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::limits;
use crate::picture::workers::Workers;

pub const ALL_CORES: Workers = Workers(|numbers, make| map(&Vec::from_iter(numbers), |&number| make(number)));

pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let started = thread::Builder::new().stack_size(limits::STACK_BYTES).spawn_scoped(scope, work);
        started.expect("the system can start a thread").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// On all cores, with the results in the order of `items`.
pub fn map<Item: Sync, T: Send>(items: &[Item], work: impl Fn(&Item) -> T + Sync) -> Vec<T> {
    if items.len() > 1
        && let Some(pool) = pool()
    {
        return pool.install(|| items.par_iter().map(&work).collect());
    }
    items.iter().map(work).collect()
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Started on first use, since most runs make one picture. `None` if the system has no threads to spare.
fn pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    POOL.get_or_init(|| ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build().ok()).as_ref()
}
