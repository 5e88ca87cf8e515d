//! `syntax-rules`: checks a macro's rules once, and applies them at each use.

mod keeping;
mod matching;
mod pattern;
mod substitution;
mod template;

use super::binding::{Binding, Environment, Top};
use super::expander::Expander;
use super::identifier::{Identifier, ReadyHash};
use super::memory::{Charge, Weight};
use super::shape::{self, Fallible, Named, Parts, Problem};
use super::syntax::Syntax;
use pattern::Pattern;
use scheme_syntax::diagnostic::Diagnostic;
use std::collections::HashSet;
use std::hash::BuildHasherDefault;
use template::Template;

pub struct Macro {
    rules: Vec<Rule>,
    pub environment: Environment,
    /// The expansion whose sources the rules' spans point into.
    expansion: Option<u64>,
    /// The `syntax-rules` form, for a library's interface.
    pub form: Syntax,
    _weight: Weight,
    /// Counts it towards the frame that keeps it, if `eval` does.
    _charge: Option<Charge>,
}

struct Rule {
    /// What follows the keyword, as written.
    written: Syntax,
    pattern: Pattern,
    variable_count: usize,
    template: Template,
}

/// The identifiers that have a special meaning in one macro's rules.
struct Vocabulary<'a> {
    expander: &'a Expander<'a>,
    environment: &'a Environment,
    ellipsis: Option<Identifier>,
    literals: HashSet<Identifier, BuildHasherDefault<ReadyHash>>,
}

impl Vocabulary<'_> {
    fn is_ellipsis(&self, syntax: &Syntax) -> bool {
        syntax.identifier().is_some_and(|identifier| match &self.ellipsis {
            Some(ellipsis) => identifier == ellipsis && !self.literals.contains(identifier),
            None => self.is_standard(identifier, "..."),
        })
    }

    fn is_standard(&self, identifier: &Identifier, name: &str) -> bool {
        let meaning = || self.expander.resolve_in(identifier, self.environment).binding;
        &**identifier.name() == name
            && !self.literals.contains(identifier)
            && !matches!(meaning(), Binding::Variable(_))
    }
}

impl Macro {
    pub fn new(
        expander: &Expander<'_>,
        form: &Syntax,
        environment: &Environment,
    ) -> Fallible<Self> {
        expander.budget.meter.briefly(|| Self::compile(expander, form, environment))
    }

    fn compile(
        expander: &Expander<'_>,
        form: &Syntax,
        environment: &Environment,
    ) -> Fallible<Self> {
        /// A step is counted as an item of syntax, but a node of a rule takes less.
        const OVERSTATEMENT: usize = 3;
        let (meter, span) = (expander.budget.meter, form.span);
        let bytes_before = meter.bytes_taken();
        let mut parts = Parts::operands(form)?;
        let ellipsis = parts.rest.first().and_then(Syntax::identifier).cloned();
        if ellipsis.is_some() {
            parts.optional();
        }
        let literals = parts.list("a list of literals")?.rest.iter();
        expander.budget.spend_on_macro(literals.len(), span)?;
        let literals =
            literals.map(|literal| Ok(Named::of(literal, "a literal's name")?.identifier));
        let literals = literals.collect::<Fallible<_>>()?;
        let vocabulary = Vocabulary { expander, environment, ellipsis, literals };
        let rules = shape::try_map(parts.rest, |rule| Rule::new(rule, &vocabulary))?;
        let bytes = size_of::<Self>() + (meter.bytes_taken() - bytes_before) / OVERSTATEMENT;
        let is_shipped = matches!(environment.top, Top::Standard);
        let is_kept = !is_shipped && expander.locals.level() == 0;
        let _charge = if is_kept { keeping::prepare(expander, form, bytes)? } else { None };
        let has_spans = !is_shipped && !expander.sources.is_shipped(span.source);
        let (environment, expansion) = (environment.clone(), has_spans.then_some(expander.number));
        let (form, _weight) = (form.clone(), Weight::new(bytes));
        Ok(Self { rules, environment, expansion, form, _weight, _charge })
    }

    /// For one from an interface, whose spans point into no source.
    pub fn without_spans(self) -> Self {
        Self { expansion: None, ..self }
    }

    pub fn expand(&self, expander: &Expander<'_>, form: &Syntax) -> Fallible<Syntax> {
        let (operands, origin) = (form.after(1), form.origin());
        expander.budget.spend_on_macro(16, origin)?;
        for rule in &self.rules {
            if let Some(matches) = matching::apply(self, rule, &operands, expander, origin)? {
                return substitution::apply(self, &rule.template, &matches, expander, form);
            }
        }
        Err(self.no_match(expander, form))
    }

    fn has_spans_in(&self, expander: &Expander<'_>) -> bool {
        self.expansion == Some(expander.number)
    }

    fn no_match(&self, expander: &Expander<'_>, form: &Syntax) -> Problem {
        const SHOWN_RULES: usize = 12;
        let name = form.head().map_or("", |head| head.name());
        let message = format!("no rule of the macro `{name}` matches `{form}`");
        let mut error = Diagnostic::new(form.origin(), message);
        if form.origin() != form.span {
            error = error.with_label(form.span, "the use comes from this template");
        }
        if self.has_spans_in(expander) {
            error = error.with_label(self.form.span, "the macro is defined here");
        }
        let keyword = form.parts().map_or(&[][..], |(items, _)| &items[..1]);
        for rule in self.rules.iter().take(SHOWN_RULES) {
            let pattern = Syntax::list(keyword.to_vec(), Some(rule.written.clone()), form.span);
            error = error.with_help(format!("a rule expects `{pattern}`"));
        }
        if self.rules.len() > SHOWN_RULES {
            error = error.with_help(format!("and {} more", self.rules.len() - SHOWN_RULES));
        }
        error.into()
    }
}

impl Rule {
    fn new(rule: &Syntax, vocabulary: &Vocabulary<'_>) -> Fallible<Self> {
        let mut parts = Parts::of(rule, "a rule `(pattern template)`")?;
        let (pattern, template) = (parts.next("a pattern")?, parts.last("a template")?);
        if !matches!(pattern.parts(), Some(([_, ..], _))) {
            return Err(shape::expected("a pattern `(_ operand ...)`", pattern));
        }
        let written = pattern.after(1);
        let (pattern, variables) = pattern::compile(&written, vocabulary)?;
        let template = template::compile(template, &variables, vocabulary)?;
        Ok(Self { written, pattern, variable_count: variables.len(), template })
    }
}
