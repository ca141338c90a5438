//! What kind of report is wanted.

use serde::Serialize;

use crate::analysis::dataflow::steps::Order;
use crate::picture::DrawOptions;

/// Where a report will stand.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Setting {
    Page,
    /// Part of another page; light or dark as that is.
    Fragment,
    /// A fragment that takes its colour scheme from the book around it.
    Book,
}

pub struct Report<'a> {
    pub setting: Setting,
    /// What the stepper starts with.
    pub order: Order,
    pub options: &'a DrawOptions,
    /// Even a light theme was asked for, and is not just the default.
    pub has_fixed_theme: bool,
    /// It opens in practice, and hides the answers.
    pub is_exercise: bool,
}
