//! Expands Scheme only to learn what its names stand for.

use crate::compile::{self, Job};
use scheme_compiler::expand;
use scheme_compiler::interface::Interface;
use scheme_compiler::lints::{self, Mention, Referent};
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::meter::Meter;
use scheme_syntax::source::{SourceMap, Span};
use std::collections::HashMap;

pub struct Outline {
    pub mentions: Vec<Mention>,
    /// That of a library.
    pub interface: String,
    /// For each of a library's cells, where its variable is bound, if it is exported.
    pub cells: Vec<Option<Span>>,
}

impl Outline {
    /// It overlooks unbound names and wrong argument counts, which code has while it is typed.
    pub fn of(mut job: Job, sources: &mut SourceMap) -> Option<Self> {
        job.options.expansion.allow_unbound = true;
        job.options.expansion.allow_arity = true;
        let outline = compile::on_large_stack(|| {
            let (forms, uses) = (job.forms(sources)?, job.libraries()?);
            let (lists, meter) = (export_lists(&forms), &Meter::unlimited());
            let expansion = expand::expand(forms, sources, &job.options, None, &uses, meter)?;
            let (mentions, interface) =
                (lints::mentions(&expansion.notes, &uses), expansion.interface.as_ref());
            let cells = interface.map(|it| cells(it, &lists, &mentions, sources));
            let interface = interface.map(Interface::to_text).unwrap_or_default();
            Ok(Self { mentions, interface, cells: cells.unwrap_or_default() })
        });
        outline.ok()
    }
}

fn items(datum: &Datum) -> &[Datum] {
    if let DatumKind::List(items) = &datum.kind { items } else { &[] }
}

/// The `export` declarations of a `define-library`.
fn export_lists(forms: &[Datum]) -> Vec<Span> {
    let is_export = |form: &&Datum| {
        let head = items(form).first().map(|head| &head.kind);
        matches!(head, Some(DatumKind::Symbol(name)) if &**name == "export")
    };
    forms.iter().flat_map(items).filter(is_export).map(|form| form.span).collect()
}

/// An interface has only names, which locals may share. Those in an `export` are the top level's.
fn cells(
    interface: &Interface,
    export_lists: &[Span],
    mentions: &[Mention],
    sources: &SourceMap,
) -> Vec<Option<Span>> {
    let mut binders = HashMap::new();
    for Mention { span, referent } in mentions {
        let holds = |list: &Span| {
            list.source == span.source && (list.start..list.end).contains(&span.start)
        };
        if let (Referent::Own(binder), true) = (referent, export_lists.iter().any(holds)) {
            binders.insert(sources.spelling(*span), *binder);
        }
    }
    interface.variables.iter().map(|variable| binders.get(&*variable.name).copied()).collect()
}
