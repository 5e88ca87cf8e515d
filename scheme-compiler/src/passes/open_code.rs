//! Rewrites calls of built-ins into simpler ones, and `map` and its kin into loops at the call.
//! The operands are atoms, and the result is simplified again.

use super::fold::integer;
use super::simplify::{Known, Simplifier, fixed_arity};
use crate::data::Literal;
use crate::tree::{Expr, Statement};
use scheme_abi::builtins::Builtin;
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_syntax::collecting::CollectVec;

#[inline]
pub(super) fn open_code(
    simplifier: &mut Simplifier,
    builtin: Builtin,
    operands: &[Expr],
    site: Site,
    previous: Option<&Statement>,
) -> Option<Expr> {
    let call = |builtin, operands: &[Expr]| Expr::builtin(builtin, operands.to_vec(), site);
    Some(match (builtin, operands) {
        (_, [first, rest @ ..]) if builtin.is_associative && (2..32).contains(&rest.len()) => {
            rest.iter().fold(first.clone(), |total, next| {
                Expr::builtin(builtin, vec![total, next.clone()], site)
            })
        }
        // Both comparisons run, so that a wrong third operand is still a fault.
        (_, [_, _, _]) if builtin.is_chained => {
            let (first, second) =
                (simplifier.variables.temporary(), simplifier.variables.temporary());
            let both = [(first, &operands[..2]), (second, &operands[1..])];
            let both = both.map(|(var, pair)| Statement::Let(var, call(builtin, pair)));
            Expr::block(both.into(), Expr::branch(Expr::Get(first), Expr::Get(second), Expr::FALSE))
        }
        (Builtin::is_eqv | Builtin::is_equal, [a, b]) if has_one_word(a) || has_one_word(b) => {
            call(Builtin::is_eq, operands)
        }
        (Builtin::values, [only]) => only.clone(),
        (Builtin::call_with_values, [producer, consumer]) => {
            receive(simplifier, producer, consumer, site)
        }
        // Nothing can have changed a list that has only just been made.
        (Builtin::apply, [procedure, leading @ .., list @ Expr::Get(var)])
            if is_known(simplifier, procedure)
                && matches!(previous, Some(Statement::Let(made, _)) if made == var) =>
        {
            let arguments = leading.iter().chain(items(simplifier, list)?).cloned();
            Expr::call(procedure.clone(), arguments, site)
        }
        // Nothing else sees these two lists.
        (Builtin::parameterize, [parameters, settings, body]) => {
            let (Some([parameter]), Some([setting])) =
                (items(simplifier, parameters), items(simplifier, settings))
            else {
                return None;
            };
            call(Builtin::parameterize_one, &[parameter.clone(), setting.clone(), body.clone()])
        }
        (Builtin::map | Builtin::for_each, [procedure, lists @ ..])
            if lists.len() <= 2 && is_known(simplifier, procedure) =>
        {
            traverse(simplifier, builtin, procedure, lists, site)
        }
        _ => return None,
    })
}

/// Whether this is a constant that no other word is `eqv?` to. A NaN has many.
#[inline]
fn has_one_word(operand: &Expr) -> bool {
    match *operand {
        Expr::Literal(Literal::Immediate(bits)) => !word::is_nan(bits),
        Expr::Literal(Literal::Symbol(_)) => true,
        _ => false,
    }
}

#[inline]
fn known<'a>(simplifier: &'a Simplifier, atom: &Expr) -> Option<&'a Known> {
    if let Expr::Get(var) = atom { simplifier.known.get(var) } else { None }
}

#[inline]
fn items<'a>(simplifier: &'a Simplifier, list: &Expr) -> Option<&'a [Expr]> {
    if let Known::List(items) = known(simplifier, list)? { Some(items) } else { None }
}

#[inline]
pub(super) fn is_known(simplifier: &Simplifier, procedure: &Expr) -> bool {
    matches!(procedure, Expr::Builtin(_))
        || matches!(
            known(simplifier, procedure),
            Some(Known::Small(_) | Known::HigherOrder(..) | Known::Procedure(_))
        )
}

#[inline]
fn receive(simplifier: &mut Simplifier, producer: &Expr, consumer: &Expr, site: Site) -> Expr {
    let count = match known(simplifier, consumer) {
        Some(Known::Small(lambda) | Known::HigherOrder(lambda, _)) => fixed_arity(lambda),
        Some(Known::Procedure(count)) => *count,
        _ => None,
    };
    let produce = Expr::call(producer.clone(), [], site);
    let Some(count) = count else {
        return Expr::builtin(Builtin::apply_values, vec![consumer.clone(), produce], site);
    };
    let values = simplifier.variables.temporary();
    let checked = Expr::builtin(Builtin::expect_values, vec![produce, Expr::count(count)], site);
    let value = |index| match count {
        1 => Expr::Get(values),
        _ => Expr::builtin(Builtin::value_ref, vec![Expr::Get(values), Expr::count(index)], site),
    };
    Expr::block(
        vec![Statement::Let(values, checked)],
        Expr::call(consumer.clone(), (0..count).map(value), site),
    )
}

/// Takes apart a `(values …)` that is in plain view.
#[inline]
pub(super) fn open_values(
    simplifier: &Simplifier,
    builtin: Builtin,
    operands: &[Expr],
) -> Option<Expr> {
    let [values, number] = operands else { return None };
    let Known::Values(items) = known(simplifier, values)? else { return None };
    match (builtin, usize::try_from(integer(number)?).ok()?) {
        (Builtin::expect_values, count) if count == items.len() => Some(values.clone()),
        (Builtin::value_ref, index) => items.get(index).cloned(),
        _ => None,
    }
}

/// `map` conses on the way back, so that re-entering it leaves earlier results alone.
#[inline]
fn traverse(
    simplifier: &mut Simplifier,
    builtin: Builtin,
    procedure: &Expr,
    lists: &[Expr],
    site: Site,
) -> Expr {
    let step = simplifier.variables.temporary();
    let rests: Vec<_> = lists.iter().map(|_| simplifier.variables.temporary()).collect_vec();
    let each = |builtin| {
        rests.iter().map(move |rest| Expr::builtin(builtin, vec![Expr::Get(*rest)], site))
    };
    let (apply, again) = (
        Expr::call(procedure.clone(), each(Builtin::car), site),
        Expr::call(Expr::Get(step), each(Builtin::cdr), Site::HOST),
    );
    let (more, done) = match builtin {
        Builtin::map => (Expr::builtin(Builtin::cons, vec![apply, again], site), Expr::NIL),
        _ => (Expr::block(vec![Statement::Do(apply)], again), Expr::Unspecified),
    };
    let who = Expr::Literal(simplifier.data.symbol(&builtin.name.into()));
    let ends = rests.iter().zip(each(Builtin::is_null)).map(|(rest, is_null)| {
        let fault =
            Expr::builtin(Builtin::improper_list, vec![who.clone(), Expr::Get(*rest)], site);
        let longer = Expr::builtin(Builtin::is_pair, vec![Expr::Get(*rest)], site);
        let fine =
            if lists.len() == 1 { is_null } else { Expr::branch(is_null, Expr::TRUE, longer) };
        Statement::Do(Expr::branch(fine, Expr::Unspecified, fault))
    });
    let end = Expr::block(ends.collect_vec(), done);
    let all_pairs =
        each(Builtin::is_pair).reduce(|first, second| Expr::branch(first, second, Expr::FALSE));
    let body = Expr::branch(all_pairs.unwrap_or(Expr::FALSE), more, end);
    let fix = Statement::Fix(vec![(step, Expr::derived(rests, body))]);
    Expr::block(vec![fix], Expr::call(Expr::Get(step), lists.iter().cloned(), site))
}
