//! Stacks the horizontal runs in the gap between two rows so that few edges cross.

/// Lines closer than this read as one.
pub const CLEARANCE: f32 = 5.0;

/// One horizontal run, shared by the edges that go the same way from it.
#[derive(Debug, Default)]
pub struct Net {
    /// Where verticals meet it from above, and from below.
    pub above: Vec<f32>,
    pub below: Vec<f32>,
    /// From 0 at the top.
    pub track: usize,
}

impl Net {
    fn extent(&self) -> (f32, f32) {
        self.above.iter().chain(&self.below).fold((f32::MAX, f32::MIN), |(left, right), &x| (left.min(x), right.max(x)))
    }

    /// Whether, with this net above `lower`, a vertical of each would run along the other's.
    pub fn would_merge_with(&self, lower: &Self) -> bool {
        self.below.iter().any(|down| lower.above.iter().any(|up| (down - up).abs() < CLEARANCE))
    }

    fn cost_above(&self, lower: &Self) -> usize {
        let within = |pins: &[f32], (left, right): (f32, f32)| pins.iter().filter(|&&x| left < x && x < right).count();
        within(&self.below, lower.extent())
            + within(&lower.above, self.extent())
            + 1000 * usize::from(self.would_merge_with(lower))
    }
}

/// Gives each net a track, and returns how many there are.
pub fn stack(nets: &mut [Net]) -> usize {
    let extents: Vec<(f32, f32)> = nets.iter().map(Net::extent).collect();
    let meet = |a: usize, b: usize| {
        extents[a].0 < extents[b].1 + 2.0 * CLEARANCE && extents[b].0 < extents[a].1 + 2.0 * CLEARANCE
    };
    let mut order: Vec<usize> = Vec::new();
    for net in 0..nets.len() {
        // The cost of each position, relative to the top one.
        let passing = |&other: &usize| match meet(net, other) {
            true => nets[other].cost_above(&nets[net]) as isize - nets[net].cost_above(&nets[other]) as isize,
            false => 0,
        };
        let costs = order.iter().map(passing).scan(0, |sum, step| {
            *sum += step;
            Some(*sum)
        });
        let best = std::iter::once(0).chain(costs).enumerate().min_by_key(|&(_, cost)| cost);
        order.insert(best.map_or(0, |(position, _)| position), net);
    }
    for (position, &net) in order.iter().enumerate() {
        let higher = order[..position].iter().filter(|&&other| meet(net, other));
        nets[net].track = higher.map(|&other| nets[other].track + 1).max().unwrap_or(0);
    }
    nets.iter().map(|net| net.track + 1).max().unwrap_or(0)
}
