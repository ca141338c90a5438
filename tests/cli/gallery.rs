//! output/ is what today's binary makes.

#![cfg(unix)]

use std::fs;
use std::path::Path;

use crate::support::{Folder, files_under, project};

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
