//! The shape that docs/architecture.md describes, held against the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each uses only those before it.
const ORDER: [&str; 13] = [
    "limits",
    "ir",
    "syntax",
    "cfg",
    "analysis",
    "picture",
    "document",
    "render",
    "view",
    "draw",
    "fuzzing",
    "playground",
    "cli",
];

struct SourceFile {
    /// From `src`.
    path: PathBuf,
    /// Without comments, and without the tests at its end.
    code: String,
}

impl SourceFile {
    fn folder(&self) -> &str {
        self.path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs")
    }

    /// Its module's path from the crate.
    fn module(&self) -> Vec<String> {
        let path = self.path.with_extension("");
        path.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod").collect()
    }

    /// The first name of each path that follows `prefix`, as `a` and `b` of `crate::{a::x, b}`.
    fn names_after(&self, prefix: &str) -> BTreeSet<String> {
        let first_name = |path: &str| -> String {
            path.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
        };
        let mut names = BTreeSet::new();
        for rest in self.code.split(prefix).skip(1) {
            names.insert(first_name(rest));
            let mut depth = 0;
            for (offset, c) in rest.char_indices() {
                depth += i32::from(c == '{') - i32::from(c == '}');
                if depth == 0 {
                    break;
                }
                if depth == 1 && matches!(c, '{' | ',') {
                    names.insert(first_name(&rest[offset + 1..]));
                }
            }
        }
        names.remove("");
        names
    }
}

fn source_files() -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    let mut pending = vec![root.clone()];
    while let Some(path) = pending.pop() {
        let relative = path.strip_prefix(&root).unwrap().to_owned();
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && !["lib.rs", "main.rs", "tests.rs"].iter().any(|name| relative.ends_with(name))
        {
            let text = fs::read_to_string(&path).unwrap();
            let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let code = before_tests.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>();
            files.push(SourceFile { path: relative, code: code.join("\n") });
        }
    }
    let folders: BTreeSet<&str> = files.iter().map(SourceFile::folder).collect();
    assert_eq!(folders, BTreeSet::from(ORDER), "every folder has its place in the order");
    files
}

#[test]
fn a_folder_uses_only_those_before_it() {
    let position = |folder: &str| ORDER.iter().position(|&known| known == folder);
    for file in source_files() {
        for used in file.names_after("crate::") {
            // A name that the crate's root exports would hide which folder it is from.
            assert!(position(&used).is_some(), "{:?} uses crate::{used}, which is no folder", file.path);
            assert!(position(&used) <= position(file.folder()), "{:?} uses {used}", file.path);
            assert!(used != "syntax" || matches!(file.folder(), "syntax" | "cfg"), "{:?} uses syntax", file.path);
        }
        assert!(!file.code.contains("super::super"), "{:?} could climb out of its folder", file.path);
        assert!(file.module().len() > 1 || !file.code.contains("super::"), "{:?} climbs to the root", file.path);
    }
}

#[test]
fn a_door_reaches_the_analyses_and_pictures_only_through_the_views() {
    for file in source_files().iter().filter(|file| ["cli", "playground", "draw"].contains(&file.folder())) {
        for part in ["subjects", "figure", "engine", "fit", "dot", "scene", "page"] {
            assert!(!file.names_after("picture::").contains(part), "{:?} uses picture::{part}", file.path);
        }
        assert!(!file.code.contains("Solution") && !file.code.contains(".solution("), "{:?} solves", file.path);
    }
}

#[test]
fn no_analysis_knows_the_language_but_diff() {
    let is_analysis = |file: &&SourceFile| file.folder() == "analysis" && !file.path.starts_with("analysis/diff");
    for file in source_files().iter().filter(is_analysis) {
        assert!(!file.code.contains("Dialect") && !file.code.contains("Language"), "{:?}", file.path);
    }
}

#[test]
fn the_layout_knows_nothing_of_programs() {
    for file in source_files().iter().filter(|file| file.path.starts_with("picture/layout")) {
        assert!(
            file.names_after("crate::").iter().all(|used| used == "limits" || used == "picture"),
            "{:?}",
            file.path
        );
        assert!(file.names_after("crate::picture::").iter().all(|used| used == "layout"), "{:?}", file.path);
    }
}

#[test]
fn only_render_and_cli_reach_the_machine() {
    for file in source_files() {
        let folder = file.folder();
        assert!(folder == "cli" || !(file.code.contains("clap") || file.code.contains("rayon")), "{:?}", file.path);
        if folder == "cli" || folder == "render" {
            continue;
        }
        for module in ["fs", "process", "thread", "time", "env", "net", "os"] {
            assert!(!file.names_after("std::").contains(module), "{:?} uses std::{module}", file.path);
        }
        for call in ["print!", "println!", "dbg!", "stdout(", "stderr(", "stdin("] {
            assert!(!file.code.contains(call), "{:?} has {call}", file.path);
        }
    }
}

#[test]
fn the_files_of_a_folder_form_no_cycle() {
    // For each module, its siblings that it or a file inside it uses.
    let mut uses: BTreeMap<Vec<String>, BTreeSet<Vec<String>>> = BTreeMap::new();
    let files = source_files();
    let modules: BTreeSet<Vec<String>> = files.iter().map(SourceFile::module).collect();
    for file in &files {
        let module = file.module();
        for depth in 1..module.len() {
            let parent = &module[..depth];
            let mut names = file.names_after(&format!("crate::{}::", parent.join("::")));
            if depth + 1 == module.len() {
                names.extend(file.names_after("super::"));
            }
            for name in names.into_iter().filter(|name| *name != module[depth]) {
                let sibling = [parent, &[name]].concat();
                // What a `mod.rs` exports may come from any of its files, this one included.
                assert!(modules.contains(&sibling), "{:?} uses {sibling:?} through its own parent", file.path);
                uses.entry(module[..=depth].to_vec()).or_default().insert(sibling);
            }
        }
    }
    assert!(uses.len() > 50, "the `use` lines were found");
    while !uses.is_empty() {
        let remaining: BTreeSet<Vec<String>> = uses.keys().cloned().collect();
        uses.retain(|_, used| !used.is_disjoint(&remaining));
        assert!(uses.len() < remaining.len(), "there is a cycle among {remaining:?}");
    }
}
