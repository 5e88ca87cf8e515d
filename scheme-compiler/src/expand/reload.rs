//! Reads an evaluated library's file again, for the host.

use super::expander::Expander;
use super::library::{LibraryName, Owner};
use super::shape::Fallible;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

impl Expander<'_> {
    /// The host chose the file, so a sandbox may read it too.
    pub(super) fn reload(&mut self, parts: &[String]) -> Fallible<()> {
        let name =
            LibraryName(parts.iter().map(|part| part.as_str().into()).collect(), Owner::User);
        let refuse = |reason: &str, help: &str| {
            let message = format!("can't reload {name}: {reason}");
            Err(Diagnostic::new(Span::default(), message).with_help(help).into())
        };
        if self.find_linked(&name).is_some() {
            return refuse("it is compiled", "only an evaluated library can be reloaded");
        }
        let Some(old) = self.kept_library(&name) else {
            return refuse("no such library has been evaluated here", "import or load it first");
        };
        let Some(path) = &old.file else {
            return refuse("it was not read from a file", "evaluate its `define-library` again");
        };
        let (form, _) = self.read_library(&name, path, Span::default())?;
        let library = self.expand_library(name, &form, None)?;
        self.linking.needs.imports.push(library);
        Ok(())
    }
}
