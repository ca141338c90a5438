//! What a picture shows. These are the drawing options of every command and of Markdown blocks.

use clap::{Args, ValueEnum};

use crate::layout::Size;
use crate::view::theme::{Palette, Theme};

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Picture")]
pub struct Look {
    /// Where the live sets appear
    #[arg(long, value_enum, default_value_t, value_name = "WHERE")]
    pub sets: ShownSets,
    /// Show each block's gen and kill too
    #[arg(long)]
    pub gen_kill: bool,
    /// Colour the live ranges of these variables, with their writes and reads marked
    #[arg(long, value_delimiter = ',', value_name = "X,Y", value_parser = trimmed)]
    pub highlight: Vec<String>,
    /// Mark dead assignments
    #[arg(long)]
    pub dead: bool,
    /// Leave the sets empty, on the layout of the answer
    #[arg(long)]
    pub blank: bool,
    /// Shade loops, mark irreducible and critical edges, and name immediate dominators
    #[arg(long)]
    pub structure: bool,
    /// Draw only the blocks near this one
    #[arg(long, value_name = "LABEL")]
    pub focus: Option<String>,
    /// How many edges away from --focus to draw [default: 2]
    #[arg(long, value_name = "N", requires = "focus")]
    pub radius: Option<usize>,
    /// Fill a slide: 16:9, or with --slide=4:3 the older shape
    #[arg(long, value_enum, num_args = 0..=1, require_equals = true, default_missing_value = "16:9", value_name = "SHAPE")]
    pub slide: Option<Aspect>,
    /// The colours
    #[arg(long, value_enum, default_value_t)]
    pub theme: Theme,
    /// Leave out the background
    #[arg(long)]
    pub transparent: bool,
    /// A heading above the picture
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ShownSets {
    #[default]
    Both,
    Nodes,
    Edges,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Aspect {
    #[value(name = "16:9")]
    Wide,
    #[value(name = "4:3")]
    Classic,
}

fn trimmed(name: &str) -> Result<String, std::convert::Infallible> {
    Ok(name.trim().to_owned())
}

impl Look {
    pub fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    pub fn sets_on_nodes(&self) -> bool {
        matches!(self.sets, ShownSets::Both | ShownSets::Nodes)
    }

    pub fn sets_on_edges(&self) -> bool {
        matches!(self.sets, ShownSets::Both | ShownSets::Edges)
    }
}

impl Aspect {
    /// As DOT's `size` takes it.
    pub fn inches(self) -> String {
        format!("{:.2},{:.2}", self.page().width / 72.0, self.page().height / 72.0)
    }

    /// In points, as PowerPoint has them.
    pub fn page(self) -> Size {
        Size::new(if self == Self::Wide { 960.0 } else { 720.0 }, 540.0)
    }
}
