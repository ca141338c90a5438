//! The files that have been read, which no output may replace, under whatever name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use same_file::Handle;

use super::paths::is_dash;

/// They are kept by size, so that an output is compared only with the few inputs that it could be.
static INPUTS: Mutex<BTreeMap<u64, Vec<PathBuf>>> = Mutex::new(BTreeMap::new());

pub fn protect(input: &Path) {
    let Some((size, _)) = identity(input) else { return };
    let mut inputs = INPUTS.lock().unwrap_or_else(PoisonError::into_inner);
    let of_same_size = inputs.entry(size).or_default();
    if !of_same_size.iter().any(|known| known == input) {
        of_same_size.push(input.to_owned());
    }
}

pub fn is_input(path: &Path) -> bool {
    let Some((size, handle)) = identity(path) else { return false };
    let inputs = INPUTS.lock().unwrap_or_else(PoisonError::into_inner);
    let mut of_same_size = inputs.get(&size).into_iter().flatten();
    of_same_size.any(|input| identity(input).is_some_and(|(_, input)| input == handle))
}

/// The size and identity of a regular file. Anything else is not opened, since opening a pipe blocks.
fn identity(path: &Path) -> Option<(u64, Handle)> {
    let handle = if is_dash(path) {
        Handle::stdin().ok()?
    } else if path.is_file() {
        Handle::from_path(path).ok()?
    } else {
        return None;
    };
    let metadata = handle.as_file().metadata().ok()?;
    if metadata.is_file() { Some((metadata.len(), handle)) } else { None }
}
