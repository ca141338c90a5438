//! What an output's name stands for, and messages that name it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::ir::Error;
use crate::limits;

/// `-` is standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether it is a device or a pipe, which renaming would replace rather than fill.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = |path: &PathBuf| {
        ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|special| path.starts_with(special))
    };
    link_chain(path).iter().any(is_descriptor)
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Gives `path`, and then what each symbolic link leads to, whether or not the last exists.
pub fn link_chain(path: &Path) -> Vec<PathBuf> {
    let mut chain = Vec::new();
    let mut next = Some(path.to_owned());
    while let Some(path) = next
        && chain.len() < limits::SYMBOLIC_LINKS
    {
        next = fs::read_link(&path).ok().map(|target| path.with_file_name("").join(target));
        chain.push(path);
    }
    chain
}

pub fn folder_of(file: &Path) -> &Path {
    match file.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

pub fn create_folder(path: &Path) -> Result<(), Error> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let is_not_found = error.kind() == io::ErrorKind::NotFound;
    let cause = if is_not_found { "its folder does not exist".to_owned() } else { Error::cause_of(error) };
    Error::new(format!("cannot write {}: {cause}", path.display()))
}

/// Code that writes to a `dyn Write` does not know which file it is.
pub fn name_the_file(error: Error, path: &Path) -> Error {
    match error.failed_write() {
        Some((_, cause)) => Error::new(format!("cannot write {}: {cause}", path.display())),
        None => error,
    }
}
