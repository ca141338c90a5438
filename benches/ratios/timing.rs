//! Runs programs, times them, and prints a row of the table.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

pub const LIVEVIZ: &str = env!("CARGO_BIN_EXE_liveviz");

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
}

pub fn run(program: &str, arguments: &str) {
    let output = Command::new(program).args(arguments.split_whitespace()).stdout(Stdio::null()).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run `{program}`: {error}"));
    assert!(output.status.success(), "`{program} {arguments}`: {}", String::from_utf8_lossy(&output.stderr));
}

/// The least time of each job in seconds. The jobs take turns, so that a busy spell hits them alike.
pub fn fastest<const N: usize>(rounds: usize, jobs: [&dyn Fn(); N]) -> [f64; N] {
    let mut least = [f64::MAX; N];
    for _ in 0..rounds {
        for (job, least) in jobs.iter().zip(&mut least) {
            let start = Instant::now();
            job();
            *least = least.min(start.elapsed().as_secs_f64());
        }
    }
    least
}

/// The time of the first job over that of the second.
pub fn ratio(rounds: usize, over: &dyn Fn(), under: &dyn Fn()) -> f64 {
    let [over, under] = fastest(rounds, [over, under]);
    over / under
}

pub fn peak_megabytes(arguments: &str) -> f64 {
    run("/usr/bin/time", &format!("-f %M -o peak {LIVEVIZ} {arguments}"));
    let kibibytes: f64 =
        fs::read_to_string("peak").ok().and_then(|text| text.trim().parse().ok()).expect("GNU time wrote a number");
    kibibytes * 1024.0 / 1e6
}

/// `results` has one for each program, and the target has to hold for all.
pub fn row(job: &str, results: &[f64], target: Target) {
    let (least, most) = (results.iter().copied().fold(f64::MAX, f64::min), results.iter().copied().fold(0.0, f64::max));
    let range = if results.len() == 1 { format!("{least:.2}") } else { format!("{least:.2} to {most:.2}") };
    let (target, is_met) = match target {
        Target::AtMost(bound) => (format!("≤ {bound}"), most <= bound),
        Target::AtLeast(bound) => (format!("≥ {bound}"), least >= bound),
    };
    println!("| {job} | {range} | {target} | {} |", if is_met { "yes" } else { "**no**" });
}
