//! Racket's `#%require` and `#%provide`, with which the textbook's readers share code among files.
//!
//! A required file is a library that starts with the default names.

use super::binding::Binding;
use super::expander::Expander;
use super::files::Stamp;
use super::import::modify;
use super::keyword::Keyword;
use super::library::{Exports, LibraryName, Owner};
use super::shape::{self, Fallible, Named, Parts};
use super::syntax::Syntax;
use crate::core::{Expr, Item};
use scheme_abi::libraries::{inline_scheme_default, inline_scheme_sicp, racket};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::sorting::sort_by;
use scheme_syntax::source::Span;
use std::path::Path;

const MODULE: &str = "a file's name in double quotes, or the name of a module";

impl Expander<'_> {
    /// Binds the required names. In `eval`, gives the code that puts the variables in the frame.
    pub(super) fn require(&mut self, parts: Parts<'_>) -> Fallible<Vec<Expr>> {
        let mut code = Vec::new();
        for set in parts.rest {
            let names = self.required_set(set).inspect_err(|_| self.unbound.all_excused = true)?;
            self.budget.spend(24 * names.len(), set.span)?;
            code.extend(self.bind_over_imports(names, set.span));
        }
        Ok(code)
    }

    fn required_set(&mut self, set: &Syntax) -> Fallible<Exports> {
        let Some(([word, operands @ ..], None)) = set.parts() else {
            return self.module_exports(set);
        };
        let parts = |rest| Parts { rest, span: set.span };
        match (word.word(), operands) {
            (Some("only"), [module, names @ ..]) => {
                modify(self.module_to_choose_from(module)?, "only", module, parts(names))
            }
            (Some("all-except"), [module, names @ ..]) => {
                modify(self.module_exports(module)?, "except", module, parts(names))
            }
            (Some("prefix"), [_, module]) => {
                modify(self.module_to_choose_from(module)?, "prefix", module, parts(&operands[..1]))
            }
            (Some("rename"), [module, new, _]) => {
                let new = Named::of(new, "the new name")?.identifier;
                let all = self.module_to_choose_from(module)?;
                let mut names = modify(all, "only", module, parts(&operands[2..]))?;
                names.iter_mut().for_each(|(name, _)| *name = new.name().clone());
                Ok(names)
            }
            _ => self.module_exports(set),
        }
    }

    /// Racket's own modules have the standard names too. A plain `#%require` leaves those out, so
    /// that it doesn't undo the program's definitions of them.
    fn module_to_choose_from(&mut self, module: &Syntax) -> Fallible<Exports> {
        let mut names = self.module_exports(module)?;
        if module.word().is_some() {
            let mut standard = self.shipped_exports(&inline_scheme_sicp::LIBRARY, module.span)?;
            standard.retain(|(name, _)| names.iter().all(|(other, _)| other != name));
            names.extend(standard);
        }
        Ok(names)
    }

    fn module_exports(&mut self, module: &Syntax) -> Fallible<Exports> {
        if let Some(name) = module.word() {
            return self.racket_exports(name, module.span);
        }
        let name = match module.parts() {
            Some(([word, name], None)) if word.word() == Some("file") => name,
            _ => module,
        };
        shape::string(name, MODULE)?;
        // So that a file runs once, by whichever paths it is reached.
        let path = self.find_named_file(name, "#%require")?;
        let path = path.canonicalize().unwrap_or(path);
        let library = LibraryName(vec![path.to_string_lossy().into()], Owner::File);
        self.own_library_exports(library, name.span)
    }

    fn racket_exports(&mut self, name: &str, span: Span) -> Fallible<Exports> {
        let Some(library) = racket::find(name) else {
            let help = format!("of Racket's modules there are only parts of {}", racket::KNOWN);
            let error =
                Diagnostic::new(span, format!("the Racket module `{name}` is not available"));
            return Err(error.with_help(help).into());
        };
        let mut names = self.shipped_exports(library, span)?;
        if library.name == inline_scheme_sicp::LIBRARY.name && self.is_in_dialect() {
            names.clear();
        }
        Ok(names)
    }

    /// The forms of a required file, as one list.
    pub(super) fn read_module(&mut self, path: &str, span: Span) -> Fallible<(Syntax, Stamp)> {
        // Errors call it by the shorter name.
        let (path, here) = (Path::new(path), std::env::current_dir().unwrap_or_default());
        let (forms, stamp) =
            self.read_file(path.strip_prefix(here).unwrap_or(path), span, false)?;
        Ok((Syntax::list(forms, None, span), stamp))
    }

    /// The code and the exports of the required file that is the present top level.
    pub(super) fn module_contents(&mut self, file: &Syntax) -> Fallible<(Vec<Item>, Exports)> {
        let defaults = self.shipped_exports(&inline_scheme_default::LIBRARY, file.span)?;
        self.budget.spend(24 * defaults.len(), file.span)?;
        self.bind_over_imports(defaults, file.span);
        let declarations = [Keyword::Import, Keyword::Language, Keyword::Provide, Keyword::Require];
        let declarations = declarations.map(|it| (it.name().into(), Binding::Keyword(it)));
        self.bind_over_imports(declarations.into(), file.span);

        let items = self.top_level(Parts::of(file, "forms")?.rest);
        let (mut listed, mut exports) = (Vec::new(), Exports::new());
        for set in std::mem::take(&mut self.linking.needs.provided) {
            if let Err(problem) = self.provide(&set, &mut listed, &mut exports) {
                self.report(*shape::explain(problem, Keyword::Provide, &set));
            }
        }
        exports.extend(self.resolve_exports(listed));
        Ok((items, exports))
    }

    fn provide(
        &mut self,
        set: &Syntax,
        listed: &mut Vec<(Named, Named)>,
        exports: &mut Exports,
    ) -> Fallible<()> {
        let named = |name| Named::of(name, "a name to provide");
        let Some(([word, operands @ ..], None)) = set.parts() else {
            listed.push((named(set)?, named(set)?));
            return Ok(());
        };
        let except = |names, rest| modify(names, "except", set, Parts { rest, span: set.span });
        match (word.word(), operands) {
            (Some("rename"), [inner, outer]) => listed.push((named(inner)?, named(outer)?)),
            (Some("all-defined" | "all-defined-except"), left_out) => {
                let mut names = self.top_scope.definitions();
                sort_by(&mut names, |a, b| a.0.cmp(&b.0));
                exports.extend(except(names, left_out)?);
            }
            (Some("all-from" | "all-from-except"), [module, left_out @ ..]) => {
                exports.extend(except(self.module_exports(module)?, left_out)?);
            }
            _ => return Err(shape::expected("a name to provide", set)),
        }
        self.budget.spend(exports.len(), set.span)
    }
}
