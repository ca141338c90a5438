//! Worksheets that can be exams.

use crate::fitting::exam_program;
use crate::support::{Folder, LOOP, has, pipe};

fn markdown(options: &str, program: &str) -> String {
    pipe(&format!("worksheet - {options}"), program).exits(0).stdout
}

#[test]
fn the_tasks_come_as_they_are_asked_for() {
    let text = markdown("--tasks sets,gen-kill --solution", LOOP);
    let titles: Vec<&str> = text.lines().filter(|line| line.starts_with("## ")).collect();
    assert_eq!(titles, ["## 1. The sets", "## 2. Gen and kill"]);
    assert!(text.contains("| 6 | `k := s * k` | {k, s} | ∅ |"), "{text}");
    pipe("worksheet - --tasks gen-kill --analysis constants", LOOP).refuses("do not have");
}

#[test]
fn the_solution_has_the_steps_of_its_order() {
    for order in ["forward", "backward"] {
        let last =
            pipe(&format!("steps - -T json --order {order}"), LOOP).json()["steps"].as_array().unwrap().len() - 1;
        let text = markdown(&format!("--tasks steps --order {order} --solution"), LOOP);
        let heading = text.lines().find(|line| line.starts_with("| step |")).unwrap();
        assert!(heading.ends_with(&format!(" {last} |")), "{heading}");
    }
}

#[test]
fn an_empty_table_does_not_tell_when_the_fixpoint_comes() {
    for order in ["backward", "worklist"] {
        let [straight, looping] = ["a := b; b := c; c := a; print a", "while a do (b := c; c := d); print b"];
        let step_count = |program: &str| {
            pipe(&format!("steps - -T json --order {order}"), program).json()["steps"].as_array().unwrap().len()
        };
        let tables = |program: &str| {
            markdown(&format!("--tasks steps --order {order}"), program).split_once("## 1").unwrap().1.to_owned()
        };
        assert_ne!(step_count(straight), step_count(looping));
        assert_eq!(tables(straight), tables(looping));
    }
}

#[test]
fn a_pdf_needs_no_other_program_and_wastes_no_page() {
    if !has("pdftotext") {
        return;
    }
    for (seed, analysis) in (0..).zip(["live", "reaching", "available", "busy", "constants"].repeat(3)) {
        let folder = Folder::new().with("p", exam_program(seed, 8 + seed as usize));
        let order = ["kleene", "forward", "worklist"][seed as usize / 5];
        let call = format!("worksheet p --analysis {analysis} --order {order} --solution -o exam.pdf");
        assert!(folder.command(crate::support::BINARY, &call).env("PATH", "").status().unwrap().success());
        assert_eq!(folder.list(""), ["exam.pdf", "p"]);
        let boxes = folder.tool("pdftotext", "-bbox exam.pdf -").quiet();
        for page in boxes.split("<page ").skip(1) {
            let bottoms =
                page.split("yMax=\"").skip(1).map(|rest| rest.split('"').next().unwrap().parse::<f32>().unwrap());
            // The page's number stands below 798 pt.
            let lowest = bottoms.filter(|&y| y < 798.0).fold(0.0, f32::max);
            assert!(lowest > 842.0 / 4.0, "{call}: a page ends at {lowest}");
        }
    }
}

#[test]
fn a_fragment_goes_into_a_document_twice() {
    assert!(!markdown("--fragment", LOOP).lines().any(|line| line.starts_with("# ")));
    if !has("pdflatex") {
        return;
    }
    let exam =
        r"\documentclass{article}\usepackage{graphicx,longtable}\begin{document}\input{one}\input{two}\end{document}";
    let folder = Folder::new().with("p", exam_program(1, 11)).with("exam.tex", exam);
    folder.run("worksheet p --fragment --order backward -o one.tex").quiet();
    folder.run("worksheet p --fragment --analysis busy --tasks sets --solution -o two.tex").quiet();
    let log = folder.tool("pdflatex", "-halt-on-error -interaction=nonstopmode exam").exits(0).stdout;
    assert!(!log.contains("Overfull \\hbox"), "{log}");
}
