//! Numbered frames: their names, their marks, and the clearing of those that a longer run left behind.

use std::path::{Path, PathBuf};

use super::mark::{Mark, Series};
use super::output::{self, Batch};
use super::{messages, series};
use crate::ir::Error;
use crate::view::{Choice, Format, Made};

pub struct FrameNames<'a> {
    folder: &'a Path,
    /// This comes before each frame's number.
    prefix: String,
    format: Format,
}

impl<'a> FrameNames<'a> {
    pub fn new(out_dir: Option<&'a Path>, output: Option<&'a Path>, format: Format) -> Result<Self, Error> {
        let Some(path) = out_dir.or(output).filter(|path| !output::is_dash(path)) else {
            let message = format!("-T {} writes a file for each step", format.name());
            return Err(Error::with_help(message, "add `--out-dir DIR`"));
        };
        let has_extension = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.name()));
        if out_dir.is_some() || path.is_dir() || !has_extension {
            return Ok(Self { folder: path, prefix: "step-".to_owned(), format });
        }
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(Self { folder: output::folder_of(path), prefix: format!("{stem}-"), format })
    }

    pub fn write(&self, made: &Made) -> Result<(), Error> {
        output::create_folder(self.folder)?;
        let mark = Mark { series: Series::Frame, format: self.format };
        let mut batch = Batch::default();
        let mut paths = Vec::new();
        for (number, frame) in made.frames.iter().enumerate() {
            let path = self.folder.join(format!("{}{}.{}", self.prefix, made.frame_number(number), self.format.name()));
            batch.add_bytes(&path, mark.add(frame, &path))?;
            paths.push(path);
        }
        batch.commit()?;
        self.clear_stale_frames(&paths, mark)
    }

    /// Frames left by a longer run would play as further steps.
    fn clear_stale_frames(&self, current: &[PathBuf], mark: Mark) -> Result<(), Error> {
        let others = series::others(self.folder, &self.prefix, self.format.name(), current);
        let (ours, mut kept): (Vec<PathBuf>, Vec<PathBuf>) = others.into_iter().partition(|path| mark.is_on(path));
        series::remove(&ours)?;
        // Only a number as long as ours looks like a frame; a year does not.
        kept.retain(|path| path.as_os_str().len() == current[0].as_os_str().len());
        if let Some(first) = kept.first() {
            let more = if kept.len() > 1 { format!(" and {} more", kept.len() - 1) } else { String::new() };
            messages::warning(
                &format!("kept {}{more}, which may play as a further step", first.display()),
                Some(
                    "liveviz removes only the frames that it has marked and nobody has edited; delete the others yourself",
                ),
            );
        }
        Ok(())
    }
}
