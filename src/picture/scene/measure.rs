//! How large a node is, and where its parts go.
//!
//! A block has three parts: a band of sets, the statements with the block's label, and another band of sets.
//! [`Arrangement`] says how they lie. The nodes of one graph share their widths where they can, so that
//! their parts line up as in a table.

use euclid::rect;

use super::metrics::{Arrangement, CHAR_WIDTH, LINE_HEIGHT, Metrics, height, width};
use crate::picture::figure::{Node, NodeKind, SetRow, StatementRow};
use crate::picture::layout::{Rect, Size};
use crate::picture::text::columns;

/// The distance between the live ranges of two variables.
pub const RANGE_STRIDE: f32 = 11.0;
/// The room on each side of a label in its badge.
pub const BADGE_PADDING: f32 = 3.5;
pub const DOT_MARKER_RADIUS: f32 = 6.0;
/// The room around the word in a marker, for both sides together.
const MARKER_PADDING: Size = Size::new(20.0, 5.0);
/// Even `∅` gets this many columns, which leaves room to write a set in by hand.
const LEAST_SET_COLUMNS: f32 = 4.0;

/// The widths of a node's parts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Widths {
    label: f32,
    /// This width includes the label's.
    statements: f32,
    first_band: f32,
    last_band: f32,
}

/// Where the parts of a node lie.
pub struct NodeParts<'n> {
    pub whole: Rect,
    pub label_width: f32,
    pub statements: Rect,
    pub bands: [Band<'n>; 2],
}

pub struct Band<'n> {
    pub area: Rect,
    pub rows: &'n [SetRow],
}

impl Widths {
    /// Finds the widths that line the nodes of a graph up.
    pub fn shared(nodes: &[Node], metrics: &Metrics) -> Self {
        let blocks = || nodes.iter().filter(|node| !node.is_marker());
        let own: Vec<Self> = blocks().map(|node| Self::of(node, Self::default(), metrics)).collect();
        let short_labels = blocks().zip(&own).filter(|(node, _)| node.label.columns <= Node::SHORT_LABEL);
        let label = widest(short_labels.map(|(_, widths)| widths.label));
        // A wider label moves the statements, so those are measured again.
        let bound = widest_usual(own.iter().map(|widths| widths.statements - widths.label)) + label;
        let mut statements = 0.0f32;
        for node in blocks() {
            let with_label = Self::of(node, Self { label, ..Self::default() }, metrics).statements;
            if with_label <= bound + 0.1 {
                statements = statements.max(with_label);
            }
        }
        Self {
            label,
            statements,
            first_band: widest_usual(own.iter().map(|widths| widths.first_band)),
            last_band: widest_usual(own.iter().map(|widths| widths.last_band)),
        }
    }

    /// Measures what `node` needs, but gives no less than `least`.
    fn of(node: &Node, least: Self, metrics: &Metrics) -> Self {
        let Metrics { font, small_font, padding, .. } = *metrics;
        let heading = badge_width(node, metrics) + alias_width(node, metrics);
        let mut label = if node.has_label_row { metrics.space() } else { badge_width(node, metrics) };
        if metrics.arrangement == Arrangement::Stacked {
            // The label stands in one column with `in` and `out`.
            label = label.max(key_width(node, &node.sets, metrics));
        }
        if !node.has_label_row {
            label = label.max(least.label);
        }

        let mut body = widest(node.statements.iter().map(|row| keyword_width(row, metrics) + width(&row.text, font)));
        if !node.has_label_row {
            body += alias_width(node, metrics);
        }
        let remarks = remark_width(node, metrics);
        if remarks > 0.0 {
            body = body + 1.5 * metrics.space() + remarks;
        }
        let statements = heading.max(label + body.max(width(&node.notes, small_font))) + 2.0 * padding.width;

        let (first_rows, last_rows) = split_sets(node, metrics.arrangement);
        Self {
            label,
            statements: statements.max(least.statements),
            first_band: band_width(node, first_rows, least.first_band, metrics),
            last_band: band_width(node, last_rows, least.last_band, metrics),
        }
    }
}

fn widest(widths: impl Iterator<Item = f32>) -> f32 {
    widths.fold(0.0, f32::max)
}

/// The greatest width, leaving out those far above the median: one long statement should not stretch every node.
fn widest_usual(widths: impl Iterator<Item = f32>) -> f32 {
    let mut widths: Vec<f32> = widths.collect();
    widths.sort_by(f32::total_cmp);
    let Some(median) = widths.get(widths.len() / 2) else { return 0.0 };
    let bound = median * 1.5 + 45.0;
    widest(widths.into_iter().filter(|&width| width <= bound))
}

/// The sets before the statements, and those after them.
fn split_sets(node: &Node, arrangement: Arrangement) -> (&[SetRow], &[SetRow]) {
    node.sets.split_at(match arrangement {
        Arrangement::Stacked => node.sets.iter().take_while(|row| row.key == "in").count(),
        Arrangement::Beside => node.sets.len() / 2,
        Arrangement::Aside => 0,
    })
}

fn band_width(node: &Node, rows: &[SetRow], least: f32, metrics: &Metrics) -> f32 {
    if rows.is_empty() {
        return 0.0;
    }
    let sets = widest(rows.iter().map(|row| width(&row.text, metrics.small_font)));
    let sets = sets.max(LEAST_SET_COLUMNS * CHAR_WIDTH * metrics.small_font);
    least.max(key_width(node, rows, metrics) + sets + 2.0 * metrics.padding.width)
}

fn band_height(rows: &[SetRow], metrics: &Metrics) -> f32 {
    if rows.is_empty() { 0.0 } else { sets_height(rows, metrics) + metrics.padding.height * 1.2 }
}

pub fn sets_height(rows: &[SetRow], metrics: &Metrics) -> f32 {
    rows.iter().map(|row| height(&row.text, metrics.small_font)).sum()
}

/// The width of the column with `in` and `out` before the sets of `rows`.
pub fn key_width(node: &Node, rows: &[SetRow], metrics: &Metrics) -> f32 {
    let aligned = if metrics.arrangement == Arrangement::Stacked { &node.sets } else { rows };
    widest(aligned.iter().map(|row| row.key.len() as f32 * CHAR_WIDTH * metrics.small_font + metrics.space()))
}

/// The width of the label in its badge, with the space after it.
pub fn badge_width(node: &Node, metrics: &Metrics) -> f32 {
    width(&node.label, metrics.small_font) + 2.0 * BADGE_PADDING + metrics.space()
}

/// The width of a test's keyword, with the space after it.
pub fn keyword_width(row: &StatementRow, metrics: &Metrics) -> f32 {
    if row.keyword.is_empty() { 0.0 } else { (columns(&row.keyword) + 1) as f32 * CHAR_WIDTH * metrics.font }
}

/// The width of a block's alias, with the space after it.
pub fn alias_width(node: &Node, metrics: &Metrics) -> f32 {
    if node.alias.is_empty() { 0.0 } else { width(&node.alias, metrics.small_font) + metrics.space() }
}

pub fn remark_width(node: &Node, metrics: &Metrics) -> f32 {
    widest(node.statements.iter().map(|row| width(&row.remark, metrics.small_font)))
}

pub fn ranges_width(node: &Node) -> f32 {
    node.statements.first().map_or(0.0, |row| row.ranges.len() as f32 * RANGE_STRIDE)
}

pub fn row_height(row: &StatementRow, metrics: &Metrics) -> f32 {
    height(&row.text, metrics.font).max(height(&row.remark, metrics.small_font)).max(LINE_HEIGHT * metrics.font)
}

pub fn label_height(node: &Node, metrics: &Metrics) -> f32 {
    height(&node.label, metrics.small_font).max(height(&node.alias, metrics.small_font))
}

/// The height of the statements and notes, with the label above or beside them.
pub fn statements_height(node: &Node, metrics: &Metrics) -> f32 {
    let rows: f32 = node.statements.iter().map(|row| row_height(row, metrics)).sum();
    let body = rows + height(&node.notes, metrics.small_font);
    if node.has_label_row { label_height(node, metrics) + body } else { body.max(label_height(node, metrics)) }
}

pub fn node_size(node: &Node, shared: &Widths, metrics: &Metrics) -> Size {
    if is_dot_marker(node, metrics) {
        Size::splat(2.0 * DOT_MARKER_RADIUS)
    } else if node.is_marker() {
        Size::new(width(&node.label, metrics.small_font), height(&node.label, metrics.small_font)) + MARKER_PADDING
    } else {
        NodeParts::at_origin(node, shared, metrics).whole.size
    }
}

pub fn is_dot_marker(node: &Node, metrics: &Metrics) -> bool {
    metrics.has_dot_markers && matches!(node.kind, NodeKind::Entry | NodeKind::Exit)
}

impl<'n> NodeParts<'n> {
    /// Lays the parts out in `whole`, which the layout makes wider than the node asked for if it has many edges.
    pub fn fitted(node: &'n Node, whole: Rect, shared: &Widths, metrics: &Metrics) -> Self {
        let mut parts = Self::at_origin(node, shared, metrics);
        let extra = whole.width() - parts.whole.width();
        parts.statements.size.width += extra;
        let [first, last] = &mut parts.bands;
        if metrics.arrangement == Arrangement::Stacked {
            first.area.size.width += extra;
            last.area.size.width += extra;
        } else {
            last.area.origin.x += extra;
        }
        for area in [&mut first.area, &mut parts.statements, &mut last.area] {
            area.origin += whole.origin.to_vector();
        }
        Self { whole, ..parts }
    }

    fn at_origin(node: &'n Node, shared: &Widths, metrics: &Metrics) -> Self {
        let widths = Widths::of(node, *shared, metrics);
        let (first_rows, last_rows) = split_sets(node, metrics.arrangement);
        let first_height = band_height(first_rows, metrics);
        let middle_height = statements_height(node, metrics) + 2.0 * metrics.padding.height;
        let last_height = band_height(last_rows, metrics);

        let (first, statements, last): (Rect, Rect, Rect);
        if metrics.arrangement == Arrangement::Stacked {
            let width = widths.statements.max(widths.first_band).max(widths.last_band) + ranges_width(node);
            first = rect(0.0, 0.0, width, first_height);
            statements = rect(0.0, first.max_y(), width, middle_height);
            last = rect(0.0, statements.max_y(), width, last_height);
        } else {
            let height = middle_height.max(first_height).max(last_height);
            first = rect(0.0, 0.0, widths.first_band, height);
            statements = rect(first.max_x(), 0.0, widths.statements + ranges_width(node), height);
            last = rect(statements.max_x(), 0.0, widths.last_band, height);
        }
        Self {
            whole: rect(0.0, 0.0, last.max_x(), last.max_y()),
            label_width: widths.label,
            statements,
            bands: [Band { area: first, rows: first_rows }, Band { area: last, rows: last_rows }],
        }
    }
}
