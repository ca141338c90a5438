//! A source text to the graphs of its functions.

use super::graph::Cfg;
use super::options::{Granularity, ReadOptions};
use super::{link, lower, phis, ssa};
use crate::ir::structured::{RefusedFunction, StructuredFile};
use crate::ir::{Colouring, Diagnostic, Error, Language, Listing, Severity, Source, closest, quoted, quoted_list};
use crate::limits;
use crate::syntax::{self, BlockLimit, Context, Functions};

/// The functions of one file.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) source: Source,
    pub(crate) functions: Vec<Cfg>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) language: Language,
}

/// What a command makes of a graph with a fault, such as a missing block or a duplicate label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Malformed {
    Refuse,
    /// Go on if the input is a graph, since showing its faults is the point.
    Warn,
    /// The command reports them itself.
    Accept,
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
        let mut program = Self::read(Source::decode(name, text.as_bytes())?, options)?;
        program.vet(Malformed::Refuse)?;
        Ok(program)
    }

    /// The graph of each function, in source order.
    pub fn functions(&self) -> &[Cfg] {
        &self.functions
    }

    /// Warnings about how the text was read, each with its excerpt.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.iter().map(|warning| warning.render(Some(&self.source), Colouring::Plain)).collect()
    }

    /// This is like [`Self::parse`], but keeps a malformed graph.
    pub(crate) fn read(source: Source, options: &ReadOptions) -> Result<Self, Error> {
        let choice = syntax::choose_language(options.language, &source);
        let language = choice.language;
        #[cfg(feature = "languages")]
        let source = match syntax::as_meant(source.text(), language) {
            Some(text) => Source::excerpt(source.name(), &text, source.line_number(0)),
            None => source,
        };
        let mut context = Context { block_limit: block_limit(options), ..Context::default() };
        let functions = syntax::parse(source.text(), choice, &mut context)
            .and_then(|functions| graphs(functions, &source, options, &mut context))
            .map_err(|problem| Error::in_source(problem, &source))?;
        Ok(Self { source, functions, warnings: context.warnings, language })
    }

    /// Gives the language that a source is read in when none is asked for.
    pub(crate) fn language_of(source: &Source) -> Language {
        syntax::choose_language(None, source).language
    }

    pub(crate) fn functions_called(&self, name: &str) -> impl Iterator<Item = &Cfg> {
        self.functions.iter().filter(move |cfg| is_called(cfg.name(), name))
    }

    /// Whether the source is JSON or DOT, which nobody would want to read as a listing.
    pub(crate) fn is_generated(&self) -> bool {
        self.language.is_generated(self.source.text())
    }

    pub(crate) fn vet(&mut self, malformed: Malformed) -> Result<(), Error> {
        match malformed {
            Malformed::Warn if self.language.is_graph() => {
                let faults = self.functions.iter().flat_map(Cfg::faults);
                self.warnings.extend(faults.map(|fault| Diagnostic { severity: Severity::Warning, ..fault }));
            }
            Malformed::Warn | Malformed::Refuse => self.refuse_malformed()?,
            Malformed::Accept => return Ok(()),
        }
        self.warnings.extend(self.functions.iter().flat_map(Cfg::flaws));
        Ok(())
    }

    fn refuse_malformed(&self) -> Result<(), Error> {
        let Some(mut fault) = self.functions.iter().flat_map(Cfg::faults).next() else { return Ok(()) };
        if self.language.is_graph() {
            fault = fault.help("`liveviz check` lists every fault, and `liveviz draw` marks them");
        }
        Err(Error::in_source(fault, &self.source))
    }
}

/// A program of one function, such as a graph from [`CfgBuilder`](crate::CfgBuilder), to be drawn.
impl From<Cfg> for Program {
    fn from(mut cfg: Cfg) -> Self {
        let source = Source::new(cfg.name(), "");
        let warnings = std::mem::take(&mut cfg.function.builder_warnings);
        // It is a graph with no text for people to read, as one from JSON is.
        Self { source, functions: vec![cfg], warnings, language: Language::Json }
    }
}

fn block_limit(options: &ReadOptions) -> Option<BlockLimit> {
    if !options.is_for_picture || options.function.is_some() {
        None
    } else if options.blocks == Some(Granularity::Basic) {
        Some(BlockLimit { most: limits::PICTURE_STATEMENTS, what: "statements in a picture" })
    } else {
        Some(BlockLimit { most: limits::PICTURE_BLOCKS, what: "blocks in a picture" })
    }
}

fn graphs(
    functions: Functions,
    source: &Source,
    options: &ReadOptions,
    context: &mut Context,
) -> Result<Vec<Cfg>, Diagnostic> {
    let mut listings = match functions {
        Functions::Structured(mut file) => {
            report_refused(std::mem::take(&mut file.refused), &file, options, context)?;
            lower::lower(file)?
        }
        Functions::Listed(listings) => listings,
    };
    // In Bril, an empty function is still a function. So is a graph that says it starts at its exit.
    if listings.iter().all(|listing| listing.blocks.is_empty() && !listing.is_basic && listing.entry.is_none()) {
        return Err(Diagnostic::error("the input has no statements"));
    }
    if let Some(wanted) = &options.function {
        keep_only(wanted, &mut listings)?;
    }
    warn_of_unused_names("--live-out", &options.live_out, context);
    if !options.may_ignore_unused_names {
        warn_of_unused_names("--ignore", &options.ignore, context);
    }

    let mut graphs = Vec::new();
    for listing in listings {
        let Listing { is_basic, must_be_ssa, is_stored, .. } = listing;
        let mut cfg = link::link(listing, &mut context.names, options);
        phis::put_arguments_on_edges(&mut cfg, &mut context.warnings);
        if must_be_ssa {
            ssa::mark_flaws(&mut cfg);
        }
        cfg = match options.blocks {
            Some(Granularity::Basic) if !is_basic => cfg.merged(),
            Some(Granularity::Statement) => cfg.split(),
            _ => cfg,
        };
        if !is_stored {
            note_lines(&mut cfg, source);
        }
        graphs.push(cfg);
    }
    Ok(graphs)
}

fn note_lines(cfg: &mut Cfg, source: &Source) {
    for id in cfg.blocks() {
        let block = cfg.block_mut(id);
        if !block.span.is_empty() {
            block.line = u32::try_from(source.line_number(block.span.start())).ok();
        }
    }
}

/// A refused function is an error if it is asked for, or if there is no other.
fn report_refused(
    refused: Vec<RefusedFunction>,
    file: &StructuredFile,
    options: &ReadOptions,
    context: &mut Context,
) -> Result<(), Diagnostic> {
    for RefusedFunction { name, reason, warning } in refused {
        match &options.function {
            Some(wanted) if is_called(&name, wanted) => return Err(reason),
            _ if file.functions.is_empty() => return Err(reason),
            Some(_) => {}
            None => context.warnings.push(warning),
        }
    }
    Ok(())
}

/// `@f` is Bril's spelling, and `List.add` names a method with its class.
fn is_called(name: &str, wanted: &str) -> bool {
    let is_method = |long: &str, short: &str| long.strip_suffix(short).is_some_and(|class| class.ends_with('.'));
    name == wanted || Some(name) == wanted.strip_prefix('@') || (!name.contains('.') && is_method(wanted, name))
}

fn keep_only(wanted: &str, listings: &mut Vec<Listing>) -> Result<(), Diagnostic> {
    let is_wanted = |listing: &Listing| is_called(&listing.name, wanted);
    if !listings.iter().any(is_wanted) {
        let known = quoted_list(listings.iter().map(|listing| &*listing.name));
        return Err(
            Diagnostic::error(format!("there is no function {}", quoted(wanted))).help(format!("it has {known}"))
        );
    }
    listings.retain(is_wanted);
    Ok(())
}

fn warn_of_unused_names(option: &str, given: &[String], context: &mut Context) {
    for name in given {
        if context.names.find(name).is_none() {
            let message = format!("{option} names {}, which the program does not use", quoted(name));
            context.warnings.push(Diagnostic::warning(message).suggest(closest(name, context.names.iter())));
        }
    }
}
