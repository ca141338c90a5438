//! Threads, each with a stack that holds the deepest recursion that the limits allow.

use std::sync::OnceLock;
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::limits;
use crate::picture::workers::Workers;

pub const ALL_CORES: Workers = Workers(|count, work| {
    if count > 1
        && let Some(pool) = pool()
    {
        return pool.install(|| (0..count).into_par_iter().for_each(work));
    }
    Workers::ONE.0(count, work);
});

pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| {
        let started = thread::Builder::new().stack_size(limits::STACK_BYTES).spawn_scoped(scope, work);
        started.expect("the system can start a thread").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// It is started on first use, since most runs make one picture. It is `None` if the system has no threads to spare.
fn pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    POOL.get_or_init(|| ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build().ok()).as_ref()
}
