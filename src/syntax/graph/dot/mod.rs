//! DOT, as `draw` writes it and as CFG builders print it.
//!
//! Graphviz's own parser gives nodes, edges and attributes. The graph is settled first, and the text after.
//! `dump` runs these passes over all the graphs of a file:
//!
//! | file | what it finds |
//! | --- | --- |
//! | `label`, `cells` | the lines of text in a label, whatever its markup |
//! | `flow` | which edges are control flow |
//! | `content`, `captions` | what the lines stand for: a name, statements, stated sets, remarks |
//! | `markers` | which nodes only mark the entry or the exit |
//! | `functions`, `clusters`, `start` | which nodes belong together, and where they start |
//! | `notation` | the dialect of the statements |
//! | `own`, `foreign` | the listing of one function |
//! | `nested` | what the definition of one function means to another |

mod attributes;
mod captions;
mod cells;
mod clusters;
mod content;
mod dump;
mod flow;
mod foreign;
mod functions;
mod guard;
mod label;
mod markers;
mod nested;
mod nodes;
mod notation;
mod own;
mod places;
mod start;

use graphviz_pure_core::{Graph, GraphKind};
use graphviz_pure_parser::GlobalAttrs;

use crate::ir::{Diagnostic, Listing, Span, printable};
use crate::syntax::context::Context;
use places::Declarations;

pub fn parse(text: &str, context: &mut Context) -> Result<Vec<Listing>, Diagnostic> {
    // Graphviz would print its remarks to standard error.
    let (parsed, _remarks) = graphviz_pure_core::diag::capture(|| parse_graphs(text));
    let (graphs, declarations): (Vec<Graph>, Vec<Declarations>) = parsed?.into_iter().unzip();
    if graphs.iter().any(|graph| graph.kind != GraphKind::Directed) {
        return Err(Diagnostic::error("this graph has no directions").help("write `digraph` and `->`"));
    }
    if graphs.iter().flat_map(|graph| &graph.nodes).any(|node| attributes::has_class(&node.attrs, "liveviz-listing")) {
        return Err(
            Diagnostic::error("this DOT shows a listing, and holds no graph").help("draw it without `--listing`")
        );
    }
    dump::listings(text, &graphs, &declarations, context)
}

/// Parses the graphs one at a time, since the parser drops whatever follows a graph on its last line.
fn parse_graphs(text: &str) -> Result<Vec<(Graph, Declarations)>, Diagnostic> {
    guard::refuse_runaway(text)?;
    let found = places::graph_texts(text);
    let mut cuts: Vec<usize> = [0].into_iter().chain(found.iter().skip(1).map(|graph| graph.start)).collect();
    cuts.push(text.len());
    let mut all_declarations = found.into_iter().map(|graph| graph.declarations);
    let mut graphs = Vec::new();
    for cut in cuts.windows(2) {
        let part = &text[cut[0]..cut[1]];
        let parsed = graphviz_pure_parser::parse_dot_all(part, &GlobalAttrs::default()).map_err(|error| {
            let line = part.lines().nth(error.line().unwrap_or(1).saturating_sub(1) as usize);
            let line = line.or(part.lines().last()).unwrap_or(part).trim();
            let message = format!("cannot read this DOT: {}", printable(error.message().trim()));
            Diagnostic::error(message).at(Span::of(line, text))
        })?;
        let mut declarations = all_declarations.next();
        graphs.extend(parsed.into_iter().map(|graph| (graph, declarations.take().unwrap_or_default())));
    }
    Ok(graphs)
}
