//! One parsed statement or test to what it reads and writes, and where it sends control.

use pest::Parser;

use super::comments::on_one_line;
use super::grammar::{self, Grammar, Pair, Rule};
use crate::syntax::listing::Label;
use crate::syntax::{Diagnostic, Kind, Names, Span, Statement, VarId};

/// What becomes one block.
#[derive(Debug, Default)]
pub struct Leaf {
    pub statement: Statement,
    /// The label in `[x := 1]^3`.
    pub label: Option<Box<Label>>,
    pub control: Control,
}

#[derive(Debug, Default)]
pub enum Control {
    #[default]
    Next,
    Goto(Box<Label>),
    /// Each side goes to its label, or without one to the next statement.
    Branch {
        on_true: Option<Box<Label>>,
        on_false: Option<Box<Label>>,
    },
    Break,
    Continue,
    Leave,
}

/// Pairs parsed from the text that starts `offset` bytes into the file.
pub struct Reader<'n> {
    pub names: &'n mut Names,
    pub offset: usize,
}

impl Reader<'_> {
    pub fn span(&self, pair: &Pair) -> Span {
        let start = self.offset + pair.as_span().start();
        Span::new(start, start + pair.as_str().trim_end().len())
    }

    pub fn label(&self, pair: &Pair) -> Box<Label> {
        let plain_digit = |c: char| match "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉".chars().position(|digit| digit == c)
        {
            Some(position) if pair.as_rule() == Rule::superscript => char::from(b'0' + position as u8 % 10),
            _ => c,
        };
        let name: String = pair.as_str().chars().map(plain_digit).collect();
        Box::new(Label { name: name.into(), span: self.span(pair) })
    }

    pub fn leaf(&mut self, pair: Pair) -> Result<Leaf, Diagnostic> {
        let rule = pair.as_rule();
        if matches!(rule, Rule::labelled | Rule::labelled_test) {
            let mut parts = pair.into_inner();
            let leaf = self.leaf(parts.next().expect("brackets hold a statement"))?;
            return Ok(Leaf { label: parts.nth(1).map(|label| self.label(&label)), ..leaf });
        }
        let pair = without_parentheses(pair);
        let mut statement =
            Statement { text: on_one_line(pair.as_str()), span: self.span(&pair), ..Statement::default() };
        let mut targets =
            pair.clone().into_inner().filter(|part| part.as_rule() == Rule::target).map(|part| self.label(&part));
        let (kind, control) = match rule {
            Rule::expr => (Kind::Test, Control::Next),
            Rule::goto => (Kind::Jump, Control::Goto(targets.next().expect("`goto` has a target"))),
            Rule::break_word => (Kind::Jump, Control::Break),
            Rule::continue_word => (Kind::Jump, Control::Continue),
            Rule::leave => (Kind::Effect, Control::Leave),
            Rule::jump_if => {
                let (first, second) = (targets.next(), targets.next());
                let negated = pair.clone().into_inner().any(|part| part.as_rule() == Rule::if_false);
                let (on_true, on_false) = if negated { (second, first) } else { (first, second) };
                (Kind::Test, Control::Branch { on_true, on_false })
            }
            _ => (Kind::Effect, Control::Next),
        };
        statement.kind = kind;
        match rule {
            Rule::assignment | Rule::declarator | Rule::read => self.assignment(pair, &mut statement)?,
            _ => drop(self.add_reads(pair, &mut statement)),
        }
        Ok(Leaf { statement, label: None, control })
    }

    /// The declarators of `int x = 1, y` that assign. The first keeps the type in its text.
    pub fn initialisers(&mut self, declaration: Pair) -> Result<Vec<Leaf>, Diagnostic> {
        let (start, text) = (self.span(&declaration).start, declaration.as_str());
        let mut leaves = Vec::new();
        for (position, declarator) in declaration.into_inner().enumerate() {
            if declarator.clone().into_inner().any(|part| part.as_rule() == Rule::assign_sign) {
                let mut leaf = self.leaf(declarator)?;
                if position == 0 {
                    leaf.statement.span.start = start;
                    leaf.statement.text = on_one_line(&text[..leaf.statement.span.range().len()]);
                }
                leaves.push(leaf);
            }
        }
        Ok(leaves)
    }

    fn assignment(&mut self, pair: Pair, statement: &mut Statement) -> Result<(), Diagnostic> {
        let mut is_plain = pair.as_rule() != Rule::read;
        let (mut sign, mut has_call, mut sole_name) = ("", false, false);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::place if part.clone().into_inner().len() > 1 => {
                    is_plain = false;
                    self.add_reads(part, statement);
                }
                Rule::place | Rule::name => statement.writes.push(self.names.intern(part.as_str())),
                Rule::assign_sign | Rule::step_sign => sign = part.as_str(),
                Rule::expr | Rule::call_command => {
                    if sign == "=" {
                        self.refuse_chain(&part)?;
                    }
                    let text = part.as_str();
                    has_call |= self.add_reads(part, statement);
                    sole_name = matches!(statement.reads[..], [only] if self.names.name(only) == text);
                }
                _ => {}
            }
        }
        let updates = !matches!(sign, "" | ":=" | "=" | "<-" | "←" | "≔" | "⟵");
        if updates {
            statement.reads.extend_from_slice(&statement.writes);
        }
        statement.kind = match () {
            () if !is_plain => Kind::Effect,
            () if has_call => Kind::AssignEffect,
            () if sole_name && !updates && statement.writes.len() == 1 => Kind::Copy,
            () => Kind::Assign,
        };
        Ok(())
    }

    fn refuse_chain(&self, value: &Pair) -> Result<(), Diagnostic> {
        match value.clone().into_inner().find(|part| part.as_rule() == Rule::equals) {
            Some(sign) => Err(Diagnostic::error("this `=` could be a second assignment or a comparison")
                .at(self.span(&sign))
                .help("write two assignments, or `==` to compare")),
            None => Ok(()),
        }
    }

    /// Returns whether there is a call among them.
    fn add_reads(&mut self, pair: Pair, statement: &mut Statement) -> bool {
        let mut has_call = false;
        for part in pair.into_inner().flatten() {
            match part.as_rule() {
                Rule::name => statement.reads.push(self.names.intern(part.as_str())),
                Rule::callee | Rule::arguments => has_call = true,
                _ => {}
            }
        }
        has_call
    }
}

/// In `while (x > 0)` the brackets belong to the loop, not to the test.
fn without_parentheses(pair: Pair) -> Pair {
    let inside = || {
        let group = pair.clone().into_inner().next()?.into_inner().next()?;
        let is_whole = group.as_rule() == Rule::group && group.as_str() == pair.as_str();
        is_whole.then(|| group.into_inner().next())?
    };
    if pair.as_rule() == Rule::expr { inside().unwrap_or(pair) } else { pair }
}

/// Takes `true`, `false` and the `input` of `x := input` out of the reads, unless the program
/// makes variables of these words by writing or declaring them.
pub fn drop_constants<'s>(statements: impl IntoIterator<Item = &'s mut Statement>, declared: &[VarId], names: &Names) {
    let mut statements: Vec<&mut Statement> = statements.into_iter().collect();
    let written = statements.iter().flat_map(|statement| &statement.writes);
    let is_one_of = |id: VarId, words: [&str; 2]| words.iter().any(|word| names.name(id).eq_ignore_ascii_case(word));
    let is_special = |id: VarId| is_one_of(id, ["true", "false"]) || is_one_of(id, ["input", "read"]);
    let variables: rustc_hash::FxHashSet<VarId> =
        written.chain(declared).copied().filter(|&id| is_special(id)).collect();
    for statement in &mut statements {
        if let (Kind::Copy, &[only]) = (statement.kind, &statement.reads[..])
            && is_special(only)
            && !variables.contains(&only)
        {
            statement.kind = if is_one_of(only, ["true", "false"]) { Kind::Assign } else { Kind::AssignEffect };
            statement.reads.clear();
        }
        statement.reads.retain(|&mut id| !is_one_of(id, ["true", "false"]) || variables.contains(&id));
    }
}

/// Parses `text[span]` as one statement of a graph, or as a test when `rule` is `graph_test`.
pub fn parse_alone(rule: Rule, text: &str, span: Span, names: &mut Names) -> Result<Statement, Diagnostic> {
    let (offset, text) = (span.start as usize, &text[..span.end as usize]);
    let mut pairs = Grammar::parse(rule, &text[offset..]).map_err(|error| grammar::explain(&error, text, offset))?;
    let pair = pairs.next().expect("both rules hold a statement");
    let mut reader = Reader { names, offset };
    let mut statement = Statement::default();
    if pair.as_rule() == Rule::declaration {
        for Leaf { statement: part, .. } in reader.initialisers(pair)? {
            statement.reads.extend(part.reads.into_iter().filter(|id| !statement.writes.contains(id)));
            statement.writes.extend(part.writes);
            statement.kind = if statement.writes.len() == 1 { part.kind } else { Kind::AssignEffect };
        }
    } else {
        statement = reader.leaf(pair)?.statement;
    }
    Ok(Statement { text: on_one_line(&text[offset..]), span, ..statement })
}
