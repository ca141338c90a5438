//! Reading files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::output;
use crate::ir::{Error, Source};
use crate::limits;

/// The name of an input in messages.
pub fn name_of(path: &Path) -> String {
    if output::is_dash(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn read_source(path: &Path) -> Result<Source, Error> {
    Source::decode(&name_of(path), &read_bytes(path)?)
}

/// Reads one byte past the limit at most, so that an endless input ends.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    if path.is_dir() {
        return Err(Error::with_help(format!("{} is a folder, not a file", path.display()), "name the files in it"));
    }
    output::protect(path);
    open(path).and_then(read_to_the_limit).map_err(|error| cannot_read(path, &error))
}

/// `read_to_end` alone doubles its buffer when it is full, and so would ask for twice the limit.
fn read_to_the_limit(mut reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for most in [1 << 16, limits::INPUT_BYTES / 64, limits::INPUT_BYTES / 8, limits::INPUT_BYTES + 1] {
        let room = most - bytes.len();
        bytes.try_reserve_exact(room)?;
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            break;
        }
    }
    Ok(bytes)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if output::is_dash(path) { Ok(Box::new(io::stdin())) } else { Ok(Box::new(File::open(path)?)) }
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("cannot read {}: {}", name_of(path), Error::cause_of(error)))
}
