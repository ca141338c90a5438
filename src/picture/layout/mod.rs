//! This folder turns boxes and arrows into coordinates, in the manner of a textbook's flow graph.
//! It knows nothing of programs: its input is nodes, the links between them, and their sizes.
//!
//! The layout is a layered one, made in three steps. [`rank()`] gives each node a row, so that
//! every link either points down or closes a loop. `place` gives each node an x, and each link
//! that cannot simply drop into the next row a lane. `route` gives each row a y and each link its
//! points. A lane takes up room in a row as a node does, and links cross from one x to another
//! in the gaps between rows, so no link runs through a node. Afterwards, [`fold()`] may cut a tall
//! result into columns.
//!
//! ```text
//!            +------+
//!     .----->| head |------.        row 1
//!     |      +------+      |
//!     |         |          |        the gap below row 1
//!     |         v          |
//!     |      +------+      |
//!     '------| body |      |        row 2, with an up lane on its left
//!            +------+      |        and a down lane on its right
//!               .----------'        a run, on a track of the gap below row 2
//!               v
//!            +------+
//!            | exit |               row 3
//!            +------+
//! ```
//!
//! The order of the nodes in a row follows from the dominator tree, which lets structured programs
//! come out with few crossings, in near-linear time. Only if some remain does `untangle` search.

mod choices;
mod coordinates;
mod doors;
mod fold;
mod geometry;
mod input;
mod left_right;
mod place;
mod placement;
mod rank;
mod ranking;
mod route;
mod spacing;
#[cfg(test)]
mod tests;
mod topology;
mod untangle;

pub use coordinates::{Layout, Route};
pub use doors::Doors;
pub use fold::fold;
pub use geometry::{Point, Rect, Size, Vector, around};
pub use rank::rank;
pub use ranking::{LoopExit, Ranking};
pub use spacing::Spacing;
pub use topology::{Link, LinkId, NodeId, Topology};
pub use untangle::Untangler;
