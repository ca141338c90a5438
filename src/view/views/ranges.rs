//! The chart of live ranges, with registers by linear scan.

use crate::analysis::ranges::Ranges;
use crate::analysis::registers;
use crate::cfg::Malformed;
use crate::document;
use crate::ir::Error;
use crate::picture::DrawOptions;
use crate::picture::subjects::overview;
use crate::picture::subjects::ranges::{self, Chart};
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::{Job, only_function};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let program = job.read(input, Malformed::Refuse)?;
    let (cfg, options) = (only_function(&program)?, &job.options.picture);
    if cfg.blocks().any(|block| cfg.block(block).has_unknown_statement()) {
        return Err(Error::with_help(
            "a statement was not understood, so the ranges are not known",
            "`liveviz draw` shows which sets are certain",
        ));
    }
    overview::check_variables(cfg, options)?;
    let ranges = Ranges::of(&job.liveness(cfg)?)?;
    let allocation = job.options.registers.as_ref().map(|machine| registers::scan(cfg, &ranges, machine));
    let text_size =
        |options: &DrawOptions| Ok(ranges::text_size(&Chart::new(cfg, &ranges, allocation.as_ref(), options)));
    let options = &job.fitted(options, text_size)?;
    let chart = Chart::new(cfg, &ranges, allocation.as_ref(), options);
    match job.format {
        Format::Text => job.write(document::ranges::to_text(&chart)),
        Format::Json => job.write(document::ranges::to_json(&chart)),
        _ => {
            let page = ranges::page(&chart, job.host.templates)?;
            job.warn_of_small_text(&page, "leave names out with `--ignore`, or shorten the program");
            job.write_pages(&[page])
        }
    }
}
