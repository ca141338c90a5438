//! The chart of live ranges. `chart` settles its columns, for a terminal and a picture alike, and `drawing` draws it.

mod chart;
mod drawing;

pub use chart::{Cell, Chart};
pub use drawing::{fits_a_picture, page, page_for_script, text_size};
