//! Pictures and links in the programs that show them: dialects of Markdown, dark pages and slide programs.

use crate::support::{Folder, LOOP, pipe, svg_texts};

fn embedded(name: &str, page: &str) -> Folder {
    let folder = Folder::new().with(name, page).with("p.py", "print(x)  # ```\n\nprint(y)\n");
    folder.run(&format!("embed {name} --check")).exits(1);
    folder.run(&format!("embed {name}")).quiet();
    folder.run(&format!("embed {name} --check")).quiet();
    folder
}

#[test]
fn a_block_in_an_admonition_or_a_tab_gets_its_link_there() {
    let page = "!!! note\n\n    ```liveviz\n    print x\n    ```\n\n=== \"Tab\"\n\n    ???+ tip \"A\"\n        ```liveviz\n        print y\n        ```\n";
    let edited = embedded("a.md", page).read("a.md");
    let indents: Vec<usize> = edited.lines().filter_map(|line| line.find("![")).collect();
    assert_eq!(indents, [4, 8]);
}

#[test]
fn the_fences_of_pandoc_quarto_and_myst_take_options() {
    for block in [
        "```{.liveviz #figure title=\"Two words\" dead=true}\nx := 1\n```",
        "```{liveviz} dead\n:title: Two words\n\nx := 1\n```",
        "```{liveviz}\n#| title: \"Two words\"\n#| dead: true\nx := 1\n```",
    ] {
        let texts = svg_texts(&embedded("a.md", block).read("a-figures/liveviz-1.svg"));
        assert!(["Two words", "dead"].iter().all(|text| texts.contains(&text.to_string())), "{block}");
    }
}

#[test]
fn a_link_that_has_lost_its_block_stops_embed() {
    let folder = embedded("a.md", "```liveviz\nprint first\n```\n\n```liveviz\nprint second\n```\n");
    let page = folder.read("a.md").replacen("```liveviz\nprint first\n```\n", "", 1);
    folder.write("a.md", &page);
    assert!(folder.run("embed a.md --check").exits(1).stderr.contains("a.md:2:"));
    folder.run("embed a.md").refuses("has lost its block");
    assert_eq!(folder.read("a.md"), page);
    assert!(folder.read("a-figures/liveviz-1.svg").contains("print first"));
}

#[test]
fn what_embed_does_not_read_is_reported() {
    let block = "```liveviz\nprint x\n```\n";
    let folder = Folder::new()
        .with("none.md", "`<!-- liveviz:begin -->`\n\n```\n<!-- liveviz:begin -->\n```\n")
        .with("html.md", format!("<details>\n{block}</details>\n"))
        .with("a.typ", block);
    assert_eq!(folder.run("embed none.md").exits(0).stderr, "none.md has no liveviz block\n");
    assert!(folder.run("embed html.md").exits(0).stderr.contains("html.md:2: this block is not read"));
    folder.run("embed a.typ").refuses("is not Markdown");
    assert_eq!(folder.read("a.typ"), block);
}

#[test]
fn mdx_gets_comments_of_its_own() {
    let old =
        "```liveviz\nprint x\n```\n<!-- liveviz:begin -->\n![](a.mdx-figures/liveviz-1.svg)\n<!-- liveviz:end -->\n";
    let edited = embedded("a.mdx", old).read("a.mdx");
    assert!(edited.contains("{/* liveviz:begin */}") && !edited.contains("<!--"), "{edited}");
}

#[test]
fn a_formatter_may_add_or_drop_blank_lines() {
    let folder = embedded("a.md", "```liveviz title=a_b\nprint x\n```\n");
    let written = folder.read("a.md");
    for page in [written.replace("\n\n", "\n"), written.replace("\n\n", "\n\n\n"), written.replace('\\', "")] {
        folder.write("a.md", &page);
        folder.run("embed a.md --check").quiet();
        folder.run("embed a.md").quiet();
        assert_eq!(folder.read("a.md"), page);
    }
}

#[test]
fn a_comment_hides_the_options_and_show_lists_the_program() {
    let folder = embedded("a.md", "> <!-- liveviz file=p.py show -->\n\n<!-- liveviz is a tool -->\n");
    assert!(folder.read("a.md").contains("> ````python\n> print(x)  # ```\n>\n> print(y)\n> ````\n> !["));
    folder.write("p.py", "print(x)\nprint(y)\n");
    assert!(folder.run("embed a.md --check").exits(1).stderr.contains("a.md is stale"));
    folder.write("a.md", folder.read("a.md").replace(" show", ""));
    folder.run("embed a.md").quiet();
    assert!(!folder.read("a.md").contains("print"));
}

#[test]
fn the_automatic_theme_is_the_light_one_with_rules_for_the_dark() {
    for command in ["draw", "ranges --registers 2", "interference"] {
        let call = |theme: &str| pipe(&format!("{command} - -T svg --theme {theme}"), LOOP).quiet();
        let (automatic, dark) = (call("auto"), call("dark"));
        let (style, plain): (Vec<&str>, Vec<&str>) = automatic.lines().partition(|line| line.starts_with("<style>"));
        let mut shown = plain.join("\n").replace(" class=\"liveviz-auto\"", "") + "\n";
        assert_eq!(shown, call("light"));
        for rule in style[0].split(".liveviz-auto [").skip(1) {
            let (attribute, declaration) = rule.split_once("] { ").unwrap();
            let (property, colour) = declaration.split_once(": ").unwrap();
            shown = shown.replace(attribute, &format!("{property}=\"{}\"", &colour[..7]));
        }
        assert_eq!(shown, dark, "{command}");
    }
    let folder = Folder::new().with("p.while", LOOP);
    let png = |theme: &str| {
        folder.run(&format!("draw p.while --theme {theme} -o p.png")).quiet();
        std::fs::read(folder.path("p.png")).unwrap()
    };
    assert_eq!(png("auto"), png("light"));
}

#[test]
fn text_keeps_its_spaces_and_needs_no_anchor() {
    let svg = pipe("draw - -T svg --highlight i", LOOP).quiet();
    assert!(svg.contains("xml:space=\"preserve\"") && !svg.contains("text-anchor"));
}

#[test]
fn a_block_in_a_form_that_is_not_read_fails_the_check() {
    for block in [
        ":::{liveviz}\nprint x\n:::",
        "````{note}\n```liveviz\nprint x\n```\n````",
        "- <!-- liveviz file=p.while -->",
        "<!--\nliveviz file=p.while\n-->",
    ] {
        let run = Folder::new().with("a.md", block).run("embed a.md --check").exits(1);
        assert!(run.stderr.contains("this block is not read"), "{block}");
    }
}

#[test]
fn the_attributes_of_an_image_stay_and_its_edited_text_is_reported() {
    let folder = embedded("a.md", "```{liveviz}\n#| echo: false\nprint x\n```\n");
    let page = folder.read("a.md").replace(".svg)", ".svg){ width=300 }");
    folder.write("a.md", &page);
    folder.run("embed a.md --check").quiet();
    folder.write("a.md", page.replace("![The", "![My own"));
    assert!(folder.run("embed a.md").exits(0).stderr.contains("My own control-flow graph"));
    assert_eq!(folder.read("a.md"), page);
}
