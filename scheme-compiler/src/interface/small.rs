//! Picks the constants and procedures that other code may copy, and so fold or inline.

use super::{Reference, Small, Term};
use crate::core::{Body, Expr, Item, LambdaKind, Place, Var};
use crate::data;
use crate::passes::COPIED_SIZE;
use scheme_abi::word;
use scheme_syntax::datum::DatumKind;
use scheme_syntax::source::{Location, Span};

/// Leaves room for the variables and constants among a few operations.
const MOST_TERMS: usize = 5 * COPIED_SIZE;

/// The library around a small procedure.
pub(crate) trait Outside {
    /// Makes a top-level or a linked variable reachable.
    fn reference(&mut self, place: &Place) -> Option<Reference>;

    fn locate(&self, span: Span) -> Option<Location<'_>>;
}

/// The value of the definition of `own`, if it is small.
pub(crate) fn small_value(own: Var, value: &Expr, outside: &mut dyn Outside) -> Option<Small> {
    // Only a copy that will be kept may make variables reachable.
    Copier::new(own, None).value(value)?;
    Copier::new(own, Some(outside)).value(value)
}

struct Copier<'a> {
    own: Var,
    outside: Option<&'a mut dyn Outside>,
    locals: Vec<Var>,
    operations: usize,
    terms: usize,
}

impl<'a> Copier<'a> {
    fn new(own: Var, outside: Option<&'a mut dyn Outside>) -> Self {
        Self { own, outside, locals: Vec::new(), operations: 0, terms: 0 }
    }

    fn value(mut self, value: &Expr) -> Option<Small> {
        let Expr::Lambda(lambda) = value else {
            let is_constant = matches!(value, Expr::Constant(_) | Expr::Builtin(_));
            return is_constant.then(|| self.term(value))?.map(Small::Constant);
        };
        let [clause] = &lambda.clauses[..] else { return None };
        if clause.rest.is_some() || lambda.kind == LambdaKind::Mu {
            return None;
        }
        self.locals.clone_from(&clause.parameters);
        Some(Small::Procedure {
            is_record: lambda.kind == LambdaKind::Record,
            parameters: clause.parameters.len(),
            body: self.body(&clause.body)?,
        })
    }

    fn body(&mut self, body: &Body) -> Option<Term> {
        let mut terms = Vec::new();
        for item in &body.items {
            let Item::Expr(expr) = item else { return None };
            terms.push(self.term(expr)?);
        }
        Some(Term::Sequence(terms))
    }

    fn terms(&mut self, first: &[&Expr], others: &[Expr]) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        for expr in first.iter().copied().chain(others) {
            terms.push(self.term(expr)?);
        }
        Some(terms)
    }

    fn term(&mut self, expr: &Expr) -> Option<Term> {
        self.terms += 1;
        self.operations += usize::from(matches!(expr, Expr::If(..) | Expr::Call(..)));
        if self.terms > MOST_TERMS || self.operations > COPIED_SIZE {
            return None;
        }
        Some(match expr {
            Expr::Unspecified => Term::Immediate(word::UNSPECIFIED),
            Expr::Constant(datum) => match &datum.kind {
                DatumKind::Symbol(name) => Term::Symbol(name.clone()),
                _ => Term::Immediate(data::immediate(datum)?),
            },
            // Which procedure a homed one is depends on the code that names it.
            Expr::Builtin(builtin) if !builtin.is_homed => Term::Builtin(builtin.name.into()),
            Expr::Get(place, _) => match self.local(place) {
                Some(index) => Term::Local(index),
                None => Term::Get(self.reference(place)?),
            },
            Expr::Set(place, value, _) if self.local(place).is_none() => {
                Term::Set(self.reference(place)?, Box::new(self.term(value)?))
            }
            Expr::If(test, then, otherwise) => Term::If(self.terms(&[test, then, otherwise], &[])?),
            Expr::Sequence(parts) => Term::Sequence(self.terms(&[], parts)?),
            Expr::Let(bindings, body) => {
                let (mut parts, outer) = (Vec::new(), self.locals.len());
                for (_, value) in bindings {
                    parts.push(self.term(value)?);
                }
                self.locals.extend(bindings.iter().map(|(var, _)| *var));
                parts.push(self.body(body)?);
                self.locals.truncate(outer);
                Term::Let(parts)
            }
            Expr::Call(operator, operands, span) => {
                let parts = self.terms(&[operator], operands)?;
                let Some(outside) = &self.outside else { return Some(Term::Sequence(parts)) };
                let place = outside.locate(*span)?;
                Term::Call(place.file.into(), place.line, place.column, parts)
            }
            _ => return None,
        })
    }

    fn local(&self, place: &Place) -> Option<usize> {
        let Place::Local(var) = place else { return None };
        self.locals.iter().position(|local| local == var)
    }

    fn reference(&mut self, place: &Place) -> Option<Reference> {
        match (place, &mut self.outside) {
            // A recursive procedure would be copied, but not inlined.
            (Place::Local(var), _) if *var == self.own => None,
            (Place::Local(_) | Place::Linked(_), None) => {
                Some(Reference { route: vec![], index: 0 })
            }
            (_, outside) => outside.as_mut()?.reference(place),
        }
    }
}
