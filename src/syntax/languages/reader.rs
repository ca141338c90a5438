//! Makes the statements of one file, whatever its language.

use rustc_hash::{FxHashMap, FxHashSet};
use tree_sitter::Node;

use super::memory::{self, Unseen};
use super::names::FunctionName;
use super::nodes::without_brackets;
use super::parsed::Parsed;
use super::scopes::{Referent, Scopes};
use super::steps::{PURE, Step, Steps, Usage, tree, value};
use super::types::Types;
use crate::ir::structured::{Construct, Control, Function, Leaf, LeafId, Leaves, StructuredFile};
use crate::ir::{Command, Diagnostic, ExprKind, JumpsWhen, Line, Span, Statement, TreeBuilder, VarId};
use crate::limits;
use crate::syntax::context::Context;
use crate::syntax::pieces::{append_on_one_line, on_one_line};

/// A language's recipe for one node of an expression.
pub type Expand = for<'t> fn(&mut Reader<'t>, Node<'t>, Usage) -> Result<Steps<'t>, Diagnostic>;

/// A language's reader for a block of statements inside another statement.
pub type ReadBlock = for<'t> fn(&mut Reader<'t>, Node<'t>) -> Result<Vec<Construct>, Diagnostic>;

pub struct Reader<'t> {
    pub parsed: &'t Parsed<'t>,
    pub outer: Outer<'t>,
    pub scopes: Scopes<'t>,
    /// The statements being read are outside any function.
    pub is_loose: bool,
    /// What the statement being read does besides what its tree says.
    pub unseen: Unseen,
    /// Each class inside the function being read uses these of its variables, whenever an object of it is made.
    pub local_classes: FxHashMap<&'t str, Vec<VarId>>,
    pub file: StructuredFile,
    pub context: &'t mut Context,
    expand: Expand,
    /// What each earlier leaf of the function being read does besides what its tree says.
    pub unseen_so_far: Vec<Unseen>,
    /// The types that are declared outside any function, once they have been asked for.
    pub outer_types: Option<Types<'t>>,
    depth: usize,
    effort: usize,
    /// The functions that have been read, in source order, each with its extent.
    pub functions: Vec<(FunctionName, Span, Result<Function, Diagnostic>)>,
}

/// What the file declares outside its functions.
#[derive(Default)]
pub struct Outer<'t> {
    pub variables: FxHashSet<&'t str>,
    /// The names that are no variables: those of types, constants, functions, classes and modules.
    pub others: FxHashSet<&'t str>,
    /// The words in the body of each macro, without its parameters.
    pub macros: FxHashMap<&'t str, Vec<&'t str>>,
    /// The variables and types that are arrays, each with the number of its dimensions.
    pub arrays: FxHashMap<&'t str, usize>,
    pub array_members: FxHashSet<&'t str>,
    /// The context managers that swallow an exception.
    pub swallowers: FxHashSet<&'t str>,
    pub volatiles: FxHashSet<&'t str>,
    pub never_returning: FxHashSet<&'t str>,
    /// It is a whole file, so what it does not declare comes from a library.
    pub is_complete: bool,
}

impl<'t> Reader<'t> {
    pub fn new(parsed: &'t Parsed<'t>, outer: Outer<'t>, expand: Expand, context: &'t mut Context) -> Self {
        Self {
            parsed,
            outer,
            context,
            expand,
            scopes: Scopes::default(),
            is_loose: false,
            unseen: Unseen::default(),
            local_classes: FxHashMap::default(),
            file: StructuredFile::default(),
            unseen_so_far: Vec::new(),
            outer_types: None,
            depth: 0,
            effort: 0,
            functions: Vec::new(),
        }
    }

    pub fn text(&self, node: Node) -> &'t str {
        self.parsed.text_of(node)
    }

    pub fn span(&self, node: Node) -> Span {
        self.parsed.span(node)
    }

    /// The refusal "liveviz does not model `what`", which points at the start of `node`.
    pub fn refuse(&self, node: Node, what: &str) -> Diagnostic {
        let first_line = self.text(node).lines().next().unwrap_or("");
        Diagnostic::error(format!("liveviz does not model {what}")).at(Span::of(first_line, &self.parsed.code))
    }

    /// The refusal of a kind of node that the language's reader does not know.
    pub fn refuse_kind(&self, node: Node) -> Diagnostic {
        self.refuse(node, &format!("this {}", node.kind().replace('_', " ")))
    }

    /// The meaning of a name that nothing declares, if it is a variable.
    pub fn undeclared(&mut self, name: &'t str) -> Referent {
        Referent::Variable(if self.is_loose { self.scopes.undeclared(name) } else { self.scopes.global(name) })
    }

    pub fn name_leaf(&self, node: Node, referent: Referent) -> Steps<'t> {
        vec![Step::Leaf(referent.variable().map_or(ExprKind::Name, ExprKind::Variable), self.span(node))]
    }

    /// Counts work that the size of the input does not bound.
    pub fn spend(&mut self, effort: usize) -> Result<(), Diagnostic> {
        self.effort += effort;
        if self.effort > limits::UNSEEN_READS { Err(memory::too_many_reads()) } else { Ok(()) }
    }

    /// Runs `read` for a statement inside another, in a scope of its own.
    pub fn nested<T>(
        &mut self,
        node: Node,
        read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        if self.depth >= limits::NESTING {
            return Err(Diagnostic::too_deep(Span::new(node.start_byte(), node.start_byte())));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Adds the statement `code[written]`, whose tree `steps` make.
    pub fn leaf(&mut self, written: Span, steps: Steps<'t>, control: Control) -> Result<LeafId, Diagnostic> {
        self.leaf_shown_as(on_one_line(&self.parsed.code, written), written, steps, control)
    }

    /// Adds a statement that sends control on to the next.
    pub fn plain(&mut self, written: Span, steps: Steps<'t>) -> Result<Construct, Diagnostic> {
        Ok(Construct::Leaf(self.leaf(written, steps, Control::Next)?))
    }

    fn leaf_shown_as(
        &mut self,
        text: Line,
        written: Span,
        steps: Steps<'t>,
        control: Control,
    ) -> Result<LeafId, Diagnostic> {
        self.context.check_block_count(self.file.leaves.len())?;
        let mut tree = self.follow(steps)?.finish();
        tree.move_spans(|span| text.to_shown(span));
        self.unseen_so_far.push(std::mem::take(&mut self.unseen));
        Ok(self.file.leaves.push(Leaf { statement: Statement::new(text, written, tree), label: None, control }))
    }

    fn follow(&mut self, mut pending: Steps<'t>) -> Result<TreeBuilder, Diagnostic> {
        let mut tree = TreeBuilder::default();
        let mut starts = Vec::new();
        pending.reverse();
        while let Some(step) = pending.pop() {
            match step {
                Step::Visit(node, usage) => pending.extend((self.expand)(self, node, usage)?.into_iter().rev()),
                Step::Leaf(kind, span) => tree.leaf(kind, span),
                Step::Open => starts.push(tree.start()),
                Step::Close(kind, span) => tree.close(starts.pop().expect("each `Close` has its `Open`"), kind, span),
                Step::EnterScope => self.scopes.enter(),
                Step::Hide(name) => self.scopes.declare(name, Referent::NoVariable),
                Step::LeaveScope => self.scopes.leave(),
            }
        }
        Ok(tree)
    }

    pub fn drop_last_leaf(&mut self) {
        self.file.leaves.pop();
        self.unseen_so_far.pop();
    }

    /// A block that looks at a value to choose its edge.
    pub fn selector(&mut self, condition: Node<'t>) -> Result<LeafId, Diagnostic> {
        let condition = without_brackets(condition);
        let span = self.span(condition);
        self.leaf(span, tree(ExprKind::Test(JumpsWhen::True), span, [value(condition)]), Control::Next)
    }

    /// A test that the source leaves unsaid. `keyword` is where it is shown in a listing.
    pub fn unwritten_test(&mut self, words: &str, value: ExprKind, keyword: Span) -> Result<LeafId, Diagnostic> {
        let whole = Span::new(0, words.len());
        let control = if value == ExprKind::Boolean(true) { Control::Always(true) } else { Control::Next };
        let steps = tree(ExprKind::Test(JumpsWhen::True), whole, [Step::Leaf(value, whole)]);
        self.leaf_shown_as(Line::from(words), keyword, steps, control)
    }

    /// A statement that the source leaves unsaid, and that reads only what [`Self::unseen`] lists.
    pub fn unwritten(&mut self, words: &str, keyword: Span) -> Result<LeafId, Diagnostic> {
        let steps = vec![Step::Leaf(ExprKind::Command(Command::Skip), Span::new(0, words.len()))];
        self.leaf_shown_as(Line::from(words), keyword, steps, Control::Next)
    }

    /// Puts `cleanup` on every way out of `body`. Those ways part again at its last statement, or else at a new one.
    pub fn finally(
        &mut self,
        body: Vec<Construct>,
        mut cleanup: Vec<Construct>,
        keyword: Span,
    ) -> Result<Construct, Diagnostic> {
        let is_plain = |leaf: LeafId| matches!(self.file.leaves[leaf].control, Control::Next);
        let last = match cleanup.pop_if(|last| matches!(*last, Construct::Leaf(leaf) if is_plain(leaf))) {
            Some(Construct::Leaf(leaf)) => leaf,
            _ => self.unwritten("end finally", keyword)?,
        };
        self.file.leaves[last].statement.hides_paths = true;
        Ok(Construct::Finally { body, cleanup, last })
    }

    /// Adds a statement that shows `code[written]` between two texts of our own.
    pub fn framed(
        &mut self,
        (before, after): (&str, &str),
        written: Span,
        steps: Steps<'t>,
    ) -> Result<LeafId, Diagnostic> {
        let mut text = Line::from(before);
        append_on_one_line(&mut text, &self.parsed.code, written);
        text.push(after);
        self.leaf_shown_as(text, written, steps, Control::Next)
    }

    /// The first two blocks of a loop over `items`: `iter(items)`, which is added to `constructs`, and the
    /// test `has_next()`. The third is [`Self::next_item`].
    pub fn start_iterating(
        &mut self,
        for_loop: Node,
        items: Node<'t>,
        constructs: &mut Vec<Construct>,
    ) -> Result<LeafId, Diagnostic> {
        let span = self.span(items);
        self.unseen.reads_memory = true;
        constructs.push(Construct::Leaf(self.framed(("iter(", ")"), span, tree(PURE, span, [value(items)]))?));
        // An iterator may run any code to find its next item.
        self.unseen.reads_memory = true;
        self.unseen.runs_hidden_code = true;
        let keyword = for_loop.child(0).map_or(span, |keyword| self.span(keyword));
        self.unwritten_test("has_next()", ExprKind::Name, keyword)
    }

    /// Adds `target = next()`, which starts the body.
    pub fn next_item(&mut self, target: Span, stores: Steps<'t>) -> Result<Construct, Diagnostic> {
        Ok(Construct::Leaf(self.framed(("", " = next()"), target, tree(PURE, target, stores))?))
    }

    /// The leaves that `read` adds.
    pub fn leaves_of(&mut self, read: impl FnOnce(&mut Self) -> Result<(), Diagnostic>) -> Result<Leaves, Diagnostic> {
        let start = self.file.leaves.next_idx();
        read(self)?;
        Ok(Leaves { start, end: self.file.leaves.next_idx() })
    }
}
