//! Reading programs and templates, with the options that every command shares.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use unicode_normalization::UnicodeNormalization;

use super::format::Format;
use super::{Outcome, messages, output};
use crate::analysis::Strength;
use crate::analysis::liveness::{self, Liveness};
use crate::syntax::{Diagnostic, Severity, Source, quoted};
use crate::view::figure::Look;
use crate::view::{BUILT_IN, Failure, Templates};
use crate::{Cfg, Granularity, Language, Program, ReadOptions, limits};

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Input")]
pub struct ReadArgs {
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

/// What a command makes of a graph with a missing block or a duplicate label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Malformed {
    Refuse,
    /// Go on if the input is a graph, since showing its faults is the point.
    Warn,
    /// The command reports them itself.
    Accept,
}

#[derive(Args, Clone, Debug, Default)]
pub struct TemplateArgs {
    /// Use the templates in this folder in place of the built-in ones
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    pub templates: Option<PathBuf>,
}

impl ReadArgs {
    /// The same options, for a command that will write `format` with `look`.
    pub fn for_output(&self, format: Format, look: &Look) -> Self {
        let is_drawn = matches!(format, Format::Svg | Format::Png | Format::Pdf | Format::Html);
        Self { is_for_picture: is_drawn && look.focus.is_none(), ..self.clone() }
    }

    /// Reads the file, or standard input for `-`, and shows its warnings.
    pub fn load(&self, path: &Path, malformed: Malformed) -> Result<Program, Failure> {
        self.parse(read_source(path)?, malformed)
    }

    pub fn parse(&self, source: Source, malformed: Malformed) -> Result<Program, Failure> {
        let names = |given: &[String]| {
            given.iter().map(|name| name.trim().nfc().collect::<String>()).filter(|name| !name.is_empty()).collect()
        };
        let options = ReadOptions {
            language: self.lang,
            function: self.function.clone(),
            blocks: self.blocks,
            live_out: names(&self.live_out),
            ignore: names(&self.ignore),
            is_for_picture: self.is_for_picture,
        };
        let mut program = Program::read(source, &options)?;
        if malformed == Malformed::Warn && program.is_dump {
            let faults = program.functions.iter().flat_map(Cfg::faults);
            program.warnings.extend(faults.map(|fault| Diagnostic { severity: Severity::Warning, ..fault }));
        } else if malformed != Malformed::Accept {
            program = program.well_formed()?;
        }
        messages::warnings(&program.warnings, &program.source);
        Ok(program)
    }

    pub fn solve<'c>(&self, cfg: &'c Cfg) -> Result<Liveness<'c>, Failure> {
        let strength = if self.strong { Strength::Strong } else { Strength::Plain };
        let too_large =
            || Failure::past_limit(limits::SET_WEIGHT, "members in all live sets together", "use `--blocks basic`");
        liveness::solve_within(cfg, strength, limits::SET_WEIGHT).ok_or_else(too_large)
    }

    pub fn solve_all<'p>(&self, program: &'p Program) -> Result<Vec<Liveness<'p>>, Failure> {
        program.functions.iter().map(|cfg| self.solve(cfg)).collect()
    }

    /// For the commands that work on one function.
    pub fn solve_one<'p>(&self, program: &'p Program) -> Result<Liveness<'p>, Failure> {
        match &program.functions[..] {
            [only] => self.solve(only),
            several => Err(choose_function(several.iter())),
        }
    }
}

pub fn choose_function<'c>(functions: impl Iterator<Item = &'c Cfg>) -> Failure {
    let names: Vec<String> = functions.take(20).map(|cfg| quoted(cfg.name())).collect();
    Failure::with_help(
        "this command takes one function, and the file has several",
        format!("pick one with `--function`: {}", names.join(", ")),
    )
}

impl TemplateArgs {
    pub fn load(&self) -> Result<Templates, Failure> {
        let mut templates = Templates::default();
        let Some(folder) = &self.templates else { return Ok(templates) };
        let entries = fs::read_dir(folder).map_err(|error| cannot_read(folder, &error))?;
        for name in entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned()) {
            let meant =
                BUILT_IN.iter().map(|&(known, _)| known).find(|known| known.strip_suffix(".tera") == Some(&name));
            if (name.ends_with(".tera") || meant.is_some()) && BUILT_IN.iter().all(|&(known, _)| known != name) {
                messages::warning(
                    &format!("{} is not used, as no template has that name", folder.join(name).display()),
                    "`liveviz templates DIR` writes them all out",
                );
            }
        }
        for (name, _) in BUILT_IN.into_iter().filter(|(name, _)| folder.join(name).exists()) {
            let source = read_source(&folder.join(name))?;
            templates.replace(name, source.name, source.text);
        }
        Ok(templates)
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.templates.iter().flat_map(|folder| BUILT_IN.map(|(name, _)| folder.join(name))).collect()
    }
}

/// The name of an input in messages.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn read_source(path: &Path) -> Result<Source, Failure> {
    let name = name_of(path);
    Source::decode(&name, &read_bytes(path)?).map_err(|problem| Failure::at(problem, Source::new(&name, "")))
}

/// Reads one byte past the limit at most, so that an endless input ends.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    if path.is_dir() {
        return Err(Failure::with_help(format!("{} is a folder, not a file", path.display()), "name the files in it"));
    }
    output::protect(path);
    let opened: io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    let mut bytes = Vec::new();
    opened
        .and_then(|reader| reader.take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| cannot_read(path, &error))?;
    Ok(bytes)
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {}", name_of(path), messages::cause(error)))
}

/// Does a job on one input, and makes sure that a failure names it.
pub fn about(path: &Path, job: impl FnOnce(&str) -> Result<(), Failure>) -> Result<Outcome, Failure> {
    let name = name_of(path);
    job(&name).map(|()| Outcome::Done).map_err(|failure| failure.about(&name))
}

/// The input and output of a command that has one of each.
#[derive(Args, Clone, Debug)]
pub struct FileArgs {
    /// A program or graph; - is standard input
    pub file: PathBuf,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}
