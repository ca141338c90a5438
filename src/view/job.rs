//! One run of a view, and the reading and solving that all views share.

use std::borrow::Cow;
use std::io::Write;

use super::catalogue::Format;
use super::host::{Host, Input, Made};
use super::message::Message;
use super::options::Options;
use super::request::Request;
use crate::analysis::{Liveness, Solution, liveness};
use crate::cfg::{Cfg, Granularity, Malformed, Program, ReadOptions};
use crate::ir::{Diagnostic, Error, Source, quoted_list};
use crate::limits;

pub struct Job<'a> {
    pub request: &'a Request,
    pub format: Format,
    pub options: &'a Options,
    pub host: Host<'a>,
    pub out: &'a mut dyn Write,
    pub messages: &'a mut Vec<Message>,
    pub made: Made,
    /// What a warning about the picture names as its subject: usually the input.
    pub subject: String,
}

impl Job<'_> {
    pub fn read<'i>(&mut self, input: &Input<'i>, malformed: Malformed) -> Result<Cow<'i, Program>, Error> {
        self.read_with(input, malformed, self.options.read.clone())
    }

    /// A picture of the whole graph has a limit on its blocks, which spares the reading of a huge input.
    pub fn read_to_draw<'i>(&mut self, input: &Input<'i>, malformed: Malformed) -> Result<Cow<'i, Program>, Error> {
        let is_for_picture =
            self.request.view.has_laid_out_picture(self.format) && self.options.picture.focus.is_none();
        let mut options = ReadOptions { is_for_picture, ..self.options.read.clone() };
        // A listing has a set between any two lines, unless basic blocks are asked for.
        if self.options.picture.listing && self.request.view.has_picture(self.format) {
            options.blocks = options.blocks.or(Some(Granularity::Statement));
        }
        self.read_with(input, malformed, options)
    }

    pub fn read_with<'i>(
        &mut self,
        input: &Input<'i>,
        malformed: Malformed,
        mut options: ReadOptions,
    ) -> Result<Cow<'i, Program>, Error> {
        let program = match input.program {
            Some(_) if self.options.read.is_any_set() => {
                let message = "this program has been read already, so the options for reading cannot apply";
                return Err(Error::with_help(message, "give them to `Program::parse`, or use `Input::file`"));
            }
            Some(program) => Cow::Borrowed(program),
            None => {
                options.language = input.language.or(options.language);
                // A course's list of constants need not all be in each program.
                options.may_ignore_unused_names = !self.request.is_given("ignore");
                let mut program = Program::read(input.source.clone(), &options)?;
                program.vet(malformed)?;
                Cow::Owned(program)
            }
        };
        if program.functions.is_empty() {
            return Err(Error::new("the input has no function"));
        }
        self.pass_on_warnings(input, &program);
        Ok(program)
    }

    /// A caller that has read the program itself gets all of them, and a person only as many as they would read.
    fn pass_on_warnings(&mut self, input: &Input, program: &Program) {
        let source = Some(&program.source);
        let most = if input.program.is_some() { usize::MAX } else { limits::SHOWN_WARNINGS };
        let of_analysis = self.options.picture.analysis.warn_of_stated_variables(program);
        for warning in program.warnings.iter().take(most).chain(&of_analysis) {
            self.messages.push(Message::new(warning.clone(), source));
        }
        if program.warnings.len() > most {
            let more = program.warnings.len() - most;
            self.messages
                .push(Message::new(Diagnostic::warning(format!("{more} more warnings are not shown")), source));
        }
    }

    pub fn solve<'c>(&self, cfg: &'c Cfg) -> Result<Solution<'c>, Error> {
        self.options.picture.analysis.solution(cfg, self.options.picture.variant())
    }

    pub fn solve_all<'p>(&self, program: &'p Program) -> Result<Vec<Solution<'p>>, Error> {
        program.functions.iter().map(|cfg| self.solve(cfg)).collect()
    }

    /// Some views draw conclusions from liveness, and need its sets as bits.
    pub fn liveness<'c>(&self, cfg: &'c Cfg) -> Result<Liveness<'c>, Error> {
        liveness::solve_within_limits(cfg, self.options.strength())
    }

    /// Passes on a warning or a note about the subject. What every frame has to say is said once.
    pub fn say(&mut self, diagnostic: Diagnostic) {
        let is_repeated = self.messages.last().is_some_and(|last| {
            last.message() == diagnostic.message && last.source.as_ref().map(Source::name) == Some(&self.subject)
        });
        if !is_repeated {
            self.messages.push(Message::new(diagnostic, Some(&Source::new(&self.subject, ""))));
        }
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        Ok(self.out.write_all(bytes.as_ref())?)
    }
}

pub fn only_function(program: &Program) -> Result<&Cfg, Error> {
    match &program.functions[..] {
        [only] => Ok(only),
        several => Err(too_many_functions(several)),
    }
}

pub fn too_many_functions<'c>(functions: impl IntoIterator<Item = &'c Cfg>) -> Error {
    let names = quoted_list(functions.into_iter().map(Cfg::name));
    Error::with_help(
        "this command takes one function, and the file has several",
        format!("pick one with `--function`: {names}"),
    )
}
