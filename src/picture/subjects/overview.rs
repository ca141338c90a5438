//! The figure of `draw`: every function with its sets.

use indexmap::IndexSet;

use crate::analysis::{Side, Solution};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, plural};
use crate::limits;
use crate::picture::figure::{self, Figure, PageText, Painter};
use crate::picture::notation::{solved_set_string, with_test_keyword};
use crate::picture::options::{DrawOptions, ShownSets};
use crate::picture::text::{Style, Text};

pub fn figure<'a>(functions: &'a [Solution<'a>], options: &'a DrawOptions) -> Result<Figure<'a>, Error> {
    check_options(functions, options)?;
    Ok(of_painters(functions.iter().map(|solution| Painter::new(solution, options)).collect(), options))
}

/// The figure of one function among several, under its name. The options must have been checked against all.
pub fn figure_of_one<'a>(function: &'a Solution<'a>, options: &'a DrawOptions) -> Figure<'a> {
    let mut figure = of_painters(vec![Painter::new(function, options)], options);
    figure.page_text.caption = Text::line(vec![Style::BOLD.on(function.cfg().name())]);
    figure
}

/// Refuses a member to highlight, or a block to focus on, that none of the functions has.
pub fn check_options(functions: &[Solution], options: &DrawOptions) -> Result<(), Error> {
    for name in &options.highlight {
        if functions.iter().all(|function| function.member_called(name).is_none()) {
            return Err(no_such_member(name, functions));
        }
    }
    if let Some(label) = &options.focus
        && !functions.iter().any(|function| is_in_focus(function.cfg(), options))
    {
        return Err(Error::no_such("block", label, functions.iter().flat_map(|function| function.cfg().labels())));
    }
    Ok(())
}

pub fn no_such_member<'a>(name: &str, functions: impl IntoIterator<Item = &'a Solution<'a>>) -> Error {
    let functions: Vec<&Solution> = functions.into_iter().collect();
    let members: IndexSet<_> = functions.iter().flat_map(|function| function.members()).collect();
    let kind =
        if functions.iter().all(|function| function.description().is_of_variables) { "variable" } else { "member" };
    Error::no_such(kind, name, members.iter().map(|member| &**member))
}

/// Does the same for a view that shows the variables of one function.
pub fn check_variables(cfg: &Cfg, options: &DrawOptions) -> Result<(), Error> {
    match options.highlight.iter().find(|name| cfg.find_variable(name).is_none()) {
        Some(name) => Err(Error::no_such("variable", name, cfg.variable_names())),
        None => Ok(()),
    }
}

/// With `--focus`, a function is drawn only if it has that block.
pub fn is_in_focus(cfg: &Cfg, options: &DrawOptions) -> bool {
    options.focus.as_ref().is_none_or(|label| cfg.find(label).is_some())
}

/// A caller may add marks of its own to the painters. It must have [checked the options](check_options).
pub fn of_painters<'a>(painters: Vec<Painter<'a>>, options: &DrawOptions) -> Figure<'a> {
    let functions: Vec<&Solution> = painters.iter().map(Painter::solution).collect();
    let (mut graphs, mut listings) = (Vec::new(), Vec::new());
    if options.listing {
        listings.extend(painters.into_iter().map(figure::listing_of));
    } else {
        graphs.extend(painters.into_iter().filter_map(figure::graph_of));
        assert!(!graphs.is_empty(), "some function has the block in focus");
    }
    let page_text = PageText {
        name: functions.first().map_or(String::new(), |first| first.description().title.to_string()),
        description: description(&functions, options),
        legend: figure::legend(options, &functions, &graphs),
        ..PageText::default()
    };
    Figure { graphs, listings, page_text, is_still: options.blank }
}

/// What a screen reader says in place of the picture. It gives away no set that the picture hides.
fn description(functions: &[&Solution], options: &DrawOptions) -> String {
    let total = functions.iter().map(|each| each.cfg().block_count()).sum();
    let mut text = format!("A control-flow graph of {}.", plural(total, "block"));
    let blocks = functions.iter().flat_map(|solution| solution.cfg().blocks().map(move |id| (solution, id)));
    for (solution, id) in blocks.take(limits::DESCRIBED_BLOCKS) {
        text += &describe_block(solution, id, options);
    }
    text
}

fn describe_block(solution: &Solution, id: BlockId, options: &DrawOptions) -> String {
    let cfg = solution.cfg();
    let mut statements = Vec::new();
    for statement in cfg.block(id).statements.iter().take(limits::DESCRIBED_BLOCKS) {
        statements.push(with_test_keyword(cfg, id, statement));
    }
    let mut text = format!(" Block {}: {}", cfg.label(id), statements.join("; "));
    if !options.blank && options.sets != ShownSets::None && !cfg.is_opaque() {
        let [before, after] = Side::BOTH.map(|side| solved_set_string(solution, id, side));
        let live = if solution.description().is_of_variables { "live " } else { "" };
        text += &format!("; {live}in {before}, {live}out {after}");
    }
    let mut targets = Vec::new();
    for edge in cfg.leaving(id) {
        targets.push(match &edge.flow.label {
            Some(label) => format!("{} on {label}", cfg.label(edge.to)),
            None => cfg.label(edge.to).to_owned(),
        });
    }
    if !targets.is_empty() {
        text += &format!("; goes to {}", targets.join(" or "));
    }
    text + "."
}
