//! The steps of the fixpoint as frames, each with a caption that says what has happened.

use std::sync::Arc;

use super::overview;
use crate::analysis::dataflow::steps::{Order, State};
use crate::analysis::{Side, Solution};
use crate::cfg::Cfg;
use crate::ir::{BlockId, Error, plural};
use crate::limits;
use crate::picture::figure::{ALL, Equation, Figure, Frame, Painter, Rooms, all_but, has_word_for_all, lacking};
use crate::picture::notation::{Term, right_side, set_string, worked_equation, written};
use crate::picture::options::DrawOptions;
use crate::picture::text::{Continuation, Style, Text};

const CAPTION_COLUMNS: usize = 80;

/// The sets after each step, if their frames are within the limits.
pub fn states<'a>(solution: &'a Solution, order: Order) -> Result<Vec<State<'a>>, Error> {
    let most_by_size = limits::FRAME_BLOCKS / solution.cfg().block_count().max(1);
    let advice = format!("use `--order {}`, `--blocks basic` or `-T table`", solution.quickest_order().name());
    let too_many = if most_by_size < limits::FRAMES {
        Error::over_limit(limits::FRAME_BLOCKS, "frames × blocks", &advice)
    } else {
        Error::over_limit(limits::FRAMES, "frames", &advice)
    };
    solution.steps(order, most_by_size.min(limits::FRAMES))?.ok_or(too_many)?;
    Ok(solution.states(order).collect())
}

/// Makes a figure for each of `states`. All their texts take the same room, so one layout serves them all.
pub fn figures<'a>(
    solution: &'a Solution<'a>,
    order: Order,
    states: &'a [State<'a>],
    options: &'a DrawOptions,
) -> Result<Vec<Figure<'a>>, Error> {
    overview::check_options(std::slice::from_ref(solution), options)?;
    let mut texts = Vec::new();
    let mut frames = Vec::new();
    let (mut headline_room, mut workings_room) = (Text::default(), Text::default());
    for state in states {
        let previous = &states[state.number.saturating_sub(1)];
        let headline = headline(solution, order, state, states.len() - 1, options);
        let equations = equations(solution, order, [previous, state], options);
        let workings = workings(&equations, state);
        headline_room = headline_room.in_room_of(&headline);
        workings_room = workings_room.in_room_of(&workings);
        texts.push((headline, workings, equations));
        frames.push(Frame { sets: &*state.sets, previous: &*previous.sets, visited: state.step.visited });
    }
    let rooms = Arc::new(Rooms::for_frames(solution, &frames, options));

    let mut figures = Vec::new();
    for (number, (frame, (headline, workings, equations))) in frames.into_iter().zip(texts).enumerate() {
        let painter = Painter::new(solution, options).with_rooms(Arc::clone(&rooms)).showing(frame);
        let mut figure = overview::of_painters(vec![painter], options);
        let text = &mut figure.page_text;
        let spoken: Vec<&str> =
            headline.lines.iter().chain(&workings.lines).flatten().map(|run| run.text.trim()).collect();
        text.name = format!("{}, step {number}", solution.description().title);
        text.description = spoken.join(" ");
        text.caption = headline.in_room_of(&headline_room);
        text.workings = workings.in_room_of(&workings_room);
        text.equations = equations;
        if has_word_for_all(solution, options) {
            let key = Style::coloured(options.palette().muted).on(format!("{ALL} = {}", set_string(&solution.start())));
            text.legend.append_beside(key, options.banner_columns(CAPTION_COLUMNS));
        }
        figure.is_still = true;
        figures.push(figure);
    }
    Ok(figures)
}

/// The labels on the worklist, from its front.
pub fn worklist_text(cfg: &Cfg, state: &State) -> String {
    if state.worklist.is_empty() {
        return "empty".to_owned();
    }
    let mut labels: Vec<&str> = state.worklist.iter().take(limits::LISTED_BLOCKS).map(|&id| cfg.label(id)).collect();
    if state.worklist.len() > labels.len() {
        labels.push("…");
    }
    labels.join(", ")
}

fn headline(solution: &Solution, order: Order, state: &State, last: usize, options: &DrawOptions) -> Text {
    let cfg = solution.cfg();
    let changed = plural(state.step.changes.len(), "set");
    let news = match (state.step.visited, order) {
        _ if state.number == 0 => format!("every set starts {}", solution.description().join.start()),
        (Some(block), _) => format!("visit {}", cfg.label(block)),
        _ if state.step.changes.is_empty() => "nothing changes, so this is the fixpoint".to_owned(),
        (_, Order::Backward | Order::Forward) => format!("a {} sweep changes {changed}", order.name()),
        _ => format!("{changed} changed"),
    };
    let palette = options.palette();
    let mut runs = vec![
        Style::bold(palette.ink).on(format!("Step {} of {last}", state.number)),
        Style::PLAIN.on(format!(": {news}")),
    ];
    if order == Order::Worklist {
        runs.push(Style::coloured(palette.muted).on(format!("\u{a0} \u{a0}worklist: {}", worklist_text(cfg, state))));
    }
    Text::wrapped(runs, options.banner_columns(CAPTION_COLUMNS), Continuation::STATEMENT)
}

/// Works out the two equations of the visited block, or else those whose values have changed.
fn equations(
    solution: &Solution,
    order: Order,
    [previous, state]: [&State; 2],
    options: &DrawOptions,
) -> Vec<Equation> {
    let sides = solution.description().direction.sides();
    let unknowns: Vec<(BlockId, Side)> = match state.step.visited {
        Some(block) => sides.map(|side| (block, side)).to_vec(),
        None => state.step.changes.iter().map(|&(block, side, _)| (block, side)).collect(),
    };
    let value = |state: &State, block: BlockId, side: Side| {
        if options.blank {
            return "…".to_owned();
        }
        let set = state.sets.at(block, side);
        let Some(lacking) = lacking(solution, options, &set) else { return written(solution, &set) };
        all_but(lacking.iter().map(|member| Style::PLAIN.on(&**member)).collect())
            .into_iter()
            .map(|run| run.text)
            .collect()
    };
    let mut equations = Vec::new();
    for (block, side) in unknowns {
        let source = if order == Order::Kleene { previous } else { state };
        let terms = right_side(solution, block, side, &*source.sets);
        // Each equation has used what was computed before it in the same step, except in Kleene's order.
        let input = |other: BlockId, other_side: Side| {
            let is_new = match order {
                Order::Kleene => false,
                _ if other == block => other_side == sides[0],
                Order::Backward => other > block,
                _ => other < block,
            };
            let value = value(if is_new { state } else { previous }, other, other_side);
            let is_operation = value.starts_with(ALL) && value != ALL;
            if is_operation && terms.len() > 1 { format!("({value})") } else { value }
        };
        // The built-in font has no ∖, and its backslash looks the same.
        let [full, short] = [if options.blank { None } else { Some(&input as _) }, None].map(|input| {
            worked_equation(solution, Term::Unknown(side, block), &terms, input, value(state, block, side))
                .replace('∖', "\\")
        });
        equations.push(Equation { full, short, is_copy: terms.len() == 1 });
    }
    equations
}

/// Lists the first few equations, for a page that grows to hold them.
fn workings(equations: &[Equation], state: &State) -> Text {
    let listed = if equations.len() > limits::FRAME_EQUATIONS { limits::FRAME_EQUATIONS - 1 } else { equations.len() };
    let mut text = Text::default();
    for Equation { full, short, .. } in &equations[..listed] {
        let is_too_long = full.chars().count() > CAPTION_COLUMNS && state.step.visited.is_none();
        let run = Style::PLAIN.on(if is_too_long { short } else { full });
        text.append(Text::wrapped(vec![run], CAPTION_COLUMNS, Continuation::STATEMENT));
    }
    if listed < equations.len() {
        text.append(Text::plain(&format!("and {} more", equations.len() - listed)));
    }
    text
}
