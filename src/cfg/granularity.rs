//! The same function cut into basic blocks, or into a block for each statement.

use rustc_hash::FxHashSet;

use super::{Block, BlockId, Cfg, Flow};
use crate::syntax::Kind;
use crate::syntax::listing::Claims;

/// How much a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Granularity {
    /// One statement or test.
    Statement,
    /// A straight-line run of statements.
    Basic,
}

impl Cfg {
    /// A merged block is named after its first statement: by its jump label, else by its number.
    pub(crate) fn merged(&self) -> Self {
        let follower: Vec<Option<BlockId>> = self.blocks().map(|id| self.follower(id)).collect();
        let mut is_follower = vec![false; self.size()];
        follower.iter().flatten().for_each(|id| is_follower[id.index()] = true);

        // Leaders first; what is left lies on cycles that nothing leads to.
        let (leaders, rest): (Vec<_>, Vec<_>) = self.blocks().partition(|id| !is_follower[id.index()]);
        let (mut runs, mut placed) = (Vec::new(), vec![false; self.size()]);
        for leader in leaders.into_iter().chain(rest) {
            let chain = std::iter::successors(Some(leader), |id| follower[id.index()]);
            let run: Vec<BlockId> = chain.take_while(|id| !std::mem::replace(&mut placed[id.index()], true)).collect();
            runs.extend((!run.is_empty()).then_some(run));
        }
        runs.sort_by_key(|run| run[0]);

        let mut run_of = vec![runs.len(); self.size() + 1];
        runs.iter().enumerate().for_each(|(at, run)| run.iter().for_each(|id| run_of[id.index()] = at));
        let leaving = runs.iter().flat_map(|run| self.leaving(run[run.len() - 1]));
        let edges =
            leaving.map(|edge| (run_of[edge.from.index()], run_of[edge.to.index()], edge.flow.clone())).collect();
        let blocks = runs.iter().map(|run| self.joined(run)).collect();
        Self::assemble(self.about.clone(), blocks, edges, run_of[self.entry.index()])
    }

    /// The block that always runs right after `id`, and only then.
    fn follower(&self, id: BlockId) -> Option<BlockId> {
        let mut leaving = self.leaving(id);
        let edge = leaving.next().filter(|edge| leaving.next().is_none() && edge.flow.carried.is_empty())?;
        let ends_run =
            self.block(id).statements.last().is_some_and(|last| matches!(last.kind, Kind::Test | Kind::Jump));
        let stands_alone = |id| self.block(id).summarised || self.block(id).fault.is_some();
        let is_leader = edge.to == self.entry || edge.to == self.exit() || self.arriving(edge.to).nth(1).is_some();
        (!ends_run && !is_leader && !stands_alone(id) && !stands_alone(edge.to)).then_some(edge.to)
    }

    fn joined(&self, run: &[BlockId]) -> Block {
        let (mut block, last) = (self.block(run[0]).clone(), self.block(run[run.len() - 1]));
        block.label = block.alias.take().unwrap_or(block.label);
        block.statements.extend(run[1..].iter().flat_map(|&id| self.block(id).statements.iter().cloned()));
        block.claims = claims_between(&block, last);
        block
    }

    /// The statements of block `B2` become `B2.1`, `B2.2`, …. A block that has only gen and kill stays whole.
    pub(crate) fn split(&self) -> Self {
        let mut taken: FxHashSet<Box<str>> = self.labels().map(Box::from).collect();
        let (mut blocks, mut edges, mut first_of) = (Vec::new(), Vec::new(), Vec::new());
        for block in self.blocks().map(|id| self.block(id)) {
            first_of.push(blocks.len());
            if block.summarised || block.statements.len() <= 1 {
                blocks.push(block.clone());
                continue;
            }
            let (nothing, count) = (Block::default(), block.statements.len());
            for (index, statement) in block.statements.iter().enumerate() {
                let mut label = format!("{}.{}", block.label, index + 1);
                while !taken.insert(label.as_str().into()) {
                    label.push('\'');
                }
                let (head, tail) =
                    (if index == 0 { block } else { &nothing }, if index + 1 == count { block } else { &nothing });
                edges.extend((index > 0).then(|| (blocks.len() - 1, blocks.len(), Flow::default())));
                blocks.push(Block {
                    label: label.into(),
                    alias: (index == 0).then(|| block.label.clone()),
                    span: statement.span,
                    statements: [statement.clone()].into(),
                    summarised: false,
                    claims: claims_between(head, tail),
                    fault: head.fault.clone(),
                });
            }
        }
        first_of.push(blocks.len());
        edges.extend(
            self.edges()
                .map(|edge| (first_of[edge.from.index() + 1] - 1, first_of[edge.to.index()], edge.flow.clone())),
        );
        Self::assemble(self.about.clone(), blocks, edges, first_of[self.entry.index()])
    }
}

fn claims_between(first: &Block, last: &Block) -> Option<Box<Claims>> {
    let live_in = first.claims.as_ref().and_then(|claims| claims.live_in.clone());
    let live_out = last.claims.as_ref().and_then(|claims| claims.live_out.clone());
    (live_in.is_some() || live_out.is_some()).then(|| Box::new(Claims { live_in, live_out }))
}
