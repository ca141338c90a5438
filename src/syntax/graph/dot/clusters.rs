//! The clusters of a DOT graph, which may be functions, loops, single blocks or a legend.

use graphviz_pure_core::{AttrMap, Graph};
use index_vec::IndexVec;

use super::attributes::{has_class, is_set};
use super::label::{self, Owner};
use super::nodes::DotNodeId;
use crate::syntax::graph::survey::is_among;

index_vec::define_index_type! {
    pub struct ClusterId = u32;
}

/// Each comes before those inside it.
pub type Clusters<'g> = IndexVec<ClusterId, Cluster<'g>>;

pub struct Cluster<'g> {
    /// Its label, or else its name.
    pub title: String,
    pub attributes: &'g AttrMap,
    pub parent: Option<ClusterId>,
    /// Its nodes, with those of the clusters inside it.
    pub members: Vec<DotNodeId>,
}

/// The loops that `draw` shades are left out.
pub fn clusters(graph: &Graph) -> Clusters<'_> {
    let mut clusters = Clusters::new();
    // For each subgraph, the cluster around it and the label that it would inherit.
    let mut around = vec![(None, graph.graph_attrs.get("label")); graph.subgraphs.len()];
    for (position, subgraph) in graph.subgraphs.iter().enumerate() {
        let (parent, inherited) = around[position];
        let attributes = &subgraph.graph_attrs;
        let short_name = match subgraph.name.split_at_checked("cluster".len()) {
            Some((start, rest)) if start.eq_ignore_ascii_case("cluster") => Some(rest.trim_start_matches('_')),
            _ => None,
        };
        let mut own = parent;
        if (short_name.is_some() || is_set(attributes, "cluster")) && !has_class(attributes, "loop") {
            let owner = Owner { graph: &subgraph.name, ..Owner::default() };
            let mut title = label::text_of(&label::fields(attributes, "label", owner));
            if title.is_empty() || attributes.get("label") == inherited {
                title = short_name.unwrap_or(&subgraph.name).to_owned();
            }
            let members = subgraph.nodes.iter().map(|node| DotNodeId::from_raw(node.0)).collect();
            own = Some(clusters.push(Cluster { title, attributes, parent, members }));
        }
        for inner in &subgraph.subgraphs {
            around[inner.0 as usize] = (own, attributes.get("label").or(inherited));
        }
    }
    clusters
}

impl Cluster<'_> {
    pub fn is_legend(&self) -> bool {
        is_among(self.title.trim_end_matches(':'), "legend key")
    }

    /// Whether its title is one such as `main()` or `function f`.
    pub fn is_titled_as_function(&self) -> bool {
        let first = self.title.split([' ', '(']).next().unwrap_or("");
        let is_header = self.title.contains('(') && !is_among(first, "if while for switch loop block");
        is_header || is_among(first, "function func fn def method procedure")
    }
}
