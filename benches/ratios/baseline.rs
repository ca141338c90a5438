//! The textbook solver that ours is measured against: sweeps over ordered sets of strings.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

type Set = BTreeSet<String>;

pub struct Block {
    reads: Set,
    writes: Set,
    successors: Vec<usize>,
}

/// From the output of `sets -T json`.
pub fn blocks(json: &Value) -> Vec<Block> {
    let listed = json["functions"][0]["blocks"].as_array().expect("the documented JSON");
    let position: HashMap<&Value, usize> = listed.iter().map(|block| &block["label"]).zip(0..).collect();
    let set = |names: &Value| serde_json::from_value(names.clone()).expect("a list of names");
    let block = |block: &Value| Block {
        reads: set(&block["gen"]),
        writes: set(&block["kill"]),
        successors: block["successors"].as_array().into_iter().flatten().map(|label| position[label]).collect(),
    };
    listed.iter().map(block).collect()
}

/// Each block's live-in. It sweeps backward, the order that suits it best.
pub fn solve(blocks: &[Block]) -> Vec<Set> {
    let (mut live_in, mut live_out) = (vec![Set::new(); blocks.len()], vec![Set::new(); blocks.len()]);
    loop {
        let mut changed = false;
        for (at, block) in blocks.iter().enumerate().rev() {
            let after: Set = block.successors.iter().flat_map(|&to| live_in[to].iter().cloned()).collect();
            let before: Set = after.difference(&block.writes).chain(&block.reads).cloned().collect();
            changed |= before != live_in[at] || after != live_out[at];
            (live_in[at], live_out[at]) = (before, after);
        }
        if !changed {
            return live_in;
        }
    }
}
