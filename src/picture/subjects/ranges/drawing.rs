//! A chart of live ranges as shapes on a page.
//!
//! A line's upper half stands for the point before its statement, and its lower half for the point after. So a
//! bar starts in the middle of the line that writes its variable, and ends in the middle of the last that reads it.

use std::ops::RangeInclusive;

use super::chart::{Chart, Column};
use crate::analysis::registers::Home;
use crate::ir::{Error, VarId, plural};
use crate::limits;
use crate::picture::figure::PageText;
use crate::picture::layout::{Point, Rect, Size};
use crate::picture::page::Page;
use crate::picture::scene::paths::{self, Corners};
use crate::picture::scene::{self, CHAR_WIDTH, Group, LINE_HEIGHT, Shape};
use crate::picture::templates::Templates;
use crate::picture::text::{Style, Text, columns};
use crate::picture::theme::{Colour, Palette};

const FONT: f32 = 14.0;
const CHARACTER: f32 = FONT * CHAR_WIDTH;
const ROOMY_ROW: f32 = 22.0;
/// A slide has rows of this height, since height is what its text lacks.
const TIGHT_ROW: f32 = 17.5;
const LANE: f32 = 9.0;
const BAR_WIDTH: f32 = 7.0;
const MARK_RADIUS: f32 = 4.6;
const HEAD: f32 = 6.0;
const COUNT_HEADING: &str = "live";

/// Who the drawing is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    Person,
    Script,
}

struct Drawer<'a> {
    chart: &'a Chart<'a>,
    palette: &'static Palette,
    row_height: f32,
    /// Where the labels start.
    listing_x: f32,
}

pub fn fits_a_picture(chart: &Chart) -> bool {
    cell_count(chart) <= limits::RANGE_PICTURE_CELLS
}

fn cell_count(chart: &Chart) -> usize {
    chart.row_count() * (chart.columns.len() + chart.lane_count + 1)
}

pub fn page(chart: &Chart, templates: &Templates) -> Result<Page, Error> {
    draw(chart, Reader::Person, templates)
}

/// It has an invisible shape over the lines of each block, for the report's script to light up.
pub fn page_for_script(chart: &Chart, templates: &Templates) -> Result<Page, Error> {
    draw(chart, Reader::Script, templates)
}

fn draw(chart: &Chart, reader: Reader, templates: &Templates) -> Result<Page, Error> {
    let advice = "use `-T text` or `-T json`";
    Error::check_limit(cell_count(chart), limits::RANGE_PICTURE_CELLS, "statements × columns in a picture", advice)?;
    let options = chart.options;
    let is_tight = options.slide.is_some() && chart.row_count() > 14;
    let listing_x = if chart.lane_count == 0 { 0.0 } else { chart.lane_count as f32 * LANE + HEAD } + CHARACTER / 2.0;
    let drawer = Drawer {
        chart,
        palette: options.palette(),
        row_height: if is_tight { TIGHT_ROW } else { ROOMY_ROW },
        listing_x,
    };

    let [label_width, statement_width] = chart.listing_widths();
    let mut x = listing_x + (label_width + statement_width + 3) as f32 * CHARACTER;
    let mut groups = vec![drawer.listing(label_width), drawer.arrows()];
    for column in &chart.columns {
        // A shared column has its names to the right of its bars.
        let width = (column.name_width + if column.is_shared { 3 } else { 1 }).max(3) as f32 * CHARACTER;
        let bar_x = x + if column.is_shared { CHARACTER } else { width / 2.0 };
        groups.extend(column.variables.iter().map(|(variable, lines)| drawer.bar(column, *variable, lines, bar_x)));
        x += width;
    }
    let size = Size::new(x + (COUNT_HEADING.len() + 2) as f32 * CHARACTER, drawer.top(chart.row_count()) + 2.0);
    groups.insert(0, drawer.stripes(size.width));
    groups.push(drawer.counts(size.width - CHARACTER / 2.0));
    if reader == Reader::Script {
        groups.extend(drawer.block_areas(size.width));
    }
    Page::new(&scene::of_groups(&groups, size, FONT, templates)?, &page_text(chart), options, templates)
}

fn page_text(chart: &Chart) -> PageText {
    let muted = Style::coloured(chart.options.palette().muted);
    let mut summary = format!("at most {} live at once", plural(chart.ranges.most_live(), "variable"));
    if chart.allocation.is_some_and(|each| each.with_home(Home::Memory).next().is_some()) {
        summary += ", memory included";
    }
    let mut description = format!("The live ranges of {}", plural(chart.ranges.lines.len(), "statement"));
    let mut key = "● written\u{a0} ○ read\u{a0} ◉ both".to_owned();
    if !chart.options.blank {
        description += &format!("; {summary}");
        key += &format!("\u{a0} \u{a0}{summary}");
    }
    PageText {
        name: "Live ranges".to_owned(),
        description,
        legend: Text::line(vec![muted.on(key)]),
        ..PageText::default()
    }
}

impl Drawer<'_> {
    fn top(&self, row: usize) -> f32 {
        (self.chart.heading_rows() + row) as f32 * self.row_height
    }

    fn middle(&self, row: usize) -> f32 {
        self.top(row) + self.row_height / 2.0
    }

    /// The text is centred on the height `y`.
    fn write(&self, group: &mut Group, text: &str, style: Style, x: f32, y: f32) {
        group.add_text(
            &Text::line(vec![style.on(text)]),
            Point::new(x, y - FONT * LINE_HEIGHT / 2.0),
            FONT,
            self.palette.ink,
        );
    }

    fn stripes(&self, width: f32) -> Group {
        let mut group = Group::new("stripes");
        let left = self.listing_x - CHARACTER / 2.0;
        for row in (0..self.chart.row_count()).step_by(2) {
            let stripe = Rect::new(Point::new(left, self.top(row)), Size::new(width - left, self.row_height));
            group.shapes.push(Shape::filled(paths::outline(stripe, Corners::round(0.0)), self.palette.greyed.fill));
        }
        group
    }

    fn block_areas(&self, width: f32) -> Vec<Group> {
        let (mut groups, mut row) = (Vec::new(), 0);
        let left = self.listing_x - CHARACTER / 2.0;
        for lines in self.chart.ranges.lines.chunk_by(|upper, lower| upper.block == lower.block) {
            let area = Rect::new(
                Point::new(left, self.top(row)),
                Size::new(width - left, lines.len() as f32 * self.row_height),
            );
            let shapes = vec![Shape { path: paths::outline(area, Corners::round(0.0)), ..Shape::default() }];
            groups.push(Group { index: Some(lines[0].block.index()), shapes, ..Group::new("lines") });
            row += lines.len();
        }
        groups
    }

    fn listing(&self, label_width: usize) -> Group {
        let (mut group, muted) = (Group::new("listing"), Style::coloured(self.palette.muted));
        for row in 0..self.chart.row_count() {
            let style = if self.chart.is_struck(row) {
                Style { strike: true, ..Style::coloured(self.palette.bad) }
            } else {
                Style::PLAIN
            };
            let statement_x = self.listing_x + (label_width + 2) as f32 * CHARACTER;
            self.write(&mut group, &self.chart.label(row), muted, self.listing_x, self.middle(row));
            self.write(&mut group, &self.chart.statement(row), style, statement_x, self.middle(row));
        }
        group
    }

    fn counts(&self, right: f32) -> Group {
        let (mut group, muted) = (Group::new("counts"), Style::coloured(self.palette.muted));
        let start_of = |text: &str| right - columns(text) as f32 * CHARACTER;
        self.write(&mut group, COUNT_HEADING, muted, start_of(COUNT_HEADING), self.row_height / 2.0);
        for row in 0..self.chart.row_count() {
            let count = self.chart.count(row);
            self.write(&mut group, &count, muted, start_of(&count), self.middle(row));
        }
        group
    }

    /// A jump leaves below the middle of its line and arrives above it, so that the two can be told apart.
    fn arrows(&self) -> Group {
        let mut group = Group::new("jumps");
        let right = self.listing_x - CHARACTER / 2.0;
        for &(from, to, lane) in &self.chart.arrows {
            let (x, shift) = (right - HEAD - (lane as f32 + 0.8) * LANE, self.row_height / 6.0);
            let (start, end) = (self.middle(from) + shift, self.middle(to) - shift);
            let points = [(right, start), (x, start), (x, end), (right - HEAD, end)].map(Point::from);
            let (colour, dash) = if to <= from { (self.palette.back_edge, "5 3") } else { (self.palette.edge, "") };
            group.shapes.push(Shape { dash, ..Shape::stroked(paths::polyline(&points, 4.0), colour, 1.3) });
            let head =
                [(right, end), (right - HEAD, end - HEAD / 2.0), (right - HEAD, end + HEAD / 2.0)].map(Point::from);
            group.shapes.push(Shape::filled(paths::polygon(&head), colour));
        }
        group
    }

    fn bar(&self, column: &Column, variable: VarId, lines: &RangeInclusive<usize>, x: f32) -> Group {
        let mut group = Group { index: Some(variable.index()), ..Group::new("range") };
        let (fill, ink) = self.colours(variable);
        for stretch in self.stretches(variable, lines) {
            let bar = Rect::new(
                Point::new(x - BAR_WIDTH / 2.0, *stretch.start()),
                Size::new(BAR_WIDTH, stretch.end() - stretch.start()),
            );
            group.shapes.push(Shape {
                fill: Some(fill),
                class: "bar",
                ..Shape::stroked(paths::outline(bar, Corners::round(0.0)), ink, 0.9)
            });
        }
        for row in lines.clone() {
            let (cell, centre) = (self.chart.cell(variable, row), Point::new(x, self.middle(row)));
            if cell.read {
                let radius = MARK_RADIUS + if cell.written { 1.2 } else { 0.0 };
                group.shapes.push(Shape {
                    fill: Some(self.palette.paper),
                    ..Shape::stroked(paths::circle(centre, radius), ink, 1.5)
                });
            }
            if cell.written {
                group
                    .shapes
                    .push(Shape::filled(paths::circle(centre, if cell.read { 3.2 } else { MARK_RADIUS + 0.7 }), ink));
            }
        }
        if column.is_shared {
            self.write(
                &mut group,
                &self.chart.name_at_bar(variable),
                Style::coloured(ink),
                x + CHARACTER,
                self.middle(*lines.start()),
            );
        } else {
            for (row, text) in self.chart.heading(variable).iter().enumerate() {
                let style = Style { bold: row < self.chart.name_rows, ..Style::coloured(ink) };
                self.write(
                    &mut group,
                    text,
                    style,
                    x - columns(text) as f32 * CHARACTER / 2.0,
                    (row as f32 + 0.5) * self.row_height,
                );
            }
        }
        group
    }

    /// Gives, from top to bottom, the heights between which the variable is live without a break.
    fn stretches(&self, variable: VarId, lines: &RangeInclusive<usize>) -> Vec<RangeInclusive<f32>> {
        let mut stretches: Vec<RangeInclusive<f32>> = Vec::new();
        let mut was_live = false;
        for row in lines.clone() {
            let cell = self.chart.cell(variable, row);
            for (is_live, top, bottom) in
                [(cell.live_in, self.top(row), self.middle(row)), (cell.live_out, self.middle(row), self.top(row + 1))]
            {
                match stretches.last_mut() {
                    Some(last) if is_live && was_live => *last = *last.start()..=bottom,
                    _ if is_live => stretches.push(top..=bottom),
                    _ => {}
                }
                was_live = is_live;
            }
        }
        stretches
    }

    /// Gives the colour of the bar, and that of its outline, marks and name. A spilled variable has a hollow bar.
    fn colours(&self, variable: VarId) -> (Colour, Colour) {
        let (palette, options) = (self.palette, self.chart.options);
        let highlight = options.highlight.iter().position(|name| name == self.chart.cfg.variable(variable));
        let highlight = highlight.map(|position| palette.variables[position % palette.variables.len()]);
        match (self.chart.shown_allocation().map(|each| each.homes[variable]), highlight) {
            // Colours stand for registers then, so a highlight only dims the other bars.
            (Some(_), None) if !options.highlight.is_empty() => (palette.greyed.band, palette.muted),
            (Some(Home::Register(register)), _) => {
                (palette.registers[register.index() % palette.registers.len()], palette.ink)
            }
            (Some(Home::Spilled), _) => (palette.paper, palette.bad),
            (None, Some(colour)) => (colour, colour),
            (None, None) if options.highlight.is_empty() => (palette.registers[0], palette.sets),
            _ => (palette.greyed.band, palette.muted),
        }
    }
}
