//! The table of options. The command line's flags and help, the words of a Markdown block, the keys of
//! `liveviz.toml` and the playground's form all come from it.

use super::catalogue::View::{Check, Diff, Draw, Interference, Ranges, Report, Sets, Steps, Why, Worksheet};
use super::catalogue::{Format, View};
use super::choices::Choice;
use super::options::Options;
use super::slots::{Form, Slot};
use crate::analysis::Analysis;
use crate::ir::Error;

/// A way in which a request reaches the views.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Door {
    CommandLine,
    Config,
    Block,
    Playground,
    Library,
}

pub struct Row {
    pub name: &'static str,
    pub alias: Option<&'static str>,
    pub short: Option<char>,
    /// What a form calls it.
    pub label: &'static str,
    pub help: &'static str,
    /// What the help calls its value.
    pub value_name: &'static str,
    /// Its value when only its name is given.
    pub bare_value: Option<&'static str>,
    /// The part of the help that it stands in.
    pub heading: &'static str,
    pub slot: fn(&mut Options) -> &mut dyn Slot,
    /// The views that it affects. Any other refuses it, unless that tolerates it.
    pub views: &'static [View],
    /// These views once accepted it without effect. They go on doing so, with a warning.
    pub tolerated_by: &'static [View],
    /// Whether it shows in a format. Where it does not, there is a warning.
    pub shows_in: fn(View, Format) -> bool,
    pub suits: fn(&Analysis) -> bool,
    /// It only chooses words and signs. So where it does not apply, a warning will do.
    pub is_notation: bool,
    /// It cannot go with this option.
    pub rival: Option<&'static str>,
    /// An option without which it means nothing.
    pub needs: Option<&'static str>,
    pub doors: &'static [Door],
}

pub const OF_INPUT: &str = "Input";

const GRAPHS: &[View] = &[Draw, Steps, Worksheet, Report, Why, Diff];
const PICTURES: &[View] = &[Draw, Steps, Worksheet, Ranges, Interference, Report, Why, Diff];
const STILL_PICTURES: &[View] = &[Draw, Steps, Worksheet, Ranges, Interference, Why, Diff];
const FOCUSED_GRAPHS: &[View] = &[Draw, Steps, Worksheet, Report, Why];
/// These options belong to one call, and make no sense as defaults.
const NOT_IN_CONFIG: &[Door] = &[Door::CommandLine, Door::Block, Door::Playground, Door::Library];

const ANY: Row = Row {
    name: "",
    alias: None,
    short: None,
    label: "",
    help: "",
    value_name: "",
    bare_value: None,
    heading: "Options",
    slot: |_| unreachable!("every row names its slot"),
    views: View::ALL,
    tolerated_by: &[],
    shows_in: |_, _| true,
    suits: |_| true,
    is_notation: false,
    rival: None,
    needs: None,
    doors: &[Door::CommandLine, Door::Config, Door::Block, Door::Playground, Door::Library],
};
const INPUT: Row = Row { heading: OF_INPUT, ..ANY };
const NOTATION: Row =
    Row { heading: "Notation", views: &[Draw, Sets, Steps, Worksheet, Report, Why, Diff], is_notation: true, ..ANY };
const PICTURE: Row = Row { heading: "Picture", views: PICTURES, shows_in: View::has_picture, ..ANY };

/// A chart of live ranges is much the same as text and as a picture.
fn is_picture_or_chart(view: View, format: Format) -> bool {
    view.has_picture(format) || (view, format) == (Ranges, Format::Text)
}

/// Data for other programs keeps its names and its lists. `why` and `diff` tell of sets in sentences.
fn shows_notation(_: View, format: Format) -> bool {
    !matches!(format, Format::Json | Format::Csv | Format::Lv) && format != Format::Text
}

/// An option comes after those that decide whether it applies.
pub const OPTIONS: &[Row] = &[
    Row {
        name: "analysis",
        label: "Analysis",
        help: "What the sets hold [default: live]",
        value_name: "ANALYSIS",
        slot: |options| &mut options.picture.analysis,
        views: &[Draw, Sets, Steps, Worksheet, Report, Why, Diff],
        ..INPUT
    },
    Row {
        name: "lang",
        label: "Language",
        help: "The language [default: by the extension, or else the content]",
        value_name: "LANG",
        slot: |options| &mut options.read.language,
        ..INPUT
    },
    Row {
        name: "function",
        label: "Function",
        help: "Take only this function",
        value_name: "NAME",
        slot: |options| &mut options.read.function,
        ..INPUT
    },
    Row {
        name: "blocks",
        label: "Blocks",
        help: "What a block holds [default: statement for programs; graphs and Bril keep their own]",
        value_name: "BLOCKS",
        slot: |options| &mut options.read.blocks,
        ..INPUT
    },
    Row {
        name: "live-out",
        label: "Live at the end",
        help: "The variables that are live where the program ends",
        value_name: "X,Y",
        slot: |options| &mut options.read.live_out,
        suits: Analysis::is_live,
        ..INPUT
    },
    Row {
        name: "ignore",
        label: "Constants",
        help: "Names that are constants",
        value_name: "N,M",
        slot: |options| &mut options.read.ignore,
        ..INPUT
    },
    Row {
        name: "strong",
        label: "Strong liveness",
        help: "Strong liveness: a read in a dead assignment does not count",
        slot: |options| &mut options.picture.strong,
        // Strong liveness has no fixed gen and kill for a worksheet to ask for.
        views: &[Draw, Sets, Steps, Ranges, Interference, Report, Check, Why, Diff],
        suits: Analysis::is_live,
        ..INPUT
    },
    Row {
        name: "terms",
        label: "Terms",
        help: "What the two sets of a block are called in liveness [default: gen-kill]",
        value_name: "TERMS",
        slot: |options| &mut options.picture.terms,
        shows_in: |view, format| shows_notation(view, format) && (view != Steps || view.has_picture(format)),
        suits: Analysis::is_live,
        ..NOTATION
    },
    Row {
        name: "definitions",
        label: "Definitions",
        help: "What reaching definitions are called [default: pairs]",
        value_name: "STYLE",
        slot: |options| &mut options.picture.naming,
        suits: |analysis| matches!(analysis, Analysis::Reaching),
        ..NOTATION
    },
    Row {
        name: "bits",
        label: "Bit vectors",
        help: "Write sets as bit vectors, with a key to the positions",
        slot: |options| &mut options.picture.bits,
        shows_in: shows_notation,
        suits: Analysis::has_gen_and_kill,
        ..NOTATION
    },
    Row {
        name: "order",
        label: "Order",
        help: "The order in which the sets are computed [default: kleene]",
        value_name: "ORDER",
        slot: |options| &mut options.order,
        views: &[Steps, Worksheet, Report],
        tolerated_by: &[Draw, Ranges],
        ..ANY
    },
    Row {
        name: "registers",
        label: "Registers",
        help: "Hand out just these registers, and spill what does not fit: a number, or names",
        value_name: "N|R1,R2",
        slot: |options| &mut options.registers,
        views: &[Ranges, Interference],
        ..ANY
    },
    Row {
        name: "steps",
        label: "Move by move",
        help: "Draw a frame for each move of the colouring",
        slot: |options| &mut options.steps,
        views: &[Interference],
        needs: Some("registers"),
        doors: NOT_IN_CONFIG,
        ..ANY
    },
    Row {
        name: "tasks",
        label: "Tasks",
        help: "What to ask for, in this order [default: gen-kill,equations,steps]",
        value_name: "TASK",
        slot: |options| &mut options.tasks,
        views: &[Worksheet],
        ..ANY
    },
    Row {
        name: "solution",
        label: "Solution",
        help: "Fill in the answers",
        slot: |options| &mut options.solution,
        views: &[Worksheet],
        ..ANY
    },
    Row {
        name: "fragment",
        label: "Fragment",
        help: "Write a part to put into a page or document of your own",
        slot: |options| &mut options.fragment,
        views: &[Worksheet, Report],
        shows_in: |_, format| format != Format::Pdf,
        doors: NOT_IN_CONFIG,
        ..ANY
    },
    Row {
        name: "practise",
        alias: Some("practice"),
        label: "Practise",
        help: "Open in practice, with no way to show the answers",
        slot: |options| &mut options.practise,
        views: &[Report],
        ..ANY
    },
    Row {
        name: "allow",
        short: Some('A'),
        label: "Allow",
        help: "Do not report these kinds",
        value_name: "KIND",
        slot: |options| &mut options.allow,
        views: &[Check],
        ..ANY
    },
    Row {
        name: "member",
        label: "Member",
        help: "The variable, or with --analysis the definition or expression",
        value_name: "MEMBER",
        slot: |options| &mut options.member,
        views: &[Why],
        doors: NOT_IN_CONFIG,
        ..ANY
    },
    Row {
        name: "at",
        alias: Some("label"),
        label: "At block",
        help: "The block before which to ask",
        value_name: "LABEL",
        slot: |options| &mut options.at,
        views: &[Why],
        doors: NOT_IN_CONFIG,
        ..ANY
    },
    Row {
        name: "out",
        label: "After the block",
        help: "Ask after the block instead",
        slot: |options| &mut options.out,
        views: &[Why],
        doors: NOT_IN_CONFIG,
        ..ANY
    },
    Row {
        name: "listing",
        label: "As a listing",
        help: "Show the program as lines of text with the sets between them, in place of the graph",
        slot: |options| &mut options.picture.listing,
        views: &[Draw, Steps],
        ..PICTURE
    },
    Row {
        name: "sets",
        label: "Sets",
        help: "Where the sets appear [default: both, but edges on a crowded slide]",
        value_name: "WHERE",
        slot: |options| &mut options.sets,
        rival: Some("listing"),
        views: GRAPHS,
        tolerated_by: &[Ranges, Interference],
        ..PICTURE
    },
    Row {
        name: "gen-kill",
        label: "Gen and kill",
        help: "Show each block's gen and kill too",
        slot: |options| &mut options.picture.gen_kill,
        views: GRAPHS,
        tolerated_by: &[Interference],
        suits: Analysis::has_gen_and_kill,
        ..PICTURE
    },
    Row {
        name: "highlight",
        label: "Highlight",
        help: "Colour where these members hold: variables, definitions or expressions",
        value_name: "X,Y",
        slot: |options| &mut options.picture.highlight,
        ..PICTURE
    },
    Row {
        name: "dead",
        label: "Dead code",
        help: "Mark dead assignments",
        slot: |options| &mut options.picture.dead,
        views: &[Draw, Steps, Worksheet, Ranges, Why, Diff],
        tolerated_by: &[Interference, Report],
        shows_in: is_picture_or_chart,
        suits: Analysis::is_live,
        ..PICTURE
    },
    Row {
        name: "blank",
        label: "Blank",
        help: "Leave the sets empty, on the layout of the answer",
        slot: |options| &mut options.picture.blank,
        rival: Some("steps"),
        views: &[Draw, Steps, Worksheet, Ranges, Interference, Why],
        tolerated_by: &[Report],
        shows_in: is_picture_or_chart,
        ..PICTURE
    },
    Row {
        name: "structure",
        label: "Loops and dominators",
        help: "Shade loops, mark irreducible and critical edges, and name immediate dominators",
        slot: |options| &mut options.picture.structure,
        rival: Some("listing"),
        views: GRAPHS,
        tolerated_by: &[Interference],
        ..PICTURE
    },
    Row {
        name: "focus",
        label: "Focus",
        help: "Draw only the blocks near this one",
        value_name: "LABEL",
        slot: |options| &mut options.picture.focus,
        rival: Some("listing"),
        views: FOCUSED_GRAPHS,
        tolerated_by: &[Interference],
        ..PICTURE
    },
    Row {
        name: "radius",
        label: "Radius",
        help: "How many edges away from --focus to draw [default: 2]",
        value_name: "N",
        slot: |options| &mut options.picture.radius,
        views: FOCUSED_GRAPHS,
        tolerated_by: &[Interference],
        needs: Some("focus"),
        ..PICTURE
    },
    Row {
        name: "slide",
        label: "Slide",
        help: "Fill a slide: 16:9, or with --slide 4:3 the older shape",
        value_name: "SHAPE",
        bare_value: Some("16:9"),
        slot: |options| &mut options.picture.slide,
        views: STILL_PICTURES,
        tolerated_by: &[Report],
        ..PICTURE
    },
    Row {
        name: "theme",
        label: "Theme",
        help: "The colours [default: light, but auto for a report]",
        value_name: "THEME",
        slot: |options| &mut options.theme,
        ..PICTURE
    },
    Row {
        name: "transparent",
        label: "Transparent",
        help: "Leave out the background",
        slot: |options| &mut options.picture.transparent,
        views: STILL_PICTURES,
        tolerated_by: &[Report],
        ..PICTURE
    },
    Row {
        name: "title",
        label: "Title",
        help: "A heading above the picture",
        value_name: "TEXT",
        slot: |options| &mut options.picture.title,
        ..PICTURE
    },
    Row {
        name: "dpi",
        label: "Resolution",
        help: "The resolution of a PNG [default: 192]",
        value_name: "DPI",
        slot: |options| &mut options.dpi,
        views: &[Draw, Steps, Ranges, Interference, Why, Diff],
        tolerated_by: &[Worksheet],
        shows_in: |_, format| format == Format::Png,
        ..PICTURE
    },
    Row {
        name: "engine",
        label: "Engine",
        help: "What lays the graph out [default: builtin]",
        value_name: "ENGINE",
        slot: |options| &mut options.engine,
        views: &[Draw, Steps, Worksheet, Interference, Why, Diff],
        tolerated_by: &[Ranges],
        shows_in: View::has_laid_out_picture,
        // It starts a program, which a downloaded file must not be able to ask for.
        doors: &[Door::CommandLine],
        ..PICTURE
    },
];

/// The option of this name or alias, whichever doors it is for.
pub fn find(name: &str) -> Option<&'static Row> {
    OPTIONS.iter().find(|row| row.name == name || row.alias == Some(name))
}

/// `own_names` are the further options that the door has itself. An error may suggest one of them.
pub fn find_at(door: Door, name: &str, own_names: &[&str]) -> Result<&'static Row, Error> {
    match find(name) {
        Some(row) if row.doors.contains(&door) => Ok(row),
        Some(row) => Err(Error::with_help(
            format!("`{name}` cannot be set here"),
            format!("give `--{}` to the command", row.name),
        )),
        None => {
            let offered = OPTIONS.iter().filter(|row| row.doors.contains(&door)).map(|row| row.name);
            Err(Error::no_such("option", name, offered.chain(own_names.iter().copied())))
        }
    }
}

impl Row {
    pub fn form(&self) -> Form {
        (self.slot)(&mut Options::default()).form()
    }

    /// Whether its value may be several names with commas between them.
    pub fn takes_list(&self) -> bool {
        self.form().is_list() || self.value_name.contains(',')
    }

    /// `text` is `None` where the user has given only the option's name.
    pub fn set(&self, options: &mut Options, text: Option<&str>) -> Result<(), Error> {
        let slot = (self.slot)(options);
        let text = match (text, self.bare_value) {
            (None | Some("true"), Some(bare)) => bare,
            (Some("false"), Some(_)) => return Ok(()),
            (Some(text), _) => text,
            (None, None) if matches!(slot.form(), Form::Tick) => "true",
            (None, None) => return Err(Error::new(format!("`--{}` needs a value", self.name))),
        };
        slot.set(text).map_err(|error| error.after(&format!("`--{}`", self.name)))
    }

    pub fn is_set(&self, options: &mut Options) -> bool {
        (self.slot)(options).is_set()
    }
}
