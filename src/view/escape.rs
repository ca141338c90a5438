//! How a user's text stays text, in each format. Templates apply these to every value they print.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::syntax::printable;

/// For SVG and HTML, in text and in quoted attributes. Braces are escaped as well, since a page may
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

/// JSON that cannot end its `<script>`, or start a template's tag. Outside strings JSON has none of these.
pub fn json_in_script(json: &str) -> String {
    json.replace('<', "\\u003c").replace("{{", "\\u007b\\u007b").replace("{%", "\\u007b%").replace("{#", "\\u007b#")
}

/// For the HTML-like labels of DOT, where `\N` expands and a lone `]` is an error.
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
    let (ticks, padding) = (fence(&text, 1), if text.contains('`') { " " } else { "" });
    format!("{ticks}{padding}{}{padding}{ticks}", text.replace('|', "\\|"))
}

/// At least `least` backticks, and more than stand together anywhere in `text`.
pub fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// For text mode under pdflatex, with no package. A character that it has no glyph for is shown as its code point.
pub fn latex(text: &str) -> String {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega";
    const SYMBOLS: [(char, &str); 22] = [
        ('∅', r"\emptyset"),
        ('≤', r"\le"),
        ('≥', r"\ge"),
        ('≠', r"\ne"),
        ('∧', r"\land"),
        ('∨', r"\lor"),
        ('¬', r"\lnot"),
        ('←', r"\leftarrow"),
        ('→', r"\to"),
        ('−', "-"),
        ('∗', "*"),
        ('×', r"\times"),
        ('·', r"\cdot"),
        ('⋅', r"\cdot"),
        ('÷', r"\div"),
        ('∪', r"\cup"),
        ('∖', r"\setminus"),
        ('′', "'"),
        ('⩽', r"\le"),
        ('⩾', r"\ge"),
        ('≔', ":="),
        ('⟵', r"\leftarrow"),
    ];
    let mut escaped = String::with_capacity(text.len());
    for c in printable(text).chars() {
        let greek = GREEK.split(' ').nth((c as usize).wrapping_sub('α' as usize)).filter(|name| name.len() > 1);
        let math = SYMBOLS.iter().find(|&&(symbol, _)| symbol == c).map(|&(_, math)| math.to_owned());
        let small_digit =
            |digits: &str, mark: char| digits.chars().position(|digit| digit == c).map(|at| format!("{{}}{mark}{at}"));
        let math = math
            .or(greek.map(|name| format!("\\{name}")))
            .or(small_digit("₀₁₂₃₄₅₆₇₈₉", '_'))
            .or(small_digit("⁰¹²³⁴⁵⁶⁷⁸⁹", '^'));
        escaped += &match (c, math) {
            (_, Some(math)) => format!("\\ensuremath{{{math}}}"),
            ('{' | '}' | '_' | '#' | '$' | '%' | '&', _) => format!("\\{c}"),
            ('\\', _) => r"\textbackslash{}".to_owned(),
            ('^', _) => r"\textasciicircum{}".to_owned(),
            ('~', _) => r"\textasciitilde{}".to_owned(),
            ('<', _) => r"\textless{}".to_owned(),
            ('>', _) => r"\textgreater{}".to_owned(),
            ('|', _) => r"\textbar{}".to_owned(),
            // After `\\` a bracket or star would be an argument, and pairs of the others make ligatures.
            ('[' | ']' | '*' | '-' | '`' | '\'', _) => format!("{{{c}}}"),
            ('\u{a0}', _) => "~".to_owned(),
            ('–' | '—' | '“' | '”' | '‘' | '’' | '…', _) => c.to_string(),
            _ if c.is_ascii() || is_plain_latin(c) => c.to_string(),
            _ => format!("\\mbox{{[U+{:04X}]}}", c as u32),
        };
    }
    escaped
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
            None => escaped.push(crate::syntax::visible(c)),
        }
    }
    escaped
}
