//! What people type before they have read the help. Some of it can simply work, and the rest gets a hint.

use std::ffi::OsString;
use std::path::Path;

use crate::ir::printable;
use crate::view::table::{self, Row};

/// No input has one of these.
const OUTPUT_EXTENSIONS: [&str; 7] = ["svg", "png", "pdf", "html", "tex", "csv", "md"];

/// `--slide` needs no value, so clap takes one only after `=`. But no file is called `4:3`.
pub fn join_slide_shape(arguments: &mut Vec<OsString>) {
    let is_pair = |pair: &[OsString]| pair[0] == "--slide" && (pair[1] == "4:3" || pair[1] == "16:9");
    let options = arguments.split(|argument| argument == "--").next().unwrap_or_default();
    if let Some(at) = options.windows(2).position(is_pair) {
        let shape = arguments.remove(at + 1);
        arguments[at].push("=");
        arguments[at].push(shape);
    }
}

/// `liveviz prog.while` means `liveviz sets prog.while`. Returns a hint if that was the call.
pub fn supply_command(arguments: &mut Vec<OsString>, is_command: impl Fn(&str) -> bool) -> Option<String> {
    let file = Path::new(arguments.get(1)?);
    let text = file.to_string_lossy();
    if is_command(&text) || text == "help" {
        return None;
    }
    if text != "-" && (text.starts_with('-') || !(file.is_file() || file.extension().is_some())) {
        return None;
    }
    let hint = format!("for a picture, run `liveviz draw {} -o picture.svg`", for_shell(&text));
    arguments.insert(1, "sets".into());
    Some(hint)
}

/// Gives a hint for a call that has more plain words than its command takes.
pub fn hint_for_extra_word(arguments: &[OsString]) -> Option<String> {
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let is_name = |word: &str| !word.starts_with('-') && !word.contains(['.', '/']) && !Path::new(word).exists();
    let takes_list = |word: &str| word.strip_prefix("--").and_then(table::find).is_some_and(Row::takes_list);
    for (at, option) in words.iter().enumerate().filter(|(_, word)| takes_list(word)) {
        let further = words.iter().skip(at + 2).take_while(|word| is_name(word)).count();
        if further > 0 {
            let names: Vec<&str> = words[at + 1..=at + 1 + further].iter().map(|name| name.trim_matches(',')).collect();
            return Some(format!(
                "put commas between the names, and no spaces: `{option} {}`",
                for_shell(&names.join(","))
            ));
        }
    }
    let is_output = |word: &str| {
        let extension = Path::new(word).extension().unwrap_or_default().to_string_lossy().to_lowercase();
        OUTPUT_EXTENSIONS.contains(&extension.as_str()) || (extension == "dot" && !Path::new(word).exists())
    };
    if words.iter().any(|word| word == "-o" || word.starts_with("--out")) {
        return None;
    }
    let output = words.iter().skip(3).rfind(|word| !word.starts_with('-') && is_output(word))?;
    Some(format!("to write the result there, say `-o {}`", for_shell(output)))
}

fn for_shell(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "_-.,/%".contains(c));
    printable(&if is_plain { word.into() } else { shlex::try_quote(word).unwrap_or_default() })
}
