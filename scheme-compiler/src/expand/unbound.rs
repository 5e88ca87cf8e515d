//! Errors for unbound variables: one for each name, with a likely spelling or the import to add.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::expression::Head;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::library::Owner;
use super::limits::ERROR_LIMIT;
use super::standard;
use super::syntax::Syntax;
use crate::core::{Expr, Place};
use crate::lints::{Group, Note};
use scheme_abi::libraries::{self, scheme_r5rs};
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::sorting::sort_by;
use scheme_syntax::source::Span;
use std::collections::HashSet;

pub const LOADING_HELP: &str = "what `load` defines is not known when this is compiled: write \
                       `(include \"file\")`, or run the snippet in a frame with `in env =>`";
pub const NO_COMMAS: &str = "only spaces stand between items, not commas: `(list 1 2 3)`";
const PRIVATE: &str = "if a used library has it, `export` it there, or in Rust make it `pub`";

#[derive(Default)]
pub struct Unbound {
    reports: Vec<Report>,
    /// Names that a form with another mistake in it may have meant to define.
    excused: HashSet<Name>,
    /// Names in imported files, which have been noted and not reported.
    doubted: HashSet<Name>,
    /// An import or an include failed, so any name may have been meant to come from it.
    pub all_excused: bool,
    /// The code mentions `load`, from which a name may have been meant to come.
    pub loads: bool,
}

struct Report {
    name: Name,
    error: Diagnostic,
    /// The syntax that was probably meant.
    meant: Option<Name>,
}

impl Unbound {
    pub fn errors(&self) -> impl Iterator<Item = Diagnostic> {
        let due = self.reports.iter().filter(|report| !self.is_excused(&report.name));
        due.map(|report| match self.loads {
            true => report.error.clone().with_help(LOADING_HELP),
            false => report.error.clone(),
        })
    }

    pub fn is_excused(&self, name: &Name) -> bool {
        self.all_excused || self.excused.contains(name)
    }

    /// Excuses the names that stand where a definition's names would.
    pub fn excuse_names_in(&mut self, form: &Syntax) {
        let Some(([_, operands @ ..], _)) = form.parts() else { return };
        // Shared parts can make a small form stand for a huge one.
        const MOST: usize = 256;
        for operand in operands.iter().take(MOST) {
            let inner = operand.parts().map_or(std::slice::from_ref(operand), |(items, _)| items);
            let names = inner.iter().take(MOST).filter_map(Syntax::identifier);
            self.excused.extend(names.map(|identifier| identifier.name().clone()));
        }
    }

    fn has_room_for(&self, name: &Name) -> bool {
        self.reports.len() < ERROR_LIMIT && self.find(name).is_none()
    }

    fn find(&self, name: &Name) -> Option<&Report> {
        self.reports.iter().find(|report| report.name == *name)
    }
}

impl Expander<'_> {
    pub(super) fn report_unbound(&mut self, identifier: &Identifier, span: Span) {
        if self.options.allow_unbound {
            return;
        }
        if !self.is_in_imported_file(span) {
            return self.report_unbound_now(identifier, span);
        }
        if self.unbound.doubted.insert(identifier.name().clone()) {
            let Report { name, error, .. } = self.describe_unbound(identifier, span);
            self.note(Note::Unbound(name, Box::new(error)));
        }
    }

    /// Adds the header that would allow the error, where one can be written.
    pub(super) fn with_header(&self, error: Diagnostic, group: Group) -> Diagnostic {
        if self.options.lints.is_some() { error.with_help(group.how_to_allow()) } else { error }
    }

    fn report_unbound_now(&mut self, identifier: &Identifier, span: Span) {
        if self.unbound.has_room_for(identifier.name()) {
            let mut report = self.describe_unbound(identifier, span);
            report.error = self.with_header(report.error, Group::Unbound);
            self.unbound.reports.push(report);
        }
    }

    fn describe_unbound(&self, identifier: &Identifier, span: Span) -> Report {
        let name = identifier.name().clone();
        let mut error = Diagnostic::new(span, format!("unbound variable `{name}`"));
        if let Some(alias) = identifier.alias().filter(|alias| alias.origin != span) {
            error = error.with_label(alias.origin, "in this use of a macro");
        }
        let mut meant = None;
        if let Some(help) = self.help_from_used(identifier, span) {
            error = error.with_help(help);
        } else if let Some((import, is_syntax)) = self.import_for(&name) {
            error = error.with_help(import);
            meant = is_syntax.then(|| name.clone());
        } else if let Some(help) = habit_from_rust(&name) {
            error = error.with_help(help);
        } else if self.is_in_a_library(&name) {
            let help = "a library has this name; to use it here, export it there and import it";
            error = error.with_help(help);
        } else if let Some(similar) = self.similar_name(&name) {
            error = error.with_help(format!("did you mean `{similar}`?"));
            meant = self.resolve(&similar).binding.is_syntax().then(|| similar.name().clone());
        } else if let Some(call) = self.infix_as_call(&name) {
            error = error.with_help(format!("`{name}` is one name; to calculate, write `{call}`"));
        } else {
            if self.sources.is_in_rust(span.source) && could_be_rust(&name) {
                error = error.with_help(format!("if it is a Rust variable, write `{{{name}}}`"));
            }
            if !self.used.uses.is_empty() {
                error = error.with_help(PRIVATE);
            }
        }
        Report { name, error, meant }
    }

    /// Goes on as if a special form that the program forgot to import had been imported.
    pub(super) fn unimported_keyword(&mut self, form: &Syntax) -> Head {
        if let Some(([first, ..], _)) = form.parts()
            && let Some(identifier) = first.identifier()
            && let Some(keyword) = Keyword::find(identifier.name())
            && !libraries::exporters(keyword.name()).is_empty()
            && !self.options.allow_unbound
        {
            self.report_unbound_now(identifier, first.span);
            return Head::Keyword(keyword);
        }
        Head::Other
    }

    /// Whether a call's operator is unbound and close to a keyword, so that its operands are
    /// probably not expressions.
    pub(super) fn is_misspelt_syntax(&mut self, operator: &Expr, form: &Syntax) -> bool {
        let Expr::Get(Place::Unbound(name), _) = operator else { return false };
        let Some(Report { meant: Some(meant), .. }) = self.unbound.find(name) else { return false };
        if meant.starts_with("define") {
            self.unbound.excuse_names_in(form);
            self.unbound.excused.remove(name);
        }
        true
    }

    fn help_from_used(&self, identifier: &Identifier, span: Span) -> Option<String> {
        // The template of a linked macro has no positions, so the error stands on the macro's use.
        if let Some(alias) = identifier.alias()
            && alias.origin == span
            && matches!(alias.environment.top, Top::Library(_))
        {
            return Some("a library's macro names it: define or import it in that library".into());
        }
        Some(match &self.used.exporters(identifier.name())[..] {
            [] => return None,
            [first, .., last] if self.used.export(identifier).is_some() => format!(
                "{first} and {last} give it different meanings: choose one with \
                 `(import (scheme base) {first} (except {last} {identifier}))`"
            ),
            [first, ..] => format!("`{identifier}` is in {first}: add `(import {first})`"),
        })
    }

    fn import_for(&self, name: &str) -> Option<(String, bool)> {
        let has_it = |library: &&libraries::Library| library.exports().any(|other| other == name);
        let exporters = libraries::ALL.iter().filter(has_it).map(|library| library.name);
        let library = exporters.min_by_key(|library| *library == scheme_r5rs::LIBRARY.name)?;
        // The first import takes the default names away.
        let help = if self.sees_defaults && matches!(self.top, Top::Program(..)) {
            format!("`{name}` is in {library}: add `(import (inline-scheme default) {library})`")
        } else {
            format!("`{name}` is in {library}: add `(import {library})`")
        };
        Some((help, standard::find(name).is_some_and(|standard| standard.is_syntax())))
    }

    fn is_in_a_library(&self, name: &str) -> bool {
        let libraries = self.linking.expanded.iter().filter(|(name, _)| name.1 == Owner::User);
        let mut bindings = libraries.flat_map(|(_, library)| library.scope.bindings());
        bindings.any(|(other, binding)| {
            &**other.name() == name && matches!(binding, Binding::Variable(_) | Binding::Macro(_))
        })
    }

    /// `(+ n 1)` for `n+1`, if each side is a number or one of the program's variables.
    fn infix_as_call(&self, name: &str) -> Option<String> {
        let is_operand = |text: &str| {
            let binding = self.resolve(&Identifier::symbol(text.into())).binding;
            text.parse::<u64>().is_ok() || matches!(binding, Binding::Variable(_))
        };
        name.match_indices(['+', '-', '*', '/', '<', '>', '=']).take(8).find_map(|(at, sign)| {
            let (left, right) = (&name[..at], &name[at + 1..]);
            (is_operand(left) && is_operand(right)).then(|| format!("({sign} {left} {right})"))
        })
    }

    fn similar_name(&self, name: &str) -> Option<Identifier> {
        let mut own: Vec<Name> =
            self.top_scope.bindings().iter().map(|(other, _)| other.name().clone()).collect();
        for library in self.used.uses {
            own.extend(library.exports.iter().map(|(other, _)| other.clone()));
        }
        sort_by(&mut own, Ord::cmp);
        let locals = self.locals.identifiers().map(|other| &**other.name());
        let mut candidates =
            locals.chain(own.iter().map(|other| &**other)).chain(standard::default_names());
        closest(name, &mut candidates, &|other| {
            let binding = self.resolve(&Identifier::symbol(other.into())).binding;
            !matches!(binding, Binding::Unbound(_))
        })
        .map(|other| Identifier::symbol(other.into()))
    }
}

fn habit_from_rust(name: &str) -> Option<&'static str> {
    Some(match name {
        "==" => "to compare numbers write `=`, and for any values `equal?`",
        "!=" => "write `(not (= a b))` for numbers, and for any values `(not (equal? a b))`",
        "&&" => "write `(and a b)`",
        "!" => "write `(not a)`",
        "%" => "write `(remainder a b)` or `(modulo a b)`",
        _ if name.contains(',') => NO_COMMAS,
        _ => return None,
    })
}

/// The help for a name that turns out to be unbound as a program runs.
#[inline]
pub fn help_for_unbound(name: &str, visible: &[String]) -> Option<String> {
    let has_it = |library: &&libraries::Library| {
        library.own_exports().chain(library.source_exports()).any(|other| other == name)
    };
    match libraries::ALL.iter().find(has_it) {
        Some(libraries::Library { name: library, .. }) if !libraries::is_default(name) => {
            Some(format!("`{name}` is in {library}: add `(import {library})`"))
        }
        _ => closest(name, &mut visible.iter().map(String::as_str), &|_| true)
            .map(|similar| format!("did you mean `{similar}`?")),
    }
}

fn could_be_rust(name: &str) -> bool {
    name.chars().all(|character| character.is_alphanumeric() || character == '_')
        && name.starts_with(|first: char| !first.is_numeric())
}

/// The first of the acceptable candidates that are nearest to `name`, if it is near enough to be
/// a slip of the hand.
pub fn closest<'a>(
    name: &str,
    candidates: &mut dyn Iterator<Item = &'a str>,
    is_acceptable: &dyn Fn(&str) -> bool,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    if name.len() > 2 * LONGEST {
        return None;
    }
    let spelling = |text: &str| text.to_lowercase().chars().collect::<Vec<char>>();
    let wanted = spelling(name);
    let allowance = (wanted.len() / 3).min(3);
    let (mut best, mut to_beat) = (None, allowance + 1);
    for other in candidates {
        if other.len().abs_diff(name.len()) <= allowance && other.len() < LONGEST {
            let distance = edit_distance(&wanted, &spelling(other));
            if distance < to_beat && other != name && is_acceptable(other) {
                (best, to_beat) = (Some(other), distance);
            }
        }
    }
    best
}

/// Insertions, deletions, replacements and swaps of neighbours count one each.
///
/// `strsim` has this too, but would add over a second of CPU time to a user's release build.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut rows = vec![(0..=to.len()).collect::<Vec<usize>>()];
    for (down, &old) in from.iter().enumerate() {
        let mut row = vec![down + 1];
        for (across, &new) in to.iter().enumerate() {
            let replaced = rows[down][across] + usize::from(old != new);
            let mut best = replaced.min(rows[down][across + 1] + 1).min(row[across] + 1);
            if down > 0 && across > 0 && old == to[across - 1] && new == from[down - 1] {
                best = best.min(rows[down - 1][across - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}
