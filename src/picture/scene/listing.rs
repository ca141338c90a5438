//! A listing as shapes and texts.
//!
//! The program is one column and the sets are another, half a line higher, so that each set is level with the rule
//! between two statements. Where a set takes several lines, or two sets lie between the same statements, the
//! statements move apart.

use euclid::rect;

use super::boxes::add_range;
use super::compose::enlargement;
use super::margin::Margin;
use super::measure::RANGE_STRIDE;
use super::metrics::{ASCENT, CHAR_WIDTH, LINE_HEIGHT};
use super::paths::{self, Corners};
use super::shapes::{Group, Shape};
use crate::ir::Error;
use crate::limits;
use crate::picture::figure::{Listing, Node, NodeKind, SetRow, StatementRow};
use crate::picture::layout::{Point, Size};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Style, Text, columns};
use crate::picture::theme::Palette;

pub const FONT: f32 = 14.0;
const CHARACTER: f32 = FONT * CHAR_WIDTH;
const LINE: f32 = FONT * LINE_HEIGHT;
/// Each row has this much room besides its text, unless the slide is crowded.
const AIR: f32 = 5.0;
const KEY_COLUMNS: usize = "out ".len();

/// The x at which each column starts.
struct Columns {
    label: f32,
    statement: f32,
    /// Gen and kill have a column each, if they are shown.
    fixed_sets: Vec<f32>,
    ranges: f32,
    key: f32,
    set: f32,
    end: f32,
}

struct Drawer<'a> {
    x: Columns,
    palette: &'a Palette,
    air: f32,
    /// The two columns are filled down to here.
    program_y: f32,
    sets_y: f32,
    groups: Vec<Group>,
}

/// Puts the functions under one another, and on a slide into as many stacks as give the largest text.
pub fn arrange(listings: &[Listing], options: &DrawOptions) -> Result<(Vec<Group>, Size), Error> {
    let blocks = || listings.iter().flat_map(|listing| &listing.blocks);
    Error::check_limit(blocks().count(), limits::PICTURE_BLOCKS, "blocks in a picture", limits::DRAW_LESS)?;
    let characters = blocks().flat_map(|node| &node.sets).map(|row| row.text.columns * row.text.rows).sum();
    Error::check_limit(characters, limits::PICTURE_TEXT, "characters in a picture", "use `--blocks basic`")?;

    let mut best = in_stacks(listings, options, f32::INFINITY);
    if let Some(slide) = options.slide {
        let (whole_height, scale) = (best.1.height, |size: Size| enlargement(size, FONT, slide.page()));
        for count in 2..=listings.len().min(limits::SLIDE_ROWS) {
            let other = in_stacks(listings, options, whole_height / count as f32);
            if scale(other.1) > scale(best.1) {
                best = other;
            }
        }
    }
    Ok(best)
}

/// A function starts a new stack if its middle would lie below `height`.
fn in_stacks(listings: &[Listing], options: &DrawOptions, height: f32) -> (Vec<Group>, Size) {
    let (mut groups, mut size, mut corner) = (Vec::new(), Size::zero(), Point::zero());
    for listing in listings {
        let draw_at = |corner: Point| {
            let margin = Margin { left: corner.x, ..Margin::of(&listing.jumps) };
            let mut drawer = Drawer {
                x: Columns::of(listing, corner.x + margin.width() + CHARACTER / 2.0),
                palette: options.palette(),
                air: if options.shaping.is_crowded { 0.0 } else { AIR },
                program_y: corner.y,
                sets_y: corner.y,
                groups: Vec::new(),
            };
            if listings.len() > 1 {
                drawer.add_name(&listing.name);
            }
            drawer.add_function(listing, &margin);
            (Size::new(drawer.x.end, drawer.program_y.max(drawer.sets_y) + 1.0), drawer.groups)
        };
        let (mut reach, mut drawn) = draw_at(corner);
        if corner.y > 0.0 && (corner.y + reach.height) / 2.0 > height {
            corner = Point::new(size.width + 2.0 * CHARACTER, 0.0);
            (reach, drawn) = draw_at(corner);
        }
        (size, corner.y) = (size.max(reach), reach.height);
        groups.extend(drawn);
    }
    (groups, size)
}

/// The program's own label is the one that its jumps name.
fn label_of(node: &Node) -> &Text {
    if node.alias.is_empty() { &node.label } else { &node.alias }
}

fn is_at_a_point(row: &SetRow) -> bool {
    matches!(row.key, "in" | "out")
}

/// Gives the columns before the statement's text, and those before its remark.
fn indents(row: &StatementRow) -> [usize; 2] {
    let keyword = if row.keyword.is_empty() { 0 } else { columns(&row.keyword) + 1 };
    [keyword, keyword + row.text.columns + usize::from(row.remark.columns > 0)]
}

impl Columns {
    fn of(listing: &Listing, label: f32) -> Self {
        let after = |x: f32, widest: Option<usize>| x + (widest.unwrap_or(0) + 1) as f32 * CHARACTER;
        let (nodes, exit) = (&listing.blocks, if listing.has_exit() { "exit".len() } else { 0 });
        let rows = || nodes.iter().flat_map(|node| &node.statements);
        let statement = after(label, nodes.iter().map(|node| label_of(node).columns).max());
        let widths = rows().map(|row| indents(row)[1] + row.remark.columns);
        let mut x = after(statement, widths.chain(nodes.iter().map(|node| node.notes.columns)).chain([exit]).max());
        let mut fixed_sets = Vec::new();
        for position in 0..2 {
            let rows = nodes.iter().filter_map(|node| node.sets.iter().filter(|row| !is_at_a_point(row)).nth(position));
            if let Some(widest) = rows.map(|row| row.key.len() + 1 + row.text.columns).max() {
                fixed_sets.push(x);
                x = after(x, Some(widest));
            }
        }
        let key = x + rows().map(|row| row.ranges.len()).max().unwrap_or(0) as f32 * RANGE_STRIDE + CHARACTER;
        let set = key + KEY_COLUMNS as f32 * CHARACTER;
        let sets = nodes.iter().flat_map(|node| &node.sets).filter(|row| is_at_a_point(row));
        let widest =
            sets.map(|row| row.text.columns).chain([listing.heading.columns, columns(&listing.name) / 2]).max();
        Self { label, statement, fixed_sets, ranges: x, key, set, end: after(set, widest) - CHARACTER / 2.0 }
    }
}

impl Drawer<'_> {
    fn add_name(&mut self, name: &str) {
        let mut group = Group::new("function");
        let y = self.program_y + if self.program_y > 0.0 { LINE } else { 0.0 };
        group.add_text(&Text::line(vec![Style::BOLD.on(name)]), Point::new(self.x.label, y), FONT, self.palette.ink);
        self.x.end = self.x.end.max(self.x.label + columns(name) as f32 * CHARACTER);
        (self.program_y, self.sets_y) = (y + LINE, y + LINE);
        self.groups.push(group);
    }

    fn add_function(&mut self, listing: &Listing, margin: &Margin) {
        let mut heading = Group::new("heading");
        heading.add_text(&listing.heading, Point::new(self.x.set, self.sets_y), FONT, self.palette.ink);
        self.sets_y += listing.heading.rows as f32 * LINE;
        self.groups.push(heading);

        // Each block has the middle of its first line, and that of its last statement.
        let mut middles = Vec::new();
        for node in &listing.blocks {
            let mut group = Group { index: node.block, ..Group::new("lines") };
            for row in node.sets.iter().filter(|row| row.key == "in") {
                self.add_set(&mut group, row);
            }
            middles.push(self.add_statements(&mut group, node));
            for row in node.sets.iter().filter(|row| row.key == "out") {
                self.add_set(&mut group, row);
            }
            self.groups.push(group);
        }
        let mut end = Group::new("listing");
        if listing.has_exit() {
            let y = self.next_line() + self.air / 2.0;
            end.add_text(&Text::plain("exit"), Point::new(self.x.label, y), FONT, self.palette.muted);
            middles.push([y + LINE / 2.0; 2]);
            self.program_y = y + LINE;
        }
        let arrows = margin.group(|from, to| [middles[from][1], middles[to][0]], LINE, self.palette);
        self.groups.extend([end, arrows]);
    }

    fn half_row(&self) -> f32 {
        (LINE + self.air) / 2.0
    }

    fn next_line(&self) -> f32 {
        self.program_y.max(self.sets_y - self.half_row())
    }

    /// The rule of an `in` is level with its last line, and that of an `out` with its first, so each touches its block.
    fn add_set(&mut self, group: &mut Group, row: &SetRow) {
        let height = row.text.rows as f32 * LINE + self.air;
        let above_rule = if row.key == "in" { height - self.half_row() } else { self.half_row() };
        let top = self.sets_y.max(self.program_y - above_rule);
        let (x, palette, y) = (&self.x, self.palette, top + self.air / 2.0);
        if row.changed {
            let area = rect(x.key - CHARACTER / 3.0, top + 0.5, x.end - x.key + CHARACTER / 3.0, height - 1.0);
            group.shapes.push(Shape::filled(paths::outline(area, Corners::round(3.0)), palette.changed));
        }
        let rule = [x.label - CHARACTER / 2.0, x.key - CHARACTER / 2.0].map(|x| Point::new(x, top + above_rule));
        group.shapes.push(Shape::stroked(paths::polyline(&rule, 0.0), palette.greyed.border, 0.7));
        group.add_text(&Text::plain(row.key), Point::new(x.key, y), FONT, palette.muted);
        self.add_set_text(group, row, Point::new(x.set, y));
        self.sets_y = top + height;
    }

    fn add_set_text(&self, group: &mut Group, row: &SetRow, corner: Point) {
        for line in group.add_text(&row.text, corner, FONT, self.palette.sets) {
            line.slot = row.key;
        }
        for line in row.text.lines.len()..row.text.rows {
            if row.text.lines.is_empty() {
                let start = Point::new(corner.x, corner.y + line as f32 * LINE + ASCENT * FONT);
                group.shapes.push(Shape::blank(start, row.text.columns as f32 * CHARACTER, self.palette.muted));
            }
        }
    }

    fn add_statements(&mut self, group: &mut Group, node: &Node) -> [f32; 2] {
        let (x, palette, top) = (&self.x, self.palette, self.next_line());
        let fixed_sets: Vec<&SetRow> = node.sets.iter().filter(|row| !is_at_a_point(row)).collect();
        let rows_of = |row: &StatementRow| row.text.rows.max(row.remark.rows).max(1);
        let own_rows = node.statements.iter().map(rows_of).sum::<usize>() + node.notes.rows;
        let rows = fixed_sets.iter().map(|row| row.text.rows).fold(own_rows.max(label_of(node).rows), usize::max);
        let bottom = top + rows as f32 * LINE + self.air;

        let area = rect(x.label - CHARACTER / 2.0, top, x.key - x.label - CHARACTER / 2.0, bottom - top);
        let fill = if node.kind == NodeKind::Test { node.colours.band } else { palette.greyed.fill };
        group.shapes.insert(0, Shape::filled(paths::outline(area, Corners::round(0.0)), fill));
        if node.thick {
            group.shapes.push(Shape::stroked(
                paths::outline(area.inflate(0.0, -1.0), Corners::round(2.0)),
                node.colours.border,
                1.8,
            ));
        }
        let mut y = top + self.air / 2.0;
        let mut middles = [y + LINE / 2.0; 2];
        group.add_text(label_of(node), Point::new(x.label, y), FONT, palette.muted);
        for (row, &left) in fixed_sets.into_iter().zip(&x.fixed_sets) {
            group.add_text(&Text::plain(row.key), Point::new(left, y), FONT, palette.muted);
            self.add_set_text(group, row, Point::new(left + (row.key.len() + 1) as f32 * CHARACTER, y));
        }
        for (position, row) in node.statements.iter().enumerate() {
            let [text_x, remark_x] = indents(row).map(|indent| x.statement + indent as f32 * CHARACTER);
            group.add_text(&Text::plain(&row.keyword), Point::new(x.statement, y), FONT, palette.muted);
            group.add_text(&row.text, Point::new(text_x, y), FONT, node.ink);
            group.add_text(&row.remark, Point::new(remark_x, y), FONT, palette.muted);
            middles[1] = y + LINE / 2.0;
            let next_y = y + rows_of(row) as f32 * LINE;
            let from = if position == 0 { top } else { y };
            let to = if position + 1 == node.statements.len() { bottom } else { next_y };
            for (lane, range) in row.ranges.iter().enumerate() {
                add_range(
                    group,
                    range,
                    Point::new(x.ranges + (lane as f32 + 0.3) * RANGE_STRIDE, middles[1]),
                    from,
                    to,
                    fill,
                );
            }
            y = next_y;
        }
        group.add_text(&node.notes, Point::new(x.statement, y), FONT, palette.muted);
        self.program_y = bottom;
        middles
    }
}
