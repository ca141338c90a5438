//! Pictures, reports and tables as strings.
//!
//! ```
//! use liveviz::draw::{self, DrawOptions, ReportOptions};
//! use liveviz::{Program, ReadOptions};
//!
//! let program = Program::parse("loop.while", "while x > 0 do x := x - y", &ReadOptions::default())?;
//! let mut options = DrawOptions::default();
//! options.highlight = vec!["y".to_owned()];
//!
//! let svg = draw::svg(&program, &options)?;
//! assert!(svg.text.starts_with("<svg") && svg.warnings.is_empty());
//! assert!(draw::dot(&program, &options)?.text.starts_with("digraph"));
//! assert!(draw::report(&program, &ReportOptions::default())?.text.starts_with("<!doctype html>"));
//! # Ok::<(), liveviz::Error>(())
//! ```
//!
//! The text is what the command line writes for the same options. Options may gain fields, so start from their
//! `default()`. These functions are short forms of a [`Request`], which has every view, format and option:
//!
//! ```
//! use liveviz::draw::{Format, Input, Request, View};
//!
//! let input = Input::file("loop.while", "while x > 0 do x := x - y")?;
//! let why = Request::new(View::Why, Format::Text).set("member", "y")?.set("at", "1")?.run(&[input])?;
//! assert!(why.text.starts_with("`y` is live before block 1"));
//! # Ok::<(), liveviz::Error>(())
//! ```
//!
//! Nothing here prints, or uses a process, a thread or a clock. Only a PNG or a PDF may read files: the installed
//! fonts, for characters that the built-in one lacks.

use crate::analysis::Analysis;
use crate::cfg::Program;
use crate::ir::Error;
use crate::picture::Templates;
use crate::view::{self, Choice, Defaults, Host};

pub use crate::analysis::dataflow::steps::Order;
pub use crate::document::sets::TableFormat;
pub use crate::picture::{Aspect, DrawOptions, ShownSets, Theme};
pub use crate::view::{Format, Input, Message as Warning, Request, View};

impl Request {
    /// Runs the view. [`View::Diff`] takes two inputs, [`View::Check`] one or more, and every other view one.
    pub fn run(&self, inputs: &[Input]) -> Result<Output, Error> {
        let (templates, defaults) = (Templates::default(), Defaults::default());
        let host = Host::new(&templates, &defaults);
        let (mut bytes, mut warnings) = (Vec::new(), Vec::new());
        let mut made = view::run(self, inputs, host, &mut bytes, &mut warnings)?;

        let mut files = Vec::from_iter(made.picture.take());
        for (number, frame) in std::mem::take(&mut made.frames).into_iter().enumerate() {
            files.push((format!("step-{}.{}", made.frame_number(number), self.format.name()), frame));
        }
        if self.format.is_binary() && !self.has_frames() {
            files.push((format!("picture.{}", self.format.name()), std::mem::take(&mut bytes)));
        }
        let text = String::from_utf8(bytes).expect("the other formats are text");
        Ok(Output { text, files, warnings, has_findings: made.has_findings || made.has_failures })
    }

    fn with_picture(view: View, format: Format, picture: &DrawOptions) -> Self {
        let mut request = Self::new(view, format);
        let options = &mut request.options;
        options.picture = DrawOptions { radius: picture.focus.as_ref().and(picture.radius), ..picture.clone() };
        if !picture.fit_sets || picture.sets != ShownSets::Both {
            options.sets = Some(picture.sets);
        }
        if picture.theme != Theme::Light {
            options.theme = Some(picture.theme);
        }
        request
    }
}

/// The graph of each function with its sets, as DOT for Graphviz.
pub fn dot(program: &Program, options: &DrawOptions) -> Result<Output, Error> {
    Request::with_picture(View::Draw, Format::Dot, options).run(&[Input::program(program)])
}

/// The same picture as SVG, laid out by the built-in engine.
///
/// ```
/// use liveviz::draw::{self, Aspect, DrawOptions};
/// use liveviz::{Program, ReadOptions};
///
/// let crowded = format!("while x do ({})", "x := x + y;".repeat(40));
/// let program = Program::parse("crowded.while", &crowded, &ReadOptions::default())?;
/// let mut options = DrawOptions::default();
/// options.slide = Some(Aspect::Wide);
/// let slide = draw::svg(&program, &options)?;
/// assert!(slide.warnings[0].message().contains("hard to read"));
/// # Ok::<(), liveviz::Error>(())
/// ```
pub fn svg(program: &Program, options: &DrawOptions) -> Result<Output, Error> {
    Request::with_picture(View::Draw, Format::Svg, options).run(&[Input::program(program)])
}

/// The interactive report, as HTML that needs no other file.
pub fn report(program: &Program, options: &ReportOptions) -> Result<Output, Error> {
    let mut request = Request::with_picture(View::Report, Format::Html, &options.picture);
    request.options.order = options.order;
    request.options.fragment = options.fragment;
    request.options.practise = options.practise;
    if options.fixed_theme {
        request.options.theme = Some(options.picture.theme);
    }
    request.run(&[Input::program(program)])
}

/// The gen, kill, in and out of each block.
pub fn table(program: &Program, options: &TableOptions) -> Result<Output, Error> {
    let format = match options.format {
        TableFormat::Text => Format::Table,
        TableFormat::Json => Format::Json,
        TableFormat::Lv => Format::Lv,
        TableFormat::Csv => Format::Csv,
        TableFormat::Markdown => Format::Markdown,
        TableFormat::Latex => Format::Latex,
        TableFormat::Html => Format::Html,
    };
    let mut request = Request::new(View::Sets, format).analysis(options.analysis.clone());
    request.options.picture.strong = options.strong;
    request.run(&[Input::program(program)])
}

/// What a report shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// What its picture shows. `slide`, `blank`, `dead` and `transparent` do not apply, and give a warning.
    pub picture: DrawOptions,
    /// Make a part to paste into another page, and not a whole page.
    pub fragment: bool,
    /// The order that the stepper starts with.
    pub order: Order,
    /// Keep a light theme light. Without this, it follows the reader's setting or the page around it.
    pub fixed_theme: bool,
    /// Open in practice, with no way to show the answers.
    pub practise: bool,
}

/// What a table shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The form of the table.
    pub format: TableFormat,
    /// The analysis whose sets are shown.
    pub analysis: Analysis,
    /// Strong liveness: a read in a dead assignment does not count.
    pub strong: bool,
}

/// What was drawn, and what its reader should be told.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The DOT, SVG, HTML, table or other text. It is empty for PNG, for PDF and for frames.
    pub text: String,
    /// Those, and the picture of a worksheet: each with a name for its file, and its bytes.
    pub files: Vec<(String, Vec<u8>)>,
    /// Those about the options come first, then those about how the program was read, and then those about the drawing.
    pub warnings: Vec<Warning>,
    /// Whether `check` or `diff` has found something.
    pub has_findings: bool,
}
