//! The options by which every command reads and solves a program.

use std::path::Path;

use clap::Args;
use unicode_normalization::UnicodeNormalization;

use super::format::Format;
use super::{input, messages};
use crate::analysis::{Analysis, Liveness, Solution, Strength, liveness};
use crate::cfg::{Cfg, Granularity, Malformed, Program, ReadOptions};
use crate::ir::{Error, Language, Source, quoted_list};
use crate::picture::DrawOptions;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Input")]
pub struct ReadArgs {
    /// What the sets hold
    #[arg(long, value_enum, default_value_t)]
    pub analysis: Analysis,
    /// The language [default: by the extension, or else the content]
    #[arg(long, value_enum)]
    pub lang: Option<Language>,
    /// Take only this function
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// What a block holds [default: statement for programs; graphs and Bril keep their own]
    #[arg(long, value_enum)]
    pub blocks: Option<Granularity>,
    /// The variables that are live where the program ends
    #[arg(long, value_delimiter = ',', value_name = "X,Y")]
    pub live_out: Vec<String>,
    /// Names that are constants
    #[arg(long, value_delimiter = ',', value_name = "N,M")]
    pub ignore: Vec<String>,
    /// Strong liveness: a read in a dead assignment does not count
    #[arg(long)]
    pub strong: bool,
    #[arg(skip)]
    pub is_for_picture: bool,
}

impl ReadArgs {
    /// The same options, for a command that will write `format` with `options`.
    pub fn for_output(&self, format: Format, options: &DrawOptions) -> Self {
        let is_drawn = matches!(format, Format::Svg | Format::Png | Format::Pdf | Format::Html);
        Self { is_for_picture: is_drawn && options.focus.is_none(), ..self.clone() }
    }

    /// Reads the file, or standard input for `-`, and shows its warnings.
    pub fn load(&self, path: &Path, malformed: Malformed) -> Result<Program, Error> {
        self.parse(input::read_source(path)?, malformed)
    }

    pub fn parse(&self, source: Source, malformed: Malformed) -> Result<Program, Error> {
        if !self.live_out.is_empty() {
            self.analysis.refuse_unless_live("--live-out")?;
        }
        let options = ReadOptions {
            language: self.lang,
            function: self.function.clone(),
            blocks: self.blocks,
            live_out: variable_names(&self.live_out),
            ignore: variable_names(&self.ignore),
            is_for_picture: self.is_for_picture,
        };
        let mut program = Program::read(source, &options)?;
        program.vet(malformed)?;
        program.warnings.extend(self.analysis.warn_of_stated_variables(&program));
        messages::warnings(&program.warnings, &program.source);
        Ok(program)
    }

    pub fn solve<'c>(&self, cfg: &'c Cfg) -> Result<Solution<'c>, Error> {
        self.analysis.solution(cfg, Strength::strong_if(self.strong))
    }

    pub fn solve_all<'p>(&self, program: &'p Program) -> Result<Vec<Solution<'p>>, Error> {
        self.analysis.solutions(&program.functions, Strength::strong_if(self.strong))
    }

    pub fn solve_one<'p>(&self, program: &'p Program) -> Result<Solution<'p>, Error> {
        self.solve(only_function(program)?)
    }

    /// For the commands that draw conclusions from liveness.
    pub fn liveness<'c>(&self, cfg: &'c Cfg) -> Result<Liveness<'c>, Error> {
        liveness::solve_within_limits(cfg, Strength::strong_if(self.strong))
    }
}

/// For the commands that work on one function.
pub fn only_function(program: &Program) -> Result<&Cfg, Error> {
    match &program.functions[..] {
        [only] => Ok(only),
        several => Err(too_many_functions(several)),
    }
}

/// As they would be in a source: without spaces around them, and with composed accents.
pub fn variable_names(typed: &[String]) -> Vec<String> {
    typed.iter().map(|name| name.trim().nfc().collect::<String>()).filter(|name| !name.is_empty()).collect()
}

pub fn too_many_functions<'c>(functions: impl IntoIterator<Item = &'c Cfg>) -> Error {
    let names = quoted_list(functions.into_iter().map(Cfg::name));
    Error::with_help(
        "this command takes one function, and the file has several",
        format!("pick one with `--function`: {names}"),
    )
}
