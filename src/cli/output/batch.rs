//! Files that appear together, once all of them are complete.
//!
//! Each is written under a temporary name beside its target, and renamed at the end. So a failure or Ctrl-C
//! on the way leaves the earlier files as they were.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::TempPath;

use super::inputs::is_input;
use super::paths::{cannot_write, folder_of, link_chain, name_the_file};
use crate::ir::Error;

const BUFFER_BYTES: usize = 1 << 16;
/// The exit status that shells give a command which Ctrl-C has stopped.
const INTERRUPTED: i32 = 130;

/// Lists the temporary files, for Ctrl-C to remove. Renames hold the lock, so that Ctrl-C waits for them.
fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Default)]
pub struct Batch {
    /// Each temporary file has its target beside it.
    files: Vec<(TempPath, PathBuf)>,
    /// The batch was made from these files as they then were. One that was not there has `None`.
    premises: Vec<(PathBuf, Option<Vec<u8>>)>,
}

impl Batch {
    pub fn add(&mut self, path: &Path, produce: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Result<(), Error> {
        if is_input(path) {
            let message = format!("{} is an input, and is not overwritten", path.display());
            return Err(Error::with_help(message, "give the output another name"));
        }
        self.add_over_input(path, produce)
    }

    pub fn add_bytes(&mut self, path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.add(path, |out| Ok(out.write_all(bytes.as_ref())?))
    }

    /// Only `embed` may do this, since its job is to edit its input.
    pub fn add_over_input(
        &mut self,
        path: &Path,
        produce: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
    ) -> Result<(), Error> {
        // A symbolic link stays, and what it leads to is replaced.
        let target = link_chain(path).pop().unwrap_or_default();
        if target.is_dir() {
            return Err(Error::with_help(
                format!("cannot write {}: it is a folder", path.display()),
                "name a file in it",
            ));
        }
        let (file, temporary) = temporary_beside(&target).map_err(|error| cannot_write(path, &error))?;
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, file);
        produce(&mut out).map_err(|error| name_the_file(error, path))?;
        out.flush().map_err(|error| cannot_write(path, &error))?;
        self.files.push((temporary, target));
        Ok(())
    }

    /// Makes the whole batch fail if the file no longer holds `content` when it is committed.
    pub fn require_unchanged(&mut self, path: &Path, content: Option<Vec<u8>>) {
        self.premises.push((path.to_owned(), content));
    }

    pub fn commit(self) -> Result<(), Error> {
        let mut unfinished = unfinished();
        for (path, content) in &self.premises {
            if content_now(path) != *content {
                let message = format!("{} was saved while liveviz ran, so nothing is written", path.display());
                return Err(Error::with_help(message, "run the command again"));
            }
        }
        for (temporary, target) in self.files {
            unfinished.retain(|path| **path != *temporary);
            temporary.persist(&target).map_err(|failed| cannot_write(&target, &failed.error))?;
        }
        Ok(())
    }
}

/// This is `None` for what is not a regular file that can be read.
pub fn content_now(path: &Path) -> Option<Vec<u8>> {
    if path.is_file() { fs::read(path).ok() } else { None }
}

/// It gets the permissions of the file that it will replace.
fn temporary_beside(target: &Path) -> io::Result<(File, TempPath)> {
    clean_up_on_ctrl_c();
    let permissions = fs::metadata(target).ok().map(|existing| existing.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut unfinished = unfinished();
    let made =
        tempfile::Builder::new().prefix(".liveviz-").make_in(folder_of(target), |path| File::create_new(path))?;
    let (file, temporary) = made.into_parts();
    unfinished.push(temporary.to_path_buf());
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    Ok((file, temporary))
}

fn clean_up_on_ctrl_c() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        // If either step fails, a stray temporary file is the worst that can happen.
        let _ = ctrlc::set_handler(|| {
            let unfinished = unfinished();
            for path in unfinished.iter() {
                let _ = fs::remove_file(path);
            }
            std::process::exit(INTERRUPTED);
        });
    });
}
