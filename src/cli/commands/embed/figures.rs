//! The folder of a page's figures, and which of the files in it `embed` may replace or remove.
//!
//! A figure is ours if it has our [`Mark`]. Release 1 wrote no marks, and its pages must go on working. But
//! an unmarked SVG in the place of one of its figures may as well be one that the user has drawn or edited.
//! So such a file is never removed, and before it is replaced, a copy is kept.

use std::fs;
use std::path::{Path, PathBuf};

use super::{links, release_1};
use crate::cli::mark::{self, Mark, Series};
use crate::cli::output::{self, Batch};
use crate::cli::series;
use crate::ir::Error;
use crate::picture::escape;
use crate::view::{Choice, Format};

const PREFIX: &str = "liveviz-";

pub struct FigureFolder {
    path: PathBuf,
    /// This is the path as links spell it, from the page.
    link: String,
    /// The page links to the figures with these numbers between markers, before this run.
    linked: Vec<usize>,
    figures: Vec<FigureFile>,
}

/// A picture or a report.
struct FigureFile {
    path: PathBuf,
    number: usize,
    mark: Mark,
    content: String,
}

/// What stands where a figure is to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OnDisk {
    /// It is the same picture, with our mark.
    Fresh,
    /// It is the same picture, without a mark.
    Unmarked,
    /// There is nothing, or an older picture of ours.
    Stale,
    /// Release 1 would have drawn it for the same block: it has the same words and colours, in another layout.
    Outmoded,
    /// It is another picture without a mark, which release 1 may have written.
    Doubtful,
    /// It is a file of the user's.
    Foreign,
}

impl FigureFolder {
    /// It is `NAME-figures` for `NAME.md`. Another extension stays in the name, so that no two pages share a folder.
    pub fn of_page(page: &Path, text: &str) -> Self {
        let file_name = page.file_name().unwrap_or_default().to_string_lossy();
        let name = format!("{}-figures", file_name.strip_suffix(".md").unwrap_or(&file_name));
        let link = escape::url_path(&name);
        let mut linked = Vec::new();
        for target in links::marked_targets(text).into_iter().map(Path::new) {
            if target.parent() == Some(Path::new(&link))
                && let Some(Ok(number)) = series::number_of(target, PREFIX, "svg").map(str::parse)
            {
                linked.push(number);
            }
        }
        Self { path: page.with_file_name(&name), link, linked, figures: Vec::new() }
    }

    /// Gives a figure the next number, and returns the target of a link to it. Nothing is written yet.
    pub fn add(&mut self, format: Format, content: String) -> String {
        let number = self.figures.len() + 1;
        let name = format!("{PREFIX}{number}.{}", format.name());
        let mark = Mark { series: Series::Figure, format };
        self.figures.push(FigureFile { path: self.path.join(&name), number, mark, content });
        format!("{}/{name}", self.link)
    }

    /// Gives the files for which `--check` fails.
    pub fn stale_paths(&self) -> Vec<&Path> {
        let is_stale =
            |figure: &&FigureFile| matches!(self.examine(figure), OnDisk::Stale | OnDisk::Doubtful | OnDisk::Foreign);
        self.figures.iter().filter(is_stale).map(|figure| figure.path.as_path()).collect()
    }

    /// Adds the figures that are not fresh to the batch. Returns a note for each copy that is kept.
    pub fn write(&self, batch: &mut Batch) -> Result<Vec<String>, Error> {
        let mut to_write = Vec::new();
        for figure in &self.figures {
            let before = output::content_now(&figure.path);
            match self.examine(figure) {
                OnDisk::Fresh => {}
                OnDisk::Foreign => return Err(figure.is_in_the_way()),
                on_disk => to_write.push((figure, on_disk, before)),
            }
        }
        let mut notes = Vec::new();
        for (figure, on_disk, before) in to_write {
            if matches!(on_disk, OnDisk::Outmoded | OnDisk::Doubtful) {
                let copy = figure.path_of_copy();
                batch.add_bytes(&copy, fs::read(&figure.path)?)?;
                let (figure, copy) = (figure.path.display(), copy.display());
                notes.push(format!("{figure} had no mark of liveviz, so what it held is kept as {copy}"));
            }
            output::create_folder(&self.path)?;
            batch.add_bytes(&figure.path, figure.mark.add(figure.content.as_bytes(), &figure.path))?;
            batch.require_unchanged(&figure.path, before);
        }
        Ok(notes)
    }

    fn examine(&self, figure: &FigureFile) -> OnDisk {
        if figure.path.symlink_metadata().is_err() {
            return OnDisk::Stale;
        }
        if let Some(content) = figure.mark.content_of(&figure.path) {
            return if content == figure.content.as_bytes() { OnDisk::Fresh } else { OnDisk::Stale };
        }
        let Some(saved) = mark::read_regular_file(&figure.path, figure.mark.format) else { return OnDisk::Foreign };
        let saved = String::from_utf8_lossy(&saved);
        if saved == figure.content {
            return OnDisk::Unmarked;
        }
        // Figures count from 1 without gaps, so a link to a later one vouches for this one too.
        let was_written = self.linked.iter().any(|&linked| linked >= figure.number);
        if !was_written || !release_1::may_have_written(&saved) {
            OnDisk::Foreign
        } else if release_1::shows_the_same(&saved, &figure.content) {
            OnDisk::Outmoded
        } else {
            OnDisk::Doubtful
        }
    }

    /// Gives our figures from an earlier run that the `edited` page no longer mentions.
    pub fn leftovers(&self, edited: &str) -> Vec<PathBuf> {
        let current: Vec<PathBuf> = self.figures.iter().map(|figure| figure.path.clone()).collect();
        let mut leftovers = Vec::new();
        for format in [Format::Svg, Format::Html] {
            for path in series::others(&self.path, PREFIX, format.name(), &current) {
                let is_mentioned = edited.contains(&*path.file_name().unwrap_or_default().to_string_lossy());
                if !is_mentioned && (Mark { series: Series::Figure, format }).is_on(&path) {
                    leftovers.push(path);
                }
            }
        }
        leftovers
    }
}

impl FigureFile {
    /// Gives a name for a copy of what is on disk, which no file has yet.
    fn path_of_copy(&self) -> PathBuf {
        let mut path = self.path.with_extension("old.svg");
        let mut number = 1;
        while path.symlink_metadata().is_ok() {
            number += 1;
            path = self.path.with_extension(format!("old-{number}.svg"));
        }
        path
    }

    fn is_in_the_way(&self) -> Error {
        Error::with_help(
            format!("{} is in the way: liveviz did not write it, or it has been edited since", self.path.display()),
            "move or delete it, and run `liveviz embed` again",
        )
    }
}
