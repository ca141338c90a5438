//! Why a member is in a set, or why it is not.

use unicode_normalization::UnicodeNormalization;

use crate::analysis::Side;
use crate::analysis::why::Answer;
use crate::cfg::{Cfg, Malformed};
use crate::document;
use crate::ir::{BlockId, Error};
use crate::picture::fit;
use crate::picture::subjects::{overview, why};
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::{Job, too_many_functions};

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
        [] => return Err(overview::no_such_member(&member, with_block.iter().map(|(solution, _)| solution))),
        several => return Err(too_many_functions(several.iter().map(|answer| answer.solution.cfg()))),
    };

    if job.format == Format::Text {
        return job.write(document::why::to_text(answer));
    }
    let options = job.fitted(&job.options.picture, |each| fit::text_size(&why::figure(answer, each)?, each))?;
    job.write_figure(&why::figure(answer, &options)?, &options)
}

/// Bril writes a label with a dot and LLVM with `%`, which is no part of its name.
fn find_block(cfg: &Cfg, label: &str) -> Option<BlockId> {
    cfg.find(label).or_else(|| cfg.find(label.strip_prefix(['.', '%'])?))
}
