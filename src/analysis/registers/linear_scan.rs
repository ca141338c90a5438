//! Poletto and Sarkar's linear scan.
//!
//! Each variable is given one interval, from the first point at which it needs a register to the last, holes
//! included. The intervals are taken in the order in which they start. Those that have ended give their
//! registers back. If none is free, whichever interval ends last is spilled, since it would be in the way longest.

use std::ops::RangeInclusive;

use super::machine::{Allocation, Home, Machine, Register};
use crate::analysis::ranges::Ranges;
use crate::cfg::Cfg;
use crate::ir::VarId;

/// A variable that holds a register until the `end` of its interval.
#[derive(Clone, Copy)]
struct Holder {
    variable: VarId,
    register: Register,
    end: usize,
}

pub fn scan(cfg: &Cfg, ranges: &Ranges, machine: &Machine) -> Allocation {
    let mut homes = machine.given_homes(cfg);
    // A variable that is a register keeps all others out of it, but not in its holes.
    let mut reserved: Vec<Vec<usize>> = vec![Vec::new(); machine.names.len()];
    for (number, line) in ranges.lines.iter().enumerate() {
        for (variable, point) in line.occupied_points(number) {
            if let Some(Home::Register(register)) = homes[variable] {
                reserved[register.index()].push(point);
            }
        }
    }
    let mut waiting: Vec<VarId> = homes.indices().filter(|&variable| homes[variable].is_none()).collect();
    waiting.sort_by_key(|&variable| ranges.intervals[variable].as_ref().map(|interval| *interval.start()));

    let mut active: Vec<Holder> = Vec::new();
    for variable in waiting {
        let Some(interval) = &ranges.intervals[variable] else {
            homes[variable] = Some(Home::Register(Register::new(0)));
            continue;
        };
        active.retain(|holder| holder.end >= *interval.start());
        let is_open = |register: Register| !has_point_within(&reserved[register.index()], interval);
        let is_held = |register: Register| active.iter().any(|holder| holder.register == register);
        let mut register = machine.registers().find(|&each| is_open(each) && !is_held(each));
        if register.is_none()
            && let Some(&longest) =
                active.iter().filter(|holder| is_open(holder.register)).max_by_key(|holder| holder.end)
            && longest.end > *interval.end()
        {
            homes[longest.variable] = Some(Home::Spilled);
            active.retain(|holder| holder.variable != longest.variable);
            register = Some(longest.register);
        }
        if let Some(register) = register {
            active.push(Holder { variable, register, end: *interval.end() });
        }
        homes[variable] = Some(register.map_or(Home::Spilled, Home::Register));
    }
    machine.allocation(homes)
}

fn has_point_within(sorted_points: &[usize], interval: &RangeInclusive<usize>) -> bool {
    let first = sorted_points.partition_point(|point| point < interval.start());
    sorted_points.get(first).is_some_and(|point| interval.contains(point))
}
