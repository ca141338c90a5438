//! Writing results: whole or not at all, and never over an input.
//!
//! A file is written under a temporary name beside its target, and renamed once complete.

use std::collections::BTreeSet;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use same_file::Handle;
use tempfile::TempPath;

use super::format::Format;
use super::messages;
use crate::view::Failure;

/// A stream gets nothing until this much is ready, so that a failure early on leaves it empty.
const HELD_BACK: usize = 4 << 20;
const INTERRUPTED: i32 = 130;

/// With their sizes, so that an output is compared only with the few inputs that it could be.
static INPUTS: Mutex<BTreeSet<(u64, PathBuf)>> = Mutex::new(BTreeSet::new());
/// Temporary files, for Ctrl-C to remove. Renames hold the lock, so that Ctrl-C waits for them.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn locked<T>(paths: &'static Mutex<T>) -> MutexGuard<'static, T> {
    paths.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, no output may replace this file.
pub fn protect(input: &Path) {
    if let Some((size, _)) = identity(input) {
        locked(&INPUTS).insert((size, input.to_owned()));
    }
}

/// The size and identity of a regular file; `-` is standard input.
fn identity(path: &Path) -> Option<(u64, Handle)> {
    let handle = if path == Path::new("-") {
        Handle::stdin().ok()
    } else {
        path.is_file().then(|| Handle::from_path(path).ok())?
    }?;
    Some((handle.as_file().metadata().ok().filter(fs::Metadata::is_file)?.len(), handle))
}

/// To the file, or without one to standard output.
pub fn write(
    path: Option<&Path>,
    format: Format,
    produce: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    match path.filter(|path| *path != Path::new("-")) {
        None => stream(io::stdout().lock(), format, produce),
        Some(path) if is_stream(path) => {
            let file = OpenOptions::new().append(true).open(path).map_err(|error| cannot_write(path, &error))?;
            stream(file, format, produce).map_err(|failure| named(failure, path))
        }
        Some(path) => {
            let mut batch = Batch::default();
            batch.add(path, produce)?;
            batch.commit()
        }
    }
}

pub fn write_bytes(path: Option<&Path>, format: Format, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    write(path, format, |out| Ok(out.write_all(bytes.as_ref())?))
}

/// A device or a pipe, which renaming would replace rather than fill.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = |path: &Path| {
        ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|special| path.starts_with(special))
    };
    links(path).any(|path| is_descriptor(&path))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// `path`, and then what each symbolic link leads to, whether or not the last exists.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(40)
}

fn stream(
    sink: impl Write + IsTerminal,
    format: Format,
    produce: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if format.is_binary() && sink.is_terminal() {
        let name = format.name();
        return Err(Failure::with_help(
            format!("a {} is not for a terminal", name.to_uppercase()),
            format!("add `-o picture.{name}`, or send it to a pipe"),
        ));
    }
    let mut out = BufWriter::with_capacity(HELD_BACK, sink);
    let result = produce(&mut out).and_then(|()| Ok(out.flush()?));
    drop(out.into_parts());
    match result {
        Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Files that appear together, once all of them are complete.
#[derive(Default)]
pub struct Batch {
    files: Vec<(TempPath, PathBuf)>,
}

impl Batch {
    pub fn add(
        &mut self,
        path: &Path,
        produce: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        refuse_input(path)?;
        self.add_over_input(path, produce)
    }

    pub fn add_bytes(&mut self, path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.add(path, |out| Ok(out.write_all(bytes.as_ref())?))
    }

    /// For `embed`, whose job is to edit its input.
    pub fn add_over_input(
        &mut self,
        path: &Path,
        produce: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let target = links(path).last().unwrap_or_default();
        if target.is_dir() {
            return Err(Failure::with_help(
                format!("cannot write {}: it is a folder", path.display()),
                "name a file in it",
            ));
        }
        let (file, temporary) = temporary_beside(&target).map_err(|error| cannot_write(path, &error))?;
        let mut out = BufWriter::with_capacity(1 << 16, file);
        produce(&mut out).and_then(|()| Ok(out.flush()?)).map_err(|failure| named(failure, path))?;
        self.files.push((temporary, target));
        Ok(())
    }

    pub fn commit(self) -> Result<(), Failure> {
        let mut unfinished = locked(&UNFINISHED);
        for (temporary, target) in self.files {
            unfinished.retain(|path| **path != *temporary);
            temporary.persist(&target).map_err(|failed| cannot_write(&target, &failed.error))?;
        }
        Ok(())
    }
}

fn temporary_beside(target: &Path) -> io::Result<(File, TempPath)> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // Without the handler a stray temporary file is the worst that can happen.
        let _ = ctrlc::set_handler(|| {
            let unfinished = locked(&UNFINISHED);
            unfinished.iter().for_each(|path| drop(fs::remove_file(path)));
            std::process::exit(INTERRUPTED);
        });
    });
    let existing = fs::metadata(target).ok().map(|found| found.permissions());
    if existing.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut unfinished = locked(&UNFINISHED);
    let (file, temporary) =
        tempfile::Builder::new().prefix(".liveviz-").make_in(folder, |path| File::create_new(path))?.into_parts();
    unfinished.push(temporary.to_path_buf());
    existing.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
    Ok((file, temporary))
}

pub fn refuse_input(path: &Path) -> Result<(), Failure> {
    let Some((size, own)) = identity(path) else { return Ok(()) };
    let is_same = |(_, input): &(u64, PathBuf)| identity(input).is_some_and(|(_, input)| input == own);
    if locked(&INPUTS).range((size, PathBuf::new())..(size + 1, PathBuf::new())).any(is_same) {
        return Err(Failure::with_help(
            format!("{} is an input, and is not overwritten", path.display()),
            "give the output another name",
        ));
    }
    Ok(())
}

pub fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

/// The files `PREFIX<number>.EXTENSION` in `folder` that are not among `current`: left by an earlier, longer run.
pub fn leftovers(folder: &Path, prefix: &str, extension: &str, current: &[PathBuf]) -> Vec<PathBuf> {
    let is_numbered = |name: &str| {
        let number = name.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(extension)?.strip_suffix('.'));
        number.is_some_and(|number| !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let names = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
    let paths = names.filter(|name| name.to_str().is_some_and(is_numbered)).map(|name| folder.join(name));
    paths.filter(|path| !current.contains(path) && refuse_input(path).is_ok()).collect()
}

pub fn remove(paths: &[PathBuf]) -> Result<(), Failure> {
    paths.iter().try_for_each(|path| fs::remove_file(path).map_err(|error| cannot_write(path, &error)))
}

fn named(failure: Failure, path: &Path) -> Failure {
    if let Failure::Write(error) = failure { cannot_write(path, &error) } else { failure }
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let cause = if error.kind() == io::ErrorKind::NotFound {
        "its folder does not exist".to_owned()
    } else {
        messages::cause(error)
    };
    Failure::new(format!("cannot write {}: {cause}", path.display()))
}
