//! While in the dialects of courses, and three-address code.
//!
//! No one grammar covers these dialects: `end` may or may not close an `if`, and indentation may or may not
//! count. So pest reads only one statement or header at a time, and linear passes do the rest:
//!
//! | pass | what it does |
//! | --- | --- |
//! | `comments` | blanks the comments |
//! | `depth` | refuses what nests too deeply for a parser to recurse into |
//! | `scan` | cuts the text into `items`, with a tree for each statement (`leaf`, `expression`) |
//! | `lookalikes` | refuses what may mean something else in another language |
//! | `constants` | decides whether `true` and `input` are variables |
//! | `tidy` | settles the words that have two jobs |
//! | `readings` | pairs `closers` with headers and `nest`s the items, in each way that the file allows |
//! | `functions` | sorts the result into functions |
//! | `callees` | decides which called names are variables |

mod callees;
mod closers;
mod comments;
mod constants;
mod counting;
mod depth;
mod expression;
mod foreign;
mod functions;
mod grammar;
mod indent;
mod items;
mod leaf;
mod lookalikes;
mod nest;
mod operators;
mod readings;
mod scan;
mod tidy;

pub use callees::settle_callees;
pub use comments::without_comments;
pub use constants::settle_constants;
pub use depth::refuse_deep_nesting;
pub use leaf::{Alone, parse_alone, read_alone};

use super::context::Context;
use crate::ir::structured::{Function, Leaf, StructuredFile};
use crate::ir::{Diagnostic, Statement};
use indent::Ruler;

pub fn parse(text: &str, context: &mut Context) -> Result<StructuredFile, Diagnostic> {
    let code = without_comments(text)?;
    refuse_deep_nesting(&code)?;
    let mut file = scan::scan(&code, context)?;
    lookalikes::refuse_lookalikes(text, &code, &file, context)?;
    settle_constants(file.leaves.iter_mut().map(|leaf| &mut leaf.statement), &file.declared, &context.names);

    let ruler = Ruler::usual(text);
    file.items = tidy::tidy(std::mem::take(&mut file.items), &ruler)?;
    let reading = readings::only_reading(&file.items, ruler)?;
    context.warnings.extend(reading.warning);
    let mut functions = functions::functions(reading.nesting, &file)?;
    let groups = statements_by_function(&functions, &mut file.leaves.raw);
    for (function, mut statements) in functions.iter_mut().zip(groups) {
        // As in Pascal, a function may give its result by assigning to its own name.
        if !function.extent.is_empty()
            && let Some(result) = context.names.find(&function.name)
            && statements.iter().any(|statement| statement.writes.contains(&result))
            && !statements.iter().any(|statement| statement.reads.contains(&result))
        {
            function.live_at_exit.push(result);
        }
        settle_callees(&mut statements, &function.parameters, &function.name, &context.names);
    }
    Ok(StructuredFile { functions, refused: Vec::new(), leaves: file.leaves, labels: file.labels })
}

/// The functions are in source order, and the statements outside them come last.
fn statements_by_function<'l>(functions: &[Function], leaves: &'l mut [Leaf]) -> Vec<Vec<&'l mut Statement>> {
    let mut groups: Vec<Vec<&mut Statement>> = functions.iter().map(|_| Vec::new()).collect();
    for Leaf { statement, .. } in leaves {
        let at = statement.span.start();
        let next = functions.partition_point(|function| !function.extent.is_empty() && function.extent.end() <= at);
        let is_inside = functions.get(next).is_some_and(|function| function.extent.start() <= at);
        let position = if is_inside { next } else { functions.len() - 1 };
        groups[position].push(statement);
    }
    groups
}
