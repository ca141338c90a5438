//! A whole figure: the graph of each function, and the text around them.

use serde::Serialize;

use super::listing::Listing;
use super::parts::{Arrow, Node};
use super::regions::Regions;
use crate::cfg::Cfg;
use crate::ir::Dialect;
use crate::picture::escape::name_list;
use crate::picture::layout::{LinkId, NodeId, Topology};
use crate::picture::text::Text;

pub struct Figure<'a> {
    /// A figure has graphs or listings, and not both.
    pub graphs: Vec<Graph<'a>>,
    pub listings: Vec<Listing>,
    pub page_text: PageText,
    /// The figure is one of several frames. Its texts change from one to the next, so their room must be fixed.
    pub is_still: bool,
}

impl Figure<'_> {
    pub fn node_count(&self) -> usize {
        let lines: usize = self.listings.iter().map(|listing| listing.blocks.len()).sum();
        lines + self.graphs.iter().map(|graph| graph.topology.node_count).sum::<usize>()
    }

    pub fn link_count(&self) -> usize {
        self.graphs.iter().map(|graph| graph.topology.links.len()).sum()
    }
}

/// The text around a picture.
#[derive(Clone, Debug, Default)]
pub struct PageText {
    /// A short name and a description, for screen readers.
    pub name: String,
    pub description: String,
    pub caption: Text,
    pub legend: Text,
    /// A frame has these under its caption, in the room of the largest that any frame has.
    pub workings: Text,
    /// On a slide, as many of these take their place as there is room for.
    pub equations: Vec<Equation>,
}

/// An equation that is worked out.
#[derive(Clone, Debug)]
pub struct Equation {
    pub full: String,
    /// This leaves out the stage with the values of the unknowns.
    pub short: String,
    /// It only copies one set to another, and so is the first to go.
    pub is_copy: bool,
}

/// The picture of one function.
pub struct Graph<'a> {
    pub function: FunctionAttributes,
    pub topology: Topology,
    pub parts: Box<dyn Parts + 'a>,
    pub loops: Regions,
}

/// Nodes and arrows are made on demand, so that DOT of any size takes little memory.
pub trait Parts: Sync {
    fn node(&self, node: NodeId) -> Node;
    fn arrow(&self, link: LinkId) -> Arrow;
}

/// What DOT needs to read back as the same function. All but `name` are `escape::name_list`s.
#[derive(Clone, Debug, Default, Serialize)]
pub struct FunctionAttributes {
    pub name: String,
    pub function: String,
    pub parameters: String,
    pub live_at_exit: String,
    pub ignored: String,
    /// The name of the dialect, which is left empty for While.
    pub dialect: &'static str,
}

impl FunctionAttributes {
    pub fn of(cfg: &Cfg) -> Self {
        Self {
            name: cfg.name().to_owned(),
            function: name_list([cfg.name()]),
            parameters: name_list(cfg.names(cfg.function.parameters.iter().copied())),
            live_at_exit: name_list(cfg.names(cfg.function.live_at_exit.iter().copied())),
            ignored: name_list(cfg.function.ignored.iter().map(String::as_str)),
            dialect: if cfg.function.dialect == Dialect::While { "" } else { cfg.function.dialect.name() },
        }
    }
}
