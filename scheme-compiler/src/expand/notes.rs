//! What the expander notes for warnings and for editors. `eval` notes nothing.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::library::Exports;
use super::shape::Named;
use super::syntax::{Syntax, SyntaxKind};
use crate::core::Var;
use crate::interface;
use crate::lints::{Authorship, Group, Warning, WrittenCall};
use scheme_syntax::datum::{DatumKind, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet};
use std::mem;

#[derive(Default)]
pub struct Notes {
    pub warnings: Vec<Warning>,
    pub authorship: Authorship,
    pub mentions: Vec<Mention>,
    /// The variables that the user named.
    binders: HashMap<Var, Binder>,
    /// A macro wrote the form that is being expanded, so its variables may be ones that users must name.
    in_macros_form: bool,
    in_macros: HashSet<Name>,
    /// The names of the user's macros, by their `syntax-rules` forms.
    macro_names: HashMap<Span, Span>,
    /// Where the program first defines each name of its frame, and where it mentions such names.
    frame_definitions: HashMap<Name, Span>,
    frame_mentions: Vec<(Name, Span)>,
}

/// A name in the source, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub referent: Referent,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Referent {
    /// The name where it is bound.
    Own(Span),
    /// A variable of a linked library: a position in each `#![use]` on the way to it, and its cell.
    Linked { route: Vec<usize>, cell: usize },
}

#[derive(Default)]
struct Binder {
    span: Span,
    reads: usize,
    should_be_read: bool,
    /// Those of the reads that are in the procedures that it is defined as.
    own_reads: usize,
    latest_definition: Option<Span>,
}

impl Expander<'_> {
    fn is_noting(&self, span: Span) -> bool {
        self.options.lints.is_some() && !self.sources.is_shipped(span.source)
    }

    fn is_written(&self, form: &Syntax) -> bool {
        self.is_noting(form.span) && form.sequence().is_some_and(|it| it.is_written.get())
    }

    /// Whether an `import` or an `include` brought the text in.
    pub(super) fn is_brought_in(&self, span: Span) -> bool {
        self.sources.loaded_at(span.source).is_some_and(|form| form != Span::default())
    }

    pub(super) fn warn(&mut self, group: Group, diagnostic: Diagnostic) {
        self.notes.warnings.push(Warning { group, diagnostic });
    }

    pub(super) fn note_binder(&mut self, variable: Var, name: &Named) {
        if self.is_noting(name.span) && name.identifier.alias().is_none() {
            self.notes.binders.insert(variable, Binder { span: name.span, ..Binder::default() });
        }
    }

    pub(super) fn note_macro(&mut self, name: &Named, binding: &Binding) {
        if let (Binding::Macro(rules), true) = (binding, self.is_noting(name.span)) {
            self.notes.macro_names.entry(rules.form.span).or_insert(name.span);
        }
    }

    pub(super) fn note_frame_definition(&mut self, name: &Named) {
        if self.is_noting(name.span) {
            self.notes.frame_definitions.entry(name.identifier.name().clone()).or_insert(name.span);
        }
    }

    /// The variable is not a parameter, so it is a mistake if nothing reads it.
    pub(super) fn expect_read(&mut self, variable: Var) {
        let Some(span) = self.notes.binders.get(&variable).map(|binder| binder.span) else {
            return;
        };
        // A file's top level may serve other programs too.
        let is_exempt = self.notes.in_macros_form
            || self.is_brought_in(span)
            || self.locals.level() == 0 && !self.sources.is_in_rust(span.source);
        self.notes.binders.entry(variable).and_modify(|it| it.should_be_read = !is_exempt);
    }

    pub(super) fn note_read(&mut self, variable: Var) {
        if self.options.lints.is_some() {
            self.notes.binders.entry(variable).and_modify(|binder| binder.reads += 1);
        }
    }

    pub(super) fn note_exports(&mut self, exports: &Exports) {
        for (_, binding) in exports {
            if let Binding::Variable(variable) = binding {
                self.note_read(*variable);
            }
        }
    }

    /// A name in a macro counts as a read, as other code may use the macro.
    pub(super) fn note_names_in_macro(&mut self, rules: &Syntax) {
        let mut waiting = Vec::from_iter(self.is_written(rules).then_some(rules));
        while let Some(next) = waiting.pop() {
            self.notes.in_macros.extend(next.identifier().map(|it| it.name().clone()));
            // Shared parts can make a small form stand for a huge one.
            if let Some(list) = next.sequence().filter(|it| it.label.is_none()) {
                waiting.extend(list.items.iter().chain(&list.tail));
            }
        }
    }

    pub(super) fn reads_of(&self, variable: Var) -> usize {
        self.notes.binders.get(&variable).map_or(0, |binder| binder.reads)
    }

    /// Ends a definition. If it is that of a procedure, `reads_before` it began are given.
    pub(super) fn note_definition(
        &mut self,
        variable: Var,
        span: Span,
        reads_before: Option<usize>,
    ) {
        self.expect_read(variable);
        let Some(binder) = self.notes.binders.get_mut(&variable) else { return };
        binder.own_reads += reads_before.map_or(0, |before| binder.reads - before);
        let earlier = binder.latest_definition.replace(span);
        if let Some(first) =
            earlier.filter(|first| binder.reads == binder.own_reads && *first != span)
        {
            let name = &self.variables[variable.0 as usize].name;
            let message = format!("`{name}` is defined again before any use");
            let warning = Diagnostic::new(span, message)
                .with_label(first, "this definition is never used")
                .with_help("remove one of them, or give it another name");
            self.warn(Group::Suspicious, warning);
        }
    }

    pub(super) fn note_mention(&mut self, identifier: &Identifier, binding: &Binding, span: Span) {
        if !self.is_noting(span) || identifier.alias().is_some() {
            return;
        }
        self.notes.authorship.references.insert(span);
        let referent = match binding {
            Binding::Variable(variable) => {
                self.notes.binders.get(variable).map(|binder| Referent::Own(binder.span))
            }
            Binding::Linked(linked) => interface::route_to(self.used.uses, linked.library.key)
                .map(|route| Referent::Linked { route, cell: linked.cell }),
            Binding::Macro(rules) => {
                self.notes.macro_names.get(&rules.form.span).copied().map(Referent::Own)
            }
            Binding::Free(free) if matches!(self.top, Top::Program(..)) => {
                return self.notes.frame_mentions.push((free.name.clone(), span));
            }
            _ => None,
        };
        self.notes.mentions.extend(referent.map(|referent| Mention { span, referent }));
    }

    pub(super) fn note_call_form(&mut self, form: &Syntax) {
        if let Some((parts, _)) = form.parts().filter(|_| self.is_written(form)) {
            let call = WrittenCall { parts: parts.iter().map(|it| it.span).collect(), copies: 0 };
            self.notes.authorship.calls.entry(form.span).or_insert(call).copies += 1;
        }
    }

    /// Starts on a special form. Gives what [`leave_form`](Self::leave_form) takes at its end.
    pub(super) fn enter_form(&mut self, keyword: Keyword, form: &Syntax) -> bool {
        let is_macros = self.options.lints.is_some() && !self.is_written(form);
        if is_macros && keyword == Keyword::Lambda {
            self.notes.authorship.macro_lambdas.insert(form.span);
        }
        mem::replace(&mut self.notes.in_macros_form, is_macros)
    }

    pub(super) fn leave_form(&mut self, outer: bool) {
        self.notes.in_macros_form = outer;
    }

    /// `data` is the list that starts a clause of `case`.
    pub(super) fn check_case_data(&mut self, data: &Syntax) {
        const UNQUOTED: &str = "the data of `case` are quoted already: write `((a b) …)`";
        let Some((items, _)) = data.parts().filter(|_| self.is_written(data)) else { return };
        if self.sources.spelling(data.span).starts_with('\'') {
            let message = "this clause matches the symbol `quote` too";
            return self
                .warn(Group::Suspicious, Diagnostic::new(data.span, message).with_help(UNQUOTED));
        }
        for item in items {
            let (what, help) = match &item.kind {
                SyntaxKind::Atom(DatumKind::String(_)) => {
                    ("a string", "use `cond` with `string=?` or `equal?`")
                }
                _ if item.head().is_some_and(|head| &**head.name() == "quote") => {
                    ("quoted data", UNQUOTED)
                }
                _ if item.sequence().is_some_and(|it| !it.items.is_empty()) => {
                    ("a list or a vector", "use `cond` with `equal?`")
                }
                _ => continue,
            };
            let message = format!("`case` compares with `eqv?`, so it can't match {what}");
            self.warn(Group::Suspicious, Diagnostic::new(item.span, message).with_help(help));
        }
    }

    pub(super) fn finish_notes(&mut self) {
        // Any variable of a frame may be read by name.
        if !(self.calls.frames_escape || self.calls.has_mu) {
            self.warn_of_unused();
        }
        let notes = &mut self.notes;
        for (name, span) in mem::take(&mut notes.frame_mentions) {
            let referent = notes.frame_definitions.get(&name).copied().map(Referent::Own);
            notes.mentions.extend(referent.map(|referent| Mention { span, referent }));
        }
    }

    fn warn_of_unused(&mut self) {
        // A macro may bind one written name several times.
        let mut unread: HashMap<Span, Option<Var>> = HashMap::new();
        for (variable, binder) in &self.notes.binders {
            let entry = unread.entry(binder.span).or_insert(Some(*variable));
            *entry = entry.filter(|_| binder.should_be_read && binder.reads == 0);
        }
        for (span, variable) in unread {
            let Some(variable) = variable else { continue };
            let name = &self.variables[variable.0 as usize].name;
            if !name.starts_with('_') && !self.notes.in_macros.contains(name) {
                let warning = Diagnostic::new(span, format!("nothing reads `{name}`"))
                    .with_help(format!("remove it, or if that is meant, name it `_{name}`"));
                self.warn(Group::Unused, warning);
            }
        }
    }
}
