//! The ways in which dumps word a statement that no grammar has: `guard (y < x)`, `for i in range(5):` or
//! `cin >> n`. Each is put in words that a grammar does have. The tree of those is then given the spans
//! of the original, which is what is shown.

use super::edge_words::IsTest;
use super::survey::{DumpSurvey, is_type};
use crate::ir::{Line, Span, Statement};
use crate::limits;
use crate::syntax::pieces::pieces;

const TEST_WORDS: [&str; 11] =
    ["else if", "do while", "if", "elif", "elsif", "while", "until", "switch", "lookupswitch", "tableswitch", "for"];
/// These could be the names of functions or variables too.
const WORDS_BEFORE_A_FORK: [&str; 7] = ["guard", "cond", "condition", "test", "branch", "case", "match"];

pub struct Rewording<'t> {
    original: &'t str,
    pub text: Line,
}

impl<'t> Rewording<'t> {
    /// Puts `part`, which is a slice of `original`, between two texts of our own.
    pub fn around(before: &str, part: &'t str, after: &str, original: &'t str) -> Self {
        let mut rewording = Self { original, text: Line::from(before) };
        rewording.quote(part);
        rewording.text.push(after);
        rewording
    }

    fn quote(&mut self, part: &str) {
        self.text.push_written(part, Span::of(part, self.original).start());
    }

    /// Makes a statement that was parsed from the rewording show the original.
    pub fn restore(&self, statement: Statement) -> Statement {
        let mut tree = statement.tree;
        tree.move_spans(|shown| {
            let reworded = statement.text.to_written(shown);
            let (first, last) = (reworded.start(), reworded.end());
            let start = self.text.to_written(Span::new(first, first)).start();
            let is_same =
                |part: &str| self.text.get(first..last).is_some_and(|own| own == part || with_brackets(own) == part);
            let is_quoted = self.original.get(start..start + (last - first)).is_some_and(is_same);
            if is_quoted { Span::new(start, start + (last - first)) } else { Span::of(self.original, self.original) }
        });
        Statement::new(Line::from(self.original), Span::default(), tree)
    }
}

/// Writes the name `i'1'` as `i(1)`.
pub fn with_brackets(name: &str) -> String {
    name.strip_suffix('\'').map_or(name.to_owned(), |open| open.replacen('\'', "(", 1) + ")")
}

/// The condition in a header such as `while (x > 0) {`.
pub fn condition_in(text: &str, is_test: IsTest) -> Option<&str> {
    let after = |word: &&str| {
        let rest = after_word(text, word)?;
        let is_apart = rest.starts_with(' ') || TEST_WORDS.contains(word);
        let rest = rest.trim_start();
        let starts_condition = rest.starts_with(|c: char| c.is_alphanumeric() || "(!¬_$%*".contains(c));
        if is_apart && starts_condition { Some(rest) } else { None }
    };
    let weak_words = if is_test != IsTest::No { &WORDS_BEFORE_A_FORK[..] } else { &[] };
    let condition = TEST_WORDS.iter().chain(weak_words).find_map(after)?;
    let without_sign = condition.trim_end_matches([':', '{', '?', ' ']);
    let mut endings = [" then", " do", " of"].into_iter();
    Some(endings.find_map(|ending| without_sign.strip_suffix(ending)).unwrap_or(without_sign))
}

/// Rewords `for x in e` and `for (T x : e)` as `x = e`.
pub fn loop_over_items(text: &str) -> Option<Rewording<'_>> {
    let header = after_word(text, "foreach").or(after_word(text, "for"))?.trim().trim_end_matches([':', '{', ' ']);
    let header = header.strip_suffix(" do").unwrap_or(header);
    let inside =
        if header.contains(") in ") { None } else { header.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) };
    let header = inside.unwrap_or(header);
    let (target, items) =
        header.split_once(" in ").or(header.split_once(" of ")).or_else(|| inside?.split_once(':'))?;
    let mut rewording = Rewording::around("", target.trim(), " = ", text);
    rewording.quote(items.trim());
    if header.contains(';') { None } else { Some(rewording) }
}

/// Rewords C++'s `cout << a << b` as `print(a, b)`, and `cin >> a` as `read(a)`.
pub fn stream(text: &str) -> Option<Rewording<'_>> {
    let bare = text.trim_start_matches("std::");
    let (command, sign) = if after_word(bare, "cin").is_some() { ("read(", ">>") } else { ("print(", "<<") };
    let after_stream = ["cin", "cout", "cerr"].iter().find_map(|name| after_word(bare, name))?;
    if !after_stream.trim_start().starts_with(sign) {
        return None;
    }
    let mut cuts: Vec<usize> =
        pieces(text).map(|piece| piece.start).filter(|&at| text[at..].starts_with(sign)).collect();
    cuts.push(text.len());
    let mut rewording = Rewording { original: text, text: Line::from(command) };
    for cut in cuts.windows(2) {
        let operand = text.get(cut[0] + sign.len()..cut[1])?.trim();
        if operand.trim_start_matches("std::") != "endl" {
            if !rewording.text.ends_with('(') {
                rewording.text.push(", ");
            }
            rewording.quote(operand);
        }
    }
    rewording.text.push(")");
    Some(rewording)
}

/// Rewords `printf(%d of %d, a, b)` as `printf("", a, b)`. Builders drop the quotes rather than escape them for DOT.
pub fn format_without_quotes(text: &str) -> Option<Rewording<'_>> {
    let name = ["printf", "scanf"].into_iter().find(|name| text.starts_with(name))?;
    let inside = text[name.len()..].trim_start().strip_prefix('(')?.strip_suffix(')')?;
    let is_prose = inside.split_once(' ').is_some_and(|(first, _)| first.chars().all(char::is_alphabetic));
    if inside.contains(['"', '\'', '(']) || !(inside.contains('%') || is_prose) {
        return None;
    }
    let after_signs = inside.split("%%").flat_map(|part| part.split('%').skip(1));
    let value_count = after_signs.filter(|after| !after.starts_with(' ')).count();
    let format_end = if value_count == 0 { inside.len() } else { inside.rmatch_indices(',').nth(value_count - 1)?.0 };
    let mut rewording = Rewording::around("", &text[..name.len()], "(\"\"", text);
    rewording.quote(&inside[format_end..]);
    rewording.text.push(")");
    Some(rewording)
}

/// A builder that prints every instruction with a result writes `return := x`, ` := print x` or `(void)f(x)`.
pub fn command_as_assignment(text: &str) -> Option<Rewording<'_>> {
    if let Some(call) = text.strip_prefix("(void)").or(text.strip_prefix("= ")) {
        return Some(Rewording::around("", call.trim_start(), "", text));
    }
    let (result, rest) = text.split_once(":=").or(text.split_once(" = "))?;
    match result.trim() {
        "" => Some(Rewording::around("", rest.trim_start(), "", text)),
        "return" => Some(Rewording::around("return ", rest.trim_start(), "", text)),
        _ => None,
    }
}

/// Rewords a `yield e` outside its function as a call that reads `e`.
pub fn yielding(text: &str) -> Option<Rewording<'_>> {
    let value = text.strip_prefix("yield ")?;
    if value.starts_with(['=', ':']) {
        return None;
    }
    Some(Rewording::around("send(", value.strip_prefix("from ").unwrap_or(value), ")", text))
}

/// Rewords Go's `var x int = 1` as `x = 1`.
pub fn type_after_name(text: &str) -> Option<Rewording<'_>> {
    let (declared, value) = after_word(text, "var")?.split_once('=')?;
    let (name, last) = declared.trim().split_once(' ')?;
    if !is_type(last) {
        return None;
    }
    let mut rewording = Rewording::around("", name.trim_end_matches(':'), " = ", text);
    rewording.quote(value.trim());
    Some(rewording)
}

/// Changes the words that one tool or another has of its own, if the text has any.
///
/// | from | written | read as |
/// | --- | --- | --- |
/// | JavaScript | `a === b` | `a == b` |
/// | Soot | `virtualinvoke r.<C: int f(int)>(i)` | `r.member(i)` |
/// | compilers that type each result | `%1 (i32) = 7` | `%1 = 7` |
/// | analysers that number their variables | `i(1) = 0` | `i'1' = 0` |
pub fn in_common_words<'t>(text: &'t str, survey: &DumpSurvey) -> Option<Rewording<'t>> {
    if !survey.has_subscripted_names()
        && !["===", "!==", "invoke ", ".<", ") =", ":= @"].iter().any(|sign| text.contains(sign))
    {
        return None;
    }
    let mut rewording = Rewording { original: text, text: Line::default() };
    let mut done = 0;
    for piece in pieces(text).filter(|piece| !piece.is_string) {
        let (before, rest) = text.split_at(piece.start);
        if piece.start >= done
            && let Some((length, replacement)) = own_word(before, rest, survey)
        {
            rewording.quote(&text[done..piece.start]);
            rewording.text.push(&replacement);
            done = piece.start + length;
        }
    }
    rewording.quote(&text[done..]);
    if done > 0 { Some(rewording) } else { None }
}

/// The length of the word that `rest` starts with, and what to read in its place.
fn own_word(before: &str, rest: &str, survey: &DumpSurvey) -> Option<(usize, String)> {
    let rest = &rest[..rest.floor_char_boundary(limits::LINE_SEARCH_BYTES)];
    let invocations = ["specialinvoke ", "virtualinvoke ", "interfaceinvoke ", "staticinvoke "];
    if rest.starts_with('=') && (before.ends_with("==") || before.ends_with("!=")) {
        Some((1, String::new()))
    } else if let Some(word) = invocations.iter().find(|word| rest.starts_with(**word)) {
        Some((word.len(), String::new()))
    } else if before.ends_with(":= ")
        && ["@this", "@parameter", "@caughtexception"].iter().any(|word| rest.starts_with(word))
    {
        Some((rest.len(), "member()".to_owned()))
    } else if rest.starts_with('<') && (before.ends_with('.') || before.ends_with("staticinvoke ")) {
        Some((rest.find(">(").or(rest.find('>'))? + 1, "member".to_owned()))
    } else if let Some((word, _)) = rest.strip_prefix(" (").and_then(|open| open.split_once(") ="))
        && is_type(word)
    {
        Some((word.len() + " ()".len(), String::new()))
    } else {
        let (number, _) = rest.strip_prefix('(')?.split_once(')')?;
        let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next()?;
        if number.parse::<u32>().is_err() || !survey.is_subscripted(name) {
            return None;
        }
        Some((number.len() + "()".len(), format!("'{number}'")))
    }
}

/// What follows `word`, in any letter case, at the start of `text`.
pub fn after_word<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    let (first, rest) = text.split_at_checked(word.len())?;
    let goes_on = rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    if first.eq_ignore_ascii_case(word) && !goes_on { Some(rest) } else { None }
}
