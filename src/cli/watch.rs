//! `--watch`: does a job again whenever one of its inputs is saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use super::{Outcome, messages};
use crate::view::Failure;

const INTERVAL: Duration = Duration::from_millis(60);

/// Never returns, once started. Paths are polled by name, which also sees editors that save by
/// renaming, and works on network folders. A failed job leaves its last output as it was.
pub fn watch(paths: &[PathBuf], job: impl Fn() -> Result<Outcome, Failure>) -> Result<Outcome, Failure> {
    if paths.iter().any(|path| path == Path::new("-")) {
        return Err(Failure::with_help("standard input cannot be watched", "name a file"));
    }
    let stamps = || paths.iter().map(|path| stamp(path)).collect::<Vec<_>>();
    loop {
        let done = stamps();
        let state = if Outcome::of(job()) == Outcome::Failed { "kept the last good output" } else { "updated" };
        messages::note(&format!("{state}; watching for changes (Ctrl-C stops)"));
        // A save may take several writes, so a change has to hold still for one interval.
        let mut seen = done.clone();
        loop {
            thread::sleep(INTERVAL);
            let previous = std::mem::replace(&mut seen, stamps());
            if seen != done && seen == previous {
                break;
            }
        }
    }
}

/// With the bytes of a small file, since two saves can fall within one tick of a coarse clock.
fn stamp(path: &Path) -> Option<(SystemTime, u64, Vec<u8>)> {
    let found = fs::metadata(path).ok()?;
    let bytes = if found.is_file() && found.len() < 1 << 16 { fs::read(path).ok()? } else { Vec::new() };
    Some((found.modified().ok()?, found.len(), bytes))
}
