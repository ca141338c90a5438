//! Slides at the size of an exam question.

use crate::lecture::{geometry, smallest_text};
use crate::support::{Folder, pipe, svg_texts};

const NAMES: [&str; 6] = ["a", "b", "c", "x", "y", "z"];

/// A program of so many statements over six variables, with loops and branches.
pub fn exam_program(seed: u64, count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    loop {
        let program = format!("{};\nprint x + y\n", statements(&mut random, count - 1, 0));
        if program.contains("while") {
            return program;
        }
    }
}

fn statements(random: &mut fastrand::Rng, mut count: usize, depth: usize) -> String {
    let mut all = Vec::new();
    while count > 0 {
        let [first, second, third] = [(); 3].map(|()| NAMES[random.usize(..NAMES.len())]);
        let kind = if count >= 3 && depth < 2 { random.u32(..10) } else { 9 };
        let inside = if kind < 5 { random.usize(2..count.min(7)) } else { 0 };
        all.push(match kind {
            0..3 => format!("while {first} < {second} do\n{}\nend", statements(random, inside, depth + 1)),
            3..5 => {
                let [then, otherwise] =
                    [inside - inside / 2, inside / 2].map(|part| statements(random, part, depth + 1));
                format!("if {first} > 0 then\n{then}\nelse\n{otherwise}\nend")
            }
            _ => format!("{first} := {second} {} {third}", ["+", "-", "*"][random.usize(..3)]),
        });
        count -= inside + 1;
    }
    all.join(";\n")
}

fn frames(call: &str, program: &str) -> Vec<String> {
    let folder = Folder::new().with("p.while", program);
    folder.run(&format!("{call} p.while --slide -T svg --out-dir f")).exits(0);
    folder.list("f").iter().map(|name| folder.read(&format!("f/{name}"))).collect()
}

fn words(svg: &str) -> String {
    svg_texts(svg).join("\n").replace('\u{a0}', " ")
}

fn nine_in_ten_reach_12_points(call: &str, further_analysis: Option<&str>) {
    for analysis in
        ["live", "reaching --definitions named", "available", "busy", "constants"].into_iter().chain(further_analysis)
    {
        let mut sizes = Vec::new();
        for seed in 0..21 {
            let frames = frames(&format!("{call} --analysis {analysis}"), &exam_program(seed, 8 + seed as usize % 7));
            sizes.push(frames.iter().map(|frame| smallest_text(frame)).fold(f32::MAX, f32::min));
        }
        assert!(sizes.iter().filter(|&&size| size >= 12.0).count() >= 19, "{analysis}: {sizes:?}");
    }
}

#[test]
fn a_graph_is_readable() {
    nine_in_ten_reach_12_points("draw", None);
}

#[test]
fn its_steps_are_readable() {
    nine_in_ten_reach_12_points("steps", None);
}

#[test]
fn the_steps_of_a_listing_are_readable() {
    nine_in_ten_reach_12_points("steps --listing", Some("reaching"));
}

#[test]
fn nothing_moves_on_a_crowded_slide_and_each_step_shows() {
    for options in ["", "--analysis busy", "--analysis available --order worklist", "--analysis reaching --bits"] {
        let frames = frames(&format!("steps {options}"), &exam_program(3, 14));
        let drawing = |frame: &str| frame[frame.find("class=\"drawing\"").unwrap()..].to_owned();
        for pair in frames[..frames.len() - 1].windows(2) {
            assert_eq!(geometry(&pair[0]), geometry(&pair[1]), "{options}");
            assert_ne!(drawing(&pair[0]), drawing(&pair[1]), "{options}");
        }
    }
}

#[test]
fn a_nearly_full_set_is_written_by_what_it_lacks_until_it_is_final() {
    let program = "x := a + b; y := a * c; z := b - c; w := c + d; b := 1; print c * d";
    let frames: Vec<String> = frames("steps --analysis available", program).iter().map(|frame| words(frame)).collect();
    assert!(frames[0].contains("all = {a + b, a * c, b - c, c + d, c * d}"), "{}", frames[0]);
    assert!(frames[1].lines().any(|line| line == "all \\ {a + b, b - c}" || line == "{a * c, c + d, c * d}"));
    assert!(frames.iter().any(|frame| frame.lines().any(|line| line == "all")));
    assert!(!frames[frames.len() - 1].lines().any(|line| line.starts_with("all")));
}

#[test]
fn a_crowded_diff_keeps_the_sets_that_differ() {
    let body = "total := total + first * second;".repeat(14);
    let program = |last: &str| format!("while n > 0 do ({body} n := n - 1); {last} := 0; print total");
    let folder =
        Folder::new().with("old", program("other")).with("new", program("other").replace("print total", "print n"));
    let run = folder.run("diff old new --slide -T svg").exits(1);
    assert!(run.stderr.contains("only the sets that differ"), "{}", run.stderr);
    let texts = svg_texts(&run.stdout);
    let rows = texts.iter().filter(|text| ["in", "out"].contains(&text.as_str())).count();
    assert!((1..=4).contains(&rows) && texts.iter().any(|text| text == "{n, total}"), "{texts:?}");
}

#[test]
fn long_labels_and_statements_make_room_in_a_chart_of_ranges() {
    let mut program = "@main(the_first_one: int, the_second_one: int, the_third_one: int) {\n".to_owned();
    for number in 0..5 {
        program +=
            &format!(".a_label_of_some_length_{number}:\n  the_first_one: int = add the_second_one the_third_one;\n");
        program += &format!("  a_product_{number}: int = mul the_first_one the_first_one;\n");
    }
    program += "  print a_product_0 a_product_1 a_product_2 a_product_3 a_product_4;\n}";
    let svg = pipe("ranges - --lang bril --slide -T svg", program).exits(0).stdout;
    assert!(smallest_text(&svg) >= 9.0 && words(&svg).contains("a_label_of_some_length_4"), "{}", smallest_text(&svg));
    assert!(!words(&svg).contains('…'));
}

#[test]
fn the_moves_of_a_dozen_variables_are_readable() {
    let lines: Vec<String> = (2..12).map(|number| format!("v{number} := v{} + v{}", number - 1, number - 2)).collect();
    for frame in frames("interference --registers 2 --steps", &format!("{}; print v11", lines.join("; "))) {
        assert!(smallest_text(&frame) >= 12.0, "{}", smallest_text(&frame));
    }
}

#[test]
fn blank_frames_work_no_equation_out() {
    for frame in frames("steps --blank --order backward", "while a do b := c; print d") {
        assert!(!words(&frame).contains("a, c"), "{}", words(&frame));
    }
}

#[test]
fn the_listings_of_several_functions_share_a_slide() {
    let function = |name: &str| format!("{name}(a) {{ {} return a }}\n", "a = a + 1; ".repeat(14));
    let svg = pipe("draw - --listing --slide -T svg", ["f", "g", "h"].map(function).concat()).quiet();
    assert!(smallest_text(&svg) >= 14.0);
}
