//! The ways in which languages differ over what one tree means.
//!
//! A reader gives each function the conventions of its language. An analysis asks about a convention, and never
//! about the language, so a new language needs a new constant here and no change to any analysis.

use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub struct Conventions {
    /// The integers within which arithmetic is sure not to overflow.
    pub integers: RangeInclusive<i64>,
    pub rounding: Rounding,
    /// A comparison or a `!` gives the integer 0 or 1.
    pub conditions_are_integers: bool,
    /// An operator that was read as a power is sure to be one.
    pub has_power: bool,
    pub arrays: Arrays,
    /// `xs += ys` changes the object itself, which other variables may share.
    pub updates_in_place: bool,
    /// An `Operation` may run its operands any number of times and make a new object, as a comprehension does.
    pub has_comprehensions: bool,
    /// Nothing declares a global, but a procedure that writes a variable of the main program may mean that one.
    pub has_undeclared_globals: bool,
}

/// Which way the quotient of two integers is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Unknown,
    TowardsZero,
    Down,
}

/// What the `a` of `a[i]` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrays {
    /// It is memory of its own, and shares its elements with no other array.
    Separate,
    /// It is memory, which may overlap any other.
    Overlapping,
    /// It is a pointer, which may point anywhere and needs a register.
    Pointers,
}

impl Conventions {
    /// These assume the least. They also serve Bril and LLVM IR, in which each instruction has a type of its own.
    pub const UNKNOWN: Self = Self {
        integers: i64::MIN..=i64::MAX,
        rounding: Rounding::Unknown,
        conditions_are_integers: false,
        has_power: false,
        arrays: Arrays::Pointers,
        updates_in_place: false,
        has_comprehensions: false,
        has_undeclared_globals: false,
    };

    pub const WHILE: Self =
        Self { has_power: true, arrays: Arrays::Separate, has_undeclared_globals: true, ..Self::UNKNOWN };

    pub const C: Self = Self { conditions_are_integers: true, ..Self::JAVA };

    pub const JAVA: Self =
        Self { integers: i32::MIN as i64..=i32::MAX as i64, rounding: Rounding::TowardsZero, ..Self::UNKNOWN };

    pub const PYTHON: Self = Self {
        rounding: Rounding::Down,
        has_power: true,
        updates_in_place: true,
        has_comprehensions: true,
        ..Self::UNKNOWN
    };

    pub const OPCODES: Self = Self { arrays: Arrays::Overlapping, ..Self::UNKNOWN };

    /// GIMPLE shows no types, so only the integers that fit every type are certain.
    pub const GIMPLE: Self = Self { integers: 0..=i8::MAX as i64, rounding: Rounding::TowardsZero, ..Self::UNKNOWN };
}

/// A graph that names no dialect is in While. Its `^` may still come from a language in which that is `xor`.
impl Default for Conventions {
    fn default() -> Self {
        Self { has_power: false, ..Self::WHILE }
    }
}
