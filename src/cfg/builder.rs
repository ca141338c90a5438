//! A graph built by a library user, block by block.

use super::{Cfg, ReadOptions, link};
use crate::Error;
use crate::syntax::graph::Reader;
use crate::syntax::listing::{Listing, Target};
use crate::syntax::{Session, Source, Span};

/// Builds a [`Cfg`] block by block. The crate's front page has an example.
#[derive(Clone, Debug, Default)]
pub struct CfgBuilder {
    blocks: Vec<(String, String, Vec<String>)>,
    live_out: Vec<String>,
}

impl CfgBuilder {
    /// A graph with no blocks yet. The first block added is the entry.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a block of statements, separated by `;`. A test's true successor comes first.
    /// No successor, or the successor `exit`, leaves the program.
    #[must_use]
    pub fn block(mut self, statements: &str, label: &str, successors: &[&str]) -> Self {
        let successors = successors.iter().map(|&label| label.to_owned()).collect();
        self.blocks.push((statements.to_owned(), label.to_owned(), successors));
        self
    }

    /// Names the variables that are live where the program ends.
    #[must_use]
    pub fn live_out(mut self, variables: &[&str]) -> Self {
        self.live_out.extend(variables.iter().map(|&name| name.to_owned()));
        self
    }

    /// Fails on a statement that cannot be parsed, a label used twice, or an unknown successor.
    pub fn build(self) -> Result<Cfg, Error> {
        let all_statements: String = self.blocks.iter().map(|(statements, ..)| statements.as_str()).collect();
        let mut session = Session::default();
        let mut reader = Reader::new(&all_statements, &mut session);
        let mut listing = Listing { name: "main".to_owned(), ..Listing::default() };
        for (statements, label, successors) in &self.blocks {
            let source = Source::new(&format!("block {label}"), statements);
            let targets = successors.iter().map(|label| Target::named(label, Span::default())).collect();
            if let Err(problem) =
                reader.add_block(&mut listing, (label, Span::default()), (&source.text, &source.text), targets)
            {
                return Err(Error::new(problem, source));
            }
        }
        reader.drop_constants(&mut listing);
        let options = ReadOptions { live_out: self.live_out, ..ReadOptions::default() };
        let cfg = link::link(listing, &mut session.names, &options);
        let fault = cfg.faults().next();
        match fault {
            Some(fault) => {
                Err(Error::new(crate::syntax::Diagnostic { span: None, ..fault }, Source::new("the graph", "")))
            }
            None => Ok(cfg),
        }
    }
}
