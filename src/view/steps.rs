//! The steps of the fixpoint as a table, as JSON, and as frames.

use std::io::Write;

use serde::Serialize;

use super::figure::{Figure, Look, Moment, Painter};
use super::text::{Continuation, Style, Text, plural, set_string};
use super::{Failure, equations, overview, table};
use crate::analysis::Side;
use crate::analysis::liveness::Liveness;
use crate::analysis::steps::{self, Order, State, Trace};
use crate::limits;

const CAPTION_WIDTH: usize = 80;
/// How much of a worklist is spelled out.
const LISTED: usize = 16;

/// The trace, if a table of it is within the limit.
pub fn trace(liveness: &Liveness, order: Order) -> Result<Trace, Failure> {
    let advice = "use `--order backward`, which takes few steps, or `--blocks basic`";
    let trace = steps::trace(&liveness.equations, order, limits::STEP_CELLS / liveness.cfg().size().max(1));
    trace.ok_or_else(|| Failure::past_limit(limits::STEP_CELLS, "steps × blocks", advice))
}

pub fn write_json(out: &mut dyn Write, liveness: &Liveness, trace: &Trace) -> Result<(), Failure> {
    #[derive(Serialize)]
    struct Step<'c> {
        blocks: Vec<Block<'c>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        visited: Option<&'c str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        worklist: Option<Vec<&'c str>>,
    }
    #[derive(Serialize)]
    struct Block<'c> {
        label: &'c str,
        live_in: Vec<&'c str>,
        live_out: Vec<&'c str>,
    }
    let (cfg, label) = (liveness.cfg(), |id| &*liveness.cfg().block(id).label);
    write!(out, "{{\"version\":1,\"steps\":[")?;
    for State { number, step, sets, worklist } in trace.replay(&liveness.equations) {
        let block = |id| Block {
            label: label(id),
            live_in: liveness.names(sets.get(id, Side::In)),
            live_out: liveness.names(sets.get(id, Side::Out)),
        };
        let worklist = (trace.order == Order::Worklist).then(|| worklist.into_iter().map(label).collect());
        let step = Step { blocks: cfg.blocks().map(block).collect(), visited: step.visited.map(label), worklist };
        write!(out, "{}\n {}", if number > 0 { "," } else { "" }, serde_json::to_string(&step)?)?;
    }
    Ok(writeln!(out, "\n]}}")?)
}

/// A row for each set and a column for each step; for the worklist, a row for each step.
pub fn write_table(out: &mut dyn Write, liveness: &Liveness, trace: &Trace) -> Result<(), Failure> {
    let cfg = liveness.cfg();
    let cell = |state: &State, block, side| {
        let star = if state.step.added(block, side).is_some() { "*" } else { "" };
        format!("{}{star}", set_string(&liveness.names(state.sets.get(block, side))))
    };
    if trace.order == Order::Worklist {
        let row = |state: State| {
            let visit = state
                .step
                .visited
                .map(|id| [cfg.block(id).label.to_string(), cell(&state, id, Side::Out), cell(&state, id, Side::In)]);
            [state.number.to_string()]
                .into_iter()
                .chain(visit.unwrap_or_default())
                .chain([worklist(liveness, &state)])
                .collect()
        };
        table::write(out, &["step", "block", "live out", "live in", "worklist"].map(str::to_owned), || {
            trace.replay(&liveness.equations).map(row)
        })?;
    } else {
        let states: Vec<State> = trace.replay(&liveness.equations).collect();
        let heading: Vec<String> =
            std::iter::once("step".to_owned()).chain(states.iter().map(|state| state.number.to_string())).collect();
        let row = |(block, side)| {
            let name = format!("{} {}", equations::side_name(side), cfg.block(block).label);
            std::iter::once(name).chain(states.iter().map(|state| cell(state, block, side))).collect()
        };
        table::write(out, &heading, || {
            cfg.blocks().flat_map(|block| [(block, Side::In), (block, Side::Out)]).map(row)
        })?;
    }
    Ok(writeln!(out, "\n* changed in this step")?)
}

fn worklist(liveness: &Liveness, state: &State) -> String {
    let mut labels: Vec<&str> =
        state.worklist.iter().take(LISTED).map(|&id| &*liveness.cfg().block(id).label).collect();
    labels.extend((state.worklist.len() > LISTED).then_some("…"));
    if labels.is_empty() { "empty".to_owned() } else { labels.join(", ") }
}

/// A figure for each state. All their texts take the same room, so one layout serves them all.
pub fn frames<'a>(
    liveness: &'a Liveness<'a>,
    trace: &Trace,
    states: &'a [State<'a>],
    look: &'a Look,
) -> Result<Vec<Figure<'a>>, Failure> {
    let captions: Vec<Text> = states
        .iter()
        .map(|state| caption(liveness, trace, state, &states[state.number.saturating_sub(1)], look))
        .collect();
    let room = captions.iter().fold(Text::default(), Text::in_room_of);
    let frame = |(state, caption): (&'a State, Text)| {
        let mut painter = Painter::new(liveness, look);
        painter.moment = Some(Moment { sets: &state.sets, step: state.step });
        let mut figure = overview::of_painters(vec![painter], look)?;
        figure.words.name = format!("Live variables, step {}", state.number);
        figure.words.description =
            caption.lines.iter().flatten().map(|run| run.text.trim()).collect::<Vec<_>>().join(" ");
        (figure.words.caption, figure.is_still) = (caption.in_room_of(&room), true);
        Ok(figure)
    };
    states.iter().zip(captions).map(frame).collect()
}

fn caption(liveness: &Liveness, trace: &Trace, state: &State, previous: &State, look: &Look) -> Text {
    let (cfg, equations, changes) = (liveness.cfg(), &liveness.equations, state.step.changes.len());
    let news = match (state.step.visited, trace.order) {
        _ if state.number == 0 => "every set starts empty".to_owned(),
        (Some(block), _) => format!("visit {}", cfg.block(block).label),
        _ if changes == 0 => "nothing changes, so this is the fixpoint".to_owned(),
        (_, Order::Backward) => format!("a backward sweep changes {}", plural(changes, "set")),
        (_, Order::Forward) => format!("a forward sweep changes {}", plural(changes, "set")),
        _ => format!("{} changed", plural(changes, "set")),
    };
    let number = Style::bold(look.palette().ink).on(format!("Step {} of {}", state.number, trace.steps.len() - 1));
    let mut heading = vec![number, Style::default().on(format!(": {news}"))];
    if trace.order == Order::Worklist {
        heading.push(
            Style::coloured(look.palette().muted).on(format!("\u{a0} \u{a0}worklist: {}", worklist(liveness, state))),
        );
    }
    let worked = state.step.visited.into_iter().flat_map(|block| {
        [(Side::Out, &previous.sets), (Side::In, &state.sets)]
            .map(|(side, inputs)| equations::worked(equations, block, side, inputs, &state.sets))
    });
    // The built-in font has no ∖, and its backslash looks the same.
    let lines = std::iter::once(heading).chain(worked.map(|line| vec![Style::default().on(line.replace('∖', "\\"))]));
    lines.map(|runs| Text::wrapped(runs, CAPTION_WIDTH, Continuation::STATEMENT)).fold(Text::default(), Text::above)
}
