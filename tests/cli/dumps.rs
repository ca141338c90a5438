//! DOT as other people's builders print it: the graph first, then the words on its edges, then its statements.

use serde_json::{Value, json};

use crate::solved::{Solved, run, solved};
use crate::support::{Folder, pipe, strings, svg_texts};

pub fn dump(body: &str) -> Solved {
    solved("p.dot", &format!("digraph {{ {body} }}"))
}

/// One that may come with warnings.
pub fn doubted(body: &str) -> (Solved, String) {
    let run = run("p.dot", &format!("digraph {{ {body} }}"), "sets -T json").exits(0);
    (Solved { json: serde_json::from_str(&run.stdout).unwrap() }, run.stderr)
}

pub fn finding_kinds(file: &str, text: &str) -> Vec<String> {
    let json = run(file, text, "check -T json").json();
    json["findings"].as_array().unwrap().iter().map(|each| each["kind"].as_str().unwrap().to_owned()).collect()
}

/// What is live before a run of statements, given one on each line.
pub fn entry_of(lines: &str) -> String {
    dump(&format!("n [label=\"{}\\l\"]", lines.replace('\n', "\\l"))).entry()
}

#[test]
fn a_node_is_its_id_whatever_its_text() {
    let graph = r#"a [label="skip"]; b [label="join"]; c [label="skip"]; d [label="join"]; e [label="print x"];
        a -> b -> c -> d -> e"#;
    assert_eq!(dump(graph).blocks().len(), 5);
    assert_eq!(dump(graph).entry(), "x");
    assert_eq!(finding_kinds("p.dot", &format!("digraph {{ {graph} }}")), ["unset-variable"]);
}

#[test]
fn a_marker_is_an_empty_node_at_the_very_start_or_end() {
    let graph = dump(
        r#"start -> a; a [label="x := 1"]; a -> loop_start -> t; t [label="x > y"];
        t -> loop_start [label=T]; t -> loop_end [label=F]; loop_end -> p -> end; p [label="print z"]"#,
    );
    assert_eq!(graph.shape(), "a>loop_start loop_start>t t>loop_start,loop_end loop_end>p p>exit");
    assert_eq!(graph.entry(), "y z");
    assert_eq!(
        dump(r#"entry [label="entry:\lprint a\l"]; exit [label="exit:\lprint b\l"]; entry -> exit"#).entry(),
        "a b"
    );
}

#[test]
fn parts_with_entry_markers_are_functions_and_others_are_unreachable() {
    let parts = r#"Entry_f -> a -> Exit_f; a [label="print x"]; lost [label="print z"]; lost -> Exit_f;
        Entry_g -> b -> Exit_g; b [label="print y"]"#;
    assert_eq!(dump(parts).names(), ["f", "g"]);
    assert!(finding_kinds("p.dot", &format!("digraph {{ {parts} }}")).contains(&"unreachable".to_owned()));

    let clusters = r#"subgraph f { cluster=true; a [label="print x"] } subgraph cluster_g { b [label="print y"] }"#;
    assert_eq!(dump(clusters).names(), ["f", "g"]);
    assert_eq!(solved("p.dot", r#"digraph f { "print x" } digraph g { "print y" }"#).names(), ["f", "g"]);
}

#[test]
fn only_control_flow_is_an_edge() {
    let nodes = r#"a [label="x := 1"]; b [label="y := x"]; c [label="print y"]; a -> b -> c;"#;
    for extra in [
        "c -> a [style=invis]",
        "ghost [style=invis]; a -> ghost",
        "ghost [style=invis]; c -> ghost -> a [style=invis]",
        "a -> c [label=dom]",
        "a -> c [label=idom, color=blue]",
        "c -> a [label=call, style=dashed]",
    ] {
        assert_eq!(doubted(&format!("{nodes} {extra}")).0.shape(), "a>b b>c c>exit", "{extra}");
    }
}

#[test]
fn an_arrow_through_an_invisible_node_is_one_edge() {
    assert_eq!(
        dump(r#"a [label="x := 1"]; b [label="print x"]; bend [style=invis]; a -> bend -> b"#).shape(),
        "a>b b>exit"
    );
}

#[test]
fn a_part_that_starts_with_a_called_name_is_a_function() {
    let graph = dump(r#"a [label="block_0_main\nt := call f\nprint t"]; b [label="block_1_f\nf := k\nreturn f"]"#);
    assert_eq!((graph.names(), graph.entry().as_str()), (vec!["main", "f"], ""));
    let (graph, warnings) = doubted(r#""print a"; "print b"; "print c""#);
    assert!(graph.names().len() == 1 && warnings.contains("no edge joins 2 parts"), "{warnings}");
}

#[test]
fn an_unreachable_block_is_not_taken_for_the_entry() {
    let blocks = r#"B1 [label="i := 1"]; B2 [label="i := k"]; B3 [label="print i"];"#;
    assert_eq!(dump(&format!("{blocks} B1 -> B3; B2 -> B1")).json["functions"][0]["entry"], "B1");
    assert_eq!(dump(&format!("{blocks} B3 -> B2 -> B1")).json["functions"][0]["entry"], "B3");
    let graph = dump(r#"entry -> "print x" [label=call]; "print x" -> exit"#);
    assert_eq!((graph.entry().as_str(), &graph.blocks()[0]["remarks"]), ("x", &json!(["on entry: call"])));
}

#[test]
fn the_habits_of_builders_make_no_variables() {
    for (lines, live) in [
        ("printf(%d of %d, a, b)", "a b"),
        ("scanf(%d, &n)\nprintf(the answer is %d, n + k)", "k"),
        (":= print a\nreturn := b", "a b"),
        ("%0 (i32) = %7\n%1 (i32) = %0 - %8\nreturn %1", "%7 %8"),
        ("%b = mov %a\n%c = sub %b 1\nbr i1 %c, label %B1, label %B2", "%a"),
        ("o := new Shape\nt := call o.area, 0\nn := Param\nprint t + n + k", "k"),
        ("(void)f(a)\nr0 := @this: Shape\nprint r0", "a"),
        ("$m = ADD $n $n\nCALL $l fib $m\nRET $l", "$n"),
        ("FOR INIT: i = a\nprint i", "a"),
        ("--- Three Address Code ---\nprint a", "a"),
    ] {
        assert_eq!(entry_of(lines), live, "{lines}");
    }
    let (_, warnings) = doubted(r#"a [label="x := 1\ly := 2\lz := x + int\l"]"#);
    assert!(warnings.contains("cannot parse `z := x + int`"), "{warnings}");
}

#[test]
fn the_text_beside_a_node_is_its_code_or_a_remark() {
    let graph = dump(r#"1 [xlabel="x = a"]; 2 [label="print x, b", xlabel="hot"]; 1 -> 2"#);
    assert_eq!((graph.entry().as_str(), &graph.blocks()[1]["remarks"]), ("a b", &json!(["hot"])));
}

#[test]
fn a_whole_if_in_one_node_is_not_taken_for_straight_code() {
    let (graph, warnings) =
        doubted(r#"a [label="m = a\l"]; b [label="if (b > m) {\l m = b;\l}\l"]; a -> b -> "print m""#);
    assert!(warnings.contains("cannot parse `if (b > m) {`"), "{warnings}");
    assert_eq!(graph.blocks()[1]["uncertain"], json!(["in"]));
}

#[test]
fn what_is_no_straight_code_or_no_mere_label_is_unknown() {
    for (code, unknown) in [("i := 0; i < 10; i++", "i < 10"), ("Argument: t := a", "Argument: t := a")] {
        let (_, warnings) = doubted(&format!(r#"a [label="x := 1\ly := 2\l"]; b [label="{code}"]; a -> b"#));
        assert!(warnings.contains(&format!("cannot parse `{unknown}`")), "{warnings}");
    }
}

#[test]
fn a_jump_names_a_block_that_has_no_label() {
    let graph = dump(
        r#"n0 [label="br i1 %c, label %yes, label %no"]; n1 [label="%a = add i32 %p, 1\lbr label %end"];
        n2 [label="%b = add i32 %q, 1\lbr label %end"]; n3 [label="%r = phi i32 [%a, %yes], [%b, %no]\lret i32 %r"];
        n0 -> n2 [label=F]; n0 -> n1 [label=T]; n1 -> n3; n2 -> n3"#,
    );
    assert_eq!([graph.after("%a = add i32 %p, 1"), graph.after("%b = add i32 %q, 1")], ["%a", "%b"]);
}

#[test]
fn the_table_of_a_switch_labels_its_edges() {
    let graph = dump(
        r#"s [label="lookupswitch(k)\n{\ncase 1: goto L1;\ncase 2: goto L1;\ndefault: goto L2;\n}"];
        a [label="L1: print a"]; b [label="L2: print b"]; s -> a; s -> b"#,
    );
    assert_eq!(graph.entry(), "a b k");
    assert_eq!(graph.blocks()[0]["successor_labels"], json!(["case 1, 2", "default"]));
}

#[test]
fn arrows_and_labels_mean_what_they_do_to_graphviz() {
    let nodes = r#"entry -> a; a [label="x := y"]; b [label="print x"];"#;
    assert_eq!(dump(&format!("{nodes} a -> b [dir=both]")).shape(), "a>b b>a");
    assert_eq!(dump(&format!("{nodes} b -> a [dir=back]")).shape(), "a>b b>exit");
    let ports = r#"node [shape=record]; t [label="{x \> 0|{<y>T|<n>F}}"]; a [label="print a"]; b [label="print b"];
        entry [label=""]; entry -> t; b -> t:n [dir=back]; a -> t:y [dir=back]"#;
    assert_eq!(dump(ports).shape(), "t>a,b a>exit b>exit");
    assert_eq!(solved("p.dot", r#"digraph g { v [label="\N := \G"] }"#).texts(), ["v := g"]);
    let html = "n [label=<<Table><TR><td>x := a<!-- <b>no</b> --><BR/>print x, b</TD></tr></table>>]";
    assert_eq!(dump(html).texts(), ["x := a", "print x, b"]);
}

#[test]
fn a_condition_on_an_edge_is_an_outcome() {
    let arms = r#"a [label="print a"]; b [label="print b"];"#;
    for negation in ["!(x > 0)", "not (x > 0)", "x <= 0"] {
        let edges = format!(r#"t -> b [label="{negation}"]; t -> a [label="x > 0"]"#);
        let graph = dump(&format!(r#"t [label="x > 0"]; {arms} {edges}"#));
        assert_eq!(graph.shape(), "t>a,b a>exit b>exit", "{negation}");
        assert_eq!(graph.blocks()[0]["test"], true);
    }
}

#[test]
fn a_program_graph_has_its_statements_on_its_edges() {
    let graph = dump(
        r#"q0 -> q1 [label="y := 1"]; q1 -> q2 [label="x > 0"]; q1 -> q4 [label="!(x > 0)"];
        q2 -> q3 [label="y := x * y"]; q3 -> q1 [label="x := x - k"]; q4 -> q5 [label="print y"]"#,
    );
    assert_eq!(graph.entry(), "k x");
    assert_eq!(graph.after("y := x * y"), "k x y");
    assert_eq!(graph.after("print y"), "");
}

#[test]
fn any_other_label_is_kept_as_text() {
    let graph = r#"digraph { a [label="x := 1"]; b [label="print x"]; a -> b [label="taken 90% of the time"] }"#;
    assert_eq!(solved("p.dot", graph).blocks()[0]["successor_labels"], json!(["taken 90% of the time"]));
    assert!(svg_texts(&pipe("draw - -T svg", graph).quiet()).concat().contains("90%"));
}

const THROWING: &str = "A: x := f(a); y := g(b) -> B, H [exception]\nB: print y\nH: print x";

#[test]
fn an_exception_edge_leaves_before_the_writes_of_its_block() {
    assert_eq!(solved("p.cfg", THROWING).entry(), "a b x");
    assert_eq!(solved("p.cfg", &THROWING.replace("exception", "later")).entry(), "a b");
    for options in ["--blocks statement", "--blocks basic", "--strong"] {
        let json = run("p.cfg", THROWING, &format!("sets -T json {options}")).json();
        assert_eq!(strings(&json["functions"][0]["blocks"][0]["live_in"]), ["a", "b", "x"], "{options}");
    }
    for stored in ["sets -T json", "draw"] {
        assert_eq!(solved("p", &run("p.cfg", THROWING, stored).quiet()).entry(), "a b x", "{stored}");
    }
    let folder = Folder::new().with("p.cfg", THROWING);
    assert!(folder.run("why p.cfg x A").quiet().starts_with("`x` is live"));
    assert!(!folder.run("check p.cfg").stdout.contains("dead-assignment"));
}

#[test]
fn code_with_the_opcode_first_has_only_its_operands_as_variables() {
    for (lines, live) in [
        ("t2 = SUB t0, 1\nt3 = MUL t2, k\nRETURN t3", "k t0"),
        ("add, c, c, 1\nassign, d, c\nmult, e, d, f\nreturn, e", "c f"),
        ("add r1, r2 => r3\nmult r3, r4 => r5\nret r5", "r1 r2 r4"),
        ("(+, a, b, t1)\n(*, t1, c, t2)\nprint t2", "a b c"),
        ("t0 = MOVE n\nPARAM t0\nt1 = CALL fact, 1\nRETURN t1", "n"),
        ("v: int = add a b\nw: int = call @f v c\nprint w", "a b c"),
    ] {
        assert_eq!(entry_of(lines), live, "{lines}");
    }
}

#[test]
fn an_operand_that_is_also_the_result_is_shown_once() {
    let graph = r#"digraph { n [label="mov a, 1\ladd a, b\lmov c, a\lsub c, 2\lret c\l"] }"#;
    assert_eq!(solved("p.dot", graph).entry(), "b");
    assert!(svg_texts(&run("p.dot", graph, "draw -T svg --highlight a").quiet()).contains(&"add a, b".to_owned()));
    run("p.dot", graph, "report").quiet();
}

#[test]
fn names_of_blocks_types_and_comments_are_no_variables() {
    let graph = dump(
        r#"a [label="Block 0\lint i = n // from outside\lgoto head\l"];
        b [label="head:\lif i > 0 goto done\l"]; c [label="body:\li = i - step\lgoto head\l"];
        d [label="done:\lreturn i\l"]; a -> b; b -> c; b -> d; c -> b"#,
    );
    assert_eq!(graph.entry(), "n step");
    assert_eq!(strings(&graph.blocks()[1]["successors"]), ["done", "body"], "the jump tells the true edge");
}

#[test]
fn a_jump_that_no_edge_follows_is_a_fault() {
    let graph = r#"digraph { a [label="L0:\lread x\lgoto L2\l"]; b [label="L1:\lprint 1\l"];
        c [label="L2:\lprint x\l"]; a -> b -> c }"#;
    assert_eq!(finding_kinds("p.dot", graph), ["jump-edge", "jump-edge"], "one edge is missing, and one is extra");
    assert!(run("p.dot", graph, "sets").exits(0).stderr.contains("jumps to `L2`"));
}

const ONE_UNKNOWN: &str = r#"a [label="x := 1\ly := 2\l"]; b [label="frob ?? x !!\l"];
    c [label="z := 3\lprint w\l"]; a -> b -> c"#;

#[test]
fn a_set_that_an_unknown_statement_could_change_is_uncertain() {
    let (graph, warnings) = doubted(ONE_UNKNOWN);
    assert!(warnings.contains("cannot parse `frob ?? x !!` in block `b`"), "{warnings}");
    let uncertain: Vec<&Value> = graph.blocks().iter().map(|block| &block["uncertain"]).collect();
    assert_eq!(uncertain, [&json!(["in", "out"]), &json!(["in"]), &Value::Null]);
    assert_eq!(graph.blocks()[1]["unknown"], true);

    let text = format!("digraph {{ {ONE_UNKNOWN} }}");
    for call in ["sets", "sets -T markdown", "sets -T latex", "draw -T svg", "draw"] {
        let output = run("p.dot", &text, call).exits(0).stdout;
        assert!(output.contains("}?") || output.contains(">?<"), "{call}");
    }
    for stored in ["sets -T json", "draw"] {
        let again = run("p", &run("p.dot", &text, stored).stdout, "sets -T json");
        assert!(again.stderr.contains("frob ?? x !!"), "{stored}: {}", again.stderr);
        assert_eq!(again.json(), graph.json, "{stored}");
    }
}

#[test]
fn no_finding_rests_on_an_unknown_statement() {
    // It may read x and y, and set w. Only z is dead whatever it does.
    let findings = run("p.dot", &format!("digraph {{ {ONE_UNKNOWN} }}"), "check -T json").json();
    let variables: Vec<&Value> = findings["findings"].as_array().unwrap().iter().map(|it| &it["variables"]).collect();
    assert_eq!(variables, [&json!(["z"])]);
}

#[test]
fn an_unknown_notation_is_drawn_plainly_and_said_once() {
    let graph = r#"digraph Mir { label=<fn f(_1: u32) -&gt; u32<br/>let mut _2: u32;<br/>debug n =&gt; _1;>;
        bb0 [label="0\l_2 = const 0_u32\lswitchInt(move _1)\l"]; bb1 [label="1\l_0 = copy _2\lreturn\l"];
        bb2 [label="2\l_2 = Add(copy _2, const 1_u32)\l"]; bb3 [label="3\l_3 = move _2 as u8 (IntToInt)\l"];
        bb0 -> bb1 [label="0"]; bb0 -> bb2 [label=otherwise]; bb2 -> bb1; bb3 -> bb1 }"#;
    let drawn = pipe("draw - -T svg", graph).exits(0);
    assert_eq!(drawn.stderr.matches("warning").count(), 1, "{}", drawn.stderr);
    let texts = svg_texts(&drawn.stdout).join("\n");
    for shown in ["_2 = const 0_u32", "otherwise", "debug n => _1;", "unreachable"] {
        assert!(texts.contains(shown), "{shown} in {texts}");
    }
    for hidden in ["unknown", "∅", "?", "let mut"] {
        assert!(!texts.contains(hidden), "{hidden} in {texts}");
    }
    assert_eq!(finding_kinds("p.dot", graph), ["unreachable"]);
    let folder = Folder::new().with("a.dot", graph).with("b.dot", graph.replace("bb2 -> bb1", "bb2 -> bb0"));
    assert_eq!(folder.run("diff a.dot a.dot").exits(0).stdout, "no differences\n");
    assert!(folder.run("diff a.dot b.dot").exits(1).stdout.contains("extra edge"));
}
