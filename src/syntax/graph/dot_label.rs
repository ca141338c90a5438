//! The text in a DOT label, whether plain, a record or HTML-like, and what its lines stand for.

use graphviz_pure_core::AttrMap;
use graphviz_pure_core::font::decode_html_entities;

use super::statements::split_statements;
use crate::syntax::imperative::pieces;
use crate::syntax::listing::Claims;

/// A table cell or record field.
#[derive(Default)]
pub struct Field {
    pub port: Option<String>,
    pub lines: Vec<String>,
}

#[derive(Default)]
pub struct Content {
    pub name: Option<String>,
    pub alias: Option<String>,
    pub statements: Vec<String>,
    /// Ports that stand for an outcome, as in LLVM's `{<s0>T|<s1>F}`.
    pub branches: Vec<(String, bool)>,
    pub claims: Claims,
}

/// The fields of the attribute `key`. `\N` stands for `node_name`.
pub fn fields(attributes: &AttrMap, key: &str, node_name: &str) -> Vec<Field> {
    let label = attributes.get(key).map_or("\\N", String::as_str);
    if attributes.is_html(key) {
        return html_fields(label);
    }
    let is_record = attributes.get("shape").is_some_and(|shape| shape.to_lowercase().ends_with("record"));
    // In a plain label `|` splits too, but `||` is an operator.
    let label = label.replace("\\N", node_name);
    let (mut fields, mut chars) = (vec![Field::default()], label.chars().peekable());
    while let Some(c) = chars.next() {
        let field = fields.last_mut().expect("there is always a field");
        let starts_field = field.lines.iter().all(|line| line.trim().is_empty());
        match c {
            '\\' => match chars.next() {
                Some('n' | 'l' | 'r') => field.lines.push(String::new()),
                escaped => field.push(escaped.unwrap_or('\\')),
            },
            '\n' => field.lines.push(String::new()),
            '|' if chars.peek() == Some(&'|') && !starts_field => "||".chars().for_each(|c| field.push(c)),
            '|' if !is_record && is_operator_bar(field, chars.clone()) => field.push(c),
            '|' => fields.push(Field::default()),
            '{' | '}' if is_record => {}
            '<' if is_record && starts_field => field.port = Some(chars.by_ref().take_while(|&c| c != '>').collect()),
            _ => field.push(c),
        }
        if c == '|' {
            chars.next_if_eq(&'|');
        }
    }
    fields.iter_mut().flat_map(|field| &mut field.lines).for_each(|line| *line = decode_html_entities(line));
    fields
}

/// A bar inside a string, or between an assignment and a lone operand as in `x := a | b`.
fn is_operator_bar(field: &Field, rest: impl Iterator<Item = char>) -> bool {
    let line = field.lines.last().map_or("", String::as_str);
    let next: String = rest.take_while(|c| !"|\\\n".contains(*c)).take(64).collect();
    let is_operand = next.trim().chars().all(char::is_alphanumeric) && !is_command(next.trim());
    line.len() < 4096 && (pieces(line).any(|(piece, _)| piece == "\"") || (line.contains('=') && is_operand))
}

impl Field {
    fn push(&mut self, c: char) {
        match self.lines.last_mut() {
            Some(line) => line.push(c),
            None => self.lines.push(c.into()),
        }
    }
}

fn html_fields(html: &str) -> Vec<Field> {
    let mut fields = vec![Field::default()];
    for part in html.split('<') {
        let (tag, text) = part.split_once('>').unwrap_or(("", part));
        let tag_name = tag.split([' ', '\n', '/']).next().unwrap_or("").to_lowercase();
        if tag_name == "td" || tag.eq_ignore_ascii_case("/td") {
            let port = tag.split_once("port=\"").and_then(|(_, rest)| rest.split('"').next());
            fields.push(Field { port: port.map(str::to_owned), lines: Vec::new() });
        }
        let field = fields.last_mut().expect("there is always a field");
        if tag_name == "br" {
            field.lines.push(String::new());
        }
        decode_html_entities(text).replace("\\\\", "\\").chars().filter(|&c| c != '\n').for_each(|c| field.push(c));
    }
    fields
}

pub fn text_of(fields: &[Field]) -> String {
    let lines: Vec<&str> = fields.iter().flat_map(|field| &field.lines).map(|line| line.trim()).collect();
    lines.join(" ").trim().to_owned()
}

pub fn outcome(word: &str) -> Option<bool> {
    match word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "then" => Some(true),
        "false" | "f" | "no" | "n" | "else" => Some(false),
        _ => None,
    }
}

/// A node as `draw` writes it: ports mark the label and the statements, and the rest is ignored.
pub fn own_content(fields: &[Field]) -> Content {
    let mut content = Content::default();
    for field in fields {
        // A wrapped line goes on after two spaces, or after `…` when it was cut inside a word.
        let unwrapped = |line: &String| match line.strip_prefix("\u{a0}\u{a0}") {
            Some(rest) => format!(" {rest}"),
            None => line.strip_prefix("…\u{a0}").unwrap_or(line).to_owned(),
        };
        let text = field.lines.iter().map(unwrapped).collect::<String>().replace('\u{a0}', " ").trim().to_owned();
        match field.port.as_deref() {
            Some("label") => content.name = Some(text),
            Some("alias") => content.alias = Some(text.trim_end_matches(':').to_owned()),
            Some(port) if port.starts_with("statement") && !text.is_empty() => content.statements.push(text),
            _ => {}
        }
    }
    content
}

/// A node as anyone's CFG builder might print it.
pub fn content(fields: &[Field], node_name: &str, ways_out: usize) -> Content {
    let mut content = Content::default();
    let mut lines = Vec::new();
    for field in fields {
        match (&field.port, outcome(&text_of(std::slice::from_ref(field)))) {
            (Some(port), Some(branch)) => content.branches.push((port.clone(), branch)),
            _ => lines.extend(field.lines.iter().map(|line| line.trim()).filter(|line| !line.is_empty())),
        }
    }
    lines.retain(|line| !line.chars().all(|c| "-=_─".contains(c)) && !read_claim(line, &mut content.claims));
    if let Some(&first) = lines.first() {
        let may_be_test = lines.len() == 1 && ways_out > 1;
        if is_name(first.trim_end_matches(':')) && (!may_be_test || first == node_name || first.ends_with(':')) {
            content.name = Some(first.trim_end_matches(':').to_owned());
            lines.remove(0);
        } else if let Some((name, rest)) = split_name(first) {
            content.name = Some(name.to_owned());
            lines[0] = rest;
        }
    }
    content.statements = lines.into_iter().flat_map(split_statements).map(str::to_owned).collect();
    content.name = content.name.map(|name| name.trim_matches(|c| "[]()<>%#. ".contains(c)).to_owned());
    content
}

fn is_command(word: &str) -> bool {
    ["skip", "nop", "pass", "return", "ret", "halt", "break", "continue"].contains(&word.to_lowercase().as_str())
}

/// `B1`, `3`, `[3]`, `loop.body` or `Block 3`.
fn is_name(text: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.%#".contains(c));
    let unbracketed = text.strip_prefix(['[', '(', '<']).and_then(|rest| rest.strip_suffix([']', ')', '>']));
    match unbracketed.unwrap_or(text).rsplit_once(' ') {
        Some((kind, name)) => {
            ["block", "basic block", "bb", "node"].contains(&kind.to_lowercase().as_str()) && is_word(name)
        }
        None => is_word(unbracketed.unwrap_or(text)) && !is_command(text),
    }
}

/// Splits `B1: x := 1`, `3. x := 1`, `(3) x := 1` and `[3] x := 1`, but not `x: int = 1`.
fn split_name(line: &str) -> Option<(&str, &str)> {
    if let Some((name, rest)) = line.split_once(':') {
        let before_sign = rest.split_once('=').map_or("", |(before, _)| before.trim());
        let is_type = ["int", "bool", "float", "char"].contains(&before_sign) || before_sign.starts_with("ptr<");
        if is_name(name.trim_end()) && !rest.starts_with('=') && !is_type {
            return Some((name.trim_end(), rest));
        }
    }
    let (first, rest) = line.split_once(' ')?;
    let number = first.trim_start_matches(['(', '[']).strip_suffix([')', ']', '.'])?;
    (number.parse::<u32>().is_ok() && rest.trim_start().starts_with(char::is_alphanumeric)).then_some((number, rest))
}

/// Takes in a line such as `in: {x, y}` or `LVOut = []`.
fn read_claim(line: &str, claims: &mut Claims) -> bool {
    let Some((key, set)) = line.split_once([':', '=']) else { return false };
    let (key, set) = (key.to_lowercase().replace(['_', '-', ' '], ""), set.trim());
    let members = set.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let members = members.or(set.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')));
    let Some(members) = members.or((set == "∅").then_some("")) else { return false };
    let names = members.split([',', ' ', '"', '\'']).filter(|name| !name.is_empty()).map(str::to_owned).collect();
    match key.trim_start_matches("live").trim_start_matches("lv") {
        "in" | "entry" => claims.live_in = Some(names),
        "out" | "exit" => claims.live_out = Some(names),
        "gen" | "kill" | "use" | "def" => {}
        _ => return false,
    }
    true
}
