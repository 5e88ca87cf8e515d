//! What the expander notes for [`lints`](crate::lints), which makes sense of it. `eval` notes nothing.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::shape::Named;
use super::syntax::Syntax;
use crate::Target;
use crate::core::Var;
use crate::lints::{Meaning, Note};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::source::Span;
use std::mem;

impl Expander<'_> {
    #[inline(never)]
    pub(super) fn note(&mut self, note: Note) {
        if self.options.lints.is_some() {
            self.notes.push(note);
        }
    }

    fn is_noting(&self, span: Span) -> bool {
        self.options.lints.is_some() && !self.sources.is_shipped(span.source)
    }

    pub(super) fn is_written(&self, form: &Syntax) -> bool {
        self.is_noting(form.span) && form.sequence().is_some_and(|it| it.is_written.get())
    }

    /// Whether a fault here is an error only if the program can reach it.
    pub(super) fn is_in_imported_file(&self, span: Span) -> bool {
        // The outermost library of `scheme_library!` is not an imported one.
        let own_libraries = usize::from(self.target == Target::Library);
        self.options.lints.is_some()
            && self.linking.loading.len() > own_libraries
            && self.sources.is_brought_in(span.source)
    }

    pub(super) fn note_binder(&mut self, name: &Named, binding: &Binding) {
        if self.is_noting(name.span) && name.identifier.alias().is_none() {
            self.note(Note::Binder(name.span, self.meaning(binding)));
        }
    }

    pub(super) fn note_mention(&mut self, identifier: &Identifier, binding: &Binding, span: Span) {
        if self.is_noting(span) && identifier.alias().is_none() {
            self.note(Note::Mention(span, self.meaning(binding)));
        }
    }

    fn meaning(&self, binding: &Binding) -> Meaning {
        match binding {
            Binding::Variable(variable) => Meaning::Variable(*variable),
            Binding::Linked(linked) => Meaning::Linked(linked.library.key, linked.cell),
            Binding::Macro(rules) => Meaning::Macro(rules.form.span),
            Binding::Free(free) if matches!(self.top, Top::Program(..)) => {
                Meaning::Free(free.name.clone())
            }
            _ => Meaning::Other,
        }
    }

    /// The variable is not a parameter, so it may be a mistake if nothing reads it.
    pub(super) fn expect_read(&mut self, variable: Var) {
        if !self.is_in_macros_form {
            self.note(Note::ShouldBeRead { variable, is_top: self.locals.level() == 0 });
        }
    }

    pub(super) fn note_call_form(&mut self, form: &Syntax) {
        if let Some((parts, _)) = form.parts().filter(|_| self.is_written(form)) {
            self.note(Note::Call(form.span, parts.iter().map(|it| it.span).collect_vec()));
        }
    }

    pub(super) fn note_rules(&mut self, form: &Syntax) {
        if self.is_written(form)
            && let Ok(datum) = self.datum(form)
        {
            self.note(Note::Rules(datum));
        }
    }

    pub(super) fn note_case_data(&mut self, list: &Syntax) {
        if let Some((items, _)) = list.parts().filter(|_| self.is_written(list)) {
            let data = items.iter().filter_map(|item| self.datum(item).ok()).collect_vec();
            self.note(Note::CaseData(list.span, data));
        }
    }

    /// Starts on a special form. Gives what `is_in_macros_form` must be again at its end.
    pub(super) fn enter_form(&mut self, keyword: Keyword, form: &Syntax) -> bool {
        let is_macros = !self.is_written(form);
        if is_macros && keyword == Keyword::Lambda {
            self.note(Note::MacroLambda(form.span));
        }
        mem::replace(&mut self.is_in_macros_form, is_macros)
    }
}
