//! The lines of one block in a dump.
//!
//! `opt` breaks a long line and goes on after `...`, and it may print a block's name twice.

use super::instruction::block_name;
use super::text::{depth_after, without_comments};

/// Each of these goes on with the instruction on the line before.
const CLAUSES: [&str; 4] = ["to label ", "unwind ", "catch ", "filter "];

#[derive(Default)]
pub struct LlvmBlock {
    pub name: Option<String>,
    /// Each instruction on one line, and whatever else the block says, without debug information.
    pub lines: Vec<String>,
}

impl LlvmBlock {
    pub fn of(lines: &[String]) -> Self {
        let mut unbroken: Vec<String> = Vec::new();
        for line in lines {
            match (line.strip_prefix("..."), unbroken.last_mut()) {
                (Some(rest), Some(last)) => last.push_str(rest),
                _ => unbroken.push(line.clone()),
            }
        }
        let mut block = Self::default();
        let mut depth = 0;
        for line in unbroken {
            let code = without_comments(&line);
            let code = code.trim();
            let is_clause = (code == "cleanup" || code.starts_with("cleanup,"))
                || CLAUSES.iter().any(|word| code.starts_with(word));
            match (block.lines.last_mut(), code.strip_suffix(':')) {
                (Some(last), _) if depth > 0 || is_clause => *last += &format!(" {code}"),
                (None, Some(name)) if !name.contains(' ') || name.contains('"') => {
                    block.name.get_or_insert_with(|| block_name(name).to_owned());
                }
                _ if code.is_empty() => {}
                _ => block.lines.push(code.to_owned()),
            }
            depth = if depth > 0 || code.starts_with("switch ") { depth_after(code, depth) } else { 0 };
        }
        block.lines.retain(|line| !line.starts_with("#dbg_") && !line.contains("call void @llvm.dbg."));
        block
    }
}
