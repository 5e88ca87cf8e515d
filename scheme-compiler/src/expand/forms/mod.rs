//! The special forms, each lowered to core forms.

mod conditional;
mod control;
mod definition;
mod lets;
mod macros;
mod place;
mod procedure;
mod quotation;
mod record;

pub use conditional::clause_after_else;
pub use definition::{Definition, Output};

use super::expander::Expander;
use super::keyword::Keyword;
use super::shape::{self, Fallible, Parts, Problem};
use super::syntax::Syntax;
use super::unbound::NO_COMMAS;
use crate::core::{Expr, LambdaKind};
use scheme_syntax::diagnostic::Diagnostic;

/// The most core forms that one special form wraps around a part, but for those it counts itself.
const WRAPPING: usize = 4;

const PART_BYTES: usize = 64;

/// About the memory of the code that defines one of several names at once.
const DEFINITION_BYTES: usize = 1 << 10;

type Lowering = fn(&mut Expander<'_>, Parts<'_>) -> Fallible<Expr>;

impl Expander<'_> {
    pub(super) fn special_form(&mut self, keyword: Keyword, form: &Syntax) -> Fallible<Expr> {
        let outer = self.enter_form(keyword, form);
        let lowered = self.lower(keyword, form);
        self.is_in_macros_form = outer;
        lowered.map_err(|problem| shape::explain(problem, keyword, form))
    }

    fn lower(&mut self, keyword: Keyword, form: &Syntax) -> Fallible<Expr> {
        let parts = Parts::operands(form)?;
        if !matches!(keyword, Keyword::If | Keyword::Lambda | Keyword::Let | Keyword::Begin) {
            self.deepen(WRAPPING, form.span)?;
        }
        // For the lists that a form makes of its parts.
        let inner =
            parts.rest.iter().take(2).filter_map(Syntax::parts).map(|(items, _)| items.len());
        self.budget.take((parts.rest.len() + inner.sum::<usize>()) * PART_BYTES, form.span)?;
        match lowering(keyword) {
            Some(lowering) => lowering(self, parts),
            None if keyword == Keyword::Place => Ok(self.place(form.origin())),
            None if keyword == Keyword::SyntaxError => Err(self.syntax_error(parts, form)),
            None => Err(self.misplaced(keyword, form)),
        }
    }

    fn splice(&mut self, keyword: Keyword, parts: Parts<'_>) -> Fallible<Expr> {
        let forms = self.spliced_forms(keyword, parts)?;
        Ok(self.sequence(&forms))
    }

    fn misplaced(&mut self, keyword: Keyword, form: &Syntax) -> Problem {
        let name = keyword.name();
        let place = match keyword {
            Keyword::Import
            | Keyword::DefineLibrary
            | Keyword::Language
            | Keyword::Provide
            | Keyword::Require => "at the top level",
            Keyword::Else | Keyword::Arrow => "in a clause of `cond`, `case` or `guard`",
            Keyword::Unquote if self.sources.spelling(form.span).starts_with(',') => {
                let error =
                    Diagnostic::new(form.span, "`unquote` is only allowed inside `quasiquote`");
                return error.with_help(NO_COMMAS).into();
            }
            Keyword::Unquote | Keyword::UnquoteSplicing => "inside `quasiquote`",
            Keyword::SyntaxRules => "in the definition of a macro",
            Keyword::Ellipsis | Keyword::Underscore => "inside `syntax-rules`",
            _ => {
                self.unbound.excuse_names_in(form);
                let message = format!("expected an expression, found a `{name}`");
                let mut problem = shape::problem(form.span, message);
                let help =
                    "a definition stands at the top level or in a body, as in `(let () ...)`";
                problem.help.push(help.to_owned());
                return problem;
            }
        };
        self.unbound.all_excused |= keyword == Keyword::Import;
        shape::problem(form.span, format!("`{name}` is only allowed {place}"))
    }
}

/// A table rather than a `match` of calls, whose temporaries would all take room on the stack.
fn lowering(keyword: Keyword) -> Option<Lowering> {
    Some(match keyword {
        Keyword::And => |this, parts| this.and(parts),
        Keyword::Begin => |this, parts| Ok(this.sequence(parts.some("an expression")?)),
        Keyword::Case => |this, parts| this.case(parts),
        Keyword::CaseLambda => |this, parts| this.case_lambda(parts),
        Keyword::Cond => |this, parts| this.cond(parts.some("a clause")?, Expr::Unspecified),
        Keyword::CondExpand => |this, parts| this.splice(Keyword::CondExpand, parts),
        Keyword::Delay => |this, parts| this.delay(parts, true),
        Keyword::DelayForce => |this, parts| this.delay(parts, false),
        Keyword::DerivedLambda => |this, parts| this.lambda(parts, LambdaKind::Derived),
        Keyword::Do => |this, parts| this.do_loop(parts),
        Keyword::Guard => |this, parts| this.guard(parts),
        Keyword::If => |this, parts| this.if_form(parts),
        Keyword::Include => |this, parts| this.splice(Keyword::Include, parts),
        Keyword::IncludeCi => |this, parts| this.splice(Keyword::IncludeCi, parts),
        Keyword::Lambda => |this, parts| this.lambda(parts, LambdaKind::Lexical),
        Keyword::Let => |this, parts| this.let_form(parts),
        Keyword::LetStar => |this, parts| this.let_star(parts),
        Keyword::LetStarValues => |this, parts| this.let_values(parts, true),
        Keyword::LetSyntax => |this, parts| this.let_syntax(parts, false),
        Keyword::LetValues => |this, parts| this.let_values(parts, false),
        Keyword::Letrec | Keyword::LetrecStar => |this, parts| this.letrec(parts),
        Keyword::LetrecSyntax => |this, parts| this.let_syntax(parts, true),
        Keyword::Mu => |this, parts| this.lambda(parts, LambdaKind::Mu),
        Keyword::Or => |this, parts| this.or(parts),
        Keyword::Parameterize => |this, parts| this.parameterize(parts),
        Keyword::Quasiquote => |this, parts| this.quasiquote(parts.last("a template")?),
        Keyword::Quote => |this, parts| this.literal(parts.last("a datum")?),
        Keyword::Set => |this, parts| this.assignment(parts),
        Keyword::TheEnvironment => |this, parts| this.the_environment(parts),
        Keyword::Unless => |this, parts| this.when(parts, false),
        Keyword::When => |this, parts| this.when(parts, true),
        _ => return None,
    })
}
