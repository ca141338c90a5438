//! Most sets stand three times: as an `out`, on an edge, and as an `in`. On a crowded slide that buries
//! the statements, so there each is written once, on its edge, if the user has not said where they go.

use std::borrow::Cow;

use super::figure::Figure;
use super::options::{DrawOptions, ShownSets};
use super::page;
use super::scene::{self, Composition, Room};
use crate::ir::Error;
use crate::limits;

/// Text of this many points is large enough for a slide.
const COMFORTABLE_TEXT: f32 = 14.0;
/// The sets of the nodes are given up only for text this much larger.
const WORTHWHILE: f32 = 1.05;

pub const NOTE: &str =
    "each set is written once, on its edge, to keep the text large; `--sets both` shows `in` and `out` too";

/// The options to draw with, which are owned if they have changed. `text_size` is [`text_size`] of the figure
/// that some options give.
pub fn fitted<'o>(
    options: &'o DrawOptions,
    text_size: impl Fn(&DrawOptions) -> Result<Option<f32>, Error>,
) -> Result<Cow<'o, DrawOptions>, Error> {
    if !options.fit_sets || options.sets != ShownSets::Both || options.slide.is_none() {
        return Ok(Cow::Borrowed(options));
    }
    let size = text_size(options)?.unwrap_or(COMFORTABLE_TEXT);
    if size >= COMFORTABLE_TEXT {
        return Ok(Cow::Borrowed(options));
    }
    let once = DrawOptions { sets: ShownSets::Edges, ..options.clone() };
    let is_larger = text_size(&once)?.is_some_and(|larger| larger > size * WORTHWHILE);
    Ok(if is_larger { Cow::Owned(once) } else { Cow::Borrowed(options) })
}

/// Gives the size of the text on its slide, in points. It is `None` if the figure is far too large for one.
pub fn text_size(figure: &Figure, options: &DrawOptions) -> Result<Option<f32>, Error> {
    let room = page::room(&figure.page_text, options);
    let Room::Slide(slide) = room else { return Ok(None) };
    if figure.node_count() > limits::SLIDE_SEARCH_NODES {
        return Ok(None);
    }
    let composition = Composition::new(&scene::contents(figure)?, options, room);
    let font = composition.metrics.small_font;
    Ok(Some(font * scene::enlargement(composition.size, font, slide)))
}
