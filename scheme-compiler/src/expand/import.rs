//! `import` and its import sets.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::expression::value_of;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::library::{Exports, LibraryName};
use super::shape::{self, Fallible, Named, Parts};
use super::syntax::Syntax;
use super::unbound::closest;
use crate::core::{Expr, Free};
use scheme_abi::builtins;
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::HashMap;

fn is_builtin(binding: &Binding) -> bool {
    matches!(binding, Binding::Builtin(_))
}

impl Expander<'_> {
    /// Binds the imported names. In `eval`, gives the code that puts the variables in the frame.
    pub(super) fn import(&mut self, parts: Parts<'_>) -> Fallible<Vec<Expr>> {
        let in_program = matches!(self.top, Top::Program(..));
        if in_program {
            self.sees_defaults &= self.is_open();
            self.used.hide_exports();
        }
        let (mut code, mut widened) = (Vec::new(), Vec::new());
        for set in
            parts.some("a library's name").inspect_err(|_| self.unbound.all_excused = true)?
        {
            self.budget.check(set.span)?;
            match self.import_set(set, &mut widened) {
                Ok(names) if in_program && self.frames.is_some() => {
                    code.extend(
                        names.into_iter().filter_map(|it| self.import_to_frame(it, set.span)),
                    );
                }
                Ok(names) => self.import_statically(names, set.span),
                Err(problem) => {
                    self.unbound.all_excused = true;
                    self.report(*shape::explain(problem, Keyword::Import, set));
                }
            }
        }
        Ok(code)
    }

    pub(super) fn import_to_frame(
        &mut self,
        (name, binding): (Name, Binding),
        span: Span,
    ) -> Option<Expr> {
        let identifier = Identifier::symbol(name.clone());
        if binding.is_syntax() {
            self.program.bind(&identifier, binding, true);
            return None;
        }
        let free = Free::named(name, 0);
        self.program.bind(&identifier, Binding::Free(free.clone()), false);
        Some(match binding {
            Binding::Free(exported) => Expr::Import(free, Box::new(exported)),
            Binding::Linked(linked) if linked.variable().is_assigned => Expr::Share(free, linked),
            constant => Expr::DefineFree(free, Box::new(value_of(constant, span))),
        })
    }

    fn import_statically(&mut self, names: Exports, span: Span) {
        for (name, binding) in names {
            let identifier = Identifier::symbol(name);
            match self.top_scope.around(&identifier).0 {
                Some(entry) if entry.imported && binding.gives_way_to(&entry.binding) => {}
                Some(entry) if entry.imported && entry.binding.gives_way_to(&binding) => {
                    self.top_scope.bind(&identifier, binding, true);
                }
                Some(entry) if entry.imported && entry.binding.is_same(&binding) => {}
                Some(entry)
                    if entry.imported
                        && self.dialect_replaces(identifier.name(), &entry.binding, &binding) => {}
                Some(entry)
                    if entry.imported
                        && self.dialect_replaces(identifier.name(), &binding, &entry.binding) =>
                {
                    self.top_scope.replace_import(&identifier, binding);
                }
                Some(entry) if entry.imported => {
                    let message = format!("`{identifier}` is imported with two different meanings");
                    let help = format!("leave one out: `(except (library name) {identifier})`");
                    self.report(Diagnostic::new(span, message).with_help(help));
                }
                _ => self.top_scope.bind(&identifier, binding, true),
            }
        }
    }

    /// Even in a frame, where the later set holds, a built-in leaves the wider version that shipped
    /// source has of it. `widened` lists those in this `import` so far.
    fn import_set(&mut self, set: &Syntax, widened: &mut Vec<Name>) -> Fallible<Exports> {
        // Peeled in a loop, as a library that is loaded at the centre needs the stack.
        let (mut inner, mut modifiers) = (set, Vec::new());
        while let [word, next, rest @ ..] = Parts::of(inner, "a library's name")?.rest
            && let Some(word @ ("only" | "except" | "prefix" | "rename")) = word.word()
            && next.parts().is_some()
        {
            modifiers.push((word, next, Parts { rest, span: inner.span }));
            inner = next;
        }
        let mut names = self.library_exports(inner)?;
        for (word, from, parts) in modifiers.into_iter().rev() {
            let prefix = parts.rest.first().and_then(Syntax::word).map_or(0, str::len);
            let lengths = names.iter().map(|(name, _)| 4 + (prefix + name.len()) / 16);
            self.budget
                .spend(lengths.fold(4 * parts.rest.len(), usize::saturating_add), parts.span)?;
            names = modify(names, word, from, parts)?;
        }
        self.budget.spend(names.iter().map(|(name, _)| 24 + name.len() / 16).sum(), set.span)?;
        let library = self.find_shipped(&LibraryName::of(inner)?, inner.span);
        if library.is_some_and(|library| !library.source.is_empty()) {
            for (name, binding) in &names {
                if !is_builtin(binding) && builtins::find(name).is_some() {
                    widened.push(name.clone());
                }
            }
        }
        names.retain(|(name, binding)| !is_builtin(binding) || !widened.contains(name));
        Ok(names)
    }
}

pub(super) fn modify(
    mut names: Exports,
    word: &str,
    from: &Syntax,
    parts: Parts<'_>,
) -> Fallible<Exports> {
    match word {
        "prefix" => {
            let prefix = Named::of(parts.last("a prefix")?, "a prefix")?.identifier;
            names.iter_mut().for_each(|(name, _)| *name = format!("{prefix}{name}").into());
        }
        "rename" => {
            let (positions, mut changes) = (positions(&names), Vec::new());
            for change in parts.rest {
                let mut change = Parts::of(change, "a renaming `(old new)`")?;
                let index = position(&positions, &names, change.next("a name")?, from)?;
                changes.push((index, Named::of(change.last("the new name")?, "the new name")?));
            }
            for (index, new) in changes {
                names[index].0 = new.identifier.name().clone();
            }
        }
        _ => {
            let (positions, mut listed) = (positions(&names), vec![false; names.len()]);
            for name in parts.rest {
                listed[position(&positions, &names, name, from)?] = true;
            }
            let mut listed = listed.into_iter();
            names.retain(|_| listed.next() == Some(word == "only"));
        }
    }
    Ok(names)
}

/// Where each name first stands.
fn positions(names: &Exports) -> HashMap<&Name, usize> {
    names.iter().enumerate().rev().map(|(index, (name, _))| (name, index)).collect()
}

fn position(
    positions: &HashMap<&Name, usize>,
    names: &Exports,
    name: &Syntax,
    from: &Syntax,
) -> Fallible<usize> {
    let wanted = Named::of(name, "a name")?.identifier;
    positions.get(wanted.name()).copied().ok_or_else(|| {
        let mut others = names.iter().map(|(other, _)| &**other);
        let help = match closest(wanted.name(), &mut others, &|_| true) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => "remove the name, or import it from the library that has it".to_owned(),
        };
        let message = format!("`{from}` does not export `{wanted}`");
        Diagnostic::new(name.span, message).with_help(help).into()
    })
}
