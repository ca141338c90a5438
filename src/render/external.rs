//! Runs the user's `dot`, which may be missing, hang, crash or never stop talking.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, thread};

use wait_timeout::ChildExt;

use crate::limits;
use crate::syntax::printable;
use crate::view::Failure;

const LARGEST_SVG: u64 = 256 << 20;
const LONGEST_REMARK: u64 = 2000;

/// The SVG, and the start of what `dot` wrote to standard error.
pub fn run(dot: &str) -> Result<(String, String), Failure> {
    let program = env::var_os("GRAPHVIZ_DOT").filter(|path| !path.is_empty()).unwrap_or_else(|| "dot".into());
    let name = printable(&program.to_string_lossy());
    let spawned =
        Command::new(&program).arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| {
        let help = "install Graphviz (`apt install graphviz`, `brew install graphviz` or `winget install graphviz`), \
                    point GRAPHVIZ_DOT at its `dot`, or leave out `--engine dot`";
        Failure::with_help(format!("cannot run `{name}`: {error}"), help)
    })?;
    let (mut stdin, input) = (child.stdin.take().expect("it is piped"), dot.to_owned());
    // A `dot` that stops reading is reported by its exit status, not by the broken pipe.
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    let svg = collect(child.stdout.take().expect("it is piped"), LARGEST_SVG);
    let remarks = collect(child.stderr.take().expect("it is piped"), LONGEST_REMARK);

    let seconds =
        env::var("LIVEVIZ_DOT_TIMEOUT").ok().and_then(|text| text.parse().ok()).unwrap_or(limits::DOT_SECONDS);
    let Ok(Some(status)) = child.wait_timeout(Duration::from_secs(seconds)) else {
        let _ = child.kill().and_then(|()| child.wait());
        let help = "set LIVEVIZ_DOT_TIMEOUT to more seconds, leave out `--engine dot`, or use `--blocks basic`";
        return Err(Failure::with_help(format!("`{name}` was stopped at the limit of {seconds} s"), help));
    };
    // Something that `dot` started may still hold the pipes open.
    let [svg, remarks] = [svg, remarks].map(|text| text.recv_timeout(Duration::from_secs(2)).unwrap_or_default());
    let remarks = printable(remarks.trim());
    if status.success() {
        Ok((svg, remarks))
    } else {
        Err(Failure::new(format!("`{name}` failed ({status}) {remarks}")))
    }
}

/// Keeps the first `most` bytes and drains the rest, so that the writer never blocks.
fn collect(mut pipe: impl Read + Send + 'static, most: u64) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        let _ = pipe.by_ref().take(most).read_to_end(&mut bytes);
        let _ = sender.send(String::from_utf8_lossy(&bytes).into_owned());
        io::copy(&mut pipe, &mut io::sink())
    });
    receiver
}
