//! Bodies and top levels: finds their definitions first, then expands what they hold.

use super::budget::Trail;
use super::expander::Expander;
use super::expression::Head;
use super::forms::{Definition, Output};
use super::keyword::Keyword;
use super::shape::{self, Fallible, Parts};
use super::syntax::Syntax;
use crate::core::{Body, Expr, Item};
use scheme_syntax::diagnostic::Diagnostic;

/// A form whose names are bound, but whose expressions are not yet expanded.
enum Pending {
    Expression(Syntax),
    Definition(Box<Definition>, Syntax, Keyword),
    /// Code that is complete already, and has no value.
    Ready(Vec<Expr>),
    Malformed,
}

/// A form's position in the top level, and where it came from.
#[derive(Clone, Copy)]
struct Whereabouts {
    position: usize,
    trail: Trail,
}

type Scanned = Vec<(Whereabouts, Pending)>;

impl Expander<'_> {
    /// The body that ends a form.
    pub(super) fn body(&mut self, parts: Parts<'_>) -> Fallible<Body> {
        self.budget.check(parts.span)?;
        let forms = parts.some("a body of at least one expression")?;
        let level = self.locals.level();
        self.locals.open();
        let pending = self.scan(forms);
        let lacks_value =
            !matches!(pending.last(), Some((_, Pending::Expression(_) | Pending::Malformed)));
        // MIT Scheme lets a body end in a definition.
        if lacks_value && !self.is_in_dialect() {
            self.report_valueless_body(forms);
        }
        let mut items = self.finish(pending);
        items.extend(lacks_value.then_some(Item::Expr(Expr::Unspecified)));
        self.locals.close_to(level);
        Ok(Body { items })
    }

    fn report_valueless_body(&mut self, forms: &[Syntax]) {
        let span = forms.last().map(|form| form.span).unwrap_or_default();
        let error = Diagnostic::new(span, "expected an expression at the end of this body")
            .with_help("a body is definitions and then the expression that gives its value");
        self.report(error);
    }

    pub(super) fn top_level(&mut self, forms: &[Syntax]) -> Vec<Item> {
        let pending = self.scan(forms);
        let lacks_value = matches!(pending.last(), Some((_, Pending::Ready(_))));
        let mut items = self.finish(pending);
        self.top_scope.position.set(usize::MAX);
        if lacks_value {
            items.push(Item::Expr(Expr::Unspecified));
        }
        items
    }

    /// The first pass.
    fn scan(&mut self, forms: &[Syntax]) -> Scanned {
        /// What a form takes while it waits, and then as an item.
        const FORM_BYTES: usize = 256;
        let (is_top, outer) = (self.locals.level() == 0, self.budget.trail.get());
        let span = forms.first().map(|form| form.span).unwrap_or_default();
        let (mut waiting, mut pending) = (self.room_for(forms.len(), span), Vec::new());
        waiting
            .extend(forms.iter().rev().take(waiting.capacity()).map(|form| (form.clone(), outer)));
        while let Some((form, trail)) = waiting.pop()
            && self.budget.take(FORM_BYTES, form.span).is_ok()
        {
            self.top_scope.position.update(|position| position + usize::from(is_top));
            self.budget.trail.set(trail);
            let found = self.scan_form(form.clone(), &mut waiting).unwrap_or_else(|problem| {
                self.report(*problem);
                self.unbound.excuse_names_in(&form);
                Some(Pending::Malformed)
            });
            let (position, trail) = (self.top_scope.position.get(), self.budget.trail.get());
            pending.extend(found.map(|found| (Whereabouts { position, trail }, found)));
        }
        self.unbound.all_excused |= self.budget.is_halted();
        self.budget.trail.set(outer);
        pending
    }

    fn scan_form(
        &mut self,
        mut form: Syntax,
        waiting: &mut Vec<(Syntax, Trail)>,
    ) -> Fallible<Option<Pending>> {
        let keyword = match self.expand_head(&mut form)? {
            Head::Keyword(keyword) => keyword,
            Head::Other => return Ok(Some(Pending::Expression(form))),
            Head::Broken => {
                self.unbound.excuse_names_in(&form);
                return Ok(Some(Pending::Malformed));
            }
        };
        self.scan_special_form(keyword, &form, waiting)
            .map_err(|problem| shape::explain(problem, keyword, &form))
    }

    fn scan_special_form(
        &mut self,
        keyword: Keyword,
        form: &Syntax,
        waiting: &mut Vec<(Syntax, Trail)>,
    ) -> Fallible<Option<Pending>> {
        let parts = Parts::operands(form)?;
        let is_top = self.locals.level() == 0;
        let defined = |definition| Pending::Definition(Box::new(definition), form.clone(), keyword);
        self.budget.spend(8, form.span)?;
        Ok(Some(match keyword {
            Keyword::Begin | Keyword::CondExpand | Keyword::Include | Keyword::IncludeCi => {
                let (forms, trail) = (self.spliced_forms(keyword, parts)?, self.budget.trail.get());
                waiting.extend(forms.into_iter().rev().map(|form| (form, trail)));
                return Ok(None);
            }
            Keyword::Define if let Some(plain) = self.plain_definition(form) => {
                waiting.push((plain, self.budget.trail.get()));
                return Ok(None);
            }
            Keyword::Define => defined(self.scan_define(parts)?),
            Keyword::DefineShared if is_top => defined(self.scan_define_shared(parts)?),
            Keyword::DefineValues => defined(self.scan_define_values(parts)?),
            Keyword::DefineRecordType => defined(self.scan_record_type(parts)?),
            Keyword::DefineSyntax => {
                self.define_syntax(parts)?;
                Pending::Ready(Vec::new())
            }
            Keyword::DefineLibrary if is_top => {
                self.declare_library(form)?;
                Pending::Ready(Vec::new())
            }
            Keyword::Import if is_top => Pending::Ready(self.import(parts)?),
            Keyword::Language if is_top => {
                let code = self.enter_dialect(form.span)?;
                let (forms, trail) =
                    (self.keywords_made_variables(form.span), self.budget.trail.get());
                waiting.extend(forms.into_iter().map(|form| (form, trail)));
                Pending::Ready(code)
            }
            Keyword::Require if is_top => Pending::Ready(self.require(parts)?),
            Keyword::Provide if is_top => {
                self.linking.needs.provided.extend_from_slice(parts.rest);
                Pending::Ready(Vec::new())
            }
            Keyword::SyntaxError => return Err(self.syntax_error(parts, form)),
            _ => Pending::Expression(form.clone()),
        }))
    }

    /// The forms that `begin` or one of its kin stands for.
    pub(super) fn spliced_forms(
        &mut self,
        keyword: Keyword,
        parts: Parts<'_>,
    ) -> Fallible<Vec<Syntax>> {
        let span = parts.span;
        let forms = match keyword {
            Keyword::CondExpand => self.chosen_clause(parts)?.to_vec(),
            Keyword::Include | Keyword::IncludeCi => {
                self.include(parts, keyword == Keyword::IncludeCi)?
            }
            _ => parts.rest.to_vec(),
        };
        self.budget.spend(4 * forms.len(), span)?;
        self.budget.take(forms.len() * size_of::<(Syntax, Trail)>(), span)?;
        Ok(forms)
    }

    /// The second pass.
    fn finish(&mut self, pending: Scanned) -> Vec<Item> {
        let (mut output, outer) = (Output::default(), self.budget.trail.get());
        for (Whereabouts { position, trail }, form) in pending {
            if self.budget.is_halted() {
                break;
            }
            self.top_scope.position.set(position);
            self.budget.trail.set(trail);
            match form {
                Pending::Expression(form) => {
                    let expression = self.expression(&form);
                    output.items.push(Item::Expr(expression));
                }
                Pending::Definition(definition, form, keyword) => {
                    self.finish_definition(*definition, &form, keyword, &mut output);
                }
                Pending::Ready(code) => output.items.extend(code.into_iter().map(Item::Expr)),
                Pending::Malformed => {}
            }
        }
        self.budget.trail.set(outer);
        output.into_items()
    }
}
