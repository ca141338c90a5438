//! Every limit, in one place. docs/limits.md gives users those that they can run into.

// What is read. Past one of these, the input is refused.

/// Bytes in one input file.
pub const INPUT_BYTES: usize = 256 << 20;
/// Lines and statements in a file that is not JSON or DOT.
pub const STATEMENTS: usize = 3_000_000;
/// Bytes in one of them.
pub const STATEMENT_BYTES: usize = 4 << 20;
/// Bytes in a file of C, Java or Python, whose whole syntax tree is held at once.
pub const LANGUAGE_BYTES: usize = 16 << 20;
/// Work that tree-sitter may do beyond what the size of the input accounts for, in hundreds of steps.
pub const PARSER_EFFORT: usize = 200_000;
/// Bytes of input for which it may take a hundred steps more.
pub const PARSER_BYTES_PER_EFFORT: usize = 2;
/// Bytes that it is handed at a time, so that reading the text again and again counts as work.
pub const PARSER_PIECE_BYTES: usize = 1024;
/// What a hundred steps count for while tree-sitter is looking for a way past an error.
pub const RECOVERY_EFFORT: usize = 200;
/// Reads that calls, pointers and macros add to the statements of one function.
pub const UNSEEN_READS: usize = 20_000_000;
/// Depth of brackets and `?:`, and of statements inside statements. Recursion is bounded by it.
pub const NESTING: usize = 256;
/// Bytes in the name of one variable.
pub const NAME_BYTES: usize = 4096;
/// Steps of the search for the edges that the `speculate`s of one Bril function add.
pub const SPECULATION_STEPS: usize = 10_000_000;
/// Edges that one arrow of DOT stands for, as in `{ … } -> { … }` or `a, b -> c, d`.
pub const DOT_EDGE_PRODUCT: usize = 100_000;
/// Edges that all such arrows of one file stand for.
pub const DOT_GROUP_EDGES: usize = 500_000;
/// Bytes of DOT attributes, counted once for each node or edge that shares them.
pub const DOT_SHARED_BYTES: usize = 256 << 20;

// What is computed.

/// Members of all sets together, with a surcharge for scattered ones (`BitSet::weight`) and for constants.
pub const SET_WEIGHT: usize = 100_000_000;
/// What a further word of a set, or a known constant, counts for in that weight.
pub const WORD_WEIGHT: usize = 4;
/// What a member of a user's own analysis counts for, since its size is not known.
pub const CUSTOM_MEMBER_WEIGHT: usize = 16;
/// Statements that the solver steps over. Strong liveness can need a pass for each variable.
pub const SOLVER_STEPS: usize = 100_000_000;
/// Members of a set for which one such step counts once more.
pub const MEMBERS_PER_STEP: usize = 1024;
/// Definitions in one function, with those that a call or an unknown statement may make.
pub const DEFINITIONS: usize = 5_000_000;
/// Bytes in the names of all definitions or expressions of one function.
pub const MEMBER_BYTES: usize = 64 << 20;
/// Members that the sets start with or gain, over all steps of one order.
pub const STEP_MEMBERS: usize = 20_000_000;
/// Steps × blocks in a table of steps, a worksheet or a report.
pub const STEP_CELLS: usize = 2_000_000;
/// Members for which a set is written as a bit vector.
pub const BITS: usize = 1_000;
/// Edges of an interference graph, as JSON.
pub const INTERFERENCE_EDGES: usize = 2_000_000;

/// Registers that `--registers` may name.
pub const REGISTERS: usize = 256;
/// Variables of an interference graph that are coloured with those. Each move looks at all that remain.
pub const ALLOCATED_VARIABLES: usize = 1_000;
/// Statements × variables in a chart of live ranges.
pub const RANGE_CELLS: usize = 5_000_000;

// What is drawn.

/// Statements × columns in a picture of live ranges.
pub const RANGE_PICTURE_CELLS: usize = 200_000;
/// Variables of an interference graph whose colouring is shown move by move.
pub const STEPPED_VARIABLES: usize = 60;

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
/// Dots an inch that a PNG may have.
pub const DPI: std::ops::RangeInclusive<u32> = 10..=10_000;
/// Bytes of a table that the playground puts on its page.
#[cfg(feature = "playground")]
pub const PLAYGROUND_TABLE_BYTES: usize = 4 << 20;
/// Pixels in one PNG.
pub const PIXELS: u64 = 100_000_000;
/// Frames of `steps` as pictures.
pub const FRAMES: usize = 1_000;
/// Blocks in all those frames together.
pub const FRAME_BLOCKS: usize = 50_000;
/// Blocks in a worksheet.
pub const WORKSHEET_BLOCKS: usize = 200;
/// What to do about a picture that is too large.
pub const DRAW_LESS: &str =
    "draw less with `--blocks basic`, `--function` or `--focus LABEL`, or write DOT with `-T dot`";

// Effort. Past one of these, a search stops and makes do with what it has.

/// Bytes that are looked at to tell a file's language.
pub const DETECTION_BYTES: usize = 1 << 20;
/// Bytes that are looked at to tell UTF-16 without its mark.
pub const ENCODING_SAMPLE: usize = 512;
/// Characters that are looked at to tell whether a file is text at all.
pub const BINARY_SAMPLE: usize = 4096;
/// Characters after a `|` in a label of DOT that show whether an operand follows.
pub const OPERAND_SAMPLE: usize = 64;
/// `%` signs that are looked at to tell whether they start names or comments.
pub const PERCENT_SAMPLE: usize = 4096;
/// Loops around a statement that count towards the cost of spilling its variables.
pub const SPILL_DEPTH: usize = 99;
/// Bytes that are searched back for the start of a line, or ahead for the end of an operand.
pub const LINE_SEARCH_BYTES: usize = 4096;
/// Bytes of DOT that are searched for the places of its statements.
pub const PLACE_SEARCH_BYTES: usize = 1 << 28;
/// Statements of a dump that each dialect is tried on. In a longer dump they are spread evenly.
pub const DIALECT_SAMPLE: usize = 1_000;
/// Arrows in a function for which the layout looks for fewer crossings.
pub const UNTANGLED_LINKS: usize = 300;
/// Arrows that it lays out in doing so, over all its attempts.
pub const UNTANGLING_EFFORT: usize = 4_000;
/// Statements × variables for which a report has a chart of live ranges.
pub const REPORT_CHART_CELLS: usize = 50_000;
/// Rounds in which `diff` tells forks apart by what lies ahead of them.
pub const SHAPE_ROUNDS: usize = 32;
/// Names that `\N` and its kin put into one label of DOT.
pub const DOT_NAMES_IN_LABEL: usize = 4;
/// Bytes in a word for which a correction is looked for.
pub const MISSPELT_BYTES: usize = 64;
/// Pairs of an edge and an argument that are tried for `phi`s whose arguments are out of order.
pub const PHI_EFFORT: usize = 10_000_000;
/// Statements of a dump that are searched for a use of a loop's variable after the loop.
pub const LOOP_VARIABLE_EFFORT: usize = 10_000_000;
/// Blocks that `diff` visits in trying other ways to match two graphs.
pub const MATCHING_EFFORT: usize = 4_000_000;
/// Counterparts that `diff` tries for a block that nothing has placed.
pub const MATCHING_CANDIDATES: usize = 48;
/// Blocks in a graph in which `diff` makes sure that an edge closes a loop before it says "back".
pub const CYCLE_SEARCH_BLOCKS: usize = 2_000;
/// Nodes that the layout visits to keep exits below overlapping loops.
pub const LAYOUT_EFFORT: usize = 50_000_000;
/// Nodes on a slide for which many arrangements are tried. With more, none is readable.
pub const SLIDE_SEARCH_NODES: usize = 250;
/// Arrows on a crowded slide for which other widths of its sets are tried.
pub const RESHAPED_LINKS: usize = 120;
/// Columns that a function on a slide is cut into, and rows that its functions stand in.
pub const SLIDE_COLUMNS: usize = 6;
pub const SLIDE_ROWS: usize = 4;
/// Pairs of arrows that are checked for a crossing, over all the arrangements of one slide.
pub const SLIDE_EFFORT: usize = 16_000_000;
/// Such pairs that laying out one arrow counts for.
pub const LINK_COST: usize = 200;
/// Variables of an interference graph whose edges bend round the nodes in their way.
pub const ROUTED_VARIABLES: usize = 40;
/// Steps × blocks that a sweeping order may take before a report goes without it.
pub const REPORT_STEP_CELLS: usize = 20_000_000;

// What is spelled out. Past one of these, the rest is left out.

/// Warnings that are shown for one input.
pub const SHOWN_WARNINGS: usize = 20;
/// Names that a message lists.
pub const LISTED_NAMES: usize = 20;
/// Bytes of the user's text in a message.
pub const QUOTED_BYTES: usize = 60;
/// Bytes of the line that a message shows whole.
pub const EXCERPT_BYTES: usize = 400;
/// Bytes of a longer line that it shows on each side of the caret.
pub const EXCERPT_CONTEXT_BYTES: usize = 40;
/// Bytes of a JSON parser's complaint, which may quote the input.
pub const JSON_COMPLAINT_BYTES: usize = 200;
/// Members of a kill set for one variable. With more, it says "all of them".
pub const LISTED_KILLS: usize = 64;
/// Statements that the first sentence of `why` names.
pub const LISTED_ORIGINS: usize = 3;
/// Equations above one frame of `steps`.
pub const FRAME_EQUATIONS: usize = 6;
/// Blocks of a worklist.
pub const LISTED_BLOCKS: usize = 16;
/// Blocks, and statements of each, that a picture describes for screen readers.
pub const DESCRIBED_BLOCKS: usize = 40;
/// Interfering pairs that a picture describes for screen readers.
pub const DESCRIBED_PAIRS: usize = 100;
/// Remarks above the picture of a `diff`.
pub const OVERLAY_REMARKS: usize = 5;
/// Stubs before one block under `--focus`. With more, a single stub counts them.
pub const STUBS: usize = 6;

// The machine.

/// Seconds that the user's `dot` may take, unless `LIVEVIZ_DOT_TIMEOUT` says otherwise.
pub const DOT_SECONDS: u64 = 60;
/// Bytes of SVG that are taken from it.
pub const DOT_OUTPUT_BYTES: u64 = 256 << 20;
/// Bytes of its standard error that are shown.
pub const DOT_REMARK_BYTES: u64 = 2_000;
/// Symbolic links that are followed from an output's name.
pub const SYMBOLIC_LINKS: usize = 40;
/// Bytes of a watched file up to which its content is compared, and not only its time.
pub const WATCHED_BYTES: u64 = 1 << 16;
/// Bytes of stack for each thread. Graphviz recurses along paths, up to [`GRAPHVIZ_BLOCKS`] deep.
pub const STACK_BYTES: usize = 32 << 20;
/// Rows of a table, elements of DOT or blocks of JSON, and groups of SVG in one piece of output. A template's copy of its
/// data is many times their size.
pub const PIECE_ROWS: usize = 1000;
pub const PIECE_ELEMENTS: usize = 200;
pub const PIECE_GROUPS: usize = 8;
/// Such pieces that are held in memory at once.
pub const HELD_PIECES: usize = 64;
/// Parsed pages of a PDF that are held in memory at once.
pub const HELD_PDF_PAGES: usize = 16;
/// Bytes that are ready before a stream gets any, so that a failure early on leaves it empty.
pub const HELD_BACK_BYTES: usize = 4 << 20;
