//! `define-syntax`, `let-syntax`, `letrec-syntax` and `syntax-error`.

use super::lets::{bindings, scope_of};
use crate::core::Expr;
use crate::expand::binding::{Binding, Environment};
use crate::expand::expander::Expander;
use crate::expand::expression::Head;
use crate::expand::keyword::Keyword;
use crate::expand::rules::Macro;
use crate::expand::shape::{self, Fallible, Parts, Problem};
use crate::expand::syntax::Syntax;
use crate::expand::top_scope::ENTRY_BYTES;
use scheme_syntax::diagnostic::Diagnostic;
use std::rc::Rc;

impl Expander<'_> {
    pub(in crate::expand) fn define_syntax(&mut self, mut parts: Parts<'_>) -> Fallible<()> {
        let name = parts.name("the macro's name")?;
        let is_top = self.locals.level() == 0;
        let result = parts.last("a `syntax-rules` form").and_then(|rules| {
            // The objects that `eval` was given are gone by the time that a later form uses them.
            if is_top && self.frames.is_some() && rules.holds_host() {
                let message = "a macro that `eval` keeps can't hold an object with no written form";
                return Err(shape::problem(rules.span, message));
            }
            self.transformer(rules, &self.environment())
        });
        let binding = result.clone().unwrap_or(Binding::Broken);
        if is_top {
            self.note_binder(&name, &binding);
            self.budget.meter.take(2 * ENTRY_BYTES);
            self.top_scope.bind(&name.identifier, binding, false);
        } else {
            self.bind_local(&name, binding, "definition of");
        }
        result.map(drop)
    }

    pub(super) fn let_syntax(&mut self, mut parts: Parts<'_>, recursive: bool) -> Fallible<Expr> {
        let mut environment = self.environment();
        environment.level += usize::from(recursive);
        let mut macros = Vec::new();
        for (name, rules) in bindings(&mut parts)? {
            macros.push((name, self.transformer(rules, &environment)?));
        }
        self.locals.open();
        for (name, binding) in macros {
            self.bind_local(&name, binding, "macro");
        }
        Ok(scope_of(self.body(parts)?))
    }

    /// A `syntax-rules` form, a macro use that gives one, or another name for a keyword.
    fn transformer(&mut self, rules: &Syntax, environment: &Environment) -> Fallible<Binding> {
        if let Some(binding) = rules.identifier().map(|other| self.resolve(other).binding)
            && binding.is_syntax()
        {
            return Ok(binding);
        }
        self.note_rules(rules);
        let mut form = rules.clone();
        match self.expand_head(&mut form)? {
            Head::Keyword(Keyword::SyntaxRules) => Macro::new(self, &form, environment)
                .map(|rules| Binding::Macro(Rc::new(rules)))
                .map_err(|problem| shape::explain(problem, Keyword::SyntaxRules, &form)),
            Head::Broken => Ok(Binding::Broken),
            _ => Err(shape::expected("a `syntax-rules` form", rules)),
        }
    }

    /// The error that a `syntax-error` form asks for. It blames the use of the macro.
    pub(in crate::expand) fn syntax_error(&self, mut parts: Parts<'_>, form: &Syntax) -> Problem {
        let mut message = match parts.next("a message").and_then(|it| shape::string(it, "a string"))
        {
            Ok(message) => message.to_owned(),
            Err(problem) => return problem,
        };
        const SHOWN_IRRITANTS: usize = 100;
        message
            .extend(parts.rest.iter().take(SHOWN_IRRITANTS).map(|irritant| format!(" {irritant}")));
        Diagnostic::new(form.origin(), message).with_help("`syntax-error` gave this message").into()
    }
}
