//! Every size limit, in one place. docs/limits.md gives the same figures to users.

/// Bytes in one input file.
pub const INPUT_BYTES: usize = 256 << 20;
/// Lines and statements in a file that is not JSON or DOT.
pub const STATEMENTS: usize = 3_000_000;
/// Bytes in one of them.
pub const STATEMENT_BYTES: usize = 4 << 20;
/// Edges that one `{ … } -> { … }` of DOT stands for.
pub const DOT_EDGE_PRODUCT: usize = 100_000;
/// Depth of brackets, and of statements inside statements. Recursion is bounded by it.
pub const NESTING: usize = 256;
/// Bytes in the name of one variable.
pub const NAME_BYTES: usize = 4096;
/// Members of all live sets together, with a surcharge for scattered ones (`VarSet::weight`).
pub const SET_WEIGHT: usize = 100_000_000;

/// Blocks in one picture.
pub const PICTURE_BLOCKS: usize = 5_000;
/// Statements in one picture of basic blocks.
pub const PICTURE_STATEMENTS: usize = 100_000;
/// Edges in one picture.
pub const PICTURE_EDGES: usize = 8_000;
/// Characters of text in one picture.
pub const PICTURE_TEXT: usize = 4_000_000;
/// Blocks in a picture that the bundled Graphviz lays out, which takes quadratic time.
pub const GRAPHVIZ_BLOCKS: usize = 1_000;
/// Variables in a picture of an interference graph.
pub const INTERFERENCE_VARIABLES: usize = 300;
/// Edges of an interference graph, as DOT or a picture.
pub const INTERFERENCE_DOT_EDGES: usize = 200_000;
/// Edges of an interference graph, as JSON.
pub const INTERFERENCE_EDGES: usize = 2_000_000;
/// Pixels in one PNG.
pub const PIXELS: u64 = 100_000_000;
/// Frames of `steps` as pictures.
pub const FRAMES: usize = 1_000;
/// Blocks in all those frames together.
pub const FRAME_BLOCKS: usize = 50_000;
/// Steps × blocks in a table of steps, a worksheet or a report.
pub const STEP_CELLS: usize = 2_000_000;
/// Blocks in a worksheet.
pub const WORKSHEET_BLOCKS: usize = 200;
/// Seconds that the user's `dot` may take, unless `LIVEVIZ_DOT_TIMEOUT` says otherwise.
pub const DOT_SECONDS: u64 = 60;

/// What to do about a picture that is too large.
pub const DRAW_LESS: &str =
    "draw less with `--blocks basic`, `--function` or `--focus LABEL`, or write DOT with `-T dot`";
