//! While in the dialects of courses, and three-address code.
//!
//! Text → `items` (pest) → `tidy` → `closers` → `nest`. Where a file allows several readings, each
//! is nested, in linear time, and the file is refused unless they agree.

mod closers;
mod comments;
mod grammar;
mod indent;
mod items;
mod leaf;
mod nest;
mod tidy;

pub use comments::{on_one_line, pieces, without_comments, words};
pub use grammar::Rule;
pub use leaf::{Control, Leaf, drop_constants, parse_alone};
pub use nest::Node;

use super::listing::Label;
use super::{Diagnostic, Session, Span, Vars, quoted};
use closers::Tie;
use indent::Ruler;
use items::{Item, Items, Token};
use nest::Nested;

#[derive(Debug)]
pub struct Tree {
    pub functions: Vec<Function>,
    pub leaves: Vec<Leaf>,
    pub labels: Vec<Label>,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub extent: Span,
    pub parameters: Vars,
    pub body: Vec<Node>,
}

pub fn parse(text: &str, session: &mut Session) -> Result<Tree, Diagnostic> {
    let mut items = items::scan(&without_comments(text)?, session)?;
    drop_constants(items.leaves.iter_mut().map(|leaf| &mut leaf.statement), &items.declared, &session.names);
    let ruler = Ruler { text, tab_width: 8, counts_comments: false };
    items.list = tidy::tidy(std::mem::take(&mut items.list), &ruler)?;
    let nested = only_reading(&items.list, ruler)?;
    session.warnings.extend(nested.warning);
    let functions = functions(nested.nodes, &items)?;
    Ok(Tree { functions, leaves: items.leaves, labels: items.labels })
}

fn only_reading(items: &[Item], ruler: Ruler) -> Result<Nested, Diagnostic> {
    let mut reading = read(items, &ruler);
    let heads = || items.iter().filter(|item| item.starts_line);
    let find_margin = |has: &dyn Fn(&str) -> bool| heads().find(|item| has(ruler.margin(item.line_head.0 as usize)));
    let tabbed =
        find_margin(&|margin| margin.contains('\t')).filter(|_| find_margin(&|margin| margin.contains(' ')).is_some());
    let commented = find_margin(&|margin| !margin.trim().is_empty());
    let others = [
        (tabbed, Ruler { tab_width: 4, ..ruler }, "how wide a tab is"),
        (commented, Ruler { counts_comments: true, ..ruler }, "whether a comment counts as indentation"),
    ];
    for (place, other, doubt) in others {
        if let Some(item) = place {
            reading = agreed(reading, read(items, &other), || {
                Diagnostic::error(format!("where a body ends depends on {doubt}"))
                    .at(item.span)
                    .help("indent with spaces only, or put the body in `( )` or `{ }`")
            });
        }
    }
    reading
}

fn read(items: &[Item], ruler: &Ruler) -> Result<Nested, Diagnostic> {
    if items.iter().any(|item| matches!(item.token, Token::Closer(_))) {
        let by_habit = |&habit| nest::nest(items, &closers::by_habit(items, habit)?, ruler).ok();
        if let Some(nested) = closers::HABITS.iter().find_map(by_habit) {
            return Ok(nested);
        }
    }
    let (inner, tie) = closers::by_layout(items, ruler, Tie::Innermost)?;
    let reading = nest::nest(items, &inner, ruler);
    let Some(tie) = tie else { return reading };
    let other =
        closers::by_layout(items, ruler, Tie::Outermost).and_then(|(outer, _)| nest::nest(items, &outer, ruler));
    let Item { span, .. } = items[tie];
    agreed(reading, other, || {
        Diagnostic::error(format!("this {} could close more than one statement", quoted(&ruler.text[span.range()])))
            .at(span)
            .help("give each `while` and `if` its own closer, or align this one under its header")
    })
}

/// The one program that two readings leave, if there is only one.
fn agreed(
    first: Result<Nested, Diagnostic>,
    second: Result<Nested, Diagnostic>,
    ambiguity: impl FnOnce() -> Diagnostic,
) -> Result<Nested, Diagnostic> {
    match (first, second) {
        (Ok(first), Ok(second)) if first.nodes != second.nodes => Err(ambiguity()),
        (Ok(first), Ok(second)) => Ok(if first.warning.is_none() { first } else { second }),
        (Err(_), Ok(only)) | (Ok(only), Err(_)) => Ok(only),
        (Err(error), Err(_)) => Err(error),
    }
}

/// Statements outside any function make one more, which comes last.
fn functions(nodes: Vec<Node>, items: &Items) -> Result<Vec<Function>, Diagnostic> {
    let (mut functions, mut outside) = (Vec::new(), Vec::new());
    let mut bare_header: Option<Span> = None;
    let (mut arrays, mut global_arrays) = (items.arrays.iter().peekable(), Vec::new());
    let mut arrays_before =
        |end: u32| std::iter::from_fn(|| arrays.next_if(|&&(at, _)| at < end).map(|&(_, id)| id)).collect::<Vec<_>>();
    for node in nodes {
        let Node::Function { signature, items: own, body } = node else {
            outside.push(node);
            continue;
        };
        let signature = &items.signatures[signature];
        if signature.is_bare {
            bare_header.get_or_insert(items.list[own.start].span);
        }
        let extent = Span { start: items.list[own.start].span.start, end: items.list[own.end - 1].span.end };
        global_arrays.extend(arrays_before(extent.start));
        let parameters =
            signature.parameters.iter().chain(&global_arrays).copied().chain(arrays_before(extent.end)).collect();
        functions.push(Function { name: signature.name.clone(), extent, parameters, body });
    }
    if outside.is_empty() {
        return Ok(functions);
    }
    if let Some(span) = bare_header {
        return Err(Diagnostic::error("this looks like a function, but there are statements outside it")
            .at(span)
            .help("check the spelling if it is a `while` or an `if`; otherwise write `function` before it"));
    }
    let name = if functions.iter().any(|function| function.name == "main") { "top level" } else { "main" };
    functions.push(Function {
        name: name.to_owned(),
        extent: Span::default(),
        parameters: global_arrays.into_iter().chain(arrays_before(u32::MAX)).collect(),
        body: outside,
    });
    Ok(functions)
}
