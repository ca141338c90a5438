//! The table of options as clap's flags, and those flags as a request.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum};

use crate::analysis::Analysis;
use crate::analysis::dataflow::steps::Order;
use crate::cfg::Granularity;
use crate::ir::{Error, Language};
use crate::picture::{Aspect, ShownSets, Theme};
use crate::view::table::{Door, OPTIONS, Row};
use crate::view::{Choice, Form, Request, View, Word};

/// `why` takes these as plain words, in this order.
const PLAIN_WORDS: [&str; 2] = ["member", "at"];

/// Adds the options that affect the view, which are those that its help lists.
pub fn with_flags(command: Command, view: View) -> Command {
    command.args(OPTIONS.iter().filter(|row| row.views.contains(&view)).map(flag))
}

/// Adds the other options too, so that the view can say why they do not apply; and `--no-NAME`, which turns a
/// default off. Those of `why` alone are left out, since `--out` is more likely a slip for `--output`.
pub fn with_hidden_flags(mut command: Command, view: View) -> Command {
    for row in OPTIONS {
        if !row.views.contains(&view) && row.views != [View::Why] {
            command = command.arg(flag(row).hide(true));
        }
        if row.doors.contains(&Door::Config) {
            let name = negation(row);
            command =
                command.arg(Arg::new(&name).long(name).action(ArgAction::SetTrue).conflicts_with(row.name).hide(true));
        }
    }
    command
}

fn negation(row: &Row) -> String {
    format!("no-{}", row.name)
}

pub fn flag(row: &Row) -> Arg {
    let arg = Arg::new(row.name).help(row.help);
    if PLAIN_WORDS.contains(&row.name) {
        return arg.value_name(row.value_name).required(true);
    }
    let mut arg = arg.long(row.name).short(row.short).aliases(row.alias).help_heading(row.heading);
    let form = row.form();
    arg = match form {
        Form::Tick => return arg.action(ArgAction::SetTrue),
        Form::Names | Form::SomeOf(_) => arg.action(ArgAction::Append),
        Form::Text | Form::OneOf(_) => arg,
    };
    if let Form::OneOf(words) | Form::SomeOf(words) = form {
        arg = arg.value_parser(Offered(words));
    }
    if let Some(bare) = row.bare_value {
        arg = arg.num_args(0..=1).require_equals(true).default_missing_value(bare);
    }
    arg.value_name(row.value_name)
}

/// Gives the request each option that the command line has.
pub fn fill(request: &mut Request, matches: &ArgMatches) -> Result<(), Error> {
    let is_typed =
        |id: &str| matches.try_contains_id(id).is_ok() && matches.value_source(id) == Some(ValueSource::CommandLine);
    for row in OPTIONS {
        if is_typed(&negation(row)) {
            request.turn_off(row);
        } else if is_typed(row.name) {
            for text in matches.get_raw(row.name).into_iter().flatten() {
                request.give(row, text.to_str())?;
            }
        }
    }
    Ok(())
}

/// Shows these words in help and completions, but takes any, so that a wrong one gets the same error at every door.
#[derive(Clone)]
pub struct Offered(pub Vec<Word>);

impl TypedValueParser for Offered {
    type Value = String;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().copied().map(possible_value)))
    }
}

fn possible_value(word: Word) -> PossibleValue {
    let value = PossibleValue::new(word.name).aliases(word.aliases);
    if word.help.is_empty() { value } else { value.help(word.help) }
}

/// A caller of the library may use our public enums in a command line of its own.
macro_rules! serve_as_arguments {
    ($($type:ty),+) => {
        $(impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                <Self as Choice>::ALL
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(possible_value(self.word()))
            }
        })+
    };
}

serve_as_arguments!(Analysis, Aspect, Granularity, Language, Order, ShownSets, Theme);
