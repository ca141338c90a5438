//! Whether the `g` of `g(1)` is a variable. It is if its function assigns it, or has it as a parameter.

use rustc_hash::FxHashSet;

use crate::ir::{Names, Statement, VarId};

/// Pascal sets a function's result by assigning to its name, so `own_name` is never such a variable.
pub fn settle_callees(statements: &mut [&mut Statement], parameters: &[VarId], own_name: &str, names: &Names) {
    let mut assigned: FxHashSet<VarId> = parameters.iter().copied().collect();
    for statement in statements.iter() {
        // `len := len(s)` only names its result after the function.
        let calls_itself =
            |variable: VarId| statement.callees().any(|callee| statement.text_of(callee) == names.name(variable));
        assigned.extend(
            statement.writes.iter().copied().filter(|&variable| statement.writes.len() > 1 || !calls_itself(variable)),
        );
    }
    // Bril calls with `@`, and its functions are never variables.
    for statement in statements.iter_mut().filter(|statement| !statement.text.contains('@')) {
        statement.read_callees(|name| {
            let variable = names.find(name)?;
            if name != own_name && assigned.contains(&variable) { Some(variable) } else { None }
        });
    }
}
