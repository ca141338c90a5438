//! The tera templates: compiled in, each replaceable by the user's own.

use std::collections::BTreeMap;
use std::error::Error as _;
use std::io::Write;
use std::sync::OnceLock;

use serde::Serialize;
use tera::{Context, Kwargs, State, Tera, Value};

use super::{Failure, escape};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

/// File names and contents. The extension before `.tera` decides how values are escaped.
pub const BUILT_IN: [(&str, &str); 17] = built_in![
    "cfg.dot.tera",
    "interference.dot.tera",
    "cfg.svg.tera",
    "page.svg.tera",
    "sets.md.tera",
    "sets.tex.tera",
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
];

#[derive(Default)]
pub struct Templates {
    overrides: BTreeMap<&'static str, Override>,
    /// Each is parsed on first use, which keeps start-up short.
    compiled: [OnceLock<Result<Tera, String>>; BUILT_IN.len()],
}

struct Override {
    /// Where it came from, for messages.
    path: String,
    text: String,
}

impl Templates {
    pub fn replace(&mut self, name: &'static str, path: String, text: String) {
        if self.text(name) != text {
            self.overrides.insert(name, Override { path, text });
        }
    }

    pub fn is_replaced(&self, name: &str) -> bool {
        self.overrides.contains_key(name)
    }

    pub fn text(&self, name: &str) -> &str {
        self.overrides.get(name).map_or(BUILT_IN[index(name)].1, |own| &own.text)
    }

    pub fn render(&self, name: &'static str, data: &impl Serialize) -> Result<String, Failure> {
        let compiled =
            self.compiled[index(name)].get_or_init(|| compile(name, self.text(name)).map_err(|error| causes(&error)));
        let render = |tera: &Tera| tera.render(name, &Context::from_serialize(data)?);
        let rendered =
            compiled.as_ref().map_err(String::clone).and_then(|tera| render(tera).map_err(|error| causes(&error)));
        rendered.map_err(|cause| {
            let path = self.overrides.get(name).map_or(name, |own| &own.path);
            Failure::new(format!("the template {path} is broken\n{}", cause.trim_start_matches("error: ")))
        })
    }
}

fn index(name: &str) -> usize {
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
    tera.add_raw_template(name, text)?;
    Ok(tera)
}

fn causes(error: &tera::Error) -> String {
    let sources = std::iter::successors(error.source(), |&cause| cause.source());
    sources.fold(error.to_string(), |all, cause| format!("{all}\n{cause}"))
}
