//! The statements that C does not share with Java.

use tree_sitter::Node;

use super::declarators::{Declarator, Shape, has_word};
use super::{expressions, macros};
use crate::ir::structured::Construct;
use crate::ir::{Diagnostic, ExprKind, Jump, Span};
use crate::syntax::languages::curly::{self, CaseNodes, CurlyLanguage};
use crate::syntax::languages::nodes::{Children, field, fields, find, is_among, parts, walk};
use crate::syntax::languages::reader::Reader;
use crate::syntax::languages::scopes::Referent;
use crate::syntax::languages::steps::{PURE, Usage, tree, value};

const NEVER_RETURNING: &str = "exit _Exit _exit quick_exit abort longjmp siglongjmp pthread_exit thrd_exit err errx \
    __builtin_unreachable __builtin_trap";

pub struct C;

impl CurlyLanguage for C {
    fn own_statement<'t>(
        &self,
        reader: &mut Reader<'t>,
        node: Node<'t>,
        out: &mut Vec<Construct>,
    ) -> Result<(), Diagnostic> {
        match node.kind() {
            "declaration" => declaration(reader, node, out)?,
            "type_definition" | "struct_specifier" | "union_specifier" | "enum_specifier" => {
                declare_enumerators(reader, node);
                for name in fields(node, "declarator").into_iter().filter_map(|each| Declarator::of(each).name) {
                    reader.scopes.declare(reader.text(name), Referent::NoVariable);
                }
            }
            "switch_statement" => out.push(curly::switch(reader, self, node, cases(reader, field(node, "body")))?),
            "goto_statement" => out.push(curly::jump(reader, node, Jump::Goto)?),
            "labeled_statement" | "attributed_statement" => {
                if let Some(name) = node.child_by_field_name("label") {
                    let label = curly::label(reader, name);
                    out.push(Construct::Label(reader.file.labels.push(label)));
                }
                let statement = parts(node).pop().expect("it ends in a statement");
                reader.nested(node, |reader| curly::statement(reader, self, statement, out))?;
            }
            "preproc_def" | "preproc_function_def" => macros::define(reader.parsed, node, &mut reader.outer),
            "preproc_include" if reader.is_loose => {}
            "preproc_call" => {}
            "preproc_if" | "preproc_ifdef" => return Err(reader.refuse(node, "`#if` inside a function")),
            "preproc_include" => return Err(reader.refuse(node, "`#include` inside a function")),
            "case_statement" => return Err(reader.refuse(node, "a `case` that is not directly inside its `switch`")),
            "function_definition" => return Err(reader.refuse(node, "a function or a macro's loop inside a function")),
            _ => return Err(reader.refuse_kind(node)),
        }
        Ok(())
    }

    fn never_returns(&self, reader: &Reader, expression: Node) -> bool {
        let Some(callee) = expression.child_by_field_name("function") else { return false };
        let name = reader.text(callee);
        let is_from_library = reader.scopes.find(name).is_none() && !reader.outer.macros.contains_key(name);
        let always_fails = name == "assert" && is_among(reader.text(field(expression, "arguments")), "(0) (false)");
        // BSD's `err` takes a status before its message.
        let is_other_err = is_among(name, "err errx") && reader.text(field(expression, "arguments")).starts_with("(\"");
        let is_own = is_other_err || (reader.outer.others.contains(name) && !is_among(name, "exit abort"));
        reader.outer.never_returning.contains(name)
            || (is_from_library && !is_own && (always_fails || is_among(name, NEVER_RETURNING)))
    }
}

fn cases<'t>(reader: &Reader, body: Node<'t>) -> Vec<CaseNodes<'t>> {
    let mut cases = Vec::new();
    for node in parts(body) {
        let mut case = CaseNodes { labels: Vec::new(), statements: vec![node], falls_through: true };
        if node.kind() == "case_statement" {
            let value = node.child_by_field_name("value");
            let end = value.map_or(node.start_byte() + "default".len(), |value| reader.span(value).end());
            case.labels.push(Span::new(node.start_byte(), end));
            case.statements = parts(node).split_off(usize::from(value.is_some()));
        }
        cases.push(case);
    }
    cases
}

fn declare_enumerators(reader: &mut Reader, node: Node) {
    walk(node, |visit| {
        if visit.node.kind() == "enumerator" {
            reader.scopes.declare(reader.text(field(visit.node, "name")), Referent::NoVariable);
        }
        Children::Visit
    });
}

/// A declarator makes a block if something runs there: its initialiser, or the size of its array.
fn declaration<'t>(reader: &mut Reader<'t>, node: Node<'t>, out: &mut Vec<Construct>) -> Result<(), Diagnostic> {
    let type_name = field(node, "type");
    // `a * b;` and `SWAP(a) b;` parse as declarations.
    if type_name.kind() == "macro_type_specifier"
        || reader.scopes.find(reader.text(type_name)).is_some_and(|it| it.variable().is_some())
    {
        return Err(reader.refuse(node, "this statement, which could be a declaration or an expression"));
    }
    declare_enumerators(reader, type_name);
    let [is_static, is_extern, is_const, is_volatile] =
        ["static", "extern", "const", "volatile"].map(|word| has_word(reader.parsed, node, word));

    for (position, written) in fields(node, "declarator").into_iter().enumerate() {
        let Declarator { name, mut shape, value: initial, sizes, mut dimensions, .. } = Declarator::of(written);
        if shape == Shape::Plain
            && let Some(&of_type) = reader.outer.arrays.get(reader.text(type_name))
        {
            (shape, dimensions) = (Shape::Array, of_type);
        }
        let Some(name_node) = name else { continue };
        let name = reader.text(name_node);
        let is_constant =
            is_const && !is_volatile && shape == Shape::Plain && initial.is_some_and(|it| !needs_running(reader, it));
        let sizes_run = shape != Shape::Function && sizes.iter().any(|&size| needs_running(reader, size));

        let referent = if shape == Shape::Function || is_constant {
            Referent::NoVariable
        } else {
            let variable = if is_extern {
                reader.scopes.global(name)
            } else if is_static || (is_volatile && shape == Shape::Plain) {
                reader.scopes.static_local(name)
            } else {
                reader.scopes.local(name)
            };
            // A store never sets all of an array, so it would always seem unset.
            reader.scopes.get_mut(variable).is_preset |= shape == Shape::Array;
            reader.scopes.get_mut(variable).dimensions = dimensions;
            reader.scopes.get_mut(variable).keeps_stores |= is_volatile && shape == Shape::Plain;
            if shape == Shape::Array { Referent::Array(variable) } else { Referent::Variable(variable) }
        };
        let span = curly::declarator_span(reader, node, written, position);
        let mut running_sizes: Vec<_> = sizes.into_iter().filter(|_| sizes_run).map(value).collect();
        if sizes_run && initial.is_none() {
            out.push(reader.plain(span, tree(PURE, span, running_sizes.drain(..)))?);
        }
        reader.scopes.declare(name, referent);
        // A static is set once, before the program starts.
        if !is_static && let Some(initial) = initial {
            let mut sides = reader.name_leaf(name_node, referent);
            sides.push(value(initial));
            let mut steps = tree(ExprKind::Assign, span, sides);
            if sizes_run {
                steps = tree(PURE, span, [running_sizes, steps].concat());
            }
            out.push(reader.plain(span, steps)?);
        }
    }
    Ok(())
}

/// Whether the value of `expression` is not known before the program runs.
fn needs_running(reader: &mut Reader, expression: Node) -> bool {
    let mut sizeof_end = 0;
    let runs = find(expression, |visit| {
        let node = visit.node;
        match node.kind() {
            _ if node.start_byte() < sizeof_end => {}
            "sizeof_expression" => sizeof_end = node.end_byte(),
            "call_expression" | "initializer_list" => return true,
            "identifier" => return expressions::referent(reader, node, Usage::Value).variable().is_some(),
            _ => {}
        }
        false
    });
    runs.is_some()
}
