//! The inside of a node: where its label, statements and sets go.
//!
//! ```text
//!   Stacked              Beside                              Aside
//!   │ in  {x}      │     │ in {x} │ 3 y := x │ out {y} │     │ 3 y := x │ in  {x} │
//!   │ 3   y := x   │                                         │          │ out {y} │
//!   │ out {y}      │
//! ```

use super::arrange::{Arrangement, Metrics};
use super::shapes::{self, CHAR_WIDTH, Corners, Group, LINE_HEIGHT, Label, Shape, height, labels, width};
use crate::layout::{Point, Rect, Size};
use crate::view::figure::{Node, NodeKind, Range, SetRow};
use crate::view::text::Text;
use crate::view::theme::Palette;

/// Between the live ranges of two variables.
const RANGE_STRIDE: f32 = 11.0;
/// On each side of the label, in its badge.
const BADGE_PADDING: f32 = 3.5;

/// The widths of a node's parts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Columns {
    label: f32,
    statement: f32,
    /// The band of sets before the statement, and the one after it.
    bands: [f32; 2],
}

/// The parts of a node, from its top left corner.
struct Parts<'n> {
    size: Size,
    label_width: f32,
    statement: Rect,
    bands: [(Rect, &'n [SetRow]); 2],
}

impl Columns {
    /// Widths that line the nodes of a graph up. A part that is far wider than the rest is left out.
    pub fn shared(nodes: &[Node], metrics: &Metrics) -> Self {
        let own: Vec<Self> = nodes
            .iter()
            .filter(|node| !node.is_marker())
            .map(|node| Self::of(node, Self::default(), metrics))
            .collect();
        let common = |part: fn(&Self) -> f32| {
            let mut widths: Vec<f32> = own.iter().map(part).collect();
            widths.sort_by(f32::total_cmp);
            let bound = widths.get(widths.len() / 2).map_or(0.0, |median| median * 1.5 + 45.0);
            widths.into_iter().rfind(|&width| width <= bound).unwrap_or(0.0)
        };
        let label = common(|own| own.label);
        let with_label: Vec<Self> = nodes
            .iter()
            .filter(|node| !node.is_marker())
            .map(|node| Self::of(node, Self { label, ..Self::default() }, metrics))
            .collect();
        let widest = common(|own| own.statement - own.label) + label;
        let statement =
            with_label.iter().map(|own| own.statement).filter(|&own| own <= widest + 0.1).fold(0.0, f32::max);
        Self { label, statement, bands: [common(|own| own.bands[0]), common(|own| own.bands[1])] }
    }

    fn of(node: &Node, least: Self, metrics: &Metrics) -> Self {
        let Metrics { font, small, padding, .. } = *metrics;
        let widest = |part: fn(&crate::view::figure::StatementRow) -> &Text, size| {
            node.statements.iter().map(|row| width(part(row), size)).fold(0.0, f32::max)
        };
        let spaced = |width: f32| if width > 0.0 { width + metrics.space() } else { 0.0 };
        let bands = split(node, metrics.arrangement).map(|rows| {
            let widest = rows.iter().map(|row| width(&row.text, small)).reduce(f32::max);
            widest.map_or(0.0, |widest| {
                key_width(node, rows, metrics) + widest.max(4.0 * CHAR_WIDTH * small) + 2.0 * padding.width
            })
        });
        let keys = if metrics.arrangement == Arrangement::Stacked { key_width(node, &node.sets, metrics) } else { 0.0 };
        let label = spaced(width(&node.label, small) + 2.0 * BADGE_PADDING).max(keys).max(least.label);
        let body = spaced(width(&node.alias, small))
            + widest(|row| &row.text, font)
            + 1.5 * metrics.space() * widest(|row| &row.remark, small).min(1.0)
            + widest(|row| &row.remark, small);
        let statement = label + body.max(width(&node.notes, small)) + 2.0 * padding.width;
        Self {
            label,
            statement: statement.max(least.statement),
            bands: [0, 1].map(|at| if bands[at] > 0.0 { bands[at].max(least.bands[at]) } else { 0.0 }),
        }
    }
}

/// The sets before the statement, and those after it.
fn split(node: &Node, arrangement: Arrangement) -> [&[SetRow]; 2] {
    let before = match arrangement {
        Arrangement::Stacked => node.sets.iter().take_while(|row| row.key == "in").count(),
        Arrangement::Beside => node.sets.len() / 2,
        Arrangement::Aside => 0,
    };
    node.sets.split_at(before).into()
}

fn key_width(node: &Node, rows: &[SetRow], metrics: &Metrics) -> f32 {
    let aligned = if metrics.arrangement == Arrangement::Stacked { &node.sets } else { rows };
    aligned.iter().map(|row| row.key.len() as f32 * CHAR_WIDTH * metrics.small + metrics.space()).fold(0.0, f32::max)
}

fn row_heights<'n>(node: &'n Node, metrics: &'n Metrics) -> impl Iterator<Item = f32> + 'n {
    node.statements.iter().map(|row| {
        height(&row.text, metrics.font).max(height(&row.remark, metrics.small)).max(LINE_HEIGHT * metrics.font)
    })
}

fn parts<'n>(node: &'n Node, shared: &Columns, metrics: &Metrics) -> Parts<'n> {
    let (columns, rows) = (Columns::of(node, *shared, metrics), split(node, metrics.arrangement));
    let lines = row_heights(node, metrics).sum::<f32>() + height(&node.notes, metrics.small);
    let middle = lines.max(height(&node.label, metrics.small)).max(height(&node.alias, metrics.small))
        + 2.0 * metrics.padding.height;
    let band_padding = metrics.padding.height * 1.2;
    let [first, last] = rows.map(|rows| {
        rows.iter()
            .map(|row| height(&row.text, metrics.small))
            .reduce(|a, b| a + b)
            .map_or(0.0, |all| all + band_padding)
    });
    let ranges = node.statements.first().map_or(0.0, |row| row.ranges.len() as f32 * RANGE_STRIDE);
    let [left, right] = columns.bands;
    let (size, rects) = if metrics.arrangement == Arrangement::Stacked {
        let width = columns.statement.max(left).max(right) + ranges;
        let rects =
            [(0.0, first), (first, middle), (first + middle, last)].map(|(y, height)| Rect::new(0.0, y, width, height));
        (Size::new(width, first + middle + last), rects)
    } else {
        let (height, centre) = (middle.max(first).max(last), columns.statement + ranges);
        let rects =
            [(0.0, left), (left, centre), (left + centre, right)].map(|(x, width)| Rect::new(x, 0.0, width, height));
        (Size::new(left + centre + right, height), rects)
    };
    Parts { size, label_width: columns.label, statement: rects[1], bands: [(rects[0], rows[0]), (rects[2], rows[1])] }
}

pub fn size(node: &Node, shared: &Columns, metrics: &Metrics) -> Size {
    match node.kind {
        NodeKind::Entry | NodeKind::Exit if metrics.has_dot_markers => Size::new(12.0, 12.0),
        _ if node.is_marker() => {
            Size::new(width(&node.label, metrics.small) + 20.0, height(&node.label, metrics.small) + 5.0)
        }
        _ => parts(node, shared, metrics).size,
    }
}

pub fn group(node: &Node, rect: Rect, shared: &Columns, metrics: &Metrics, palette: &Palette) -> Group {
    if node.is_marker() {
        return marker(node, rect, metrics);
    }
    let is_test = node.kind == NodeKind::Test;
    let corners =
        if is_test { Corners { cuts: [metrics.padding.width + 1.0; 4], is_round: false } } else { Corners::round(3.0) };
    let mut group = Group { index: node.block, ..Group::new(if is_test { "block test" } else { "block" }) };
    let mut parts = parts(node, shared, metrics);
    parts.stretch(rect, metrics.arrangement);
    let fill = if node.sets.is_empty() { node.colours.band } else { node.colours.fill };
    group.shapes.push(Shape::filled(shapes::outline(rect, corners), fill));
    for (band, rows) in parts.bands.into_iter().filter(|(_, rows)| !rows.is_empty()) {
        group.shapes.push(Shape::filled(shapes::outline(band, corners.within(band, rect)), node.colours.band));
        add_sets(&mut group, node, (band, rows), (rect, corners), metrics, palette);
    }
    add_statements(&mut group, node, &parts, rect, metrics, palette);
    let width = if node.thick {
        2.6
    } else if is_test {
        1.5
    } else {
        1.1
    };
    let border = Shape::stroked(
        shapes::outline(rect, corners),
        node.colours.border,
        width,
        if node.dashed { "4 3" } else { "" },
    );
    group.shapes.push(Shape { class: "border", ..border });
    group
}

impl Parts<'_> {
    /// Into `rect`, which is wider than the node asked for if it has many edges.
    fn stretch(&mut self, rect: Rect, arrangement: Arrangement) {
        let extra = rect.width - self.size.width;
        self.statement.width += extra;
        if arrangement == Arrangement::Stacked {
            self.bands.iter_mut().for_each(|(band, _)| band.width += extra);
        } else {
            self.bands[1].0.x += extra;
        }
        for part in self.bands.iter_mut().map(|(band, _)| band).chain([&mut self.statement]) {
            *part = part.moved(Point::new(rect.x, rect.y));
        }
    }
}

fn marker(node: &Node, rect: Rect, metrics: &Metrics) -> Group {
    let (mut group, border) = (Group::new("marker"), node.colours.border);
    if metrics.has_dot_markers && node.kind != NodeKind::Stub {
        let ring =
            (node.kind == NodeKind::Exit).then(|| Shape::stroked(shapes::circle(rect.centre(), 6.0), border, 1.2, ""));
        group.shapes.push(Shape::filled(shapes::circle(rect.centre(), if ring.is_some() { 3.6 } else { 6.0 }), border));
        group.shapes.extend(ring);
    } else {
        let outline = shapes::outline(rect, Corners::round(12.0));
        group.shapes.push(Shape::stroked(outline, border, 1.0, if node.dashed { "3 2" } else { "" }));
        let corner = Point::new(rect.centre().x - width(&node.label, metrics.small) / 2.0, rect.y + 2.2);
        group.labels = labels(&node.label, corner, metrics.small, node.ink);
    }
    group
}

fn add_sets(
    group: &mut Group,
    node: &Node,
    (band, rows): (Rect, &[SetRow]),
    (whole, corners): (Rect, Corners),
    metrics: &Metrics,
    palette: &Palette,
) {
    let (small, x) = (metrics.small, band.x + metrics.padding.width);
    let mut y = band.centre().y - rows.iter().map(|row| height(&row.text, small)).sum::<f32>() / 2.0;
    let colour = if node.ink == palette.ink { palette.sets } else { node.ink };
    for (at, row) in rows.iter().enumerate() {
        let (start, bottom) = (Point::new(x + key_width(node, rows, metrics), y), y + height(&row.text, small));
        if row.changed || metrics.is_interactive {
            let (top, bottom) =
                (if at == 0 { band.y } else { y }, if at + 1 == rows.len() { band.bottom() } else { bottom });
            let area = Rect::new(band.x, top, band.width, bottom - top);
            let path = shapes::outline(area, corners.within(area, whole));
            group.shapes.push(Shape {
                path,
                fill: row.changed.then_some(palette.changed),
                class: row.key,
                ..Shape::default()
            });
        }
        group.labels.extend(labels(&Text::plain(row.key), Point::new(x, y), small, palette.muted));
        group
            .labels
            .extend(labels(&row.text, start, small, colour).into_iter().map(|label| Label { slot: row.key, ..label }));
        y = bottom;
    }
}

fn add_statements(group: &mut Group, node: &Node, parts: &Parts, whole: Rect, metrics: &Metrics, palette: &Palette) {
    let (Metrics { font, small, padding, .. }, area) = (*metrics, parts.statement);
    let lines = row_heights(node, metrics).sum::<f32>() + height(&node.notes, small);
    let mut y = area.centre().y - lines.max(height(&node.label, small)).max(height(&node.alias, small)) / 2.0;
    // Small text shares the baseline of the statement beside it.
    let lowered = |x: f32, y: f32| Point::new(x, y + 0.94 * (font - small));
    let mut label = node.label.clone();
    label.lines.iter_mut().flatten().for_each(|run| run.style.bold = true);
    let corner = lowered(area.x + padding.width + BADGE_PADDING, y);
    // The badge keeps `2  x > 0` from being read as a product.
    let badge = Rect::new(
        corner.x - BADGE_PADDING,
        corner.y,
        width(&label, small) + 2.0 * BADGE_PADDING,
        height(&label, small) - 0.5,
    );
    let fill = if node.ink == palette.ink { node.colours.border } else { palette.muted };
    group.shapes.push(Shape::filled(shapes::outline(badge, Corners::round(4.0)), fill));
    group.labels.extend(labels(&label, corner, small, palette.paper));
    let body = area.x + padding.width + parts.label_width;
    group.labels.extend(labels(&node.alias, lowered(body, y), small, palette.muted));
    let x = body + if node.alias.is_empty() { 0.0 } else { width(&node.alias, small) + metrics.space() };
    let ranges = area.right()
        - padding.width
        - node.statements.first().map_or(0.0, |row| row.ranges.len() as f32 * RANGE_STRIDE);
    let remarks = ranges - node.statements.iter().map(|row| width(&row.remark, small)).fold(0.0, f32::max);
    for (at, (row, height)) in node.statements.iter().zip(row_heights(node, metrics)).enumerate() {
        group.labels.extend(labels(&row.text, Point::new(x, y), font, node.ink));
        group.labels.extend(
            labels(&row.remark, lowered(remarks, y), small, palette.muted)
                .into_iter()
                .map(|label| Label { slot: "remark", ..label }),
        );
        let (top, bottom) = (
            if at == 0 { whole.y } else { y },
            if at + 1 == node.statements.len() { whole.bottom() } else { y + height },
        );
        for (lane, range) in row.ranges.iter().enumerate() {
            let middle = Point::new(ranges + (lane as f32 + 0.95) * RANGE_STRIDE, y + LINE_HEIGHT * font / 2.0);
            add_range(group, range, middle, (top, bottom), node);
        }
        y += height;
    }
    group.labels.extend(labels(&node.notes, Point::new(body, y), small, palette.muted));
}

/// A line where the variable is live, a ring where it is read and a dot where it is written.
fn add_range(group: &mut Group, range: &Range, middle: Point, (top, bottom): (f32, f32), node: &Node) {
    let (colour, at) = (range.line.colour, |y: f32| Point::new(middle.x, y));
    let apart = if range.read && range.written { 4.2 } else { 0.0 };
    let (read, written) = (at(middle.y - apart), at(middle.y + apart));
    let halves = [(range.live_before, [at(top), read]), (range.live_after, [written, at(bottom)])];
    let live: Vec<Point> = halves.into_iter().filter(|(is_live, _)| *is_live).flat_map(|(_, ends)| ends).collect();
    if let [first, .., last] = live[..] {
        group.shapes.push(Shape::stroked(shapes::polyline(&[first, last], 0.0), colour, 2.6, range.line.dash));
    }
    if range.read {
        group.shapes.push(Shape {
            fill: Some(node.colours.fill),
            ..Shape::stroked(shapes::circle(read, 3.3), colour, 1.6, "")
        });
    }
    group.shapes.extend(range.written.then(|| Shape::filled(shapes::circle(written, 4.0), colour)));
}
