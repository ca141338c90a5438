//! One instruction as a tree, and the blocks that it jumps to. What is in doubt is not read at all.

use super::customs::{Customs, ResultPlace};
use super::meanings::{self, OpcodeKind};
use super::words::{Pair, Rule, Words};
use crate::ir::{Command, ExprKind, Jump, JumpsWhen, Label, Line, Names, Span, Statement, TreeBuilder, UnaryOp};
use crate::syntax::reading::{JumpTarget, Reading};

const PURE: ExprKind = ExprKind::Operation { has_effect: false };
const WITH_EFFECT: ExprKind = ExprKind::Operation { has_effect: true };

/// What the rest of the file says about a word.
pub struct Surroundings<'a> {
    pub customs: Customs,
    pub is_label: &'a dyn Fn(&str) -> bool,
    pub is_assigned: &'a dyn Fn(&str) -> bool,
}

/// Whether `text` is an instruction with a known opcode and operands, and no variable has that opcode's name.
pub fn has_known_opcode(text: &str, surroundings: &Surroundings) -> bool {
    words(text, surroundings).is_some_and(|words| {
        let is_variable = words.opcode.as_ref().is_some_and(|opcode| (surroundings.is_assigned)(opcode.as_str()));
        // `x = b -1` is a difference.
        let may_subtract = matches!(&words.operands[..], [only] if only.as_str().starts_with('-'));
        let fits = match words.meaning() {
            None => false,
            Some(OpcodeKind::Jump | OpcodeKind::Branch(_)) => words.results.is_empty(),
            Some(meaning) => meaning == OpcodeKind::Copy || !may_subtract,
        };
        // A branch on flags, such as `je`, needs no operand.
        let is_branch = matches!(words.meaning(), Some(OpcodeKind::Branch(_))) && text.starts_with(['j', 'J']);
        fits && !is_variable && (is_branch || !words.operands.is_empty())
    })
}

/// Whether an instruction could have `word` as its opcode or as a type.
pub fn is_reserved(word: &str) -> bool {
    word.len() > 1 && (meanings::of(word).is_some() || meanings::is_type(word))
}

pub fn parse_alone(text: &str, surroundings: &Surroundings, names: &mut Names) -> Option<Reading> {
    let words = words(text, surroundings)?;
    if surroundings.customs.is_machine_code && !words.marks_result() {
        return None;
    }
    let mut builder = OpcodeTree { text, surroundings, names, tree: TreeBuilder::default() };
    let (mut destinations, mut goes_on) = (Vec::new(), true);
    match words.meaning() {
        Some(meaning @ (OpcodeKind::Jump | OpcodeKind::Branch(_))) if words.results.is_empty() => {
            destinations = builder.add_jump(words, meaning)?;
            goes_on = destinations.iter().all(|each| each.outcome.is_some()) && destinations.len() < 2;
        }
        _ => builder.add_instruction(words)?,
    }
    let statement = Statement::new(Line::from(text), Span::default(), builder.tree.finish());
    Some(Reading { statement, destinations, goes_on })
}

/// Cuts an instruction into words, leaves out those for types, and puts the opcode of `t = a plus b` first.
fn words<'t>(text: &'t str, surroundings: &Surroundings) -> Option<Words<'t>> {
    let mut words = Words::of(text)?;
    let has_infix = match &words.operands[..] {
        [middle, _] => matches!(meanings::of(middle.as_str()), Some(OpcodeKind::Binary(_))),
        _ => false,
    };
    let starts_with_variable = words.opcode.as_ref().is_some_and(|first| (surroundings.is_assigned)(first.as_str()));
    if has_infix
        && words.commas == 0
        && !words.results.is_empty()
        && (words.meaning().is_none() || starts_with_variable)
    {
        std::mem::swap(words.opcode.as_mut()?, &mut words.operands[0]);
    }
    if words.meaning() != Some(OpcodeKind::New) {
        let is_type = |word: &str| meanings::is_type(word) && !(surroundings.is_assigned)(word);
        // `i1` is as often a variable, but not in `br i1 %c`.
        let is_bit = |operand: &Pair| operand.as_str() == "i1" && text[operand.as_span().end()..].starts_with(" %");
        words.operands.retain(|operand| !is_type(operand.as_str()) && !is_bit(operand));
    }
    Some(words)
}

/// In `call $t f $a`, the word without a sign is the function.
fn has_result_before_callee(operands: &[Pair]) -> bool {
    let has_sign = |operand: &Pair| operand.as_str().starts_with(['$', '%']);
    matches!(operands, [first, second, ..] if has_sign(first) && second.as_rule() == Rule::name && !has_sign(second))
}

struct OpcodeTree<'a> {
    text: &'a str,
    surroundings: &'a Surroundings<'a>,
    names: &'a mut Names,
    tree: TreeBuilder,
}

impl OpcodeTree<'_> {
    fn add_jump(&mut self, words: Words, meaning: OpcodeKind) -> Option<Vec<JumpTarget>> {
        let (mut values, mut labels) = (Vec::new(), words.after_arrow);
        let mut operands = words.operands.into_iter();
        while let Some(operand) = operands.next() {
            if operand.as_str() == "label" {
                labels.extend(operands.next());
            } else {
                values.push(operand);
            }
        }
        if labels.is_empty() && (meaning == OpcodeKind::Jump || values.len() == 1) {
            labels = std::mem::take(&mut values);
        } else if labels.is_empty() {
            (labels, values) = values.into_iter().partition(|operand| self.is_label(operand));
        }
        if labels.is_empty() {
            labels.extend(values.pop_if(|last| last.as_rule() == Rule::number));
        }
        // A label that no block shows can still be told from values, if something sets all of those.
        let is_unset =
            |operand: &Pair| operand.as_rule() == Rule::name && !(self.surroundings.is_assigned)(operand.as_str());
        if labels.is_empty() && values.iter().filter(|operand| is_unset(operand)).count() == 1 {
            labels.extend(values.pop_if(|last| is_unset(last)));
        }
        let is_in_doubt =
            |label: &Pair| (self.surroundings.is_assigned)(label.as_str()) || label.as_rule() == Rule::memory;
        if labels.len() > 2 || (labels.is_empty() && !values.is_empty()) || labels.iter().any(is_in_doubt) {
            return None;
        }
        values.retain(|value| !value.as_str().eq_ignore_ascii_case("goto"));

        let opcode = words.opcode?;
        let is_plain_jump = ["br", "branch"].iter().any(|word| opcode.as_str().eq_ignore_ascii_case(word));
        let first_outcome = match meaning {
            OpcodeKind::Branch(outcome) if !(is_plain_jump && values.is_empty()) => Some(outcome),
            _ if labels.len() == 1 => None,
            _ => return None,
        };
        let start = self.tree.start();
        match (first_outcome, &values[..]) {
            (None, _) => self.tree.leaf(ExprKind::Jump(Jump::Goto), self.whole()),
            (Some(_), [condition]) if !opcode.as_str().ends_with(['z', 'Z']) => self.add_operand(condition),
            (Some(_), _) => self.add_operation(PURE, Some(&opcode), &values),
        }
        if let Some(outcome) = first_outcome {
            let jumps_when = if outcome { JumpsWhen::True } else { JumpsWhen::False };
            self.tree.close(start, ExprKind::Test(jumps_when), self.whole());
        }
        let mut destinations = Vec::new();
        for (label, outcome) in labels.iter().zip([first_outcome, first_outcome.map(|outcome| !outcome)]) {
            destinations.push(JumpTarget::new(Label { name: label.as_str().into(), span: self.span(label) }, outcome));
        }
        Some(destinations)
    }

    fn add_instruction(&mut self, mut words: Words) -> Option<()> {
        let meaning = words.meaning();
        let results = self.take_results(&mut words, meaning)?;
        let start = self.tree.start();
        for result in &results {
            self.add_operand(result);
        }
        if results.len() > 1 {
            self.tree.close(start, ExprKind::Tuple, self.whole());
        }
        self.add_value(&words, meaning)?;
        if !results.is_empty() {
            let kind = if meaning == Some(OpcodeKind::Allocate) { ExprKind::Bind } else { ExprKind::Assign };
            self.tree.close(start, kind, self.whole());
        }
        Some(())
    }

    /// Leaves in `words.operands` what the instruction reads, and returns what it writes, if that is clear.
    fn take_results<'t>(&self, words: &mut Words<'t>, meaning: Option<OpcodeKind>) -> Option<Vec<Pair<'t>>> {
        // ILOC's `store r1 => r2` writes memory, and reads both registers.
        if meaning == Some(OpcodeKind::Store) {
            words.operands.append(&mut words.after_arrow);
        }
        let is_quadruple = words.is_quadruple();
        let operands = &mut words.operands;
        let results = match meaning {
            _ if !words.results.is_empty() && !words.after_arrow.is_empty() => return None,
            _ if !words.results.is_empty() => std::mem::take(&mut words.results),
            Some(_) if !words.after_arrow.is_empty() => std::mem::take(&mut words.after_arrow),
            Some(OpcodeKind::Binary(_) | OpcodeKind::Unary(_) | OpcodeKind::Copy | OpcodeKind::Load)
                if operands.len() > 1 =>
            {
                let is_first = self.surroundings.customs.result_place? == ResultPlace::First;
                let result = operands.remove(if is_first { 0 } else { operands.len() - 1 });
                // `sub t, a` takes `a` from `t`, but the quadruple `(-, a, _, t)` negates.
                if matches!(meaning, Some(OpcodeKind::Binary(_))) && operands.len() == 1 && !is_quadruple {
                    operands.insert(0, result.clone());
                }
                vec![result]
            }
            Some(OpcodeKind::CallWithResult | OpcodeKind::Allocate) if !operands.is_empty() => vec![operands.remove(0)],
            Some(OpcodeKind::Call) if has_result_before_callee(operands) => vec![operands.remove(0)],
            // Where results come last, the last operand of a call may be one.
            Some(OpcodeKind::Call) if self.surroundings.customs.result_place == Some(ResultPlace::Last) => {
                if operands.len() > 1 && operands.last()?.as_rule() == Rule::name {
                    return None;
                }
                Vec::new()
            }
            Some(OpcodeKind::Call | OpcodeKind::Compare | OpcodeKind::Store) if !operands.is_empty() => Vec::new(),
            Some(OpcodeKind::Command(_)) => Vec::new(),
            _ => return None,
        };
        let is_place = |result: &Pair| matches!(result.as_rule(), Rule::result | Rule::name | Rule::memory);
        if results.iter().all(is_place) { Some(results) } else { None }
    }

    fn add_value(&mut self, words: &Words, meaning: Option<OpcodeKind>) -> Option<()> {
        let (opcode, operands) = (words.opcode.as_ref(), &words.operands[..]);
        match (meaning, operands) {
            (Some(OpcodeKind::Phi), _) => self.add_phi(operands)?,
            (Some(OpcodeKind::Copy), [only]) => self.add_operand(only),
            (None, [only]) if opcode.is_none() => self.add_operand(only),
            // In `x: i32 = y` there is no opcode after all.
            (_, []) if words.after_arrow.is_empty() && self.is_copy(opcode?, meaning) => self.add_variable(opcode?),
            (Some(OpcodeKind::Binary(Some(operator))), [_, _]) => {
                self.add_operation(ExprKind::Binary(operator), None, operands)
            }
            (Some(OpcodeKind::Unary(Some(operator))), [_]) => {
                self.add_operation(ExprKind::Unary(operator), None, operands)
            }
            (Some(OpcodeKind::Command(command)), _) if self.is_whole(opcode?) => {
                if command == Command::Read && operands.iter().any(|operand| operand.as_rule() != Rule::name) {
                    return None;
                }
                self.add_operation(ExprKind::Command(command), None, operands);
            }
            (Some(OpcodeKind::Call | OpcodeKind::CallWithResult), [callee, arguments @ ..]) => {
                let start = self.tree.start();
                if callee.as_rule() == Rule::memory {
                    return None;
                }
                self.add_callee(callee);
                self.add_operands(arguments);
                self.tree.close(start, ExprKind::Call, self.whole());
            }
            (Some(OpcodeKind::New), [type_name, rest @ ..]) => {
                let start = self.tree.start();
                self.tree.leaf(ExprKind::Name, self.span(type_name));
                // In `new int[n]`, the size is read.
                let sizes: Vec<Pair> = type_name.clone().into_inner().skip(1).collect();
                self.add_operands(&sizes);
                self.add_operands(rest);
                self.tree.close(start, WITH_EFFECT, self.whole());
            }
            (
                Some(
                    OpcodeKind::Binary(_)
                    | OpcodeKind::Unary(_)
                    | OpcodeKind::Copy
                    | OpcodeKind::Compare
                    | OpcodeKind::Load,
                ),
                _,
            ) => {
                self.add_operation(PURE, opcode, operands);
            }
            (Some(_), _) => self.add_operation(WITH_EFFECT, opcode, operands),
            // Among words with only spaces between, any might be the opcode.
            (None, _) if words.commas + 1 == operands.len() && !(self.surroundings.is_assigned)(opcode?.as_str()) => {
                self.add_operation(WITH_EFFECT, opcode, operands);
            }
            (None, _) => return None,
        }
        Some(())
    }

    /// `call x.f` reads `x`, unless nothing sets it and it is therefore a class.
    fn add_callee(&mut self, callee: &Pair) {
        let (start, span) = (self.tree.start(), self.span(callee));
        match callee.as_str().split_once('.') {
            Some((object, method)) if (self.surroundings.is_assigned)(object) => {
                self.tree.leaf(ExprKind::Variable(self.names.intern(object)), Span::of(object, self.text));
                self.tree.leaf(ExprKind::Name, Span::of(method, self.text));
                self.tree.close(start, ExprKind::Field, span);
            }
            _ => self.tree.leaf(ExprKind::Name, span),
        }
    }

    /// Whether the instruction starts with `opcode`, and so has no result.
    fn is_whole(&self, opcode: &Pair) -> bool {
        self.text[..self.span(opcode).start()].trim_matches(['(', ' ']).is_empty()
    }

    fn is_copy(&self, word: &Pair, meaning: Option<OpcodeKind>) -> bool {
        !self.is_whole(word) && (meaning.is_none() || (self.surroundings.is_assigned)(word.as_str()))
    }

    /// The labels may come before their values, after them, or all at the end.
    fn add_phi(&mut self, operands: &[Pair]) -> Option<()> {
        let (labels, values): (Vec<&Pair>, Vec<&Pair>) = operands.iter().partition(|operand| self.is_label(operand));
        if values.is_empty() || !(labels.is_empty() || labels.len() == values.len()) {
            return None;
        }
        let start = self.tree.start();
        for (position, value) in values.into_iter().enumerate() {
            self.add_operand(value);
            if let Some(label) = labels.get(position) {
                self.tree.leaf(ExprKind::Name, self.span(label));
            }
        }
        self.tree.close(start, if labels.is_empty() { ExprKind::OrderedPhi } else { ExprKind::Phi }, self.whole());
        Some(())
    }

    fn add_operation(&mut self, kind: ExprKind, opcode: Option<&Pair>, mut operands: &[Pair]) {
        let start = self.tree.start();
        if let Some(opcode) = opcode {
            self.tree.leaf(ExprKind::Name, self.span(opcode));
            if let [first, _, _, ..] = operands
                && meanings::is_comparison(first.as_str())
            {
                self.tree.leaf(ExprKind::Name, self.span(first));
                operands = &operands[1..];
            }
        }
        self.add_operands(operands);
        self.tree.close(start, kind, self.whole());
    }

    fn add_operands(&mut self, operands: &[Pair]) {
        for operand in operands {
            self.add_operand(operand);
        }
    }

    fn add_operand(&mut self, operand: &Pair) {
        let span = self.span(operand);
        match operand.as_rule() {
            Rule::name | Rule::result | Rule::opcode => self.add_variable(operand),
            Rule::number => self.tree.leaf(ExprKind::Number, span),
            Rule::string => self.tree.leaf(ExprKind::Text, span),
            Rule::memory => {
                let start = self.tree.start();
                let parts: Vec<Pair> = operand.clone().into_inner().collect();
                self.add_operands(&parts);
                let kind = if parts.len() > 1 { ExprKind::Index } else { ExprKind::Unary(UnaryOp::Dereference) };
                self.tree.close(start, kind, span);
            }
            _ => self.tree.leaf(ExprKind::Name, span),
        }
    }

    fn add_variable(&mut self, name: &Pair) {
        self.tree.leaf(ExprKind::Variable(self.names.intern(name.as_str())), self.span(name));
    }

    fn is_label(&self, operand: &Pair) -> bool {
        let word = operand.as_str();
        operand.as_rule() != Rule::number && (word.starts_with('.') || (self.surroundings.is_label)(word))
    }

    fn span(&self, pair: &Pair) -> Span {
        Span::of(pair.as_str(), self.text)
    }

    fn whole(&self) -> Span {
        Span::of(self.text, self.text)
    }
}
