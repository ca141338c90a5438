//! The findings in any number of inputs.

use crate::cfg::Malformed;
use crate::document::check::{self, ReportedFinding};
use crate::ir::Error;
use crate::view::catalogue::Format;
use crate::view::host::Input;
use crate::view::job::Job;
use crate::view::message::Message;

/// An input that cannot be read does not hold up the others.
pub fn run(job: &mut Job, inputs: &[Input]) -> Result<(), Error> {
    let mut findings = Vec::new();
    let mut failures = 0;
    for input in inputs {
        match findings_in(job, input).map_err(|error| error.about(input.source.name())) {
            Ok(found) => findings.extend(found),
            Err(error) if failures + 1 == inputs.len() => return Err(error),
            Err(error) => {
                failures += 1;
                job.messages.push(Message::of_error(&error));
            }
        }
    }
    job.made.has_findings = !findings.is_empty();
    job.made.has_failures = failures > 0;
    match job.format {
        Format::Json => job.write(check::to_json(&findings)),
        _ => job.write(check::to_text(&findings, job.host.colouring)),
    }
}

fn findings_in(job: &mut Job, input: &Input) -> Result<Vec<ReportedFinding>, Error> {
    let program = job.read(input, Malformed::Accept)?;
    let mut findings = Vec::new();
    for cfg in &program.functions {
        findings.extend(check::report(&program.source, &job.liveness(cfg)?, &job.options.allow));
    }
    Ok(findings)
}
