//! The instructions of one function as blocks.
//!
//! A block starts at a label, and after a terminator. What has no name is numbered, in one count for
//! parameters, blocks and results: in `define i32 @f(i32 %0, i32 %1)` the first block is `%2`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::{self, Pair, Rule};
use super::instruction::{self, LlvmInstruction, block_name, value_name};
use crate::ir::{
    Block, BlockId, Diagnostic, Dialect, ExprKind, Fault, ListedEdge, Listing, Names, Span, Target, VarId,
};
use crate::syntax::context::Context;
use crate::syntax::phis;

pub type TypeNames<'t> = FxHashSet<&'t str>;

pub struct FunctionReader<'a> {
    code: &'a str,
    types: &'a TypeNames<'a>,
    listing: Listing,
    /// The last block still lacks its terminator.
    is_open: bool,
    next_number: u64,
    /// Blocks that have only the number that they were given.
    unlabelled: Vec<BlockId>,
    /// Instructions that have a result but do not name it, with the name that it has all the same.
    unnamed_results: Vec<(BlockId, usize, String)>,
    /// Instructions that the grammar does not know.
    unknown: Vec<(BlockId, usize)>,
}

impl<'a> FunctionReader<'a> {
    pub fn new(code: &'a str, types: &'a TypeNames<'a>) -> Self {
        Self {
            code,
            types,
            listing: Listing { is_basic: true, must_be_ssa: true, ..Listing::in_dialect(Dialect::Llvm) },
            is_open: false,
            next_number: 0,
            unlabelled: Vec::new(),
            unnamed_results: Vec::new(),
            unknown: Vec::new(),
        }
    }

    /// Reads the function whose `define` is at `start`.
    pub fn function(mut self, start: usize, context: &mut Context) -> Result<Listing, Diagnostic> {
        let header = grammar::parse(Rule::header, self.code, start)?;
        let header_span = Span::of(header.as_str(), self.code);
        for part in header.into_inner() {
            match part.as_rule() {
                Rule::global if self.listing.name.is_empty() => {
                    self.listing.name = part.as_str()["@".len()..].trim_matches('"').to_owned();
                }
                Rule::parameter if part.as_str() != "..." => self.add_parameter(part, &mut context.names),
                _ => {}
            }
        }
        let last = self.body(header_span.end(), context)?;
        if last.as_rule() != Rule::close {
            return Err(never_closed(header_span));
        }
        self.listing.extent = header_span.to(Span::of(last.as_str(), self.code));
        if self.listing.blocks.is_empty() {
            self.start_unlabelled_block(header_span);
        }
        Ok(self.finish(&mut context.names))
    }

    /// Reads instructions without a `define` around them. What they do not define is a parameter.
    pub fn loose_instructions(mut self, start: usize, context: &mut Context) -> Result<Listing, Diagnostic> {
        let last = self.body(start, context)?;
        if last.as_rule() == Rule::close {
            return Err(Diagnostic::error("this `}` closes no `define`").at(Span::of(last.as_str(), self.code)));
        }
        if std::mem::take(&mut self.is_open) {
            self.listing.edges.push(ListedEdge::implied_exit(self.listing.blocks.last_idx()));
        }
        self.listing.name = "main".to_owned();
        let mut listing = self.finish(&mut context.names);
        listing.parameters = listing.read_but_never_written();
        Ok(listing)
    }

    fn add_parameter(&mut self, parameter: Pair, names: &mut Names) {
        let name = match parameter.into_inner().find(|part| part.as_rule() == Rule::local) {
            Some(local) => value_name(local.as_str()).into_owned(),
            None => format!("%{}", self.next_number),
        };
        self.count(&name);
        self.listing.parameters.push(names.intern(&name));
    }

    /// Reads labels and instructions from `at` on, and returns what ended them: `}`, or the end of the input.
    fn body(&mut self, mut at: usize, context: &mut Context) -> Result<Pair<'a>, Diagnostic> {
        loop {
            let item = grammar::parse(Rule::item, self.code, at)?;
            let span = Span::of(item.as_str(), self.code);
            at = span.end();
            match item.as_rule() {
                Rule::label => {
                    let name = item.as_str().trim_end_matches(':').trim_end();
                    self.start_block(block_name(name), Span::of(name, self.code));
                    context.check_block_count(self.listing.blocks.len())?;
                }
                Rule::instruction if !instruction::is_debug_call(&item) => {
                    let instruction = instruction::read(item, self.code, &mut context.names);
                    context.warnings.extend(instruction.check()?);
                    self.add(instruction);
                }
                Rule::instruction | Rule::debug_record => {}
                _ => return Ok(item),
            }
        }
    }

    fn start_block(&mut self, name: &str, span: Span) {
        self.mark_if_open();
        self.count(name);
        self.listing.blocks.push(Block { label: name.into(), span, ..Block::default() });
        self.is_open = true;
    }

    fn start_unlabelled_block(&mut self, span: Span) {
        self.unlabelled.push(self.listing.blocks.next_idx());
        self.start_block(&self.next_number.to_string(), span);
    }

    fn mark_if_open(&mut self) {
        if self.is_open
            && let Some(block) = self.listing.blocks.last_mut()
        {
            block.fault = Some(Box::new(Fault::NoTerminator));
        }
    }

    /// Numbers may skip, so the count goes on from the last one that was given.
    fn count(&mut self, name: &str) {
        if let Ok(number) = name.trim_start_matches('%').parse::<u32>() {
            self.next_number = u64::from(number) + 1;
        }
    }

    fn add(&mut self, instruction: LlvmInstruction) {
        let LlvmInstruction { reading, result, has_value, is_known, leaves, .. } = instruction;
        if !self.is_open {
            self.start_unlabelled_block(reading.statement.span);
        }
        let block = self.listing.blocks.last_idx();
        let position = self.listing.blocks[block].statements.len();
        match result {
            Some(name) => self.count(name),
            None if has_value => {
                self.unnamed_results.push((block, position, format!("%{}", self.next_number)));
                self.next_number += 1;
            }
            None => {}
        }
        if !is_known {
            self.unknown.push((block, position));
        }
        self.is_open = reading.goes_on;
        self.listing.blocks[block].statements.push(reading.statement);
        for destination in reading.destinations {
            let mut edge = ListedEdge::new(block, Target::Named(Box::new(destination.block)), destination.outcome);
            edge.flow.label = destination.words.map(Box::from);
            self.listing.edges.push(edge);
        }
        if leaves {
            self.listing.edges.push(ListedEdge::new(block, Target::Exit, None));
        }
    }

    fn finish(mut self, names: &mut Names) -> Listing {
        self.mark_if_open();
        self.step_aside_for_labels();
        let mut by_label: FxHashMap<Box<str>, BlockId> = FxHashMap::default();
        for (id, block) in self.listing.blocks.iter_enumerated() {
            by_label.entry(block.label.clone()).or_insert(id);
        }
        // To the other languages, a jump to an `exit` that is not there leaves the function.
        for edge in &mut self.listing.edges {
            if let Target::Named(label) = &mut edge.to
                && label.name.eq_ignore_ascii_case("exit")
                && !by_label.contains_key(&label.name)
            {
                label.name = format!("%{}", label.name).into();
            }
        }
        phis::put_arguments_on_edges(
            &mut self.listing,
            |label| by_label.get(block_name(label)).copied(),
            |block| block,
        );
        if !self.unnamed_results.is_empty() || !self.unknown.is_empty() {
            self.settle_undefined_names(names);
        }
        self.listing
    }

    /// Code after a terminator makes a block that its author did not mean, whose number a label may have too.
    fn step_aside_for_labels(&mut self) {
        let mut uses: FxHashMap<Box<str>, usize> = FxHashMap::default();
        for block in &self.listing.blocks {
            *uses.entry(block.label.clone()).or_default() += 1;
        }
        for &block in &self.unlabelled {
            let label = &mut self.listing.blocks[block].label;
            if uses[label] > 1 {
                *label = format!("{label}'").into();
            }
        }
    }

    /// A name that no statement writes may still be an unnamed result, or in an unknown instruction a type.
    fn settle_undefined_names(&mut self, names: &Names) {
        let undefined: FxHashSet<VarId> = self.listing.read_but_never_written().into_iter().collect();
        for (block, position, name) in &self.unnamed_results {
            if let Some(variable) = names.find(name)
                && undefined.contains(&variable)
            {
                self.listing.blocks[*block].statements[*position].writes.push(variable);
                self.listing.needs_stated_variables = true;
            }
        }
        let is_type = |variable: VarId| undefined.contains(&variable) && self.types.contains(names.name(variable));
        for &(block, position) in &self.unknown {
            let statement = &mut self.listing.blocks[block].statements[position];
            if statement.reads.iter().copied().any(is_type) {
                statement
                    .replace_variables(|each| if is_type(each) { ExprKind::Name } else { ExprKind::Variable(each) });
                self.listing.needs_stated_variables = true;
            }
        }
    }
}

fn never_closed(header: Span) -> Diagnostic {
    Diagnostic::error("this function is never closed: expected `}`").at(header)
}
