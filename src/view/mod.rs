//! A view is one way to show a program: its graph, its table, its steps and so on.
//!
//! Every door goes through here. The command line, a block of Markdown, the playground and the library each turn
//! their own input into a [`Request`], call [`run`], and deliver what it gives. They decide nothing about a picture.
//!
//! | file | its job |
//! | --- | --- |
//! | `catalogue` | lists the views and their formats |
//! | `table` | lists the options, and what each affects |
//! | `options`, `choices`, `slots` | hold the values of the options, and read them from text |
//! | `request` | holds a view's options against the table |
//! | `host`, `message` | say what a door lends to a view, and what it gets back |
//! | `job`, `pages` | read, solve and draw for all views |
//! | `views` | has a file for each view |

mod catalogue;
mod choices;
mod host;
mod job;
mod message;
mod options;
mod pages;
mod request;
mod slots;
pub mod table;
mod views;

pub use catalogue::{Format, View};
pub use choices::{Choice, Word};
pub use host::{Host, Input, Made};
pub use message::Message;
pub use request::{Defaults, Request};
pub use slots::Form;
pub use views::run;
