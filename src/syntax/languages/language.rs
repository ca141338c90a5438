//! The three languages that tree-sitter parses, as a type that can hold no other.

use crate::ir::{Conventions, Dialect, Language};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RealLanguage {
    C,
    Java,
    Python,
}

impl RealLanguage {
    pub const ALL: [Self; 3] = [Self::C, Self::Java, Self::Python];

    pub fn of_input(language: Language) -> Option<Self> {
        Self::ALL.into_iter().find(|real| real.as_input() == language)
    }

    pub fn of_dialect(dialect: Dialect) -> Option<Self> {
        match dialect {
            Dialect::C => Some(Self::C),
            Dialect::Java => Some(Self::Java),
            Dialect::Python => Some(Self::Python),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        self.as_input().name()
    }

    pub fn conventions(self) -> Conventions {
        match self {
            Self::C => Conventions::C,
            Self::Java => Conventions::JAVA,
            Self::Python => Conventions::PYTHON,
        }
    }

    fn as_input(self) -> Language {
        match self {
            Self::C => Language::C,
            Self::Java => Language::Java,
            Self::Python => Language::Python,
        }
    }
}
