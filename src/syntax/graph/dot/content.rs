//! What the lines of a node's label stand for: a name, statements, stated sets, or remarks that mean nothing.

use super::captions::{after_kind, heading, is_caption, is_one_word_statement, is_title, is_word, names_a_place};
use crate::ir::{Claims, Dialect};
use crate::syntax::graph::statements::split_statements;
use crate::syntax::graph::survey::{DumpSurvey, is_among, is_numbered_block, is_type};
use crate::syntax::pieces::pieces;
use crate::syntax::{gimple, llvm};

/// What builders note in a block besides its live sets.
const NOTED_FACTS: &str =
    "gen kill use uses def defs dom doms idom pdom df pred preds predecessors succ succs successors";

#[derive(Default)]
pub struct NodeContent {
    pub name: Option<String>,
    /// The name is a bare word such as `flush`, which could as well be a statement.
    pub is_name_in_doubt: bool,
    pub alias: Option<String>,
    /// Labels and line numbers, by which a jump may name the block.
    pub jump_names: Vec<String>,
    pub statements: Vec<StatementText>,
    /// The words and the target of each line such as `case 1: goto L2`, after a switch.
    pub cases: Vec<(String, String)>,
    pub remarks: Vec<String>,
    pub claims: Claims,
}

pub struct StatementText {
    /// A number or a word before the code, as in `12: `. It is shown only if the code is not understood.
    pub prefix: String,
    pub code: String,
}

impl StatementText {
    pub fn plain(code: String) -> Self {
        Self { prefix: String::new(), code }
    }
}

/// What is known about a node besides its lines.
#[derive(Clone, Copy)]
pub struct NodeSetting<'a> {
    pub node_name: &'a str,
    pub is_fork: bool,
    /// The dialect of the file, if that is a compiler's which shows in the lines themselves.
    pub dialect: Option<Dialect>,
    pub survey: &'a DumpSurvey,
}

#[derive(Clone, Copy)]
struct LinePlace {
    is_first: bool,
    is_before_fork: bool,
    /// Several lines of its node start with a number, so each number is a line's and not the node's.
    is_among_numbered_lines: bool,
}

impl LinePlace {
    /// A lone `p` before a fork tests a variable, and so may `done` or `1`. But `join` and `19` do not.
    fn may_test(self, word: &str, survey: &DumpSurvey) -> bool {
        let is_value =
            !is_caption(word) || is_among(word, "cond condition true false done empty 0 1") || survey.is_assigned(word);
        self.is_before_fork && is_value && survey.may_be_tested(word)
    }
}

impl NodeContent {
    /// A node as anyone's CFG builder might print it.
    pub fn of(lines: &[String], setting: NodeSetting) -> Self {
        let mut content = Self::default();
        match setting.dialect {
            Some(Dialect::Gimple) if lines.iter().any(|line| line.contains([';', ':', '('])) => {
                let block = gimple::GimpleBlock::of(lines);
                content.name = block.name;
                content.jump_names = block.labels;
                content.statements = block.statements.into_iter().map(StatementText::plain).collect();
            }
            Some(Dialect::Llvm) => {
                let block = llvm::LlvmBlock::of(lines);
                content.name = block.name;
                content.add_lines(&block.lines.iter().map(String::as_str).collect::<Vec<_>>(), setting);
            }
            _ => content
                .add_lines(&lines.iter().flat_map(|line| split_at_stray_breaks(line)).collect::<Vec<_>>(), setting),
        }
        content
    }

    fn add_lines(&mut self, lines: &[&str], setting: NodeSetting) {
        let mut code_lines = Vec::new();
        for line in lines.iter().map(|line| line.trim()) {
            let is_rule_or_blank = line.chars().all(|c| "-=_─".contains(c));
            let is_after_switch = code_lines.last().is_some_and(|last: &&str| last.contains("switch"));
            if is_rule_or_blank || self.take_stated_set(line) || (is_after_switch && self.take_case(line)) {
                continue;
            }
            let is_underlined = ["---", "===", "***"].iter().any(|rule| line.starts_with(rule) && line.ends_with(rule));
            if is_underlined || is_title(line) || (line.starts_with("define ") && line.contains('@')) {
                self.remarks.push(line.to_owned());
                continue;
            }
            let (code, comment) = split_comment(line, setting.survey);
            if !comment.is_empty() {
                self.remarks.push(comment.to_owned());
            }
            if !code.is_empty() {
                code_lines.push(code);
            }
        }
        let numbered_count =
            code_lines.iter().filter(|line| split_prefix(line).is_some_and(|(name, _)| is_number(name))).count();
        for (position, line) in code_lines.iter().enumerate() {
            let place = LinePlace {
                is_first: position == 0 && self.name.is_none(),
                is_before_fork: setting.is_fork && position + 1 == code_lines.len() && *line != setting.node_name,
                is_among_numbered_lines: numbered_count > 1,
            };
            if setting.dialect == Some(Dialect::Llvm) && *line == "unreachable" {
                self.statements.push(StatementText::plain((*line).to_owned()));
            } else if !self.take_heading(line, place, setting.survey) {
                self.add_code(line, place, setting.survey);
            }
        }
    }

    /// Whether the line only names the block, or a place in it.
    fn take_heading(&mut self, line: &str, place: LinePlace, survey: &DumpSurvey) -> bool {
        let Some((written, note)) = heading(line) else { return false };
        let name = written.trim_matches(['%', '#', '.']);
        let is_surely_a_name = line.ends_with(':')
            || is_numbered_block(name)
            || after_kind(line).is_some()
            || name.ends_with([']', ')'])
            || !note.is_empty();
        let is_name = place.is_first || is_number(name);
        if !is_surely_a_name && (!is_name || place.may_test(written, survey)) {
            return false;
        }
        let short_name = after_kind(name).unwrap_or(name);
        self.jump_names.push(short_name.to_owned());
        if !note.is_empty() {
            self.remarks.push(note.to_owned());
        }
        // `L0:` is a label, and `EXPRESSION:` a heading.
        let is_label = name.contains(|c: char| c.is_ascii_digit()) || !name.starts_with(char::is_uppercase);
        if place.is_first {
            self.name = Some(name.to_owned());
            self.is_name_in_doubt = !is_surely_a_name && line == name && !names_a_place(name);
        } else if is_surely_a_name && is_label && self.alias.is_none() && self.statements.is_empty() {
            if self.name.as_deref() != Some(short_name) {
                self.alias = Some(short_name.to_owned());
            }
        } else if !is_number(name) {
            self.remarks.push(line.to_owned());
        }
        true
    }

    fn add_code(&mut self, line: &str, place: LinePlace, survey: &DumpSurvey) {
        let mut code = line;
        let mut shown = line;
        // A number, and then perhaps a word, as in `5: Assignment: y = 1`.
        for round in 0..2 {
            let Some((name, rest)) = split_prefix(code) else { break };
            if has_command_prefix(code) || is_keyword_with_colon(name, rest) {
                break;
            }
            code = rest.trim_start();
            self.jump_names.push(name.to_owned());
            if place.is_first && round == 0 {
                self.name = Some(name.to_owned());
                shown = if place.is_among_numbered_lines { line } else { code };
            }
        }
        let is_value = code != line && !code.contains(char::is_alphabetic) && !code.contains(['{', '}']);
        let is_header = place.is_before_fork && tests_a_word(code, survey);
        if let Some(label) = after_kind(code) {
            self.jump_names.push(label.to_owned());
            self.remarks.push(shown.to_owned());
            return;
        }
        if is_caption(code) && !is_header && !is_value && !place.may_test(code, survey) {
            self.jump_names.push(code.trim_end_matches(':').to_owned());
            if self.name.is_none() && place.is_first && code.contains(char::is_alphanumeric) {
                self.name = Some(code.to_owned());
            } else {
                self.remarks.push(shown.to_owned());
            }
            return;
        }
        let mut prefix = shown[..shown.len() - code.len()].to_owned();
        let code = match split_prefix(code) {
            Some((word, rest)) if is_keyword_with_colon(word, rest) => format!("{word} {}", rest.trim_start()),
            _ => code.to_owned(),
        };
        for part in split_statements(&code) {
            self.statements.push(StatementText { prefix: std::mem::take(&mut prefix), code: part.to_owned() });
        }
    }

    /// Whether the line is a part of the table of a switch.
    fn take_case(&mut self, line: &str) -> bool {
        match line.trim_end_matches(';').rsplit_once(": goto ") {
            Some((words, target)) if words.starts_with("case ") || words == "default" => {
                self.cases.push((words.to_owned(), target.to_owned()))
            }
            _ => return ["{", "}", "};"].contains(&line),
        }
        true
    }

    /// Whether the line is one such as `in: {x, y}`, `LVOut = []` or `preds: B1, B2`.
    fn take_stated_set(&mut self, line: &str) -> bool {
        let Some((written_key, set)) = line.split_once([':', '=']) else { return false };
        let (key, set) = (written_key.to_lowercase().replace(['_', '-', ' '], ""), set.trim());
        let side = key.trim_start_matches("live").trim_start_matches("lv");
        let has_colon = line[written_key.len()..].starts_with(':') && !set.starts_with('=');
        // To Python, `out = []` assigns.
        let is_statement =
            !has_colon && side == key && set.starts_with('[') && written_key.starts_with(char::is_lowercase);
        let members = match inside_brackets(set) {
            _ if is_statement => None,
            Some(list) => Some(names_in(list)),
            // After a key such as `live_in:`, a list needs no brackets.
            None if has_colon && side != key => Some(names_in(set)),
            None => None,
        };
        let is_noted_set = set.starts_with('{') || (set.starts_with('[') && !written_key.contains(char::is_lowercase));
        match (side, members) {
            ("in" | "entry", Some(members)) => self.claims.before = Some(members),
            ("out" | "exit", Some(members)) => self.claims.after = Some(members),
            (_, members) if is_among(side, NOTED_FACTS) && (members.is_some() || has_colon && !set.contains('=')) => {
                self.remarks.push(line.to_owned());
            }
            (_, Some(_)) if has_colon && is_noted_set && key.chars().all(char::is_alphabetic) => {
                self.remarks.push(line.to_owned())
            }
            _ => return false,
        }
        true
    }

    pub fn turn_name_into_statement(&mut self) {
        if let Some(name) = self.name.take() {
            self.jump_names.retain(|each| *each != name);
            self.statements.insert(0, StatementText::plain(name));
        }
    }

    /// Its name and its remarks.
    pub fn captions(&self) -> impl Iterator<Item = &str> {
        self.name.iter().chain(&self.remarks).map(String::as_str)
    }
}

/// `Argument: t := x` says what is done, which a label or a type does not.
pub fn has_command_prefix(code: &str) -> bool {
    code.split_once(": ").is_some_and(|(word, _)| ["Argument", "Arg", "Param", "Parameter"].contains(&word))
}

/// `Return: x` and `For: x in e` are statements. In `print: x = 1`, the word is a label.
fn is_keyword_with_colon(word: &str, rest: &str) -> bool {
    let is_command = is_among(word, "return print") && is_word(rest.trim()) && !is_one_word_statement(rest.trim());
    let has_type = rest.split_whitespace().next().is_some_and(is_type) && !rest.contains('=');
    is_command || (is_among(word, "ret param") && has_type) || (is_among(word, "for foreach") && rest.contains(" in "))
}

/// `if done` and `while true` are tests, though they are made of captions' words. `If Condition` is none.
fn tests_a_word(code: &str, survey: &DumpSurvey) -> bool {
    let Some((keyword, rest)) = code.split_once(' ') else { return false };
    let word = rest.trim_matches(['(', ')', ':', '{', ' ']);
    let is_value = is_among(word, "true false") || ["cond", "done", "empty"].contains(&word) || is_number(word);
    is_among(keyword, "if while")
        && (is_value || survey.is_assigned(word) || word.ends_with(|c: char| c.is_ascii_digit()))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A builder that escapes its text twice leaves `\n` in the picture, where it meant a new line.
fn split_at_stray_breaks(line: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for piece in pieces(line).filter(|piece| piece.text == "\\") {
        if line[piece.start + 1..].starts_with(['n', 'l']) {
            parts.push(&line[start..piece.start]);
            start = piece.start + "\\n".len();
        }
    }
    parts.push(&line[start..]);
    parts
}

/// The code, and the comment after it. Python's `a // b` divides, and `#1` is a number.
fn split_comment<'l>(line: &'l str, survey: &DumpSurvey) -> (&'l str, &'l str) {
    for piece in pieces(line).filter(|piece| matches!(piece.text, "/" | "#" | ";")) {
        let (before, rest) = (line[..piece.start].trim_end(), &line[piece.start..]);
        let is_comment = match rest.strip_prefix("//") {
            Some(after) => {
                before.is_empty() || before.ends_with(';') || !starts_with_operand(after.trim_start(), survey)
            }
            None if before.is_empty() => {
                rest.starts_with(';') || (rest.starts_with('#') && !rest[1..].starts_with(|c: char| c.is_ascii_digit()))
            }
            None => {
                rest.starts_with("# ")
                    && before.len() < piece.start
                    && rest[2..].starts_with(char::is_alphabetic)
                    && !starts_with_operand(&rest[2..], survey)
            }
        };
        // A builder that joins lines may have put code behind a comment. So such a line is left whole.
        let is_comment = is_comment && !(rest.starts_with("//") && rest.ends_with(';') && rest.contains(['=', '(']));
        if is_comment || (rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - "*/".len())) {
            return (before, rest);
        }
    }
    (line, "")
}

fn starts_with_operand(text: &str, survey: &DumpSurvey) -> bool {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    let is_prose = rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphabetic);
    text.starts_with('(')
        || (!is_prose
            && (word.len() == 1 || is_number(word) || survey.is_assigned(word) || rest.starts_with(['(', '['])))
}

/// Splits `B1: x := 1`, `3. x := 1`, `(3) x := 1` and `[3] x := 1`, but not `x: int = 1`.
fn split_prefix(line: &str) -> Option<(&str, &str)> {
    if let Some((name, rest)) = line.split_once(':') {
        let name = name.trim_end();
        let before_sign = rest.split_once('=').map_or("", |(before, _)| before.trim_end_matches(':').trim());
        let is_block = is_numbered_block(name) || is_number(name) || after_kind(name).is_some();
        let is_class = is_word(before_sign)
            && before_sign.starts_with(char::is_uppercase)
            && before_sign.len() > 1
            && name.starts_with(char::is_lowercase);
        let is_typed =
            is_type(before_sign) || (!is_block && (is_class || (name.starts_with('%') && is_word(before_sign))));
        let is_part_of_loop = name
            .split_once(' ')
            .is_some_and(|(first, part)| is_among(first, "for") && is_among(part, "init cond next step update"));
        if (is_block || is_word(name) || is_part_of_loop)
            && !rest.starts_with(['=', ':'])
            && !rest.trim().is_empty()
            && !is_typed
        {
            return Some((name.trim_start_matches(['#', '.']), rest));
        }
    }
    let (first, rest) = line.split_once(' ')?;
    let number = first.trim_start_matches(['(', '[']).strip_suffix([')', ']', '.', '_'])?;
    let starts_code = rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || "_(%$".contains(c));
    if is_number(number) && starts_code { Some((number, rest)) } else { None }
}

/// The list of members in `{x, y}`, `[x, y]` or `∅`.
fn inside_brackets(set: &str) -> Option<&str> {
    let between = |open: char, close: char| set.strip_prefix(open)?.strip_suffix(close);
    if set == "∅" { Some("") } else { between('{', '}').or(between('[', ']')) }
}

fn names_in(list: &str) -> Vec<String> {
    list.split([',', ' ', '"', '\'']).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}
