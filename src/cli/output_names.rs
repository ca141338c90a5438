//! Names for the outputs of several inputs in one folder.
//!
//! Each input starts with its stem. While two have the same name, both move on to a longer one: the whole
//! file name, and then the path. Letter case is ignored, as some file systems do.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::ir::Error;

struct Candidate<'p> {
    file: &'p Path,
    /// The one in use is last, and the longer ones come before it.
    names: Vec<String>,
}

/// Each input once, however often it was given, with a name that no other has.
pub fn distinct(files: &[PathBuf]) -> Result<Vec<(&Path, String)>, Error> {
    let mut seen = FxHashSet::default();
    let mut candidates = Vec::new();
    for file in files {
        if seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())) {
            candidates.push(Candidate::new(file));
        }
    }
    while lengthen_clashing_names(&mut candidates)? {}
    Ok(candidates.iter().map(|candidate| (candidate.file, candidate.name().to_owned())).collect())
}

/// Returns whether there were any.
fn lengthen_clashing_names(candidates: &mut [Candidate]) -> Result<bool, Error> {
    let mut by_name: BTreeMap<String, Vec<&mut Candidate>> = BTreeMap::new();
    for candidate in candidates {
        by_name.entry(candidate.name().to_lowercase()).or_default().push(candidate);
    }
    let mut has_clashed = false;
    for clashing in by_name.into_values().filter(|sharers| sharers.len() > 1) {
        has_clashed = true;
        if clashing.iter().all(|candidate| candidate.names.len() == 1) {
            let (first, second) = (clashing[0].file.display(), clashing[1].file.display());
            let message = format!("{first} and {second} would write the same output");
            return Err(Error::with_help(message, "rename one, or draw them into different folders"));
        }
        for candidate in clashing.into_iter().filter(|candidate| candidate.names.len() > 1) {
            candidate.names.pop();
        }
    }
    Ok(has_clashed)
}

impl<'p> Candidate<'p> {
    fn new(file: &'p Path) -> Self {
        let folders_and_name = file.components().filter(|part| matches!(part, Component::Normal(_)));
        let path: Vec<String> = folders_and_name.map(|part| text_of(Some(part.as_os_str()))).collect();
        Self { file, names: vec![path.join("-"), text_of(file.file_name()), text_of(file.file_stem())] }
    }

    fn name(&self) -> &str {
        self.names.last().expect("the longest name is never given up")
    }
}

fn text_of(part: Option<&OsStr>) -> String {
    match part {
        Some(part) if part != "-" => part.to_string_lossy().into_owned(),
        _ => "stdin".to_owned(),
    }
}
