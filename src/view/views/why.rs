//! Why a member is in a set, or why it is not.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::analysis::dataflow::BOTTOM;
use crate::analysis::why::Answer;
use crate::analysis::{Side, Solution};
use crate::cfg::{Cfg, Malformed};
use crate::ir::{BlockId, Error};
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::{Job, too_many_functions};
use crate::{document, picture};

pub fn run(job: &mut Job, input: &Input) -> Result<(), Error> {
    let (Some(member), Some(label)) = (&job.options.member, &job.options.at) else {
        let help = "give `member`, such as a variable, and `at`, the label of the block";
        return Err(Error::with_help("`why` needs a member and a block to ask about", help));
    };
    let member: String = member.nfc().collect();
    let side = if job.options.out { Side::Out } else { Side::In };
    let program = job.read_to_draw(input, Malformed::Warn)?;

    // The question is about the one function that has both the block and the member.
    let mut with_block = Vec::new();
    for cfg in &program.functions {
        if let Some(block) = find_block(cfg, label) {
            with_block.push((job.solve(cfg)?, block));
        }
    }
    if with_block.is_empty() {
        return Err(Error::no_such("block", label, program.functions.iter().flat_map(Cfg::labels)));
    }
    let mut answers = Vec::new();
    for (solution, block) in &with_block {
        answers.extend(Answer::about(&member, solution, *block, side));
    }
    let answer = match &answers[..] {
        [only] => only,
        [] => return Err(no_such_member(&member, &with_block, side)),
        several => return Err(too_many_functions(several.iter().map(|answer| answer.solution.cfg()))),
    };

    if job.format == Format::Text {
        return job.write(document::why::to_text(answer));
    }
    let options = &job.options.picture;
    job.write_figure(&picture::subjects::why::figure(answer, options)?, options)
}

/// Bril writes a label with a dot and LLVM with `%`, which is no part of its name.
fn find_block(cfg: &Cfg, label: &str) -> Option<BlockId> {
    cfg.find(label).or_else(|| cfg.find(label.strip_prefix(['.', '%'])?))
}

fn no_such_member(member: &str, with_block: &[(Solution, BlockId)], side: Side) -> Error {
    if with_block[0].0.description().is_of_variables {
        return Error::no_such("variable", member, with_block.iter().flat_map(|(each, _)| each.cfg().variable_names()));
    }
    let mut members = BTreeSet::new();
    for (solution, block) in with_block {
        members.extend([solution.boundary(), solution.start(), solution.at(*block, side)].concat());
    }
    members.remove(BOTTOM);
    Error::no_such("member", member, members.iter().map(|each| &**each))
}
