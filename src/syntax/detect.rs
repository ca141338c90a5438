//! Which language an input is in, as far as its name and a first look can tell.

use std::path::Path;

use super::graph::text::is_block_line;
use super::imperative::without_comments;
use super::llvm;
use crate::ir::{Language, Source};
use crate::limits;

const READS_REAL_LANGUAGES: bool = cfg!(feature = "languages");

#[derive(Clone, Copy)]
pub struct Choice {
    pub language: Language,
    /// Neither the user nor the file's name has said so.
    pub is_by_content: bool,
}

/// Takes the language that was asked for, else that of a known extension, else the one that the content suggests. The
/// fields of a JSON file tell whether it is ours or Bril's.
pub fn choose_language(asked: Option<Language>, source: &Source) -> Choice {
    let text = source.text();
    let named = asked.or_else(|| by_extension(source.name()));
    let mut language = named.unwrap_or_else(|| by_content(text));
    if language == Language::Json && has_key(text, "\"instrs\"") && !has_key(text, "\"blocks\"") {
        language = Language::Bril;
    }
    Choice { language, is_by_content: named.is_none() }
}

fn by_extension(name: &str) -> Option<Language> {
    match Path::new(name).extension()?.to_string_lossy().to_lowercase().as_str() {
        "while" | "tac" => Some(Language::While),
        "cfg" => Some(Language::Cfg),
        "bril" => Some(Language::Bril),
        "ll" => Some(Language::Llvm),
        "dot" | "gv" => Some(Language::Dot),
        "json" => Some(Language::Json),
        "c" | "h" if READS_REAL_LANGUAGES => Some(Language::C),
        "java" if READS_REAL_LANGUAGES => Some(Language::Java),
        "py" | "pyw" if READS_REAL_LANGUAGES => Some(Language::Python),
        _ => None,
    }
}

fn by_content(text: &str) -> Language {
    let sample = &text[..text.floor_char_boundary(limits::DETECTION_BYTES)];
    let uncommented = without_comments(sample);
    let code = uncommented.as_deref().unwrap_or(sample).trim_start();
    let first_word = code.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
    let after_word = code[first_word.len()..].trim_start();
    // `graph := 1` is While.
    let opens_graph = ["digraph", "strict", "graph"].contains(&first_word.to_lowercase().as_str())
        && after_word.starts_with(|c: char| c.is_alphanumeric() || "{\"_".contains(c));
    let has_line = |text: &str, test: fn(&str) -> bool| READS_REAL_LANGUAGES && text.lines().map(str::trim).any(test);

    if code.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        Language::Json
    } else if opens_graph {
        Language::Dot
    } else if sample.lines().map(str::trim_start).any(llvm::is_llvm) || is_loose_llvm(sample) {
        Language::Llvm
    } else if has_line(code, is_java) {
        Language::Java
    } else if has_line(sample, is_directive) {
        Language::C
    } else if has_line(code, is_python_definition) {
        Language::Python
    } else if code.starts_with('@') || (first_word == "from" && after_word.starts_with('"')) {
        Language::Bril
    } else if has_line(code, is_c_function) {
        Language::C
    } else if code.lines().any(is_block_line) {
        Language::Cfg
    } else if has_line(code, is_python_header) || has_line(code, has_python_word) {
        Language::Python
    } else {
        Language::While
    }
}

/// Whether the first line that is no label or comment is an instruction of LLVM's.
fn is_loose_llvm(text: &str) -> bool {
    let mut lines = text.lines().map(|line| line.split(';').next().unwrap_or("").trim());
    let first = lines.find(|line| !line.is_empty() && !line.ends_with(':'));
    first.is_some_and(|line| line.contains('%') && llvm::is_instruction(line))
}

/// Whether `line` starts with one of `words`, which is not being assigned to or used as a label.
fn starts_with_keyword(line: &str, words: &[&str]) -> bool {
    line.split_once(' ').is_some_and(|(first, rest)| words.contains(&first) && rest.starts_with(char::is_alphabetic))
}

fn is_java(line: &str) -> bool {
    starts_with_keyword(line, &["public", "private", "protected", "package"])
        || line.starts_with("import java")
        || line.contains("System.out.")
        || (starts_with_keyword(line, &["class"]) && line.contains('{'))
}

fn is_directive(line: &str) -> bool {
    line.starts_with("#define ")
        || line.strip_prefix("#include").is_some_and(|file| file.trim_start().starts_with(['<', '"']))
}

fn is_c_function(line: &str) -> bool {
    let types = ["static", "int", "void", "char", "float", "double", "long", "unsigned", "short", "bool", "struct"];
    let Some((header, _)) = line.split_once('(') else { return false };
    starts_with_keyword(&header.replace('*', ""), &types) && !header.contains(['=', ';', ':'])
}

fn is_python_definition(line: &str) -> bool {
    (starts_with_keyword(line, &["def", "class"]) && line.contains(':') && !line.contains(['{', ';']))
        || (starts_with_keyword(line, &["import", "from"]) && line.contains("import ") && !line.ends_with(';'))
}

fn is_python_header(line: &str) -> bool {
    let first_word = line.split([' ', '(']).next().unwrap_or("");
    ["if", "elif", "while", "for", "with"].contains(&first_word) && (line.ends_with(':') || line.contains(": "))
}

fn has_python_word(line: &str) -> bool {
    !line.contains([';', '{']) && ["None", "math.", "(input("].iter().any(|word| line.contains(word))
}

fn has_key(json: &str, key: &str) -> bool {
    json.match_indices(key).any(|(at, _)| json[at + key.len()..].trim_start().starts_with(':'))
}
