//! Most rules of the layout are the same on the left as on the right, but mirrored. The types here
//! let such a rule be written once, in terms of "outward" rather than of less and greater.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LeftRight {
    Left,
    Right,
}

impl LeftRight {
    /// What to add to an x in order to move it by `distance` toward this side.
    pub fn outward(self, distance: f32) -> f32 {
        match self {
            Self::Left => -distance,
            Self::Right => distance,
        }
    }

    /// Picks whichever of two values of x is further toward this side.
    pub fn outer(self, first: f32, second: f32) -> f32 {
        match self {
            Self::Left => first.min(second),
            Self::Right => first.max(second),
        }
    }
}

/// A stretch of the x axis.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub left: f32,
    pub right: f32,
}

impl Extent {
    /// An extent of no width.
    pub fn at(x: f32) -> Self {
        Self { left: x, right: x }
    }

    pub fn end(self, side: LeftRight) -> f32 {
        match side {
            LeftRight::Left => self.left,
            LeftRight::Right => self.right,
        }
    }

    /// The extent that covers both, and whatever lies between them.
    pub fn union(self, other: Self) -> Self {
        Self { left: self.left.min(other.left), right: self.right.max(other.right) }
    }

    /// Whether `x` lies between the ends, and not on one of them.
    pub fn surrounds(self, x: f32) -> bool {
        self.left < x && x < self.right
    }
}
