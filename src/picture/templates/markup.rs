//! The filter `markup`, which writes a text as a part of one of DOT's HTML-like labels. A template could loop over
//! the lines and runs itself, but that would be most of its time.

use tera::{Kwargs, State, TeraResult, Value};

use crate::picture::escape;

/// `{{ text | markup(colour=…, size=…) }}`. Without a colour, the text is in the font around it.
pub fn markup(text: &Value, arguments: Kwargs, _: &State) -> TeraResult<Value> {
    let lines = text.get_from_path("lines").and_then(Value::as_array).unwrap_or_default();
    let mut markup = String::new();
    for line in lines {
        for run in line.as_array().unwrap_or_default() {
            add_run(&mut markup, run);
        }
        if lines.len() > 1 {
            markup += "<br align=\"left\"/>";
        }
    }
    let colour = arguments.get::<&str>("colour")?.filter(|colour| !colour.is_empty() && !lines.is_empty());
    if let Some(colour) = colour {
        let size = arguments.get::<u32>("size")?.map_or(String::new(), |size| format!(" point-size=\"{size}\""));
        markup = ["<font color=\"", &escape::dot(colour), "\"", &size, ">", &markup, "</font>"].concat();
    }
    Ok(Value::safe_string(&markup))
}

fn add_run(markup: &mut String, run: &Value) {
    let style = run.get_from_path("style");
    let has = |name: &str| style.and_then(|style| style.get_from_path(name)).is_some_and(Value::is_truthy);
    let mut text = escape::dot(run.get_from_path("text").and_then(Value::as_str).unwrap_or_default());
    if has("strike") {
        text = format!("<s>{text}</s>");
    } else if has("underline") {
        text = format!("<u>{text}</u>");
    }
    if has("bold") {
        text = format!("<b>{text}</b>");
    }
    match style.and_then(|style| style.get_from_path("colour")).and_then(Value::as_str) {
        Some(colour) => markup.extend(["<font color=\"", colour, "\">", &text, "</font>"]),
        None => markup.push_str(&text),
    }
}
