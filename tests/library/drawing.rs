//! The `draw` feature.

use liveviz::draw::{self, DrawOptions, ReportOptions, TableFormat, TableOptions};
use liveviz::{CfgBuilder, Program, ReadOptions};

fn parse(text: &str) -> Program {
    Program::parse("p.while", text, &ReadOptions::default()).unwrap()
}

#[cfg(feature = "cli")]
#[test]
fn the_library_draws_what_the_command_line_does() {
    use liveviz::draw::{Aspect, Order, ShownSets, Theme};

    let text = "k := 0; while n > 0 do (k := k + 1; n := n - 1); print n";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.while"), text).unwrap();
    let run = |call: String| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_liveviz"));
        let output = command.args(call.split_whitespace()).arg("p.while").current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{call}");
        String::from_utf8(output.stdout).unwrap()
    };

    let mut marked = DrawOptions::default();
    (marked.strong, marked.dead, marked.gen_kill, marked.structure) = (true, true, true, true);
    (marked.highlight, marked.title, marked.theme) = (vec!["n".to_owned()], Some("T".to_owned()), Theme::Dark);
    let mut slide = DrawOptions::default();
    (slide.slide, slide.sets, slide.blank, slide.transparent) = (Some(Aspect::Classic), ShownSets::Edges, true, true);
    (slide.focus, slide.radius) = (Some("3".to_owned()), Some(1));
    let cases = [
        (DrawOptions::default(), ""),
        (marked, "--strong --dead --gen-kill --structure --highlight n --title T --theme dark"),
        (slide, "--slide=4:3 --sets edges --blank --transparent --focus 3 --radius 1"),
    ];
    let program = parse(text);
    for (options, flags) in cases {
        assert_eq!(draw::dot(&program, &options).unwrap().text, run(format!("draw {flags}")));
        assert_eq!(draw::svg(&program, &options).unwrap().text, run(format!("draw -T svg {flags}")));
        let mut report = ReportOptions::default();
        report.picture = options;
        assert_eq!(draw::report(&program, &report).unwrap().text, run(format!("report {flags}")));
        (report.fragment, report.order) = (true, Order::Worklist);
        assert_eq!(
            draw::report(&program, &report).unwrap().text,
            run(format!("report {flags} --fragment --order worklist"))
        );
    }
    let formats = [
        (TableFormat::Text, "table"),
        (TableFormat::Json, "json"),
        (TableFormat::Lv, "lv"),
        (TableFormat::Csv, "csv"),
        (TableFormat::Markdown, "markdown"),
        (TableFormat::Latex, "latex"),
    ];
    for (format, name) in formats {
        let mut options = TableOptions::default();
        (options.format, options.strong) = (format, true);
        assert_eq!(draw::table(&program, &options).unwrap().text, run(format!("sets --strong -T {name}")));
    }
}

#[cfg(feature = "cli")]
#[test]
fn large_output_is_the_same_with_threads_and_without() {
    let text = "while n > 0 do (k := k + n; n := n - 1);\n".repeat(1500) + "print k";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.while"), &text).unwrap();
    let run = |call: &[&str]| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_liveviz"));
        command.args(call).arg("p.while").current_dir(&folder).output().unwrap().stdout
    };
    let (program, mut json) = (parse(&text), TableOptions::default());
    json.format = TableFormat::Json;
    assert!(draw::dot(&program, &DrawOptions::default()).unwrap().text.as_bytes() == run(&["draw"]));
    assert!(draw::table(&program, &json).unwrap().text.as_bytes() == run(&["sets", "-T", "json"]));
}

#[test]
fn warnings_and_errors_are_values() {
    let program = parse("skip\nwhile x do\n  y := 1\n  z := 2");
    let warnings = draw::svg(&program, &DrawOptions::default()).unwrap().warnings;
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert!(warning.message().starts_with("the indented lines") && warning.help().unwrap().contains("`end`"));
    assert_eq!((warning.position(), vec![warning.to_string()]), (Some((2, 1)), program.warnings()));

    let mut options = DrawOptions::default();
    options.highlight = vec!["X".to_owned()];
    let error = draw::dot(&program, &options).unwrap_err();
    assert_eq!((error.message(), error.help()), ("there is no variable `X`", Some("did you mean `x`?")));
    let too_long = draw::svg(&parse(&"skip\n".repeat(6000)), &DrawOptions::default()).unwrap_err();
    assert!(too_long.message().contains("limit of 5000 blocks"));
}

#[test]
fn a_built_graph_is_drawn_with_its_edge_labels() {
    let builder =
        CfgBuilder::new().block("k", "A", &["B", "B", "exit"]).edge_label("B", "case 1").edge_label("B", "case 2");
    assert!(builder.clone().edge_label("B", "case 3").build().unwrap_err().message().contains("`case 3`"));
    let program = Program::from(builder.edge_label("exit", "default").block("print x", "B", &[]).build().unwrap());
    let svg = draw::svg(&program, &DrawOptions::default()).unwrap().text;
    assert!([">case 1<", ">case 2<", ">default<", ">{k, x}<"].iter().all(|text| svg.contains(text)), "{svg}");
    assert!(draw::report(&program, &ReportOptions::default()).unwrap().text.contains("A: → B [case 1], B [case 2]"));
    let mut options = TableOptions::default();
    options.format = TableFormat::Lv;
    assert!(draw::table(&program, &options).unwrap().text.starts_with(r#"LVInA=["k","x"]"#));
}

/// The command line gives itself a large stack, but a library runs on its caller's.
#[test]
fn the_deepest_and_longest_inputs_fit_the_stack_of_an_ordinary_thread() {
    let inputs = [
        "while x do\n".repeat(250) + &format!("x := {}1{}", "f(".repeat(250), ")".repeat(250)),
        format!("x := {}1{}", "a ? ".repeat(250), " : b".repeat(250)),
        format!("x := {}1", "a ? b : ".repeat(20_000)),
        format!("x := {}1", "a ^ -".repeat(20_000)),
        format!("x := a{}", "[i].f".repeat(20_000)),
        format!("digraph {}\"x := y\"{}", "{".repeat(250), "}".repeat(250)),
    ];
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(move || {
        for text in inputs {
            let program = Program::parse("input", &text, &ReadOptions::default()).unwrap();
            assert!(draw::report(&program, &ReportOptions::default()).unwrap().text.ends_with("</html>\n"));
        }
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_built_graph_keeps_its_warnings_and_the_label_of_its_way_out() {
    let builder =
        CfgBuilder::new().block("x = 0", "a", &["a", "b"]).block("f(x)", "b", &[]).edge_label("exit", "throw");
    let dot = draw::dot(&Program::from(builder.build().unwrap()), &DrawOptions::default()).unwrap();
    assert!(dot.warnings[0].message().contains("read as an assignment"));
    assert!(dot.text.contains("throw"));
}
