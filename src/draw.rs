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
//! The text is what the command line writes for the same options. Nothing here prints, or uses a file, a
//! process, a thread or a clock. Options may gain fields, so start from their `default()`.

use std::fmt;

use crate::analysis::{Analysis, Strength};
use crate::cfg::Program;
use crate::document::report::{Report, Setting};
use crate::document::sets;
use crate::ir::{Diagnostic, Error, Source};
use crate::picture::dot::DotStyle;
use crate::picture::subjects::overview;
use crate::picture::workers::Workers;
use crate::picture::{self, Templates, engine, fit};

pub use crate::analysis::dataflow::steps::Order;
pub use crate::document::sets::TableFormat;
pub use crate::picture::{Aspect, DrawOptions, ShownSets, Theme};

/// The graph of each function with its sets, as DOT for Graphviz.
pub fn dot(program: &Program, options: &DrawOptions) -> Result<Output, Error> {
    let solutions = options.analysis.solutions(&program.functions, Strength::strong_if(options.strong))?;
    let options = &*fit::fitted(options, |each| fit::text_size(&overview::figure(&solutions, each)?, each))?;
    let figure = overview::figure(&solutions, options)?;
    let text = picture::dot::string(&figure, options, DotStyle::of(&figure, options)?, &Templates::default())?;
    Ok(Output::new(text, program, None))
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
    let solutions = options.analysis.solutions(&program.functions, Strength::strong_if(options.strong))?;
    let options = &*fit::fitted(options, |each| fit::text_size(&overview::figure(&solutions, each)?, each))?;
    let figure = overview::figure(&solutions, options)?;
    let page = engine::page(&figure, options, &Templates::default())?;
    let warning = page.small_text_warning(options, || engine::how_to_enlarge(&figure, options));
    Ok(Output::new(page.svg, program, warning))
}

/// The interactive report, as HTML that needs no other file.
pub fn report(program: &Program, options: &ReportOptions) -> Result<Output, Error> {
    let solutions =
        options.picture.analysis.solutions(&program.functions, Strength::strong_if(options.picture.strong))?;
    let setting = if options.fragment { Setting::Fragment } else { Setting::Page };
    let report = Report {
        setting,
        order: options.order,
        has_fixed_theme: options.fixed_theme,
        is_exercise: options.practise,
        options: &options.picture,
    };
    Ok(Output::new(report.render(program, &solutions, &Templates::default())?, program, None))
}

/// The gen, kill, in and out of each block.
pub fn table(program: &Program, options: &TableOptions) -> Result<Output, Error> {
    let solutions = options.analysis.solutions(&program.functions, Strength::strong_if(options.strong))?;
    let mut bytes = Vec::new();
    sets::write(&mut bytes, &solutions, options.format, &Templates::default(), Workers::ONE)?;
    Ok(Output::new(String::from_utf8(bytes).expect("a table is text"), program, None))
}

/// What a report shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// What its picture shows. `slide`, `blank` and `transparent` do not apply.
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
    /// The DOT, SVG, HTML or table.
    pub text: String,
    /// Those about how the program was read, and then those about the drawing.
    pub warnings: Vec<Warning>,
}

impl Output {
    fn new(text: String, program: &Program, about_drawing: Option<Diagnostic>) -> Self {
        let diagnostics = program.warnings.iter().cloned().chain(about_drawing);
        let warnings = diagnostics.map(|diagnostic| Warning { diagnostic, source: program.source.clone() }).collect();
        Self { text, warnings }
    }
}

/// Something that may not be as the user meant. It displays with the file, the line and a caret, where it has them.
#[derive(Clone, Debug)]
pub struct Warning {
    diagnostic: Diagnostic,
    source: Source,
}

impl Warning {
    /// What is the matter, in one line.
    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// What to do about it, if there is advice.
    pub fn help(&self) -> Option<&str> {
        self.diagnostic.help.as_deref()
    }

    /// The line and the column, both from 1, when the warning has a place.
    pub fn position(&self) -> Option<(usize, usize)> {
        Some(self.source.position(self.diagnostic.span?.start()))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.diagnostic.render(Some(&self.source), false))
    }
}
