//! A worksheet and the picture beside it: what that is called, and how both are written.

use std::path::{Path, PathBuf};

use crate::cli::mark::{Mark, Series};
use crate::cli::messages;
use crate::cli::output::{self, Batch};
use crate::ir::Error;
use crate::view::{Choice, Made, Request};

pub struct WorksheetFiles<'a> {
    request: &'a Request,
    input: &'a Path,
    target: Option<&'a Path>,
    /// This is the target, unless that is a stream.
    file: Option<&'a Path>,
}

impl<'a> WorksheetFiles<'a> {
    pub fn new(request: &'a Request, input: &'a Path, target: Option<&'a Path>) -> Self {
        let file = target.filter(|path| !output::is_dash(path) && !output::is_stream(path));
        Self { request, input, target, file }
    }

    /// Where the user chose no name, the picture takes the first one that is free or has its own mark.
    pub fn name_picture(&self, picture: &[u8]) -> String {
        let extension = self.request.format.of_its_picture().name();
        if let Some(file) = self.file {
            return format!("{}-cfg.{extension}", plain_stem(file));
        }
        let mut stem = if output::is_dash(self.input) { "worksheet".to_owned() } else { plain_stem(self.input) };
        if self.request.options.solution {
            stem += "-solution";
        }
        let mut name = format!("{stem}-cfg.{extension}");
        let mut number = 1;
        while Path::new(&name).symlink_metadata().is_ok() && !self.mark(picture).is_on(Path::new(&name)) {
            number += 1;
            name = format!("{stem}-cfg-{number}.{extension}");
        }
        name
    }

    pub fn write(&self, text: &[u8], made: &Made) -> Result<(), Error> {
        let (name, picture) = made.picture.as_ref().expect("a worksheet has a picture");
        let path = self.file.map_or(PathBuf::from(name), |file| file.with_file_name(name));
        let mut batch = Batch::default();
        batch.add_bytes(&path, self.mark(picture).add(picture, &path))?;
        if let Some(file) = self.file {
            batch.add_bytes(file, text)?;
        } else {
            output::write_bytes(self.target, self.request.format, text)?;
            messages::note(&format!("the worksheet's picture is {}", path.display()));
        }
        batch.commit()
    }

    /// Two inputs of one name, or two on standard input, must not replace each other's picture.
    fn mark(&self, picture: &[u8]) -> Mark {
        let origin = match self.file {
            Some(_) => 0,
            None if output::is_dash(self.input) => crc32fast::hash(picture),
            None => crc32fast::hash(self.input.as_os_str().as_encoded_bytes()),
        };
        Mark { series: Series::Worksheet { origin }, format: self.request.format.of_its_picture() }
    }
}

/// Keeps the characters that `\includegraphics` and a link take as they are. Others are spelled in hexadecimal, so
/// that worksheets whose names differ only in those do not share a picture.
fn plain_stem(file: &Path) -> String {
    let mut stem = String::new();
    for c in file.file_stem().unwrap_or_default().to_string_lossy().chars() {
        if c.is_ascii_alphanumeric() || "-_".contains(c) {
            stem.push(c);
        } else {
            stem += &format!("-{:x}", u32::from(c));
        }
    }
    stem
}
