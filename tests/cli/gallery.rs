//! output/ and the pictures in the docs are what today's binary makes.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{BINARY, Folder, Run, files_under, project};

#[test]
fn the_gallery_is_fresh() {
    let (folder, kept) = (Folder::new(), project().join("output"));
    folder.shell(&format!("'{}' \"$PWD\"", project().join("scripts/gallery").display())).exits(0);
    let relative = |root: &Path| {
        files_under(root).iter().map(|path| path.strip_prefix(root).unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(relative(&folder.path("")), relative(&kept), "run scripts/gallery");
    for name in relative(&kept)
        .iter()
        .filter(|name| !name.extension().is_some_and(|extension| extension == "png" || extension == "pdf"))
    {
        assert!(
            fs::read(kept.join(name)).unwrap() == fs::read(folder.path("").join(name)).unwrap(),
            "output/{} is stale: run scripts/gallery",
            name.display()
        );
    }
}

#[test]
fn the_docs_pictures_are_fresh_and_their_links_lead_somewhere() {
    let pages: Vec<PathBuf> = files_under(&project().join("docs"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([project().join("README.md")])
        .collect();
    let checked = Run::from(
        std::process::Command::new(BINARY)
            .args(["embed", "--check"])
            .args(&pages)
            .current_dir(project())
            .output()
            .unwrap(),
    )
    .exits(0);
    assert!(checked.stderr.lines().all(|line| line.ends_with("has no liveviz block")), "{}", checked.stderr);
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        for event in pulldown_cmark::Parser::new(&text) {
            if let pulldown_cmark::Event::Start(
                pulldown_cmark::Tag::Link { dest_url, .. } | pulldown_cmark::Tag::Image { dest_url, .. },
            ) = event
            {
                assert!(
                    dest_url.contains("://")
                        || page.parent().unwrap().join(dest_url.split('#').next().unwrap()).exists(),
                    "{page:?}: {dest_url}"
                );
            }
        }
    }
}

#[test]
fn the_walkthrough_shows_what_the_commands_print() {
    let page = fs::read_to_string(project().join("docs/debugging.md")).unwrap();
    let transcripts: Vec<&str> =
        page.split("```console\n$ liveviz ").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert_eq!(transcripts.len(), 3);
    for (call, shown) in transcripts.iter().map(|transcript| transcript.split_once('\n').unwrap()) {
        let output = std::process::Command::new(BINARY).args(call.split(' ')).current_dir(project()).output().unwrap();
        assert_eq!(Run::from(output).stdout, shown);
    }
}
