//! From a program to its chart of live ranges, for the command and for a block in Markdown.

use super::picture_writer::PictureWriter;
use super::read_args::{ReadArgs, only_function};
use crate::analysis::ranges::Ranges;
use crate::analysis::registers::{self, Machine};
use crate::cfg::Program;
use crate::ir::Error;
use crate::picture::DrawOptions;
use crate::picture::page::Page;
use crate::picture::subjects::overview;
use crate::picture::subjects::ranges::{self, Chart};

pub fn with_chart<T>(
    program: &Program,
    read: &ReadArgs,
    machine: Option<&Machine>,
    options: &DrawOptions,
    job: impl FnOnce(&Chart) -> Result<T, Error>,
) -> Result<T, Error> {
    read.analysis.refuse_unless_live("ranges")?;
    if options.focus.is_some() || options.structure || options.gen_kill {
        return Err(Error::with_help(
            "a chart of live ranges shows no blocks",
            "use `--focus`, `--structure` and `--gen-kill` with `liveviz draw`",
        ));
    }
    let cfg = only_function(program)?;
    if cfg.blocks().any(|block| cfg.block(block).has_unknown_statement()) {
        return Err(Error::with_help(
            "a statement was not understood, so the ranges are not known",
            "`liveviz draw` shows which sets are certain",
        ));
    }
    overview::check_names(&[cfg], options)?;
    let ranges = Ranges::of(&read.liveness(cfg)?)?;
    let allocation = machine.map(|machine| registers::scan(cfg, &ranges, machine));
    job(&Chart::new(cfg, &ranges, allocation.as_ref(), options))
}

pub fn page(chart: &Chart, writer: &PictureWriter) -> Result<Page, Error> {
    let page = ranges::page(chart, writer.templates)?;
    writer.warn(
        page.small_text_warning(writer.options, || {
            "leave names out with `--ignore`, or shorten the program".to_owned()
        }),
    );
    Ok(page)
}
