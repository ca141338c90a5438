//! The built-in engine: from a figure to a page of SVG.
//!
//! It does not go through DOT. Graphviz does not keep a straight spine, routes back edges across exits,
//! measures `∅` three characters wide, and takes quadratic time; and frames, blanks and slides need exact
//! sizes and one layout for many texts.

use super::figure::{Figure, PageText};
use super::options::DrawOptions;
use super::page::{self, Page};
use super::scene::{self, Composition, Content, Room};
use super::templates::Templates;
use crate::ir::Error;

pub fn page(figure: &Figure, options: &DrawOptions, templates: &Templates) -> Result<Page, Error> {
    page_in(page::room(&figure.page_text, options), figure, options, templates)
}

pub fn page_in(room: Room, figure: &Figure, options: &DrawOptions, templates: &Templates) -> Result<Page, Error> {
    if options.listing {
        return page_of_listings(figure, options, templates);
    }
    let contents = scene::contents(figure)?;
    let layout = SharedLayout { composition: Composition::new(&contents, options, room), options, templates };
    layout.fill(&contents, &figure.page_text)
}

/// A listing needs no shared layout, since where its lines go follows from the room of its texts alone.
fn page_of_listings(figure: &Figure, options: &DrawOptions, templates: &Templates) -> Result<Page, Error> {
    let (groups, size) = scene::listing::arrange(&figure.listings, options)?;
    Page::new(&scene::of_groups(&groups, size, scene::listing::FONT, templates)?, &figure.page_text, options, templates)
}

/// One layout for figures whose texts take the same room, as frames do.
pub struct SharedLayout<'a> {
    composition: Composition,
    options: &'a DrawOptions,
    templates: &'a Templates,
}

impl<'a> SharedLayout<'a> {
    pub fn of(figure: &Figure, options: &'a DrawOptions, templates: &'a Templates) -> Result<Self, Error> {
        let room = page::room(&figure.page_text, options);
        Ok(Self { composition: Composition::new(&scene::contents(figure)?, options, room), options, templates })
    }

    pub fn page(&self, figure: &Figure) -> Result<Page, Error> {
        self.fill(&scene::contents(figure)?, &figure.page_text)
    }

    fn fill(&self, contents: &[Content], text: &PageText) -> Result<Page, Error> {
        let drawing = scene::draw(contents, &self.composition, self.options.palette(), self.templates)?;
        Page::new(&drawing, text, self.options, self.templates)
    }
}
