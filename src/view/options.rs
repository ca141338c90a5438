//! The values of all options. `table` says what each means, and which views it affects.

use super::slots::Dpi;
use crate::analysis::Strength;
use crate::analysis::dataflow::steps::Order;
use crate::analysis::findings::Lint;
use crate::analysis::registers::Machine;
use crate::cfg::ReadOptions;
use crate::document::worksheet::Task;
use crate::picture::{DrawOptions, ShownSets, Theme};
use crate::render::graphviz::Engine;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub read: ReadOptions,
    pub picture: DrawOptions,
    /// For this and `theme`, it matters whether the user has said anything. They are copied into `picture`.
    pub sets: Option<ShownSets>,
    pub theme: Option<Theme>,
    pub order: Order,
    pub registers: Option<Machine>,
    pub steps: bool,
    pub tasks: Vec<Task>,
    pub solution: bool,
    pub fragment: bool,
    pub practise: bool,
    pub allow: Vec<Lint>,
    pub member: Option<String>,
    pub at: Option<String>,
    pub out: bool,
    pub dpi: Option<Dpi>,
    pub engine: Engine,
}

impl Options {
    pub fn strength(&self) -> Strength {
        self.picture.strength()
    }

    /// Whether the colours stay as they are on a dark page.
    pub fn has_fixed_theme(&self) -> bool {
        self.theme.is_some_and(|theme| theme != Theme::Auto)
    }
}
