//! Each view is the command of the same name, without its files and threads.

use serde::Serialize;

use super::answer::Answer;
use super::request::{Format, Request, View};
use crate::analysis::interference::Interference;
use crate::analysis::{Solution, Strength, liveness, registers};
use crate::cfg::{Cfg, Malformed, Program, ReadOptions};
use crate::document::comparison;
use crate::document::report::{Report, Setting};
use crate::document::sets::BlockRow;
use crate::ir::{Error, Source};
use crate::limits;
use crate::picture::dot::{self, DotStyle};
use crate::picture::engine::{self, SharedLayout};
use crate::picture::figure::Figure;
use crate::picture::page::Page;
use crate::picture::subjects::{frames, interference, overview, ranges};
use crate::picture::{DrawOptions, Templates, fit, theme};
use crate::render::graphviz::{self, Engine};

thread_local! {
    /// They are parsed on first use, which would otherwise be at every key.
    static TEMPLATES: Templates = Templates::default();
}

struct Job<'a> {
    request: &'a Request,
    options: &'a DrawOptions,
    templates: &'a Templates,
    answer: &'a mut Answer,
}

#[derive(Serialize)]
struct Table<'a> {
    name: &'a str,
    has_gen_and_kill: bool,
    rows: Vec<BlockRow<'a>>,
}

pub fn fill(request: &Request, answer: &mut Answer) -> Result<(), Error> {
    let options = request.options.for_drawing();
    TEMPLATES.with(|templates| {
        let mut job = Job { request, options: &options, templates, answer };
        let program = job.read_program()?;
        answer_text(&mut job, &program)
    })
}

fn answer_text(job: &mut Job, program: &Program) -> Result<(), Error> {
    let request = job.request;
    job.answer.text = match request.view {
        _ if request.format == Format::Report => job.report(program)?,
        View::Draw => job.graph(program)?,
        View::Ranges => job.ranges(&program.functions[0])?,
        View::Interference => job.interference(&program.functions[0])?,
        View::Sets => job.tables(program)?,
        View::Steps => job.frame(program)?,
        View::Diff => job.differences(program)?,
    };
    if !request.options.has_fixed_theme() {
        job.answer.recolourings = theme::recolourings(&job.answer.text);
    }
    Ok(())
}

impl Job<'_> {
    /// With just one function, if one is chosen or the view needs that.
    fn read_program(&mut self) -> Result<Program, Error> {
        let request = self.request;
        let mut options = request.options.for_reading();
        if !options.live_out.is_empty() {
            self.options.analysis.refuse_unless_live("--live-out")?;
        }
        let source = || Source::new(&request.name, &request.program);
        let mut program = Program::read(source(), &options)?;
        let names: Vec<String> = program.functions.iter().map(|cfg| cfg.name().to_owned()).collect();
        let needs_one = matches!(request.view, View::Ranges | View::Interference | View::Steps);
        let chosen =
            names.iter().find(|name| **name == request.options.function).or(names.first().filter(|_| needs_one));
        options.function = chosen.filter(|_| names.len() > 1).cloned();
        if options.function.is_some() {
            program = Program::read(source(), &options)?;
        }
        (self.answer.functions, self.answer.function) = (names, options.function);
        let shows_faults = matches!(request.view, View::Draw | View::Diff) || request.format == Format::Report;
        program.vet(if shows_faults { Malformed::Warn } else { Malformed::Refuse })?;
        program.warnings.extend(self.options.analysis.warn_of_stated_variables(&program));
        self.answer.add_warnings_of(&program);
        if program.functions.is_empty() { Err(Error::new("the input has no function")) } else { Ok(program) }
    }

    fn solve<'p>(&self, program: &'p Program) -> Result<Vec<Solution<'p>>, Error> {
        self.options.analysis.solutions(&program.functions, Strength::strong_if(self.options.strong))
    }

    fn draw(&mut self, figure: &Figure, options: &DrawOptions) -> Result<String, Error> {
        if self.request.format == Format::Dot {
            return dot::string(figure, options, DotStyle::of(figure, options)?, self.templates);
        }
        let page = engine::page(figure, options, self.templates)?;
        if let Some(warning) = page.small_text_warning(options, || engine::how_to_enlarge(figure, options)) {
            self.answer.warn(&warning.message, warning.help);
        }
        Ok(page.svg)
    }

    fn graph(&mut self, program: &Program) -> Result<String, Error> {
        let solutions = self.solve(program)?;
        let options = fit::fitted(self.options, |each| fit::text_size(&overview::figure(&solutions, each)?, each))?;
        if options.sets != self.options.sets {
            self.answer.warn(fit::NOTE, None);
        }
        self.draw(&overview::figure(&solutions, &options)?, &options)
    }

    fn ranges(&self, cfg: &Cfg) -> Result<String, Error> {
        let machine = self.request.options.machine()?;
        ranges::with_chart(cfg, machine.as_ref(), self.options, |chart| Ok(ranges::page(chart, self.templates)?.svg))
    }

    fn interference(&mut self, cfg: &Cfg) -> Result<String, Error> {
        let options = self.options;
        options.analysis.refuse_unless_live("interference")?;
        overview::check_names(&[cfg], options)?;
        Error::check_limit(
            cfg.function.variables.len(),
            limits::INTERFERENCE_VARIABLES,
            "variables in a picture",
            "look at the live ranges",
        )?;
        if let Some(warning) = Interference::warn_of_summaries(cfg) {
            self.answer.warn(&warning.message, warning.help);
        }
        let graph = Interference::of(&liveness::solve_within_limits(cfg, Strength::strong_if(options.strong))?)?;
        let allocation = match self.request.options.machine()? {
            Some(machine) => registers::allocate(cfg, &graph, &machine)?.0,
            None => registers::unlimited(cfg, &graph),
        };
        let (looks, text) =
            (interference::looks(&allocation, options), interference::page_text(cfg, &graph, &allocation, options));
        if self.request.format == Format::Dot {
            return interference::dot(cfg, &graph, &looks, options, Some(&text), self.templates, None);
        }
        let dot = interference::dot(cfg, &graph, &looks, options, None, self.templates, None)?;
        Ok(Page::new(&graphviz::draw(&dot, Engine::Builtin)?.0, &text, options, self.templates)?.svg)
    }

    fn tables(&self, program: &Program) -> Result<String, Error> {
        let block_count = program.functions.iter().map(Cfg::block_count).sum();
        Error::check_limit(block_count, limits::PICTURE_BLOCKS, "blocks on this page", "use the command line")?;
        let solutions = self.solve(program)?;
        let mut tables = Vec::new();
        for solution in &solutions {
            let rows = solution.cfg().blocks().map(|block| BlockRow::of(solution, block)).collect();
            tables.push(Table { name: solution.cfg().name(), has_gen_and_kill: solution.has_gen_and_kill(), rows });
        }
        Ok(serde_json::to_string(&tables).expect("a table is plain data"))
    }

    fn frame(&mut self, program: &Program) -> Result<String, Error> {
        let (solutions, order) = (self.solve(program)?, self.request.options.order());
        let states = frames::states(&solutions[0], order)?;
        let figures = frames::figures(&solutions[0], order, &states, self.options)?;
        self.answer.frame_count = figures.len();
        let shown = &figures[self.request.frame.min(figures.len() - 1)];
        if self.request.format == Format::Dot {
            return dot::string(shown, self.options, DotStyle::of(&figures[0], self.options)?, self.templates);
        }
        Ok(SharedLayout::of(&figures[0], self.options, self.templates)?.page(shown)?.svg)
    }

    fn differences(&mut self, program: &Program) -> Result<String, Error> {
        self.answer.is_reading_dump = true;
        let options = ReadOptions { language: None, ..self.request.options.for_reading() };
        let mut dump = Program::read(Source::new("dump", &self.request.dump), &options)?;
        if let Some(wanted) = self.answer.function.as_ref().filter(|_| dump.functions.len() > 1) {
            dump.functions.retain(|cfg| cfg.name() == wanted);
        }
        dump.vet(Malformed::Warn)?;
        self.answer.add_warnings_of(&dump);
        self.answer.is_reading_dump = false;
        comparison::compare(program, &dump, self.options, |found| {
            self.answer.words = found.text.clone();
            for hint in &found.hints {
                self.answer.warn(hint, None);
            }
            self.draw(&found.figure()?, &found.options)
        })
    }

    fn report(&self, program: &Program) -> Result<String, Error> {
        let asked = &self.request.options;
        let (order, has_fixed_theme) = (asked.order(), asked.has_fixed_theme());
        let report =
            Report { setting: Setting::Page, order, options: self.options, has_fixed_theme, is_exercise: false };
        report.render(program, &self.solve(program)?, self.templates)
    }
}
