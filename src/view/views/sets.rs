//! The sets of each block, as a table or as data.

use crate::cfg::Malformed;
use crate::document::sets::{self, TableFormat};
use crate::ir::Error;
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::Job;

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let format = match job.format {
        Format::Json => TableFormat::Json,
        Format::Lv => TableFormat::Lv,
        Format::Csv => TableFormat::Csv,
        Format::Markdown => TableFormat::Markdown,
        Format::Latex => TableFormat::Latex,
        Format::Html => TableFormat::Html,
        _ => TableFormat::Text,
    };
    let program = job.read(input, Malformed::Refuse)?;
    let functions = job.solve_all(&program)?;
    sets::write(job.out, &functions, format, job.host.templates, job.host.workers)?;
    if job.host.is_about_to_exit {
        // Freeing a large program bit by bit takes a tenth of the whole time.
        std::mem::forget(functions);
        std::mem::forget(program);
    }
    Ok(())
}
