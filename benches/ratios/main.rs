//! `cargo bench` prints the table of docs/performance.md. It needs Graphviz's `dot` and GNU `time`.
//! Words after `--` pick jobs. `millions` takes long, and runs only if it is picked.

mod baseline;
mod programs;
mod release;
mod timing;

use std::fs;

use liveviz::{Program, ReadOptions, liveness};
use programs::Shape;
use timing::{LIVEVIZ, Target, fastest, peak_megabytes, ratio, row, run};

const SHAPES: [Shape; 4] = [Shape::Straight, Shape::Nested, Shape::Irreducible, Shape::ManyVariables];
/// Ten times the input may take so many times as long.
const NEARLY_LINEAR: Target = Target::AtMost(12.0);
const KILOBYTES_A_STATEMENT: Target = Target::AtMost(1.5);

fn main() {
    let folder = tempfile::tempdir().expect("a scratch folder");
    std::env::set_current_dir(folder.path()).expect("the scratch folder exists");
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let jobs: [(&str, fn()); 8] = [
        ("release", release::compare),
        ("graphviz", against_graphviz),
        ("growth", growth),
        ("waits", waits),
        ("slides", slides),
        ("temporaries", temporaries),
        ("solver", solver),
        ("millions", millions),
    ];
    println!("| job | result | target | met |\n| --- | --- | --- | --- |");
    for (name, job) in jobs {
        if (wanted.is_empty() && name != "millions") || wanted.iter().any(|word| word == name) {
            job();
        }
    }
}

fn against_graphviz() {
    let (mut of_pictures, mut of_steps) = (Vec::new(), Vec::new());
    for (number, shape) in SHAPES.into_iter().enumerate() {
        let (file, folder) = (shape.written(30), format!("frames{number}"));
        run(LIVEVIZ, &format!("draw {file} -o small.dot"));
        of_pictures
            .push(ratio(20, &|| run(LIVEVIZ, &format!("draw {file} -T svg")), &|| run("dot", "-Tsvg small.dot")));

        run(LIVEVIZ, &format!("steps {file} -T dot --out-dir {folder}"));
        let each_frame = || {
            for frame in fs::read_dir(&folder).expect("frames were written").flatten() {
                run("dot", &format!("-Tpdf {}", frame.path().display()));
            }
        };
        of_steps.push(ratio(3, &|| run(LIVEVIZ, &format!("steps {file} -T pdf")), &each_frame));
    }
    row("`draw -T svg`, 30 blocks: time, over `dot -Tsvg`'s", &of_pictures, Target::AtMost(0.33));
    row("`steps -T pdf`, 30 blocks: time, over `dot -Tpdf`'s for all frames", &of_steps, Target::AtMost(0.2));
}

/// The time for an input of `size`, over that for one a tenth as large.
fn tenfold(call: &str, shape: Shape, size: usize, rounds: usize) -> f64 {
    let [large, small] = [size, size / 10].map(|size| format!("{call} {}", shape.written(size)));
    ratio(rounds, &|| run(LIVEVIZ, &large), &|| run(LIVEVIZ, &small))
}

fn kilobytes_a_statement(call: &str, shape: Shape, size: usize) -> f64 {
    1000.0 * peak_megabytes(&format!("{call} {}", shape.written(size))) / size as f64
}

fn growth() {
    // With hundreds of variables live, 3,000 blocks of sets are over the limit on text.
    let svg = |shape| {
        if matches!(shape, Shape::ManyVariables) { "draw -T svg --sets none --gen-kill" } else { "draw -T svg" }
    };
    row(
        "`draw -T svg`: time for 3,000 blocks, over 300",
        &SHAPES.map(|shape| tenfold(svg(shape), shape, 3000, 10)),
        NEARLY_LINEAR,
    );

    let analyses = ["reaching", "available", "busy", "constants"].map(|name| format!("sets -T json --analysis {name}"));
    let times = analyses.each_ref().map(|call| tenfold(call, Shape::Nested, 100_000, 3));
    row("the four other analyses: time for 100,000 statements, over 10,000", &times, NEARLY_LINEAR);
    row(
        "the same: KB a statement",
        &analyses.map(|call| kilobytes_a_statement(&call, Shape::Nested, 100_000)),
        KILOBYTES_A_STATEMENT,
    );

    let dumps = [Shape::Llvm, Shape::Dump].map(|shape| tenfold("sets", shape, 100_000, 3));
    row("LLVM IR and a DOT dump: time for 100,000 statements, over 10,000", &dumps, NEARLY_LINEAR);

    // On these, the obvious algorithm takes quadratic time.
    let extremes = [
        tenfold("draw -T dot --blocks basic --dead --strong", Shape::Counter, 100_000, 3),
        tenfold("sets --strong", Shape::PhiChain, 100_000, 3),
        tenfold("sets", Shape::BlankLines, 1_000_000, 3),
        tenfold("draw -T dot --structure", Shape::DeepJumps, 20_000, 3),
    ];
    row("four worst cases: time for ten times the input", &extremes, NEARLY_LINEAR);
}

fn waits() {
    let allowed = Target::AtMost(14.0);
    let png = tenfold("draw -T png --dpi 96", Shape::Counter, 1000, 3);
    row("`draw -T png`: time for 1,000 statements, over 100", &[png], allowed);
    let calls = ["ranges", "ranges -T svg", "ranges --registers 3", "report"];
    let times = calls.map(|call| tenfold(call, Shape::WideStatements, 10_000, 5));
    row("`ranges` and `report`: time for 10,000 variables in a statement, over 1,000", &times, allowed);
    let speculations = tenfold("sets", Shape::Speculations, 20_000, 5);
    row("Bril's `speculate`: time for 20,000 of them, over 2,000", &[speculations], allowed);
}

/// A slide may take 20 times as long as the plain picture, or half a second.
fn slides() {
    let mut shares = Vec::new();
    for (shape, size) in
        [(Shape::Clique, 15), (Shape::SwitchInLoop, 25), (Shape::SwitchInLoop, 60), (Shape::Irreducible, 200)]
    {
        let plain = format!("draw -T svg {}", shape.written(size));
        let [slide, plain] = fastest(5, [&|| run(LIVEVIZ, &format!("{plain} --slide")), &|| run(LIVEVIZ, &plain)]);
        shares.push(slide / (20.0 * plain).max(0.5));
    }
    row(
        "`--slide` on tangled graphs: time, over 20 plain pictures or else half a second",
        &shares,
        Target::AtMost(1.0),
    );
}

fn millions() {
    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for (call, shape) in [
        ("sets -T json", Shape::Nested),
        ("sets -T json", Shape::Irreducible),
        ("draw", Shape::Nested),
        ("sets", Shape::Llvm),
    ] {
        times.push(tenfold(call, shape, 1_000_000, 2));
        sizes.push(kilobytes_a_statement(call, shape, 1_000_000));
    }
    row("`sets` and `draw -T dot`: time for 1,000,000 statements, over 100,000", &times, NEARLY_LINEAR);
    row("the same: KB a statement", &sizes, KILOBYTES_A_STATEMENT);
}

fn temporaries() {
    let [many, few] =
        [Shape::Temporaries, Shape::Straight].map(|shape| format!("sets -T json {}", shape.written(100_000)));
    let time = ratio(5, &|| run(LIVEVIZ, &many), &|| run(LIVEVIZ, &few));
    row("`sets -T json`: time with 100,000 variables, over 8", &[time], Target::AtMost(2.0));
    row("the same: MB", &[peak_megabytes(&many)], Target::AtMost(300.0));
}

fn solver() {
    let mut gains = Vec::new();
    for shape in SHAPES {
        let file = shape.written(10_000);
        run(LIVEVIZ, &format!("sets {file} -o sets.json"));
        let blocks = baseline::blocks(
            &serde_json::from_slice(&fs::read("sets.json").expect("it was written")).expect("it is JSON"),
        );
        let program =
            Program::parse(&file, &shape.program(10_000), &ReadOptions::default()).expect("generated programs parse");
        let cfg = &program.functions()[0];
        let expected = baseline::solve(&blocks);
        assert!(
            liveness::solve(cfg).blocks().zip(&expected).all(|((_, live_in, _), expected)| live_in.iter().eq(expected))
        );
        let [theirs] = fastest(3, [&|| drop(std::hint::black_box(baseline::solve(&blocks)))]);
        let [ours] = fastest(50, [&|| drop(std::hint::black_box(liveness::solve(cfg)))]);
        gains.push(theirs / ours);
    }
    row("the solver, 10,000 blocks: times as fast as a textbook's sweep", &gains, Target::AtLeast(50.0));
}
