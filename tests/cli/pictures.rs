//! `draw`: its DOT, its engines, its formats and its options.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::random;
use crate::support::{BINARY, Folder, LOOP, example, examples, has, pipe, svg_texts};

fn texts(options: &str, program: &str) -> Vec<String> {
    svg_texts(&pipe(&format!("draw - -T svg {options}"), program).exits(0).stdout)
}

fn count(texts: &[String], wanted: &str) -> usize {
    texts.iter().filter(|text| *text == wanted).count()
}

#[test]
fn dot_snapshots() {
    let program = example("article-graph.while");
    insta::assert_snapshot!("plain", format!("{program}━━━\n{}", pipe("draw -", &program).quiet()));
    insta::assert_snapshot!(
        "marked",
        format!(
            "{program}━━━\n{}",
            pipe("draw - --sets edges --gen-kill --dead --highlight x --structure", &program).quiet()
        )
    );
}

#[test]
fn the_real_dot_renders_every_example_without_a_warning() {
    if !has("dot") {
        return;
    }
    let calls = [
        "draw",
        "draw --blocks basic --gen-kill --dead --structure --theme dark --title T",
        "draw --slide --blank",
        "draw --sets none --transparent",
        "interference",
    ];
    for (path, call) in examples().iter().flat_map(|path| calls.map(|call| (path, call))) {
        let svg =
            Folder::new().shell(&format!("\"$LIVEVIZ\" {call} '{}' 2>/dev/null | dot -Tsvg", path.display())).quiet();
        assert!(svg_texts(&svg).len() > 2, "{call} {path:?}");
    }
    assert_eq!(count(&texts("--engine dot", LOOP), "i := i - 1"), 1);
}

#[test]
fn the_real_dot_keeps_source_order_downward() {
    if !has("dot") {
        return;
    }
    for seed in 0..60 {
        let graph = random::graph(&random::program(&mut Rng::with_seed(seed)));
        let (folder, options) =
            (Folder::new().with("p", random::as_cfg(&graph)), ["", "--structure"][seed as usize % 2]);
        let plain = folder.shell(&format!("\"$LIVEVIZ\" draw p {options} | dot -Tplain")).quiet();
        let height = |line: &str| line.strip_prefix("node ")?.split(' ').nth(2)?.parse::<f32>().ok();
        let heights: Vec<f32> = plain.lines().filter_map(height).collect();
        assert!(heights[1..].iter().all(|&height| height < heights[0]), "seed {seed}: the entry is on top");
        for (at, block) in graph.iter().enumerate() {
            assert!(
                block.successors.iter().flatten().all(|&to| to <= at || heights[to + 1] < heights[at + 1]),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn options_choose_what_is_shown() {
    let shown = |options| ["in", "{s}", "true", "kill"].map(|text| count(&texts(options, LOOP), text));
    assert_eq!(shown(""), [6, 4, 1, 0]);
    assert_eq!(shown("--sets nodes"), [6, 2, 1, 0]);
    assert_eq!(shown("--sets edges"), [0, 2, 1, 0]);
    assert_eq!(shown("--sets none --gen-kill"), [0, 1, 1, 6]);
    assert_eq!(count(&texts("--blocks basic", LOOP), "−k −s"), 1);
    assert_eq!(count(&texts("--dead", LOOP), "dead"), 1);
    assert_eq!(["dead", "faint"].map(|word| count(&texts("--dead --strong", &example("faint.while")), word)), [0, 2]);
    assert_eq!(count(&texts("", "return; x := 1"), "unreachable"), 1);
}

#[test]
fn structure_and_focus() {
    let nested = texts("--structure --sets none", &example("primes.while"));
    assert_eq!(["loop header, depth 2", "idom 6", "false critical"].map(|text| count(&nested, text)), [1, 2, 2]);
    assert!(texts("--structure", &example("irreducible.cfg")).iter().any(|text| text.contains("irreducible")));
    let near = texts("--focus 4 --radius 1 --sets none", &example("primes.while"));
    assert_eq!(
        ["n <= limit", "d := 2", "d < n", "n := 2", "break", "2", "6", "entry"].map(|text| count(&near, text)),
        [1, 1, 1, 0, 0, 1, 1, 0]
    );
}

/// The top left and bottom right of each block's border, by its position.
fn boxes(svg: &roxmltree::Document) -> BTreeMap<usize, [f32; 4]> {
    let corners = |border: roxmltree::Node| {
        let numbers: Vec<f32> = border
            .attribute("d")
            .unwrap()
            .split(['M', 'L', 'Q', 'Z', ' '])
            .filter_map(|number| number.parse().ok())
            .collect();
        let extreme =
            |start: usize, pick: fn(f32, f32) -> f32| numbers[start..].iter().copied().step_by(2).reduce(pick).unwrap();
        let index = border.parent().unwrap().attribute("data-index").unwrap().parse().unwrap();
        (index, [extreme(0, f32::min), extreme(1, f32::min), extreme(0, f32::max), extreme(1, f32::max)])
    };
    svg.descendants().filter(|node| node.attribute("class") == Some("border")).map(corners).collect()
}

#[test]
fn random_programs_read_like_a_textbook_figure() {
    for seed in 0..120 {
        let graph = random::graph(&random::program(&mut Rng::with_seed(seed)));
        let text = random::as_cfg(&graph)
            .replace("print a", &format!("print {}", "a_long_name, ".repeat(seed as usize % 30) + "a"));
        let svg = pipe("draw - -T svg", text).quiet();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let boxes = boxes(&document);
        for (at, block) in graph.iter().enumerate() {
            assert!(
                block.successors.iter().flatten().all(|&to| to <= at || boxes[&to][1] > boxes[&at][3]),
                "seed {seed}: source order"
            );
            if let [Some(yes), Some(no)] = block.successors[..] {
                assert!(
                    boxes[&yes][1] != boxes[&no][1] || boxes[&yes][0] < boxes[&no][0] || no <= at,
                    "seed {seed}: true on the left"
                );
            }
        }
        for text in document.descendants().filter(|node| node.has_tag_name("text")) {
            let Some(group) =
                text.parent().filter(|group| group.attribute("class").is_some_and(|class| class.starts_with("block")))
            else {
                continue;
            };
            let [left, top, right, bottom] = boxes[&group.attribute("data-index").unwrap().parse().unwrap()];
            let [x, y, size] =
                ["x", "y", "font-size"].map(|name| text.attribute(name).unwrap().parse::<f32>().unwrap());
            let length: usize =
                text.descendants().filter(|node| node.is_text()).map(|node| node.text().unwrap().chars().count()).sum();
            assert!(
                length <= 60
                    && left < x
                    && x + length as f32 * 0.602 * size < right
                    && top < y - 0.76 * size
                    && y < bottom,
                "seed {seed}: overflow"
            );
        }
    }
}

#[test]
fn svg_keeps_to_what_office_programs_import() {
    let svg = pipe("draw - -T svg --transparent --highlight i,s --title Loop", LOOP).quiet();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let allowed = ["svg", "title", "desc", "g", "path", "text", "tspan"];
    assert!(
        document.descendants().filter(|node| node.is_element()).all(|node| allowed.contains(&node.tag_name().name()))
    );
    assert!(svg.contains("<title>Loop</title>") && svg.contains("Block 2: i &gt; 0; live in {i, s}"));
    assert!(!svg.contains("transparent") && !svg.contains("var(") && !svg.contains(" id="));
    let print = pipe("draw - -T svg --theme print --highlight i,s --dead --structure", LOOP).quiet();
    assert!(print.split("=\"#").skip(1).all(|rest| rest[..2] == rest[2..4] && rest[2..4] == rest[4..6]));
}

#[test]
fn png_and_pdf_need_no_graphviz_and_no_fonts() {
    let folder = Folder::new().with("p.while", "while é ≤ 1 ∧ ¬b do é ← é − 1").with("fonts.conf", "<fontconfig/>");
    let draw = |arguments: &str| {
        let output = folder
            .command(BINARY, &format!("draw p.while {arguments}"))
            .env("PATH", "")
            .env("FONTCONFIG_FILE", folder.path("fonts.conf"))
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
        output.stdout
    };
    let size = |png: Vec<u8>| [16, 20].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()));
    assert_eq!(size(draw("-T png --slide")), [2560, 1440]);
    assert_eq!(size(draw("-T png --slide=4:3 --dpi 72")), [720, 540]);
    assert_eq!(draw("-T pdf --highlight é"), draw("-T pdf --highlight é"));
    draw("-o p.pdf");
    if has("pdftotext") {
        let text = folder.tool("pdftotext", "-layout p.pdf -").quiet();
        assert!(text.contains("é ≤ 1 ∧ ¬b") && text.contains('∅'), "{text}");
        let fonts = folder.tool("pdffonts", "p.pdf").quiet();
        assert!(
            fonts.lines().count() > 2
                && fonts.lines().skip(2).all(|font| font.contains("DejaVuSansMono") && font.contains("yes yes")),
            "{fonts}"
        );
        assert_eq!(folder.tool("pdfimages", "-list p.pdf").quiet().lines().count(), 2);
    }
}

#[test]
fn templates_can_be_written_out_and_replaced_one_by_one() {
    let folder = Folder::new().with("p.while", LOOP);
    folder.run("templates all").quiet();
    assert_eq!(folder.run("draw p.while -T svg --templates all").quiet(), folder.run("draw p.while -T svg").quiet());
    folder.write("mine/cfg.dot.tera", folder.read("all/cfg.dot.tera").replace("{{ row.key }}", "LV{{ row.key }}"));
    assert!(folder.run("draw p.while --templates mine").quiet().contains("LVout"));
    assert_eq!(count(&svg_texts(&folder.run("draw p.while -T svg --templates mine").quiet()), "LVout"), 6);
    folder.run("templates mine").refuses("--force");
    folder.write("mine/cfg.dot", "");
    assert!(folder.run("draw p.while --templates mine").stderr.contains("no template has that name"));
}
