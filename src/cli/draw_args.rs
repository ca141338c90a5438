//! The options of every command that draws, and of a block in Markdown.

use clap::Args;

use super::read_args::ReadArgs;
use super::template_args::TemplateArgs;
use crate::picture::{Aspect, DrawOptions, ShownSets, Theme};
use crate::render::graphviz::Engine;

pub const DEFAULT_DPI: u32 = 192;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Picture")]
pub struct DrawArgs {
    /// Where the sets appear [default: both, but edges on a crowded slide]
    #[arg(long, value_enum, value_name = "WHERE")]
    sets: Option<ShownSets>,
    /// Show each block's gen and kill too
    #[arg(long)]
    gen_kill: bool,
    /// Colour the live ranges of these variables, with their writes and reads marked
    #[arg(long, value_delimiter = ',', value_name = "X,Y")]
    highlight: Vec<String>,
    /// Mark dead assignments
    #[arg(long)]
    dead: bool,
    /// Leave the sets empty, on the layout of the answer
    #[arg(long)]
    blank: bool,
    /// Shade loops, mark irreducible and critical edges, and name immediate dominators
    #[arg(long)]
    structure: bool,
    /// Draw only the blocks near this one
    #[arg(long, value_name = "LABEL")]
    focus: Option<String>,
    /// How many edges away from --focus to draw [default: 2]
    #[arg(long, value_name = "N", requires = "focus")]
    radius: Option<usize>,
    /// Fill a slide: 16:9, or with --slide 4:3 the older shape
    #[arg(long, value_enum, num_args = 0..=1, require_equals = true, default_missing_value = "16:9", value_name = "SHAPE")]
    slide: Option<Aspect>,
    /// The colours [default: light, but auto for a report]
    #[arg(long, value_enum)]
    pub theme: Option<Theme>,
    /// Leave out the background
    #[arg(long)]
    transparent: bool,
    /// A heading above the picture
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl DrawArgs {
    pub fn has_fixed_theme(&self) -> bool {
        self.theme.is_some_and(|theme| theme != Theme::Auto)
    }

    pub fn options(&self, read: &ReadArgs) -> DrawOptions {
        DrawOptions {
            analysis: read.analysis.clone(),
            strong: read.strong,
            sets: self.sets.unwrap_or_default(),
            fit_sets: self.sets.is_none(),
            gen_kill: self.gen_kill,
            highlight: super::read_args::variable_names(&self.highlight),
            dead: self.dead,
            blank: self.blank,
            structure: self.structure,
            focus: self.focus.clone(),
            radius: self.radius,
            slide: self.slide,
            theme: self.theme.unwrap_or_default(),
            transparent: self.transparent,
            title: self.title.clone(),
        }
    }
}

/// What draws. A Markdown block cannot set these, as they name programs and folders.
#[derive(Args, Clone, Debug)]
pub struct ToolArgs {
    /// What lays the graph out
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub engine: Engine,
    #[command(flatten)]
    pub templates: TemplateArgs,
}

/// For the commands that write a picture as a file.
#[derive(Args, Clone, Debug)]
pub struct PictureArgs {
    #[command(flatten)]
    pub draw: DrawArgs,
    #[command(flatten)]
    pub tools: ToolArgs,
    /// The resolution of a PNG
    #[arg(long, default_value_t = DEFAULT_DPI, value_parser = clap::value_parser!(u32).range(10..=10_000), help_heading = "Output")]
    pub dpi: u32,
}
