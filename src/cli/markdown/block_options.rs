//! The words after `liveviz` on a fence. Each is an option of the table, or one of the few that only a block has.

use std::path::PathBuf;

use crate::cli::config::BLOCK_WORDS;
use crate::ir::{Error, quoted};
use crate::view::table::{self, Door};
use crate::view::{Choice, Format, Request, View};

/// A block takes the first of these that its view has.
const USUAL_FORMATS: [Format; 4] = [Format::Markdown, Format::Svg, Format::Html, Format::Text];
/// A report of a few blocks fits into so many pixels.
const USUAL_FRAME_HEIGHT: usize = 800;

#[derive(Clone)]
pub struct BlockOptions {
    pub request: Request,
    pub file: Option<PathBuf>,
    /// This is the second input of `diff`.
    pub new: Option<PathBuf>,
    pub show: bool,
    pub alt: Option<String>,
    /// A report is shown in a frame of this height, as well as linked.
    pub frame_height: Option<usize>,
    /// Only this frame of a series is shown.
    pub step: Option<usize>,
}

/// The words of a block as names and values. A value is `None` where a word has no `=`.
struct Words(Vec<(String, Option<String>)>);

/// Whether a word is an option, or at least has the form of one.
pub fn is_option(word: &str) -> bool {
    let name = word.trim_start_matches("--").trim_start_matches("no-");
    word.contains('=') || BLOCK_WORDS.contains(&name) || table::find(name).is_some()
}

impl BlockOptions {
    pub fn from_words(text: &str) -> Result<Self, Error> {
        let mut words = Words::split(text)?;
        let step = words.number("step", None)?;
        let view = words.view()?;
        let format = match words.text("format")? {
            Some(name) => Format::named(&name)?,
            None if step.is_some() => Format::Svg,
            None => USUAL_FORMATS.into_iter().find(|each| view.formats().contains(each)).expect("every view has one"),
        };
        let mut options = Self {
            request: Request::new(view, format),
            file: words.text("file")?.map(PathBuf::from),
            new: words.text("new")?.map(PathBuf::from),
            show: words.is_ticked("show")?,
            alt: words.text("alt")?,
            frame_height: words.number("frame", Some(USUAL_FRAME_HEIGHT))?,
            step,
        };
        for (name, value) in &words.0 {
            if let (Some(name), None) = (name.strip_prefix("no-"), value) {
                options.request.turn_off(table::find_at(Door::Block, name, &[])?);
                continue;
            }
            let row = table::find_at(Door::Block, name, &BLOCK_WORDS)?;
            if options.request.is_given(row.name) && !row.form().is_list() {
                return Err(given_twice(name));
            }
            options.request.give(row, value.as_deref())?;
        }
        options.check()?;
        Ok(options)
    }

    fn check(&self) -> Result<(), Error> {
        let Request { view, format, .. } = self.request;
        let has_image_or_link = format == Format::Svg || matches!(view, View::Report | View::Worksheet);
        let complaint = if format.is_binary() {
            "a block's picture is SVG, and not PNG or PDF"
        } else if self.show && self.file.is_none() {
            "`show` needs `file` too"
        } else if view == View::Report && self.request.options.fragment {
            "`fragment` cannot be set here, since the command decides how a report stands in the page"
        } else if self.show && view == View::Worksheet {
            "a worksheet lists its program already, so `show` has nothing to add"
        } else if view == View::Diff && self.new.is_none() {
            "`view=diff` needs `new=PATH`, the file to compare with"
        } else if view != View::Diff && self.new.is_some() {
            "`new` needs `view=diff` too"
        } else if self.frame_height.is_some() && view != View::Report {
            "`frame` needs `view=report` too"
        } else if self.step.is_some() && !self.request.has_frames() {
            "`step` picks a picture of `view=steps`, or of `view=interference steps`"
        } else if self.alt.is_some() && !has_image_or_link {
            "`alt` describes a picture, and this block gives text"
        } else {
            return Ok(());
        };
        Err(Error::new(complaint))
    }
}

impl Words {
    fn split(text: &str) -> Result<Self, Error> {
        let words = shlex::split(text).ok_or_else(|| Error::new("a quote in this block's options is never closed"))?;
        let mut pairs = Vec::new();
        for word in words.iter().map(|word| word.trim_start_matches("--")) {
            pairs.push(match word.split_once('=') {
                Some((name, value)) => (name.to_owned(), Some(value.to_owned())),
                None => (word.to_owned(), None),
            });
        }
        Ok(Self(pairs))
    }

    /// Removes the word with this name. A word without a value counts as `true`, and `false` as no word at all.
    fn take(&mut self, name: &str) -> Result<Option<String>, Error> {
        let mut found = self.0.extract_if(.., |(each, _)| each == name);
        match (found.next(), found.next()) {
            (_, Some(_)) => Err(given_twice(name)),
            (Some((_, Some(value))), _) if value == "false" => Ok(None),
            (Some((_, value)), _) => Ok(Some(value.unwrap_or_else(|| "true".to_owned()))),
            (None, _) => Ok(None),
        }
    }

    fn text(&mut self, name: &str) -> Result<Option<String>, Error> {
        match self.take(name)? {
            Some(value) if value == "true" => Err(Error::new(format!("`{name}` needs a value"))),
            value => Ok(value),
        }
    }

    fn is_ticked(&mut self, name: &str) -> Result<bool, Error> {
        match self.take(name)? {
            Some(value) if value != "true" => Err(Error::new(format!("`{name}` takes no value"))),
            value => Ok(value.is_some()),
        }
    }

    fn number(&mut self, name: &str, bare_value: Option<usize>) -> Result<Option<usize>, Error> {
        let Some(value) = self.take(name)? else { return Ok(None) };
        let number = if value == "true" { bare_value } else { value.parse().ok() };
        number.map(Some).ok_or_else(|| Error::new(format!("`{name}` needs a whole number")))
    }

    /// `ranges` and `report` are short for `view=ranges` and `view=report`.
    fn view(&mut self) -> Result<View, Error> {
        let mut views = Vec::new();
        if let Some(name) = self.text("view")? {
            views.push(View::named(&name)?);
        }
        for view in [View::Ranges, View::Report] {
            if self.is_ticked(view.name())? && !views.contains(&view) {
                views.push(view);
            }
        }
        match views[..] {
            [] => Ok(View::Draw),
            [view] => Ok(view),
            [first, second, ..] => {
                Err(Error::new(format!("a block has one view, not `{}` and `{}`", first.name(), second.name())))
            }
        }
    }
}

fn given_twice(name: &str) -> Error {
    Error::new(format!("{} is given twice", quoted(name)))
}
