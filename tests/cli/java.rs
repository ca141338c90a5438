//! Java.

use crate::solved::{assert_entries, assert_refusals, run, solved};

fn method(body: &str) -> String {
    format!(
        "import java.util.*;\nclass P {{ int field; static final int K = 1; int f(int a, int b, int... c) {{ {body} }} }}"
    )
}

#[test]
fn classes_constants_and_methods_are_no_variables() {
    assert_entries(
        "P.java",
        &[
            (&method("return Math.max(a, Integer.MAX_VALUE) + K + c.length + b();"), "a c"),
            (&method("List<String> s = new ArrayList<>(a); return (int) s.size() + (b) - 1;"), "a b"),
            (&method("return switch (a) { case 1 -> b; default -> 0; };"), "a b"),
            (&method("if (a > 0 && c instanceof Object o) return o.hashCode(); return 0;"), "a c"),
            (&method("run(x -> x + field, P::g); return 0;"), ""),
            ("int[] a = {n}; System.out.println(a[i]);", "i n"),
        ],
    );
}

#[test]
fn jumps_go_to_their_labels() {
    let body =
        "top: while (a > 0) { for (;;) { if (b > 5) continue top; if (b < 0) break top; break; } a--; } return a;";
    assert_eq!(solved("P.java", &method(body)).shape(), "1>2,9 2>3 3>4,5 4>1 5>6,7 6>9 7>8 8>1 9>exit");
    let arrows =
        method("switch (a) { case 1, 2 -> b = 1; case 3 -> throw new Error(); default -> { b = 2; } } return b;");
    assert_eq!(solved("P.java", &arrows).shape(), "1>2,3,4 2>5 3>exit 4>5 5>exit");
    let block = method("out: { if (a > 0) break out; System.exit(1); } return b;");
    assert_eq!(solved("P.java", &block).shape(), "1>2,3 2>4 3>exit 4>exit");
}

#[test]
fn a_loop_over_a_collection_reads_it_once() {
    let each = solved("P.java", &method("for (int x : c) a += x; return a;"));
    assert_eq!(each.texts(), ["iter(c)", "has_next()", "x = next()", "a += x", "return a"]);
    assert_eq!([each.entry(), each.after("a += x")], ["a c", "a"]);
}

#[test]
fn the_test_of_a_loop_is_cut_where_it_may_skip_a_write() {
    for (program, shape, live) in [
        ("while ((a || b) && (y = f()) || c) g(y);", "1>3,2 2>3,4 3>5,4 4>5,exit 5>1", "a b c y"),
        ("do g(); while (a && (y = f()) && y);", "1>2 2>3,exit 3>4,exit 4>1,exit", "a"),
    ] {
        let test = solved("P.java", program);
        assert_eq!([test.shape(), test.entry()], [shape, live], "{program}");
    }
}

#[test]
fn a_field_outlives_its_method() {
    let setter = "class P { int x, y; P(int x) { this.x = x; y = 1; } }";
    assert_eq!(solved("P.java", setter).after("y = 1"), "this.x y");
    run("P.java", setter, "check").exits(0);
    assert_eq!(solved("P.java", &method("field = 1; g(); field = 2; return 0;")).after("field = 1"), "field");
}

#[test]
fn methods_of_one_name_are_told_apart() {
    let program =
        "class A { int f() { return 1; } int f(int x) { return x; } void g() {} class B { int f() { return 2; } } }";
    assert_eq!(solved("P.java", program).names(), ["A.f", "A.f.2", "g", "B.f"]);
    for name in ["A.f.2", "g", "A.g"] {
        run("P.java", program, &format!("sets --function {name}")).quiet();
    }
}

#[test]
fn what_is_not_modelled_is_refused_by_name() {
    assert_refusals(
        "P.java",
        &[
            (&method("switch (o) { case Integer i -> g(i); default -> h(); } return 0;"), "a pattern in a `switch`"),
            (&method("return switch (a) { default -> { yield 1; } };"), "statements inside a `switch`"),
        ],
    );
}
