//! SVG to PNG. The picture is rasterised in strips, which can be shared among cores and fit in their caches.

use std::io::Write;

use resvg::tiny_skia::{Pixmap, Transform};

use super::strips;
use super::svg_tree::{self, POINTS_PER_INCH};
use crate::ir::Error;
use crate::limits;
use crate::picture::layout::Size;
use crate::picture::page::Page;
use crate::picture::workers::Workers;

const STRIP_ROWS: u32 = 192;
const CHUNK_BYTES: usize = 1 << 20;
const INCHES_PER_METRE: f32 = 39.3701;

/// The file records `dpi`, so that it is placed at its true size.
pub fn png(page: &Page, dpi: u32, workers: Workers) -> Result<Vec<u8>, Error> {
    // The size is checked before the slow parse, and again after it since a template may change the size.
    pixels(page.size, dpi)?;
    let tree = svg_tree::parse(&page.svg)?;
    let size = Size::new(tree.size().width(), tree.size().height());
    let (width, height) = pixels(size, dpi)?;
    let to_pixels = Transform::from_scale(width as f32 / size.width, height as f32 / size.height);
    let rows_of = |strip: usize| (height - strip as u32 * STRIP_ROWS).min(STRIP_ROWS);
    let strips = workers.map(&Vec::from_iter(0..height.div_ceil(STRIP_ROWS) as usize), |&strip| {
        let mut pixmap =
            Pixmap::new(width, rows_of(strip)).ok_or_else(|| Error::new("the picture is too wide for a PNG"))?;
        strips::paint(&tree, to_pixels.post_translate(0.0, -(strip as f32 * STRIP_ROWS as f32)), &mut pixmap);
        Ok(packed(pixmap))
    })?;
    let is_opaque = |(strip, bytes): (usize, &Vec<u8>)| bytes.len() == 3 * width as usize * rows_of(strip) as usize;
    let are_opaque: Vec<bool> = strips.iter().enumerate().map(is_opaque).collect();
    encode(&strips, &are_opaque, (width, height), dpi)
        .map_err(|error| Error::new(format!("cannot encode the PNG: {error}")))
}

/// Gives three bytes a pixel if all are opaque, and otherwise four.
fn packed(pixmap: Pixmap) -> Vec<u8> {
    let (pixels, _) = pixmap.data().as_chunks::<4>();
    let mut colours = vec![0; 3 * pixels.len()];
    let mut least_alpha = u8::MAX;
    for (colour, &[red, green, blue, alpha]) in colours.as_chunks_mut::<3>().0.iter_mut().zip(pixels) {
        *colour = [red, green, blue];
        least_alpha = least_alpha.min(alpha);
    }
    if least_alpha == u8::MAX { colours } else { pixmap.take_demultiplied() }
}

/// Gives the width and the height, if they are within the limit.
fn pixels(size: Size, dpi: u32) -> Result<(u32, u32), Error> {
    let scaled = (size * (dpi as f32 / POINTS_PER_INCH)).round().max(Size::splat(1.0));
    let (width, height) = (scaled.width as u32, scaled.height as u32);
    if u64::from(width) * u64::from(height) > limits::PIXELS {
        return Err(Error::with_help(
            format!("{width} × {height} is over the limit of {} pixels in a PNG", limits::PIXELS),
            "lower `--dpi`, use `-T svg` or `-T pdf`, or draw less with `--blocks basic` or `--focus`",
        ));
    }
    Ok((width, height))
}

fn encode(
    strips: &[Vec<u8>],
    are_opaque: &[bool],
    (width, height): (u32, u32),
    dpi: u32,
) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    let per_metre = (dpi as f32 * INCHES_PER_METRE).round() as u32;
    let has_alpha = are_opaque.contains(&false);
    encoder.set_color(if has_alpha { png::ColorType::Rgba } else { png::ColorType::Rgb });
    // Flat colours pack well as they are, and higher levels gain only a few percent.
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer_with_size(CHUNK_BYTES)?;
    for (strip, &is_opaque) in strips.iter().zip(are_opaque) {
        if has_alpha && is_opaque {
            let with_alpha =
                strip.as_chunks::<3>().0.iter().flat_map(|&[red, green, blue]| [red, green, blue, u8::MAX]);
            rows.write_all(&Vec::from_iter(with_alpha))?;
        } else {
            rows.write_all(strip)?;
        }
    }
    rows.finish()?;
    writer.finish()?;
    Ok(bytes)
}
