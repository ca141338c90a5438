//! A structured program to a listing, with a block for each assignment, command or test.
//!
//! This is [backpatching](super::backpatching). An `if` sets the loose ends of each arm aside until its last arm is
//! done, and a loop does the same with its `break`s.
//!
//! Each block inside a `try` gets an edge to the first handler, and each handler that may decline has one to the next.
//! A `finally` stands once. It catches every jump that would leave it behind, and its last block has an edge for each.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::backpatching::{Departure, EXCEPTION, Enclosing, EnclosingKind, ListedEdgeId, Lowering};
use super::numbering::{name_the_line_after_the_last, number_blocks};
use crate::ir::structured::{Arm, Case, Construct, Control, Handler, LeafId, Onward, StructuredFile};
use crate::ir::{BlockId, Command, Diagnostic, ExprKind, Listing, Target, VarId};

pub fn lower(mut file: StructuredFile) -> Result<Vec<Listing>, Diagnostic> {
    let mut listings = Vec::new();
    for function in file.functions {
        let mut lowering = Lowering {
            leaves: &mut file.leaves,
            labels: &file.labels,
            listing: Listing::default(),
            edges: IndexVec::new(),
            loose_edges: Vec::new(),
            waiting_labels: Vec::new(),
            enclosing: Vec::new(),
        };
        lowering.sequence(&function.body)?;
        lowering.connect_to(&Target::Exit);
        let mut listing = Listing {
            name: function.name,
            extent: function.extent,
            parameters: function.parameters,
            live_at_exit: function.live_at_exit,
            needs_stated_variables: function.is_real,
            semantics: function.semantics,
            edges: lowering.edges.raw,
            ..lowering.listing
        };
        // A function with an empty body is still a function.
        if function.is_real && listing.blocks.is_empty() {
            listing.entry = Some(Target::Exit);
        }
        name_the_line_after_the_last(&mut listing);
        number_blocks(&mut listing);
        listings.push(listing);
    }
    note_possible_globals(&mut listings);
    Ok(listings)
}

/// Where nothing declares globals, takes each variable of the main program that a procedure writes for one.
fn note_possible_globals(listings: &mut [Listing]) {
    let Some(main) = listings.iter().find(|listing| listing.extent.is_empty()) else { return };
    if listings.len() == 1 || !main.semantics.conventions.has_undeclared_globals {
        return;
    }
    let of_main: FxHashSet<VarId> =
        main.statements().flat_map(|each| each.reads.iter().chain(&each.writes)).copied().collect();
    let mut globals: BTreeSet<VarId> = BTreeSet::new();
    for procedure in listings.iter().filter(|listing| !listing.extent.is_empty()) {
        let written = procedure.statements().flat_map(|statement| &statement.writes);
        globals.extend(written.filter(|&name| of_main.contains(name) && !procedure.parameters.contains(name)));
    }
    for listing in listings {
        let used = listing.statements().flat_map(|each| each.reads.iter().chain(&each.writes));
        listing.semantics.in_memory = used.copied().filter(|name| globals.contains(name)).collect();
    }
}

/// A constant has an edge for only one outcome, and a test in several blocks may have several for each.
struct TestBlock {
    block: BlockId,
    on_true: SmallVec<[ListedEdgeId; 1]>,
    on_false: SmallVec<[ListedEdgeId; 1]>,
}

impl Lowering<'_> {
    fn sequence(&mut self, constructs: &[Construct]) -> Result<(), Diagnostic> {
        for construct in constructs {
            self.construct(construct)?;
        }
        Ok(())
    }

    fn construct(&mut self, construct: &Construct) -> Result<(), Diagnostic> {
        match construct {
            Construct::Leaf(leaf) => self.statement(*leaf)?,
            Construct::Label(label) => self.waiting_labels.push(&self.labels[*label]),
            Construct::If { arms, otherwise } => self.conditional(arms, otherwise)?,
            Construct::Switch { test, cases } => self.switch(*test, cases)?,
            Construct::Try { body, handlers, otherwise } => self.try_statement(body, handlers, otherwise)?,
            Construct::Finally { body, cleanup, last } => self.finally(body, cleanup, *last)?,
            Construct::Named { name, body } => {
                let breaks = self.enclosed(EnclosingKind::Named(name.clone()), |this| this.sequence(body))?;
                self.loose_edges.extend(breaks);
            }
            Construct::Loop { test, body, step, otherwise } => {
                let test = self.test(*test);
                self.loose_edges.extend(test.on_true);
                let breaks = self.enclosed(EnclosingKind::Loop, |this| this.sequence(body))?;
                for leaf in step.iter() {
                    self.statement(leaf)?;
                }
                self.connect_to(&Target::Block(test.block));
                self.loose_edges.extend(test.on_false);
                self.sequence(otherwise)?;
                self.loose_edges.extend(breaks);
            }
            Construct::FootLoop { body, test, repeats_when } => {
                let first = self.listing.blocks.next_idx();
                let breaks = self.enclosed(EnclosingKind::Loop, |this| this.sequence(body))?;
                let TestBlock { on_true, on_false, .. } = self.test(*test);
                let (again, onward) = if *repeats_when { (on_true, on_false) } else { (on_false, on_true) };
                for edge in again {
                    self.edges[edge].to = Target::Block(first);
                }
                self.loose_edges.extend(breaks);
                self.loose_edges.extend(onward);
            }
        }
        Ok(())
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: &[Construct]) -> Result<(), Diagnostic> {
        let mut edges_to_end = Vec::new();
        let mut labels_at_end = Vec::new();
        for arm in arms {
            let test = self.test(arm.test);
            self.loose_edges.extend(test.on_true);
            self.sequence(&arm.body)?;
            edges_to_end.append(&mut self.loose_edges);
            labels_at_end.append(&mut self.waiting_labels);
            self.loose_edges.extend(test.on_false);
        }
        self.sequence(otherwise)?;
        self.loose_edges.append(&mut edges_to_end);
        self.waiting_labels.append(&mut labels_at_end);
        Ok(())
    }

    /// Without a `default`, an edge of that name leads past all the cases.
    fn switch(&mut self, test: LeafId, cases: &[Case]) -> Result<(), Diagnostic> {
        let (block, _) = self.add_block(test);
        let mut edges_to_end = Vec::new();
        let breaks = self.enclosed(EnclosingKind::Switch, |this| {
            for case in cases {
                for label in &case.labels {
                    let edge = this.add_labelled_edge(block, label);
                    this.loose_edges.push(edge);
                }
                this.sequence(&case.body)?;
                if !case.falls_through {
                    edges_to_end.append(&mut this.loose_edges);
                }
            }
            Ok(())
        })?;
        let is_default = |label: &str| label.split([' ', ',']).any(|word| word == "default");
        if !cases.iter().flat_map(|case| &case.labels).any(|label| is_default(label)) {
            edges_to_end.push(self.add_labelled_edge(block, "default"));
        }
        self.loose_edges.extend(edges_to_end);
        self.loose_edges.extend(breaks);
        Ok(())
    }

    /// Returns the edges of the `break`s that leave what `lower_body` lowers; those of `continue` become loose.
    fn enclosed(
        &mut self,
        kind: EnclosingKind,
        lower_body: impl FnOnce(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<Vec<ListedEdgeId>, Diagnostic> {
        let jumps = self.inside(kind, lower_body)?;
        self.loose_edges.extend(jumps.continues);
        Ok(jumps.breaks)
    }

    fn inside(
        &mut self,
        kind: EnclosingKind,
        lower_body: impl FnOnce(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<Enclosing, Diagnostic> {
        let [breaks, continues, raised] = Default::default();
        self.enclosing.push(Enclosing { kind, breaks, continues, raised, throwers: Vec::new(), held_up: Vec::new() });
        lower_body(self)?;
        let mut left = self.enclosing.pop().expect("each body pops what it pushed");
        for block in std::mem::take(&mut left.throwers) {
            left.raised.push(self.add_labelled_edge(block, EXCEPTION));
        }
        Ok(left)
    }

    fn try_statement(
        &mut self,
        body: &[Construct],
        handlers: &[Handler],
        otherwise: &[Construct],
    ) -> Result<(), Diagnostic> {
        let mut raised = self.inside(EnclosingKind::Try, |this| this.sequence(body))?.raised;
        let completed = std::mem::take(&mut self.loose_edges);
        let mut handled = Vec::new();
        for Handler { test, body } in handlers {
            self.loose_edges.append(&mut raised);
            if let Some(test) = *test {
                let test = self.test(test);
                // Its false edge already leads where an exception of its own would.
                self.catcher().and_then(|outer| outer.throwers.pop());
                self.loose_edges.extend(test.on_true);
                raised.extend(test.on_false);
            }
            self.sequence(body)?;
            handled.append(&mut self.loose_edges);
        }
        // What nothing catches leads to the exit, as a new edge does.
        if let Some(outer) = self.catcher() {
            outer.raised.append(&mut raised);
        }
        self.loose_edges = completed;
        self.sequence(otherwise)?;
        self.loose_edges.append(&mut handled);
        Ok(())
    }

    fn finally(&mut self, body: &[Construct], cleanup: &[Construct], last: LeafId) -> Result<(), Diagnostic> {
        let Enclosing { raised, held_up, .. } = self.inside(EnclosingKind::Finally, |this| this.sequence(body))?;
        let completes = !self.loose_edges.is_empty();
        let departures: BTreeSet<Departure> = held_up.iter().map(|&(departure, _)| departure).collect();
        self.loose_edges.extend(held_up.into_iter().map(|(_, edge)| edge).chain(raised));
        self.sequence(cleanup)?;
        if self.loose_edges.is_empty() {
            return Ok(());
        }
        let (block, _) = self.add_block(last);
        if completes {
            self.add_jump(block, None, None);
        }
        for departure in departures {
            let label = match departure {
                Departure::Break(_) => "break",
                Departure::Continue(_) => "continue",
                Departure::Return => "return",
            };
            let edge = self.add_labelled_edge(block, label);
            self.depart(departure, edge);
        }
        if self.catcher().is_none() {
            self.add_labelled_edge(block, EXCEPTION);
        }
        Ok(())
    }

    fn test(&mut self, first: LeafId) -> TestBlock {
        let mut test =
            TestBlock { block: self.listing.blocks.next_idx(), on_true: SmallVec::new(), on_false: SmallVec::new() };
        let mut leaf = first;
        let mut last = first;
        while leaf <= last {
            let (block, control) = self.add_block(leaf);
            for outcome in [true, false] {
                let onward = match control {
                    Control::Always(constant) if constant != outcome => continue,
                    Control::Operand { on_true, .. } if outcome => on_true,
                    Control::Operand { on_false, .. } => on_false,
                    _ => Onward::Outcome(outcome),
                };
                let edge = self.add_edge(block, Some(outcome));
                match onward {
                    Onward::Outcome(true) => test.on_true.push(edge),
                    Onward::Outcome(false) => test.on_false.push(edge),
                    Onward::Leaf(operand) => {
                        self.edges[edge].to = Target::Block(test.block + (operand.index() - first.index()));
                        last = last.max(operand);
                    }
                }
            }
            leaf += 1;
        }
        test
    }

    fn statement(&mut self, leaf: LeafId) -> Result<(), Diagnostic> {
        let (block, control) = self.add_block(leaf);
        match control {
            Control::Next | Control::Always(_) | Control::Operand { .. } => self.add_jump(block, None, None),
            Control::Goto(label) => self.add_jump(block, None, Some(label)),
            Control::Branch { on_true, on_false } => {
                self.add_jump(block, Some(true), on_true);
                self.add_jump(block, Some(false), on_false);
            }
            Control::Leave => {
                let is_throw =
                    self.listing.blocks[block].statements[0].root_kind() == Some(ExprKind::Command(Command::Throw));
                if !is_throw || self.catcher().is_none() {
                    let edge = self.add_edge(block, None);
                    self.depart(Departure::Return, edge);
                }
            }
            Control::Break | Control::BreakOutOf(_) => {
                let edge = self.add_edge(block, None);
                self.depart(Departure::Break(self.left_by(&control, block)?), edge);
            }
            Control::Continue | Control::ContinueWith(_) => {
                let edge = self.add_edge(block, None);
                self.depart(Departure::Continue(self.left_by(&control, block)?), edge);
            }
        }
        Ok(())
    }
}
