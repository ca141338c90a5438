//! A request names a view, a format and options. Before it runs, its options are held against the table.
//!
//! An option that the user has given is honoured, refused or warned of, and never dropped in silence. A default
//! is different: it was set for a whole course, so it counts only where it applies.

use super::catalogue::{Format, View};
use super::choices::Choice;
use super::message::Message;
use super::options::Options;
use super::table::{self, Door, OPTIONS, Row};
use crate::analysis::Analysis;
use crate::ir::{Diagnostic, Error, quoted_list};

/// A view, its format and its options.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) view: View,
    pub(crate) format: Format,
    pub(crate) options: Options,
    /// The names of the options that the user has set or turned off. No default counts for these.
    given: Vec<&'static str>,
}

/// The options for many requests, such as those of a `liveviz.toml`.
#[derive(Clone, Default)]
pub struct Defaults {
    /// The name of the file that they come from, if they do.
    pub origin: Option<String>,
    values: Vec<(&'static Row, String)>,
}

/// Why an option does not apply to a request.
enum Misfit {
    Refused(Error),
    WithoutEffect(Diagnostic),
}

impl Defaults {
    pub fn from_file(name: &str) -> Self {
        Self { origin: Some(name.to_owned()), values: Vec::new() }
    }

    pub fn add(&mut self, row: &'static Row, text: &str) -> Result<(), Error> {
        row.set(&mut Options::default(), Some(text))?;
        self.values.push((row, text.to_owned()));
        Ok(())
    }
}

impl Request {
    /// A request with no option set. [`View::formats`] lists the formats that a view has.
    pub fn new(view: View, format: Format) -> Self {
        Self { view, format, options: Options::default(), given: Vec::new() }
    }

    /// Sets an option by its name on the command line, without the dashes. A flag takes `true` or `false`, and a
    /// list has commas between its names.
    pub fn set(mut self, name: &str, value: &str) -> Result<Self, Error> {
        self.give(table::find_at(Door::Library, name, &[])?, Some(value))?;
        Ok(self)
    }

    /// Chooses the analysis, which may be [one of your own](Analysis::custom).
    #[must_use]
    pub fn analysis(mut self, analysis: Analysis) -> Self {
        self.options.picture.analysis = analysis;
        self
    }

    pub(crate) fn give(&mut self, row: &'static Row, text: Option<&str>) -> Result<(), Error> {
        self.given.push(row.name);
        row.set(&mut self.options, text)
    }

    /// Keeps a default from counting.
    pub(crate) fn turn_off(&mut self, row: &'static Row) {
        self.given.push(row.name);
    }

    pub(crate) fn is_given(&self, name: &str) -> bool {
        self.given.contains(&name)
    }

    /// Whether the result is a series of files, and not one.
    pub(crate) fn has_frames(&self) -> bool {
        (self.view == View::Steps || self.options.steps) && self.format.has_a_file_for_each_frame()
    }

    /// Adds the defaults that apply, and returns their names.
    pub(crate) fn add_defaults(&mut self, defaults: &Defaults) -> Vec<&'static str> {
        let mut added = Vec::new();
        for row in OPTIONS {
            let Some((_, text)) = defaults.values.iter().find(|(each, _)| each.name == row.name) else { continue };
            let has_rival =
                OPTIONS.iter().any(|other| other.rival == Some(row.name) && other.is_set(&mut self.options));
            if !self.is_given(row.name) && !has_rival && self.misfit(row).is_none() {
                row.set(&mut self.options, Some(text)).expect("a default is tried when it is added");
                added.push(row.name);
            }
        }
        added
    }

    /// Refuses or warns of each option that does not apply, and makes the rest ready for the view.
    pub(crate) fn settle(&mut self, messages: &mut Vec<Message>) -> Result<(), Error> {
        let formats = self.view.formats();
        if !formats.contains(&self.format) {
            let message = format!("`{}` cannot write {}", self.view.name(), self.format.name());
            let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
            return Err(Error::with_help(message, format!("its formats are {}", names.join(", "))));
        }
        for row in OPTIONS {
            if !row.is_set(&mut self.options) {
                continue;
            }
            match self.misfit(row) {
                Some(Misfit::Refused(error)) => return Err(error),
                Some(Misfit::WithoutEffect(warning)) => messages.push(Message::new(warning, None)),
                None => {}
            }
        }
        let options = &mut self.options;
        options.picture.sets = options.sets.unwrap_or_default();
        options.picture.fit_sets =
            options.sets.is_none() && table::find("sets").is_some_and(|row| row.views.contains(&self.view));
        options.picture.theme = options.theme.unwrap_or_default();
        Ok(())
    }

    fn misfit(&mut self, row: &Row) -> Option<Misfit> {
        let (name, view) = (row.name, self.view.name());
        let analysis = self.options.picture.analysis.clone();
        let its_views = || format!("it is for {}", quoted_list(row.views.iter().map(|each| each.name())));
        let refused = |message: String, help: String| Some(Misfit::Refused(Error::with_help(message, help)));
        let idle = |message: String, help: String| Some(Misfit::WithoutEffect(Diagnostic::warning(message).help(help)));

        let is_affected = row.views.contains(&self.view);
        if !is_affected && name == "analysis" {
            let message =
                format!("`{view}` is about live variables, so it cannot go with `--analysis {}`", analysis.name());
            return refused(message, its_views());
        }
        if !is_affected && !row.is_notation && !row.tolerated_by.contains(&self.view) {
            return refused(format!("`--{name}` cannot go with `{view}`"), its_views());
        }
        if row.is_notation && !(row.suits)(&analysis) {
            return idle(format!("`--{name}` has no effect on {}", analysis.members_are()), "leave it out".to_owned());
        }
        if !(row.suits)(&analysis) {
            let suited: Vec<&str> =
                Analysis::ALL.iter().filter(|each| (row.suits)(each)).map(Analysis::members_are).collect();
            let message = format!(
                "`--{name}` is about {}, so it cannot go with `--analysis {}`",
                suited.join(" or "),
                analysis.name()
            );
            return refused(message, "leave out one of the two".to_owned());
        }
        if let Some(needed) = row.needs.and_then(table::find)
            && !needed.is_set(&mut self.options)
        {
            return refused(
                format!("`--{name}` needs `--{}` too", needed.name),
                format!("add it, or leave out `--{name}`"),
            );
        }
        if let Some(rival) = row.rival.and_then(table::find)
            && rival.is_set(&mut self.options)
        {
            return refused(
                format!("`--{name}` cannot go with `--{}`", rival.name),
                "leave out one of the two".to_owned(),
            );
        }
        if !is_affected {
            return idle(format!("`--{name}` has no effect on `{view}`"), its_views());
        }
        if !(row.shows_in)(self.view, self.format) {
            let showing = self.view.formats().iter().filter(|&&format| (row.shows_in)(self.view, format));
            let names: Vec<&str> = showing.map(|format| format.name()).collect();
            let message = format!("`--{name}` has no effect on the format {}", self.format.name());
            return idle(message, format!("it shows in {}", names.join(", ")));
        }
        None
    }
}
