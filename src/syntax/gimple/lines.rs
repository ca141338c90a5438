//! The lines of one block as GCC prints them.

#[derive(Default)]
pub struct GimpleBlock {
    /// The name in the block's heading, such as `bb 3`.
    pub name: Option<String>,
    /// Its labels, such as `L1`, which the cases of a `switch` use.
    pub labels: Vec<String>,
    /// Its statements, each on one line.
    pub statements: Vec<String>,
}

impl GimpleBlock {
    pub fn of(lines: &[String]) -> Self {
        let mut block = Self::default();
        let mut wants_more = false;
        for line in lines.iter().map(|line| without_place(line.trim())) {
            if let Some(number) = heading(line) {
                block.name = Some(format!("bb {number}"));
            } else if let Some(label) = label(line) {
                block.labels.push(label.to_owned());
            } else if is_bookkeeping(line) {
                continue;
            } else if let Some(last) = block.statements.last_mut()
                && (wants_more || line == "else")
            {
                // An `if` takes four lines: its test, a `goto`, `else` and another `goto`.
                last.push(' ');
                last.push_str(line);
                wants_more = line == "else";
            } else {
                block.statements.push(line.to_owned());
                wants_more = line.starts_with("if (") && line.ends_with(')');
            }
        }
        block
    }
}

/// Whether the line could be in no other language.
pub fn is_gimple(line: &str) -> bool {
    heading(line).is_some() || line.contains("goto <bb ") || line.contains(" = PHI <")
}

/// The 3 of `bb 3`.
pub fn block_number(name: &str) -> Option<u32> {
    name.strip_prefix("bb ")?.parse().ok()
}

/// Whether it ends in a version, as `n_7` and `_1` do.
pub fn is_ssa_name(name: &str) -> bool {
    name.rsplit_once('_').is_some_and(|(_, version)| version.parse::<u32>().is_ok())
}

/// The number in `<bb 3>:`, `COUNT:118<bb 3>:` or `<bb 3> [local count: 118]:`.
fn heading(line: &str) -> Option<&str> {
    let (before, rest) = line.strip_suffix(':')?.split_once("<bb ")?;
    let is_profile = before.trim().is_empty() || before.trim_start().starts_with("COUNT:") || before.contains("FREQ:");
    let (number, _) = rest.split_once('>')?;
    if is_profile { Some(number) } else { None }
}

/// The name in a line such as `<L1>:`, `done:` or `<L4> [LP 1]:`.
fn label(line: &str) -> Option<&str> {
    let name = line.strip_suffix(':')?.split(" [").next()?.trim_matches(['<', '>']);
    if name.contains(' ') { None } else { Some(name) }
}

/// What GCC notes about profiles, debugging and memory. Of the lines with `#`, only a real `PHI` computes.
fn is_bookkeeping(line: &str) -> bool {
    let is_real_phi = line.contains(" = PHI <") && !line.starts_with("# .MEM");
    line.is_empty()
        || (line.starts_with('#') && !is_real_phi)
        || ["//", ";;", "FREQ:", "COUNT:"].iter().any(|start| line.starts_with(start))
}

/// With `-lineno`, a line starts with its place, as in `[f.c:3:5] `.
fn without_place(line: &str) -> &str {
    match line.split_once("] ") {
        Some((place, rest)) if place.starts_with('[') && place.contains(':') => rest,
        _ => line,
    }
}
