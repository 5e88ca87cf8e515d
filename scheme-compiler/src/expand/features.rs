//! `cond-expand`.

use super::expander::Expander;
use super::forms::clause_after_else;
use super::shape::{self, Fallible, Parts};
use super::syntax::Syntax;
use scheme_abi::features;

impl Expander<'_> {
    /// The forms of the first clause whose requirement is met.
    pub(super) fn chosen_clause<'s>(&self, parts: Parts<'s>) -> Fallible<&'s [Syntax]> {
        let clauses = parts.some("a clause")?;
        self.budget.meter.work(clauses.len());
        let mut chosen = None;
        for (index, clause) in clauses.iter().enumerate() {
            let mut clause = Parts::of(clause, "a clause `(feature form ...)`")?;
            let requirement = clause.next("a feature")?;
            let is_else = requirement.word() == Some("else");
            if let Some(next) = clauses.get(index + 1).filter(|_| is_else) {
                return Err(clause_after_else(clause.span, next));
            }
            if chosen.is_none() && (is_else || self.is_met(requirement)?) {
                chosen = Some(clause.rest);
            }
        }
        Ok(chosen.unwrap_or_default())
    }

    fn is_met(&self, requirement: &Syntax) -> Fallible<bool> {
        const WHAT: &str = "a feature, or a test with `and`, `or`, `not` or `library`";
        self.budget.spend(8, requirement.span)?;
        if let Some(feature) = requirement.word() {
            return Ok(features::all().any(|other| other == feature));
        }
        let mut parts = Parts::of(requirement, WHAT)?;
        match parts.next(WHAT)?.word() {
            Some("not") => Ok(!self.is_met(parts.last("a feature")?)?),
            Some("library") => self.library_exists(parts.last("a library's name")?),
            Some(word @ ("and" | "or")) => {
                let decisive = word == "or";
                for inner in parts.rest {
                    if self.is_met(inner)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            _ => Err(shape::expected(WHAT, requirement)),
        }
    }
}
