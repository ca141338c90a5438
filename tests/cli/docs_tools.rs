//! `embed`, `mdbook`, and the report as a file. tests/browser drives the report itself.

use std::fs;

use crate::support::{Folder, LOOP, has, pipe, svg_texts};

const PAGE: &str = "\
# Title\n\n```liveviz highlight=x title=\"Two words\"\nx := 1\n```\nText.\n\n\
1. item\n   > ~~~liveviz file=sub/p.while sets=edges\n   > ~~~\n\n- ```liveviz\n  # liveviz: dead\n  y := 2\n  ```\n- next\n\n\
````markdown\n```liveviz\nnot a program\n```\n````\n\n    ```liveviz\n\n```liveviz\nskip\n```";

fn without_links(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.split('\n') {
        if !line.contains("<!-- liveviz:") && !line.contains("![") {
            lines.push(line);
        } else if line.starts_with(['<', '!']) {
            // Outside lists and quotes, each line of a link comes after a blank one.
            assert_eq!(lines.pop(), Some(""));
        }
    }
    lines.join("\n")
}

#[test]
fn embed_adds_a_link_under_each_block_and_changes_nothing_else() {
    let folder = Folder::new().with("my doc.md", PAGE).with("sub/p.while", LOOP);
    folder.run("embed 'my doc.md' --check").exits(1);
    assert_eq!(folder.list(""), ["my doc.md", "sub"]);
    folder.run("embed 'my doc.md'").quiet();
    let edited = folder.read("my doc.md");
    assert_eq!(without_links(&edited), PAGE);
    insta::assert_snapshot!(edited);
    assert!(svg_texts(&folder.read("my doc-figures/liveviz-3.svg")).contains(&"dead".to_owned()));

    let stamp = || fs::metadata(folder.path("my doc.md")).unwrap().modified().unwrap();
    let before = stamp();
    folder.run("embed 'my doc.md'").quiet();
    folder.run("embed 'my doc.md' --check").quiet();
    assert_eq!((folder.read("my doc.md"), stamp()), (edited, before));
    folder.write("sub/p.while", "skip");
    assert!(folder.run("embed 'my doc.md' --check").exits(1).stderr.contains("liveviz-2.svg is stale"));
}

#[test]
fn embed_keeps_line_ends_and_encodings() {
    let plain = "é\n\n```liveviz\nx := é\n```\n\nend\n";
    let folder = Folder::new().with("a.md", plain);
    folder.run("embed a.md").quiet();
    let expected = folder.read("a.md");
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for save in savers {
        folder.write("a.md", save(plain));
        folder.run("embed a.md").quiet();
        assert_eq!(fs::read(folder.path("a.md")).unwrap(), save(&expected));
        folder.run("embed a.md --check").quiet();
    }
}

#[test]
fn an_error_names_the_markdown_file_and_its_line() {
    let cases = [
        ("> ```liveviz\n> skip\n> x := ;\n> ```", "a.md:5:"),
        ("```liveviz set=edges\nskip\n```", "a.md:3:"),
        ("```liveviz highlight=q\nskip\n```", "a.md:3:"),
        ("```liveviz engine=dot\nskip\n```", "a.md:3:"),
        ("```liveviz\n```", "a.md:3:"),
        ("```liveviz\nskip", "never closed"),
        ("```liveviz file=bad.while\n```", "a.md:3 names"),
        ("```liveviz\nskip\n```\n<!-- liveviz:begin -->\nmy own words\n<!-- liveviz:end -->", "a.md:7:"),
    ];
    for (block, words) in cases {
        let page = format!("Text\n\n{block}");
        let folder = Folder::new().with("a.md", &page).with("bad.while", "x :=");
        folder.run("embed a.md").refuses(words);
        assert_eq!((folder.read("a.md"), folder.list("").len()), (page, 2));
    }
}

#[cfg(unix)]
#[test]
fn file_cannot_reach_outside_the_working_folder() {
    let folder = Folder::new().with("secret", "skip").with("work/a.md", "");
    std::os::unix::fs::symlink("../secret", folder.path("work/link")).unwrap();
    for path in ["../secret", "link", folder.path("secret").to_str().unwrap()] {
        folder.write("work/a.md", format!("```liveviz file={path}\n```"));
        folder.shell("cd work && \"$LIVEVIZ\" embed a.md").refuses("cannot reach outside");
    }
}

#[test]
fn the_real_mdbook_builds_a_book() {
    if !has("mdbook") {
        return;
    }
    let folder = Folder::new()
        .with("book.toml", format!("[preprocessor.liveviz]\ncommand = \"'{}' mdbook\"\n", crate::support::BINARY))
        .with("src/SUMMARY.md", "- [One](one.md)\n  - [Two](sub/two.md)\n")
        .with("src/one.md", PAGE)
        .with("src/sub/two.md", "```liveviz report file=p.while\n```\n*after*")
        .with("src/sub/p.while", LOOP);
    folder.tool("mdbook", "build").exits(0);
    let (one, two) = (folder.read("book/one.html"), folder.read("book/sub/two.html"));
    assert_eq!(one.matches("class=\"liveviz-picture").count(), 4);
    assert!(one.contains("not a program") && one.contains("<p>Text.</p>") && !one.contains("&lt;path"));
    assert!(two.contains("shadowrootmode") && two.contains("<em>after</em>"));
    folder.write("src/sub/two.md", "\n```liveviz file=../../../x\n```");
    assert!(folder.tool("mdbook", "build").stderr.contains("src/sub/two.md:2:"));
}

#[test]
fn a_report_is_small_and_grows_with_the_changes_not_with_steps_times_blocks() {
    assert!(pipe("report -", LOOP).quiet().len() < 100_000);
    // One variable travels a block in two steps, so steps and blocks both grow tenfold.
    let size = |blocks: usize| pipe("report -", "skip\n".repeat(blocks) + "print x").quiet().len();
    assert!(size(500) < 10 * size(50));
}
