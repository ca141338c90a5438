//! The fixpoint step by step, as frames or as a table.

use crate::cfg::Malformed;
use crate::document::steps;
use crate::ir::Error;
use crate::picture::subjects::frames;
use crate::picture::{ShownSets, fit};
use crate::view::catalogue::{Format, View};
use crate::view::host::Input;
use crate::view::job::{Job, only_function};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read_to_draw(input, Malformed::Refuse)?;
    let solution = job.solve(only_function(&program)?)?;
    let (order, options, templates) = (job.options.order, &job.options.picture, job.host.templates);
    if View::Steps.has_picture(job.format) {
        let states = frames::states(&solution, order)?;
        let options = job.fitted(options, |each| {
            let size = fit::text_size(&frames::figures(&solution, order, &states, each)?[0], each)?;
            // A frame shows its changes best on the blocks.
            Ok(size.map(|size| size.with_single_places(&[ShownSets::Nodes, ShownSets::Edges])))
        })?;
        return job.write_frames(&frames::figures(&solution, order, &states, &options)?, &options);
    }
    steps::check_size(&solution, order)?;
    match job.format {
        Format::Json => Ok(steps::write_json(job.out, &solution, order)?),
        Format::Markdown => job.write(steps::markup(&solution, order, "steps.md.tera", templates)?),
        Format::Latex => job.write(steps::markup(&solution, order, "steps.tex.tera", templates)?),
        _ => Ok(steps::write_table(job.out, &solution, order, job.host.columns)?),
    }
}
