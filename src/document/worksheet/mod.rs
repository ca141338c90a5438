//! An exercise on one function, or its solution.
//!
//! `tasks` and `steps` say what is asked, as tables. A template prints those as Markdown or LaTeX, and `paper` sets
//! them on the pages of a PDF.

mod former;
mod paper;
mod steps;
mod tables;
mod tasks;

pub use paper::PICTURE_SPACE;
pub use tasks::Task;

use serde::Serialize;

use super::source_lines;
use super::wording::Wording;
use crate::analysis::Solution;
use crate::analysis::dataflow::Direction;
use crate::analysis::dataflow::steps::Order;
use crate::cfg::Program;
use crate::ir::{Error, printable};
use crate::limits;
use crate::picture::notation::{key_to_bits, written};
use crate::picture::page::Page;
use crate::picture::theme::Palette;
use crate::picture::{Templates, escape};
use former::FormerFields;
use tasks::TaskData;

/// So many characters of the program fit on a line.
const LINE_COLUMNS: usize = 80;

pub struct Worksheet<'a> {
    pub program: &'a Program,
    pub solution: &'a Solution<'a>,
    pub title: Option<&'a str>,
    pub tasks: &'a [Task],
    pub order: Order,
    pub is_solution: bool,
    pub is_fragment: bool,
}

#[derive(Serialize)]
struct WorksheetData<'a> {
    title: &'a str,
    solution: bool,
    fragment: bool,
    /// This is escaped for a link already.
    picture: String,
    /// The picture is this many points high, at a size that suits the page.
    picture_height: f32,
    fence: String,
    /// These have no-break spaces, and are cut to the page's width.
    lines: Vec<String>,
    /// This is fit for a fenced block as it is.
    program: String,
    analysis: Wording,
    /// These sentences say what is given, and how sets are written.
    given: String,
    tasks: Vec<TaskData>,
    #[serde(flatten)]
    former: Option<FormerFields<'a>>,
}

impl Worksheet<'_> {
    /// `template` is `worksheet.md.tera` or `worksheet.tex.tera`. The picture stands beside the result under its `name`.
    pub fn render(
        &self,
        template: &'static str,
        picture: &Page,
        name: &str,
        templates: &Templates,
    ) -> Result<String, Error> {
        let lines = self.lines();
        let listing = lines.join("\n");
        let data = WorksheetData {
            title: self.title(),
            solution: self.is_solution,
            fragment: self.is_fragment,
            picture: escape::url_path(name),
            picture_height: (picture.size.height * paper::scale_for_height(picture.size)).round(),
            fence: escape::fence(&listing, 3),
            program: listing,
            lines: lines.iter().flat_map(|line| unbreakable(line)).collect(),
            analysis: Wording::of(self.solution),
            given: self.given(),
            tasks: self.task_data()?,
            former: if templates.is_edited(template) { Some(FormerFields::of(self.solution)?) } else { None },
        };
        templates.render(template, &data)
    }

    pub fn pages(&self, picture: &Page, palette: &Palette, templates: &Templates) -> Result<Vec<Page>, Error> {
        let content = paper::Content {
            title: format!("{}{}", self.title(), if self.is_solution { ": solution" } else { "" }),
            introduction: format!("{} {}", self.solution.description().definition.concat(), self.given()),
            program: self.lines().iter().flat_map(|line| unbreakable(line)).collect(),
            picture,
            tasks: self.task_data()?,
        };
        paper::pages(&content, palette, templates)
    }

    fn title(&self) -> &str {
        self.title.unwrap_or(self.solution.description().title)
    }

    fn lines(&self) -> Vec<String> {
        source_lines::lines(self.program, self.solution.cfg()).iter().map(|line| printable(&line.text())).collect()
    }

    fn given(&self) -> String {
        let (description, boundary) = (self.solution.description(), self.solution.boundary());
        let set = written(self.solution, &boundary);
        let mut given = match description.direction {
            _ if description.is_of_variables && boundary.is_empty() => {
                "Nothing is live when this program ends.".to_owned()
            }
            _ if description.is_of_variables => format!("The variables {set} are live when this program ends."),
            Direction::Forward => format!("At the entry the set is {set}."),
            Direction::Backward => format!("At the exit the set is {set}."),
        };
        if !description.key.is_empty() {
            given += &format!(" Here {}.", description.key);
        }
        if self.solution.bits.is_some() {
            given += &format!(" A set is a vector with these {}.", key_to_bits(self.solution));
        }
        given
    }

    fn task_data(&self) -> Result<Vec<TaskData>, Error> {
        let advice = "use `--blocks basic`, or a shorter program";
        Error::check_limit(
            self.solution.cfg().block_count(),
            limits::WORKSHEET_BLOCKS,
            "blocks in a worksheet",
            advice,
        )?;
        let mut all = Vec::new();
        for task in Task::in_turn(self.tasks, self.solution) {
            let mut data = task.data(self.solution, self.order)?;
            let has_changes = data.tables.iter().flat_map(|table| table.rows.iter().flatten()).any(|cell| cell.changed);
            if !self.is_solution && task == Task::Steps {
                data.instruction += " You may not need all the room.";
            } else if self.is_solution && has_changes {
                data.instruction += " Sets that have just changed are bold.";
            }
            for table in &mut data.tables {
                if self.is_solution { table.drop_spare_room() } else { table.hide_answers() }
            }
            data.tables.retain(|table| table.heading.len() > 1);
            all.push(data);
        }
        Ok(all)
    }
}

/// LaTeX would drop the indentation, and break lines where it likes.
fn unbreakable(line: &str) -> Vec<String> {
    let chars: Vec<char> = line.replace(' ', "\u{a0}").chars().collect();
    if chars.is_empty() { vec![String::new()] } else { chars.chunks(LINE_COLUMNS).map(String::from_iter).collect() }
}
