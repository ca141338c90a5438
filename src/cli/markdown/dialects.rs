//! How the dialects of Markdown spell a block, its options, and what may hold it.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::block_options::is_option;
use crate::ir::{Error, Language, quoted};
use crate::picture::escape;
use crate::view::Choice;

/// Options may also stand on a first line, for dialects that allow none on a fence.
const OPTIONS_LINES: [&str; 2] = ["# liveviz:", "// liveviz:"];
/// Quarto and MyST have options of their own for any block.
const HOST_OPTIONS: [&str; 8] = ["echo", "eval", "label", "fig-cap", "name", "class", "caption", "linenos"];
/// These names on a fence say nothing of its language.
const PLAIN_FENCES: [&str; 7] = ["", "text", "txt", "plain", "plaintext", "none", "pseudocode"];
/// MkDocs opens an admonition or a tab with one of these, and indents its content by four spaces.
const CONTAINER_SIGNS: [&str; 6] = ["!!! ", "??? ", "???+ ", "=== ", "===! ", "===+ "];

/// The ends of a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Comment {
    open: &'static str,
    close: &'static str,
}

impl Comment {
    pub const HTML: Self = Self { open: "<!--", close: "-->" };
    pub const MDX: Self = Self { open: "{/*", close: "*/}" };

    pub fn around(self, text: &str) -> String {
        format!("{} {text} {}", self.open, self.close)
    }

    /// The text of a line that is one comment, of either kind.
    pub fn inside(line: &str) -> Option<&str> {
        let between = |kind: Self| line.trim().strip_prefix(kind.open)?.strip_suffix(kind.close);
        between(Self::HTML).or(between(Self::MDX)).map(str::trim)
    }
}

/// Gives the options on a fence that opens a block: `liveviz dead`, MyST's `{liveviz} dead` or pandoc's `{.liveviz dead=true}`.
pub fn words_on_fence(info: &str) -> Option<String> {
    if let Some(rest) = info.strip_prefix("{liveviz}") {
        return Some(rest.to_owned());
    }
    let Some(inside) = info.trim().strip_prefix('{').and_then(|open| open.strip_suffix('}')) else {
        return words_after_liveviz(info).map(str::to_owned);
    };
    let rest = words_after_liveviz(inside.trim_start().trim_start_matches('.'))?;
    // Further classes and an id are for the host. To shlex, an id would start a comment, so it is made a class.
    let parts: Vec<String> = rest
        .split('"')
        .zip([false, true].into_iter().cycle())
        .map(|(part, is_quoted)| if is_quoted { part.to_owned() } else { part.replace(" #", " .") })
        .collect();
    let Some(mut words) = shlex::split(&parts.join("\"")) else { return Some(rest.to_owned()) };
    words.retain(|word| !word.starts_with('.'));
    shlex::try_join(words.iter().map(|word| word.strip_suffix("=true").unwrap_or(word))).ok()
}

/// Gives the options of a comment such as `<!-- liveviz file=loop.while -->`, which no reader sees. Several words
/// of which none is an option are a remark that only happens to start with our name.
pub fn words_in_comment(line: &str) -> Option<&str> {
    let words = words_after_liveviz(Comment::inside(line)?)?;
    let is_remark = words.split_whitespace().count() > 1 && !words.split_whitespace().any(is_option);
    if is_remark { None } else { Some(words) }
}

/// Reads `c`, `c title="f.c"` or pandoc's `{.c}`. For plain text, the content decides.
pub fn language_on_fence(info: &str) -> Result<Option<Language>, Error> {
    let name = info.trim_start_matches(['{', '.', ' ']).split([' ', '\t', ',', '}', '{', ':']).next().unwrap_or("");
    let name = name.to_lowercase();
    if PLAIN_FENCES.contains(&name.as_str()) {
        return Ok(None);
    }
    Language::named(&name).map(Some).map_err(|_| {
        let help = "to read it as a language that it knows, add `lang=c`, `lang=while` or the like to the comment";
        Error::with_help(format!("liveviz does not read the language {}", quoted(&name)), help)
    })
}

fn words_after_liveviz(info: &str) -> Option<&str> {
    let rest = info.strip_prefix("liveviz")?;
    if rest.is_empty() || rest.starts_with([' ', '\t', ',']) || rest.starts_with(": ") {
        Some(rest.trim_start_matches([',', ':']))
    } else {
        None
    }
}

/// Whether a line was surely meant to open a block.
pub fn is_meant_as_block(line: &str) -> bool {
    let info = line.trim_start_matches(['`', '~', ':']);
    let is_fence = info.len() + "```".len() <= line.len() && words_on_fence(info.trim_start()).is_some();
    let starts_comment = ["<!-- liveviz", "{/* liveviz"].iter().any(|start| line.contains(start));
    let is_bare_start = line.starts_with("liveviz file=") || (starts_comment && line.ends_with("liveviz"));
    let names_file = starts_comment && line.contains("file=") && !line.contains('`');
    is_fence || is_bare_start || names_file || words_in_comment(line).is_some()
}

/// Gives the options at the top of a block's body, and the body without them. Their line ends stay, so that later lines
/// keep their numbers.
pub fn split_option_lines(body: &str) -> (String, String) {
    let (mut words, mut line_ends, mut rest) = (String::new(), String::new(), body);
    while let Some((line, after)) = rest.split_once('\n')
        && let Some(more) = words_on_line(line.trim())
    {
        words = format!("{words} {more}");
        line_ends.push('\n');
        rest = after;
    }
    (words, line_ends + rest)
}

/// Reads a line of ours, MyST's `:title: A loop` or Quarto's `#| title: A loop`.
fn words_on_line(line: &str) -> Option<String> {
    if let Some(words) = OPTIONS_LINES.iter().find_map(|start| line.strip_prefix(start)) {
        return Some(words.to_owned());
    }
    let (name, value) = line.strip_prefix(':').or(line.strip_prefix("#| "))?.split_once(':')?;
    if name.is_empty() || !name.chars().all(|c| c.is_ascii_lowercase() || c == '-') {
        return None;
    }
    match value.trim().trim_matches('"') {
        _ if HOST_OPTIONS.contains(&name) => Some(String::new()),
        "" | "true" => Some(name.to_owned()),
        value => Some(format!("{name}={}", shlex::try_quote(value).ok()?)),
    }
}

/// To CommonMark, the content of an admonition is indented code. A list item holds its content in the same way as
/// an admonition does, so the opening line is disguised as one. The text keeps its length.
pub fn with_containers_as_list_items(text: &str) -> String {
    let mut disguised = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches([' ', '\t', '>']);
        let title = CONTAINER_SIGNS.iter().find_map(|sign| content.strip_prefix(sign));
        if title.is_some_and(|title| title.starts_with(|c: char| c.is_ascii_alphabetic() || c == '"')) {
            let item = "-   x";
            disguised.extend([&line[..line.len() - content.len()], item, &content[item.len()..]]);
        } else {
            disguised += line;
        }
    }
    disguised
}

/// Respells what some hosts would get wrong. MkDocs shows the backslash of a `\|` in a table's code. To MDX, a brace
/// in text starts JavaScript, and every tag has to be closed.
pub fn for_any_host(markdown: &str, comment: Comment) -> String {
    let mut respelled = String::new();
    let mut copied_up_to = 0;
    let mut is_in_code = false;
    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter() {
        let mut text = markdown[range.clone()].to_owned();
        match event {
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                is_in_code = !is_in_code;
                continue;
            }
            Event::Code(code) if text.contains("\\|") => text = format!("<code>{}</code>", escape::markdown(&code)),
            Event::Text(_) | Event::Html(_) | Event::InlineHtml(_) if !is_in_code => {}
            _ => continue,
        }
        if comment == Comment::MDX {
            text = text.replace('{', "&#123;").replace("<br>", "<br />");
        }
        respelled.extend([&markdown[copied_up_to..range.start], &text]);
        copied_up_to = range.end;
    }
    respelled + &markdown[copied_up_to..]
}

/// Whether a line of a program was meant to give options, though it is not read so.
pub fn is_meant_as_options(line: &str) -> bool {
    let remark = line.trim_start().trim_start_matches(['#', '/']).trim_start();
    let words = words_after_liveviz(remark).unwrap_or_default();
    remark.len() < line.trim_start().len() && words.split_whitespace().next().is_some_and(is_option)
}
