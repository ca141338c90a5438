//! `liveviz.toml` holds the defaults of a course or a site.
//!
//! It may come with a downloaded folder. So its keys are only those options of the table that say what is read and
//! shown. None of them names a file to write or a program to run.

use std::path::{Path, PathBuf};

use clap::Args;
use toml::de::{DeTable, DeValue};

use super::{input, messages};
use crate::ir::{Diagnostic, Error, Source, Span};
use crate::view::table::{self, Door, Row};
use crate::view::{Defaults, Form};

const FILE_NAME: &str = "liveviz.toml";
/// A user may expect these flags to be keys too.
const FLAGS_OF_A_CALL: [&str; 7] = ["output", "out-dir", "format", "templates", "engine", "watch", "check"];

/// These are the words that only a block of Markdown has.
pub const BLOCK_WORDS: [&str; 10] =
    ["view", "ranges", "report", "format", "file", "new", "show", "alt", "frame", "step"];

#[derive(Args, Clone, Debug)]
pub struct ConfigArgs {
    /// Ignore the defaults in liveviz.toml. To ignore one, such as slide, say --no-slide
    #[arg(long, help_heading = table::OF_INPUT)]
    no_config: bool,
}

impl ConfigArgs {
    /// The nearest file counts, in the working folder or above.
    pub fn path(&self) -> Option<PathBuf> {
        if self.no_config {
            return None;
        }
        let mut relative = PathBuf::new();
        for folder in std::env::current_dir().ok()?.ancestors() {
            if folder.join(FILE_NAME).is_file() {
                return Some(relative.join(FILE_NAME));
            }
            relative.push("..");
        }
        None
    }

    /// A site's folder may have defaults of its own, which count only for a command that is run in it.
    pub fn warn_of_unused_file(&self, folder: &Path) {
        let own = folder.join(FILE_NAME);
        let is_in_use = self.path().is_some_and(|used| same_file::is_same_file(used, &own).unwrap_or(false));
        if own.is_file() && !is_in_use && !self.no_config {
            let help =
                "the nearest in the working folder or above counts; run the command in that folder, or move the file";
            messages::warning(&format!("{} is not used", own.display()), Some(help));
        }
    }

    pub fn load(&self) -> Result<Defaults, Error> {
        self.path().map_or(Ok(Defaults::default()), |path| read(&path))
    }
}

fn read(path: &Path) -> Result<Defaults, Error> {
    let source = input::read_source(path)?;
    let mut defaults = Defaults::from_file(source.name());
    let table = DeTable::parse(source.text()).map_err(|error| {
        let help = "each line is like `theme = \"dark\"`, `dead = true` or `live-out = [\"x\", \"y\"]`";
        place(&Error::with_help(error.message(), help), error.span().unwrap_or_default(), &source)
    })?;
    for (key, value) in table.get_ref() {
        let name: &str = key.get_ref();
        let row = if FLAGS_OF_A_CALL.contains(&name) {
            let help = format!("{FILE_NAME} sets only what is read and shown; give `--{name}` to the command");
            Err(Error::with_help(format!("`{name}` cannot be set here"), help))
        } else if BLOCK_WORDS.contains(&name) {
            Err(Error::with_help(format!("`{name}` cannot be set here"), "give it on each block"))
        } else if value.get_ref().is_table() {
            Err(Error::with_help(
                "this file has no sections",
                "write each option at the top; it counts wherever it applies",
            ))
        } else {
            table::find_at(Door::Config, name, &[])
        };
        let row = row.map_err(|error| place(&error, key.span(), &source))?;
        let added = text_of(value.get_ref(), row).and_then(|text| defaults.add(row, &text));
        added.map_err(|error| place(&error, value.span(), &source))?;
    }
    Ok(defaults)
}

/// Gives the value as one would type it on the command line.
fn text_of(value: &DeValue, row: &Row) -> Result<String, Error> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.to_string()),
        DeValue::Boolean(is_on) if matches!(row.form(), Form::Tick) || row.bare_value.is_some() => {
            Ok(is_on.to_string())
        }
        DeValue::Array(items) if row.takes_list() => {
            let items: Result<Vec<String>, Error> = items.iter().map(|item| text_of(item.get_ref(), row)).collect();
            Ok(items?.join(","))
        }
        other => Err(Error::with_help(format!("`{}` takes no {}", row.name, other.type_str()), row.help)),
    }
}

fn place(error: &Error, range: std::ops::Range<usize>, source: &Source) -> Error {
    Error::in_source(Diagnostic { span: Some(Span::new(range.start, range.end)), ..error.diagnostic().clone() }, source)
}
