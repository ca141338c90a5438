//! The built-in font. The machine's own are searched only for what it lacks, so that the same
//! input gives the same bytes everywhere.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::{Database, Source};

use crate::picture::page::Page;

pub const FAMILY: &str = "DejaVu Sans Mono";

/// Gives the regular face, and then the bold one.
pub fn faces() -> [&'static [u8]; 2] {
    [dejavu::sans_mono::regular(), dejavu::sans_mono::bold()]
}

static BUILT_IN: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut database = Database::new();
    for font in faces() {
        database.load_font_source(Source::Binary(Arc::new(font)));
    }
    // usvg falls back on the serif family.
    database.set_serif_family(FAMILY);
    database.set_monospace_family(FAMILY);
    Arc::new(database)
});

static WITH_INSTALLED: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut database = Database::clone(&BUILT_IN);
    database.load_system_fonts();
    database.set_serif_family(FAMILY);
    database.set_monospace_family(FAMILY);
    Arc::new(database)
});

/// A template that names a second font gets the installed ones too.
pub fn database_for(svg: &str) -> Arc<Database> {
    let names_other_fonts = svg.matches("font-family=\"").count() > 1 || !svg.contains(FAMILY);
    let needs_installed = names_other_fonts || !lacking(&BUILT_IN, beyond_ascii(svg)).is_empty();
    Arc::clone(if needs_installed { &WITH_INSTALLED } else { &BUILT_IN })
}

/// Gives the characters of the pages that no font on this machine can draw.
pub fn missing_glyphs(pages: &[Page]) -> BTreeSet<char> {
    let beyond_built_in = lacking(&BUILT_IN, pages.iter().flat_map(|page| beyond_ascii(&page.svg)).collect());
    if beyond_built_in.is_empty() { beyond_built_in } else { lacking(&WITH_INSTALLED, beyond_built_in) }
}

/// Looks only at what is drawn, which starts after the description.
fn beyond_ascii(svg: &str) -> BTreeSet<char> {
    svg.split_once("</desc>").map_or(svg, |(_, drawn)| drawn).chars().filter(|c| !c.is_ascii()).collect()
}

/// Gives those of `wanted` that no font in `database` has.
fn lacking(database: &Database, mut wanted: BTreeSet<char>) -> BTreeSet<char> {
    for face in database.faces() {
        if wanted.is_empty() {
            break;
        }
        database.with_face_data(face.id, |data, index| {
            let face = ttf_parser::Face::parse(data, index).ok();
            wanted.retain(|&c| face.as_ref().and_then(|face| face.glyph_index(c)).is_none());
        });
    }
    wanted
}
