//! The room that a subtree takes up, row by row.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::Hand;

#[derive(Default)]
pub struct Shape {
    top: usize,
    /// The left and right end of what is in each row from `top` on.
    rows: VecDeque<Option<(f32, f32)>>,
    pub nodes: Vec<usize>,
}

impl Shape {
    pub fn row(&self, row: usize) -> Option<(f32, f32)> {
        *self.rows.get(row.checked_sub(self.top)?)?
    }

    pub fn cover(&mut self, row: usize, left: f32, right: f32) {
        if self.rows.is_empty() {
            self.top = row;
        }
        while row < self.top {
            self.rows.push_front(None);
            self.top -= 1;
        }
        if row - self.top >= self.rows.len() {
            self.rows.resize(row - self.top + 1, None);
        }
        let extent = &mut self.rows[row - self.top];
        *extent = Some(extent.map_or((left, right), |(l, r)| (l.min(left), r.max(right))));
    }

    /// The outermost point on one side, over some rows.
    pub fn edge(&self, rows: RangeInclusive<usize>, hand: Hand) -> Option<f32> {
        let ends = rows.filter_map(|row| self.row(row)).map(|extent| hand.end_of(extent));
        ends.reduce(|outer, x| hand.outer(outer, x))
    }

    /// The least and the greatest shift of `other` at which it would touch this shape.
    pub fn contact(&self, other: &Self) -> Option<(f32, f32)> {
        let shared = self.top.max(other.top)..(self.top + self.rows.len()).min(other.top + other.rows.len());
        let touching = shared
            .filter_map(|row| self.row(row).zip(other.row(row)))
            .map(|(own, other)| (own.0 - other.1, own.1 - other.0));
        touching.reduce(|all, more| (all.0.min(more.0), all.1.max(more.1)))
    }

    pub fn shift(&mut self, by: f32, x: &mut [f32]) {
        if by != 0.0 {
            self.rows.iter_mut().flatten().for_each(|(left, right)| (*left, *right) = (*left + by, *right + by));
            self.nodes.iter().for_each(|&node| x[node] += by);
        }
    }

    /// The smaller goes into the larger, which keeps a long program linear.
    pub fn absorb(&mut self, mut other: Self) {
        if other.nodes.len() > self.nodes.len() {
            std::mem::swap(self, &mut other);
        }
        for (row, extent) in (other.top..).zip(other.rows) {
            extent.into_iter().for_each(|(left, right)| self.cover(row, left, right));
        }
        self.nodes.extend(other.nodes);
    }
}
