//! A drawing on its page: with a title, a caption and a legend, cropped or filling a slide.

use serde::Serialize;

use super::figure::PageText;
use super::layout::{Point, Size};
use super::options::{Aspect, DrawOptions};
use super::scene::{self, CHAR_WIDTH, Drawing, LINE_HEIGHT, Number, Room, TextLine};
use super::templates::Templates;
use super::text::{Continuation, Style, Text};
use super::theme::{self, Colour, Recolouring, Theme};
use super::workings::Panel;
use crate::ir::{Diagnostic, Error};

const MARGIN: f32 = 12.0;
const SLIDE_MARGIN: f32 = 16.0;
/// What the drawing keeps of a slide, however much text there is around it.
const LEAST_DRAWING_HEIGHT: f32 = 60.0;
const TITLE_COLUMNS: usize = 56;
/// The gap between a banner and the drawing is this part of its font size.
const BANNER_GAP: f32 = 0.5;
/// Below this, in points, the back row cannot read a slide.
const READABLE: f32 = 10.0;

pub struct Page {
    pub svg: String,
    pub size: Size,
    /// This is in points, as it appears on the page. A page that is no slide has none.
    smallest_text_on_slide: Option<f32>,
}

#[derive(Serialize)]
struct PageData<'a> {
    width: Number,
    height: Number,
    name: &'a str,
    description: &'a str,
    background: Option<Colour>,
    labels: Vec<TextLine>,
    x: Number,
    y: Number,
    scale: String,
    drawing: &'a str,
    /// Only `--theme auto` has any.
    recolourings: Vec<Recolouring>,
}

/// What is left of the page for the drawing.
pub fn room(text: &PageText, options: &DrawOptions) -> Room {
    match options.slide {
        Some(aspect) => Room::Slide(Banners::of(text, options).room_on(aspect)),
        None => options.shaping.space.map_or(Room::Free, Room::Slide),
    }
}

impl Page {
    pub fn new(
        drawing: &Drawing,
        text: &PageText,
        options: &DrawOptions,
        templates: &Templates,
    ) -> Result<Self, Error> {
        let banners = Banners::of(text, options);
        let (size, margin) = match options.slide {
            Some(aspect) => (aspect.page(), SLIDE_MARGIN),
            None => (banners.page_around(drawing.size), MARGIN),
        };
        let (mut above, below, mut width) = (banners.height_above(), banners.legend.height(), size.width);
        let palette = options.palette();
        let mut labels = banners.lines(size, margin, palette.ink);
        let mut scale = 1.0;
        if let Some(room) = options.slide.map(|aspect| banners.room_on(aspect)) {
            scale = scene::enlargement(drawing.size, drawing.smallest_text, room);
            if let Some(panel) = Panel::share(room, drawing, scale, &text.workings) {
                let corner = panel.corner + Size::new(margin, margin + above);
                labels.extend(scene::text_lines(&panel.text(&text.equations), corner, panel.font, palette.ink));
                (scale, above, width) = (panel.scale, above + panel.takes.height, width - panel.takes.width);
            }
        }
        let mut data = PageData {
            width: Number(size.width),
            height: Number(size.height),
            name: options.title.as_deref().unwrap_or(&text.name),
            description: &text.description,
            background: if options.transparent { None } else { Some(palette.paper) },
            labels,
            x: Number((width - drawing.size.width * scale) / 2.0),
            y: Number(above + (size.height - above - below - drawing.size.height * scale) / 2.0),
            scale: format!("{scale:.4}").trim_end_matches('0').trim_end_matches('.').to_owned(),
            drawing: drawing.markup.trim_end(),
            recolourings: Vec::new(),
        };
        if options.theme == Theme::Auto {
            data.recolourings = theme::recolourings(&templates.render("page.svg.tera", &data)?);
        }
        let smallest_text_on_slide = options.slide.map(|_| drawing.smallest_text * scale);
        Ok(Self { svg: templates.render("page.svg.tera", &data)?, size, smallest_text_on_slide })
    }

    /// Takes an SVG that is a whole page already.
    pub fn of_svg(svg: String, size: Size) -> Self {
        Self { svg, size, smallest_text_on_slide: None }
    }

    /// Gives what lies between the tags of the SVG itself, to be placed on another page.
    pub fn inside(&self) -> &str {
        let after_opening =
            self.svg.split_once("<svg").and_then(|(_, rest)| rest.split_once('>')).map_or("", |(_, rest)| rest);
        after_opening.rsplit_once("</svg>").map_or("", |(inside, _)| inside)
    }

    /// Warns of a slide that is too full to read.
    pub fn small_text_warning(&self) -> Option<Diagnostic> {
        let size = (self.smallest_text_on_slide? * 10.0).floor() / 10.0;
        let message = format!("the smallest text on this slide is {size} pt, and under {READABLE} pt is hard to read");
        if size < READABLE { Some(Diagnostic::warning(message)) } else { None }
    }
}

/// The title and the caption go above the drawing, and the legend below.
struct Banners {
    title: Banner,
    caption: Banner,
    legend: Banner,
}

struct Banner {
    text: Text,
    font: f32,
}

impl Banners {
    fn of(text: &PageText, options: &DrawOptions) -> Self {
        let title = vec![Style::BOLD.on(options.title.as_deref().unwrap_or(""))];
        let banner = |text: Text, font: f32, font_on_slide: f32| match options.slide {
            // On a slide it shrinks if it must; a cropped page grows instead.
            Some(aspect) => {
                let room = aspect.page().width - 2.0 * SLIDE_MARGIN;
                Banner { font: font_on_slide.min(room / (text.columns.max(1) as f32 * CHAR_WIDTH)), text }
            }
            None => Banner { text, font },
        };
        let [large, small] = if options.shaping.is_crowded { [20.0, 13.0] } else { [26.0, 18.0] };
        // On a slide, the workings have a panel of their own.
        let workings = if options.slide.is_some() { Text::default() } else { text.workings.clone() };
        Self {
            title: banner(Text::wrapped(title, TITLE_COLUMNS, Continuation::PROSE), 18.0, large),
            caption: banner(text.caption.clone().above(workings), 13.0, small),
            legend: banner(text.legend.clone(), 12.0, small),
        }
    }

    fn height_above(&self) -> f32 {
        self.title.height() + self.caption.height()
    }

    fn room_on(&self, slide: Aspect) -> Size {
        let inside_margins = slide.page() - Size::splat(2.0 * SLIDE_MARGIN);
        let height = inside_margins.height - (self.height_above() + self.legend.height());
        Size::new(inside_margins.width, height.max(LEAST_DRAWING_HEIGHT))
    }

    fn page_around(&self, drawing: Size) -> Size {
        let width = drawing.width.max(self.title.width()).max(self.caption.width()).max(self.legend.width());
        let height = drawing.height + self.height_above() + self.legend.height();
        (Size::new(width, height) + Size::splat(2.0 * MARGIN)).ceil()
    }

    fn lines(&self, page: Size, margin: f32, colour: Colour) -> Vec<TextLine> {
        let legend_y = page.height - margin - self.legend.height() + BANNER_GAP * self.legend.font;
        let mut lines = Vec::new();
        for (banner, y) in
            [(&self.title, margin), (&self.caption, margin + self.title.height()), (&self.legend, legend_y)]
        {
            let corner = Point::new((page.width - banner.width()) / 2.0, y);
            lines.extend(scene::text_lines(&banner.text, corner, banner.font, colour));
        }
        lines
    }
}

impl Banner {
    fn width(&self) -> f32 {
        self.text.columns as f32 * CHAR_WIDTH * self.font
    }

    fn height(&self) -> f32 {
        if self.text.is_empty() { 0.0 } else { (self.text.rows as f32 * LINE_HEIGHT + BANNER_GAP) * self.font }
    }
}
