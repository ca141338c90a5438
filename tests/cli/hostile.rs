//! Hostile text in every name, label, string and title: each format still parses, and shows it as text.

use fastrand::Rng;
use pulldown_cmark::{Event, Options, Parser};
use serde_json::json;

use crate::support::{Folder, has, strings, svg_texts};

const FRAGMENTS: [&str; 40] = [
    "</script>",
    "<img onerror=a>",
    "{{ 7*7 }}",
    "{% x %}",
    "{#",
    "\"",
    "'",
    "\\",
    "\\N",
    "\\l",
    "&",
    "&amp;",
    "&#60;",
    "]",
    "]]>",
    "<",
    ">",
    "<!--",
    "|",
    "`",
    "```",
    "*",
    "_",
    "$x$",
    "%",
    "#",
    "~",
    "^",
    "\\input{x}",
    "}",
    "=1+1",
    "@A1",
    "-2",
    "+",
    ",",
    ";",
    "[a](b)",
    "é",
    "node",
    "--",
];

/// Short enough not to be wrapped.
fn hostile(rng: &mut Rng, mark: char) -> String {
    let text = format!("{}{mark}{}", rng.choice(FRAGMENTS).unwrap(), rng.choice(FRAGMENTS).unwrap());
    if text.len() > 22 { hostile(rng, mark) } else { text }
}

struct Case {
    folder: Folder,
    /// A function's name, a label, a statement, a variable, the title and an edge's label.
    texts: [String; 6],
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let texts = ['F', 'L', 'S', 'V', 'T', 'E'].map(|mark| hostile(&mut rng, mark));
        let [name, label, statement, variable, _, edge_label] = &texts;
        let blocks = json!([{"label": label, "statements": [statement], "gen": [variable], "kill": [], "successors": [label], "successor_labels": [edge_label], "exits": true}]);
        let file = |functions| json!({ "functions": functions }).to_string();
        let function = json!({"name": name, "blocks": blocks});
        let folder =
            Folder::new().with("one.json", file(json!([function]))).with("two.json", file(json!([function, function])));
        Self { folder, texts }
    }

    fn run(&self, call: &str) -> String {
        let mut command = self.folder.command(crate::support::BINARY, call);
        if !call.starts_with("sets") {
            command.arg(format!("--title={}", self.texts[4]));
        }
        crate::support::Run::from(command.output().unwrap()).exits(0).stdout
    }

    #[track_caller]
    fn assert_shown(&self, shown: &str, which: &[usize]) {
        for &at in which {
            assert!(shown.replace('\u{a0}', " ").contains(&self.texts[at]), "{:?} is not in {shown}", self.texts[at]);
        }
    }
}

/// The text that a reader sees. Any markup that we did not put there fails.
fn markdown_text(markdown: &str) -> String {
    let text = |event| match event {
        Event::Text(text) | Event::Code(text) => text.to_string(),
        Event::Html(html) | Event::InlineHtml(html) => panic!("raw HTML {html} in {markdown}"),
        _ => String::new(),
    };
    // The program's own listing is in a fenced block, which would show anything.
    let mut in_listing = false;
    let outside = Parser::new_ext(
        markdown,
        Options::all() - Options::ENABLE_SMART_PUNCTUATION - Options::ENABLE_HEADING_ATTRIBUTES,
    )
    .filter(|event| {
        in_listing ^= matches!(
            event,
            Event::Start(pulldown_cmark::Tag::CodeBlock(_)) | Event::End(pulldown_cmark::TagEnd::CodeBlock)
        );
        !in_listing
    });
    outside.map(text).collect()
}

#[test]
fn text_stays_text_in_svg_json_csv_markdown_and_html() {
    for case in (0..120).map(Case::new) {
        case.assert_shown(&svg_texts(&case.run("draw two.json -T svg")).concat(), &[0, 1, 2, 3, 4, 5]);
        case.assert_shown(&svg_texts(&case.run("interference one.json -T svg")).concat(), &[3, 4]);
        let json: serde_json::Value = serde_json::from_str(&case.run("sets one.json -T json")).unwrap();
        assert_eq!(case.folder.pipe("sets - -T json", case.run("draw one.json")).json(), json);
        assert_eq!(strings(&json["functions"][0]["blocks"][0]["live_in"]), [&case.texts[3]]);
        assert_eq!(
            case.folder.pipe("diff one.json -", case.run("draw one.json")).exits(0).stdout,
            "no differences\n",
            "{:?}",
            case.texts
        );

        let csv = case.run("sets one.json -T csv");
        let row = csv::Reader::from_reader(csv.as_bytes()).into_records().next().unwrap().unwrap();
        assert!(row.len() == 8 && row.iter().all(|cell| !cell.starts_with(['=', '+', '-', '@'])));
        case.assert_shown(row.as_slice(), &[0, 1, 2, 3]);

        case.assert_shown(&markdown_text(&case.run("sets two.json -T markdown")), &[0, 1, 2, 3]);
        case.assert_shown(&markdown_text(&case.run("worksheet one.json --solution")), &[1, 2, 3, 4]);

        let html = case.run("report two.json");
        assert_eq!(
            (html.matches("</script>").count(), html.matches("<img").count(), html.matches("<!--").count()),
            (3, 0, 0)
        );
        assert!(!html.contains("{{ 7") && !html.contains("{% x"));
    }
}

#[test]
fn text_stays_text_in_dot() {
    if has("dot") {
        for case in (0..60).map(Case::new) {
            for (call, which) in [("draw two.json", &[0, 1, 2, 3, 4, 5][..]), ("interference one.json", &[3, 4])] {
                case.folder.write("out.dot", case.run(call));
                case.assert_shown(&svg_texts(&case.folder.tool("dot", "-Tsvg out.dot").quiet()).concat(), which);
            }
        }
    }
}

#[test]
fn text_stays_text_in_latex() {
    if has("pdflatex") && has("pdftotext") {
        let all = Folder::new().with("x.tex", "INCLUDED");
        let tables: String = (0..120).map(|seed| Case::new(seed).run("sets two.json -T latex") + "\\par\n").collect();
        all.write("all.tex", format!("\\documentclass{{article}}\\begin{{document}}\n{tables}\\end{{document}}"));
        all.tool("pdflatex", "-halt-on-error -interaction=nonstopmode all").exits(0);
        let text = all.tool("pdftotext", "all.pdf -").exits(0).stdout;
        assert!(text.contains("input{x}") && text.contains("$x$") && !text.contains("INCLUDED"));
        for case in (0..8).map(Case::new) {
            case.run("worksheet one.json --solution -o sheet.tex");
            case.folder.tool("pdflatex", "-halt-on-error -interaction=nonstopmode sheet").exits(0);
        }
    }
}

#[test]
fn control_characters_reach_no_terminal_and_break_no_xml() {
    let folder = Folder::new().with("p", "print \"\u{1b}[2J\u{1}\u{9b}\u{202e}\u{ffff}\"; x := y");
    let others = ["sets p -T json", "sets p -T html", "ranges p", "ranges p -T json", "worksheet p"];
    for call in ["sets p", "check p", "why p y 1", "draw p -T svg", "draw p", "sets p -T csv"].into_iter().chain(others)
    {
        // `check` finds that `y` is unset and `x` is dead.
        let run = folder.run(call).exits(i32::from(call == "check p"));
        assert!(run.stdout.contains("[2J"), "{call} shows the statement");
        assert!(!(run.stdout + &run.stderr).contains(['\u{1b}', '\u{1}', '\u{9b}', '\u{202e}']), "{call}");
    }
    assert!(svg_texts(&folder.run("draw p -T svg").quiet()).iter().any(|text| text.starts_with("print \"\u{fffd}[2J")));
}
