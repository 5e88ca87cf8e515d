//! Unbound names and wrong argument counts in the files of imported libraries. Each is an error only
//! if the program can reach it, so that a fault in a corner of someone's library doesn't stop a build.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::library::Exports;
use crate::core::{Expr, Item, Place, Var, visit_reached};
use crate::lints::Group;
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet};
use std::mem;

/// The errors that wait until the whole program is known.
#[derive(Default)]
pub struct Doubts {
    /// The first for each unbound name.
    pub names: HashMap<Name, Diagnostic>,
    pub calls: Vec<Diagnostic>,
}

const UNREACHED: &str = "this is not an error only because the program never reaches it";

impl Expander<'_> {
    pub(super) fn is_in_imported_file(&self, span: Span) -> bool {
        // The outermost library of `scheme_library!` is not an imported one.
        let own_libraries = usize::from(self.target == crate::Target::Library);
        self.options.lints.is_some()
            && matches!(self.top, Top::Library(_))
            && self.linking.loading.len() > own_libraries
            && self.is_brought_in(span)
    }

    /// Adds the header that would allow the error, where one can be written.
    pub(super) fn with_header(&self, error: Diagnostic, group: Group) -> Diagnostic {
        if self.options.lints.is_none() {
            return error;
        }
        let name = group.name();
        error.with_help(format!("to leave this to run time, start with `#![allow({name})]`"))
    }

    /// `own_items` are the program's, and `exports` those of a library that is compiled by itself.
    pub(super) fn settle_doubts(&mut self, own_items: &[Item], exports: Option<&Exports>) {
        let Doubts { names, calls } = mem::take(&mut self.doubts);
        if names.is_empty() && calls.is_empty() {
            return;
        }
        let (reached_names, reached_calls) = self.reached(own_items, exports);
        for (name, mut error) in names {
            if let Some(span) = reached_names.get(&name) {
                error.span = *span;
                self.unbound.add(name, self.with_header(error, Group::Unbound));
            } else {
                self.warn(Group::Unbound, error.with_help(UNREACHED));
            }
        }
        for error in calls {
            if reached_calls.contains(&error.span) {
                self.report(self.with_header(error, Group::Arity));
            } else {
                self.warn(Group::Arity, error.with_help(UNREACHED));
            }
        }
    }

    /// The first place of each unbound name that the program can reach, and every such call.
    fn reached(
        &self,
        own_items: &[Item],
        exports: Option<&Exports>,
    ) -> (HashMap<Name, Span>, HashSet<Span>) {
        let exported = |(_, binding): &(Name, Binding)| match binding {
            Binding::Variable(variable) => Some(*variable),
            _ => None,
        };
        let exported: HashSet<Var> = exports.into_iter().flatten().filter_map(exported).collect();
        let (mut unreached, mut roots) = (vec![None; self.variables.len()], Vec::new());
        for item in &self.linking.items {
            match item {
                Item::Define(variable, value @ Expr::Lambda(lambda))
                    if self.is_brought_in(lambda.span) && !exported.contains(variable) =>
                {
                    unreached[variable.0 as usize] = Some(value);
                }
                Item::Define(_, expr) | Item::Expr(expr) => roots.push(expr),
            }
        }
        roots.extend(own_items.iter().map(|(Item::Define(_, expr) | Item::Expr(expr))| expr));
        let (mut names, mut calls) = (HashMap::<Name, Span>::new(), HashSet::new());
        visit_reached(roots, &mut unreached, &mut |expr| match expr {
            Expr::Get(Place::Unbound(name), span) | Expr::Set(Place::Unbound(name), _, span) => {
                names.entry(name.clone()).and_modify(|it| *it = *span.min(it)).or_insert(*span);
            }
            Expr::Call(.., span) => _ = calls.insert(*span),
            _ => {}
        });
        (names, calls)
    }
}
