//! Each form of While and three-address code, and the ways that people save it.

use fastrand::Rng;
use liveviz::{Program, ReadOptions, liveness};

use crate::random::{self, Dialect};
use crate::support::{Folder, LOOP, blocks, pipe, shape, strings};

#[track_caller]
fn assert_shapes(expected: &str, programs: &[&str]) {
    for program in programs {
        let run = pipe("sets - -T json", program);
        assert_eq!(run.stderr, "", "{program}");
        assert_eq!(shape(run.json()["functions"][0]["blocks"].as_array().unwrap()), expected, "{program}");
    }
}

#[test]
fn a_random_program_has_one_graph_in_every_dialect() {
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let tree = random::program(&mut rng);
        let (graph, text) = (random::graph(&tree), Dialect::random(&mut rng).print(&tree));
        let program =
            Program::parse("random", &text, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let cfg = &program.functions()[0];
        assert_eq!(cfg.labels().count(), graph.len(), "seed {seed}\n{text}");
        for (at, (label, live_in, _)) in liveness::solve(cfg).blocks().enumerate() {
            let expected: Vec<String> = graph[at].successors.iter().flatten().map(|to| (to + 1).to_string()).collect();
            assert_eq!(cfg.successors(label).unwrap(), expected, "seed {seed}, block {label}\n{text}");
            assert_eq!(live_in, random::live_at(&graph, &[Some(at)], &[]), "seed {seed}, block {label}\n{text}");
        }
    }
}

#[test]
fn each_statement_reads_and_writes_what_it_says() {
    let cases = [
        ("x := a", "a", "x"),
        ("x = a", "a", "x"),
        ("x <- a", "a", "x"),
        ("x ← a", "a", "x"),
        ("x<-1", "", "x"),
        ("x += a", "a x", "x"),
        ("x -= a", "a x", "x"),
        ("x *= a", "a x", "x"),
        ("x /= a", "a x", "x"),
        ("x++", "x", "x"),
        ("x := a + b - c * d / e % -f", "a b c d e f", "x"),
        ("x := a − b ∗ c × d", "a b c d", "x"),
        ("x := a = b", "a b", "x"),
        ("x := a == b != c <> d ≠ e", "a b c d e", "x"),
        ("x := a < b <= c ≤ d > e >= f ≥ g", "a b c d e f g", "x"),
        ("x := a and b && c & d ∧ e", "a b c d e", "x"),
        ("x := a OR b || c ∨ d", "a b c d", "x"),
        ("x := not a or !b or ~c or ¬d", "a b c d", "x"),
        ("x := true or FALSE", "", "x"),
        ("x := 123456789012345678901234567890123456789012345 + 1.5e3", "", "x"),
        (r#"print "a \" // b", c"#, "c", ""),
        ("größe := π + 変数 + x₁ + y'", "x₁ y' π 変数", "größe"),
        ("x := a +\n  b", "a b", "x"),
        ("x := a ? b : c", "a b c", "x"),
        ("read a, b", "", "a b"),
        ("input a", "", "a"),
        ("havoc a, b", "", "a b"),
        ("read(a)", "", "a"),
        ("read a[i]", "a i", ""),
        ("x := input", "", "x"),
        ("x := read", "", "x"),
        ("x := read()", "", "x"),
        ("write(a)", "a", ""),
        ("output a * b", "a b", ""),
        ("assert (a) > b", "a b", ""),
        ("assume(a, b)", "a b", ""),
        ("param a", "a", ""),
        ("f(a, g(b))", "a b", ""),
        ("x := f (a)", "a", "x"),
        ("x := call f, 2", "", "x"),
        ("a[i] := e", "a e i", ""),
        ("x := m[i][j]", "i j m", "x"),
        ("a, b := b, a", "a b", "a b"),
        ("int x = a", "a", "x"),
        ("x: int = a", "a", "x"),
        ("return a + b", "a b", ""),
        ("x := not done", "done", "x"),
        ("end := 100", "", "end"),
        ("output := z", "z", "output"),
        ("x := end + if * done", "done end if", "x"),
        ("mod := a mod mod", "a mod", "mod"),
        ("var x, y; int z; int a[10]; x := y", "y", "x"),
        ("/* a */ x (* b (* c *) *) := {- d -} e # f\n// g", "e", "x"),
    ];
    for (statement, reads, writes) in cases {
        let blocks = blocks("", statement);
        assert_eq!(blocks.len(), 1, "{statement}");
        assert_eq!(
            (&*strings(&blocks[0]["gen"]).join(" "), &*strings(&blocks[0]["kill"]).join(" ")),
            (reads, writes),
            "{statement}"
        );
    }
    assert_eq!(strings(&blocks("", "input := 1; x := input")[1]["gen"]), ["input"]);
    assert_eq!(strings(&blocks("", "WHILE ( x ≤  1 ) DO y ← x × 2")[0]["statements"]), ["x ≤ 1"]);
}

#[test]
fn bodies_end_where_their_author_meant() {
    assert_shapes(
        "1>2,4 2>3 3>1 4>exit",
        &[
            "while c do (a := 1; b := 2); d := 3",
            "while c { a := 1; b := 2; } d := 3",
            "while c do begin a := 1; b := 2 end; d := 3",
            "while c do a := 1; b := 2; end; d := 3",
            "while c do a := 1; b := 2 od d := 3",
            "while c\na := 1\nb := 2\ndone\nd := 3",
            "while c do a := 1; b := 2 endwhile; d := 3",
            "while c do a := 1; b := 2 end while; d := 3",
            "while c:\n  a = 1\n  b = 2\nd = 3",
            "while x > y (y = y + 1; b = 2); d = 3",
            "program p; begin while c do a := 1; b := 2 end; d := 3 end.",
        ],
    );
    assert_shapes(
        "1>2,3 2>1 3>exit",
        &[
            "while c do a := 1; d := 3",
            "while c do\na := 1\nd := 3",
            "while (c)\n  a := 1\nd := 3",
            "begin\nwhile c do\na := 1;\nd := 3\nend",
        ],
    );
    assert_shapes(
        "1>1,2 2>exit",
        &["while c do (); skip", "while c {} skip", "while c do end; skip", "while c begin end skip"],
    );
    assert_shapes(
        "1>2,3 2>6 3>4,5 4>6 5>6 6>exit",
        &[
            "if a then x := 1 else if b then x := 2 else x := 3; skip",
            "if a then x := 1; else if b then x := 2; else x := 3 end; skip",
            "if a then x := 1 else if b then x := 2 else x := 3 fi fi; skip",
            "if (a) { x = 1 } else if (b) { x = 2 } else { x = 3 } skip",
            "if a\n  x := 1\nelif b\n  x := 2\nelse\n  x := 3\nendif\nskip",
        ],
    );
    assert_shapes(
        "1>2,5 2>3,4 3>4 4>1 5>exit",
        &["while c do\n  if d then a := 1;\n  b := 2\nend\nskip", "while c do\nif d then a := 1;\nb := 2\nod\nskip"],
    );
    assert_shapes("1>2,5 2>3,4 3>5 4>5 5>exit", &["if a then if b then x := 1 else x := 2; skip"]);
    assert_shapes("1>2,3 2>exit 3>exit", &["if a then return else return end"]);
}

#[test]
fn loops_and_jumps_have_their_edges() {
    assert_shapes(
        "1>2 2>3,5 3>4 4>2 5>exit",
        &["for (i := 0; i < n; i += 1) s += i; skip", "for (int i = 0; i < n; i++) { continue; } skip"],
    );
    assert_eq!(strings(&blocks("", "for (i = 0; i < n; i++) s += i")[3]["statements"]), ["i++"]);
    assert_shapes(
        "1>2 2>1,3 3>exit",
        &["do { x -= 1 } while (x > 0); skip", "do x -= 1 while x > 0; skip", "do\n  x -= 1\nwhile x > 0\nskip"],
    );
    assert_shapes("1>2 2>3,1 3>exit", &["repeat x -= 1 until x = 0; skip"]);
    assert_shapes("1>2 2>1,3 3>4 4>3,exit", &["do { a() } while (x)\ndo { b() } while (y)"]);
    assert_shapes("1>2,5 2>3,4 3>5 4>1 5>exit", &["while a { if b { break } continue } skip"]);
    assert_shapes("1>exit 2>exit", &["return; skip", "ret\nskip", "halt\nskip", "exit\nskip"]);
    assert_shapes(
        "1>2 2>1,3 3>exit",
        &[
            "L1: x := 1\nif x goto L1\nskip",
            "1: x := 1\n2: if x goto 1\n3: skip",
            "1) x := 1\n2) if x goto (1)\n3) skip",
            "(1) x := 1\n(2) ifz x goto (1)\n(3) skip",
            "1 L: x := 1\n2 if x goto L else goto M\n3 M: skip",
            "A: x := 1\nif x then goto A\nend: skip",
        ],
    );
    assert_shapes("1>2 2>3,1 3>exit", &["A: x := 1\nifFalse x goto A\nskip", "A: x := 1\nifn x goto A\nskip"]);
    assert_shapes("1>exit 2>exit", &["goto done\nskip\ndone:"]);
}

#[test]
fn the_authors_labels_are_kept() {
    assert_shapes(
        "3>7 7>12,exit 12>7",
        &[
            "[x := 1]^3; while [x > 0]^7 do [x := 0]^{12}",
            "[x := 1]3; while [x > 0]7 do [x := 0]12",
            "[x := 1]³; while [x > 0]⁷ do [x := 0]¹²",
            "[x := 1] [3]; while [x > 0] [7] do [x := 0] [12]",
            "3: x := 1\n7: while x > 0 do\n12:   x := 0",
        ],
    );
    assert_shapes("2>1 1>3 3>exit", &["skip; [skip]^1; skip"]);
    assert_eq!(
        shape(&blocks("--blocks basic", "a := 0\nL1: a += 1\nif a goto L1\nprint a\nret")),
        "1>L1 L1>L1,4 4>exit"
    );
}

#[test]
fn indentation_that_differs_from_the_textbook_warns_once() {
    let run = pipe("sets - -T json", "while c do\n  a := 1;\n  b := 2;\n  if d then\n    e := 3;\n    f := 4\ng := 5");
    assert_eq!(run.stderr.matches("warning").count(), 1);
    assert_eq!(shape(run.json()["functions"][0]["blocks"].as_array().unwrap()), "1>2,7 2>3 3>4 4>5,1 5>6 6>1 7>exit");
    let run = pipe("sets - -T json", "if a then\n  if b then\n    x := 1\nelse\n  x := 2");
    assert!(run.stderr.contains("aligned"));
    assert_eq!(shape(run.json()["functions"][0]["blocks"].as_array().unwrap()), "1>2,4 2>3,exit 3>exit 4>exit");
}

#[test]
fn a_file_may_hold_several_functions() {
    let program = "twice(n) { return n * 2; }\nint main() { var k; k = twice(j); }";
    let output = pipe("sets - -T json", program).json();
    assert_eq!((&output["functions"][0]["name"], &output["functions"][1]["name"]), (&"twice".into(), &"main".into()));
    assert_eq!(strings(&blocks("--function main", program)[0]["live_in"]), ["j"]);
    assert_eq!(strings(&blocks("--function main --ignore j", program)[0]["live_in"]), [""; 0]);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = LOOP.replace('s', "é");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let with_mark = format!("\u{feff}{clean}");
    let variants = [
        with_mark.clone().into_bytes(),
        utf16(&with_mark, u16::to_le_bytes),
        utf16(&with_mark, u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\t").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.replace('i', "i\u{200b}").into(),
        clean.replace('é', "e\u{301}").into(),
    ];
    let expected = pipe("sets - -T json", &clean).quiet();
    for (bytes, name) in variants.iter().zip(["p.while", "p.txt", "p.imp", "p"].iter().cycle()) {
        assert_eq!(Folder::new().with(name, bytes).run(&format!("sets {name} -T json")).quiet(), expected, "{bytes:?}");
    }
}
