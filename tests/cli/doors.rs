//! Every view, with every analysis and every option, gives the same through every door: the same bytes and the same
//! messages, or the same refusal. The library's answer is the one that the others are held against.

use std::fs;

use liveviz::draw::{Format, Input, Output, Request, View};
use serde_json::{Value, json};

use crate::support::{Folder, strings};

/// It has a loop, a branch, a dead and a faint assignment, and more variables than two registers hold.
const PROGRAM: &str = "\
k := 2;
x := a + b;
faint := k;
while x > k do
  if a > b then a := a - k else b := b - 1 end;
  x := a + b;
  dead := faint
end;
y := a + b;
print x * y
";
const ANALYSES: [&str; 5] = ["live", "reaching", "available", "busy", "constants"];
const FORMATS: [(&str, Format); 12] = [
    ("dot", Format::Dot),
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("pdf", Format::Pdf),
    ("table", Format::Table),
    ("text", Format::Text),
    ("json", Format::Json),
    ("lv", Format::Lv),
    ("csv", Format::Csv),
    ("markdown", Format::Markdown),
    ("latex", Format::Latex),
    ("html", Format::Html),
];

/// Each option that takes a text needs a value here. A choice gets the last of its words, unless that changes nothing.
fn sample_text(option: &str) -> &'static str {
    match option {
        "function" => "main",
        "live-out" => "dead",
        "ignore" => "k",
        "highlight" => "x,a",
        "registers" => "2",
        "focus" => "4",
        "radius" => "1",
        "title" => "It's <a> title",
        "lang" => "while",
        "theme" => "dark",
        "sets" => "edges",
        _ => panic!("give `{option}` a value to be tested with"),
    }
}

#[derive(Clone, Debug)]
struct Case {
    view: (&'static str, View),
    format: (&'static str, Format),
    /// A tick has the value `true`.
    options: Vec<(String, String)>,
}

type Answer = Result<Output, liveviz::Error>;

fn other_program() -> String {
    PROGRAM.replace("b - 1", "b - y")
}

impl Case {
    fn with(&self, name: &str, value: &str) -> Self {
        let mut case = self.clone();
        case.options.retain(|(each, _)| each != name);
        case.options.push((name.to_owned(), value.to_owned()));
        case
    }

    fn is_binary(&self) -> bool {
        matches!(self.format.1, Format::Png | Format::Pdf)
    }

    fn through_library(&self) -> Answer {
        let mut request = Request::new(self.view.1, self.format.1);
        for (name, value) in &self.options {
            request = request.set(name, value)?;
        }
        let mut inputs = vec![Input::file("p.while", PROGRAM)?];
        if self.view.1 == View::Diff {
            inputs.push(Input::file("dump", other_program())?);
        }
        request.run(&inputs)
    }

    fn folder() -> Folder {
        Folder::new().with("p.while", PROGRAM).with("dump", other_program())
    }

    /// `in_config` names an option that stands in `liveviz.toml`, and not on the command line.
    fn hold_command_line(&self, expected: &Answer, in_config: &str) {
        let folder = Self::folder();
        let mut call = format!("{} p.while", self.view.0);
        if self.view.1 == View::Diff {
            call += " dump";
        }
        for (name, value) in &self.options {
            match (name.as_str(), value.as_str()) {
                _ if name == in_config => folder.write("liveviz.toml", format!("{name} = {}", json!(value))),
                ("member" | "at", _) => call += &format!(" '{value}'"),
                (_, "true") => call += &format!(" --{name}"),
                _ => call += &format!(" --{name}=\"{value}\""),
            }
        }
        let run = folder.run(&format!("{call} -T {} -o worksheet", self.format.0));
        let output = match expected {
            Ok(output) => output,
            Err(error) => {
                return assert!(
                    run.status == 2 && run.stderr.ends_with(&format!("{error}\n")),
                    "{call}: {}",
                    run.stderr
                );
            }
        };
        let said: String = output.warnings.iter().map(|warning| format!("{warning}\n")).collect();
        assert_eq!((run.status, run.stderr), (i32::from(output.has_findings), said), "{call}");
        assert!(output.text.is_empty() || folder.read("worksheet") == output.text, "{call}");
        for (name, bytes) in &output.files {
            let path = match name.split(['-', '.']).next() {
                Some("step") => format!("worksheet/{name}"),
                Some("picture") => "worksheet".to_owned(),
                _ => name.clone(),
            };
            assert!(is_same_but_for_a_mark(&fs::read(folder.path(&path)).unwrap(), bytes), "{call}: {name}");
        }
    }

    fn hold_playground(&self, expected: &Answer) {
        let options: serde_json::Map<String, Value> = self
            .options
            .iter()
            .map(|(name, value)| (name.clone(), if value == "true" { json!(true) } else { json!(value) }))
            .collect();
        let question = json!({"name": "p.while", "program": PROGRAM, "dump": other_program(), "view": self.view.0,
            "format": self.format.0, "frame": 2, "options": options});
        let answer: Value =
            serde_json::from_str(&liveviz::playground::answer(question.to_string().as_bytes())).unwrap();
        let words = |said: &Value| json!([said["message"], said["help"]]);
        let output = match expected {
            Ok(output) => output,
            Err(error) => {
                return assert_eq!(words(&answer["error"]), json!([error.message(), error.help()]), "{self:?}");
            }
        };
        let said: Vec<Value> =
            output.warnings.iter().map(|warning| json!([warning.message(), warning.help()])).collect();
        assert_eq!(Vec::from_iter(answer["warnings"].as_array().unwrap().iter().map(words)), said, "{self:?}");
        let text = if output.text.is_empty() { &output.files[2].1[..] } else { output.text.as_bytes() };
        assert!(answer["text"].as_str().unwrap().as_bytes() == text, "{self:?}");
    }

    fn hold_block(&self, expected: &Answer) {
        let mut words = format!("file=p.while view={} format={}", self.view.0, self.format.0);
        if self.view.1 == View::Diff {
            words += " new=dump";
        }
        for (name, value) in &self.options {
            words += &if value == "true" { format!(" {name}") } else { format!(" {name}=\"{value}\"") };
        }
        let folder = Self::folder().with("a.md", format!("```liveviz {words}\n```\n"));
        let run = folder.run("embed a.md");
        let output = match expected {
            Ok(output) => output,
            Err(error) => {
                return assert!(run.status == 2 && run.stderr.contains(error.message()), "{words}: {}", run.stderr);
            }
        };
        let said: String = output.warnings.iter().map(|warning| format!("{warning}\n")).collect();
        // A block's messages name its line in place of the file.
        let without_places = |text: &str| text.replace("a.md:1: ", "").replace("p.while: ", "").replace("dump: ", "");
        assert_eq!((run.status, without_places(&run.stderr)), (0, without_places(&said)), "{words}");

        let mut files: Vec<&[u8]> = output.files.iter().map(|(_, bytes)| &bytes[..]).collect();
        if self.view.1 == View::Report || (self.format.1 == Format::Svg && files.is_empty()) {
            files.push(output.text.as_bytes());
        } else {
            let text = output.text.replace("worksheet-cfg.svg", "a-figures/liveviz-1.svg");
            let text = text.replace("The control-flow graph of the program", "");
            let page = folder.read("a.md");
            assert!(text.split("![]").all(|part| page.contains(part.trim())), "{words}");
        }
        for (position, bytes) in files.into_iter().enumerate() {
            if self.format.1 == Format::Dot {
                assert!(folder.read("a.md").contains(str::from_utf8(bytes).unwrap()), "{words}");
                continue;
            }
            let extension = if self.view.1 == View::Report { "html" } else { "svg" };
            let saved = folder.read(&format!("a-figures/liveviz-{}.{extension}", position + 1));
            assert!(is_same_but_for_a_mark(saved.as_bytes(), bytes), "{words}");
        }
    }

    fn hold_all_doors(&self) -> Answer {
        let expected = self.through_library();
        self.hold_command_line(&expected, "");
        // A page takes no PNG, PDF or LaTeX's picture, and is never a fragment.
        if !self.is_binary() {
            self.hold_playground(&expected);
            let is_latex_worksheet = (self.view.1, self.format.1) == (View::Worksheet, Format::Latex);
            if !is_latex_worksheet && self.options.iter().all(|(name, _)| name != "fragment") {
                self.hold_block(&expected);
            }
        }
        expected
    }
}

/// A mark is one short stretch near the end, such as `<!-- liveviz frame 1a2b3c4d -->`.
fn is_same_but_for_a_mark(saved: &[u8], made: &[u8]) -> bool {
    let common_start = saved.iter().zip(made).take_while(|(first, second)| first == second).count();
    let (saved, made) = (&saved[common_start..], &made[common_start..]);
    let has_mark = saved.len() < 100 && saved.windows(8).any(|word| word == b"liveviz ");
    saved.ends_with(made) && (saved.is_empty() || has_mark)
}

fn member_for(analysis: &str) -> &'static str {
    match analysis {
        "live" => "a",
        "reaching" => "(x,2)",
        "constants" => "k",
        _ => "a + b",
    }
}

/// Every option is tried with every analysis in the `usual` format, and with liveness in the other formats that a
/// page can show. Each format is tried with every analysis.
fn hold_view(name: &'static str, view: View, usual: Format) {
    let form: Value = serde_json::from_str(&liveviz::playground::form()).unwrap();
    let mut honoured = 0;
    for format in FORMATS.into_iter().filter(|(_, format)| view.formats().contains(format)) {
        for analysis in ANALYSES {
            let mut plain = Case { view: (name, view), format, options: Vec::new() }.with("analysis", analysis);
            if view == View::Why {
                plain = plain.with("member", member_for(analysis)).with("at", "4");
            }
            if plain.is_binary() {
                plain.with("dpi", "20").hold_all_doors().ok();
                continue;
            }
            plain.hold_all_doors().ok();
            if format.1 == usual || analysis == "live" {
                for option in form["options"].as_array().unwrap() {
                    honoured += usize::from(hold_option(&plain, option));
                }
            }
        }
    }
    assert!(honoured >= 7, "only {honoured} options were honoured");
}

/// Returns whether the option was honoured without a word.
fn hold_option(plain: &Case, option: &Value) -> bool {
    let name = option["name"].as_str().unwrap();
    let is_about_a_question = strings(&option["views"]) == ["why"];
    if ["analysis", "member", "at"].contains(&name) || (is_about_a_question && plain.view.1 != View::Why) {
        return false;
    }
    let value = match option["form"]["words"].as_array() {
        Some(words) if !["lang", "theme", "sets"].contains(&name) => words.last().unwrap()["name"].as_str().unwrap(),
        _ if option["form"]["kind"] == "tick" => "true",
        _ if name == "highlight" && plain.options[0].1 != "live" => member_for(&plain.options[0].1),
        _ => sample_text(name),
    };
    let mut base = option["needs"].as_str().map_or(plain.clone(), |needed| plain.with(needed, sample_text(needed)));
    // A graph names the two sets only where it shows them.
    if name == "terms"
        && matches!(plain.format.1, Format::Svg | Format::Dot)
        && plain.view.1.formats().contains(&Format::Dot)
    {
        base = base.with("gen-kill", "true");
    }
    let case = base.with(name, value);
    let answer = case.hold_all_doors();
    let (Ok(output), Ok(before)) = (&answer, base.through_library()) else { return false };
    if output.warnings.iter().any(|warning| warning.message().contains(&format!("`--{name}`"))) {
        return false;
    }
    // These may well leave a result as it is. Any other option that is accepted has to show.
    let is_about_reading = ["lang", "function", "blocks", "live-out", "ignore", "strong"].contains(&name);
    let is_changed = (&output.text, &output.files) != (&before.text, &before.files);
    assert!(is_about_reading || is_changed, "`{name}` is dropped in silence: {case:?}");
    if !["steps", "fragment", "out"].contains(&name) {
        case.hold_command_line(&answer, name);
    }
    true
}

macro_rules! hold_views {
    ($($name:ident: $view:ident as $format:ident),+) => {
        $(#[test]
        fn $name() {
            hold_view(stringify!($name), View::$view, Format::$format);
        })+

        #[test]
        fn no_view_is_left_out() {
            let form: Value = serde_json::from_str(&liveviz::playground::form()).unwrap();
            let views: Vec<&str> = form["views"].as_array().unwrap().iter().map(|view| view["name"].as_str().unwrap()).collect();
            assert_eq!(views, [$(stringify!($name)),+]);
        }
    };
}

hold_views!(draw: Draw as Svg, sets: Sets as Markdown, steps: Steps as Svg, worksheet: Worksheet as Markdown,
    ranges: Ranges as Svg, interference: Interference as Svg, report: Report as Html, check: Check as Text,
    why: Why as Svg, diff: Diff as Svg);
