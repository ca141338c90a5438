//! The words by which builders name blocks and mark the parts of a program. None of them computes anything.

use crate::syntax::graph::survey::{is_among, is_numbered_block};

const ENTRY_WORDS: &str = "entry enter start begin";
const EXIT_WORDS: &str = "exit end stop";
/// A name with one of these words, such as `loop_start`, is that of an ordinary block.
const CONTROL_WORDS: &str = "if then else elif while do for loop switch case try catch finally body cond condition";
const OTHER_WORDS: &str = "fi od done endif endfor endwhile endswitch join merge header head block node point empty dummy \
    default branch true false of program function unreachable";
const BLOCK_KINDS: [&str; 8] = ["block", "basic block", "basicblock", "bb", "node", "label", "no", "nodeid"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Entry,
    Exit,
}

impl End {
    pub fn is_word(self, word: &str) -> bool {
        is_among(word, if self == Self::Entry { ENTRY_WORDS } else { EXIT_WORDS })
    }

    /// Whether `name` names this end. `main_entry` and `(entry)` do, but `loop_start` and Bril's `left.end` do not.
    pub fn is_named_by(self, name: &str) -> bool {
        let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let is_inner =
            words.iter().any(|word| is_among(word, CONTROL_WORDS)) || (name.contains('.') && words.len() > 1);
        words.len() <= 4 && words.iter().any(|word| self.is_word(word)) && !is_inner
    }
}

pub fn is_one_word_statement(word: &str) -> bool {
    is_among(word, "skip nop pass return ret halt break continue")
}

/// Whether the line only marks a part of a program, as `else`, `end while`, `loop header 2`, `<break>`, `LABEL0` and
/// `}` do.
pub fn is_caption(line: &str) -> bool {
    if line.starts_with('<') && line.ends_with('>') {
        return line.trim_matches(['<', '>']).chars().all(char::is_alphabetic);
    }
    let is_known = |word: &str| {
        let bare = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_listed = [ENTRY_WORDS, EXIT_WORDS, CONTROL_WORDS, OTHER_WORDS].iter().any(|words| is_among(bare, words));
        bare.is_empty() || is_listed || is_numbered_block(word)
    };
    let bare = line.trim_matches(|c: char| "()[]{}:; ".contains(c));
    let ends_program = bare.split_once(' ').is_some_and(|(first, rest)| first == "exit" && rest.parse::<u32>().is_ok());
    bare.split([' ', '-', '_', '.']).all(is_known) && !ends_program
}

/// Whether some part of a name such as `after_loop`, `IfJoin` or `n12` says that it is a place, and no command.
pub fn names_a_place(name: &str) -> bool {
    let mut spaced = String::new();
    for c in name.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphabetic() { c } else { ' ' });
    }
    name.ends_with(|c: char| c.is_ascii_digit()) || is_caption(name) || spaced.split_whitespace().any(is_caption)
}

/// Whether the caption stands for a test without showing it, as `if`, `for cond` and `while_condition_2` do.
pub fn stands_for_a_test(caption: &str) -> bool {
    caption
        .split(|c: char| !c.is_alphabetic())
        .any(|word| is_among(word, "if elif while for foreach loop switch cond condition"))
}

/// The name in `B1`, `[3]`, `loop.body:`, `Block 3`, `Block: p` or `bb0 (entry)`, and what is noted after it.
pub fn heading(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_end_matches([':', ' ']);
    if let Some(decorated) = decorated_heading(line) {
        return Some(decorated);
    }
    let line = match line.strip_suffix('{') {
        Some(name) if is_numbered_block(name) => name,
        _ => line,
    };
    let bracketed = [('[', ']'), ('(', ')'), ('<', '>')]
        .iter()
        .find_map(|&(open, close)| line.strip_prefix(open)?.strip_suffix(close));
    let bare = bracketed.unwrap_or(line).trim();
    let note_start = [" (", " ["].iter().filter_map(|start| bare.find(start)).min();
    let (name, note) = bare.split_at(note_start.unwrap_or(bare.len()));
    let is_numbered = is_numbered_block(name) || name.parse::<u32>().is_ok();
    let has_plain_note = note.ends_with([')', ']']) && !note.contains(['=', '<', '>']);
    match after_kind(name) {
        Some(rest) if note.is_empty() || has_plain_note => {
            Some((if name.contains(':') { rest } else { name }, note.trim()))
        }
        None if note.is_empty() && is_word(name) && !is_one_word_statement(line) => Some((name, "")),
        None if is_numbered && has_plain_note => Some((name, note.trim())),
        _ => None,
    }
}

/// The name and the note in `[Block 3 - lines 5 to 9]` and in `BB[3]`.
fn decorated_heading(line: &str) -> Option<(&str, &str)> {
    if let Some((kind, number)) = line.strip_suffix([']', ')']).and_then(|open| open.split_once(['[', '(']))
        && (is_among(kind, "bb") || kind == "Block")
    {
        return if number.parse::<u32>().is_ok() { Some((line, "")) } else { None };
    }
    let (name, note) = line.trim_matches(['[', ']']).split_once(" - ")?;
    if after_kind(name)?.parse::<u32>().is_ok() { Some((name, note)) } else { None }
}

/// Whether the line names the code below it, as `FUNCTION main` and `Class: Stack` do.
pub fn is_title(line: &str) -> bool {
    let words: Vec<&str> = line.split([' ', ':']).filter(|word| !word.is_empty()).collect();
    matches!(words[..], [kind, name] if is_among(kind, "function method procedure class") && name.starts_with(char::is_alphabetic) && is_word(name))
}

/// The `3` of `Block 3`, which is what a jump would say.
pub fn after_kind(name: &str) -> Option<&str> {
    let (kind, rest) = name.rsplit_once([' ', ':']).or(name.split_once('.'))?;
    let kind = kind.trim_end_matches([':', ' ', '@']).to_lowercase();
    let is_name = is_word(rest) && (kind != "node" || rest.contains(|c: char| c.is_ascii_digit()));
    if BLOCK_KINDS.contains(&kind.as_str()) && is_name { Some(rest) } else { None }
}

/// Whether the text could be a name. The triangles mark the first and last point of a program graph, `q▷` and `q◀`.
pub fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_.%#@$▷▶►◁◀◄".contains(c))
}
