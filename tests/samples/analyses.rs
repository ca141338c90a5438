//! Each folder of `analyses/` is named for an analysis, and holds small programs to run it on. The table of
//! sets that a program should give, with any warnings, lies beside it in `<file>.snap`.
//!
//! To add a case, add a program, run the tests with `INSTA_UPDATE=always`, and check its snapshot.

use std::fs;
use std::path::{Path, PathBuf};

use liveviz::dataflow::Analysis;
use liveviz::draw::{self, TableOptions};
use liveviz::{Program, ReadOptions};

#[test]
fn each_program_gives_the_sets_beside_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/analyses");
    for folder in entries(&root) {
        let options = options_for(file_name(&folder));
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(&folder);
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        for path in entries(&folder) {
            let name = file_name(&path);
            if let Some(program) = name.strip_suffix(".snap") {
                assert!(folder.join(program).exists(), "{} has no program beside it", path.display());
            } else if !name.ends_with(".snap.new") {
                settings.bind(|| insta::assert_snapshot!(name, sets_and_warnings(&path, &options)));
            }
        }
    }
}

fn options_for(folder: &str) -> TableOptions {
    let mut options = TableOptions::default();
    match folder {
        "live" => options.analysis = Analysis::Live,
        "strong" => options.strong = true,
        "reaching" => options.analysis = Analysis::Reaching,
        "available" => options.analysis = Analysis::Available,
        "busy" => options.analysis = Analysis::Busy,
        "constants" => options.analysis = Analysis::Constants,
        _ => panic!("the folder `{folder}` is not named for an analysis"),
    }
    options
}

fn sets_and_warnings(path: &Path, options: &TableOptions) -> String {
    let source = fs::read_to_string(path).unwrap();
    let table = Program::parse(file_name(path), &source, &ReadOptions::default())
        .and_then(|program| draw::table(&program, options))
        .unwrap_or_else(|error| panic!("{error}"));
    let mut text = table.text;
    for warning in table.warnings {
        text += &format!("\n{warning}\n");
    }
    text
}

/// Lists a folder in the order of the names. Hidden files, which editors leave behind, are left out.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| !file_name(path).starts_with('.'));
    paths.sort();
    assert!(!paths.is_empty(), "{} is empty", folder.display());
    paths
}

fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}
