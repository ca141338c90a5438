//! Against published examples, which belong to their authors and so lie beside the project, in ../shared.

use crate::lecture::smallest_text;
use crate::support::{files_under, pipe, project, skip, strings};

fn case(path: &str) -> Option<String> {
    let folder = project().join("../shared/cases");
    if !folder.is_dir() {
        skip("../shared/cases is not there");
        return None;
    }
    Some(std::fs::read_to_string(folder.join(path)).unwrap())
}

#[test]
fn the_kleene_steps_are_those_of_the_handout() {
    let Some(program) = case("published/handout.while") else { return };
    let table: serde_json::Value = serde_json::from_str(&case("published/handout.kleene.json").unwrap()).unwrap();
    assert_eq!(pipe("steps - -T json", program).json()["steps"], table["steps"]);
}

#[test]
fn text_on_the_slides_of_course_examples_is_large() {
    for (path, least) in [("published/handout.while", 18.0), ("while/cs-au-dk+TIP/liveness.tip", 12.0)] {
        let Some(program) = case(path) else { return };
        let size = smallest_text(&pipe("draw - -T svg --slide", program).quiet());
        assert!(size >= least, "{size} pt for {path}");
    }
}

#[test]
fn nine_in_ten_real_functions_reach_12_points_on_a_slide() {
    let Some(_) = case("README.md") else { return };
    let (mut of_graphs, mut of_charts) = (Vec::new(), Vec::new());
    for path in files_under(&project().join("../shared/cases/bril")) {
        if path.extension().is_none_or(|extension| extension != "bril") {
            continue;
        }
        let program = std::fs::read(path).unwrap();
        for function in pipe("sets - --lang bril -T json", &program).json()["functions"].as_array().unwrap() {
            let blocks = function["blocks"].as_array().unwrap();
            let statement_count: usize = blocks.iter().map(|block| strings(&block["statements"]).len()).sum();
            let is_large = |command: &str| {
                let call = format!("{command} - --lang bril --slide -T svg --function {}", function["name"]);
                smallest_text(&pipe(&call, &program).exits(0).stdout) >= 12.0
            };
            if (13..=20).contains(&statement_count) {
                of_graphs.push(is_large("draw"));
            }
            if statement_count <= 30 {
                of_charts.push(is_large("ranges"));
            }
        }
    }
    for all in [of_graphs, of_charts] {
        assert!(all.len() > 20 && 10 * all.iter().filter(|&&is_large| is_large).count() >= 9 * all.len());
    }
}
