//! The tera templates: compiled in, each replaceable by the user's own.

mod markup;
mod released;

use std::collections::BTreeMap;
use std::error::Error as _;
use std::io::Write;
use std::sync::OnceLock;

use serde::Serialize;
use tera::{Context, Kwargs, State, Tera, Value};

use super::escape;
use crate::ir::Error;

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../templates/", $name)))),*]
    };
}

/// File names and contents. The extension before `.tera` decides how values are escaped.
pub const BUILT_IN: [(&str, &str); 27] = built_in![
    "cfg.dot.tera",
    "interference.dot.tera",
    "listing.dot.tera",
    "cfg.svg.tera",
    "page.svg.tera",
    "sheet.svg.tera",
    "sets.html.tera",
    "sets.md.tera",
    "sets.tex.tera",
    "steps.md.tera",
    "steps.tex.tera",
    "worksheet.md.tera",
    "worksheet.tex.tera",
    "report.html.tera",
    "fragment.html.tera",
    "inline.html.tera",
    "report.css",
    "report/model.js",
    "report/graph.js",
    "report/panel.js",
    "report/stepper.js",
    "report/main.js",
    "report/practice.js",
    "report/viewport.js",
    "report/views.js",
    "report/host.js",
    "report/views.css",
];

#[derive(Default)]
pub struct Templates {
    edited: BTreeMap<&'static str, EditedTemplate>,
    /// Each is parsed on first use, which keeps start-up short.
    compiled: [OnceLock<Result<Tera, String>>; BUILT_IN.len()],
}

struct EditedTemplate {
    /// Where it came from, for messages.
    path: String,
    text: String,
}

/// Whether `text` is the template `name` as this release or an earlier one wrote it out.
pub fn is_unedited(name: &str, text: &str) -> bool {
    text.trim_end() == BUILT_IN[position(name)].1.trim_end() || released::is_released(name, text)
}

impl Templates {
    /// An unedited `text` changes nothing.
    pub fn replace(&mut self, name: &'static str, path: &str, text: &str) {
        if !is_unedited(name, text) {
            self.edited.insert(name, EditedTemplate { path: path.to_owned(), text: text.to_owned() });
        }
    }

    pub fn is_edited(&self, name: &str) -> bool {
        self.edited.contains_key(name)
    }

    pub fn text(&self, name: &str) -> &str {
        self.edited.get(name).map_or(BUILT_IN[position(name)].1, |edited| &edited.text)
    }

    pub fn render(&self, name: &'static str, data: &impl Serialize) -> Result<String, Error> {
        let broken = |cause: &str| {
            let path = self.edited.get(name).map_or(name, |edited| &edited.path);
            Error::new(format!("the template {path} is broken\n{}", cause.trim_start_matches("error: ")))
        };
        let compiled = self.compiled[position(name)]
            .get_or_init(|| compile(name, self.text(name)).map_err(|error| causes(&error)));
        let tera = compiled.as_ref().map_err(|cause| broken(cause))?;
        let rendered = Context::from_serialize(data).and_then(|context| tera.render(name, &context));
        rendered.map_err(|error| broken(&causes(&error)))
    }
}

fn position(name: &str) -> usize {
    BUILT_IN.iter().position(|&(known, _)| known == name).expect("the template is built in")
}

fn compile(name: &'static str, text: &str) -> tera::TeraResult<Tera> {
    let mut tera = Tera::new();
    tera.autoescape_on([".tera"]);
    tera.set_escape_fn(match name.rsplit('.').nth(1) {
        Some("dot") => |text: &str, out: &mut dyn Write| out.write_all(escape::dot(text).as_bytes()),
        Some("md") => |text: &str, out: &mut dyn Write| out.write_all(escape::markdown(text).as_bytes()),
        Some("tex") => |text: &str, out: &mut dyn Write| out.write_all(escape::latex(text).as_bytes()),
        _ => |text: &str, out: &mut dyn Write| out.write_all(escape::xml(text).as_bytes()),
    });
    tera.register_filter("code", |text: &str, _: Kwargs, _: &State| Value::safe_string(&escape::markdown_code(text)));
    tera.register_filter("markup", markup::markup);
    tera.add_raw_template(name, text)?;
    Ok(tera)
}

fn causes(error: &tera::Error) -> String {
    let mut text = error.to_string();
    let mut next = error.source();
    while let Some(cause) = next {
        text += &format!("\n{cause}");
        next = cause.source();
    }
    text
}
