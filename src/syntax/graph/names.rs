//! What only a whole function can tell about its names.

use rustc_hash::FxHashSet;

use super::survey::{DumpSurvey, is_numbered_block};
use crate::ir::{Dialect, ExprKind, Kind, Listing, Names, Span, Statement, VarId};
use crate::syntax::imperative::{self, Alone};

/// Constants and library objects of the languages whose statements pass for While.
const NO_VARIABLES: &str =
    "null NULL nullptr nil None undefined undef void console System Math fmt stdin stdout stderr Param PARAM";

pub fn settle(listing: &mut Listing, names: &mut Names) {
    if matches!(listing.dialect, Dialect::Llvm | Dialect::Bril | Dialect::Unknown) {
        return;
    }
    if listing.dialect == Dialect::While {
        settle_names_with_signs(listing, names);
    }
    let mut statements: Vec<&mut Statement> =
        listing.blocks.iter_mut().flat_map(|block| &mut block.statements).collect();
    statements.retain(|statement| statement.kind != Kind::Unknown);
    let mut variables = listing.parameters.clone();
    if listing.dialect == Dialect::Gimple {
        // A parameter that is called is a variable, if it is also used as one.
        variables.extend(statements.iter().flat_map(|statement| statement.reads.iter().copied()));
    } else {
        // `x = id input` copies a variable, since such code has an opcode for reading.
        if listing.dialect == Dialect::Opcodes
            && let Some(input) = names.find("input")
            && statements.iter().any(|each| each.text.split(' ').count() > 3 && each.reads.contains(&input))
        {
            variables.push(input);
        }
        imperative::settle_constants(statements.iter_mut().map(|statement| &mut **statement), &variables, names);
    }
    imperative::settle_callees(&mut statements, &variables, &listing.name, names);
}

/// The names that a dump reads and that are no variables: constants such as `null`, and the blocks in `jump(L1)`.
pub fn constants_of_a_dump(listing: &Listing, survey: &DumpSurvey, names: &Names) -> Vec<VarId> {
    let written: FxHashSet<VarId> = listing.statements().flat_map(|statement| &statement.writes).copied().collect();
    let owners = classes_and_packages(listing, names);
    let mut constants = Vec::new();
    for statement in listing.statements() {
        for &variable in statement.reads.iter().filter(|variable| !written.contains(variable)) {
            let name = names.name(variable);
            let is_block = is_numbered_block(name) && survey.jump_names.contains(name) && statement.has(ExprKind::Call);
            if is_block || owners.contains(&variable) || NO_VARIABLES.split(' ').any(|word| word == name) {
                constants.push(variable);
            }
        }
    }
    constants
}

/// The `Console` of `Console.WriteLine(x)` and the `java` of `java.lang.Math.abs(x)`: names that look like those of
/// classes or packages, and that only ever stand before a dot.
fn classes_and_packages(listing: &Listing, names: &Names) -> FxHashSet<VarId> {
    let (mut before_dots, mut elsewhere) = (FxHashSet::default(), FxHashSet::default());
    for statement in listing.statements() {
        for mention in statement.mentions_in_text() {
            let is_before_dot = statement.text[mention.span.end()..].starts_with('.');
            if is_before_dot {
                before_dots.insert(mention.variable);
            } else {
                elsewhere.insert(mention.variable);
            }
        }
    }
    before_dots.retain(|variable| {
        let name = names.name(*variable);
        let is_class = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        (is_class || ["java", "javax", "com", "org"].contains(&name)) && !elsewhere.contains(variable)
    });
    before_dots
}

/// In Bril, `print p.x` reads a variable called `p.x`, and in While it reads a field of `p`. So it is
/// with `a%b`. They have been read as Bril, which stands only if something in the function cannot be While.
fn settle_names_with_signs(listing: &mut Listing, names: &mut Names) {
    let mut statements: Vec<&mut Statement> =
        listing.blocks.iter_mut().flat_map(|block| &mut block.statements).collect();
    statements.retain(|statement| statement.kind != Kind::Unknown);
    if has_sign(&listing.parameters, names) || !statements.iter().any(|statement| has_sign(&statement.reads, names)) {
        return;
    }
    let mut changes = Vec::new();
    for statement in statements {
        let alone = if statement.kind == Kind::Test { Alone::Test } else { Alone::Statement };
        let text = &statement.text;
        let Ok(as_while) = imperative::parse_alone(alone, text, Span::of(text, text), names) else { return };
        if has_sign(&statement.reads, names) {
            changes.push((statement, as_while));
        }
    }
    for (statement, as_while) in changes {
        *statement = Statement { span: statement.span, ..as_while };
    }
}

fn has_sign(variables: &[VarId], names: &Names) -> bool {
    variables.iter().any(|&variable| names.name(variable).contains(|c: char| !c.is_alphanumeric() && c != '_'))
}
