//! `liveviz.toml`, the defaults of a course or a site.

use crate::support::{Folder, LOOP};

fn course(config: &str) -> Folder {
    Folder::new().with("liveviz.toml", config).with("p.while", LOOP)
}

#[test]
fn the_nearest_file_counts_and_a_flag_overrides_it() {
    let folder = course("theme = 'dark'\ndead = true\nslide = true\nhighlight = ['i', 's']")
        .with("week/1/p.while", LOOP)
        .with("other/liveviz.toml", "theme = 'print'");
    let plain = |flags: &str| folder.run(&format!("draw p.while --no-config {flags}")).quiet();
    let inside = |path: &str, call: &str| folder.shell(&format!("cd {path} && \"$LIVEVIZ\" {call}")).quiet();
    assert_eq!(inside("week/1", "draw p.while"), plain("--theme dark --dead --slide --highlight i,s"));
    assert_eq!(inside("other", "draw ../p.while"), plain("--theme print"));
    assert_eq!(inside(".", "draw p.while --theme light --no-dead --no-slide --highlight k"), plain("--highlight k"));
}

#[test]
fn a_default_counts_only_where_it_applies() {
    let folder = course("analysis = 'busy'\nlive-out = ['k']\nslide = '4:3'\nradius = 1\nregisters = 2");
    for (call, flags) in [
        ("sets p.while", "--analysis busy"),
        ("sets p.while --analysis live", "--live-out k"),
        ("steps p.while", "--analysis busy"),
        ("ranges p.while", "--live-out k --registers 2"),
        ("draw p.while --focus 2", "--analysis busy --slide=4:3 --radius 1"),
    ] {
        assert_eq!(folder.run(call).quiet(), folder.run(&format!("{call} --no-config {flags}")).quiet(), "{call}");
    }
    // A flag would warn of a name that the program does not use.
    assert!(!course("ignore = ['N', 's']").run("sets p.while").quiet().contains("{s}"));
}

#[test]
fn an_error_says_which_defaults_were_in_effect() {
    course("highlight = ['x']").run("draw p.while").refuses("liveviz.toml sets `highlight`");
    course("analysis = 'busy'").run("draw p.while --dead").refuses("liveviz.toml sets `analysis`");
}

#[test]
fn a_block_takes_the_defaults_and_overrides_them() {
    let blocks = ["", "theme=light dead=false", "no-theme no-dead"]
        .map(|words| format!("<!-- liveviz file=p.while {words} -->\n"));
    let folder = course("theme = 'dark'\ndead = true").with("a.md", blocks.join("\n"));
    folder.run("embed a.md").quiet();
    let looks = [1, 2, 3].map(|number| {
        let svg = folder.read(&format!("a-figures/liveviz-{number}.svg"));
        (svg.contains("#14181f"), svg.contains("line-through"))
    });
    assert_eq!(looks, [(true, true), (false, false), (false, false)]);
    folder.run("embed a.md --check --no-config").exits(1);
}

#[test]
fn it_is_read_however_it_was_saved() {
    let expected = course("title = 'Größe'\nlive-out = 'k, i'").run("draw p.while").quiet();
    let text = "\u{feff}# Mine\r\ntitle = \"Größe\"\r\nlive-out = [\r\n  \"k\",\r\n  \"i\",\r\n]\r\n";
    for bytes in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(course("").with("liveviz.toml", bytes).run("draw p.while").quiet(), expected);
    }
}

#[test]
fn a_mistake_is_named_with_its_place() {
    let mistakes = [
        "them = 'dark'",
        "live_out = ['x']",
        "theme = 'drak'",
        "theme = dark",
        "theme = ['dark', 'light']",
        "title = true",
        "dead = 'yes'",
        "dpi = 5",
        "dpi = 96.5",
        "dead = true\ndead = false",
        "[draw]\ndead = true",
        "output = '../notes.txt'",
        "engine = 'dot'",
        "templates = 'mine'",
        "steps = true",
    ];
    let said = mistakes.map(|text| course(&format!("# Defaults\n{text}\n")).run("sets p.while").exits(2).stderr);
    insta::assert_snapshot!(said.join("\n"));
}
