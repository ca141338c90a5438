//! The jumps beside a program's lines, as arrows in its left margin.
//!
//! Each arrow is an interval of lines. The intervals are packed first fit, from the shortest on: each goes into the
//! first lane in which it overlaps no other.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::paths;
use super::shapes::{Group, Shape};
use crate::picture::layout::Point;
use crate::picture::theme::Palette;

const LANE: f32 = 9.0;
const HEAD: f32 = 6.0;

pub struct Margin {
    /// Each arrow has its source, its target, and its lane, counted from the program outwards.
    pub arrows: Vec<(usize, usize, usize)>,
    pub lane_count: usize,
    pub left: f32,
}

impl Margin {
    pub fn of(jumps: &[(usize, usize)]) -> Self {
        let mut by_length = jumps.to_vec();
        by_length.sort_by_key(|&(from, to)| from.abs_diff(to));
        let lanes = first_fit(by_length.iter().map(|&(from, to)| from.min(to)..=from.max(to)));
        let lane_count = lanes.iter().max().map_or(0, |last| last + 1);
        Self {
            arrows: by_length.into_iter().zip(lanes).map(|((from, to), lane)| (from, to, lane)).collect(),
            lane_count,
            left: 0.0,
        }
    }

    pub fn width(&self) -> f32 {
        if self.lane_count == 0 { 0.0 } else { self.lane_count as f32 * LANE + HEAD }
    }

    /// Draws the arrows as text. Each row has a character for each lane, one for an arrowhead, and a space.
    pub fn signs(&self, row_count: usize) -> Vec<Vec<char>> {
        let lanes = self.lane_count;
        let mut margins = vec![vec![' '; if lanes == 0 { 0 } else { lanes + 2 }]; row_count];
        for &(from, to, lane) in &self.arrows {
            let (top, bottom, at) = (from.min(to), from.max(to), lanes - 1 - lane);
            for margin in margins.iter_mut().take(bottom).skip(top + 1) {
                margin[at] = if margin[at] == '─' { '┼' } else { '│' };
            }
            for (row, corner) in [(top, '┌'), (bottom, if top == bottom { '↺' } else { '└' })] {
                margins[row][at] = corner;
                for sign in &mut margins[row][at + 1..=lanes] {
                    *sign = match *sign {
                        ' ' => '─',
                        '│' => '┼',
                        '┌' => '┬',
                        '└' => '┴',
                        other => other,
                    };
                }
            }
            margins[to][lanes] = '▸';
        }
        margins
    }

    /// `middles` gives the y of a source's line and of a target's. A jump leaves below the middle of its line and
    /// arrives above it, so that the two can be told apart.
    pub fn group(&self, middles: impl Fn(usize, usize) -> [f32; 2], row_height: f32, palette: &Palette) -> Group {
        let mut group = Group::new("jumps");
        let right = self.left + self.width();
        for &(from, to, lane) in &self.arrows {
            let (x, shift) = (right - HEAD - (lane as f32 + 0.8) * LANE, row_height / 6.0);
            let [start, end] = middles(from, to);
            let (start, end) = (start + shift, end - shift);
            let points = [(right, start), (x, start), (x, end), (right - HEAD, end)].map(Point::from);
            let (colour, dash) = if to <= from { (palette.back_edge, "5 3") } else { (palette.edge, "") };
            group.shapes.push(Shape { dash, ..Shape::stroked(paths::polyline(&points, 4.0), colour, 1.3) });
            let head =
                [(right, end), (right - HEAD, end - HEAD / 2.0), (right - HEAD, end + HEAD / 2.0)].map(Point::from);
            group.shapes.push(Shape::filled(paths::polygon(&head), colour));
        }
        group
    }
}

/// Gives the lane of each interval. Each lane keeps its intervals by their starts.
pub fn first_fit(intervals: impl Iterator<Item = RangeInclusive<usize>>) -> Vec<usize> {
    let is_free = |lane: &BTreeMap<usize, usize>, start: usize, end: usize| {
        lane.range(..=end).next_back().is_none_or(|(_, &last)| last < start)
    };
    let mut lanes: Vec<BTreeMap<usize, usize>> = Vec::new();
    // At each line, so many lanes are known to be taken. The many variables of one statement do not try those again.
    let mut taken_at: FxHashMap<usize, usize> = FxHashMap::default();
    let mut chosen = Vec::new();
    for interval in intervals {
        let (start, end) = interval.into_inner();
        let taken = taken_at.entry(start).or_default();
        while *taken < lanes.len() && !is_free(&lanes[*taken], start, start) {
            *taken += 1;
        }
        let lane = (*taken..lanes.len()).find(|&lane| is_free(&lanes[lane], start, end)).unwrap_or(lanes.len());
        lanes.resize(lanes.len().max(lane + 1), Default::default());
        lanes[lane].insert(start, end);
        chosen.push(lane);
    }
    chosen
}
