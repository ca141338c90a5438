//! `--watch`: does a job again whenever one of its inputs is saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use super::outcome::Outcome;
use super::{messages, output};
use crate::ir::Error;
use crate::limits;

const INTERVAL: Duration = Duration::from_millis(60);

/// Never returns, once started. Paths are polled by name, which also sees editors that save by
/// renaming, and works on network folders. A failed job leaves its last output as it was.
pub fn watch(paths: &[PathBuf], job: impl Fn() -> Result<Outcome, Error>) -> Result<Outcome, Error> {
    if paths.iter().any(|path| output::is_dash(path)) {
        return Err(Error::with_help("standard input cannot be watched", "name a file"));
    }
    loop {
        let before = stamps(paths);
        let state = if Outcome::of(job()) == Outcome::Failed { "kept the last good output" } else { "updated" };
        messages::note(&format!("{state}; watching for changes (Ctrl-C stops)"));
        wait_for_change(paths, &before);
    }
}

/// A save may take several writes, so a change has to hold still for one interval.
fn wait_for_change(paths: &[PathBuf], before: &[Option<Stamp>]) {
    let mut previous = Vec::new();
    loop {
        thread::sleep(INTERVAL);
        let now = stamps(paths);
        if now != before && now == previous {
            return;
        }
        previous = now;
    }
}

#[derive(PartialEq, Eq)]
struct Stamp {
    modified: SystemTime,
    size: u64,
    /// Only a small file has its bytes here, since two saves can fall within one tick of a coarse clock.
    bytes: Vec<u8>,
}

/// A file that is not there has `None`.
fn stamps(paths: &[PathBuf]) -> Vec<Option<Stamp>> {
    paths.iter().map(|path| stamp(path)).collect()
}

fn stamp(path: &Path) -> Option<Stamp> {
    let found = fs::metadata(path).ok()?;
    let bytes = if found.is_file() && found.len() < limits::WATCHED_BYTES { fs::read(path).ok()? } else { Vec::new() };
    Some(Stamp { modified: found.modified().ok()?, size: found.len(), bytes })
}
