//! The graph of each function, with its sets.

use crate::analysis::Solution;
use crate::cfg::Malformed;
use crate::ir::{Error, quoted};
use crate::limits;
use crate::picture::fit;
use crate::picture::subjects::overview;
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::Job;

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read_to_draw(input, Malformed::Warn)?;
    let functions = job.solve_all(&program)?;
    if job.format == Format::Pdf && functions.len() > 1 {
        return write_a_page_for_each(job, &functions, input.source.name());
    }
    let options =
        job.fitted(&job.options.picture, |each| fit::text_size(&overview::figure(&functions, each)?, each))?;
    job.write_figure(&overview::figure(&functions, &options)?, &options)
}

/// With `--focus`, only the functions that have that block get a page.
fn write_a_page_for_each(job: &mut Job, functions: &[Solution], input_name: &str) -> Result<(), Error> {
    let asked = &job.options.picture;
    overview::check_options(functions, asked)?;
    let shown: Vec<&Solution> = functions.iter().filter(|each| overview::is_in_focus(each.cfg(), asked)).collect();
    let block_count = shown.iter().map(|each| each.cfg().block_count()).sum();
    Error::check_limit(block_count, limits::PICTURE_BLOCKS, "blocks in a picture", limits::DRAW_LESS)?;
    let mut pages = Vec::new();
    for function in shown {
        job.subject = format!("{input_name}, function {}", quoted(function.cfg().name()));
        let options = job.fitted(asked, |each| fit::text_size(&overview::figure_of_one(function, each), each))?;
        pages.push(job.page(&overview::figure_of_one(function, &options), &options)?);
    }
    job.subject = input_name.to_owned();
    job.write_pages(&pages)
}
