//! What every target does with its input.

use liveviz::{Granularity, Language, Program, ReadOptions, liveness};

/// Parses, cuts into blocks, solves and renders the messages. The length picks the options.
pub fn read(bytes: &[u8], language: Language) {
    let mut options = ReadOptions::default();
    options.language = (!bytes.len().is_multiple_of(7)).then_some(language);
    options.blocks = [None, Some(Granularity::Basic), Some(Granularity::Statement)][bytes.len() % 3];
    match Program::parse("input", &String::from_utf8_lossy(bytes), &options) {
        Ok(program) => {
            program.warnings();
            for cfg in program.functions() {
                assert_eq!(liveness::solve(cfg).blocks().count(), cfg.labels().count());
            }
        }
        Err(error) => assert!(error.to_string().starts_with("error")),
    }
}
