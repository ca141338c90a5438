//! Which language an input is in.

use std::path::Path;

use super::Source;

/// An input language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Language {
    /// While in any dialect, and three-address code.
    #[cfg_attr(feature = "cli", value(aliases = ["tac", "imp"]))]
    While,
    /// A graph as text, a block a line.
    Cfg,
    /// A graph as JSON, as `sets -T json` writes it.
    Json,
    /// Bril, as text or as JSON.
    #[cfg_attr(feature = "cli", value(alias = "bril-json"))]
    Bril,
    /// A graph in Graphviz's DOT.
    Dot,
}

impl Language {
    /// As asked, else by a known extension, else by the content. JSON is ours or Bril's by its fields.
    pub(crate) fn choose(asked: Option<Self>, source: &Source) -> Self {
        match asked.unwrap_or_else(|| Self::detect(source)) {
            Self::Json => of_json(&source.text),
            other => other,
        }
    }

    fn detect(source: &Source) -> Self {
        let extension = Path::new(&source.name).extension().unwrap_or_default();
        match extension.to_string_lossy().to_lowercase().as_str() {
            "while" | "tac" => Self::While,
            "cfg" => Self::Cfg,
            "bril" => Self::Bril,
            "dot" | "gv" => Self::Dot,
            "json" => Self::Json,
            _ => Self::of_content(&source.text),
        }
    }

    /// Whether the text is JSON or DOT, which programs write and nobody wants to read as a listing.
    pub(crate) fn is_generated(self, text: &str) -> bool {
        matches!(self, Self::Json | Self::Dot) || (self == Self::Bril && text.trim_start().starts_with('{'))
    }

    fn of_content(text: &str) -> Self {
        let start = &text[..text.floor_char_boundary(1 << 20)];
        let code = super::imperative::without_comments(start);
        let code = code.as_deref().unwrap_or(start).trim_start();
        let first_word = code.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
        let after_word = code[first_word.len()..].trim_start();
        let opens_graph = after_word.starts_with(|c: char| c.is_alphanumeric() || "{\"_".contains(c));
        if code.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            Self::Json
        } else if code.starts_with('@') || (first_word == "from" && after_word.starts_with('"')) {
            Self::Bril
        } else if opens_graph && ["digraph", "strict", "graph"].contains(&&*first_word.to_lowercase()) {
            Self::Dot
        } else if code.lines().any(super::graph::text::is_block_line) {
            Self::Cfg
        } else {
            Self::While
        }
    }
}

fn of_json(text: &str) -> Language {
    let key = |name: &str| {
        let is_key = |&(at, _): &(usize, &str)| text[at + name.len()..].trim_start().starts_with(':');
        text.match_indices(name).any(|found| is_key(&found))
    };
    if key("\"instrs\"") && !key("\"blocks\"") { Language::Bril } else { Language::Json }
}
