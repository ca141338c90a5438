//! The interference graph with its registers. `graph` draws one state of it, and `moves` replays a colouring.

mod graph;
mod moves;
mod wiring;

pub use graph::{Sketch, looks, page_text};
pub use moves::{all_wiring, frames};
