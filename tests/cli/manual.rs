//! The README and the docs: their commands run and print what is shown, their pictures are fresh, and their links
//! lead somewhere.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::support::{BINARY, Folder, Run, files_under, has, project};

/// Commands that build or install liveviz itself. `.ci/run` tries those.
const BUILDERS: [&str; 5] = ["cargo", "INSTA_UPDATE=always", "npm", "pip", "rustup"];
const OUTSIDE_PROGRAMS: [&str; 4] = ["dot", "gcc", "clang", "opt"];

/// A paragraph, heading or block of code, with its text.
struct Passage {
    /// The first word of a block's fence.
    language: Option<String>,
    is_heading: bool,
    text: String,
}

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(&project().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| project().join(name)));
    pages
}

fn passages(page: &Path) -> Vec<Passage> {
    let markdown = fs::read_to_string(page).unwrap();
    let mut passages = Vec::new();
    let (mut language, mut text) = (None, String::new());
    for event in Parser::new(&markdown) {
        match event {
            Event::Start(Tag::Paragraph | Tag::Heading { .. }) => text.clear(),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(fence))) => {
                language = fence.split(' ').next().map(str::to_owned);
                text.clear();
            }
            Event::Text(words) | Event::Code(words) => text.push_str(&words),
            Event::End(end @ (TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::CodeBlock)) => {
                let is_heading = matches!(end, TagEnd::Heading(_));
                passages.push(Passage { language: language.take(), is_heading, text: std::mem::take(&mut text) });
            }
            _ => {}
        }
    }
    passages
}

/// A folder with what the commands use of a checkout.
fn checkout() -> Folder {
    let folder = Folder::new();
    for path in [files_under(&project().join("examples")), files_under(&project().join("docs"))].concat() {
        folder.write(path.strip_prefix(project()).unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    folder
}

/// Runs a line as a reader would, and returns what it prints. `None` if it is not for this test to run.
fn type_in(folder: &Folder, line: &str) -> Option<String> {
    let line = line.replace("cargo run --release --", "liveviz");
    let words: Vec<&str> = line.split_whitespace().collect();
    if BUILDERS.contains(words.first()?) {
        return None;
    }
    let run = folder.shell(&format!("HOME=$PWD/home PATH=$(dirname \"$LIVEVIZ\"):$PATH; {line}"));
    let has_findings = run.status == 1 && matches!(words[..], ["liveviz", "check" | "diff", ..]);
    assert!(run.status == 0 || has_findings, "`{line}` failed: {}", run.stderr);
    if let Some(place) = words.iter().position(|word| *word == "-o") {
        assert!(fs::metadata(folder.path(words[place + 1])).is_ok_and(|file| file.len() > 0), "`{line}` wrote nothing");
    }
    Some(run.stdout)
}

fn has_programs_for(script: &str) -> bool {
    script.split_whitespace().filter(|word| OUTSIDE_PROGRAMS.contains(word)).all(has)
}

#[test]
fn every_command_runs_and_prints_what_is_shown() {
    let (mut commands, mut transcripts) = (0, 0);
    for page in pages() {
        let folder = checkout();
        let mut name_to_save: Option<String> = None;
        for Passage { language, text, .. } in passages(&page) {
            match language.as_deref() {
                None => name_to_save = text.strip_prefix("Save this as ").map(|name| name.replace(':', "")),
                Some("sh") if has_programs_for(&text) => {
                    commands += text.lines().filter_map(|line| type_in(&folder, line)).count();
                }
                Some("console") => {
                    let (line, shown) = text.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
                    assert_eq!(type_in(&folder, line).unwrap(), shown, "{page:?}: {line}");
                    transcripts += 1;
                }
                Some(_) => {
                    if let Some(name) = name_to_save.take() {
                        folder.write(&name, text);
                    }
                }
            }
        }
    }
    assert!(commands >= 30 && transcripts >= 8, "only {commands} commands and {transcripts} transcripts were found");
}

#[test]
fn the_pictures_are_fresh() {
    let output = Command::new(BINARY).args(["embed", "--check"]).args(pages()).current_dir(project()).output();
    let checked = Run::from(output.unwrap()).exits(0);
    assert!(checked.stderr.lines().all(|line| line.ends_with("has no liveviz block")), "{}", checked.stderr);
}

/// The name by which GitHub links to a heading.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|each: char| !each.is_alphanumeric() && each != '-', "")
}

#[test]
fn every_link_leads_to_its_file_and_heading() {
    for page in pages() {
        for event in Parser::new(&fs::read_to_string(&page).unwrap()) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event else { continue };
            if dest_url.contains("://") {
                continue;
            }
            let (file, heading) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            let has_heading = || passages(&target).iter().any(|each| each.is_heading && anchor(&each.text) == heading);
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{page:?}: {dest_url}");
        }
    }
}
