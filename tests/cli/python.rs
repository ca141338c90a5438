//! Python.

use crate::solved::{assert_entries, assert_refusals, run, solved};

#[test]
fn expressions_read_their_variables_and_nothing_else() {
    assert_entries(
        "p.py",
        &[
            ("q = a // b", "a b"),
            ("import math as m\nfrom os import sep\nprint(m.pi, math.e, sep, None, end=e, file=sys.stderr)", "e"),
            ("print(f'{a!r:{w}} {{b}}', 'c')", "a w"),
            ("print([k * b for k in c if k > d], {k: v for k, v in e})", "b c d e"),
            ("print([k for k in k])", "k"),
            ("print(sum(x * y for x in xs), sorted(xs, key=len), s[i:j], *r, **kw)", "i j kw r s xs y"),
            ("a, b = b, c\nprint(a, b)", "b c"),
            ("i, a[i] = 0, 1", "a"),
            ("a = b = c\nx: int = a + b\ny: int", "c"),
            ("if (n := len(a)) > 1: print(n)", "a"),
            ("if a or (n := 1): print(n)", "a n"),
            ("assert a, (x := 2)\nprint(x)", "a x"),
            ("x = a if c else b", "a b c"),
            ("with open(p) as f, lock:\n    print(f)", "lock p"),
            (
                "def f(a, *b, c=1, **d):\n    '''Doc.'''\n    import os\n    return os, a, b, c, d, lambda x, y=a: x + y",
                "a b c d",
            ),
            ("    if a:\n        b = 1\n    print(b)", "a b"),
        ],
    );
}

#[test]
fn a_for_loop_reads_its_items_once_and_may_not_run() {
    let program = solved("p.py", "for i in range(n):\n    s += i\nprint(s, i)");
    assert_eq!(program.texts(), ["iter(range(n))", "has_next()", "i = next()", "s += i", "print(s, i)"]);
    assert_eq!([program.entry(), program.after("s += i")], ["i n s", "i s"]);
    run("p.py", "for _ in range(3):\n    print(1)", "check").exits(0);
}

#[test]
fn control_flow() {
    for (program, shape) in [
        ("while a:\n    if b: break\nelse:\n    f()\ng()", "1>2,4 2>3,1 3>5 4>5 5>exit"),
        ("while True:\n    if a: break\nf()", "1>2 2>3,1 3>4 4>exit"),
        ("if a: f(); g()\nelif b: raise E\nelse: exit()\nh()", "1>2,4 2>3 3>7 4>5,6 5>exit 6>exit 7>exit"),
    ] {
        assert_eq!(solved("p.py", program).shape(), shape, "{program}");
    }
}

#[test]
fn a_store_that_others_can_see_is_not_dead() {
    for program in [
        "def f():\n    global g\n    g = 1",
        "n = 1\ndef f():\n    return n\nf()\nn = 2",
        "n = 1\ndef f(a=n):\n    return a\nn = 2\nprint(n)",
        "def read(p):\n    print(p)\ndef f():\n    n = 8\n    read(n)",
        "def f(a):\n    global g\n    g = 1\n    y = a.p\n    g = 2\n    return y",
        "def f(c):\n    if c:\n        def g(): return 1\n    else:\n        g = c\n    return g()",
        "def f(xs, ys):\n    xs += ys",
        "k = 1\ng = (k * x for x in [1])\nk = 2\nprint(list(g))",
    ] {
        assert_eq!(run("p.py", program, "check").stdout.trim(), "no findings", "{program}");
    }
}

#[test]
fn what_is_not_modelled_is_refused_by_name() {
    assert_refusals(
        "p.py",
        &[
            ("try:\n    f()\nexcept* E:\n    pass", "`except*`"),
            ("def f(a):\n    return '%(a)s' % locals()", "`locals`"),
            ("def f(a):\n    if a:\n        x = [*a]\n      y = 2", "not indented like"),
        ],
    );
}
