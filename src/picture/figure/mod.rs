//! What a picture of a graph says, before it has coordinates. Both DOT and SVG are made from it.
//!
//! `slots` decides which nodes and arrows a function's picture has. A [`Painter`] gives each its text and
//! colours, from the sets and from [`Marks`].

mod graph;
mod grid;
mod highlight;
mod legend;
mod listing;
mod marks;
mod painter;
mod parts;
mod regions;
mod set_text;
mod slots;
mod statement_rows;

pub use graph::{Equation, Figure, FunctionAttributes, Graph, PageText, Parts};
pub use legend::{keys_to_bits, legend};
pub use listing::{Listing, listing_of};
pub use marks::Tone;
pub use painter::{Painter, arrow_words, marker};
pub use parts::{Arrow, LiveRange, Node, NodeKind, SetRow, StatementRow};
pub use regions::{RegionId, Regions};
pub use set_text::{ALL, Frame, Rooms, SetView, all_but, has_word_for_all, lacking};
pub use slots::graph_of;
