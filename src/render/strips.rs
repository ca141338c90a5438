//! Paints one strip of a picture.
//!
//! resvg works through the whole picture for every strip, so its time would grow with the square of the height. Our
//! pictures hold only outlines in plain colours, which are simple to paint here, leaving out all that lies outside
//! the strip. A user's template may bring gradients, images or filters, and then resvg takes over.

use resvg::tiny_skia::{FillRule, Paint, Pixmap, Rect, Transform};
use resvg::usvg::{self, Group, Node, Opacity, PaintOrder, Path, Tree};

/// Smoothing may colour pixels this far outside a shape.
const FRINGE: f32 = 2.0;

pub fn paint(tree: &Tree, transform: Transform, strip: &mut Pixmap) {
    if paint_group(tree.root(), transform, strip).is_none() {
        strip.data_mut().fill(0);
        resvg::render(tree, transform, &mut strip.as_mut());
    }
}

/// This and the next two return `None` on meeting what is not plain.
fn paint_group(group: &Group, outer: Transform, strip: &mut Pixmap) -> Option<()> {
    if group.should_isolate() {
        return None;
    }
    let transform = outer.pre_concat(group.transform());
    for node in group.children() {
        let inner = match node {
            Node::Group(inner) => inner,
            Node::Text(text) => text.flattened(),
            Node::Path(path) => {
                if reaches_into(strip, path.stroke_bounding_box(), transform) {
                    paint_path(path, transform, strip)?;
                }
                continue;
            }
            Node::Image(_) => return None,
        };
        if reaches_into(strip, inner.layer_bounding_box().to_rect(), transform.pre_concat(inner.transform())) {
            paint_group(inner, transform, strip)?;
        }
    }
    Some(())
}

fn paint_path(path: &Path, transform: Transform, strip: &mut Pixmap) -> Option<()> {
    if !path.is_visible() || path.paint_order() != PaintOrder::FillAndStroke {
        return None;
    }
    let has_area = path.data().bounds().width() > 0.0 && path.data().bounds().height() > 0.0;
    if let (Some(fill), true) = (path.fill(), has_area) {
        let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::Winding };
        strip.fill_path(path.data(), &plain_paint(path, fill.paint(), fill.opacity())?, rule, transform, None);
    }
    if let Some(stroke) = path.stroke() {
        let paint = plain_paint(path, stroke.paint(), stroke.opacity())?;
        strip.stroke_path(path.data(), &paint, &stroke.to_tiny_skia(), transform, None);
    }
    Some(())
}

fn plain_paint(path: &Path, given: &usvg::Paint, opacity: Opacity) -> Option<Paint<'static>> {
    let usvg::Paint::Color(colour) = given else { return None };
    let mut paint = Paint { anti_alias: path.rendering_mode().use_shape_antialiasing(), ..Paint::default() };
    paint.set_color_rgba8(colour.red, colour.green, colour.blue, opacity.to_u8());
    Some(paint)
}

fn reaches_into(strip: &Pixmap, bounds: Rect, transform: Transform) -> bool {
    let in_pixels = bounds.transform(transform);
    in_pixels.is_none_or(|bounds| bounds.bottom() > -FRINGE && bounds.top() < strip.height() as f32 + FRINGE)
}
