//! A drawing on its page: with a title, a caption and a legend, cropped or filling a slide.

use serde::Serialize;

use super::figure::{Look, Words};
use super::scene::{CHAR_WIDTH, Drawing, Label, Number, Plan, Room, labels};
use super::text::{Continuation, Style, Text};
use super::theme::Colour;
use super::{Failure, Templates};
use crate::layout::{Point, Size};

const MARGIN: f32 = 12.0;
const SLIDE_MARGIN: f32 = 16.0;
const LINE: f32 = 1.22;
/// Below this, in points, the back row cannot read a slide.
pub const READABLE: f32 = 10.0;

pub struct Page {
    pub svg: String,
    pub size: Size,
    /// In points, as it appears on the page.
    pub smallest_text: f32,
}

/// A text above or below the drawing.
struct Banner {
    text: Text,
    size: f32,
}

impl Banner {
    /// On a slide it shrinks if it must; a cropped page grows instead.
    fn new(text: Text, size: f32, look: &Look) -> Self {
        let room = look.slide.map_or(f32::MAX, |aspect| aspect.page().width - 2.0 * SLIDE_MARGIN);
        Self { size: size.min(room / (text.columns.max(1) as f32 * CHAR_WIDTH)), text }
    }

    fn width(&self) -> f32 {
        self.text.columns as f32 * CHAR_WIDTH * self.size
    }

    fn height(&self) -> f32 {
        if self.text.is_empty() { 0.0 } else { (self.text.rows as f32 * LINE + 0.5) * self.size }
    }
}

/// The title, the caption and the legend.
fn banners(words: &Words, look: &Look) -> [Banner; 3] {
    let title = look.title.iter().map(|title| Style { bold: true, ..Style::default() }.on(title)).collect();
    let sizes = if look.slide.is_some() { [26.0, 18.0, 18.0] } else { [18.0, 13.0, 12.0] };
    let texts = [Text::wrapped(title, 56, Continuation::PROSE), words.caption.clone(), words.legend.clone()];
    let mut sizes = sizes.into_iter();
    texts.map(|text| Banner::new(text, sizes.next().unwrap_or_default(), look))
}

/// What is left for the drawing.
pub fn room(words: &Words, look: &Look) -> Room {
    let Some(page) = look.slide.map(|aspect| aspect.page()) else { return Room::Free };
    let taken: f32 = banners(words, look).iter().map(Banner::height).sum();
    Room::Slide(Size::new(page.width - 2.0 * SLIDE_MARGIN, (page.height - 2.0 * SLIDE_MARGIN - taken).max(60.0)))
}

pub fn page(drawing: &Drawing, words: &Words, look: &Look, templates: &Templates) -> Result<Page, Failure> {
    #[derive(Serialize)]
    struct Data<'a> {
        width: Number,
        height: Number,
        name: &'a str,
        description: &'a str,
        background: Option<Colour>,
        labels: Vec<Label>,
        x: Number,
        y: Number,
        scale: String,
        drawing: &'a str,
    }
    let ([title, caption, legend], palette) = (banners(words, look), look.palette());
    let (above, below) = (title.height() + caption.height(), legend.height());
    let (size, margin, scale) = match (look.slide, room(words, look)) {
        (Some(aspect), Room::Slide(room)) => {
            (aspect.page(), SLIDE_MARGIN, Plan::scale(drawing.size, drawing.smallest_text, room))
        }
        _ => {
            let width = [&title, &caption, &legend].map(Banner::width).into_iter().fold(drawing.size.width, f32::max);
            (
                Size::new((width + 2.0 * MARGIN).ceil(), (drawing.size.height + above + below + 2.0 * MARGIN).ceil()),
                MARGIN,
                1.0,
            )
        }
    };
    let centred = |banner: &Banner, y: f32| {
        labels(&banner.text, Point::new((size.width - banner.width()) / 2.0, y), banner.size, palette.ink)
    };
    let placed = [
        (&title, margin),
        (&caption, margin + title.height()),
        (&legend, size.height - margin - below + 0.5 * legend.size),
    ];
    let data = Data {
        width: Number(size.width),
        height: Number(size.height),
        name: look.title.as_deref().unwrap_or(&words.name),
        description: &words.description,
        background: (!look.transparent).then_some(palette.paper),
        labels: placed.iter().flat_map(|&(banner, y)| centred(banner, y)).collect(),
        x: Number((size.width - drawing.size.width * scale) / 2.0),
        y: Number(above + (size.height - above - below - drawing.size.height * scale) / 2.0),
        scale: format!("{scale:.4}").trim_end_matches('0').trim_end_matches('.').to_owned(),
        drawing: drawing.markup.trim_end(),
    };
    Ok(Page { svg: templates.render("page.svg.tera", &data)?, size, smallest_text: drawing.smallest_text * scale })
}
