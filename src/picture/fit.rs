//! A slide is fitted by trying other ways to show the same, from the plainest on, until its text is large enough.
//!
//! Most sets stand three times: as an `out`, on an edge, and as an `in`. On a crowded slide that buries the
//! statements, so first each is written once, on an edge or at a block, if the user has not said where they go. Then the text
//! around the drawing gives up some room, and the sets are wrapped at other widths: a tall drawing wants long
//! lines, and a wide one short lines.

use super::figure::{Figure, PageText};
use super::layout::Size;
use super::options::{DrawOptions, Shaping, ShownSets};
use super::page;
use super::scene::{self, Composition, LEAST_TEXT, Room};
use crate::ir::Error;
use crate::limits;

/// Text of this many points is large enough for a slide.
const COMFORTABLE_TEXT: f32 = 14.0;
/// A plainer way is given up only for text this much larger, unless that is under `LEAST_TEXT`.
const WORTHWHILE: f32 = 1.05;
const GRAPH_WIDTHS: &[usize] = &[20, 42, 56, 80, 120];
const LISTING_WIDTHS: &[usize] = &[44, 72, 82, 92, 102];

/// Tells the user where the sets have been moved to.
pub fn note(sets: ShownSets) -> &'static str {
    match sets {
        ShownSets::Edges => {
            "each set is written once, on its edge, to keep the text large; `--sets both` shows `in` and `out` too"
        }
        ShownSets::Nodes => {
            "each set is written once, at its block, to keep the text large; `--sets both` shows the copies too"
        }
        _ => "only the sets that differ are written, to keep the text large; `--sets both` shows all",
    }
}

/// How large the text of a picture is on its slide.
#[derive(Clone, Copy)]
pub struct TextSize {
    points: f32,
    /// It is worth wrapping the picture's texts at these widths.
    other_widths: &'static [usize],
    /// Each set may stand just once in these places, the best first.
    single_places: &'static [ShownSets],
}

impl TextSize {
    /// `font` is that of the smallest text in a drawing of this size.
    pub fn of_drawing(size: Size, font: f32, text: &PageText, options: &DrawOptions) -> Option<Self> {
        let Room::Slide(room) = page::room(text, options) else { return None };
        Some(Self {
            points: font * scene::enlargement(size, font, room),
            other_widths: &[],
            single_places: &[ShownSets::Edges, ShownSets::Nodes],
        })
    }

    pub fn with_other_widths(self, other_widths: &'static [usize]) -> Self {
        Self { other_widths, ..self }
    }

    pub fn with_single_places(self, single_places: &'static [ShownSets]) -> Self {
        Self { single_places, ..self }
    }
}

/// Gives the options to draw with. `text_size` is that of the picture which some options give.
pub fn fitted(
    asked: &DrawOptions,
    text_size: impl Fn(&DrawOptions) -> Result<Option<TextSize>, Error>,
) -> Result<DrawOptions, Error> {
    let mut best = asked.clone();
    let first = if asked.slide.is_some() { text_size(asked)? } else { None };
    let Some(TextSize { mut points, other_widths, single_places }) = first else { return Ok(best) };
    let may_move_sets = asked.fit_sets && asked.sets == ShownSets::Both && !asked.listing;
    let places = if may_move_sets { single_places } else { &[asked.sets] };
    let crowded = Shaping { is_crowded: true, ..asked.shaping };
    let mut shapings = if may_move_sets { vec![asked.shaping, crowded] } else { vec![crowded] };
    for &width in other_widths {
        shapings.push(Shaping { set_columns: Some(width), ..crowded });
    }
    for &sets in places {
        for &shaping in &shapings {
            if points >= COMFORTABLE_TEXT {
                break;
            }
            let other = DrawOptions { sets, shaping, ..asked.clone() };
            let other_points = text_size(&other)?.map_or(0.0, |size| size.points);
            if other_points > points * if points < LEAST_TEXT { 1.0 } else { WORTHWHILE } {
                (best, points) = (other, other_points);
            }
        }
        if points >= LEAST_TEXT {
            break;
        }
    }
    Ok(best)
}

/// This is `None` if the figure is far too large for a slide.
pub fn text_size(figure: &Figure, options: &DrawOptions) -> Result<Option<TextSize>, Error> {
    if figure.node_count() > limits::SLIDE_SEARCH_NODES {
        return Ok(None);
    }
    let (size, font) = if options.listing {
        (scene::listing::arrange(&figure.listings, options)?.1, scene::listing::FONT)
    } else {
        let room = page::room(&figure.page_text, options);
        let composition = Composition::estimate(&scene::contents(figure)?, options, room);
        (composition.size, composition.metrics.small_font)
    };
    let is_quick_to_lay_out = figure.link_count() <= limits::RESHAPED_LINKS;
    let widths = if options.listing { LISTING_WIDTHS } else { GRAPH_WIDTHS };
    let size = TextSize::of_drawing(size, font, &figure.page_text, options);
    Ok(size.map(|size| size.with_other_widths(if is_quick_to_lay_out { widths } else { &[] })))
}
