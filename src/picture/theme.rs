//! Colours. Hues follow Okabe and Ito's palette for colour-blind viewers, darkened or lightened until
//! text stands out; and each has a second signal, such as a shape, a width or a word.

use rustc_hash::FxHashSet;
use serde::Serialize;

/// The colours of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// The picture is dark on white.
    #[default]
    Light,
    /// The picture is light on near-black.
    Dark,
    /// The picture is black and white.
    Print,
    /// The picture is light, but an SVG turns dark where its reader prefers that.
    Auto,
}

pub type Colour = &'static str;

#[derive(Debug, Serialize)]
pub struct Palette {
    pub paper: Colour,
    pub ink: Colour,
    /// The colour of labels and of the words beside sets.
    pub muted: Colour,
    /// The colour of the text of sets.
    pub sets: Colour,
    pub edge: Colour,
    pub back_edge: Colour,
    pub block: BoxColours,
    pub test: BoxColours,
    pub greyed: BoxColours,
    /// The fill behind a set that has just changed.
    pub changed: Colour,
    /// The colour of the path or block that a picture is about.
    pub accent: Colour,
    pub bad: Colour,
    pub added: Colour,
    /// The fills of loops, which alternate by depth.
    pub shades: [Colour; 2],
    /// The colours of highlighted variables.
    pub variables: [Colour; 6],
    /// The fills of registers. Text in `ink` can be read on each of them.
    pub registers: [Colour; 8],
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct BoxColours {
    pub fill: Colour,
    /// The fill behind the sets.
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
    changed: "#b9f0d0",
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
    changed: "#14503a",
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
    variables: ["#000000", "#000000", "#6b6b6b", "#6b6b6b", "#404040", "#404040"],
    registers: ["#ffffff", "#cccccc", "#e8e8e8", "#b0b0b0", "#f4f4f4", "#bebebe", "#dadada", "#a0a0a0"],
};

/// Each highlighted variable has a width of line, so that it differs from the next by more than its colour.
pub const STRIPE_WIDTHS: [f32; 6] = [3.0, 1.7, 3.0, 1.7, 3.0, 1.7];

impl Theme {
    pub(crate) fn palette(self) -> &'static Palette {
        match self {
            Self::Light | Self::Auto => &LIGHT,
            Self::Dark => &DARK,
            Self::Print => &PRINT,
        }
    }
}

impl Palette {
    /// What lies behind the blocks that are in so many loops.
    pub fn shade(&self, depth: usize) -> Colour {
        if depth == 0 { self.paper } else { self.shades[(depth - 1) % self.shades.len()] }
    }

    /// The fill for a register, from 0. Past the palette's own fills, it is a mixture of three of them,
    /// picked by the digits of the number, so that registers keep distinct colours.
    pub fn register(&self, number: usize) -> String {
        const WEIGHTS: [usize; 3] = [4, 3, 2];
        let count = self.registers.len();
        let picks = [number, number + number / count, number + number / (count * count)];
        let mut colour = "#".to_owned();
        for channel in [1..3, 3..5, 5..7] {
            let mut sum = 0;
            for (pick, weight) in picks.into_iter().zip(WEIGHTS) {
                let fill = self.registers[pick % count];
                sum += weight * usize::from_str_radix(&fill[channel.clone()], 16).expect("a colour is `#rrggbb`");
            }
            colour += &format!("{:02x}", sum / WEIGHTS.iter().sum::<usize>());
        }
        colour
    }

    /// Lists the colours, in the same order for every palette.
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
    pub light: String,
    pub dark: String,
}

/// The rules for the colours that `svg` uses.
pub fn recolourings(svg: &str) -> Vec<Recolouring> {
    let mut rules = Vec::new();
    let mut pairs: Vec<[String; 2]> =
        LIGHT.colours().zip(DARK.colours()).map(|(light, dark)| [light, dark].map(str::to_owned)).collect();
    pairs.extend((0..LIGHT.registers.len().pow(3)).map(|number| [LIGHT.register(number), DARK.register(number)]));
    for property in ["fill", "stroke"] {
        let mut used: FxHashSet<&str> =
            svg.split(&format!("{property}=\"")).filter_map(|rest| rest.split('"').next()).collect();
        for [light, dark] in &pairs {
            if used.remove(light.as_str()) {
                rules.push(Recolouring { property, light: light.clone(), dark: dark.clone() });
            }
        }
    }
    rules
}
