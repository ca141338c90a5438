//! `liveviz report`

use crate::analysis::steps::Order;
use crate::cli::format::Format;
use crate::cli::input::{self, FileArgs, Malformed, ReadArgs, TemplateArgs};
use crate::cli::{Outcome, messages, output, watch};
use crate::view::figure::Look;
use crate::view::report::{self, Setting};
use crate::view::{Failure, overview};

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
    /// The order that the stepper starts with
    #[arg(long, value_enum, default_value_t)]
    order: Order,
    /// Write again whenever the input is saved
    #[arg(long, requires = "output")]
    watch: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    look: Look,
    #[command(flatten)]
    templates: TemplateArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let (file, target) = (&args.files.file, args.files.output.as_deref());
    let format = Format::choose(args.format, target, &FORMATS)?;
    let setting = if args.fragment { Setting::Fragment } else { Setting::Page };
    let job = || {
        let templates = args.templates.load()?;
        input::about(file, |_| {
            let program = args.read.for_output(format, &args.look).load(file, Malformed::Warn)?;
            let functions = args.read.solve_all(&program)?;
            overview::check_highlight(&functions, &args.look)?;
            let page = messages::with_spinner("drawing", || {
                report::render(&program, &functions, &args.look, (setting, args.order), &templates)
            })?;
            output::write_bytes(target, format, page)
        })
    };
    if args.watch { watch::watch(&[vec![file.clone()], args.templates.paths()].concat(), job) } else { job() }
}
