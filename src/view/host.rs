//! What passes between a door and a view, besides the request.

use super::request::{Defaults, Request};
use crate::cfg::{Program, ReadOptions};
use crate::ir::{Colouring, Error, Language, Source};
use crate::picture::Templates;
use crate::picture::workers::Workers;

/// A program or a graph for a view to show.
#[derive(Clone, Debug)]
pub struct Input<'a> {
    pub(crate) source: Source,
    /// The door knows the language of this one input, as from the fence around it.
    pub(crate) language: Option<Language>,
    /// The caller has read it already.
    pub(crate) program: Option<&'a Program>,
}

impl<'a> Input<'a> {
    /// The content of a file, in any encoding. `name` appears in messages, and its extension can choose the language.
    pub fn file(name: &str, content: impl AsRef<[u8]>) -> Result<Self, Error> {
        Ok(Self::of(Source::decode(name, content.as_ref())?))
    }

    /// A program that has been read or built already. The options for reading, such as `blocks`, cannot go with it.
    pub fn program(program: &'a Program) -> Self {
        Self { program: Some(program), ..Self::of(program.source.clone()) }
    }

    pub(crate) fn of(source: Source) -> Self {
        Self { source, language: None, program: None }
    }

    /// Reads all functions, with no word of warning, for a door that lists them.
    pub(crate) fn all_functions(&self, request: &Request) -> Result<Program, Error> {
        let language = self.language.or(request.options.read.language);
        Program::read(self.source.clone(), &ReadOptions { language, ..ReadOptions::default() })
    }
}

/// Gives the name by which a worksheet links to the picture with these bytes.
type NamePicture<'a> = &'a dyn Fn(&[u8]) -> String;

/// What a door lends to a view, and what it knows of the place where the result will be shown.
#[derive(Clone, Copy)]
pub struct Host<'a> {
    pub templates: &'a Templates,
    pub defaults: &'a Defaults,
    pub workers: Workers,
    /// The width of the terminal, if the result goes to one.
    pub columns: Option<usize>,
    pub colouring: Colouring,
    /// The result will stand in a page of a book, and takes its light or dark colours from that.
    pub is_book: bool,
    /// Only this frame is wanted, or the last if there are fewer.
    pub only_frame: Option<usize>,
    pub name_picture: Option<NamePicture<'a>>,
    /// The process ends after this view, so memory need not be freed.
    pub is_about_to_exit: bool,
}

impl<'a> Host<'a> {
    pub fn new(templates: &'a Templates, defaults: &'a Defaults) -> Self {
        Self {
            templates,
            defaults,
            workers: Workers::ONE,
            columns: None,
            colouring: Colouring::Plain,
            is_book: false,
            only_frame: None,
            name_picture: None,
            is_about_to_exit: false,
        }
    }
}

/// What a view has made, besides what it wrote to its output.
#[derive(Default)]
pub struct Made {
    /// A request with frames writes nothing to its output, and has them here.
    pub frames: Vec<Vec<u8>>,
    /// This also counts the frames that were not wanted.
    pub frame_count: usize,
    /// A worksheet's picture, and the name by which it links to that.
    pub picture: Option<(String, Vec<u8>)>,
    /// The differences in words, whichever the format.
    pub words: String,
    pub has_findings: bool,
    /// Some of several inputs could not be read. Their errors are among the messages.
    pub has_failures: bool,
}

impl Made {
    /// The number of a frame as its file's name has it. All have the same length, so that they sort.
    pub fn frame_number(&self, number: usize) -> String {
        let digits = (self.frame_count - 1).to_string().len().max(2);
        format!("{number:0digits$}")
    }
}
