//! What a block of Markdown can hold besides a graph, and what `embed` does to keep a page whole.

use std::fs;

use crate::support::{Folder, LOOP, svg_texts};

const TWO_FUNCTIONS: &str =
    "class A {\n    int first(int a) { return a; }\n\n    int second(int b) {\n        return b;\n    }\n}\n";

fn embedded(page: &str) -> Folder {
    let folder = Folder::new().with("a.md", page).with("p.while", LOOP).with("A.java", TWO_FUNCTIONS);
    folder.run("embed a.md").quiet();
    folder.run("embed a.md --check").quiet();
    folder
}

fn as_html(markdown: &str) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        pulldown_cmark::Parser::new_ext(markdown, pulldown_cmark::Options::ENABLE_TABLES),
    );
    html
}

#[test]
fn a_table_is_a_table_in_a_list_and_in_a_quote_too() {
    let block = "<!-- liveviz file=p.while view=sets -->";
    let folder = embedded(&format!("{block}\n\n- An item\n\n  {block}\n- Another\n\n> {block}\n"));
    let html = as_html(&folder.read("a.md"));
    assert_eq!(
        (html.matches("<table>").count(), html.matches("<tr>").count(), html.matches("<li>").count()),
        (3, 21, 2)
    );
    assert!(!folder.path("a-figures").exists());
}

#[test]
fn a_table_follows_its_program_and_survives_a_formatter() {
    let folder = embedded("<!-- liveviz file=p.while view=steps -->\n");
    let formatted =
        folder.read("a.md").replace(" |", "    |").replace("---", "------").replace("**", "__").replace('\n', "\r\n");
    folder.write("a.md", &formatted);
    folder.run("embed a.md").quiet();
    assert_eq!(folder.read("a.md"), formatted);
    folder.write("p.while", "print other");
    folder.run("embed a.md --check").exits(1);
    folder.run("embed a.md").quiet();
    assert!(folder.read("a.md").contains("{other}") && !folder.read("a.md").contains("{s}"));
}

#[test]
fn an_edited_table_is_never_replaced() {
    let folder = embedded("<!-- liveviz file=p.while view=sets -->\n");
    let written = folder.read("a.md");
    for edited in
        [written.replace("| in |", "| live in |"), written.replace("<!-- liveviz:end", "My note.\n<!-- liveviz:end")]
    {
        folder.write("a.md", &edited);
        folder.run("embed a.md").refuses("has been edited");
        assert_eq!(folder.read("a.md"), edited);
    }
}

#[test]
fn made_text_may_look_like_our_markers() {
    let folder = Folder::new().with("p.c", "/*\n<!-- liveviz:end -->\n<!-- liveviz:begin -->\n*/ x = y;");
    folder.write("a.md", "<!-- liveviz file=p.c view=worksheet -->\n");
    folder.run("embed a.md").quiet();
    folder.run("embed a.md --check").quiet();
}

#[test]
fn mdx_gets_a_table_that_it_can_compile() {
    let folder = Folder::new().with("a.mdx", "```liveviz view=sets blocks=basic\nx := y; print \"{\", x\n```\n");
    folder.run("embed a.mdx").quiet();
    let page = folder.read("a.mdx");
    assert!(page.contains("&#123;y}") && page.contains("<br />`print \"{\", x`"), "{page}");
    folder.run("embed a.mdx --check").quiet();
}

#[test]
fn a_report_is_written_beside_the_figures_and_goes_when_its_block_does() {
    let folder = embedded("<!-- liveviz file=p.while report practise frame=500 -->\n\n<!-- liveviz file=p.while -->\n");
    let page = folder.read("a.md");
    assert!(page.contains("](a-figures/liveviz-1.html)\n\n<iframe ") && page.contains("height: 500px"), "{page}");
    assert_eq!(folder.list("a-figures"), ["liveviz-1.html", "liveviz-2.svg"]);
    folder.write("a.md", &page[page.rfind("<!-- liveviz file").unwrap()..]);
    assert!(folder.run("embed a.md").exits(0).stderr.contains("removed a-figures/liveviz-1.html"));
    assert_eq!(folder.list("a-figures"), ["liveviz-1.svg"]);

    folder.write("a-figures/liveviz-1.html", "mine");
    folder.write("a.md", "<!-- liveviz file=p.while report -->\n");
    folder.run("embed a.md").refuses("is in the way");
}

#[test]
fn steps_are_a_series_of_pictures_or_one_of_them() {
    let folder =
        embedded("```liveviz view=steps format=svg\nprint x\n```\n\n```liveviz view=steps step=1\nprint x\n```\n");
    let headline =
        |number: usize| svg_texts(&folder.read(&format!("a-figures/liveviz-{number}.svg")))[0][..6].to_owned();
    assert_eq!([1, 2, 3, 4].map(headline), ["Step 0", "Step 1", "Step 2", "Step 1"]);
}

#[test]
fn a_block_that_asks_for_what_cannot_be_is_refused() {
    for (words, complaint) in [
        ("practise", "`--practise` cannot go with `draw`"),
        ("view=sets blank", "`--blank` cannot go with `sets`"),
        ("view=step", "did you mean `steps`?"),
        ("view=sets ranges", "one view"),
        ("view=why", "needs a member"),
        ("view=diff", "needs `new=PATH`"),
        ("view=diff new=../other", "cannot read"),
        ("view=steps step=99", "no such step"),
        ("step=1", "`step` picks"),
        ("frame", "needs `view=report`"),
        ("format=png", "is SVG"),
        ("view=sets alt=x", "gives text"),
        ("report fragment", "cannot be set here"),
        ("theme=dark theme=light", "given twice"),
    ] {
        let folder = Folder::new().with("a.md", format!("```liveviz {words}\nprint x\n```\n"));
        let run = folder.run("embed a.md");
        assert!(run.stderr.contains("a.md:1:"), "{}", run.stderr);
        run.refuses(complaint);
        assert_eq!(folder.list(""), ["a.md"]);
    }
}

#[test]
fn a_comment_before_an_ordinary_fence_draws_that_code() {
    let code = "```python title=\"f.py\"\ny = x // 2\n```";
    let folder = embedded(&format!("<!-- liveviz dead -->\n\n{code}\n\n<!-- liveviz is a tool -->\n```c\nint;\n```\n"));
    assert!(folder.read("a.md").contains(&format!("{code}\n\n<!-- liveviz:begin -->")));
    assert_eq!(folder.list("a-figures"), ["liveviz-1.svg"]);
    let texts = svg_texts(&folder.read("a-figures/liveviz-1.svg"));
    assert!(["y = x // 2", "dead"].iter().all(|text| texts.contains(&text.to_string())), "{texts:?}");

    folder.write("b.md", "<!-- liveviz -->\n\n```c\nx = 1;\ny = ;\n```\n");
    folder.run("embed b.md").refuses("b.md:5:");
    folder.write("b.md", "<!-- liveviz dead -->\n\nWords.\n\n```c\nx = 1;\n```\n");
    assert!(folder.run("embed b.md --check").exits(1).stderr.contains("a fenced block right under it"));
}

#[test]
fn a_book_keeps_that_code_and_gets_tables() {
    let chapter = "> <!-- liveviz alt=Mine -->\n> ```c\n> x = y;\n> ```\n\n```liveviz view=sets\nprint x\n```\nAfter.";
    let book = serde_json::json!([{}, {"content": chapter, "path": "a.md"}]).to_string();
    let html = as_html(Folder::new().pipe("mdbook", book).json()["content"].as_str().unwrap());
    let quote = html.split("</blockquote>").next().unwrap();
    assert!(
        quote.contains("language-c\">x = y;") && quote.contains("aria-label=\"Mine\"") && quote.contains("</svg>"),
        "{html}"
    );
    assert!(html.contains("<td>{x}</td>") && html.contains("<p>After.</p>"), "{html}");
}

#[test]
fn show_lists_only_the_function_that_is_drawn_and_names_its_language() {
    let folder = embedded("<!-- liveviz file=A.java function=second show -->\n");
    assert!(folder.read("a.md").contains("```java\nint second(int b) {\n    return b;\n}\n```"));
    for (file, text, words, listing) in [
        (
            "f.txt",
            "def f(a):\n    return a\n\ndef g(b):\n    return b\n",
            "function=g",
            "python\ndef g(b):\n    return b",
        ),
        ("f.bril", "@f {\n  nop;\n}\n@g {\n  ret;\n}\n", "function=f", "bril\n@f {\n  nop;\n}"),
        ("f.while", "function f(a) { print a }\nx := 1", "function=main", "while\nx := 1"),
    ] {
        folder.write(file, text);
        folder.write("a.md", format!("<!-- liveviz file={file} {words} show -->\n"));
        folder.run("embed a.md").quiet();
        assert!(folder.read("a.md").contains(&format!("```{listing}\n```")), "{}", folder.read("a.md"));
    }
}

#[test]
fn a_folder_is_searched_for_pages() {
    let block = "```liveviz\nprint x\n```\n";
    let others = ["docs/notes.txt", "docs/.cache/a.md", "docs/node_modules/a.md"];
    let folder = Folder::new().with("docs/plain.md", "Words.").with("docs/a/b/c.MD", block).with("docs/d.qmd", block);
    for name in others {
        folder.write(name, block);
    }
    folder.run("embed docs --check").exits(1);
    folder.run("embed docs/").quiet();
    assert!(["docs/a/b/c.MD", "docs/d.qmd"].iter().all(|name| folder.read(name).contains(".svg)")));
    assert!(others.iter().all(|name| folder.read(name) == block));
    fs::create_dir(folder.path("empty")).unwrap();
    assert_eq!(folder.run("embed empty").exits(0).stderr, "empty has no liveviz block\n");
}

/// The user's `dot` stands in for an editor, since it runs between the reading of the page and its writing.
#[cfg(unix)]
#[test]
fn a_page_that_is_saved_while_embed_runs_is_kept() {
    let page = "```liveviz\nprint x\n```\n";
    let dot = "#!/bin/sh\ncat > /dev/null; echo 'A new line.' >> a.md; echo '<svg viewBox=\"0 0 9 9\"></svg>'\n";
    let folder = Folder::new().with("a.md", page).with("saver", dot);
    let run = folder.shell("chmod +x saver; GRAPHVIZ_DOT=./saver \"$LIVEVIZ\" embed a.md --engine dot");
    run.refuses("a.md was saved while liveviz ran");
    assert_eq!((folder.read("a.md"), folder.list("a-figures").len()), (format!("{page}A new line.\n"), 0));
}

#[test]
fn an_edited_listing_is_never_replaced_and_the_words_on_its_fence_stay() {
    let folder = embedded("> <!-- liveviz file=p.while show -->\n");
    let titled = folder.read("a.md").replace("```while", "```while title=\"Mine\"");
    folder.write("a.md", titled.replace("k := 3;", "k := 3; // My note."));
    folder.run("embed a.md").refuses("has been edited");
    folder.write("a.md", &titled);
    folder.write("p.while", "skip");
    folder.run("embed a.md").quiet();
    assert!(folder.read("a.md").contains("> ```while title=\"Mine\"\n> skip\n"));
}

#[test]
fn a_page_is_the_same_from_whichever_folder_it_is_embedded() {
    let page = "<!-- liveviz file=p.while view=check -->\n\n```liveviz view=check\nx := 1\n```\n";
    let folder = Folder::new().with("docs/a.md", page).with("docs/p.while", LOOP);
    folder.run("embed docs").quiet();
    folder.write("docs/a.md", format!("A new first line.\n\n{}", folder.read("docs/a.md")));
    folder.shell("cd docs && \"$LIVEVIZ\" embed \"$PWD\" --check").quiet();
    folder.write("docs/liveviz.toml", "strong = true");
    assert!(folder.run("embed docs").exits(0).stderr.contains("docs/liveviz.toml is not used"));
}

#[test]
fn a_bar_in_a_table_needs_no_backslash_in_code() {
    let page = embedded("<!-- liveviz view=sets -->\n```c\na = w | h * 2;\n```\n").read("a.md");
    assert!(!page.contains("`a = w") && as_html(&page).contains("<td><code>a = w | h * 2</code></td>"), "{page}");
}

#[test]
fn what_a_block_cannot_read_is_said() {
    let folder = Folder::new().with("a.md", "```liveviz\n# liveviz view=sets\nprint x\n```\n");
    assert!(folder.run("embed a.md").exits(0).stderr.contains("looks like options"));
    folder.write("b.md", "<!-- liveviz -->\n```js\nconsole.log(x);\n```\n");
    folder.run("embed b.md").refuses("does not read the language `js`");
}
