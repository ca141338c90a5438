//! The rows of a block's statements: their text, what changes at each, and the live ranges beside them.

use super::parts::{LiveRange, StatementRow};
use super::set_text::{SET_COLUMNS, SetView};
use crate::analysis::Side;
use crate::analysis::dataflow::{Change, Death};
use crate::ir::{BlockId, Dialect, Kind, Place, Statement};
use crate::picture::notation::{signed_members, tag, test_keyword};
use crate::picture::text::{Continuation, Style, Text, balanced_width};

/// Past this width, a statement is wrapped.
pub const STATEMENT_COLUMNS: usize = 40;
/// A compiler's own statements are longer, and are hard to read once they are cut.
const INSTRUCTION_COLUMNS: usize = 64;

pub fn statement_rows(view: &SetView, id: BlockId) -> Vec<StatementRow> {
    let (solution, options) = (view.solution, view.options);
    let block = solution.cfg().block(id);
    let mut ranges = ranges_at_end(view, id);
    if block.statements.is_empty() {
        return vec![StatementRow { ranges, ..Default::default() }];
    }

    let shows_changes = block.is_run() && view.sets_on_nodes();
    let changes = if shows_changes { solution.sets().changes(id) } else { Vec::new() };
    let changes_so_far = if ranges.is_empty() { Vec::new() } else { view.shown().changes(id) };
    // Until the sets of a block are final, what its statements change is not yet true.
    let is_unfinished = |side: Side| view.shown().at(id, side) != solution.at(id, side);
    let is_premature = shows_changes && view.frame.is_some() && Side::BOTH.into_iter().any(is_unfinished);
    let deaths = if options.dead { solution.deaths(id) } else { Vec::new() };
    let mut rows = Vec::new();
    for (position, statement) in block.statements.iter().enumerate().rev() {
        let place = Place { block: id, statement: position };
        let death = deaths.get(position).copied().flatten();
        let mut remark = remark(view, death, changes.get(position));
        if options.blank || is_premature {
            remark = remark.emptied();
        }
        if statement.kind == Kind::Unknown && !view.is_opaque {
            remark = Text::line(vec![Style::coloured(options.palette().bad).on("unknown")]);
        }
        if !statement.flaws.is_empty() {
            remark = Text::line(vec![Style::bold(options.palette().bad).on("fault")]);
        }
        for (range, highlight) in ranges.iter_mut().zip(view.highlights.iter()) {
            let Change { added, removed } = &changes_so_far[position];
            range.live_after = range.live_before;
            range.live_before = highlight.is_shown_in(removed) || (range.live_after && !highlight.is_shown_in(added));
            (range.read, range.written) = (highlight.ends.contains(&place), highlight.starts.contains(&place));
        }
        let text = statement_text(view, statement, death);
        let keyword =
            format!("{} {}", tag(solution, place), test_keyword(solution.cfg(), id, statement)).trim().to_owned();
        rows.push(StatementRow { keyword, text, remark, ranges: ranges.clone() });
    }
    rows.reverse();
    rows
}

/// The live ranges at the end of a block, as they would look beside a last statement that does nothing.
fn ranges_at_end(view: &SetView, id: BlockId) -> Vec<LiveRange> {
    let mut ranges = Vec::new();
    for highlight in view.highlights.iter() {
        let is_live = highlight.is_shown_in(&view.shown().at(id, Side::Out));
        ranges.push(LiveRange {
            line: highlight.stripe,
            live_before: is_live,
            live_after: is_live,
            read: false,
            written: false,
        });
    }
    ranges
}

/// Writes the remark beside a statement, such as `dead −x` or `+y −x`.
fn remark(view: &SetView, death: Option<Death>, change: Option<&Change>) -> Text {
    let palette = view.options.palette();
    let mut runs = Vec::new();
    if let Some(death) = death {
        runs.push(Style::bold(palette.bad).on(if death == Death::Dead { "dead" } else { "faint" }));
    }
    for (is_added, member, text) in change.into_iter().flat_map(signed_members) {
        let colour = if is_added { palette.sets } else { palette.muted };
        let gap = if runs.is_empty() { "" } else { " " };
        runs.push(view.highlights.style_of(member).unwrap_or(Style::coloured(colour)).on(format!("{gap}{text}")));
    }
    Text::wrapped(runs, SET_COLUMNS, Continuation::SET)
}

fn statement_text(view: &SetView, statement: &Statement, death: Option<Death>) -> Text {
    let is_struck = death.is_some() && !view.options.blank;
    let plain =
        if is_struck { Style { strike: true, ..Style::coloured(view.options.palette().muted) } } else { Style::PLAIN };
    let text = &statement.text;
    let mut runs = Vec::new();
    let mut done = 0;
    if !view.options.highlight.is_empty() {
        for mention in statement.mentions_in_text() {
            if let Some(style) = view.highlights.style_of(view.solution.cfg().variable(mention.variable)) {
                runs.push(plain.on(&text[done..mention.span.start()]));
                runs.push(Style { strike: is_struck, ..style }.on(&text[mention.span.range()]));
                done = mention.span.end();
            }
        }
    }
    runs.push(plain.on(&text[done..]));
    let is_instruction =
        matches!(view.solution.cfg().function.dialect, Dialect::Llvm | Dialect::Gimple | Dialect::Unknown);
    let columns = if is_instruction { INSTRUCTION_COLUMNS } else { STATEMENT_COLUMNS };
    Text::wrapped(runs, balanced_width(text.len(), columns), Continuation::STATEMENT)
}
