//! Files that an earlier release wrote open whole. Each folder of tests/fixtures says how they were made.

use serde_json::Value;

use crate::support::{Folder, files_under, svg_texts};

fn release_1() -> Folder {
    Folder::new().with_copy_of("tests/fixtures/release-1")
}

fn release_2() -> Folder {
    Folder::new().with_copy_of("tests/fixtures/release-2")
}

/// Whether `today` is `released` but for added fields.
fn extends(today: &Value, released: &Value) -> bool {
    match (today, released) {
        (Value::Object(today), Value::Object(released)) => {
            released.iter().all(|(key, old)| today.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(today), Value::Array(released)) => {
            today.len() == released.len() && today.iter().zip(released).all(|(new, old)| extends(new, old))
        }
        _ => today == released,
    }
}

#[test]
fn programs_and_stored_graphs_give_the_released_sets() {
    let folder = release_1();
    let mut cases: Vec<(String, String)> =
        folder.list("programs").into_iter().map(|name| (format!("programs/{name}"), name)).collect();
    cases.push(("programs/loops.while --blocks basic --live-out s --ignore step".to_owned(), "basic".to_owned()));
    assert_eq!(cases.len(), 5);
    hold_stored_graphs(&folder, &cases);
}

#[test]
fn those_of_release_2_do_so_in_every_language_and_analysis() {
    let folder = release_2();
    let mut cases: Vec<(String, String)> =
        folder.list("programs").into_iter().map(|name| (format!("programs/{name}"), name)).collect();
    for analysis in ["reaching", "available", "busy", "constants"] {
        cases.push((format!("programs/sums.while --analysis {analysis}"), analysis.to_owned()));
    }
    assert_eq!(cases.len(), 9);
    hold_stored_graphs(&folder, &cases);
}

/// Each case is a program with its options, and the name under which its graph is stored.
fn hold_stored_graphs(folder: &Folder, cases: &[(String, String)]) {
    for (program, name) in cases {
        let released: Value = serde_json::from_str(&folder.read(&format!("stored/{name}.json"))).unwrap();
        let analysis = released["analysis"].as_str().unwrap_or("live");
        let stored = ["json", "dot"].map(|extension| format!("stored/{name}.{extension} --analysis {analysis}"));
        for input in [program, &stored[0], &stored[1]] {
            let today: Value = serde_json::from_str(&folder.run(&format!("sets {input} -T json")).quiet()).unwrap();
            assert!(extends(&today, &released), "{input}: {today}");
            assert_eq!(folder.run(&format!("diff {program} {}", input.split(' ').next().unwrap())).status, 0);
        }
    }
}

#[test]
fn a_page_of_release_2_is_fresh_and_its_figures_are_ours() {
    let folder = release_2();
    let page = folder.read("page/page.md");
    assert!(folder.run("embed page/page.md --check").exits(0).stderr.contains("`--order` has no effect on `draw`"));
    folder.write("page/page.md", &page[page.find("<!-- liveviz file").unwrap()..]);
    assert!(folder.run("embed page/page.md").exits(0).stderr.contains("removed page/page-figures/liveviz-4.svg"));
    assert_eq!(folder.list("page/page-figures"), ["liveviz-1.svg", "liveviz-2.svg", "liveviz-3.svg"]);
}

#[test]
fn the_marks_of_release_2_are_known() {
    let folder = Folder::new().with_copy_of("tests/fixtures/release-2/marked").with("none.while", "skip");
    for extension in ["svg", "dot", "png"] {
        let said = folder.run(&format!("steps none.while -o talk.{extension}")).exits(0).stderr;
        assert!(said.contains(&format!("talk-03.{extension}, which an earlier run wrote")), "{said}");
    }
    assert!(folder.run("worksheet two.while").exits(0).stderr.contains("is two-cfg.svg"));
    // A picture from standard input is known by its bytes. Today's is laid out for paper, so the old one stays.
    let old = std::fs::read(folder.path("worksheet-cfg.pdf")).unwrap();
    let said = folder.pipe("worksheet - -T latex", folder.read("two.while")).exits(0).stderr;
    assert!(said.contains("is worksheet-cfg-2.pdf") && std::fs::read(folder.path("worksheet-cfg.pdf")).unwrap() == old);
}

#[test]
fn the_templates_of_release_2_mean_the_built_in_ones_until_they_are_edited() {
    let folder = release_1().with_copy_of("tests/fixtures/release-2");
    let names = template_names(&folder);
    assert_eq!(names.len(), 24);
    for name in &names {
        let text = folder.read(&format!("templates/{name}"));
        // A comment that prints nothing makes each count as edited.
        let remark = if name.ends_with(".tera") { "{#- edited -#}" } else { "/* edited */" };
        folder.write(&format!("edited/{name}"), format!("{remark}{text}"));
    }
    for call in CALLS {
        assert!(output(&folder, call, "--templates templates") == output(&folder, call, ""), "{call}");
        assert!(output(&folder, call, "--templates edited").len() > 100, "{call}");
    }
    assert_eq!(output(&folder, "draw programs/find.c", "--templates edited"), folder.read("stored/find.c.dot"));
    folder.run("templates templates").quiet();
}

#[test]
fn an_embedded_page_is_fresh_and_its_figures_gain_a_mark() {
    let folder = release_1();
    let (page, figure) = (folder.read("page/page.md"), "page/page-figures/liveviz-2.svg");
    let shown = svg_texts(&folder.read(figure));
    folder.run("embed page/page.md --check").quiet();
    let saved = folder.read(figure);
    folder.run("embed page/page.md").exits(0);
    assert_eq!(folder.read("page/page-figures/liveviz-2.old.svg"), saved);
    assert_eq!((folder.read("page/page.md"), svg_texts(&folder.read(figure))), (page, shown));
    assert!(folder.read(figure).contains("<!-- liveviz figure "));
}

#[test]
fn unmarked_figures_follow_an_edit_of_their_page() {
    let folder = release_1();
    let page = folder.read("page/page.md");
    folder.write("page/page.md", &page[page.find("- In a list").unwrap()..]);
    let before = [1, 2, 3].map(|number| folder.read(&format!("page/page-figures/liveviz-{number}.svg")));
    assert!(folder.run("embed page/page.md").exits(0).stderr.contains("kept as page/page-figures/liveviz-1.old.svg"));
    let kept = ["1.old", "2.old", "3"].map(|name| folder.read(&format!("page/page-figures/liveviz-{name}.svg")));
    assert_eq!(kept, before);
    assert!(svg_texts(&folder.read("page/page-figures/liveviz-1.svg")).contains(&"a := b".to_owned()));
}

/// Between them, these use every template.
const CALLS: [&str; 10] = [
    "draw programs/phi.bril",
    "draw programs/loops.while -T svg --structure --highlight n --title T",
    "interference programs/phi.bril",
    "sets programs/loops.while -T markdown",
    "sets programs/loops.while -T latex --blocks basic",
    "worksheet programs/blocks.cfg --solution",
    "worksheet programs/blocks.cfg -T latex",
    "report programs/loops.while",
    "report programs/phi.bril --fragment",
    "mdbook",
];

fn output(folder: &Folder, call: &str, options: &str) -> String {
    let book = r#"[{}, {"content": "```liveviz\nskip\n```", "path": "a.md"}]"#;
    folder.pipe(&format!("{call} {options}"), book).exits(0).stdout
}

fn template_names(folder: &Folder) -> Vec<String> {
    let root = folder.path("templates");
    files_under(&root).iter().map(|path| path.strip_prefix(&root).unwrap().to_str().unwrap().to_owned()).collect()
}

#[test]
fn an_unedited_template_means_the_built_in_one() {
    let folder = release_1();
    folder.run("templates today").quiet();
    assert_ne!(folder.read("templates/cfg.dot.tera"), folder.read("today/cfg.dot.tera"), "there is a change to miss");
    for name in template_names(&folder) {
        let text = folder.read(&format!("templates/{name}"));
        folder.write(&format!("resaved/{name}"), format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n")));
    }
    for call in CALLS {
        let built_in = output(&folder, call, "");
        assert!(output(&folder, call, "--templates templates") == built_in, "{call}");
        assert!(output(&folder, call, "--templates resaved") == built_in, "{call}");
    }
    // Nothing of the user's is in the way of writing them out afresh.
    folder.run("templates templates").quiet();
    assert_eq!(folder.read("templates/cfg.dot.tera"), folder.read("today/cfg.dot.tera"));
}

#[test]
fn an_edited_template_still_renders() {
    let folder = release_1();
    let names = template_names(&folder);
    assert_eq!(names.len(), 17);
    let edit = |name: &str| {
        let remark = format!("edited {}", name.replace('/', " "));
        if name.contains(".svg") { format!("<!-- {remark} -->") } else { format!("/* {remark} */") }
    };
    for name in &names {
        folder
            .write(&format!("edited/{name}"), format!("{}{}\n", folder.read(&format!("templates/{name}")), edit(name)));
    }
    // An edited DOT template takes the place of the one for the built-in engine, except in a report.
    let outputs = CALLS.map(|call| output(&folder, call, "--templates edited"));
    for name in &names {
        assert!(outputs.iter().any(|output| output.contains(&edit(name))), "{name}");
    }
    assert_eq!(outputs[0].replace(&(edit("cfg.dot.tera") + "\n"), ""), folder.read("stored/phi.bril.dot"));
    assert!(svg_texts(&outputs[1]).iter().any(|text| text.contains("seen[")));
}
