//! A figure with all its nodes and arrows made, which a layout needs and DOT does not.

use index_vec::IndexVec;

use crate::ir::Error;
use crate::limits;
use crate::picture::figure::{Arrow, Figure, Graph, Node, Regions};
use crate::picture::layout::{LinkId, NodeId, Topology};
use crate::picture::text::{Style, Text};

/// The nodes and arrows of one function.
pub struct Content {
    /// The function's name, which is shown only if the figure has several.
    pub title: Text,
    pub topology: Topology,
    pub nodes: IndexVec<NodeId, Node>,
    pub arrows: IndexVec<LinkId, Arrow>,
    pub loops: Regions,
}

pub fn contents(figure: &Figure) -> Result<Vec<Content>, Error> {
    let blocks = figure.node_count().saturating_sub(2 * figure.graphs.len());
    Error::check_limit(blocks, limits::PICTURE_BLOCKS, "blocks in a picture", limits::DRAW_LESS)?;
    Error::check_limit(figure.link_count(), limits::PICTURE_EDGES, "edges in a picture", limits::DRAW_LESS)?;
    let mut characters = CharacterCount(0);
    let mut contents = Vec::new();
    for graph in &figure.graphs {
        let mut content = content(graph, &mut characters)?;
        if figure.graphs.len() > 1 {
            content.title = Text::line(vec![Style::BOLD.on(&graph.function.name)]);
        }
        contents.push(content);
    }
    Ok(contents)
}

fn content(graph: &Graph, characters: &mut CharacterCount) -> Result<Content, Error> {
    let mut nodes = IndexVec::new();
    for id in graph.topology.nodes() {
        let node = graph.parts.node(id);
        characters.add([&node.label])?;
        characters.add(node.sets.iter().map(|row| &row.text))?;
        characters.add(node.statements.iter().map(|row| &row.text))?;
        nodes.push(node);
    }
    let mut arrows = IndexVec::new();
    for link in graph.topology.links.indices() {
        let arrow = graph.parts.arrow(link);
        characters.add([&arrow.set, &arrow.words])?;
        arrows.push(arrow);
    }
    Ok(Content { title: Text::default(), topology: graph.topology.clone(), nodes, arrows, loops: graph.loops.clone() })
}

/// Characters are counted as the parts are made, since all the parts together might not fit in memory.
struct CharacterCount(usize);

impl CharacterCount {
    fn add<'t>(&mut self, texts: impl IntoIterator<Item = &'t Text>) -> Result<(), Error> {
        for text in texts {
            self.0 += text.columns * text.rows;
        }
        if self.0 > limits::PICTURE_TEXT {
            let advice = "use `--sets none` or `--focus LABEL`, or write DOT with `-T dot`";
            return Err(Error::over_limit(limits::PICTURE_TEXT, "characters in a picture", advice));
        }
        Ok(())
    }
}
