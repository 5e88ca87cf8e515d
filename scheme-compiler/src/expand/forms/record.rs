//! `define-record-type`.

use super::definition::{Defined, Definition, Output, check_distinct};
use crate::core::{Expr, LambdaKind, Var};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::identifier::IdentifierMap;
use crate::expand::shape::{self, Fallible, Named, Parts};
use crate::expand::syntax::Syntax;
use scheme_abi::builtins::Builtin;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{Datum, DatumKind, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

pub struct RecordType {
    name: Name,
    fields: Vec<Name>,
    members: Vec<(Defined, Member)>,
}

/// One of the things that the form defines. Numbers are those of fields.
enum Member {
    Type,
    Constructor(Vec<usize>),
    Predicate,
    Accessor(usize),
    Modifier(usize),
}

impl Expander<'_> {
    pub(in crate::expand) fn scan_record_type(
        &mut self,
        mut parts: Parts<'_>,
    ) -> Fallible<Definition> {
        let name = parts.name("the type's name")?;
        let constructor = parts.next("a constructor `(name field ...)`")?;
        let predicate = parts.next("the predicate's name")?;
        let taken = constructor.parts().map_or(0, |(items, _)| items.len());
        self.budget.take((4 * parts.rest.len() + taken) * super::DEFINITION_BYTES, parts.span)?;
        let (mut fields, mut procedures) = (Vec::new(), Vec::new());
        for (index, field) in parts.rest.iter().enumerate() {
            self.budget.take(0, field.span)?;
            fields.push(parse_field(field, index, &mut procedures)?);
        }
        check_distinct(fields.iter(), "field")?;
        let mut members = Vec::new();
        if !constructor.is_false() {
            members.push(parse_constructor(constructor, &fields)?);
        }
        // A constructor may take the type's name, which nothing else needs.
        if members.iter().all(|(other, _)| other.identifier != name.identifier) {
            members.insert(0, (name.clone(), Member::Type));
        }
        if !predicate.is_false() {
            members.push((Named::of(predicate, "the predicate's name")?, Member::Predicate));
        }
        members.extend(procedures);
        check_distinct(members.iter().map(|(name, _)| name), "definition of")?;
        let meter = self.budget.meter;
        let members = members.into_iter().take_while(|_| meter.work(1));
        Ok(Definition::Record(RecordType {
            name: name.identifier.name().clone(),
            fields: fields.iter().map(|field| field.identifier.name().clone()).collect_vec(),
            members: members.map(|(name, role)| (self.declare(&name), role)).collect(),
        }))
    }

    pub(super) fn finish_record_type(
        &mut self,
        record: RecordType,
        span: Span,
        output: &mut Output,
    ) {
        let RecordType { name, fields, members } = record;
        let symbol = |field: &Name| Datum { kind: DatumKind::Symbol(field.clone()), span };
        let names = build::constant(DatumKind::List(fields.iter().map(symbol).collect()), span);
        let made = build::call_builtin(
            Builtin::make_record_type,
            vec![build::symbol(&name, span), names],
            span,
        );
        let made = self.shared(&name, made, span);
        let descriptor = self.temporary(name.clone());
        let meter = self.budget.meter;
        let stores = members.into_iter().take_while(|_| meter.work(16)).map(|(target, member)| {
            let value = self.member(&member, &target.name, descriptor, &fields, span);
            (target, value)
        });
        let stores = stores.collect();
        self.store_using(descriptor, made, stores, output);
    }

    fn member(
        &mut self,
        member: &Member,
        name: &Name,
        descriptor: Var,
        fields: &[Name],
        span: Span,
    ) -> Expr {
        let get = |variable| build::get(variable, span);
        let (descriptor, name) = (get(descriptor), build::symbol(name, span));
        let parameters: Vec<Var> = match member {
            Member::Constructor(taken) => {
                taken.iter().map(|&field| self.temporary(fields[field].clone())).collect_vec()
            }
            Member::Type => Vec::new(),
            Member::Predicate => vec![self.temporary("object")],
            Member::Accessor(_) => vec![self.temporary("record")],
            Member::Modifier(_) => vec![self.temporary("record"), self.temporary("value")],
        };
        let (builtin, operands) = match *member {
            Member::Type => return descriptor,
            Member::Constructor(ref taken) => {
                let mut operands = vec![Expr::Unspecified; fields.len() + 1];
                operands[0] = descriptor;
                for (&field, &parameter) in taken.iter().zip(&parameters) {
                    operands[field + 1] = get(parameter);
                }
                (Builtin::record, operands)
            }
            Member::Predicate => (Builtin::is_record, vec![get(parameters[0]), descriptor]),
            Member::Accessor(field) => (
                Builtin::record_ref,
                vec![get(parameters[0]), descriptor, build::index(field, span), name],
            ),
            Member::Modifier(field) => {
                let (record, value) = (get(parameters[0]), get(parameters[1]));
                (
                    Builtin::record_set,
                    vec![record, descriptor, build::index(field, span), value, name],
                )
            }
        };
        let body = build::body(build::call_builtin(builtin, operands, span));
        build::procedure(LambdaKind::Record, parameters, body, span)
    }
}

/// Gives the field's name, and adds its accessor and modifier to `procedures`.
fn parse_field(
    field: &Syntax,
    index: usize,
    procedures: &mut Vec<(Named, Member)>,
) -> Fallible<Named> {
    if field.identifier().is_some() {
        return Named::of(field, "a field's name");
    }
    let mut parts = Parts::of(field, "a field `(name accessor)` or `(name accessor modifier)`")?;
    let name = parts.name("a field's name")?;
    for member in [Member::Accessor(index), Member::Modifier(index)] {
        if let Some(procedure) = parts.optional() {
            procedures.push((Named::of(procedure, "a procedure's name")?, member));
        }
    }
    parts.end("the modifier")?;
    Ok(name)
}

/// A bare name takes every field.
fn parse_constructor(constructor: &Syntax, fields: &[Named]) -> Fallible<(Named, Member)> {
    const NAME: &str = "the constructor's name";
    if constructor.identifier().is_some() {
        return Ok((
            Named::of(constructor, NAME)?,
            Member::Constructor((0..fields.len()).collect_vec()),
        ));
    }
    let mut parts = Parts::of(constructor, "a constructor `(name field ...)`")?;
    let name = parts.name(NAME)?;
    let taken = shape::try_map(parts.rest, |field| Named::of(field, "a field's name"))?;
    check_distinct(taken.iter(), "field")?;
    let positions: IdentifierMap<usize> =
        fields.iter().enumerate().map(|(index, field)| (field.identifier.clone(), index)).collect();
    let index = |Named { identifier, span }: &Named| {
        positions.get(identifier).copied().ok_or_else(|| {
            Diagnostic::new(*span, format!("`{identifier}` is not a field of this record type"))
                .with_help(format!("add `({identifier} accessor)` after the predicate"))
                .into()
        })
    };
    Ok((name, Member::Constructor(shape::try_map(&taken, index)?)))
}
