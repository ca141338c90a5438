//! The table of options as data, from which the page makes its form.

use serde::Serialize;

use crate::analysis::Analysis;
use crate::view::table::{Door, OPTIONS};
use crate::view::{Choice, Form, Format, View};

#[derive(Serialize)]
pub struct FormData {
    views: Vec<ViewData>,
    options: Vec<OptionData>,
}

#[derive(Serialize)]
struct ViewData {
    name: &'static str,
    label: &'static str,
    formats: Vec<&'static str>,
    takes_one_function: bool,
}

#[derive(Serialize)]
struct OptionData {
    name: &'static str,
    label: &'static str,
    help: &'static str,
    value_name: &'static str,
    form: Form,
    /// It applies to these views and these analyses, once the option that it needs is set.
    views: Vec<&'static str>,
    analyses: Vec<&'static str>,
    needs: Option<&'static str>,
    /// It does not apply while this one is set.
    rival: Option<&'static str>,
}

pub fn form() -> FormData {
    let mut views = Vec::new();
    for view in View::ALL {
        let formats = view.formats().iter().map(Choice::name).collect();
        views.push(ViewData {
            name: view.name(),
            label: view.word().label,
            formats,
            takes_one_function: view.takes_one_function(),
        });
    }
    let mut options = Vec::new();
    // The browser paints a PNG itself, so an option that shows in that format alone is of no use here.
    for row in
        OPTIONS.iter().filter(|row| row.doors.contains(&Door::Playground) && (row.shows_in)(View::Draw, Format::Svg))
    {
        options.push(OptionData {
            name: row.name,
            label: row.label,
            help: row.help,
            value_name: row.value_name,
            form: row.form(),
            views: row.views.iter().map(Choice::name).collect(),
            analyses: Analysis::ALL.iter().filter(|each| (row.suits)(each)).map(Analysis::name).collect(),
            needs: row.needs,
            rival: row.rival,
        });
    }
    FormData { views, options }
}
