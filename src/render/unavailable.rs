//! What stands in for the rest of this folder in a build without the features that it needs.

use std::collections::BTreeSet;

use crate::ir::Error;
use crate::picture::page::Page;
use crate::picture::workers::Workers;

pub fn missing_glyphs(_: &[Page]) -> BTreeSet<char> {
    BTreeSet::new()
}

pub fn png(_: &Page, _: u32, _: Workers) -> Result<Vec<u8>, Error> {
    Err(Error::with_help("PNG needs the feature `cli`", "write SVG"))
}

pub fn pdf(_: &[Page], _: Workers) -> Result<Vec<u8>, Error> {
    Err(Error::with_help("PDF needs the feature `cli`", "write SVG"))
}
