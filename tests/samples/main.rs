//! Folders of small inputs, each beside its expected result. A new case is a new file.
//!
//! `INSTA_UPDATE=always cargo test --test samples` rewrites the results, for you to review.

#![cfg(all(feature = "draw", feature = "languages"))]

mod analyses;
mod readers;
