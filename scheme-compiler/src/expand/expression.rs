//! Expressions: variables, calls, and the dispatch of macros and special forms.

use super::binding::Binding;
use super::build;
use super::expander::Expander;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::linked;
use super::shape::{self, Fallible, Named, Parts, Problem};
use super::syntax::{Syntax, SyntaxKind};
use crate::core::{Expr, Place};
use crate::lints::Note;
use scheme_abi::builtins::Builtin;
use scheme_abi::libraries::Constant;
use scheme_syntax::datum::DatumKind;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

/// What a form is once the macros at its head are expanded.
pub enum Head {
    Keyword(Keyword),
    /// The use of a macro whose definition was malformed.
    Broken,
    Other,
}

impl Expander<'_> {
    /// A malformed expression is reported here, so that its neighbours are still checked.
    pub(super) fn expression(&mut self, syntax: &Syntax) -> Expr {
        self.nested(syntax.span, |this| {
            let mut form = syntax.clone();
            match this.expand_head(&mut form)? {
                Head::Keyword(keyword) => this.special_form(keyword, &form),
                Head::Broken => Ok(Expr::Unspecified),
                Head::Other => this.plain_expression(&form),
            }
        })
    }

    pub(super) fn expressions(&mut self, forms: &[Syntax]) -> Vec<Expr> {
        let span = forms.first().map(|form| form.span).unwrap_or_default();
        let mut expressions = self.room_for(forms.len(), span);
        for form in forms {
            if self.budget.is_halted() {
                break;
            }
            expressions.push(self.expression(form));
        }
        expressions
    }

    pub(super) fn sequence(&mut self, forms: &[Syntax]) -> Expr {
        build::sequence(self.expressions(forms))
    }

    pub(super) fn expand_head(&mut self, form: &mut Syntax) -> Fallible<Head> {
        while let Some(head) = form.head() {
            let binding = self.resolve(head).binding;
            if let (Binding::Macro(_), Some(([first, ..], _))) = (&binding, form.parts()) {
                self.note_mention(head, &binding, first.span);
            }
            let rules = match binding {
                Binding::Macro(rules) => rules,
                Binding::Shipped(name) => self.shipped_macro(name, form.span)?,
                Binding::Keyword(keyword) => return Ok(Head::Keyword(keyword)),
                Binding::Broken => return Ok(Head::Broken),
                Binding::Unbound(_) => return Ok(self.unimported_keyword(form)),
                _ => break,
            };
            self.budget.begin(form);
            *form = self.budget.meter.briefly(|| rules.expand(self, form))?;
        }
        Ok(Head::Other)
    }

    fn plain_expression(&mut self, form: &Syntax) -> Fallible<Expr> {
        match &form.kind {
            SyntaxKind::Identifier(identifier) => self.reference(identifier, form.span),
            SyntaxKind::List(..) => self.call(form),
            SyntaxKind::Atom(_) | SyntaxKind::Vector(_) => self.literal(form),
            SyntaxKind::Cycle(_) => Err(shape::circular(form.span)),
        }
    }

    fn call(&mut self, form: &Syntax) -> Fallible<Expr> {
        let mut parts = Parts::of(form, "a call with no dot").map_err(with_apply_help)?;
        let Some(first) = parts.optional() else {
            // As in MIT Scheme.
            return if self.is_in_dialect() {
                self.literal(form)
            } else {
                Err(empty_call(form.span))
            };
        };
        let operator = self.expression(first);
        if self.is_misspelt_syntax(&operator, form) {
            return Ok(Expr::Unspecified);
        }
        let operands = self.expressions(parts.rest);
        self.note_call(&operator, operands.len(), form.span);
        self.note_call_form(form);
        Ok(build::call(operator, operands, form.span))
    }

    fn reference(&mut self, identifier: &Identifier, span: Span) -> Fallible<Expr> {
        let (binding, dynamic, _) = self.variable(identifier, span)?;
        if let Some(place) = dynamic {
            return Ok(Expr::Get(place, span));
        }
        match &binding {
            Binding::Variable(variable) => {
                self.calls.note_reference(*variable);
                self.note(Note::Read(*variable));
            }
            Binding::Unbound(_) => self.report_unbound(identifier, span),
            Binding::Builtin(Builtin::load) => self.unbound.loads = true,
            _ => {}
        }
        Ok(value_of(binding, span))
    }

    pub(super) fn assignment(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        let name = parts.name("a variable's name")?;
        let value = parts.last("the new value")?;
        let value = Box::new(self.expression(value));
        let place = match self.variable(&name.identifier, name.span)? {
            (_, Some(dynamic), _) => dynamic,
            (Binding::Variable(variable), _, false) => Place::Local(variable),
            (Binding::Free(free), _, false) => Place::Free(free),
            (Binding::Linked(linked), _, false) if linked.variable().is_assigned => {
                Place::Linked(linked)
            }
            (Binding::Linked(linked), _, is_imported) => {
                return Err(linked::immutable(&linked, is_imported, &name));
            }
            (Binding::Unbound(text), ..) => {
                self.report_unbound(&name.identifier, name.span);
                Place::Unbound(text)
            }
            (Binding::Broken, ..) => return Ok(Expr::Unspecified),
            _ => return Err(immutable(&name)),
        };
        self.calls.note_assignment(&place);
        Ok(Expr::Set(place, value, span))
    }

    /// A variable's binding, its place if a `mu` makes it dynamic, and whether it is imported.
    fn variable(
        &mut self,
        identifier: &Identifier,
        span: Span,
    ) -> Fallible<(Binding, Option<Place>, bool)> {
        self.budget.spend_on_copy(identifier.name().len(), span);
        let mut resolved = self.resolve(identifier);
        if resolved.binding.is_syntax() && !matches!(resolved.binding, Binding::Broken) {
            // Only a later top-level definition can make sense of a keyword used as a variable.
            resolved = match self.top_scope.around(identifier).1 {
                Some(later) if resolved.level == 0 && !later.binding.is_syntax() => later.into(),
                _ => return Err(not_a_variable(identifier, &resolved.binding, span)),
            };
        }
        self.note_mention(identifier, &resolved.binding, span);
        let is_free_in_mu = resolved.level < self.mu_level && identifier.alias().is_none();
        let fallback = match &resolved.binding {
            _ if !is_free_in_mu => None,
            Binding::Builtin(builtin) => Some(Some(*builtin)),
            // No frame shows a library's variable.
            _ if resolved.imported => None,
            Binding::Variable(variable) => Some(self.variables[variable.0 as usize].shadows),
            Binding::Free(_) | Binding::Unbound(_) => Some(None),
            _ => None,
        };
        let dynamic = fallback.map(|builtin| Place::Dynamic(identifier.name().clone(), builtin));
        Ok((resolved.binding, dynamic, resolved.imported))
    }
}

/// The expression that reads a binding that is not syntax.
pub fn value_of(binding: Binding, span: Span) -> Expr {
    match binding {
        Binding::Variable(variable) => build::get(variable, span),
        Binding::Free(free) => Expr::Get(Place::Free(free), span),
        Binding::Linked(linked) => Expr::Get(Place::Linked(linked), span),
        Binding::Unbound(name) => Expr::Get(Place::Unbound(name), span),
        Binding::Builtin(builtin) => Expr::Builtin(builtin),
        Binding::Constant(Constant::Boolean(value)) => build::boolean(value, span),
        Binding::Constant(Constant::Nil) => build::constant(DatumKind::List([].into()), span),
        Binding::Constant(Constant::EmptyStream) => {
            build::call_builtin(Builtin::empty_stream, Vec::new(), span)
        }
        Binding::Keyword(_) | Binding::Macro(_) | Binding::Shipped(_) | Binding::Broken => {
            Expr::Unspecified
        }
    }
}

fn with_apply_help(mut problem: Problem) -> Problem {
    if problem.help.is_empty() {
        problem.help.push("to spread a list, write `(apply procedure operand ... list)`".into());
    }
    problem
}

fn empty_call(span: Span) -> Problem {
    Diagnostic::new(span, "expected a procedure to call, found `()`")
        .with_help("the empty list is `(quote ())`")
        .into()
}

fn not_a_variable(identifier: &Identifier, binding: &Binding, span: Span) -> Problem {
    let help = match binding {
        Binding::Keyword(keyword) => format!("write {}", keyword.shape()),
        _ => format!("a macro can only stand first in a form: `({identifier} ...)`"),
    };
    Diagnostic::new(span, format!("`{identifier}` is syntax, not a variable"))
        .with_help(help)
        .into()
}

fn immutable(name: &Named) -> Problem {
    let identifier = &name.identifier;
    Diagnostic::new(name.span, format!("can't assign to the standard or imported `{identifier}`"))
        .with_help(format!("make it your own first: `(define {identifier} {identifier})`"))
        .into()
}
