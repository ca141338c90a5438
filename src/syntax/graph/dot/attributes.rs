//! Questions about the attributes of a node, an edge or a graph.

use graphviz_pure_core::AttrMap;
use percent_encoding::percent_decode_str;

pub fn is(attributes: &AttrMap, key: &str, value: &str) -> bool {
    attributes.get(key).is_some_and(|own| own == value)
}

pub fn has_class(attributes: &AttrMap, class: &str) -> bool {
    attributes.get("class").is_some_and(|classes| classes.split(' ').any(|each| each == class))
}

pub fn is_invisible(attributes: &AttrMap) -> bool {
    attributes.get("style").is_some_and(|style| style.contains("invis"))
}

/// Whether the attribute is one of Graphviz's words for "yes".
pub fn is_set(attributes: &AttrMap, key: &str) -> bool {
    let value = attributes.get(key).map_or(String::new(), |value| value.to_lowercase());
    value == "true" || value == "yes" || value.parse::<i32>().is_ok_and(|number| number != 0)
}

/// The names in one of our own attributes. `draw` writes `%20` and the like for what would split or end the list.
pub fn name_list(attributes: &AttrMap, key: &str) -> Vec<String> {
    let names = attributes.get(key).into_iter().flat_map(|list| list.split_whitespace());
    names.map(|name| percent_decode_str(name).decode_utf8_lossy().into_owned()).collect()
}
