//! SVG to PNG.

use resvg::tiny_skia::{Pixmap, Transform};

use crate::layout::Size;
use crate::limits;
use crate::view::Failure;

const INCHES_PER_METRE: f32 = 39.3701;

/// `size` is the page's, in points. The file records `dpi`, so that it is placed at its true size.
pub fn png(svg: &str, size: Size, dpi: u32) -> Result<Vec<u8>, Failure> {
    let scale = dpi as f32 / 72.0;
    let pixels = |size: Size| [size.width, size.height].map(|points| (points * scale).round().max(1.0) as u32);
    let refuse_if_large = |[width, height]: [u32; 2]| {
        let (count, advice) = (
            u64::from(width) * u64::from(height),
            "lower `--dpi`, use `-T svg` or `-T pdf`, or draw less with `--blocks basic` or `--focus`",
        );
        let message = format!("{width} × {height} is over the limit of {} pixels in a PNG", limits::PIXELS);
        if count > limits::PIXELS { Err(Failure::with_help(message, advice)) } else { Ok([width, height]) }
    };
    // Checked before the slow parse, and again after it since a template may change the size.
    refuse_if_large(pixels(size))?;
    let tree = super::parse_svg(svg)?;
    let [width, height] = refuse_if_large(pixels(Size::new(tree.size().width(), tree.size().height())))?;
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| Failure::new("the picture is too wide for a PNG"))?;
    resvg::render(
        &tree,
        Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height()),
        &mut pixmap.as_mut(),
    );

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    let density = (dpi as f32 * INCHES_PER_METRE).round() as u32;
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: density, yppu: density, unit: png::Unit::Meter }));
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixmap.take_demultiplied()));
    written.map_err(|error| Failure::new(format!("cannot encode the PNG: {error}")))?;
    Ok(bytes)
}
