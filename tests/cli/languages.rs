//! What holds for C, Java and Python alike: how they are chosen, limited and stored.

use crate::solved::{assert_entries, run, solved};
use crate::support::{Folder, example, pipe};

#[test]
fn the_content_tells_the_language() {
    assert_entries(
        "p",
        &[
            ("#include <stdio.h>\n#define N 1\nint main() { return N + x; }", "x"),
            ("int f(int *p) {\n  out: p = p->next;\n  return *p;\n}", "p"),
            ("while ((c = next()) != 0) { s += c; }", "s"),
            ("public class P { int f(int a) { return Math.abs(a); } }", "a"),
            ("int[] a = new int[n];", "n"),
            ("@cache\ndef f(n, d):\n    return n // d", "d n"),
            ("q = a // b\nprint(q)", "a b"),
            ("q = a // max(b, 1)", "a b"),
            ("y = math.sqrt(x)\nprint(y, None)", "x"),
            ("for x in xs:\n    print(x)", "xs"),
        ],
    );
    assert!(pipe("sets - -T lv --lang python", "x = y // divisor").quiet().contains(r#"["divisor","y"]"#));
}

#[test]
fn pseudo_code_under_a_real_name_is_read_as_while() {
    for file in ["p.c", "P.java", "p.py"] {
        for program in [
            "read x; print x;",
            "x = 1\nL1: y = x\nreturn y",
            "x <- y;\nreturn x;",
            "read(x);\nreturn x;",
            "x := 1\nwhile x < y do x := x + 1",
            "int f(int a) {\n  b = a\n  return b\n}",
        ] {
            assert_eq!(solved(file, program).json, solved("p.while", program).json, "{file}: {program}");
        }
    }
}

#[test]
fn a_program_that_while_reads_has_the_same_blocks_and_labels() {
    let c =
        "int f(int n) { int s = 0, t = 1, u; for (int i = 0, j = 1; i < n; i++, j--) { if (i > j) continue; s += i; }
        L: do { t = t * 2; } while (t < s); if (t) goto L; if (t) t = 0; else if (s) return s; return t; }";
    let python = "def f(n):\n    s = 0\n    while n > 0:\n        if n == 3:\n            pass\n        elif n:\n            break\n    return s";
    for (file, program) in [("p.c", c), ("p.py", python)] {
        assert_eq!(solved(file, program).blocks(), solved("p.while", program).blocks());
    }
}

#[test]
fn a_refusal_costs_only_its_own_function() {
    for (file, program) in [
        ("p.py", "def bad():\n    return locals()\ndef good(a):\n    return a"),
        ("p.c", "int bad(int *p) { return *p + ; }\nint good(int a) { return a; }"),
        ("P.java", "class P { void bad() { g(1 + ); } int good(int a) { return a; } }"),
    ] {
        let all = run(file, program, "draw").exits(0);
        assert!(
            all.stdout.contains("return a") && all.stderr.starts_with("warning: `bad` is left out"),
            "{}",
            all.stderr
        );
        run(file, program, "sets --function good").quiet();
        assert!(run(file, program, "sets --function bad").exits(2).stderr.starts_with("error"));
    }
}

#[test]
fn our_json_and_dot_keep_the_sets() {
    for name in ["search.c", "Trial.java", "average.py", "settings.py"] {
        let folder = Folder::new().with(name, example(name));
        for options in ["", "--blocks basic"] {
            let sets = folder.run(&format!("sets {name} -T lv {options}")).quiet();
            for call in ["sets -T json", "draw", "draw --strong"] {
                let stored = folder.run(&format!("{call} {name} {options}")).quiet();
                assert_eq!(pipe("sets - -T lv", &stored).quiet(), sets, "{call} {name}");
                assert_eq!(
                    folder.pipe(&format!("diff {name} - {options}"), stored).quiet(),
                    "no differences\n",
                    "{call} {name}"
                );
            }
        }
    }
}

#[test]
fn the_encoding_makes_no_difference() {
    for name in ["search.c", "Trial.java", "average.py"] {
        let text = example(name);
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [windows.into_bytes(), utf16, text.replace("    ", "\u{a0}   ").into_bytes()] {
            assert_eq!(
                Folder::new().with(name, saved).run(&format!("sets {name} -T json")).json(),
                solved(name, &text).json
            );
        }
    }
}

#[test]
fn depth_is_limited_and_length_is_not() {
    for (file, end) in [("p.c", ";"), ("P.java", ";"), ("p.py", "")] {
        run(file, &format!("x = {}1{}{end}", "(".repeat(300), ")".repeat(300)), "sets").refuses("limit of 256 levels");
        for long in ["a + ".repeat(50_000), "- ".repeat(50_000), "a.".repeat(50_000)] {
            assert_eq!(solved(file, &format!("x = {long}a{end}")).entry(), "a");
        }
        run(file, &format!("x = 1{end}\n").repeat(3_000_000), "sets").refuses("limit");
    }
    for file in ["p.c", "P.java"] {
        run(file, &("if (a) ".repeat(5_000) + "f();"), "sets").refuses("limit of 256 levels");
        assert_eq!(solved(file, &("if (a) f(); else ".repeat(5_000) + "g(b);")).entry(), "a b");
    }
    let globals: String = (0..5000).map(|at| format!("g{at} = f();\n")).collect();
    run("p.c", &format!("void h() {{ {globals} }}"), "sets").refuses("reads through calls");
}
