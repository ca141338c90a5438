//! How the command line spells the values of the library's enums, which know nothing of clap.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::analysis::Analysis;
use crate::analysis::dataflow::steps::Order;
use crate::analysis::findings::Lint;
use crate::cfg::Granularity;
use crate::ir::Language;
use crate::picture::{Aspect, ShownSets, Theme};
use crate::render::graphviz::Engine;

/// The `match` makes the compiler insist on a spelling for every variant.
macro_rules! spell {
    ($type:ident { $($variant:ident => $value:expr),+ $(,)? }) => {
        impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self { $(Self::$variant => $value),+ })
            }
        }
    };
}

fn value(name: &'static str, help: &'static str) -> PossibleValue {
    PossibleValue::new(name).help(help)
}

spell!(Language {
    While => value("while", "While in any dialect, and three-address code").aliases(["tac", "imp"]),
    C => value("c", "C, as a whole file or loose statements"),
    Java => value("java", "Java, likewise"),
    Python => value("python", "Python 3, likewise").alias("py"),
    Cfg => value("cfg", "A graph as text, a block a line"),
    Json => value("json", "A graph as JSON, as `sets -T json` writes it"),
    Bril => value("bril", "Bril, as text or as JSON").alias("bril-json"),
    Llvm => value("llvm", "LLVM IR as text").alias("ll"),
    Dot => value("dot", "A graph in Graphviz's DOT"),
});

impl ValueEnum for Analysis {
    fn value_variants<'a>() -> &'a [Self] {
        Self::BUILT_IN
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Self::Live => "Live variables",
            Self::Reaching => "Reaching definitions",
            Self::Available => "Available expressions",
            Self::Busy => "Very busy expressions",
            Self::Constants => "Constant propagation",
            Self::Custom(_) => return None,
        };
        Some(value(self.name(), help))
    }
}

spell!(Granularity {
    Statement => value("statement", "One statement or test"),
    Basic => value("basic", "A straight-line run of statements"),
});

spell!(Order {
    Kleene => value(Order::Kleene.name(), "Every set from the previous step alone"),
    Backward => value(Order::Backward.name(), "Sweeps from the last block to the first, in place"),
    Forward => value(Order::Forward.name(), "Sweeps from the first block to the last, in place"),
    Worklist => value(Order::Worklist.name(), "One block a step, from a queue"),
});

spell!(Lint {
    MissingBlock => value(Lint::MissingBlock.name(), "An edge to a label that no block has"),
    DuplicateLabel => value(Lint::DuplicateLabel.name(), "Two blocks with one label"),
    TestSuccessors => value(Lint::TestSuccessors.name(), "A test without two successors"),
    Unreachable => value(Lint::Unreachable.name(), "A block that no path from the entry reaches"),
    NoExit => value(Lint::NoExit.name(), "A block from which no path reaches the exit"),
    UnsetVariable => value(Lint::UnsetVariable.name(), "A variable that may be read before it is set"),
    PhiPredecessor => value(Lint::PhiPredecessor.name(), "A phi that does not match the predecessors of its block"),
    NoTerminator => value(Lint::NoTerminator.name(), "A block of LLVM IR that ends without a terminator"),
    Undominated => value(Lint::Undominated.name(), "A use in LLVM IR that its definition does not dominate"),
    Redefined => value(Lint::Redefined.name(), "A value in LLVM IR with a second definition"),
    JumpEdge => value(Lint::JumpEdge.name(), "A block of a dump whose edges are not those that its jumps name"),
    DeadAssignment => value(Lint::DeadAssignment.name(), "An assignment whose value is never read"),
});

spell!(ShownSets {
    Both => PossibleValue::new("both"),
    Nodes => PossibleValue::new("nodes"),
    Edges => PossibleValue::new("edges"),
    None => PossibleValue::new("none"),
});

spell!(Aspect {
    Wide => PossibleValue::new("16:9"),
    Classic => PossibleValue::new("4:3"),
});

spell!(Theme {
    Light => value("light", "Dark on white"),
    Dark => value("dark", "Light on near-black"),
    Print => value("print", "Black and white"),
Auto => value("auto", "An SVG or a report follows the reader's light or dark setting"),
});

spell!(Engine {
    Builtin => value("builtin", "Needs nothing installed"),
    Dot => value("dot", "Your own Graphviz: $GRAPHVIZ_DOT, or else `dot` on the PATH"),
});
