//! `liveviz report`

use crate::analysis::dataflow::steps::Order;
use crate::cfg::Malformed;
use crate::cli::draw_args::DrawArgs;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs};
use crate::cli::outcome::Outcome;
use crate::cli::read_args::ReadArgs;
use crate::cli::template_args::TemplateArgs;
use crate::cli::{messages, output, watch};
use crate::document::report::{Report, Setting};
use crate::ir::Error;

const FORMATS: [Format; 1] = [Format::Html];

/// Write one interactive page that works offline
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  liveviz report loop.while -o report.html
  liveviz report loop.while --fragment -o part.html")]
pub struct Args {
    #[command(flatten)]
    files: FileArgs,
    /// [default: html]
    #[arg(short = 'T', long, value_parser = Format::parser(&FORMATS))]
    format: Option<Format>,
    /// Write a part to paste into another page
    #[arg(long)]
    fragment: bool,
    /// Open in practice, with no way to show the answers
    #[arg(long, alias = "practice")]
    practise: bool,
    /// The order that the stepper starts with
    #[arg(long, value_enum, default_value_t)]
    order: Order,
    /// Write again whenever the input is saved
    #[arg(long, requires = "output")]
    watch: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    draw: DrawArgs,
    #[command(flatten)]
    templates: TemplateArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Error> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format, target, &FORMATS)?;
    let options = args.draw.options(&args.read);
    let setting = if args.fragment { Setting::Fragment } else { Setting::Page };
    let report = Report {
        setting,
        order: args.order,
        has_fixed_theme: args.draw.has_fixed_theme(),
        is_exercise: args.practise,
        options: &options,
    };
    let job = || {
        let templates = args.templates.load()?;
        input::job_on(file, |_| {
            let program = args.read.for_output(format, &options).load(file, Malformed::Warn)?;
            let solutions = args.read.solve_all(&program)?;
            let html = messages::with_spinner("drawing", || report.render(&program, &solutions, &templates))?;
            output::write_bytes(target, format, html)
        })
    };
    if args.watch {
        return watch::watch(&[vec![file.clone()], args.templates.paths()].concat(), job);
    }
    let outcome = job()?;
    if target.is_none() {
        messages::note_on_terminal("to see this report, add `-o report.html` and open that file in a browser");
    }
    Ok(outcome)
}
