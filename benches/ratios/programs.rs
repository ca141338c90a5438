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
    /// `x := x + 1` over and over, so that each assignment is faint because the next one is.
    Counter,
    /// Bril in which each `phi` reads the one before.
    PhiChain,
    /// One DOT label, with a blank line for each block.
    BlankLines,
    /// Each jump goes back over all the loops before it.
    DeepJumps,
    /// LLVM IR of one function: loops with a `phi` and a branch inside, one after another.
    Llvm,
    /// A compiler's DOT of three-address code, with a loop in every three blocks.
    Dump,
    /// Blocks of Bril as JSON, each of which adds and then branches forward or back.
    BrilJson,
    /// One statement reads so many variables, and another writes as many.
    WideStatements,
    /// Bril in which each `speculate` lies inside the one before.
    Speculations,
    /// Every block leads to every other.
    Clique,
    /// C with a `switch` of so many cases in a loop. Some break, some continue and some fall through.
    SwitchInLoop,
}

impl Shape {
    /// Writes its program into the working folder, and returns the name of the file.
    pub fn written(self, blocks: usize) -> String {
        let name = format!("{}-{blocks}.{}", self as usize, self.extension());
        std::fs::write(&name, self.program(blocks)).expect("the scratch folder is writable");
        name
    }

    fn extension(self) -> &'static str {
        match self {
            Self::PhiChain | Self::Speculations => "bril",
            Self::Clique => "cfg",
            Self::SwitchInLoop => "c",
            Self::BlankLines | Self::Dump => "dot",
            Self::Llvm => "ll",
            Self::BrilJson => "json",
            _ => "while",
        }
    }

    pub fn program(self, blocks: usize) -> String {
        const NESTED: &str = "A\nwhile T {\nA\nwhile T {\nwhile T {\nif T { A } else { A }\n}\nA\n}\nA\n}\n";
        const IRREDUCIBLE: &str = "A\nif T goto M#\nL#: A\nA\nM#: A\nif T goto N#\nA\nif T goto L#\nN#: A\nA\n";
        match self {
            Self::Straight => repeated(&"A\n".repeat(10), blocks, 8),
            Self::Nested => repeated(NESTED, blocks, 8),
            Self::Irreducible => repeated(IRREDUCIBLE, blocks, 8),
            Self::ManyVariables => repeated(NESTED, blocks, 200),
            Self::Temporaries => lines(blocks, |at| format!("t{at} := t{} + t{}", at - 1, at.saturating_sub(2))),
            Self::Counter => "x := x + 1\n".repeat(blocks),
            Self::PhiChain => {
                let phis = lines(blocks, |at| format!(".l{at}: x{at}: int = phi x{0} .l{0};", at - 1));
                format!("@f(x0: int) {{ .l0: nop;\n{phis}print x{blocks}; }}")
            }
            Self::BlankLines => format!("digraph {{ a [label=\"{}print x\"] }}", "\\n ".repeat(blocks)),
            Self::Llvm => {
                let loops = lines(blocks / 10, |at| numbered(LLVM_LOOP, at));
                let last = blocks / 10;
                format!("define i32 @f(i32 %x0, ptr %p) {{\nafter0:\n{loops}  ret i32 %x{last}\n}}")
            }
            Self::Dump => format!("digraph {{\n{}}}", lines(blocks / 10, |at| numbered(DUMPED_LOOP, at))),
            Self::BrilJson => {
                let body = lines(blocks, |at| {
                    numbered(BRIL_BLOCK, at).replace('~', &(at + 1).to_string()).replace('@', &(at % 8).to_string())
                });
                format!(
                    r#"{{"functions":[{{"name":"main","instrs":[{{"label":"l0"}},{body}{{"label":"l{}"}}]}}]}}"#,
                    blocks + 1
                )
            }
            Self::WideStatements => {
                let names = |letter: char| Vec::from_iter((1..=blocks).map(|at| format!("{letter}{at}")));
                format!("print {}\nread {}", names('v').join(" + "), names('w').join(", "))
            }
            Self::Speculations => {
                format!("@main(c: bool) {{\n{}ret; .undo: print c; }}", "speculate; guard c .undo;\n".repeat(blocks))
            }
            Self::Clique => lines(blocks, |at| {
                let others = (1..=blocks).filter(|&other| other != at).map(|other| format!("B{other}, "));
                format!("B{at}: x := x + {at}; k -> {}exit", String::from_iter(others))
            }),
            Self::SwitchInLoop => {
                let cases =
                    lines(blocks, |at| format!("case {at}: a += b * {at}; {}", ["", "break;", "continue;"][at % 3]));
                format!(
                    "int f(int n, int a, int b) {{ while (n > 0) {{ switch (g(n)) {{\n{cases}}} n--; }} return a; }}"
                )
            }
            Self::DeepJumps => {
                let depth = blocks / 2;
                let headers = lines(depth, |at| format!("L{at}: x := x + 1"));
                headers + &lines(depth, |at| format!("if x goto L{}", depth + 1 - at))
            }
        }
    }
}

/// `~` stands for the number of the next block, and `@` for that of a variable.
const BRIL_BLOCK: &str = r#"{"label":"l#"},{"op":"add","dest":"v@","type":"int","args":["v@","v1"]},
{"op":"br","args":["v@"],"labels":["l~","l^"]},"#;

/// Ten instructions.
const LLVM_LOOP: &str = "  br label %head#
head#:
  %x# = phi i32 [ %x^, %after^ ], [ %w#, %body# ]
  %c# = icmp slt i32 %x#, 100
  br i1 %c#, label %body#, label %after#
body#:
  %q# = getelementptr inbounds i32, ptr %p, i32 %x#
  %v# = load i32, ptr %q#, align 4, !tbaa !5
  %u# = call i32 @g(i32 noundef %v#)
  %w# = add nsw i32 %u#, %x#
  store i32 %w#, ptr %q#, align 4
  br label %head#
after#:";

/// Ten statements.
const DUMPED_LOOP: &str = r#"H# [label="H#:\lt = LT i, n\lif t goto B#\l"];
B# [label="B#:\lt = MUL i, 4\lu = ADD s, t\ls = MOVE u\li = ADD i, 1\lgoto H#\l"];
A# [label="A#:\lPARAM s\ln = CALL g, 1\li = MOVE 0\l"];
A^ -> H#; H# -> B#; H# -> A#; B# -> H#;"#;

/// In `unit`, `#` stands for its number and `^` for that of the one before.
fn numbered(unit: &str, number: usize) -> String {
    unit.replace('#', &number.to_string()).replace('^', &(number - 1).to_string())
}

/// A line for each number from 1 to `count`.
fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|at| line(at) + "\n").collect()
}

/// `unit` has ten blocks. In it, `A` stands for an assignment, `T` for a test and `#` for the unit's number.
fn repeated(unit: &str, blocks: usize, variables: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut variable = || format!("v{}", rng.usize(..variables));
    let mut text = String::new();
    for number in 0..blocks / 10 {
        for piece in unit.chars() {
            match piece {
                'A' => text += &format!("{} := {} + {}", variable(), variable(), variable()),
                'T' => text += &format!("{} > 0", variable()),
                '#' => text += &number.to_string(),
                _ => text.push(piece),
            }
        }
    }
    text
}
