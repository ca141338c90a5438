//! One call of a view's subcommand: what its arguments say, and whether they fit together.

use std::path::PathBuf;

use clap::{ArgMatches, FromArgMatches};

use crate::cli::config::ConfigArgs;
use crate::cli::template_folder::TemplateArgs;
use crate::cli::{flags, format, guesses, output};
use crate::ir::Error;
use crate::view::{Choice, Format, Request, View};

pub struct Call {
    pub request: Request,
    pub files: Vec<PathBuf>,
    pub output: Option<PathBuf>,
    pub out_dir: Option<PathBuf>,
    pub is_watching: bool,
    pub config: ConfigArgs,
    pub templates: TemplateArgs,
}

impl Call {
    pub fn of(view: View, matches: &ArgMatches) -> Result<Self, Error> {
        let paths = |id: &str| matches.try_get_many::<PathBuf>(id).ok().flatten().into_iter().flatten().cloned();
        let (output, out_dir) = (paths("output").next(), paths("out-dir").next());
        let given_format = match matches.get_one::<String>("format") {
            Some(name) => Some(Format::named(name)?),
            None if out_dir.is_some() && view != View::Draw => Some(Format::Svg),
            None => None,
        };
        let mut request = Request::new(view, format::choose(given_format, output.as_deref(), view.formats())?);
        flags::fill(&mut request, matches)?;
        let call = Self {
            request,
            files: paths("files").chain(paths("new")).collect(),
            output,
            out_dir,
            is_watching: matches.get_flag("watch"),
            config: ConfigArgs::from_arg_matches(matches).expect("the command has these flags"),
            templates: TemplateArgs::from_arg_matches(matches).expect("the command has these flags"),
        };
        call.check()?;
        Ok(call)
    }

    fn check(&self) -> Result<(), Error> {
        let (view, format) = (self.request.view, self.request.format);
        if view == View::Diff && self.files.iter().all(|file| output::is_dash(file)) {
            return Err(Error::new("only one of the two inputs can be standard input"));
        }
        if view == View::Draw && self.files.len() > 1 && self.out_dir.is_none() {
            return Err(match guesses::hint_for_extra_word(&std::env::args_os().collect::<Vec<_>>()) {
                Some(hint) => Error::with_help("`draw` takes every plain word for an input", hint),
                None => Error::with_help("several inputs need a folder for their pictures", "add `--out-dir DIR`"),
            });
        }
        if view != View::Draw && self.out_dir.is_some() && !self.request.has_frames() {
            let has_steps_to_add = format.has_a_file_for_each_frame();
            let help = if has_steps_to_add { "use `-o FILE`, or add `--steps`" } else { "use `-o FILE`" };
            return Err(Error::with_help(format!("-T {} is one file, not a folder of them", format.name()), help));
        }
        Ok(())
    }
}
