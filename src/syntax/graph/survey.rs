//! What all the text of a dump says about its words, before any of it is parsed.

use rustc_hash::FxHashSet;

use super::edge_words::IsTest;
use crate::syntax::opcodes::Customs;
use crate::syntax::pieces::pieces;

#[derive(Default)]
pub struct DumpSurvey {
    /// Words that stand before an assignment sign.
    assigned: FxHashSet<String>,
    /// The `a` of `a(1) = 0`, which is no function.
    subscripted: FxHashSet<String>,
    /// Words that stand after `call` or before a bracket.
    called: FxHashSet<String>,
    /// The names by which a jump could refer to a block.
    pub jump_names: FxHashSet<String>,
    /// The input assigns with `:=` or `←`, so its `x = 0` is likely a comparison.
    pub has_own_assignment_sign: bool,
    /// It has `x = 0` where that cannot be a test.
    pub assigns_with_equals: bool,
    pub has_double_equals: bool,
    /// Some line is more than a name.
    pub has_code: bool,
    /// The dump is a program graph: its nodes are points, and the statements are on the edges between them.
    pub has_code_on_edges: bool,
    pub customs: Customs,
    /// It is someone else's dump, in which a line may be anything at all.
    pub is_foreign: bool,
}

impl DumpSurvey {
    /// Surveys one of our own formats. They say for themselves what is a test, so only the signs matter.
    pub fn of_signs(input: &str) -> Self {
        Self { has_own_assignment_sign: has_own_assignment_sign(input), ..Self::default() }
    }

    /// Starts the survey of someone else's dump, whose lines are then added one by one.
    pub fn of_dump() -> Self {
        Self { is_foreign: true, ..Self::default() }
    }

    pub fn add_line(&mut self, line: &str, is_test: IsTest) {
        let may_be_test = is_test != IsTest::No;
        let code: String = pieces(line).filter(|piece| !piece.is_string).map(|piece| piece.text).collect();
        self.has_own_assignment_sign |= has_own_assignment_sign(&code);
        self.has_double_equals |= code.contains("==");
        if let Some(name) = code.trim_start().strip_prefix("read ") {
            self.assigned.insert(name.trim().to_owned());
        }
        self.add_callees(&code);
        for statement in code.split(';') {
            let Some((before, sign)) = split_at_assignment(statement) else { continue };
            let starts_with_keyword = before.trim_start().contains([' ', '(', '!']);
            self.assigns_with_equals |= sign == "=" && !may_be_test && !starts_with_keyword;
            let before = without_type(before);
            match before.strip_suffix(')').and_then(|call| call.trim_start().split_once('(')) {
                Some((name, _))
                    if name.contains([' ', '*']) || ["if", "while", "for", "", "assert"].contains(&name) =>
                {
                    continue;
                }
                Some((name, _)) => self.subscripted.insert(name.to_owned()),
                None if sign == "=" && may_be_test => continue,
                None => self.assigned.insert(last_word(before).to_owned()),
            };
        }
    }

    fn add_callees(&mut self, code: &str) {
        let is_apart = |c: char| !c.is_alphanumeric() && c != '_';
        let before_brackets =
            code.split_inclusive('(').filter_map(|part| part.strip_suffix('(')?.trim_end().rsplit(is_apart).next());
        let mut words = code.split(is_apart).filter(|word| !word.is_empty());
        let after_call = words.find(|word| word.eq_ignore_ascii_case("call")).and_then(|_| words.next());
        for name in before_brackets.chain(after_call) {
            if name.starts_with(char::is_alphabetic) && !self.called.contains(name) {
                self.called.insert(name.to_owned());
            }
        }
    }

    pub fn is_called(&self, word: &str) -> bool {
        self.called.contains(word)
    }

    pub fn is_assigned(&self, word: &str) -> bool {
        self.assigned.contains(word)
    }

    pub fn is_subscripted(&self, word: &str) -> bool {
        self.subscripted.contains(word)
    }

    pub fn has_subscripted_names(&self) -> bool {
        !self.subscripted.is_empty()
    }

    /// Whether a word that stands alone before a fork is a variable that is tested, rather than a caption.
    pub fn may_be_tested(&self, word: &str) -> bool {
        let is_plain = word.len() <= 3 || !(word.contains('.') || word.starts_with(char::is_uppercase));
        self.is_assigned(word) || (self.has_code && is_plain && !is_numbered_block(word))
    }

    pub fn is_label(&self, word: &str) -> bool {
        let bare = word.trim_start_matches(['%', '.']);
        let is_temporary = bare.bytes().all(|byte| byte.is_ascii_digit());
        (self.jump_names.contains(bare) || is_numbered_block(bare)) && !is_temporary && !self.is_assigned(word)
    }
}

fn has_own_assignment_sign(text: &str) -> bool {
    [":=", "←", " <- "].iter().any(|sign| text.contains(sign))
}

/// What comes before the first assignment sign, and that sign.
pub fn split_at_assignment(text: &str) -> Option<(&str, &'static str)> {
    for (at, _) in text.match_indices(['=', '←', '<']) {
        let (before, rest) = text.split_at(at);
        if let Some(sign) = ["←", "<- "].into_iter().find(|sign| rest.starts_with(sign)) {
            return Some((before.trim_end(), sign));
        }
        if rest.starts_with('=') && !rest[1..].starts_with(['=', '>']) && !before.ends_with(['=', '<', '>', '!', '~']) {
            let sign = if before.ends_with(':') { ":=" } else { "=" };
            return Some((before.trim_end_matches([':', '+', '-', '*', '/', ' ']), sign));
        }
    }
    None
}

/// The name in `%1 (i32)`.
fn without_type(target: &str) -> &str {
    match target.strip_suffix(')').and_then(|open| open.rsplit_once(" (")) {
        Some((name, last)) if is_type(last) => name,
        _ => target,
    }
}

/// The last word, unless that is a type. In `x: int` it is the `x`.
fn last_word(text: &str) -> &str {
    let name = match text.rsplit_once(':') {
        Some((name, last)) if is_type(last.trim()) => name.trim_end(),
        _ => text,
    };
    name.rsplit([' ', '*', ':', ',']).next().unwrap_or(name)
}

/// Whether the word is a type that may stand in `x: int = 1`.
pub fn is_type(word: &str) -> bool {
    let sized = word.strip_prefix(['i', 'u', 'f']).is_some_and(|bits| ["8", "16", "32", "64", "128"].contains(&bits));
    let named = "int integer bool boolean float double char long real str string ptr";
    sized || word.starts_with("ptr<") || is_among(word, named)
}

/// Whether `word`, in any letter case, is one of `words`, which have spaces between them.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}

/// Whether the word is a name such as `B1`, `bb_3`, `L0` or `Block2`.
pub fn is_numbered_block(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let kind = stem.trim_matches(['_', '.', '#']);
    let is_kind =
        ["B", "L"].contains(&kind) || ["bb", "block", "label", "lbl", "node"].contains(&&*kind.to_lowercase());
    stem.len() < word.len() && is_kind
}
