//! The folder of a page's figures, and which of the files in it `embed` may replace or remove.
//!
//! A figure is ours if it has our [`Mark`]. Release 1 wrote no marks, and its pages must go on working. But
//! an unmarked SVG in the place of one of its figures may as well be one that the user has drawn or edited.
//! So such a file is never removed, and before it is replaced, a copy is kept.

use std::path::{Path, PathBuf};

use super::{links, release_1};
use crate::cli::format::Format;
use crate::cli::mark::{self, Mark, Series};
use crate::cli::series;
use crate::ir::Error;
use crate::picture::escape;

const PREFIX: &str = "liveviz-";
const EXTENSION: &str = "svg";
const MARK: Mark = Mark { series: Series::Figure, format: Format::Svg };

pub struct FigureFolder {
    pub path: PathBuf,
    /// As links spell it, relative to the page.
    name: String,
    /// The figures that the page links to between markers, before this run.
    linked: Vec<usize>,
}

pub struct FigureFile {
    pub path: PathBuf,
    pub on_disk: OnDisk,
    svg: String,
}

/// What stands where a figure is to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnDisk {
    /// The same picture, with our mark.
    Fresh,
    /// The same picture, without a mark.
    Unmarked,
    /// Nothing, or an older picture of ours.
    Stale,
    /// What release 1 would have drawn for the same block: the same words and colours, in another layout.
    Outmoded,
    /// Another picture without a mark, which release 1 may have written.
    Doubtful,
    /// A file of the user's.
    Foreign,
}

impl FigureFolder {
    /// `NAME-figures` for `NAME.md`. Another extension stays in the name, so that no two pages share a folder.
    pub fn of_page(page: &Path, text: &str) -> Self {
        let file_name = page.file_name().unwrap_or_default().to_string_lossy();
        let name = format!("{}-figures", file_name.strip_suffix(".md").unwrap_or(&file_name));
        let folder_in_links = escape::url_path(&name);
        let mut linked = Vec::new();
        for target in links::marked_targets(text).into_iter().map(Path::new) {
            if target.parent() == Some(Path::new(&folder_in_links))
                && let Some(number) = number_of(target)
            {
                linked.push(number);
            }
        }
        Self { path: page.with_file_name(&name), name, linked }
    }

    pub fn link(&self, number: usize) -> String {
        format!("{}/{}", self.name, file_name(number))
    }

    pub fn figure(&self, number: usize, svg: String) -> FigureFile {
        let path = self.path.join(file_name(number));
        FigureFile { on_disk: self.examine(&path, number, &svg), path, svg }
    }

    fn examine(&self, path: &Path, number: usize, svg: &str) -> OnDisk {
        if path.symlink_metadata().is_err() {
            return OnDisk::Stale;
        }
        if let Some(content) = MARK.content_of(path) {
            return if content == svg.as_bytes() { OnDisk::Fresh } else { OnDisk::Stale };
        }
        let Some(saved) = mark::read_regular_file(path, Format::Svg) else { return OnDisk::Foreign };
        let saved = String::from_utf8_lossy(&saved);
        if saved == svg {
            return OnDisk::Unmarked;
        }
        // Figures count from 1 without gaps, so a link to a later one vouches for this one too.
        let was_written = self.linked.iter().any(|&linked| linked >= number);
        if !was_written || !release_1::may_have_written(&saved) {
            OnDisk::Foreign
        } else if release_1::shows_the_same(&saved, svg) {
            OnDisk::Outmoded
        } else {
            OnDisk::Doubtful
        }
    }

    /// Our figures from an earlier run that the `edited` page no longer mentions.
    pub fn leftovers(&self, figures: &[FigureFile], edited: &str) -> Vec<PathBuf> {
        let current: Vec<PathBuf> = figures.iter().map(|figure| figure.path.clone()).collect();
        let mut leftovers = Vec::new();
        for path in series::others(&self.path, PREFIX, EXTENSION, &current) {
            let is_mentioned = edited.contains(&*path.file_name().unwrap_or_default().to_string_lossy());
            if MARK.is_on(&path) && !is_mentioned {
                leftovers.push(path);
            }
        }
        leftovers
    }
}

impl FigureFile {
    pub fn marked_bytes(&self) -> Vec<u8> {
        MARK.add(self.svg.as_bytes(), &self.path)
    }

    /// A name for a copy of what is on disk, which no file has yet.
    pub fn path_of_copy(&self) -> PathBuf {
        let mut path = self.path.with_extension(format!("old.{EXTENSION}"));
        let mut number = 1;
        while path.symlink_metadata().is_ok() {
            number += 1;
            path = self.path.with_extension(format!("old-{number}.{EXTENSION}"));
        }
        path
    }

    pub fn refuse_foreign(&self) -> Result<(), Error> {
        if self.on_disk != OnDisk::Foreign {
            return Ok(());
        }
        Err(Error::with_help(
            format!("{} is in the way: liveviz did not write it, or it has been edited since", self.path.display()),
            "move or delete it, and run `liveviz embed` again",
        ))
    }
}

fn file_name(number: usize) -> String {
    format!("{PREFIX}{number}.{EXTENSION}")
}

fn number_of(path: &Path) -> Option<usize> {
    series::number_of(path, PREFIX, EXTENSION)?.parse().ok()
}
