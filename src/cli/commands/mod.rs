//! The subcommands, each with its arguments and a function `run`. All views share one.

pub mod embed;
pub mod install;
pub mod mdbook;
pub mod templates;
pub mod view;
