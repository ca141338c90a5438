//! Each analysis in each view.

use serde_json::json;

use crate::support::{Folder, LOOP, blocks, example, has, pipe, strings, svg_texts};

/// Each with a member of its sets for examples/expressions.while, and a part of its equations.
const ANALYSES: [(&str, &str, &str); 4] = [
    ("reaching", "(a,5)", "in₄ = out₃ ∪ out₅"),
    ("available", "b * b", "in₄ = out₃ ∩ out₅"),
    ("busy", "a + b", "out₄ = in₅ ∩ in₆"),
    ("constants", "step=2", "out₅ = in₅[a ↦ a + step * 3]"),
];

fn folder() -> Folder {
    Folder::new().with("p.while", example("expressions.while"))
}

#[test]
fn every_view_shows_the_sets_of_the_analysis() {
    let folder = folder();
    for (analysis, member, equation) in ANALYSES {
        let run = |call: &str| folder.run(&format!("{call} p.while --analysis {analysis}")).exits(0).stdout;
        for call in [
            "draw",
            "draw -T svg",
            "sets",
            "sets -T csv",
            "sets -T lv",
            "sets -T latex",
            "steps",
            "steps -T latex",
            "report",
        ] {
            let text = run(call);
            assert!(text.replace("{*}", "*").contains(member), "{analysis}: {call}");
            assert!(!text.contains("Live variables") && !text.contains("live in"), "{analysis}: {call}");
        }
        for call in ["sets -T markdown", "steps -T markdown", "worksheet --solution"] {
            assert!(run(call).replace('\\', "").contains(member), "{analysis}: {call}");
        }
        assert!(run("worksheet --solution").replace('\\', "").contains(equation), "{analysis}");
        assert!(!run("worksheet").replace('\\', "").contains(equation), "{analysis}");

        folder.write("page.md", format!("```liveviz analysis={analysis}\n{}```\n", example("expressions.while")));
        folder.run("embed page.md").exits(0);
        assert!(!folder.read("page.md").contains("live variables"));
        assert!(folder.read("page-figures/liveviz-1.svg").contains(member), "{analysis}");
    }
}

#[test]
fn the_latex_of_every_analysis_compiles() {
    if !has("pdflatex") {
        return;
    }
    let folder =
        folder().with("all.tex", "\\documentclass{article}\\begin{document}\\input{steps}\\input{sets}\\end{document}");
    for (analysis, ..) in ANALYSES {
        for call in ["worksheet --solution -o sheet.tex", "steps -o steps.tex", "sets -o sets.tex"] {
            folder.run(&format!("{call} p.while --analysis {analysis}")).quiet();
        }
        for file in ["sheet.tex", "all.tex"] {
            let log =
                folder.tool("pdflatex", &format!("-halt-on-error -interaction=nonstopmode {file}")).exits(0).stdout;
            let of_steps = log.split("(./steps.tex").nth(1).and_then(|rest| rest.split("(./sets.tex").next());
            assert!(!of_steps.unwrap_or("").contains("Overfull"), "{analysis}: {log}");
        }
    }
}

#[test]
fn json_names_the_analysis_and_reads_back_as_the_same_graph() {
    for (analysis, ..) in ANALYSES {
        for options in ["", "--blocks basic"] {
            let call = format!("sets - -T json --analysis {analysis} {options}");
            let text = pipe(&call, example("expressions.while")).quiet();
            assert!(
                text.starts_with(&format!("{{\"version\":1,\"analysis\":\"{analysis}\"")) && !text.contains("live_in")
            );
            assert_eq!(pipe(&call, &text).quiet(), text);
            assert_eq!(blocks(options, &text), blocks(options, example("expressions.while")));
        }
        // Of C, a stored graph keeps what each statement reads and writes, and no more.
        let stored = pipe(&format!("sets - --lang c -T json --analysis {analysis}"), example("search.c")).quiet();
        assert_eq!(blocks("", &stored), blocks("--lang c", example("search.c")));
        assert!(pipe(&format!("sets - --analysis {analysis}"), &stored).exits(0).stderr.contains("uncertain"));
    }
}

#[test]
fn a_definition_keeps_the_label_of_its_statement_in_a_basic_block() {
    let basic = blocks("--analysis reaching --blocks basic", LOOP);
    assert_eq!(strings(&basic[2]["out"]), ["(i,3)", "(k,?)", "(s,4)"]);
    assert_eq!(basic[2]["changes"][0], json!({"added": [], "removed": ["(i,1)"]}));
}

#[test]
fn diff_checks_the_sets_that_a_dump_states() {
    let folder = folder();
    for (analysis, member, _) in ANALYSES {
        let dump = folder.run(&format!("sets p.while -T json --analysis {analysis}")).quiet();
        folder.write(
            "respaced.json",
            dump.replace(&format!("\"{member}\""), &format!("\"{}\"", member.replace(' ', ""))),
        );
        assert_eq!(folder.run("diff p.while respaced.json").quiet(), "no differences\n", "{analysis}");

        let mut json: serde_json::Value = serde_json::from_str(&dump).unwrap();
        json["functions"][0]["blocks"][3]["in"].as_array_mut().unwrap().retain(|each| each != member);
        folder.write("wrong.json", json.to_string());
        json.as_object_mut().unwrap().remove("analysis");
        for block in json["functions"][0]["blocks"].as_array_mut().unwrap() {
            block.as_object_mut().unwrap().retain(|field, _| field != "gen" && field != "kill");
        }
        folder.write("unnamed.json", json.to_string());
        for call in ["wrong.json".to_owned(), format!("unnamed.json --analysis {analysis}")] {
            let differences = &folder.run(&format!("diff p.while {call} -T json")).exits(1).json()["differences"];
            assert_eq!(differences.as_array().unwrap().len(), 1, "{call}");
            assert_eq!(
                [&differences[0]["kind"], &differences[0]["block"], &differences[0]["set"]],
                ["wrong-set", "4", "in"]
            );
        }
    }
}

#[test]
fn the_stored_sets_of_c_are_checked_against_their_source() {
    let folder = Folder::new().with("p.c", "int f(int a, int *p) { int x = a + 2; a = 1; return *p + x; }");
    for analysis in ["live", "available"] {
        folder.run(&format!("sets p.c -o p.json --analysis {analysis}")).quiet();
        assert_eq!(folder.run("diff p.c p.json").quiet(), "no differences\n");
    }
    folder.write("wrong.json", folder.read("p.json").replace(r#""out":["a + 2"]"#, r#""out":["a - 2"]"#));
    assert!(folder.run("diff p.c wrong.json").exits(1).stdout.contains("is {a - 2}, but"));
    assert!(svg_texts(&folder.run("diff p.c wrong.json -T svg").stdout).contains(&"{a + 2}".to_owned()));
}

#[test]
fn options_for_liveness_alone_are_refused() {
    let folder = folder();
    for option in ["--strong", "--dead", "--live-out x"] {
        for command in [
            "draw p.while",
            "steps p.while",
            "report p.while",
            "worksheet p.while",
            "why p.while a,5 4",
            "diff p.while p.while",
        ] {
            folder.run(&format!("{command} --analysis reaching {option}")).refuses(option.split(' ').next().unwrap());
        }
    }
    for command in ["check", "interference", "draw --gen-kill"] {
        folder.run(&format!("{command} p.while --analysis constants")).refuses("--analysis constants");
    }
}

#[test]
fn why_explains_a_member_by_a_path() {
    let folder = folder();
    let mut all = String::new();
    for question in [
        "'(x,2)' 6 --analysis reaching",
        "'a,?' 6 --analysis reaching",
        "'(step,?)' 4 --analysis reaching",
        "a+b 4 --analysis available",
        "b*b 6 --analysis available",
        "'a + b' 4 --out --analysis busy",
        "'b * b' 2 --analysis busy",
        "step 5 --analysis constants",
        "a 6 --analysis constants",
        "step=3 2 --analysis constants",
    ] {
        all += &format!("$ {question}\n{}", folder.run(&format!("why p.while {question}")).quiet());
        assert!(folder.run(&format!("why p.while {question} -T svg")).quiet().contains("asked"));
    }
    insta::assert_snapshot!(all);
    folder.run("why p.while 'a - b' 4 --analysis available").refuses("a + b");
}

fn frames(options: &str, program: &str) -> Vec<String> {
    let folder = Folder::new().with("p.while", program);
    folder.run(&format!("steps p.while --out-dir frames {options}")).quiet();
    folder.list("frames").iter().map(|name| folder.read(&format!("frames/{name}"))).collect()
}

#[test]
fn sets_that_shrink_mark_what_left_and_nothing_moves() {
    let shapes = |svg: &String| -> Vec<String> {
        let document = roxmltree::Document::parse(svg).unwrap();
        let lines = document.descendants().filter(|node| matches!(node.attribute("class"), Some("border" | "line")));
        lines.filter_map(|node| node.attribute("d").map(str::to_owned)).collect()
    };
    for (analysis, ..) in ANALYSES {
        for order in ["kleene", "worklist"] {
            let frames = frames(&format!("--analysis {analysis} --order {order}"), &example("expressions.while"));
            assert!(shapes(&frames[0]).len() > 10 && frames.iter().all(|frame| shapes(frame) == shapes(&frames[0])));
            let shrinks = ["available", "busy"].contains(&analysis);
            assert!(!shrinks || frames[1].contains("line-through"), "{analysis} {order}");
            assert!(!shrinks || svg_texts(&frames[0]).concat().contains("starts full"));
        }
    }
}

#[test]
fn a_kleene_frame_shows_the_equations_that_changed() {
    let texts = svg_texts(&frames("", "x := a; print x, c")[1]);
    assert!(texts.contains(&"in₂ = out₂ ∪ {c, x} = ∅ ∪ {c, x} = {c, x}".to_owned()), "{texts:?}");
    // The edge into block 2 waits for the `out` above it.
    assert_eq!(texts.iter().filter(|text| *text == "{c, x}").count(), 1, "{texts:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn on_a_terminal_the_table_of_steps_is_cut_to_the_width() {
    if !has("script") {
        return;
    }
    let folder = folder();
    for order in ["kleene", "worklist"] {
        let call = format!("steps p.while --analysis reaching --order {order}");
        let whole = folder.run(&call).quiet();
        let shown =
            folder.shell(&format!("script -qec 'stty cols 50 rows 40; \"$LIVEVIZ\" {call}' /dev/null")).exits(0).stdout;
        assert!(whole.lines().any(|line| line.chars().count() > 50));
        assert!(shown.lines().all(|line| line.trim_end().chars().count() <= 50), "{shown}");
        assert_eq!(shown.matches("(a,5)").count(), whole.matches("(a,5)").count(), "nothing is lost");
    }
}
