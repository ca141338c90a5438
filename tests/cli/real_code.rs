//! C, Java and Python as people write, paste and save them.

use serde_json::Value;

use crate::support::Folder;

fn sets(name: &str, content: impl AsRef<[u8]>) -> Vec<Value> {
    let file = Folder::new().with(name, content).run(&format!("sets {name} -T json")).json();
    let mut blocks = file["functions"][0]["blocks"].as_array().unwrap().clone();
    for block in &mut blocks {
        block["line"].take();
    }
    blocks
}

fn findings(name: &str, program: &str) -> usize {
    Folder::new().with(name, program).run(&format!("check {name} -T json")).json()["findings"].as_array().unwrap().len()
}

#[test]
fn pasted_code_gives_what_the_clean_file_does() {
    let steps = "    hi = hi - 1\n".repeat(9);
    let python = format!("def first(lo, hi):\n{steps}    print(\"a – b\")\n    return (lo + hi) // 2\n");
    let java = format!("class A {{ int first(int hi) {{\n{}    print(\"a – b\");\n}} }}\n", steps.replace('\n', ";\n"));
    for (name, clean) in [("f.py", python), ("A.java", java)] {
        let each_line = |margin: fn(usize) -> String| {
            (1..).zip(clean.lines()).map(|(at, line)| margin(at) + line + "\n").collect::<String>()
        };
        let mut variants = vec![
            format!("```\n{clean}```\n"),
            each_line(|number| format!("{number} ")),
            each_line(|number| format!("{number:<4}")),
            each_line(|number| format!("{number:>3}: ")),
            clean.replace(" - ", " – ").replace("(\"", "(“").replace("\")", "”)"),
        ];
        if name == "f.py" {
            variants.push(each_line(|number| if number == 1 { ">>> " } else { "... " }.to_owned()) + "printed\n");
            variants.push(clean.replace("(lo + hi)", "(ｌｏ + hi)"));
        }
        for variant in variants {
            assert_eq!(sets(name, &variant), sets(name, &clean), "{variant}");
        }
    }
}

#[test]
fn a_coding_line_names_the_encoding() {
    let program = "# coding: koi8_r\ndef f(сумма):\n    return сумма\n";
    assert_eq!(sets("f.py", encoding_rs::KOI8_R.encode(program).0)[0]["live_in"][0], "сумма");
}

/// Each program has no finding, and has one after a small change.
#[test]
fn a_store_that_may_matter_is_not_called_dead() {
    for (name, program, [from, to]) in [
        ("f.c", "int f(char *s) { int n = 80; sscanf(s, \"%d\", &n); return n; }", ["sscanf(s, \"%d\", &n)", "n = *s"]),
        ("f.c", "volatile int port;\nvoid f(void) { port = 1; port = 0; }", ["volatile ", ""]),
        (
            "f.c",
            "#include <a.h>\nint autoreturn(int);\nint f(int a) { autoreturn(a); err(\"no\"); return a; }",
            ["err(", "err(1, "],
        ),
        ("f.py", "def f(table, new):\n    row = table[0]\n    row += new\n", ["table[0]", "0"]),
        (
            "f.py",
            "def f(k):\n    g = lambda: x\n    x = 2\n    def h(q=k()): pass\n    x = 3\n    return g",
            ["k()", "k"],
        ),
        ("f.py", "def f(l):\n    g = (x for i in l)\n    x = 7\n    l[:] = g\n    x = 0\n", ["[:]", "[0]"]),
        (
            "f.py",
            "def f(p):\n    x = 0\n    with suppress(OSError), open(p) as x:\n        pass\n    return x",
            ["suppress", "lock"],
        ),
        (
            "f.py",
            "from c import suppress as quiet\ndef f(a):\n    x = 1\n    with quiet():\n        x = 1 // a\n    return x",
            ["suppress", "lock"],
        ),
        ("f.py", "LIMIT = 1\ndef f():\n    return 1\n", ["def f():\n    return 1", "print(1)"]),
        (
            "f.py",
            "def f(c):\n    if c:\n        v = 1\n    else:\n        sys.exit(2)\n    return v\n",
            ["sys.exit", "print"],
        ),
        (
            "f.py",
            "def f():\n    try:\n        v = g()\n    finally:\n        h()\n    return v\n",
            ["finally", "except"],
        ),
        (
            "f.py",
            "try:\n    import zlib\nexcept ImportError:\n    zlib = None\nprint(zlib)\n",
            ["zlib = None", "other = None"],
        ),
        (
            "f.py",
            "def f():\n    try:\n        while True:\n            g()\n    except E:\n        pass\n",
            ["pass", "v = 1"],
        ),
    ] {
        assert_eq!(findings(name, program), 0, "{program}");
        assert_eq!(findings(name, &program.replace(from, to)), 1, "{program}");
    }
}

#[test]
fn a_bare_name_at_a_prompt_is_python() {
    let blocks = sets("f.py", ">>> x = [1]\n>>> x\n[1]\n");
    assert!(blocks.len() == 2 && blocks[1]["live_in"][0] == "x");
}

#[test]
fn a_case_that_takes_all_is_no_test() {
    let folder =
        Folder::new().with("f.py", "def f(a):\n    match a:\n        case 1: return 1\n        case _: return 2\n");
    folder.run("sets f.py -o f.json").quiet();
    assert_eq!(folder.run("check f.json").quiet().trim(), "no findings");
}
