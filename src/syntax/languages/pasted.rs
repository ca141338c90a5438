//! Code that was copied from a slide, a terminal or a page, with what came along taken away. Every line keeps its number.

use unicode_normalization::UnicodeNormalization;

use super::language::RealLanguage;

/// This is `None` if there is nothing to take away.
pub fn tidied(text: &str, language: RealLanguage) -> Option<String> {
    let mut lines: Vec<&str> = text.split('\n').collect();
    drop_fence(&mut lines);
    drop_line_numbers(&mut lines);
    if language == RealLanguage::Python {
        drop_prompts(&mut lines);
    }
    let tidy = with_plain_signs(&lines.join("\n"), language);
    if tidy == text { None } else { Some(tidy) }
}

fn drop_fence(lines: &mut [&str]) {
    let is_fence = |line: &str| line.starts_with("```") || line.starts_with("~~~");
    let has_text = |line: &&str| !line.trim().is_empty();
    if let (Some(first), Some(last)) = (lines.iter().position(has_text), lines.iter().rposition(has_text))
        && is_fence(lines[first].trim())
        && is_fence(lines[last].trim())
    {
        (lines[first], lines[last]) = ("", "");
    }
}

/// They are dropped only if every line with text has one, and they count up by one.
fn drop_line_numbers(lines: &mut [&str]) {
    let mut numbered = Vec::new();
    for (position, line) in lines.iter().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let rest = line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        let Ok(number) = line[..line.len() - rest.len()].trim_start().parse::<u32>() else { return };
        numbered.push((position, number, rest.strip_prefix(['.', ':', '|']).unwrap_or(rest)));
    }
    if numbered.len() < 2 || numbered.windows(2).any(|pair| pair[0].1.checked_add(1) != Some(pair[1].1)) {
        return;
    }
    // The code starts either in one column, or at one distance from its numbers, which may differ in length.
    let margin = |&(position, _, rest): &(usize, u32, &str)| lines[position].len() - rest.len();
    let widest = numbered.iter().map(margin).max().unwrap_or(0);
    let is_one_column = numbered
        .iter()
        .all(|each| each.2.trim().is_empty() || each.2.starts_with(&" ".repeat(widest - margin(each) + 1)));
    let paddings: Vec<usize> =
        numbered.iter().map(|each| if is_one_column { widest - margin(each) } else { 0 }).collect();
    for ((position, _, rest), padding) in numbered.into_iter().zip(paddings) {
        let code = rest.get(padding..).unwrap_or("");
        lines[position] = code.strip_prefix([' ', '\t']).unwrap_or(code);
    }
}

/// A line without a prompt is what Python printed.
fn drop_prompts(lines: &mut [&str]) {
    if !lines.iter().find(|line| !line.trim().is_empty()).is_some_and(|first| first.trim_start().starts_with(">>> ")) {
        return;
    }
    for line in lines {
        let typed = [">>> ", "... "].iter().find_map(|prompt| line.trim_start().strip_prefix(prompt));
        *line = typed.unwrap_or("");
    }
}

/// Outside strings and comments, a typographer's dash or quote can only stand for the plain one. Python also takes
/// each letter of a name in its plain form, such as `fi` for the ligature.
fn with_plain_signs(text: &str, language: RealLanguage) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let is_python = language == RealLanguage::Python;
    let comments: &[(&str, &str)] = if is_python { &[("#", "\n")] } else { &[("//", "\n"), ("/*", "*/")] };
    let strings = [("\"\"\"", "\"\"\""), ("'''", "'''"), ("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’")];
    let straight = |quote: &str| quote.replace(['“', '”'], "\"").replace(['‘', '’'], "'");
    let (mut tidy, mut rest) = (String::new(), text);
    while let Some(sign) = rest.chars().next() {
        if let Some(&(opener, closer)) = comments.iter().chain(&strings).find(|(opener, _)| rest.starts_with(opener)) {
            let inside = &rest[opener.len()..];
            let length =
                length_up_to(inside, closer, if strings.contains(&(opener, closer)) { Some('\\') } else { None });
            let closer = if length < inside.len() { closer } else { "" };
            tidy.extend([&straight(opener), &inside[..length], &straight(closer)]);
            rest = &inside[length + closer.len()..];
            continue;
        }
        match sign {
            '–' | '−' | '‐' | '‑' => tidy.push('-'),
            _ if is_python && sign.is_alphabetic() => tidy.extend(sign.nfkc()),
            _ => tidy.push(sign),
        }
        rest = &rest[sign.len_utf8()..];
    }
    tidy
}

fn length_up_to(text: &str, closer: &str, escape: Option<char>) -> usize {
    let mut is_escaped = false;
    for (at, sign) in text.char_indices() {
        if !is_escaped && text[at..].starts_with(closer) {
            return at;
        }
        is_escaped = !is_escaped && Some(sign) == escape;
    }
    text.len()
}
