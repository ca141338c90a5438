//! One parsed statement or test to its tree, and where it sends control.

use smallvec::SmallVec;

use super::expression::ExpressionReader;
use super::grammar::{self, Pair, Rule, first_part, has_part, parts};
use super::operators;
use crate::ir::structured::{Control, Leaf};
use crate::ir::{BinaryOp, Diagnostic, ExprKind, Jump, JumpsWhen, Label, Names, Span, Statement, TreeBuilder};
use crate::syntax::pieces::on_one_line;
use crate::syntax::reading::{JumpTarget, Reading};

/// What a statement of a graph is tried as.
#[derive(Clone, Copy)]
pub enum Alone {
    Statement,
    Test,
}

/// Parses `code[span]`, which has no program around it. All of it is the statement's text.
pub fn parse_alone(what: Alone, code: &str, span: Span, names: &mut Names) -> Result<Statement, Diagnostic> {
    Ok(read_alone(what, code, span, names)?.statement)
}

/// Parses `code[span]` as [`parse_alone`] does, and also gives the blocks that it jumps to.
pub fn read_alone(what: Alone, code: &str, span: Span, names: &mut Names) -> Result<Reading, Diagnostic> {
    let rule = match what {
        Alone::Statement => Rule::graph_statement,
        Alone::Test => Rule::graph_test,
    };
    let pair = without_brackets(grammar::parse(rule, &code[..span.end()], span.start())?);
    let mut reader = LeafReader::new(code, names);
    let mut reading = Reading::from(reader.statement(&pair, span)?);
    let labels = match reader.control(&pair) {
        Control::Goto(label) => vec![(Some(label), None)],
        Control::Branch { on_true, on_false } => vec![(on_true, Some(true)), (on_false, Some(false))],
        _ => return Ok(reading),
    };
    reading.goes_on = labels.iter().any(|(label, _)| label.is_none());
    for (label, outcome) in labels {
        reading.destinations.extend(label.map(|label| JumpTarget::new(*label, outcome)));
    }
    Ok(reading)
}

pub struct LeafReader<'a> {
    expressions: ExpressionReader<'a>,
}

impl<'a> LeafReader<'a> {
    /// The pairs that it is given must have been parsed from a part of `code`.
    pub fn new(code: &'a str, names: &'a mut Names) -> Self {
        Self { expressions: ExpressionReader { code, names, tree: TreeBuilder::default(), has_no_steps: false } }
    }

    pub fn names(&mut self) -> &mut Names {
        self.expressions.names
    }

    pub fn span(&self, pair: &Pair) -> Span {
        self.expressions.span(pair)
    }

    pub fn label(&self, pair: &Pair) -> Label {
        let name: String = if pair.as_rule() == Rule::superscript {
            pair.as_str().chars().map(plain_digit).collect()
        } else {
            pair.as_str().to_owned()
        };
        Label { name: name.into(), span: self.span(pair) }
    }

    pub fn leaf(&mut self, pair: Pair) -> Result<Leaf, Diagnostic> {
        // In `[x := 1]^3` the statement and the closing bracket come before the label.
        let label = if is_labelled(&pair) { parts(&pair).nth(2) } else { None };
        let pair = without_brackets(pair);
        Ok(Leaf {
            statement: self.statement(&pair, self.span(&pair))?,
            label: label.map(|label| Box::new(self.label(&label))),
            control: self.control(&pair),
        })
    }

    /// The declarators of `int x = 1, y` that assign. The first keeps the type in its text.
    pub fn initialisers(&mut self, declaration: &Pair) -> Result<Vec<Leaf>, Diagnostic> {
        let mut leaves = Vec::new();
        for (position, declarator) in parts(declaration).enumerate() {
            if has_part(&declarator, Rule::assign_sign) {
                let first = if position == 0 { declaration } else { &declarator };
                let statement = self.statement(&declarator, self.span(first).to(self.span(&declarator)))?;
                leaves.push(Leaf { statement, ..Leaf::default() });
            }
        }
        Ok(leaves)
    }

    fn control(&self, pair: &Pair) -> Control {
        let mut targets = parts(pair).filter(|part| part.as_rule() == Rule::target);
        let mut next_target = || targets.next().map(|target| Box::new(self.label(&target)));
        match pair.as_rule() {
            Rule::goto => Control::Goto(next_target().expect("`goto` has a target")),
            Rule::break_word => Control::Break,
            Rule::continue_word => Control::Continue,
            Rule::leave => Control::Leave,
            Rule::jump_if | Rule::branch if jumps_when(pair) == JumpsWhen::False => {
                Control::Branch { on_false: next_target(), on_true: next_target() }
            }
            Rule::jump_if | Rule::branch => Control::Branch { on_true: next_target(), on_false: next_target() },
            _ => Control::Next,
        }
    }

    /// `written` is what the statement shows, and holds all of `pair`.
    fn statement(&mut self, pair: &Pair, written: Span) -> Result<Statement, Diagnostic> {
        self.expressions.has_no_steps = pair.as_str().contains(":=") || pair.as_str().contains('←');
        self.add(pair)?;
        let text = on_one_line(self.expressions.code, written);
        let mut tree = std::mem::take(&mut self.expressions.tree).finish();
        tree.move_spans(|span| text.to_shown(span));
        let statement = Statement::new(text, written, tree);
        self.refuse_opcode(&statement)?;
        Ok(statement)
    }

    /// Where names start with `%`, `%1 = neg %0` is an instruction, and not the remainder of `neg` and 0.
    fn refuse_opcode(&self, statement: &Statement) -> Result<(), Diagnostic> {
        let names = &self.expressions.names;
        if !statement.reads.iter().chain(&statement.writes).any(|&variable| names.name(variable).starts_with('%')) {
            return Ok(());
        }
        for remainder in statement.tree.exprs().filter(|expr| expr.kind() == ExprKind::Binary(BinaryOp::Remainder)) {
            if statement.text[..remainder.operands()[1].span().start()].ends_with(" %") {
                return Err(Diagnostic::error("this could be a remainder, or an opcode and its operand")
                    .at(statement.text.to_written(remainder.span()))
                    .help("put a space after `%` for a remainder, or write the operation as a call"));
            }
        }
        Ok(())
    }

    fn add(&mut self, pair: &Pair) -> Result<(), Diagnostic> {
        let start = self.expressions.tree.start();
        let kind = match pair.as_rule() {
            Rule::expr => {
                self.expressions.expression(pair);
                ExprKind::Test(JumpsWhen::True)
            }
            Rule::jump_if | Rule::branch => {
                self.expressions.expressions_in(pair);
                ExprKind::Test(jumps_when(pair))
            }
            Rule::goto => ExprKind::Jump(Jump::Goto),
            Rule::break_word => ExprKind::Jump(Jump::Break),
            Rule::continue_word => ExprKind::Jump(Jump::Continue),
            Rule::assignment | Rule::declarator => self.add_sides(pair)?,
            Rule::declaration => {
                for declarator in parts(pair) {
                    self.add(&declarator)?;
                }
                ExprKind::Sequence
            }
            Rule::phi => {
                self.expressions.expressions_in(pair);
                ExprKind::OrderedPhi
            }
            Rule::call_command => {
                self.add_operands(pair);
                ExprKind::Call
            }
            Rule::call_statement => {
                self.expressions.path(pair);
                return Ok(());
            }
            _ => {
                self.add_operands(pair);
                ExprKind::Command(operators::command(first_word(pair)))
            }
        };
        self.expressions.tree.close(start, kind, self.span(pair));
        Ok(())
    }

    /// Adds the operands of a command or a call, with or without brackets round them.
    fn add_operands(&mut self, pair: &Pair) {
        for part in parts(pair) {
            match part.as_rule() {
                Rule::callee => self.expressions.primary(&part),
                Rule::place => self.expressions.path(&part),
                Rule::expr => self.expressions.expression(&part),
                Rule::arguments => self.expressions.expressions_in(&part),
                _ => {}
            }
        }
    }

    /// Adds the left and the right side of an assignment, and returns the node that joins them.
    fn add_sides(&mut self, assignment: &Pair) -> Result<ExprKind, Diagnostic> {
        let mut places: SmallVec<[Pair; 1]> = SmallVec::new();
        let mut values: SmallVec<[Pair; 1]> = SmallVec::new();
        let mut sign = None;
        for part in parts(assignment) {
            match part.as_rule() {
                Rule::place | Rule::name => places.push(part),
                Rule::expr | Rule::call_command | Rule::phi => values.push(part),
                Rule::assign_sign | Rule::step_sign => sign = Some(part.as_str()),
                _ => {}
            }
        }
        let Some(sign) = sign else {
            self.expressions.tree.leaf(ExprKind::Name, self.span(&places[0]));
            return Ok(ExprKind::Declare);
        };
        if sign == "=" {
            self.refuse_chains(&values)?;
        }
        self.add_side(&places)?;
        self.add_side(&values)?;
        Ok(match sign {
            "++" | "--" => ExprKind::Step(operators::step(sign)),
            _ => operators::update(sign).map_or(ExprKind::Assign, ExprKind::Update),
        })
    }

    fn add_side(&mut self, side: &[Pair]) -> Result<(), Diagnostic> {
        let start = self.expressions.tree.start();
        for part in side {
            match part.as_rule() {
                Rule::name => self.expressions.primary(part),
                Rule::place => self.expressions.path(part),
                Rule::expr => self.expressions.expression(part),
                _ => self.add(part)?,
            }
        }
        if let [first, .., last] = side {
            self.expressions.tree.close(start, ExprKind::Tuple, self.span(first).to(self.span(last)));
        }
        Ok(())
    }

    fn refuse_chains(&self, values: &[Pair]) -> Result<(), Diagnostic> {
        match values.iter().flat_map(parts).find(|part| part.as_rule() == Rule::equals) {
            Some(sign) => Err(Diagnostic::error("this `=` could be a second assignment or a comparison")
                .at(self.span(&sign))
                .help("write two assignments, or `==` to compare")),
            None => Ok(()),
        }
    }
}

fn is_labelled(pair: &Pair) -> bool {
    matches!(pair.as_rule(), Rule::labelled | Rule::labelled_test)
}

/// The square brackets of `[x := 1]^3` belong to the label, and the round ones of `while (x > 0)` to the loop.
fn without_brackets(pair: Pair) -> Pair {
    let pair = if is_labelled(&pair) { first_part(&pair) } else { pair };
    if pair.as_rule() == Rule::expr {
        let first = first_part(&first_part(&pair));
        if first.as_rule() == Rule::group && first.as_str() == pair.as_str() {
            return first_part(&first);
        }
    }
    pair
}

fn jumps_when(jump: &Pair) -> JumpsWhen {
    if has_part(jump, Rule::if_false) || has_part(jump, Rule::false_jump) {
        JumpsWhen::False
    } else if first_word(jump).eq_ignore_ascii_case("ifz") {
        JumpsWhen::Zero
    } else {
        JumpsWhen::True
    }
}

/// Every keyword is in ASCII letters.
fn first_word<'t>(pair: &Pair<'t>) -> &'t str {
    pair.as_str().split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("")
}

/// Turns `³` and `₃` into `3`.
fn plain_digit(small: char) -> char {
    let position = "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉".chars().position(|digit| digit == small);
    position.map_or(small, |position| char::from(b'0' + position as u8 % 10))
}
