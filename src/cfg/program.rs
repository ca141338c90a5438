//! A source text to the graphs of its functions.

use super::{Cfg, Granularity, link, lower};
use crate::syntax::{self, Budget, Diagnostic, Functions, Language, Parsed, Source, closest, quoted};
use crate::{Error, limits};

/// How to read a program. The fields are those of the command line's options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// By default, the file's extension or else its content decides.
    pub language: Option<Language>,
    /// Keep only the function of this name.
    pub function: Option<String>,
    /// By default, a statement a block for programs, and the given blocks for graphs and Bril.
    pub blocks: Option<Granularity>,
    /// The variables that are live where the program ends.
    pub live_out: Vec<String>,
    /// Names that are constants, and so in no set.
    pub ignore: Vec<String>,
    /// No part will be left out of a picture, so its limit can be applied early.
    pub(crate) is_for_picture: bool,
}

/// The functions of one file.
#[derive(Debug)]
pub struct Program {
    pub(crate) source: Source,
    pub(crate) functions: Vec<Cfg>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The input lists blocks and edges itself, so it may well be malformed.
    pub(crate) is_dump: bool,
    /// See [`Language::is_generated`].
    pub(crate) is_generated: bool,
}

impl Program {
    /// Reads `text`. `name` appears in messages, and its extension can choose the language.
    ///
    /// ```
    /// use liveviz::{Program, ReadOptions, liveness};
    ///
    /// let program = Program::parse("loop.while", "while x > 0 do x := x - y", &ReadOptions::default())?;
    /// let live = liveness::solve(&program.functions()[0]);
    /// assert_eq!(live.live_out("2").unwrap(), ["x", "y"]);
    /// # Ok::<(), liveviz::Error>(())
    /// ```
    pub fn parse(name: &str, text: &str, options: &ReadOptions) -> Result<Self, Error> {
        let source =
            Source::decode(name, text.as_bytes()).map_err(|problem| Error::new(problem, Source::new(name, "")))?;
        Self::read(source, options)?.well_formed()
    }

    /// The graph of each function, in source order.
    pub fn functions(&self) -> &[Cfg] {
        &self.functions
    }

    /// Warnings about how the text was read, each with its excerpt.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.render(&self.source, false)).collect()
    }

    /// Like [`Self::parse`], but keeps a malformed graph.
    pub(crate) fn read(source: Source, options: &ReadOptions) -> Result<Self, Error> {
        let language = Language::choose(options.language, &source);
        let is_dump = matches!(language, Language::Cfg | Language::Json | Language::Dot);
        let is_generated = language.is_generated(&source.text);
        let budget = (options.is_for_picture && options.function.is_none()).then_some(match options.blocks {
            Some(Granularity::Basic) => Budget(limits::PICTURE_STATEMENTS, "statements in a picture"),
            _ => Budget(limits::PICTURE_BLOCKS, "blocks in a picture"),
        });
        match syntax::parse(&source, language, budget).and_then(|parsed| graphs(parsed, options)) {
            Ok((functions, warnings)) => Ok(Self { source, functions, warnings, is_dump, is_generated }),
            Err(problem) => Err(Error::new(problem, source)),
        }
    }

    pub(crate) fn well_formed(self) -> Result<Self, Error> {
        let Some(fault) = self.functions.iter().flat_map(Cfg::faults).next() else { return Ok(self) };
        let fault = if self.is_dump {
            fault.help("`liveviz check` lists every fault, and `liveviz draw` marks them")
        } else {
            fault
        };
        Err(Error::new(fault, self.source))
    }
}

fn graphs(parsed: Parsed, options: &ReadOptions) -> Result<(Vec<Cfg>, Vec<Diagnostic>), Diagnostic> {
    let Parsed { functions, mut names, mut warnings } = parsed;
    let mut listings = match functions {
        Functions::Structured(tree) => lower::lower(tree)?,
        Functions::Listed(listings) => listings,
    };
    if listings.iter().all(|listing| listing.blocks.is_empty() && !listing.is_basic) {
        return Err(Diagnostic::error("the input has no statements"));
    }
    if let Some(wanted) = &options.function {
        let known: Vec<String> = listings.iter().take(20).map(|listing| quoted(&listing.name)).collect();
        listings.retain(|listing| listing.name == *wanted || Some(&*listing.name) == wanted.strip_prefix('@'));
        if listings.is_empty() {
            return Err(Diagnostic::error(format!("there is no function {}", quoted(wanted)))
                .help(format!("it has {}", known.join(", "))));
        }
    }
    for (option, given) in [("--live-out", &options.live_out), ("--ignore", &options.ignore)] {
        for name in given.iter().filter(|name| names.find(name).is_none()) {
            let warning =
                Diagnostic::warning(format!("{option} names {}, which the program does not use", quoted(name)));
            warnings.push(warning.suggest(closest(name, names.iter())));
        }
    }
    let graph = |listing: syntax::listing::Listing| {
        let is_basic = listing.is_basic;
        let cfg = link::link(listing, &mut names, options);
        match options.blocks {
            Some(Granularity::Basic) if !is_basic => cfg.merged(),
            Some(Granularity::Statement) => cfg.split(),
            _ => cfg,
        }
    };
    Ok((listings.into_iter().map(graph).collect(), warnings))
}
