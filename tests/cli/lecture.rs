//! Slides, frames and worksheets.

use crate::support::{Folder, LOOP, example, has, pipe, project, svg_texts};

/// Eleven blocks: all in one loop, and with branches before an exit.
const ELEVEN: [&str; 2] = [
    "while u > 1 { v = u / 2; w = v + 1; if v > 3 { u = u - v } w = w - u; if w > 0 { u = u / 2 } w = w - 1; v = w; u = u + v }",
    "read u; while u > 1 { v = u * 3; if v > 5 { u = u - v } w = u + 2; if w > 0 { u = u / 3 } w = w + 1 } print u; return 1",
];

pub fn smallest_text(svg: &str) -> f32 {
    let document = roxmltree::Document::parse(svg).unwrap();
    assert_eq!(document.root_element().attribute("viewBox"), Some("0 0 960 540"));
    let scale = |node: roxmltree::Node| {
        node.attribute("transform")?.split_once("scale(")?.1.trim_end_matches(')').parse::<f32>().ok()
    };
    let size = |text: roxmltree::Node| {
        Some(text.attribute("font-size")?.parse::<f32>().ok()? * text.ancestors().filter_map(scale).product::<f32>())
    };
    document.descendants().filter_map(size).reduce(f32::min).unwrap()
}

#[test]
fn text_on_a_slide_is_large() {
    let six = [
        LOOP.to_owned(),
        example("factorial.while"),
        "a := 1; b := a; c := a + b; d := c; e := d + a; print e".to_owned(),
    ];
    let eleven = [ELEVEN[0].to_owned(), ELEVEN[1].to_owned(), example("primes.while")];
    for (program, least) in six.map(|each| (each, 18.0)).into_iter().chain(eleven.map(|each| (each, 12.0))) {
        let size = smallest_text(&pipe("draw - -T svg --slide --sets both", &program).quiet());
        assert!(size >= least, "{size} pt for {program}");
    }
}

#[test]
fn a_crowded_slide_warns_and_suggests() {
    let run = pipe("draw - -T svg --slide", format!("while x do ({})", "x := x + y;".repeat(40))).exits(0);
    assert!(smallest_text(&run.stdout) < 10.0);
    assert!(run.stderr.contains("under 10 pt") && run.stderr.contains("--blocks basic"));
}

/// The page, and the geometry of every border, line and arrowhead.
pub fn geometry(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let fixed = document
        .descendants()
        .filter(|node| matches!(node.attribute("class"), Some("border" | "line" | "head" | "drawing")));
    let shapes: Vec<String> =
        fixed.map(|node| node.attribute("d").or(node.attribute("transform")).unwrap().to_owned()).collect();
    assert!(shapes.len() > 10);
    [document.root_element().attribute("viewBox").unwrap().to_owned()].into_iter().chain(shapes).collect()
}

#[test]
fn nothing_moves_between_frames() {
    let wide = format!(
        "while a do (b := {}; a := b); print c",
        (0..14).map(|number| format!("name{number}")).collect::<Vec<_>>().join(" + ")
    );
    for (program, options) in [
        (LOOP, ""),
        (LOOP, "--order worklist --slide"),
        (&wide, "--order forward --gen-kill"),
        (ELEVEN[1], "--blocks basic --slide=4:3"),
    ] {
        let folder = Folder::new().with("p", program);
        folder.run(&format!("steps p --out-dir frames {options}")).exits(0);
        let frames: Vec<String> =
            folder.list("frames").iter().map(|name| folder.read(&format!("frames/{name}"))).collect();
        assert!(frames.len() > 2 && frames.iter().all(|frame| geometry(frame) == geometry(&frames[0])), "{options}");
        assert!(frames.windows(2).all(|pair| svg_texts(&pair[0]) != svg_texts(&pair[1])));
    }
}

#[test]
fn nothing_moves_between_dot_frames_either() {
    if has("dot") {
        let folder = Folder::new().with("p", LOOP);
        folder.run("steps p -T dot -o frames --order worklist --highlight s").quiet();
        let places = |name: &String| {
            let plain = folder.tool("dot", &format!("-Tplain frames/{name}")).quiet();
            let records =
                plain.lines().filter(|line| ["graph", "node", "edge"].iter().any(|kind| line.starts_with(kind)));
            records.map(|line| line.split('<').next().unwrap().to_owned()).collect::<Vec<_>>()
        };
        let frames: Vec<_> = folder.list("frames").iter().map(places).collect();
        assert!(frames.len() > 2 && frames.iter().all(|frame| frame.len() > 10 && *frame == frames[0]));
    }
}

#[test]
fn a_frame_marks_what_changed_and_works_the_equations() {
    let folder = Folder::new().with("p", LOOP).with("longer", "skip\n".repeat(9)).with("frames/notes.svg", "");
    folder.run("steps longer --out-dir frames --order worklist").quiet();
    folder.run("steps p --out-dir frames --order worklist").exits(0);
    let (first, fourth) = (folder.read("frames/step-00.svg"), folder.read("frames/step-04.svg"));
    assert_eq!([&first, &fourth].map(|frame| frame.matches("#b9f0d0").count()), [0, 2]);
    let texts = svg_texts(&fourth);
    assert!(texts[0].starts_with("Step 4 of 7: visit 3") && texts[0].ends_with("worklist: 2, 1"), "{texts:?}");
    assert_eq!(texts[1..3], ["out₃ = in₄ = {i, s}", "in₃ = (out₃ \\ {i}) ∪ {i} = ({i, s} \\ {i}) ∪ {i} = {i, s}"]);
    assert_eq!(folder.list("frames").len(), 8 + 1, "the stale frames go, and the user's file stays");
}

#[test]
fn a_blank_has_the_layout_of_its_answer_and_none_of_its_sets() {
    for options in ["", "--slide", "--blocks basic --gen-kill --dead"] {
        let [answer, blank] =
            ["", "--blank"].map(|blank| pipe(&format!("draw - -T svg {options} {blank}"), LOOP).quiet());
        assert_eq!(geometry(&answer), geometry(&blank));
        assert!(answer.contains("{i, s}") && !blank.contains(['{', '∅']) && !blank.contains("+i"));
    }
}

#[test]
fn many_registers_still_have_a_fill_each() {
    let names: Vec<String> = (0..40).map(|number| format!("v{number}")).collect();
    let dot = pipe("interference -", format!("print {}", names.join(", "))).quiet();
    let fills: std::collections::BTreeSet<&str> = dot.split("fillcolor=").skip(1).map(|rest| &rest[..9]).collect();
    assert!(fills.len() == 40 && dot.contains("40 registers"));
}

#[test]
fn a_worksheet_has_blanks_and_its_solution_fills_them() {
    let folder = Folder::new().with("p", LOOP);
    folder.run("worksheet p -o task.md").quiet();
    folder.run("worksheet p --solution -o answer.md").quiet();
    assert_eq!(folder.list(""), ["answer-cfg.svg", "answer.md", "p", "task-cfg.svg", "task.md"]);
    assert!(!folder.read("task.md").contains('{') && !folder.read("task-cfg.svg").contains('{'));
    insta::assert_snapshot!(folder.read("answer.md"));
}

#[test]
fn latex_compiles_as_it_is() {
    if !has("pdflatex") {
        return;
    }
    let wide = format!(
        "// 100% of $x & #y\nmy_var := größe ∧ λ;\n{}print my_var, another_long_name, \"~^\\\\{{\"",
        "third_name := third_name % 2;\n".repeat(12)
    );
    let folder = Folder::new()
        .with("p", wide)
        .with("table.tex", "\\documentclass{article}\\begin{document}\\input{sets}\\end{document}");
    folder.run("worksheet p -o 'my task.tex'").quiet();
    folder.run("worksheet p --solution -o answer.tex").quiet();
    folder.run("sets p --blocks basic -o sets.tex").quiet();
    for name in ["'my task'", "answer", "table"] {
        let log = folder.tool("pdflatex", &format!("-halt-on-error -interaction=nonstopmode {name}")).exits(0).stdout;
        assert!(name == "table" || !log.contains("Overfull \\hbox"), "{log}");
    }
    assert!(
        folder.read("answer.tex").contains("\\hline step & set & becomes"),
        "many steps are listed by their changes"
    );
}

#[test]
fn the_beamer_recipe_plays_the_frames_as_overlays() {
    if !has("pdflatex") || !has("pdfinfo") {
        return;
    }
    let guide = std::fs::read_to_string(project().join("docs/lectures.md")).unwrap();
    let deck = guide.split("```latex\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::new().with("p", LOOP).with("deck.tex", deck);
    folder.run("steps p --slide -o steps.pdf").quiet();
    folder.tool("pdflatex", "-halt-on-error -interaction=nonstopmode deck").exits(0);
    let steps = pipe("steps - -T json", LOOP).json()["steps"].as_array().unwrap().len();
    let pages = folder.tool("pdftotext", "deck.pdf -").stdout;
    let captions: Vec<&str> =
        pages.split_terminator('\u{c}').map(|page| &page[page.find("Step").unwrap()..][..6]).collect();
    assert_eq!(captions, (0..steps).map(|step| format!("Step {step}")).collect::<Vec<_>>());
}
