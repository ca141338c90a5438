//! What people type before they have read the help.

use crate::support::{Folder, LOOP, has, pipe};

fn folder() -> Folder {
    Folder::new().with("p.while", LOOP)
}

#[test]
fn a_file_alone_gives_its_sets_and_a_hint() {
    let run = folder().run("p.while").exits(0);
    assert_eq!(run.stdout, folder().run("sets p.while").quiet());
    assert!(run.stderr.contains("`liveviz draw p.while -o picture.svg`"));
    assert!(folder().run("drow p.while").exits(2).stderr.contains("draw"));
}

#[test]
fn an_extra_word_gets_the_hint_that_fits() {
    for (call, hint) in [
        ("draw p.while out.svg", "`-o out.svg`"),
        ("report p.while out.html", "`-o out.html`"),
        ("draw p.while --highlight x y", "`--highlight x,y`"),
        ("draw --highlight x, y p.while -o a.svg", "`--highlight x,y`"),
        ("sets p.while --live-out x y", "`--live-out x,y`"),
        ("draw p.while q.while", "--out-dir"),
    ] {
        folder().run(call).refuses(hint);
    }
}

#[test]
fn the_shape_of_a_slide_may_follow_a_space() {
    assert_eq!(folder().run("draw p.while --slide 4:3").quiet(), folder().run("draw --slide=4:3 p.while").quiet());
}

#[test]
fn a_format_that_belies_the_extension_gets_a_warning() {
    assert!(folder().run("draw p.while -T svg -o x.png").exits(0).stderr.contains("x.png will hold SVG"));
    folder().run("sets p.while -T lv -o x.txt").quiet();
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_draw_and_report_say_how_to_get_a_picture() {
    if has("script") {
        for (command, hint) in [("draw", "-o picture.svg"), ("report", "-o report.html")] {
            let shown = folder().shell(&format!("script -qec '\"$LIVEVIZ\" {command} p.while' /dev/null")).stdout;
            assert!(shown.lines().last().unwrap().contains(hint), "{command}");
        }
    }
}

#[test]
fn help_leaves_out_options_without_effect_but_they_stay_accepted_with_a_warning() {
    for (command, option) in [("ranges", "--sets none"), ("interference", "--gen-kill"), ("report", "--transparent")] {
        let help = folder().run(&format!("{command} --help")).quiet();
        assert!(help.contains("--theme") && !help.contains(option.split(' ').next().unwrap()), "{help}");
        let run = pipe(&format!("{command} - {option}"), LOOP).exits(0);
        assert!(run.stderr.contains(&format!("has no effect on `{command}`")), "{}", run.stderr);
        assert_eq!(run.stdout, pipe(&format!("{command} -"), LOOP).quiet());
    }
}

#[test]
fn tables_show_the_labels_that_jumps_name() {
    for format in ["table", "markdown", "latex"] {
        assert!(pipe(&format!("sets - -T {format}"), "L1: i := i + 1\nif i < 9 goto L1").quiet().contains("L1: "));
    }
}
