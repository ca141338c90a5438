//! The text in a DOT label, whether it is plain, a record or HTML-like.

use std::iter::Peekable;
use std::str::Chars;

use graphviz_pure_core::AttrMap;
use graphviz_pure_core::font::decode_html_entities;

use super::captions::{heading, is_one_word_statement};
use crate::limits;
use crate::syntax::graph::survey::split_at_assignment;

use crate::syntax::pieces::pieces;

/// A table cell or record field.
#[derive(Default)]
pub struct Field {
    pub port: Option<String>,
    pub lines: Vec<String>,
    /// The row of the HTML table that holds this cell.
    pub row: Option<usize>,
    /// Whether any line has more than white space.
    has_text: bool,
}

impl Field {
    fn push(&mut self, c: char) {
        self.has_text |= !c.is_whitespace();
        match self.lines.last_mut() {
            Some(line) => line.push(c),
            None => self.lines.push(c.into()),
        }
    }

    fn break_line(&mut self) {
        // Blank lines mean nothing, so one empty line does for any number of them.
        if self.lines.last().is_none_or(|line| !line.is_empty()) {
            self.lines.push(String::new());
        }
    }
}

/// What `\G`, `\N`, `\T` and `\H` stand for.
#[derive(Clone, Copy, Default)]
pub struct Owner<'g> {
    pub graph: &'g str,
    pub node: &'g str,
    pub tail: &'g str,
    pub head: &'g str,
}

/// The fields of the attribute `key`.
pub fn fields(attributes: &AttrMap, key: &str, owner: Owner) -> Vec<Field> {
    let label = with_names(attributes.get(key).map_or("\\N", String::as_str), owner);
    if attributes.is_html(key) {
        return html_fields(&label);
    }
    // Some builders write a record's braces and forget its shape.
    let is_record = attributes.get("shape").is_some_and(|shape| shape.to_lowercase().ends_with("record"))
        || (label.starts_with('{') && label.trim_end().ends_with('}') && label.contains('|'));
    let mut fields = plain_fields(&label, if is_record { NodeShape::Record } else { NodeShape::Other });
    for field in &mut fields {
        for line in &mut field.lines {
            *line = decode_html_entities(line);
        }
    }
    fields
}

fn with_names(label: &str, owner: Owner) -> String {
    let mut text = String::with_capacity(label.len());
    let mut chars = label.chars();
    // Each name is put in only so often, or a long one could fill the memory.
    let mut names_left = limits::DOT_NAMES_IN_LABEL;
    while let Some(c) = chars.next() {
        let escaped = if c == '\\' { chars.next() } else { None };
        match escaped {
            Some(letter @ ('G' | 'N' | 'T' | 'H' | 'E')) if names_left > 0 => {
                names_left -= 1;
                text += &match letter {
                    'G' => owner.graph.chars().take(limits::NAME_BYTES).collect(),
                    'N' => owner.node.to_owned(),
                    'T' => owner.tail.to_owned(),
                    'H' => owner.head.to_owned(),
                    _ => format!("{}->{}", owner.tail, owner.head),
                };
            }
            _ => text.extend([Some(c), escaped].into_iter().flatten()),
        }
    }
    text
}

/// The lines of the fields that are not blank, in order.
pub fn lines_of<'f>(fields: impl IntoIterator<Item = &'f Field>) -> Vec<String> {
    fields.into_iter().flat_map(|field| &field.lines).filter(|line| !line.trim().is_empty()).cloned().collect()
}

/// All of the text, on one line.
pub fn text_of(fields: &[Field]) -> String {
    let lines = fields.iter().flat_map(|field| &field.lines).map(|line| line.trim());
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NodeShape {
    Record,
    Other,
}

/// Builders write `|` between statements whether or not the node is a record.
fn plain_fields(label: &str, shape: NodeShape) -> Vec<Field> {
    let is_record = shape == NodeShape::Record;
    let mut fields = Vec::new();
    let mut field = Field::default();
    let mut chars = label.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => match chars.next() {
                Some('n' | 'l' | 'r') => field.break_line(),
                escaped => field.push(escaped.unwrap_or('\\')),
            },
            '\n' => field.break_line(),
            '|' => {
                let is_doubled = chars.next_if_eq(&'|').is_some();
                if is_doubled && field.has_text {
                    field.push('|');
                    field.push('|');
                } else if !is_record && is_operator_bar(&field, chars.clone()) {
                    field.push('|');
                } else {
                    fields.push(std::mem::take(&mut field));
                }
            }
            '{' | '}' if is_record => {}
            '<' if is_record && !field.has_text => {
                field.port = Some(chars.by_ref().take_while(|&c| c != '>').collect())
            }
            _ => field.push(c),
        }
    }
    fields.push(field);
    fields
}

/// Outside a record a bar is just a sign, unless it follows a name or comes before a statement of its own.
fn is_operator_bar(field: &Field, rest: Peekable<Chars>) -> bool {
    let line = field.lines.last().map_or("", String::as_str);
    if line.len() >= limits::LINE_SEARCH_BYTES {
        return false;
    }
    let count = |sign: &str| pieces(line).filter(|piece| piece.text == sign).count();
    // A quote that is no part of a closed string.
    if count("\"") > 0 || count("(") > count(")") {
        return true;
    }
    let next: String = rest.take_while(|&c| !"|\\\n".contains(c)).take(limits::OPERAND_SAMPLE).collect();
    let is_statement = split_at_assignment(&next).is_some() || starts_with_keyword(next.trim_start());
    let is_shift = next.contains("<<") || next.contains(">>");
    let is_test = (next.contains(['<', '>']) && !is_shift && !next.starts_with('<')) || next.contains("==");
    let ends_piece =
        line.trim_end().ends_with([';', ':']) || heading(line.trim()).is_some() || is_one_word_statement(line.trim());
    next.starts_with("= ") || !(line.trim().is_empty() || ends_piece || is_statement || is_test)
}

fn starts_with_keyword(text: &str) -> bool {
    let first = text.split([' ', '(', ';']).next().unwrap_or("").to_lowercase();
    is_one_word_statement(&first)
        || ["if", "while", "print", "write", "read", "goto", "jmp", "call", "br"].contains(&&*first)
}

fn html_fields(html: &str) -> Vec<Field> {
    let mut fields = Vec::new();
    let mut field = Field::default();
    let mut row = 0;
    let mut rest = html;
    while !rest.is_empty() {
        let (text, markup) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        for c in decode_html_entities(text).replace("\\\\", "\\").chars() {
            if c != '\n' {
                field.push(c);
            }
        }
        let closer = if markup.starts_with("<!--") { "-->" } else { ">" };
        let (tag, after) = markup.split_once(closer).unwrap_or((markup, ""));
        rest = after;
        let name = tag.trim_start_matches(['<', '/']).split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        if name.eq_ignore_ascii_case("td") {
            fields.push(std::mem::take(&mut field));
            field.port = port_in(tag);
            field.row = Some(row);
        } else if name.eq_ignore_ascii_case("tr") {
            row += 1;
        } else if name.eq_ignore_ascii_case("br") {
            field.break_line();
        }
    }
    fields.push(field);
    fields
}

fn port_in(tag: &str) -> Option<String> {
    let lower = tag.to_ascii_lowercase();
    let (at, _) = lower.match_indices("port").find(|&(at, _)| lower[..at].ends_with(char::is_whitespace))?;
    let value = tag[at + "port".len()..].trim_start().strip_prefix('=')?.trim_start();
    let inside = value.strip_prefix(['"', '\''])?;
    inside.split(&value[..1]).next().map(str::to_owned)
}
