//! Reads one function after another, so that a refusal costs only its own.

use index_vec::IndexVec;
use tree_sitter::Node;

use super::language::RealLanguage;
use super::memory::{self, Unseen};
use super::names::{self, FunctionName};
use super::parsed::start_of;
use super::reader::Reader;
use super::scopes::Scopes;
use super::types;
use crate::ir::structured::{Construct, Function, RefusedFunction, StructuredFile};
use crate::ir::{Diagnostic, NumberType, Semantics, Severity, Span, VarId, quoted};
use crate::limits;

impl<'t> Reader<'t> {
    pub fn add_function(
        &mut self,
        name: FunctionName,
        definition: Node<'t>,
        read_body: impl FnOnce(&mut Self) -> Result<Vec<Construct>, Diagnostic>,
    ) {
        self.is_loose = false;
        let function = match self.parsed.error_in(definition) {
            Some(error) => Err(error),
            None => self.function(Some(definition), read_body),
        };
        self.functions.push((name, Span::new(definition.start_byte(), definition.end_byte()), function));
    }

    /// The statements outside any function make one more function, unless they make no block.
    pub fn add_loose_statements(&mut self, read_body: impl FnOnce(&mut Self) -> Result<Vec<Construct>, Diagnostic>) {
        self.is_loose = true;
        let function = match self.error_outside_functions() {
            Some(error) => Err(error),
            None => self.function(None, read_body),
        };
        if !function.as_ref().is_ok_and(|function| function.body.is_empty()) {
            let has_main = self.functions.iter().any(|(function, ..)| function.name == "main");
            let name = if has_main { "top level" } else { "main" }.to_owned();
            self.functions.push((FunctionName { name, owner: None }, Span::default(), function));
        }
    }

    fn error_outside_functions(&self) -> Option<Diagnostic> {
        let mut extents = self.functions.iter().map(|&(_, extent, _)| extent).peekable();
        for error in self.parsed.errors() {
            while extents.next_if(|extent| extent.end() < start_of(error)).is_some() {}
            if extents.peek().is_none_or(|extent| extent.start() > start_of(error)) {
                return Some(error.clone());
            }
        }
        if self.parsed.errors().is_empty() { self.parsed.error_in(self.parsed.root()) } else { None }
    }

    fn function(
        &mut self,
        definition: Option<Node<'t>>,
        read_body: impl FnOnce(&mut Self) -> Result<Vec<Construct>, Diagnostic>,
    ) -> Result<Function, Diagnostic> {
        let first_leaf = self.file.leaves.next_idx();
        self.scopes = Scopes::default();
        self.scopes.enter();
        self.unseen = Unseen::default();
        self.unseen_so_far.clear();
        self.local_classes.clear();
        let body = read_body(self).inspect_err(|_| self.file.leaves.truncate(first_leaf.index()))?;

        let qualifier = if self.parsed.language == RealLanguage::Java { "this." } else { "::" };
        let in_file = names::of_variables(&self.scopes, qualifier, &mut self.context.names);
        let variables: IndexVec<_, _> = self.scopes.variables.values().copied().collect();
        let leaves = &mut self.file.leaves.raw[first_leaf.index()..];
        let boundary = memory::apply_rules(leaves, &self.unseen_so_far, &variables, &in_file)?;
        Ok(Function {
            extent: definition.map_or(Span::default(), |definition| self.span(definition)),
            semantics: self.semantics(definition, &in_file),
            body,
            parameters: boundary.preset,
            live_at_exit: boundary.live_at_exit,
            is_real: true,
            name: String::new(),
        })
    }

    fn semantics(&mut self, definition: Option<Node<'t>>, in_file: &IndexVec<VarId, VarId>) -> Semantics {
        let parsed = self.parsed;
        let mut semantics = Semantics { conventions: parsed.language.conventions(), ..Semantics::default() };
        for (variable, &name) in self.scopes.variables.values().zip(in_file) {
            if variable.is_shared || variable.escapes {
                semantics.in_memory.push(name);
            }
        }
        if parsed.language == RealLanguage::Python {
            return semantics;
        }
        let outer = &*self.outer_types.get_or_insert_with(|| types::declared(parsed, parsed.root()));
        let own = definition.map(|definition| types::declared(parsed, definition));
        for (&(written, depth), &name) in self.scopes.variables.keys().zip(in_file) {
            let declared = if depth == 0 { outer } else { own.as_ref().unwrap_or(outer) }.get(written);
            // A fragment need not declare its integers, but a whole file may have any type from a header.
            let undeclared = if depth == 0 && !self.outer.is_complete { types::INT } else { NumberType::Other };
            semantics.types.push((name, declared.copied().unwrap_or(undeclared)));
        }
        semantics
    }

    pub fn finish_file(mut self) -> Result<StructuredFile, Diagnostic> {
        let (names, results): (Vec<_>, Vec<_>) =
            self.functions.into_iter().map(|(name, _, result)| (name, result)).unzip();
        for (name, result) in names::of_functions(&names).into_iter().zip(results) {
            match result {
                Ok(function) => self.file.functions.push(Function { name, ..function }),
                // A picture with a function left out for its size would only seem whole.
                Err(reason) if reason.help.as_deref() == Some(limits::DRAW_LESS) => return Err(reason),
                Err(reason) => {
                    let message = format!("{} is left out: {}", quoted(&name), reason.message);
                    let warning = Diagnostic { message, severity: Severity::Warning, ..reason.clone() };
                    self.file.refused.push(RefusedFunction { name, reason, warning });
                }
            }
        }
        Ok(self.file)
    }
}
