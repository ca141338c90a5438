//! Habits of builders that look like something else. Each is read rightly, or with a word of warning.

use crate::dumps::{doubted, dump, entry_of};

#[test]
fn a_bare_word_is_a_statement_where_blocks_have_no_names() {
    let graph = |word: &str| format!(r#"a [label="x = 1"]; b [label="{word}"]; c [label="print x"]; a -> b -> c"#);
    assert!(doubted(&graph("flush")).1.contains("cannot parse `flush`"));
    for place in ["join", "after_loop", "IfEnd", "n12"] {
        assert_eq!(dump(&graph(place)).texts(), ["x = 1", "print x"], "{place}");
    }
    let named = r#"a [label="one:\lx = 1"]; b [label="flush"]; c [label="two:\lprint x"]; a -> b -> c"#;
    assert_eq!(dump(named).shape(), "one>flush flush>two two>exit");
}

#[test]
fn a_fork_that_hides_its_test_is_unknown() {
    for caption in ["for cond", "For Loop", "If Condition", "while"] {
        let graph = format!(
            r#"a [label="x = 1"]; t [label="{caption}"]; b [label="print x"]; c [label="print 0"];
            a -> t; t -> b; t -> c"#
        );
        let (solved, warnings) = doubted(&graph);
        assert!(warnings.contains(&format!("cannot parse `{caption}`")), "{warnings}");
        assert_eq!(solved.entry(), "");
    }
}

#[test]
fn dashed_edges_between_callers_and_callees_are_no_control_flow() {
    let nodes = r#"a [label="y = f(x)"]; b [label="print y"]; c [label="r = p + 1"]; d [label="return r"];
        a -> b; c -> d;"#;
    let (solved, warnings) = doubted(&format!("{nodes} edge [style=dashed]; a -> c; d -> b"));
    assert_eq!((solved.names().len(), solved.entry().as_str()), (2, "x"));
    assert!(warnings.contains("2 dashed edges taken for calls and returns"), "{warnings}");

    let false_way = r#"a [label="if f(x)"]; b [label="return y"]; c [label="return z"]; a -> b; a -> c [style=dashed]"#;
    assert_eq!(dump(false_way).entry(), "x y z");
}

#[test]
fn the_cells_of_a_row_are_one_statement() {
    let rows = "<tr><td>B1</td></tr><tr><td>1</td><td>add</td><td>c, a, 1</td></tr>\
        <tr><td>d</td><td>:=</td><td>c + b</td></tr><tr><td>print</td><td>d</td></tr>";
    let solved = dump(&format!("n [label=<<table>{rows}</table>>]"));
    assert_eq!(solved.texts(), ["add c, a, 1", "d := c + b", "print d"]);
    assert_eq!(solved.entry(), "a b");
}

#[test]
fn a_loop_variable_that_is_read_after_its_loop_gets_a_warning() {
    let graph = |last: &str| {
        format!(r#"h [label="for x in e"]; b [label="print(x)"]; r [label="{last}"]; h -> b -> h; h -> r"#)
    };
    assert!(doubted(&graph("return x")).1.contains("is taken to write `x` even when the loop ends"));
    assert_eq!(dump(&graph("return y")).entry(), "e y");
}

#[test]
fn numbered_edges_follow_the_targets_of_a_branch() {
    let solved = dump(
        r#"a [label="br i1 %c, label %t, label %f"]; b [label="%x = add i32 %p, 1\lbr label %j"];
        c [label="%y = add i32 %q, 1\lbr label %j"]; d [label="%z = phi i32 [%x, %t], [%y, %f]\lret i32 %z"];
        a -> b [label=0]; a -> c [label=1]; b -> d [label=0]; c -> d [label=0]"#,
    );
    assert_eq!(solved.entry(), "%c %p %q");
}

#[test]
fn words_around_the_code_make_no_variables_and_hide_none() {
    for (lines, live) in [
        ("FUNCTION main\nPrint: x", "x"),
        ("[Block 2 - offset 5..=9]\n5: label L8\n6: print x", "x"),
        ("BB[2]\n2: {\n3: print x\n4: }", "x"),
        ("1_ y = x\n2_ return y", "x"),
        ("var y int = x\nReturn: y", "x"),
        ("param x\n = call f", "x"),
        ("Console.WriteLine(x)\njava.lang.Math.abs(y)", "x y"),
        ("t = id input\nu = add t, 1\nprint u", "input"),
        ("CSE-IN:[a+b]\nprint x", "x"),
    ] {
        assert_eq!(entry_of(lines), live, "{lines}");
    }
}

#[test]
fn code_behind_a_comment_is_not_dropped() {
    let graph = r#"a [label="// the square  int y = x * x;"]; b [label="print(y);"]; c [label="return;"]; a -> b -> c"#;
    assert!(doubted(graph).1.contains("cannot parse `// the square"));
}

#[test]
fn an_exit_without_edges_is_no_function() {
    let solved = dump(r#"subgraph cluster_main { a [label="return x"] } return_main [label="return main"]"#);
    assert_eq!((solved.names().len(), solved.entry().as_str()), (1, "x"));
}

#[test]
fn the_points_of_a_program_graph_may_be_named_by_signs() {
    assert_eq!(dump(r#"q▷ -> q1 [label="y := x"]; q1 -> q◀ [label="z := y"]"#).entry(), "x");
}

#[test]
fn a_definition_is_unknown_only_if_its_function_may_use_a_variable_around_it() {
    let graph = |body: &str| {
        format!(
            r#"1 [label="n = 1\ldef f(a):...\lprint(f(m))\l"]; subgraph clusterf {{ label=f; 2 [label="{body}"] }}"#
        )
    };
    assert_eq!(dump(&graph("yield a + 1")).entry(), "m");
    assert!(doubted(&graph("return a + n")).1.contains("cannot parse `def f(a):...`"));
}

#[test]
fn a_label_that_repeats_its_block_or_names_a_stranger_is_not_taken_on_trust() {
    let repeated = r#"h [label="for x in range(n):"]; b [label="print(x)"]; h -> b [label="range(n)"]; b -> h"#;
    assert_eq!(dump(repeated).blocks().len(), 2);
    let stranger = r#"t [label="x > 0"]; t -> a [label="assert sat"]; t -> b; a [label="y = 1"]; b [label="y = 2"]"#;
    assert!(doubted(stranger).1.contains("`assert sat` is read as a statement"));
}

#[test]
fn a_number_after_the_word_label_is_a_block() {
    let graph = r#""%4" [label="%4:\l%9 = le int %1 %2\lcbranch %9 label %5 label %6"];
        "%5" [label="%5:\lreturn int %3"]; "%6" [label="%6:\lreturn int %1"]; "%4" -> "%5"; "%4" -> "%6""#;
    assert_eq!(dump(graph).entry(), "%1 %2 %3");
}

#[test]
fn the_parts_of_a_construct_in_nodes_of_their_own_make_no_variables() {
    assert_eq!(dump(r#""x = 1" -> "Enter when" -> "print y" -> "Exit when" -> "print x""#).entry(), "y");
    let split_loop = r#""range(n)" -> h -> "print(i)" -> h; h -> "print(n)"; h [label="i"]"#;
    assert!(doubted(split_loop).1.contains("cannot parse `i`"));
}
