//! How two graphs differ.

use std::borrow::Cow;

use crate::cfg::{Cfg, Malformed, Program, ReadOptions};
use crate::document::{comparison, diff};
use crate::ir::{Diagnostic, Error, Language, Severity};
use crate::picture::{ShownSets, fit};
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::Job;
use crate::view::message::Message;

pub fn run(job: &mut Job, old: &Input, new: &Input) -> Result<(), Error> {
    // `--lang c` speaks of the source, and not of the DOT, JSON or IR that a compiler has made of it.
    let mut new = new.clone();
    let own_language = Program::language_of(&new.source);
    let is_dump = matches!(own_language, Language::Dot | Language::Json | Language::Llvm);
    if is_dump && job.options.read.language.is_some_and(|asked| !asked.is_graph() && asked != Language::Bril) {
        new.language = Some(own_language);
    }
    let (old, new) = (read(job, old)?, read(job, &new)?);
    let options = &job.options.picture;
    comparison::compare(&old, &new, options, |found| {
        if let Err(error) = found.check_options() {
            job.say(Diagnostic { severity: Severity::Warning, ..error.diagnostic().clone() });
        }
        for hint in &found.hints {
            job.messages.push(Message::new(Diagnostic::note(hint), None));
        }
        job.made.has_findings = !found.differences.is_empty();
        job.made.words = found.text.clone();
        match job.format {
            Format::Text => job.write(&found.text),
            Format::Json => job.write(diff::to_json(&found.differences, &found.notes)),
            _ => {
                let options = job.fitted(&found.options, |each| {
                    let size = fit::text_size(&found.figure(each)?, each)?;
                    Ok(size.map(|size| size.with_single_places(&[ShownSets::None])))
                })?;
                job.write_figure(&found.figure(&options)?, &options)
            }
        }
    })
}

/// A dump of one function seldom has its name, so `--function` picks only where there is a choice.
fn read<'i>(job: &mut Job, input: &Input<'i>) -> Result<Cow<'i, Program>, Error> {
    let options = ReadOptions { function: None, ..job.options.read.clone() };
    let mut program = job.read_with(input, Malformed::Warn, options)?;
    if let Some(wanted) = &job.options.read.function
        && program.functions.len() > 1
    {
        let is_wanted = |cfg: &Cfg| cfg.name() == wanted.trim_start_matches('@');
        if !program.functions.iter().any(is_wanted) {
            let names = program.functions.iter().map(Cfg::name);
            return Err(Error::no_such("function", wanted, names).about(program.source.name()));
        }
        program.to_mut().functions.retain(is_wanted);
    }
    Ok(program)
}
