//! Numbered files in a folder, and the clearing of those that an earlier, longer run left behind.

use std::fs;
use std::path::{Path, PathBuf};

use super::{messages, output};
use crate::ir::Error;

/// The files `PREFIX<number>.EXTENSION` in `folder` that are not among `current`, sorted.
/// The name is all that they share with ours: see [`super::mark`] before touching one.
pub fn others(folder: &Path, prefix: &str, extension: &str, current: &[PathBuf]) -> Vec<PathBuf> {
    let mut others = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = folder.join(entry.file_name());
        let is_numbered = number_of(&path, prefix, extension).is_some();
        if is_numbered && !current.contains(&path) && !output::is_input(&path) {
            others.push(path);
        }
    }
    others.sort();
    others
}

/// The digits in the name `PREFIX<number>.EXTENSION`.
pub fn number_of<'p>(path: &'p Path, prefix: &str, extension: &str) -> Option<&'p str> {
    let name = path.file_name()?.to_str()?;
    let digits = name.strip_prefix(prefix)?.strip_suffix(extension)?.strip_suffix('.')?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if is_number { Some(digits) } else { None }
}

/// Removes files that are known to be ours, and names each one.
pub fn remove(paths: &[PathBuf]) -> Result<(), Error> {
    for path in paths {
        if let Err(error) = fs::remove_file(path) {
            return Err(Error::new(format!("cannot remove {}: {}", path.display(), Error::cause_of(&error))));
        }
        messages::note(&format!("removed {}, which an earlier run wrote", path.display()));
    }
    Ok(())
}
