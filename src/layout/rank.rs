//! Which edges go back, and which row each node is in.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::Topology;

/// Bounds, in nodes visited, the work of keeping exits below overlapping loops.
const EFFORT: usize = 50_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopExit {
    Below,
    Beside,
}

#[derive(Debug)]
pub struct Ranking {
    /// For each node, its edges.
    pub leaving: Vec<SmallVec<[usize; 2]>>,
    pub is_back: Vec<bool>,
    /// Source order, as far as the forward edges allow.
    pub order: Vec<usize>,
    /// From 1.
    pub row: Vec<usize>,
    /// For the target of a back edge, the lowest row of its loop.
    pub loop_bottom: Vec<usize>,
    /// Pairs of an upper and a lower node that no edge keeps so: a loop's last node and its exit,
    /// or unreachable code and what it follows in the source.
    pub kept_below: Vec<(usize, usize)>,
    /// Whether forward edges lead to the node from the first one.
    pub is_reached: Vec<bool>,
}

pub fn rank(topology: &Topology, loop_exit: LoopExit) -> Ranking {
    let Topology { nodes, edges, exit } = topology;
    let mut leaving = vec![SmallVec::new(); *nodes];
    edges.iter().enumerate().for_each(|(edge, &(from, _))| leaving[from].push(edge));
    let (is_back, is_reached) = back_edges(topology, &leaving);
    let forward = |node: usize| leaving[node].iter().filter(|&&edge| !is_back[edge]).map(|&edge| edges[edge].1);

    let mut waiting = vec![0u32; *nodes];
    (0..*nodes).flat_map(forward).for_each(|to| waiting[to] += 1);
    let is_root: Vec<bool> = waiting.iter().map(|&count| count == 0).collect();
    let mut ready: BinaryHeap<_> = (0..*nodes).filter(|&node| is_root[node]).map(Reverse).collect();
    let (mut order, mut position) = (Vec::with_capacity(*nodes), vec![0; *nodes]);
    while let Some(Reverse(node)) = ready.pop() {
        position[node] = order.len();
        order.push(node);
        for to in forward(node) {
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(Reverse(to)));
        }
    }

    let mut effort = EFFORT;
    let mut loops = loop_ranges(topology, &is_back, &position, &mut effort).into_iter().peekable();
    let (mut row, mut loop_bottom, mut kept_below) = (vec![1; *nodes], vec![0; *nodes], Vec::new());
    let mut lowest = 0;
    // For a node on a side way out of a loop, such as a `return` that ends its body: the loop's own exit.
    let mut stays_above: Vec<Option<usize>> = vec![None; *nodes];
    for (at, &node) in order.iter().enumerate() {
        if is_root[node] && at > 0 {
            row[node] = row[order[at - 1]] + 1;
            kept_below.push((order[at - 1], node));
        }
        if Some(node) == *exit && loop_exit == LoopExit::Below && at > 0 && row[node] <= row[lowest] {
            row[node] = row[lowest] + 1;
            kept_below.push((lowest, node));
        }
        lowest = if row[node] >= row[lowest] { node } else { lowest };
        forward(node).for_each(|to| row[to] = row[to].max(row[node] + 1));
        if let Some(after_loop) = stays_above[node].filter(|&after_loop| position[after_loop] > at) {
            forward(node).for_each(|to| stays_above[to] = stays_above[to].or(Some(after_loop)));
            if row[after_loop] <= row[node] {
                row[after_loop] = row[node] + 1;
                kept_below.push((node, after_loop));
            }
        }
        while let Some((_, first)) = loops.next_if(|&(last, _)| last == at) {
            effort = effort.saturating_sub(at - first);
            let body = if effort > 0 { &order[first..=at] } else { &order[at..=at] };
            let deepest = body.iter().copied().max_by_key(|&node| row[node]).unwrap_or(node);
            loop_bottom[order[first]] = row[deepest];
            let after_loop = forward(order[first]).find(|&to| position[to] > at && loop_exit == LoopExit::Below);
            for to in body.iter().flat_map(|&node| forward(node)).filter(|&to| position[to] > at) {
                stays_above[to] = stays_above[to].or(after_loop);
                if loop_exit == LoopExit::Below && row[to] <= row[deepest] {
                    row[to] = row[deepest] + 1;
                    kept_below.push((deepest, to));
                }
            }
        }
    }
    Ranking { leaving, is_back, order, row, loop_bottom, kept_below, is_reached }
}

/// A depth-first search that takes the earliest successor first, so that in an irreducible graph
/// it is the jumps up the page that count as back edges. Also returns what the first node reaches.
fn back_edges(topology: &Topology, leaving: &[SmallVec<[usize; 2]>]) -> (Vec<bool>, Vec<bool>) {
    let (mut is_back, mut is_reached) = (vec![false; topology.edges.len()], Vec::new());
    let (mut seen, mut on_path) = (vec![false; topology.nodes], vec![false; topology.nodes]);
    let latest_first = |node: usize| {
        let mut edges = leaving[node].clone();
        edges.sort_by_key(|&edge| Reverse(topology.edges[edge].1));
        (node, edges)
    };
    for root in 0..topology.nodes {
        let mut path = Vec::from_iter((!seen[root]).then(|| latest_first(root)));
        while let Some((node, edges)) = path.last_mut() {
            (seen[*node], on_path[*node]) = (true, true);
            match edges.pop().map(|edge| (edge, topology.edges[edge].1)) {
                Some((edge, to)) if seen[to] => is_back[edge] = on_path[to],
                Some((_, to)) => path.push(latest_first(to)),
                None => {
                    on_path[*node] = false;
                    path.pop();
                }
            }
        }
        if root == 0 {
            is_reached.clone_from(&seen);
        }
    }
    (is_back, is_reached)
}

/// For each loop, the last and the first position that it covers, inner loops included; sorted.
fn loop_ranges(topology: &Topology, is_back: &[bool], position: &[usize], effort: &mut usize) -> Vec<(usize, usize)> {
    let mut last: Vec<Option<usize>> = vec![None; topology.nodes];
    for (&(from, to), _) in topology.edges.iter().zip(is_back).filter(|(_, is_back)| **is_back) {
        last[position[to]] = last[position[to]].max(Some(position[from]));
    }
    let mut ranges = Vec::new();
    for first in (0..topology.nodes).rev() {
        let Some(end) = last[first] else { continue };
        *effort = effort.saturating_sub(end - first);
        if *effort > 0 {
            last[first] = last[first..=end].iter().copied().max().flatten();
        }
        ranges.extend(last[first].map(|end| (end, first)));
    }
    ranges.sort_by_key(|&(end, first)| (end, Reverse(first)));
    ranges
}
