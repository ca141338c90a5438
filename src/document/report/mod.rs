//! The interactive report: the page or fragment around its functions.

mod function;
mod model;
mod remarks;
mod request;

use serde::Serialize;

use crate::analysis::Solution;
use crate::cfg::Program;
use crate::document::wording::Wording;
use crate::ir::Error;
use crate::picture::subjects::overview;
use crate::picture::theme::{self, Recolouring};
use crate::picture::{Templates, Theme};
use function::FunctionData;
pub use request::{Report, Setting};

/// Those that release 1 did not have come first. So where an edited script of that release defines a function
/// which has since moved, its own is the one that counts.
const SCRIPTS: [&str; 9] = [
    "report/practice.js",
    "report/viewport.js",
    "report/views.js",
    "report/host.js",
    "report/model.js",
    "report/graph.js",
    "report/panel.js",
    "report/stepper.js",
    "report/main.js",
];
const STYLES: [&str; 2] = ["report.css", "report/views.css"];

#[derive(Serialize)]
struct FragmentData<'a> {
    analysis: Wording,
    setting: Setting,
    title: &'a str,
    /// This is `light` or `dark` when a theme was asked for.
    scheme: Option<&'static str>,
    exercise: bool,
    style: String,
    script: String,
    recolourings: Vec<Recolouring>,
    functions: Vec<FunctionData<'a>>,
}

#[derive(Serialize)]
struct HtmlPageData<'a> {
    analysis: Wording,
    title: &'a str,
    scheme: Option<&'static str>,
    body: &'a str,
}

#[derive(Serialize)]
struct InlineData<'a> {
    svg: &'a str,
    alt: Option<&'a str>,
    follows: bool,
    recolourings: Vec<Recolouring>,
}

impl Report<'_> {
    pub fn render(&self, program: &Program, solutions: &[Solution], templates: &Templates) -> Result<String, Error> {
        let options = self.options;
        overview::check_options(solutions, options)?;
        let mut functions = Vec::new();
        for solution in solutions {
            if overview::is_in_focus(solution.cfg(), options) {
                functions.push(FunctionData::new(program, solution, self, templates)?);
            }
        }
        let title = options.title.as_deref().unwrap_or_else(|| file_name(program.source.name()));
        let scheme = match options.theme {
            Theme::Light if self.has_fixed_theme => Some("light"),
            Theme::Light | Theme::Auto => None,
            Theme::Dark => Some("dark"),
            Theme::Print => Some("light"),
        };
        let all_pictures: String =
            functions.iter().flat_map(|function| [function.svg.as_str(), &function.chart]).collect();
        let first = solutions.first().ok_or_else(|| Error::new("the input has no function"))?;
        let data = FragmentData {
            analysis: Wording::of(first),
            setting: self.setting,
            title,
            scheme,
            exercise: self.is_exercise,
            style: STYLES.map(|name| templates.text(name)).concat(),
            script: SCRIPTS.map(|name| templates.text(name)).concat(),
            recolourings: theme::recolourings(&all_pictures),
            functions,
        };
        let fragment = without_blanks(&templates.render("fragment.html.tera", &data)?);
        if self.setting != Setting::Page {
            return Ok(fragment);
        }
        templates
            .render("report.html.tera", &HtmlPageData { analysis: Wording::of(first), title, scheme, body: &fragment })
    }
}

/// Where the colours of a picture in a book come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colours {
    OwnTheme,
    /// The picture has to be light, and is turned dark with the book.
    Book,
}

/// Wraps a picture for a page of a book.
pub fn inline_picture(svg: &str, alt: Option<&str>, colours: Colours, templates: &Templates) -> Result<String, Error> {
    let follows = colours == Colours::Book;
    let recolourings = if follows { theme::recolourings(svg) } else { Vec::new() };
    templates.render("inline.html.tera", &InlineData { svg: svg.trim_end(), alt, follows, recolourings })
}

fn file_name(path: &str) -> &str {
    std::path::Path::new(path).file_name().and_then(|name| name.to_str()).unwrap_or(path)
}

/// In a Markdown page, a blank line would end the HTML, and an indented one would be code.
fn without_blanks(html: &str) -> String {
    let mut kept = String::with_capacity(html.len());
    for line in html.lines().map(str::trim).filter(|line| !line.is_empty()) {
        kept += line;
        kept.push('\n');
    }
    kept
}
