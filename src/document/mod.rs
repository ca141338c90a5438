//! Facts to tables, worksheets, reports and messages. A document may hold a picture, but not the reverse.

mod allocation;
pub mod check;
pub mod comparison;
pub mod diff;
pub mod interference;
mod json;
mod json_sets;
pub mod ranges;
pub mod report;
pub mod sets;
mod source_lines;
pub mod steps;
mod table;
pub mod why;
mod wording;
pub mod worksheet;
