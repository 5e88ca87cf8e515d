//! The declarations inside a `define-library`.

use super::binding::Binding;
use super::expander::Expander;
use super::keyword::Keyword;
use super::library::Exports;
use super::shape::{self, Fallible, Named, Parts};
use super::syntax::Syntax;
use crate::core::Item;
use crate::lints::Note;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::diagnostic::Diagnostic;
use std::collections::HashMap;

impl Expander<'_> {
    /// The code and the exports of the library that is the present top level.
    pub(super) fn library_contents(&mut self, form: &Syntax) -> (Vec<Item>, Exports) {
        let mut contents = Contents::default();
        if let Err(problem) = self.gather(form, &mut contents) {
            self.unbound.all_excused = true;
            self.report(*shape::explain(problem, Keyword::DefineLibrary, form));
        }
        (self.top_level(&contents.body), self.resolve_exports(contents.exports))
    }

    /// Goes through a library's declarations, and carries out its imports.
    fn gather(&mut self, form: &Syntax, contents: &mut Contents) -> Fallible<()> {
        const WHAT: &str = "`export`, `import`, `begin`, `include` or `cond-expand`";
        let declarations = Parts::operands(form)?.rest.iter().skip(1);
        let mut waiting: Vec<Syntax> = declarations.rev().cloned().collect_vec();
        while let Some(declaration) = waiting.pop() {
            self.budget.spend(16, declaration.span)?;
            let mut parts = Parts::of(&declaration, WHAT)?;
            match parts.next(WHAT)?.word() {
                Some("export") => {
                    self.budget.spend(16 * parts.rest.len(), parts.span)?;
                    for export in parts.rest {
                        contents.exports.push(parse_export(export)?);
                    }
                }
                Some("import") => _ = self.import(parts)?,
                Some("begin") => contents.body.extend(self.spliced_forms(Keyword::Begin, parts)?),
                Some("include") => contents.body.extend(self.include(parts, false)?),
                Some("include-ci") => contents.body.extend(self.include(parts, true)?),
                Some("include-library-declarations") => {
                    waiting.extend(self.include(parts, false)?.into_iter().rev());
                }
                Some("cond-expand") => {
                    waiting
                        .extend(self.spliced_forms(Keyword::CondExpand, parts)?.into_iter().rev());
                }
                _ => return Err(shape::expected(WHAT, &declaration)),
            }
        }
        Ok(())
    }

    pub(super) fn resolve_exports(&mut self, listed: Vec<(Named, Named)>) -> Exports {
        let (mut exports, mut seen) = (Exports::new(), HashMap::new());
        for (inner, outer) in listed {
            if self.budget.spend(outer.identifier.name().len() / 16, outer.span).is_err() {
                break;
            }
            let name = outer.identifier.name().clone();
            let mut binding = self.resolve(&inner.identifier).binding;
            self.note_mention(&inner.identifier, &binding, inner.span);
            if let Binding::Variable(variable) = binding {
                self.note(Note::Read(variable));
            }
            if let Binding::Unbound(_) = binding {
                binding = Binding::Broken;
                if !self.unbound.is_excused(inner.identifier.name()) {
                    let message = format!("`{}` is exported but not defined", inner.identifier);
                    let help = "define or import it in this library, or remove it from `export`";
                    self.report(Diagnostic::new(inner.span, message).with_help(help));
                }
            }
            let index = *seen.entry(name.clone()).or_insert(exports.len());
            if index == exports.len() {
                exports.push((name, binding));
            } else if !exports[index].1.is_same(&binding) {
                let message = format!("`{name}` is exported with two different meanings");
                self.report(Diagnostic::new(outer.span, message).with_help("rename one of them"));
            }
        }
        exports
    }
}

#[derive(Default)]
struct Contents {
    /// Each name inside the library, and outside it.
    exports: Vec<(Named, Named)>,
    body: Vec<Syntax>,
}

fn parse_export(export: &Syntax) -> Fallible<(Named, Named)> {
    const WHAT: &str = "a name or `(rename inner outer)`";
    let (inner, outer) = match export.parts() {
        Some(([word, inner, outer], None)) if word.word() == Some("rename") => (inner, outer),
        _ => (export, export),
    };
    Ok((Named::of(inner, WHAT)?, Named::of(outer, WHAT)?))
}
