//! Shaded loops as nested clusters.
//!
//! A template cannot recurse to any depth, so it gets a flat list. Each entry opens a cluster, and says how
//! many end after it: none if the next lies inside it, and otherwise its own and perhaps outer ones.

use index_vec::{IndexVec, index_vec};

use crate::picture::figure::{RegionId, Regions};

pub struct Cluster {
    pub region: RegionId,
    pub closing_braces: usize,
}

enum Brace {
    Open(RegionId),
    Close,
}

/// Lists the clusters depth first, with neighbours in the order of their headers.
pub fn in_writing_order(regions: &Regions) -> Vec<Cluster> {
    let mut last_first: Vec<RegionId> = regions.all.indices().collect();
    last_first.sort_by_key(|&region| std::cmp::Reverse(regions.all[region].header));
    let mut pending = Vec::new();
    let mut inner: IndexVec<RegionId, Vec<RegionId>> = index_vec![Vec::new(); regions.all.len()];
    for region in last_first {
        match regions.all[region].parent {
            Some(parent) => inner[parent].push(region),
            None => pending.push(Brace::Open(region)),
        }
    }

    let mut clusters: Vec<Cluster> = Vec::new();
    while let Some(brace) = pending.pop() {
        match brace {
            Brace::Open(region) => {
                clusters.push(Cluster { region, closing_braces: 0 });
                pending.push(Brace::Close);
                pending.extend(inner[region].iter().copied().map(Brace::Open));
            }
            Brace::Close => clusters.last_mut().expect("a cluster is open").closing_braces += 1,
        }
    }
    clusters
}
