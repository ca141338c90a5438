//! Every size limit, in one place. docs/limits.md gives the same figures to users.

/// Bytes in one input file.
pub const INPUT_BYTES: usize = 256 << 20;
/// Depth of brackets, and of statements inside statements. Recursion is bounded by it.
pub const NESTING: usize = 256;
/// Bytes in the name of one variable.
pub const NAME_BYTES: usize = 4096;
