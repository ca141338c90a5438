//! Each file in a folder of `readers` is read, and the result is compared with the `.snap` beside it.
//!
//! The result is the table of live sets and the warnings, or else the refusal. A file whose name starts with
//! `constants_` or `available_` shows that analysis instead, since liveness does not depend on how a language computes.
//! Inputs that are too large to keep as files are made by the test at the end.

use std::fs;
use std::panic;
use std::path::{Path, PathBuf};
use std::thread;

use liveviz::dataflow::Analysis;
use liveviz::draw::{self, ReportOptions, TableOptions};
use liveviz::{Program, ReadOptions};

#[test]
fn each_sample_is_read_as_its_snapshot_says() {
    let samples = samples();
    assert!(!samples.is_empty());
    let mut failed = Vec::new();
    for sample in samples {
        // One run reports every sample that differs, and not just the first.
        if panic::catch_unwind(|| compare_with_snapshot(&sample)).is_err() {
            failed.push(sample);
        }
    }
    assert!(failed.is_empty(), "these samples differ from their snapshots: {failed:#?}");
}

fn samples() -> Vec<PathBuf> {
    let mut samples = Vec::new();
    for folder in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/readers")).unwrap() {
        for file in fs::read_dir(folder.unwrap().path()).unwrap() {
            let file = file.unwrap();
            if !file.file_name().to_string_lossy().contains(".snap") {
                samples.push(file.path());
            }
        }
    }
    samples.sort();
    samples
}

fn compare_with_snapshot(sample: &Path) {
    let name = sample.file_name().unwrap().to_str().unwrap();
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(sample.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, result(name, &fs::read_to_string(sample).unwrap())));
}

fn result(name: &str, text: &str) -> String {
    let program = match Program::parse(name, text, &ReadOptions::default()) {
        Ok(program) => program,
        Err(refusal) => return refusal.to_string(),
    };
    let mut options = TableOptions::default();
    if name.starts_with("constants_") {
        options.analysis = Analysis::Constants;
    } else if name.starts_with("available_") {
        options.analysis = Analysis::Available;
    }
    let table = draw::table(&program, &options).unwrap();
    let mut result = table.text;
    for warning in table.warnings {
        result += &format!("\n{warning}\n");
    }
    result
}

/// The stack is that of an ordinary thread, since a library runs on its caller's.
#[test]
fn a_statement_and_the_brackets_of_its_body_are_one_level() {
    let shapes = [
        ("p.while", "while x > 0 do {\n", "}\n"),
        ("p.while", "while x > 0 do (\n", ") od\n"),
        ("p.while", "if x > 0 then begin\n", "end\n"),
        ("p.while", "if x > 0 then skip else {\n", "; skip }\n"),
        ("p.while", "do {\n", "} while x > 0;\n"),
        ("p.c", "while (x > 0) {\n", "}\n"),
        ("p.c", "for (; x > 0; x--) {\n", "}\n"),
        ("P.java", "if (x > 0) {\n", "}\n"),
        ("P.java", "try {\n", "} catch (E e) { x = 1; } finally { x = 2; }\n"),
        ("P.java", "for (int x : xs) {\n", "}\n"),
    ];
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(move || {
        for (name, opener, closer) in shapes {
            let read = |levels: usize| {
                let text = opener.repeat(levels) + "x = x - 1;\n" + &closer.repeat(levels);
                Program::parse(name, &text, &ReadOptions::default())
            };
            let deepest = read(256).unwrap_or_else(|refusal| panic!("{opener}{refusal}"));
            assert!(draw::report(&deepest, &ReportOptions::default()).unwrap().text.ends_with("</html>\n"));
            assert!(read(257).unwrap_err().message().contains("limit of 256 levels"), "{opener}");
        }
    });
    thread.unwrap().join().unwrap();
}
