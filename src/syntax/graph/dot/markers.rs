//! Which nodes only mark where a function starts or ends.
//!
//! A marker holds no statement, and has no edge into it or none out of it. It is blank, or is called the
//! entry or the exit, or holds the function's title: `entry main`, `int f(int a)`, `exit main`.

use super::attributes::is;
use super::captions::{End, is_caption, is_word};
use super::nodes::{DotNode, NodeRole, Title};
use crate::syntax::graph::survey::{DumpSurvey, is_among, is_type};

/// What may stand before the name in a function's header.
const NO_RESULT_TYPES: &str =
    "return ret call print write if while for new assert assume throw await not param goto switch";

/// Marks the node as an entry or an exit if it is one, and takes its title out of its statements.
pub fn assign_role(node: &mut DotNode, survey: &DumpSurvey) {
    if node.is_own || node.role == NodeRole::Decoration {
        return;
    }
    let is_first = node.arriving_count == 0 && !node.leaving.is_empty();
    let is_last = node.leaving.is_empty() && node.arriving_count > 0;
    if node.arriving_count == 0
        && let Some(name) = function_name(node, survey)
    {
        node.title = Some(Title { name, parameters: Vec::new() });
    } else if let [only] = &node.content.statements[..] {
        if is_first {
            node.title = entry_title(&only.code, survey);
        }
        let is_last = is_last || is_loose_exit(node, &only.code);
        if !is_first && !is_last && marks_a_construct(&only.code, survey) {
            node.content.remarks.push(node.content.statements.remove(0).code);
            return;
        }
        if node.title.is_none() && !(is_last && is_exit_title(&only.code, node, survey)) {
            return;
        }
        let title = node.content.statements.remove(0).code;
        node.content.remarks.push(if is_last { "exit".to_owned() } else { title });
    }
    if !node.content.statements.is_empty() {
        return;
    }
    let is_blank = is(node.attributes, "shape", "point") || node.lines().is_empty();
    // What an edge says would be lost with the marker.
    let is_plain_arrow = matches!(&node.leaving[..], [only] if only.labels.is_empty() || !survey.has_code_on_edges);
    if is_first && is_plain_arrow && (is_blank || node.title.is_some() || is_called(node, End::Entry)) {
        node.role = NodeRole::Entry;
    } else if node.leaving.is_empty() && (is_blank || is_called(node, End::Exit)) {
        node.role = NodeRole::Exit;
    }
}

/// The `f` of a block `f` or `block_1_f`, if the file calls an `f`.
fn function_name(node: &DotNode, survey: &DumpSurvey) -> Option<String> {
    let name = node.content.name.as_deref()?;
    let after_number = name.rsplit(|c: char| c.is_ascii_digit()).next()?.trim_start_matches('_');
    let is_function = |name: &&str| *name == "main" || (survey.is_called(name) && !is_caption(name));
    [name, after_number].into_iter().find(is_function).map(str::to_owned)
}

/// Whether its name, or a caption in its label, is one that builders give to the entry or the exit.
pub fn is_called(node: &DotNode, end: End) -> bool {
    let mut captions = node.content.captions().filter(|caption| !caption.contains(['/', '#', ':']));
    end.is_named_by(node.name) && is_word(node.name) || captions.any(|caption| end.is_named_by(caption))
}

/// Whether it says that a function starts there, as a marker or as a block.
pub fn starts_function(node: &DotNode) -> bool {
    let is_marked =
        node.role == NodeRole::Entry || node.title.is_some() || (!node.is_own && is_called(node, End::Entry));
    node.arriving_count == 0 && is_marked
}

fn entry_title(text: &str, survey: &DumpSurvey) -> Option<Title> {
    let first_word = text.split([' ', '<', '(', '[']).next()?;
    if text.contains('=') {
        return None;
    }
    if End::Entry.is_word(first_word) && !text[first_word.len()..].starts_with('(') {
        let rest = text[first_word.len()..].trim_matches([' ', '<', '>', '[', ']']);
        if !rest.starts_with(char::is_alphabetic) && !rest.starts_with('_') {
            return None;
        }
        let name = rest.rsplit(' ').next().unwrap_or(rest).to_owned();
        return header(rest, BareCall::IsHeader).or(Some(Title { name, parameters: Vec::new() }));
    }
    header(text, if survey.has_code_on_edges { BareCall::IsHeader } else { BareCall::IsStatement })
}

/// What `f(a)` is taken for, when no word stands before the name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BareCall {
    IsHeader,
    IsStatement,
}

/// Reads a function's header, such as `def f(a, b):` or `int[] f(int a)`.
fn header(text: &str, bare_call: BareCall) -> Option<Title> {
    let (before, rest) = text.split_once('(')?;
    let (list, after) = rest.rsplit_once(')')?;
    let words: Vec<&str> = before.split([' ', '*']).filter(|word| !word.is_empty()).collect();
    let (name, kinds) = words.split_last()?;
    let has_result = after.trim_start().starts_with("->");
    let is_kind =
        |word: &&str| word.starts_with(char::is_alphabetic) && !is_among(word, NO_RESULT_TYPES) && !word.contains('.');
    let is_declared =
        kinds.first().is_some_and(|first| is_among(first, "def function func fn proc procedure method void"));
    let parameters: Vec<&str> =
        list.split(',').map(str::trim).filter(|each| !each.is_empty() && *each != "void").collect();
    let are_typed = parameters.iter().all(|each| each.contains([' ', ':']) && !each.contains(['+', '-', '"']));
    let has_plain_end = has_result || after.trim_matches([' ', ':', '{']).is_empty() || after.starts_with(':');
    let is_header = bare_call == BareCall::IsHeader || has_result || is_declared || (!kinds.is_empty() && are_typed);
    if !(is_word(name) && kinds.iter().all(is_kind) && has_plain_end && is_header) {
        return None;
    }
    let name_in = |parameter: &&str| {
        let declared = parameter.split(':').next().unwrap_or(parameter).trim_end_matches(['[', ']', ' ']);
        declared.rsplit([' ', '*', '&']).next().unwrap_or(declared).to_owned()
    };
    Some(Title {
        name: (*name).to_owned(),
        parameters: parameters.iter().map(name_in).filter(|name| !is_type(name)).collect(),
    })
}

/// Whether the text marks a part in the middle of a function, as `Enter when` and `Exit synchronized` do.
fn marks_a_construct(text: &str, survey: &DumpSurvey) -> bool {
    let Some((first_word, rest)) = text.split_once(' ') else { return false };
    let is_end =
        (End::Entry.is_word(first_word) || End::Exit.is_word(first_word)) && first_word.starts_with(char::is_uppercase);
    is_end && rest.chars().all(char::is_lowercase) && !survey.is_assigned(rest)
}

/// An exit that no edge leads to shows by its ID, as `return_main` does.
fn is_loose_exit(node: &DotNode, text: &str) -> bool {
    node.is_isolated() && text.replace(' ', "_") == node.name
}

/// Whether the text is the title of an exit. `exit main` is one, but `exit code` is not if something sets `code`.
fn is_exit_title(text: &str, node: &DotNode, survey: &DumpSurvey) -> bool {
    let first_word = text.split([' ', '<', '[']).next().unwrap_or("");
    let rest = text[first_word.len()..].trim_start_matches([' ', '<', '[']);
    let name = rest.split([' ', '(']).next().unwrap_or("");
    let is_about_function =
        rest.starts_with(char::is_alphabetic) && !survey.is_assigned(name) && !rest.contains(['=', '+', '*']);
    let ends = End::Exit.is_word(first_word) || is_among(first_word, "leave");
    let is_no_statement = name == "of" || survey.has_code_on_edges || is_loose_exit(node, text);
    is_about_function && (ends || (is_among(first_word, "return") && is_no_statement))
}
