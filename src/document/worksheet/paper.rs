//! Sets a worksheet on pages of A4, in the one font that liveviz has.
//!
//! The content is first cut into *pieces* that stay whole. The rows at the start of a table are one piece with the
//! task's heading, and those at its end are one too, so no page has a row or two alone. Pages are then filled in turn.
//! If that leaves the last one nearly empty, all are made shorter, until they are as even as they can be.

use euclid::rect;
use serde::Serialize;

use super::tables::{CELL_PADDING, Cell, TABLE_COLUMNS, Table};
use super::tasks::TaskData;
use crate::ir::Error;
use crate::picture::Templates;
use crate::picture::layout::{Point, Size};
use crate::picture::page::Page;
use crate::picture::scene::paths::{self, Corners};
use crate::picture::scene::{self, CHAR_WIDTH, Group, LINE_HEIGHT, Number, Shape};
use crate::picture::text::{Continuation, Style, Text};
use crate::picture::theme::{Colour, Palette};

const A4: Size = Size::new(595.0, 842.0);
const FONT: f32 = 9.0;
const CHARACTER: f32 = FONT * CHAR_WIDTH;
const LINE: f32 = FONT * LINE_HEIGHT;
const WIDTH: f32 = TABLE_COLUMNS as f32 * CHARACTER;
const LEFT: f32 = (A4.width - WIDTH) / 2.0;
const TOP: f32 = 44.0;
const HEIGHT: f32 = A4.height - 2.0 * TOP - LINE;
/// A worksheet's picture is arranged for a space like this.
pub const PICTURE_SPACE: Size = Size::new(360.0, 330.0);
/// A picture is shrunk no further than this to stand beside the program, and enlarged no further than the second.
const PICTURE_SCALES: [f32; 2] = [0.56, 0.8];
/// A line to write on by hand is this high.
const BLANK_LINE: f32 = 15.0;
const ROW_PADDING: f32 = 4.0;
const FEWEST_ROWS: usize = 3;
/// A page is nearly empty if no more than this part of it is filled.
const NEARLY_EMPTY: f32 = 0.33;

pub struct Content<'a> {
    pub title: String,
    pub introduction: String,
    pub program: Vec<String>,
    pub picture: &'a Page,
    pub tasks: Vec<TaskData>,
}

#[derive(Clone)]
enum Line<'a> {
    /// This is text in a font of this size.
    Words(Text, f32),
    Space(f32),
    Heading(&'a Table),
    Row(&'a Table, &'a [Cell]),
    /// The picture stands at the right, or with no `beside` in the middle. Lines of the program may stand beside it.
    Picture {
        beside: Text,
        scale: f32,
        height: f32,
    },
}

struct Piece<'a> {
    lines: Vec<Line<'a>>,
    /// It goes on with this table, and so needs that one's heading if it starts a page.
    continues: Option<&'a Table>,
}

#[derive(Serialize)]
struct SheetData<'a> {
    width: Number,
    height: Number,
    name: &'a str,
    background: Colour,
    drawing: String,
    picture: Option<PictureData<'a>>,
}

#[derive(Serialize)]
struct PictureData<'a> {
    x: Number,
    y: Number,
    scale: String,
    markup: &'a str,
}

pub fn pages(content: &Content, palette: &Palette, templates: &Templates) -> Result<Vec<Page>, Error> {
    let pieces = pieces(content);
    let mut sheets = fill(&pieces, HEIGHT);
    let emptiest = |sheets: &[Vec<Line>]| sheets.iter().map(|lines| height_of(lines)).fold(HEIGHT, f32::min);
    let mut height = HEIGHT;
    while sheets.len() > 1 && emptiest(&sheets) < NEARLY_EMPTY * HEIGHT && height > HEIGHT / 2.0 {
        height -= LINE;
        let shorter = fill(&pieces, height);
        if shorter.len() == sheets.len() && emptiest(&shorter) > emptiest(&sheets) {
            sheets = shorter;
        }
    }

    let mut pages = Vec::new();
    for (lines, number) in sheets.iter().zip(1..) {
        let mut sheet = Sheet { group: Group::new("sheet"), y: TOP, palette, picture: None };
        for line in lines {
            sheet.add(line, content.picture);
        }
        if sheets.len() > 1 {
            let footer = Text::plain(&format!("{number} of {}", sheets.len()));
            let corner = Point::new((A4.width - footer.columns as f32 * CHARACTER) / 2.0, A4.height - TOP);
            sheet.group.add_text(&footer, corner, FONT, palette.muted);
        }
        let data = SheetData {
            width: Number(A4.width),
            height: Number(A4.height),
            name: &content.title,
            background: palette.paper,
            drawing: scene::of_groups(&[sheet.group], A4, FONT, templates)?.markup,
            picture: sheet.picture,
        };
        pages.push(Page::of_svg(templates.render("sheet.svg.tera", &data)?, A4));
    }
    Ok(pages)
}

fn words(text: &str, style: Style, font: f32) -> Line<'static> {
    Line::Words(Text::wrapped(vec![style.on(text)], (WIDTH / (font * CHAR_WIDTH)) as usize, Continuation::PROSE), font)
}

fn pieces<'a>(content: &'a Content) -> Vec<Piece<'a>> {
    let title = words(&content.title, Style::BOLD, 15.0);
    let introduction =
        vec![title, Line::Space(6.0), words(&content.introduction, Style::PLAIN, FONT), Line::Space(10.0)];
    let mut pieces = vec![Piece { lines: introduction, continues: None }];
    pieces.extend(program_and_picture(content).into_iter().map(|line| Piece { lines: vec![line], continues: None }));
    for (task, number) in content.tasks.iter().zip(1..) {
        let title = words(&format!("{number}. {}", task.title), Style::BOLD, 11.0);
        let mut above = vec![Line::Space(14.0), title, Line::Space(3.0), words(&task.instruction, Style::PLAIN, FONT)];
        for table in &task.tables {
            above.extend([Line::Space(7.0), Line::Heading(table)]);
            pieces.push(Piece { lines: std::mem::take(&mut above), continues: None });
            for (position, row) in table.rows.iter().enumerate() {
                if position >= FEWEST_ROWS && position + FEWEST_ROWS <= table.rows.len() {
                    pieces.push(Piece { lines: Vec::new(), continues: Some(table) });
                }
                pieces.last_mut().expect("the heading has one").lines.push(Line::Row(table, row));
            }
        }
    }
    pieces
}

/// A picture gets the height of its space, or more if its text would be too small, up to most of a page.
pub fn scale_for_height(size: Size) -> f32 {
    let [least, most] = PICTURE_SCALES;
    (PICTURE_SPACE.height / size.height).clamp(least, most).min(0.85 * HEIGHT / size.height)
}

/// They stand side by side if the picture stays large enough so.
fn program_and_picture(content: &Content) -> Vec<Line<'static>> {
    let size = content.picture.size;
    let least = PICTURE_SCALES[0];
    let lines: Vec<Text> =
        content.program.iter().map(|line| Text::plain(if line.is_empty() { "\u{a0}" } else { line })).collect();
    let mut program = Text::default();
    for line in &lines {
        // Spaces are breakable again after the indentation, so that one long comment does not cost a page.
        let text = &line.lines[0][0].text;
        let (indentation, rest) = text.split_at(text.len() - text.trim_start().len());
        let run = Style::PLAIN.on(indentation.to_owned() + &rest.replace('\u{a0}', " "));
        program.append(Text::wrapped(vec![run], TABLE_COLUMNS / 2, Continuation::STATEMENT));
    }
    let scale_within = |width: f32| (width / size.width).min(scale_for_height(size));
    let scale = scale_within(WIDTH - (program.columns + 3) as f32 * CHARACTER);
    let height = (size.height * scale).max(program.rows as f32 * LINE);
    if scale >= least.min(scale_within(WIDTH)) && height <= 0.85 * HEIGHT {
        return vec![Line::Picture { beside: program, scale, height }];
    }
    let scale = scale_within(WIDTH);
    let picture = Line::Picture { beside: Text::default(), scale, height: size.height * scale };
    lines.into_iter().map(|line| Line::Words(line, FONT)).chain([picture]).collect()
}

fn fill<'a>(pieces: &[Piece<'a>], height: f32) -> Vec<Vec<Line<'a>>> {
    let mut sheets: Vec<Vec<Line>> = Vec::new();
    let mut used = f32::INFINITY;
    for piece in pieces {
        if used + height_of(&piece.lines) > height {
            sheets.push(Vec::from_iter(piece.continues.map(Line::Heading)));
            used = height_of(&sheets[sheets.len() - 1]);
        }
        used += height_of(&piece.lines);
        sheets.last_mut().expect("the first piece has started one").extend_from_slice(&piece.lines);
    }
    sheets
}

fn height_of(lines: &[Line]) -> f32 {
    lines.iter().map(Line::height).sum()
}

impl Line<'_> {
    fn height(&self) -> f32 {
        match self {
            Self::Words(text, font) => text.rows as f32 * font * LINE_HEIGHT,
            Self::Space(height) | Self::Picture { height, .. } => *height,
            Self::Heading(_) => LINE + ROW_PADDING,
            Self::Row(table, cells) => {
                let of_cell = |(cell, &width): (&Cell, &usize)| match cell.blank {
                    true => table.blank_lines as f32 * BLANK_LINE,
                    false => cell.text(width).rows as f32 * LINE,
                };
                cells.iter().zip(&table.widths).map(of_cell).fold(LINE, f32::max) + ROW_PADDING
            }
        }
    }
}

struct Sheet<'a> {
    group: Group,
    y: f32,
    palette: &'a Palette,
    picture: Option<PictureData<'a>>,
}

impl<'a> Sheet<'a> {
    fn add(&mut self, line: &Line, picture: &'a Page) {
        let corner = Point::new(LEFT, self.y);
        match line {
            Line::Words(text, font) => {
                self.group.add_text(text, corner, *font, self.palette.ink);
            }
            Line::Space(_) => {}
            Line::Heading(table) => {
                let titles = table.heading.iter().map(|title| Text::line(vec![Style::BOLD.on(title)]));
                self.add_cells(titles, &table.widths, line.height(), Some(self.palette.greyed.fill));
            }
            Line::Row(table, cells) => {
                let texts = cells.iter().zip(&table.widths).map(|(cell, &width)| cell.text(width));
                self.add_cells(texts, &table.widths, line.height(), None);
            }
            Line::Picture { beside, scale, .. } => {
                self.group.add_text(beside, corner, FONT, self.palette.ink);
                let program_width = beside.columns as f32 * CHARACTER;
                let x = Number(LEFT + (WIDTH + program_width - picture.size.width * scale) / 2.0);
                self.picture =
                    Some(PictureData { x, y: Number(self.y), scale: format!("{scale:.4}"), markup: picture.inside() });
            }
        }
        self.y += line.height();
    }

    fn add_cells(&mut self, texts: impl Iterator<Item = Text>, widths: &[usize], height: f32, fill: Option<Colour>) {
        let mut x = LEFT;
        for (text, width) in texts.zip(widths) {
            let area = rect(x, self.y, (width + CELL_PADDING) as f32 * CHARACTER, height);
            let border = Shape::stroked(paths::outline(area, Corners::round(0.0)), self.palette.muted, 0.5);
            self.group.shapes.push(Shape { fill, ..border });
            let top = self.y + (height - text.rows as f32 * LINE) / 2.0;
            self.group.add_text(&text, Point::new(x + CHARACTER, top), FONT, self.palette.ink);
            x = area.max_x();
        }
    }
}
