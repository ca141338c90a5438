//! Generated programs of a given number of blocks.

#[derive(Clone, Copy)]
pub enum Shape {
    Straight,
    /// Loops three deep, with a branch inside, one after another.
    Nested,
    /// Loops with two ways in.
    Irreducible,
    /// Like `Nested`, over 200 variables.
    ManyVariables,
    /// Each statement writes a new variable and reads the one before.
    Temporaries,
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Straight => "straight-line",
            Self::Nested => "nested loops",
            Self::Irreducible => "irreducible",
            Self::ManyVariables => "many variables",
            Self::Temporaries => "temporaries",
        }
    }

    /// `blocks` is rounded down to a multiple of ten.
    pub fn program(self, blocks: usize) -> String {
        let mut rng = fastrand::Rng::with_seed(7);
        let count = if matches!(self, Self::ManyVariables) { 200 } else { 8 };
        let unit = match self {
            Self::Straight => "A\n".repeat(10),
            Self::Temporaries => {
                return (1..=blocks).map(|at| format!("t{at} := t{} + t{}\n", at - 1, at.saturating_sub(2))).collect();
            }
            Self::Nested | Self::ManyVariables => {
                "A\nwhile T {\nA\nwhile T {\nwhile T {\nif T { A } else { A }\n}\nA\n}\nA\n}\n".to_owned()
            }
            Self::Irreducible => {
                "A\nif T goto M#\nL#: A\nA\nM#: A\nif T goto N#\nA\nif T goto L#\nN#: A\nA\n".to_owned()
            }
        };
        let mut text = String::new();
        for (number, piece) in (0..blocks / 10).flat_map(|number| unit.chars().map(move |piece| (number, piece))) {
            let mut variable = || format!("v{}", rng.usize(..count));
            match piece {
                'A' => text += &format!("{} := {} + {}", variable(), variable(), variable()),
                'T' => text += &format!("{} > 0", variable()),
                '#' => text += &number.to_string(),
                _ => text.push(piece),
            }
        }
        text
    }
}
