//! The interference graph with its registers, finished or move by move.

use crate::analysis::interference::Interference;
use crate::analysis::registers::{self, Machine};
use crate::cfg::{Cfg, Malformed};
use crate::ir::Error;
use crate::picture::DrawOptions;
use crate::picture::figure::PageText;
use crate::picture::page::Page;
use crate::picture::subjects::interference::{self, Sketch};
use crate::picture::subjects::overview;
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::{Job, only_function};
use crate::{document, limits};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    // This graph has no blocks to focus on.
    let options = &DrawOptions { focus: None, ..job.options.picture.clone() };
    if job.options.steps && job.format == Format::Json {
        return Err(Error::with_help("`--steps` draws pictures", "use `-o FILE.pdf` or `--out-dir DIR`"));
    }
    let program = job.read(input, Malformed::Refuse)?;
    let cfg = only_function(&program)?;
    overview::check_variables(cfg, options)?;
    let graph = &Interference::of(&job.liveness(cfg)?)?;
    if let Some(warning) = Interference::warn_of_summaries(cfg) {
        job.say(warning);
    }
    let allocation = match &job.options.registers {
        Some(machine) if job.options.steps => return write_moves(job, cfg, graph, machine),
        Some(machine) => registers::allocate(cfg, graph, machine)?.0,
        None => registers::unlimited(cfg, graph),
    };
    if job.format == Format::Json {
        return job.write(document::interference::to_json(cfg, graph, &allocation));
    }
    let looks = &interference::looks(&allocation, options);
    let text = interference::page_text(cfg, graph, &allocation, options);
    let sketch = Sketch { cfg, graph, looks, options, of_all_frames: None };
    let options = &job.fitted(options, |options| Ok(Sketch { options, ..sketch }.text_size(&text)))?;
    let sketch = Sketch { options, ..sketch };
    if job.format == Format::Dot {
        return job.write(sketch.dot(Some(&text), job.host.templates)?);
    }
    let advice = "use `-T json` or `-T dot`, or leave names out with `--ignore`";
    Error::check_limit(cfg.function.variables.len(), limits::INTERFERENCE_VARIABLES, "variables in a picture", advice)?;
    let pages = pages(job, &[(sketch.dot(None, job.host.templates)?, text)], options)?;
    job.write_pages(&pages)
}

fn write_moves(job: &mut Job, cfg: &Cfg, graph: &Interference, machine: &Machine) -> Result<(), Error> {
    let advice = "leave out `--steps`, or leave names out with `--ignore`";
    Error::check_limit(cfg.function.variables.len(), limits::STEPPED_VARIABLES, "variables for `--steps`", advice)?;
    let options = &job.options.picture;
    let (allocation, moves) = registers::allocate(cfg, graph, machine)?;
    // The legend of a blank graph gives no result away.
    let common = interference::page_text(cfg, graph, &allocation, &DrawOptions { blank: true, ..options.clone() });
    let frames = interference::frames(cfg, graph, machine, &allocation, &moves);
    let wiring = interference::all_wiring(graph, &frames);
    let (looks, caption) = &frames[0];
    let first = Sketch { cfg, graph, looks, options, of_all_frames: Some(&wiring) };
    let text = PageText { caption: caption.clone(), ..common.clone() };
    let options = &job.fitted(options, |options| Ok(Sketch { options, ..first }.text_size(&text)))?;
    let mut graphs = Vec::new();
    for (looks, caption) in job.wanted_frames(&frames) {
        let text = PageText { caption: caption.clone(), ..common.clone() };
        let sketch = Sketch { looks, options, ..first };
        let own_text = if job.format == Format::Dot { Some(&text) } else { None };
        graphs.push((sketch.dot(own_text, job.host.templates)?, text));
    }
    if job.format == Format::Dot {
        job.made.frames = graphs.into_iter().map(|(dot, _)| dot.into_bytes()).collect();
        return Ok(());
    }
    let pages = pages(job, &graphs, options)?;
    job.write_frame_pages(&pages)
}

fn pages(job: &mut Job, graphs: &[(String, PageText)], options: &DrawOptions) -> Result<Vec<Page>, Error> {
    let pages = job.pages_by_graphviz(graphs, options)?;
    job.warn_of_small_text(&pages[0], "leave names out with `--ignore`");
    Ok(pages)
}
