//! What a picture shows.

use super::layout::Size;
use super::theme::{Palette, Theme};
use crate::analysis::{Analysis, Strength};

const POINTS_PER_INCH: f32 = 72.0;

/// What a picture shows. The fields are those of the command line's options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The analysis whose sets are shown. `strong`, `highlight` and `dead` are for liveness alone.
    pub analysis: Analysis,
    /// Strong liveness: a read in a dead assignment does not count.
    pub strong: bool,
    /// Where the sets appear.
    pub sets: ShownSets,
    /// On a slide whose text would be under 14 pt, write each set only once: on its edge.
    pub fit_sets: bool,
    /// Show each block's gen and kill too.
    pub gen_kill: bool,
    /// Colour the live ranges of these variables, with their writes and reads marked.
    pub highlight: Vec<String>,
    /// Mark dead assignments.
    pub dead: bool,
    /// Leave the sets empty, on the layout of the answer.
    pub blank: bool,
    /// Shade loops, mark irreducible and critical edges, and name immediate dominators.
    pub structure: bool,
    /// Draw only the blocks near the one with this label.
    pub focus: Option<String>,
    /// How many edges away from `focus` to draw; 2 by default. Without `focus` it has no effect.
    pub radius: Option<usize>,
    /// Fill a slide of this shape.
    pub slide: Option<Aspect>,
    /// The colours.
    pub theme: Theme,
    /// Leave out the background.
    pub transparent: bool,
    /// A heading above the picture.
    pub title: Option<String>,
}

/// Where the sets appear in a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShownSets {
    /// On nodes and on edges.
    #[default]
    Both,
    /// In and out on each node.
    Nodes,
    /// What flows along each edge.
    Edges,
    /// Nowhere.
    None,
}

/// The shape of a slide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aspect {
    /// 16:9, which is 960 × 540 pt.
    Wide,
    /// 4:3, which is 720 × 540 pt.
    Classic,
}

impl DrawOptions {
    pub(crate) fn strength(&self) -> Strength {
        if self.strong { Strength::Strong } else { Strength::Plain }
    }

    pub(crate) fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    pub(crate) fn sets_on_nodes(&self) -> bool {
        matches!(self.sets, ShownSets::Both | ShownSets::Nodes)
    }

    pub(crate) fn sets_on_edges(&self) -> bool {
        matches!(self.sets, ShownSets::Both | ShownSets::Edges)
    }
}

impl Aspect {
    /// Gives the size in points, as PowerPoint has it.
    pub(crate) fn page(self) -> Size {
        match self {
            Self::Wide => Size::new(960.0, 540.0),
            Self::Classic => Size::new(720.0, 540.0),
        }
    }

    /// Gives the size as DOT's `size` takes it.
    pub(crate) fn inches(self) -> String {
        let inches = self.page() / POINTS_PER_INCH;
        format!("{:.2},{:.2}", inches.width, inches.height)
    }
}
