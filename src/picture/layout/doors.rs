//! A link can always leave by the bottom of a node and enter by its top. A side saves it a bend, but what
//! the node shows there may be about what comes in, or about what goes out. Doors say which sides may be used.

use super::left_right::LeftRight;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doors {
    /// Either side will do for any link.
    Everywhere,
    /// What goes out is shown at the bottom, and a back link starts there.
    OutAtBottom,
    /// What goes out is shown on the right.
    OutOnRight,
    /// What comes in is shown on the left, and what goes out on the right.
    LeftToRight,
}

impl Doors {
    pub(super) fn lets_forward_link_out(self, side: LeftRight) -> bool {
        match self {
            Self::Everywhere | Self::OutAtBottom => true,
            Self::OutOnRight | Self::LeftToRight => side == LeftRight::Right,
        }
    }

    pub(super) fn lets_back_link_out(self, side: LeftRight) -> bool {
        self != Self::OutAtBottom && self.lets_forward_link_out(side)
    }

    pub(super) fn lets_in(self, side: LeftRight) -> bool {
        self != Self::LeftToRight || side == LeftRight::Left
    }
}
