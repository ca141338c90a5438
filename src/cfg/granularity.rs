//! The same function cut into basic blocks, or into a block for each statement.
//!
//! Two blocks can merge when the second always runs right after the first, and only then. Call the second
//! the follower of the first. A basic block starts at a block that follows none, and takes in followers
//! for as long as there are any.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::graph::{Cfg, PerBlock};
use crate::ir::{Block, BlockId, Claims, Fault, Flow, Kind, Place};

impl Cfg {
    /// A merged block is named after its first statement: by its jump label, else by its number.
    pub(crate) fn merged(&self) -> Self {
        let runs = self.straight_runs();
        // The exit is in no run, so it keeps this default.
        let new_exit = runs.next_idx();
        let mut merged_into = self.per_block(new_exit);
        for (merged, run) in runs.iter_enumerated() {
            for &block in run {
                merged_into[block] = merged;
            }
        }
        let mut edges = Vec::new();
        for run in &runs {
            for edge in self.leaving(run[run.len() - 1]) {
                edges.push((merged_into[edge.from], merged_into[edge.to], edge.flow.clone()));
            }
        }
        let blocks = runs.iter().map(|run| self.joined(run)).collect();
        Self::assemble(self.function.clone(), blocks, edges, merged_into[self.entry])
    }

    /// The blocks of each basic block, in the source order of their first ones.
    fn straight_runs(&self) -> IndexVec<BlockId, Vec<BlockId>> {
        let mut is_follower = self.per_block(false);
        for follower in self.blocks().filter_map(|block| self.follower(block)) {
            is_follower[follower] = true;
        }
        let leaders = self.blocks().filter(|&block| !is_follower[block]);
        let mut is_taken = self.per_block(false);
        let mut runs = IndexVec::new();
        // What is left after the leaders lies on cycles that nothing leads to, which may start anywhere.
        for start in leaders.chain(self.blocks()) {
            let mut run = Vec::new();
            let mut next = Some(start);
            while let Some(block) = next
                && !is_taken[block]
            {
                is_taken[block] = true;
                run.push(block);
                next = self.follower(block);
            }
            if !run.is_empty() {
                runs.push(run);
            }
        }
        runs.sort_by_key(|run: &Vec<BlockId>| run[0]);
        runs
    }

    fn follower(&self, block: BlockId) -> Option<BlockId> {
        let edge = self.leaving(block).only()?;
        let last = self.block(block).statements.last();
        let ends_in_jump = last.is_some_and(|last| matches!(last.kind, Kind::Test | Kind::Jump));
        // What an edge says would be lost inside a block.
        let is_plain_edge = edge.flow.phi_arguments.is_empty() && edge.flow.label.is_none();
        let is_leader = edge.to == self.entry || edge.to == self.exit() || self.arriving(edge.to).only().is_none();
        let stands_alone = |id: BlockId| self.block(id).summarised || self.block(id).fault.is_some();
        // An exception's edge would then leave before this block's writes too.
        let may_throw = self.leaving(edge.to).any(|next| next.flow.leaves_early);
        if ends_in_jump || !is_plain_edge || is_leader || may_throw || stands_alone(block) || stands_alone(edge.to) {
            return None;
        }
        Some(edge.to)
    }

    fn joined(&self, run: &[BlockId]) -> Block {
        let mut block = self.block(run[0]).clone();
        let places = run.iter().flat_map(|&block| {
            (0..self.block(block).statements.len()).map(move |statement| Place { block, statement })
        });
        if run.len() > 1 || block.alias.is_some() {
            block.statement_labels = places.map(|place| self.statement_label(place).into()).collect();
        }
        if let Some(alias) = block.alias.take() {
            block.label = alias;
        }
        let mut inner_aliases = block.inner_aliases.to_vec();
        for &follower in &run[1..] {
            let Block { alias, inner_aliases: its_own, .. } = self.block(follower);
            let further = its_own.first().map(|(_, name)| name).or(alias.as_ref());
            inner_aliases.extend(further.map(|name| (block.statements.len(), name.clone())));
            block.statements.extend(self.block(follower).statements.iter().cloned());
            block.remarks.extend_from_slice(&self.block(follower).remarks);
        }
        block.inner_aliases = inner_aliases.into();
        let last = self.block(run[run.len() - 1]);
        block.claims = Claims { before: claims(&block).before, after: claims(last).after }.boxed();
        block
    }

    /// The statements of block `B2` become `B2.1`, `B2.2`, …. A block that has only gen and kill stays whole.
    pub(crate) fn split(&self) -> Self {
        let mut taken_labels: FxHashSet<Box<str>> = self.labels().map(Box::from).collect();
        let mut blocks: IndexVec<BlockId, Block> = IndexVec::new();
        let mut edges = Vec::new();
        let mut first_part: PerBlock<BlockId> = IndexVec::new();
        for block in self.blocks().map(|id| self.block(id)) {
            first_part.push(blocks.next_idx());
            if !block.is_run() {
                blocks.push(block.clone());
                continue;
            }
            for position in 0..block.statements.len() {
                let part = blocks.push(part_of(block, position, &mut taken_labels));
                if position > 0 {
                    edges.push((part - 1, part, Flow::default()));
                }
            }
        }
        // The exit comes after the last block, and so also tells where that block's parts end.
        first_part.push(blocks.next_idx());
        for edge in self.edges() {
            let last_part = first_part[edge.from + 1] - 1;
            edges.push((last_part, first_part[edge.to], edge.flow.clone()));
            // Any statement of the block may be the one that throws.
            if edge.flow.leaves_early {
                for part in first_part[edge.from].index()..last_part.index() {
                    edges.push((BlockId::new(part), first_part[edge.to], edge.flow.clone()));
                }
            }
        }
        Self::assemble(self.function.clone(), blocks, edges, first_part[self.entry])
    }
}

/// The block for one statement of `whole`.
fn part_of(whole: &Block, position: usize, taken_labels: &mut FxHashSet<Box<str>>) -> Block {
    let mut label = format!("{}.{}", whole.label, position + 1);
    while !taken_labels.insert(label.as_str().into()) {
        label.push('\'');
    }
    let statement = whole.statements[position].clone();
    let mut part =
        Block { label: label.into(), span: statement.span, statements: [statement].into(), ..Block::default() };
    part.inner_aliases = whole.inner_alias(position).map(|name| (0, name.into())).into_iter().collect();
    // A missing terminator is a fault of the last statement, and any other is one of the first.
    let is_open_ended = matches!(whole.fault.as_deref(), Some(Fault::NoTerminator));
    let faulty_position = if is_open_ended { whole.statements.len() - 1 } else { 0 };
    if position == faulty_position {
        part.fault = whole.fault.clone();
    }
    if position == 0 {
        part.alias = Some(whole.label.clone());
        part.line = whole.line;
        part.remarks = whole.remarks.clone();
        part.claims = Claims { after: None, ..claims(whole) }.boxed();
    } else if position + 1 == whole.statements.len() {
        part.claims = Claims { before: None, ..claims(whole) }.boxed();
    }
    part
}

fn claims(block: &Block) -> Claims {
    block.claims.as_deref().cloned().unwrap_or_default()
}
