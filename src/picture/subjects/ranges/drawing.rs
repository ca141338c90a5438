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
use crate::picture::fit::TextSize;
use crate::picture::layout::{Point, Rect, Size};
use crate::picture::page::Page;
use crate::picture::scene::paths::{self, Corners};
use crate::picture::scene::{self, CHAR_WIDTH, Group, LINE_HEIGHT, Shape};
use crate::picture::templates::Templates;
use crate::picture::text::{Continuation, Run, Style, Text, columns};
use crate::picture::theme::{Colour, Palette};

const FONT: f32 = 14.0;
const CHARACTER: f32 = FONT * CHAR_WIDTH;
const ROOMY_ROW: f32 = 22.0;
/// A slide has rows of this height, since height is what its text lacks.
const TIGHT_ROW: f32 = 17.5;
const CROWDED_ROW: f32 = 16.4;
/// A chart that is too wide for its slide wraps its statements at one of these widths, and puts each label of more
/// than `SHORT_LABEL` columns on a line of its own.
const STATEMENT_WIDTHS: &[usize] = &[48, 40, 33, 26];
const SHORT_LABEL: usize = 3;
const BAR_WIDTH: f32 = 7.0;
const MARK_RADIUS: f32 = 4.6;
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
    label_width: usize,
    rows: Vec<Row>,
    /// Each column's left side, and then the right side of the last.
    column_sides: Vec<f32>,
    size: Size,
}

struct Row {
    statement: Text,
    top: f32,
    /// That of the statement's first line.
    middle: f32,
    bottom: f32,
}

pub fn fits_a_picture(chart: &Chart) -> bool {
    cell_count(chart) <= limits::RANGE_PICTURE_CELLS
}

fn cell_count(chart: &Chart) -> usize {
    chart.row_count() * (chart.columns.len() + chart.margin.lane_count + 1)
}

pub fn page(chart: &Chart, templates: &Templates) -> Result<Page, Error> {
    draw(chart, Reader::Person, templates)
}

/// It has an invisible shape over the lines of each block, for the report's script to light up.
pub fn page_for_script(chart: &Chart, templates: &Templates) -> Result<Page, Error> {
    draw(chart, Reader::Script, templates)
}

pub fn text_size(chart: &Chart) -> Option<TextSize> {
    if !fits_a_picture(chart) {
        return None;
    }
    let size = TextSize::of_drawing(Drawer::new(chart).size, FONT, &page_text(chart), chart.options)?;
    Some(size.with_other_widths(STATEMENT_WIDTHS))
}

fn draw(chart: &Chart, reader: Reader, templates: &Templates) -> Result<Page, Error> {
    let advice = "use `-T text` or `-T json`";
    Error::check_limit(cell_count(chart), limits::RANGE_PICTURE_CELLS, "statements × columns in a picture", advice)?;
    let drawer = Drawer::new(chart);
    let (options, size) = (chart.options, drawer.size);
    let arrows =
        chart.margin.group(|from, to| [drawer.middle(from), drawer.middle(to)], drawer.row_height, drawer.palette);
    let mut groups = vec![drawer.stripes(), drawer.listing(), arrows];
    for (column, sides) in chart.columns.iter().zip(drawer.column_sides.windows(2)) {
        // A shared column has its names to the right of its bars.
        let bar_x = sides[0] + if column.is_shared { CHARACTER } else { (sides[1] - sides[0]) / 2.0 };
        groups.extend(column.variables.iter().map(|(variable, lines)| drawer.bar(column, *variable, lines, bar_x)));
    }
    groups.push(drawer.counts(size.width - CHARACTER / 2.0));
    if reader == Reader::Script {
        groups.extend(drawer.block_areas());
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

impl<'a> Drawer<'a> {
    fn new(chart: &'a Chart<'a>) -> Self {
        let (palette, shaping) = (chart.options.palette(), chart.options.shaping);
        let row_height = match chart.options.slide {
            Some(_) if shaping.is_crowded => CROWDED_ROW,
            Some(_) if chart.row_count() > 14 => TIGHT_ROW,
            _ => ROOMY_ROW,
        };
        let [longest_label, _] = chart.listing_widths();
        let label_width = if shaping.set_columns.is_some() { longest_label.min(SHORT_LABEL) } else { longest_label };
        let mut rows = Vec::new();
        let mut top = chart.heading_rows() as f32 * row_height;
        for row in 0..chart.row_count() {
            let struck = Style { strike: true, ..Style::coloured(palette.bad) };
            let run = if chart.is_struck(row) { struck } else { Style::PLAIN }.on(chart.statement(row));
            let statement =
                Text::wrapped(vec![run], shaping.set_columns.unwrap_or(usize::MAX), Continuation::STATEMENT);
            let has_label_above = columns(&chart.label(row)) > label_width && !statement.is_empty();
            let first_line = top + if has_label_above { row_height } else { 0.0 };
            let bottom = first_line + statement.rows.max(1) as f32 * row_height;
            rows.push(Row { statement, top, middle: first_line + row_height / 2.0, bottom });
            top = bottom;
        }

        let listing_x = chart.margin.width() + CHARACTER / 2.0;
        let statement_width = rows.iter().map(|row| row.statement.columns).max().unwrap_or(0);
        let mut x = listing_x + (label_width + statement_width + 3).max(longest_label) as f32 * CHARACTER;
        let mut column_sides = vec![x];
        let (beside_bar, least) = if shaping.is_crowded { (2, 2) } else { (3, 3) };
        for column in &chart.columns {
            x += (column.name_width + if column.is_shared { beside_bar } else { 1 }).max(least) as f32 * CHARACTER;
            column_sides.push(x);
        }
        let size = Size::new(x + (COUNT_HEADING.len() + least - 1) as f32 * CHARACTER, top + 2.0);
        Self { chart, palette, row_height, listing_x, label_width, rows, column_sides, size }
    }

    fn middle(&self, row: usize) -> f32 {
        self.rows[row].middle
    }

    /// Gives the outline of some rows, without the margin.
    fn band(&self, rows: RangeInclusive<usize>) -> String {
        let corner = Point::new(self.listing_x - CHARACTER / 2.0, self.rows[*rows.start()].top);
        let size = Size::new(self.size.width - corner.x, self.rows[*rows.end()].bottom - corner.y);
        paths::outline(Rect::new(corner, size), Corners::round(0.0))
    }

    /// The text is centred on the height `y`.
    fn write(&self, group: &mut Group, runs: Vec<Run>, x: f32, y: f32) {
        group.add_text(&Text::line(runs), Point::new(x, y - FONT * LINE_HEIGHT / 2.0), FONT, self.palette.ink);
    }

    fn stripes(&self) -> Group {
        let mut group = Group::new("stripes");
        for row in (0..self.rows.len()).step_by(2) {
            group.shapes.push(Shape::filled(self.band(row..=row), self.palette.greyed.fill));
        }
        group
    }

    fn block_areas(&self) -> Vec<Group> {
        let (mut groups, mut row) = (Vec::new(), 0);
        for lines in self.chart.ranges.lines.chunk_by(|upper, lower| upper.block == lower.block) {
            let shapes = vec![Shape { path: self.band(row..=row + lines.len() - 1), ..Shape::default() }];
            groups.push(Group { index: Some(lines[0].block.index()), shapes, ..Group::new("lines") });
            row += lines.len();
        }
        groups
    }

    fn listing(&self) -> Group {
        let (mut group, muted) = (Group::new("listing"), Style::coloured(self.palette.muted));
        let statement_x = self.listing_x + (self.label_width + 2) as f32 * CHARACTER;
        for (position, row) in self.rows.iter().enumerate() {
            let label = vec![muted.on(self.chart.label(position))];
            self.write(&mut group, label, self.listing_x, row.top + self.row_height / 2.0);
            for (line, runs) in row.statement.lines.iter().enumerate() {
                self.write(&mut group, runs.clone(), statement_x, row.middle + line as f32 * self.row_height);
            }
        }
        group
    }

    fn counts(&self, right: f32) -> Group {
        let (mut group, muted) = (Group::new("counts"), Style::coloured(self.palette.muted));
        let start_of = |text: &str| right - columns(text) as f32 * CHARACTER;
        self.write(&mut group, vec![muted.on(COUNT_HEADING)], start_of(COUNT_HEADING), self.row_height / 2.0);
        for row in 0..self.chart.row_count() {
            let count = self.chart.count(row);
            self.write(&mut group, vec![muted.on(&count)], start_of(&count), self.middle(row));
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
                vec![Style::coloured(ink).on(self.chart.name_at_bar(variable))],
                x + CHARACTER,
                self.middle(*lines.start()),
            );
        } else {
            for (row, text) in self.chart.heading(variable).iter().enumerate() {
                let style = Style { bold: row < self.chart.name_rows, ..Style::coloured(ink) };
                self.write(
                    &mut group,
                    vec![style.on(text)],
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
            let (cell, Row { top, middle, bottom, .. }) = (self.chart.cell(variable, row), &self.rows[row]);
            for (is_live, top, bottom) in [(cell.live_in, *top, *middle), (cell.live_out, *middle, *bottom)] {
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
