//! What the page asks for. Options are spelled as on the command line, and an empty text means the default.

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use crate::analysis::Analysis;
use crate::analysis::dataflow::steps::Order;
use crate::analysis::registers::Machine;
use crate::cfg::{Granularity, ReadOptions};
use crate::ir::{Error, Language};
use crate::picture::{Aspect, DrawOptions, ShownSets, Theme};

const LANGUAGES: [(&str, Language); 9] = [
    ("while", Language::While),
    ("c", Language::C),
    ("java", Language::Java),
    ("python", Language::Python),
    ("cfg", Language::Cfg),
    ("json", Language::Json),
    ("bril", Language::Bril),
    ("llvm", Language::Llvm),
    ("dot", Language::Dot),
];

#[derive(Deserialize)]
pub struct Request {
    /// Of the program's file. Its extension may tell the language.
    pub name: String,
    pub program: String,
    pub dump: String,
    pub view: View,
    pub format: Format,
    /// Of the view `steps`.
    pub frame: usize,
    pub options: Options,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Draw,
    Ranges,
    Interference,
    Sets,
    Steps,
    Diff,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Svg,
    Dot,
    Report,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Options {
    pub function: String,
    lang: String,
    analysis: String,
    blocks: String,
    live_out: String,
    sets: String,
    highlight: String,
    registers: String,
    order: String,
    theme: String,
    slide: String,
    title: String,
    strong: bool,
    gen_kill: bool,
    dead: bool,
    structure: bool,
    blank: bool,
}

impl Options {
    pub fn for_reading(&self) -> ReadOptions {
        ReadOptions {
            language: among(&self.lang, LANGUAGES),
            blocks: among(&self.blocks, [("statement", Granularity::Statement), ("basic", Granularity::Basic)]),
            live_out: names(&self.live_out),
            ..ReadOptions::default()
        }
    }

    pub fn for_drawing(&self) -> DrawOptions {
        let places = [
            ("both", ShownSets::Both),
            ("nodes", ShownSets::Nodes),
            ("edges", ShownSets::Edges),
            ("none", ShownSets::None),
        ];
        DrawOptions {
            analysis: Analysis::called(&self.analysis).unwrap_or_default(),
            strong: self.strong,
            sets: among(&self.sets, places).unwrap_or_default(),
            fit_sets: self.sets.is_empty(),
            gen_kill: self.gen_kill,
            highlight: names(&self.highlight),
            dead: self.dead,
            blank: self.blank,
            structure: self.structure,
            slide: among(&self.slide, [("16:9", Aspect::Wide), ("4:3", Aspect::Classic)]),
            theme: among(&self.theme, [("dark", Theme::Dark), ("print", Theme::Print)]).unwrap_or_default(),
            title: Some(self.title.clone()).filter(|title| !title.is_empty()),
            ..DrawOptions::default()
        }
    }

    pub fn has_fixed_theme(&self) -> bool {
        !self.theme.is_empty()
    }

    pub fn order(&self) -> Order {
        among(&self.order, Order::ALL.map(|order| (order.name(), order))).unwrap_or_default()
    }

    pub fn machine(&self) -> Result<Option<Machine>, Error> {
        if self.registers.trim().is_empty() {
            return Ok(None);
        }
        self.registers.parse().map(Some).map_err(|cause| Error::new(format!("in the registers: {cause}")))
    }
}

fn among<T, const N: usize>(word: &str, spellings: [(&str, T); N]) -> Option<T> {
    spellings.into_iter().find(|(spelling, _)| *spelling == word).map(|(_, value)| value)
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(|name| name.trim().nfc().collect::<String>()).filter(|name| !name.is_empty()).collect()
}
