//! A graph built by a library user, block by block.

use super::graph::Cfg;
use super::options::ReadOptions;
use super::{link, phis};
use crate::ir::{Diagnostic, Error, Label, Listing, Source, Span, Target, quoted};
use crate::syntax::{Context, StatementReader};

/// Builds a [`Cfg`] block by block. The crate's front page has an example.
#[derive(Clone, Debug, Default)]
pub struct CfgBuilder {
    blocks: Vec<GivenBlock>,
    live_out: Vec<String>,
    /// The first mistake in a call, which `build` reports.
    mistake: Option<String>,
}

#[derive(Clone, Debug)]
struct GivenBlock {
    label: String,
    statements: String,
    /// The name of each successor, with the label of the edge to it.
    successors: Vec<(String, Option<String>)>,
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
        let successors = successors.iter().map(|&successor| (successor.to_owned(), None)).collect();
        self.blocks.push(GivenBlock { label: label.to_owned(), statements: statements.to_owned(), successors });
        self
    }

    /// Writes `label`, such as `case 1`, on the first unlabelled edge from the block added last to `successor`.
    #[must_use]
    pub fn edge_label(mut self, successor: &str, label: &str) -> Self {
        if let Some(block) = self.blocks.last_mut()
            && block.successors.is_empty()
        {
            block.successors.push(("exit".to_owned(), None));
        }
        let mut edges = self.blocks.last_mut().into_iter().flat_map(|block| &mut block.successors);
        match edges.find(|(target, label)| target == successor && label.is_none()) {
            Some((_, unlabelled)) => *unlabelled = Some(label.to_owned()),
            None => {
                let (label, successor) = (quoted(label), quoted(successor));
                self.mistake.get_or_insert(format!(
                    "the block has no edge to {successor} that is still free for the label {label}"
                ));
            }
        }
        self
    }

    /// Names the variables that are live where the program ends.
    #[must_use]
    pub fn live_out(mut self, variables: &[&str]) -> Self {
        self.live_out.extend(variables.iter().map(|&name| name.to_owned()));
        self
    }

    /// Fails on a statement that cannot be parsed, a label used twice, or an unknown successor.
    /// Warnings stay with the graph, and [`Program::from`](crate::Program::from) passes them on.
    pub fn build(self) -> Result<Cfg, Error> {
        let about_graph = |problem: Diagnostic| Error::in_source(problem, &Source::new("the graph", ""));
        if let Some(mistake) = self.mistake {
            return Err(about_graph(Diagnostic::error(mistake)));
        }
        let all_statements: String = self.blocks.iter().map(|block| block.statements.as_str()).collect();
        let mut context = Context::default();
        let mut reader = StatementReader::new(&all_statements, &mut context);
        let mut listing = Listing { name: "main".to_owned(), ..Listing::default() };
        for block in &self.blocks {
            block.add_to(&mut listing, &mut reader)?;
        }
        reader.settle_names(&mut listing);

        let options = ReadOptions { live_out: self.live_out, ..ReadOptions::default() };
        let mut cfg = link::link(listing, &mut context.names, &options);
        phis::put_arguments_on_edges(&mut cfg, &mut context.warnings);
        cfg.function.builder_warnings = context.warnings;
        if let Some(fault) = cfg.faults().next() {
            return Err(about_graph(fault));
        }
        Ok(cfg)
    }
}

impl GivenBlock {
    fn add_to(&self, listing: &mut Listing, reader: &mut StatementReader) -> Result<(), Error> {
        let source = Source::new(&format!("block {}", self.label), &self.statements);
        let code = source.text();
        let label = Label { name: self.label.as_str().into(), span: Span::default() };
        let mut successors = Vec::new();
        for (name, edge_label) in &self.successors {
            successors.push((Target::named(name, Span::default()), edge_label.as_deref()));
        }
        let added = reader.add_block(listing, label, (code, Span::of(code, code)), successors);
        added.map_err(|problem| Error::in_source(problem, &source))
    }
}
