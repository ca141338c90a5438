//! The notations in which the statements of a graph can be written.

use serde::{Deserialize, Serialize};

use super::conventions::{Conventions, Rounding};

/// A stored graph names its dialect, so that its statements read back as the same trees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    /// While and three-address code with signs, and Bril where it cannot be mistaken.
    #[default]
    While,
    C,
    Java,
    Python,
    /// Three-address code with the opcode first, as in `t2 = SUB t0, 1`.
    Opcodes,
    Bril,
    Llvm,
    Gimple,
    /// Any other notation. No statement in it is understood.
    Unknown,
}

impl Dialect {
    const ALL: [Self; 9] = [
        Self::While,
        Self::C,
        Self::Java,
        Self::Python,
        Self::Opcodes,
        Self::Bril,
        Self::Llvm,
        Self::Gimple,
        Self::Unknown,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::While => "while",
            Self::C => "c",
            Self::Java => "java",
            Self::Python => "python",
            Self::Opcodes => "opcodes",
            Self::Bril => "bril",
            Self::Llvm => "llvm",
            Self::Gimple => "gimple",
            Self::Unknown => "unknown",
        }
    }

    pub fn called(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|dialect| dialect.name() == name)
    }

    /// The conventions of a graph in this dialect. It declares nothing, so less is certain than in a program.
    pub fn conventions(self) -> Conventions {
        match self {
            Self::While => Conventions::default(),
            // The operands of a `/` may be floats.
            Self::C => Conventions { rounding: Rounding::Unknown, ..Conventions::C },
            Self::Java => Conventions { rounding: Rounding::Unknown, ..Conventions::JAVA },
            // A line that is no Python is read as While, which takes Python's `xor` for a power.
            Self::Python => Conventions { has_power: false, ..Conventions::PYTHON },
            Self::Opcodes => Conventions::OPCODES,
            Self::Gimple => Conventions::GIMPLE,
            Self::Bril | Self::Llvm | Self::Unknown => Conventions::UNKNOWN,
        }
    }

    /// Whether it is a compiler's own form of a program, rather than one that people write.
    pub fn is_intermediate(self) -> bool {
        !matches!(self, Self::While | Self::C | Self::Java | Self::Python)
    }
}
