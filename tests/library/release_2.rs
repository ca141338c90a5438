//! A program against the API that release 2 added. It must go on compiling and passing as it is.

use std::fmt::{Debug, Display};

use liveviz::dataflow::{Analysis, BlockSets, Dataflow, Direction, Statement};
use liveviz::draw::{
    self, Aspect, DrawOptions, Order, Output, ReportOptions, ShownSets, TableFormat, TableOptions, Theme, Warning,
};
use liveviz::{Cfg, CfgBuilder, Error, Language, Program, ReadOptions};

fn program() -> Program {
    let builder = CfgBuilder::new().block("y := x + 1", "A", &["B", "exit"]).edge_label("exit", "exception");
    let cfg: Cfg = builder.block("print y", "B", &[]).build().unwrap();
    Program::from(cfg)
}

#[test]
fn every_field_of_every_option_is_taken() {
    let mut picture = DrawOptions::default();
    picture.analysis = Analysis::Live;
    (picture.strong, picture.fit_sets, picture.gen_kill, picture.dead) = (true, true, true, true);
    (picture.blank, picture.structure, picture.transparent) = (false, true, true);
    (picture.sets, picture.slide, picture.theme) = (ShownSets::Nodes, Some(Aspect::Wide), Theme::Print);
    (picture.highlight, picture.title) = (vec!["y".to_owned()], Some("Mine".to_owned()));
    (picture.focus, picture.radius) = (None::<String>, Some(1_usize));
    let mut report = ReportOptions::default();
    (report.picture, report.order) = (picture.clone(), Order::Worklist);
    (report.fragment, report.fixed_theme, report.practise) = (true, true, true);
    let mut table = TableOptions::default();
    (table.format, table.analysis, table.strong) = (TableFormat::Csv, Analysis::Busy, false);

    let program = program();
    let outputs: [Result<Output, Error>; 4] = [
        draw::dot(&program, &picture),
        draw::svg(&program, &picture),
        draw::report(&program, &report),
        draw::table(&program, &table),
    ];
    for output in outputs {
        let Output { text, warnings, .. } = output.unwrap();
        let _: (&String, &Vec<Warning>) = (&text, &warnings);
        assert!(text.contains("x + 1"));
    }
}

#[test]
fn warnings_and_errors_have_their_parts() {
    let program = Program::parse("p.while", "skip\nwhile x do\n  y := 1\n  z := 2", &ReadOptions::default()).unwrap();
    let warning: Warning = draw::dot(&program, &DrawOptions::default()).unwrap().warnings.remove(0);
    let (message, help, position): (&str, Option<&str>, _) = (warning.message(), warning.help(), warning.position());
    assert!(!message.is_empty() && help.is_some() && position == Some((2_usize, 1_usize)));
    let mut options = TableOptions::default();
    (options.analysis, options.strong) = (Analysis::Constants, true);
    let error: Error = draw::table(&program, &options).unwrap_err();
    assert!(error.help().is_some());
}

struct Writes;

impl Dataflow for Writes {
    type Value = usize;
    const TITLE: &str = "Most writes in a statement";
    const DIRECTION: Direction = Direction::Forward;

    fn boundary(&self, _: &[&str]) -> usize {
        0
    }

    fn join(&self, first: &usize, second: &usize) -> usize {
        *first.max(second)
    }

    fn transfer(&self, statement: Statement, most: &mut usize) {
        *most = statement.writes().len().max(*most);
    }

    fn members(&self, most: &usize) -> Vec<String> {
        vec![most.to_string()]
    }
}

#[test]
fn every_analysis_is_solved() {
    let program = program();
    let after = |analysis: Analysis| -> Vec<String> {
        let blocks: Vec<BlockSets> = analysis.solve(&program.functions()[0]).unwrap();
        assert_eq!((blocks[1].label.as_str(), &blocks[1].before), ("B", &blocks[0].after));
        blocks[0].after.clone()
    };
    assert_eq!(after(Analysis::Reaching), ["(x,?)", "(y,A)"]);
    assert_eq!(after(Analysis::Available), ["x + 1"]);
    assert_eq!(after(Analysis::custom(Writes)), ["1"]);
}

/// Only has to compile.
const _: fn() = || {
    fn is_value<T: Clone + Debug + Send + Sync>() {}
    fn is_choice<T: Copy + Eq + Debug>() {}
    fn can_be_shown<T: Display>() {}
    is_value::<(DrawOptions, ReportOptions, TableOptions, Output, Warning, Analysis, BlockSets)>();
    is_choice::<(Aspect, Order, ShownSets, TableFormat, Theme)>();
    can_be_shown::<Warning>();
    let _ = [Language::C, Language::Java, Language::Python, Language::Llvm];
    #[cfg(feature = "cli")]
    {
        fn serves_as_argument<T: clap::ValueEnum>() {}
        let _ = [serves_as_argument::<Analysis>, serves_as_argument::<Aspect>, serves_as_argument::<Order>];
        let _ = [serves_as_argument::<ShownSets>, serves_as_argument::<Theme>];
    }
};
