//! Who has got which register, as fields of JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::analysis::registers::{Allocation, Home};
use crate::cfg::Cfg;

#[derive(Serialize)]
pub struct AllocationJson<'a> {
    /// The number of each variable's register, from 1.
    colours: BTreeMap<&'a str, usize>,
    registers: usize,
    #[serde(flatten)]
    limited: Option<LimitedJson<'a>>,
}

/// The fields that are there only with `--registers`.
#[derive(Serialize)]
struct LimitedJson<'a> {
    register_names: &'a [String],
    spilled: Vec<&'a str>,
    memory: Vec<&'a str>,
}

impl<'a> AllocationJson<'a> {
    pub fn of(cfg: &'a Cfg, allocation: &'a Allocation) -> Self {
        let mut colours = BTreeMap::new();
        for (name, home) in cfg.variable_names().zip(&allocation.homes) {
            if let Home::Register(register) = home {
                colours.insert(name, register.index() + 1);
            }
        }
        let mut limited = None;
        if allocation.is_limited {
            let [spilled, memory] = [Home::Spilled, Home::Memory].map(|home| cfg.names(allocation.with_home(home)));
            limited = Some(LimitedJson { register_names: &allocation.names, spilled, memory });
        }
        Self { colours, registers: allocation.names.len(), limited }
    }
}
