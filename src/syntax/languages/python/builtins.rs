//! What Python and its customs say about names that a file does not bind.

use tree_sitter::Node;

use crate::syntax::languages::nodes::{NodeVisit, is_among};
use crate::syntax::languages::parsed::Parsed;
use crate::syntax::languages::steps::Usage;

const TYPES: &str = "bool bytearray bytes complex dict float frozenset int object str tuple type Ellipsis NotImplemented \
    StopIteration KeyboardInterrupt SystemExit";
/// A snippet may well use one of these as a variable that is set further up.
const FUNCTIONS: &str = "abs all any bin callable chr divmod enumerate filter format hash hex id input iter len list map \
    max min next oct open ord pow print range repr reversed round set slice sorted sum super zip";
/// A snippet often leaves out their import.
const MODULES: &str = "math cmath sys os re random time json string itertools functools operator collections heapq \
    bisect copy np pd plt";
/// They run a generator to its end, or drop it, before they return.
const CONSUMERS: &str = "sum any all min max list set tuple dict frozenset sorted bytes bytearray next print join extend \
    update writelines Counter deque OrderedDict prod fsum mean reduce";

pub fn is_no_variable(name: &str, usage: Usage) -> bool {
    let is_special = name.len() > "____".len() && name.starts_with("__") && name.ends_with("__");
    let is_class = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    let is_exception = is_class && ["Error", "Exception", "Warning"].iter().any(|ending| name.ends_with(ending));
    if is_special || is_exception || is_among(name, TYPES) {
        return true;
    }
    match usage {
        Usage::Callee => true,
        Usage::Base => is_class || is_among(name, MODULES),
        Usage::Argument => is_among(name, FUNCTIONS),
        _ => false,
    }
}

/// Whether the generator that is visited is the argument of a call that uses it up.
pub fn is_used_at_once(parsed: &Parsed, generator: NodeVisit) -> bool {
    let Some(parent) = generator.parent else { return false };
    let call = if parent.kind() == "argument_list" { parent.parent() } else { Some(parent) };
    call.and_then(|call| call.child_by_field_name("function")).is_some_and(|callee| is_consumer(parsed, callee))
}

pub fn is_consumer(parsed: &Parsed, callee: Node) -> bool {
    is_among(parsed.text_of(callee.child_by_field_name("attribute").unwrap_or(callee)), CONSUMERS)
}

pub fn is_function(name: &str) -> bool {
    is_among(name, FUNCTIONS)
}
