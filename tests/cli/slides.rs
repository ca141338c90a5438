//! What a crowded slide does to stay readable, and what its lines and words mean.

use crate::support::{Folder, has, pipe, svg_texts};

/// A loop that cannot be cut into columns, with so many statements in its body.
fn long_loop(statements: usize) -> String {
    format!("while n > 0 do ({} n := n - 1); print total", "total := total + first * second;".repeat(statements))
}

fn count(svg: &str, text: &str) -> usize {
    svg_texts(svg).iter().filter(|each| *each == text).count()
}

/// The markup of each edge.
fn edges(svg: &str) -> Vec<&str> {
    svg.lines().filter(|line| line.starts_with("<g class=\"edge")).collect()
}

#[test]
fn a_crowded_slide_writes_each_set_once_and_says_so() {
    let crowded = long_loop(13);
    for format in ["svg", "dot"] {
        let fitted = pipe(&format!("draw - --slide -T {format}"), &crowded).exits(0);
        assert!(fitted.stderr.contains("each set is written once"), "{}", fitted.stderr);
        assert_eq!(fitted.stdout, pipe(&format!("draw - --slide --sets edges -T {format}"), &crowded).quiet());
    }
    let asked = pipe("draw - --slide --sets both -T svg", &crowded).exits(0);
    assert!(count(&asked.stdout, "out") > 0 && !asked.stderr.contains("written once"));
    assert!(count(&pipe("draw - --slide -T svg", long_loop(1)).quiet(), "out") > 0);
    assert!(count(&pipe("draw - -T svg", &crowded).quiet(), "out") > 0);
}

#[test]
fn a_bare_test_says_that_it_is_one_and_reads_back_as_it_was() {
    let program = "if c then x := 1 else x := 2; if x > 0 then print x";
    let svg = pipe("draw - -T svg", program).quiet();
    assert_eq!(count(&svg, "if"), 1);
    assert!(svg.contains("Block 1: if c;"));
    assert!(pipe("ranges -", program).quiet().contains("if c"));
    let dot = pipe("draw -", program).quiet();
    assert!(dot.contains(">if</font>"));
    assert_eq!(pipe("sets - -T json", &dot).json(), pipe("sets - -T json", program).json());

    let switch = "int f(int k) { switch (k) { case 1: return 2; case 2: return 3; } return 0; }";
    assert_eq!(count(&pipe("draw - --lang c -T svg", switch).quiet(), "switch"), 1);
}

#[test]
fn a_long_label_does_not_widen_its_block() {
    let program = |label: &str| format!("@main(a: int) {{\n.{label}:\n  b: int = add a a;\n  print b;\n}}");
    let width = |label: &str| {
        let svg = pipe("draw - --lang bril --sets edges -T svg", program(label)).quiet();
        roxmltree::Document::parse(&svg)
            .unwrap()
            .root_element()
            .attribute("viewBox")
            .unwrap()
            .split(' ')
            .nth(2)
            .unwrap()
            .parse::<f32>()
            .unwrap()
    };
    assert!(width("the_start_of_it") <= width("b"));
    let dot = pipe("draw - --lang bril", program("the_start_of_it")).quiet();
    assert_eq!(pipe("sets - -T json", dot).json()["functions"][0]["blocks"][0]["label"], "the_start_of_it");
}

#[test]
fn dashes_mean_a_back_edge_whatever_is_highlighted() {
    let program = "L1: i := i + 1\nif i < v goto L1\nj := j - 1\nif j > 0 goto L1\nprint i";
    let svg = pipe("draw - --highlight i,j,v --structure -T svg", program).quiet();
    for edge in edges(&svg) {
        let is_back = edge.starts_with("<g class=\"edge back");
        let lines = edge.matches("class=\"line\"").count();
        assert_eq!(edge.matches("stroke-dasharray").count(), if is_back { lines } else { 0 }, "{edge}");
        // Both back edges are critical, and all three variables are live along them.
        assert!(!is_back || (lines == 3 && edge.contains("class=\"halo\"")), "{edge}");
    }
    assert_eq!(svg.matches("<g class=\"edge back").count(), 2);
}

#[test]
fn the_legend_lists_only_what_is_drawn() {
    let legend = |options: &str, program: &str| {
        svg_texts(&pipe(&format!("draw - -T svg {options}"), program).quiet()).join(" ").replace('\u{a0}', " ")
    };
    let straight = legend("--highlight x --structure", "print x");
    assert!(
        straight.contains("○ read") && !["written", "back edge", "loop"].iter().any(|word| straight.contains(word))
    );
    let looping = legend("--highlight x --structure", "while x > 0 do x := x - 1");
    assert!(["● written", "╌╌ back edge", "░░ loop"].iter().all(|entry| looping.contains(entry)), "{looping}");
}

#[test]
fn a_pdf_has_a_page_for_each_function() {
    if !has("pdftotext") {
        return;
    }
    let folder = Folder::new().with("p.c", "int first(int a) { return a; }\nint second(int b) { return b; }");
    folder.run("draw p.c --slide --highlight b -o p.pdf").quiet();
    let text = folder.tool("pdftotext", "p.pdf -").quiet();
    let pages: Vec<&str> = text.split_terminator('\u{c}').collect();
    assert_eq!(pages.len(), 2);
    assert!(pages[0].contains("first") && !pages[0].contains("second") && pages[1].contains("second"));
}

#[test]
fn a_long_name_wraps_in_the_interference_graph() {
    let program = "read number_of_open_files, largestFileSoFar; print number_of_open_files + largestFileSoFar";
    let texts = svg_texts(&pipe("interference - -T svg", program).quiet());
    for part in ["number_of_", "open_files", "largestFile", "SoFar"] {
        assert!(texts.iter().any(|text| text == part), "{part} in {texts:?}");
    }
}

#[test]
fn the_irreducible_edge_is_the_one_drawn_as_a_back_edge() {
    let svg =
        pipe("draw - --structure -T svg", "if x > 0 goto B\nA: x := x - 1\nB: y := y - 1\nif y > 0 goto A\nprint x")
            .quiet();
    let marked: Vec<&str> = edges(&svg).into_iter().filter(|edge| edge.contains("irreducible")).collect();
    assert!(marked.len() == 1 && marked[0].starts_with("<g class=\"edge back"), "{marked:?}");
}

#[test]
fn a_crowded_slide_suggests_only_what_has_not_been_tried() {
    let said = pipe("draw - --slide --blocks basic -T svg", long_loop(60)).exits(0).stderr;
    assert!(said.contains("try `--listing` or `--focus LABEL`"), "{said}");
}

#[test]
fn a_coalesced_variable_hands_its_edges_over() {
    let folder = Folder::new().with("p.tac", "a := 1\nc := 2\nprint c\nb := a\nd := 3\nprint b, d");
    folder.run("interference p.tac --registers 2 --steps -T dot --out-dir f").exits(0);
    let frames: Vec<String> = folder.list("f").iter().map(|name| folder.read(&format!("f/{name}"))).collect();
    let merging = frames.iter().find(|frame| frame.contains("coalesce b with a")).unwrap();
    let is_hidden =
        |frame: &str, edge: &str| frame.lines().find(|line| line.contains(edge)).unwrap().contains("transparent");
    // a, b and d are v0, v1 and v3.
    assert!(merging.contains("in a") && is_hidden(merging, "v1 -- v3") && !is_hidden(merging, "v0 -- v3"));
    assert!(!is_hidden(&frames[0], "v1 -- v3") && is_hidden(&frames[0], "v0 -- v3"));
}

#[test]
fn the_legend_gives_back_edges_a_colour_only_where_they_keep_it() {
    let colour_of_dashes = |options: &str| {
        let svg = pipe(&format!("draw - -T svg {options}"), "while n > 0 do n := n - 1").quiet();
        let before = &svg[..svg.find("╌╌").unwrap()];
        before.rsplit("fill=\"").next().unwrap().split('"').next().unwrap().to_owned()
    };
    assert_ne!(colour_of_dashes("--structure"), colour_of_dashes("--highlight n"));
}
