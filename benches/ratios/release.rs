//! Today's binary against that of release 1, which is built from this repository's history on first use.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::programs::Shape;
use crate::timing::{LIVEVIZ, Target, ratio, row, run};

const COMMIT: &str = "2a71273";

fn built_release() -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("release-1");
    let binary = folder.join("target/release/liveviz");
    if !binary.exists() {
        fs::create_dir_all(&folder).expect("the target folder is writable");
        let script =
            format!("git -C \"$0\" archive {COMMIT} | tar -x && cargo build --release --locked --target-dir target");
        let status = Command::new("sh").args(["-c", &script, env!("CARGO_MANIFEST_DIR")]).current_dir(folder).status();
        assert!(status.is_ok_and(|status| status.success()), "release 1 could not be built");
    }
    binary.display().to_string()
}

pub fn compare() {
    let release = built_release();
    let gain = |rounds, call: &str| ratio(rounds, &|| run(&release, call), &|| run(LIVEVIZ, call));
    let bytes = |program: &str, call: &str| {
        run(program, &format!("{call} -o picture.png"));
        fs::metadata("picture.png").expect("it was written").len() as f64
    };
    fs::write("slide.while", include_str!("../../examples/factorial.while")).expect("the scratch folder is writable");
    let (small, large) = (Shape::Nested.written(30), Shape::Nested.written(100_000));
    let pngs = [format!("draw {small} -T png"), "draw slide.while --slide -T png".to_owned()];

    row(
        "PNG of 30 blocks and of a slide: times as fast as release 1",
        &pngs.each_ref().map(|call| gain(10, call)),
        Target::AtLeast(2.5),
    );
    row(
        "the same: bytes, over release 1's",
        &pngs.each_ref().map(|call| bytes(LIVEVIZ, call) / bytes(&release, call)),
        Target::AtMost(1.5),
    );
    row("`draw -T dot`, 100,000 statements: times as fast", &[gain(2, &format!("draw {large}"))], Target::AtLeast(4.0));
    for (language, file) in [("While", large), ("Bril JSON", Shape::BrilJson.written(100_000))] {
        let job = format!("`sets -T json`, 100,000 blocks of {language}: times as fast");
        row(&job, &[gain(5, &format!("sets {file} -T json"))], Target::AtLeast(1.75));
    }
    row("`draw -T svg`, 30 blocks: times as fast", &[gain(50, &format!("draw {small} -T svg"))], Target::AtLeast(1.25));
}
