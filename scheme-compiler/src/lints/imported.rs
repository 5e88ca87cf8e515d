//! Unbound names and wrong argument counts in the files of imported libraries. Each is an error only
//! if the program can reach it, so that a fault in a corner of someone's library doesn't stop a build.

use super::{Group, Note, Warning};
use crate::core::{Expr, Item, Place, Program, visit_reached};
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::{SourceMap, Span};
use std::collections::{HashMap, HashSet};

const UNREACHED: &str = "this is not an error only because the program never reaches it";

/// Gives the errors, and adds the rest to `warnings`.
#[inline]
pub fn check(
    notes: &[Note],
    program: &Program,
    sources: &SourceMap,
    warnings: &mut Vec<Warning>,
) -> Vec<Diagnostic> {
    let (mut known, mut errors) = (None, Vec::new());
    for note in notes {
        let (Note::Unbound(_, error) | Note::WrongCount(error)) = note else { continue };
        let (names, calls) = known.get_or_insert_with(|| reached(program, sources));
        let (group, place) = match note {
            Note::Unbound(name, _) => (Group::Unbound, names.get(name)),
            _ => (Group::Arity, calls.get(&error.span)),
        };
        let error = Diagnostic::clone(error);
        match place {
            Some(&span) => {
                errors.push(Diagnostic { span, ..error }.with_help(group.how_to_allow()))
            }
            None => warnings.push(Warning { group, diagnostic: error.with_help(UNREACHED) }),
        }
    }
    errors
}

/// The first place of each unbound name that the program can reach, and every such call.
#[inline]
fn reached(program: &Program, sources: &SourceMap) -> (HashMap<Name, Span>, HashSet<Span>) {
    let (mut unreached, mut roots) = (vec![None; program.variables.len()], Vec::new());
    for item in &program.top_level.items {
        match item {
            Item::Define(variable, value @ Expr::Lambda(lambda))
                if sources.is_brought_in(lambda.span.source) =>
            {
                unreached[variable.0 as usize] = Some(value);
            }
            Item::Define(_, expr) | Item::Expr(expr) => roots.push(expr),
        }
    }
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
