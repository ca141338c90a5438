//! The variables of `--highlight`: each has a colour and a width of its own.

use super::parts::Stripe;
use crate::analysis::Set;
use crate::cfg::Cfg;
use crate::ir::VarId;
use crate::picture::options::DrawOptions;
use crate::picture::text::Style;
use crate::picture::theme::{Palette, STRIPE_WIDTHS};

pub struct Highlights<'a>(Vec<Highlight<'a>>);

pub struct Highlight<'a> {
    pub stripe: Stripe,
    name: &'a str,
    /// This is `None` if the name is that of a variable in another function.
    variable: Option<VarId>,
    /// This is off in a blank picture, which must give nothing away.
    shows_liveness: bool,
}

impl<'a> Highlights<'a> {
    pub fn of(cfg: &Cfg, options: &'a DrawOptions) -> Self {
        let mut highlights = Vec::new();
        for (position, name) in options.highlight.iter().enumerate() {
            let (stripe, variable) = (stripe(options.palette(), position), cfg.find_variable(name));
            highlights.push(Highlight { stripe, name, variable, shows_liveness: !options.blank });
        }
        Self(highlights)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Highlight<'a>> {
        self.0.iter()
    }

    /// The style of a variable's name, if that variable is highlighted.
    pub fn style_of(&self, name: &str) -> Option<Style> {
        self.iter().find(|each| each.name == name).map(|each| Style::bold(each.stripe.colour))
    }
}

impl Highlight<'_> {
    pub fn is_shown_live(&self, live: &Set) -> bool {
        self.shows_liveness && live.iter().any(|member| member == self.name)
    }

    pub fn is_among(&self, variables: &[VarId]) -> bool {
        self.variable.is_some_and(|variable| variables.contains(&variable))
    }
}

pub fn stripe(palette: &Palette, position: usize) -> Stripe {
    Stripe {
        colour: palette.variables[position % palette.variables.len()],
        width: STRIPE_WIDTHS[position % STRIPE_WIDTHS.len()],
        dash: "",
    }
}
