//! `check`, and pictures of malformed graphs.

use crate::support::{Folder, pipe, svg_texts};

const MALFORMED: &str =
    "A: x := 1; x > y -> B\nB: z := x -> C, D, Z\nC: print z\nD: skip -> E\nE: skip -> D\nC: y := 2 -> B\n";

fn kinds(options: &str, program: &str) -> Vec<String> {
    let output = pipe(&format!("check - -T json {options}"), program).json();
    output["findings"].as_array().unwrap().iter().map(|finding| finding["kind"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn every_kind_is_reported_with_its_excerpt() {
    insta::assert_snapshot!(format!("{MALFORMED}━━━\n{}", pipe("check -", MALFORMED).exits(1).stdout));
}

#[test]
fn each_kind_can_be_allowed() {
    let all = kinds("", MALFORMED);
    assert_eq!(all.len(), 7);
    for kind in &all {
        assert_eq!(
            kinds(&format!("--allow {kind}"), MALFORMED),
            all.iter().filter(|other| *other != kind).cloned().collect::<Vec<_>>()
        );
    }
    assert_eq!(pipe(&format!("check - --allow {}", all.join(",")), MALFORMED).quiet(), "no findings\n");
}

#[test]
fn parameters_and_declared_arrays_are_set() {
    assert_eq!(kinds("", "f(p) { int a[9]; a[p] = 1; return a[0] }"), [""; 0]);
    assert_eq!(kinds("", "f() { int a[9]; return a[0] }\ng() { return a }"), ["unset-variable"]);
    assert_eq!(kinds("", "@f(p: int) { print p q; }"), ["unset-variable"]);
    assert_eq!(kinds("--live-out r", "r := 1"), [""; 0]);
    assert_eq!(kinds("", "goto gone"), ["no-exit", "missing-block"]);
}

#[test]
fn a_bad_file_does_not_hide_the_findings_of_the_others() {
    let run = Folder::new().with("a", "x := ").with("b", "x := 1").run("check a b").exits(2);
    assert!(run.stderr.contains("a:1:") && run.stdout.contains("b:1:1"));
}

#[test]
fn a_malformed_graph_is_drawn_with_its_faults_but_gets_no_table() {
    let texts = svg_texts(&pipe("draw - -T svg", MALFORMED).exits(0).stdout);
    for fault in ["needs a true and a false edge", "no such block", "duplicate label", "unreachable", "y := 2"] {
        assert!(texts.contains(&fault.to_owned()), "{fault}");
    }
    pipe("sets -", MALFORMED).refuses("liveviz check");
    pipe("draw -", "goto gone").refuses("no block has the label `gone`");
}
