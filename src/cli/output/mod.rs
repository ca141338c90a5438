//! Writing results: whole or not at all, and never over an input.

mod batch;
mod inputs;
mod paths;

pub use batch::{Batch, content_now};
pub use inputs::{is_input, protect};
pub use paths::{create_folder, folder_of, is_dash, is_stream};

use std::fs::OpenOptions;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use crate::ir::{Colouring, Error};
use crate::limits;
use crate::view::{Choice, Format};
use paths::{cannot_write, name_the_file};

/// A terminal that does not tell its width is taken to have so many columns.
const USUAL_COLUMNS: usize = 80;

/// This is `None` unless standard output is a terminal.
pub fn terminal_width() -> Option<usize> {
    if !io::stdout().is_terminal() {
        return None;
    }
    let measured = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
    let stated = || std::env::var("COLUMNS").ok()?.parse().ok();
    Some(measured.or_else(stated).unwrap_or(USUAL_COLUMNS))
}

/// Says whether standard output takes colours.
pub fn colouring() -> Colouring {
    let is_plain = anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never;
    if is_plain { Colouring::Plain } else { Colouring::Styled }
}

/// Writes to the file, or without one to standard output.
pub fn write(
    path: Option<&Path>,
    format: Format,
    produce: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    match path.filter(|path| !is_dash(path)) {
        None => stream(io::stdout().lock(), format, produce),
        Some(path) if is_stream(path) => {
            let file = OpenOptions::new().append(true).open(path).map_err(|error| cannot_write(path, &error))?;
            stream(file, format, produce).map_err(|error| name_the_file(error, path))
        }
        Some(path) => {
            let mut batch = Batch::default();
            batch.add(path, produce)?;
            batch.commit()
        }
    }
}

pub fn write_bytes(path: Option<&Path>, format: Format, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    write(path, format, |out| Ok(out.write_all(bytes.as_ref())?))
}

fn stream(
    sink: impl Write + IsTerminal,
    format: Format,
    produce: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    if format.is_binary() && sink.is_terminal() {
        let name = format.name();
        return Err(Error::with_help(
            format!("a {} is not for a terminal", name.to_uppercase()),
            format!("add `-o picture.{name}`, or send it to a pipe"),
        ));
    }
    let mut out = BufWriter::with_capacity(limits::HELD_BACK_BYTES, sink);
    let result = produce(&mut out).and_then(|()| Ok(out.flush()?));
    // Dropping the writer itself would flush what a failure has left in it.
    drop(out.into_parts());
    match result {
        // The reader has had enough, as `head` does.
        Err(error) if matches!(error.failed_write(), Some((io::ErrorKind::BrokenPipe, _))) => Ok(()),
        other => other,
    }
}
