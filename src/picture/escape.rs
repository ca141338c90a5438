//! How a user's text stays text, in each format. Templates apply these to every value they print.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::ir::{printable, visible};

/// Escapes for SVG and HTML, in text and in quoted attributes. Braces are escaped as well, since a page may
/// go through a site generator's own templates.
pub fn xml(text: &str) -> String {
    let escaped = replace(text, |c| match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&#39;"),
        _ => None,
    });
    let has_tag = escaped.as_bytes().windows(2).any(|pair| matches!(pair, [b'{', b'{' | b'%' | b'#']));
    if has_tag { escaped.replace("{{", "{&#123;").replace("{%", "{&#37;").replace("{#", "{&#35;") } else { escaped }
}

/// Takes whole JSON. Its library escapes only the control characters that JSON forbids, and others would steer a
/// terminal too.
pub fn json(json: String) -> String {
    if json.bytes().all(|byte| byte < 0x7f) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if c == '\n' || visible(c) == c {
            escaped.push(c);
        } else {
            escaped += &format!("\\u{:04x}", u32::from(c));
        }
    }
    escaped
}

/// Gives JSON that cannot end its `<script>`, or start a template's tag. Outside strings JSON has none of these.
pub fn json_in_script(json: &str) -> String {
    json.replace('<', "\\u003c").replace("{{", "\\u007b\\u007b").replace("{%", "\\u007b%").replace("{#", "\\u007b#")
}

/// Escapes for the HTML-like labels of DOT, where `\N` expands and a lone `]` is an error.
pub fn dot(text: &str) -> String {
    replace(text, |c| match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        ']' => Some("&#93;"),
        '\\' => Some("\\\\"),
        '\u{a0}' => Some("&#160;"),
        _ => None,
    })
}

/// Names as one word each, for a quoted DOT attribute that liveviz reads back.
pub fn name_list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const RESERVED: &AsciiSet =
        &CONTROLS.add(b' ').add(b'%').add(b'"').add(b'\\').add(b'&').add(b'<').add(b'>').add(b']');
    let words: Vec<String> = names.into_iter().map(|name| utf8_percent_encode(name, RESERVED).to_string()).collect();
    words.join(" ")
}

/// A file name as the target of a Markdown link.
pub fn url_path(path: &str) -> String {
    const RESERVED: &AsciiSet = &percent_encoding::NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    utf8_percent_encode(path, RESERVED).to_string()
}

pub fn markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A code span that is safe in a table cell.
pub fn markdown_code(text: &str) -> String {
    let text = printable(text);
    // In a table, `\|` is the only escape inside code, so a backslash before a bar cannot be written.
    if text.contains("\\|") || text.trim().is_empty() {
        return markdown(&text);
    }
    let ticks = fence(&text, 1);
    let padding = if text.contains('`') { " " } else { "" };
    format!("{ticks}{padding}{}{padding}{ticks}", text.replace('|', "\\|"))
}

/// Gives at least `least` backticks, and more than stand together anywhere in `text`.
pub fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// Escapes for text mode under pdflatex, with no package. A character that it has no glyph for is shown as its code point.
pub fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        match c {
            '{' | '}' | '_' | '#' | '$' | '%' | '&' => escaped.extend(['\\', c]),
            '\\' => escaped += r"\textbackslash{}",
            '^' => escaped += r"\textasciicircum{}",
            '~' => escaped += r"\textasciitilde{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            // After `\\` a bracket or star would be an argument, and pairs of the others make ligatures.
            '[' | ']' | '*' | '-' | '`' | '\'' => escaped.extend(['{', c, '}']),
            '\u{a0}' => escaped.push('~'),
            '–' | '—' | '“' | '”' | '‘' | '’' | '…' => escaped.push(c),
            _ if c.is_ascii() || is_plain_latin(c) => escaped.push(c),
            _ => match latex_math(c) {
                Some(math) => escaped += &format!("\\ensuremath{{{math}}}"),
                None => escaped += &format!("\\mbox{{[U+{:04X}]}}", u32::from(c)),
            },
        }
    }
    escaped
}

fn latex_math(c: char) -> Option<String> {
    let symbol = match c {
        '∅' => r"\emptyset",
        '≤' | '⩽' => r"\le",
        '≥' | '⩾' => r"\ge",
        '≠' => r"\ne",
        '∧' => r"\land",
        '∨' => r"\lor",
        '¬' => r"\lnot",
        '←' | '⟵' => r"\leftarrow",
        '→' => r"\to",
        '−' => "-",
        '∗' => "*",
        '×' => r"\times",
        '·' | '⋅' => r"\cdot",
        '÷' => r"\div",
        '∪' => r"\cup",
        '∖' => r"\setminus",
        '∩' => r"\cap",
        '⊔' => r"\sqcup",
        '⊥' => r"\bot",
        '⊤' => r"\top",
        '↦' => r"\mapsto",
        '′' => "'",
        '≔' => ":=",
        _ => return greek_letter(c).or_else(|| small_digit(c)),
    };
    Some(symbol.to_owned())
}

fn greek_letter(c: char) -> Option<String> {
    // In the order of Unicode. LaTeX has no omicron.
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma \
        sigma tau upsilon phi chi psi omega";
    let position = u32::from(c).checked_sub(u32::from('α'))?;
    NAMES.split(' ').nth(position as usize).filter(|&name| name != "-").map(|name| format!("\\{name}"))
}

fn small_digit(c: char) -> Option<String> {
    let among = |digits: &str| digits.chars().position(|digit| digit == c);
    let subscript = among("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("{{}}_{digit}"));
    subscript.or(among("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("{{}}^{digit}")))
}

/// Letters that LaTeX can set in its default font encoding.
fn is_plain_latin(c: char) -> bool {
    c.is_alphabetic() && ('À'..='ž').contains(&c) && !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c)
}

/// A spreadsheet would run a cell that starts like a formula.
pub fn csv_cell(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn replace(text: &str, entity: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match entity(c) {
            Some(entity) => escaped.push_str(entity),
            None => escaped.push(visible(c)),
        }
    }
    escaped
}
