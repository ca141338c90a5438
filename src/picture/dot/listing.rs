//! A listing as DOT: each function is one table. Its jumps are drawn with characters, as Graphviz would route an
//! edge from a table to itself across that table.

use serde::Serialize;

use crate::ir::Error;
use crate::picture::figure::{Listing, Node, SetRow, StatementRow};
use crate::picture::options::DrawOptions;
use crate::picture::scene::margin::Margin;
use crate::picture::templates::Templates;
use crate::picture::text::Text;
use crate::picture::theme::Palette;

#[derive(Serialize)]
struct FileData<'a> {
    palette: &'a Palette,
    transparent: bool,
    heading: &'a Text,
    slide: Option<String>,
    functions: Vec<FunctionData<'a>>,
}

#[derive(Serialize)]
struct FunctionData<'a> {
    name: &'a str,
    heading: &'a Text,
    rows: Vec<RowData<'a>>,
}

/// It has a set, a statement or the notes of its node. The row of the exit has no node.
#[derive(Clone, Default, Serialize)]
struct RowData<'a> {
    margin: Text,
    node: Option<&'a Node>,
    set: Option<&'a SetRow>,
    statement: Option<&'a StatementRow>,
    /// It has the first statement of its node.
    is_first: bool,
}

pub fn dot(
    listings: &[Listing],
    heading: &Text,
    slide: Option<String>,
    options: &DrawOptions,
    templates: &Templates,
) -> Result<String, Error> {
    let mut functions = Vec::new();
    for listing in listings {
        functions.push(FunctionData { name: &listing.name, heading: &listing.heading, rows: rows(listing) });
    }
    let data = FileData { palette: options.palette(), transparent: options.transparent, heading, slide, functions };
    templates.render("listing.dot.tera", &data)
}

fn rows(listing: &Listing) -> Vec<RowData<'_>> {
    let mut rows = Vec::new();
    // Each block has the row of its first statement, and that of its last.
    let mut ends = Vec::new();
    for node in &listing.blocks {
        let blank = RowData { node: Some(node), ..RowData::default() };
        let set_row =
            |key: &str| Some(RowData { set: Some(node.sets.iter().find(|row| row.key == key)?), ..blank.clone() });
        rows.extend(set_row("in"));
        ends.push([rows.len(), rows.len() + node.statements.len() - 1]);
        for (position, statement) in node.statements.iter().enumerate() {
            rows.push(RowData { statement: Some(statement), is_first: position == 0, ..blank.clone() });
        }
        if !node.notes.is_empty() {
            rows.push(blank.clone());
        }
        rows.extend(set_row("out"));
    }
    if listing.has_exit() {
        ends.push([rows.len(); 2]);
        rows.push(RowData::default());
    }
    let jumps: Vec<(usize, usize)> = listing.jumps.iter().map(|&(from, to)| (ends[from][1], ends[to][0])).collect();
    let signs = Margin::of(&jumps).signs(rows.len());
    for (row, signs) in rows.iter_mut().zip(signs) {
        row.margin = Text::plain(&String::from_iter(&signs).replace(' ', "\u{a0}"));
        let goes_on: String = signs.iter().map(|&sign| if "│┌┬┼".contains(sign) { '│' } else { '\u{a0}' }).collect();
        let text = row.set.map(|set| &set.text).or(row.statement.map(|statement| &statement.text));
        for _ in 1..text.map_or(1, |text| text.rows) {
            row.margin.append(Text::plain(&goes_on));
        }
    }
    rows
}
