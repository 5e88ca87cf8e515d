//! Matches the operands of a macro use against a pattern.

use super::pattern::{Items, Pattern};
use super::{Macro, Rule};
use crate::expand::expander::Expander;
use crate::expand::shape::Fallible;
use crate::expand::syntax::{Sequence, Syntax, SyntaxKind};
use scheme_syntax::datum::DatumKind;
use scheme_syntax::source::Span;
use std::mem;
use std::ops::Range;
use std::rc::Rc;

/// What a pattern variable stands for.
#[derive(Clone)]
pub enum Match {
    One(Syntax),
    /// Items as they stand in the use: the common `name ...` copies nothing.
    Run(Rc<Sequence>, Range<usize>),
    Many(Vec<Match>),
}

const STEPS_AT_ONCE: usize = 1 << 10;
const NOTHING: Match = Match::Many(Vec::new());

/// The match of each variable, if the rule fits.
pub fn apply(
    owner: &Macro,
    rule: &Rule,
    operands: &Syntax,
    expander: &Expander<'_>,
    origin: Span,
) -> Fallible<Option<Vec<Match>>> {
    let matches = vec![NOTHING; rule.variable_count];
    let mut matcher = Matcher { owner, expander, matches, origin, steps: 4 + rule.variable_count };
    let fits = matcher.fits(&rule.pattern, operands);
    expander.budget.spend_on_macro(matcher.steps, origin)?;
    Ok(fits.then_some(matcher.matches))
}

struct Matcher<'a> {
    owner: &'a Macro,
    expander: &'a Expander<'a>,
    matches: Vec<Match>,
    origin: Span,
    /// Those that are yet to be spent.
    steps: usize,
}

impl Matcher<'_> {
    fn fits(&mut self, pattern: &Pattern, form: &Syntax) -> bool {
        self.steps += 2;
        // Shared parts can make a small form stand for a huge one.
        if self.steps > STEPS_AT_ONCE
            && self.expander.budget.spend_on_macro(mem::take(&mut self.steps), self.origin).is_err()
        {
            return false;
        }
        match (pattern, &form.kind) {
            (Pattern::Wildcard, _) => true,
            (Pattern::Variable(index), _) => {
                self.matches[*index] = Match::One(form.clone());
                true
            }
            (Pattern::Literal(literal), SyntaxKind::Identifier(identifier)) => {
                self.steps += 8 + literal.generation() + identifier.generation();
                let meant = self.expander.resolve_in(literal, &self.owner.environment);
                meant.binding.is_same(&self.expander.resolve(identifier).binding)
            }
            (Pattern::Atom(atom), SyntaxKind::Atom(other)) => {
                self.expander.budget.meter.work(atom.spelt_bytes() / 256);
                is_equal(atom, other)
            }
            (Pattern::List(items), SyntaxKind::List(list, start)) => {
                self.items(items, form, list, *start)
            }
            // Anything is a list of no items that ends in itself.
            (Pattern::List(items), _) if items.tail.is_some() => {
                self.items(items, form, &Rc::new(Sequence::ending_in(form.clone())), 0)
            }
            (Pattern::Vector(items), SyntaxKind::Vector(vector)) => {
                self.items(items, form, vector, 0)
            }
            _ => false,
        }
    }

    fn items(&mut self, pattern: &Items, form: &Syntax, list: &Rc<Sequence>, start: usize) -> bool {
        let (count, fixed) = (list.items.len() - start, pattern.before.len() + pattern.after.len());
        let takes_more = pattern.repeated.is_some() || pattern.tail.is_some();
        if count < fixed || count > fixed && !takes_more {
            return false;
        }
        if list.tail.is_some() && pattern.tail.is_none() {
            return false;
        }
        if !self.each(&pattern.before, &list.items[start..]) {
            return false;
        }
        let mut taken = fixed;
        if let Some((repeated, variables)) = &pattern.repeated {
            let run = start + pattern.before.len()..list.items.len() - pattern.after.len();
            if !self.each(&pattern.after, &list.items[run.end..])
                || !self.repeat(repeated, variables, list, run)
            {
                return false;
            }
            taken = count;
        }
        pattern.tail.as_ref().is_none_or(|tail| self.fits(tail, &form.after(taken)))
    }

    fn each(&mut self, patterns: &[Pattern], forms: &[Syntax]) -> bool {
        patterns.iter().zip(forms).all(|(pattern, form)| self.fits(pattern, form))
    }

    fn repeat(
        &mut self,
        pattern: &Pattern,
        variables: &Range<usize>,
        list: &Rc<Sequence>,
        run: Range<usize>,
    ) -> bool {
        if let Pattern::Variable(index) = pattern {
            self.matches[*index] = Match::Run(list.clone(), run);
            return true;
        }
        self.expander.budget.meter.work(variables.len());
        let mut columns = vec![Vec::new(); variables.len()];
        for form in &list.items[run] {
            if !self.fits(pattern, form) {
                return false;
            }
            self.steps += variables.len();
            for (column, found) in columns.iter_mut().zip(&mut self.matches[variables.clone()]) {
                column.push(mem::replace(found, NOTHING));
            }
        }
        for (index, column) in variables.clone().zip(columns) {
            self.matches[index] = Match::Many(column);
        }
        true
    }
}

fn is_equal(this: &DatumKind, that: &DatumKind) -> bool {
    match (this, that) {
        (DatumKind::Boolean(this), DatumKind::Boolean(that)) => this == that,
        (DatumKind::Number(this), DatumKind::Number(that)) => this.is_eqv(that),
        (DatumKind::Character(this), DatumKind::Character(that)) => this == that,
        (DatumKind::String(this), DatumKind::String(that)) => this == that,
        (DatumKind::Bytevector(this), DatumKind::Bytevector(that)) => this == that,
        _ => false,
    }
}
