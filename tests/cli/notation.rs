//! The words, names and bit vectors of a course.

use crate::support::{Folder, LOOP, blocks, pipe, project, strings, svg_texts};

const NAMED: &str = "--analysis reaching --definitions named";

#[test]
fn use_and_def_stand_wherever_gen_and_kill_did() {
    for call in ["sets - -T table", "sets - -T markdown", "sets - -T latex", "worksheet -", "draw - --gen-kill -T svg"]
    {
        let said = pipe(&format!("{call} --terms use-def"), LOOP).exits(0).stdout;
        let has = |wanted: &str| said.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(wanted));
        assert!(has("use") && has("def") && !has("gen") && !has("kill"), "{call}: {said}");
    }
    let json = pipe("sets - -T json --terms use-def", LOOP);
    assert!(json.stderr.contains("no effect") && json.stdout == pipe("sets - -T json", LOOP).quiet());
}

#[test]
fn named_definitions_are_the_pairs_without_those_of_the_entry() {
    let names = [("(i,1)", "d1"), ("(i,3)", "d2"), ("(s,4)", "d3"), ("(k,5)", "d4"), ("(k,6)", "d5")];
    for (pairs, named) in blocks("--analysis reaching", LOOP).iter().zip(blocks(NAMED, LOOP)) {
        for side in ["in", "out"] {
            let expected = names.iter().filter(|(pair, _)| strings(&pairs[side]).contains(pair)).map(|&(_, name)| name);
            assert_eq!(strings(&named[side]), Vec::from_iter(expected));
        }
    }
    assert_eq!(strings(&blocks(NAMED, LOOP)[0]["kill"]), ["d2"]);
}

#[test]
fn a_label_of_the_program_names_its_definition_in_any_block() {
    let program = "d7: x := 1\ny := 2\nd1: x := y\nprint x";
    for granularity in ["statement", "basic"] {
        let all = blocks(&format!("{NAMED} --lang tac --blocks {granularity}"), program);
        assert_eq!(strings(&all[all.len() - 1]["out"]), ["d2", "d1"], "{granularity}");
    }
}

#[test]
fn a_bit_vector_has_a_key_and_says_what_the_set_does() {
    let table = pipe(&format!("sets - {NAMED} --bits -T markdown"), LOOP).quiet();
    assert!(table.contains("d1, d2, d3, d4, d5") && table.contains("| 11100 | 01100 |"), "{table}");
    let texts = svg_texts(&pipe("draw - --bits -T svg", LOOP).quiet());
    assert!(texts.iter().any(|text| text.ends_with("i, k, s")) && texts.iter().any(|text| text == "101"), "{texts:?}");
}

#[test]
fn why_and_highlight_take_a_member_of_any_analysis() {
    assert!(pipe(&format!("why - d2 5 {NAMED}"), LOOP).quiet().starts_with("`d2` reaches the point before block 5"));
    for (options, member) in [(NAMED, "d2"), ("--analysis reaching", "(i,3)"), ("--analysis available", "s * k")] {
        let svg = pipe(&format!("draw - -T svg {options} --highlight '{member}'"), LOOP).quiet();
        let legend = svg_texts(&svg).join("\n").replace('\u{a0}', " ");
        assert!(legend.contains(&format!("━━ {member} holds")), "{legend}");
    }
    pipe("draw - --analysis available --highlight nothing", LOOP).refuses("there is no member `nothing`");
}

#[test]
fn our_dot_reads_back_in_any_notation() {
    for options in ["--bits", "--terms use-def --gen-kill", &format!("{NAMED} --bits --gen-kill")] {
        let dot = pipe(&format!("draw - {options}"), LOOP).quiet();
        assert_eq!(pipe("sets - -T json", dot).json(), pipe("sets - -T json", LOOP).json(), "{options}");
    }
}

#[test]
fn each_textbook_in_the_guide_works_with_every_analysis() {
    let guide = std::fs::read_to_string(project().join("docs/lectures.md")).unwrap();
    let files: Vec<&str> = guide.split("```toml\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert_eq!(files.len(), 3);
    for file in files {
        let folder = Folder::new().with("liveviz.toml", file).with("p.while", LOOP);
        for analysis in ["live", "reaching", "available", "busy", "constants"] {
            for call in ["draw -T svg", "sets", "steps", "worksheet -o w.md", "report"] {
                folder.run(&format!("{call} p.while --analysis {analysis}")).quiet();
            }
        }
    }
}

#[test]
fn a_block_and_its_first_definition_each_keep_their_label() {
    let program = "B1: d3: x = 1\nB2: d1: y = x\nd2: x = y\nif p goto B2";
    let all = blocks(&format!("{NAMED} --blocks basic"), program);
    assert!(all[0]["label"] == "B1" && all[1]["label"] == "B2");
    assert_eq!([strings(&all[0]["gen"]), strings(&all[1]["gen"])], [vec!["d3"], vec!["d1", "d2"]]);
    for label in ["B2", "d1"] {
        assert!(pipe(&format!("why - d3 {label} {NAMED}"), program).quiet().starts_with("`d3` reaches"));
    }
}

#[test]
fn a_definition_has_one_name_in_both_graphs_of_a_diff() {
    let folder = Folder::new().with("old.tac", "a = 1\nb = 2\nprint a").with("new.tac", "q = 0\na = 1\nb = 2\nprint a");
    for (options, extra) in [(NAMED, "d1′"), ("--analysis reaching", "(q,1)")] {
        let found = folder.run(&format!("diff old.tac new.tac {options} -T json")).json();
        let sets: Vec<_> =
            found["differences"].as_array().unwrap().iter().filter(|each| each["found"].is_array()).collect();
        assert_eq!(sets.len(), 6, "{found}");
        for set in sets {
            let gained: Vec<&str> =
                strings(&set["found"]).into_iter().filter(|name| !strings(&set["expected"]).contains(name)).collect();
            assert_eq!(gained, [extra]);
        }
    }
}
