//! How users spell the values of our enums, at every door.

use serde::Serialize;

use super::catalogue::{Format, View};
use crate::analysis::dataflow::steps::Order;
use crate::analysis::findings::Lint;
use crate::analysis::{Analysis, Naming, Terms};
use crate::cfg::Granularity;
use crate::document::worksheet::Task;
use crate::ir::{Error, Language};
use crate::picture::{Aspect, ShownSets, Theme};
use crate::render::graphviz::Engine;

/// One of the values that an option can have.
#[derive(Clone, Copy, Serialize)]
pub struct Word {
    /// What the user types.
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// What a menu shows.
    pub label: &'static str,
    pub help: &'static str,
}

/// An enum whose values have names.
pub trait Choice: Clone + 'static {
    /// What a message calls one of the values.
    const NOUN: &str;
    const ALL: &[Self];

    fn word(&self) -> Word;

    fn name(&self) -> &'static str {
        self.word().name
    }

    fn words() -> Vec<Word> {
        Self::ALL.iter().map(Self::word).collect()
    }

    fn named(name: &str) -> Result<Self, Error> {
        for value in Self::ALL {
            if value.name() == name || value.word().aliases.contains(&name) {
                return Ok(value.clone());
            }
        }
        Err(Error::no_such(Self::NOUN, name, Self::ALL.iter().map(Self::name)))
    }
}

/// The `match` makes the compiler insist on a word for every variant.
macro_rules! spell {
    ($type:ident, $noun:literal { $($variant:ident => $word:expr),+ $(,)? }) => {
        impl Choice for $type {
            const NOUN: &str = $noun;
            const ALL: &[Self] = &[$(Self::$variant),+];

            fn word(&self) -> Word {
                match self { $(Self::$variant => $word),+ }
            }
        }
    };
}

fn word(name: &'static str, help: &'static str) -> Word {
    Word { name, aliases: &[], label: name, help }
}

impl Word {
    fn or(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    fn shown_as(self, label: &'static str) -> Self {
        Self { label, ..self }
    }
}

spell!(View, "view" {
    Draw => word("draw", "Draw the control-flow graph, with its sets on nodes and edges").shown_as("Graph"),
    Sets => word("sets", "Print the sets of each block").shown_as("Table"),
    Steps => word("steps", "Show the fixpoint one step at a time").shown_as("Steps"),
    Worksheet => word("worksheet", "Write an exercise or an exam, or its solution"),
    Ranges => word("ranges", "Chart each variable's live range beside the program").shown_as("Live ranges"),
    Interference => word("interference", "Draw the interference graph, coloured with registers").shown_as("Interference"),
    Report => word("report", "Write one interactive page that works offline"),
    Check => word("check", "Find dead code, unset variables and malformed graphs").shown_as("Check"),
    Why => word("why", "Show the path that puts a member in a set, or what keeps it out").shown_as("Why"),
    Diff => word("diff", "Compare two control-flow graphs, whatever their languages and labels").shown_as("Diff"),
});

spell!(Format, "format" {
    Dot => word("dot", "").or(&["gv"]),
    Svg => word("svg", ""),
    Png => word("png", ""),
    Pdf => word("pdf", ""),
    Table => word("table", ""),
    Text => word("text", ""),
    Json => word("json", ""),
    Lv => word("lv", ""),
    Csv => word("csv", ""),
    Markdown => word("markdown", "").or(&["md"]),
    Latex => word("latex", "").or(&["tex"]),
    Html => word("html", "").or(&["htm"]),
});

spell!(Language, "language" {
    While => word("while", "While in any dialect, and three-address code").or(&["tac", "imp"]).shown_as("While or three-address"),
    C => word("c", "C, as a whole file or loose statements").shown_as("C"),
    Java => word("java", "Java, likewise").shown_as("Java"),
    Python => word("python", "Python 3, likewise").or(&["py"]).shown_as("Python"),
    Cfg => word("cfg", "A graph as text, a block a line").shown_as("graph as text"),
    Json => word("json", "A graph as JSON, as `sets -T json` writes it").shown_as("JSON"),
    Bril => word("bril", "Bril, as text or as JSON").or(&["bril-json"]).shown_as("Bril"),
    Llvm => word("llvm", "LLVM IR as text").or(&["ll"]).shown_as("LLVM IR"),
    Dot => word("dot", "A graph in Graphviz's DOT").shown_as("DOT"),
});

impl Choice for Analysis {
    const NOUN: &str = "value";
    const ALL: &[Self] = Self::BUILT_IN;

    fn word(&self) -> Word {
        word(self.name(), self.members_are()).shown_as(self.members_are())
    }
}

spell!(Granularity, "value" {
    Statement => word("statement", "One statement or test").shown_as("statements"),
    Basic => word("basic", "A straight-line run of statements").shown_as("basic blocks"),
});

spell!(Terms, "value" {
    GenKill => word("gen-kill", "").shown_as("gen and kill"),
    UseDef => word("use-def", "").shown_as("use and def"),
});

spell!(Naming, "value" {
    Pairs => word("pairs", "(x,3), with (x,?) at the entry"),
    Named => word("named", "d1, d2 and so on, with none at the entry"),
});

spell!(Task, "task" {
    GenKill => word("gen-kill", "The gen and kill of each block").or(&["use-def"]),
    Equations => word("equations", "The two equations of each block"),
    Steps => word("steps", "The steps to the fixpoint"),
    Sets => word("sets", "The final sets"),
});

spell!(Order, "order" {
    Kleene => word(Order::Kleene.name(), "Every set from the previous step alone").shown_as("Kleene"),
    Backward => word(Order::Backward.name(), "Sweeps from the last block to the first, in place"),
    Forward => word(Order::Forward.name(), "Sweeps from the first block to the last, in place"),
    Worklist => word(Order::Worklist.name(), "One block a step, from a queue"),
});

spell!(Lint, "kind" {
    MissingBlock => word(Lint::MissingBlock.name(), "An edge to a label that no block has"),
    DuplicateLabel => word(Lint::DuplicateLabel.name(), "Two blocks with one label"),
    TestSuccessors => word(Lint::TestSuccessors.name(), "A test without two successors"),
    Unreachable => word(Lint::Unreachable.name(), "A block that no path from the entry reaches"),
    NoExit => word(Lint::NoExit.name(), "A block from which no path reaches the exit"),
    UnsetVariable => word(Lint::UnsetVariable.name(), "A variable that may be read before it is set"),
    PhiPredecessor => word(Lint::PhiPredecessor.name(), "A phi that does not match the predecessors of its block"),
    NoTerminator => word(Lint::NoTerminator.name(), "A block of LLVM IR that ends without a terminator"),
    Undominated => word(Lint::Undominated.name(), "A use in LLVM IR that its definition does not dominate"),
    Redefined => word(Lint::Redefined.name(), "A value in LLVM IR with a second definition"),
    JumpEdge => word(Lint::JumpEdge.name(), "A block of a dump whose edges are not those that its jumps name"),
    DeadAssignment => word(Lint::DeadAssignment.name(), "An assignment whose value is never read"),
});

spell!(ShownSets, "value" {
    Both => word("both", "").shown_as("everywhere"),
    Nodes => word("nodes", "").shown_as("on nodes"),
    Edges => word("edges", "").shown_as("on edges"),
    None => word("none", "").shown_as("nowhere"),
});

spell!(Aspect, "shape" {
    Wide => word("16:9", ""),
    Classic => word("4:3", ""),
});

spell!(Theme, "theme" {
    Light => word("light", "Dark on white"),
    Dark => word("dark", "Light on near-black"),
    Print => word("print", "Black and white"),
    Auto => word("auto", "An SVG or a report follows the reader's light or dark setting"),
});

spell!(Engine, "engine" {
    Builtin => word("builtin", "Needs nothing installed"),
    Dot => word("dot", "Your own Graphviz: $GRAPHVIZ_DOT, or else `dot` on the PATH"),
});
