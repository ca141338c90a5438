//! The members that `--highlight` follows: each has a colour and a width of its own.

use rustc_hash::FxHashSet;

use super::parts::Stripe;
use crate::analysis::dataflow::Direction;
use crate::analysis::{Set, Side, Solution};
use crate::ir::Place;
use crate::picture::notation::stands_for;
use crate::picture::options::DrawOptions;
use crate::picture::text::Style;
use crate::picture::theme::STRIPE_WIDTHS;

pub struct Highlights(Vec<Highlight>);

pub struct Highlight {
    pub stripe: Stripe,
    pub name: String,
    /// Its line may start at these statements, which get a dot. A variable's starts where that is written.
    pub starts: FxHashSet<Place>,
    /// Its line may end at these, which get a ring. A variable's ends where that is read.
    pub ends: FxHashSet<Place>,
    /// This is off in a blank picture, which must give nothing away.
    shows_line: bool,
}

impl Highlights {
    pub fn of(solution: &Solution, options: &DrawOptions) -> Self {
        let palette = options.palette();
        let mut highlights = Vec::new();
        for (position, typed) in options.highlight.iter().enumerate() {
            let colour = palette.variables[position % palette.variables.len()];
            let mut highlight = Highlight {
                stripe: Stripe { colour, width: STRIPE_WIDTHS[position % STRIPE_WIDTHS.len()], dash: "" },
                // It may be a member of another function.
                name: solution.member_called(typed).unwrap_or_else(|| typed.clone()),
                starts: FxHashSet::default(),
                ends: FxHashSet::default(),
                shows_line: !options.blank,
            };
            highlight.find_starts_and_ends(solution);
            highlights.push(highlight);
        }
        Self(highlights)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Highlight> {
        self.0.iter()
    }

    /// Gives the style of a member, if that is highlighted.
    pub fn style_of(&self, member: &str) -> Option<Style> {
        self.iter().find(|each| stands_for(&each.name, member)).map(|each| Style::bold(each.stripe.colour))
    }
}

impl Highlight {
    pub fn is_shown_in(&self, set: &Set) -> bool {
        self.shows_line && set.iter().any(|member| stands_for(&self.name, member))
    }

    fn find_starts_and_ends(&mut self, solution: &Solution) {
        let (cfg, description) = (solution.cfg(), solution.description());
        if description.is_of_variables {
            let Some(variable) = cfg.find_variable(&self.name) else { return };
            self.starts =
                cfg.statements().filter(|(_, each)| each.writes.contains(&variable)).map(|(place, _)| place).collect();
            self.ends =
                cfg.statements().filter(|(_, each)| each.reads.contains(&variable)).map(|(place, _)| place).collect();
        } else if self.shows_line
            && let Some(topic) = solution.topic(&self.name, cfg.entry, Side::In)
        {
            for (place, _) in cfg.statements() {
                let Some(act) = (topic.act)(place) else { continue };
                // A backward analysis adds a member above the statement, which is where its line ends.
                let is_start = act.holds == (description.direction == Direction::Forward);
                if is_start { &mut self.starts } else { &mut self.ends }.insert(place);
            }
        }
    }
}
