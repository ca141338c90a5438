//! A figure with coordinates: the shapes and texts that `cfg.svg.tera` prints.
//!
//! | file | its job |
//! | --- | --- |
//! | `content` | makes all nodes and arrows of a figure, within the limits |
//! | `metrics`, `measure` | how large each is |
//! | `compose` | lays them out, and for a slide chooses how |
//! | `boxes`, `arrows`, `shading` | the shapes of each, in the terms of `shapes` and `paths` |
//! | `drawing` | puts those together |
//! | `listing`, `margin` | draw a function as lines of text instead, with its jumps beside them |

mod arrows;
mod boxes;
mod compose;
mod content;
mod drawing;
pub mod listing;
pub mod margin;
mod measure;
mod metrics;
pub mod paths;
mod shading;
mod shapes;

pub use compose::{Composition, LEAST_TEXT, Room, enlargement};
pub use content::{Content, contents};
pub use drawing::{Drawing, draw, of_groups};
pub use metrics::{Arrangement, CHAR_WIDTH, LINE_HEIGHT};
pub use paths::Number;
pub use shapes::{Group, Shape, TextLine, text_lines};
