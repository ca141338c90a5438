//! The subcommand of each view: its files, its flags for the output, and the examples in its help.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, Args, Command, value_parser};

use crate::cli::config::ConfigArgs;
use crate::cli::flags::{self, Offered};
use crate::cli::template_folder::TemplateArgs;
use crate::view::{Choice, View};

pub fn command(view: View) -> Command {
    let path =
        |id: &'static str, name: &'static str| Arg::new(id).value_name(name).value_parser(value_parser!(PathBuf));
    let files = path("files", "FILE").required(true);
    let mut command = match view {
        View::Draw | View::Check => {
            Command::new(view.name()).arg(files.num_args(1..).help("Programs or graphs; - is standard input"))
        }
        View::Diff => Command::new(view.name())
            .arg(files.value_name("OLD").help("The reference, usually the source program; - is standard input"))
            .arg(path("new", "NEW").required(true).help("What to compare with it, usually a dump of a graph")),
        _ => Command::new(view.name()).arg(files.help("A program or graph; - is standard input")),
    };

    let output = path("output", "FILE").short('o').long("output").help("Write here, not to standard output");
    command = command.group(ArgGroup::new("destination")).arg(output.group("destination"));
    let out_dir = path("out-dir", "DIR").long("out-dir").group("destination");
    command = match view {
        View::Draw => command.arg(out_dir.help("Write a picture of each input into this folder")),
        View::Steps | View::Interference => {
            command.arg(out_dir.help("The folder for numbered frames, by default as SVG"))
        }
        _ => command,
    };
    let formats = Offered(view.formats().iter().map(Choice::word).collect());
    let default = format!("[default: by the extension of -o, or else {}]", view.formats()[0].name());
    command = command
        .arg(Arg::new("format").short('T').long("format").value_name("FORMAT").value_parser(formats).help(default));
    let watch = Arg::new("watch").long("watch").action(ArgAction::SetTrue).requires("destination");
    command = command.arg(watch.help("Write again whenever an input is saved"));

    command = TemplateArgs::augment_args(ConfigArgs::augment_args(flags::with_flags(command, view)));
    command.about(view.word().help).after_help(after_help(view))
}

fn after_help(view: View) -> &'static str {
    match view {
        View::Draw => {
            "Examples:
  liveviz draw factorial.while -o factorial.svg
  liveviz draw loop.while --slide --highlight x -o slide.png
  liveviz draw examples/*.while -T svg --out-dir output"
        }
        View::Sets => {
            "Examples:
  liveviz sets factorial.while
  liveviz sets gcd.bril -T json --live-out result
  liveviz sets factorial.while --analysis reaching"
        }
        View::Steps => {
            "A PDF has a page for each step. SVG, PNG and DOT are a file for each step: step-00.svg and so on in
the folder that --out-dir or -o names, or with -o NAME.svg, NAME-00.svg and so on.

Examples:
  liveviz steps loop.while
  liveviz steps loop.while --order worklist --slide -o steps.pdf
  liveviz steps loop.while -T png --out-dir frames"
        }
        View::Worksheet => {
            "A PDF needs no LaTeX. The picture of Markdown is written beside it as NAME-cfg.svg, and that of LaTeX as
NAME-cfg.pdf.

Examples:
  liveviz worksheet loop.while --tasks gen-kill,sets -o exam.pdf
  liveviz worksheet loop.while -o exercise.tex
  liveviz worksheet loop.while --solution -o answers.md"
        }
        View::Ranges => {
            "--registers hands them out by linear scan.

Examples:
  liveviz ranges loop.tac
  liveviz ranges loop.tac --registers 3 --slide -o scan.png"
        }
        View::Interference => {
            "With --blank the graph is left uncoloured.

Examples:
  liveviz interference loop.tac --slide -o registers.png
  liveviz interference loop.tac --registers 3 --steps --slide -o colouring.pdf"
        }
        View::Report => {
            "Examples:
  liveviz report loop.while -o report.html
  liveviz report loop.while --fragment -o part.html"
        }
        View::Check => {
            "Exits 1 when there are findings.

Examples:
  liveviz check mine.dot
  liveviz check src/*.while --allow unset-variable -T json"
        }
        View::Why => {
            "Examples:
  liveviz why loop.while y 1
  liveviz why loop.while x 4 --out -o why.svg
  liveviz why loop.while '(x,1)' 4 --analysis reaching
  liveviz why loop.while 'a + b' 3 --analysis available"
        }
        View::Diff => {
            "\"Missing\" is in OLD only, and \"extra\" in NEW only. Exits 1 when they differ.

Examples:
  liveviz diff prog.while mine.dot
  liveviz diff prog.while mine.json -o overlay.svg"
        }
    }
}
