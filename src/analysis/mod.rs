//! Facts about a graph. Nothing here knows how they are shown.

pub mod diff;
mod equations;
pub mod findings;
pub mod interference;
pub mod liveness;
pub mod steps;
mod varset;
pub mod why;

pub use equations::{Effect, Equations, Sets, Side, Strength};
pub use varset::VarSet;
