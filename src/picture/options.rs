//! What a picture shows.

use super::layout::Size;
use super::theme::{Palette, Theme};
use crate::analysis::{Analysis, Naming, Strength, Terms, Variant};

const POINTS_PER_INCH: f32 = 72.0;

/// What a picture shows. The fields are those of the command line's options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The analysis whose sets are shown. `strong` and `dead` are for liveness alone.
    pub analysis: Analysis,
    /// Strong liveness: a read in a dead assignment does not count.
    pub strong: bool,
    /// Where the sets appear.
    pub sets: ShownSets,
    /// On a slide whose text would be under 14 pt, write each set only once: on its edge, or at its block.
    pub fit_sets: bool,
    /// Show each block's gen and kill too.
    pub gen_kill: bool,
    /// Colour where these members hold: for liveness, the live ranges of these variables.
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
    // A `Request` sets these by name.
    pub(crate) terms: Terms,
    pub(crate) naming: Naming,
    pub(crate) bits: bool,
    pub(crate) listing: bool,
    pub(crate) shaping: Shaping,
}

/// What a view settles for itself, so that a picture suits its page.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shaping {
    /// Sets are wrapped at this width, in place of the usual one.
    pub set_columns: Option<usize>,
    /// The slide is short of room, so the text around the drawing is small, and the drawing tight.
    pub is_crowded: bool,
    /// The picture is arranged for a space of this size, though it is no slide.
    pub space: Option<Size>,
    /// All blanks are equally large, and so the picture does not have the layout of its answer.
    pub has_even_blanks: bool,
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

    pub(crate) fn variant(&self) -> Variant {
        Variant { strength: self.strength(), terms: self.terms, naming: self.naming, has_bits: self.bits }
    }

    /// Gives the width at which a caption or a legend is wrapped. Off a slide it is the `usual` one.
    pub(crate) fn banner_columns(&self, usual: usize) -> usize {
        match self.slide {
            None => usual,
            Some(Aspect::Wide) if self.shaping.is_crowded => 116,
            Some(_) => 80,
        }
    }

    pub(crate) fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    /// The slide is crowded, so the sets are not everywhere, though the user did not ask for that.
    pub(crate) fn has_moved_sets(&self) -> bool {
        self.fit_sets && self.sets != ShownSets::Both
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
