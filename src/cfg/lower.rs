//! A While tree to a list of blocks: one for each assignment, command or test.

use rustc_hash::FxHashSet;

use crate::syntax::imperative::{Control, Leaf, Node, Tree};
use crate::syntax::listing::{Block, Edge, Label, Listing, Target};
use crate::syntax::{Diagnostic, quoted};

pub fn lower(tree: Tree) -> Result<Vec<Listing>, Diagnostic> {
    let Tree { functions, mut leaves, labels } = tree;
    let mut listings = Vec::new();
    for function in functions {
        let listing = Listing {
            name: function.name,
            extent: function.extent,
            parameters: function.parameters,
            ..Listing::default()
        };
        let mut lowering = Lowering {
            leaves: &mut leaves,
            labels: &labels,
            listing,
            loose: Vec::new(),
            waiting: Vec::new(),
            loops: Vec::new(),
        };
        lowering.sequence(&function.body)?;
        listings.push(lowering.finish());
    }
    Ok(listings)
}

/// An edge whose target is not known yet, as an index into the listing's edges.
type Loose = usize;

#[derive(Default)]
struct Jumps {
    breaks: Vec<Loose>,
    continues: Vec<Loose>,
}

struct Lowering<'a> {
    leaves: &'a mut [Leaf],
    labels: &'a [Label],
    listing: Listing,
    /// The edges that lead to whatever comes next.
    loose: Vec<Loose>,
    /// The labels that stand for whatever comes next.
    waiting: Vec<&'a Label>,
    loops: Vec<Jumps>,
}

impl<'a> Lowering<'a> {
    fn sequence(&mut self, nodes: &[Node]) -> Result<(), Diagnostic> {
        nodes.iter().try_for_each(|node| self.node(node))
    }

    fn node(&mut self, node: &Node) -> Result<(), Diagnostic> {
        match node {
            Node::Leaf(leaf) => self.statement(*leaf)?,
            Node::Label(label) => self.waiting.push(&self.labels[*label]),
            Node::If { arms, otherwise } => {
                let (mut ends, mut end_labels) = (Vec::new(), Vec::new());
                for (test, body) in arms {
                    let (_, yes, no) = self.test(*test);
                    self.loose.push(yes);
                    self.sequence(body)?;
                    ends.append(&mut self.loose);
                    end_labels.append(&mut self.waiting);
                    self.loose.push(no);
                }
                self.sequence(otherwise)?;
                self.loose.append(&mut ends);
                self.waiting.append(&mut end_labels);
            }
            Node::Loop { test, body, step } => {
                let (header, yes, no) = self.test(*test);
                self.loose.push(yes);
                let breaks = self.loop_body(body)?;
                step.clone().try_for_each(|leaf| self.statement(leaf))?;
                self.arrive(Target::Block(header));
                self.loose.extend(breaks.into_iter().chain([no]));
            }
            Node::FootLoop { body, test, repeats_when } => {
                let first = self.listing.blocks.len();
                let breaks = self.loop_body(body)?;
                let (_, yes, no) = self.test(*test);
                let (again, onward) = if *repeats_when { (yes, no) } else { (no, yes) };
                self.listing.edges[again].to = Target::Block(first);
                self.loose.extend(breaks.into_iter().chain([onward]));
            }
            Node::Function { .. } => unreachable!("the parser lifts functions out of the tree"),
        }
        Ok(())
    }

    /// Returns the edges of its `break`s; those of `continue` become loose.
    fn loop_body(&mut self, body: &[Node]) -> Result<Vec<Loose>, Diagnostic> {
        self.loops.push(Jumps::default());
        self.sequence(body)?;
        let jumps = self.loops.pop().expect("pushed above");
        self.loose.extend(jumps.continues);
        Ok(jumps.breaks)
    }

    fn test(&mut self, leaf: usize) -> (usize, Loose, Loose) {
        let (block, _) = self.block(leaf);
        (block, self.edge(block, Some(true)), self.edge(block, Some(false)))
    }

    fn statement(&mut self, leaf: usize) -> Result<(), Diagnostic> {
        let (block, control) = self.block(leaf);
        match control {
            Control::Next => self.go(block, None, None),
            Control::Goto(label) => self.go(block, None, Some(label)),
            Control::Branch { on_true, on_false } => {
                self.go(block, Some(true), on_true);
                self.go(block, Some(false), on_false);
            }
            Control::Leave => drop(self.edge(block, None)),
            Control::Break | Control::Continue => {
                let edge = self.edge(block, None);
                let statement = &self.listing.blocks[block].statements[0];
                let outside = || {
                    Diagnostic::error(format!("this {} is not inside a loop", quoted(&statement.text)))
                        .at(statement.span)
                };
                let jumps = self.loops.last_mut().ok_or_else(outside)?;
                if matches!(control, Control::Break) { &mut jumps.breaks } else { &mut jumps.continues }.push(edge);
            }
        }
        Ok(())
    }

    fn go(&mut self, from: usize, branch: Option<bool>, label: Option<Box<Label>>) {
        let edge = self.edge(from, branch);
        match label {
            Some(label) => self.listing.edges[edge].to = Target::Named(label),
            None => self.loose.push(edge),
        }
    }

    /// A new edge, which leads to the exit until it is told otherwise.
    fn edge(&mut self, from: usize, branch: Option<bool>) -> Loose {
        self.listing.edges.push(Edge::new(from, Target::Exit, branch));
        self.listing.edges.len() - 1
    }

    fn block(&mut self, leaf: usize) -> (usize, Control) {
        let Leaf { statement, label, control } = std::mem::take(&mut self.leaves[leaf]);
        let is_number = |label: &&Label| label.name.bytes().all(|byte| byte.is_ascii_digit());
        let line_number = self.waiting.iter().rposition(is_number).filter(|_| label.is_none());
        let label = label.map(|label| *label).or(line_number.map(|at| self.waiting.remove(at).clone()));
        let alias = self.waiting.iter().rfind(|label| !is_number(label)).map(|label| label.name.clone());
        let (label, span) = label.map_or((Box::default(), statement.span), |label| (label.name, label.span));
        let index = self.listing.blocks.len();
        self.listing.blocks.push(Block { label, alias, span, statements: [statement].into(), ..Block::default() });
        self.arrive(Target::Block(index));
        (index, control)
    }

    fn arrive(&mut self, target: Target) {
        for edge in self.loose.drain(..) {
            self.listing.edges[edge].to = target.clone();
        }
        self.listing.aliases.extend(self.waiting.drain(..).map(|label| (label.clone(), target.clone())));
    }

    /// Blocks without a label of the author's count on from the block before, past what is taken.
    fn finish(mut self) -> Listing {
        self.arrive(Target::Exit);
        let Listing { blocks, aliases, edges, .. } = &mut self.listing;
        let jumped_to =
            edges.iter().filter_map(|edge| if let Target::Named(label) = &edge.to { Some(&label.name) } else { None });
        let given = blocks.iter().map(|block| &block.label).chain(aliases.iter().map(|(label, _)| &label.name));
        let mut taken: FxHashSet<u64> = given.chain(jumped_to).filter_map(|label| label.parse().ok()).collect();
        let (mut number, has_given) = (0u64, !taken.is_empty());
        for block in blocks {
            if block.label.is_empty() {
                number += 1;
                while has_given && !taken.insert(number) {
                    number += 1;
                }
                block.label = number.to_string().into();
            } else {
                number = number.max(block.label.parse::<u32>().map_or(0, u64::from));
            }
        }
        self.listing
    }
}
