//! The shapes and texts of one node.

use euclid::rect;

use super::measure::{self, BADGE_PADDING, Band, DOT_MARKER_RADIUS, NodeParts, RANGE_STRIDE, Widths};
use super::metrics::{ASCENT, LINE_HEIGHT, Metrics, height, width};
use super::paths::{self, Corners};
use super::shapes::{Group, Shape};
use crate::picture::figure::{LiveRange, Node, NodeKind};
use crate::picture::layout::{Point, Rect};
use crate::picture::text::Text;
use crate::picture::theme::{Colour, Palette};

const THICK_BORDER: f32 = 2.6;
const TEST_BORDER: f32 = 1.5;
const BLOCK_BORDER: f32 = 1.1;

const READ_RING_RADIUS: f32 = 3.3;
const WRITE_DOT_RADIUS: f32 = 4.0;
/// How far the ring and the dot each move aside where a statement has both.
const RING_DOT_OFFSET: f32 = 4.2;

pub fn group(node: &Node, whole: Rect, shared: &Widths, metrics: &Metrics, palette: &Palette) -> Group {
    if node.is_marker() {
        return marker(node, whole, metrics);
    }
    let is_test = node.kind == NodeKind::Test;
    let mut block = BlockDrawing {
        group: Group { index: node.block, ..Group::new(if is_test { "block test" } else { "block" }) },
        node,
        whole,
        corners: if is_test {
            Corners::bevelled(metrics.padding.width + metrics.padding.height - 3.0)
        } else {
            Corners::round(3.0)
        },
        metrics,
        palette,
    };
    let parts = NodeParts::fitted(node, whole, shared, metrics);
    block.add_background();
    for band in parts.bands.iter().filter(|band| !band.rows.is_empty()) {
        block.add_band(band);
    }
    block.add_statements(&parts);
    block.add_border();
    block.group
}

fn marker(node: &Node, whole: Rect, metrics: &Metrics) -> Group {
    let mut group = Group::new("marker");
    let colour = node.colours.border;
    let circle = |radius: f32| paths::circle(whole.center(), radius);
    if !measure::is_dot_marker(node, metrics) {
        let outline = Shape::stroked(paths::outline(whole, Corners::round(12.0)), colour, 1.0);
        group.shapes.push(Shape { dash: if node.dashed { "3 2" } else { "" }, ..outline });
        let corner = Point::new(whole.center().x - width(&node.label, metrics.small_font) / 2.0, whole.min_y() + 2.2);
        group.add_text(&node.label, corner, metrics.small_font, node.ink);
    } else if node.kind == NodeKind::Entry {
        group.shapes.push(Shape::filled(circle(DOT_MARKER_RADIUS), colour));
    } else {
        // The exit is a dot in a ring, as in a state diagram.
        group.shapes.push(Shape::filled(circle(3.6), colour));
        group.shapes.push(Shape::stroked(circle(DOT_MARKER_RADIUS), colour, 1.2));
    }
    group
}

struct BlockDrawing<'a> {
    group: Group,
    node: &'a Node,
    whole: Rect,
    corners: Corners,
    metrics: &'a Metrics,
    palette: &'a Palette,
}

impl BlockDrawing<'_> {
    fn is_greyed(&self) -> bool {
        self.node.ink != self.palette.ink
    }

    /// Outlines a part of the node. Only the corners that it shares with the whole are cut.
    fn outline(&self, part: Rect) -> String {
        paths::outline(part, self.corners.within(part, self.whole))
    }

    fn add_background(&mut self) {
        let colours = self.node.colours;
        let fill = if self.node.sets.is_empty() { colours.band } else { colours.fill };
        self.group.shapes.push(Shape::filled(self.outline(self.whole), fill));
    }

    fn add_border(&mut self) {
        let node = self.node;
        let line_width = if node.thick {
            THICK_BORDER
        } else if node.kind == NodeKind::Test {
            TEST_BORDER
        } else {
            BLOCK_BORDER
        };
        let border = Shape::stroked(self.outline(self.whole), node.colours.border, line_width);
        self.group.shapes.push(Shape { class: "border", dash: if node.dashed { "4 3" } else { "" }, ..border });
    }

    fn add_band(&mut self, &Band { area, rows }: &Band) {
        let (node, metrics, palette) = (self.node, self.metrics, self.palette);
        self.group.shapes.push(Shape::filled(self.outline(area), node.colours.band));
        let colour = if self.is_greyed() { node.ink } else { palette.sets };
        let key_x = area.min_x() + metrics.padding.width;
        let set_x = key_x + measure::key_width(node, rows, metrics);
        let mut y = area.center().y - measure::sets_height(rows, metrics) / 2.0;
        for (position, row) in rows.iter().enumerate() {
            let next_y = y + height(&row.text, metrics.small_font);
            if row.changed || metrics.is_interactive {
                // The outer rows take in the band's padding.
                let top = if position == 0 { area.min_y() } else { y };
                let bottom = if position + 1 == rows.len() { area.max_y() } else { next_y };
                let path = self.outline(rect(area.min_x(), top, area.width(), bottom - top));
                let fill = if row.changed { Some(palette.changed) } else { None };
                self.group.shapes.push(Shape { path, fill, class: row.key, ..Shape::default() });
            }
            self.group.add_text(&Text::plain(row.key), Point::new(key_x, y), metrics.small_font, palette.muted);
            for line in self.group.add_text(&row.text, Point::new(set_x, y), metrics.small_font, colour) {
                line.slot = row.key;
            }
            y = next_y;
        }
    }

    /// Draws the middle of the node, which is laid out like this:
    ///
    /// ```text
    /// │ label  alias  statement   remark  ranges │
    /// │               statement   remark  ranges │
    /// │        notes                             │
    /// ```
    fn add_statements(&mut self, parts: &NodeParts) {
        let (node, metrics, muted) = (self.node, self.metrics, self.palette.muted);
        let left = parts.statements.min_x() + metrics.padding.width;
        let body_x = left + parts.label_width;
        let (alias_x, statement_x) = if node.has_label_row {
            (left + measure::badge_width(node, metrics), body_x)
        } else {
            (body_x, body_x + measure::alias_width(node, metrics))
        };
        let ranges_x = parts.statements.max_x() - metrics.padding.width - measure::ranges_width(node);
        let remark_x = ranges_x - measure::remark_width(node, metrics);
        // Small text shares the baseline of the statement beside it.
        let lowered = |x: f32, y: f32| Point::new(x, y + ASCENT * (metrics.font - metrics.small_font));

        let mut y = parts.statements.center().y - measure::statements_height(node, metrics) / 2.0;
        let label_y = if node.has_label_row { y } else { lowered(left, y).y };
        self.add_label(Point::new(left + BADGE_PADDING, label_y));
        self.group.add_text(&node.alias, Point::new(alias_x, label_y), metrics.small_font, muted);
        if node.has_label_row {
            y += measure::label_height(node, metrics);
        }
        for (position, row) in node.statements.iter().enumerate() {
            self.group.add_text(&Text::plain(&row.keyword), Point::new(statement_x, y), metrics.font, muted);
            let text_x = statement_x + measure::keyword_width(row, metrics);
            self.group.add_text(&row.text, Point::new(text_x, y), metrics.font, node.ink);
            for line in self.group.add_text(&row.remark, lowered(remark_x, y), metrics.small_font, muted) {
                line.slot = "remark";
            }
            let next_y = y + measure::row_height(row, metrics);
            // The outer rows take their ranges on through the bands, to the border.
            let top = if position == 0 { self.whole.min_y() } else { y };
            let bottom = if position + 1 == node.statements.len() { self.whole.max_y() } else { next_y };
            for (lane, range) in row.ranges.iter().enumerate() {
                let x = ranges_x + (lane as f32 + 0.95) * RANGE_STRIDE;
                add_range(
                    &mut self.group,
                    range,
                    Point::new(x, y + LINE_HEIGHT * metrics.font / 2.0),
                    top,
                    bottom,
                    node.colours.fill,
                );
            }
            y = next_y;
        }
        self.group.add_text(&node.notes, Point::new(body_x, y), metrics.small_font, muted);
    }

    /// Draws the label in a badge, which keeps `2  x > 0` from being read as a product.
    fn add_label(&mut self, corner: Point) {
        let font = self.metrics.small_font;
        let mut label = self.node.label.clone();
        for run in label.lines.iter_mut().flatten() {
            run.style.bold = true;
        }
        let badge = rect(
            corner.x - BADGE_PADDING,
            corner.y,
            width(&label, font) + 2.0 * BADGE_PADDING,
            height(&label, font) - 0.5,
        );
        let fill = if self.is_greyed() { self.palette.muted } else { self.node.colours.border };
        self.group.shapes.push(Shape::filled(paths::outline(badge, Corners::round(4.0)), fill));
        self.group.add_text(&label, corner, font, self.palette.paper);
    }
}

/// Draws a line where the variable is live, a ring where it is read and a dot where it is written.
pub fn add_range(group: &mut Group, range: &LiveRange, middle: Point, top: f32, bottom: f32, fill: Colour) {
    let colour = range.line.colour;
    let at = |y: f32| Point::new(middle.x, y);
    let offset = if range.read && range.written { RING_DOT_OFFSET } else { 0.0 };
    let (ring, dot) = (at(middle.y - offset), at(middle.y + offset));
    if range.live_before || range.live_after {
        let from = if range.live_before { at(top) } else { dot };
        let to = if range.live_after { at(bottom) } else { ring };
        group.shapes.push(Shape::stroked(paths::polyline(&[from, to], 0.0), colour, range.line.width));
    }
    if range.read {
        let outline = Shape::stroked(paths::circle(ring, READ_RING_RADIUS), colour, 1.6);
        group.shapes.push(Shape { fill: Some(fill), ..outline });
    }
    if range.written {
        group.shapes.push(Shape::filled(paths::circle(dot, WRITE_DOT_RADIUS), colour));
    }
}
