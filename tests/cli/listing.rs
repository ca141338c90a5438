//! The program as lines of text, with the sets between them.

use crate::fitting::exam_program;
use crate::support::{Folder, LOOP, blocks, has, pipe, strings, svg_texts};

/// The dashes of a blank.
const DOTS: &str = "1.5 2";

fn texts(options: &str, program: &str) -> Vec<String> {
    let svg = pipe(&format!("draw - --listing -T svg {options}"), program).quiet();
    svg_texts(&svg).iter().map(|text| text.replace('\u{a0}', " ")).collect()
}

/// The text of each set, with `in` or `out` before it.
fn sets(texts: &[String]) -> Vec<String> {
    let mut sets: Vec<String> = Vec::new();
    let mut is_open = false;
    for text in texts {
        if text == "in" || text == "out" {
            sets.push(format!("{text} "));
            is_open = true;
        } else if is_open {
            *sets.last_mut().unwrap() += text;
            is_open = text.ends_with(',');
        }
    }
    sets
}

#[test]
fn a_set_that_only_copies_its_neighbour_is_left_out() {
    let expected =
        ["in {s}", "in {i, s}", "out {i, s}", "in {i, s}", "in {i, s}", "out {i, s}", "in {s}", "in {k, s}", "out ∅"];
    assert_eq!(sets(&texts("", LOOP)), expected);
}

#[test]
fn each_analysis_shows_the_set_that_each_block_computes() {
    for seed in 0..5 {
        let program = exam_program(seed, 10 + 5 * seed as usize);
        for (analysis, side, field) in
            [("live", "in", "live_in"), ("busy", "in", "in"), ("reaching", "out", "out"), ("available", "out", "out")]
        {
            let option = format!("--analysis {analysis}");
            let mut expected = Vec::new();
            for block in blocks(&option, &program) {
                let mut members = strings(&block[field]);
                members.sort_unstable();
                expected.push(members.join(", "));
            }
            let mut shown = Vec::new();
            for set in sets(&texts(&option, &program)).iter().filter_map(|set| set.strip_prefix(side)) {
                let mut members: Vec<&str> = set.trim_matches([' ', '{', '}', '∅']).split(", ").collect();
                members.sort_unstable();
                shown.push(members.join(", "));
            }
            assert_eq!(shown, expected, "{analysis} of {program}");
        }
    }
}

#[test]
fn bits_are_a_grid_of_ticks() {
    let rows: Vec<String> = sets(&texts("--bits", "x := a; print x")).iter().map(|row| row.replace(' ', "")).collect();
    assert_eq!(rows, ["in✓·", "in·✓", "out··"]);
}

#[test]
fn all_blanks_are_alike() {
    let svg = pipe("draw - --listing --blank -T svg", LOOP).quiet();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut ends = Vec::new();
    for blank in document.descendants().filter(|node| node.attribute("stroke-dasharray") == Some(DOTS)) {
        let numbers: Vec<&str> = blank
            .attribute("d")
            .unwrap()
            .split(|c: char| !c.is_ascii_digit() && c != '.')
            .filter(|part| !part.is_empty())
            .collect();
        ends.push([numbers[0], numbers[2]]);
    }
    assert!(ends.len() == 9 && ends.iter().all(|each| *each == ends[0]) && !svg.contains(['{', '∅']), "{ends:?}");
}

#[test]
fn its_dot_shows_the_same_and_is_not_taken_for_a_graph() {
    let program = format!("note := \"<b> & \\\"q\\\"\";\n{LOOP}");
    let dot = pipe("draw - --listing --dead --highlight i", &program).quiet();
    pipe("sets -", &dot).refuses("shows a listing");
    if has("dot") {
        let drawn = svg_texts(&Folder::new().with("p.dot", dot).tool("dot", "-Tsvg p.dot").quiet()).concat();
        let drawn = drawn.replace([' ', '\u{a0}'], "");
        for text in texts("--dead --highlight i", &program) {
            assert!(drawn.contains(&text.replace(' ', "")), "{text} in {drawn}");
        }
        assert_eq!(drawn.matches('▸').count(), 2);
    }
}
