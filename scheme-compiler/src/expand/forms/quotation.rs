//! `quote`, `quasiquote` and literals.

use crate::core::Expr;
use crate::expand::binding::Binding;
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::keyword::Keyword;
use crate::expand::shape::{self, Fallible, Parts};
use crate::expand::syntax::{Syntax, SyntaxKind};
use scheme_abi::builtins::Builtin;
use scheme_syntax::datum::DatumKind;
use scheme_syntax::source::Span;

/// How many `quasiquote`s deep a template is; `None` inside `quote`, where nothing is unquoted.
type Level = Option<usize>;

/// A stretch of a list that is being built.
enum Run {
    Constants(Vec<Syntax>),
    Values(Vec<Expr>),
    Spliced(Expr),
}

impl Expander<'_> {
    pub(in crate::expand) fn literal(&mut self, datum: &Syntax) -> Fallible<Expr> {
        if datum.holds_host() { self.built(datum, None) } else { self.constant(datum) }
    }

    pub(super) fn quasiquote(&mut self, template: &Syntax) -> Fallible<Expr> {
        self.built(template, Some(0))
    }

    fn constant(&self, datum: &Syntax) -> Fallible<Expr> {
        Ok(Expr::Constant(self.datum(datum)?))
    }

    fn built(&mut self, template: &Syntax, level: Level) -> Fallible<Expr> {
        self.template(template, level)?.map_or_else(|| self.constant(template), Ok)
    }

    /// The code that builds a template, unless the template is constant.
    fn template(&mut self, template: &Syntax, level: Level) -> Fallible<Option<Expr>> {
        let Some(sequence) = template.sequence() else {
            let SyntaxKind::Atom(DatumKind::Host(index)) = template.kind else { return Ok(None) };
            return Ok(Some(Expr::Host(index)));
        };
        let (span, depth) = (template.span, self.depth);
        self.budget.spend(8 + 2 * sequence.items.len(), span)?;
        self.deepen(3, span)?;
        let code = match template.parts() {
            Some((items, tail)) => self.list_template(template, items, tail, level)?,
            None => self.vector_template(&sequence.items, level, span)?,
        };
        self.depth = depth;
        if code.is_some() && sequence.is_circular() {
            return Err(shape::problem(span, "a circular literal must be constant throughout"));
        }
        Ok(code)
    }

    /// The quotation keyword that a list starts with.
    fn quotation_mark(&self, items: &[Syntax], level: Level) -> Option<Keyword> {
        use Keyword::{Quasiquote, Unquote, UnquoteSplicing};
        let keyword = match self.resolve(level.and(items.first())?.identifier()?).binding {
            Binding::Keyword(keyword) => keyword,
            Binding::Unbound(name) => Keyword::find(&name)?,
            _ => return None,
        };
        matches!(keyword, Quasiquote | Unquote | UnquoteSplicing).then_some(keyword)
    }

    fn list_template(
        &mut self,
        list: &Syntax,
        items: &[Syntax],
        tail: Option<&Syntax>,
        mut level: Level,
    ) -> Fallible<Option<Expr>> {
        let is_pair = items.len() == 2 && tail.is_none();
        match (self.quotation_mark(items, level), level) {
            (Some(Keyword::Unquote), Some(0)) if items.len() > 1 => {
                return Ok(Some(self.expression(unquoted(list)?)));
            }
            (Some(Keyword::UnquoteSplicing), Some(0)) if items.len() > 1 => {
                let message = "expected `unquote-splicing` to be an item of a list or vector";
                return Err(shape::problem(list.span, message));
            }
            (Some(Keyword::Quasiquote), Some(outer)) if is_pair => level = Some(outer + 1),
            (Some(_), Some(outer)) if is_pair => level = Some(outer - 1),
            _ => {}
        }
        // `(a . ,b)` is read as `(a unquote b)`.
        let count = match (items, tail) {
            ([_, .., _, _], None)
                if self.quotation_mark(&items[items.len() - 2..], level).is_some() =>
            {
                items.len() - 2
            }
            _ => items.len(),
        };
        let runs = self.runs(&items[..count], level)?;
        let end = (count < items.len() || tail.is_some()).then(|| list.after(count));
        let built_end = end.as_ref().map(|end| self.template(end, level)).transpose()?.flatten();
        if built_end.is_none() && is_constant(&runs) {
            return Ok(None);
        }
        let end = match (built_end, end) {
            (None, Some(end)) => Some(self.constant(&end)?),
            (built, _) => built,
        };
        self.join(runs, end, list.span).map(Some)
    }

    fn vector_template(
        &mut self,
        items: &[Syntax],
        level: Level,
        span: Span,
    ) -> Fallible<Option<Expr>> {
        let runs = self.runs(items, level)?;
        if is_constant(&runs) {
            return Ok(None);
        }
        Ok(Some(build::call_builtin(
            Builtin::list_to_vector,
            vec![self.join(runs, None, span)?],
            span,
        )))
    }

    fn runs(&mut self, items: &[Syntax], level: Level) -> Fallible<Vec<Run>> {
        let mut runs = Vec::new();
        for item in items {
            self.budget.take(2 * size_of::<Run>() + size_of::<Syntax>(), item.span)?;
            if let (Some(0), Some((inner @ [_, _, ..], _))) = (level, item.parts())
                && self.quotation_mark(inner, level) == Some(Keyword::UnquoteSplicing)
            {
                runs.push(Run::Spliced(self.expression(unquoted(item)?)));
                continue;
            }
            match (self.template(item, level)?, runs.last_mut()) {
                (None, Some(Run::Constants(constants))) => constants.push(item.clone()),
                (None, _) => runs.push(Run::Constants(vec![item.clone()])),
                (Some(value), Some(Run::Values(values))) => values.push(value),
                (Some(value), _) => runs.push(Run::Values(vec![value])),
            }
        }
        Ok(runs)
    }

    /// One flat call that makes the list, however long it is.
    fn join(&mut self, runs: Vec<Run>, end: Option<Expr>, span: Span) -> Fallible<Expr> {
        /// Up to this many constants in a row cost less as operands than as a list to append.
        const FEW: usize = 8;
        let (mut lists, mut values) = (Vec::new(), Vec::new());
        let list = |values: &mut Vec<Expr>| {
            (!values.is_empty())
                .then(|| build::call_builtin(Builtin::list, std::mem::take(values), span))
        };
        for run in runs {
            match run {
                Run::Values(more) => values.extend(more),
                Run::Constants(constants) if constants.len() <= FEW => {
                    for constant in &constants {
                        values.push(self.constant(constant)?);
                    }
                }
                Run::Constants(constants) => {
                    lists.extend(list(&mut values));
                    lists.push(self.constant(&Syntax::list(constants, None, span))?);
                }
                Run::Spliced(spliced) => {
                    lists.extend(list(&mut values));
                    lists.push(spliced);
                }
            }
        }
        if lists.is_empty() && values.len() == 1 && end.is_some() {
            values.extend(end);
            return Ok(build::call_builtin(Builtin::cons, values, span));
        }
        lists.extend(list(&mut values));
        lists.extend(end);
        Ok(match lists.len() {
            1 => build::sequence(lists),
            _ => build::call_builtin(Builtin::append, lists, span),
        })
    }
}

fn unquoted(form: &Syntax) -> Fallible<&Syntax> {
    Parts::operands(form)?.last("the unquoted expression")
}

fn is_constant(runs: &[Run]) -> bool {
    matches!(runs, [] | [Run::Constants(_)])
}
