//! The figures of release 1, which have no marks, and an older layout.

use std::collections::BTreeSet;

/// A drawing program rewrites these parts when it saves. A comment would be a mark that no longer fits.
pub fn may_have_written(svg: &str) -> bool {
    svg.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"")
        && svg.contains("\n<g class=\"drawing\" transform=\"translate(")
        && svg.ends_with("</g>\n</svg>\n")
        && !svg.contains("<!--")
}

/// A new layout or legend alone must not fail a check that passed. The description, which is among the texts,
/// has the edges.
pub fn shows_the_same(old: &str, new: &str) -> bool {
    let [old, new] = [old, new].map(without_banners);
    texts(&old) == texts(&new) && colours(&old) == colours(&new) && slide_size(&old) == slide_size(&new)
}

/// Only the lines around the drawing stand outside any group. A title is in `<title>` as well.
fn without_banners(svg: &str) -> String {
    svg.lines().filter(|line| !line.starts_with("<text ")).collect()
}

fn texts(svg: &str) -> Vec<String> {
    let mut texts = Vec::new();
    for (_, text) in svg.split('<').filter_map(|part| part.split_once('>')) {
        // Release 1 put no keyword before a bare test.
        texts.extend(text.split_whitespace().filter(|word| !["if", "switch"].contains(word)).map(str::to_owned));
    }
    texts.sort_unstable();
    texts
}

fn colours(svg: &str) -> BTreeSet<&str> {
    svg.split('"').filter(|value| value.starts_with('#')).collect()
}

fn slide_size(svg: &str) -> Option<&str> {
    ["viewBox=\"0 0 960 540\"", "viewBox=\"0 0 720 540\""].into_iter().find(|size| svg.contains(size))
}
