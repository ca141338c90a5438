//! The views, and the formats that each can be written in.

/// A way to show a program. Each is the subcommand of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The control-flow graph, with its sets on nodes and edges.
    Draw,
    /// The sets of each block.
    Sets,
    /// The fixpoint, one step at a time.
    Steps,
    /// An exercise, or its solution.
    Worksheet,
    /// Each variable's live range beside the program.
    Ranges,
    /// The interference graph, coloured with registers.
    Interference,
    /// One interactive page.
    Report,
    /// Dead code, unset variables and malformed graphs. It takes any number of inputs.
    Check,
    /// The path that puts a member in a set, or what keeps it out.
    Why,
    /// How two graphs differ. It takes two inputs.
    Diff,
}

/// The form of a result. Each is the value of `-T` of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// DOT for Graphviz.
    Dot,
    /// SVG. An interference graph needs the feature `graphviz` for it.
    Svg,
    /// PNG. It needs the feature `cli`.
    Png,
    /// PDF. It needs the feature `cli`.
    Pdf,
    /// Aligned columns for a terminal.
    Table,
    /// Plain text.
    Text,
    /// JSON.
    Json,
    /// Lines such as `LVIn1=["y"] LVOut1=["x","y"]`.
    Lv,
    /// Rows for a spreadsheet.
    Csv,
    /// Markdown.
    Markdown,
    /// LaTeX.
    Latex,
    /// HTML.
    Html,
}

impl View {
    /// The formats that this view can be written in. The first is the command line's default.
    pub fn formats(self) -> &'static [Format] {
        use Format::{Csv, Dot, Html, Json, Latex, Lv, Markdown, Pdf, Png, Svg, Table, Text};
        match self {
            Self::Draw => &[Dot, Svg, Png, Pdf],
            Self::Sets => &[Table, Json, Lv, Csv, Markdown, Latex, Html],
            Self::Steps => &[Table, Json, Markdown, Latex, Pdf, Svg, Png, Dot],
            Self::Worksheet => &[Markdown, Latex, Pdf],
            Self::Ranges => &[Text, Svg, Png, Pdf, Json],
            Self::Interference => &[Dot, Svg, Png, Pdf, Json],
            Self::Report => &[Html],
            Self::Check => &[Text, Json],
            Self::Why => &[Text, Dot, Svg, Png, Pdf],
            Self::Diff => &[Text, Json, Dot, Svg, Png, Pdf],
        }
    }

    /// Whether it refuses a file with several functions, unless one is chosen.
    pub(crate) fn takes_one_function(self) -> bool {
        matches!(self, Self::Steps | Self::Worksheet | Self::Ranges | Self::Interference)
    }

    /// Whether the result holds a picture in this format, if only as DOT.
    pub(crate) fn has_picture(self, format: Format) -> bool {
        format == Format::Dot || self.has_laid_out_picture(format)
    }

    pub(crate) fn has_laid_out_picture(self, format: Format) -> bool {
        format.is_image() || matches!(self, Self::Worksheet | Self::Report)
    }
}

impl Format {
    pub(crate) fn is_image(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf)
    }

    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Png | Self::Pdf)
    }

    /// Whether the frames of a view are a file each in this format. A PDF holds them as its pages.
    pub(crate) fn has_a_file_for_each_frame(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Dot)
    }

    /// The format of the picture that stands beside a worksheet in this format.
    pub(crate) fn of_its_picture(self) -> Self {
        if self == Self::Latex { Self::Pdf } else { Self::Svg }
    }
}
