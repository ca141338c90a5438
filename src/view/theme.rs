//! Colours. Hues follow Okabe and Ito's palette for colour-blind viewers, darkened or lightened until
//! text stands out; and each has a second signal, such as a shape, a dash or a word.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Theme {
    /// Dark on white.
    #[default]
    Light,
    /// Light on near-black.
    Dark,
    /// Black and white.
    Print,
}

pub type Colour = &'static str;

#[derive(Debug, Serialize)]
pub struct Palette {
    pub paper: Colour,
    pub ink: Colour,
    /// Labels and the words beside sets.
    pub muted: Colour,
    /// The text of sets.
    pub sets: Colour,
    pub edge: Colour,
    pub back_edge: Colour,
    pub block: BoxColours,
    pub test: BoxColours,
    pub greyed: BoxColours,
    /// Behind a set that has just changed.
    pub changed: Colour,
    /// The path or block that a picture is about.
    pub accent: Colour,
    pub bad: Colour,
    pub added: Colour,
    /// Loops, alternating by depth.
    pub shades: [Colour; 2],
    /// Highlighted variables.
    pub variables: [Colour; 6],
    /// Fills for registers, all under `ink`.
    pub registers: [Colour; 8],
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct BoxColours {
    pub fill: Colour,
    /// Behind the sets.
    pub band: Colour,
    pub border: Colour,
}

/// No colour of the light palette has two roles, so that a style sheet can map each to its dark one.
const LIGHT: Palette = Palette {
    paper: "#ffffff",
    ink: "#16202b",
    muted: "#55616f",
    sets: "#0b4f8a",
    edge: "#3d4956",
    back_edge: "#8a3fa0",
    block: BoxColours { fill: "#fefefe", band: "#e9f1fa", border: "#3f5d7d" },
    test: BoxColours { fill: "#fffaf0", band: "#fdecc6", border: "#9a6700" },
    greyed: BoxColours { fill: "#f4f4f4", band: "#ececec", border: "#8b929a" },
    changed: "#ffe45e",
    accent: "#0066b3",
    bad: "#b93a00",
    added: "#00724f",
    shades: ["#f3ecf7", "#e4d7ec"],
    variables: ["#b84300", "#00704f", "#a1357a", "#005fc4", "#755c00", "#4a44a8"],
    registers: ["#9fd3f2", "#f7c667", "#86d6bd", "#e9b1d0", "#f5ee8c", "#f2a47c", "#c3bdf0", "#d3d7db"],
};

const DARK: Palette = Palette {
    paper: "#14181f",
    ink: "#eef2f6",
    muted: "#aab6c4",
    sets: "#9ccdf7",
    edge: "#b4bfcb",
    back_edge: "#d9a3ea",
    block: BoxColours { fill: "#1a212b", band: "#233347", border: "#7f9fc2" },
    test: BoxColours { fill: "#262014", band: "#40341a", border: "#e0ae4b" },
    greyed: BoxColours { fill: "#1b1e23", band: "#22262c", border: "#6f7882" },
    changed: "#5f5000",
    accent: "#63b8ff",
    bad: "#ff9668",
    added: "#4fd8ab",
    shades: ["#241e2e", "#342942"],
    variables: ["#ff9d5c", "#4fd6a8", "#f29bd0", "#6db9ff", "#e8d850", "#b7b1ff"],
    registers: ["#1c5a80", "#7a5200", "#11604a", "#7a3a5e", "#5e5a0c", "#85391a", "#48418f", "#454c54"],
};

const PRINT: Palette = Palette {
    paper: "#ffffff",
    ink: "#000000",
    muted: "#000000",
    sets: "#000000",
    edge: "#000000",
    back_edge: "#000000",
    block: BoxColours { fill: "#ffffff", band: "#f2f2f2", border: "#000000" },
    test: BoxColours { fill: "#ffffff", band: "#f2f2f2", border: "#000000" },
    greyed: BoxColours { fill: "#ffffff", band: "#ffffff", border: "#777777" },
    changed: "#cccccc",
    accent: "#000000",
    bad: "#000000",
    added: "#000000",
    shades: ["#eeeeee", "#dddddd"],
    variables: ["#000000"; 6],
    registers: ["#ffffff", "#cccccc", "#e8e8e8", "#b0b0b0", "#f4f4f4", "#bebebe", "#dadada", "#a0a0a0"],
};

/// One for each highlighted variable, so that its line differs by more than its colour.
pub const DASHES: [&str; 6] = ["", "7 3", "2 2.5", "9 2.5 2 2.5", "4 4", "12 3"];

impl Theme {
    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
            Self::Print => &PRINT,
        }
    }
}

impl Palette {
    /// Past the palette's own fills, mixtures of three of them, so that registers keep distinct colours.
    pub fn register(&self, number: usize) -> String {
        let count = self.registers.len();
        let parts = [number % count, (number + number / count) % count, (number + number / (count * count)) % count];
        let channel = |at: usize| {
            let value = |part: usize| usize::from_str_radix(&self.registers[part][at..at + 2], 16).unwrap_or(0);
            (4 * value(parts[0]) + 3 * value(parts[1]) + 2 * value(parts[2])) / 9
        };
        format!("#{:02x}{:02x}{:02x}", channel(1), channel(3), channel(5))
    }

    fn colours(&self) -> impl Iterator<Item = Colour> {
        let boxes =
            [self.block, self.test, self.greyed].into_iter().flat_map(|each| [each.fill, each.band, each.border]);
        let single = [
            self.paper,
            self.ink,
            self.muted,
            self.sets,
            self.edge,
            self.back_edge,
            self.changed,
            self.accent,
            self.bad,
            self.added,
        ];
        single.into_iter().chain(boxes).chain(self.shades).chain(self.variables)
    }
}

/// A rule that turns one colour of a light picture dark.
#[derive(Serialize)]
pub struct Recolouring {
    pub property: &'static str,
    pub light: Colour,
    pub dark: Colour,
}

/// The rules for the colours that `svg` uses.
pub fn recolourings(svg: &str) -> Vec<Recolouring> {
    let pairs = LIGHT.colours().zip(DARK.colours());
    let rules =
        pairs.flat_map(|(light, dark)| ["fill", "stroke"].map(|property| Recolouring { property, light, dark }));
    rules.filter(|rule| svg.contains(&format!("{}=\"{}\"", rule.property, rule.light))).collect()
}
