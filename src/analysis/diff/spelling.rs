//! When two statements say the same.

use crate::syntax::imperative::words;
use crate::syntax::{Kind, Statement};

/// The statement without what printers vary: spacing, the spelling of signs, parentheses, the
/// keyword of a test, a declared type, and the labels that a jump names.
pub fn normalised(statement: &Statement) -> String {
    const SPELLINGS: [(&str, &str); 17] = [
        (":=", "="),
        ("←", "="),
        ("≔", "="),
        ("==", "="),
        ("<>", "!="),
        ("≠", "!="),
        ("≤", "<="),
        ("≥", ">="),
        ("−", "-"),
        ("∗", "*"),
        ("×", "*"),
        ("&&", "&"),
        ("∧", "&"),
        ("||", "|"),
        ("∨", "|"),
        ("¬", "!"),
        ("~", "!"),
    ];
    let mut text = statement.text.trim_end_matches(['?', ':', ';', '{', ' ']);
    if let Some((inside, _)) = text.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
        text = inside.split_once("] [").map_or(inside, |(inside, _)| inside);
    }
    let words: Vec<&str> = words(text).collect();
    let is_control = matches!(statement.kind, Kind::Test | Kind::Jump);
    let mut plain = String::new();
    for (at, word) in words.iter().enumerate() {
        plain += match word.to_lowercase().as_str() {
            "goto" | "jmp" | "jump" | "then" if is_control => break,
            "." if is_control && at > 0 && words[at - 1] == " " => break,
            "if" | "while" | "until" | "do" if is_control => "",
            "int" | "var" | "let" | "bool" if at == 0 && statement.kind.is_assignment() => "",
            " " => "",
            "and" => "&",
            "or" => "|",
            "not" => "!",
            "true" => "true",
            "false" => "false",
            _ => word,
        };
    }
    let plain = if statement.kind.is_assignment() { plain.replacen("<-", "=", 1) } else { plain };
    let plain = SPELLINGS.iter().fold(plain, |text, (other, usual)| text.replace(other, usual));
    without_idle_parentheses(&plain)
}

/// Drops the pairs that cannot matter, as printers that bracket every operation add them:
/// those whose weakest operator binds more tightly than the operators on both sides.
fn without_idle_parentheses(text: &str) -> String {
    let strength = |c: char| match c {
        '*' | '/' | '%' => 5,
        '+' | '-' => 4,
        '<' | '>' | '=' | '!' => 3,
        '&' => 2,
        '|' => 1,
        _ => 0,
    };
    let mut chars: Vec<Option<char>> = text.chars().map(Some).collect();
    // For each open pair: where it starts, the strength of the operator before it, and its weakest operator.
    let (mut open, mut before, mut has_sign): (Vec<(usize, u8, u8)>, u8, bool) = (Vec::new(), 0, false);
    for (at, c) in text.chars().enumerate() {
        match c {
            '(' => open.push((at, std::mem::take(&mut before), u8::MAX)),
            ')' => {
                let Some((start, left, weakest)) = open.pop() else { continue };
                let right = chars.get(at + 1).copied().flatten().map_or(0, strength);
                if weakest > left && weakest >= right {
                    (chars[start], chars[at]) = (None, None);
                    open.last_mut().into_iter().for_each(|outer| outer.2 = outer.2.min(weakest));
                }
            }
            // The first `=` outside brackets may be the assignment's, which binds least.
            '=' if open.is_empty() && !std::mem::replace(&mut has_sign, true) => before = 0,
            _ if strength(c) > 0 => {
                before = strength(c);
                open.last_mut().into_iter().for_each(|pair| pair.2 = pair.2.min(before));
            }
            _ => before = 0,
        }
    }
    chars.into_iter().flatten().collect()
}
